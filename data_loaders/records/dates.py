"""Dates and clock readings as seconds."""

import re

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError
from data_loaders.text.date_order import DateOrder, full_year, settle_order
from data_loaders.text.stamps import take_apart
from data_loaders.text.times import Times, from_parts
from data_loaders.text.zones import UTC, Localiser, Zone, zone_named
from seastate.arrays import Floats, Integers
from seastate.constants import DAY

_REMEDY = "Add --date-format with a pattern such as '%d.%m.%Y %H:%M:%S.%f'."


def checked_zone(name: str | None) -> Zone | None:
    zone = None if name is None else zone_named(name)
    if name is not None and zone is None:
        raise InputError(f"{name!r} is no time zone", "Give one such as UTC+10 or Europe/Oslo.")
    return zone


def epoch_seconds(wall: Times, zone: Zone | None) -> Floats:
    """Seconds since 1970 in UTC of wall-clock times; NaN for NaT."""
    utc = Localiser().to_utc(wall.astype("M8[us]"), zone or UTC, None)
    return np.where(np.isnat(utc), np.nan, utc.view(np.int64) / 1e6)


def parse_dates(
    cells: pa.Array, lines: Integers, date_format: str | None, zone: Zone | None
) -> tuple[Floats, bool]:
    """Seconds since 1970 in UTC, NaN where unreadable; and whether the text states its zone."""
    if date_format and date_format not in ("dmy", "mdy", "ymd"):
        seconds, stated = _by_pattern(cells, date_format, zone)
    else:
        stamps = take_apart(cells.cast(pa.string()))
        if not np.isnan(stamps.a).all():
            order = (
                DateOrder.named(date_format)
                if date_format
                else settle_order([(stamps, lines)], None)
            )
            order.apply(stamps, lines)
        date = full_year(stamps.year), stamps.month, stamps.day
        # A spreadsheet leaves the time off a stamp that falls on midnight.
        wall = from_parts(*date, hour=np.nan_to_num(stamps.seconds, posinf=np.nan) / 3600)
        own = ~np.isnan(stamps.offset)
        seconds = np.where(own, epoch_seconds(wall, UTC) - stamps.offset, epoch_seconds(wall, zone))
        stated = bool(own.any())
    if np.isnan(seconds).mean() > 0.25:
        first = int(np.argmax(np.isnan(seconds)))
        cause = f"the time {cells[first].as_py()[:60]!r} cannot be read"
        raise InputError(cause, _REMEDY, line=int(lines[first]))
    return seconds, stated


def parse_clock(cells: pa.Array) -> Floats:
    """Seconds since the first midnight, for readings that have no date."""
    seconds = take_apart(cells.cast(pa.string()), clock_only=True).seconds
    known = np.isfinite(seconds)
    seconds[known] = np.unwrap(seconds[known], period=DAY)
    return np.where(known, seconds, np.nan)


def _by_pattern(cells: pa.Array, pattern: str, zone: Zone | None) -> tuple[Floats, bool]:
    try:
        times = pd.to_datetime(cells.to_pandas(), format=pattern, errors="coerce", utc=True)
    except (ValueError, re.error) as error:
        raise InputError(f"--date-format cannot be {pattern!r} ({error})", _REMEDY) from None
    stated = "%z" in pattern.lower()
    return epoch_seconds(times.dt.tz_localize(None).to_numpy(), UTC if stated else zone), stated
