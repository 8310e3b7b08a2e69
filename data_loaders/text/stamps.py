"""Dates and times as text, taken apart.

A column has few *shapes*, such as ``99/99/9999 99:99``. Each shape is matched once, and the
digits of all the cells that have it are then picked out by position.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from data_loaders.text import vocabulary
from data_loaders.text.folding import fold
from data_loaders.text.zones import zone_named
from seastate.arrays import Booleans, Floats, Integers

_WORD = r"[^\W\d_]+"
_CLOCK = (
    r"(?P<hour>99?)(?:(?:[:.h時时-]\s?(?P<minute>99?)(?:[:.分-](?P<second>99?)(?:[.,](?P<fraction>9+))?)?"
    r"|(?P<minute2>99)(?P<second2>99)?))?[時时分秒h]?(?: ?uhr)?\s*(?P<half>[ap]\.? ?m\.?|[ap]$)?"
)
_ZONE = (
    r"\s*(?:\(?(?P<zone>[a-z]{1,4})\)?)?"
    r"(?:\s*(?P<sign>[-+])(?P<zone_hour>99?)(?::?(?P<zone_minute>99))?"
    r"(?: \([a-z ]+\)|\[[a-z_/]+\])?)?"
)
_THEN_CLOCK = rf"(?:(?:[t\s,_:@/-]+|\s+at\s+|(?<=日)|(?<=9{{8}})\.(?=9{{6}}$)){_CLOCK})?{_ZONE}"
_GAP = r"(?P<gap>[-/.\s_])\s*"
_ORDINAL = r"(?:st|nd|rd|th|er)?"
# In "10 Mar 03:00", 03 is no year.
_YEAR = r"(?P<year>9999|(?<! )99|99(?!:))"
_DATES = [
    r"(?P<year>9999)[-/.\s_年년]\s*(?P<month>99?)[-/.\s_月월]\s*(?P<day>99?)[日일.]?",
    rf"(?P<a>99?){_GAP}(?P<b>99?)[-/.\s_]\s*(?P<year>9999|99)\.?",
    r"(?P<year>9999)(?P<month>99)(?P<day>99)(?:(?P<hour3>99)(?P<minute3>99)?(?P<second3>99)?)?",
    rf"(?P<day>99?){_ORDINAL}[-/.\s]*(?:de )?(?P<name>{_WORD})[-/.,\s]*(?:de )?{_YEAR}",
    rf"(?P<name>{_WORD})[-/.\s]*(?P<day>99?){_ORDINAL}[-/,\s]+{_YEAR}",
    rf"(?P<year>9999)[-/.\s]*(?P<name>{_WORD})[-/.\s]*(?P<day>99?)",
]
_PATTERNS = [
    *(re.compile(rf"'?(?:{_WORD}\.?,?\s+)??{date}{_THEN_CLOCK}") for date in _DATES),
    *(re.compile(rf"(?=99?:){_CLOCK}[\s,]+{date}{_ZONE}") for date in _DATES),
    re.compile(
        rf"{_WORD} (?P<name>{_WORD}) +(?P<day>99?) {_CLOCK}{_ZONE} (?P<year>9999)"
    ),  # as C and Java print
    re.compile(r"(?P<year>9999)[-/年](?P<month>99?)月?"),
    re.compile(r"(?P<month>99?)[-/](?P<year>9999)"),
    # A date-time group, as in ships' messages.
    re.compile(rf"(?P<day>99)(?P<hour>99)(?P<minute>99)(?P<zone>z) ?(?P<name>{_WORD}) ?{_YEAR}"),
    re.compile(rf"(?P<name>{_WORD})[-.\s]+(?P<year>9999)"),
]
# Spreadsheets put a day of 1899 or 1900 before a bare time.
_CLOCK_ONLY = [re.compile(rf"'?(?:99(?:99)?[-/.]99[-/.]99(?:99)?[ t])?{_CLOCK}{_ZONE}")]
_MOST_SHAPES = 32_000


@dataclass
class Stamps:
    """The parts of each cell; NaN where it has none or cannot be read.

    Attributes
    ----------
    a, b
        Day and month, in an order that the cell does not show.
    seconds
        Since midnight.
    offset
        From UTC, in seconds.
    dotted
        ``a`` and ``b`` are separated by a full stop.
    """

    dotted: Booleans
    year: Floats
    month: Floats
    day: Floats
    a: Floats
    b: Floats
    seconds: Floats
    offset: Floats


@cache
def _months() -> dict[str, int]:
    found: dict[str, set[int]] = {}
    for number, names in enumerate(vocabulary.MONTHS, 1):
        for name in map(fold, names.split()):
            for length in range(3, len(name) + 1):
                found.setdefault(name[:length], set()).add(number)
    return {name: min(numbers) for name, numbers in found.items() if len(numbers) == 1}


def month_number(name: str) -> int | None:
    """Of a month's name or its first letters, in the main languages."""
    return _months().get(fold(name).rstrip("."))


