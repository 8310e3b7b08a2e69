"""The JSON and tables of the seas met along tracks."""

from functools import partial

from analyses.encountered_seas import Encounter
from analyses.encountered_seas.observers import LOWEST, OwnReports
from data_loaders.observations.saving import write_parquet
from reports.envelope import (
    Json,
    envelope,
    labelled,
    settings_content,
    stacked,
    table_files,
    with_limits,
)
from reports.output import Files, json_text


def data_files(result: Encounter) -> Files:
    avoidance, loads = result.avoidance, result.loads
    tables = {
        "ships": result.ships,
        "worst_seas": result.worst,
        "by_height": result.by_height,
        "avoidance": avoidance and avoidance.ships,
        "avoidance_curve": avoidance and avoidance.curve,
        "observers": stacked({n: each.ships for n, each in result.observers.items()}, "variable"),
        "ship_loads": loads and loads.ships,
    }
    return {
        "encounter.json": json_text(content(result)),
        "encounters.parquet": partial(write_parquet, result.table),
        **table_files(labelled(tables, result.origin)),
    }


def content(result: Encounter) -> Json:
    """The result as plain values; docs/encounter.md lists the keys."""
    avoidance, loads = result.avoidance, result.loads
    found = {
        "settings": settings_content(result.settings),
        "input": result.counts | {"account": result.account and result.account.to_dict()},
        "grid": result.grid,
        "mean_wave_height": result.mean_wave_height,
        "highest_wave_height": result.worst["wave_height"].max(),
        "ships": result.ships,
        "by_height": result.fleet_by_height,
        "avoidance": avoidance
        and {
            "height": avoidance.height,
            **with_limits("factor", avoidance.factor),
            "verdict": avoidance.verdict,
            "avoid": avoidance.avoid_option or None,
            "curve": avoidance.curve,
            "ships": avoidance.ships,
        },
        "observers": {name: _observers_content(result.observers.get(name)) for name in LOWEST},
        "loads": loads,
    }
    return envelope(result, found)


def _observers_content(found: OwnReports | None) -> Json | None:
    if found is None:
        return None
    sizes: Json = {"reports": found.reports}
    for name in ("common_bias", "bias", "error"):
        sizes |= with_limits(name, getattr(found, name))
    return sizes | {"ships": found.ships}
