"""Write any result's files to a folder."""

import sys
from functools import partial
from importlib import import_module
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from analyses.result import Result
from data_loaders.errors import InputError
from data_loaders.files.placing import protecting
from data_loaders.forking import hand_over
from data_loaders.observations.saving import files_read
from reports.output import Files, write_files

if TYPE_CHECKING:
    from reports.page import Page

# Each result's package in reports.pages, which has data_files(result) and page.report_page(result).
# By name, so that no other analysis is loaded, and no plotting library without a report.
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
    package = _package(result)
    page = hand_over(partial(_report, result)) if report else lambda: None
    files = import_module(package).data_files(result)
    return {"report.html": page(), **files}


def prepare_to_draw() -> None:
    """Load the libraries, fonts and pages for the reports of the analyses that are loaded."""
    for subject in _WRITERS.values():
        if f"analyses.{subject}" in sys.modules:
            import_module(f"reports.pages.{subject}.page")
    import_module("reports.images").warm_up()


def _report(result: Result) -> str:
    return page_of(result).render()


def page_of(result: Result) -> "Page":
    """The result's report, which ends with what was run."""
    from reports.run_section import add_run

    page: Page = import_module(f"{_package(result)}.page").report_page(result)
    add_run(page, result)
    return page


def _package(result: Result) -> str:
    ours = (kind for kind in type(result).__mro__ if kind.__module__.startswith("analyses."))
    subject = next((_WRITERS[kind.__name__] for kind in ours if kind.__name__ in _WRITERS), None)
    if type(result).__name__ == "GridOrder":
        raise InputError("without a grid there is nothing to write", "Give --grid.")
    if subject is None:
        raise TypeError(f"result must come from `analyses`, got a {type(result).__name__}")
    return f"reports.pages.{subject}"
