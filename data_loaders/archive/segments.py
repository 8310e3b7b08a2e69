"""Reports as they were read, before the quality rules, stored by bucket of platforms.

They are kept so that a later file can be checked against them without reading the inputs again.
"""

import json
import time
import uuid
import zlib
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.archive.manifest import BUCKETS, INTERNAL, Input, whole_file
from data_loaders.archive.parts import TEXT
from data_loaders.errors import InputError
from data_loaders.observations.batch import Batch
from data_loaders.observations.quality import REACH_DAYS
from seastate.arrays import Integers

_MOST_ROWS = 1_500_000
_MOST_SECONDS = 10.0  # of work that a kill can lose, besides the file being read
_BATCH_ROWS = 4096
_DAY = 86_400_000_000


def folder_of(archive: Path) -> Path:
    return archive / INTERNAL / "segments"


def days_of(rows: pd.DataFrame) -> Integers:
    """Whole days since 1970."""
    return np.asarray(rows["time"].array.asi8 // _DAY)


def year_of(days: Integers) -> Integers:
    if not len(days):
        return days
    calendar = np.arange(days.min(), days.max() + 1).astype("datetime64[D]")
    return np.asarray((calendar.astype("datetime64[Y]").astype(np.int64) + 1970)[days - days.min()])


class SegmentWriter:
    """Gathers batches into segments, and reports each input once all of it is on the disk."""

    def __init__(self, archive: Path, on_stored: Callable[[list[Input]], None]) -> None:
        self._folder, self._on_stored = folder_of(archive), on_stored
        self._start()

    def _start(self) -> None:
        self._name = f"{uuid.uuid4().hex[:16]}.arrow"
        self._tables: list[pa.Table] = []
        self._buckets: list[Integers] = []
        self._ended: list[Input] = []
        self._rows, self._began = 0, time.monotonic()

    def add(self, file: Input, source: int, batch: Batch) -> None:
        rows = batch.rows
        file.columns = list(dict.fromkeys([*file.columns, *rows.columns]))
        if not len(rows):
            return
        if self._rows >= _MOST_ROWS:
            self.flush()
        days = days_of(rows)
        buckets, distinct = _buckets(rows["platform"].array, days), pd.unique(days)
        reached = year_of(np.concatenate([distinct - REACH_DAYS, distinct + REACH_DAYS]))
        file.rows += len(rows)
        file.years = np.union1d(file.years, reached).astype(int).tolist()
        file.buckets = np.union1d(file.buckets, pd.unique(buckets)).astype(int).tolist()
        file.segments = list(dict.fromkeys([*file.segments, self._name]))
        columns = {name: _arrow(rows[name]) for name in rows}
        columns |= {"_line": batch.lines, "_source": np.full(len(rows), source, np.int32)}
        self._tables.append(pa.table(columns))
        self._buckets.append(buckets)
        self._rows += len(rows)

    def end(self, file: Input) -> None:
        self._ended.append(file)
        if self._rows >= _MOST_ROWS or time.monotonic() - self._began > _MOST_SECONDS:
            self.flush()

    def flush(self) -> None:
        if self._tables:
            buckets = np.concatenate(self._buckets)
            table = pa.concat_tables(self._tables, promote_options="permissive")
            self._tables.clear()
            table = table.unify_dictionaries().take(np.argsort(buckets, kind="stable"))
            starts = np.append(0, np.cumsum(np.bincount(buckets, minlength=BUCKETS)))
            schema = table.schema.with_metadata({"starts": json.dumps(starts.tolist())})
            packed = pa.ipc.IpcWriteOptions(compression="zstd")
            with (
                whole_file(self._folder / self._name) as stream,
                pa.ipc.new_file(stream, schema, options=packed) as writer,
            ):
                writer.write_table(table.combine_chunks(), _BATCH_ROWS)
        if self._ended:
            self._on_stored(self._ended)
        self._start()


def read_buckets(archive: Path, inputs: Sequence[Input], buckets: range) -> pa.Table | None:
    """These inputs' reports in a run of buckets. Those of one platform and source are in order."""
    sources: dict[str, list[int]] = defaultdict(list)
    # So that each file's segments come in the order in which they were written.
    for file in sorted(inputs, key=lambda file: file.first_source):
        for name in file.segments:
            sources[name] += file.numbers
    tables = []
    for name, numbers in sources.items():
        table = _read(folder_of(archive) / name, buckets)
        # A segment also holds what is left of files since replaced, or never read to the end.
        wanted = np.isin(table["_source"].to_numpy(), numbers)
        tables.append(table if wanted.all() else table.filter(wanted))
    if not any(len(table) for table in tables):
        return None
    return pa.concat_tables(tables, promote_options="permissive")


def _read(path: Path, buckets: range) -> pa.Table:
    try:
        with pa.OSFile(str(path)) as stream:
            reader = pa.ipc.open_file(stream)
            starts = json.loads(reader.schema.metadata[b"starts"])
            start, stop = starts[buckets.start], starts[buckets.stop]
            numbers = range(start // _BATCH_ROWS, -(-stop // _BATCH_ROWS))
            table = pa.Table.from_batches([reader.get_batch(n) for n in numbers], reader.schema)
    except (pa.ArrowInvalid, OSError) as error:
        remedy = "Delete it, and convert all the archive's files again."
        raise InputError(f"the file is damaged ({error})", remedy, path) from None
    return table.slice(start % _BATCH_ROWS, stop - start).combine_chunks()


def _buckets(platform: pd.Categorical, days: Integers) -> Integers:
    """A platform's reports share a bucket. Anonymous ones meet only those of the same time."""
    named = [zlib.crc32(name.encode()) % BUCKETS for name in platform.categories.tolist()]
    buckets = np.array([*named, 0], np.uint8)[platform.codes]
    anonymous = np.flatnonzero(platform.codes < 0)
    buckets[anonymous] = days[anonymous] * 157 % BUCKETS
    return np.asarray(buckets)


def _arrow(column: pd.Series) -> pa.Array:
    if isinstance(column.dtype, pd.CategoricalDtype):
        return pa.array(column.array).cast(TEXT)
    return pa.array(column.to_numpy() if column.dtype == float else column)
