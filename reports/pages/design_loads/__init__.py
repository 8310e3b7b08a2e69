"""The files of a design load: ``report.html``, ``loads.json`` and ``tables/*.csv``."""

from typing import TYPE_CHECKING

from analyses.design_loads import Loads
from reports.envelope import table_files
from reports.output import Files, json_text
from reports.pages import sea_extremes
from reports.pages.design_loads.content import content, tables
from reports.pages.observers import observers_table
from reports.writing import files_of as files
from reports.writing import page_of

if TYPE_CHECKING:
    from reports.page import Page

__all__ = ["add_loads", "content", "files", "report", "tables"]


def report(result: Loads) -> "Page":
    """The whole report."""
    return page_of(result)


def add_loads(page: "Page", result: Loads) -> None:
    """Add the sections on the load. Its opening sentences are ``result.answer()``."""
    from reports.pages.design_loads.page import add_sections

    add_sections(page, result)


def data_files(result: Loads) -> Files:
    every = {**tables(result), **sea_extremes.tables(result.extremes)}
    every["observers"] = observers_table(result.study) if result.study else None
    return {"loads.json": json_text(content(result)), **table_files(every)}
