"""The study of one variable: correlation, homogeneity, distributions and components."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import get_args

import numpy as np
import pandas as pd

from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.distributions import Distributions, describe
from analyses.climate_study.variance import Variance, split_variance
from analyses.common.class_counts import Grouping
from analyses.common.group_tests import GroupTest, compare_groups
from analyses.common.lifetime.observers import Observers
from analyses.common.notes import Note, Notes
from analyses.common.settings.study import StudySettings
from analyses.common.summaries import VariableSummary
from analyses.common.summaries.variable import THINNED_CLASSES
from analyses.common.wording import counted, with_interval
from seastate.errors import NotEstimable
from seastate.longterm.autocorrelation import LAG_HOURS, LagSums
from seastate.longterm.interval import Estimate
from seastate.longterm.scatter_of_means import correlation

TITLES = {"wave_height": "Wave height", "wind_speed": "Wind speed"}
UNITS = {"wave_height": "m", "wind_speed": "m/s"}
GROUP_TITLES = {"year": "years", "five_years": "5-year blocks", "platform": "platforms"}


@dataclass(frozen=True, eq=False)
class VariableStudy:
    """Wave height or wind speed. Correlations, normalised means and components are of ln H.

    Attributes
    ----------
    count, thinned_count : int
        Values, and those that daily thinning leaves.
    effective_count : Estimate
        The effective sample size N′; its limits are the range that halving and doubling the cut
        gives.
    cut_days : int
        The longest lag summed for N′.
    calendar_months : int
        How many of the twelve have values.
    autocorrelation : DataFrame
        Per ``lag_hours``: ``pairs``, ρ as ``raw`` and ``deseasonalised``. Beyond 48 hours the lags
        are whole calendar days, and deseasonalised only.
    homogeneity : dict of str to GroupTest
        By ``year``, ``five_years`` and ``platform``, where there are groups to compare.
    spread_against_mean : dict of str to Estimate
        The correlation between the groups' standard deviations and their means, among the groups
        that miss no season.
    observers : Observers or None
        Where visual ships' observers are measured or stated.
    """

    name: str
    count: int
    thinned_count: int
    effective_count: Estimate
    cut_days: int
    calendar_months: int
    autocorrelation: pd.DataFrame
    distributions: Distributions
    homogeneity: dict[str, GroupTest]
    components: Variance
    spread_against_mean: dict[str, Estimate]
    notes: list[Note]
    observers: Observers | None = None

    @property
    def title(self) -> str:
        return TITLES[self.name]

    @property
    def unit(self) -> str:
        return UNITS[self.name]

    def mean_in_words(self) -> str:
        """The mean with its unit and interval."""
        return with_interval(self.distributions.mean, ".2f", f" {self.unit}")

    @property
    def main_grouping(self) -> str | None:
        """``platform`` if at least three were compared, else ``year``, else what there is."""
        tests = self.homogeneity
        if "platform" in tests and (len(tests["platform"].groups) >= 3 or "year" not in tests):
            return "platform"
        return "year" if "year" in tests else None

    @property
    def homogeneity_table(self) -> pd.DataFrame:
        """A row per grouping, with both tests and the verdict."""
        rows = [
            {
                "by": by,
                "groups": len(test.groups),
                "chi2": test.classical.chi2,
                "dof": test.classical.dof,
                "critical": test.classical.critical,
                "p_classical": test.classical.p,
                "p_thinned": test.thinned.p if test.thinned else np.nan,
                "p_calibrated": test.calibrated.p if test.calibrated else np.nan,
                "effect_size": test.calibrated.effect_size if test.calibrated else np.nan,
                "verdict": test.verdict,
            }
            for by, test in self.homogeneity.items()
        ]
        return pd.DataFrame(rows)


def study_variable(
    name: str,
    summary: VariableSummary,
    counts: CodedCounts,
    platforms: pd.DataFrame,
    period: Sequence[int],
    settings: StudySettings,
) -> VariableStudy:
    """Run every step that this variable's data allow, and note the others."""
    notes = Notes(start=f"{TITLES[name]}: ", end=".")
    names = platforms["platform"].tolist()
    total = summary.blocks[["reports", "sum", "squares", "value_sum"]].sum()
    count = int(total["reports"])
    sigma0 = float(np.sqrt(max(total["squares"] / count - (total["sum"] / count) ** 2, 1e-18)))
    inflation, effective = _effective_count(summary.lags, count, notes)

    blocks = summary.blocks[(summary.blocks["month"] // 12 + 1970).isin(period)]
    if blocks.empty:
        blocks = summary.blocks
    compared = blocks[blocks["platform"].isin(platforms.index[platforms["selected"]])]
    tests = _compare(name, blocks, compared, names, inflation, summary.lags, settings, notes)
    spread = {}
    for by in ("year", "platform"):
        with suppress(NotEstimable, KeyError):
            spread[by] = correlation(*tests[by].complete_groups[["mean", "std"]].to_numpy().T)
    mean = float(total["value_sum"] / count)
    distributions = describe(counts, mean, inflation, tests, names, notes)
    components = split_variance(
        blocks, compared, names, sigma0=sigma0, inflation=inflation, settings=settings, notes=notes
    )
    return VariableStudy(
        name=name,
        count=count,
        thinned_count=int(summary.blocks[THINNED_CLASSES].sum().sum()),
        effective_count=effective,
        cut_days=summary.lags.cut(),
        calendar_months=(blocks["month"] % 12).nunique(),
        autocorrelation=_autocorrelation(summary.lags),
        distributions=distributions,
        homogeneity=tests,
        components=components,
        spread_against_mean=spread,
        notes=list(notes),
    )


def _effective_count(lags: LagSums, count: int, notes: Notes) -> tuple[float, Estimate]:
    inflations = []
    with notes.attempt("correlation.not_estimable", "the effective sample size is not estimable"):
        if not lags.reports:
            raise NotEstimable("anonymous reports form no series")
        inflations.append(lags.inflation())
    if not inflations:
        return np.nan, Estimate(np.nan)
    for cut in (lags.cut() // 2, min(2 * lags.cut(), 30)):
        with suppress(NotEstimable):
            inflations.append(lags.inflation(cut))
    sizes = [count / inflation for inflation in inflations]
    return inflations[0], Estimate(sizes[0], min(sizes), max(sizes))


def _autocorrelation(lags: LagSums) -> pd.DataFrame:
    raw, deseasonalised = lags.hourly_correlation()
    days = np.arange(3, lags.daily.shape[1])
    table = pd.DataFrame(
        {
            "lag_hours": np.r_[LAG_HOURS, 24 * days],
            "pairs": np.r_[lags.hourly[0], lags.daily[0, days]].round().astype(int),
            "raw": np.r_[raw, days * np.nan],
            "deseasonalised": np.r_[deseasonalised, lags.daily_correlation()[days]],
        }
    )
    return table[np.isfinite(table["deseasonalised"])].reset_index(drop=True)


def _compare(
    name: str,
    blocks: pd.DataFrame,
    compared: pd.DataFrame,
    names: Sequence[str],
    inflation: float,
    lags: LagSums,
    settings: StudySettings,
    notes: Notes,
) -> dict[str, GroupTest]:
    tests = {}
    for by in get_args(Grouping):
        title = GROUP_TITLES[by]
        with notes.attempt("groups.not_estimable", f"the comparison of {title} is not estimable"):
            test = tests[by] = compare_groups(
                compared if by == "platform" else blocks,
                name,
                by,
                names=names,
                inflation=inflation,
                carry=lags.monthly_carry(),
                shuffles=settings.shuffles,
                seed=settings.seed,
            )
            if test.reason:
                text = f"the permutation test of {title} is not estimable: {test.reason}"
                notes.add("groups.not_calibrated", text)
            if test.left_out and by != "five_years":
                notes.add(
                    "groups.left_out",
                    f"the comparison of {title} leaves out {counted(len(test.left_out), by)} with "
                    f"too few values ({sum(test.left_out.values()):,} in all)",
                )
    return tests
