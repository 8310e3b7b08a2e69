"""Dates and times of day written as one number."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError
from data_loaders.text.folding import fold, quoted
from data_loaders.text.numbers import loose_numbers
from data_loaders.text.stamps import take_apart
from data_loaders.text.times import EARLIEST, LATEST, Times, from_parts
from seastate.arrays import Booleans, Floats

_SECONDS = {"day": 86_400, "hour": 3600, "minute": 60, "second": 1, "millisecond": 1e-3}
_SINCE = re.compile(rf"({'|'.join(_SECONDS)})s?[ _]since[ _](\d{{4}}-\d\d?-\d\d?(?:[ t][\d:]+)?)")


@dataclass(frozen=True)
class Counter:
    """Times counted in steps of `seconds` from `start`, which is in seconds since 1970."""

    start: float
    seconds: float
    note: str
    is_utc: bool = False

    def times(self, column: pa.Array) -> Times:
        seconds = loose_numbers(column) * self.seconds + self.start
        seconds = np.where((seconds >= EARLIEST / 1e6) & (seconds <= LATEST / 1e6), seconds, np.nan)
        if self.seconds >= 3600:
            # Five decimals of a day are 0.9 s, so a time just off the minute is on it.
            minutes = np.round(seconds / 60) * 60
            seconds = np.where(np.abs(seconds - minutes) < 1, minutes, np.round(seconds))
        with np.errstate(invalid="ignore"):
            return np.asarray(np.rint(seconds * 1000).astype("M8[ms]").astype("M8[us]"))


_NAMED = {
    "excel": Counter(
        -25_569 * 86_400,
        86_400,
        "The times are a spreadsheet's serial numbers, in days since 1899-12-30.",
    ),
    "matlab": Counter(-719_529 * 86_400, 86_400, "The times are MATLAB date numbers."),
    "mjd": Counter(-40_587 * 86_400, 86_400, "The times are modified Julian dates.", True),
    "unix": Counter(0, 1, "The times are seconds since 1970.", True),
    "unix_ms": Counter(0, 1e-3, "The times are milliseconds since 1970.", True),
    "unix_ns": Counter(0, 1e-9, "The times are nanoseconds since 1970.", True),
}
# The values that each is taken for without being asked: from about 1940, or 1973, to 2100.
_RANGES = {
    "excel": (15_000, 73_000),
    "matlab": (693_000, 767_000),
    "unix": (1e8, 4.1e9),
    "unix_ms": (1e11, 4.1e12),
    "unix_ns": (1e17, 4.1e18),
}


def counter_for(column: pa.Array, heading: str, given: str) -> Counter | None:
    """How a column of numbers counts time; None for text, and for digits such as 20200131."""
    if given.lower() in _NAMED:
        return _NAMED[given.lower()]
    cells = column.drop_null()
    cells = cells.take(np.linspace(0, len(cells) - 1, min(len(cells), 500)).astype(int))
    values = loose_numbers(cells)
    numeric = ~np.isnan(values)
    if numeric.sum() * 2 <= len(values):
        return None
    heading = fold(heading)
    if since := _SINCE.search(heading):
        start = pd.to_datetime(since[2].upper(), errors="coerce")
        if pd.notna(start):
            return Counter(start.timestamp(), _SECONDS[since[1]], f"The times are {since[0]}.")
    if "mjd" in heading:
        return _NAMED["mjd"]
    stamps = take_apart(cells.filter(numeric))
    dated = ~np.isnat(from_parts(stamps.year, stamps.month, stamps.day))
    if (dated & ~(stamps.seconds > 86_400)).mean() > 0.7 and not re.search("unix|epoch", heading):
        return None
    low, high = np.quantile(values[numeric], [0.02, 0.98], method="nearest")
    # Elapsed seconds or hours, and days from other epochs, can look like serial numbers.
    other_count = re.search(r"\b(s|sec|h|hr|hours?|min|elapsed|julian)\b", heading)
    compact = cells.filter(numeric)[0].as_py().strip()
    for name, (least, most) in _RANGES.items():
        # 196001011200 and 1.96001E+11 are mangled dates, not milliseconds in 1976.
        mangled = "e" in compact.lower() or (name == "matlab" and np.all(values[numeric] % 1 == 0))
        doubtful = mangled or (other_count and "unix" not in name)
        if least <= low and high <= most and not doubtful:
            return _NAMED[name]
    raise InputError(
        f"the times are numbers such as {quoted(compact)}, and nothing says what they count",
        "Add --date-format excel, unix or matlab, or a pattern such as %y%m%d, or name another "
        "column with --column time=HEADING.",
    )


def clock_seconds(
    texts: pa.Array, in_use: Booleans, kind: str | None, is_hour: bool
) -> tuple[Floats, Floats, str]:
    """Seconds since midnight and offsets from UTC, and how the plain numbers were read.

    Parameters
    ----------
    texts, in_use
        The different cells of a column, and which of them stand beside a date.
    kind
        How earlier blocks of the file were read, if they held numbers.
    """
    values = loose_numbers(texts)
    numeric = ~np.isnan(values)
    stamps = take_apart(texts, clock_only=True)
    telling = numeric & in_use & (values >= 0)
    if not kind and telling.any():
        kind = _clock_kind(values[telling], texts.filter(telling).to_pylist(), is_hour)
    if kind == "day":
        seconds = np.round(values * 1440, 2) * 60
    elif kind == "hhmmss":
        seconds = _sexagesimal(values // 10_000, values // 100 % 100, values % 100)
    elif kind == "hhmm":
        seconds = _sexagesimal(values // 100, values % 100)
    elif kind == "hh.mm":
        seconds = _sexagesimal(values // 1, np.round(values % 1 * 100))
    else:
        seconds = values * 3600
    return np.where(numeric, np.round(seconds), stamps.seconds), stamps.offset, kind or ""


def _sexagesimal(hours: Floats, minutes: Floats, seconds: Floats | int = 0) -> Floats:
    return np.where((minutes < 60) & (seconds < 60), hours * 3600 + minutes * 60 + seconds, np.nan)


def _clock_kind(values: Floats, texts: list[str], is_hour: bool) -> str:
    hundredths = set(np.round(values % 1 * 100).tolist())
    if hundredths != {0}:
        if values.max() < 1 and not (is_hour and len(values) < 3):
            return "day"
        two_digits = all(re.fullmatch(r"\d+[.,]\d\d", text) for text in texts)
        is_decimal = max(hundredths) >= 60 or hundredths <= {0, 25, 50}
        return "hh.mm" if two_digits and not is_decimal else "hours"
    # One 99 among hours is a missing code, not a minute past 00:98.
    digits = [len(text.partition(".")[0]) for text in texts if text.strip("9")] or [1]
    if max(digits) > 4:
        return "hhmmss"
    return "hhmm" if max(digits) > 2 else "hours"
