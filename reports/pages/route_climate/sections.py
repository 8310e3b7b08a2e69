"""The sections on one route."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from analyses.climate_study.answer import lifetime_sentences
from analyses.climate_study.variable import TITLES
from analyses.common.months import MONTH_NAMES
from analyses.common.wording import counted
from analyses.route_climate import RouteClimate
from analyses.route_climate.variable import RouteVariable
from reports.figures import route_climate as figures
from reports.figures.route_climate.directions import both_roses
from reports.page import Columns, Page, limit_columns
from reports.pages import study_tables
from reports.pages.observers.page import add_observers
from seastate.longterm.interval import Estimate

WORST_SEA_CAPTION = "The share of voyages that meet a sea over each height, with 95% bands."
Heading = Callable[[str], None]


def add_route(
    page: Page, climate: RouteClimate, heading: Heading, *, compared: bool = False
) -> None:
    """Every section; if ``compared``, without the figures that the comparison already has."""
    heading("Where there are reports")
    _add_coverage(page, climate)
    for each in climate.variables:
        heading(f"{each.title} along the route")
        _add_variable(page, climate, each, compared)
    if any(each.directions for each in climate.variables):
        heading("Directions and headings")
        for each in climate.variables:
            _add_directions(page, climate, each)
    if climate.voyage:
        heading("The worst sea of a voyage")
        _add_voyage(page, climate, compared)
    if climate.scatter is not None:
        heading("Height and period")
        _add_scatter(page, climate)
    heading("Variance and the lifetime extreme")
    _add_components(page, climate)
    _add_lifetime(page, climate)
    add_observers(page, climate.study, heading)


def _named_months(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(month=[MONTH_NAMES[month - 1] for month in table["month"]])


def _add_coverage(page: Page, climate: RouteClimate) -> None:
    plan, first = climate.plan, climate.variables[0]
    legs = "great circles" if plan.route.legs == "great-circle" else "rhumb lines"
    pace = "at a steady speed" if plan.speed else "in the recorded times"
    count = len(plan.hours)
    length = climate.distance_km / count
    page.text(
        f"The route joins {counted(len(plan.route.lat), 'position')} by {legs}, sailed {pace}. "
        f"It is cut into {count:,} stretch{'es' * (count > 1)} of {length:,.0f} km. "
        f"For {first.title.lower()}, {first.covered:.0%} of the time is spent in stretches with "
        f"reports, and {first.covered_by_month:.0%} in stretches with reports of the same month."
    )
    page.figure(partial(figures.coverage, climate, first.name), "Reports by stretch and month.")
    if len(climate.gaps):
        page.table(
            climate.gaps.replace({"variable": TITLES}),
            "Without any report",
            {
                "variable": "Variable",
                "from_km": ("From (km)", ",.0f"),
                "to_km": ("to", ",.0f"),
                "months": "Months",
            },
        )
    columns: Columns = {
        "stretch": "Stretch",
        "to_km": ("Ends at (km)", ",.0f"),
        "lat": ("Latitude", ".2f"),
        "lon": ("Longitude", ".2f"),
        "course": ("Course (°)", "03.0f"),
        "hours": ("Hours", ".1f"),
    }
    for each in climate.variables:
        columns[f"{each.name}_mean"] = (f"{each.title} ({each.unit})", ".2f")
        columns[f"{each.name}_reports"] = ("Reports", ",d")
    page.table(climate.stretches, "The stretches, with position and course at the middle", columns)


def _add_variable(page: Page, climate: RouteClimate, found: RouteVariable, compared: bool) -> None:
    page.text(
        f"Weighted by time, the mean is {found.mean.value:.2f} {found.unit}. With each of the "
        f"{counted(found.count, 'report')} counted alike it would be "
        f"{found.plain_mean:.2f} {found.unit}."
    )
    page.figure(
        partial(figures.along_by_month, climate, found.name), f"{found.title} by stretch and month."
    )
    if not compared:
        page.figure(
            partial(figures.profile, climate, found.name),
            f"{found.title} by stretch, with 95% bands.",
        )
    page.table(
        _named_months(found.by_month),
        f"{found.title} over the route, by month",
        {
            "month": "Month",
            "reports": ("Reports", ",d"),
            "covered": ("Route covered", ".0%"),
            **limit_columns("mean", f"Mean ({found.unit})", ".2f"),
            **limit_columns("over", f"Time over {found.limit:g} {found.unit}", ".1%"),
        },
    )


def _add_directions(page: Page, climate: RouteClimate, found: RouteVariable) -> None:
    if (directions := found.directions) is None:
        return
    subject, kind = (
        ("waves come", "seas") if found.name == "wave_height" else ("wind comes", "winds")
    )
    on_board = directions.relative_mean, directions.relative_resultant, "clockwise from the bow"
    page.text(
        f"By {counted(directions.count, 'report')} with a direction, the {subject} from "
        f"{_bearing(directions.mean, directions.resultant, 'true')}, and on board from "
        f"{_bearing(*on_board)}."
    )
    page.figure(
        partial(both_roses, climate, found.name),
        f"Share of time that the {subject} from each sector, calms left out. The resultant above "
        "is 1 if all directions agree, and 0 if they cancel.",
    )
    page.table(
        directions.headings,
        f"How the ship meets the {kind}, on either side",
        {
            "heading": kind.capitalize(),
            "from": "From (° off the bow)",
            "to": "to",
            **limit_columns("share", "Share of time", ".1%"),
        },
    )


def _bearing(mean: Estimate, resultant: float, frame: str) -> str:
    if np.isnan(mean.value):
        return "no prevailing direction"
    margin = "no interval" if np.isnan(mean.low) else f"± {mean.high - mean.value:.1f}°"
    return f"{round(mean.value) % 360:03d}° {frame} ({margin}; resultant {resultant:.2f})"


def _add_voyage(page: Page, climate: RouteClimate, compared: bool) -> None:
    assert climate.voyage is not None
    voyage = climate.voyage
    linked = (
        "taken as independent"
        if np.isnan(voyage.correlation)
        else f"each correlated at {voyage.correlation:.2f} with the next"
    )
    page.text(
        f"A voyage lasts {counted(max(round(voyage.states), 1), 'sea state')} of three hours, "
        f"{linked}. Of voyages that start on any day, {voyage.over_limit.value:.0%} meet a sea "
        f"over {climate.plan.settings.limit:g} m. The ship is taken to hold her course and speed."
    )
    if not compared:
        page.figure(partial(figures.worst_sea, climate), WORST_SEA_CAPTION)
    page.table(
        _named_months(voyage.by_month),
        "The highest significant height of a voyage, by month",
        {
            "month": "Month",
            **limit_columns("mean", "On average (m)", ".1f"),
            **limit_columns("one_in_ten", "One voyage in ten (m)", ".1f"),
        },
    )


def _add_scatter(page: Page, climate: RouteClimate) -> None:
    assert climate.hme is not None
    page.figure(
        partial(figures.scatter_table, climate),
        "The route's scatter table, which `seastate loads --scatter` reads as it is written.",
    )
    between = climate.hme["between"].iloc[0]
    page.text(
        "A period class's H_me is the sea which, lasting a whole life, gives the same linear load. "
        f"Its COV is that between the {between} in the corridor, whose reports are not weighted."
    )
    study_tables.add_hme(page, climate.hme, "Time")


def _add_components(page: Page, climate: RouteClimate) -> None:
    study = climate.study
    terms = pd.concat(
        each.components.table.assign(of="ln H" if each.name == "wave_height" else "Wind (m/s)")
        for each in study.variables
    )
    text = "The terms are those of the corridor's reports, counted alike."
    if study.input.selected > 1:
        text += (
            f" They compare the {study.input.selected:,} platforms that report there in at least "
            f"{counted(study.settings.min_years or 1, 'year')}."
        )
    page.text(text)
    caption = "Standard deviations of the variance components"
    study_tables.add_terms(page, terms, caption, {"of": "Of"})


def _add_lifetime(page: Page, climate: RouteClimate) -> None:
    if (life := climate.lifetime) is None:
        return
    page.text(" ".join(lifetime_sentences(life)))
    study_tables.add_levels(page, life, "on this route")
    caption = "How the answer moves with the tail, its threshold, the weights and the highest storm"
    study_tables.add_sensitivity(page, life, caption)
