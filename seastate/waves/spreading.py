"""How a sea's energy spreads about its mean direction.

Angles are in radians from the mean direction and wrap round; densities are per radian.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import gammaln

from seastate.arrays import Floats
from seastate.checks import above, at_least
from seastate.constants import GRAVITY
from seastate.errors import BadValue

# Deep-water values of Goda and Suzuki (1975).
SMAX = {"wind sea": 10.0, "steep swell": 25.0, "low swell": 75.0}


def cosine_power(angle: ArrayLike, power: ArrayLike = 2.0) -> Floats:
    """The cosⁿ θ spreading function of ship design, zero beyond 90° either side.

    Parameters
    ----------
    angle
        Angle θ from the mean direction [rad].
    power
        The exponent n [-].

    Returns
    -------
    ndarray
        `D = Γ(n/2 + 1) cosⁿ θ / (√π Γ(n/2 + ½))` [1/rad].

    References
    ----------
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

    Examples
    --------
    For n = 2 the peak is 2/π.

    >>> from seastate.waves import cosine_power
    >>> round(float(cosine_power(0)), 4)
    0.6366
    """
    power = above("power", power)
    level = np.exp(gammaln(power / 2 + 1) - gammaln(power / 2 + 0.5)) / np.sqrt(np.pi)
    return np.asarray(level * np.maximum(np.cos(np.asarray(angle, dtype=float)), 0) ** power)


def cosine_2s(angle: ArrayLike, s: ArrayLike) -> Floats:
    """The cos^(2s)(θ/2) spreading function, over the whole circle.

    Parameters
    ----------
    angle
        Angle θ from the mean direction [rad].
    s
        The spreading parameter [-]; the larger, the narrower.

    Returns
    -------
    ndarray
        `D = 2^(2s − 1) Γ(s + 1)² cos^(2s)(θ/2) / (π Γ(2s + 1))` [1/rad].

    References
    ----------
    - Longuet-Higgins et al. 1963, Observations of the directional spectrum of sea waves using the
      motions of a floating buoy, Ocean Wave Spectra, Prentice-Hall, 111-136.

    Examples
    --------
    For s = 1 the peak is 1/π.

    >>> from seastate.waves import cosine_2s
    >>> round(float(cosine_2s(0, 1)), 4)
    0.3183
    """
    s = at_least("s", s)
    level = np.exp((2 * s - 1) * np.log(2) + 2 * gammaln(s + 1) - gammaln(2 * s + 1)) / np.pi
    return np.asarray(level * np.abs(np.cos(np.asarray(angle, dtype=float) / 2)) ** (2 * s))


def mitsuyasu_exponent(frequency: ArrayLike, peak: ArrayLike, smax: ArrayLike = 10.0) -> Floats:
    """The spreading parameter s of `cosine_2s` at each frequency.

    Parameters
    ----------
    frequency, peak
        The frequency f and the peak frequency fp, both in Hz or both in rad/s.
    smax
        The value at the peak [-]; see `SMAX`.

    Returns
    -------
    ndarray
        `s = smax (f / fp)⁵` up to the peak, and `smax (f / fp)^−2.5` above it [-].

    References
    ----------
    - Mitsuyasu et al. 1975, Observations of the directional spectrum of ocean waves using a
      cloverleaf buoy, J. Phys. Oceanogr. 5(4), 750-760.
    - Goda 2000, Random Seas and Design of Maritime Structures, 2nd edition, World Scientific.

    Examples
    --------
    >>> from seastate.waves import mitsuyasu_exponent
    >>> mitsuyasu_exponent([0.05, 0.1, 0.4], peak=0.1, smax=32).round(3).tolist()
    [1.0, 32.0, 1.0]
    """
    relative = at_least("frequency", frequency) / above("peak", peak)
    shape = np.minimum(relative, 1) ** 5 * np.maximum(relative, 1) ** -2.5
    return np.asarray(above("smax", smax) * shape)


def smax_from_wind(wind: ArrayLike, fetch: ArrayLike) -> Floats:
    """The peak spreading parameter of a wind sea, from a poorly validated fit.

    Parameters
    ----------
    wind
        Mean wind speed U at 10 m [m/s].
    fetch
        Fetch F [m].

    Returns
    -------
    ndarray
        `smax = 11.5 νp^−2.5` [-], with `νp = 18.8 (g F / U²)^−0.33`.

    References
    ----------
    - Mitsuyasu et al. 1975, Observations of the directional spectrum of ocean waves using a
      cloverleaf buoy, J. Phys. Oceanogr. 5(4), 750-760.
    """
    return 11.5 * _peak_number(wind, fetch) ** -2.5


def wind_exponent(frequency: ArrayLike, wind: ArrayLike, fetch: ArrayLike) -> Floats:
    """Mitsuyasu's other fit of the spreading parameter s, from the wind and the fetch.

    Parameters
    ----------
    frequency
        Frequency f [Hz].
    wind
        Mean wind speed U at 10 m [m/s].
    fetch
        Fetch F [m].

    Returns
    -------
    ndarray
        `s = 14 max(ν, νp)^−6.7 ν⁴` [-], with `ν = 2π f U / g` and νp as in `smax_from_wind`.
    """
    peak = _peak_number(wind, fetch)
    number = 2 * np.pi * at_least("frequency", frequency) * above("wind", wind) / GRAVITY
    return 14 * np.maximum(number, peak) ** -6.7 * number**4


def normalised(density: ArrayLike, step: ArrayLike) -> Floats:
    """Rescale a spreading function on a grid or sector so that it integrates to 1.

    Parameters
    ----------
    density
        The spreading function on any scale, with direction along the last axis.
    step
        The width of each bin [rad].

    Returns
    -------
    ndarray
        `D / Σ D Δθ` [1/rad].
    """
    density = at_least("density", density)
    total = (density * above("step", step)).sum(axis=-1, keepdims=True)
    if not (total > 0).all():
        raise BadValue("the spreading is zero at every direction of the grid")
    return np.asarray(density / total)


def _peak_number(wind: ArrayLike, fetch: ArrayLike) -> Floats:
    return 18.8 * (GRAVITY * above("fetch", fetch) / above("wind", wind) ** 2) ** -0.33
