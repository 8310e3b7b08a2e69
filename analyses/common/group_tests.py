"""Compare years, 5-year blocks or platforms, from the monthly blocks of a summary."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.class_counts import FEWEST_MONTHS, Grouping, class_counts
from seastate.arrays import Floats, Integers, Seed
from seastate.errors import NotEstimable
from seastate.longterm.homogeneity import (
    CalibratedChi2,
    ClassicalChi2,
    classical_chi2,
    normalised_means,
)

SIGNIFICANCE = 0.05
_BLOCK_SHUFFLES = 20_000_000


@dataclass(frozen=True, eq=False)
class GroupTest:
    """Whether groups share one population.

    Attributes
    ----------
    classical, thinned : ClassicalChi2
        Pearson's test of all reports, and of those left by daily thinning (None if too few).
    calibrated : CalibratedChi2 or None
        The permutation test, which gives the verdict; if None, ``reason`` says why.
    class_edges : array
        Lower edges of the classes after merging [m or m/s].
    strata : str
        What the blocks were permuted within.
    groups : DataFrame
        Per ``group``: ``reports``, ``effective_reports``, calendar ``months``, ``mean`` and ``std``
        (of ln H, or of speed), ``anomaly`` from the same strata with its ``anomaly_error``, the
        normalised means ``u`` at N and ``u_effective`` at N′, and its ``chi2_share``.
    left_out : dict
        Reports in each group that was too small to compare.
    """

    classical: ClassicalChi2
    thinned: ClassicalChi2 | None
    calibrated: CalibratedChi2 | None
    reason: str
    class_edges: Floats
    strata: str
    groups: pd.DataFrame
    left_out: dict[str, int]

    @property
    def complete_groups(self) -> pd.DataFrame:
        """The ``groups`` that lack at most one of the calendar months that the fullest has."""
        return self.groups[self.groups["months"] >= self.groups["months"].max() - 1]

    @property
    def verdict(self) -> str:
        """``differ``, ``no difference shown`` or ``not estimable``, at the 5% level."""
        if self.calibrated is None:
            return "not estimable"
        return "differ" if self.calibrated.p <= SIGNIFICANCE else "no difference shown"


def compare_groups(
    blocks: pd.DataFrame,
    variable: str,
    by: Grouping,
    *,
    names: Sequence[str] = (),
    inflation: float = np.nan,
    carry: float = 0.0,
    shuffles: int | None = None,
    seed: Seed = 0,
) -> GroupTest:
    """Test one variable's blocks for a difference between groups.

    Parameters
    ----------
    blocks : DataFrame
        Rows of `VariableSummary.blocks`. Years are compared with the platforms pooled.
    names : sequence of str
        The platforms' names, when they are the groups.
    inflation : float
        N / N′ of these reports.
    carry : float
        Their `LagSums.monthly_carry`, which the permutation test removes from each month.
    shuffles : int, optional
        By default 999, falling to 199 between 20,000 and 100,000 blocks.

    Raises
    ------
    NotEstimable
        With fewer than two groups of some size, or with all reports in one class.
    """
    table = class_counts(blocks, variable, by, names)
    try:
        thinned = classical_chi2(table.thinned)
    except NotEstimable:
        thinned = None
    shuffles = shuffles or int(np.clip(_BLOCK_SHUFFLES // len(table.blocks), 199, 999))
    calibrated, reason = None, ""
    try:
        if by == "platform" and np.median(np.bincount(table.group)) < FEWEST_MONTHS:
            raise NotEstimable(f"most platforms have values in under {FEWEST_MONTHS} months")
        calibrated = table.calibrated(shuffles, seed, carry)
    except NotEstimable as error:
        reason = str(error)
    groups = _group_means(table.blocks, table.group, table.stratum, inflation)
    groups.insert(0, "group", table.labels)
    groups["chi2_share"] = (
        calibrated.contributions / max(calibrated.statistic, 1e-12) if calibrated else np.nan
    )
    return GroupTest(
        classical=table.classical,
        thinned=thinned,
        calibrated=calibrated,
        reason=reason,
        class_edges=table.class_edges,
        strata=table.strata,
        groups=groups,
        left_out=table.left_out,
    )


def _group_means(
    blocks: pd.DataFrame, group: Integers, stratum: Integers, inflation: float
) -> pd.DataFrame:
    sums = blocks[["reports", "sum", "squares", "day_pairs"]]
    in_stratum = sums.groupby(stratum).transform("sum")
    excess = sums["sum"] - sums["reports"] * in_stratum["sum"] / in_stratum["reports"]
    total, groups = sums.sum(), sums.assign(excess=excess).groupby(group).sum()
    mean, reports = total["sum"] / total["reports"], groups["reports"]
    std = np.sqrt(total["squares"] / total["reports"] - mean**2)
    means = groups["sum"] / reports
    # A group that reports more often in a day repeats itself more.
    density = groups["day_pairs"] / reports / (total["day_pairs"] / total["reports"])
    effective = reports / np.maximum(inflation * density, 1)
    return pd.DataFrame(
        {
            "reports": reports,
            "effective_reports": effective,
            "months": (blocks["month"] % 12).groupby(group).nunique(),
            "mean": means,
            "std": np.sqrt(np.maximum(groups["squares"] / reports - means**2, 0)),
            "anomaly": groups["excess"] / reports,
            "anomaly_error": std / np.sqrt(effective),
            "u": normalised_means(means, reports, mean, std),
            "u_effective": normalised_means(means, effective, mean, std),
        }
    )
