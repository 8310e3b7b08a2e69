"""Plain columns: one gauge or several, with or without time and wind."""

import re
from pathlib import PurePath

import numpy as np

from data_loaders.errors import InputError
from data_loaders.options.records import ROLES
from data_loaders.records.grid import whole_rows
from data_loaders.records.layout import Channel, RecordLayout
from data_loaders.records.model import FileAccount
from data_loaders.records.options import RecordOptions, any_unit, unit_of
from data_loaders.records.sampling import Samples, refuse_slow, usual_step
from data_loaders.records.time_column import TimeColumns
from data_loaders.text.folding import listed
from data_loaders.text.grid import Grid
from data_loaders.text.units import SI, Unit
from seastate.arrays import Booleans, Floats, Integers

_ELEVATION = re.compile(
    r"(eta|η|ζ|zeta|z|h|wl|ssh|wse|wg|wp|ch|g)[ _.-]?\d*"
    r"|.*(elev|heave|surface|level|wave|gauge|gage|probe|vertical|水位)(?!.*(dir|period|temp|flag|qc)).*"
)
_WIND = re.compile(r"u|u10|ws|wspd|.*wind(?!ow|.*(dir|gust|flag|qc)).*")
_USUAL_CODES = (99.0, 99.9, 99.99, 999.0, 999.9, 999.99, 9999.0, 9999.9, 99999.0, 32767.0, 32768.0)
_STATED_UNIT = re.compile(r"(?:[(\[]|\bunits?\W+|\bin )(mm|cm|m|ft|feet|met[re]+s)\b(?!/)", re.I)
_ENDINGS = re.compile(r"(\.[a-z][a-z0-9]{0,8})?(\.(gz|bz2|xz))?$", re.I)


def stem(file: str) -> str:
    """A file's name without its endings."""
    name = PurePath(file).name
    return _ENDINGS.sub("", name, count=1) or name


def read(grid: Grid, layout: RecordLayout, options: RecordOptions, account: FileAccount) -> Samples:
    account.format = "plain columns"
    columns = layout.columns
    rows = whole_rows(grid, layout.rows, len(columns), account)
    counts = grid.counts[rows]
    misfit = counts > len(columns) if grid.separator else counts != len(columns)
    parsed = {c.index: _numbers(grid, c, rows, options) for c in columns if c.kind == "number"}
    numbers = {index: np.where(misfit, np.nan, values) for index, (values, _) in parsed.items()}
    chosen = {role: [_find(columns, h) for h in given] for role, given in options.columns.items()}
    time_column = chosen.get("time", [None])[0]
    windy = [c for c in columns if c.index in numbers and _WIND.fullmatch(c.name)]
    winds = chosen.get("wind_speed") or windy[:1]
    others = [column for column in columns if column not in winds]
    times = TimeColumns(grid, rows, layout, options, account).read(others, numbers, time_column)
    if times.seconds is not None:
        refuse_slow(usual_step(np.sort(times.seconds)))

    free = [c for c in others if c.index in numbers and c.index not in times.columns]
    if not free and (worded := [c for c in columns if c.kind == "text"]):
        example = grid.cells(worded[-1].index, rows[:1])[0].as_py()[:40]
        raise InputError(
            f"column {worded[-1].label!r} holds text such as {example!r}, not plain numbers",
            "Leave only numbers in the column, and give their unit with --unit.",
            line=int(grid.lines[rows[0]]),
        )
    gauges = chosen.get("elevation") or _gauges(free, numbers, account)
    lines = grid.lines[rows]
    # Without times a damaged row has to keep its place, as a gap.
    timed = times.seconds is not None
    kept = ~(misfit & timed)
    account.count("the wrong number of cells", lines[misfit], dropped=timed)
    placed = ~misfit if times.seconds is None else ~(misfit | np.isnan(times.seconds))

    def measured(column: Channel, role: str) -> Floats:
        if column.index not in numbers:
            raise InputError(f"the column {column.label!r} holds no numbers", "Name another.")
        values, unreadable = numbers[column.index], parsed[column.index][1]
        where = f" in column {column.label}" if len(gauges) + len(winds) > 1 else ""
        coded = is_code(values, options.missing)
        for what, mask in (
            ("text in place of a number", unreadable),
            ("an empty value", np.isnan(values) & ~unreadable),
            ("a missing-value code", coded),
        ):
            account.count(what + where, lines[mask & placed], dropped=False)
        if codes := sorted(set(np.unique(values[coded])) - set(options.missing)):
            shown = ", ".join(f"{code:g}" for code in codes)
            account.assumptions.append(f"Taken as a code for a missing value{where}: {shown}.")
        unit = _unit(column, role, layout, options, account, values[~coded])
        if role == "elevation":
            account.unit = unit.name
        return unit.to_si(np.where(coded, np.nan, values)[kept])

    labels = [
        c.name if c.name and [g.name for g in gauges].count(c.name) == 1 else "" for c in gauges
    ]
    wind = measured(winds[0], "wind_speed") if winds else None
    return Samples(
        lines=lines[kept],
        gauges={
            label or str(number): measured(column, "elevation")
            for number, (column, label) in enumerate(zip(gauges, labels, strict=True), start=1)
        },
        platform=stem(grid.source.name),
        time=None if times.seconds is None else times.seconds[kept],
        dated=times.dated,
        wind_speed=None if wind is None else np.where(wind >= 0, wind, np.nan),
        origin=_origin(grid, layout),
        positions=_positions(grid, rows, account) if len(columns) == 1 else None,
    )


