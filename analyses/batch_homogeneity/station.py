"""The tests of one platform and variable, which need nothing from the rest of the batch."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from analyses.batch_homogeneity.series import Series
from analyses.common.class_counts import class_counts
from analyses.common.notes import Notes
from analyses.common.settings.homogeneity import HomogeneitySettings
from analyses.common.summaries.variable import days_observed
from analyses.common.wording import listed
from seastate.arrays import Booleans, Floats, Integers
from seastate.changes import Changes, find_changes
from seastate.longterm import normalised_means, yearly_means

# A size whose 95% limits lie further apart than this factor is not known to within a factor of 2.
_WIDEST_LIMITS = 4.0
_LIMITS = ("percent", "percent_low", "percent_high")


@dataclass(frozen=True, eq=False)
class StationCheck:
    """A series with its row of the batch's table, less the verdict, and its years by column."""

    series: Series
    row: dict[str, Any]
    years: dict[str, Any]


def check_station(series: Series, settings: HomogeneitySettings) -> StationCheck:
    """Test whether the years differ, and whether by a step or a trend."""
    month = _column(series, "month").astype(np.int64)
    year, reports = month // 12 + 1970, _column(series, "reports")
    row: dict[str, Any] = {
        "platform": series.platform,
        "variable": series.variable,
        "first_year": year[0],
        "last_year": year[-1],
        "reports": reports.sum(),
        "mean": _column(series, "value_sum").sum() / reports.sum(),
    }
    notes, shares, used = Notes(), {}, np.ones(len(month), bool)
    with notes.attempt("years.not_estimable", "The years cannot be compared"):
        table = class_counts(series.blocks, series.variable, "year")
        classical, compared = table.classical, list(map(int, table.labels))
        row.update(chi2=classical.chi2, dof=classical.dof, p_classical=classical.p)
        used = np.isin(year, compared)
        if small := list(table.left_out):
            notes.add("years.left_out", f"Left out for too few reports: {listed(small)}.")
        with notes.attempt("years.not_calibrated", "There is no permutation test"):
            test = table.calibrated(settings.shuffles, settings.seed, series.carry)
            row.update(p_calibrated=test.p, effect_size=test.effect_size, shuffles=test.shuffles)
            if test.statistic > 0:
                shares = dict(zip(compared, test.contributions / test.statistic, strict=True))
    with notes.attempt("change.not_estimable", "There is no test for a step or a trend"):
        changes = find_changes(
            month[used],
            (_column(series, "sum") / reports)[used],
            days_observed(series.blocks).to_numpy()[used],
            proportional=series.variable == "wind_speed",
            year_correlation=settings.year_correlation,
            seed=settings.seed,
        )
        row |= _change_columns(changes, series.variable)
        for kind in _vague_sizes(changes, series.variable):
            row |= {f"{kind}_{name}": np.nan for name in _LIMITS}
            if kind == "trend" or min(changes.p_step, changes.p_change) <= settings.level:
                notes.add(
                    f"{kind}.not_estimable",
                    f"The size of a {kind} is not estimable: the years are too few or too "
                    "variable to give it within a factor of 2.",
                )
    row |= {"years": len(np.unique(year[used])), "note": " ".join(notes)}
    return StationCheck(series, row, _years(series, month, used, shares))


def _column(series: Series, name: str) -> Floats:
    return np.asarray(series.blocks[name], float)


def _level(mean: Any, variable: str) -> Any:
    """A mean of ln H, or of wind speed, in metres or metres per second."""
    return np.exp(mean) if variable == "wave_height" else np.maximum(mean, 0)


