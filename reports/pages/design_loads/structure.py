"""The sections for the structural engineer: fatigue, and the hand-over to a reliability study."""

import math
from functools import partial

import pandas as pd

from analyses.common.wording import with_interval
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
    "classical": "Classical (waves only)",
    "ours": "Ours",
    "paper": "With Kawabe and Mano's mean",
}
_VARIABLES = {
    "chi_u": "χu, error of the strength model",
    "M_u": "Mu, ultimate moment",
    "M_sw": "Msw, still-water moment",
    "chi_w": "χw, error of the linear load",
    "chi_nl": "χnl, non-linear effects",
    "M_w": "Mw, largest wave moment",
}
_LAWS = {"gumbel": "Gumbel", "lognormal": "log-normal", "normal": "normal"}


def add_fatigue(page: Page, result: Loads) -> None:
    fatigue, curve = result.fatigue, result.fatigue.curve
    page.section("Fatigue")
    luck = "whole observed months" if fatigue.whole_months else "independent sea states"
    scatter = (
        f"Between lives the damage has a COV of {fatigue.cov:.1%}. The luck of {luck} alone gives "
        f"{fatigue.cov_sea_states:.1%}, and the random mean acts to the power of the S-N slope."
    )
    if not result.random_mean.known:
        scatter = (
            f"The luck of {luck} gives the damage a COV of {fatigue.cov:.1%}. The random mean, "
            "which these data cannot show, would add far more."
        )
    elif math.isnan(result.random_mean.platform):
        scatter += " Differences between ships, which these data cannot show, would add to that."
    if math.isnan(fatigue.damage.value):
        page.note(f"The damage is not estimable, since {fatigue.basis}.")
        page.text(f"{scatter} That is for a single S-N slope of {curve.slope:g}.")
        return
    damage = fatigue.damage
    value = f"{damage.value:.3g}" if math.isnan(damage.low) else with_interval(damage)
    page.text(
        f"Miner's sum over {result.lifetime.years:g} years is {value}; it would reach 1 in "
        f"{fatigue.years_to_failure:,.0f} years. {scatter} Nine lives in ten have a damage of "
        f"{fatigue.low:.3g} to {fatigue.high:.3g}."
    )
    knee = curve.second_slope and f", then {curve.second_slope:g} past {curve.knee:,.0f} cycles"
    page.text(
        f"This is narrow-band damage for {fatigue.basis}, on an S-N curve with log K = "
        f"{curve.log_k:g} and slope {curve.slope:g}{knee or ''}. For a real detail give its own "
        "--section-modulus, --stress-factor and --sn-curve. The scatter of the S-N curve itself "
        f"would add to the COV{'' if fatigue.whole_months else ', as would storms that last'}."
    )


def add_handover(page: Page, result: Loads) -> None:
    handover = result.handover
    page.section("For a reliability study")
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
        f"Laws with the computed mean and COV ({result.shown_unit[0]}), and their worst error "
        "from the 95% to the 99.99% quantile",
        {
            "maximum": "Maximum",
            "mean": load_column(result, "Mean", unit=False),
            "cov": ("COV", PERCENT),
            "location": load_column(result, "Gumbel location", unit=False),
            "scale": load_column(result, "scale", unit=False),
            "gumbel": ("error", "+.1%"),
            "sigma": ("Log-normal σ", ".4f"),
            "lognormal": ("error", "+.1%"),
        },
    )
    errors = handover.tail_errors()
    closer = min(errors, key=lambda law: abs(errors[law]))
    text = f"The {_LAWS[closer]} law is the closer to the lifetime maximum's upper tail. "
    if predictive:
        text += (
            "A reliability study should take the predictive distribution, which includes the "
            "uncertainty of the estimate from this record. "
        )
    if factor := handover.platform_factor:
        text += (
            "A ship keeps its own part of the random mean, so its annual maxima are not "
            f"independent: draw a log-normal factor with mean 1 and COV {factor.cov:.1%} once, and "
            "multiply each year's maximum for a given ship by it. "
        )
    page.text(f"{text}The JSON file holds these laws, and tables/load_samples.csv holds samples.")
    page.figure(
        partial(figures.tail_fit, result), "A law below the computed curve understates the load."
    )
    if result.reliability is not None:
        _add_example(page, result, result.reliability)
    else:
        page.note(result.no_example)


def _add_example(page: Page, result: Loads, example: Reliability) -> None:
    page.subsection("Worked example: hull-girder collapse")
    kind = ", and ours is the predictive one" * (result.lifetime.maximum.predictive is not None)
    sized = f", which just meets an index of {example.target_index:g} under the classical COV"
    page.text(
        "The girder fails when χu·Mu < Msw + χw·χnl·Mw. Its mean strength is "
        f"{result.shown(example.strength)}{sized * (result.settings.strength is None)}, and the "
        f"permissible still-water moment is {result.shown(example.still_water)}. The cases differ "
        f"only in the COV of the wave moment{kind}. Each is solved by the first-order "
        "reliability method (FORM) in OpenTURNS, and checked by a million Monte Carlo draws. FORM "
        "takes the failure surface as flat, which puts its index a little above the simulated one."
    )
    cases = in_shown_unit(result, example.cases, "required_strength").replace({"case": _CASES})
    page.table(
        cases.assign(check=intervals(cases, "simulated_low", "simulated_high", ".2f")),
        f"The reliability index β over {result.lifetime.years:g} years, and for any one year",
        {
            "case": "Wave moment",
            "cov": ("COV", PERCENT),
            "index": ("β of the life, by FORM", ".2f"),
            "check": "by Monte Carlo (95%)",
            "annual_index": ("β of a year", ".2f"),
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
        "The variables in our case",
        {
            "name": "Variable",
            "law": "Law",
            "mean": "Mean",
            "cov": ("COV", PERCENT),
            "importance": ("Share of the uncertainty, α²", ".0%"),
        },
    )
    page.note(
        "All but the wave moment are illustrative. The example shows what the COV changes; it "
        "does not assess this ship."
    )
