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
    """The two-parameter Pierson-Moskowitz (Bretschneider, ITTC) spectrum of ship design.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    hs
        Significant height Hm0 = 4√m₀ [m].
    tp
        Peak period [s].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    In Hz,

        S(f) = (5/16) Hs² Tp⁻⁴ f⁻⁵ exp(−1.25 (Tp f)⁻⁴)

    References
    ----------
    - Pierson and Moskowitz 1964, A proposed spectral form for fully developed wind seas based on
      the similarity theory of S. A. Kitaigorodskii, J. Geophys. Res. 69(24), 5181-5190.
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

    Examples
    --------
    The peak is (5/16) Hs² Tp exp(−1.25).

    >>> from seastate.waves import pierson_moskowitz
    >>> round(float(pierson_moskowitz(0.1, hs=4, tp=10)), 3)
    14.325
    """
    return wallops(frequency, hs, tp, 5.0, unit=unit)


def pierson_moskowitz_wind(
    frequency: ArrayLike, wind: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """The Pierson-Moskowitz spectrum of a fully developed sea.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    wind
        Mean wind speed W at 19.5 m [m/s].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    In Hz,

        S(f) = 0.0081 g² (2π)⁻⁴ f⁻⁵ exp(−0.74 (g / (2π W f))⁴)

    References
    ----------
    - Pierson and Moskowitz 1964, A proposed spectral form for fully developed wind seas based on
      the similarity theory of S. A. Kitaigorodskii, J. Geophys. Res. 69(24), 5181-5190.

    Examples
    --------
    Its height is Hm0 = 2 √(0.0081 / 0.74) W² / g.

    >>> import numpy as np
    >>> from seastate.waves import pierson_moskowitz_wind, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, pierson_moskowitz_wind(f, 21)).hm0, 2)
    9.41
    """
    cutoff = 0.74 * (GRAVITY / (2 * np.pi * above("wind", wind))) ** 4
    return _power_law(frequency, unit, 0.0081 * GRAVITY**2 / (2 * np.pi) ** 4, cutoff)


def mitsuyasu(
    frequency: ArrayLike, wind: ArrayLike, fetch: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """Mitsuyasu's (1971) type II spectrum of a fetch-limited sea.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    wind
        Mean wind speed U at 10 m [m/s]. The drag coefficient holds from 15 m/s up.
    fetch
        Fetch F [m].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    With the friction velocity u = √0.0026 U, and X = g F / u² up to about 10⁷,

        S(f) = 8.58×10⁻⁴ g² f⁻⁵ X^−0.312 exp(−1.25 X^−1.32 (u f / g)⁻⁴)

    Examples
    --------
    Its variance is m₀ = 8.58×10⁻⁴ X^1.008 u⁴ / (5 g²).

    >>> import numpy as np
    >>> from seastate.waves import mitsuyasu, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, mitsuyasu(f, 15, 100e3)).hm0, 3)
    4.285
    """
    friction = math.sqrt(0.0026) * above("wind", wind)
    reach = GRAVITY * above("fetch", fetch) / friction**2
    cutoff = 1.25 * reach**-1.32 * (GRAVITY / friction) ** 4
    return _power_law(frequency, unit, 8.58e-4 * GRAVITY**2 * reach**-0.312, cutoff)


def bretschneider_mitsuyasu(
    frequency: ArrayLike, h13: ArrayLike, t13: ArrayLike, *, unit: FrequencyUnit = "hz"
) -> Floats:
    """The Bretschneider-Mitsuyasu spectrum of a wind sea.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    h13
        Significant height H1/3 [m].
    t13
        Significant period T1/3 [s].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    In Hz,

        S(f) = 0.258 H² T⁻⁴ f⁻⁵ exp(−1.03 (T f)⁻⁴)

    The coefficient is also quoted as 0.257, which returns H1/3 = 4.004 √m₀ exactly.

    References
    ----------
    - Goda 2000, Random Seas and Design of Maritime Structures, 2nd edition, World Scientific.

    Examples
    --------
    At f = 1/T the density is 0.258 H² T exp(−1.03).

    >>> from seastate.waves import bretschneider_mitsuyasu
    >>> round(float(bretschneider_mitsuyasu(0.1, h13=4, t13=10)), 2)
    14.74
    """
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
    """The JONSWAP spectrum, scaled so that 4√m₀ is exactly ``hs``.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    hs
        Significant height Hm0 = 4√m₀ [m].
    tp
        Peak period [s].
    gamma
        Peak enhancement factor γ [-], at least 1, which is Pierson-Moskowitz.
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    With S_PM from `pierson_moskowitz`, and A found by integration,

        S(f) = A S_PM(f) γ^exp(−(Tp f − 1)² / (2σ²)),   σ = 0.07 up to the peak and 0.09 above

    References
    ----------
    - Hasselmann et al. 1973, Measurements of wind-wave growth and swell decay during the Joint
      North Sea Wave Project (JONSWAP), Dtsch. Hydrogr. Z. A8(12).
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.waves import jonswap, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> sea = spectral_parameters(f, jonswap(f, hs=4, tp=10))
    >>> round(sea.hm0, 2), round(sea.tp, 1)
    (4.0, 10.0)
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
    """Goda's JONSWAP spectrum, from the significant height and period.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    h13
        Significant height H1/3 [m].
    t13
        Significant period T1/3 [s].
    gamma
        Peak enhancement factor γ [-], from 1 to 10.
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad]. Hm0 is 2-5% above ``h13``, as in measured records.

    Notes
    -----
    With σ as in `jonswap`,

        S(f) = β H² Tp⁻⁴ f⁻⁵ exp(−1.25 (Tp f)⁻⁴) γ^exp(−(Tp f − 1)² / (2σ²))
        β = 0.06238 (1.094 − 0.01915 ln γ) / (0.230 + 0.0336 γ − 0.185 / (1.9 + γ))
        Tp = T / (1 − 0.132 (γ + 0.2)^−0.559)

    References
    ----------
    - Goda 1988, Statistical variability of sea state parameters as a function of wave spectrum,
      Coastal Engineering in Japan 31(1), 39-52.

    Examples
    --------
    At γ = 1, Hm0 = 4 √(β / 5) H.

    >>> import numpy as np
    >>> from seastate.waves import goda_jonswap, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, goda_jonswap(f, 7, 14, gamma=1)).hm0, 3)
    7.318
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
    """The Wallops spectrum (Huang et al. 1981), whose high-frequency slope is free.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    hs
        Significant height Hm0 = 4√m₀ [m].
    tp
        Peak period [s].
    slope
        The tail falls as f^(−m), with this m above 1 [-]. At 5 it is Pierson-Moskowitz.
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    With q = (m − 1) / 4,

        S(f) = Hs² Tp (m/4)^q (Tp f)^−m exp(−(m/4)(Tp f)⁻⁴) / (4 Γ(q))

    References
    ----------
    - Goda 2000, Random Seas and Design of Maritime Structures, 2nd edition, World Scientific.

    Examples
    --------
    At m = 9 the peak is Hs² Tp 2.25² exp(−2.25) / 4.

    >>> from seastate.waves import wallops
    >>> round(float(wallops(0.1, hs=4, tp=10, slope=9)), 2)
    21.34
    """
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
    """The Wallops spectrum, from the significant height and period.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    h13
        Significant height H1/3 [m].
    t13
        Significant period T1/3 [s].
    slope
        The slope m of the tail [-], from about 3 to 20.
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    Notes
    -----
    It is `wallops` with

        Hs² = 16 × 0.06238 (1 + 0.7458 (m + 2)^−1.057) H²
        Tp = T / (1 − 0.283 (m − 1.5)^−0.684)

    References
    ----------
    - Goda 1988, Statistical variability of sea state parameters as a function of wave spectrum,
      Coastal Engineering in Japan 31(1), 39-52.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.waves import goda_wallops, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, goda_wallops(f, 7, 14, slope=10)).hm0, 3)
    7.179
    """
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
    """The sum of a wind sea and a swell, each a `goda_jonswap` spectrum.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    sea, swell
        Each system's H1/3 [m], T1/3 [s] and γ [-].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad].

    References
    ----------
    - Goda 1988, Statistical variability of sea state parameters as a function of wave spectrum,
      Coastal Engineering in Japan 31(1), 39-52.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.waves import spectral_parameters, two_peaks
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, two_peaks(f, (2, 6, 3.3), (1.5, 14, 10))).hm0, 3)
    2.574
    """
    return goda_jonswap(frequency, *sea, unit=unit) + goda_jonswap(frequency, *swell, unit=unit)


