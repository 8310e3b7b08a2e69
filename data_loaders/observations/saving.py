"""Write the observation table so that it reloads identically."""

import json
import re
import sys
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.files.placing import place, protecting, refuse_inputs, staging
from data_loaders.observations.account import Account, account_of
from data_loaders.observations.table import COLUMNS, TIME, origin_of, row_origins

FORMAT_VERSION = 1
METADATA_KEY = b"seastate"
# Names that a spreadsheet would run, or a reader take for a missing value, get an apostrophe.
NEEDS_APOSTROPHE = re.compile(r"'*([=+\-@\t\r].*|NA|N/A|#N/A|NaN|nan|null|NULL|None|\?)", re.S)
_ROWS_AT_ONCE = 500_000


def save(table: pd.DataFrame, path: str | PathLike[str]) -> None:
    """Write an observation table, whole or not at all.

    Parameters
    ----------
    table
        As `load` gives it. Columns that are not the table's own are written after them.
    path
        Ending in ``.csv``, ``.csv.gz`` or ``.parquet``, or ``-`` for CSV on standard output.
        Never a file that the table was read from.
    """
    _save(table, path, None)


def save_converted(table: pd.DataFrame, path: str, sources: Iterable[Path]) -> None:
    """`save` as a command must: it records the output, and keeps a user's file of that name."""
    _save(table, path, sources)


def _save(table: pd.DataFrame, path: str | PathLike[str], sources: Iterable[Path] | None) -> None:
    check_name(path)
    if str(path) == "-":
        sys.stdout.flush()
        write_csv(table, sys.stdout.buffer)
        sys.stdout.buffer.flush()
        return
    with protecting(files_read(account_of(table))):
        refuse_inputs([Path(path)])
    target, name = Path(path).resolve(), Path(path).name.lower()
    try:
        with staging(target.parent) as scratch:
            partial = scratch / "table"
            if name.endswith(".parquet"):
                write_parquet(table, partial)
            else:
                packing = "gzip" if name.endswith(".gz") else None
                with partial.open("wb") as stream, pa.output_stream(stream, packing) as packed:
                    write_csv(table, packed)
            if sources is None:
                partial.replace(target)
            else:
                place(target.parent, {target.name: partial}, sources=sources)
    except OSError as error:
        raise OSError(error.errno, error.strerror or str(error), str(path)) from None


def files_read(account: Account | None) -> list[Path]:
    return [] if account is None else [Path(name) for name in account.files["file"]]


def check_name(path: str | PathLike[str]) -> None:
    """Refuse a name that `save` cannot write."""
    if str(path) == "-":
        return
    if not str(path).lower().endswith((".csv", ".csv.gz", ".parquet")):
        remedy = (
            "End it in .csv, .csv.gz or .parquet, or give - for CSV on standard output. "
            "For an archive, give seastate convert a folder: -o FOLDER/"
        )
        raise InputError("the name does not say what to write", remedy, path)
    if Path(path).is_dir():
        raise InputError("a folder stands in the way", "Choose another name.", path)


def write_parquet(table: pd.DataFrame, path: Path) -> None:
    """Straight to the file, for a caller that puts it in place."""
    import pyarrow.parquet as pq

    with path.open("wb") as stream:
        pq.write_table(to_arrow(table), stream, compression="zstd")


def to_arrow(table: pd.DataFrame) -> pa.Table:
    """The table as Parquet holds it, with the format version and the origin in its metadata."""
    if not {"platform", "time"} <= set(table) or table["time"].dtype.kind != "M":
        raise InputError(
            "the table needs a column platform and a column time that holds times",
            "Pass it through data_loaders.load first.",
        )
    names = [name for name in COLUMNS if name in table] + [n for n in table if n not in COLUMNS]
    columns = {str(name): table[name] for name in names}
    if origin := origin_of(table):
        columns.pop("origin", None)
        columns["origin"] = row_origins(table)
    arrow = pa.table({name: pa.array(each, from_pandas=True) for name, each in columns.items()})
    time = arrow["time"].cast(pa.timestamp(TIME.unit, "UTC"), safe=False)
    about = {"format_version": FORMAT_VERSION, "origin": origin}
    arrow = arrow.set_column(names.index("time"), "time", time)
    return arrow.replace_schema_metadata({METADATA_KEY: json.dumps(about)})


def write_csv(table: pd.DataFrame, stream: Any) -> None:
    """To a stream of bytes."""
    arrow = to_arrow(table)
    stream.write((",".join(map(_csv_cell, arrow.column_names)) + "\n").encode())
    time = arrow["time"].cast(pa.timestamp("us"))
    if pc.all(pc.equal(pc.floor_temporal(time, unit="second"), time)).as_py():
        time = time.cast(pa.timestamp("s"))
    arrow = arrow.set_column(arrow.column_names.index("time"), "time", time)
    for rows in arrow.to_batches(_ROWS_AT_ONCE):
        cells = [_csv_column(column) for column in rows.columns]
        lines = pc.binary_join_element_wise(*cells, ",", null_handling="replace")
        lines = pc.binary_join_element_wise(lines, "", "\n")
        stream.write(
            pc.binary_join(pa.ListArray.from_arrays([0, len(lines)], lines), "")[0].as_buffer()
        )


def _csv_column(column: pa.Array) -> pa.Array:
    if pa.types.is_timestamp(column.type):
        text = pc.replace_substring(column.cast(pa.string()), " ", "T")
        return text if column.type.tz else pc.binary_join_element_wise(text, "Z", "")
    if pa.types.is_floating(column.type) or pa.types.is_integer(column.type):
        return column.cast(pa.string())
    coded = column.dictionary_encode()
    cells = [_csv_cell(str(name)) for name in coded.dictionary.to_pylist()]
    return pa.array(cells, pa.string()).take(coded.indices)


def _csv_cell(text: str) -> str:
    text = f"'{text}" if NEEDS_APOSTROPHE.fullmatch(text) else text
    return '"' + text.replace('"', '""') + '"' if re.search(r'[",\n\r]|^#', text) else text
