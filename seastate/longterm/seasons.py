"""The seasonal cycle, as annual harmonics."""

import numpy as np

from seastate.arrays import Floats, Integers, sum_by

_DAYS_A_YEAR = 365.2425


def harmonics_supported(calendar_months: int) -> int:
    """How many annual harmonics data from this many calendar months can show.

    Parameters
    ----------
    calendar_months
        The number of different calendar months with data, from 0 to 12.
    """
    return 2 if calendar_months >= 6 else 1 if calendar_months >= 4 else 0


def annual_harmonics(days: Floats, count: int = 2) -> Floats:
    """Cosine and sine columns of the first annual harmonics.

    Parameters
    ----------
    days
        Times [days].
    count
        The number of harmonics.
    """
    phase = np.outer(days * (2 * np.pi / _DAYS_A_YEAR), np.arange(1, count + 1))
    return np.stack([np.cos(phase), np.sin(phase)], axis=2).reshape(len(days), 2 * count)


def seasonal_cycle(
    days: Floats, means: Floats, weights: Floats, cell: Integers, harmonics: int
) -> Floats:
    """The seasonal part of monthly means that belong to cells with levels of their own.

    Parameters
    ----------
    days : array
        Mean time of each month's reports [days].
    means, weights : array
        Each month's mean, and its precision relative to the others.
    cell : array
        Its platform-year, from 0.
    harmonics
        The number of annual harmonics to fit.

    Returns
    -------
    ndarray
        The cycle at each month, in the unit of the means.

    Notes
    -----
    Generalised least squares with a random level per cell, as variable as a typical month's
    mean. The cycle so comes from within the cells, and a rough ship that sails only in summer
    does not flatten it. Its weighted mean is zero.
    """
    weights = weights / weights.mean()
    columns = np.column_stack([means, np.ones(len(days)), annual_harmonics(days, harmonics)])
    mass = np.bincount(cell, weights)
    levels = sum_by(cell, weights[:, None] * columns) / mass[:, None]
    within = columns - (levels * (1 - (1 + mass) ** -0.5)[:, None])[cell]
    within *= np.sqrt(weights)[:, None]
    cycle = columns[:, 2:] @ np.linalg.lstsq(within[:, 1:], within[:, 0], rcond=None)[0][1:]
    return np.asarray(cycle - np.average(cycle, weights=weights))
