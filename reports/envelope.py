"""What every result's JSON and CSV files share."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, fields
from typing import Any

import pandas as pd

from analyses.result import Result
from data_loaders.observations.table import origins_in
from reports.output import Files, csv_text
from seastate import __version__
from seastate.longterm.interval import Estimate

SCHEMA = 1
Json = dict[str, Any]
Tables = Mapping[str, pd.DataFrame | None]


def envelope(result: Result, content: Json) -> Json:
    """The keys that every JSON file has, round ``content``; docs/outputs.md describes them."""
    origin = content.get("origin", getattr(result, "origin", None) or "observed")
    found = {
        "schema": SCHEMA,
        "version": __version__,
        "origin": origin,
        "simulated": "simulated" in origins_in(origin),
        "summary": result.summary(),
        **content,
    }
    for kind in ("warning", "note"):
        if (notes := getattr(result, f"{kind}s", None)) is not None:
            codes = [getattr(note, "code", None) for note in notes]
            found |= {f"{kind}s": notes, f"{kind}_codes": codes}
    return found


def with_limits(name: str, estimate: Estimate | None) -> Json:
    """The keys ``name``, ``name_low`` and ``name_high``."""
    values: Sequence[float | None] = astuple(estimate) if estimate else [None] * 3
    return dict(zip((name, f"{name}_low", f"{name}_high"), values, strict=True))


def settings_content(settings: Any) -> Json:
    """Each setting by name, and a zone by its own."""
    found = {field.name: getattr(settings, field.name) for field in fields(settings)}
    if (zone := found.get("zone")) is not None:
        found["zone"] = getattr(zone, "name", type(zone).__name__)
    return found


def table_files(tables: Tables, ending: str = "") -> Files:
    """``tables/NAME.csv`` for each table."""
    return {
        f"tables/{name}{ending}.csv": None if table is None else csv_text(table)
        for name, table in tables.items()
    }


def labelled(tables: Mapping[str, Any], origin: str | None) -> Tables:
    """With the origin in every row, and None in place of a table without rows."""
    label = {"origin": origin} if origin else {}
    return {
        name: table.assign(**label) if table is not None and len(table) else None
        for name, table in tables.items()
    }


def stacked(parts: Tables, key: str) -> pd.DataFrame | None:
    """One table, with each part's name in the column ``key``; None if there are no rows."""
    present = {name: part for name, part in parts.items() if part is not None and len(part)}
    return pd.concat(present, names=[key]).reset_index(key) if present else None
