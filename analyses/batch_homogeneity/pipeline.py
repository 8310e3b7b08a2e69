"""The whole batch: read, test each station, and judge them together."""

from dataclasses import replace
from functools import partial
from os import PathLike
from typing import Any

from analyses.batch_homogeneity.reading import joint_account
from analyses.batch_homogeneity.result import Homogeneity, failure_table
from analyses.batch_homogeneity.sources import gather_parts
from analyses.batch_homogeneity.station import check_station
from analyses.batch_homogeneity.verdicts import conclude
from analyses.batch_homogeneity.workers import Workers
from analyses.common.partitions import Observations, Years
from analyses.common.settings.homogeneity import HomogeneitySettings
from analyses.common.wording import counted
from analyses.result import Progress, no_progress
from data_loaders import InputError
from data_loaders.files.finding import Paths
from data_loaders.observations.table import ORIGINS

_FEW_SERIES = 80


def homogeneity(
    source: Observations | Paths,
    settings: HomogeneitySettings | str | PathLike[str] | None = None,
    *,
    years: Years = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> Homogeneity:
    """Test each platform's years for differences, a step and a trend.

    Parameters
    ----------
    source
        An observation table, an archive, or files, folders and patterns. A file that cannot be read
        is listed in the result's ``failures``, and the rest are tested.
    settings
        `HomogeneitySettings`, or a TOML file of settings and reading options.
    years, scheduler : optional
        As for `study`.
    **options
        Settings, and reading options of `data_loaders.load`, by name. They win over ``settings``.

    Raises
    ------
    InputError
        If a setting is wrong, or no platform could be read at all.

    Examples
    --------
    >>> result = homogeneity("stations/", level=0.01, timezone="UTC+10")  # doctest: +SKIP
    >>> result.changed[["platform", "verdict", "step_date"]]  # doctest: +SKIP
    """
    chosen = HomogeneitySettings.of(settings, **options)
    workers = Workers(chosen.workers, progress, scheduler)
    parts = gather_parts(source, chosen.reading, years, workers)
    failures = sorted((f for part in parts for f in part.failures), key=lambda f: str(f.file))
    series = [s for part in parts for s in part.series if chosen.variable in (None, s.variable)]
    if failures and not series:
        first, others = failures[0], len(failures) - 1
        more = f" {counted(others, 'other file')} failed too." if others else ""
        raise InputError(first.cause, first.remedy + more, first.file, first.line)
    checks = workers.map(
        partial(check_station, settings=chosen),
        series,
        doing="Testing each platform's years",
        small=len(series) < _FEW_SERIES,
    )
    account, origins = joint_account(parts), {part.origin for part in parts if part.series}
    notes = []
    if anonymous := sum(part.anonymous for part in parts):
        notes.append(f"Left out for naming no platform: {counted(anonymous, 'value')}.")
    if untested := sorted(set(account.platforms if account else []) - {s.platform for s in series}):
        names = ", ".join(untested[:6]) + ", ..." * (len(untested) > 6)
        notes.append(f"No value to test at {counted(len(untested), 'platform')}: {names}.")
    origin = next((origin for origin in ORIGINS if origin in origins), None)
    return replace(
        conclude(checks, chosen, workers),
        failures=failure_table(failures),
        account=account,
        origin=f"partly {origin}" if origin and len(origins) > 1 else origin,
        notes=notes,
    )
