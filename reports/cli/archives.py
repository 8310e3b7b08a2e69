"""What the commands that take an archive share: their options, and files too big for memory."""

import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from reports.cli.terminal import progress, say

if TYPE_CHECKING:
    import pandas as pd

    from data_loaders import Archive

YearsOption = Annotated[
    str | None, typer.Option("--years", metavar="FROM-TO", help="Use only these years: 1980-1999.")
]
SchedulerOption = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster's workers."),
]


@contextmanager
def paced_progress() -> Iterator[Callable[[str], None]]:
    """`progress`, but counts such as "file 7 of 900" fill a log with a line every 5 s at most."""
    with progress() as show:
        shown, pause = time.monotonic(), 0 if sys.stderr.isatty() else 5

        def step(text: str) -> None:
            nonlocal shown
            count = re.search(r"(\d[\d,]*) of \d", text)
            is_first = count and count[1] == "1" and text.split()[0] not in begun
            if not count or is_first or time.monotonic() - shown >= pause:
                begun.add(text.split()[0])
                shown = time.monotonic()
                show(text)

        begun: set[str] = set()
        yield step


def check_early(years: str | None, scheduler: str | None) -> None:
    """Refuse a wrong option before the files are read, which can take long."""
    from analyses.common.partitions.years import parse_years

    parse_years(years)
    if scheduler is not None:
        from analyses.common.partitions.cluster import connect

        connect(scheduler).close()


def warn_if_large(files: Sequence[Path]) -> None:
    """For a command that reads as many files at once as share a platform."""
    from data_loaders.archive.memory import shortage
    from data_loaders.files.finding import find_files

    # A wrong path is the command's to report.
    with suppress(ValueError, OSError):
        if reason := shortage(find_files(files)):
            say(
                f"{reason}. If many of them share platforms, as files of ships do, run "
                "`seastate convert FILES -o FOLDER` and give that folder in place of the files.",
                err=True,
            )


@contextmanager
def observations(
    files: Sequence[Path], options: Mapping[str, Any], output: Path, step: Callable[[str], None]
) -> Iterator["pd.DataFrame | Archive"]:
    """The archive named, the files' table, or an archive made for this run if that may not fit."""
    import data_loaders
    from data_loaders.archive.memory import shortage
    from data_loaders.files.finding import MANIFEST, find_files

    found = find_files(files)
    if any(file.name == MANIFEST for file in found):
        from data_loaders.archive.reading import open_named

        yield open_named(found, options)
    elif reason := shortage(found):
        say(
            f"{reason}, so they go through a temporary archive. To pay for that only once, run "
            "`seastate convert FILES -o FOLDER` and give that folder in place of the files.",
            err=True,
        )
        # Beside the output, since the folder for temporary files is often in memory.
        place = next(folder for folder in (output, *output.resolve().parents) if folder.is_dir())
        with tempfile.TemporaryDirectory(dir=place, prefix=".seastate-archive-") as folder:
            yield data_loaders.convert(files, folder, progress=step, **options).archive
    else:
        step("Reading the files")
        yield data_loaders.load(files, **options)
