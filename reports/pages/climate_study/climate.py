"""Sections on the pooled climate: correlation, distributions, and height against period."""

from functools import partial

import numpy as np
import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.variable import VariableStudy
from analyses.common.wording import limits
from reports.figures import climate_study as figures
from reports.page import Page, limit_columns
from reports.pages import study_tables
from seastate.constants import FOOT, KNOT

_STEP_NAMES = {FOOT: "whole feet", KNOT: "whole knots"}


def add_correlation(page: Page, study: Study) -> None:
    page.section("How many reports are independent?")
    page.text(
        "Successive reports of one platform repeat each other, so N reports hold only as much as "
        "N′ independent ones. Reports are paired by their times, so gaps stay gaps. Storms that "
        "several platforms share are not in N′; the tests and intervals below allow for them."
    )
    rows = [
        {
            "Variable": each.title,
            "Reports N": float(each.count),
            "Effective N′": round(each.effective_count.value, 0),
            "Lags summed (days)": each.cut_days,
            "N′ with half to twice those lags": limits(each.effective_count, ",.0f"),
            "ρ at 24 h": _at_one_day(each),
            "After daily thinning": float(each.thinned_count),
        }
        for each in study.variables
    ]
    formats = {"ρ at 24 h": ".2f"}
    columns = {name: (name, formats.get(name, ",.0f")) for name in rows[0]}
    page.table(pd.DataFrame(rows), "Effective sample size, seasons removed", columns)
    if any(len(each.autocorrelation) > 1 for each in study.variables):
        caption = "Correlation between reports of the same platform; for heights, of ln H."
        if any(each.autocorrelation["deseasonalised"].max() > 1.001 for each in study.variables):
            caption += " It passes 1 where the few pairs at a lag vary more than all reports do."
        page.figure(partial(figures.autocorrelation, study), caption)


def _at_one_day(variable: VariableStudy) -> float:
    return float(variable.autocorrelation.set_index("lag_hours")["deseasonalised"].get(24, np.nan))


def add_distributions(page: Page, study: Study) -> None:
    page.section("Distributions")
    page.text(
        "A reported value stands for the interval around it, so zeros count like any other value. "
        "Calms beyond what a law allows are fitted as a share of their own."
    )
    for each in study.variables:
        found = each.distributions
        page.subsection(each.title)
        basis = found.interval_basis
        page.text(
            f"The mean is {each.mean_in_words()}. Values are read in "
            f"{_steps(each)}. Intervals come from "
            + (f"leaving out whole {basis} in turn." if basis else "the likelihood at N′.")
        )
        if not found.fits:
            page.note("There are too few different values to fit a law.")
            continue
        page.table(
            found.table.assign(law=found.table["law"].mask(found.table["law"].duplicated(), "")),
            f"Fitted laws; scale and location in {each.unit}, mu and sigma of the logarithm",
            {
                "law": "Law",
                "parameter": "Parameter",
                **limit_columns("value", "Estimate", "#.4g", bare=True),
                "misfit": ("Log-likelihood below the best", ",.0f"),
            },
        )
        page.figure(
            partial(figures.fitted_laws, study, each.name),
            f"{each.title}: all reports, and the laws fitted to the whole sample.",
        )
        for by in found.papers:
            page.figure(
                partial(figures.probability_paper, study, each.name, by),
                f"{each.title} by {by}. If all shared one population, a {by} of typical size "
                "would stay inside the dashed limits at 95% of levels.",
            )


def _steps(variable: VariableStudy) -> str:
    step = variable.distributions.resolution
    if np.isnan(step):
        return (
            "classes of the Douglas scale" if variable.name == "wave_height" else "Beaufort forces"
        )
    return _STEP_NAMES.get(step, f"steps of {step:.3g} {variable.unit}")


def add_scatter(page: Page, study: Study) -> None:
    if study.scatter is None:
        return
    page.section("Height and period")
    page.figure(
        partial(figures.scatter_table, study),
        f"The scatter table of the {study.scatter.pooled['count'].sum():,} reports that have a "
        "period. Peak and mean periods are converted to Tz; visual periods stand as reported.",
    )
    between = study.scatter.hme["between"].iloc[0]
    page.text(
        "The equivalent maximum wave height H_me of a period class is the sea which, lasting a "
        "whole life, gives the same linear load at an exceedance of "
        f"{study.settings.hme_exceedance:g}. A load is proportional to H_me at the periods that "
        f"excite the ship, so its COV between {between} is an empirical COV of the load. It is "
        "that of records as long as these, and shorter records scatter more."
    )
    page.figure(partial(figures.equivalent_heights, study), "H_me by period class.")
    study_tables.add_hme(page, study.scatter.hme, "Reports")
