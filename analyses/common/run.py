"""What was run to give a result, in words that are the same on every run and machine."""

import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, fields, is_dataclass
from datetime import date, timedelta, tzinfo
from numbers import Real
from typing import Any, TypeVar, cast

import numpy as np
import pandas as pd

from analyses.common.wording import counted
from analyses.result import Result
from data_loaders.observations.account import account_of
from data_loaders.observations.table import origin_of
from data_loaders.options.declaration import Options
from data_loaders.options.gathering import NEGATION, Groups, gather, options_in, spellings_of
from seastate import __version__

_Function = TypeVar("_Function", bound=Callable[..., Any])
# These say where or how the work is done, and change no number.
_NOT_SHOWN = {"progress", "scheduler", "scratch", "workers", "tables_only"}
_MOST_ITEMS = 60
_LONGEST_OBJECT = 300


@dataclass(frozen=True)
class Run:
    """One call of an analysis.

    Attributes
    ----------
    inputs, given : dict
        By keyword, the arguments that are no options, and the options that were set.
    defaults : dict
        The other options that have a value.
    earlier : tuple of Run
        The runs of those inputs that are results themselves.
    """

    function: str
    version: str
    groups: Groups
    inputs: dict[str, str]
    given: dict[str, str]
    defaults: dict[str, str]
    earlier: tuple["Run", ...]


def run_of(result: object) -> Run | None:
    """None for a result that was built or altered by hand."""
    return getattr(result, "_run", None)


def recorded(*groups: Any) -> Callable[[_Function], _Function]:
    """Have the result of an analysis that takes these groups of options remember its `Run`."""

    def decorate(function: _Function) -> _Function:
        @functools.wraps(function)
        def call(*arguments: Any, **keywords: Any) -> Any:
            result = function(*arguments, **keywords)
            named = dict(zip(inspect.signature(function).parameters, arguments, strict=False))
            vars(result)["_run"] = _run(function.__name__, groups, named | keywords)
            return result

        return cast(_Function, call)

    return decorate


def _run(function: str, groups: Groups, arguments: dict[str, Any]) -> Run:
    options, settings = options_in(groups), arguments.pop("settings", None)
    unset = {name: None for name in options if name in arguments and arguments[name] is None}
    values, spellings = gather(groups, unset, settings), spellings_of(options)
    for key, value in arguments.items():
        if value is not None:
            name = spellings[key].name if key in spellings else key
            values[name] = not value if key.startswith(NEGATION) else value
    if isinstance(settings, str | os.PathLike):
        values["settings"] = settings
    shown = {name: value for name, value in values.items() if name not in _NOT_SHOWN}
    return Run(
        function,
        __version__,
        groups,
        inputs={name: in_words(value) for name, value in shown.items() if name not in options},
        given={name: in_words(shown[name]) for name in options if name in shown},
        defaults={
            name: in_words(each.default)
            for name, each in options.items()
            if name not in {*shown, *_NOT_SHOWN} and each.default not in (None, (), "")
        },
        earlier=tuple(filter(None, map(run_of, shown.values()))),
    )


def in_words(value: Any) -> str:
    """Any argument in brief. Its ``repr`` will not do, since that may hold a memory address."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, int | str | range | date | timedelta | tzinfo | np.integer):
        return str(value)
    if isinstance(value, Real):
        return f"{float(value):.12g}"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, pd.DataFrame):
        return _table_in_words(value)
    if isinstance(value, Result):
        return f"an earlier result ({type(value).__name__})"
    if isinstance(value, np.ndarray):
        return in_words(value.tolist()) if value.size <= _MOST_ITEMS else f"{value.size:,} values"
    if isinstance(value, dict):
        return _joined(f"{k}={_item(v)}" for k, v in value.items() if v is not None)
    if isinstance(value, Set):
        return _joined(sorted(map(_item, value)))
    if isinstance(value, list | tuple):
        if value and all(isinstance(each, os.PathLike) for each in value):
            return _paths_in_words(list(map(os.fsdecode, value)))
        return _joined(map(_item, value))
    if isinstance(getattr(value, "folder", None), os.PathLike):
        return f"the archive {value.folder.name}"
    if is_dataclass(value):
        parts = {each.name: getattr(value, each.name) for each in fields(value) if each.repr}
        if len(in_words(parts)) > _LONGEST_OBJECT and not isinstance(value, Options):
            parts = {name: part for name, part in parts.items() if isinstance(part, str | Real)}
        return f"{type(value).__name__}({in_words(parts)})"
    return "none" if value is None else f"{type(value).__name__} in memory"


def _item(value: Any) -> str:
    nests = isinstance(value, list | tuple | Mapping | np.ndarray)
    return f"({in_words(value)})" if nests else in_words(value)


def _joined(items: Iterable[str]) -> str:
    every = list(items)
    more = len(every) - _MOST_ITEMS
    between = "; " if any("," in each for each in every) else ", "
    return between.join(every[:_MOST_ITEMS]) + f" and {more:,} more" * (more > 0)


def _paths_in_words(paths: list[str]) -> str:
    """A folder that they all share is named once."""
    folders = set(map(os.path.dirname, paths))
    if len(paths) > 1 and len(folders) == 1 and (folder := folders.pop()):
        return f"{_joined(map(os.path.basename, paths))} in {folder}"
    return _joined(paths)


def _table_in_words(table: pd.DataFrame) -> str:
    origin, account = origin_of(table), account_of(table)
    text = f"a table of {counted(len(table), 'row')}" + f" ({origin})" * bool(origin)
    return f"{text}, read from {_paths_in_words(list(account.files['file']))}" if account else text
