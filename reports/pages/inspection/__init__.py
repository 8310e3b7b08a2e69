"""The JSON and tables of an inspection."""

from analyses.inspection import Inspection
from reports.envelope import envelope, table_files
from reports.output import Files, json_text

_TABLES = ("columns", "platforms", "coverage", "highest", "stuck")


def data_files(result: Inspection) -> Files:
    account = result.account and result.account.to_dict()
    content = {"origin": result.origin, "account": account, "columns": result.columns}
    csvs = table_files({name: getattr(result, name) for name in _TABLES})
    return {"inspection.json": json_text(envelope(result, content)), **csvs}
