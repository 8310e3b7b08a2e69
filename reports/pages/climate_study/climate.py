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
    page.section("Effective sample size")
    page.text(
        "Successive reports from one platform are autocorrelated, so N reports carry the "
        "information of only N′ independent ones. Reports are paired by their times, so gaps in "
        "a record are not closed up. N′ does not allow for storms that several platforms share; "
        "the permutation tests and the confidence intervals do."
    )
    rows = [
        {
            "Variable": each.title,
            "Reports N": float(each.count),
            "Effective N′": round(each.effective_count.value, 0),
            "Lags summed (days)": each.cut_days,
            "Range of N′ for half to twice those lags": limits(each.effective_count, ",.0f"),
            "Autocorrelation at 24 h": _at_one_day(each),
            "After daily thinning": float(each.thinned_count),
        }
        for each in study.variables
    ]
    formats = {"Autocorrelation at 24 h": ".2f"}
    columns = {name: (name, formats.get(name, ",.0f")) for name in rows[0]}
    page.table(
        pd.DataFrame(rows), "Effective sample size, with the seasonal cycle removed", columns
    )
    if any(len(each.autocorrelation) > 1 for each in study.variables):
        caption = "Autocorrelation of the reports of one platform; for wave height, of ln H."
        if any(each.autocorrelation["deseasonalised"].max() > 1.001 for each in study.variables):
            caption += (
                " The estimate exceeds 1 where the few pairs at a lag vary more than the whole "
                "sample."
            )
        with page.folded("Autocorrelation by lag"):
            page.figure(partial(figures.autocorrelation, study), caption)


def _at_one_day(variable: VariableStudy) -> float:
    return float(variable.autocorrelation.set_index("lag_hours")["deseasonalised"].get(24, np.nan))


def add_distributions(page: Page, study: Study) -> None:
    page.section("Fitted distributions")
    page.text(
        "Distributions are fitted by maximum likelihood. Each reported value stands for its "
        "rounding interval, so zeros are included. Calms in excess of what a distribution "
        "predicts are fitted as a separate proportion."
    )
    for each in study.variables:
        found = each.distributions
        basis = found.interval_basis
        page.text(
            f"{each.title} averages {each.mean_in_words()}. Values are resolved in "
            f"{_steps(each)}. Confidence intervals are from "
            + (f"a jackknife over whole {basis}." if basis else "the likelihood at N′.")
        )
        if not found.fits:
            page.note("There are too few distinct values to fit a distribution.")
            continue
        with page.folded(f"{each.title}: parameters and probability plots"):
            page.table(
                found.table.assign(
                    law=found.table["law"].mask(found.table["law"].duplicated(), "")
                ),
                f"{each.title}: fitted parameters. Scale and location are in {each.unit}; mu and "
                "sigma are those of the logarithm",
                {
                    "law": "Distribution",
                    "parameter": "Parameter",
                    **limit_columns("value", "Estimate", "#.4g", bare=True),
                    "misfit": ("Log-likelihood below the best fit", ",.0f"),
                },
            )
            page.figure(
                partial(figures.fitted_laws, study, each.name),
                f"{each.title}: all reports, and the distributions fitted to them.",
            )
            for by in found.papers:
                page.figure(
                    partial(figures.probability_paper, study, each.name, by),
                    f"{each.title} by {by}, on probability paper. If all {by}s shared one "
                    f"population, a {by} with a typical number of reports would lie within the "
                    "dashed limits at 95% of the levels.",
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
    page.section("Scatter table and H_me")
    page.figure(
        partial(figures.scatter_table, study),
        f"Scatter table of the {study.scatter.pooled['count'].sum():,} reports that have a "
        "period. Peak and mean periods are converted to the zero-crossing period Tz; visual "
        "periods are used as reported.",
    )
    between = study.scatter.hme["between"].iloc[0]
    page.text(
        "The equivalent maximum wave height H_me of a period class is the significant height of "
        "the one sea state which, lasting a whole service life, would give the same linear load "
        f"at an exceedance probability of {study.settings.hme_exceedance:g}. A load is "
        "proportional to H_me at the periods that excite the ship, so the COV of H_me between "
        f"{between} is an empirical COV of the load. It applies to records of this length; "
        "shorter records vary more."
    )
    with page.folded("H_me by period class"):
        page.figure(
            partial(figures.equivalent_heights, study),
            "Equivalent maximum wave height H_me by period class.",
        )
        study_tables.add_hme(page, study.scatter.hme, "Reports")
