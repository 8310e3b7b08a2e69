"""Find and read the time of plain columns."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.records.layout import Channel, RecordLayout
from data_loaders.records.model import FileAccount
from data_loaders.records.options import RecordOptions, unit_of
from data_loaders.records.sampling import usual_step
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.folding import quoted
from data_loaders.text.grid import Grid
from data_loaders.text.headings import meaning_of
from data_loaders.text.stamps import take_apart
from data_loaders.text.time_columns import time_columns
from data_loaders.text.times import from_parts
from data_loaders.text.timing import TimeReader
from data_loaders.text.units import SI, Unit
from seastate.arrays import Floats, Integers
from seastate.constants import DAY

_TIME = re.compile(r"t|s|secs?|seconds?|millis|.*(time|epoch|elapsed|zeit|temps|tiempo|時).*")
# The day numbers of 1 January 1970 in spreadsheets and in MATLAB.
_DAY_ZEROS = (25_569, 719_529)


@dataclass(frozen=True, eq=False)
class SampleTimes:
    """Seconds, counted from 1970 UTC if ``dated``; and every column that tells time or counts."""

    seconds: Floats | None
    dated: bool
    columns: set[int]


@dataclass(frozen=True, eq=False)
class TimeColumns:
    """Reads the times of a grid's ``rows``."""

    grid: Grid
    rows: Integers
    layout: RecordLayout
    options: RecordOptions
    account: FileAccount

    def read(
        self, columns: list[Channel], numbers: dict[int, Floats], chosen: Channel | None
    ) -> SampleTimes:
        """Read the ``chosen`` column, or else the one that looks most like time."""
        rising = [c for c in columns if c.index in numbers and _runs_one_way(numbers[c.index])]
        named = [c for c in columns if c.index in numbers and _TIME.fullmatch(c.name)]
        named = [c for c in named if c in rising or "time" in c.name]
        used = {c.index for c in (*rising, *named, *([chosen] if chosen else []))}
        texts = [c for c in columns if c.kind in ("datetime", "date", "clock")]
        if not chosen or chosen in texts:
            found = self._from_text(texts, chosen)
            # Stamps that several rows share give way to a column of finer times.
            if found and not (named and not chosen and np.mean(np.diff(found[0]) == 0) > 0.25):
                return SampleTimes(*found, used)
        # Six leading columns: year, month, day, hour, minute and second.
        if not chosen and len(columns) > 6 and set(range(6)) <= set(numbers):
            wall = from_parts(*(numbers[index] for index in range(6)))
            if np.isnat(wall).mean() <= 0.1:
                return SampleTimes(
                    self._seconds(pa.array(wall), columns[:6]), True, used | set(range(6))
                )

        rising.sort(key=lambda column: _is_counter(numbers[column.index]))
        column = chosen or next(iter(named + rising), None)
        if column is None:
            return SampleTimes(None, False, used)
        if column.index not in numbers:
            raise InputError(f"the column {column.label!r} holds no times", "Name another.")
        values = numbers[column.index]
        if column in named or chosen or not _is_counter(values):
            return SampleTimes(*self._from_numbers(values, column), used)
        if not self.options.rate:
            raise InputError(
                f"column {column.label} rises by 1, so it may count samples or seconds",
                "Add --rate HZ; it is 1 if those are seconds.",
            )
        self.account.notes.append(f"Column {column.label} counts the samples.")
        return SampleTimes((values - np.nanmin(values)) / self.options.rate, False, used)

    def _sheet(self, headings: list[str], cells: Cells, sample: list[list[str]]) -> Sheet:
        return Sheet(headings, sample, lambda _: iter([cells]), None, self.layout.head.split("\n"))

    def _seconds(self, stamps: pa.Array, columns: list[Channel], **beside: int) -> Floats:
        """Seconds since 1970 in UTC. ``beside`` gives the columns of the zone and of AM or PM."""
        texts = [stamps, *(self.grid.cells(index, self.rows) for index in beside.values())]
        cells = Cells(dict(enumerate(texts)), self.grid.lines[self.rows])
        headings = [" ".join(column.heading for column in columns), "", ""]
        roles = {role: index for index, role in enumerate(["time", *beside])}
        reader = TimeReader(self._sheet(headings, cells, []), roles, self.options.text)
        utc = reader.read(cells, None)[0]
        self.account.assumptions.extend(filter(None, reader.notes))
        return np.where(np.isnat(utc), np.nan, utc.view(np.int64) / 1e6)

    def _from_text(
        self, texts: list[Channel], chosen: Channel | None
    ) -> tuple[Floats, bool] | None:
        first = {c.kind: c for c in [*reversed(texts), *([chosen] if chosen else [])]}
        if "datetime" in first:
            used = [first["datetime"]]
        elif "clock" in first:
            used = [first[kind] for kind in ("date", "clock") if kind in first]
        else:
            return None
        stamps = pc.binary_join_element_wise(
            *(self.grid.cells(c.index, self.rows) for c in used), " "
        )
        if used[0].kind == "clock":  # seconds since the first midnight
            seconds = take_apart(stamps, clock_only=True).seconds
            known = np.isfinite(seconds)
            seconds[known] = np.unwrap(seconds[known], period=DAY)
            return np.where(known, seconds, np.nan), False
        seconds = self._seconds(stamps, used, **self._beside(used))
        if np.isnan(seconds).mean() > 0.25:
            wrong = int(np.argmax(np.isnan(seconds)))
            raise InputError(
                f"the time {quoted(stamps[wrong].as_py())} cannot be read",
                "Add --date-format with a pattern such as '%d.%m.%Y %H:%M:%S.%f'.",
                line=int(self.grid.lines[self.rows[wrong]]),
            )
        return seconds, True

    def _beside(self, used: list[Channel]) -> dict[str, int]:
        """The columns that give the zone, and AM or PM, of the date and clock in use."""
        columns, some = self.layout.columns, self.rows[:: len(self.rows) // 20 + 1]
        sample = zip(*(self.grid.cells(c.index, some).to_pylist() for c in columns), strict=True)
        sheet = self._sheet([c.heading for c in columns], Cells({}, some), list(map(list, sample)))
        words = {
            c.index: meaning_of(c.heading) for c in columns if c.kind != "number" and c not in used
        }
        named = dict(zip(("date", "clock"), (c.index for c in used), strict=False))
        found = time_columns(sheet, words, named, self.account.assumptions)
        return {role: found[role] for role in ("half", "zone") if role in found}

    def _from_numbers(self, values: Floats, column: Channel) -> tuple[Floats, bool]:
        unit = self.options.units.get("time") or unit_of("time", column.unit or column.name)
        level, notes = float(np.nanmedian(values)), self.account.assumptions
        if unit is None:
            for zero in _DAY_ZEROS:
                if -7000 < level - zero < 40_000 and usual_step(np.sort(values)) < 1e-4:
                    notes.append(f"Column {column.label} is read as day numbers.")
                    days = np.where(np.abs(values - level) < 40_000, values - zero, np.nan)
                    wall = np.round(days * DAY * 1e3).astype("M8[ms]")
                    return self._seconds(pa.array(wall), [column]), True
            unit = Unit("ms", "time", 1e-3) if 3e11 < level < 4e12 else SI["time"]
            notes.append(
                f"Column {column.label} is taken as the time in {unit.name}. "
                "If not, add --unit time=UNIT."
            )
        seconds = unit.to_si(values)
        dated = 3e8 < np.nanmedian(seconds) < 4e9
        if dated:
            notes.append("The times are taken to count from 1970 in UTC.")
            seconds = np.where((seconds > 0) & (seconds < 8e9), seconds, np.nan)
        return seconds, bool(dated)


def _runs_one_way(values: Floats) -> bool:
    steps = np.diff(values[~np.isnan(values)])
    moves = np.sign(steps[steps != 0])
    return bool(moves.size >= 5 and abs(moves.mean()) > 0.8)


def _is_counter(values: Floats) -> bool:
    return bool(np.mean(np.abs(np.diff(values)) == 1) > 0.5)
