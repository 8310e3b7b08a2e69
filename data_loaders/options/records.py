"""What a record's file does not say and the user can."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from data_loaders.options.declaration import option
from data_loaders.options.kinds import Kind, as_given, number, one_of, several, stripped
from data_loaders.options.reading import TextOptions

LOWEST_RATE, HIGHEST_RATE = 0.1, 1e5
ROLES = {
    "elevation": "m, cm, mm, ft or in",
    "wind_speed": "m/s, kn, km/h or mph",
    "time": "s, ms, min or h",
}


def _by_role(given: Any) -> dict[str, list[str]]:
    """Gather NAME=VALUE pairs. A value with no name is the elevation's."""
    if isinstance(given, Mapping):
        given = [f"{name}={item}" for name, items in given.items() for item in several(items)]
    gathered: dict[str, list[str]] = {}
    for item in map(str, several(given)):
        name, value = item.split("=", 1) if "=" in item else ("elevation", item)
        role = one_of(name.strip().replace("wave_height", "elevation"), ROLES)
        gathered.setdefault(role, []).append(stripped(value))
    return gathered


@dataclass(frozen=True, kw_only=True)
class RecordReading(TextOptions):
    """Reading instrument records."""

    rate: float | None = option(None, number(LOWEST_RATE, HIGHEST_RATE, "HZ"), common=True)
    """The sampling rate [Hz] of files that have no times. If a file has times, the two must
    agree."""
    units: Mapping[str, list[str]] | None = option(
        None, Kind(_by_role, "a unit, or NAME=UNIT", "UNIT", repeats=True), "--unit", common=True
    )
    """The unit of the surface elevation (m, cm, mm, ft or in), or of another quantity, as in
    wind_speed=kn or time=ms."""
    columns: Mapping[str, list[str]] | None = option(
        None, Kind(_by_role, "NAME=HEADING", "NAME=HEADING", repeats=True), "--column", common=True
    )
    """Name the column that holds an elevation, the time or the wind_speed, by its heading or by its
    number from 1, as in elevation=2."""
    start: Any = option(None, as_given("TIME", int))
    """The time of the first sample of a single undated file, in ISO 8601, such as
    2020-01-31T06:00."""
    missing: Any = option(None, as_given("CODE", int, float, repeats=True))
    """Treat this code, such as -9, as a missing sample."""
