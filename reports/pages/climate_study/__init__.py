"""The files of a study: ``report.html``, ``study.json`` and ``tables/*.csv``."""

from analyses.climate_study import Study
from reports.envelope import table_files
from reports.output import Files, json_text
from reports.pages import design_loads
from reports.pages.climate_study.content import content
from reports.pages.climate_study.tables import tables


def data_files(study: Study) -> Files:
    csvs = table_files({**tables(study), **design_loads.tables(study.loads)})
    return {"study.json": json_text(content(study)), **csvs}
