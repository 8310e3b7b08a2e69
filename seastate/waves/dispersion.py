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
    """The root k [rad/m] of ω² = g k tanh(k d)."""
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
    """Distance between crests [m]; infinite at zero frequency."""
    with np.errstate(divide="ignore"):
        return 2 * np.pi / wave_number(omega, depth)


def phase_speed(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """Speed of the crests [m/s]; √(g d) at zero frequency."""
    return _phase_speed(omega, wave_number(omega, depth), _depth(depth))


def group_speed(omega: ArrayLike, depth: ArrayLike = math.inf) -> Floats:
    """Speed of the energy [m/s]: (c/2)(1 + 2kd/sinh 2kd)."""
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
