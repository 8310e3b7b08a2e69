"""Swell: its decay and travel time in deep water, and its sum with a wind sea."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.constants import GRAVITY
from seastate.hindcast.growth import Waves
from seastate.hindcast.validity import checked

_LENGTHENING = 0.000595
_HEIGHT_EXPONENT = -2.65
_TIME_PER_PERIOD = 42_200.0  # as published; 8π / 0.000595 is 42,240


@dataclass(frozen=True, slots=True, kw_only=True)
class Swell(Waves):
    """Waves after a windless ``distance`` [m], which took them ``travel_time`` [s]."""

    distance: Floats
    travel_time: Floats


def sverdrup_munk_swell(height: ArrayLike, period: ArrayLike, distance: ArrayLike) -> Swell:
    """The decay of swell, after Sverdrup and Munk (1947).

    Parameters
    ----------
    height
        Significant height [m].
    period
        Significant period [s].
    distance
        The windless distance travelled [m].
    """
    start = checked("period", period, "s", zero=False)
    metres = checked("distance", distance, "m")
    end = np.sqrt(start**2 + _LENGTHENING * metres / GRAVITY)
    return Swell(
        height=checked("height", height, "m") * (end / start) ** _HEIGHT_EXPONENT,
        period=end,
        distance=metres,
        travel_time=_TIME_PER_PERIOD * (end - start),
    )


def swell_after(height: Floats, period: Floats, duration: Floats) -> Swell:
    """The decay of `sverdrup_munk_swell` over a time [s] instead of a distance."""
    end = period + duration / _TIME_PER_PERIOD
    return sverdrup_munk_swell(height, period, GRAVITY * (end**2 - period**2) / _LENGTHENING)


def bretschneider_swell(
    height: ArrayLike, period: ArrayLike, distance: ArrayLike, fetch: ArrayLike
) -> Swell:
    """The decay of swell, after Bretschneider (1968).

    Parameters
    ----------
    height
        Significant height [m].
    period
        Significant period [s].
    distance
        The windless distance travelled [m].
    fetch
        The fetch that raised the waves [m]: `WindSea.fetch`, if the duration was the limit.
    """
    metres = checked("distance", distance, "m")
    source = 0.4 * checked("fetch", fetch, "m", zero=False)
    remaining = np.sqrt(source / (source + metres))
    end = checked("period", period, "s", zero=False) * np.sqrt(2 - remaining)
    return Swell(
        height=checked("height", height, "m") * remaining,
        period=end,
        distance=metres,
        travel_time=4 * np.pi * metres / (GRAVITY * end),
    )


def combine_waves(heights: ArrayLike, periods: ArrayLike) -> Waves:
    """The sum of independent seas and swells [m, s], listed along the first axis.

    Spectral moments add, so it is exact for Hm0 and T02, and approximate for T1/3. A part of no
    height counts for nothing, whatever its period; with no height at all the period is NaN.

    Parameters
    ----------
    heights, periods
        Each system's height [m] and period [s].
    """
    energy = checked("heights", heights, "m") ** 2
    seconds = checked("periods", np.where(energy == 0, 1.0, periods), "s", zero=False)
    total = energy.sum(axis=0)
    with np.errstate(invalid="ignore"):
        period = np.sqrt(total / (energy / seconds**2).sum(axis=0))
    return Waves(height=np.sqrt(total), period=period)
