"""Apply the quality rules to one partition, in the years that new reports can affect."""

import hashlib
import json
import uuid
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.archive import segments
from data_loaders.archive.manifest import BUCKETS, Input, Part
from data_loaders.archive.parts import write_part
from data_loaders.archive.records import CELLS, Record, YearRecord
from data_loaders.observations import quality
from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.spikes import zero_suspects
from data_loaders.observations.table import NUMERIC, constant, join, normalise, tidy
from data_loaders.options import ReadingOptions
from seastate import __version__
from seastate.arrays import Integers


@dataclass(frozen=True)
class Checker:
    """Brings partitions up to date with the inputs; ``table`` is the folder for their parts."""

    archive: Path
    table: Path
    inputs: Sequence[Input]
    columns: Sequence[str]
    partitions: int
    options: ReadingOptions
    origin: str | None

    def update(self, partition: int) -> tuple[Record, int]:
        """The partition's record, and the number of its parts that had to be written."""
        width = BUCKETS // self.partitions
        buckets = range(partition * width, (partition + 1) * width)
        inputs = [file for file in self.inputs if any(b in buckets for b in file.buckets)]
        signatures = self._signatures(inputs)
        old = Record.read(self.archive, partition)
        stale = {
            year for year in {*signatures, *old.years} if not self._holds(old, year, signatures)
        }
        if not stale:
            return old, 0
        batch = self._read(inputs, buckets, stale)
        if not stale >= signatures.keys() and _needs_all_years(batch, old, stale):
            stale |= signatures.keys()
            batch = self._read(inputs, buckets, stale)
        fresh = Record({year: YearRecord(signatures[year]) for year in stale & signatures.keys()})
        if batch:
            self._check(batch, partition, fresh)
        current = old.cells.filter(~np.isin(old.cells["year"].to_numpy(), list(stale)))
        record = Record(
            {year: each for year, each in old.years.items() if year not in stale} | fresh.years,
            pa.concat_tables([current, fresh.cells]),
        )
        record.write(self.archive, partition)
        for part in set(old.parts) - set(record.parts):
            (self.table / part.file).unlink(missing_ok=True)
        return record, len(fresh.parts)

    def _signatures(self, inputs: Sequence[Input]) -> dict[int, str]:
        made_from = defaultdict(list)
        for file in inputs:
            for year in file.years:
                made_from[year].append(file.id)
        shared = [__version__, self.partitions, sorted(self.columns), self.origin]
        return {
            year: hashlib.sha256(json.dumps([shared, ids]).encode()).hexdigest()[:16]
            for year, ids in made_from.items()
        }

    def _holds(self, record: Record, year: int, signatures: dict[int, str]) -> bool:
        if year not in record.years or record.years[year].signature != signatures.get(year):
            return False
        part = record.years[year].part
        return part is None or part.is_whole(self.table)

    def _read(
        self, inputs: Sequence[Input], buckets: range, years: Collection[int]
    ) -> Batch | None:
        """The reports in and near these years, sorted as `load` sorts them."""
        inputs = [file for file in inputs if any(year in years for year in file.years)]
        arrow = segments.read_buckets(self.archive, inputs, buckets)
        if arrow is None:
            return None
        rows = arrow.to_pandas(split_blocks=True)
        del arrow
        for name in (name for name in self.columns if name not in rows):
            rows[name] = np.nan if name in NUMERIC else constant(None, len(rows))
        normalise(rows)
        _label_earlier_inputs(rows, inputs)
        days, near = segments.days_of(rows), np.zeros(len(rows), bool)
        for shift in (-quality.REACH_DAYS, quality.REACH_DAYS):
            near |= np.isin(segments.year_of(days + shift), list(years))
        sources = [number for file in inputs for number in file.numbers]
        rank = pd.Index(sources).get_indexer(rows["_source"])
        order = np.flatnonzero(near)
        order = order[np.argsort(rank[order], kind="stable")]
        if not order.size:
            return None
        is_in_order = len(order) == len(rows) and np.all(np.diff(order) > 0)
        rows = join([rows if is_in_order else rows.take(order)])
        sources, lines = rows.pop("_source").to_numpy(), rows.pop("_line").to_numpy()
        batch = Batch(rows, lines)
        batch.files = sources
        return batch

    def _check(self, batch: Batch, partition: int, record: Record) -> None:
        """Clean the batch, and fill in the years that the record has."""
        year = segments.year_of(segments.days_of(batch.rows))
        for kind, rows in zip(("zeros", "instruments"), zero_suspects(batch), strict=True):
            names = batch.rows["platform"].take(rows).groupby(year[rows]).unique()
            for number in record.years.keys() & names.index:
                setattr(record.years[number], kind, list(names[number]))
        # Each year of a file poses as a file, so that what is dropped is counted by year.
        numbers, keys = pd.factorize(batch.files.astype(np.int64) << 32 | year.astype(np.uint32))
        batch.files, sources, years = numbers.astype(np.int32), keys >> 32, keys.astype(np.int32)
        if self.options.quality:
            quality.clean(batch, self.options)
        batch.remove_dropped()
        quality.adjust(batch, self.options)
        for kind in ("drops", "highest"):
            for item in getattr(batch, kind):
                if found := record.years.get(years[item.file]):
                    getattr(found, kind).append(replace(item, file=int(sources[item.file])))
        for found in record.years.values():
            found.notes = list(dict.fromkeys(batch.notes))
        cells = _cells(batch, sources, years)
        record.cells = cells.filter(np.isin(cells["year"].to_numpy(), list(record.years)))
        table = tidy(batch.rows)
        for number, rows in table.groupby(years[batch.files]).indices.items():
            if number in record.years:
                record.years[number].part = self._write(table.take(rows), partition, int(number))

    def _write(self, table: pd.DataFrame, partition: int, year: int) -> Part:
        # A new name each time, so that no kill can leave a record with another file's contents.
        name = f"year={year}/part-{partition:03d}-{uuid.uuid4().hex[:8]}.parquet"
        table = tidy(table)
        write_part(table, self.table / name)
        return Part(name, partition, year, len(table), (self.table / name).stat().st_size)


