"""The WMO codes that the ship formats share, as tables to index with a code.

A missing code is -1, which picks the last entry of each table: NaN.
"""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from data_loaders.observations.batch import Batch
from data_loaders.observations.table import PERIOD_KINDS, PLATFORM_TYPES, labels, recode
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import KNOT

AnyCodes = NDArray[np.integer[Any]]

FLAGGED = "flagged by the source"
CUT_SHORT = "line cut short"
STRAY = "stray characters in a field"
# IMMT quality flags: doubtful, erroneous, and passed at first but failed a later check.
DISTRUSTED = b"3467"
SEA = ("sea_height", "sea_period", "sea_direction")
FIRST_SWELL = ("swell_height", "swell_period", "swell_direction")
SWELLS = (*FIRST_SWELL, "swell2_height", "swell2_period", "swell2_direction")
TOTAL = ("wave_height", "wave_period")
EITHER_UNIT = "knots or m/s, report by report"
BUOY_NUMBER = r"\d{5}|\d{7}"
# The WMO's areas 41 to 48, and those of Hawaii and Guam.
NORTH_AMERICAN_BUOY = r"(?:4\d|5[12])\d{3}(?:\d\d)?"

_FIVE_KNOT_CLASSES_FROM = 1968
# Wave methods: an instrument gave the total in the sea's fields, or gave sea and swell apart.
_TOTAL_MEASURED, _MEASURED_APART = (2, 5, 8), (1, 4, 7)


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
# Positions in WIND_METHODS. Indicators 2 and 5 to 8 are IMMA's, whose 6 leaves the method open.
_WIND_METHOD = np.array([0, 1, 0, 0, 1, 0, -1, 1, 1, *[-1] * 92], np.int8)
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


def wind_method(speed: Floats, indicator: AnyCodes) -> pd.Categorical:
    """Whether each wind was estimated or measured, as its indicator says."""
    return labels("wind_method", np.where(np.isnan(speed), np.int8(-1), _WIND_METHOD[indicator]))


def position(quadrant: AnyCodes, lat: Floats, lon: Floats) -> dict[str, Floats]:
    """Signed degrees from unsigned ones and the quadrant of the globe."""
    return {"lat": lat * _NORTH[quadrant] + 0.0, "lon": lon * _EAST[quadrant] + 0.0}


def platform_types(names: dict[int, str], codes: AnyCodes) -> pd.Categorical:
    """Our types for a format's two-digit codes; any that it does not list has none."""
    table = np.full(101, -1, np.int8)
    table[list(names)] = [PLATFORM_TYPES.index(name) for name in names.values()]
    return pd.Categorical.from_codes(table[codes], PLATFORM_TYPES, validate=False)


def has_name(ids: pd.Categorical, pattern: str) -> Booleans:
    """Whether each report's id is of this form."""
    matches = np.asarray(ids.categories.astype("str").str.fullmatch(pattern), bool)
    return np.asarray(np.append(matches, False)[ids.codes])


def mark_totals(rows: dict[str, Any], method: AnyCodes, unmanned: Booleans) -> Booleans:
    """Take the sea's fields as the total where they hold it: adding swell would count it twice.

    Returns the reports whose waves come from an instrument.
    """
    apart = np.isin(method, _MEASURED_APART)
    total = (np.isin(method, _TOTAL_MEASURED) | unmanned) & ~apart & ~np.isnan(rows["sea_height"])
    if total.any():
        rows["wave_height"] = np.where(total, rows["sea_height"], np.nan)
        rows["wave_period"] = np.where(total, rows["sea_period"], np.nan)
    return np.asarray(total | apart)


def label_periods(
    rows: dict[str, Any], measured: Booleans, sends_peak: Booleans, options: ReadingOptions
) -> list[str]:
    """Label the periods, and return the notes. The code does not say which an instrument gives."""
    kinds = np.where(measured, np.int8(-1), np.int8(PERIOD_KINDS.index("visual")))
    peak = sends_peak & ~np.isnan(rows.get("wave_period", np.nan)) & (not options.period_kind)
    kinds[peak] = PERIOD_KINDS.index("tp")
    rows["period_kind"] = labels("period_kind", kinds)
    note = Assumption(
        "The period from North American buoys and stations is taken as the peak period (tp), "
        "which NDBC sends. If it is another, add --period-kind."
    )
    return [note] if peak.any() else []


def ship_batch(
    rows: dict[str, Any], lines: Integers, wind_unit: str, trusted: Booleans | bool = True
) -> Batch:
    """The reports, in which a ``trusted`` wind's direction stands in for the wind sea's."""
    # In other tables "ship" may well be the name of one.
    if "ship" in (names := rows["platform"].categories):
        rows["platform"] = recode(rows["platform"], ["SHIP" if n == "ship" else n for n in names])
    wanted = np.isnan(rows["sea_direction"]) & (rows["sea_height"] > 0) & trusted
    wanted &= rows["wind_direction"] <= 360
    rows["sea_direction"] = np.where(wanted, rows["wind_direction"], rows["sea_direction"])
    note = "Where a wind sea has no direction, it is given the wind's."
    units = {"wind_speed": wind_unit, "sea_height": "half metres", "swell_height": "half metres"}
    return Batch(rows, lines, units=units, notes=[note] if wanted.any() else [])
