"""What a record's file does not say and the user can."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.records.dates import epoch_seconds
from data_loaders.text.units import Unit, unit_named
from data_loaders.text.zones import Zone
from seastate.constants import FOOT

ROLES = {
    "elevation": "m, cm, mm, ft or in",
    "wind_speed": "m/s, kn, km/h or mph",
    "time": "s, ms, min or h",
}
_DIMENSIONS = {"elevation": "length", "wind_speed": "speed", "time": "time"}
# What a record may be in, and a table of observations never is.
_MORE_UNITS = {
    (unit.dimension, spelling): unit
    for unit, spellings in (
        (Unit("in", "length", FOOT / 12), "in inch inches"),
        (Unit("ms", "time", 1e-3), "ms msec millis milliseconds"),
        (Unit("min", "time", 60), "min minutes"),
        (Unit("h", "time", 3600), "h hr hours"),
    )
    for spelling in spellings.split()
}
LOWEST_RATE, HIGHEST_RATE = 0.1, 1e5
Named = str | Iterable[str] | Mapping[str, str | Iterable[str]] | None


@dataclass(frozen=True, kw_only=True)
class RecordOptions:
    """The keyword arguments of `load_records`, checked."""

    rate: float | None
    units: dict[str, Unit]
    columns: dict[str, list[str]]
    start: pd.Timestamp | None
    zone: Zone | None
    date_format: str | None
    missing: tuple[float, ...]
    platform: str | None


def checked_rate(rate: float | None) -> float | None:
    if rate is not None and not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise InputError(
            f"--rate cannot be {rate:g}",
            f"Give samples a second (Hz), from {LOWEST_RATE:g} to {HIGHEST_RATE:g}.",
        )
    return rate


def unit_of(role: str, text: str) -> Unit | None:
    """The unit that the text names, if it is one for an elevation, a wind speed or a time."""
    unit = _MORE_UNITS.get((_DIMENSIONS[role], text.lower())) or unit_named(text)
    return unit if unit and unit.dimension == _DIMENSIONS[role] else None


def is_unit(text: str) -> bool:
    return any(unit_of(role, text) for role in ROLES)


def checked_units(units: Named) -> dict[str, Unit]:
    checked = {}
    for role, (*_, text) in by_name("--unit", units).items():
        if not (unit := unit_of(role, text)):
            raise InputError(f"{text!r} is no unit of {role}", f"Give one such as {ROLES[role]}.")
        checked[role] = unit
    return checked


def by_name(option: str, given: Named) -> dict[str, list[str]]:
    """Gather NAME=VALUE pairs. A value with no name is the elevation's."""
    if isinstance(given, Mapping):
        given = [f"{name}={item}" for name, items in given.items() for item in _several(items)]
    gathered: dict[str, list[str]] = {}
    for item in _several(given):
        name, sign, value = item.partition("=")
        name, value = (name.strip(), value) if sign else ("elevation", name)
        name = "elevation" if name == "wave_height" else name
        if name not in ROLES or not value.strip():
            raise InputError(
                f"{option} cannot be {item!r}", f"Give NAME=VALUE for one of: {', '.join(ROLES)}."
            )
        gathered.setdefault(name, []).append(value.strip())
    return gathered


def checked_missing(codes: str | float | Iterable[str | float] | None) -> tuple[float, ...]:
    """The numeric codes. Any text counts as missing already."""
    values = pd.to_numeric(
        pd.Series([code.rpartition("=")[2] for code in _several(codes)]), "coerce"
    )
    return tuple(value for value in values if math.isfinite(value))


def checked_start(start: object, zone: Zone | None) -> pd.Timestamp | None:
    if start is None:
        return None
    time = pd.to_datetime(str(start), format="ISO8601", errors="coerce")
    if pd.notna(time) and not time.tz:
        time = pd.to_datetime(
            epoch_seconds(np.array([time.asm8]), zone)[0] * 1e6, unit="us", utc=True
        )
    if pd.isna(time) or not 1800 < time.year < 2200:
        raise InputError(f"--start cannot be {start!r}", "Give a time such as 2020-01-31T12:00.")
    return time.tz_convert("UTC")


def _several(value: object) -> list[str]:
    if value is None:
        return []
    is_one = isinstance(value, str) or not isinstance(value, Iterable)
    return [str(value)] if is_one else [str(item) for item in value]  # type: ignore[attr-defined]
