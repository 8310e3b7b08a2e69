"""Waves that a steady wind raises in water of constant depth (Shore Protection Manual)."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.constants import GRAVITY
from seastate.hindcast.growth import CALM, Waves
from seastate.hindcast.validity import checked


def shallow_sea(
    wind_speed: ArrayLike, fetch: ArrayLike, depth: ArrayLike, *, edition: int = 1984
) -> Waves:
    """Steady waves over a flat bed, without shoaling or breaking.

    Parameters
    ----------
    wind_speed : array_like
        At 10 m [m/s].
    fetch, depth : array_like
        [m].
    edition : {1984, 1977}
        Of the Shore Protection Manual. That of 1977 tends to the SMB formula in deep water; that of
        1984 works from the wind stress factor ``0.71 U^1.23``.
    """
    one_of("edition", edition, (1977, 1984))
    speed = checked("wind_speed", wind_speed, "m/s")
    wind = _stress_factor(speed) if edition == 1984 else speed
    length = np.maximum(wind, CALM) ** 2 / GRAVITY
    x = checked("fetch", fetch, "m", infinite=True) / length
    d = checked("depth", depth, "m", zero=False, infinite=True) / length
    if edition == 1984:
        height_growth, period_growth = 0.00565 * np.sqrt(x), 0.0379 * np.cbrt(x)
    else:
        height_growth, period_growth = 0.0125 * x**0.42, 0.077 * x**0.25
    height_limit, period_limit = np.tanh(0.530 * d**0.75), np.tanh(0.833 * d**0.375)
    return Waves(
        height=0.283 * height_limit * np.tanh(height_growth / height_limit) * wind**2 / GRAVITY,
        period=7.54 * period_limit * np.tanh(period_growth / period_limit) * wind / GRAVITY,
    )


def shallow_minimum_duration(wind_speed: ArrayLike, fetch: ArrayLike, depth: ArrayLike) -> Floats:
    """Time [s] that a wind [m/s] needs to raise the `shallow_sea` of the 1984 edition.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    fetch
        Fetch [m].
    depth
        Water depth [m].
    """
    period = shallow_sea(wind_speed, fetch, depth).period
    wind = np.maximum(_stress_factor(np.asarray(wind_speed, dtype=float)), CALM)
    return 537 * (GRAVITY * period / wind) ** (7 / 3) * wind / GRAVITY


def _stress_factor(speed: Floats) -> Floats:
    return 0.71 * speed**1.23
