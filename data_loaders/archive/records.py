"""What the quality rules found in one partition, year by year, and the account of them all."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from data_loaders.archive.manifest import INTERNAL, Input, Part, whole_file
from data_loaders.observations.account import Account
from data_loaders.observations.account_builder import AccountBuilder
from data_loaders.observations.batch import Batch, Drop, DroppedValue
from data_loaders.observations.table import recode
from data_loaders.wording import Assumption

CELLS = pa.schema(
    {"year": pa.int32(), "source": pa.int32(), "platform": pa.string(), "reports": pa.int64()}
)
_ENTERED = ("rows_read", "headings", "units", "timezone", "origin", "notes")


@dataclass
class YearRecord:
    """One year of a partition. Files are named by their number as sources.

    Attributes
    ----------
    signature : str
        Of all that the year was made from: it is out of date when that changes.
    zeros, instruments : list of str
        The platforms of each kind in `data_loaders.observations.quality.spikes.zero_suspects`.
    """

    signature: str
    part: Part | None = None
    drops: list[Drop] = field(default_factory=list)
    highest: list[DroppedValue] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    zeros: list[str] = field(default_factory=list)
    instruments: list[str] = field(default_factory=list)


@dataclass
class Record:
    """A partition's years, and its `CELLS`: the reports kept by year, source and platform."""

    years: dict[int, YearRecord] = field(default_factory=dict)
    cells: pa.Table = field(default_factory=CELLS.empty_table)

    @classmethod
    def read(cls, archive: Path, partition: int) -> "Record":
        """The stored record, or else an empty one, so that the partition is made again."""
        try:
            with pq.ParquetFile(record_path(archive, partition)) as file:
                cells = file.read()
        except (OSError, pa.ArrowInvalid):
            return cls()
        years = {}
        for year, item in json.loads(cells.schema.metadata[b"years"]).items():
            item["part"] = item["part"] and Part(**item["part"])
            item["drops"] = [Drop(**drop) for drop in item["drops"]]
            item["highest"] = [DroppedValue(**value) for value in item["highest"]]
            years[int(year)] = YearRecord(**item)
        return cls(years, cells.replace_schema_metadata())

    def write(self, archive: Path, partition: int) -> None:
        about = {"years": json.dumps(self.years, default=vars)}
        with whole_file(record_path(archive, partition)) as stream:
            pq.write_table(self.cells.replace_schema_metadata(about), stream)

    @property
    def parts(self) -> list[Part]:
        return [record.part for _, record in sorted(self.years.items()) if record.part]


def record_path(archive: Path, partition: int) -> Path:
    return archive / INTERNAL / "checks" / f"{partition:03d}.record"


def entry_of(file: str, title: str, batch: Batch) -> dict[str, Any]:
    """What `AccountBuilder.enter` takes from a batch, as JSON can hold it."""
    entered = {name: getattr(batch, name) for name in _ENTERED}
    entered["assumptions"] = [note for note in batch.notes if isinstance(note, Assumption)]
    entered |= {"tally": batch.tally, "drops": [vars(drop) for drop in batch.drops]}
    return {"file": file, "title": title, **entered}


def enter_inputs(inputs: Sequence[Input]) -> tuple[AccountBuilder, dict[int, int]]:
    """The builder as `load` would have it before the quality rules, and each source's number."""
    builder, numbers, batch = AccountBuilder(), {}, Batch({}, [])
    for file in inputs:
        for entry in file.entries:
            if isinstance(entry, str):
                builder.skip(entry)
                continue
            for name in _ENTERED:
                setattr(batch, name, entry[name])
            # Archives of the first release have neither assumptions nor tallies.
            assumed, batch.tally = entry.get("assumptions", ()), entry.get("tally", {})
            batch.notes = [Assumption(note) if note in assumed else note for note in batch.notes]
            batch.drops = [Drop(**drop) for drop in entry["drops"]]
            source = file.first_source + file.sources.index(entry["file"])
            numbers[source] = builder.enter(entry["file"], entry["title"], batch)
    return builder, numbers


def close_account(
    builder: AccountBuilder, numbers: dict[int, int], records: Sequence[Record]
) -> Account:
    """Add what the quality rules found in every partition."""
    cells = pa.concat_tables([record.cells for record in records])
    platform = cells["platform"].dictionary_encode().to_pandas().array
    rows = {"platform": recode(platform, list(platform.categories))}
    joined = Batch(pd.DataFrame(rows), np.zeros(len(cells)))
    joined.files = cells["source"].to_pandas().map(numbers).to_numpy(np.int32)
    for record in records:
        for year in record.years.values():
            joined.drops += [replace(drop, file=numbers[drop.file]) for drop in year.drops]
            joined.highest += year.highest
    # The longest list first, since it shows the order in which the rules speak.
    notes = sorted((year.notes for r in records for year in r.years.values()), key=len)[::-1]
    joined.notes = list(dict.fromkeys(note for some in notes for note in some))
    return builder.close(joined, cells["reports"].to_numpy())
