"""Each platform's series from whatever the user gives: files, a table or an archive."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import pandas as pd

import data_loaders
from analyses.batch_homogeneity.reading import Part, part_of, read_files
from analyses.batch_homogeneity.workers import Workers
from analyses.common.partitions import Partitions
from analyses.common.partitions.years import years_text
from analyses.common.sources import paths_in, warn_of_size
from analyses.common.summaries import VARIABLES
from data_loaders.files.finding import MANIFEST, find_files


def gather_parts(
    source: Any, options: Mapping[str, Any], years: frozenset[int] | None, workers: Workers
) -> list[Part]:
    """Parts that share no platform. Files are read on this machine, whatever the scheduler."""
    if isinstance(source, pd.DataFrame):
        source = data_loaders.load(source, **options) if options else source
    else:
        from data_loaders.archive.memory import shortage
        from data_loaders.archive.reading import open_named

        paths = paths_in(source)
        found = _files_among(paths)
        if not any(file.name == MANIFEST for file in found):
            if reason := shortage(found):
                warn_of_size(f"{reason}. If many of them share platforms, as files of ships do,")
            parts = read_files(paths, options, replace(workers, scheduler=None), years)
            return parts if years is None else _noting_years(parts, years)
        source = open_named(found, options)
    whole = Partitions(source, years=years, scheduler=workers.scheduler, progress=workers.progress)
    parts = whole.map(part_of, doing="Summarising the reports", columns=VARIABLES)
    series = [series for part in parts for series in part.series]
    anonymous = sum(part.anonymous for part in parts)
    return [Part(series, whole.account, whole.attrs.get("origin"), anonymous)]


def _files_among(paths: list[Any]) -> dict[Path, bool]:
    files: dict[Path, bool] = {}
    for path in paths:
        # A wrong path fails alone, when the files are read.
        with suppress(data_loaders.InputError, OSError):
            files |= find_files(path)
    return files


def _noting_years(parts: list[Part], years: frozenset[int]) -> list[Part]:
    """Say that only these years were read, or refuse them if no file has any."""
    note, present = f"Only {years_text(years)} is used.", set().union(*(p.years for p in parts))
    confined = [
        replace(
            part, account=part.account and replace(part.account, notes=[*part.account.notes, note])
        )
        for part in parts
    ]
    if present and present.isdisjoint(years):
        remedy = f"The reports are from {years_text(present)}: check --years."
        raise data_loaders.InputError(f"No report is from {years_text(years)}", remedy)
    return confined
