"""From many files to each platform's series. A bad file fails alone."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from os import PathLike
from pathlib import Path, PurePath
from typing import Any

import pandas as pd
from scipy.cluster.hierarchy import DisjointSet

from analyses.batch_homogeneity.series import Series, series_of
from analyses.batch_homogeneity.workers import Workers
from analyses.common.partitions.years import years_text
from analyses.common.summaries import VARIABLES
from data_loaders import Account, InputError, account_of, load
from data_loaders.files.finding import find_files
from data_loaders.observations.table import origin_of
from data_loaders.wording import warn

# Starting the processes takes about as long as reading this much.
_FEW_FILES, _FEW_BYTES = 40, 20_000_000


@dataclass(frozen=True, eq=False)
class Part:
    """What a table, or some files read together, gave.

    ``anonymous`` counts the values that belong to no platform, and so to no series. If only some
    years were asked for, ``years`` has all that the files hold.
    """

    series: list[Series] = field(default_factory=list)
    account: Account | None = None
    origin: str | None = None
    anonymous: int = 0
    failures: list[InputError] = field(default_factory=list)
    years: frozenset[int] = frozenset()


def part_of(table: pd.DataFrame) -> Part:
    """Summarise an observation table."""
    series = series_of(table)
    values = sum(int(table[name].count()) for name in VARIABLES if name in table)
    anonymous = values - sum(int(one.blocks["reports"].sum()) for one in series)
    return Part(series, account_of(table), origin_of(table), anonymous)


def read_files(
    found: list[Path], options: Mapping[str, Any], workers: Workers, years: frozenset[int] | None
) -> list[Part]:
    """Parts that share no platform, from the files that `find_each` gave.

    Each file is read alone, which shows whether it is sound and which platforms it holds. Files
    that share a platform are then read again together, so that duplicates, spikes and tracks are
    judged across their boundaries.
    """
    streams = [file for file in found if len(found) > 1 and _is_stream(file)]
    remedy = "Give it alone, or save it to a file first."
    failures = [InputError("a stream can be read only once", remedy, file) for file in streams]
    files = [file for file in found if file not in streams]
    small = len(files) < _FEW_FILES and _bytes_in(files) < _FEW_BYTES
    read = partial(
        workers.map,
        partial(_read, options=options, years=years),
        small=small,
        if_it_dies=_crashed_reader,
    )
    alone = read([[file] for file in files], doing="Reading the files")
    groups = _sharing_platforms(alone)
    together = read(
        [[files[number] for number in group] for group in groups if len(group) > 1],
        doing="Joining the files of each platform",
    )
    single = [alone[group[0]] for group in groups if len(group) == 1]
    return [*single, *together, Part(failures=failures)]


def find_each(paths: Iterable[str | PathLike[str]]) -> tuple[list[Path], list[InputError]]:
    """Each file once, whatever the order of the paths, and an error for each wrong path."""
    files: dict[Path, Path] = {}
    failures = []
    for path in sorted(set(map(str, paths))):
        try:
            for file in find_files(path, warn):
                files.setdefault(file.resolve(), file)
        except (InputError, OSError) as error:
            failures.append(_as_input_error(error, path))
    return [files[key] for key in sorted(files)], failures


def _is_stream(file: Path) -> bool:
    return str(file) == "-" or (file.exists() and not file.is_file())


def _bytes_in(files: Iterable[Path]) -> int:
    return sum(file.stat().st_size for file in files if file.is_file())


def _read(files: Sequence[Path], options: Mapping[str, Any], years: frozenset[int] | None) -> Part:
    try:
        table = load(files, **options)
        if years is None:
            return part_of(table)
        year, account = table["time"].dt.year, account_of(table)
        if account:
            account = replace(account, notes=[*account.notes, f"Only {years_text(years)} is used."])
        part = part_of(table[year.isin(years)])
        return replace(part, account=account, years=frozenset(year.unique().tolist()))
    except Exception as error:  # whatever a file provokes must not stop the others
        return Part(failures=[_as_input_error(error, file) for file in files])


def _crashed_reader(files: Sequence[Path]) -> Part:
    remedy = "The file may be damaged, or too large for the memory: try fewer --workers."
    return Part(failures=[InputError("the process that read it died", remedy, f) for f in files])


def _as_input_error(error: Exception, file: str | Path) -> InputError:
    if isinstance(error, InputError):
        # A member of an archive is named; another file read with this one is quoted.
        if error.file is None or str(error.file).startswith(str(file)):
            return InputError(error.cause, error.remedy, error.file or file, error.line)
        return InputError(f"it shares a platform with {error}", "", file)
    if isinstance(error, OSError):
        return InputError(error.strerror or str(error), "Check the path and its permissions.", file)
    return InputError(f"it could not be read ({type(error).__name__}: {error})", "Check it.", file)


def _sharing_platforms(parts: Sequence[Part]) -> list[list[int]]:
    """The parts' positions, in groups that are linked by their platforms."""
    links = DisjointSet(range(len(parts)))
    first_with: dict[str, int] = {}
    for number, part in enumerate(parts):
        for platform in part.account.platforms if part.account else []:
            links.merge(number, first_with.setdefault(platform, number))
    return sorted(sorted(group) for group in links.subsets())


def joint_account(parts: Sequence[Part]) -> Account | None:
    """One account of all the parts that have one."""
    accounts = [part.account for part in parts if part.account]
    if len(accounts) < 2:
        return next(iter(accounts), None)

    def placed(kind: str) -> list[str]:
        sources = defaultdict(list)
        for account in accounts:
            for note in getattr(account, kind):
                sources[note.written].append(PurePath(account.files["file"].iloc[0]).name)
        return [
            note
            if len(files) == len(accounts)
            else f"{files[0]}{' and others' if len(files) > 1 else ''}: {note}"
            for note, files in sources.items()
        ]

    def stacked(name: str) -> pd.DataFrame:
        tables = [getattr(account, name) for account in accounts]
        table = pd.concat([table for table in tables if len(table)] or tables[:1])
        return table.sort_values("file", kind="stable", ignore_index=True)

    return Account(
        files=stacked("files"),
        dropped=stacked("dropped"),
        dropped_values=stacked("dropped_values"),
        notes=placed("notes"),
        cautions=placed("cautions"),
        platforms=sorted(name for account in accounts for name in account.platforms),
        anonymous=sum(account.anonymous for account in accounts),
    )
