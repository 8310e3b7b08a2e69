"""Adjust the stations' tests over the batch, and give each its verdict."""

import math
from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np
import pandas as pd

from analyses.batch_homogeneity.result import Homogeneity
from analyses.batch_homogeneity.series import Series
from analyses.batch_homogeneity.station import StationCheck
from analyses.batch_homogeneity.workers import Workers
from analyses.common.class_counts import class_counts
from analyses.common.settings.homogeneity import HomogeneitySettings
from data_loaders.errors import InputError
from seastate.errors import BadValue, NotEstimable
from seastate.multiple_testing import adjusted_p, permutations_needed

_STEP_COLUMNS = [
    *("step_year", "step_date", "step_earliest", "step_latest"),
    *("step_percent", "step_percent_low", "step_percent_high", "level_before", "level_after"),
]
_COLUMNS = [
    *("platform", "variable", "chi2", "dof", "p_classical", "p_calibrated", "p_adjusted"),
    *("verdict", "effect_size", "p_change", "p_change_adjusted", "p_step", "p_trend"),
    *("step_probability", *_STEP_COLUMNS),
    *("trend_percent", "trend_percent_low", "trend_percent_high", "trend_centre"),
    *("first_year", "last_year", "years", "reports", "mean", "level", "shuffles", "note"),
]
_TYPES = {
    **dict.fromkeys(["first_year", "last_year", "years", "reports"], "int64"),
    **dict.fromkeys(["dof", "shuffles", "step_year"], "Int64"),
    **dict.fromkeys(["step_date", "step_earliest", "step_latest"], "object"),
}


def conclude(
    checks: Iterable[StationCheck], settings: HomogeneitySettings, workers: Workers | None = None
) -> Homogeneity:
    """Judge a batch from its stations' checks, which may come in any order.

    Benjamini-Hochberg's adjustment is applied twice over all rows: to the permutation test, and to
    the test for a change.
    """
    ordered = sorted(checks, key=lambda check: (check.series.platform, check.series.variable))
    if not ordered:
        raise InputError(
            f"No named platform has a {settings.variable or 'wave_height or wind_speed'}",
            "Check the columns that were read with: seastate convert FILES -o -",
        )
    table = pd.DataFrame([check.row for check in ordered], columns=_COLUMNS).astype(_TYPES)
    if (repeated := table["platform"][table.duplicated(["platform", "variable"])]).size:
        raise BadValue(f"platform {repeated.iloc[0]!r} is in more than one partition")
    _refine_smallest_p(table, [check.series for check in ordered], settings, workers or Workers())
    table["p_adjusted"] = adjusted_p(table["p_calibrated"].to_numpy(float))
    table["p_change_adjusted"] = adjusted_p(table["p_change"].to_numpy(float))
    table["verdict"] = _verdicts(table, settings.level)
    # Some date always fits best; without evidence of a change it would only mislead.
    unsupported = ~(table[["p_step", "p_change"]].min(axis=1) <= settings.level)
    table.loc[unsupported, [*_STEP_COLUMNS, "step_probability"]] = np.nan
    return Homogeneity(stations=table, years=_years(table, ordered), settings=settings)


def _refine_smallest_p(
    table: pd.DataFrame, series: Sequence[Series], settings: HomogeneitySettings, workers: Workers
) -> None:
    """Test again, with more permutations, the stations whose p is limited by their number."""
    while True:
        p, shuffles = table[["p_calibrated", "shuffles"]].astype(float).to_numpy().T
        rows, wanted = permutations_needed(p, shuffles, settings.level)
        if not rows.size:
            return
        table.loc[rows, "shuffles"] = wanted
        table.loc[rows, "p_calibrated"] = workers.map(
            partial(_calibrated_p, shuffles=wanted, seed=settings.seed),
            [series[row] for row in rows.tolist()],
            doing="Adding permutations for the smallest p-values",
            small=wanted * len(rows) < 100_000,
        )


def _calibrated_p(series: Series, shuffles: int, seed: int) -> float:
    table = class_counts(series.blocks, series.variable, "year")
    try:
        return table.calibrated(shuffles, seed, series.carry).p
    except NotEstimable:
        return math.nan


def _verdicts(table: pd.DataFrame, level: float) -> list[str]:
    changed, differ = table["p_change_adjusted"] <= level, table["p_adjusted"] <= level
    verdicts = {
        "step": changed & (table["step_probability"] >= 0.5),
        "trend": changed,
        "scatter": differ & table["p_change"].notna(),
        "years differ": differ,
        "steady": table["p_adjusted"].notna(),
    }
    return list(np.select(list(verdicts.values()), list(verdicts), "not estimable").tolist())


def _years(table: pd.DataFrame, checks: Sequence[StationCheck]) -> pd.DataFrame:
    owner = np.repeat(table.index, [len(check.years["year"]) for check in checks])
    columns = {name: np.concatenate([c.years[name] for c in checks]) for name in checks[0].years}
    return table.loc[owner, ["platform", "variable"]].reset_index(drop=True).assign(**columns)