def _numbers(
    grid: Grid, column: Channel, rows: Integers, options: RecordOptions
) -> tuple[Floats, Booleans]:
    """A column's numbers in its own unit, which a cell may repeat; and which cells are text."""

    def with_unit(text: str, number: float, rest: str) -> float | None:
        return unit.count(number, any_unit(rest)) if (unit := any_unit(column.unit)) else None

    return grid.numbers(column.index, rows, _reaches_thousands(column, options), with_unit)


def _reaches_thousands(column: Channel, options: RecordOptions) -> bool | None:
    """Whether a column's unit makes values over a thousand usual, impossible or neither."""
    unit = unit_of("elevation", column.unit) or unit_of("wind_speed", column.unit)
    if _ELEVATION.fullmatch(column.name):
        unit = options.units.get("elevation") or unit
    return unit.factor <= 0.01 if unit else None


def is_code(values: Floats, given: tuple[float, ...]) -> Booleans:
    """The user's missing codes, and customary ones that lie far from all other values."""
    coded = np.isin(values, given)
    suspect = np.isin(np.abs(values), _USUAL_CODES)
    others = values[~(coded | suspect | np.isnan(values))]
    if suspect.any() and others.size:
        low, high = np.quantile(others, [0.001, 0.999])
        coded |= suspect & ((values > high + 2 * (high - low)) | (values < low - 2 * (high - low)))
    return coded


def _find(columns: list[Channel], wanted: str) -> Channel:
    for column in columns:
        if wanted.lower() in (column.heading.lower(), column.name):
            return column
    if wanted.isdecimal() and 1 <= int(wanted) <= len(columns):
        return columns[int(wanted) - 1]
    raise InputError(
        f"there is no column {wanted!r}",
        f"Give a heading or a number from 1. The columns are: {_listed(columns)}.",
    )


def _gauges(free: list[Channel], numbers: dict[int, Floats], account: FileAccount) -> list[Channel]:
    moving = [
        c for c in free if np.fmax.reduce(numbers[c.index]) > np.fmin.reduce(numbers[c.index])
    ]
    named = [column for column in free if _ELEVATION.fullmatch(column.name)]
    gauges = named or moving or free
    if not gauges:
        raise InputError(
            "no column holds a surface: there is only time, or numbers that rise like it",
            "Name the column: --column elevation=HEADING.",
        )
    alike = len({re.sub(r"[\W\d_]+|(?<=[\W_])\w$", "", column.name) for column in gauges}) == 1
    if not (named or alike):
        raise InputError(
            f"any of these columns may be the elevation: {_listed(gauges)}",
            "Add --column elevation=HEADING, once for each gauge.",
        )
    if others := [column for column in free if column not in gauges]:
        account.assumptions.append(
            f"Read as elevation: {_listed(gauges)}. Not read: {_listed(others)}."
        )
    elif len(gauges) > 1:
        account.notes.append(f"Columns {_listed(gauges)} are read as separate gauges.")
    return gauges


def _unit(
    column: Channel,
    role: str,
    layout: RecordLayout,
    options: RecordOptions,
    account: FileAccount,
    values: Floats,
) -> Unit:
    what, option = role.replace("_", " "), "--unit" if role == "elevation" else f"--unit {role}="
    # "m NAVD88" is a unit and a datum.
    stated = unit_of(role, column.unit) or unit_of(role, re.split("[ ,]", column.unit)[0])
    if given := options.units.get(role):
        if stated and stated != given:
            account.assumptions.append(
                f"The {what} is read in {given.name}, not its heading's {stated.name}."
            )
        return given
    if stated:
        return stated
    if column.unit:
        raise InputError(
            f"column {column.label!r} is in {column.unit!r}, which is no unit of {what}",
            f"Name another column with --column, or add {option} with {ROLES[role]}.",
        )
    above = {unit_of(role, text) for text in _STATED_UNIT.findall(layout.head)} - {None}
    hinted = above.pop() if len(above) == 1 else None
    unit = hinted or SI["length" if role == "elevation" else "speed"]
    why = "as the text above the table suggests" if hinted else "as the file states no unit"
    advice = "--unit UNIT" if role == "elevation" else f"--unit {role}=UNIT"
    account.assumptions.append(
        f"The {what} is taken to be in {unit.name}, {why}. If not, add {advice}."
    )
    if role == "elevation" and unit.factor == 1 and not np.nansum(values % 1):
        account.assumptions.append(
            "The elevations are whole numbers, which is unlikely in metres. If they are "
            "centimetres or millimetres, add --unit cm or --unit mm."
        )
    return unit


def _positions(grid: Grid, rows: Integers, account: FileAccount) -> Integers:
    """In a single column an empty line is a missing sample, unless the file is double spaced."""
    spaces = np.diff(grid.lines[rows]) - np.diff(rows)
    if np.mean(spaces > 0) > 0.9:
        spaces = np.maximum(spaces - 1, 0)
    account.count("an empty line before it", grid.lines[rows[1:][spaces > 0]], dropped=False)
    return np.append(0, np.cumsum(spaces + 1))


def _origin(grid: Grid, layout: RecordLayout) -> str | None:
    column = next((column for column in layout.columns if column.name == "origin"), None)
    stated = column and grid.cells(column.index, layout.rows[:1])[0].as_py()
    return "simulated" if stated == "simulated" else None


def _listed(columns: list[Channel]) -> str:
    return listed([column.label for column in columns], 12)
