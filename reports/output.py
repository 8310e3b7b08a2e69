"""Strict JSON, spreadsheet-safe CSV, and output that appears whole or not at all."""

import dataclasses
import json
import math
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.files.placing import place, staging

# None stands for an output that this result lacks: a copy left by an earlier run is removed.
# A function writes, to the path that it is given, a file too large to hold twice.
Files = Mapping[str, str | bytes | Callable[[Path], None] | None]


def json_text(content: Any) -> str:
    """Strict JSON: NaN and infinities become null, DataFrames lists of rows."""
    return json.dumps(_plain(content), indent=2, allow_nan=False, ensure_ascii=False) + "\n"


def _plain(value: Any) -> Any:
    if value is pd.NA or value is pd.NaT:
        return None
    if isinstance(value, pd.DataFrame):
        return _plain(value.to_dict("records"))
    if dataclasses.is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in dataclasses.fields(value)}
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray | pd.Series):
        return [_plain(item) for item in value]
    if isinstance(value, np.generic):
        return _plain(value.item())
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, date):
        return value.isoformat()
    return str(value) if isinstance(value, Path) else value


def csv_text(table: pd.DataFrame) -> str:
    """CSV without the index. Text that a spreadsheet would run gets a leading apostrophe."""
    safe = table.rename(columns=_inert)
    for name in safe.select_dtypes(exclude=["number", "bool", "datetime", "datetimetz"]):
        safe[name] = safe[name].map(_inert)
    return str(safe.to_csv(index=False, lineterminator="\n", float_format="%.10g"))


def _inert(cell: Any) -> Any:
    is_formula = isinstance(cell, str) and cell.startswith(("=", "+", "-", "@", "\t", "\r"))
    return f"'{cell}" if is_formula else cell


def write_files(folder: Path, files: Files, *, record: bool = True) -> None:
    """Put all the files into the folder, or leave it as it was; see `place`."""
    with staging(folder) as scratch:
        staged: dict[str, Path | None] = dict.fromkeys(files)
        for number, (name, content) in enumerate(files.items()):
            if content is None:
                continue
            new = staged[name] = scratch / str(number)
            if callable(content):
                content(new)
            else:
                new.write_bytes(content.encode() if isinstance(content, str) else content)
        place(folder, staged, record=record)
