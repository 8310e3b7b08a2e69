"""Split a surface into waves at its zero crossings."""

from dataclasses import dataclass, fields
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers
from seastate.checks import one_of, positive
from seastate.records.surface import as_series, parabolic_peak

Crossing = Literal["up", "down"]


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Waves:
    """The whole waves of a record, in order. Times count from the first sample.

    Attributes
    ----------
    start, period
        The crossing that opens the wave, and the time to the one that closes it [s].
    crest, trough
        Highest and lowest elevation [m]; a trough is negative.
    crest_time
        When the main crest passes [s].
    crest_period
        Time to the next wave's main crest [s]; NaN before a gap and at the end.
    previous_height, next_height
        The neighbours' heights [m]; NaN beside a gap and at the ends.
    """

    start: Floats
    period: Floats
    crest: Floats
    trough: Floats
    crest_time: Floats
    crest_period: Floats
    previous_height: Floats
    next_height: Floats

    @property
    def height(self) -> Floats:
        """Crest minus trough [m]."""
        return self.crest - self.trough

    def __len__(self) -> int:
        return self.start.size

    def select(self, chosen: Booleans | Integers) -> "Waves":
        """Some of the waves. Each keeps what it knew of its neighbours."""
        return Waves(**{field.name: getattr(self, field.name)[chosen] for field in fields(self)})


def zero_crossing_waves(
    elevation: ArrayLike, dt: float, *, crossing: Crossing = "up", parabolic: bool = True
) -> Waves:
    """Find the waves between successive zero crossings (Goda and Nagai 1968).

    Parameters
    ----------
    elevation
        Height above still water [m], NaN in gaps. No mean is removed here.
    dt
        Time between samples [s].
    crossing
        Whether a wave runs between up-crossings or down-crossings.
    parabolic
        Refine crests and troughs by a parabola through three samples.

    Returns
    -------
    Waves
        Each whole wave's height, crest and trough [m] and periods [s].

    Notes
    -----
    Crossing times are interpolated linearly. A sample at exactly zero crosses only if the
    surface goes on to the other side. The part waves at the ends, and any wave that holds a gap,
    are left out.

    References
    ----------
    - Goda and Nagai 1968, Technical Note 61, Port and Harbour Research Institute.

    Examples
    --------
    >>> zero_crossing_waves([-1, 0, 2, 0, -1, 0, -1, 1], 1.0, parabolic=False).height
    array([3.])
    """
    one_of("crossing", crossing, ("up", "down"))
    series, dt = as_series(elevation), positive("dt", dt)
    after = _up_crossings(series if crossing == "up" else -series)
    if after.size < 2:
        return Waves(**{field.name: np.empty(0) for field in fields(Waves)})
    time = (after - series[after] / (series[after] - series[after - 1])) * dt

    crest, crest_at = _extremes(series, after, np.maximum, parabolic)
    trough, _ = _extremes(series, after, np.minimum, parabolic)
    # A wave that holds a gap is NaN here, which also tells its neighbours that they have none.
    height = np.concatenate([[np.nan], crest - trough, [np.nan]])
    waves = Waves(
        start=time[:-1],
        period=np.diff(time),
        crest=crest,
        trough=trough,
        crest_time=crest_at * dt,
        crest_period=np.diff(crest_at, append=np.nan) * dt,
        previous_height=height[:-2],
        next_height=height[2:],
    )
    broken = np.isnan(crest)
    return waves.select(~broken) if broken.any() else waves


def _up_crossings(series: Floats) -> Integers:
    """The first sample at or above zero after each stay below it."""
    after = np.flatnonzero((series[:-1] < 0) & (series[1:] >= 0)) + 1
    on_zero = np.flatnonzero(series[after] == 0)
    if not on_zero.size:
        return after
    zero = series == 0
    leaves = np.flatnonzero(zero[:-1] & ~zero[1:]) + 1
    turns_back = np.append(series[leaves] < 0, False)
    return np.delete(after, on_zero[turns_back[np.searchsorted(leaves, after[on_zero])]])


def _extremes(
    series: Floats, after: Integers, pick: np.ufunc, parabolic: bool
) -> tuple[Floats, Floats]:
    """Each wave's highest or lowest value and its position in samples; NaN if it holds a gap."""
    body, starts = series[after[0] : after[-1]], after[:-1] - after[0]
    value = pick.reduceat(body, starts)
    hits = np.flatnonzero(body == np.repeat(value, np.diff(after)))
    broken = np.isnan(value)
    if hits.size != starts.size or broken.any():
        hits = np.append(hits, 0)[np.searchsorted(hits, starts)]
    index = hits + after[0]
    refined, position = parabolic_peak(series, index) if parabolic else (value, index.astype(float))
    refined[broken] = position[broken] = np.nan
    return refined, position
