"""One variable's coded values, counted by year, platform and month."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from seastate.arrays import Floats, Integers
from seastate.longterm.coded import FINEST, CodedValues
from seastate.resampling import Blocks

_FEWEST_PLATFORMS = 5
_FEWEST_MONTHS = 6


@dataclass(frozen=True, eq=False)
class CodedCounts:
    """The pooled ``values``, and sparse counts of their intervals per platform-year and month."""

    values: CodedValues
    platform: Integers
    year: Integers
    by_platform_year: Any
    month: Integers
    by_month: Any

    @classmethod
    def of(
        cls,
        table: pd.DataFrame,
        monthly: pd.DataFrame,
        variable: str,
        resolution: float | None,
        period: Sequence[int],
    ) -> "CodedCounts":
        """From `VariableSummary.by_platform_year` and ``by_month``."""
        pooled = monthly.groupby("code")["count"].sum()
        code = CodedValues.of_heights if variable == "wave_height" else CodedValues.of_speeds
        values = code(pooled.index * FINEST, pooled, resolution=resolution)
        interval = values.interval_of(np.arange(pooled.index.max() + 1) * FINEST)

        def matrix(table: pd.DataFrame, key: Integers) -> tuple[Integers, Any]:
            row, keys = pd.factorize(key, sort=True)
            cells = (table["count"].to_numpy(float), (row, interval[table["code"]]))
            return keys, sparse.csr_array(cells, shape=(len(keys), len(values.counts)))

        # Stray reports of a neighbouring year or month must not pass for a block of their own.
        year = table["year"].clip(period[0], period[-1]).to_numpy(np.int64)
        keys, by_platform_year = matrix(table, table["platform"].to_numpy(np.int64) * 10_000 + year)
        first, last = (period[0] - 1970) * 12, (period[-1] - 1970) * 12 + 11
        months = monthly["month"].clip(first, last).to_numpy(np.int64)
        by_month = matrix(monthly, months)
        return cls(values, keys // 10_000, keys % 10_000, by_platform_year, *by_month)

    @classmethod
    def of_heights(
        cls, table: pd.DataFrame, resolution: float | None, period: Sequence[int]
    ) -> "CodedCounts":
        """Heights counted by ``platform``, ``year``, ``code`` and perhaps ``month``."""
        month = table["month"] if "month" in table else (table["year"] - 1970) * 12
        return cls.of(table, table.assign(month=month), "wave_height", resolution, period)

    def blocks(
        self, fewest_years: int, *, by_season: bool, by_platform: bool = True
    ) -> tuple[Blocks | None, str]:
        """The largest units that there are enough of to resample, and their name."""
        groupings = {
            name: labels
            for name, labels, fewest in (
                ("years", self.year, fewest_years),
                ("platforms", self.platform, _FEWEST_PLATFORMS),
            )
            if len(np.unique(labels)) >= fewest and (by_platform or name == "years")
        }
        if groupings:
            blocks = Blocks(counts=self.by_platform_year, groupings=list(groupings.values()))
            return blocks, " and ".join(groupings)
        if len(self.month) < _FEWEST_MONTHS:
            return None, ""
        seasons = self.month % 12
        repeats = len(seasons) - len(np.unique(seasons))
        strata = seasons if by_season and repeats >= _FEWEST_MONTHS else None
        return Blocks(counts=self.by_month, groupings=[self.month], strata=strata), "months"

    def of_groups(self, by: str, keys: Sequence[int]) -> Floats:
        """Counts with a row for each of these years or platforms."""
        row = pd.Index(keys).get_indexer(self.year if by == "year" else self.platform)
        cells = np.flatnonzero(row >= 0)
        picker = sparse.csr_array((np.ones(len(cells)), (row[cells], cells)), (len(keys), len(row)))
        return np.asarray((picker @ self.by_platform_year).toarray())
