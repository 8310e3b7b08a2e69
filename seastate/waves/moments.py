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
    """∫ fⁿ S df over the last axis by the trapezoidal rule, with no tail added."""
    frequency = at_least("frequency", frequency)
    positive = frequency > 0
    weight = np.where(positive, np.where(positive, frequency, 1.0) ** order, float(order == 0))
    return np.asarray(np.trapezoid(np.asarray(density, dtype=float) * weight, frequency))


def spectral_parameters(frequency: ArrayLike, density: ArrayLike) -> SpectralParameters:
    """Summarise one spectrum, given in Hz and m²/Hz."""
    frequency, density = at_least("frequency", frequency), at_least("density", density)
    inverse, m0, m1, m2 = (float(spectral_moment(frequency, density, n)) for n in (-1, 0, 1, 2))
    if m2 <= 0:
        raise NotEstimable("the spectrum holds no energy, so it has no period")
    peak = float(frequency[np.argmax(np.where(frequency > 0, density, -1.0))])
    return SpectralParameters(
        hm0=4 * math.sqrt(m0), tp=1 / peak, te=inverse / m0, t01=m0 / m1, t02=math.sqrt(m0 / m2)
    )
