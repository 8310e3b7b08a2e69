"""The report of a design load, in the order that a reviewer asks for it."""

from functools import partial

import pandas as pd

from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.sensitivity import WITHOUT_STORM
from analyses.common.wording import with_any_interval
from analyses.design_loads import Loads
from analyses.design_loads.profile import describe_operation, describe_ship
from reports.figures import design_loads as figures
from reports.figures.climate_study import tails
from reports.page import Page
from reports.pages import study_tables
from reports.pages.account import add_account
from reports.pages.design_loads.columns import in_shown_unit, load_column
from reports.pages.design_loads.lifetime import add_lengths, add_lifetime
from reports.pages.design_loads.long_term import add_design_sea, add_long_term
from reports.pages.design_loads.structure import add_fatigue, add_handover
from reports.pages.observers.page import add_observers
from reports.pages.sea_extremes.page import add_extremes
from seastate.constants import HOUR

_TAIL_TITLES = LAW_TITLES | {"none": "not extrapolated"}


def report_page(result: Loads) -> Page:
    """The whole report."""
    name = result.ship.name
    page = Page(
        f"Design load: {name}",
        subtitle=f"{describe_ship(result.ship)}; {result.lifetime.years:g} years in "
        f"{result.climate.name}",
        banner=result.banner,
    )
    page.lead(result.answer(), result.cautions)
    add_sections(page, result)
    if result.study is not None:
        _add_climate(page, result)
        add_observers(page, result.study)
    if result.extremes is not None:
        page.section("Extreme sea states")
        page.text(" ".join(result.extremes.answer()))
        with page.folded("Return values, storm peaks and environmental contours"):
            add_extremes(page, result.extremes, heading=page.subsection)
    if result.study is not None:
        page.section("Data")
        add_account(page, result.study.account)
    return page


def add_sections(page: Page, result: Loads) -> None:
    """Add the sections on the load. Its opening sentences are ``result.answer()``."""
    _add_basis(page, result)
    add_long_term(page, result)
    add_design_sea(page, result)
    add_lifetime(page, result)
    add_lengths(page, result)
    add_fatigue(page, result)
    add_handover(page, result)


def _add_basis(page: Page, result: Loads) -> None:
    settings, mean = result.settings, result.random_mean
    ships = [
        describe_ship(ship) + f" ({share:.0%} of the time)" * (len(result.conditions) > 1)
        for ship, share in result.conditions
    ]
    sigma = "not estimable"
    if mean.known:
        sigma = (
            f"σ_μ = {with_any_interval(mean.lifetime, '.3f')}, the standard deviation of the mean "
            f"of ln Hs between service lives; from {mean.description}"
        )
    weighting = (
        "number of cycles" if settings.by_cycles else "duration, as in classification practice"
    )
    storms, seas = "", result.climate.seas
    if seas and seas.storms:
        hours = seas.duration(result.lifetime.maximum.years) / HOUR
        storms = f"; the highest seas of a service life last {hours:.1f} hours"
    basis = {
        "Load": f"{result.ship.name}, wave-induced and linear, as a single amplitude",
        "Ship": "; ".join(ships),
        "Climate": result.climate.description,
        "Sea states": f"{settings.sea.describe()}, in deep water, each lasting 3 hours{storms}",
        "Operation": describe_operation(settings.operation, result.ship),
        "Service life": f"{result.lifetime.years:g} years, "
        f"{result.cycles / 1e6:,.1f} million cycles of the load",
        "Weighting": f"sea states are weighted by their {weighting}",
        "Random mean": sigma,
    }
    page.section("Design basis")
    page.table(
        pd.DataFrame(basis.items(), columns=["Item", "Assumption"]),
        "Assumptions of the load calculation",
    )
    page.bullets(
        [
            *(note for note in result.notes if note not in (*result.cautions, result.no_example)),
            "Slamming, whipping, springing and other non-linear effects are not included. The "
            "confidence intervals do not cover errors in the transfer function or in the "
            "measurements.",
        ]
    )
    with page.folded("Transfer function"):
        page.figure(
            partial(figures.transfer_function, result),
            "Transfer function (response amplitude operator). The load is largest where it "
            "overlaps the wave spectrum.",
        )


def _add_climate(page: Page, result: Loads) -> None:
    study = result.study
    assert study is not None and study.lifetime is not None and result.tail_sensitivity is not None
    page.section("Extrapolation of the tail")
    page.text(
        "The design load is governed by the highest sea states, which a record seldom contains, "
        "so it depends on the distribution that extrapolates the tail of the observed heights."
    )
    table = result.tail_sensitivity.replace({"tail": _TAIL_TITLES})
    page.table(
        in_shown_unit(result, table, "level", "mean"),
        "The load for each tail distribution (--tail)",
        {
            "tail": "Tail",
            "used": "Used",
            "level": load_column(result, "10⁻⁸ level"),
            "mean": load_column(result, "Mean lifetime maximum"),
            "cov": ("COV", ".1%"),
        },
    )
    cases = study.lifetime.sensitivity
    without = cases.loc[cases["reports"] == WITHOUT_STORM, "mean"]
    if len(without):
        change = without.iloc[0] / study.lifetime.maximum.random_mean.mean - 1
        page.text(
            "Without the highest storm, the mean lifetime maximum wave height changes by "
            f"{change:+.1%}."
        )
    with page.folded("Fitted tails and the highest reports"):
        page.figure(
            partial(tails, study),
            "The observed wave heights, and the tail that each distribution extrapolates.",
        )
        study_tables.add_highest(page, study)
