"""Latitudes and longitudes, in degrees."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seastate.checks import require
from seastate.geodesy import wrap_longitude as wrap_longitude


class Box(NamedTuple):
    """Limits [degrees] that do not cross 180°, so that ``west <= east``."""

    south: float
    north: float
    west: float
    east: float


def check_positions(lat: ArrayLike, lon: ArrayLike) -> None:
    """Refuse what cannot be a position. Longitudes may run on to ±540°, as map editors write."""
    for name, values, limit in (("latitude", lat, 90), ("longitude", lon, 540)):
        numbers = np.asarray(values, float)
        rule = f"from -{min(limit, 180)} to {min(limit, 360)} degrees"
        require(f"a {name}", numbers, np.abs(numbers) <= limit, rule)


def latitude_text(lat: float) -> str:
    """``33.9°S``."""
    return f"{abs(round(lat, 2)):g}°{'N' if lat > 0 else 'S' if lat < 0 else ''}"


def longitude_text(lon: float) -> str:
    """``151.2°E``."""
    east = float(wrap_longitude(round(lon, 2)))
    return f"{abs(east):g}°{'' if east in (0, -180) else 'E' if east > 0 else 'W'}"
