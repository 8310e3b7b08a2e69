"""Each row's time in UTC, from one column or several."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.options import ReadingOptions
from data_loaders.text.ais import is_danish_ais
from data_loaders.text.cells import Cells, Sheet, as_text, distinct
from data_loaders.text.dates import NAT, DateReader, duration
from data_loaders.text.folding import fold
from data_loaders.text.numbers import MISSING_TEXT, loose_numbers, plain_numbers
from data_loaders.text.serial_dates import clock_seconds
from data_loaders.text.stamps import month_number
from data_loaders.text.times import Times, from_parts
from data_loaders.text.zones import (
    Localiser,
    Zone,
    file_zone,
    known_zone,
)
from seastate.arrays import Booleans, Floats, Integers


class TimeReader:
    """Reads the times of one table, block after block.

    Parameters
    ----------
    columns
        The position of ``time``, ``clock``, ``zone`` and of each part, such as ``year``.
    """

    def __init__(self, sheet: Sheet, columns: Mapping[str, int], options: ReadingOptions) -> None:
        self._columns, self._sheet = columns, sheet
        self._heading = " ".join(sheet.headings[index] for index in columns.values())
        usual = "dmy" if is_danish_ais(sheet.headings) else None
        self._dates = DateReader(self._heading, options.date_format, self._all_dates, usual)
        self._clock_kind: str | None = "hours" if "minute" in columns else None
        self._localiser = Localiser()
        self._given_zone = known_zone(options.timezone) if options.timezone else None
        self._zone: Zone | None = None
        self.notes = self._dates.notes
        self.zone_name = "as each time states"

    def _all_dates(self) -> Iterator[tuple[pa.Array, Integers]]:
        index = self._columns["time"]
        return ((cells.columns[index], cells.lines) for cells in self._sheet.body([index]))

    def read(self, cells: Cells, platforms: pd.Categorical | None) -> tuple[Times, Booleans]:
        """The times, NaT where there is none; and which are NaT because clocks went forward."""
        if "time" in self._columns:
            wall, offset = self._dates.read(cells.columns[self._columns["time"]], cells.lines)
        else:
            wall, offset = self._from_parts(cells), np.nan
        if {"clock", "hour"} & set(self._columns):
            blank = self._blank_dates(cells)
            seconds, clock_offset = self._time_of_day(cells, ~np.isnat(wall) | blank)
            wall = self._carried_down(wall, seconds, blank) if blank.any() else wall
            wall = wall.astype("M8[D]") + duration(seconds)
            offset = np.where(np.isnan(offset), clock_offset, offset)
        if "half" in self._columns:
            wall = _in_half_of_day(wall, cells.columns[self._columns["half"]])
        open_ = np.isnan(offset) & ~np.isnat(wall)
        if not open_.any():
            if self._given_zone and self._zone is None and len(wall):
                self.notes["The times state their zone, so --timezone was not applied."] = None
            return wall - duration(offset) if np.any(offset) else wall, open_
        time = wall - duration(offset) if np.ndim(offset) else np.full(len(wall), NAT)
        for zone, rows in self._zones(cells, open_):
            where = slice(None) if rows.all() else rows
            owners = None if platforms is None else platforms[where]
            time[where] = self._localiser.to_utc(wall[where], zone, owners)
        if self._localiser.met_repeated_hour:
            note = "In the hour that repeats when summer time ends, the order of the rows decided."
            self.notes[note] = None
        return time, open_ & np.isnat(time)

    def _blank_dates(self, cells: Cells) -> Booleans:
        if "time" not in self._columns:
            return np.zeros(len(cells.lines), bool)
        return np.asarray(cells.columns[self._columns["time"]].is_null())

    def _carried_down(self, days: Times, seconds: Floats, blank: Booleans) -> Times:
        """Logs give the date once a day: it holds for as long as the clock runs forward."""
        follows = blank & np.append(False, np.diff(seconds) > 0)
        carried = days[np.maximum.accumulate(np.where(follows, 0, np.arange(len(days))))]
        if (follows & ~np.isnat(carried)).any():
            self.notes["A blank date was taken from the row above, if the clock runs on."] = None
        return np.asarray(carried)

    def _from_parts(self, cells: Cells) -> Times:
        def part(name: str) -> Floats | float:
            return _numbers(cells.columns[self._columns[name]]) if name in self._columns else 1.0

        if "day_time" in self._columns:
            year, month = np.divmod(part("year_month"), 100)
            scale = 1 if "ddhhmm" in fold(self._heading) else 100
            day, clock = np.divmod(part("day_time") * scale, 10_000)
            return from_parts(year, month, day, clock // 100, clock % 100)
        year = self._dates.four_digit(np.asarray(part("year")))
        if "day_of_year" not in self._columns:
            return from_parts(year, part("month"), part("day"))
        wall = from_parts(year) + duration(np.round((part("day_of_year") - 1) * 86_400))
        return np.where(wall.astype("M8[Y]") == from_parts(year), wall, NAT)

    def _time_of_day(self, cells: Cells, dated: Booleans) -> tuple[Floats, Floats]:
        name = "clock" if "clock" in self._columns else "hour"
        column = cells.columns[self._columns[name]]
        coded = pc.utf8_trim_whitespace(as_text(column)).fill_null("").dictionary_encode()
        texts, index = coded.dictionary, coded.indices.to_numpy()
        in_use = np.zeros(len(texts), bool)
        in_use[index[dated]] = True
        seconds, offset, self._clock_kind = clock_seconds(
            texts, in_use, self._clock_kind, name == "hour"
        )
        blank = np.array(
            [bool(MISSING_TEXT.fullmatch(fold(text))) for text in texts.to_pylist()], bool
        )
        if (blank & in_use).any():
            self.notes["Where the time of day is blank, 00:00 was taken."] = None
        total = np.where(blank, 0, seconds)[index]
        for part, size in (("minute", 60), ("second", 1)):
            if part in self._columns:
                column = cells.columns[self._columns[part]]
                values = np.where(np.asarray(column.is_null()), 0, _numbers(column))
                total = total + np.where((values >= 0) & (values < 60), values * size, np.nan)
        return np.where((total >= 0) & (total <= 86_400), total, np.nan), offset[index]

    def _zones(self, cells: Cells, rows: Booleans) -> Iterator[tuple[Zone, Booleans]]:
        if "zone" not in self._columns or self._given_zone:
            if self._zone is None:
                self._zone, note = file_zone(self._heading, self._sheet.preamble, self._given_zone)
                self.zone_name, self.notes[note] = self._zone.name, None
            yield self._zone, rows
            return
        self.zone_name = "as its column states"
        names, codes = distinct(cells.columns[self._columns["zone"]])
        for number, name in enumerate(names):
            if (here := rows & (codes == number)).any():
                yield known_zone(name, int(cells.lines[here][0])), here


def _in_half_of_day(wall: Times, halves: pa.Array) -> Times:
    letters = pc.utf8_lower(pc.utf8_trim_whitespace(as_text(halves).fill_null("")))
    morning, afternoon = (np.asarray(pc.starts_with(letters, letter)) for letter in "ap")
    hour = wall.view("i8") // 3_600_000_000 % 24
    shift = 12.0 * (afternoon & (hour < 12)) - 12.0 * (morning & (hour == 12))
    return wall + duration(shift * 3600)


def _numbers(column: pa.Array) -> Floats:
    """A part of a date; a month may be a name."""
    if (values := plain_numbers(column)) is not None:
        return values
    texts, codes = distinct(column)
    months = np.array([month_number(text) for text in texts], float)
    return np.asarray(np.fmax(loose_numbers(pa.array(texts, pa.string())), months)[codes])