def ochi_hubble(
    frequency: ArrayLike,
    sea: tuple[float, float, float],
    swell: tuple[float, float, float],
    *,
    unit: FrequencyUnit = "hz",
) -> Floats:
    """The six-parameter spectrum of Ochi and Hubble, for a wind sea with a swell.

    Parameters
    ----------
    frequency
        Frequency f [Hz], or ω [rad/s] with ``unit="rad/s"``.
    sea, swell
        Each system's Hm0 [m], peak period [s] and shape λ [-].
    unit
        ``hz`` or ``rad/s``.

    Returns
    -------
    ndarray
        Spectral density [m²/Hz, or m²·s/rad]: the sum of two `wallops` spectra of slope 4λ + 1.

    References
    ----------
    - Ochi and Hubble 1976, Six-parameter wave spectra, Proc. 15th Coastal Engineering Conference,
      301-328.

    Examples
    --------
    The variances add, so systems of 3 m and 4 m make 5 m.

    >>> import numpy as np
    >>> from seastate.waves import ochi_hubble, spectral_parameters
    >>> f = np.geomspace(0.01, 20, 2000)
    >>> round(spectral_parameters(f, ochi_hubble(f, (3, 7, 1), (4, 14, 3))).hm0, 2)
    5.0
    """
    first, second = (
        wallops(frequency, hs, tp, 4 * above("λ", shape) + 1, unit=unit)
        for hs, tp, shape in (sea, swell)
    )
    return first + second


def peak_period(period: ArrayLike, kind: str, gamma: float = 1.0) -> Floats:
    """Convert another kind of period to the peak period of a JONSWAP sea.

    Parameters
    ----------
    period
        The given period T [s].
    kind
        ``tz``, ``tm01``, ``tm10``, ``tp`` or ``visual``, which is taken as ``tz``.
    gamma
        Peak enhancement factor γ [-]; Pierson-Moskowitz by default.

    Returns
    -------
    ndarray
        `Tp = T (mₙ / m₀)^(1/n)` [s], from the moments of the spectrum whose peak is at 1 Hz. The
        order n is 2 for ``tz``, 1 for ``tm01`` and −1 for ``tm10``.

    References
    ----------
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

    Examples
    --------
    For Pierson-Moskowitz, Tp / Tz = (1.25 π)^¼.

    >>> from seastate.waves import peak_period
    >>> round(float(peak_period(10, "tz")), 2)
    14.08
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
