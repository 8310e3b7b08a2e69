"""The sums of one variable."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import ANONYMOUS, Rows, run_starts, tally
from seastate.arrays import Floats, Integers
from seastate.constants import DAY
from seastate.longterm.autocorrelation import LagSums, lag_sums, nearest_midnight
from seastate.longterm.coded import FINEST

CLASS_WIDTH = {"wave_height": 0.5, "wind_speed": 2.0}
CLASSES = [f"class_{number}" for number in range(16)]
THINNED_CLASSES = [f"thinned_{number}" for number in range(16)]
# An observer's zero stands for 0 to 0.25 m, and enters ln H as the middle of that.
_ZERO_HEIGHT = 0.125
# A sum of this power of the heights is decided by the highest hundredth or so.
HIGH_POWER = 8


@dataclass(frozen=True)
class VariableSummary:
    """Sums of y, which is ln H for heights and the speed itself for wind.

    Attributes
    ----------
    blocks : DataFrame
        Per ``platform`` and ``month``: ``reports``, ``sum`` and ``squares`` of y, ``value_sum`` in
        SI units, ``day_sum`` of the times, ``day_pairs`` = Σ (reports in a day)², and counts in 16
        classes, of all reports and of those left by daily thinning. Heights also have
        ``high_sum``, the sum of their `HIGH_POWER`.
    by_platform_year, by_month : DataFrame
        The ``count`` of each ``code``, which is the value in hundredths.
    lags : LagSums
        Of the named platforms.
    """

    blocks: pd.DataFrame
    by_platform_year: pd.DataFrame
    by_month: pd.DataFrame
    lags: LagSums


def codes_of(values: Floats) -> Integers:
    """Values in hundredths."""
    return (values / FINEST + 0.5 + 1e-7).astype(np.int64)


def days_observed(blocks: pd.DataFrame) -> pd.Series:
    """Days with data in each block; a day with fewer reports than the others counts for less."""
    return blocks["reports"].astype(float) ** 2 / blocks["day_pairs"]


def kept_by_thinning(rows: Rows) -> Integers:
    """Positions of the reports nearest 00 UTC, and of anonymous ones, which form no series."""
    kept = rows.platform == ANONYMOUS
    kept[nearest_midnight(rows.platform, rows.seconds)] = True
    return np.flatnonzero(kept)


def working_values(values: Floats, variable: str) -> Floats:
    """y: the logarithm of heights [m], and speeds [m/s] as they are."""
    if variable != "wave_height":
        return values
    return np.log(np.where(values > 0, np.maximum(values, FINEST / 2), _ZERO_HEIGHT))


def summarise_variable(rows: Rows, variable: str) -> VariableSummary:
    """Sum reports that all have a value of the variable."""
    values = rows.columns[variable]
    y = working_values(values, variable)
    named = slice(None) if rows.platform.min() > ANONYMOUS else rows.platform != ANONYMOUS
    code = codes_of(values)
    blocks = monthly_blocks(rows, variable, y)
    if variable == "wave_height":
        starts = np.cumsum(blocks["reports"].to_numpy()) - blocks["reports"].to_numpy()
        blocks["high_sum"] = np.add.reduceat(np.exp(HIGH_POWER * y), starts)
    return VariableSummary(
        blocks=blocks,
        by_platform_year=tally(
            {"platform": rows.platform, "year": rows.month // 12 + 1970, "code": code}
        ),
        by_month=tally({"month": rows.month, "code": code}),
        lags=lag_sums(rows.platform[named], rows.seconds[named], y[named]),
    )


def monthly_blocks(rows: Rows, variable: str, y: Floats) -> pd.DataFrame:
    """`VariableSummary.blocks` of reports that all have a value, with their `working_values`."""
    values, width = rows.columns[variable], CLASS_WIDTH[variable]
    starts = run_starts(rows.platform, rows.month)
    reports = np.diff(starts, append=len(rows))
    day_starts = run_starts(rows.platform, rows.seconds // DAY)
    in_day = np.diff(day_starts, append=len(rows))
    day_pairs = np.add.reduceat(in_day**2, np.searchsorted(day_starts, starts))
    cell = np.repeat(np.arange(len(starts)) * len(CLASSES), reports)
    cell += np.minimum(values / width + 1e-9, len(CLASSES) - 1).astype(np.int64)
    columns = {
        "platform": rows.platform[starts],
        "month": rows.month[starts],
        "reports": reports,
        "sum": np.add.reduceat(y, starts),
        "squares": np.add.reduceat(y * y, starts),
        "value_sum": np.add.reduceat(values, starts),
        "day_sum": np.add.reduceat(rows.seconds, starts) / DAY,
        "day_pairs": np.where(rows.platform[starts] == ANONYMOUS, reports, day_pairs),
    }
    for names, cells in ((CLASSES, cell), (THINNED_CLASSES, cell[kept_by_thinning(rows)])):
        counts = np.bincount(cells, minlength=len(starts) * len(names)).astype(np.int32)
        columns.update(zip(names, counts.reshape(-1, len(names)).T, strict=True))
    return pd.DataFrame(columns)
