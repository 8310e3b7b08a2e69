"""Do groups of reports, such as ships or years, share one population?"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from seastate.arrays import Floats, Integers, Seed
from seastate.checks import bounded
from seastate.errors import BadValue, NotEstimable

_SMALLEST_EXPECTED = 5
_TOO_FEW_MONTHS = "the groups have too few months in common to be compared"
_CELLS_AT_ONCE = 1_000_000
_FEWEST_WHEN_LARGE, _LARGE_WORK = 199, 20_000_000


@dataclass(frozen=True, slots=True, kw_only=True)
class ClassicalChi2:
    """Pearson's test of a table, which takes every report as independent.

    Attributes
    ----------
    critical : float
        The 5% point of χ² with ``dof`` degrees of freedom.
    first_classes : array
        The first of the original classes in each merged class.
    smallest_expected : float
        Under 5 only if two classes were not few enough.
    """

    chi2: float
    dof: int
    p: float
    critical: float
    first_classes: Integers
    smallest_expected: float


@dataclass(frozen=True, slots=True, kw_only=True)
class CalibratedChi2:
    """The test by shuffled blocks, which holds under serial correlation and uneven seasons.

    Attributes
    ----------
    statistic, null_mean : float
        Σ (O - E)² / E with expected counts by stratum, and its mean over the shuffles.
    effect_size : float
        Cramér's V of the statistic's excess over that mean [-].
    contributions : array
        Each group's part of the statistic.
    """

    statistic: float
    p: float
    shuffles: int
    null_mean: float
    effect_size: float
    contributions: Floats


def normalised_means(means: ArrayLike, counts: ArrayLike, mean: float, std: float) -> Floats:
    """u = (m - m₀) / (σ₀ / √N): standard normal if independent reports share one population."""
    return np.asarray((np.asarray(means) - mean) * np.sqrt(counts) / std, float)


def classical_chi2(table: ArrayLike) -> ClassicalChi2:
    """χ² of counts with a row per group and a column per class, without continuity correction.

    Neighbouring classes are merged until every expected count reaches 5.

    Raises
    ------
    NotEstimable
        With fewer than two groups or two occupied classes.
    """
    counts = np.asarray(table, float)
    if counts.ndim != 2 or not np.all((counts >= 0) & (counts < np.inf)):
        raise BadValue("table must be two-dimensional and hold finite counts of at least 0")
    counts = counts[counts.sum(1) > 0]
    if len(counts) < 2:
        raise NotEstimable("there are fewer than two groups to compare")
    if np.count_nonzero(counts.sum(0)) < 2:
        raise NotEstimable("all reports fall in one class")
    shares = counts.sum(1) / counts.sum()
    first = _merge_classes(counts.sum(0) * shares.min())
    counts = np.add.reduceat(counts, first, axis=1)
    expected = np.outer(shares, counts.sum(0))
    chi2 = float(((counts - expected) ** 2 / expected).sum())
    dof = (counts.shape[0] - 1) * (counts.shape[1] - 1)
    return ClassicalChi2(
        chi2=chi2,
        dof=dof,
        p=float(special.chdtrc(dof, chi2)),
        critical=float(special.chdtri(dof, 0.05)),
        first_classes=first,
        smallest_expected=float(expected.min()),
    )


def calibrated_chi2(
    counts: ArrayLike, group: ArrayLike, stratum: ArrayLike, *, shuffles: int = 999, seed: Seed = 0
) -> CalibratedChi2:
    """Compare groups by shuffling whole blocks of reports among those in the same stratum.

    Parameters
    ----------
    counts : array
        A row per block (one group's reports of one month), a column per class.
    group : array
        Each block's group, from 0.
    stratum : array
        Each block's stratum: its calendar month when comparing years, its month of a given year
        when comparing ships.

    Raises
    ------
    NotEstimable
        If the groups share so few strata that no outcome could be significant at 5%.

    Notes
    -----
    A block's expected counts are its size times its stratum's class shares, and move with it.
    ``p = (1 + shuffles at least as large) / (shuffles + 1)``.
    """
    bounded("shuffles", shuffles, at_least=19)
    order = np.lexsort((np.asarray(group), np.asarray(stratum)))
    observed, groups = np.asarray(counts, float)[order], np.asarray(group)[order]
    _, starts, sizes = np.unique(np.asarray(stratum)[order], return_index=True, return_counts=True)
    totals = np.add.reduceat(observed, starts)
    shares = totals / np.maximum(totals.sum(1, keepdims=True), 1)
    expected = observed.sum(1, keepdims=True) * np.repeat(shares, sizes, axis=0)
    blocks = np.hstack([observed - expected, expected]).astype(np.float32)
    # A stratum with one group in it compares nothing.
    shared = [
        (blocks[a : a + n], *np.unique(groups[a : a + n], return_index=True))
        for a, n in zip(starts, sizes, strict=True)
        if groups[a] != groups[a + n - 1]
    ]
    # Shuffling one stratum alone only renames the groups.
    log_orders = sorted(special.gammaln(len(part) + 1) for part, _, _ in shared)
    if sum(log_orders[:-1]) < np.log(20):
        raise NotEstimable(_TOO_FEW_MONTHS)
    group_count = int(groups.max()) + 1
    contributions = _contributions(shared, group_count, 1, None)[0]
    rng = np.random.default_rng(seed)
    batch = max(_CELLS_AT_ONCE // (max(group_count, sizes.max()) * blocks.shape[1]), 1)
    statistic, null = float(contributions.sum()), np.zeros(0)
    while len(null) < shuffles and not _is_decided(statistic, null, len(blocks)):
        trials = min(batch, shuffles - len(null))
        null = np.append(null, _contributions(shared, group_count, trials, rng).sum(1))
    shuffles = len(null)
    if statistic > 1e-3 and np.ptp(null) < 1e-5 * statistic:
        raise NotEstimable(_TOO_FEW_MONTHS)
    largest = observed.sum() * (min(group_count, observed.shape[1]) - 1)
    return CalibratedChi2(
        statistic=statistic,
        # The margin makes ties count, whatever their rounding.
        p=float((1 + np.sum(null >= statistic * (1 - 1e-5) - 1e-6)) / (shuffles + 1)),
        shuffles=shuffles,
        null_mean=float(null.mean()),
        effect_size=float(np.sqrt(max(statistic - null.mean(), 0) / max(largest, 1))),
        contributions=contributions,
    )


def _is_decided(statistic: float, null: Floats, blocks: int) -> bool:
    """Whether a large fleet's test can stop, since more permutations cannot change its verdict."""
    if len(null) < _FEWEST_WHEN_LARGE or len(null) * blocks < _LARGE_WORK:
        return False
    return bool(statistic > null.mean() + 6 * null.std() or np.mean(null >= statistic) > 0.2)


def _contributions(
    strata: list[tuple[NDArray[np.float32], Integers, Integers]],
    groups: int,
    trials: int,
    rng: np.random.Generator | None,
) -> Floats:
    """Each group's Σ (O - E)² / E in each trial; without ``rng`` the blocks stay in place."""
    width = strata[0][0].shape[1]
    sums = np.zeros((groups, trials, width), np.float32)
    for blocks, present, first in strata:
        order = np.broadcast_to(np.arange(len(blocks)), (trials, len(blocks)))
        dealt = blocks.take((order if rng is None else rng.permuted(order, axis=1)).T, axis=0)
        if len(present) < len(blocks):
            dealt = np.add.reduceat(dealt, first)
        sums[slice(None) if len(present) == groups else present] += dealt
    excess, expected = sums[..., : width // 2], sums[..., width // 2 :]
    return np.asarray((excess**2 / np.maximum(expected, 1e-12)).sum(2, dtype=float).T)


def _merge_classes(expected: Floats) -> Integers:
    """Merge the thinnest class into its thinner neighbour, until all are full or two are left."""
    first = np.arange(len(expected))
    while (
        len(first) > 2 and (merged := np.add.reduceat(expected, first)).min() < _SMALLEST_EXPECTED
    ):
        thinnest = int(merged.argmin())
        left, _, right = np.r_[np.inf, merged, np.inf][thinnest : thinnest + 3]
        first = np.delete(first, thinnest if left <= right else thinnest + 1)
    return first
