"""95% intervals that allow for correlated reports, from whole blocks such as years or ships.

The jackknife leaves each block out in turn, and the bootstrap draws the blocks with replacement.
Under both, n blocks have n − 1 degrees of freedom, so that a mean gets Student's interval.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats, Integers, sum_by

FEWEST_TO_LEAVE_OUT = 3
# Fewer blocks give too few different replicates: 35 from four, and 126 from five.
FEWEST_TO_DRAW = 5

Variance = tuple[Floats, Any]  # of each estimate, and its degrees of freedom


def student_margin(variance: ArrayLike, dof: ArrayLike) -> Floats:
    """Half the width of a 95% interval."""
    return np.asarray(special.stdtrit(dof, 0.975) * np.sqrt(variance))


def jackknife_margin(first: Floats, *crossing: Floats) -> Floats:
    """Half the width of the 95% intervals of estimates; NaN with under 3 blocks in ``first``.

    Parameters
    ----------
    first : array
        A row per block: how far leaving it out moves each estimate; NaN if it has no part in it.
    crossing : two arrays, optional
        The same for a grouping that crosses the first, such as ships with years, and then for the
        cells that the two share. Under 3 blocks in that grouping add nothing.

    Notes
    -----
    Two groupings combine as V₁ + V₂ − V₁₂ (Cameron, Gelbach and Miller 2011), and to no less than
    either alone. The degrees of freedom are Satterthwaite's, and no fewer than the smaller
    grouping's.

    Examples
    --------
    >>> values = np.array([2.0, 4.0, 9.0])
    >>> jackknife_margin((values.mean() - values) / 2).round(2)
    np.float64(8.96)
    """
    variance, dof = _jackknife_variance(first)
    enough = dof + 1 >= FEWEST_TO_LEAVE_OUT
    if crossing:
        second, overlap = crossing
        other, other_dof = _jackknife_variance(second)
        crossed = other_dof + 1 >= FEWEST_TO_LEAVE_OUT
        total = np.max([variance + other - _jackknife_variance(overlap)[0], variance, other], 0)
        with np.errstate(all="ignore"):
            satterthwaite = total**2 / (variance**2 / dof + other**2 / other_dof)
        dof = np.where(crossed, np.fmax(satterthwaite, np.minimum(dof, other_dof)), dof)
        variance = np.where(crossed, total, variance)
    return student_margin(variance, np.where(enough, dof, np.nan))


def share_limits(share: Floats, margin: Floats) -> tuple[Floats, Floats]:
    """The limits of a share, set on the arcsine scale so as to stay within 0 to 1; NaN at those."""
    inner = np.where(share * (1 - share) > 1e-12, share, np.nan)
    angle, turn = np.arcsin(np.sqrt(inner)), margin / (2 * np.sqrt(inner * (1 - inner)))
    low, high = np.sin(np.clip([angle - turn, angle + turn], 0, np.pi / 2)) ** 2
    return low, high


def times_drawn(blocks: int, resamples: int, rng: np.random.Generator) -> Floats:
    """How often each block (a column) is drawn in each bootstrap replicate (a row)."""
    cells = rng.integers(blocks, size=(resamples, blocks)) + blocks * np.arange(resamples)[:, None]
    return np.bincount(cells.ravel(), minlength=cells.size).reshape(cells.shape).astype(float)


def bootstrap_limits(estimates: ArrayLike, blocks: int) -> Floats:
    """The 95% limits, low then high, of estimates with a row per replicate; NaN under 5 blocks.

    Plain percentiles take the blocks' variance as known, and are too narrow where these are few.
    They are moved out as far as gives a mean Student's interval: the expanded percentile interval.
    """
    if blocks < FEWEST_TO_DRAW:
        return np.full((2, *np.shape(estimates)[1:]), np.nan)
    tail = special.ndtr(-student_margin(blocks / (blocks - 1), blocks - 1))
    return np.asarray(np.quantile(np.asarray(estimates, float), [tail, 1 - tail], axis=0))


@dataclass(frozen=True, slots=True, kw_only=True)
class Blocks:
    """Coded reports, split into blocks.

    Attributes
    ----------
    counts : array or sparse array
        A row per block, a column per interval of the coded values.
    groupings : sequence of arrays
        One or two crossed labellings of the blocks, such as year and platform. Blocks with the
        same label are left out together.
    strata : array, optional
        With one block to a label: each block's season, so that like is compared with like.
    """

    counts: Any
    groupings: Sequence[Integers]
    strata: Integers | None = None

    def margin(self, influence: Floats) -> Floats:
        """Half the width of the 95% intervals of estimates, by a one-step `jackknife_margin`.

        ``influence`` has a row per interval: how far one report in it moves each estimate.
        """
        shifts = self.counts @ influence
        shares = np.ravel(self.counts.sum(1)) / self.counts.sum()
        if self.strata is not None:
            return student_margin(*_stratified_variance(shifts, shares, self.strata))
        groups = self._groups()
        if len(groups) == 2:
            groups.append(np.arange(len(shares)))
        return jackknife_margin(
            *(sum_by(group, shifts) / (1 - np.bincount(group, shares))[:, None] for group in groups)
        )

    def resample(self, resamples: int, rng: np.random.Generator) -> Floats:
        """Counts by interval after drawing each grouping's labels with replacement, a row each.

        With two groupings this is the pigeonhole bootstrap of Owen (2007).
        """
        groups, counts = self._groups(), np.empty((resamples, self.counts.shape[1]))
        for row in counts:
            weights = [times_drawn(group.max() + 1, 1, rng)[0][group] for group in groups]
            row[:] = math.prod(weights) @ self.counts
        return np.asarray(counts[counts.sum(1) > 0])

    def _groups(self) -> list[Integers]:
        return [np.unique(labels, return_inverse=True)[1] for labels in self.groupings]


def _jackknife_variance(moves: Floats) -> Variance:
    # About the estimate, not the replicates' mean, so that a bias they share is not overlooked.
    count = np.sum(~np.isnan(moves), axis=0)
    return np.nansum(moves**2, axis=0) * (count - 1) / np.maximum(count, 1), count - 1


def _stratified_variance(shifts: Floats, shares: Floats, strata: Integers) -> Variance:
    sizes = np.bincount(strata)[strata]
    share_of_stratum = shares / np.bincount(strata, shares)[strata]
    residuals = shifts - sum_by(strata, shifts)[strata] * share_of_stratum[:, None]
    # Blocks alone in their stratum show no variance, and are taken to have that of the rest.
    shared = sizes > 1
    weights = sizes[shared] / (sizes[shared] - 1) / shares[shared].sum()
    return weights @ residuals[shared] ** 2, len(sizes) - len(np.unique(strata))
