"""Kawabe and Mano's equivalent maximum wave height H_me, from a scatter table."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.longterm.interval import Estimate


def equivalent_height(
    heights: ArrayLike, shares: ArrayLike, *, exceedance: float = 1e-8, every_class: bool = False
) -> Floats:
    """Kawabe and Mano's equivalent maximum wave height H_me of each period class.

    It is the sea which, if met for a whole service life, would give the same linear response at the
    stated probability of exceedance.

    Parameters
    ----------
    heights : array
        Centres of the height classes, rising [m].
    shares
        Each cell's share P of its whole scatter table [-], with height along the last axis.
    exceedance
        The probability Q per wave at which the responses are matched [-].
    every_class
        Use every height class. By default only the highest occupied one counts, as in the paper.

    Returns
    -------
    ndarray
        H_me [m]; NaN for a period class without waves, or one rarer than ``exceedance``.

    Notes
    -----
    For the highest occupied class at Q = 10⁻⁸, and for every class,

        H_me = H √(1 + log₁₀(P) / 8)
        H_me = x / √(−ln Q),   where Σ P exp(−x² / H²) = Q

    Both follow from Rayleigh peaks. The first is derived, since the paper's printed equation is
    only partly legible.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.

    Examples
    --------
    The highest class is 10 m with a share of 10⁻⁴, so H_me = 10 √(1 − 4/8).

    >>> from seastate.longterm import equivalent_height
    >>> round(float(equivalent_height([2, 6, 10], [0.2, 0.01, 1e-4])), 3)
    7.071
    """
    bounded("exceedance", exceedance, above=0, below=1)
    centres, cells = np.asarray(heights, float), np.asarray(shares, float)
    cells = np.where(centres > 0, cells, 0)
    level = -np.log(exceedance)
    with np.errstate(all="ignore"):
        log_ratio = np.log(cells) + level
        if not every_class:
            top = len(centres) - 1 - np.argmax(cells[..., ::-1] > 0, axis=-1)
            top_ratio = np.take_along_axis(log_ratio, top[..., None], -1)[..., 0]
            return np.asarray(centres[top] * np.sqrt(top_ratio / level))
        # The logarithm of the sum is convex in x², so Newton's method closes in from below.
        decay = 1 / np.maximum(centres, 1e-3) ** 2
        square = np.max(log_ratio / decay, axis=-1).clip(0)
        for _ in range(12):
            terms = log_ratio - square[..., None] * decay
            # No term is above 0 from the start, and their sum never falls below 1.
            weights = np.exp(terms)
            total = weights.sum(-1)
            square = square + np.log(total) * total / (weights @ decay)
            if not (total > 1 + 1e-7).any():
                break
        return np.asarray(np.sqrt(square / level))


def cov_between_groups(values: ArrayLike) -> Estimate:
    """The coefficient of variation (COV) of H_me between ships or years.

    Parameters
    ----------
    values
        Each group's H_me [m] in one period class.

    Returns
    -------
    Estimate
        The COV [-] with its 95% interval. It is NaN with fewer than three groups, and has no
        interval if the groups are all alike.

    Notes
    -----
    The COV is K = s / mean. McKay's limits take u as the 97.5% and 2.5% points of χ² on n − 1
    degrees of freedom in

        K / √((u/n − 1) K² + u / (n − 1))

    References
    ----------
    - McKay 1932, Distribution of the coefficient of variation and the extended t distribution, J.
      R. Stat. Soc. 95(4), 695-698.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    >>> from seastate.longterm import cov_between_groups
    >>> round(cov_between_groups([9, 10, 11]).value, 3)
    0.1
    """
    heights = np.asarray(values, float)
    if len(heights) < 3:
        return Estimate(np.nan)
    cov, count = float(heights.std(ddof=1) / heights.mean()), len(heights)
    if cov < 1e-12:
        return Estimate(0.0)
    chi2 = special.chdtri(count - 1, [0.025, 0.975])
    with np.errstate(divide="ignore"):
        limits = cov / np.sqrt(np.maximum((chi2 / count - 1) * cov**2 + chi2 / (count - 1), 0))
    return Estimate(cov, *limits.tolist())
