"""Each platform's series from whatever the user gives: files, a table or an archive."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

import data_loaders
from analyses.batch_homogeneity.reading import Part, find_each, part_of, read_files
from analyses.batch_homogeneity.workers import Workers
from analyses.common.partitions import Partitions
from analyses.common.partitions.years import none_from
from analyses.common.sources import paths_in, warn_of_size
from analyses.common.summaries import VARIABLES
from data_loaders.files.finding import MANIFEST


def gather_parts(
    source: Any, options: Mapping[str, Any], years: frozenset[int] | None, workers: Workers
) -> list[Part]:
    """Parts that share no platform. Files are read on this machine, whatever the scheduler."""
    failures: list[data_loaders.InputError] = []
    if isinstance(source, pd.DataFrame):
        source = data_loaders.load(source, **options) if options else source
    else:
        from data_loaders.archive.memory import shortage
        from data_loaders.archive.reading import open_named

        found, failures = find_each(paths_in(source))
        if not any(file.name == MANIFEST for file in found):
            if reason := shortage(found):
                warn_of_size(f"{reason}. If many of them share platforms, as files of ships do,")
            parts = read_files(found, options, replace(workers, scheduler=None), years)
            if years is not None:
                _require_some_year(parts, years)
            return [*parts, Part(failures=failures)]
        source = open_named(found, options)
    whole = Partitions(source, years=years, scheduler=workers.scheduler, progress=workers.progress)
    parts = whole.map(part_of, doing="Summarising the reports", columns=VARIABLES)
    series = [series for part in parts for series in part.series]
    anonymous = sum(part.anonymous for part in parts)
    return [Part(series, whole.account, whole.attrs.get("origin"), anonymous, failures)]


def _require_some_year(parts: list[Part], years: frozenset[int]) -> None:
    present = set().union(*(part.years for part in parts))
    if present and present.isdisjoint(years):
        raise none_from(years, present)
