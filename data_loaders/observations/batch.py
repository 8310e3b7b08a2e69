"""Rows on their way into the table, with a record of all that is taken out of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Integers

FIRST_LINES = 5
# Reasons for dropping a row that lose no report that the user wanted.
JOINED, NOT_READ = "joined to the first row of its report", "a quantity that is not read"
STREAMS_JOINED = "waves and wind joined in one row"
DRY_CELL = "cell without values (land or ice)"
_UNWANTED = ("not a ship", "another type of platform", "repeated header")
NO_LOSS = (JOINED, NOT_READ, STREAMS_JOINED, DRY_CELL, *_UNWANTED)


@dataclass(frozen=True)
class Drop:
    """Rows, or values of one column, dropped from one file for one reason."""

    file: int
    column: str | None
    reason: str
    count: int
    first_lines: tuple[int, ...]


@dataclass(frozen=True)
class DroppedValue:
    """A high value that a quality rule dropped, to be shown to the user."""

    file: int
    column: str
    value: float
    platform: str
    time: str


class Batch:
    """What a format hands back for a file, or for one block of it.

    Masks always run over all the rows given: a dropped row stays in `rows` until `remove_dropped`,
    and is counted once, under the first reason.

    Parameters
    ----------
    rows
        Columns of the observation table in SI units, missing as NaN. Only ``time`` is required
        (UTC if it has no zone; rows with NaT are dropped and counted). Leave out ``platform``
        for one unnamed station. Give ``sea_*``, ``swell_*`` and ``swell2_*`` as reported:
        they fill ``wave_*`` wherever ``wave_height`` is missing. ``platform_type`` and
        ``period_kind`` hold names from the `table` module. Other columns reach the quality
        rules but not the user.
    lines
        The line, or record, that each row comes from, counted from 1.
    units, headings
        For the account: the unit and the name that each of our columns had in the file.
    timezone
        For the account: the zone of the file's times, such as ``"JST (UTC+9)"``.
    station
        The name of an unnamed station, if the format can do better than the file's name.
    period_kind, platform_type
        In place of a column that would hold one value.
    origin
        ``"simulated"`` or ``"hindcast"``, for what was not observed.
    combined
        ``wave_height`` is final: do not fill it from sea and swell.
    notes
        Whole sentences without the file's name. Equal notes are merged. One that is an
        `Assumption` is also shown beside the answer.
    """

    def __init__(
        self,
        rows: pd.DataFrame | Mapping[str, Any],
        lines: ArrayLike,
        *,
        units: Mapping[str, str] | None = None,
        headings: Mapping[str, str] | None = None,
        timezone: str = "UTC",
        station: str | None = None,
        period_kind: str | None = None,
        platform_type: str | None = None,
        origin: str | None = None,
        combined: bool = False,
        notes: Sequence[str] = (),
    ) -> None:
        self.rows = pd.DataFrame(rows, copy=False)
        self.rows.index = pd.RangeIndex(len(self.rows))
        self.lines: Integers = np.asarray(lines, np.int64)
        if len(self.lines) != len(self.rows):
            raise TypeError(f"{len(self.rows)} rows need as many lines, got {len(self.lines)}")
        self.units, self.headings = dict(units or {}), dict(headings or {})
        self.timezone, self.station, self.origin = timezone, station, origin
        self.period_kind, self.platform_type, self.combined = period_kind, platform_type, combined
        self.notes = list(notes)
        # The sheet or other part of the file, where the account is to list each.
        self.part: str | None = None
        self.rows_read = len(self.rows)
        # Of the values before the quality rules, which would hide a wrong unit.
        self.tally: dict[str, float] = {}
        self.kept: Booleans = np.ones(len(self.rows), bool)
        # Which file each row is from; set when several are joined.
        self.files: np.ndarray[Any, np.dtype[np.int32]] = np.zeros(len(self.rows), np.int32)
        self.drops: list[Drop] = []
        self.highest: list[DroppedValue] = []
        self.flags: list[tuple[Sequence[str] | None, Booleans, str]] = []

    def damaged(self, lines: ArrayLike, reason: str) -> None:
        """Count lines that should have been reports but gave no row."""
        numbers = np.sort(np.asarray(lines, np.int64))
        if len(numbers):
            self.rows_read += len(numbers)
            first = tuple(numbers[:FIRST_LINES].tolist())
            self.drops.append(Drop(0, None, reason, len(numbers), first))

    def drop_rows(self, mask: ArrayLike, reason: str) -> None:
        """Drop and count whole reports."""
        hit = np.asarray(mask, bool) & self.kept
        self._count(None, hit, reason)
        self.kept &= ~hit

    def drop_values(self, columns: str | Sequence[str], mask: ArrayLike, reason: str) -> None:
        """Set values to NaN and count those that were there. Absent columns are passed over."""
        wanted = np.asarray(mask, bool)
        if not wanted.any():
            return
        for name in [columns] if isinstance(columns, str) else columns:
            if name in self.rows:
                values = self.rows[name].to_numpy(float)
                self._count(name, wanted & self.kept & ~np.isnan(values), reason)
                self.rows[name] = np.where(wanted, np.nan, values)

    def unreadable(self, column: str, mask: ArrayLike, reason: str = "not a number") -> None:
        """Count values that are NaN in `rows` because the file's text made no sense."""
        self._count(column, np.asarray(mask, bool) & self.kept, reason)

    def flag(self, columns: str | Sequence[str] | None, mask: ArrayLike, reason: str) -> None:
        """Mark values (None: whole reports) that the source distrusts.

        They are dropped and counted later, unless the user keeps flagged values.
        """
        names = [columns] if isinstance(columns, str) else columns
        self.flags.append((names, np.asarray(mask, bool), reason))

    def remove_dropped(self) -> None:
        """Take the dropped rows out of `rows`. Earlier masks no longer fit after this."""
        if not self.kept.all():
            kept = self.kept
            self.rows = self.rows[kept].reset_index(drop=True)
            self.lines, self.files, self.kept = self.lines[kept], self.files[kept], kept[kept]
            self.flags = [(names, mask[kept], reason) for names, mask, reason in self.flags]

    def _count(self, column: str | None, hit: Booleans, reason: str) -> None:
        if not hit.any():
            return
        files, lines = self.files[hit], self.lines[hit]
        order = np.lexsort((lines, files))
        numbers, starts = np.unique(files[order], return_index=True)
        for file, part in zip(numbers, np.split(lines[order], starts[1:]), strict=True):
            first = tuple(dict.fromkeys(part[:FIRST_LINES].tolist()))
            self.drops.append(Drop(int(file), column, reason, len(part), first))
