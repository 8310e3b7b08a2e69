"""`analyses.route`: from what a caller gives to what the pipeline takes."""

from dataclasses import replace
from typing import Any

from analyses.common.partitions import Observations, Partitions, Years
from analyses.common.settings.route import RouteSettings
from analyses.result import Progress, no_progress
from analyses.route_climate.pipeline import climate_on
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.result import RouteClimate
from data_loaders.places.routes import RouteSpec, load_route


def route(
    table: Observations,
    via: RouteSpec,
    settings: RouteSettings | None = None,
    *,
    legs: str | None = None,
    name: str | None = None,
    years: Years = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> RouteClimate:
    """The waves and wind that a ship meets on a route.

    Parameters
    ----------
    table : DataFrame or Archive
        An observation table of ships, stations or grid points, as `data_loaders.load` gives it, or
        an archive or its folder.
    via
        Waypoints as (latitude, longitude) pairs [degrees], a GeoJSON, GPX or track file, a
        DataFrame with ``lat``, ``lon`` and perhaps ``time``, or a `seastate.geometry.Route`.
    legs : {"great-circle", "rhumb"}, optional
        Great circles unless ``via`` is a `Route` that says otherwise.
    name : str, optional
        For the report.
    years, scheduler : optional
        As for `study`.
    **options
        Any of `RouteSettings`, such as ``speed_knots=18``, ``corridor_km=200`` or ``months="DJF"``.

    Raises
    ------
    InputError
        If no report lies in the corridor.

    Notes
    -----
    Each stretch counts by the time spent in it; docs/routes.md gives the method.
    """
    chosen = replace(settings or RouteSettings(), **options)
    plan = RoutePlan(load_route(via, legs=legs, name=name), chosen)
    source = Partitions(table, years=years, scheduler=scheduler, progress=progress)
    return climate_on(plan, source, progress)
