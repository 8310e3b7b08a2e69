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
    """The sea that, lasting a whole life, gives the same linear response as a period class [m].

    Parameters
    ----------
    heights : array
        Centres of the height classes, rising [m].
    shares : array
        Each cell's share of its whole table, with height along the last axis.
    exceedance : float
        Probability per wave of the response that is matched.
    every_class : bool
        Solve ``Σ P exp(-x² / H²) = exceedance`` and give ``x / √(-ln exceedance)``. By default
        only the highest occupied class counts: ``H √(1 + log₁₀ P / 8)`` at 10⁻⁸.

    Returns
    -------
    array
        NaN for a period class without waves, or one rarer than ``exceedance``.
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
        return np.asarray(np.sqrt(square / level))


def cov_between_groups(values: ArrayLike) -> Estimate:
    """The COV of groups' H_me, with McKay's (1932) interval; NaN with fewer than three groups.

    Groups that are all alike show no scatter to set limits by.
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
