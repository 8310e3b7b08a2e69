"""One-sided variance spectra of deep-water seas.

Every spectrum takes ``frequency`` in Hz and gives m²/Hz, or with ``unit="rad/s"`` takes rad/s and
gives m²·s/rad. It is zero at zero frequency. Frequency and parameters broadcast. ``hs`` is
Hm0 = 4√m0 [m] and ``tp`` the peak period [s]; ``h13`` [m] and ``t13`` [s] are the mean height and
period of the highest third of the waves, which the coastal-engineering forms start from.
"""

import math
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from seastate.arrays import Floats
from seastate.checks import above, at_least, one_of
from seastate.constants import GRAVITY

FrequencyUnit = Literal["hz", "rad/s"]
_PER_HZ = {"hz": 1.0, "rad/s": 2 * math.pi}
# The spectral moment that defines each kind of mean period.
PERIOD_ORDERS = {"tz": 2, "visual": 2, "tm01": 1, "tm10": -1}


def pierson_moskowitz(
    frequency: ArrayLike, hs: ArrayLike, tp: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """The two-parameter Pierson-Moskowitz (Bretschneider, ITTC) spectrum of ship design."""
    return wallops(frequency, hs, tp, 5.0, unit=unit)


def pierson_moskowitz_wind(
    frequency: ArrayLike, wind: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """The fully developed sea under a ``wind`` [m/s] at 19.5 m (Pierson and Moskowitz 1964)."""
    cutoff = 0.74 * (GRAVITY / (2 * np.pi * above("wind", wind))) ** 4
    return _power_law(frequency, unit, 0.0081 * GRAVITY**2 / (2 * np.pi) ** 4, cutoff)


def mitsuyasu(
    frequency: ArrayLike, wind: ArrayLike, fetch: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """The fetch-limited type II spectrum (Mitsuyasu 1971).

    ``wind`` is at 10 m [m/s] and ``fetch`` in m. The drag coefficient behind it holds from
    15 m/s up, and the fit to a dimensionless fetch gF/u*² of about 10⁷.
    """
    friction = math.sqrt(0.0026) * above("wind", wind)
    reach = GRAVITY * above("fetch", fetch) / friction**2
    cutoff = 1.25 * reach**-1.32 * (GRAVITY / friction) ** 4
    return _power_law(frequency, unit, 8.58e-4 * GRAVITY**2 * reach**-0.312, cutoff)


def bretschneider_mitsuyasu(
    frequency: ArrayLike, h13: ArrayLike, t13: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """A wind sea from its significant height and period (Bretschneider 1968; Mitsuyasu 1970)."""
    h13, t13 = at_least("h13", h13), above("t13", t13)
    return _power_law(frequency, unit, 0.258 * h13**2 / t13**4, 1.03 / t13**4)


def jonswap(
    frequency: ArrayLike,
    hs: ArrayLike,
    tp: ArrayLike,
    gamma: float = 3.3,
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """The JONSWAP spectrum (Hasselmann et al. 1973), scaled so that 4√m0 is exactly ``hs``.

    The peak enhancement ``gamma`` is at least 1, which is Pierson-Moskowitz.
    """
    gamma = float(at_least("gamma", gamma, 1.0))
    base = pierson_moskowitz(frequency, hs, tp, unit=unit)
    relative = _hertz(frequency, unit) * np.asarray(tp, dtype=float)
    return base * _enhancement(relative, gamma) / _jonswap_moment(gamma, 0)


def goda_jonswap(
    frequency: ArrayLike,
    h13: ArrayLike,
    t13: ArrayLike,
    gamma: ArrayLike = 3.3,
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """Goda's (1988) JONSWAP spectrum, for ``gamma`` from 1 to 10.

    Hm0 comes out 2-5% above ``h13``, as it does in measured records.
    """
    h13, gamma = at_least("h13", h13), at_least("gamma", gamma, 1.0)
    tp = above("t13", t13) / (1 - 0.132 * (gamma + 0.2) ** -0.559)
    beta = (
        0.06238
        * (1.094 - 0.01915 * np.log(gamma))
        / (0.230 + 0.0336 * gamma - 0.185 / (1.9 + gamma))
    )
    base = _power_law(frequency, unit, beta * h13**2 / tp**4, 1.25 / tp**4)
    return base * _enhancement(_hertz(frequency, unit) * tp, gamma)


def wallops(
    frequency: ArrayLike,
    hs: ArrayLike,
    tp: ArrayLike,
    slope: ArrayLike = 5.0,
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """The Wallops spectrum (Huang et al. 1981), whose tail falls as f^(−slope), slope > 1."""
    hs, tp, slope = at_least("hs", hs), above("tp", tp), above("slope", slope, 1.0)
    order = (slope - 1) / 4
    relative = _hertz(frequency, unit) * tp
    log_level = order * np.log(slope / 4) - gammaln(order)
    shape = _cut_power(relative, slope, slope / 4, log_level)
    return hs**2 * tp / 4 * shape / _PER_HZ[unit]


def goda_wallops(
    frequency: ArrayLike,
    h13: ArrayLike,
    t13: ArrayLike,
    slope: ArrayLike = 5.0,
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """The Wallops spectrum from H1/3 and T1/3 (Goda 1988), for slopes of about 3 to 20."""
    slope = at_least("slope", slope, 2.0)
    hs = at_least("h13", h13) * np.sqrt(16 * 0.06238 * (1 + 0.7458 * (slope + 2) ** -1.057))
    tp = above("t13", t13) / (1 - 0.283 * (slope - 1.5) ** -0.684)
    return wallops(frequency, hs, tp, slope, unit=unit)


def two_peaks(
    frequency: ArrayLike,
    sea: tuple[float, float, float],
    swell: tuple[float, float, float],
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """A sea and a swell, each Goda's JONSWAP given as (h13 [m], t13 [s], gamma)."""
    return goda_jonswap(frequency, *sea, unit=unit) + goda_jonswap(frequency, *swell, unit=unit)


def ochi_hubble(
    frequency: ArrayLike,
    sea: tuple[float, float, float],
    swell: tuple[float, float, float],
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """The six-parameter spectrum of Ochi and Hubble (1976); each part is (hs [m], tp [s], λ)."""
    first, second = (
        wallops(frequency, hs, tp, 4 * above("λ", shape) + 1, unit=unit)
        for hs, tp, shape in (sea, swell)
    )
    return first + second


def peak_period(period: ArrayLike, kind: str, gamma: float = 1.0) -> Floats:
    """The peak period [s] of a JONSWAP sea whose period of another ``kind`` is given [s].

    The kinds are ``tz``, ``tm01``, ``tm10``, ``tp`` and ``visual``, which is taken as ``tz``.
    """
    period = above("period", period)
    if kind == "tp":
        return period
    one_of("kind", kind, ["tp", *PERIOD_ORDERS])
    gamma, order = float(at_least("gamma", gamma, 1.0)), PERIOD_ORDERS[kind]
    ratio: float = (_jonswap_moment(gamma, order) / _jonswap_moment(gamma, 0)) ** (1 / order)
    return period * ratio


def _hertz(frequency: ArrayLike, unit: str) -> Floats:
    one_of("unit", unit, _PER_HZ)
    return at_least("frequency", frequency) / _PER_HZ[unit]


def _power_law(frequency: ArrayLike, unit: str, level: Floats | float, cutoff: Floats) -> Floats:
    return level * _cut_power(_hertz(frequency, unit), 5.0, cutoff, 0.0) / _PER_HZ[unit]


def _cut_power(
    x: Floats, slope: Floats | float, cutoff: Floats | float, log_level: Floats | float
) -> Floats:
    """exp(log_level) x^(−slope) exp(−cutoff x⁻⁴), in logarithms so that x → 0 gives 0."""
    x = np.clip(x, 1e-30, 1e30)
    return np.exp(log_level - slope * np.log(x) - cutoff / x**4)


def _enhancement(relative: Floats, gamma: Floats | float) -> Floats:
    width = np.where(relative <= 1, 0.07, 0.09)
    return np.asarray(gamma ** np.exp(-0.5 * ((np.minimum(relative, 10) - 1) / width) ** 2))


@cache
def _jonswap_moment(gamma: float, order: int) -> float:
    """A moment of the enhanced unit-variance spectrum with its peak at 1.

    The Pierson-Moskowitz part is exact, so only the narrow excess at the peak is integrated.
    """
    x = np.linspace(0.4, 1.8, 1401)
    excess = _cut_power(x, 5.0, 1.25, math.log(5)) * (_enhancement(x, gamma) - 1)
    exact: float = 1.25 ** (order / 4) * math.gamma(1 - order / 4)
    return exact + float(np.trapezoid(excess * x**order, x))
