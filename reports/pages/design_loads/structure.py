"""The sections for the structural engineer: fatigue, and the hand-over to a reliability study."""

import math
from functools import partial

import pandas as pd

from analyses.common.wording import with_any_interval
from analyses.design_loads import Loads
from analyses.design_loads.reliability import Reliability
from reports.figures import design_loads as figures
from reports.page import Page
from reports.pages.design_loads.columns import PERCENT, in_shown_unit, intervals, load_column

_MAXIMA = {
    "lifetime": "Lifetime",
    "annual": "Annual",
    "annual_given_platform": "Annual, for a given ship",
    "predictive": "Lifetime, predictive",
    "annual_predictive": "Annual, predictive",
}
_CASES = {
    "classical": "Classical (short-term variability alone)",
    "ours": "This analysis",
    "paper": "With Kawabe and Mano's random mean",
}
_VARIABLES = {
    "chi_u": "χu, model uncertainty of the strength",
    "M_u": "Mu, ultimate moment",
    "M_sw": "Msw, still-water moment",
    "chi_w": "χw, model uncertainty of the linear load",
    "chi_nl": "χnl, non-linear effects",
    "M_w": "Mw, largest wave moment",
}
_LAWS = {"gumbel": "Gumbel", "lognormal": "log-normal", "normal": "normal"}


def add_fatigue(page: Page, result: Loads) -> None:
    fatigue, curve = result.fatigue, result.fatigue.curve
    page.section("Fatigue")
    sampled = "whole observed months" if fatigue.whole_months else "independent sea states"
    scatter = (
        f"Between service lives the damage has a COV of {fatigue.cov:.1%}. Sea-state variability "
        f"alone, from {sampled}, gives {fatigue.cov_sea_states:.1%}; the effect of the random "
        "mean is raised to the power of the S-N slope."
    )
    if not result.random_mean.known:
        scatter = (
            f"Sea-state variability, from {sampled}, gives the damage a COV of {fatigue.cov:.1%}. "
            "The random mean, which is not estimable from these data, would add far more."
        )
    elif math.isnan(result.random_mean.platform):
        scatter += (
            " Differences between ships, which are not estimable from these data, would add to "
            "that."
        )
    if math.isnan(fatigue.damage.value):
        page.note(f"The damage is not estimable, since {fatigue.basis}.")
        page.text(f"{scatter} That is for a single S-N slope of {curve.slope:g}.")
        return
    value = with_any_interval(fatigue.damage, ".3g")
    page.text(
        f"The Palmgren–Miner damage sum over {result.lifetime.years:g} years is {value}; it would "
        f"reach 1 in {fatigue.years_to_failure:,.0f} years. {scatter} In 90% of service lives the "
        f"damage is {fatigue.low:.3g} to {fatigue.high:.3g}."
    )
    knee = curve.second_slope and f", then {curve.second_slope:g} past {curve.knee:,.0f} cycles"
    page.text(
        f"This is narrow-band damage for {fatigue.basis}, on an S-N curve with log K = "
        f"{curve.log_k:g} and slope {curve.slope:g}{knee or ''}. For a real structural detail, "
        "give its --section-modulus, --stress-factor and --sn-curve. The uncertainty of the S-N "
        "curve would add to the "
        f"COV{'' if fatigue.whole_months else ', as would the persistence of storms'}."
    )


