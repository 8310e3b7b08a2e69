"""Transfer functions as a plain table: headings across, or a row per frequency and heading."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from data_loaders.design.operator import MOTIONS, Operator, as_grid, is_limit, limit_notes, si_unit
from data_loaders.design.table import DesignTable, Row, text_of
from data_loaders.options.design import TransferOptions
from data_loaders.wording import Assumption, counted
from seastate.arrays import Floats

_FREQUENCY_UNITS = {
    "lambda/l": r"(lambda|λ|lw|wave ?length) ?/ ?(l|lpp|ship ?length)",
    "hz": r"hz",
    "rad/s": r"rad ?/ ?s(ec)?|rad s|omega|ω|w",
    "period": r"period|t",
}
_COLUMNS = (
    re.compile(r"freq|omega|ω|period|lambda|λ|rad ?/ ?s\b|\bhz\b|^[wft]\b", re.I),
    re.compile(r"^(?!.*phase).*(heading|direction|beta|angle|β)", re.I),
    re.compile(r"^(?!.*phase).*(ampl|modul|rao|magnitude|abs|value|response)", re.I),
)
_LAYOUTS = (
    "Put the frequencies down the first column and the headings along the top, as in "
    "'omega (rad/s), 0, 30, 60', or name three columns frequency, heading and amplitude."
)
_HEAD_SEA = re.compile(
    r"\b(180|0)[ °]*(?:deg\w*)? ?(?:=|:|is) ?head\b|\bhead seas? ?(?:=|:|is|at) ?(180|0)\b", re.I
)
_OTHER_MEASURE = re.compile(
    r"encounter|(?<![a-z])(omega|ω|w) ?e(?![a-z])|sqrt|√|(deg|°)\w* ?/ ?s|non.?dim", re.I
)
_NO_AMPLITUDE = re.compile(r"(?<![a-z])(phase|real|imag(inary)?)(?![a-z])", re.I)
# What a title may say that changes the answer and is not read.
_UNREAD = {
    r"speed|knots|froude|\bf[nr] ?=": "A speed in the table's titles is not read, so it is zero "
    "unless --speed is given.",
    r"per (unit |metre of |meter of |m )?wave height": "The table says that it is per wave height. "
    "If that is crest to trough and the response is a single amplitude, the loads are twice these.",
}
_DEGREES = ("°", "o", "deg", "degrees")
_FILL = "Give a value for every frequency and heading."


def read(sheet: DesignTable, stated: TransferOptions) -> Operator:
    width = Counter(len(row.cells) for row in sheet.rows[::-1]).most_common(1)[0][0]
    index, places = _header(sheet, width)
    header = sheet.rows[index]
    body = [row for row in sheet.rows[index + 1 :] if not row.is_comment]
    names = header.cells[1 - width :]
    corner = " ".join(header.cells[: 1 - width])
    if places and body and not re.search(r"\d", "".join(body[0].cells)):
        units = body.pop(0).cells[1:] + [""] * width
        names = [f"{name} {unit}" for name, unit in zip(names, units, strict=False)]
        corner += f" {sheet.rows[index + 1].cells[0]}"
    while body and sum(map(bool, body[-1].cells)) == 1 and _value(sheet, body[-1].cells[0]) is None:
        body.pop()  # a footnote
    labelled = corner
    if places:
        corner, labelled = ([corner, *names][places[end]] for end in (0, -1))
        if _NO_AMPLITUDE.search(labelled):
            raise sheet.source.error(
                f"the column {labelled[:40]!r} holds no amplitudes", _LAYOUTS, header.line
            )
    titles = text_of(sheet.rows[:index])
    unit = None if re.search("encounter (freq|period)", titles, re.I) else _frequency_unit(corner)
    if not corner and any("j" in cell for row in body for cell in row.cells):
        unit = "rad/s"
    read_at = places or range(width)
    waves = _without_limits(sheet, body, read_at, stated.frequency_unit or unit)
    sheet.check_rows(header, waves, width, _FILL)
    values = np.array([_values(sheet, row, read_at) for row in waves], dtype=complex)

    described = f"{titles} {labelled}"
    notes = limit_notes(len(body) - len(waves))
    notes += _doubts(described, values[:, 2 if len(places) == 3 else 1 :])
    frequency, amplitude = values[:, 0].real, np.abs(values[:, 1:])
    heading: Floats | None = None
    if len(places) == 3:
        listed = _in_degrees(values[:, 1].real, notes)
        frequency, heading, amplitude = as_grid(sheet.source, frequency, listed, amplitude[:, 1])
    elif places:
        amplitude = amplitude[:, 0]
        notes.append(
            Assumption("The table has no headings, so the response is the same at all of them.")
        )
    else:
        across = np.array(_angles(sheet, names))
        if frequency.max() >= 90 > across.max() > 0 and not (frequency % 2.5).any():
            raise sheet.source.error("the headings run down the side", _LAYOUTS, header.line)
        if len(np.unique(across)) < len(across):
            notes.append(Assumption("Headings are repeated; each one's first column was read."))
        heading = _in_degrees(across, notes)
    head_sea = _HEAD_SEA.search(text_of(sheet.rows[: index + 1]))
    motions = [motion for motion in MOTIONS if motion in described.lower()]
    return Operator(
        form="a table",
        name="response",
        frequency=frequency,
        frequency_unit=unit,
        heading=heading,
        head_sea=float(head_sea[1] or head_sea[2]) if head_sea else None,
        amplitude=amplitude,
        unit=_response_unit(described),
        notes=notes,
        motion=motions[0] if len(motions) == 1 else "",
    )


def _without_limits(
    sheet: DesignTable, body: list[Row], places: Sequence[int], unit: str | None
) -> list[Row]:
    """The rows of real waves. A frequency of 0 that has values, and no other limit, is one."""
    waves: list[Row] = []
    limits: list[Row] = []
    for row in body:
        cell = "".join(row.cells[places[0] : places[0] + 1])
        (limits if is_limit(cell) or sheet.number(cell) in (0, -1) else waves).append(row)
    are_values = all(
        len(row.cells) > max(places)
        and sheet.number(row.cells[places[0]]) == 0
        and all(_value(sheet, row.cells[place]) is not None for place in places)
        for row in limits
    )
    return body if are_values and unit in ("rad/s", "hz") else waves


def _doubts(described: str, values: np.ndarray) -> list[str]:
    doubts = [text for pattern, text in _UNREAD.items() if re.search(pattern, described, re.I)]
    if not values.imag.any() and (negative := int((values.real < 0).sum())):
        doubts.append(
            f"Check the table: it holds {counted(negative, 'negative value')}, down to "
            f"{values.real.min():g}. The sign was dropped, which is wrong for a missing-value code."
        )
    return [Assumption(text) for text in doubts]


def _header(sheet: DesignTable, width: int) -> tuple[int, list[int]]:
    """The header's row and, unless it holds headings, the frequency, heading, amplitude columns."""
    for index, row in enumerate(sheet.rows[:60] if width > 1 else []):
        cells = [" ".join(row.cells[: 1 - width]), *row.cells[1 - width :]]
        following = sheet.rows[index + 1 : index + 2]
        if len(cells) != width or not following:
            continue
        if _value(sheet, cells[0]) is not None:
            raise sheet.source.error(
                "the numbers start before any header that names headings or columns",
                _LAYOUTS,
                row.line,
            )
        named = [[p for p, cell in enumerate(cells) if kind.search(cell)] for kind in _COLUMNS]
        if all(len(found) == 1 for found in named) and len({found[0] for found in named}) == 3:
            return index, [found[0] for found in named]
        # In two columns a line such as "Speed, 12" looks like a header with one heading.
        if width == 2 and _value(sheet, following[0].cells[0]) is None:
            continue
        if _angles(sheet, cells[1:]):
            return index, []
        if width == 2:
            return index, [0, 1]
    raise sheet.source.error(
        "this is not a HydroStar, VERES or WAMIT file, nor a table of a transfer function", _LAYOUTS
    )


