"""``seastate loads``."""

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Option

from reports.cli.lists import numbers
from reports.cli.observers import AsReported, ObserverBias, ObserverError
from reports.cli.reading import Reading, reads_observations
from reports.cli.ship import ShipOptions, takes_ship
from reports.cli.terminal import OutputFolder, SeedOption, progress, write_and_summarise

if TYPE_CHECKING:
    from seastate.loads import ScatterTable

_ZONE_FORM = "SCALE,SHAPE,A1,A2,B1,B2"


@reads_observations
@takes_ship
def loads(
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="FILES", help="Files or folders of observations.")
    ] = None,
    *,
    output: OutputFolder,
    scatter: Annotated[
        Path | None, Option(metavar="FILE", help="A scatter table of heights and periods.")
    ] = None,
    climate: Annotated[
        str | None, Option(metavar="NAME", help="iacs-rec34-rev1 or iacs-rec34-rev2.")
    ] = None,
    zone_parameters: Annotated[
        str | None, Option(metavar=_ZONE_FORM, help="A Weibull and log-normal zone (DNV-RP-C205).")
    ] = None,
    heights_in: Annotated[
        str | None, Option(metavar="rows|columns", help="Of the scatter table, if in doubt.")
    ] = None,
    height_unit: Annotated[
        str | None, Option(metavar="UNIT", help="Of the scatter table: m, cm or ft.")
    ] = None,
    zone: Annotated[
        str | None, Option(help="Keep reports in north-pacific, S,N,W,E or a GeoJSON file.")
    ] = None,
    tail: Annotated[
        str | None,
        Option(metavar="LAW", help="Continue observed heights: weibull, lognormal, none."),
    ] = None,
    min_years: Annotated[
        int | None, Option(help="Compare platforms that report in this many years, not in all.")
    ] = None,
    life: Annotated[float, Option(metavar="YEARS", help="Years of service.")] = 20.0,
    observer_error: ObserverError = None,
    observer_bias: ObserverBias = None,
    as_reported: AsReported = False,
    seed: SeedOption = 0,
    ship: ShipOptions,
    reading: Reading,
) -> None:
    """A ship's design load in a wave climate, how uncertain it is, and its fatigue."""
    import analyses
    import data_loaders
    from seastate.loads import standard_climate

    if sum(map(bool, (files, scatter, climate, zone_parameters))) != 1:
        raise data_loaders.InputError(
            "One wave climate is needed",
            "Give observation files, --scatter FILE, --climate NAME or --zone-parameters.",
        )
    table_options = {"heights_in": heights_in, "height_unit": height_unit}
    study_options: dict[str, object] = {"zone": zone, "tail": tail, "min_years": min_years}
    study_options |= {"observer_error": observer_error, "observer_bias": observer_bias}
    study_options["as_reported"] = as_reported or None
    period_kind = reading.options.get("period_kind")
    if not scatter:
        _refuse(table_options, "a --scatter table")
    if not files:
        unused = reading.options | {"period_kind": None if scatter else period_kind}
        _refuse(study_options | unused, "observation files")
    conditions, settings = ship.conditions(), ship.settings(life=life, seed=seed)

    with progress() as step:
        table = None
        seas: analyses.Study | ScatterTable
        if files:
            chosen = analyses.StudySettings(
                life=life,
                seed=seed,
                tail=tail or "weibull",
                min_years=min_years,
                observer_error=observer_error,
                observer_bias=observer_bias,
                as_reported=as_reported,
                zone=None if zone is None else data_loaders.load_zone(zone),
            )
            step("Reading the files")
            try:
                table = reading.load(files)
            except data_loaders.InputError as error:
                if len(files) == 1 and _is_scatter(files[0]):
                    cause = "this is a scatter table, not observations"
                    raise data_loaders.InputError(
                        cause, "Give it as --scatter.", files[0]
                    ) from error
                raise
            seas = analyses.study(table, chosen, progress=step)
        elif scatter:
            seas = data_loaders.read_scatter(scatter, period_kind=period_kind, **table_options)
        else:
            seas = standard_climate(climate) if climate else _zone(zone_parameters or "")
        result = analyses.loads(seas, conditions, settings, observations=table, progress=step)
    write_and_summarise(result, output)


def _refuse(options: Mapping[str, object], subject: str) -> None:
    for name, value in options.items():
        if value is not None:
            raise ValueError(f"The option for {name.replace('_', ' ')} applies only to {subject}.")


def _is_scatter(path: Path) -> bool:
    from data_loaders import read_scatter

    try:
        return path.stat().st_size < 2**16 and bool(read_scatter(path))
    except (ValueError, OSError):
        return False


def _zone(text: str) -> "ScatterTable":
    from seastate.extremes import HeightPeriodModel
    from seastate.loads import zone_climate

    example = f"{_ZONE_FORM}, or in full as SCALE,SHAPE,LOCATION,A0,A1,A2,B0,B1,B2"
    values = numbers("--zone-parameters", text, example, (6, 9))
    if len(values) == 6:
        # The zones of DNV-RP-C205 share a location of 0, an a0 of 0.70 and a b0 of 0.07.
        values = [*values[:2], 0.0, 0.70, *values[2:4], 0.07, *values[4:]]
    scale, shape, location, a0, a1, a2, b0, b1, b2 = values
    model = HeightPeriodModel(
        scale=scale, shape=shape, location=location, mean=(a0, a1, a2), std=(b0, b1, b2)
    )
    return zone_climate(model, f"a zone of Weibull scale {scale:g} m and shape {shape:g}")
