"""``seastate study``."""

from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Any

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
from reports.cli.ship import ShipOptions, takes_ship
from reports.cli.terminal import OutputFolder, SeedOption, write_and_summarise


@reads_observations
@takes_ship
def study(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="FILES", help="Files, folders or an archive.")
    ] = None,
    *,
    output: OutputFolder,
    demo: Annotated[bool, Option("--demo", help="Study a simulated fleet instead.")] = False,
    zone: Annotated[
        str | None, Option(help="north-pacific, SOUTH,NORTH,WEST,EAST or a GeoJSON file.")
    ] = None,
    years: YearsOption = None,
    life: Annotated[float, Option(metavar="YEARS", help="Time at sea.")] = 20.0,
    tail: Annotated[
        str, Option(metavar="LAW", help="Continue the heights by weibull, lognormal or none.")
    ] = "weibull",
    tail_quantile: Annotated[float, Option(help="Where the tail begins.")] = 0.95,
    min_years: Annotated[
        int | None, Option(help="Select platforms that report in this many years, not in all.")
    ] = None,
    min_reports: Annotated[
        int | None, Option(help="Select platforms with at least this many reports in the zone.")
    ] = None,
    min_reports_per_day: Annotated[
        float | None,
        Option(help="Select platforms with at least this many reports a day at sea; usually 1."),
    ] = None,
    min_zone_share: Annotated[
        float | None,
        Option(help="Select platforms with this share of their reports in the zone; usually 0.7."),
    ] = None,
    voyage_gap_days: Annotated[float, Option(help="A longer gap ends a voyage.")] = 3.0,
    selected_only: Annotated[
        bool, Option("--selected-only", help="Pool the selected platforms alone.")
    ] = False,
    thin: Annotated[bool, Option("--thin", help="Keep the report nearest 00 UTC a day.")] = False,
    height_resolution: Annotated[
        float | None, Option(metavar="METRES", help="Step of the heights, if not detected.")
    ] = None,
    wind_resolution: Annotated[
        float | None, Option(metavar="M/S", help="Step of the wind speeds, if not detected.")
    ] = None,
    year_correlation: Annotated[float, Option(help="Lag-one correlation of the years.")] = 0.0,
    hme_exceedance: Annotated[float, Option(help="Probability per wave for H_me.")] = 1e-8,
    shuffles: Annotated[int | None, Option(help="Of the calibrated test; usually 999.")] = None,
    resamples: Annotated[int, Option(help="Behind the lifetime intervals.")] = 200,
    observer_error: ObserverError = None,
    observer_bias: ObserverBias = None,
    as_reported: AsReported = False,
    seed: SeedOption = 0,
    scheduler: SchedulerOption = None,
    ship: ShipOptions,
    reading: Reading,
) -> None:
    """How ships and years differ, and how uncertain that leaves a lifetime extreme."""
    import analyses
    import data_loaders

    require_files_or_demo(files, demo)
    given = {
        "min_years": min_years,
        "min_reports": min_reports,
        "min_reports_per_day": min_reports_per_day,
        "min_zone_share": min_zone_share,
    }
    rules: dict[str, Any] = {name: value for name, value in given.items() if value is not None}
    settings = analyses.StudySettings(
        life=life,
        tail=tail,
        tail_quantile=tail_quantile,
        zone=None if zone is None else data_loaders.load_zone(zone),
        **rules,
        strict_selection=bool(rules),
        voyage_gap_days=voyage_gap_days,
        selected_only=selected_only,
        thin=thin,
        height_resolution=height_resolution,
        wind_resolution=wind_resolution,
        year_correlation=year_correlation,
        hme_exceedance=hme_exceedance,
        shuffles=shuffles,
        resamples=resamples,
        seed=seed,
        observer_error=observer_error,
        observer_bias=observer_bias,
        as_reported=as_reported,
    )
    check_early(years, scheduler)
    conditions = ship.conditions() if ship else None
    load_settings = ship.settings(life=life, seed=seed) if ship else None
    with paced_progress() as step, ExitStack() as stack:
        if files:
            table = stack.enter_context(observations(files, reading.options, output, step))
        else:
            step("Simulating a fleet")
            table = analyses.demo_fleet(seed, life=life)
        result = analyses.study(
            table,
            settings,
            ship=conditions,
            load_settings=load_settings,
            years=years,
            scheduler=scheduler,
            progress=step,
        )
    write_and_summarise(result, output)
