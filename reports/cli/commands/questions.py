"""The commands that answer a question. Each hands its options to the function of its name."""

from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

import analyses
import data_loaders
from analyses.common.settings.study import StudySettings
from reports.cli.terminal import (
    OptionalFolder,
    OutputFolder,
    Report,
    progress,
    say,
    write_and_summarise,
)

Given = dict[str, Any]
_FILES = typer.Argument(metavar="FILES", help="Files, folders, patterns or an archive.")
Files = Annotated[list[Path] | None, _FILES]
Needed = Annotated[list[Path], _FILES]
Demo = Annotated[bool, typer.Option("--demo", help="Use simulated data in place of files.")]
_FAILURES_SHOWN = 20
_DEMO_SHIP = "280,40,13,0.65"


def study(
    files: Files = None,
    *,
    output: OutputFolder,
    demo: Demo = False,
    report: Report = True,
    given: Given,
) -> None:
    """How ships and years differ, and how uncertain that leaves a lifetime extreme."""
    chosen = StudySettings.from_given(given)
    table = _files_or(demo, files, lambda: analyses.demo_fleet(chosen.seed, life=chosen.life))
    _answer(analyses.study, table, output, report, {"scratch": output} | given)


def loads(
    files: Files = None, *, output: OutputFolder, report: Report = True, given: Given
) -> None:
    """A ship's design load in a wave climate, how uncertain it is, and its fatigue."""
    given = {"scratch": output, "observations": files or None} | given
    _answer(analyses.loads, given.pop("climate", None), output, report, given)


def route(
    files: Files = None,
    *,
    output: OutputFolder,
    demo: Demo = False,
    report: Report = True,
    given: Given,
) -> None:
    """The waves and wind that a ship meets on a route, or on two side by side."""
    from analyses.route_climate import pacific_crossings

    table = _files_or(demo, files, lambda: analyses.demo_fleet(given.get("seed", 0), lives=0))
    if demo and not given.keys() & {"via", "route"}:
        given["via"], southern = pacific_crossings()
        if not any(name.startswith("versus") and name != "versus_name" for name in given):
            given["versus_via"] = southern
    _answer(analyses.route, table, output, report, {"scratch": output} | given)


def extremes(files: Needed, *, output: OutputFolder, report: Report = True, given: Given) -> None:
    """Return values of wave height or wind speed, and environmental contours."""
    _answer(analyses.extremes, files, output, report, given)


def record(
    files: Files = None,
    *,
    output: OutputFolder,
    demo: Demo = False,
    report: Report = True,
    given: Given,
) -> None:
    """Waves, spectra, directions and freak waves from instrument records."""
    from analyses.common.run import run_of
    from analyses.wave_records import DEMO_SPACING, demo_record

    seed = given.pop("seed", 0)
    source = _files_or(demo, files, lambda: demo_record(seed)) if demo or files else None
    given = ({"spacing": DEMO_SPACING} if demo else {}) | given
    with progress() as step:
        result = analyses.record(source, progress=step, **given)
    if demo and (run := run_of(result)):
        run.given["seed"] = str(seed)  # of the simulation, since the analysis takes none
    write_and_summarise(result, output, report=report)


def hindcast(
    files: Files = None, *, output: OutputFolder, report: Report = True, given: Given
) -> None:
    """Compute waves from wind, as an observation table for the study and the loads.

    For example: seastate hindcast station.csv --fetch 100 -o waves
    """
    _answer(analyses.hindcast, files or None, output, report, given)


def encounter(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="TRACKS", help="AIS tables, noon reports, GPX or ship reports."),
    ] = None,
    *,
    output: OptionalFolder = None,
    demo: Demo = False,
    report: Report = True,
    given: Given,
) -> None:
    """The seas that ships met, from their tracks and a wave hindcast.

    For example: seastate encounter ais.csv --grid era5/*.nc -o seas
    """
    tracks = _files_or(demo, files, analyses.demo_tracks)
    if demo:
        tracks, sea = tracks
        given = {"grid": sea} | ({} if "rao" in given else {"ship": _DEMO_SHIP}) | given
    if "grid" not in given:
        with progress() as step:
            order = analyses.encounter(tracks, progress=step, **given)
        say("\n".join(order.summary()))
    elif output is None:
        raise data_loaders.InputError("No folder was given for the results", "Add -o DIR.")
    else:
        _answer(analyses.encounter, tracks, output, report, given)


def homogeneity(
    files: Files = None,
    *,
    output: OutputFolder,
    demo: Demo = False,
    report: Report = True,
    given: Given,
) -> None:
    """Test each station's or ship's years for scatter, a step or a trend."""
    source = _files_or(
        demo, files, lambda: analyses.simulate_fleet(12, 15, seed=given.get("seed", 0))
    )
    result = _answer(analyses.homogeneity, source, output, report, given)
    failures = result.failures.fillna({"line": 0})
    for file, line, cause, remedy in failures.head(_FAILURES_SHOWN).itertuples(index=False):
        say(f"Not read: {data_loaders.InputError(cause, remedy, file, line or None)}", err=True)
    if len(failures) > _FAILURES_SHOWN:
        say(f"All {len(failures):,} are listed in {output / 'failures.csv'}", err=True)
    enforced = {"fail_on_change": result.changed, "fail_on_bad_file": failures}
    if any(given.get(name) and len(rows) for name, rows in enforced.items()):
        raise typer.Exit(3)


def inspect(
    files: Needed,
    *,
    output: OptionalFolder = None,
    report: Report = True,
    given: Given,
) -> None:
    """Show what was recognised and assumed, coverage by platform and year, and suspect values."""
    from reports.cli.inspection_text import inspection_text
    from reports.writing import write

    written = "Report" if report else "Tables"
    with progress() as step:
        result = analyses.inspect(files, progress=step, **given)
        if output is not None:
            step(f"Writing the {written.lower()}")
            output = write(result, output, report=report)
    say(inspection_text(result) + (f"\n\n{written}: {output}" if output else ""))


def _files_or(demo: bool, files: list[Path] | None, simulate: Callable[[], Any]) -> Any:
    if demo == bool(files):
        cause = "Both files and --demo were given" if demo else "No files were given"
        raise data_loaders.InputError(cause, "Give files, or --demo.")
    if files:
        return files
    with progress() as step:
        step("Simulating")
        return simulate()


def _answer(
    question: Callable[..., Any], source: Any, output: Path, report: bool, given: Given
) -> Any:
    with progress() as step:
        result = question(source, progress=step, **given)
    write_and_summarise(result, output, report=report and not given.get("tables_only"))
    return result
