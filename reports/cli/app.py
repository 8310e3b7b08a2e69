"""Assemble the commands, and tell bad input from a bug."""

import logging
import os
import sys
import traceback
from collections.abc import Sequence
from typing import Annotated

import typer

from analyses.common.settings import questions as takes
from analyses.common.settings.shared import Seeded
from data_loaders.options import ReadingOptions
from data_loaders.options.download import DownloadOptions
from data_loaders.options.gathering import Groups
from data_loaders.spelling import command_line
from reports.cli.commands import questions
from reports.cli.commands.convert import convert
from reports.cli.commands.download import download
from reports.cli.commands.notebook import notebook
from reports.cli.options import Command, GroupedCommand, with_options
from reports.cli.terminal import say
from reports.cli.tuning import tune_process
from seastate.errors import BadValue

BAD_INPUT, BUG = 2, 70
# Each command, and the groups of options that become its flags.
COMMANDS: dict[str, tuple[Command, Groups]] = {
    "study": (questions.study, takes.STUDY),
    "loads": (questions.loads, takes.LOADS),
    "route": (questions.route, takes.ROUTE),
    "homogeneity": (questions.homogeneity, takes.HOMOGENEITY),
    "extremes": (questions.extremes, takes.EXTREMES),
    "record": (questions.record, (*takes.RECORD, Seeded)),
    "hindcast": (questions.hindcast, takes.HINDCAST),
    "encounter": (questions.encounter, takes.ENCOUNTER),
    "inspect": (questions.inspect, takes.INSPECT),
    "convert": (convert, [ReadingOptions]),
    "download": (download, [DownloadOptions]),
    "notebook": (notebook, []),
}


def _show_version(wanted: bool) -> None:
    if wanted:
        from seastate import __version__

        typer.echo(f"seastate {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Show the version and exit."
        ),
    ] = False,
    show_traceback: Annotated[
        bool,
        typer.Option(
            "--traceback",
            help="Show the Python traceback of an error. This flag may stand anywhere.",
        ),
    ] = False,
) -> None:
    """Wave climates from ship and station observations, and the uncertainty of lifetime loads.

    Start with: seastate study --demo -o demo-output
    """


def _build_app(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for name, (command, groups) in COMMANDS.items():
        # Flags take time to build, and the list of commands shows none.
        is_wanted = not arguments or name in arguments[:2]
        run = with_options(command, groups) if is_wanted else lambda: None
        app.command(name, cls=GroupedCommand, short_help=str(command.__doc__).splitlines()[0])(run)
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    given = list(sys.argv[1:] if arguments is None else arguments)
    others = [argument for argument in given if argument != "--traceback"]
    os.environ["MPLBACKEND"] = "Agg"
    if arguments is None:
        tune_process()
    logger = logging.getLogger("seastate")
    handlers, logger.handlers = logger.handlers, [_Warnings()]
    with command_line():
        try:
            _build_app(others)(_with_each_grid(others), prog_name="seastate")
        except SystemExit as stop:
            return int(stop.code or 0)
        except Exception as error:
            if others != given:
                traceback.print_exc()
            status, message = _explained(error)
            say(message, err=True)
            return status
        finally:
            logger.handlers = handlers
    return 0


def _with_each_grid(arguments: Sequence[str]) -> list[str]:
    """``TRACKS --grid a.nc b.nc``, as a shell expands a pattern, gives both files to ``--grid``."""
    if arguments[:1] != ["encounter"] or all(each.startswith("-") for each in arguments[1:2]):
        return list(arguments)
    spelt: list[str] = []
    for argument in arguments:
        goes_on = spelt[-2:-1] == ["--grid"] and not argument.startswith("-")
        spelt += ["--grid"] * goes_on + [argument]
    return spelt


class _Warnings(logging.Handler):
    """Says each warning once."""

    def __init__(self) -> None:
        super().__init__()
        self._said: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._said:
            self._said.add(message)
            say(message, err=True)


def _explained(error: Exception) -> tuple[int, str]:
    if isinstance(error, BadValue):
        return BAD_INPUT, f"Error: {error}"
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        remedy = "Check the path, its permissions and the free space."
        return BAD_INPUT, f"Error: {place}{error.strerror or error}. {remedy}"
    if isinstance(error, MemoryError):
        return BAD_INPUT, "Error: the memory ran out. Convert the files to an archive first."
    return BUG, (
        f"Internal error: {type(error).__name__}: {error}\nThis is a bug in seastate, not a fault "
        "of your input. Run the command again with --traceback, and report what it prints."
    )
