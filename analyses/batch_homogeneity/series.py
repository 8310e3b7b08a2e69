"""One platform's monthly sums of one variable: all that its tests need."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from analyses.common.summaries import ANONYMOUS, VARIABLES
from analyses.common.summaries.rows import Rows, rows_of, run_starts
from analyses.common.summaries.variable import monthly_blocks, working_values
from seastate.arrays import Integers
from seastate.longterm.autocorrelation import lag_sums


@dataclass(frozen=True, eq=False)
class Series:
    """A platform's rows of `VariableSummary.blocks`, in order of month, and `monthly_carry`."""

    platform: str
    variable: str
    blocks: pd.DataFrame
    carry: float = 0.0


def series_of(table: pd.DataFrame) -> list[Series]:
    """Every named platform's series in a table, or in a partition that holds whole platforms."""
    rows, found = rows_of(table), []
    for variable in (name for name in VARIABLES if name in rows.columns):
        wanted = ~np.isnan(rows.columns[variable]) & (rows.platform != ANONYMOUS)
        if wanted.any():
            found += _split(rows.where(wanted, variable), variable)
    return found


def _split(rows: Rows, variable: str) -> list[Series]:
    y = working_values(rows.columns[variable], variable)
    blocks = monthly_blocks(rows, variable, y)
    return [
        Series(
            rows.names[rows.platform[reports.start]],
            variable,
            blocks.iloc[months],
            lag_sums(rows.platform[reports], rows.seconds[reports], y[reports]).monthly_carry(),
        )
        for reports, months in zip(
            _runs(rows.platform), _runs(blocks["platform"].to_numpy()), strict=True
        )
    ]


def _runs(platform: Integers) -> list[slice]:
    return [slice(*ends) for ends in pairwise([*run_starts(platform), len(platform)])]
