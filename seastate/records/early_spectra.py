"""Two early fetch-limited spectra, to compare a record with. Both give m²/Hz at Hz."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import bounded, positive
from seastate.constants import FOOT, KNOT, NAUTICAL_MILE

# Both were published with an area of eight times the variance.
_AREA_PER_VARIANCE = 8


@dataclass(frozen=True, slots=True, kw_only=True)
class Darbyshire:
    """Darbyshire's (1961) sea.

    Attributes
    ----------
    development
        The fetch factor y, which rises from 0 to 1.
    height
        Root-mean-square height [m], not H1/3.
    peak_frequency
        [Hz].
    """

    development: float
    height: float
    peak_frequency: float

    def density(self, frequency: ArrayLike) -> Floats:
        """The spectrum [m²/Hz] at these frequencies [Hz]."""
        u = self.development * (np.asarray(frequency, dtype=float) - self.peak_frequency)
        width = np.sqrt(0.0085 * np.maximum(u + 0.042, 1e-300))
        peak = 23.9 * self.height**2 * self.development / _AREA_PER_VARIANCE
        return np.asarray(peak * np.exp(-np.abs(u) / width))


def darbyshire(wind_speed: float, fetch: float, *, ocean: bool = False) -> Darbyshire:
    """Darbyshire's (1961) fetch-limited sea.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    fetch
        Fetch [m].
    ocean
        Use the ocean formulas instead of the coastal ones.
    """
    knots = positive("wind_speed", wind_speed) / KNOT
    x = positive("fetch", fetch) / NAUTICAL_MILE
    y = (x**3 + 3 * x**2 + 65 * x) / (x**3 + 12 * x**2 + 260 * x + 80)
    if ocean:
        feet, period = 0.0081 * knots**2, 1.94 * math.sqrt(knots) + 2.5e-7 * knots**4
    else:
        feet, period = 0.054 * knots**1.5, 1.55 * math.sqrt(knots)
    return Darbyshire(
        development=y, height=feet * y**1.5 * FOOT, peak_frequency=1 / (period * y**0.75)
    )


def bretschneider_1959(
    frequency: ArrayLike, mean_height: float, mean_period: float, correlation: float = 0.0
) -> Floats:
    """Bretschneider's (1959) spectrum [m²/Hz].

    Parameters
    ----------
    frequency
        Frequencies [Hz].
    mean_height
        H̄ [m], which is H1/3 / 1.60.
    mean_period
        T̄ [s], which is T1/3 / √(1 + 0.60 × correlation).
    correlation
        That between the heights and lengths of single waves [-], from 0 to 1.
    """
    bounded("correlation", correlation, at_least=0, at_most=1)
    f, r = np.maximum(np.asarray(frequency, dtype=float), 1e-20), correlation
    v = 1 / (f * positive("mean_period", mean_period))
    level = 3.437 * positive("mean_height", mean_height) ** 2 / (1 + 0.273 * r**2)
    shape = (1 - r + 0.927 * r * v**2) ** 2 * v**4 / f * np.exp(-0.675 * v**4)
    return np.asarray(level * shape / _AREA_PER_VARIANCE)
