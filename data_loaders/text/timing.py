"""Each row's time in UTC, from one column or several."""

import re
from collections.abc import Callable, Iterator, Mapping

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.date_order import DateOrder, full_year, settle_order
from data_loaders.text.fields import plain_numbers
from data_loaders.text.folding import fold, quoted
from data_loaders.text.numbers import MISSING_TEXT, as_text
from data_loaders.text.serial_dates import Counter, clock_seconds, counter_for
from data_loaders.text.stamps import Stamps, month_number, take_apart
from data_loaders.text.times import FIRST_YEAR, LAST_YEAR, Times, from_parts
from data_loaders.text.zones import ZONE_REMEDY, Localiser, Zone, file_zone, zone_named
from seastate.arrays import Booleans, Floats

_NAT = np.datetime64("NaT", "us")
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[-+]\d\d:?\d\d)?")
_ORDERS = ("dmy", "mdy", "ymd")


class TimeReader:
    """Reads the times of one table, block after block.

    Parameters
    ----------
    columns
        The position of ``time``, ``clock``, ``zone`` and of each part, such as ``year``.
    all_blocks
        Gives every block again, for settling the order of day and month.
    """

    def __init__(
        self,
        sheet: Sheet,
        columns: Mapping[str, int],
        options: ReadingOptions,
        all_blocks: Callable[[], Iterator[Cells]],
    ) -> None:
        self._columns, self._all_blocks = columns, all_blocks
        self._heading = " ".join(sheet.headings[index] for index in columns.values())
        self._format = options.date_format or ""
        self._order = _order_named(self._format) if self._format else None
        self._counter: Counter | None = None
        self._clock_kinds: dict[str, str] = {}
        self._localiser = Localiser()
        self._given_zone, self._preamble = options.timezone, sheet.preamble
        self._zone: Zone | None = None
        self.notes: dict[str, None] = {}
        self.zone_name = "as each time states"
        if options.timezone and not zone_named(options.timezone):
            raise InputError(f"{options.timezone!r} is no time zone that we know", ZONE_REMEDY)

    def read(self, cells: Cells, platforms: pd.Categorical | None) -> tuple[Times, Booleans]:
        """The times, NaT where there is none; and which are NaT because clocks went forward."""
        wall, offset = self._dates(cells) if "time" in self._columns else self._from_parts(cells)
        if {"clock", "hour"} & set(self._columns):
            blank = self._blank_dates(cells)
            seconds, clock_offset = self._time_of_day(cells, ~np.isnat(wall) | blank)
            wall = self._carried_down(wall, seconds, blank) if blank.any() else wall
            wall = wall.astype("M8[D]") + _duration(seconds)
            offset = np.where(np.isnan(offset), clock_offset, offset)
        if "half" in self._columns:
            wall = _in_half_of_day(wall, cells.columns[self._columns["half"]])
        open_ = np.isnan(offset) & ~np.isnat(wall)
        if not open_.any():
            if self._given_zone and self._zone is None and len(wall):
                self.notes["The times state their zone, so --timezone was not applied."] = None
            return wall - _duration(offset) if np.any(offset) else wall, open_
        time = wall - _duration(offset) if np.ndim(offset) else np.full(len(wall), _NAT)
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

    def _dates(self, cells: Cells) -> tuple[Times, Floats | float]:
        column = cells.columns[self._columns["time"]]
        if pa.types.is_timestamp(column.type) or pa.types.is_date(column.type):
            return _from_arrow(column)
        column = as_text(column)
        first = next((cell for cell in column[:100].to_pylist() if cell), "")
        if "%" not in self._format and (kind := iso_type(first)):
            try:
                return _from_arrow(column.cast(kind))
            except pa.ArrowInvalid:
                pass
        if "%" in self._format:
            return self._by_pattern(column, cells)
        self._counter = self._counter or counter_for(column, self._heading, self._format)
        if self._counter:
            self.notes[self._counter.note] = None
            counted = self._counter.times(column)
            return counted, 0.0 if self._counter.is_utc else np.nan
        return self._by_shape(column, cells)

    def _by_pattern(self, column: pa.Array, cells: Cells) -> tuple[Times, Floats]:
        texts = pc.utf8_trim_whitespace(column).to_pandas()
        try:
            parsed = pd.to_datetime(texts, format=self._format, errors="coerce", utc=True)
        except (ValueError, re.error) as error:
            raise InputError(
                f"--date-format {self._format!r} cannot be used: {error}",
                "Give dmy, mdy, ymd, or a pattern such as '%d/%m/%Y %H:%M'.",
            ) from None
        wall = _within_range(parsed.dt.tz_localize(None).to_numpy("M8[us]"))
        if "%y" in self._format:
            stamp = pd.DatetimeIndex(wall)
            day = from_parts(full_year(stamp.year.to_numpy(float) % 100), stamp.month, stamp.day)
            wall = day + (wall - wall.astype("M8[D]"))
        offset = np.full(len(wall), 0.0 if "%z" in self._format.lower() else np.nan)
        # Spreadsheets leave out midnight, and users the time of day: the order still holds.
        missed = np.isnat(wall)
        if missed.any() and self._order:
            other, other_offset = self._by_shape(column, cells)
            wall, offset = np.where(missed, other, wall), np.where(missed, other_offset, offset)
        return wall, offset

    def _by_shape(self, column: pa.Array, cells: Cells) -> tuple[Times, Floats]:
        stamps = take_apart(column)
        if not np.isnan(stamps.a).all():
            _check_not_half_swapped(stamps, cells)
            if self._order is None:
                index = self._columns["time"]
                blocks = (
                    (take_apart(as_text(each.columns[index])), each.lines)
                    for each in self._all_blocks()
                )
                stated = re.search(
                    r"[dmyjta]{1,4}([-/.])[dmt]{1,3}\1[dmyjta]{1,4}", fold(self._heading)
                )
                self._order = settle_order(blocks, _order_letters(stated[0]) if stated else None)
            self._order.apply(stamps, cells.lines)
            self.notes[self._order.note] = None
        seconds = np.where(np.isnan(stamps.seconds), 0, stamps.seconds)
        day = from_parts(self._year(stamps.year), stamps.month, stamps.day)
        return day + _duration(np.where(seconds <= 86_400, seconds, np.nan)), stamps.offset

    def _year(self, year: Floats) -> Floats:
        if (short := year < 100).any():
            note = "Two-digit years were given the latest century that keeps them in the past."
            self.notes[note] = None
            return np.where(short, full_year(year), year)
        return year

    def _from_parts(self, cells: Cells) -> tuple[Times, float]:
        def part(name: str) -> Floats | float:
            return _numbers(cells.columns[self._columns[name]]) if name in self._columns else 1.0

        if "day_time" in self._columns:
            year, month = np.divmod(part("year_month"), 100)
            scale = 1 if "ddhhmm" in fold(self._heading) else 100
            day, clock = np.divmod(part("day_time") * scale, 10_000)
            return from_parts(year, month, day, clock // 100, clock % 100), np.nan
        year = self._year(np.asarray(part("year")))
        if "day_of_year" not in self._columns:
            return from_parts(year, part("month"), part("day")), np.nan
        wall = from_parts(year) + _duration(np.round((part("day_of_year") - 1) * 86_400))
        return np.where(wall.astype("M8[Y]") == from_parts(year), wall, _NAT), np.nan

    def _time_of_day(self, cells: Cells, dated: Booleans) -> tuple[Floats, Floats]:
        name = "clock" if "clock" in self._columns else "hour"
        column = cells.columns[self._columns[name]]
        coded = pc.utf8_trim_whitespace(as_text(column)).fill_null("").dictionary_encode()
        texts, index = coded.dictionary, coded.indices.to_numpy()
        in_use = np.zeros(len(texts), bool)
        in_use[index[dated]] = True
        kind = "hours" if "minute" in self._columns else self._clock_kinds.get(name)
        seconds, offset, self._clock_kinds[name] = clock_seconds(
            texts, in_use, kind, name == "hour"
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
                self._zone, note = file_zone(self._heading, self._preamble, self._given_zone)
                self.zone_name, self.notes[note] = self._zone.name, None
            yield self._zone, rows
            return
        self.zone_name = "as its column states"
        coded = as_text(cells.columns[self._columns["zone"]]).fill_null("").dictionary_encode()
        for number, name in enumerate(coded.dictionary.to_pylist()):
            if (here := rows & (coded.indices.to_numpy() == number)).any():
                if not (zone := zone_named(name)):
                    line = int(cells.lines[here][0])
                    raise InputError(
                        f"{quoted(name)} is no time zone that we know", ZONE_REMEDY, line=line
                    )
                yield zone, here


def iso_type(cell: str) -> pa.DataType | None:
    """The type that PyArrow can parse a column of such cells as, if they follow ISO 8601."""
    iso = _ISO.fullmatch(cell)
    return pa.timestamp("us", "UTC" if iso[3] else None) if iso else None


def _in_half_of_day(wall: Times, halves: pa.Array) -> Times:
    letters = pc.utf8_lower(pc.utf8_trim_whitespace(as_text(halves).fill_null("")))
    morning, afternoon = (np.asarray(pc.starts_with(letters, letter)) for letter in "ap")
    hour = wall.view("i8") // 3_600_000_000 % 24
    shift = 12.0 * (afternoon & (hour < 12)) - 12.0 * (morning & (hour == 12))
    return wall + _duration(shift * 3600)


def _order_letters(pattern: str) -> str | None:
    letters = pattern.lower().translate(str.maketrans("bt", "md"))
    letters = re.sub("aa+|jjjj", "y", letters).replace("j", "d")
    order = "".join(dict.fromkeys(re.findall("[dmy]", letters)))
    return order if order in _ORDERS else None


def _order_named(given: str) -> DateOrder | None:
    if given.lower() in ("excel", "unix", "matlab"):
        return None
    if "%" in given:
        if not re.search("%[yYGcxFDs]", given):
            raise InputError(
                f"--date-format {given!r} has no year",
                "Give the pattern of the column that holds the date. If that has no year, add it.",
            )
        order = _order_letters("".join(re.findall("%-?([dmbByY])", given)))
        return DateOrder.named(order) if order else None
    if not re.fullmatch(r"[dmyhs\W]+", given.lower()) or not (order := _order_letters(given)):
        raise InputError(
            f"--date-format cannot be {given!r}",
            "Give dmy, mdy, ymd, excel, unix, matlab, or a pattern such as '%d/%m/%Y %H:%M'.",
        )
    return DateOrder.named(order)


def _check_not_half_swapped(stamps: Stamps, cells: Cells) -> None:
    """A spreadsheet set to the other order converts days up to 12, swapped, and no others."""
    converted = ~np.isnan(stamps.day) & (stamps.day != stamps.month)
    left = np.fmax(stamps.a, stamps.b)
    if converted.sum() < 2 or (stamps.day[converted] > 12).any() or (left <= 12).any():
        return
    year, month, day = stamps.year[converted], stamps.month[converted], stamps.day[converted]
    as_given, swapped = from_parts(year, month, day), from_parts(year, day, month)
    if np.abs(np.diff(swapped)).sum() < np.abs(np.diff(as_given)).sum():
        raise InputError(
            "a spreadsheet seems to have swapped day and month in the dates that it converted, "
            "and left the days above 12 as text",
            "Read the original file, or import it again with the dates as text.",
            line=int(cells.lines[converted][0]),
        )


def _from_arrow(column: pa.Array) -> tuple[Times, float]:
    zone = getattr(column.type, "tz", None)
    wall = column.cast(pa.timestamp("us", zone), safe=False).to_numpy(zero_copy_only=False)
    return _within_range(wall), 0.0 if zone else np.nan


def _within_range(wall: Times) -> Times:
    micro = wall.view("i8")
    low, high = from_parts([FIRST_YEAR, LAST_YEAR]).view("i8")
    outside = (micro < low) | (micro > high)
    return np.where(outside, _NAT, wall) if outside.any() else wall


def _duration(seconds: Floats | float) -> NDArray[np.timedelta64]:
    with np.errstate(invalid="ignore"):
        micro = np.rint(np.where(np.abs(seconds) < 1e12, seconds, np.nan) * 1e6)
        return np.asarray(micro).astype("m8[us]")


def _numbers(column: pa.Array) -> Floats:
    """A part of a date; a month may be a name."""
    if (values := plain_numbers(column)) is not None:
        return values
    coded = as_text(column).fill_null("").dictionary_encode()
    texts = [text.strip().replace(",", ".") for text in coded.dictionary.to_pylist()]
    parsed = [text if re.fullmatch(r"\d+(\.\d*)?", text) else month_number(text) for text in texts]
    return np.asarray(
        np.array([value or "nan" for value in parsed], float)[coded.indices.to_numpy()]
    )
