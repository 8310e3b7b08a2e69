"""Assemble the commands, and turn bad input into one plain message and exit status 2."""

import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from data_loaders.spelling import command_line
from reports.cli import commands


def _show_version(wanted: bool) -> None:
    if wanted:
        from seastate import __version__

        typer.echo(f"seastate {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Wave climates from ship and station tables, and how uncertain they leave a lifetime load.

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
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    if arguments and arguments[0] in names:
        names = [arguments[0]]
    for name in sorted(names, key=lambda name: (name != "study", name)):
        command = getattr(import_module(f"{commands.__name__}.{name}"), name)
        app.command(name, short_help=command.__doc__.splitlines()[0])(command)
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    os.environ["MPLBACKEND"] = "Agg"
    with command_line():
        return _run(arguments)


def _run(arguments: Sequence[str]) -> int:
    try:
        _build_app(arguments)(list(arguments), prog_name="seastate")
    except SystemExit as stop:
        return int(stop.code or 0)
    except ValueError as error:
        typer.echo(f"Error: {error}", err=True)
        return 2
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        remedy = "Check the path, its permissions and the free space."
        typer.echo(f"Error: {place}{error.strerror or error}. {remedy}", err=True)
        return 2
    return 0