def _value(sheet: DesignTable, cell: str) -> complex | None:
    if not re.search(r"\d[ij]\)?$", cell):
        return sheet.number(cell)
    try:
        value = complex(cell.replace(" ", "").replace("i", "j").replace(",", "."))
    except ValueError:
        return None
    return value if np.isfinite(value) else None


def _values(sheet: DesignTable, row: Row, places: Sequence[int]) -> list[complex | None]:
    values = [_value(sheet, row.cells[place]) for place in places]
    if None in values:
        cell = row.cells[places[values.index(None)]]
        raise sheet.source.error(f"{cell[:40]!r} is not a finite number", _FILL, row.line)
    return values


def _angles(sheet: DesignTable, cells: list[str]) -> list[float]:
    """The headings in these cells; empty unless every cell is one."""
    found = [sheet.number(cell, _DEGREES) for cell in cells]
    return [] if None in found else [angle for angle in found if angle is not None]


def _in_degrees(heading: Floats, notes: list[str]) -> Floats:
    # No set of headings in degrees lies within 6.3° of zero.
    if 0 < np.abs(heading).max() < 2 * np.pi + 0.01:
        notes.append(Assumption("The headings were taken as radians, since none is over 2π."))
        return np.degrees(heading).round(1 if np.allclose(heading, heading.round(3)) else 3)
    return heading


def _frequency_unit(corner: str) -> str | None:
    text = re.sub(r"\S+/m\b", "", corner.lower().replace("_", " "))
    if _OTHER_MEASURE.search(text):
        return None
    for unit, pattern in _FREQUENCY_UNITS.items():
        if re.search(rf"(?<![a-z])({pattern})(?![a-z])", text):
            return unit
    return None


def _response_unit(text: str) -> str | None:
    """A unit per metre of wave, such as ``kN.m/m``, anywhere in the text."""
    bracketed = re.findall(r"[(\[]([^()\[\]]+/m)[)\]]", text, re.I)
    found = bracketed or re.findall(r"((?:[kMG]?N )?[^\s(\[,;=]+/m)(?![a-z])", text, re.I)
    return next((unit for unit in found if si_unit(unit)), None)
