"""Find and read the time of plain columns."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.records.dates import epoch_seconds, parse_clock, parse_dates
from data_loaders.records.grid import Grid
from data_loaders.records.layout import Column
from data_loaders.records.model import FileAccount
from data_loaders.records.options import RecordOptions, unit_of
from data_loaders.records.sampling import usual_step
from data_loaders.text.times import from_parts
from data_loaders.text.units import SI, Unit
from data_loaders.text.zones import UNCLEAR, Zone, zone_in
from seastate.arrays import Floats, Integers
from seastate.constants import DAY

_TIME = re.compile(r"t|s|secs?|seconds?|millis|.*(time|epoch|elapsed|zeit|temps|tiempo|時).*")
# The day numbers of 1 January 1970 in spreadsheets and in MATLAB.
_DAY_ZEROS = (25_569, 719_529)
_NO_ZONE = "The times state no zone and are taken as UTC. If they are not, add --timezone."


@dataclass(frozen=True, eq=False)
class Times:
    """Seconds, counted from 1970 UTC if ``dated``; and every column that tells time or counts."""

    seconds: Floats | None
    dated: bool
    columns: set[int]


def times_of(
    grid: Grid,
    rows: Integers,
    columns: list[Column],
    numbers: dict[int, Floats],
    chosen: Column | None,
    options: RecordOptions,
    account: FileAccount,
) -> Times:
    """Read the ``chosen`` column, or else the one that looks most like time."""
    rising = [c for c in columns if c.index in numbers and _runs_one_way(numbers[c.index])]
    named = [c for c in columns if c.index in numbers and _TIME.fullmatch(c.name)]
    named = [c for c in named if c in rising or "time" in c.name]
    used = {c.index for c in (*rising, *named, *([chosen] if chosen else []))}
    texts = [c for c in columns if c.kind in ("datetime", "date", "clock")]
    if not chosen or chosen in texts:
        found = _from_text(grid, rows, texts, chosen, options, account)
        # Stamps that several rows share give way to a column of finer times.
        if found and not (named and not chosen and np.mean(np.diff(found[0]) == 0) > 0.25):
            return Times(*found, used)
    if not chosen and (parts := _from_parts(columns, numbers, options, account)):
        return Times(parts[0], True, used | parts[1])

    rising.sort(key=lambda column: _is_counter(numbers[column.index]))
    column = chosen or next(iter(named + rising), None)
    if column is None:
        return Times(None, False, used)
    if column.index not in numbers:
        raise InputError(f"the column {column.label!r} holds no times", "Name another.")
    values = numbers[column.index]
    if column not in named and not chosen and _is_counter(values):
        if options.rate:
            account.notes.append(f"Column {column.label} counts the samples.")
            return Times((values - np.nanmin(values)) / options.rate, False, used)
        raise InputError(
            f"column {column.label} rises by 1, so it may count samples or seconds",
            "Add --rate HZ; it is 1 if those are seconds.",
        )
    return Times(*_from_numbers(values, column, options, account), used)


def _runs_one_way(values: Floats) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    moves = np.sign(steps[steps != 0])
    return bool(moves.size >= 5 and abs(moves.mean()) > 0.8)


def _is_counter(values: Floats) -> bool:
    return bool(np.mean(np.abs(np.diff(values)) == 1) > 0.5)


def _zone(heading: str, options: RecordOptions, account: FileAccount) -> Zone | None:
    zone = options.zone or zone_in(heading)
    if zone is None and UNCLEAR.search(heading):
        raise InputError(f"the heading {heading!r} names no one time zone", "Add --timezone.")
    if zone is None:
        account.notes.append(_NO_ZONE)
    return zone


def _from_text(
    grid: Grid,
    rows: Integers,
    texts: list[Column],
    chosen: Column | None,
    options: RecordOptions,
    account: FileAccount,
) -> tuple[Floats, bool] | None:
    first = {c.kind: c for c in [*reversed(texts), *([chosen] if chosen else [])]}
    cells = {kind: grid.cells(column.index, rows) for kind, column in first.items()}
    if "datetime" not in cells and "clock" not in cells:
        return None
    if "datetime" not in cells and "date" not in cells:
        return parse_clock(cells["clock"]), False
    stamps = cells.get("datetime")
    if stamps is None:
        space = pa.scalar(" ", pa.large_string())
        stamps = pc.binary_join_element_wise(cells["date"], cells["clock"], space)
    zone = _zone(" ".join(column.heading for column in texts), options, account)
    seconds, stated = parse_dates(stamps, grid.lines[rows], options.date_format, zone)
    if stated and zone is None:
        account.notes.remove(_NO_ZONE)
    return seconds, True


def _from_parts(
    columns: list[Column], numbers: dict[int, Floats], options: RecordOptions, account: FileAccount
) -> tuple[Floats, set[int]] | None:
    """Six leading columns: year, month, day, hour, minute and second."""
    if len(columns) < 7 or not all(index in numbers for index in range(6)):
        return None
    wall = from_parts(*(numbers[index] for index in range(6)))
    if np.isnat(wall).mean() > 0.1:
        return None
    zone = _zone(" ".join(column.heading for column in columns[:6]), options, account)
    return epoch_seconds(wall, zone), set(range(6))


def _from_numbers(
    values: Floats, column: Column, options: RecordOptions, account: FileAccount
) -> tuple[Floats, bool]:
    unit = options.units.get("time") or unit_of("time", column.unit or column.name)
    level = float(np.nanmedian(values))
    if unit is None:
        for zero in _DAY_ZEROS:
            if -7000 < level - zero < 40_000 and usual_step(np.sort(values)) < 1e-4:
                account.notes.append(f"Column {column.label} is read as day numbers.")
                days = np.where(np.abs(values - level) < 40_000, values - zero, np.nan)
                wall = np.round(days * DAY * 1e3).astype("M8[ms]")
                return epoch_seconds(wall, _zone(column.heading, options, account)), True
        unit = Unit("ms", "time", 1e-3) if 3e11 < level < 4e12 else SI["time"]
        account.notes.append(f"Column {column.label} is taken as the time, in {unit.name}.")
    seconds = unit.to_si(values)
    dated = 3e8 < np.nanmedian(seconds) < 4e9
    if dated:
        account.notes.append("The times are taken to count from 1970 in UTC.")
        seconds = np.where((seconds > 0) & (seconds < 8e9), seconds, np.nan)
    return seconds, bool(dated)