def _label_earlier_inputs(rows: pd.DataFrame, inputs: Sequence[Input]) -> None:
    """Release 0.1.0 kept the origin with the file, and not in its rows."""
    for file in (file for file in inputs if "origin" not in file.columns):
        for entry in file.entries:
            if isinstance(entry, dict) and entry["origin"]:
                source = file.first_source + file.sources.index(entry["file"])
                rows.loc[rows["_source"] == source, "origin"] = entry["origin"]


def _cells(batch: Batch, sources: Integers, years: Integers) -> pa.Table:
    platform = batch.rows["platform"].array
    width = len(platform.categories) + 1
    counts = pd.Series(batch.files.astype(np.int64) * width + platform.codes + 1).value_counts()
    file, code = np.divmod(counts.index.to_numpy(), width)
    names = np.array([None, *platform.categories], object)[code]
    return pa.table([years[file], sources[file], names, counts.to_numpy()], schema=CELLS)


def _needs_all_years(batch: Batch | None, old: Record, stale: Collection[int]) -> bool:
    """Whether the stale years have, or had, a platform that is judged by its whole record."""
    zeros = {name for year in old.years.values() for name in year.zeros}
    instruments = {name for year in old.years.values() for name in year.instruments}
    had = old.cells.filter(np.isin(old.cells["year"].to_numpy(), list(stale)))
    involved = set(had["platform"].unique().to_pylist())
    if batch:
        platform = batch.rows["platform"]
        involved.update(platform.unique())
        for names, rows in zip((zeros, instruments), zero_suspects(batch), strict=True):
            names.update(platform.take(rows).unique())
    return bool(zeros & instruments & involved)
