"""The two layouts of a scatter table: a grid, or a list with a row per cell."""

import re
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from data_loaders.design import class_labels as labels
from data_loaders.design.table import DesignTable, NumberedLine, Row, text_of
from seastate.arrays import Booleans, Floats

_EMPTY = {"", "-", "--", ".", "*"}
_FILL = "Write 0 in empty cells, and check that the file is whole."
_STUDY_WORDS = sorted(["height", "period", "from", "to"] * 2)
_COUNT = re.compile(r"count|occur|freq|prob|share|percent|number|hours|weight|^[np%]$", re.I)


@dataclass
class ScatterCells:
    """Counts by row and column class, and the texts that may say what those are."""

    rows: Floats
    columns: Floats
    counts: Floats
    corner: str
    titles: str
    heights_in: str | None = None
    notes: dict[str, bool] = field(default_factory=dict)  # and whether each is a caution


def read_list(sheet: DesignTable) -> ScatterCells | None:
    """A height, a period and a count in each row; None if the sheet is not laid out so."""
    for index, header in enumerate(sheet.rows[:30]):
        height, period, count = (
            [place for place, cell in enumerate(header.cells) if names(cell) is not None]
            for names in (labels.names_height, labels.names_period, _COUNT.search)
        )
        count = [place for place in count if place not in height + period]
        if height and period and count and not set(height) & set(period):
            return _listed(sheet, index, height, period, count[0])
    return None


def _listed(
    sheet: DesignTable, index: int, height: list[int], period: list[int], count: int
) -> ScatterCells:
    header = sheet.rows[index]
    for places in (height, period):
        names = [header.cells[place] for place in places]
        ends = all(re.search("from|to|min|max|low|up|high", name, re.I) for name in names)
        if len(places) > 2 or (len(places) == 2 and not ends):
            raise sheet.source.error(
                f"the columns {', '.join(names)} name the same thing", "Keep one.", header.line
            )
    body = [row for row in sheet.rows[index + 1 :] if not labels.is_total(row.cells[0])]
    body = [row for row in body if not row.is_comment]
    sheet.check_rows(header, body, len(header.cells), _FILL)

    def middles(places: list[int]) -> Floats:
        bounds = []
        for row in body:
            first, last = row.cells[places[0]], row.cells[places[-1]]
            low = _class(sheet, first, row.line)
            high = np.inf if last.lower() in ("", "inf") else _class(sheet, last, row.line)[1]
            bounds.append((low[0], high))
        return labels.class_middles(bounds)

    heights, row_of = np.unique(middles(height), return_inverse=True)
    periods, column_of = np.unique(middles(period), return_inverse=True)
    if len(heights) * len(periods) > 1_000_000:
        raise sheet.source.error(
            "the heights and periods are not in classes", "Give observations without --scatter."
        )
    counts = np.zeros((len(heights), len(periods)))
    values = [_count(sheet, row.cells[count], row.line) for row in body]
    np.add.at(counts, (row_of, column_of), values)
    corner = " ".join(header.cells[place] for place in height + period)
    if sorted(re.findall("[a-z]+", corner.lower())) == _STUDY_WORDS:
        corner += " Tz"  # the table that a study writes
    if "origin" in header.cells:
        corner += f" ({body[0].cells[header.cells.index('origin')]})"
    return ScatterCells(heights, periods, counts, corner, text_of(sheet.rows[:index]), "rows")


def read_grid(sheet: DesignTable) -> ScatterCells:
    """Classes along the top and down the side, with any titles, footnotes and totals."""
    index, start = _header(sheet)
    header = sheet.rows[index]
    below = [row for row in sheet.rows[index + 1 :] if not row.is_comment]
    body = [row for row in below if not _is_remark(sheet, row)]
    tops = header.cells[start:]
    widest = max((len(row.cells) for row in body), default=0)
    if sheet.aligned and len(header.cells) == widest:
        side = start
    else:
        side, tops = 1, tops + [""] * (widest - 1 - len(tops) == 1)
    if sheet.aligned and start == 0 and len(tops) == widest:
        side, tops = 1, tops[1:]  # a number stands in the corner
    sheet.check_rows(header, body, side + len(tops), _FILL)

    sides = _side_labels(sheet, header, body, side)
    values = np.array(
        [[_count(sheet, cell, row.line) for cell in row.cells[side:]] for row in body]
    )
    rows, columns = (
        np.array([bool(label) and not labels.is_total(label) for label in axis])
        for axis in (sides, tops)
    )
    if not rows.any():
        raise sheet.source.error("no row starts with a class of height or period", "", body[0].line)
    down = [(row.line, label) for row, label in zip(body, sides, strict=True)]
    across = [(header.line, label) for label in tops]
    notes = _check_totals(sheet, values[:, columns], "column", down, rows)
    notes |= _check_totals(sheet, values[rows].T, "row", across, columns)
    beside = " ".join(cell for row in body for cell in row.cells[: side - 1])
    corner = " ".join([beside, *header.cells[:start], *_units(sides), *_units(tops)])
    return ScatterCells(
        _axis(sheet, list(compress(down, rows))),
        _axis(sheet, list(compress(across, columns))),
        values[np.ix_(rows, columns)],
        corner,
        text_of([*sheet.rows[:index], *(row for row in below if row not in body)]),
        notes=notes,
    )


