"""Remove from each month's counts the weather that it carries over from the month before."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, sum_by
from seastate.errors import BadValue

# Class counts forget faster than values. For Gaussian weather their j-th pattern fades as ρ^j, and
# weighted as in χ² the patterns carry over about this share of what the mean does.
_CLASS_MEMORY = 2 / 3


def prewhitened(
    counts: ArrayLike, platform: ArrayLike, month: ArrayLike, stratum: ArrayLike, carry: float
) -> Floats:
    """Monthly class counts that `calibrated_chi2` may permute as if they were independent.

    Parameters
    ----------
    counts : array
        A row for each block that has reports, in order of platform and month; a column per class.
    platform, month, stratum : array
        Of each block. Months count from January 1970.
    carry : float
        The correlation that weather gives neighbouring months: `LagSums.monthly_carry`.

    Returns
    -------
    ndarray
        The adjusted counts, with the same totals by block and by stratum.

    Notes
    -----
    A storm that spans the turn of a month makes groups differ more than permuted months do, and
    over 20 years even a correlation of 0.1 between months about triples the false alarms. Each
    block's standardised excess over its expected counts therefore loses ⅔ × ``carry`` times that of
    the block before it.
    """
    observed, months = np.asarray(counts, float), np.asarray(month, np.int64)
    same_platform = np.diff(np.asarray(platform)) == 0
    if (
        observed.ndim != 2
        or len(observed) != len(months)
        or (np.diff(months)[same_platform] < 1).any()
    ):
        raise BadValue("counts needs a row for each month, and a platform's months must rise")
    if not (np.all(observed >= 0) and np.all(observed.sum(1) > 0)):
        raise BadValue("counts must be at least 0: leave out months without reports")
    strata = np.unique(np.asarray(stratum), return_inverse=True)[1]
    sizes = observed.sum(1, keepdims=True)
    share = sizes / sum_by(strata, sizes)[strata]
    expected = sum_by(strata, observed)[strata] * share
    excess = (observed - expected) / np.sqrt(np.maximum(expected, 1e-12))
    follows = same_platform & (np.diff(months) == 1)
    carried = np.zeros_like(observed)
    carried[1:] = excess[:-1] * follows[:, None] * np.sqrt(expected[1:])
    # Both margins stay as they were, and with them the expected counts.
    carried -= expected / sizes * carried.sum(1, keepdims=True)
    carried -= sum_by(strata, carried)[strata] * share
    return np.asarray(observed - _CLASS_MEMORY * carry * carried)