def add_handover(page: Page, result: Loads) -> None:
    handover = result.handover
    page.section("Input to a reliability analysis")
    rows = []
    predictive = result.lifetime.maximum.predictive is not None
    absent = ["annual_given_platform"] * (handover.platform_factor is None)
    absent += ["predictive", "annual_predictive"] * (not predictive)
    for which, title in _MAXIMA.items():
        if which in absent:
            continue
        gumbel, errors = handover.variable(which), handover.tail_errors(which)
        lognormal = handover.variable(which, "lognormal")
        rows.append(
            {"maximum": title, "mean": gumbel.mean, "cov": gumbel.cov}
            | gumbel.parameters
            | {"sigma": lognormal.parameters["sigma"], **errors}
        )
    table = in_shown_unit(result, pd.DataFrame(rows), "mean", "location", "scale")
    page.table(
        table,
        "Gumbel and log-normal distributions with the computed mean and COV "
        f"({result.shown_unit[0]}), and their largest errors between the 95% and 99.99% quantiles",
        {
            "maximum": "Maximum",
            "mean": load_column(result, "Mean", unit=False),
            "cov": ("COV", PERCENT),
            "location": load_column(result, "Gumbel location", unit=False),
            "scale": load_column(result, "Gumbel scale", unit=False),
            "gumbel": ("Gumbel error", "+.1%"),
            "sigma": ("Log-normal σ", ".4f"),
            "lognormal": ("Log-normal error", "+.1%"),
        },
    )
    errors = handover.tail_errors()
    closer = min(errors, key=lambda law: abs(errors[law]))
    text = (
        f"The {_LAWS[closer]} distribution is the closer fit to the upper tail of the lifetime "
        "maximum. "
    )
    if predictive:
        text += (
            "A reliability analysis should use the predictive distribution, which includes the "
            "statistical uncertainty of an estimate from this record. "
        )
    if factor := handover.platform_factor:
        text += (
            "The between-ship part of the random mean persists, so a ship's annual maxima are "
            f"not independent. Draw one log-normal factor with mean 1 and COV {factor.cov:.1%}, "
            "and multiply each year's maximum for a given ship by it. "
        )
    page.text(
        f"{text}The JSON file contains these distributions, and tables/load_samples.csv contains "
        "samples."
    )
    with page.folded("Fit of the upper tail"):
        page.figure(
            partial(figures.tail_fit, result),
            "Fitted and computed upper tails. A distribution that lies below the computed curve "
            "understates the load.",
        )
    if result.reliability is not None:
        with page.folded("Worked example: hull-girder collapse"):
            _add_example(page, result, result.reliability)
    else:
        page.note(result.no_example)


def _add_example(page: Page, result: Loads, example: Reliability) -> None:
    kind = ", and this analysis uses the predictive COV" * (
        result.lifetime.maximum.predictive is not None
    )
    sized = (
        f", which just meets a reliability index of {example.target_index:g} with the classical COV"
    )
    page.text(
        "The girder fails when χu·Mu < Msw + χw·χnl·Mw. Its mean strength is "
        f"{result.shown(example.strength)}{sized * (result.settings.strength is None)}, and the "
        f"permissible still-water moment is {result.shown(example.still_water)}. The cases differ "
        f"only in the COV of the wave moment{kind}. Each is solved by the first-order "
        "reliability method (FORM) in OpenTURNS, and checked by a million Monte Carlo draws. FORM "
        "linearises the failure surface, which puts its index a little above the simulated one."
    )
    cases = in_shown_unit(result, example.cases, "required_strength").replace({"case": _CASES})
    page.table(
        cases.assign(check=intervals(cases, "simulated_low", "simulated_high", ".2f")),
        f"The reliability index β over {result.lifetime.years:g} years, and for any one year",
        {
            "case": "Wave moment",
            "cov": ("COV", PERCENT),
            "index": ("Lifetime β, FORM", ".2f"),
            "check": "Lifetime β, Monte Carlo (95% interval)",
            "annual_index": ("Annual β", ".2f"),
            "required_strength": load_column(result, f"Strength for β = {example.target_index:g}"),
            "increase": ("Increase", "+.1%"),
        },
    )
    variables = example.variables.replace({"name": _VARIABLES, "law": _LAWS})
    variables["mean"] = [
        result.shown(mean) if name.startswith("M") else f"{mean:.2f}"
        for name, mean in variables[["name", "mean"]].to_numpy()
    ]
    page.table(
        variables,
        "The random variables in this analysis",
        {
            "name": "Variable",
            "law": "Distribution",
            "mean": "Mean",
            "cov": ("COV", PERCENT),
            "importance": ("Importance factor α²", ".0%"),
        },
    )
    page.note(
        "All variables except the wave moment are illustrative. The example shows the effect of "
        "the COV; it is not an assessment of this ship."
    )
