"""A sampled surface: the checks that every method shares, and its still-water level."""

import math

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers
from seastate.errors import BadValue, NotEstimable

# A remainder this small beside the readings is rounding in the subtraction, not a height.
_ROUNDING = 1e-12


def as_series(values: ArrayLike, name: str = "elevation") -> Floats:
    """One series as floats. NaN marks a gap; infinities are refused."""
    series = np.asarray(values, dtype=float)
    if series.ndim != 1:
        raise BadValue(f"{name} must be one-dimensional, got shape {series.shape}")
    if np.isinf(series).any():
        raise BadValue(f"{name} must be finite, or NaN in a gap; got an infinite value")
    return series


def runs(mask: Booleans) -> tuple[Integers, Integers]:
    """Where each run of true values starts, and where it stops (exclusive).

    Parameters
    ----------
    mask
        One true or false value per sample.
    """
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False))
    return edges[::2], edges[1::2]


def spans_mask(starts: Integers, stops: Integers, size: int) -> Booleans:
    """True inside any of the spans, whose stops are exclusive."""
    steps = np.bincount(starts, minlength=size + 1) - np.bincount(stops, minlength=size + 1)
    return np.asarray(np.cumsum(steps[:size]) > 0)


def robust_deviation(values: Floats) -> float:
    """The standard deviation that the median absolute deviation implies for Gaussian values."""
    known = values[~np.isnan(values)]
    return float(np.median(np.abs(known - np.median(known))) / 0.6745) if known.size else math.nan


def remove_level(
    readings: ArrayLike, *, detrend: bool = False, part: slice | None = None
) -> Floats:
    """Turn water levels into elevations about still water.

    Parameters
    ----------
    readings
        Evenly spaced levels [m], NaN in gaps.
    detrend
        Remove the least-squares line (tide, drift) instead of the mean.
    part
        The samples from which the level is found; all of them by default.

    Raises
    ------
    NotEstimable
        If there are under three readings, or they do not vary.
    """
    series = as_series(readings)
    index = np.arange(series.size)
    used = index[part or slice(None)]
    used = used[~np.isnan(series[used])]
    if used.size < 3:
        raise NotEstimable(f"the record has {used.size} usable samples")
    elevation = series - series[used].mean()
    if detrend:
        centred = index - used.mean()
        elevation -= centred * (centred[used] @ elevation[used]) / (centred[used] @ centred[used])
    elevation[np.abs(elevation) <= _ROUNDING * np.abs(series[used]).max()] = 0.0
    if not elevation[used].any():
        raise NotEstimable("the surface does not move")
    return np.asarray(elevation)


def parabolic_peak(series: Floats, index: Integers) -> tuple[Floats, Floats]:
    """The vertex of the parabola through each sample and its neighbours: value and position."""
    before, middle, after = series[index - 1], series[index], series[index + 1]
    slope, bend = (after - before) / 2, before + after - 2 * middle
    shift = np.divide(-slope, bend, out=np.zeros_like(slope), where=bend != 0)
    return middle + slope * shift / 2, shift + index
