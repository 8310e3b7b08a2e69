"""The chance that a wave is a freak, in a deep long-crested sea (Kimura and Ohta).

Successive heights form a Markov chain (Kimura 1980). Heights ``h`` are in units of the mean.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.constants import STOKES_SHIFT as STOKES_SHIFT
from seastate.errors import NotEstimable
from seastate.records.direction_laws import amplitude_density, checked_kappa
from seastate.records.freak_detection import CREST_SHARE
from seastate.records.narrow_band import height_density, height_exceedance
from seastate.waves import wallops

SIGNIFICANT_PER_MEAN = 1.6
_MEAN_AMPLITUDE = math.sqrt(math.pi / 2)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(96)


@dataclass(frozen=True, slots=True, kw_only=True)
class FreakProbability:
    """Probabilities per wave, each adding a condition to the one before.

    Attributes
    ----------
    high
        Condition I.
    jump
        And at least twice the wave before.
    isolated
        Conditions I and II.
    all_three
        Conditions I, II and III, the last taken as independent of II.
    """

    high: float
    jump: float
    isolated: float
    all_three: float


def freak_probability(
    kappa: float | None = None,
    kappa2: float | None = None,
    *,
    threshold: float = 2.0,
    shift: float = STOKES_SHIFT,
    conditional: bool = False,
) -> FreakProbability:
    """Integrate the chain over all heights above ``threshold`` times H1/3.

    Parameters
    ----------
    kappa, kappa2
        Correlation parameters of successive heights, and of a crest with its trough. By default
        those of a fully developed sea, from `wallops_correlations`.
    threshold
        The least height of a freak wave over H1/3 [-].
    shift
        `stokes_shift` of the waves; 0 for a linear sea.
    conditional
        Follow the paper, whose jump up is conditional on a low wave before. That overstates the
        chain's frequency, which is the default, by about 12%.

    Notes
    -----
    The paper's recipe does not return its printed 1.98e-4, 1.06e-4 and 1.55e-5, and nothing here
    is tuned to them.
    """
    bounded("threshold", threshold, "times H1/3", at_least=1, at_most=10)
    usual = wallops_correlations()
    kappa, kappa2 = usual[0] if kappa is None else kappa, usual[1] if kappa2 is None else kappa2
    lowest = SIGNIFICANT_PER_MEAN * threshold
    h, weight = _gauss(lowest, lowest + 5)
    before, inner = _gauss(0.0, h[:, None] / 2)
    joint = (height_pair_density(before, h[:, None], kappa) * inner).sum(axis=1)
    up = joint / (1 - height_exceedance(h / 2)) if conditional else joint
    both = up * joint / height_density(h)
    return FreakProbability(
        high=float(height_exceedance(lowest)),
        jump=float(weight @ up),
        isolated=float(weight @ both),
        all_three=float(weight @ (both * crest_probability(h, kappa2, shift=shift))),
    )


def height_pair_density(first: ArrayLike, second: ArrayLike, kappa: float) -> Floats:
    """The joint density of two successive heights.

    Parameters
    ----------
    first, second
        The two heights over the mean height [-].
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    """
    a, b = (np.asarray(h, dtype=float) * _MEAN_AMPLITUDE for h in (first, second))
    return amplitude_density(a, b, kappa) * _MEAN_AMPLITUDE**2


def crest_probability(height: ArrayLike, kappa2: float, *, shift: float = STOKES_SHIFT) -> Floats:
    """The chance that a wave of this height meets condition III.

    Parameters
    ----------
    height
        The height over the mean height [-].
    kappa2
        The correlation parameter of a crest with its trough [-].
    shift
        `stokes_shift` of the waves [-]; 0 for a linear sea.
    """
    checked_kappa(kappa2, "kappa2")
    bounded("shift", shift, at_least=0, below=0.5)
    h = np.asarray(height, dtype=float)[..., None]

    def mass(lowest: float) -> Floats:
        e, weight = _gauss(lowest, 0.5)
        return np.asarray(height_pair_density(h * (1 + 2 * e), h * (1 - 2 * e), kappa2) @ weight)

    needed = CREST_SHARE - 0.5 - shift
    # The density is even in the asymmetry e, and sharpest at 0, so every integral starts there.
    beyond = mass(abs(needed)) / (2 * mass(0.0))
    return beyond if needed >= 0 else 1 - beyond


def stokes_shift(steepness: float, *, exact: bool = False) -> float:
    """How far the midpoint of a wave rises, over its height (Skjelbreia 1959).

    Parameters
    ----------
    steepness
        H/L [-], at most 1/7.
    exact
        Solve the third-order H = 2a + 3π²a³/L² instead of taking a = H/2.
    """
    bounded("steepness", steepness, at_least=0, at_most=1 / 7)
    if not exact or steepness == 0:
        return math.pi / 4 * steepness
    amplitude = 2 * math.sqrt(2) / (3 * math.pi)
    amplitude *= math.sinh(math.asinh(9 * math.pi * steepness / (4 * math.sqrt(2))) / 3)
    return math.pi * amplitude**2 / steepness


def envelope_correlation(frequency: ArrayLike, density: ArrayLike, periods: float = 1.0) -> float:
    """|∫S·exp(2πi·f·lag) df|/m0 at a lag of so many mean periods: κ at 1, and κ2 at ½.

    Parameters
    ----------
    frequency
        Frequencies [Hz].
    density
        Spectral density [m²/Hz].
    periods
        The lag, in mean zero-crossing periods [-].
    """
    f, s = np.asarray(frequency, dtype=float), np.asarray(density, dtype=float)
    m0, m2 = np.trapezoid(s, f), np.trapezoid(s * f**2, f)
    if not (m0 > 0 and m2 > 0):
        raise NotEstimable("the spectrum holds no energy")
    lag = periods * math.sqrt(m0 / m2)
    return float(abs(np.trapezoid(s * np.exp(2j * np.pi * f * lag), f)) / m0)


def wallops_correlations(slope: float = 5.0) -> tuple[float, float]:
    """κ and κ2 of a Wallops spectrum with this tail slope; κ from the paper's cut band.

    Parameters
    ----------
    slope
        The spectrum's tail falls as f^(−slope) [-], from 4 to 50.
    """
    bounded("slope", slope, at_least=4, at_most=50)
    cut = np.linspace(0.794 - 0.265 / slope, 1.354 + 1.333 / slope, 1001)
    whole = np.geomspace(0.3, 3000, 8001)
    return (
        envelope_correlation(cut, wallops(cut, 1.0, 1.0, slope)),
        envelope_correlation(whole, wallops(whole, 1.0, 1.0, slope), 0.5),
    )


def _gauss(low: float, high: Floats | float) -> tuple[Floats, Floats]:
    half = (high - low) / 2
    return low + half * (_NODES + 1), half * _WEIGHTS
