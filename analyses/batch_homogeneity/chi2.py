"""The χ² tests of one platform's years."""

from dataclasses import dataclass

from analyses.batch_homogeneity.series import Series
from analyses.common.class_counts import class_counts
from seastate.errors import NotEstimable
from seastate.longterm import CalibratedChi2, ClassicalChi2


@dataclass(frozen=True)
class YearTest:
    """The two tests of ``years``. If ``calibrated`` is None, ``reason`` says why."""

    classical: ClassicalChi2
    calibrated: CalibratedChi2 | None
    reason: str
    years: list[int]
    left_out: list[str]


def compare_years(series: Series, shuffles: int, seed: int) -> YearTest:
    """A study's two tests, without the rest of its comparison."""
    table = class_counts(series.blocks, series.variable, "year")
    calibrated, reason = None, ""
    try:
        calibrated = table.calibrated(shuffles, seed, series.carry)
    except NotEstimable as error:
        reason = str(error)
    years = list(map(int, table.labels))
    return YearTest(table.classical, calibrated, reason, years, list(table.left_out))
