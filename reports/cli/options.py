"""Give a command the flags of its declared options, and help that lists them in groups."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from data_loaders.options.declaration import Option
from data_loaders.options.gathering import Groups, Seen, gather, options_in
from reports.cli.guard import guarded
from reports.cli.preparation import preparing_report

Command = Callable[..., None]
_COMMON = "Common options"
_FLAG_WIDTH = 26
_Settings = Annotated[
    Path | None,
    typer.Option(
        "--settings",
        metavar="FILE",
        help="Read options from this TOML file. Flags on the command line override it.",
    ),
]


class GroupedCommand(TyperCommand):
    """Lists its own parameters and the common options first, and the rest under their headings."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], _COMMON: []}
        for each in self.get_params(ctx):
            if (record := each.get_help_record(ctx)) is None:
                continue
            (name, text), heading = record, getattr(each, "rich_help_panel", None) or _COMMON
            if each.param_type_name == "argument":
                name, heading = each.metavar or str(each.name).upper(), "Arguments"
            elif getattr(each, "show_default", None) is False:
                name = name.partition(" / ")[0]
            sections.setdefault(heading, []).append((name, text))
        for heading, rows in sections.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows, col_max=_FLAG_WIDTH)


def with_options(command: Command, groups: Groups) -> Command:
    """Put flags in place of the parameter ``given``, which gets those that are set, checked.

    The command then runs with its inputs `guarded`.
    """
    options = options_in(groups)

    @functools.wraps(command)
    def run(settings: Path | None = None, **arguments: Any) -> None:
        flags = {name: arguments.pop(name) for name in options}
        flags = {name: value for name, value in flags.items() if value != []}
        seen: Seen = []
        given = gather(groups, flags, settings, typed=True, seen=seen)
        with (
            preparing_report(command.__name__, arguments | given),
            guarded(command.__name__, arguments | {"settings": settings}, seen),
        ):
            command(**arguments, **({"given": given} if options else {}))

    signature = inspect.signature(command)
    added = {name: _annotation(each) for name, each in options.items()}
    added |= {"settings": _Settings} if options else {}
    every = [each for each in signature.parameters.values() if each.name != "given"] + [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=hint)
        for name, hint in added.items()
    ]
    run.__signature__ = signature.replace(parameters=every)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in every}
    return run


def _annotation(option: Option) -> Any:
    kind, flags = option.kind, option.flags
    text, heading = option.description, None if option.common else option.heading
    if not kind.placeholder:
        both = f"{flags[0]}/--no-{flags[0][2:]}"
        # Help shows the --no- form only of a switch that is on by default.
        switch = typer.Option(both, help=text, rich_help_panel=heading, show_default=option.default)
        return Annotated[bool | None, switch]
    flag = typer.Option(*flags, metavar=kind.placeholder, help=text, rich_help_panel=heading)
    return Annotated[list[str] | None, flag] if kind.repeats else Annotated[str | None, flag]
