"""Give a command the flags of its declared options."""

import functools
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

import typer

from data_loaders.options.declaration import Option
from data_loaders.options.gathering import Groups, Seen, gather, options_in
from reports.cli.guard import guarded

Command = Callable[..., None]
_Settings = Annotated[
    Path | None,
    typer.Option("--settings", metavar="FILE", help="A TOML file of these options. Flags win."),
]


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
        with guarded(command.__name__, arguments | {"settings": settings}, seen):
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
    if not kind.placeholder:
        both = f"{flags[0]}/--no-{flags[0][2:]}"
        return Annotated[bool | None, typer.Option(both, help=option.description)]
    flag = typer.Option(*flags, metavar=kind.placeholder, help=option.description)
    return Annotated[list[str] | None, flag] if kind.repeats else Annotated[str | None, flag]
