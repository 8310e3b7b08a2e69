"""How a sea's energy spreads about its mean direction.

Angles are in radians from the mean direction and wrap round; densities are per radian.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from seastate.arrays import Floats
from seastate.checks import above, at_least
from seastate.constants import GRAVITY
from seastate.errors import BadValue

# Deep-water values of Goda and Suzuki (1975).
SMAX = {"wind sea": 10.0, "steep swell": 25.0, "low swell": 75.0}


def cosine_power(angle: ArrayLike, power: ArrayLike = 2.0) -> Floats:
    """The cosⁿ θ law of ship design, zero beyond 90° either side."""
    power = above("power", power)
    level = np.exp(gammaln(power / 2 + 1) - gammaln(power / 2 + 0.5)) / np.sqrt(np.pi)
    return np.asarray(level * np.maximum(np.cos(np.asarray(angle, dtype=float)), 0) ** power)


def cosine_2s(angle: ArrayLike, s: ArrayLike) -> Floats:
    """The cos^(2s)(θ/2) law over the whole circle (Longuet-Higgins et al. 1963)."""
    s = at_least("s", s)
    level = np.exp((2 * s - 1) * np.log(2) + 2 * gammaln(s + 1) - gammaln(2 * s + 1)) / np.pi
    return np.asarray(level * np.abs(np.cos(np.asarray(angle, dtype=float) / 2)) ** (2 * s))


def mitsuyasu_exponent(frequency: ArrayLike, peak: ArrayLike, smax: ArrayLike = 10.0) -> Floats:
    """The s of `cosine_2s` by frequency, largest at the ``peak`` frequency (same unit).

    After Mitsuyasu et al. (1975) and Goda and Suzuki (1975).
    """
    relative = at_least("frequency", frequency) / above("peak", peak)
    shape = np.minimum(relative, 1) ** 5 * np.maximum(relative, 1) ** -2.5
    return np.asarray(above("smax", smax) * shape)


def smax_from_wind(wind: ArrayLike, fetch: ArrayLike) -> Floats:
    """Smax from the wind at 10 m [m/s] and the fetch [m]; a poorly validated fit."""
    return 11.5 * _peak_number(wind, fetch) ** -2.5


def wind_exponent(frequency: ArrayLike, wind: ArrayLike, fetch: ArrayLike) -> Floats:
    """Mitsuyasu's other fit of s, from frequency [Hz], wind at 10 m [m/s] and fetch [m]."""
    peak = _peak_number(wind, fetch)
    number = 2 * np.pi * at_least("frequency", frequency) * above("wind", wind) / GRAVITY
    return 14 * np.maximum(number, peak) ** -6.7 * number**4


def normalised(density: ArrayLike, step: ArrayLike) -> Floats:
    """Rescale a law on a grid or sector (last axis; bins ``step`` rad wide) to integrate to 1."""
    density = at_least("density", density)
    total = (density * above("step", step)).sum(axis=-1, keepdims=True)
    if not (total > 0).all():
        raise BadValue("the spreading is zero at every direction of the grid")
    return np.asarray(density / total)


def _peak_number(wind: ArrayLike, fetch: ArrayLike) -> Floats:
    return 18.8 * (GRAVITY * above("fetch", fetch) / above("wind", wind) ** 2) ** -0.33
