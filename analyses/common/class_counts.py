"""The monthly blocks of a summary, sorted into groups, classes and strata for the χ² tests."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from analyses.common.summaries.variable import CLASS_WIDTH, CLASSES, THINNED_CLASSES
from seastate.arrays import Floats, Integers, Seed, sum_by
from seastate.errors import NotEstimable
from seastate.longterm.carry_over import prewhitened
from seastate.longterm.homogeneity import (
    CalibratedChi2,
    ClassicalChi2,
    calibrated_chi2,
    classical_chi2,
)

Grouping = Literal["year", "five_years", "platform"]
# In fewer months than this, a platform's weather cannot be told from its climate.
FEWEST_MONTHS = 3
_SMALL_GROUP = 50
_CROWDED_TOP_CLASS = 0.2
_FEWEST_YEARS_FOR_BLOCKS = 8


@dataclass(frozen=True, eq=False)
class ClassCounts:
    """The blocks that are compared, each with its ``group``, ``stratum`` and class ``counts``.

    ``labels`` names the groups, ``left_out`` counts the reports of those that were too small, and
    ``thinned`` has each group's counts after daily thinning.
    """

    blocks: pd.DataFrame
    group: Integers
    stratum: Integers
    counts: Floats
    labels: list[str]
    left_out: dict[str, int]
    strata: str
    class_edges: Floats
    classical: ClassicalChi2
    thinned: Floats

    def calibrated(self, shuffles: int, seed: Seed, carry: float = 0.0) -> CalibratedChi2:
        """The permutation test; with a `LagSums.monthly_carry`, of the prewhitened months."""
        counts, blocks = self.counts, self.blocks
        if carry:
            counts = prewhitened(counts, blocks["platform"], blocks["month"], self.stratum, carry)
        return calibrated_chi2(counts, self.group, self.stratum, shuffles=shuffles, seed=seed)


def class_counts(
    blocks: pd.DataFrame, variable: str, by: Grouping, names: Sequence[str] = ()
) -> ClassCounts:
    """Prepare rows of `VariableSummary.blocks`. Years are compared with the platforms pooled.

    Raises
    ------
    NotEstimable
        With fewer than two groups of some size, or with all reports in one class.
    """
    if by != "platform" and blocks["platform"].nunique() > 1:
        blocks = pool_platforms(blocks)
    blocks, group, labels, left_out = _groups(blocks, by, names)
    counts, thinned, width = _eight_classes(blocks, CLASS_WIDTH[variable])
    classical = classical_chi2(sum_by(group, counts))
    stratum, strata = _strata(blocks, by)
    return ClassCounts(
        blocks=blocks,
        group=group,
        stratum=stratum,
        counts=np.add.reduceat(counts, classical.first_classes, axis=1),
        labels=labels,
        left_out=left_out,
        strata=strata,
        class_edges=classical.first_classes.astype(float) * width,
        classical=classical,
        thinned=sum_by(group, thinned),
    )


def smallest_group(sizes: pd.Series) -> float:
    """The fewest reports that a group needs to be compared with groups of these sizes."""
    return float(min(_SMALL_GROUP, sizes.median() / 2))


def pool_platforms(blocks: pd.DataFrame) -> pd.DataFrame:
    """One block per month, as if all reports came from platform 0."""
    return blocks.groupby("month", as_index=False).sum().assign(platform=0)


def _groups(
    blocks: pd.DataFrame, by: Grouping, names: Sequence[str]
) -> tuple[pd.DataFrame, Integers, list[str], dict[str, int]]:
    """The blocks of the groups that are large enough, their groups, and the labels."""
    key = blocks["platform"] if by == "platform" else blocks["month"] // 12 + 1970
    label = names.__getitem__ if by == "platform" else str
    sizes = blocks["reports"].groupby(key).sum()
    small = sizes[sizes < smallest_group(sizes)]
    blocks, key = blocks[~key.isin(small.index)], key[~key.isin(small.index)]
    left_out = {label(number): int(size) for number, size in small.items()}
    if by == "five_years":
        if key.nunique() < _FEWEST_YEARS_FOR_BLOCKS:
            raise NotEstimable(f"it needs {_FEWEST_YEARS_FOR_BLOCKS} years of data")
        first, last = key.min(), key.max()
        starts, group = np.unique(key - (key - first) % 5, return_inverse=True)
        spans = [f"{a}–{min(a + 4, last)}" if a < last else str(a) for a in starts]
        return blocks, group, spans, left_out
    keys, group = np.unique(key, return_inverse=True)
    if len(keys) < 2:
        raise NotEstimable(f"it needs 2 {by}s, and the data have {len(keys)}")
    return blocks, group, [label(number) for number in keys], left_out


def _eight_classes(blocks: pd.DataFrame, width: float) -> tuple[Floats, Floats, float]:
    """The paper's 8 classes, or 8 twice as wide where the open top class would be crowded."""
    counts, thinned = (blocks[names].to_numpy(float) for names in (CLASSES, THINNED_CLASSES))
    factor = 2 if counts[:, 7:].sum() > _CROWDED_TOP_CLASS * counts.sum() else 1
    first = np.arange(8) * factor
    return np.add.reduceat(counts, first, 1), np.add.reduceat(thinned, first, 1), width * factor


def _strata(blocks: pd.DataFrame, by: Grouping) -> tuple[Integers, str]:
    month = blocks["month"].to_numpy(np.int64)
    in_company = blocks["reports"][blocks["month"].duplicated(keep=False)].sum()
    if by == "platform" and in_company >= blocks["reports"].sum() / 2:
        return month, "months of a given year"
    return month % 12, "calendar months"
