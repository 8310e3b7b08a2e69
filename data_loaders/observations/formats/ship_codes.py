"""The WMO codes that the ship formats share, as tables to index with a code.

A missing code is -1, which picks the last entry of each table: NaN.
"""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from data_loaders.observations.batch import Batch
from data_loaders.observations.table import PLATFORM_TYPES
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import KNOT

AnyCodes = NDArray[np.integer[Any]]

FLAGGED = "flagged by the source"
CUT_SHORT = "line cut short"
STRAY = "stray characters in a field"
# IMMT quality flags: doubtful, erroneous, and passed at first but failed a later check.
DISTRUSTED = b"3467"
# IMMT wave methods in which the sea's fields hold an instrument's total height.
MEASURED_SEA = b"124578"
SEA = ("sea_height", "sea_period", "sea_direction")
SWELLS = tuple(
    f"{system}_{part}"
    for system in ("swell", "swell2")
    for part in ("height", "period", "direction")
)
TOTAL = ("wave_height", "wave_period")
EITHER_UNIT = "knots or m/s, report by report"

_FIVE_KNOT_CLASSES_FROM = 1968


def _table(step: float, *, without: tuple[int, ...] = (), size: int = 100) -> Floats:
    table = np.append(np.arange(size) * step, np.nan)
    table[list(without)] = np.nan
    return table


HEIGHT = _table(0.5)
# 0 is a flat sea and 99 a confused one: neither has a period, or a direction.
PERIOD = _table(1.0, without=(0, 99))
DIRECTION = _table(10.0, without=(0, 37, 38, 99))
WIND_DIRECTION = _table(10.0, without=(0, 99))
_COURSE = _table(45.0, without=(0, 9), size=10)
_SPEED = np.array(
    [[0, *(3 * np.arange(1, 10) - 1), np.nan], [0, *(5 * np.arange(1, 10) - 2), np.nan]]
)
_WIND_UNIT = np.array([1, 1, np.nan, KNOT, KNOT, *[np.nan] * 6])
_NORTH = np.array([np.nan, 1, np.nan, -1, np.nan, -1, np.nan, 1, *[np.nan] * 3])
_EAST = np.array([np.nan, 1, np.nan, 1, np.nan, -1, np.nan, -1, *[np.nan] * 3])


def wave_system(
    name: str, direction: AnyCodes | None, period: AnyCodes, height: AnyCodes
) -> dict[str, Floats]:
    """Height [m], period [s] and direction [degrees] of the sea or a swell."""
    direction = np.full(len(height), -1) if direction is None else direction
    return {
        f"{name}_height": HEIGHT[height],
        f"{name}_period": PERIOD[period],
        f"{name}_direction": DIRECTION[direction],
    }


def movement(course: AnyCodes, speed: AnyCodes, year: ArrayLike) -> dict[str, Floats]:
    """The ship's course [degrees], and the middle of its class of speed [m/s]."""
    era = (np.asarray(year) >= _FIVE_KNOT_CLASSES_FROM).astype(np.intp)
    return {"course": _COURSE[course], "speed": (_SPEED * KNOT)[era, speed]}


def wind_speed(speed: Floats, indicator: AnyCodes) -> Floats:
    """The wind [m/s], from knots or m/s as its indicator says; NaN if it says neither."""
    return np.asarray(speed * _WIND_UNIT[indicator])


def position(quadrant: AnyCodes, lat: Floats, lon: Floats) -> dict[str, Floats]:
    """Signed degrees from unsigned ones and the quadrant of the globe."""
    return {"lat": lat * _NORTH[quadrant] + 0.0, "lon": lon * _EAST[quadrant] + 0.0}


def platform_types(names: dict[int, str], codes: AnyCodes) -> pd.Categorical:
    """Our types for a format's two-digit codes; any that it does not list has none."""
    table = np.full(101, -1, np.int8)
    table[list(names)] = [PLATFORM_TYPES.index(name) for name in names.values()]
    return pd.Categorical.from_codes(table[codes], PLATFORM_TYPES, validate=False)


def mark_totals(rows: dict[str, Any], measured: Booleans) -> None:
    """Take the sea's fields as the total where they were measured: adding swell counts it twice."""
    measured = measured & ~np.isnan(rows["sea_height"])
    if measured.any():
        rows["wave_height"] = np.where(measured, rows["sea_height"], np.nan)
        rows["wave_period"] = np.where(measured, rows["sea_period"], np.nan)
    rows["period_kind"] = visual_unless(measured)


def visual_unless(measured: Booleans) -> pd.Categorical:
    """The code does not say which period an instrument gives, so that one is left unlabelled."""
    return pd.Categorical.from_codes(-measured.astype(np.int8), ["visual"], validate=False)


def ship_batch(
    rows: dict[str, Any], lines: Integers, wind_unit: str, trusted: Booleans | bool = True
) -> Batch:
    """The reports, in which a ``trusted`` wind's direction stands in for the wind sea's."""
    wanted = np.isnan(rows["sea_direction"]) & (rows["sea_height"] > 0) & trusted
    wanted &= rows["wind_direction"] <= 360
    rows["sea_direction"] = np.where(wanted, rows["wind_direction"], rows["sea_direction"])
    note = "Where a wind sea has no direction, it is given the wind's."
    units = {"wind_speed": wind_unit, "sea_height": "half metres", "swell_height": "half metres"}
    return Batch(rows, lines, units=units, notes=[note] if wanted.any() else [])
