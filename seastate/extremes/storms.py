"""Storms in a series with gaps, and the time that the series really covers."""

import numpy as np

from seastate.arrays import Floats, Integers
from seastate.constants import DAY, HOUR

# A storm cannot pass unseen through a shorter gap.
_BRIDGED_GAP = 6 * HOUR


def observed_seconds(time: Floats) -> Floats:
    """The time that each report of one platform stands for, so that gaps are not counted.

    Parameters
    ----------
    time
        Sorted times of the reports [s].

    Returns
    -------
    ndarray
        Durations [s]. Their sum is the observed time.

    Notes
    -----
    A report holds until the next. Where the next is more than six hours away, and more than twice
    the usual step, the rest is a gap and the report stands for one usual step. Reports that are
    usually over a day apart stand for no time at all, since they miss whole storms.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.extremes import observed_seconds
    >>> (observed_seconds(3600 * np.array([0.0, 1, 2, 50, 51])) / 3600).tolist()
    [1.0, 1.0, 1.0, 1.0, 1.0]
    """
    steps = np.diff(time)
    usual = float(np.median(steps[steps > 0])) if (steps > 0).any() else np.inf
    if usual > DAY:
        return np.zeros(len(time))
    return np.append(np.where(steps > max(_BRIDGED_GAP, 2 * usual), usual, steps), usual)


def storm_peaks(
    time: Floats,
    values: Floats,
    threshold: float,
    separation: float = 2 * DAY,
    series: Integers | None = None,
) -> Integers:
    """Find the peak of each storm above a threshold, by runs declustering.

    Parameters
    ----------
    time
        Times of the reports [s], sorted within each series.
    values
        Heights [m] or speeds [m/s].
    threshold
        In the unit of the values.
    separation
        A storm ends when more than this time [s] passes without an exceedance.
    series
        Sorted labels, such as the platform, that no storm may span.

    Returns
    -------
    ndarray
        The index of each storm's highest value.

    References
    ----------
    - Coles 2001, An Introduction to Statistical Modeling of Extreme Values, Springer.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.extremes import storm_peaks
    >>> heights = np.array([5.0, 7, 2, 2, 2, 6, 1])
    >>> heights[storm_peaks(86_400.0 * np.arange(7), heights, 4)].tolist()
    [7.0, 6.0]
    """
    over = np.flatnonzero(values > threshold)
    starts = np.diff(time[over], prepend=-np.inf) > separation
    if series is not None:
        starts |= np.diff(series[over], prepend=-1) != 0
    highest_first = np.lexsort((-values[over], np.cumsum(starts)))
    return over[highest_first[starts]]


def clear_of_ties(values: Floats, levels: Floats) -> Floats:
    """Move each level to midway between the reported values on either side of it.

    Values rounded to half a metre that exceed 5.0 m really exceed 5.25 m.

    Parameters
    ----------
    values
        The reported heights [m] or speeds [m/s].
    levels
        Candidate thresholds, in the same unit.

    Returns
    -------
    ndarray
        The moved thresholds.
    """
    distinct = np.unique(values)
    above = np.searchsorted(distinct, levels, side="right")
    lower, upper = (distinct[np.clip(i, 0, len(distinct) - 1)] for i in (above - 1, above))
    return np.asarray((lower + upper) / 2)
