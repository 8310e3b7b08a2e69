"""`analyses.route`: from what a caller gives to what the pipeline takes."""

from dataclasses import replace
from typing import Any, Unpack

import pandas as pd

from analyses.common.partitions import Partitions
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.questions import ROUTE
from analyses.common.settings.route import RouteChoice, RouteSettings
from analyses.common.sources import Source, partitions_of
from analyses.result import Progress, no_progress
from analyses.route_climate.comparison import RouteComparison, compare_routes
from analyses.route_climate.pipeline import climates_on
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.result import RouteClimate
from data_loaders.errors import InputError
from data_loaders.options.gathering import SettingsFile, gather, takes
from data_loaders.places.routes import RouteSpec, load_route
from seastate.geometry import Route


@recorded(*ROUTE)
@takes(*ROUTE)
def route(
    table: Source,
    via: RouteSpec | None = None,
    settings: RouteSettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Route],
) -> RouteClimate | RouteComparison:
    """Estimate the waves and wind that a ship meets on a route, or compare two routes or seasons.

    Parameters
    ----------
    table : DataFrame, Archive or paths
        Reports of ships, stations or grid points: an observation table, an archive, or files.
    via : sequence, path, DataFrame or Route
        Waypoints as (latitude, longitude) pairs [degrees], a GeoJSON, GPX or track file, a
        DataFrame with ``lat``, ``lon`` and perhaps ``time``, or a `seastate.geometry.Route`.
    settings : RouteSettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    RouteClimate or RouteComparison
        The time-weighted significant wave height [m] and wind speed [m/s], the worst sea state of
        a voyage [m], the scatter table and the lifetime maximum wave height [m]. With any
        ``versus_...`` keyword but ``versus_name``, the comparison of two such results.

    Raises
    ------
    InputError
        If no report lies in the corridor.

    Notes
    -----
    The route is cut into stretches. Each is weighted by the time spent in it, and each calendar
    month by its days, however many reports they hold. The 95% intervals come from a jackknife over
    years and ships, and those of the lifetime maximum from a bootstrap. See docs/routes.md.

    Examples
    --------
    >>> from analyses import simulate_fleet
    >>> waves = simulate_fleet(ships=3, years=2).drop(columns="wind_speed")
    >>> result = route(waves, [(36, 150), (40, 170)], corridor_km=1000)
    >>> round(result.distance_km), round(result.mean_wave_height, 1)
    (1808, 2.3)
    """
    given = gather(ROUTE, {**options, "via": via}, settings)
    chosen, choice = RouteSettings.from_given(given), RouteChoice.from_given(given)
    first, second = _routes(choice)
    with partitions_of(table, given, progress) as source:
        if "" in chosen.positions:
            unplaced = _unplaced(source)
            positions = {name or unplaced: place for name, place in chosen.positions.items()}
            chosen = replace(chosen, positions=positions)
        plans = [RoutePlan(first, chosen)]
        if second is not None:
            other = replace(chosen, months=choice.versus_months or chosen.months)
            plans.append(RoutePlan(second, other))
        found = climates_on(plans, source, progress)
    return found[0] if second is None else compare_routes(*found)


def _routes(choice: RouteChoice) -> tuple[Route, Route | None]:
    shared = {"legs": choice.legs, "keep_stops": choice.keep_stops}
    first = _route(choice.via, choice.route, choice.line, "--", name=choice.name, **shared)
    if first is None:
        raise InputError("No route was given", "Add --via LAT,LON twice or more, or --route FILE.")
    file = choice.versus_route
    if file is None and choice.versus_line:
        file = choice.via if choice.route is None else choice.route
    shared |= {"legs": choice.versus_legs or choice.legs, "name": choice.versus_name}
    second = _route(choice.versus_via, file, choice.versus_line, "--versus-", **shared)
    if second is None and (choice.versus_months or choice.versus_legs):
        second = load_route(first, legs=choice.versus_legs, name=choice.versus_name)
    if second and second.name == first.name and second.legs != first.legs:
        first, second = (replace(r, name=f"{r.name} ({r.legs})") for r in (first, second))
    return first, second


def _route(via: Any, file: Any, line: str | None, prefix: str, **options: Any) -> Route | None:
    """The route of one set of options, if they name one."""
    if via is not None and file is not None:
        raise InputError(f"Both {prefix}via and {prefix}route were given", "Give one of them.")
    spec = file if via is None else via
    if line and (spec is None or isinstance(spec, list | tuple)):
        raise InputError(f"{prefix}line picks a route from a file", f"Add {prefix}route FILE.")
    try:
        return None if spec is None else load_route(spec, line=line, **options)
    except InputError as error:
        error.remedy = error.remedy.replace("--", prefix)
        raise


def _unplaced(source: Partitions) -> str:
    """The one platform that has no position."""
    parts = source.map(_without_position, doing="Looking for positions", columns=["lat"])
    names = [name for part in parts for name in part]
    if len(names) != 1:
        raise InputError(
            f"{len(names)} platforms have no position, and --position names none",
            f"Write --position {names[0] if names else 'NAME'}=LAT,LON.",
        )
    return names[0]


def _without_position(table: pd.DataFrame) -> list[str]:
    placed = table.reindex(columns=["platform", "lat"]).groupby("platform", observed=True).count()
    return list(map(str, placed.index[placed["lat"] == 0]))
