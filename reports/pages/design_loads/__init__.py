"""The files of a design load: ``report.html``, ``loads.json`` and ``tables/*.csv``."""

from analyses.design_loads import Loads
from reports.envelope import table_files
from reports.output import Files, json_text
from reports.pages import sea_extremes
from reports.pages.design_loads.content import content, tables
from reports.pages.design_loads.report import add_loads, report
from reports.pages.observers import observers_table
from reports.writing import files_of as files

__all__ = ["add_loads", "content", "files", "report", "tables"]

report_page = report


def data_files(result: Loads) -> Files:
    every = {**tables(result), **sea_extremes.tables(result.extremes)}
    every["observers"] = observers_table(result.study) if result.study else None
    return {"loads.json": json_text(content(result)), **table_files(every)}
