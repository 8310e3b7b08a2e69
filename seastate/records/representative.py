"""The representative waves of a record: the highest, the highest tenth and third, the mean."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.constants import GRAVITY
from seastate.errors import NotEstimable
from seastate.records.crossings import Waves

PeriodKind = Literal["crossing", "crest"]


@dataclass(frozen=True, slots=True, kw_only=True)
class WaveGroup:
    """Averages over the highest ``count`` waves; NaN if there are none.

    Attributes
    ----------
    height
        [m].
    period, crest_period
        Between crossings, and between main crests [s].
    steepness
        Height over deep-water length [-].
    """

    count: int
    height: float
    period: float
    crest_period: float
    steepness: float


@dataclass(frozen=True, slots=True, kw_only=True)
class RepresentativeWaves:
    """Hmax, H1/10, H1/3 and the mean wave, each with the periods of those same waves."""

    highest: WaveGroup
    tenth: WaveGroup
    third: WaveGroup
    mean: WaveGroup


def representative_waves(
    waves: Waves, *, steepness_from: PeriodKind = "crossing"
) -> RepresentativeWaves:
    """Rank the waves by height and average the first 1, ⌊n/10⌋, ⌊n/3⌋ and n.

    Parameters
    ----------
    waves
        The waves of a record, from `zero_crossing_waves`.
    steepness_from
        The period that gives the wavelength, ``crossing`` or ``crest``. Goda and Nagai write of
        crossing periods, but their tables use crest periods.

    References
    ----------
    - Goda and Nagai 1968, Technical Note 61, Port and Harbour Research Institute.
    """
    one_of("steepness_from", steepness_from, ("crossing", "crest"))
    if not len(waves):
        raise NotEstimable("the record holds no whole wave")
    ranked = waves.select(np.argsort(-waves.height, kind="stable"))
    height = ranked.height
    slope = steepness(height, ranked.crest_period if steepness_from == "crest" else ranked.period)

    def group(count: int) -> WaveGroup:
        return WaveGroup(
            count=count,
            height=_mean(height[:count]),
            period=_mean(ranked.period[:count]),
            crest_period=_mean(ranked.crest_period[:count]),
            steepness=_mean(slope[:count]),
        )

    n = len(waves)
    return RepresentativeWaves(
        highest=group(1), tenth=group(n // 10), third=group(n // 3), mean=group(n)
    )


def steepness(height: Floats | float, period: Floats | float) -> Floats:
    """Wave steepness [-]: the height over the deep-water length gT²/2π.

    Parameters
    ----------
    height, period
        The wave's height [m] and period [s].
    """
    return np.asarray(2 * np.pi * height / (GRAVITY * period**2))


def wave_age(t13: ArrayLike, wind_speed: ArrayLike, *, gravity: float = GRAVITY) -> Floats:
    """Wave age [-]: the deep-water phase speed over the wind speed; NaN in a calm.

    Parameters
    ----------
    t13
        Significant period T1/3 [s].
    wind_speed
        Mean wind speed at 10 m [m/s].
    gravity
        Acceleration of gravity [m/s²].
    """
    wind = np.asarray(wind_speed, dtype=float)
    speed = gravity * np.asarray(t13, dtype=float) / (2 * np.pi)
    return np.asarray(speed / np.where(wind > 0, wind, np.nan))


def mean_error(values: Floats) -> float:
    """Standard error of the mean of successive waves' heights or periods, which are correlated.

    Parameters
    ----------
    values
        Heights [m] or periods [s], in order of time.
    """
    if values.size < 10:
        return math.nan
    centred = values - values.mean()
    nearby = centred[1:] @ centred[:-1] + centred[2:] @ centred[:-2]
    return math.sqrt(centred @ centred + 2 * max(nearby, 0)) / values.size


def _mean(values: Floats) -> float:
    known = values[~np.isnan(values)]
    return float(known.mean()) if known.size else math.nan
