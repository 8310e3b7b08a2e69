"""A table or an archive as partitions that share no named platform."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeVar, Union

import numpy as np
import pandas as pd

from analyses.common.partitions.threads import map_in_threads
from analyses.common.partitions.years import Years, none_from, parse_years, years_text
from analyses.common.reading_notes import reading_notes
from analyses.common.summaries.rows import rows_of
from analyses.result import Progress, no_progress
from data_loaders.files.finding import is_archive
from data_loaders.observations.account import account_of
from data_loaders.observations.table import ORIGINS, joint_origin, origin_of
from seastate.geometry.positions import Box

if TYPE_CHECKING:
    from data_loaders.archive.reading import Archive, Partition

Observations = Union[pd.DataFrame, "Archive", str, PathLike[str]]
_Answer = TypeVar("_Answer")
# Arrays of this length are reused by the allocator, which makes the sums twice as quick.
SLICE_ROWS = 500_000


class Partitions:
    """The reports of a table or an archive, for functions whose answers add up over platforms.

    Parameters
    ----------
    source
        An observation table, a `data_loaders.Archive`, or an archive's folder.
    years : optional
        Use only these calendar years (UTC): ``"1980-1999"``, or ``range(1980, 2000)``.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then do the work.

    Attributes
    ----------
    account : Account or None
        Of the whole source, with a note on the years.
    cautions : list of Note
        What the reading assumed or doubts.
    attrs : dict
        As a table's, with the ``origin`` of the reports in the chosen years.
    reports : int
        In the chosen years.
    """

    def __init__(
        self,
        source: Observations,
        *,
        years: Years = None,
        scheduler: str | None = None,
        progress: Progress = no_progress,
    ) -> None:
        self._scheduler, self._progress = scheduler, progress
        self._stored: list[Partition] = []
        self._table: Any = None
        chosen = parse_years(years)
        if isinstance(source, pd.DataFrame):
            self.account, total = account_of(source), len(source)
            self._table, present = _in_years(source, chosen)
            used, self.attrs = len(self._table), {**source.attrs, "origin": origin_of(self._table)}
        else:
            archive = _archive(source)
            self.account, self.attrs = archive.account, {"origin": archive.origin}
            self._stored, present, total = archive.partitions(chosen), archive.years, len(archive)
            used = sum(partition.rows for partition in self._stored)
            if used < total and archive.origin not in (None, *ORIGINS):
                self.attrs["origin"] = joint_origin(origin_of(p.read(())) for p in self._stored)
        self.reports, self.cautions = used, reading_notes(self.account, self._table)
        if chosen is None or not total:
            return
        if not used:
            raise none_from(chosen, present)
        if self.account:
            note = f"Only {years_text(chosen)} is used: {used:,} of the {total:,} reports."
            self.account = replace(self.account, notes=[*self.account.notes, note])

    def map(
        self,
        function: Callable[[pd.DataFrame], _Answer],
        *,
        doing: str,
        columns: Collection[str],
        boxes: Sequence[Box] | None = None,
        outside: Collection[str] = (),
    ) -> list[_Answer]:
        """The function's answer for each partition, in the same order wherever it runs.

        An archive is read a few partitions at a time: only the ``columns``, and only those in
        ``outside`` for reports stored as lying outside the ``boxes``.
        """
        tasks: list[Any]
        if self._stored:
            tasks = [partial(each.read, columns, boxes, outside) for each in self._stored]
        else:
            names = [
                name for name in self._table if name in {"platform", "time", "origin", *columns}
            ]
            tasks = list(slices(self._table[names]))
        work = partial(_apply, function)
        if self._scheduler is not None:
            from analyses.common.partitions.cluster import map_on_cluster

            answers = map_on_cluster(work, tasks, self._scheduler, doing, self._progress)
        else:
            answers = map_in_threads(work, tasks, doing, self._progress)
        return [answer for some in answers for answer in some]


def _apply(
    function: Callable[[pd.DataFrame], _Answer], source: pd.DataFrame | Callable[[], pd.DataFrame]
) -> list[_Answer]:
    parts = [source] if isinstance(source, pd.DataFrame) else slices(source())
    return [function(part) for part in parts]


def slices(table: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Parts of about `SLICE_ROWS` rows, or as many more as it takes to keep a platform whole."""
    if len(table) < 1.5 * SLICE_ROWS or "platform" not in table:
        yield table
        return
    platform = pd.Categorical(table["platform"])
    names = np.append(pd.factorize(platform.categories.astype(str))[0], -1).astype(np.int32)
    codes = names[platform.codes]
    starts = np.flatnonzero(np.r_[True, codes[1:] != codes[:-1]])
    order = None
    if len(pd.unique(codes[starts])) < len(starts):
        order = np.argsort(codes, kind="stable")
        starts = np.flatnonzero(np.r_[True, np.diff(codes[order]) != 0])
    wanted = np.linspace(0, len(table), round(len(table) / SLICE_ROWS) + 1)
    edges = np.append(starts, len(table))
    for start, stop in pairwise(np.unique(edges[np.searchsorted(edges, wanted)])):
        yield table.iloc[slice(start, stop) if order is None else order[start:stop]]


def _archive(source: Any) -> "Archive":
    from data_loaders.archive.reading import Archive

    if isinstance(source, Archive):
        return source
    if isinstance(source, str | PathLike) and is_archive(source):
        return Archive(source)
    raise TypeError(
        f"need an observation table or an archive, got a {type(source).__name__}: "
        "read files with data_loaders.load first"
    )


def _in_years(table: pd.DataFrame, years: Collection[int] | None) -> tuple[pd.DataFrame, list[int]]:
    """The reports of these years, and the years that the table has if there are none."""
    if years is None:
        return table, []
    if "time" not in table or table["time"].dtype.kind != "M" or table["time"].hasnans:
        rows_of(table)  # which says what is wrong
    time = pd.DatetimeIndex(table["time"])
    year = time.asi8.view(f"M8[{time.unit}]").astype("M8[Y]").view(np.int64) + 1970
    inside = np.isin(year, list(years))
    return table[inside], [] if inside.any() else np.unique(year).tolist()
