"""The files of a design load: ``report.html``, ``loads.json`` and ``tables/*.csv``."""

from analyses.design_loads import Loads
from reports.output import Files, csv_text, json_text
from reports.pages import sea_extremes
from reports.pages.design_loads.content import content, tables
from reports.pages.design_loads.report import add_loads, report
from reports.pages.observers import observers_table

__all__ = ["add_loads", "content", "files", "report", "tables"]


def files(result: Loads) -> Files:
    """Every output by name."""
    every = tables(result) | sea_extremes.tables(result.extremes)
    every["observers"] = observers_table(result.study) if result.study else None
    csvs = {f"tables/{k}.csv": None if t is None else csv_text(t) for k, t in every.items()}
    return {
        "report.html": report(result).render(),
        "loads.json": json_text(content(result)),
        **csvs,
    }