@lru_cache(_MOST_SHAPES)
def _match(shape: str, clock_only: bool) -> re.Match[str] | None:
    if len(shape) > 80:
        return None
    for pattern in _CLOCK_ONLY if clock_only else _PATTERNS:
        if match := pattern.fullmatch(shape):
            parts = match.groupdict()
            known_month = not parts.get("name") or month_number(parts["name"])
            if known_month and (not parts.get("zone") or zone_named(parts["zone"])):
                return match
    return None


@lru_cache(4096)
def is_date(text: str) -> bool:
    """Whether one cell has the shape of a date."""
    return _match(re.sub("[0-9]", "9", " ".join(text.lower().split())), False) is not None


def take_apart(cells: pa.Array, *, clock_only: bool = False) -> Stamps:
    """Split text into the parts of a date and time, or of a time of day."""
    cells = pc.utf8_trim_whitespace(cells.fill_null(""))
    count = len(cells)
    stamps = Stamps(np.zeros(count, bool), *np.full((7, count), np.nan))
    _, offset_buffer, data_buffer = cells.buffers()
    if not count or data_buffer is None:
        return stamps
    offsets = np.frombuffer(offset_buffer, np.int32)[cells.offset : cells.offset + count + 1]
    data = np.frombuffer(data_buffer, np.uint8)
    masked = np.where(data - np.uint8(48) < 10, np.uint8(57), data)
    shapes = pa.StringArray.from_buffers(count, pa.py_buffer(offsets), pa.py_buffer(masked))
    coded = shapes.dictionary_encode()
    codes = np.minimum(coded.indices.to_numpy(), _MOST_SHAPES).astype(np.int16)
    groups = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes))[:-1])
    for shape, rows in zip(coded.dictionary[:_MOST_SHAPES].to_pylist(), groups, strict=False):
        lowered = shape.lower()
        if len(lowered) == len(shape) and (match := _match(lowered, clock_only)):
            _fill(stamps, rows, match, shape, data, offsets[rows])
    if _are_intervals(stamps):
        stamps.offset[:] = np.nan
    return stamps


def _are_intervals(stamps: Stamps) -> bool:
    """Whether what looks like an offset follows the clock, as in 03:00-03:30, 06:00-06:30."""
    west = stamps.offset < 0
    if not west.any():
        return False
    ends = -stamps.offset[west]
    lengths = (ends - np.minimum(stamps.seconds[west], 86_400)) % 86_400
    return bool(lengths.max() <= 6 * 3600 and len(np.unique(ends)) > 2)


def _fill(
    stamps: Stamps,
    rows: Integers,
    match: re.Match[str],
    shape: str,
    data: NDArray[np.uint8],
    starts: NDArray[np.int32],
) -> None:
    found = {name.rstrip("23"): name for name, text in match.groupdict().items() if text}

    def number(part: str) -> Floats | float:
        if part not in found:
            return 0.0
        first = len(shape[: match.start(found[part])].encode())
        value = np.zeros(len(rows))
        for position in range(first, first + len(match[found[part]])):
            value = value * 10 + (data[starts + position] - 48)
        return value

    for part in ("year", "month", "day", "a", "b"):
        if part in found:
            getattr(stamps, part)[rows] = number(part)
    if "name" in found:
        stamps.month[rows] = month_number(match["name"])
    if "year" in found and not {"day", "a"} & set(found):
        stamps.day[rows] = 1
    stamps.dotted[rows] = "gap" in found and match["gap"] == "."
    if "hour" in found:
        hour, minute, second = number("hour"), number("minute"), number("second")
        if "half" in found:
            hour = np.where(hour > 12, hour, hour % 12 + 12 * (match["half"][0] == "p"))
        if "fraction" in found:
            second = second + number("fraction") / 10 ** len(match["fraction"])
        # Infinity marks a time that cannot be, as NaN stands for a date without one.
        possible = (minute < 60) & (second < 61)
        stamps.seconds[rows] = np.where(possible, hour * 3600 + minute * 60 + second, np.inf)
    if "sign" in found:
        offset = number("zone_hour") * 3600 + number("zone_minute") * 60
        stamps.offset[rows] = offset if match["sign"] == "+" else -offset
    elif "zone" in found and (zone := zone_named(match["zone"])) and zone.offset is not None:
        stamps.offset[rows] = zone.offset.total_seconds()
