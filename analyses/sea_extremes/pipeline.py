"""From an observation table to the sea's return values."""

from typing import Any

import numpy as np
import pandas as pd

from analyses.common.lifetime.fleet import is_visual
from analyses.common.notes import Notes, Severity, cautions_in
from analyses.common.reading_notes import reading_notes
from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.summaries import ANONYMOUS
from analyses.common.summaries.rows import run_starts
from analyses.common.wording import counted, p_value
from analyses.result import Progress
from analyses.sea_extremes.contours import Contours, draw_contours
from analyses.sea_extremes.result import LAW_TITLES, SeaExtremes
from analyses.sea_extremes.series import TimedReports, reports_with, series_of
from analyses.sea_extremes.storms import Storms, find_storms, level_and_limits
from data_loaders.observations.account import account_of
from data_loaders.observations.table import origin_of
from seastate.constants import YEAR
from seastate.extremes import TailFit, bootstrap_levels, fit_maxima, fit_peaks, goodness_of_fit
from seastate.longterm.coded import CodedValues

_LEVEL_COLUMNS = ["law", "years", "level", "low", "high", "bootstrap_low", "bootstrap_high"]

VISUAL = (
    "These heights look like visual estimates. The highest reports are those with the largest "
    "errors, so the return values are too high, often by a quarter or more. `seastate study` "
    "corrects for observers."
)


def extremes_of(table: pd.DataFrame, chosen: ExtremesSettings, progress: Progress) -> SeaExtremes:
    account, origin = account_of(table), origin_of(table)
    notes = Notes(reading_notes(account, table))
    rows = reports_with(table, chosen.variable, chosen.zone, chosen.only)
    series = series_of(rows, chosen.variable, notes)

    progress("Fitting storm peaks and annual maxima")
    fits: dict[str, TailFit] = {}
    storms, fit_p = None, np.nan
    opening = "Return values from storm peaks are not estimable"
    with notes.attempt("storms.not_estimable", opening, Severity.CAUTION):
        storms = find_storms(series, chosen)
        for law in ("pareto", "exponential"):
            fits[law] = fit_peaks(storms.peaks["value"], storms.threshold, series.years, law=law)
        fit_p = goodness_of_fit(storms.peaks["value"], fits["pareto"], seed=chosen.seed)
    annual = _annual_maxima(series, chosen.min_coverage)
    for law in ("gumbel", "gev"):
        opening = f"The {LAW_TITLES[law]} distribution of annual maxima is not estimable"
        with notes.attempt("annual.not_estimable", opening):
            fits[law] = fit_maxima(annual.loc[~annual["partial"], "value"], law=law)
    levels = _levels(fits, storms, series.years, chosen)
    preferred = levels["law"].iloc[0] if len(levels) else None
    for law, fit in fits.items():
        if fit.runaway:
            text = f"The {LAW_TITLES[law]} fit is degenerate and is not used: {fit.runaway}."
            (notes.caution if law == "pareto" else notes.add)("fits.degenerate", text)
        elif fit.open_ended:
            text = f"The data set no upper limit to the {LAW_TITLES[law]} return values."
            notes.add("fits.open_ended", text)

    contours = None
    if chosen.variable == "wave_height":
        progress("Drawing the contours")
        with notes.attempt("contours.not_estimable", "The contours are not estimable"):
            contours = draw_contours(rows, chosen)
        labelled = int((table["period_kind"] == "visual").sum()) if "period_kind" in table else 0
        if is_visual(CodedValues.of_heights(rows.columns["wave_height"]), labelled, origin):
            notes.caution("observers.uncorrected", VISUAL)
    notes.add("annual.partial_years", *_partial_year_notes(annual, chosen))
    if preferred:
        longest = levels[levels["law"] == preferred].iloc[-1]
        _judge_longest(longest, fits[preferred], series, contours, notes)
        _add_cautions(series, storms, fit_p, chosen, notes)
    return SeaExtremes(
        settings=chosen,
        reports=len(rows),
        platforms=len(np.setdiff1d(rows.platform, [ANONYMOUS])),
        first=pd.Timestamp(rows.seconds.min(), unit="s", tz="UTC"),
        last=pd.Timestamp(rows.seconds.max(), unit="s", tz="UTC"),
        observed_years=series.years,
        highest=float(rows.columns[chosen.variable].max()),
        storms=storms,
        annual=annual,
        fits=fits,
        levels=levels,
        preferred=preferred,
        fit_p=fit_p,
        contours=contours,
        cautions=cautions_in(notes),
        notes=notes.ordered(),
        account=account,
        origin=origin,
    )


