"""Length and speed of small waves on still water (Airy 1845).

Every function takes the angular frequency ``omega`` [rad/s] and the ``depth`` [m], which
broadcast. An infinite depth, the default, is deep water.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import at_least, require
from seastate.constants import GRAVITY

# Past this kd, tanh is 1 and 2kd/sinh 2kd is 0 to machine precision.
_DEEP = 25.0
_NEWTON_STEPS = 5


def wave_number(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """The wave number of linear waves.

    Parameters
    ----------
    omega
        Angular frequency ω [rad/s].
    depth
        Water depth d [m]; deep water by default.

    Returns
    -------
    ndarray
        The root k [rad/m] of the dispersion relation `ω² = g k tanh(k d)`.

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    In deep water k = ω² / g.

    >>> from seastate.waves import wave_number
    >>> round(float(wave_number(1.0)), 5)
    0.10194
    """
    deep = at_least("omega", omega) ** 2 / GRAVITY
    depth = _depth(depth)
    target = _relative_depth(deep, depth)
    felt = (target > 0) & (target < _DEEP)
    target = np.where(felt, target, 1.0)
    kd = target / np.sqrt(np.tanh(target))
    for _ in range(_NEWTON_STEPS):
        tanh = np.tanh(kd)
        kd = kd - (kd * tanh - target) / (tanh + kd * (1 - tanh**2))
    return np.where(felt, kd / depth, deep)


def wave_length(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """The wave length of linear waves.

    Parameters
    ----------
    omega
        Angular frequency ω [rad/s].
    depth
        Water depth d [m]; deep water by default.

    Returns
    -------
    ndarray
        `L = 2π / k` [m]; infinite at zero frequency.

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    A wave of 10 s is g T² / 2π long in deep water, and shorter in 10 m.

    >>> import numpy as np
    >>> from seastate.waves import wave_length
    >>> wave_length(2 * np.pi / 10, [np.inf, 10]).round(2).tolist()
    [156.13, 92.37]
    """
    with np.errstate(divide="ignore"):
        return 2 * np.pi / wave_number(omega, depth)


def phase_speed(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """The speed of the crests of linear waves.

    Parameters
    ----------
    omega
        Angular frequency ω [rad/s].
    depth
        Water depth d [m]; deep water by default.

    Returns
    -------
    ndarray
        `c = ω / k` [m/s], which is √(g d) at zero frequency.

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    In deep water c = g / ω.

    >>> from seastate.waves import phase_speed
    >>> round(float(phase_speed(1.0)), 2)
    9.81
    """
    return _phase_speed(omega, wave_number(omega, depth), _depth(depth))


def group_speed(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """The speed at which linear waves carry their energy.

    Parameters
    ----------
    omega
        Angular frequency ω [rad/s].
    depth
        Water depth d [m]; deep water by default.

    Returns
    -------
    ndarray
        `cg = (c / 2)(1 + 2kd / sinh 2kd)` [m/s].

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    A wave of 10 s has cg = g T / 4π in deep water, and is a little faster in 10 m.

    >>> import numpy as np
    >>> from seastate.waves import group_speed
    >>> group_speed(2 * np.pi / 10, [np.inf, 10]).round(2).tolist()
    [7.81, 8.07]
    """
    k, depth = wave_number(omega, depth), _depth(depth)
    twice = 2 * np.clip(_relative_depth(k, depth), 1e-12, _DEEP)
    return _phase_speed(omega, k, depth) / 2 * (1 + twice / np.sinh(twice))


def _phase_speed(omega: ArrayLike, k: Floats, depth: Floats) -> Floats:
    moving = k > 0
    speed = np.asarray(omega, dtype=float) / np.where(moving, k, 1.0)
    return np.where(moving, speed, np.sqrt(GRAVITY * depth))


def _relative_depth(k: Floats, depth: Floats) -> Floats:
    return k * np.where(k > 0, depth, 0.0)


def _depth(depth: ArrayLike) -> Floats:
    array = np.asarray(depth, dtype=float)
    return require("depth", array, array > 0, "above 0 m")
