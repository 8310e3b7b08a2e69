"""Deep-water waves under a steady wind, limited by fetch or by duration."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.constants import GRAVITY, HOUR
from seastate.hindcast.growth_laws import growth_law
from seastate.hindcast.validity import checked, warn_outside

PEAK_PER_SIGNIFICANT_PERIOD = 1.05
CALM = 1e-6  # m/s; stands in for no wind, so that the growth laws can divide by it


@dataclass(frozen=True, slots=True, kw_only=True)
class Waves:
    """Significant height H1/3 [m] and significant period T1/3 [s]."""

    height: Floats
    period: Floats


@dataclass(frozen=True, slots=True, kw_only=True)
class WindSea(Waves):
    """Waves under a steady wind, with the ``fetch`` [m] that the wind had time to use."""

    fetch: Floats


def wind_sea(
    wind_speed: ArrayLike,
    fetch: ArrayLike = np.inf,
    duration: ArrayLike = np.inf,
    *,
    law: str = "wilson",
) -> WindSea:
    """Waves that a steady, uniform wind raises from calm in deep water.

    Parameters
    ----------
    wind_speed : array_like
        At 10 m [m/s].
    fetch : array_like
        [m]; unlimited by default.
    duration : array_like
        How long the wind has blown [s]; unlimited by default.
    law : {"wilson", "smb", "goda"}
        Wilson (1965); Sverdrup, Munk and Bretschneider (1970); or Wilson's heights and periods
        with Goda's (2003) fit to the minimum duration.

    Examples
    --------
    >>> round(float(wind_sea(20.0, 100e3).height), 3)
    3.711
    """
    speed = checked("wind_speed", wind_speed, "m/s")
    reach = _fetch_in_time(speed, checked("duration", duration, "s", infinite=True), law)
    used = np.minimum(checked("fetch", fetch, "m", infinite=True), reach)
    scaled = used / _length(speed)
    if law == "goda" and np.any(np.isfinite(duration)):
        warn_outside_goda(scaled)
    curves = growth_law(law)
    return WindSea(
        height=curves.height(scaled) * speed**2 / GRAVITY,
        period=curves.period(scaled) * speed / GRAVITY,
        fetch=used,
    )


def minimum_duration(wind_speed: ArrayLike, fetch: ArrayLike, *, law: str = "wilson") -> Floats:
    """Time [s] that a wind [m/s] needs to raise a steady sea at the end of a fetch [m].

    It is the travel time of the growing waves at their group speed.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    fetch
        Fetch [m].
    law
        The growth formula, ``wilson``, ``smb`` or ``goda``; see `wind_sea`.
    """
    speed = np.maximum(checked("wind_speed", wind_speed, "m/s"), CALM)
    scaled = checked("fetch", fetch, "m", infinite=True) / _length(speed)
    if law == "goda":
        warn_outside_goda(scaled)
    return growth_law(law).duration_for(scaled) * speed / GRAVITY


def equivalent_fetch(
    wind_speed: ArrayLike, height: ArrayLike, period: ArrayLike, *, law: str = "wilson"
) -> Floats:
    """Fetch [m] over which a wind [m/s] raises the energy, H²T², of these waves [m, s].

    Infinite if the waves are more than the wind can raise: they are swell to it.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    height
        Significant height [m].
    period
        Significant period [s].
    law
        The growth formula, ``wilson``, ``smb`` or ``goda``; see `wind_sea`.
    """
    speed = np.maximum(checked("wind_speed", wind_speed, "m/s"), CALM)
    product = checked("height", height, "m") * checked("period", period, "s")
    return growth_law(law).equivalent_fetch(product * GRAVITY**2 / speed**3) * _length(speed)


def typical_period(height: ArrayLike, *, shallow: bool = False) -> Floats:
    """Significant period [s] of a wind sea of this height [m].

    ``3.3 H^0.63`` (Goda 2003), or in shallow water ``3.86 sqrt(H)`` (Bretschneider 1954).

    Parameters
    ----------
    height
        Significant height [m].
    shallow
        Use the formula for shallow water.
    """
    metres = checked("height", height, "m")
    return 3.86 * np.sqrt(metres) if shallow else 3.3 * metres**0.63


def warn_outside_goda(scaled_fetch: Floats) -> None:
    """Warn where Goda's minimum duration is more than 7% from the integral that it fits."""
    warn_outside(
        scaled_fetch,
        50,
        5e4,
        holds_for="Goda's minimum duration holds for gF/U² from 50 to 50,000",
        consequence="Wilson's law integrates the duration and has no such limit.",
    )


def _length(speed: Floats) -> Floats:
    return np.asarray(np.maximum(speed, CALM) ** 2 / GRAVITY)


def _fetch_in_time(speed: Floats, duration: Floats, law: str) -> Floats:
    blowing = np.maximum(speed, CALM)
    if law == "goda":
        return 1000 * (duration / HOUR) ** 1.37 * blowing**0.63
    return growth_law(law).fetch_for(GRAVITY * duration / blowing) * _length(speed)
