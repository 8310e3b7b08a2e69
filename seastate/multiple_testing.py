"""Many tests at once, at a stated false discovery rate."""

import math

import numpy as np

from seastate.arrays import Floats, Integers

# A p based on fewer permutations as large as the data is only an upper limit.
_FEW_EXCEEDANCES = 5
_MOST_PERMUTATIONS = 1_000_000


def adjusted_p(p: Floats) -> Floats:
    """Benjamini and Hochberg's adjusted p. NaN is no test, and stays.

    Parameters
    ----------
    p
        The p-values of m tests.

    Returns
    -------
    ndarray
        For the test of rank i, the least of `m p₍ⱼ₎ / j` over the ranks j ≥ i.

    References
    ----------
    - Benjamini and Hochberg 1995, Controlling the false discovery rate: a practical and powerful
      approach to multiple testing, J. R. Stat. Soc. B 57(1), 289-300.

    Examples
    --------
    >>> adjusted_p(np.array([0.01, np.nan, 0.04]))
    array([0.02,  nan, 0.04])
    """
    # It takes 0.6 s to import, so only a batch of stations pays for it.
    from statsmodels.stats.multitest import fdrcorrection

    adjusted, known = np.array(p, float), ~np.isnan(p)
    adjusted[known] = fdrcorrection(p[known])[1]
    return adjusted


def permutations_needed(p: Floats, permutations: Floats, level: float) -> tuple[Integers, int]:
    """The tests that their least possible p, 1 / (permutations + 1), hides, and how many they need.

    With k of m tests at that floor, their adjusted p cannot fall below m / (k (permutations + 1)).
    The number needed goes as 1 / k, so a round costs the same however many tests reject.
    """
    floored = np.rint(p * (permutations + 1)) <= _FEW_EXCEEDANCES
    needed = _FEW_EXCEEDANCES * np.sum(~np.isnan(p)) / (max(floored.sum(), 1) * level)
    wanted = min(1000 * math.ceil(needed / 1000), _MOST_PERMUTATIONS) - 1
    return np.flatnonzero(floored & (permutations + 1 < needed) & (permutations < wanted)), wanted
