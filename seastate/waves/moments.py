"""Heights and periods from a tabulated spectrum."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import at_least
from seastate.errors import NotEstimable


@dataclass(frozen=True, slots=True, kw_only=True)
class SpectralParameters:
    """Hm0 = 4√m0 [m], and the periods [s] Tp, Te = m₋₁/m0, T01 = m0/m1 and T02 = √(m0/m2)."""

    hm0: float
    tp: float
    te: float
    t01: float
    t02: float


def spectral_moment(frequency: ArrayLike, density: ArrayLike, order: float) -> Floats:
    """A moment of a tabulated spectrum, by the trapezoidal rule and with no tail added.

    Parameters
    ----------
    frequency
        Rising frequencies f [Hz].
    density
        Spectral density S [m²/Hz], with frequency along the last axis.
    order
        The order n.

    Returns
    -------
    ndarray
        `mₙ = ∫ fⁿ S df` [m²·Hzⁿ].

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    >>> from seastate.waves import spectral_moment
    >>> round(float(spectral_moment([0.1, 0.2], [10, 10], 1)), 3)
    0.15
    """
    frequency = at_least("frequency", frequency)
    positive = frequency > 0
    weight = np.where(positive, np.where(positive, frequency, 1.0) ** order, float(order == 0))
    return np.asarray(np.trapezoid(np.asarray(density, dtype=float) * weight, frequency))


def spectral_parameters(frequency: ArrayLike, density: ArrayLike) -> SpectralParameters:
    """The significant height and the periods of one tabulated spectrum.

    Parameters
    ----------
    frequency
        Rising frequencies [Hz].
    density
        Spectral density [m²/Hz].

    Returns
    -------
    SpectralParameters
        `Hm0 = 4√m₀` [m], and the periods [s] Tp, `Te = m₋₁/m₀`, `T01 = m₀/m₁` and `T02 = √(m₀/m₂)`.

    References
    ----------
    - Holthuijsen 2007, Waves in Oceanic and Coastal Waters, Cambridge University Press.

    Examples
    --------
    A Pierson-Moskowitz sea has Tp = 1.408 T02.

    >>> import numpy as np
    >>> from seastate.waves import pierson_moskowitz, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> sea = spectral_parameters(f, pierson_moskowitz(f, hs=4, tp=14.08))
    >>> round(sea.hm0, 2), round(sea.t02, 2)
    (4.0, 10.0)
    """
    frequency, density = at_least("frequency", frequency), at_least("density", density)
    inverse, m0, m1, m2 = (float(spectral_moment(frequency, density, n)) for n in (-1, 0, 1, 2))
    if m2 <= 0:
        raise NotEstimable("the spectrum holds no energy, so it has no period")
    peak = float(frequency[np.argmax(np.where(frequency > 0, density, -1.0))])
    return SpectralParameters(
        hm0=4 * math.sqrt(m0), tp=1 / peak, te=inverse / m0, t01=m0 / m1, t02=math.sqrt(m0 / m2)
    )
