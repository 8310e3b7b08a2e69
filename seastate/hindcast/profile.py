"""The logarithmic wind profile over the sea, in neutral air."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import require
from seastate.errors import BadValue

_HEIGHTS = (0.5, 300.0)
_TOLERANCE = 1e-10
_MOST_ITERATIONS = 200


def drag_coefficient(wind_speed: ArrayLike) -> Floats:
    """Drag coefficient of the sea [-] under a wind at 10 m [m/s], after Wu (1982).

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    """
    return np.asarray((0.8 + 0.065 * np.maximum(np.asarray(wind_speed, dtype=float), 7.5)) * 1e-3)


def friction_velocity(wind_speed: ArrayLike, *, drag: float | None = None) -> Floats:
    """Friction velocity [m/s] of a wind at 10 m [m/s]; ``drag`` replaces Wu's coefficient.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    drag
        A fixed drag coefficient [-]; by default that of Wu (1982).
    """
    speed = np.asarray(wind_speed, dtype=float)
    return np.asarray(np.sqrt(_drag(speed, drag)) * speed)


def wind_at_height(
    wind_speed: ArrayLike, height: ArrayLike, *, drag: float | None = None
) -> Floats:
    """Mean wind [m/s] at a height [m], from the wind at 10 m [m/s].

    ``U (1 + 5.75 sqrt(Cd) log10(z / 10))``, with Wu's ``Cd`` unless ``drag`` gives one.
    It holds in the lowest tens of metres.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    height
        Height z above the sea [m], from 0.5 to 300.
    drag
        A fixed drag coefficient [-]; by default that of Wu (1982).
    """
    speed = np.asarray(wind_speed, dtype=float)
    return np.asarray(speed * (1 + np.sqrt(_drag(speed, drag)) * _log_height(height)))


def reduce_to_10m(wind_speed: ArrayLike, height: ArrayLike, *, drag: float | None = None) -> Floats:
    """Mean wind at 10 m from the wind at another height: the inverse of `wind_at_height`.

    Parameters
    ----------
    wind_speed : array_like
        Measured mean wind [m/s]. NaN stays NaN.
    height : array_like
        Height of the anemometer above the sea [m], from 0.5 to 300. NaN gives NaN.
    drag : float, optional
        A fixed drag coefficient, such as 0.0026 for winds from 15 m/s. By default that of
        Wu (1982), which grows with the wind.

    Returns
    -------
    ndarray
        Wind at 10 m [m/s]; NaN where no profile fits (50 m/s at 0.5 m, say).

    Examples
    --------
    >>> round(float(reduce_to_10m(10.0, 4.0)), 3)
    10.977
    """
    measured = np.asarray(wind_speed, dtype=float)
    log_height = _log_height(height)
    speed = measured
    for _ in range(_MOST_ITERATIONS):
        ratio = 1 + np.sqrt(_drag(speed, drag)) * log_height
        previous, speed = speed, measured / np.where(ratio > 1 / 3, ratio, np.nan)
        if not np.any(np.abs(speed - previous) > _TOLERANCE):
            break
    return speed


def _drag(speed: Floats, drag: float | None) -> Floats:
    if drag is None:
        return drag_coefficient(speed)
    if not 0 < drag <= 0.01:
        raise BadValue(f"drag must be above 0 and at most 0.01 (0.0026 is usual), got {drag}")
    return np.asarray(drag)


def _log_height(height: ArrayLike) -> Floats:
    metres = np.asarray(height, dtype=float)
    low, high = _HEIGHTS
    outside = (metres < low) | (metres > high)
    require("the wind's height", metres, ~outside, f"from {low:g} to {high:g} m")
    return np.asarray(5.75 * np.log10(metres / 10))
