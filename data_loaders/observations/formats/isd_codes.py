"""What the fixed-width and CSV forms of NOAA's Integrated Surface Database share."""

from typing import Any

import numpy as np
import pandas as pd

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.fixed_width import Columns
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.observations.table import labels, recode
from seastate.arrays import Integers

_SUSPECT_OR_WRONG = b"2367"
_PLATFORMS = {"FM-13": "ship", "FM-18": "buoy"}


def wind_batch(
    rows: dict[str, Any],
    lines: Integers,
    report_type: pd.Categorical,
    wind: Columns,
    places: tuple[int, int, int, int, int],
) -> Batch:
    """Add the wind, whose direction, its quality, type, speed and its quality start at `places`."""
    direction_at, direction_quality, kind, speed_at, speed_quality = places
    direction = wind.number(direction_at, direction_at + 2)
    speed = wind.number(speed_at, speed_at + 3, per=10)
    is_missing, is_calm = speed == 999.9, wind.among(kind, b"C")
    rows["wind_speed"] = np.where(is_missing, np.where(is_calm, 0.0, np.nan), speed)
    rows["wind_direction"] = np.where((direction == 999) | is_calm, np.nan, direction)
    types = [_PLATFORMS.get(name, "land") for name in report_type.categories]
    rows["platform_type"] = recode(report_type, types)
    if (beaufort := wind.among(kind, b"AB") & ~is_missing).any():
        rows["wind_method"] = labels("wind_method", np.where(beaufort, 0, -1))
    batch = Batch(rows, lines, units={"wind_speed": "0.1 m/s"})
    if (is_missing & is_calm).any():
        batch.notes.append("A calm that is written without a speed counts as 0 m/s.")
    batch.flag("wind_speed", wind.among(speed_quality, _SUSPECT_OR_WRONG), FLAGGED)
    batch.flag("wind_direction", wind.among(direction_quality, _SUSPECT_OR_WRONG), FLAGGED)
    return batch
