"""``seastate route``."""

from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer import Option

from reports.cli.archives import (
    SchedulerOption,
    YearsOption,
    check_early,
    observations,
    paced_progress,
)
from reports.cli.observers import AsReported, ObserverBias, ObserverError
from reports.cli.reading import Reading, reads_observations, require_files_or_demo
from reports.cli.terminal import OutputFolder, SeedOption, write_and_summarise

if TYPE_CHECKING:
    import pandas as pd

    from data_loaders import Archive
    from seastate.geometry import Route

Many = list[str] | None
Text = str | None


@reads_observations
def route(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="FILES", help="Files, folders or an archive.")
    ] = None,
    *,
    output: OutputFolder,
    via: Annotated[Many, Option(metavar="LAT,LON", help="A waypoint; give two or more.")] = None,
    file: Annotated[
        Path | None,
        Option("--route", "--track", metavar="FILE", help="GeoJSON, GPX, or a table of positions."),
    ] = None,
    line: Annotated[Text, Option(metavar="NAME", help="Which route of a file of several.")] = None,
    name: Annotated[Text, Option(metavar="TEXT", help="What to call the route.")] = None,
    legs: Annotated[
        Text, Option(metavar="KIND", help="great-circle (the default) or rhumb.")
    ] = None,
    speed: Annotated[
        float | None, Option(metavar="KNOTS", help="By default a track's own, or else 15.")
    ] = None,
    keep_stops: Annotated[
        bool, Option("--keep-stops", help="Count a track's long stops as time at sea.")
    ] = False,
    corridor: Annotated[float, Option(metavar="KM", help="Width; half lies on each side.")] = 400.0,
    stretch: Annotated[
        float | None, Option(metavar="KM", help="Length; by default half the corridor's width.")
    ] = None,
    months: Annotated[str, Option(metavar="LIST", help="The season: 12,1,2 or dec-feb.")] = "all",
    years: YearsOption = None,
    limit: Annotated[float, Option(metavar="METRES", help="Give the time over this height.")] = 4.0,
    wind_limit: Annotated[float, Option(metavar="M/S", help="And over this wind speed.")] = 17.2,
    position: Annotated[
        Many, Option(metavar="NAME=LAT,LON", help="Of a station whose file gives none.")
    ] = None,
    versus_via: Annotated[Many, Option(metavar="LAT,LON", help="Compare with this route.")] = None,
    versus_route: Annotated[Path | None, Option(metavar="FILE", help="Or with this one.")] = None,
    versus_line: Annotated[
        Text, Option(metavar="NAME", help="Or with this one of the file.")
    ] = None,
    versus_legs: Annotated[Text, Option(metavar="KIND", help="Or with these legs.")] = None,
    versus_months: Annotated[Text, Option(metavar="LIST", help="Or with this season.")] = None,
    versus_name: Annotated[Text, Option(metavar="TEXT", help="What to call the second.")] = None,
    life: Annotated[float, Option(metavar="YEARS", help="Time at sea.")] = 20.0,
    tail: Annotated[
        str, Option(metavar="LAW", help="Continue the heights by weibull, lognormal or none.")
    ] = "weibull",
    min_years: Annotated[
        int, Option(help="Compare platforms that report in the corridor in this many years.")
    ] = 3,
    demo: Annotated[
        bool, Option("--demo", help="Compare two Pacific crossings on a simulated fleet.")
    ] = False,
    observer_error: ObserverError = None,
    observer_bias: ObserverBias = None,
    as_reported: AsReported = False,
    seed: SeedOption = 0,
    scheduler: SchedulerOption = None,
    reading: Reading,
) -> None:
    """The waves and wind that a ship meets on a route, or on two side by side."""
    import analyses
    from analyses.route_climate import pacific_crossings
    from data_loaders import InputError, load_route

    require_files_or_demo(files, demo)
    settings = analyses.RouteSettings(
        speed_knots=speed,
        corridor_km=corridor,
        stretch_km=stretch,
        months=months,
        limit=limit,
        wind_limit=wind_limit,
        life=life,
        tail=tail,
        min_years=min_years,
        seed=seed,
        observer_error=observer_error,
        observer_bias=observer_bias,
        as_reported=as_reported,
    )
    other_season = replace(settings, months=versus_months or months).months

    first = _given(via, file, line, "--", legs=legs, name=name, keep_stops=keep_stops)
    second = _given(
        versus_via,
        versus_route or (file if versus_line else None),
        versus_line,
        "--versus-",
        legs=versus_legs or legs,
        name=versus_name,
        keep_stops=keep_stops,
    )
    if first is None:
        if not demo:
            raise InputError(
                "No route was given", "Add --via LAT,LON twice or more, or --route FILE."
            )
        first, southern = (load_route(each, legs=legs) for each in pacific_crossings())
        first = load_route(first, name=name)
        if not (second or versus_months or versus_legs):
            second = load_route(southern, name=versus_name)
    if second is None and (versus_months or versus_legs):
        second = load_route(first, legs=versus_legs, name=versus_name)
    if second and second.name == first.name and second.legs != first.legs:
        first, second = (
            replace(each, name=f"{each.name} ({each.legs})") for each in (first, second)
        )

    check_early(years, scheduler)
    with paced_progress() as step, ExitStack() as stack:
        if files:
            table = stack.enter_context(observations(files, reading.options, output, step))
        else:
            step("Simulating a fleet")
            table = analyses.demo_fleet(seed, lives=0)
        settings = replace(settings, positions=_positions(position or [], table))
        run = partial(analyses.route, table, years=years, scheduler=scheduler, progress=step)
        result = run(first, settings)
        other = second and run(second, settings, months=other_season)
    write_and_summarise(analyses.compare_routes(result, other) if other else result, output)


def _given(via: Many, file: Path | None, line: Text, prefix: str, **options: Any) -> "Route | None":
    """The route of one set of options, if they name one."""
    from data_loaders import InputError, load_route

    if via and file:
        raise InputError(f"Both {prefix}via and {prefix}route were given", "Give one of them.")
    if line and not file:
        raise InputError(f"{prefix}line picks a route from a file", f"Add {prefix}route FILE.")
    spec = via or file
    try:
        return load_route(spec, line=line, **options) if spec else None
    except InputError as error:
        error.remedy = error.remedy.replace("--", prefix)
        raise


def _positions(given: list[str], table: "pd.DataFrame | Archive") -> dict[str, tuple[float, float]]:
    """Each ``NAME=LAT,LON``. The name may be left out where only one platform lacks a position."""
    from data_loaders import Archive, InputError
    from data_loaders.places.coordinates import parse_position

    positions = {}
    for text in given:
        name, _, place = text.rpartition("=")
        if not name:
            if isinstance(table, Archive):
                cause = f"--position {text} names no platform, as it must for an archive"
                raise InputError(cause, f"Write --position NAME={place}.")
            placed = (
                set(table["platform"][table["lat"].notna()].unique()) if "lat" in table else set()
            )
            lacking = [each for each in table["platform"].cat.categories if each not in placed]
            if len(lacking) != 1:
                raise InputError(
                    f"{len(lacking)} platforms have no position, and --position {text} names none",
                    f"Write --position {lacking[0] if lacking else 'NAME'}={place}.",
                )
            name = lacking[0]
        positions[name.strip()] = parse_position(place)
    return positions
