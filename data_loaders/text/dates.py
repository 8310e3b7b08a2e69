"""One column of dates, with or without times of day, however they are written."""

import re
from collections.abc import Callable, Iterable

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from data_loaders.errors import InputError
from data_loaders.text.cells import as_text
from data_loaders.text.date_order import DateOrder, full_year, infer_order
from data_loaders.text.folding import fold
from data_loaders.text.serial_dates import Counter, counter_for
from data_loaders.text.stamps import Stamps, take_apart
from data_loaders.text.times import EARLIEST, LATEST, Times, from_parts
from seastate.arrays import Floats, Integers

NAT = np.datetime64("NaT", "us")
_ISO = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d{1,6})?)?(Z|[-+]\d\d:?\d\d)?")
_ORDERS = ("dmy", "mdy", "ymd")
_PATTERN_IN_HEADING = re.compile(r"[dmyjta]{1,4}([-/.])[dmt]{1,3}\1[dmyjta]{1,4}")


class DateReader:
    """Reads one column, block after block.

    Parameters
    ----------
    all_dates
        Gives every block's cells and lines, if there are several, to weigh the order of day and
        month.
    usual
        The order to take if nothing shows it, as a publisher's own. Without one, such dates are
        refused.
    """

    def __init__(
        self,
        heading: str,
        date_format: str | None,
        all_dates: Callable[[], Iterable[tuple[pa.Array, Integers]]] | None = None,
        usual: str | None = None,
    ) -> None:
        self._heading, self._format = heading, date_format or ""
        self._all_dates, self._usual = all_dates, usual
        self._order = _order_named(self._format) if self._format else None
        self._counter: Counter | None = None
        self.notes: dict[str, None] = {}

    def read(self, column: pa.Array, lines: Integers) -> tuple[Times, Floats | float]:
        """The times as clocks show them, or NaT; and their offsets from UTC [s], or NaN."""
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
            return self._by_pattern(column, lines)
        self._counter = self._counter or counter_for(column, self._heading, self._format)
        if self._counter:
            self.notes[self._counter.note] = None
            counted = self._counter.times(column)
            return counted, 0.0 if self._counter.is_utc else np.nan
        return self._by_shape(column, lines)

    def _by_pattern(self, column: pa.Array, lines: Integers) -> tuple[Times, Floats]:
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
            other, other_offset = self._by_shape(column, lines)
            wall, offset = np.where(missed, other, wall), np.where(missed, other_offset, offset)
        return wall, offset

    def _by_shape(self, column: pa.Array, lines: Integers) -> tuple[Times, Floats]:
        stamps = take_apart(column)
        if not np.isnan(stamps.a).all():
            _check_not_half_swapped(stamps, lines)
            if self._order is None:
                columns = self._all_dates() if self._all_dates else [(column, lines)]
                blocks = ((take_apart(as_text(cells)), numbers) for cells, numbers in columns)
                stated = _PATTERN_IN_HEADING.search(fold(self._heading))
                hint = _order_letters(stated[0]) if stated else self._usual
                self._order = infer_order(blocks, hint)
            self._order.apply(stamps, lines)
            self.notes[self._order.note] = None
        seconds = np.where(np.isnan(stamps.seconds), 0, stamps.seconds)
        day = from_parts(self.four_digit(stamps.year), stamps.month, stamps.day)
        return day + duration(np.where(seconds <= 86_400, seconds, np.nan)), stamps.offset

    def four_digit(self, year: Floats) -> Floats:
        if (short := year < 100).any():
            note = "Two-digit years were given the latest century that keeps them in the past."
            self.notes[note] = None
            return np.where(short, full_year(year), year)
        return year


def iso_type(cell: str) -> pa.DataType | None:
    """The type that PyArrow can parse a column of such cells as, if they follow ISO 8601."""
    iso = _ISO.fullmatch(cell)
    return pa.timestamp("us", "UTC" if iso[3] else None) if iso else None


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


def _check_not_half_swapped(stamps: Stamps, lines: Integers) -> None:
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
            line=int(lines[converted][0]),
        )


def _from_arrow(column: pa.Array) -> tuple[Times, float]:
    zone = getattr(column.type, "tz", None)
    wall = column.cast(pa.timestamp("us", zone), safe=False).to_numpy(zero_copy_only=False)
    return _within_range(wall), 0.0 if zone else np.nan


def _within_range(wall: Times) -> Times:
    micro = wall.view("i8")
    outside = (micro < EARLIEST) | (micro > LATEST)
    return np.where(outside, NAT, wall) if outside.any() else wall


def duration(seconds: Floats | float) -> NDArray[np.timedelta64]:
    with np.errstate(invalid="ignore"):
        micro = np.rint(np.where(np.abs(seconds) < 1e12, seconds, np.nan) * 1e6)
        return np.asarray(micro).astype("m8[us]")
