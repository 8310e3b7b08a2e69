"""Add up the batches of a load into its account."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Any

import numpy as np

from data_loaders.observations.account import Account
from data_loaders.observations.batch import FIRST_LINES, NO_LOSS, Batch, Drop
from data_loaders.observations.plausibility import Tally, doubts, total
from data_loaders.observations.quality.highest import highest_notes
from data_loaders.observations.table import ORIGINS, joint_origin
from data_loaders.wording import Assumption, counted, first_few
from seastate.arrays import Integers

# The share of the rows, or of a column's values, whose loss is told beside the answer.
_HEAVY_LOSS = 0.02
_ANSWERED_FROM = ("wave_height", "wave_period", "wave_direction", "wind_speed", "wind_direction")
_FILES_NAMED = 4


@dataclass
class _File:
    number: int
    format: str
    rows_read: int = 0
    headings: dict[str, str] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    timezone: str = ""
    tally: Tally = field(default_factory=dict)


class AccountBuilder:
    """The counts and notes so far."""

    def __init__(self) -> None:
        self.origins: set[str | None] = set()
        self._files: dict[str, _File] = {}
        self._drops: list[Drop] = []
        self._skipped: list[str] = []
        self._notes: dict[str, dict[str, None]] = defaultdict(dict)

    def enter(self, file: str, title: str, batch: Batch) -> int:
        """Record a batch, and return its file's number."""
        entry = self._files.setdefault(file, _File(len(self._files), title))
        entry.rows_read += batch.rows_read
        entry.headings |= batch.headings
        entry.units |= batch.units
        entry.timezone, entry.tally = batch.timezone, total([entry.tally, batch.tally])
        self.origins.add(batch.origin)
        self._drops += [replace(drop, file=entry.number) for drop in batch.drops]
        for note in batch.notes:
            self._notes[note][file] = None
        return entry.number

    def note(self, sentence: str) -> None:
        self._notes.setdefault(sentence, {})

    def skip(self, sentence: str) -> None:
        """Record why a file was passed over."""
        self._skipped.append(sentence)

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
        names = platform.categories.to_numpy(object)
        described = [
            {
                "file": name,
                "format": entry.format,
                "rows_read": entry.rows_read,
                "rows_kept": int(kept[entry.number]),
                "rows_dropped": dropped[name],
                "platforms": first_few(names[found[entry.number]].tolist()),
                "columns": ", ".join(f"{k}={v}" for k, v in entry.headings.items()),
                "units": ", ".join(f"{k}: {v}" for k, v in entry.units.items()),
                "timezone": entry.timezone,
            }
            for name, entry in self._files.items()
        ]
        notes = {self._placed(note, list(names)): note for note, names in self._notes.items()}
        cautions = [
            *self._doubts(),
            *skipped_in_brief(self._skipped),
            *self._heavy_losses(drops),
            *(placed for placed, note in notes.items() if isinstance(note, Assumption)),
        ]
        return Account.from_dict(
            {
                "files": described,
                "dropped": [drop for drop in drops if not drop["column"]],
                "dropped_values": [drop for drop in drops if drop["column"]],
                "notes": list(dict.fromkeys([*cautions, *notes, *self._skipped])),
                "cautions": cautions,
                "platforms": list(platform.categories[np.unique(cells % width - 1)]),
                "anonymous": int(sizes[codes[starts] < 0].sum()),
            }
        )

    def _doubts(self) -> Iterator[str]:
        """Of each file, so that one in feet shows among others; and of short files together."""
        tallies = {name: entry.tally for name, entry in self._files.items()}
        files: dict[str, list[str]] = defaultdict(list)
        for name, tally in tallies.items():
            for kind, _ in doubts(tally):
                files[kind].append(name)
        for kind, _ in doubts(total(tallies.values())):
            files.setdefault(kind, list(tallies))
        for kind, names in files.items():
            first, together = tallies[names[0]], total(tallies[name] for name in names)
            yield self._placed(dict([*doubts(first), *doubts(together)])[kind], names)

    def _heavy_losses(self, drops: list[dict[str, Any]]) -> Iterator[str]:
        lost: dict[str | None, Counter[str]] = defaultdict(Counter)
        for drop in drops:
            if drop["reason"] not in NO_LOSS:
                lost[drop["column"]][drop["reason"]] += drop["count"]
        counts = total(entry.tally for entry in self._files.values())
        for column, reasons in lost.items():
            if column is None:
                noun, given = "row", float(sum(entry.rows_read for entry in self._files.values()))
            elif column in _ANSWERED_FROM:
                early = sum(drop.count for drop in self._drops if drop.column == column)
                noun, given = column.replace("_", " "), counts.get(f"{column}.count", 0) + early
            else:
                continue
            if (share := reasons.total() / max(given, reasons.total())) >= _HEAVY_LOSS:
                how_many = "All" if share == 1 else f"{min(share, 0.99):.0%}"
                why = "; ".join(f"{reason} ({n:,})" for reason, n in reasons.most_common(3))
                yield f"{how_many} of the {noun}s were dropped: {why}."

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
        return f"{first_few([PurePath(file).name for file in files])}: {note}"


def skipped_in_brief(sentences: list[str]) -> list[str]:
    """The sentences on the first few files that were skipped, and a count of the rest."""
    rest = len(sentences) - _FILES_NAMED
    more = f"Skipped {counted(rest, 'more file')}, which `seastate inspect` lists."
    return sentences[:_FILES_NAMED] + [more] * (rest > 0)
