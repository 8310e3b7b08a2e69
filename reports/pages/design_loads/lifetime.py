"""The sections on the lifetime maximum and on ship length."""

from functools import partial

from analyses.common.lifetime.levels import Maxima
from analyses.design_loads import Loads
from analyses.design_loads.lengths import length_verdict
from reports.figures import design_loads as figures
from reports.figures.levels import LEVEL_TITLES
from reports.page import Columns, Page
from reports.pages.design_loads.columns import PERCENT, in_shown_unit, intervals, load_column
from seastate.loads import MainDimensions


def add_lifetime(page: Page, result: Loads) -> None:
    page.section("Lifetime maximum load")
    page.text(
        "The classical calculation has short-term variability alone (the waves within a sea "
        "state): every sea state is met for its expected time. The second level adds the "
        "variability of the sea states and headings met. The third, which is the answer, adds "
        "Kawabe and Mano's random mean of ln Hs, which varies between ships and years. If the "
        "climate comes from observations, that level also allows for the persistence of storms, "
        "and the predictive level adds the statistical uncertainty of the estimate."
    )
    _maxima(page, result, result.lifetime, f"The largest load in {result.lifetime.years:g} years")
    risk = float(result.lifetime.law.sf(result.level_1e8))
    expected = result.cycles * float(result.cells.exceedance(result.level_1e8, by_cycles=True))
    page.text(
        "The probability of exceeding the 10⁻⁸ level at least once in a service life is "
        f"{risk:.0%}. With each sea state weighted by its number of cycles, the expected number "
        f"of exceedances is {expected:.2g} in {result.cycles / 1e6:,.0f} million cycles."
    )
    if result.lifetime.maximum.sea_states.mean < 0.995 * result.lifetime.maximum.waves_only.mean:
        page.text(
            "The classical mean exceeds that of the second level because it assigns every "
            "service life a share of the rarest sea states, which most ships never meet."
        )
    page.figure(
        partial(figures.lifetime_distribution, result),
        "Distribution of the lifetime maximum load at each level.",
    )
    with page.folded("Sources of variance, and the annual maximum"):
        page.figure(
            partial(figures.variance_sources, result),
            "Contributions to the variance of the lifetime maximum load.",
        )
        _maxima(page, result, result.annual, "The largest load in one year")

    mean, cov = (row for _, row in result.simulation.iterrows())
    checks = [
        f"A Monte Carlo simulation of {mean['lives']:,} service lives gives a mean of "
        f"{result.shown(mean['simulated'])} (± {1.96 * mean['error'] / mean['simulated']:.1%}) "
        f"and a COV of {cov['simulated']:.1%} (± {1.96 * cov['error']:.1%}), against the computed "
        f"{result.shown(mean['computed'])} and {cov['computed']:.1%}."
    ]
    if (months := result.storm_effect) is not None:
        checks.append(
            "Service lives assembled from whole observed months retain the persistence of storms "
            "without a model. Compared with independent sea states, and with no correction for "
            "observers, this changes the mean by "
            f"{months.monthly_mean / months.independent_mean - 1:+.1%} and the COV from "
            f"{months.independent_cov:.1%} to {months.monthly_cov:.1%}."
        )
    with page.folded("Checks by simulation"):
        page.bullets(checks)


def _maxima(page: Page, result: Loads, maxima: Maxima, caption: str) -> None:
    loads = ("mean", "mean_low", "mean_high", "std", "q50", "q95", "q99")
    table = in_shown_unit(result, maxima.levels.dropna(how="all"), *loads)
    table = table.rename(index=LEVEL_TITLES).reset_index()
    table["mean_interval"] = intervals(table, "mean_low", "mean_high", result.number_format)
    table["cov_interval"] = intervals(table, "cov_low", "cov_high", PERCENT)
    columns: Columns = {
        "level": "Level",
        "mean": load_column(result, "Mean", unit=False),
        "mean_interval": "95% interval",
        "cov": ("COV", PERCENT),
        "cov_interval": "95% interval",
        "q50": load_column(result, "Median", unit=False),
        "q95": load_column(result, "95% quantile", unit=False),
        "q99": load_column(result, "99% quantile", unit=False),
    }
    if table["mean_low"].isna().all():
        del columns["mean_interval"], columns["cov_interval"]
    page.table(table, f"{caption} ({result.shown_unit[0]})", columns)


def add_lengths(page: Page, result: Loads) -> None:
    hull = result.hull
    whose = "this ship's" if isinstance(result.ship, MainDimensions) else "a standard ship's"
    page.section("Effect of ship length")
    page.text(
        f"{length_verdict(result.by_length)} The comparison applies the same analysis to "
        f"closed-form midship bending moments, for hulls of {whose} proportions (L/B "
        f"{hull.length / hull.breadth:.2f}, L/T {hull.length / hull.draught:.1f}, Cb "
        f"{hull.block:g})."
    )
    with page.folded("COV and bending moment by length"):
        page.figure(
            partial(figures.cov_by_length, result),
            "COV of the lifetime maximum bending moment against ship length.",
        )
        page.figure(
            partial(figures.moment_by_length, result),
            "Long-term bending moment against ship length, compared with the rule moments.",
        )
