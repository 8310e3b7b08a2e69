"""The persistent part of the differences between ships, from two halves of their records."""

import numpy as np
from scipy import special

from seastate.arrays import Floats, Integers
from seastate.longterm.interval import Estimate, root_of_sum


def lasting_spread(halves: Floats, weights: Floats) -> Estimate:
    """The persistent (between-ship) standard deviation, from two halves of each ship's record.

    Parameters
    ----------
    halves : array
        Two rows of measurements, in any unit, with a column per ship.
    weights : array
        Each ship's weight.

    Returns
    -------
    Estimate
        `√Cov(x₁, x₂)` in the unit of the measurements, with its 95% interval.

    Notes
    -----
    The covariance of the halves is free of sampling noise. It is the variance of their mean less
    that of half their difference, and each of those has a χ² interval.

    References
    ----------
    - Zou and Donner 2008, Construction of confidence limits about effect measures: a general
      approach, Statistics in Medicine 27(10), 1693-1702.

    Examples
    --------
    The two halves have a covariance of 0.03.

    >>> import numpy as np
    >>> from seastate.longterm.lasting import lasting_spread
    >>> halves = np.array([[-0.2, 0.0, 0.2], [-0.1, -0.1, 0.2]])
    >>> round(lasting_spread(halves, np.ones(3)).value ** 2, 4)
    0.03
    """
    parts = np.array([halves[0] + halves[1], halves[0] - halves[1]]) / 2
    variances = np.diag(np.cov(parts, aweights=weights))
    dof = weights.sum() ** 2 / (weights @ weights) - 1
    limits = np.outer(variances, [1, *(dof / special.chdtri(dof, [0.025, 0.975]))])
    return root_of_sum(limits[0], -limits[1, [0, 2, 1]])


def alternate(month: Integers, *, years: bool) -> Integers:
    """The half, 0 or 1, of each month since 1970: alternate ``years``, or alternate months."""
    # Shifted each year, so that both halves see every calendar month.
    return (month // 12 + (0 if years else month)) % 2


def anomalies(
    group: Integers, stratum: Integers, sums: Floats, reports: Floats, size: int
) -> Floats:
    """ln of each group's sum over that expected from all groups in the same strata; else NaN."""
    typical = np.bincount(stratum, sums) / np.maximum(np.bincount(stratum, reports), 1)
    observed = np.bincount(group, sums, size)
    expected = np.bincount(group, reports * typical[stratum], size)
    with np.errstate(all="ignore"):
        return np.where(observed > 0, np.log(observed / expected), np.nan)
