"""The JSON and tables of a hindcast."""

from io import BytesIO

import pandas as pd

from analyses.wind_hindcast import Hindcast
from data_loaders.observations.saving import write_csv
from data_loaders.observations.table import origin_of
from reports.envelope import envelope, labelled, table_files
from reports.output import Files, json_text


def data_files(result: Hindcast) -> Files:
    """``hindcast.csv``, ``hindcast.json`` and the tables that the result has."""
    spectra = result.spectra.rename(columns="{:.4f}".format)
    tables = {
        "gaps": result.gaps,
        "fetch": result.fetch,
        "storm": result.storm,
        "source_terms": result.source_terms,
        "spectra": result.table[["platform", "time"]].join(spectra, how="inner"),
    }
    return {
        "hindcast.csv": _observations(result.table),
        "hindcast.json": json_text(envelope(result, _content(result))),
        **table_files(labelled(tables, None)),
    }


def _observations(table: pd.DataFrame) -> bytes:
    write_csv(table, stream := BytesIO())
    return stream.getvalue()


def _content(result: Hindcast) -> dict[str, object]:
    table, comparison = result.table, result.comparison
    return {
        "origin": origin_of(table),
        "method": result.method,
        "fetch": result.fetch_description,
        "depth": result.depth,
        "reports": len(table),
        "gaps": len(result.gaps),
        "spin_up": table["spin_up"].sum(),
        "left_out": result.left_out,
        "mean_wave_height": table["wave_height"].mean(),
        "highest": result.highest[["platform", "time", "wave_height", "wave_period"]].to_dict(),
        "skill": comparison.skill,
        "skill_by_wind": comparison.by_wind,
        "skill_by_platform": comparison.by_platform,
        "quantiles": comparison.quantiles,
    }
