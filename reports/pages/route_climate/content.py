"""The content of ``route.json`` and of the CSV tables."""

from collections.abc import Callable

import pandas as pd

from analyses.route_climate import RouteClimate, RouteComparison
from analyses.route_climate.variable import RouteVariable
from reports.envelope import Json, Tables, envelope, settings_content, stacked, with_limits
from reports.pages.climate_study.content import content as study_content
from reports.pages.observers import observers_table

_QUANTITIES = (
    "mean_wave_height",
    "wave_height_over_limit",
    "mean_wind_speed",
    "wind_speed_over_limit",
    "worst_sea",
    "worst_sea_one_in_ten",
    "voyages_over_limit",
    "largest_wave",
)
_COUNTS = ("reports", "used", "no_value", "no_position", "outside_corridor", "other_months")
_MOST_WAYPOINTS = 1000


def content(result: RouteClimate | RouteComparison) -> Json:
    """The result as plain values; docs/routes.md lists the keys."""
    if isinstance(result, RouteClimate):
        return _route(result) | {"versus": None, "comparison": None}
    pair = {"versus": _route(result.second), "comparison": result.table}
    return _route(result.first) | envelope(result, pair)


def tables(climate: RouteClimate) -> Tables:
    """Each table by file name; None for one that this route lacks."""

    def of_variables(part: Callable[[RouteVariable], pd.DataFrame | None]) -> pd.DataFrame | None:
        return stacked({each.name: part(each) for each in climate.variables}, "variable")

    return {
        "stretches": climate.stretches,
        "along": of_variables(lambda each: each.along),
        "months": of_variables(lambda each: each.by_month),
        "gaps": climate.gaps,
        "exceedance": of_variables(lambda each: each.exceedance),
        "roses": of_variables(lambda each: each.directions and each.directions.rose),
        "headings": of_variables(lambda each: each.directions and each.directions.headings),
        "voyage": climate.voyage.by_month if climate.voyage else None,
        "hme": climate.hme,
        "observers": observers_table(climate.study),
    }


def _route(climate: RouteClimate) -> Json:
    study, route = study_content(climate.study), climate.plan.route
    main: Json = {}
    for name in _QUANTITIES:
        found = climate.quantities[name].estimate if name in climate.quantities else None
        main |= with_limits(name, found)
    few = len(route.lat) <= _MOST_WAYPOINTS
    voyage = climate.voyage
    keys = {
        "name": climate.name,
        "distance_km": climate.distance_km,
        "hours": climate.hours,
        "speed_knots": climate.speed_knots,
        **main,
        "legs": route.legs,
        "waypoints": list(zip(route.lat, route.lon, strict=True)) if few else None,
        "stretches": len(climate.plan.hours),
        "settings": settings_content(climate.plan.settings),
        "input": {name: climate.counts[name] for name in _COUNTS}
        | {key: study["input"][key] for key in ("platforms", "first", "last", "account")},
        **{
            name: _variable(getattr(climate, name), study[name])
            for name in ("wave_height", "wind_speed")
        },
        "voyage": voyage
        and {key: getattr(voyage, key) for key in ("states", "correlation", "by_month")},
        "hme": study["hme"],
        "lifetime": study["lifetime"],
        "gaps": climate.gaps,
    }
    return envelope(climate, keys)


def _variable(found: RouteVariable | None, studied: Json) -> Json | None:
    if found is None:
        return None
    plain = "unit", "limit", "count", "effective_count", "plain_mean", "covered", "covered_by_month"
    directions = found.directions and {
        "count": found.directions.count,
        **with_limits("mean", found.directions.mean),
        "resultant": found.directions.resultant,
        **with_limits("relative_mean", found.directions.relative_mean),
        "relative_resultant": found.directions.relative_resultant,
        "headings": found.directions.headings,
    }
    return {key: getattr(found, key) for key in plain} | {
        "by_month": found.by_month,
        "directions": directions,
        "components": studied["components"],
        "observers": studied["observers"],
    }
