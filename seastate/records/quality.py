"""Find an instrument's faults in a record, and tell them from the sea.

Size alone never condemns a sample. A fault is known by its shape: a jump that the samples
around it give no hint of, or readings that stop changing.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers
from seastate.records.surface import as_series, robust_deviation, runs, spans_mask

# In standard deviations of the same measure over the record.
_SPIKE_MISFIT = 7.0
_GLITCH_JUMP = 6.0
_LONGEST_GLITCH = 4
_SHORTEST_FLAT = 5
_SHORTEST_CLIP = 3
_FEWEST_SAMPLES = 30


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Screening:
    """A record after its quality checks. Each mask has one value per sample.

    Attributes
    ----------
    readings
        The levels, with lone spikes interpolated and NaN wherever nothing can be known.
    spike
        Bad samples: lone ones are interpolated, and short bursts become gaps.
    flat
        A stuck sensor; these become gaps.
    clipped
        At the end of the sensor's range. These stay: the wave was at least that high.
    """

    readings: Floats
    spike: Booleans
    flat: Booleans
    clipped: Booleans


def screen(readings: ArrayLike) -> Screening:
    """Flag the spikes, flat runs and clipped crests of evenly spaced levels (NaN in gaps).

    Parameters
    ----------
    readings
        Evenly spaced water levels [m], NaN in gaps.

    Notes
    -----
    A lone spike misses the cubic through its four neighbours by over 7 robust standard
    deviations of that misfit, and juts past the straight lines that lead up to it from both
    sides. A wave sampled four times a period or more cannot do the second, however high it is.
    """
    series = as_series(readings).copy()
    nothing = np.zeros(series.size, dtype=bool)
    steps = np.abs(np.diff(series))
    if np.count_nonzero(steps > 0) < _FEWEST_SAMPLES:
        flat = ~np.isnan(series) & (steps == 0).any() & ~(steps > 0).any()
        series[flat] = np.nan
        return Screening(readings=series, spike=nothing, flat=flat, clipped=nothing)
    resolution = _resolution(steps[steps > 0])

    flat, clipped = _flat_runs(series, resolution)
    series[flat] = np.nan
    burst = _bursts(series, resolution)
    series[burst] = np.nan
    stray = _strays_at_edges(series, resolution)
    series[stray] = np.nan
    spike = _mend_lone_spikes(series, resolution)
    return Screening(
        readings=series, spike=spike | burst | stray, flat=flat, clipped=clipped & ~burst
    )


def burstiness(elevation: ArrayLike) -> float:
    """Standard deviation over its robust estimate: 1 in a steady sea, √2 if bursts hold half.

    Unlike kurtosis, it barely notices one freak wave in a record of ordinary length.

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    """
    series = as_series(elevation)
    robust = robust_deviation(series)
    return float(np.nanstd(series) / robust) if robust > 0 else np.inf


def trend_share(elevation: ArrayLike) -> float:
    """The share of the variance that a straight line in time explains.

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    """
    series = as_series(elevation)
    known = np.flatnonzero(~np.isnan(series))
    return float(np.corrcoef(known, series[known])[0, 1] ** 2)


def _resolution(steps: Floats) -> float:
    """The step to which the readings are rounded, or next to nothing if they show none."""
    # Steps of a regular wave can also be few and large, but are no multiples of the smallest.
    real = steps[steps > 1e-9 * np.median(steps)]
    multiples = real / real.min()
    is_rounded = np.mean(np.abs(multiples - np.rint(multiples)) < 0.1) > 0.9
    return float(real.min() if is_rounded else real.min() / 100)


def _flat_runs(series: Floats, resolution: float) -> tuple[Booleans, Booleans]:
    starts, stops = runs(series[1:] == series[:-1])
    stops = stops + 1
    length, value = stops - starts, series[starts]
    padded = np.pad(series, 1, constant_values=np.nan)
    edge = np.fmax(np.abs(padded[starts] - value), np.abs(padded[stops + 1] - value))

    moving = series[~spans_mask(starts + 1, stops, series.size) & ~np.isnan(series)]
    level = np.median(moving)
    rises = int(np.count_nonzero((series[:-1] < level) & (series[1:] >= level)))
    period = np.count_nonzero(~np.isnan(series)) / max(rises, 1)
    # Rounding also repeats a value at a crest, but then the surface leaves it by small steps.
    abrupt = edge > 5 * resolution
    at_limit = (value == np.nanmax(series)) | (value == np.nanmin(series))
    # A clipped crest is approached from nearby; a missing-value code is not.
    reached = edge < np.abs(value - level) * 0.8
    clipped = abrupt & at_limit & reached & (length >= _SHORTEST_CLIP) & (length < period / 2)
    flat = (length >= _SHORTEST_FLAT) & (abrupt | (length >= period)) & ~clipped
    return (
        spans_mask(starts[flat], stops[flat], series.size),
        spans_mask(starts[clipped], stops[clipped], series.size),
    )


def _step_scale(series: Floats, resolution: float) -> float:
    return float(np.fmax(robust_deviation(np.diff(series)), resolution))


def _bursts(series: Floats, resolution: float) -> Booleans:
    """Two to four samples that leave the surface in one jump and come back in another."""
    scale = _step_scale(series, resolution)
    first = np.flatnonzero(np.abs(np.diff(series)) > _GLITCH_JUMP * scale) + 1
    padded = np.pad(series, (2, _LONGEST_GLITCH + 2), constant_values=np.nan)
    found = np.zeros(series.size, dtype=bool)
    for width in range(2, _LONGEST_GLITCH + 1):
        near = padded[first[:, None] + np.arange(width + 4)]
        inside, ends = near[:, 2:-2], near[:, [1, -2]]
        beyond = np.maximum(inside - ends.max(axis=1)[:, None], ends.min(axis=1)[:, None] - inside)
        least = beyond[:, [0, -1]].min(axis=1)
        outside = np.fmax(np.abs(near[:, 1] - near[:, 0]), np.abs(near[:, -1] - near[:, -2]))
        sudden = least > np.maximum(4 * outside, _GLITCH_JUMP * scale)
        # A steep wave climbs to its crest. A burst is there at once, or is far beyond any wave.
        starts = first[sudden & ((least > 0.6 * beyond.max(axis=1)) | (least > 25 * scale))]
        found |= spans_mask(starts, starts + width, series.size)
    return found


def _misfit(series: Floats) -> Floats:
    """Each sample less the cubic through the two samples on either side."""
    return np.pad(np.diff(series, 4) / 6, 2, constant_values=np.nan)


def _mend_lone_spikes(series: Floats, resolution: float) -> Booleans:
    """Interpolate the lone spikes in place, and say where they were."""
    found = np.zeros(series.size, dtype=bool)
    misfit = _misfit(series)
    limit = _SPIKE_MISFIT * np.fmax(robust_deviation(misfit), resolution)
    # Spikes close together hide one another, so look again after each mending.
    for _ in range(4):
        size = np.nan_to_num(np.abs(misfit))
        index = np.flatnonzero(size > limit)
        index = index[(size[index] >= size[index - 1]) & (size[index] > size[index + 1])]
        index = index[_is_lone(series, index, misfit[index])]
        if not index.size:
            break
        series[index] -= misfit[index]
        found[index] = True
        misfit = _misfit(series)
    # A spike two samples from another was mended with that one's help: neither value is known.
    crowded = found & (np.convolve(found, np.ones(5, dtype=int), "same") > 1)
    series[crowded] = np.nan
    return found


def _is_lone(series: Floats, index: Integers, misfit: Floats) -> Booleans:
    """Whether the sample also juts past the lines that lead up to it from both sides."""
    jut = [
        (series[index] - 2 * series[index + side] + series[index + 2 * side]) / misfit
        for side in (-1, 1)
    ]
    return np.asarray(np.minimum(*jut) > 0.5)


def _strays_at_edges(series: Floats, resolution: float) -> Booleans:
    """Spikes within two samples of a gap or an end, where no cubic can be laid through."""
    padded = np.pad(series, 4, constant_values=np.nan)
    index = np.flatnonzero(np.isnan(_misfit(series)) & ~np.isnan(series))
    around = padded[index[:, None] + 4 + np.array([-4, -3, -2, -1, 1, 2, 3, 4])]
    seen = np.count_nonzero(~np.isnan(around), axis=1) >= 2
    index, around = index[seen], around[seen]
    high, low = np.nanmax(around, axis=1), np.nanmin(around, axis=1)
    beyond = np.maximum(series[index] - high, low - series[index])
    limit = 4 * _step_scale(series, resolution)
    # With a neighbour on each side, it is enough to stand far out from those two.
    before, after = series[index] - around[:, 3], series[index] - around[:, 4]
    jump = np.where(before * after > 0, np.minimum(np.abs(before), np.abs(after)), 0)
    slope = np.fmax(np.abs(around[:, 3] - around[:, 2]), np.abs(around[:, 4] - around[:, 5]))
    stray = (beyond > np.maximum(limit, high - low)) | (jump > np.fmax(limit, 2 * slope))
    found = np.zeros(series.size, dtype=bool)
    found[index[stray]] = True
    return found
