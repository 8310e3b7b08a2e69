"""From what a caller names to a table, or to partitions."""

import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

import data_loaders
from analyses.common.partitions import Observations, Partitions
from analyses.common.settings.shared import Scope
from analyses.result import Progress
from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST, Paths, find_files
from data_loaders.options import ReadingOptions
from data_loaders.options.design import ScatterOptions
from data_loaders.options.kinds import several
from data_loaders.wording import warn

if TYPE_CHECKING:
    from seastate.loads import ScatterTable

Source = Observations | Paths
_CONVERT = "run `seastate convert FILES -o FOLDER` and give that folder in place of the files."


def table_of(source: Source, given: Mapping[str, Any], progress: Progress) -> pd.DataFrame:
    """All the reports in memory. A table is read again only if reading options are given."""
    reading = ReadingOptions.among(given)
    if isinstance(source, pd.DataFrame) and not reading:
        return source
    progress("Reading the files")
    return data_loaders.load(
        source if isinstance(source, pd.DataFrame) else paths_in(source), **reading
    )


@contextmanager
def partitions_of(
    source: Source, given: Mapping[str, Any], progress: Progress
) -> Iterator[Partitions]:
    """The reports of a table, an archive or files, through an archive if those may not fit."""
    scope, reading = Scope.from_given(given), ReadingOptions.among(given)
    check_scheduler(scope)
    with ExitStack() as stack:
        if not isinstance(source, pd.DataFrame):
            from data_loaders.archive.memory import shortage
            from data_loaders.archive.reading import open_named

            found = find_files(paths := paths_in(source))
            if any(file.name == MANIFEST for file in found):
                source = open_named(found, reading)
            elif reason := shortage(found):
                warn_of_size(
                    f"{reason}, so they go through a temporary archive. To pay for that once,"
                )
                folder = stack.enter_context(_scratch_folder(scope.scratch))
                source = data_loaders.convert(paths, folder, progress=progress, **reading).archive
        if not isinstance(source, data_loaders.Archive):
            source = table_of(source, given, progress)
        yield Partitions(source, years=scope.years, scheduler=scope.scheduler, progress=progress)


def scatter_of(given: Mapping[str, Any]) -> "ScatterTable":
    """The table of the option ``scatter``, read if it is a file."""
    table = given["scatter"]
    is_file = isinstance(table, str | os.PathLike)
    return data_loaders.read_scatter(table, **ScatterOptions.among(given)) if is_file else table


def paths_in(source: Any) -> list[Any]:
    """The files, folders and patterns that are named; an archive stands for its folder."""
    source = getattr(source, "folder", source)
    paths = [source] if isinstance(source, str | os.PathLike) else several(source)
    if not (paths and all(isinstance(path, str | os.PathLike) for path in paths)):
        raise NoObservations(
            f"the observations cannot be {source!r:.60}", "Give a table, an archive, or files."
        )
    return paths


class NoObservations(InputError, TypeError):
    """An argument that is neither a table, nor an archive, nor paths."""


def check_scheduler(scope: Scope) -> None:
    """Refuse a wrong address before the files are read, which can take long."""
    if scope.scheduler is not None:
        from analyses.common.partitions.cluster import connect

        connect(scope.scheduler).close()


def warn_of_size(opening: str) -> None:
    warn(f"{opening} {_CONVERT}")


def _scratch_folder(wanted: Any) -> "tempfile.TemporaryDirectory[str]":
    # Not the system's folder for temporary files, which is often in memory.
    start = Path(wanted or ".").resolve()
    place = next(folder for folder in (start, *start.parents) if folder.is_dir())
    return tempfile.TemporaryDirectory(dir=place, prefix=".seastate-archive-")