def _header(sheet: DesignTable) -> tuple[int, int]:
    """The first row that ends in a run of classes, and where the run starts."""
    widest = max(sum(map(bool, row.cells)) for row in sheet.rows)
    for index, row in enumerate(sheet.rows[:60]):
        found = [labels.class_bounds(sheet, cell) is not None for cell in row.cells]
        if sum(found) >= max((widest - 3) / 2, 1) and not row.is_comment:
            start = found.index(True)
            if sheet.aligned or not any(
                cell.isalpha() and not labels.is_total(cell) for cell in row.cells[start:]
            ):
                return index, start
    raise sheet.source.error(
        "no row holds the classes of a scatter table",
        "Put the periods along the top and the heights down the side, or the other way round.",
    )


def _is_remark(sheet: DesignTable, row: Row) -> bool:
    """A line of words, such as a source or a row of units, and not of counts."""
    filled = [cell for cell in row.cells if cell]
    numbers = sum(labels.class_bounds(sheet, cell) is not None for cell in filled)
    starts_with_class = labels.class_bounds(sheet, filled[0]) is not None
    return not starts_with_class and (numbers <= len(filled) / 2)


def _side_labels(sheet: DesignTable, header: Row, body: list[Row], side: int) -> list[str]:
    """Each row's class. It may stand in two columns, as limits that join on to the next row's."""
    found = [[sheet.number(cell) for cell in row.cells[:side]] for row in body]
    names = [
        row.cells[side - 1] or next(filter(labels.is_total, row.cells[:side]), "") for row in body
    ]
    before = (row.cells[place] for row in body for place in range(side - 1))
    if all(labels.class_bounds(sheet, cell) is None for cell in before):
        return names
    limits = np.array([numbers[-2:] for numbers in found if None not in numbers[-2:]], dtype=float)
    limits = np.sort(limits.reshape(-1, 2), axis=0)
    widths, gaps = limits[:, 1] - limits[:, 0], limits[1:, 0] - limits[:-1, 1]
    if side > 3 or not len(gaps) or (widths <= 0).any() or (abs(gaps) > widths[1:] / 4).any():
        raise sheet.source.error(
            f"column {side} holds numbers, but its label {header.cells[side - 1][:40]!r} is not a "
            "class of height or period",
            "Write a middle value such as 2.5, or a range such as 2-3.",
            header.line,
        )
    return [
        "-".join(row.cells[side - 2 : side]) if numbers[-2] is not None else name
        for row, numbers, name in zip(body, found, names, strict=True)
    ]


def _axis(sheet: DesignTable, classes: list[NumberedLine]) -> Floats:
    middles = labels.class_middles([_class(sheet, label, line) for line, label in classes])
    steps = np.sign(np.diff(middles))
    wrong = np.flatnonzero((steps == 0) | (steps != np.sign(steps.sum())))
    if len(wrong):
        (_, before), (line, label) = classes[wrong[0] : wrong[0] + 2]
        raise sheet.source.error(
            f"the class {label!r} follows {before!r}, out of order or repeated",
            "Check the labels, and that the file holds one table with its header.",
            line,
        )
    return middles


def _check_totals(
    sheet: DesignTable, values: Floats, of: str, axis: list[NumberedLine], is_class: Booleans
) -> dict[str, bool]:
    """Compare each line of totals in ``values`` with the sums down its classes."""
    counts = values[is_class]
    sums, notes = counts.sum(axis=0), {}
    slack = 0.01 * sums + counts[counts > 0].min(initial=np.inf) * np.sqrt(len(counts))
    for stated, (line, label) in compress(zip(values, axis, strict=True), ~is_class):
        if not stated.any():
            continue
        wrong = np.flatnonzero(np.abs(stated - sums) > slack)
        if not len(wrong):
            notes[f"The {of} totals agree with the cells, and were left out."] = False
        elif not label:
            raise sheet.source.error(
                f"a line of numbers has no class, and is not the {of} totals",
                "Give it its class, or label it Total.",
                line,
            )
        else:
            doubt = (
                f"Check the table: {of} {wrong[0] + 1} adds up to {sums[wrong[0]]:g}, but "
                f"{label!r} gives {stated[wrong[0]]:g}. The cells were used."
            )
            notes[doubt] = True
    return notes


def _class(sheet: DesignTable, label: str, line: int) -> labels.Bounds:
    bounds = labels.class_bounds(sheet, label)
    if bounds is None or bounds[1] < 0:
        raise sheet.source.error(
            f"{label[:40]!r} is not a class of height or period",
            "Write a middle value such as 2.5, a range such as 2-3, or Total.",
            line,
        )
    return bounds


def _count(sheet: DesignTable, cell: str, line: int) -> float:
    value = 0.0 if cell in _EMPTY else sheet.number(cell)
    if value is None or value < 0:
        raise sheet.source.error(
            f"{cell[:40]!r} is not a count or a share",
            "Write a number of 0 or more, or leave the cell empty.",
            line,
        )
    return value


def _units(names: list[str]) -> list[str]:
    return [unit for unit in map(labels.height_unit_in, names) if unit][:1]
