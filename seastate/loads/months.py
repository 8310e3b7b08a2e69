"""Service lives built from whole observed months, which keep each storm's sea states together."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from seastate.arrays import Floats, Integers
from seastate.constants import YEAR
from seastate.loads.fatigue import SNCurve
from seastate.loads.long_term import LongTerm
from seastate.longterm.lifetime import SEA_STATE_DURATION


@dataclass(frozen=True, slots=True, kw_only=True)
class StormEffect:
    """Mean and COV of the lifetime maximum from the same reports, drawn in two ways."""

    independent_mean: float
    independent_cov: float
    monthly_mean: float
    monthly_cov: float


@dataclass(frozen=True, eq=False)
class Months:
    """The ship in the reported seas: each report's ``state`` and ``block``, each block's month."""

    cells: LongTerm
    state: Integers
    block: Integers
    month: Integers
    years: float

    def storm_effect(self) -> StormEffect:
        return storm_effect(self.cells, self.state, self.block, self.month, years=self.years)

    def damage_cov(self, stress_per_unit: float, curve: SNCurve) -> float:
        """The COV of the lifetime fatigue damage from the variability of whole months."""
        cells = self.cells
        damage = cells.share * cells.rate * curve.damage_per_cycle(stress_per_unit * cells.scale)
        by_report = damage.sum(axis=1)[self.state]
        return monthly_sum_cov(by_report, self.block, self.month, years=self.years)


def storm_effect(
    cells: LongTerm, state: Integers, block: Integers, month: Integers, *, years: float
) -> StormEffect:
    """Compare service lives made of whole observed months with those of independent sea states.

    Parameters
    ----------
    cells
        The response in every sea state and heading, from `long_term`.
    state, block : arrays by report
        The row of ``cells`` that the report saw, and its block: the reports of one platform in
        one month, no two in the same three hours.
    month : array by block
        The calendar month. A service life spends equally long in each that has blocks.
    years
        Time at sea [years].

    Returns
    -------
    StormEffect
        The mean, in the response's unit, and the COV [-] of the lifetime maximum, both ways.

    Notes
    -----
    The maximum is under x if each block's is, so its distribution is the blocks' mean
    probability of that, to the power of the number drawn: no simulation is needed. Short blocks
    are drawn more often, so that every service life holds the same number of sea states.
    """
    states = years * YEAR / SEA_STATE_DURATION
    x = np.linspace(0, cells.scale.max() * np.sqrt(2 * np.log(1e5 * years * YEAR)), 161)
    x = x[_relevant(cells, x, years)]
    log_safe = np.column_stack([_log_safe(cells, value) for value in x])
    counts = sparse.csr_array((np.ones(len(state)), (block, state)), (len(month), len(log_safe)))
    sizes, block_safe = counts.sum(axis=1), np.exp(counts @ log_safe)
    block_risk = counts @ -np.expm1(log_safe)

    months = np.unique(month)
    log_cdf = np.zeros((2, len(x)))
    for rows in (month == value for value in months):
        safe = [1 - block_risk[rows].sum(axis=0) / sizes[rows].sum(), block_safe[rows].mean(axis=0)]
        draws = states / len(months) / np.array([[1], [sizes[rows].mean()]])
        log_cdf += draws * np.log(np.maximum(safe, 1e-300))
    exceeded = -np.expm1(log_cdf)
    mean = x[0] + np.trapezoid(exceeded, x)
    mass, middle = -np.diff(exceeded), (x[1:] + x[:-1]) / 2
    variance = (mass * (middle - mean[:, None]) ** 2).sum(axis=1) - (x[1] - x[0]) ** 2 / 12
    cov = np.sqrt(np.maximum(variance, 0)) / mean
    return StormEffect(
        independent_mean=float(mean[0]),
        independent_cov=float(cov[0]),
        monthly_mean=float(mean[1]),
        monthly_cov=float(cov[1]),
    )


def monthly_sum_cov(values: Floats, block: Integers, month: Integers, *, years: float) -> float:
    """The COV of a lifetime sum of one value per report, such as damage, over whole months.

    The other arguments are those of `storm_effect`.
    """
    sums, sizes = np.bincount(block, values), np.bincount(block)
    months = np.unique(month)
    states = years * YEAR / SEA_STATE_DURATION / len(months)
    mean = variance = 0.0
    for rows in (month == value for value in months):
        per_state = sums[rows].sum() / sizes[rows].sum()
        mean += states * per_state
        spread = ((sums[rows] - per_state * sizes[rows]) ** 2).sum() / max(rows.sum() - 1, 1)
        variance += states / sizes[rows].mean() * spread
    return float(np.sqrt(variance) / mean)


def _relevant(cells: LongTerm, x: Floats, years: float) -> Integers:
    """Leave out the levels that every service life exceeds many times over."""
    return np.flatnonzero(x >= 0.5 * cells.return_level(min(years, 1)))


def _log_safe(cells: LongTerm, x: float) -> Floats:
    """ln of the probability that each sea state, at whatever heading, stays under x."""
    risk = np.zeros(cells.scale.shape)
    near = cells.scale > x / 8
    peaks = SEA_STATE_DURATION * cells.rate[near] * np.exp(-0.5 * (x / cells.scale[near]) ** 2)
    risk[near] = -np.expm1(-peaks) * cells.share[near]
    return np.asarray(np.log1p(-np.minimum(risk.sum(axis=1), 1 - 1e-15)))
