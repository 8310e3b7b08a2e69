"""Options and terminal output that the commands share."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from data_loaders.errors import InputError

if TYPE_CHECKING:
    from analyses.result import Result


def _writable(folder: Path | None) -> Path | None:
    """Refuse a folder that cannot be made, before any long work."""
    if folder is None:
        return None
    nearest = next(place for place in (folder, *folder.absolute().parents) if place.exists())
    if not (nearest.is_dir() and os.access(nearest, os.W_OK)):
        raise InputError(f"{nearest} is not a folder that can be written to", "Give another -o.")
    return folder


_OUTPUT = typer.Option(
    "--output", "-o", callback=_writable, metavar="DIR", help="Folder to write to."
)
OutputFolder = Annotated[Path, _OUTPUT]
OptionalFolder = Annotated[Path | None, _OUTPUT]
Report = Annotated[
    bool,
    typer.Option(
        "--report/--no-report",
        show_default=False,
        help="With --no-report, write only the JSON and tables, and remove an earlier report.html.",
    ),
]


def say(text: str, *, err: bool = False) -> None:
    """Print a line, with anything that the terminal would act on or cannot encode replaced."""
    shown = "".join(c if c.isprintable() or c == "\n" else "?" for c in text)
    encoding = (sys.stderr if err else sys.stdout).encoding or "utf-8"
    typer.echo(shown.encode(encoding, "replace").decode(encoding), err=err)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Show the current step on standard error: a spinner on a terminal, else a line a step."""
    if not sys.stderr.isatty():
        yield _paced_lines()
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Starting") as status:
        yield lambda step: status.update(Text(step))


def _paced_lines() -> Callable[[str], None]:
    """Counts such as "file 7 of 900" fill a log with a line every 5 s at most."""
    shown, begun = time.monotonic(), set()

    def step(text: str) -> None:
        nonlocal shown
        count = re.search(r"(\d[\d,]*) of \d", text)
        is_first = count and count[1] == "1" and text.split()[0] not in begun
        if not count or is_first or time.monotonic() - shown >= 5:
            begun.add(text.split()[0])
            shown = time.monotonic()
            say(f"{text} ...", err=True)

    return step


def write_and_summarise(result: "Result", folder: Path, *, report: bool) -> None:
    """Write a result's files, then print its summary and where they are."""
    from reports.writing import write

    with progress() as step:
        step(f"Writing the {'report' if report else 'tables'}")
        page = write(result, folder, report=report)
    say("\n".join([*result.summary(), f"{'Report' if report else 'Tables'}: {page}"]))
