"""Wave energy travels along great circles."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.geodesy import METRES_PER_DEGREE


def great_circle_rates(
    group_speed: ArrayLike, latitude: ArrayLike, heading: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    """Rates of latitude, longitude and heading [degrees/s] of waves on a sphere.

    Parameters
    ----------
    group_speed
        Group speed [m/s].
    latitude
        Latitude [degrees north].
    heading
        Where the waves go [degrees true].
    """
    rate = np.asarray(group_speed, dtype=float) / METRES_PER_DEGREE
    phi, theta = np.radians(latitude), np.radians(heading)
    eastward = rate * np.sin(theta)
    return rate * np.cos(theta), eastward / np.cos(phi), eastward * np.tan(phi)
