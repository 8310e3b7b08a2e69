"""Heights and periods of a narrow-band sea (Longuet-Higgins 1952; Bretschneider 1959)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import bounded, positive

# Hrms over H1/3.
_RMS_PER_SIGNIFICANT = 0.70632


def height_density(relative: ArrayLike) -> Floats:
    """The Rayleigh density of H/H̄.

    Parameters
    ----------
    relative
        Height over the mean height [-].

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.
    """
    x = np.maximum(np.asarray(relative, dtype=float), 0)
    return np.asarray(np.pi / 2 * x * height_exceedance(x))


def height_exceedance(relative: ArrayLike) -> Floats:
    """The Rayleigh probability that H/H̄ is exceeded.

    Parameters
    ----------
    relative
        Height over the mean height [-].

    Returns
    -------
    ndarray
        `exp(−π x² / 4)` [-].

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.
    """
    return np.asarray(np.exp(-np.pi / 4 * np.maximum(np.asarray(relative, dtype=float), 0) ** 2))


def period_density(relative: ArrayLike) -> Floats:
    """Bretschneider's density of T/T̄, for a wind sea with one peak.

    Parameters
    ----------
    relative
        Period over the mean period [-].
    """
    tau = np.maximum(np.asarray(relative, dtype=float), 0)
    return np.asarray(2.7 * tau**3 * period_exceedance(tau))


def period_exceedance(relative: ArrayLike) -> Floats:
    """Bretschneider's probability that T/T̄ is exceeded.

    Parameters
    ----------
    relative
        Period over the mean period [-].
    """
    return np.asarray(np.exp(-0.675 * np.maximum(np.asarray(relative, dtype=float), 0) ** 4))


def mean_of_highest(one_in: float, sigma: float = 1.0) -> float:
    """The mean H1/N of the highest 1/N of Rayleigh heights.

    Parameters
    ----------
    one_in
        N: 3 gives the significant height, and 1 the mean.
    sigma
        Standard deviation σ of the elevation [m].

    Returns
    -------
    float
        `√8 σ (√ln N + (N √π / 2) erfc(√ln N))` [m].

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.

    Examples
    --------
    >>> from seastate.records import mean_of_highest
    >>> round(mean_of_highest(3), 3)
    4.004
    """
    bounded("one_in", one_in, at_least=1)
    root = math.sqrt(math.log(one_in))
    return math.sqrt(8) * sigma * (root + one_in * math.sqrt(math.pi) / 2 * math.erfc(root))


@dataclass(frozen=True, slots=True, kw_only=True)
class EnergyHeights:
    """Heights [m] that follow from a spectrum's energy value E = 2·m0 [m²]."""

    energy: float
    mean: float
    third: float
    tenth: float


def energy_heights(m0: float) -> EnergyHeights:
    """H̄, H1/3 and H1/10 [m] of a narrow-band sea.

    Parameters
    ----------
    m0
        Variance of the elevation [m²].
    """
    sigma = math.sqrt(positive("m0", m0))
    mean, third, tenth = (mean_of_highest(one_in, sigma) for one_in in (1, 3, 10))
    return EnergyHeights(energy=2 * m0, mean=mean, third=third, tenth=tenth)


@dataclass(frozen=True, slots=True, kw_only=True)
class HighestWave:
    """Hmax/H1/3 among ``waves`` independent Rayleigh heights."""

    waves: float
    mode: float
    mean: float

    def exceeded_with(self, probability: float) -> float:
        """The ratio that this share of such records exceeds."""
        bounded("probability", probability, above=0, below=1)
        log_count = math.log(self.waves / -math.log1p(-probability))
        return _RMS_PER_SIGNIFICANT * math.sqrt(max(log_count, 0))


def highest_wave(waves: float) -> HighestWave:
    """The distribution of the highest of many waves (asymptotic; good from some tens of waves).

    Parameters
    ----------
    waves
        The number n of waves.

    Returns
    -------
    HighestWave
        Hmax / H1/3 [-], whose mode is `0.706 √ln n`.

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.
    """
    bounded("waves", waves, above=1)
    root = math.sqrt(math.log(waves))
    return HighestWave(
        waves=waves,
        mode=_RMS_PER_SIGNIFICANT * root,
        mean=_RMS_PER_SIGNIFICANT * (root + np.euler_gamma / (2 * root)),
    )


def beat_period(first: float, second: float) -> float:
    """The period [s] of the envelope of two wave trains; it holds two groups.

    Parameters
    ----------
    first, second
        The trains' periods [s].
    """
    difference = abs(positive("first", first) - positive("second", second))
    return 2 * first * second / difference if difference else math.inf
