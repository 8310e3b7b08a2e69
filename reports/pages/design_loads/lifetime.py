"""The sections on the lifetime maximum and on ship length."""

from functools import partial

from analyses.design_loads import Loads
from analyses.design_loads.lengths import length_verdict
from analyses.design_loads.maxima import Maxima
from reports.figures import design_loads as figures
from reports.figures.levels import LEVEL_TITLES
from reports.page import Columns, Page
from reports.pages.design_loads.columns import PERCENT, in_shown_unit, intervals, load_column
from seastate.loads import MainDimensions


def add_lifetime(page: Page, result: Loads) -> None:
    page.section("Largest load of a life")
    page.text(
        "The classical calculation lets every life meet each sea for its expected time, so only "
        "the single waves are random. The second level adds sea-state variability: which seas and "
        "headings a life meets. The third, which is the answer, lets the mean sea differ between "
        "lives, as ships and years do. From observations it also keeps storms together, and the "
        "predictive level adds the uncertainty of the estimate itself."
    )
    _maxima(page, result, result.lifetime, f"The largest load in {result.lifetime.years:g} years")
    risk = float(result.lifetime.law.sf(result.level_1e8))
    expected = result.cycles * float(result.cells.exceedance(result.level_1e8, by_cycles=True))
    page.text(
        f"The chance that a life exceeds the 10⁻⁸ level at least once is {risk:.0%}. Counting the "
        f"cycles that each sea really brings, a life has on average {expected:.2g} such "
        f"exceedances in its {result.cycles / 1e6:,.0f} million."
    )
    if result.lifetime.maximum.sea_states.mean < 0.995 * result.lifetime.maximum.waves_only.mean:
        page.text(
            "The classical mean is above the second level's because it gives every life a share "
            "of the rarest seas, which most lives never meet."
        )
    page.figure(
        partial(figures.lifetime_distribution, result), "The lifetime maximum at each level."
    )
    page.figure(partial(figures.variance_sources, result), "Where its variance comes from.")
    _maxima(page, result, result.annual, "The largest load in one year")

    page.subsection("Checks")
    mean, cov = (row for _, row in result.simulation.iterrows())
    checks = [
        f"{mean['lives']:,} Monte Carlo lives give a mean of {result.shown(mean['simulated'])} "
        f"(± {1.96 * mean['error'] / mean['simulated']:.1%}) and a COV of {cov['simulated']:.1%} "
        f"(± {1.96 * cov['error']:.1%}), against {result.shown(mean['computed'])} and "
        f"{cov['computed']:.1%} as computed."
    ]
    if (months := result.storm_effect) is not None:
        checks.append(
            "Lives built from whole observed months keep storms together with no model. Against "
            "independent sea states, on the seas as reported, that changes the mean by "
            f"{months.monthly_mean / months.independent_mean - 1:+.1%} and takes the COV from "
            f"{months.independent_cov:.1%} to {months.monthly_cov:.1%}."
        )
    page.bullets(checks)


def _maxima(page: Page, result: Loads, maxima: Maxima, caption: str) -> None:
    loads = ("mean", "mean_low", "mean_high", "std", "q50", "q95", "q99")
    table = in_shown_unit(result, maxima.levels.dropna(how="all"), *loads)
    table = table.rename(index=LEVEL_TITLES).reset_index()
    table["mean_interval"] = intervals(table, "mean_low", "mean_high", result.number_format)
    table["cov_interval"] = intervals(table, "cov_low", "cov_high", PERCENT)
    columns: Columns = {
        "level": "What is random",
        "mean": load_column(result, "Mean", unit=False),
        "mean_interval": "95% interval",
        "cov": ("COV", PERCENT),
        "cov_interval": "95% interval",
        "q50": load_column(result, "Median", unit=False),
        "q95": load_column(result, "95% point", unit=False),
        "q99": load_column(result, "99% point", unit=False),
    }
    if table["mean_low"].isna().all():
        del columns["mean_interval"], columns["cov_interval"]
    page.table(table, f"{caption} ({result.shown_unit[0]})", columns)


def add_lengths(page: Page, result: Loads) -> None:
    hull = result.hull
    whose = "this ship's" if isinstance(result.ship, MainDimensions) else "a standard ship's"
    page.section("Ship length")
    page.text(
        f"{length_verdict(result.by_length)} These are closed-form midship bending moments in "
        f"{whose} proportions (L/B {hull.length / hull.breadth:.2f}, L/T "
        f"{hull.length / hull.draught:.1f}, Cb {hull.block:g}), run in the same way."
    )
    page.figure(partial(figures.cov_by_length, result), "The COV of the largest moment, by length.")
    page.figure(
        partial(figures.moment_by_length, result), "The same ships against the rule moments."
    )
