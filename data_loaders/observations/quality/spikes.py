"""Single values that stand far from the reports on both sides of them."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.series import (
    PlatformRuns,
    column,
    drop_heights,
    mask_of,
    platform_codes,
)
from data_loaders.observations.quality.waves import developed_height
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import FOOT

_SPIKE = "isolated spike"
_NEIGHBOUR_HOURS = 24.0
# A spike exceeds twice the higher neighbour by a + b sqrt(hours to the farther one).
_WAVE_MARGIN = (1.0, 1.25)  # m
_WIND_MARGIN = (15.0, 2.5)  # m/s
_AROUND, _FEWEST_AROUND, _AROUND_HOURS = 50, 15, 24.0 * 20
_LEAST_CORRELATION = 0.3
_MOST_DEVIATIONS = 4.5
_HOURS_TO_GROW = 3.0
_SMALL_SEA = 0.3  # m
_FEWEST_HEIGHTS = 100


def drop_wind_spikes(batch: Batch) -> None:
    if "wind_speed" in batch.rows:
        rows, _ = _spikes(PlatformRuns(batch, column(batch, "wind_speed")), *_WIND_MARGIN)
        batch.drop_values("wind_speed", mask_of(batch, rows), _SPIKE)


def drop_wave_spikes(batch: Batch) -> None:
    """A storm can come and go between reports hours apart, so a sea that has its wind stays."""
    if "wave_height" in batch.rows:
        heights = column(batch, "wave_height")
        rows, hours = _spikes(PlatformRuns(batch, heights), *_WAVE_MARGIN)
        has_wind = heights[rows] <= developed_height(column(batch, "wind_speed")[rows])
        drop_heights(batch, rows[~(has_wind & (hours >= _HOURS_TO_GROW))], _SPIKE)


def _spikes(series: PlatformRuns, margin: float, growth: float) -> tuple[Integers, Floats]:
    """Rows of the spikes, and the hours from each to its farther neighbour."""
    values = series.values
    level = np.maximum(values[:-2], values[2:])
    level *= 2
    level += margin
    places = np.flatnonzero(values[1:-1] > level) + 1
    hours = np.maximum(series.neighbour(places, -1)[1], series.neighbour(places, 1)[1])
    excess = values[places] - level[places - 1]
    is_spike = (hours <= _NEIGHBOUR_HOURS) & (excess > growth * np.sqrt(np.maximum(hours, 1)))
    is_spike[is_spike] = ~_is_ordinary_scatter(series, places[is_spike])
    return series.rows(places[is_spike]), hours[is_spike]


def _is_ordinary_scatter(series: PlatformRuns, places: Integers) -> Booleans:
    """Where the values around do not follow one another, and scatter widely enough to explain it.

    Neighbours say nothing of a value in a table of independent draws, or of reports from
    different places under one name.
    """
    steps = np.append(np.arange(-_AROUND, 0), np.arange(1, _AROUND + 1))
    around = np.full((len(places), len(steps)), np.nan)
    for number, step in enumerate(steps.tolist() if len(places) else ()):
        others, hours = series.neighbour(places, step)
        around[:, number] = np.where(hours <= _AROUND_HOURS, series.values[others], np.nan)
    enough = np.count_nonzero(~np.isnan(around), axis=1) >= _FEWEST_AROUND
    # The offset keeps calms from ruling the scatter.
    logs, own = np.log(around[enough] + 0.25), np.log(series.values[places[enough]] + 0.25)
    variance = np.nanvar(logs, axis=1)
    correlated = np.nanmean(np.diff(logs) ** 2, axis=1) < 2 * (1 - _LEAST_CORRELATION) * variance
    explained = own - np.nanmean(logs, axis=1) < _MOST_DEVIATIONS * np.sqrt(variance)
    enough[enough] = explained & ~correlated
    return np.asarray(enough)


def drop_dead_sensor_zeros(batch: Batch) -> None:
    """Drop an instrument's heights of zero at a place where the sea is hardly ever small.

    An observer's zero is a real value, and so is an instrument's in sheltered water.
    """
    heights = column(batch, "wave_height")
    zeros, platform = _doubtful_zeros(batch), platform_codes(batch)
    if not zeros.size:
        return
    has_zeros = np.zeros(len(batch.rows["platform"].array.categories) + 1, bool)
    has_zeros[platform[zeros]] = True
    rows = np.flatnonzero(has_zeros[platform] & (heights > 0) & batch.kept)
    owners, positive = platform[rows], heights[rows]

    def count(which: Booleans | slice) -> Integers:
        return np.bincount(owners[which], minlength=len(has_zeros))

    total = count(slice(None))
    # Observers report in half metres or feet; an instrument's values mostly fall between.
    is_instrument = count(_on_steps(positive, 0.5) | _on_steps(positive, FOOT)) < 0.4 * total
    is_exposed = (count(positive < _SMALL_SEA) < 0.01 * total) & (total >= _FEWEST_HEIGHTS)
    dead = zeros[(is_instrument & is_exposed)[platform[zeros]]]
    drop_heights(batch, dead, "zero from an instrument in open water")


def zero_suspects(batch: Batch) -> tuple[Integers, Integers]:
    """Rows with a zero that could be a dead sensor's, and rows with an instrument's height.

    Only a platform that has both is judged by its whole record, however long.
    """
    heights = column(batch, "wave_height")
    between = (heights > 0) & ~(_on_steps(heights, 0.5) | _on_steps(heights, FOOT))
    return _doubtful_zeros(batch), np.flatnonzero(between & (platform_codes(batch) >= 0))


def _doubtful_zeros(batch: Batch) -> Integers:
    zeros = np.flatnonzero(column(batch, "wave_height") == 0)
    for name in ("sea_height", "swell_height"):
        zeros = zeros[np.isnan(column(batch, name)[zeros])]
    if "period_kind" in batch.rows:
        zeros = zeros[np.asarray(batch.rows["period_kind"].array[zeros] != "visual")]
    return zeros[platform_codes(batch)[zeros] >= 0]


def _on_steps(values: Floats, step: float) -> Booleans:
    return np.asarray(np.abs(values - np.rint(values / step) * step) < 0.006)
