"""The whole batch: read, test each station, and judge them together."""

from dataclasses import replace
from functools import partial
from typing import Unpack

from analyses.batch_homogeneity.reading import joint_account
from analyses.batch_homogeneity.result import Homogeneity, failure_table
from analyses.batch_homogeneity.sources import gather_parts
from analyses.batch_homogeneity.station import check_station
from analyses.batch_homogeneity.verdicts import conclude
from analyses.batch_homogeneity.workers import Workers
from analyses.common.notes import Notes
from analyses.common.reading_notes import reading_notes
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.homogeneity import HomogeneitySettings
from analyses.common.settings.questions import HOMOGENEITY
from analyses.common.settings.shared import Scope
from analyses.common.sources import Source, check_scheduler
from analyses.common.wording import counted
from analyses.result import Progress, no_progress
from data_loaders import InputError
from data_loaders.observations.table import joint_origin
from data_loaders.options.gathering import SettingsFile, gather, takes
from data_loaders.wording import first_few

_FEW_SERIES = 80


@recorded(*HOMOGENEITY)
@takes(*HOMOGENEITY)
def homogeneity(
    source: Source,
    settings: HomogeneitySettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Homogeneity],
) -> Homogeneity:
    """Test each platform's record for differences between years, a step change and a trend.

    Parameters
    ----------
    source : DataFrame, Archive or paths
        An observation table, an archive, or files, folders and patterns. A file that cannot be read
        is listed in the result's ``failures``, and the rest are tested.
    settings : HomogeneitySettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    Homogeneity
        For each platform and variable, the p-values, the verdict, the size of any step [%] and the
        trend [% per decade].

    Raises
    ------
    InputError
        If a setting is wrong, or no platform could be read at all.

    Notes
    -----
    Years are compared by a permutation test of the χ² statistic, which permutes whole months and
    so allows for serial correlation. Steps and trends are fitted to the seasonally adjusted annual
    means of ln H or of wind speed. The Benjamini-Hochberg procedure controls the false discovery
    rate over all series. See docs/homogeneity.md.

    Examples
    --------
    >>> from analyses import simulate_fleet
    >>> fleet = simulate_fleet(2, 6, eta=(0, 0, 0))  # no ship or year differs
    >>> len(homogeneity(fleet, level=0.01, shuffles=99).changed)
    0
    """
    stated = {name: value for name, value in options.items() if value is not None}
    given = gather(HOMOGENEITY, stated, settings)
    scope = Scope(**{name: given.pop(name) for name in Scope.among(given)})
    chosen = HomogeneitySettings.of(**given)
    check_scheduler(scope)
    workers = Workers(chosen.workers, progress, scope.scheduler)
    parts = gather_parts(source, chosen.reading, scope.years, workers)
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
    notes = Notes(reading_notes(account, source))
    if anonymous := sum(part.anonymous for part in parts):
        text = f"Left out for naming no platform: {counted(anonymous, 'value')}."
        notes.add("input.anonymous", text)
    if untested := sorted(set(account.platforms if account else []) - {s.platform for s in series}):
        names = first_few(untested, 6)
        text = f"No value to test at {counted(len(untested), 'platform')}: {names}."
        notes.add("input.untested", text)
    return replace(
        conclude(checks, chosen, workers),
        failures=failure_table(failures),
        account=account,
        origin=joint_origin(origins),
        notes=list(notes),
    )
