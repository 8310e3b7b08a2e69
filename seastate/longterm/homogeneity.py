"""Do groups of reports, such as ships or years, share one population?"""

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike, NDArray
from scipy import sparse, special

from seastate.arrays import Floats, Integers, Seed
from seastate.checks import bounded
from seastate.errors import BadValue, NotEstimable

_SMALLEST_EXPECTED = 5
_TOO_FEW_MONTHS = "the groups have too few months in common to be compared"
_CELLS_AT_ONCE, _BLOCKS_AT_ONCE = 1_000_000, 4_000_000
_FEWEST_TO_ROTATE = 300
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
    """The block permutation test, which holds under serial correlation and uneven seasons.

    Attributes
    ----------
    statistic, null_mean : float
        Σ (O - E)² / E with expected counts by stratum, and its mean over the permutations.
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
    """Each group's mean as a number of standard errors from the pooled mean.

    Parameters
    ----------
    means
        The groups' means m, of ln H for heights or in m/s for wind.
    counts
        The groups' numbers of reports, N or N′.
    mean, std
        The pooled mean m₀ and standard deviation σ₀, in the unit of the means.

    Returns
    -------
    ndarray
        `u = (m − m₀) / (σ₀ / √N)` [-], which is standard normal if the reports are independent and
        share one population.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    >>> from seastate.longterm import normalised_means
    >>> normalised_means([0.6, 0.45], [100, 400], 0.5, 0.5).round(3).tolist()
    [2.0, -2.0]
    """
    return np.asarray((np.asarray(means) - mean) * np.sqrt(counts) / std, float)


def classical_chi2(table: ArrayLike) -> ClassicalChi2:
    """Pearson's χ² test of homogeneity, which takes every report as independent.

    Parameters
    ----------
    table
        Counts of reports, with a row per group and a column per class.

    Returns
    -------
    ClassicalChi2
        The statistic, its degrees of freedom, the p-value and the 5% critical value.

    Raises
    ------
    NotEstimable
        With fewer than two groups or two occupied classes.

    Notes
    -----
    Neighbouring classes are merged until every expected count reaches 5. There is no continuity
    correction. For s groups and r classes there are (r − 1)(s − 1) degrees of freedom, and

        χ² = Σ (O − E)² / E,   E = row total × column total / N

    Serial correlation makes this test reject far too often; `calibrated_chi2` allows for it.

    References
    ----------
    - Pearson 1900, On the criterion that a given system of deviations from the probable …,
      Philosophical Magazine 50(302), 157-175.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    Each expected count is 25, so χ² = 4 × 5² / 25.

    >>> from seastate.longterm import classical_chi2
    >>> test = classical_chi2([[30, 20], [20, 30]])
    >>> test.chi2, test.dof, round(test.p, 4)
    (4.0, 1, 0.0455)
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
    """Test homogeneity by permuting whole blocks of reports among the groups in each stratum.

    Parameters
    ----------
    counts : array
        A row per block (one group's reports of one month), a column per class.
    group : array
        Each block's group, from 0.
    stratum : array
        Each block's stratum: its calendar month when comparing years, its month of a given year
        when comparing ships.
    shuffles
        The number of permutations, B. A test of very many blocks stops after 199 or more once its
        verdict is plain, and the result's ``shuffles`` says how many were made.
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    CalibratedChi2
        The statistic, the permutation p-value, an effect size and each group's contribution.

    Raises
    ------
    NotEstimable
        If the groups share so few strata that no outcome could be significant at 5%.

    Notes
    -----
    A block's expected counts E are its size times its stratum's class shares, and move with it.
    Observed and expected counts are summed over each group's blocks, and then

        statistic = Σ (O − E)² / E
        p = (1 + permutations with a statistic at least as large) / (B + 1)

    A stratum of 300 blocks or more is put in a random order once, and then rotated by a random
    step in each permutation. Rotations form a group, so the test stays exact, and they cost less.

    References
    ----------
    - Pearson 1900, On the criterion that a given system of deviations from the probable …,
      Philosophical Magazine 50(302), 157-175.
    - Phipson and Smyth 2010, Permutation p-values should never be zero, Stat. Appl. Genet. Mol.
      Biol. 9(1), article 39.

    Examples
    --------
    One ship reports higher seas than another in each of 20 months. The statistic is 4 × 100² / 500,
    and p is the least that 99 permutations can give.

    >>> import numpy as np
    >>> from seastate.longterm import calibrated_chi2
    >>> counts = np.tile([[30, 20], [20, 30]], (20, 1))
    >>> month, ship = np.divmod(np.arange(40), 2)
    >>> test = calibrated_chi2(counts, ship, month, shuffles=99)
    >>> round(test.statistic, 3), test.p
    (80.0, 0.01)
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
    is_shared = groups[starts] != groups[starts + sizes - 1]
    # Permuting one stratum alone only renames the groups.
    if np.sort(special.gammaln(sizes[is_shared] + 1))[:-1].sum() < np.log(20):
        raise NotEstimable(_TOO_FEW_MONTHS)
    group_count, rng = int(groups.max()) + 1, np.random.default_rng(seed)
    strata = [np.arange(a, a + n) for a, n in zip(starts[is_shared], sizes[is_shared], strict=True)]
    strata = [rng.permutation(each) if len(each) >= _FEWEST_TO_ROTATE else each for each in strata]
    compared = np.concatenate(strata)
    blocks, owners = blocks[compared], groups[compared].astype(np.int32)
    contributions = _contributions(blocks, owners[:, None], group_count)[0]
    batch = _CELLS_AT_ONCE // (max(group_count, sizes.max()) * blocks.shape[1])
    batch = max(min(batch, _BLOCKS_AT_ONCE // len(blocks)), 1)
    statistic, null = float(contributions.sum()), np.zeros(0)
    while len(null) < shuffles and not _is_decided(statistic, null, len(observed)):
        dealt = _permuted(owners, sizes[is_shared], min(batch, shuffles - len(null)), rng)
        null = np.append(null, _contributions(blocks, dealt, group_count).sum(1))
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


def _permuted(owners: Integers, sizes: Integers, trials: int, rng: np.random.Generator) -> Integers:
    """The group of each block, with a column per trial. The blocks lie in strata of these sizes."""
    dealt = np.empty((len(owners), trials), owners.dtype)
    for end, size in zip(np.cumsum(sizes).tolist(), sizes.tolist(), strict=True):
        own, part = owners[end - size : end], dealt[end - size : end].T
        if size >= _FEWEST_TO_ROTATE:
            part[:] = sliding_window_view(np.tile(own, 2), size)[rng.integers(size, size=trials)]
        else:
            order = rng.permuted(np.broadcast_to(np.arange(size), part.shape), axis=1)
            part[np.arange(trials)[:, None], order] = own
    return dealt


def _contributions(blocks: NDArray[np.float32], owners: Integers, groups: int) -> Floats:
    """Each group's Σ (O - E)² / E, with a row for each column of the blocks' ``owners``."""
    trials = owners.shape[1]
    cells = (owners * trials + np.arange(trials, dtype=np.int32)).ravel()
    starts = np.arange(0, len(cells) + 1, trials, dtype=np.int32)
    adding = sparse.csc_array(
        (np.ones(len(cells), np.float32), cells, starts), (groups * trials, len(blocks))
    )
    excess, expected = np.split(adding @ blocks, 2, axis=1)
    parts = np.einsum("ij,ij->i", excess, excess / np.maximum(expected, 1e-12))
    return np.asarray(parts.reshape(groups, trials).T, float)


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
