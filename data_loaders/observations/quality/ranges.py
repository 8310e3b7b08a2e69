"""Values that no sea, wind or ship can have."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.series import column
from data_loaders.observations.table import SYSTEMS

_REASON = "impossible value"
_ABOVE_ZERO = np.nextafter(0, 1)
# The highest significant height yet measured is about 20 m.
_WAVES = {"height": (0, 22), "period": (_ABOVE_ZERO, 35), "direction": (0, 360)}
RANGES = {
    "lat": (-90, 90),
    "lon": (-180, 180),
    "wind_speed": (0, 80),
    "wind_direction": (0, 360),
    "course": (0, 360),
    "speed": (0, 30),
    **{f"{name}_{part}": limits for name in ("wave", *SYSTEMS) for part, limits in _WAVES.items()},
}


def drop_impossible(batch: Batch) -> None:
    for name, (low, high) in RANGES.items():
        if name in batch.rows:
            values = column(batch, name)
            names = ("lat", "lon") if name in ("lat", "lon") else name
            batch.drop_values(names, (values < low) | (values > high), _REASON)
