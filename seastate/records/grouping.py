"""Wave grouping, and the Weibull distribution of heights that it implies (Mase et al. 1986)."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from seastate.arrays import Floats
from seastate.checks import positive
from seastate.errors import NotEstimable
from seastate.records.surface import as_series


def groupiness(elevation: ArrayLike, dt: float, peak_period: float) -> float:
    """Funke and Mansard's (1980) groupiness factor [-].

    It is the standard deviation of the smoothed η², over m0. Places where the smoothing triangle
    meets a gap or an end are left out.

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    dt
        Time between samples [s].
    peak_period
        The peak period [s], which is how far the triangle reaches either way.
    """
    square = as_series(elevation) ** 2
    reach = positive("peak_period", peak_period) / positive("dt", dt)
    if 4 * reach > square.size:
        raise NotEstimable("the record is under four peak periods long")
    triangle = 1 - np.abs(np.arange(-int(reach), int(reach) + 1)) / reach
    size = fft.next_fast_len(square.size, real=True)
    smooth = fft.irfft(fft.rfft(np.nan_to_num(square), size) * fft.rfft(triangle, size), size)
    gaps = np.cumsum(np.append(False, np.isnan(square)))
    whole = gaps[triangle.size :] == gaps[: -triangle.size]
    energy = smooth[triangle.size - 1 : square.size][whole] / triangle.sum()
    if energy.size < 2 * reach or not energy.any():
        raise NotEstimable("the stretches between gaps are too short to show groups")
    return float(energy.std() / np.nanmean(square))


def mase_shape(groupiness_factor: float) -> float:
    """The Weibull shape of the heights; 2 is Rayleigh. An empirical fit.

    Parameters
    ----------
    groupiness_factor
        The result of `groupiness` [-].
    """
    shape = 3.44 - 1.99 * groupiness_factor
    if not (groupiness_factor >= 0 and shape >= 1):
        raise NotEstimable("the groupiness lies beyond the fit")
    return shape


def weibull_height_exceedance(relative: ArrayLike, shape: float) -> Floats:
    """The probability that H/H̄ is exceeded under a Weibull distribution of this shape.

    Parameters
    ----------
    relative
        Height over the mean height [-].
    shape
        The Weibull shape [-]; 2 is Rayleigh.
    """
    scaled = math.gamma(1 + 1 / positive("shape", shape)) * np.asarray(relative, dtype=float)
    return np.asarray(np.exp(-(scaled**shape)))
