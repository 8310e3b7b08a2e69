"""Local maxima and spectral bandwidth (Cartwright and Longuet-Higgins 1956)."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.errors import NotEstimable
from seastate.records.surface import as_series, parabolic_peak
from seastate.waves import spectral_moment


def local_maxima(elevation: ArrayLike) -> Floats:
    """Every local maximum [m], negative ones included, refined by a parabola.

    A level top counts once, and none is found beside a gap (NaN).

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    """
    series = as_series(elevation)
    step = np.diff(series)
    moves = np.flatnonzero(step != 0)
    tops = moves[:-1][(step[moves[:-1]] > 0) & (step[moves[1:]] < 0)] + 1
    return parabolic_peak(series, tops)[0]


def maxima_density(xi: ArrayLike, bandwidth: float) -> Floats:
    """Density of the maxima of a Gaussian sea at ξ = maximum/σ.

    Rayleigh at a bandwidth of 0, and Gaussian at 1.

    Parameters
    ----------
    xi
        The maximum over the elevation's standard deviation [-].
    bandwidth
        The spectral bandwidth ε [-], from 0 to 1.
    """
    x, q = np.asarray(xi, dtype=float), _regularity(bandwidth)
    rayleigh = x * np.exp(-(x**2) / 2)
    if bandwidth == 0:
        return np.asarray(np.maximum(rayleigh, 0))
    ripple = bandwidth * np.exp(-((x / bandwidth) ** 2) / 2) / math.sqrt(2 * math.pi)
    return np.asarray(ripple + q * rayleigh * ndtr(q * x / bandwidth))


def mean_maximum(bandwidth: float) -> float:
    """The mean of all maxima, in units of σ.

    Parameters
    ----------
    bandwidth
        The spectral bandwidth ε [-], from 0 to 1.
    """
    return _regularity(bandwidth) * math.sqrt(math.pi / 2)


def negative_maxima_share(bandwidth: float) -> float:
    """The share of the maxima that lie below still water.

    Parameters
    ----------
    bandwidth
        The spectral bandwidth ε [-], from 0 to 1.
    """
    return (1 - _regularity(bandwidth)) / 2


def bandwidth_from_counts(crossings: float, maxima: float) -> float:
    """ε = √(1 − (Nz/Nc)²), from the numbers (or rates) of up-crossings and of maxima.

    Parameters
    ----------
    crossings, maxima
        Nz and Nc, both as counts or both as rates [1/s].
    """
    if not (crossings > 0 and maxima > 0):
        raise NotEstimable("the record has no crossing or no maximum")
    # A record cut between a crossing and its crest has one crossing too many.
    return math.sqrt(max(1 - (crossings / maxima) ** 2, 0))


def bandwidth_from_spectrum(
    frequency: ArrayLike, density: ArrayLike, *, low: float = 0.0, threshold: float = 0.0
) -> tuple[float, float, float]:
    """ε = √(1 − m2²/(m0·m4)), and the lowest and highest frequency [Hz] used.

    Parameters
    ----------
    frequency, density
        [Hz], [m²/Hz].
    low
        Where the band starts [Hz].
    threshold
        Keep only the range over which the density reaches this [m²/Hz]. Without one the result
        mostly reflects the sampling rate.
    """
    f, s = np.asarray(frequency, dtype=float), np.maximum(np.asarray(density, dtype=float), 0)
    kept = np.flatnonzero((f >= low) & (s >= threshold))
    if kept.size < 2 or not s[kept[1:]].any():
        raise NotEstimable("under two frequencies of the spectrum reach the threshold")
    band = slice(kept[0], kept[-1] + 1)
    m0, m2, m4 = (float(spectral_moment(f[band], s[band], order)) for order in (0, 2, 4))
    return math.sqrt(max(1 - m2**2 / (m0 * m4), 0)), float(f[kept[0]]), float(f[kept[-1]])


def _regularity(bandwidth: float) -> float:
    bounded("bandwidth", bandwidth, at_least=0, at_most=1)
    return math.sqrt(1 - bandwidth**2)
