"""What a measured spectrum says of the sea: heights, periods, peaks and the tail."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import positive
from seastate.constants import GRAVITY
from seastate.errors import BadValue, NotEstimable
from seastate.records.spectra import Spectrum
from seastate.waves import spectral_moment


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class SeaStates:
    """One value per spectrum. Periods are NaN where a spectrum holds no energy.

    Attributes
    ----------
    hm0
        4√m0 [m].
    tp, tm10, tm01, tm02
        Peak, energy, mean and zero-crossing periods [s].
    bandwidth
        ε over the whole grid.
    hm0_cov, tm02_cov
        Sampling standard errors as shares of the value (Tucker 1957).
    """

    m0: Floats
    m1: Floats
    m2: Floats
    m4: Floats
    hm0: Floats
    tp: Floats
    tm10: Floats
    tm01: Floats
    tm02: Floats
    bandwidth: Floats
    hm0_cov: Floats
    tm02_cov: Floats


def sea_states(
    frequency: ArrayLike, density: ArrayLike, duration: float, *, dof: float = math.inf
) -> SeaStates:
    """Integrate one spectrum or many by the trapezoidal rule, with no tail added.

    Parameters
    ----------
    frequency
        Rising, evenly or not [Hz].
    density
        [m²/Hz], with frequency along the last axis.
    duration
        Length of the record of each spectrum [s], for the standard errors.
    dof
        Degrees of freedom of the densities, if known: their sampling variance inflates the errors.
    """
    f, s = np.asarray(frequency, dtype=float), np.asarray(density, dtype=float)
    if f.ndim != 1 or f.size < 2 or not (np.diff(f) > 0).all():
        raise BadValue("frequency must hold two or more values, each above the last")
    if s.shape[-1:] != f.shape:
        raise BadValue(f"density must have {f.size} values a spectrum, got shape {s.shape}")
    inverse, m0, m1, m2, m4 = (spectral_moment(f, s, order) for order in (-1, 0, 1, 2, 4))
    scale = positive("duration", duration) * (1 + 2 / dof)
    v00, v02, v22 = (spectral_moment(f, s * s, order) / scale for order in (0, 2, 4))
    peak = f[np.argmax(np.where(f > 0, s, -np.inf), axis=-1)]
    with np.errstate(divide="ignore", invalid="ignore"):
        return SeaStates(
            m0=m0,
            m1=m1,
            m2=m2,
            m4=m4,
            hm0=4 * np.sqrt(m0),
            tp=np.where(m0 > 0, 1 / peak, np.nan),
            tm10=inverse / m0,
            tm01=m0 / m1,
            tm02=np.sqrt(m0 / m2),
            bandwidth=np.sqrt(np.maximum(1 - m2**2 / (m0 * m4), 0)),
            hm0_cov=np.sqrt(v00) / (2 * m0),
            tm02_cov=np.sqrt(np.maximum(v00 / m0**2 - 2 * v02 / (m0 * m2) + v22 / m2**2, 0)) / 2,
        )


def peak_periods(spectrum: Spectrum, *, least_share: float = 0.08) -> list[float]:
    """The periods [s] of the separate wave systems, the highest peak first.

    A peak counts if the dip that parts it from a higher one is deeper than the 95% confidence
    interval is wide, and its side of the dip holds ``least_share`` of the variance. Its period is
    that of the centre of its top, weighted by the fourth power of the density.

    Parameters
    ----------
    spectrum
        An estimate from `welch` or `blackman_tukey`.
    least_share
        The least share of the variance that a wave system must hold [-].
    """
    f, s = spectrum.frequency[1:], np.maximum(spectrum.density[1:], 0)
    low, high = (limit[1:] for limit in spectrum.limits())
    if not s.any():
        return []
    padded = np.pad(s, 1)
    tops = np.flatnonzero((s > padded[:-2]) & (s >= padded[2:]) & (s > s.max() / 100))
    kept: list[int] = []
    for top in tops[np.argsort(-s[tops])]:
        if all(high[min(top, other) : max(top, other)].min() < low[top] for other in kept):
            kept.append(int(top))
    kept.sort()
    dips = [a + int(np.argmin(s[a:b])) for a, b in pairwise(kept)]
    systems = [
        (part.max(), float((part**4).sum() / (part**4 @ at)))
        for at, part in zip(np.split(f, dips), np.split(s / s.max(), dips), strict=True)
        if part.sum() * s.max() >= least_share * s.sum()
    ]
    return [period for _, period in sorted(systems, reverse=True)]


def equilibrium_level(frequency: ArrayLike, density: ArrayLike, low: float, high: float) -> float:
    """Phillips's (1958) β = (2π)⁴f⁵S/g², averaged from ``low`` to ``high`` [Hz].

    The band should lie well above the peak, in deep water, and below the Nyquist frequency.

    Parameters
    ----------
    frequency
        Frequencies [Hz].
    density
        Spectral density [m²/Hz].
    low, high
        The limits of the band [Hz].
    """
    f, s = np.asarray(frequency, dtype=float), np.asarray(density, dtype=float)
    band = (f >= low) & (f <= high)
    if np.count_nonzero(band) < 3:
        raise NotEstimable(f"under three frequencies lie between {low:.3g} and {high:.3g} Hz")
    level = (2 * np.pi) ** 4 * f[band] ** 5 * s[band] / GRAVITY**2
    return float(np.trapezoid(level, f[band]) / np.ptp(f[band]))
