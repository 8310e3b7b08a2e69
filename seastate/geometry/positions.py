"""Latitudes and longitudes, in degrees."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import require
from seastate.geodesy import wrap_longitude as wrap_longitude


class Box(NamedTuple):
    """Limits [degrees] with ``west <= east``."""

    south: float
    north: float
    west: float
    east: float


def box_around(lat: Floats, lon: Floats) -> Box:
    """The narrowest box that holds these positions. Its ``east`` is past 180° if it crosses that.

    Examples
    --------
    >>> box_around(np.array([10.0, 20.0]), np.array([170.0, -170.0]))
    Box(south=10.0, north=20.0, west=170.0, east=190.0)
    """
    lon = np.sort(wrap_longitude(lon))
    free = np.diff(lon, append=lon[0] + 360)
    west = float(lon[(free.argmax() + 1) % len(lon)])
    return Box(float(lat.min()), float(lat.max()), west, west + 360 - float(free.max()))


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
