"""Run the steps of a route's climate in order."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from analyses.climate_study import study_summary
from analyses.climate_study.selection import period_years
from analyses.climate_study.variable import TITLES
from analyses.common.notes import Note, Notes, cautions_in
from analyses.common.partitions import Partitions
from analyses.common.summaries.company import share_of_hours
from analyses.result import Progress, no_progress
from analyses.route_climate.coverage import coverage_notes, gaps, require_reports, unplaced_note
from analyses.route_climate.directions import DIRECTED
from analyses.route_climate.long_term import weighted_evidence, weighted_study
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.result import RouteClimate
from analyses.route_climate.sums import MAP_STEP, RouteSums, combine_route_sums, summarise_route
from analyses.route_climate.variable import route_variable
from analyses.route_climate.voyage import worst_sea
from data_loaders.forking import try_in_forks
from data_loaders.observations.account import Account
from data_loaders.wording import Assumption

# The topics and codes of the study's notes on the parts that a route's result shows.
_SHOWN = {"lifetime", "scatter", "variance", "observers.wave_height_not_estimable"}
# Needed of reports outside the corridor too, to count them and to tell ships from stations.
_EVERYWHERE = (*TITLES, "lat", "lon")


def climates_on(
    plans: Sequence[RoutePlan], source: Partitions, progress: Progress
) -> list[RouteClimate]:
    """The climate of each plan. Their studies are mostly pure Python, so several run in forks."""
    study = partial(
        route_from_sums, account=source.account, attrs=source.attrs, cautions=source.cautions
    )
    tasks = [partial(study, _sums_on(plan, source), plan) for plan in plans]
    if len(tasks) > 1:
        progress("Studying the routes")
    # A fork sends back a copy of the account, which a report would take for a second one.
    done = {
        place: replace(climate, study=replace(climate.study, account=source.account))
        for place, climate in try_in_forks(tasks).items()
    }
    return [done.get(place) or task(progress=progress) for place, task in enumerate(tasks)]


def _sums_on(plan: RoutePlan, source: Partitions) -> RouteSums:
    parts = source.map(
        partial(summarise_route, plan=plan, company_share=share_of_hours(source.reports)),
        doing="Finding the reports in the corridor",
        columns=(*_EVERYWHERE, "wave_period", "period_kind", "platform_type", *DIRECTED.values()),
        # A position that the user gives can move a station into the corridor.
        boxes=None if plan.settings.positions else plan.corridor.boxes,
        outside=_EVERYWHERE,
    )
    sums = combine_route_sums(parts)
    require_reports(sums, plan)  # before the reports are read again for another route
    return sums


def route_from_sums(
    sums: RouteSums,
    plan: RoutePlan,
    *,
    account: Account | None = None,
    attrs: Mapping[Any, Any] | None = None,
    cautions: Sequence[Note] = (),
    progress: Progress = no_progress,
) -> RouteClimate:
    """The climate from sums made with the same plan; ``attrs`` are those of their table."""
    require_reports(sums, plan)
    years = period_years(sums.summary)
    study = study_summary(
        sums.summary,
        plan.settings.of_study(len(years)),
        account=account,
        attrs=attrs,
        cautions=cautions,
        progress=progress,
        adapt=partial(weighted_evidence, sums=sums, plan=plan, years=years),
    )
    notes = Notes()
    for note in plan.route.notes:
        (notes.caution if isinstance(note, Assumption) else notes.add)("route.reading", note)
    progress("Weighting the stretches by time")
    study = weighted_study(study, sums, plan)
    # A yearly file's stray first report must not pass for a year of its own in the intervals.
    tables = {
        name: table.assign(year=table["year"].clip(years[0], years[-1]))
        if "year" in table
        else table
        for name, table in sums.tables.items()
    }
    variables = {name: route_variable(name, tables, plan) for name in TITLES if name in tables}
    for name, title in TITLES.items():
        if name in variables:
            notes += coverage_notes(variables[name])
        else:
            text = f"{title}: not estimable: no report in the corridor has one."
            notes.add(f"{name}.absent", text)
    many = sums.counts["no_position"] > sums.counts["used"] / 10
    (notes.caution if many else notes.add)("coverage.unplaced", unplaced_note(sums))
    voyage = None
    if (heights := variables.get("wave_height")) and study.wave_height:
        said: list[str] = []
        voyage = worst_sea(heights, study.wave_height.autocorrelation, plan, said)
        notes.add("voyage.biased", *said)
    notes += [n for n in study.notes if n in study.cautions or {n.topic, n.code} & _SHOWN]
    positions = sums.tables["positions"].rename(columns={"count": "reports"})
    return RouteClimate(
        plan=plan,
        wave_height=heights,
        wind_speed=variables.get("wind_speed"),
        voyage=voyage,
        study=study,
        counts=sums.counts,
        gaps=gaps(list(variables.values()), plan),
        positions=positions.assign(**{x: positions[x] * MAP_STEP for x in ("lat", "lon")}),
        cautions=cautions_in(notes),
        notes=notes.ordered(),
    )
