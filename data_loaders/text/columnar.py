"""Tables that come with named, typed columns: Parquet and DataFrames."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError
from data_loaders.files.source import Source, check_expansion
from data_loaders.text.cells import Cells, Sheet, as_string, as_text
from data_loaders.text.header import SAMPLE_ROWS, check_width
from data_loaders.text.stamps import is_date

_BYTES_PER_ROW = 32


def is_parquet(source: Source) -> bool:
    return source.magic.startswith(b"PAR1")


def parquet_sheet(
    source: Source, origin_in: Callable[[dict[bytes, bytes]], str | None] = lambda _: None
) -> Sheet:
    """The table in a Parquet file. Rows are numbered from 1. ``origin_in`` reads its metadata."""
    import pyarrow.parquet as pq

    def damaged(error: Exception) -> InputError:
        return InputError(f"the Parquet file is damaged ({error})", "Fetch or write it again.")

    try:
        file = pq.ParquetFile(source.path or pa.BufferReader(source.read()))
        check_width(len(file.schema_arrow))
        if source.path:
            size = source.path.stat().st_size
            check_expansion(source.name, size, 8 * file.metadata.num_rows)
        origin = origin_in(file.schema_arrow.metadata or {})
        first = next(file.iter_batches(SAMPLE_ROWS), None)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        raise damaged(error) from None
    names = file.schema_arrow.names

    def body(chosen: Sequence[int]) -> Iterator[Cells]:
        start, size = 1, max(source.block_bytes // _BYTES_PER_ROW, 1)
        try:
            for rows in file.iter_batches(size, columns=[names[index] for index in chosen]):
                columns = {index: rows.column(names[index]) for index in chosen}
                yield Cells(columns, np.arange(len(rows)) + start)
                start += len(rows)
        except (pa.ArrowException, OSError, KeyError) as error:
            raise damaged(error) from None

    return Sheet(names, _sample([] if first is None else first.columns), body, origin=origin)


def frame_sheet(frame: pd.DataFrame) -> Sheet:
    """A DataFrame as a table, with its index if that is named or holds times."""
    index = frame.index
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    levels = [
        level
        for level in levels
        if level.name not in frame.columns and (level.name is not None or _holds_times(level))
    ]
    check_width(frame.shape[1])
    series = [*levels, *(frame.iloc[:, number] for number in range(frame.shape[1]))]
    labels = [level.name or "time" for level in levels] + list(frame.columns)
    headings = [" ".join(map(str, n)).strip() if isinstance(n, tuple) else str(n) for n in labels]

    def body(chosen: Sequence[int]) -> Iterator[Cells]:
        yield Cells(
            {index: _to_arrow(series[index]) for index in chosen}, np.arange(len(frame)) + 1
        )

    sample = _sample([_to_arrow(column.array[:SAMPLE_ROWS]) for column in series])
    return Sheet(headings, sample, body, origin=frame.attrs.get("origin"))


def _holds_times(level: pd.Index) -> bool:
    kind = level.dtype.kind
    return kind == "M" or (kind == "O" and len(level) > 0 and is_date(str(level[0])))


def _to_arrow(column: pd.Series) -> pa.Array:
    array = None
    with suppress(pa.ArrowException, TypeError, OverflowError):
        if isinstance(column.dtype, pd.PeriodDtype):
            column = pd.PeriodIndex(column).to_timestamp()
        # Python datetimes with different offsets, and mixed types, go through text.
        array = pa.array(column, from_pandas=True) if column.dtype != object else None
    if array is None:
        texts = pd.Series(column).astype(object).map(as_string, na_action="ignore")
        array = pa.array(texts, pa.string(), from_pandas=True)
    return array.combine_chunks() if isinstance(array, pa.ChunkedArray) else array


def _sample(columns: list[pa.Array]) -> list[list[str]]:
    texts = [[cell or "" for cell in as_text(column).to_pylist()] for column in columns]
    return [list(row) for row in zip(*texts, strict=True)]
