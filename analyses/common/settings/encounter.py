"""The options for the seas met along ships' tracks."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import Kind, as_given, named, number, stripped, text

_HOURS = {"": 1, "h": 1, "min": 1 / 60, "m": 1 / 60, "s": 1 / 3600, "d": 24}
_READ = ("wave_height", "wave_period", "wave_direction", "wind_speed", "wind_direction")


def _step(value: Any) -> float:
    text = f"{value.total_seconds()}s" if hasattr(value, "total_seconds") else str(value)
    size, unit = re.findall(r"^([\d.]+) ?([a-z]*)$", text.strip().lower())[0]
    return float(number(60, 86_400).check(round(float(size) * _HOURS[unit] * 3600))) / 3600


def _variables(value: Any) -> dict[str, str]:
    return {column: stripped(name) for column, name in named(value, _READ).items()}


@dataclass(frozen=True, kw_only=True)
class GridChoice(Options):
    """The wave hindcast."""

    grid: Any = option(None, as_given("FILE", repeats=True), common=True)
    """The wave hindcast's files, folders or patterns, in netCDF, GRIB or Zarr. Without it, the
    area, dates and variables to order are printed."""
    grid_variables: Mapping[str, str] = option(
        dict,
        Kind(_variables, "NAME=VARIABLE, such as wave_height=Hsig", "NAME=VARIABLE", repeats=True),
        "--grid-variable",
    )
    """Name the grid's variable that holds a quantity, where it is not recognised, as in
    wave_height=Hsig. The variable none leaves the quantity out."""


@dataclass(frozen=True, kw_only=True)
class EncounterSettings(Options):
    """The seas met along tracks."""

    step: float = option(
        1.0, Kind(_step, "from 1min to 24h, such as 1h or 30min", "TIME"), common=True
    )
    """The time step [hours] to which the tracks are interpolated, also written as 1h or 30min."""
    max_gap_hours: float | None = option(None, number(0.01, 240, "HOURS"), "--max-gap")
    """Do not interpolate between position fixes that are further apart than this [hours]. By
    default it is 2.5 times each ship's usual interval, within 6 to 36 hours."""
    min_speed: float = option(0.5, number(0, 20, "KNOTS"))
    """Leave out the time when a ship is slower than this [knots], as in port or at anchor."""
    high_sea: float | None = option(None, number(0.1, 20, "METRES"))
    """Measure heavy-weather avoidance above this significant wave height [m]. By default it is the
    height that the tracks would have met 5% of the time."""
    climate: str = option("iacs-rec34-rev2", text("NAME"))
    """The standard wave climate with which each ship's load and fatigue damage are compared:
    iacs-rec34-rev1 or iacs-rec34-rev2."""
    scheduler: str | None = option(None, text("ADDRESS"))
    """Read the grid on the workers of the Dask scheduler at this address."""