def _annual_maxima(series: TimedReports, min_coverage: float) -> pd.DataFrame:
    year = series.rows.month // 12 + 1970
    starts = run_starts(series.rows.platform, year)
    group = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(year)))
    table = series.labelled(pd.Series(series.values).groupby(group).idxmax().to_numpy(np.int64))
    table.insert(1, "year", year[starts])
    table["coverage"] = np.minimum(np.bincount(group, series.observed) / YEAR, 1)
    return table.assign(partial=table["coverage"] < min_coverage)


def _levels(
    fits: dict[str, TailFit], storms: Storms | None, observed: float, settings: ExtremesSettings
) -> pd.DataFrame:
    periods = np.unique(np.asarray(settings.return_periods, dtype=float))
    rows: list[tuple[Any, ...]] = []
    for law, fit in fits.items():
        if fit.runaway:
            continue
        resampled = np.full((2, len(periods)), np.nan)
        if law == "pareto" and storms is not None:
            sample = storms.peaks["value"], storms.threshold, observed, periods
            drawn = bootstrap_levels(*sample, samples=settings.resamples, seed=settings.seed)
            resampled = np.quantile(drawn, [0.025, 0.975], axis=0)
        found = np.column_stack([periods, *level_and_limits(fit, periods), *resampled])
        rows += [(law, *row) for row in found if np.isfinite(row[1])]
    return pd.DataFrame(rows, columns=_LEVEL_COLUMNS)


def _judge_longest(
    level: pd.Series, fit: TailFit, series: TimedReports, contours: Contours | None, notes: Notes
) -> None:
    """Set the interval of the longest return period against the reports and the contour."""
    years, low, high = level[["years", "low", "high"]]
    if high >= 2.5 * fit.highest:
        notes.caution(
            "fits.wide_interval",
            f"The interval reaches far past any value seen, since {fit.count:,} values do not rule "
            f"out a heavy tail (a shape parameter of {fit.shape_interval[1]:.2f}). Check the "
            "highest reports, and compare the other distributions and thresholds.",
        )
    if series.values.max() > high and years > series.years:
        notes.caution_first(
            "fits.contradicted",
            f"Do not design on this: the highest value of these {series.years:.1f} years lies "
            f"above the whole interval of the {years:g}-year value. Either that report is wrong, "
            "or the site has rare storms of another kind, such as hurricanes, which this "
            "distribution does not describe.",
        )
    if contours is None:
        return
    top = contours.tops.set_index("years").loc[years, "height"]
    if not low <= top <= high:
        notes.add(
            "contours.disagree",
            f"The {years:g}-year contour reaches {top:.1f} m, {'above' if top > high else 'below'} "
            f"the interval of the {LAW_TITLES[fit.law]} return value. Its Weibull distribution is "
            "fitted to all sea states, so prefer the return value for the height.",
        )


def _add_cautions(
    series: TimedReports,
    storms: Storms | None,
    fit_p: float,
    settings: ExtremesSettings,
    notes: Notes,
) -> None:
    if (platforms := len(np.unique(series.rows.platform))) > 1:
        notes.caution(
            "storms.pooled",
            f"The return values pool {platforms} platforms as one climate. Where they met the same "
            "storms, the intervals are too narrow. For one, run `seastate extremes --only NAME`.",
        )
    if fit_p < 0.01:
        text = f"The Pareto distribution fits the storm peaks badly ({p_value(fit_p, 'p')})."
        notes.caution("fits.poor", f"{text} Try another --threshold.")
    if storms is not None and np.isnan(storms.seasonal_rate):
        text = "A calendar month was never observed, so the rate of storms may be biased."
        notes.caution("storms.missing_month", text)
    elif storms is not None and abs(storms.seasonal_rate - storms.rate) > 0.1 * storms.rate:
        notes.caution(
            "storms.seasonal_gaps",
            f"The gaps are seasonal: with every month observed equally there would be "
            f"{storms.seasonal_rate:.1f} storms a year, not {storms.rate:.1f}.",
        )
    if max(settings.return_periods) > 4 * series.years:
        notes.caution(
            "fits.extrapolated",
            f"Return periods past {4 * series.years:.0f} years are over four times the "
            "observed time, and depend on the fitted distribution more than on the data.",
        )


def _partial_year_notes(annual: pd.DataFrame, settings: ExtremesSettings) -> list[str]:
    partial = annual["partial"]
    if not partial.any():
        return []
    note = (
        f"Annual maxima leave out {counted(partial.sum(), 'partial year')} of {len(annual)}, "
        f"observed for under {settings.min_coverage:.0%} of the time."
    )
    if not partial.all() and partial[annual["value"].idxmax()]:
        note += " The highest value fell in one of them, so the annual fits may be low."
    return [note]
