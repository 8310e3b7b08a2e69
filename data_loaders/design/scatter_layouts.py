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
_OWN_COUNTS = "Give each class its own count, and a label such as 2-3."
_CUMULATIVE = re.compile(r"(?<![a-z])(cum|exceed)", re.I)
_STUDY_WORDS = sorted(["height", "period", "from", "to"] * 2)
_DATE = re.compile(r"\d[-/. ][a-z]{3}|[a-z]{3}-\d|\d+([-/.])\d+\1\d", re.I)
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
            return _listed(sheet, index, height, period, count)
    return None


def _listed(
    sheet: DesignTable, index: int, height: list[int], period: list[int], count: list[int]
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
    if len(body) > 1 and not re.search(r"\d", "".join(body[0].cells)):  # a row of units
        pairs = zip(header.cells, body.pop(0).cells, strict=True)
        header = Row(header.line, [f"{name} {unit}".strip() for name, unit in pairs])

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
    np.add.at(counts, (row_of, column_of), _listed_counts(sheet, header, body, count))
    corner = " ".join(header.cells[place] for place in height + period)
    if sorted(re.findall("[a-z]+", corner.lower())) == _STUDY_WORDS:
        corner += " Tz"  # the table that a study writes
    words = labels.names_in([row.cells[place] for row in body for place in height + period])
    corner = " ".join([corner, *words])
    if "origin" in header.cells:
        corner += f" ({body[0].cells[header.cells.index('origin')]})"
    return ScatterCells(heights, periods, counts, corner, text_of(sheet.rows[:index]), "rows")


def _listed_counts(sheet: DesignTable, header: Row, body: list[Row], places: list[int]) -> Floats:
    """The first column of counts or shares, if any others agree with it."""
    places = [place for place in places if not _CUMULATIVE.search(header.cells[place])]
    if not places:
        raise sheet.source.error("the counts are cumulative", _OWN_COUNTS, header.line)
    counts = np.array([[_count(sheet, row.cells[p], row.line) for p in places] for row in body])
    shares = counts / np.maximum(counts.sum(axis=0), 1e-300)
    if np.abs(shares - shares[:, :1]).sum(axis=0).max() > 0.1:
        names = ", ".join(header.cells[place] for place in places)
        raise sheet.source.error(
            f"the columns {names} could each be the counts, and differ", "Keep one.", header.line
        )
    return counts[:, 0]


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
    left_out = [row for row in below if row not in body]
    for row in left_out:
        if any(map(sheet.number, row.cells[side:])) and not labels.is_total(text_of([row])):
            doubt = f"Check the table: line {row.line} holds a number but no class, so is left out."
            notes[doubt] = True
    counts = values[np.ix_(rows, columns)]
    beside = " ".join(cell for row in body for cell in row.cells[: side - 1])
    words = labels.names_in([*compress(sides, rows), *compress(tops, columns)])
    return ScatterCells(
        _axis(sheet, list(compress(down, rows)), counts),
        _axis(sheet, list(compress(across, columns)), counts.T),
        counts,
        " ".join([beside, *header.cells[:start], *words]),
        text_of([*sheet.rows[:index], *left_out]),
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
                if start == 0:
                    _refuse_unread_header(sheet, sheet.rows[:index], widest)
                return index, start
    raise sheet.source.error(
        "no row holds the classes of a scatter table",
        "Put the periods along the top and the heights down the side, or the other way round.",
    )


def _refuse_unread_header(sheet: DesignTable, above: list[Row], widest: int) -> None:
    """Labels that are not understood must not leave the first counts to pass for the header."""
    for row in above:
        numbered = [cell for cell in row.cells[1:] if re.search(r"\d", cell)]
        if sheet.aligned and not row.is_comment and len(numbered) >= max(widest - 2, 2):
            for cell in numbered:
                _class(sheet, cell, row.line)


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


def _axis(sheet: DesignTable, classes: list[NumberedLine], counts: Floats) -> Floats:
    """The middles of the classes, which have a row of ``counts`` each."""
    bounds = [_class(sheet, label, line) for line, label in classes]
    middles = labels.class_middles(bounds)
    under, over = np.isinf(bounds).T
    for is_open, sign in ((under, 1), (over, -1)):
        ascending = counts[is_open][np.argsort(middles[is_open])]
        if len(ascending) > 2 and (sign * np.diff(ascending, axis=0) >= 0).all():
            raise sheet.source.error("the counts are cumulative", _OWN_COUNTS, classes[0][0])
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
        are_shares = any(
            np.allclose(stated * sums.sum() / whole, sums, atol=0.006 * sums.sum(), rtol=0)
            for whole in (1, 100)
        )
        if are_shares or not len(wrong):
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
            "Write a middle value such as 2.5, a range such as 2-3, or Total."
            + " A spreadsheet may have turned a range into a date." * bool(_DATE.search(label)),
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
