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

WORST_SEA_CAPTION = (
    "Probability that a voyage meets a sea state above each significant height, with 95% "
    "confidence bands."
)
Heading = Callable[[str], None]


def add_route(
    page: Page, climate: RouteClimate, heading: Heading, *, compared: bool = False
) -> None:
    """Every section; if ``compared``, without the figures that the comparison already has."""
    heading("Data coverage")
    _add_coverage(page, climate)
    for each in climate.variables:
        heading(f"{each.title} along the route")
        _add_variable(page, climate, each, compared)
    if any(each.directions for each in climate.variables):
        heading("Directions and headings")
        for each in climate.variables:
            _add_directions(page, climate, each)
    if climate.voyage:
        heading("Highest sea state of a voyage")
        _add_voyage(page, climate, compared)
    if climate.study.scatter:
        heading("Scatter table and H_me")
        _add_scatter(page, climate)
    heading("Variance components and lifetime maximum")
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
    with page.folded("Reports by stretch and month, and gaps"):
        page.figure(
            partial(figures.coverage, climate, first.name),
            "Number of reports by stretch and month.",
        )
        if len(climate.gaps):
            page.table(
                climate.gaps.replace({"variable": TITLES}),
                "Stretches and months without reports",
                {
                    "variable": "Variable",
                    "from_km": ("From (km)", ",.0f"),
                    "to_km": ("To", ",.0f"),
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
        page.table(
            climate.stretches,
            "The stretches, with the position and course at each midpoint",
            columns,
        )


def _add_variable(page: Page, climate: RouteClimate, found: RouteVariable, compared: bool) -> None:
    page.text(
        f"The time-weighted mean is {found.mean.value:.2f} {found.unit}. The unweighted mean of "
        f"the {counted(found.count, 'report')} is {found.plain_mean:.2f} {found.unit}."
    )
    if not compared:
        page.figure(
            partial(figures.profile, climate, found.name),
            f"{found.title} by stretch, with 95% confidence bands.",
        )
    with page.folded(f"{found.title} by month"):
        page.figure(
            partial(figures.along_by_month, climate, found.name),
            f"{found.title} by stretch and month.",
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
        f"According to {counted(directions.count, 'report')} with a direction, the {subject} from "
        f"{_bearing(directions.mean, directions.resultant, 'true')}, and relative to the ship "
        f"from {_bearing(*on_board)}."
    )
    with page.folded(f"Direction roses and headings of the {kind}"):
        page.figure(
            partial(both_roses, climate, found.name),
            f"Share of time that the {subject} from each sector, excluding calms. The mean "
            "resultant length is 1 if all directions agree, and 0 if they cancel.",
        )
        page.table(
            directions.headings,
            f"Share of time at each heading to the {kind}, port and starboard together",
            {
                "heading": kind.capitalize(),
                "from": "From (° off the bow)",
                "to": "To",
                **limit_columns("share", "Share of time", ".1%"),
            },
        )


def _bearing(mean: Estimate, resultant: float, frame: str) -> str:
    if np.isnan(mean.value):
        return "no prevailing direction"
    margin = "no interval" if np.isnan(mean.low) else f"± {mean.high - mean.value:.1f}°"
    return (
        f"{round(mean.value) % 360:03d}° {frame} ({margin}; mean resultant length {resultant:.2f})"
    )


def _add_voyage(page: Page, climate: RouteClimate, compared: bool) -> None:
    assert climate.voyage is not None
    voyage = climate.voyage
    linked = (
        "assumed to be independent"
        if np.isnan(voyage.correlation)
        else f"with a lag-one correlation of {voyage.correlation:.2f}"
    )
    page.text(
        f"A voyage lasts {counted(max(round(voyage.states), 1), 'sea state')} of three hours, "
        f"{linked}. Over all departure dates, {voyage.over_limit.value:.0%} of voyages meet a "
        f"significant height above {climate.plan.settings.limit:g} m. The ship is assumed to hold "
        "course and speed."
    )
    if not compared:
        page.figure(partial(figures.worst_sea, climate), WORST_SEA_CAPTION)
    with page.folded("Voyages by month"):
        page.table(
            _named_months(voyage.by_month),
            "The highest significant height of a voyage, by month",
            {
                "month": "Month",
                **limit_columns("mean", "Mean (m)", ".1f"),
                **limit_columns("one_in_ten", "90% quantile (m)", ".1f"),
            },
        )


def _add_scatter(page: Page, climate: RouteClimate) -> None:
    assert climate.hme is not None
    page.figure(
        partial(figures.scatter_table, climate),
        "The route's scatter table. It is written to scatter.csv, which `seastate loads "
        "--scatter` reads.",
    )
    between = climate.hme["between"].iloc[0]
    page.text(
        "The equivalent maximum wave height H_me of a period class is the significant height of "
        "the one sea state which, lasting a whole service life, would give the same linear load. "
        f"Its COV is that between the {between} in the corridor, whose reports are not weighted."
    )
    with page.folded("H_me by period class"):
        study_tables.add_hme(page, climate.hme, "Time")


def _add_components(page: Page, climate: RouteClimate) -> None:
    study = climate.study
    terms = pd.concat(
        each.components.table.assign(of="ln H" if each.name == "wave_height" else "Wind (m/s)")
        for each in study.variables
    )
    text = "The variance components are estimated from the unweighted reports in the corridor."
    if study.input.selected > 1:
        text += (
            f" They compare the {study.input.selected:,} platforms that report there in at least "
            f"{counted(study.settings.min_years or 1, 'year')}."
        )
    page.text(text)
    caption = "Standard deviations of the variance components"
    study_tables.add_terms(page, terms, caption, {"of": "Variable"})


def _add_lifetime(page: Page, climate: RouteClimate) -> None:
    if (life := climate.lifetime) is None:
        return
    page.text(" ".join(lifetime_sentences(life)))
    study_tables.add_levels(page, life, "on this route")
    caption = (
        "Sensitivity of the lifetime maximum to the tail distribution, its threshold, the "
        "weights and the highest storm"
    )
    page.text(
        "The classical level has short-term variability alone (the waves within a sea state). The "
        "random mean is Kawabe and Mano's mean of ln H, which varies between ships and years."
    )
    with page.folded("Sensitivity of the lifetime maximum"):
        study_tables.add_sensitivity(page, life, caption)
