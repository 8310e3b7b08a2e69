"""Add up the batches of a load into its account."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

import numpy as np

from data_loaders.observations.account import Account
from data_loaders.observations.batch import FIRST_LINES, Batch, Drop
from data_loaders.observations.quality.highest import highest_notes
from data_loaders.observations.table import ORIGINS, joint_origin
from seastate.arrays import Integers


@dataclass
class _File:
    number: int
    format: str
    rows_read: int = 0
    headings: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    timezone: str = ""


class AccountBuilder:
    """The counts and notes so far."""

    def __init__(self) -> None:
        self.origins: set[str | None] = set()
        self._files: dict[str, _File] = {}
        self._drops: list[Drop] = []
        self._notes: dict[str, dict[str, None]] = defaultdict(dict)

    def enter(self, file: str, title: str, batch: Batch) -> int:
        """Record a batch, and return its file's number."""
        entry = self._files.setdefault(file, _File(len(self._files), title))
        entry.rows_read += batch.rows_read
        entry.headings |= batch.headings
        entry.units |= batch.units
        entry.timezone = batch.timezone
        self.origins.add(batch.origin)
        self._drops += [replace(drop, file=entry.number) for drop in batch.drops]
        for note in batch.notes:
            self._notes[note][file] = None
        return entry.number

    def note(self, sentence: str) -> None:
        self._notes.setdefault(sentence, {})

    def origin(self) -> str | None:
        """What the whole table is called, with a note if it is a mixture."""
        origin = joint_origin(self.origins)
        if origin not in (None, *ORIGINS):
            self.note(f"The reports are {origin}: the column origin says which.")
        return origin

    def close(self, joined: Batch, reports: Integers | None = None) -> Account:
        """The account, given the rows of all files after the quality rules.

        With ``reports``, each row stands for that many of one file and platform.
        """
        for note in [*joined.notes, *highest_notes(joined.highest)]:
            self.note(note)
        platform = joined.rows["platform"].array
        # One cell for each file and platform, counted over runs because the rows are sorted.
        codes, files = platform.codes, joined.files
        changes = (codes[1:] != codes[:-1]) | (files[1:] != files[:-1])
        starts = np.flatnonzero(np.concatenate([[len(codes) > 0], changes]))
        width = len(platform.categories) + 1
        cells = np.unique(files[starts].astype(np.int64) * width + codes[starts] + 1)
        cells = cells[cells % width > 0]
        found = np.split(cells % width - 1, np.searchsorted(cells // width, self._numbers()[1:]))
        sizes = np.diff(starts, append=len(files))
        sizes = sizes if reports is None else np.add.reduceat(reports, starts)
        kept = np.bincount(files[starts], sizes, len(self._files))
        # Sorted, so that the order does not depend on how the platforms were partitioned.
        by_rules = sorted(joined.drops, key=lambda drop: (drop.column or "", drop.reason))
        drops = self._merged([*self._drops, *by_rules])
        dropped: dict[str, int] = defaultdict(int)
        for drop in drops:
            dropped[drop["file"]] += 0 if drop["column"] else drop["count"]
        described = [
            {
                "file": name,
                "format": entry.format,
                "rows_read": entry.rows_read,
                "rows_kept": int(kept[entry.number]),
                "rows_dropped": dropped[name],
                "platforms": _listed(list(platform.categories[found[entry.number]])),
                "columns": ", ".join(f"{k}={v}" for k, v in entry.headings.items()),
                "units": ", ".join(f"{k}: {v}" for k, v in entry.units.items()),
                "timezone": entry.timezone,
            }
            for name, entry in self._files.items()
        ]
        return Account.from_dict(
            {
                "files": described,
                "dropped": [drop for drop in drops if not drop["column"]],
                "dropped_values": [drop for drop in drops if drop["column"]],
                "notes": [self._placed(note, list(names)) for note, names in self._notes.items()],
                "platforms": list(platform.categories[np.unique(cells % width - 1)]),
                "anonymous": int(sizes[codes[starts] < 0].sum()),
            }
        )

    def _numbers(self) -> list[int]:
        return list(range(len(self._files)))

    def _merged(self, drops: Iterable[Drop]) -> list[dict[str, Any]]:
        groups: dict[tuple[int, str | None, str], list[Drop]] = defaultdict(list)
        for drop in sorted(drops, key=lambda drop: drop.file):
            groups[drop.file, drop.column, drop.reason].append(drop)
        names = list(self._files)
        return [
            {
                "file": names[file],
                "column": column,
                "reason": reason,
                "count": sum(drop.count for drop in group),
                "first_lines": sorted({n for d in group for n in d.first_lines})[:FIRST_LINES],
            }
            for (file, column, reason), group in groups.items()
        ]

    def _placed(self, note: str, files: list[str]) -> str:
        if len(files) in (0, len(self._files)):
            return note
        return f"{_listed([PurePath(file).name for file in files])}: {note}"


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - 3:,} more" if len(names) > 4 else ""
    return ", ".join(names[:3] if more else names) + more
