"""Write any result's files to a folder."""

from importlib import import_module
from os import PathLike
from pathlib import Path

from analyses.result import Result
from data_loaders.errors import InputError
from data_loaders.files.placing import protecting
from data_loaders.observations.saving import files_read
from reports.output import Files, write_files

# Each result's module in reports.pages, which has data_files(result) and report_page(result).
# By name, so that writing one kind of result loads no other analysis.
_WRITERS = {
    "Encounter": "encountered_seas",
    "Hindcast": "wind_hindcast",
    "Homogeneity": "batch_homogeneity",
    "Inspection": "inspection",
    "Loads": "design_loads",
    "Records": "wave_records",
    "RouteClimate": "route_climate",
    "RouteComparison": "route_climate",
    "SeaExtremes": "sea_extremes",
    "Study": "climate_study",
}


def write(result: Result, folder: str | PathLike[str], *, report: bool = True) -> Path:
    """Write a result's report, JSON and tables, whole or not at all.

    Parameters
    ----------
    result
        What a function of `analyses` returned, or an instance of a subclass.
    folder
        Created if need be. Only outputs that an earlier run wrote, and that are unchanged, are
        deleted. Any other file in an output's place is moved to ``seastate-replaced`` in it.
    report
        If false, write no ``report.html``, and remove one that an earlier run left.

    Returns
    -------
    Path
        The path of ``report.html``, or of the folder if there is no report.
    """
    with protecting(files_read(getattr(result, "account", None))):
        write_files(Path(folder), files_of(result, report=report))
    return Path(folder, "report.html" * report)


def files_of(result: Result, *, report: bool = True) -> Files:
    """Every output by name."""
    ours = (kind for kind in type(result).__mro__ if kind.__module__.startswith("analyses."))
    subject = next((_WRITERS[kind.__name__] for kind in ours if kind.__name__ in _WRITERS), None)
    if type(result).__name__ == "GridOrder":
        raise InputError("without a grid there is nothing to write", "Give --grid.")
    if subject is None:
        raise TypeError(f"result must come from `analyses`, got a {type(result).__name__}")
    writer = import_module(f"reports.pages.{subject}")
    page = writer.report_page(result).render() if report else None
    return {"report.html": page, **writer.data_files(result)}
