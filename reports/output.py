"""Strict JSON, spreadsheet-safe CSV, and output that appears whole or not at all."""

import dataclasses
import json
import math
import re
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.placing import place, staging
from seastate.arrays import Floats

_NEEDS_QUOTES = re.compile(r'[",\n\r]')

# None stands for an output that this result lacks: a copy left by an earlier run is removed.
# A function writes, to the path that it is given, a file too large to hold twice.
Files = Mapping[str, str | bytes | Callable[[Path], None] | None]


def json_text(content: Any) -> str:
    """Strict JSON: NaN and infinities become null, DataFrames lists of rows."""
    return json.dumps(_plain(content), indent=2, allow_nan=False, ensure_ascii=False) + "\n"


def _plain(value: Any) -> Any:
    if type(value) is float:
        return value if math.isfinite(value) else None
    if type(value) in (str, int):
        return value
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
    if isinstance(value, date):
        return value.isoformat()
    return str(value) if isinstance(value, Path) else value


def csv_text(table: pd.DataFrame) -> str:
    """CSV without the index. Text that a spreadsheet would run gets a leading apostrophe."""
    header = ",".join(_text_cell(str(name)) for name in table.columns) + "\n"
    if table.empty:
        return header
    cells = [_column_cells(column) for _, column in table.items()]
    rows = pc.binary_join_element_wise(*cells, ",", null_handling="replace")
    return header + "\n".join(rows.to_pylist()) + "\n"


def _column_cells(column: pd.Series) -> pa.Array:
    if column.dtype.kind == "f":
        rounded = _ten_digits(column.to_numpy(float, na_value=np.nan))
        return pa.array(rounded, from_pandas=True).cast(pa.string())
    if column.dtype.kind in "iu":
        return pa.array(column, from_pandas=True).cast(pa.string())
    try:
        codes, values = pd.factorize(column)
    except TypeError:  # of lists
        codes, values = pd.factorize(column.map(str, na_action="ignore"))
    texts = [_text_cell(v) if isinstance(v, str) else _quoted(str(v)) for v in values.tolist()]
    return pa.array(texts, pa.string()).take(pa.array(codes, mask=codes < 0))


def _ten_digits(values: Floats) -> Floats:
    with np.errstate(all="ignore"):
        places = 9 - np.floor(np.log10(np.abs(values)))
        scale = 10 ** np.abs(places)
        rounded = np.where(
            places > 0, np.rint(values * scale) / scale, np.rint(values / scale) * scale
        )
    return np.where(np.isfinite(rounded), rounded, values)


def _text_cell(text: str) -> str:
    return _quoted(f"'{text}" if text.startswith(("=", "+", "-", "@", "\t", "\r")) else text)


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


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
