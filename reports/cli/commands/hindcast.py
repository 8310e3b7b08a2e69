"""``seastate hindcast``: waves from a table of wind or from a storm's track."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from reports.cli.reading import Reading, reads_observations
from reports.cli.terminal import OutputFolder, SeedOption, progress, write_and_summarise


class Method(StrEnum):
    WILSON = "wilson"
    SMB = "smb"
    GODA = "goda"
    SPM1984 = "spm1984"
    SPM1977 = "spm1977"
    SPECTRAL = "spectral"


class StormModel(StrEnum):
    MYERS = "myers"
    FUJITA = "fujita"
    ELLIPTIC = "elliptic"


def _option(metavar: str | None, text: str, *flags: str) -> Any:
    return typer.Option(*flags, metavar=metavar, help=text, case_sensitive=False)


@reads_observations
def hindcast(
    output: OutputFolder,
    reading: Reading,
    files: Annotated[list[Path] | None, typer.Argument(help="Tables of wind.")] = None,
    fetch: Annotated[
        float | None, _option("KM", "One fetch, or inf. With --shoreline, that of open sea.")
    ] = None,
    fetch_table: Annotated[Path | None, _option("FILE", "A table of fetch by direction.")] = None,
    shoreline: Annotated[
        Path | None, _option("FILE", "GeoJSON or a table of points, for Saville's fetch.")
    ] = None,
    site: Annotated[
        str | None, _option("LAT,LON", "For --storm or --shoreline; X,Y if that is in metres.")
    ] = None,
    method: Annotated[
        Method | None, _option(None, "By default wilson, or spm1984 with --depth.")
    ] = None,
    depth: Annotated[float | None, _option("METRES", "Of the water, if it is not deep.")] = None,
    first: Annotated[str | None, _option("WHEN", "First year, month or day.", "--from")] = None,
    last: Annotated[str | None, _option("WHEN", "Last year, month or day.", "--to")] = None,
    max_gap: Annotated[
        float | None, _option("HOURS", "A longer break in the wind restarts the growth.")
    ] = None,
    lead_in: Annotated[
        float | None, _option("HOURS", "How long the first wind after a gap has blown.")
    ] = None,
    drop_spin_up: Annotated[
        bool, _option(None, "Leave out the reports soon after a restart.", "--drop-spin-up")
    ] = False,
    storm: Annotated[Path | None, _option("FILE", "A typhoon's track, in place of FILES.")] = None,
    storm_name: Annotated[str | None, _option("NAME", "Which storm of that file.")] = None,
    storm_model: Annotated[StormModel | None, _option(None, "Its pressure profile.")] = None,
    storm_radius: Annotated[
        float | None, _option("KM", "Its radius, if the track gives none.")
    ] = None,
    ship_track: Annotated[
        Path | None, _option("FILE", "A ship's times and positions, in place of --site.")
    ] = None,
    seed: SeedOption = 0,
) -> None:
    """Compute waves from wind, as an observation table for the study and the loads.

    For example: seastate hindcast station.csv --fetch 100 -o waves
    """
    import analyses
    import data_loaders
    from data_loaders import InputError
    from data_loaders.hindcast_inputs.shoreline import parse_site
    from data_loaders.observations.saving import check_target

    if bool(files) == bool(storm):
        raise InputError("the wind needs one source", "Give tables of wind, or --storm FILE.")
    if not storm and (storm_name or storm_model or storm_radius is not None or ship_track):
        raise InputError(
            "--ship-track and the --storm-... options need a storm", "Add --storm FILE."
        )
    if site and not (storm or shoreline):
        raise InputError(
            "--site goes with --storm or --shoreline", "To pick a grid's cell, use --point."
        )
    inputs = [*(files or []), storm, ship_track, fetch_table, shoreline]
    check_target(output / "hindcast.csv", [path for path in inputs if path])

    with progress() as step:
        step("Reading")
        shore = data_loaders.read_shoreline(shoreline) if shoreline else None
        by_direction = data_loaders.read_fetch_table(fetch_table) if fetch_table else None
        in_metres = shore is not None and not shore.geographic
        if storm and in_metres:
            raise InputError("a storm needs a shoreline in degrees", "Give lat and lon.", shoreline)
        place = parse_site(site, in_metres=in_metres) if site else None
        if storm:
            options = dict(reading.options)
            platform = options.pop("platform", None)
            table = analyses.storm_wind(
                data_loaders.read_storm_track(storm, storm_name, **options),
                site=place,
                ship=data_loaders.read_ship_track(ship_track, **options) if ship_track else None,
                model=storm_model and storm_model.value,
                radius_km=storm_radius,
                platform=platform,
            )
        else:
            table = reading.load(files or [])
        result = analyses.hindcast(
            table,
            fetch,
            fetch_table=by_direction,
            shoreline=shore,
            site=place,
            method=method and method.value,
            depth=depth,
            start=first,
            end=last,
            max_gap_hours=max_gap,
            lead_in_hours=lead_in,
            drop_spin_up=drop_spin_up,
            seed=seed,
            progress=step,
        )
    write_and_summarise(result, output)