def _change_columns(changes: Changes, variable: str) -> dict[str, Any]:
    step, trend = changes.step, changes.trend
    sizes = np.array([step.size.value, step.size.low, step.size.high])
    before = _level(changes.mean - step.share_after * sizes, variable)
    after = _level(changes.mean + (1 - step.share_after) * sizes, variable)
    per_decade = 10 * np.array([trend.slope.value, trend.slope.low, trend.slope.high])
    # A limit that would put the old wind at zero leaves no ratio.
    step_percent = 100 * (after / np.where(before > 0, before, np.nan) - 1)
    trend_percent = 100 * (
        np.expm1(per_decade) if variable == "wave_height" else per_decade / changes.mean
    )
    return {
        "p_change": changes.p_change,
        "p_step": changes.p_step,
        "p_trend": changes.p_trend,
        "step_probability": changes.step_probability,
        "step_year": step.month // 12 + 1970,
        "step_date": str(np.datetime64(step.month, "M")),
        "step_earliest": str(np.datetime64(step.earliest, "M")),
        "step_latest": str(np.datetime64(step.latest, "M")),
        "level": _level(changes.mean, variable),
        "level_before": before[0],
        "level_after": after[0],
        "trend_centre": 1970 + trend.centre / 12,
        **{f"step_{name}": value for name, value in zip(_LIMITS, step_percent, strict=True)},
        **{f"trend_{name}": value for name, value in zip(_LIMITS, trend_percent, strict=True)},
    }


def _vague_sizes(changes: Changes, variable: str) -> list[str]:
    """Which of the step and the trend in a decade the record cannot measure."""
    size, slope = changes.step.size, changes.trend.slope
    widths = {"step": size.high - size.low, "trend": 10 * (slope.high - slope.low)}
    # Heights are in logarithms already.
    widest = np.log(_WIDEST_LIMITS) * (1 if variable == "wave_height" else changes.mean)
    return [kind for kind, width in widths.items() if width > widest]


def _years(
    series: Series, month: Integers, used: Booleans, shares: dict[int, float]
) -> dict[str, Any]:
    years, in_year = np.unique(month // 12 + 1970, return_inverse=True)
    reports, sums = _column(series, "reports"), _column(series, "sum")
    counts = np.bincount(in_year, reports)
    mean = np.average(sums[used] / reports[used], weights=reports[used])
    variance = _column(series, "squares")[used].sum() / reports[used].sum() - mean**2
    compared = np.isin(years, month[used] // 12 + 1970)
    level, error, classical, normalised = np.full((4, len(years)), np.nan)
    yearly = yearly_means(
        np.zeros(used.sum(), np.int64),
        month[used],
        days=(_column(series, "day_sum") / reports)[used],
        reports=reports[used],
        sums=sums[used],
        day_pairs=_column(series, "day_pairs")[used],
        variance_per_report=np.nan,
    )
    level[compared] = yearly.mean
    if variance > 1e-9 and compared.sum() > 1:
        raw = np.bincount(in_year, sums) / counts
        classical[compared] = normalised_means(raw, counts, mean, np.sqrt(variance))[compared]
        # Without the variance between months, which needs a year or two, the errors stay unknown.
        if yearly.from_months:
            error[compared] = np.sqrt(yearly.variance + yearly.shared_variance)
            normalised = (level - np.average(yearly.mean, weights=error[compared] ** -2)) / error
    starts = (years - 1970).astype("datetime64[Y]")
    lengths = ((starts + 1).astype("datetime64[D]") - starts.astype("datetime64[D]")).astype(int)
    return {
        "year": years,
        "reports": counts.astype(np.int64),
        "months": np.bincount(in_year),
        "coverage": np.minimum(np.bincount(in_year, days_observed(series.blocks)) / lengths, 1),
        "mean": np.bincount(in_year, _column(series, "value_sum")) / counts,
        "level": _level(level, series.variable),
        "level_low": _level(level - 1.96 * error, series.variable),
        "level_high": _level(level + 1.96 * error, series.variable),
        "normalised_mean": normalised,
        "normalised_mean_classical": classical,
        "chi2_share": np.array([shares.get(year, np.nan) for year in years]),
    }
