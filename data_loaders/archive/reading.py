"""Read an archive: all of it, or only the partition, columns, years and area needed."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.archive.manifest import TABLE, Manifest, Part
from data_loaders.archive.memory import require_room
from data_loaders.archive.parts import ROW, read_part
from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST, Paths, find_files, is_archive
from data_loaders.observations.account import Account, attach_account
from data_loaders.observations.table import (
    NUMERIC,
    TIME,
    constant,
    join,
    joint_origin,
    mark_origin,
    normalise,
    origin_of,
    recode,
    tidy,
)
from seastate.geometry.positions import Box

_REPAIR = "Run the conversion again, with any of its files: it rewrites what is missing."


@dataclass(frozen=True)
class Partition:
    """Whole platforms, and some of the anonymous reports. Small, so that it can go to a worker."""

    table: Path
    parts: tuple[Part, ...]
    columns: tuple[str, ...]
    origin: str | None

    @property
    def rows(self) -> int:
        return sum(part.rows for part in self.parts)

    def read(
        self,
        columns: Collection[str] | None = None,
        boxes: Sequence[Box] | None = None,
        outside: Collection[str] = (),
    ) -> pd.DataFrame:
        """The reports, sorted by platform and time.

        Parameters
        ----------
        columns : optional
            Besides ``platform`` and ``time``. Those that the archive lacks are passed over.
        boxes : optional
            Skip what is stored as lying outside them all. Some reports outside still come.
        outside : optional
            Do not skip those reports, but read only these of their columns. Unless ``lat`` and
            ``lon`` are named, their position is a stand-in that is also outside the boxes, or
            missing if theirs is: enough to count a platform's share in a zone.
        """
        always = {"platform", "time", "origin", *(("lat", "lon") if boxes is not None else ())}
        names = [n for n in self.columns if columns is None or n in columns or n in always]
        sketched = {*outside, "platform", "time", "origin"} if outside else set()
        tables, order, start = [], [], 0
        for part in self.parts:
            try:
                table = read_part(self.table / part.file, names, boxes, sketched)
            except (OSError, pa.ArrowInvalid) as error:
                raise self._unreadable(part, error) from None
            order.append(start + np.argsort(table[ROW].to_numpy(), kind="stable"))
            tables.append(table.select(names))
            start += len(table)
        rows = _sorted(tables, order) if start else _empty(names)
        return _labelled(rows, self.origin, by_rows="origin" in names)

    def _unreadable(self, part: Part, error: Exception) -> InputError:
        path = self.table / part.file
        if isinstance(error, FileNotFoundError):
            remedy = (
                "If the archive is being converted, wait for that to end. On a cluster, every "
                "worker must see the archive under this same path."
            )
            return InputError("a part of the archive is not there", remedy, path)
        return InputError(
            f"a part of the archive is damaged ({error})", f"Delete it. {_REPAIR}", path
        )


class Archive:
    """A finished archive, which `study`, `homogeneity` and `route` take in place of a table.

    Attributes
    ----------
    folder : Path
    account : Account
        Of all its files, as `load` would give it.
    origin : str or None
        As `origin_of` gives it for the whole table.
    columns : list of str
    years : list of int
        Those with reports.

    Raises
    ------
    InputError
        If the folder is no archive, its conversion has not finished, or a part is missing.
    """

    def __init__(self, folder: str | PathLike[str]) -> None:
        self.folder = Path(folder)
        if not is_archive(folder):
            remedy = "Make one with: seastate convert FILES -o FOLDER"
            raise InputError(f"this is no archive: it has no {MANIFEST}", remedy, folder)
        manifest = Manifest.read(self.folder)
        if not manifest.complete:
            raise InputError(
                "the archive is unfinished: its conversion stopped, or is still running",
                "Run the same conversion again: it resumes where it stopped.",
                folder,
            )
        self._table = self.folder.resolve() / TABLE
        if lost := next((part for part in manifest.parts if not part.is_whole(self._table)), None):
            cause = "a part of the archive is missing or cut short"
            raise InputError(cause, _REPAIR, self.folder / TABLE / lost.file)
        self.parts, self.columns = manifest.parts, manifest.columns
        # Not the manifest's own label, which in release 0.1.0 hid a mixture.
        entries = (entry for file in manifest.inputs for entry in file.entries)
        self.origin = joint_origin(each["origin"] for each in entries if isinstance(each, dict))
        self.account = Account.from_dict(manifest.account)
        self.years = sorted({part.year for part in self.parts})

    def __len__(self) -> int:
        return sum(part.rows for part in self.parts)

    def __repr__(self) -> str:
        span = f" of {self.years[0]} to {self.years[-1]}" if self.years else ""
        kind = f"{self.origin} " if self.origin else ""
        return f"Archive {self.folder}: {len(self):,} {kind}reports{span}."

    def partitions(self, years: Collection[int] | None = None) -> list[Partition]:
        """Those with reports in these years, or one that is empty if there are none."""
        grouped: dict[int, list[Part]] = {}
        for part in self.parts:
            if years is None or part.year in years:
                grouped.setdefault(part.partition, []).append(part)
        return [
            Partition(self._table, tuple(parts), tuple(self.columns), self.origin)
            for parts in grouped.values() or [[]]
        ]

    def read(
        self,
        *,
        columns: Collection[str] | None = None,
        years: Collection[int] | None = None,
        zone: Any = None,
    ) -> pd.DataFrame:
        """The observation table, or the part of it that is asked for, with its account.

        Parameters
        ----------
        columns : optional
            Besides ``platform`` and ``time``, and the position if there is a zone.
        years : optional
            Such as ``range(1990, 2000)``.
        zone : Zone, optional
            Only the reports inside it. To study a zone, give `study` the archive instead: it
            needs each platform's reports outside the zone too.
        """
        if unknown := set(columns or ()) - set(self.columns):
            cause = f"the archive has no column {min(unknown)!r}"
            raise InputError(cause, f"Choose from: {', '.join(self.columns)}.", self.folder)
        tables = []
        for partition in self.partitions(years):
            table = partition.read(columns, None if zone is None else zone.boxes)
            if zone is not None and len(table):
                table = tidy(table[zone.contains(table["lat"], table["lon"])])
            tables.append(table)
        table = _labelled(join(tables), self.origin, by_rows="origin" in self.columns)
        attach_account(table, self.account)
        return table


def load_archive(paths: Paths, options: Collection[str]) -> pd.DataFrame:
    """The whole table of the archive that `load` was given, if it fits in memory."""
    archive = open_named(find_files(paths), options)
    require_room(len(archive), len(archive.columns), archive.folder)
    return archive.read()


def open_named(files: Collection[Path], options: Collection[str]) -> Archive:
    """The archive among what `find_files` gave. It comes alone, and without reading options."""
    found = [path.parent for path in files if path.name == MANIFEST]
    if len(files) > 1:
        raise InputError(
            "an archive cannot be read together with other files",
            f"Name it alone. To add files to it: seastate convert FILES -o {found[0]}",
            found[0],
        )
    if options:
        raise InputError(
            f"an archive is read already, so the reading option {min(options)!r} cannot apply",
            "Leave it out, or convert the files with it into a new folder.",
            found[0],
        )
    return Archive(found[0])


def _labelled(rows: pd.DataFrame, origin: str | None, *, by_rows: bool) -> pd.DataFrame:
    """A part of a mixed archive need not be mixed. Release 0.1.0 stored no column to tell by."""
    return mark_origin(rows, origin_of(rows) if by_rows and len(rows) else origin)


def _sorted(tables: Sequence[pa.Table], order: Sequence[Any]) -> pd.DataFrame:
    """Yearly tables as one; ``order`` puts the rows of each year in order."""
    rows = pa.concat_tables(tables, promote_options="permissive").to_pandas(split_blocks=True)
    normalise(rows)
    platform = rows["platform"].array
    rows["platform"] = platform = recode(platform, platform.categories.tolist())
    places = np.concatenate(order)
    # Unsigned, which sends the code of anonymous reports, -1, to the end.
    codes = platform.codes.view(f"u{platform.codes.itemsize}")
    places = places[np.argsort(codes[places], kind="stable")]
    return tidy(pd.DataFrame({name: rows[name].array.take(places) for name in rows}, copy=False))


def _empty(names: Sequence[str]) -> pd.DataFrame:
    rows = pd.DataFrame({n: np.zeros(0) if n in NUMERIC else constant(None, 0) for n in names})
    rows["time"] = pd.Series(dtype=TIME)
    normalise(rows)
    return rows
