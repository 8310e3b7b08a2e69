"""From keywords, flags and a TOML file to one mapping of checked options."""

import inspect
import textwrap
import tomllib
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import fields
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from data_loaders.errors import InputError
from data_loaders.options.declaration import Option, Options
from data_loaders.options.kinds import NearMiss, one_of
from data_loaders.spelling import KEYWORDS

NEGATION = "no_"
SettingsFile = str | PathLike[str]
Groups = Sequence[type[Options]]
Seen = list[tuple[Option, Any]]
_Function = TypeVar("_Function", bound=Callable[..., Any])


class UnknownOption(InputError, TypeError):
    """A keyword or a key of TOML that names no option."""


def options_in(groups: Groups) -> dict[str, Option]:
    """By keyword. An option of several groups is described by the first."""
    found: dict[str, Option] = {}
    for group in groups:
        found |= {each.name: each for each in group.declared() if each.name not in found}
    return found


def gather(
    groups: Groups,
    given: Mapping[str, Any],
    settings: object = None,
    *,
    typed: bool = False,
    seen: Seen | None = None,
) -> dict[str, Any]:
    """The options that are set, checked, by keyword.

    They win over ``settings``: a TOML file, a mapping or one of the groups. None leaves a file's
    value, and resets a group's. ``typed`` says that they are in the command line's units.
    ``seen`` is extended with the values as they were written, before a check reads any file.
    """
    stored = _stored(groups, settings, seen)
    options = options_in(groups)
    spellings = spellings_of(options)
    objects = {each.name for group in groups for each in fields(group)} - set(options)
    for key, value in given.items():
        name = key.replace("-", "_")
        if value is None and isinstance(settings, Options):
            stored.pop(name, None)
        if name in objects and not typed:
            stored |= {} if value is None else {name: value}
            continue
        found = spellings.get(name)
        if found is None:
            try:
                one_of(name, options)
            except NearMiss as near:
                raise UnknownOption(f"{key!r} is no option", str(near)) from None
        elif value is not None:
            if seen is not None:
                seen.append((found, value))
            value = not found.checked(value) if name.startswith(NEGATION) else found.checked(value)
            if isinstance(value, dict) and found.kind.repeats:
                value = stored.get(found.name, {}) | value
            stored[found.name] = value * found.scale if typed and found.scale != 1 else value
    return stored


def _stored(groups: Groups, settings: object, seen: Seen | None) -> dict[str, Any]:
    if isinstance(settings, str | PathLike):
        try:
            return gather(groups, _read_toml(Path(settings)), typed=True, seen=seen)
        except InputError as error:
            raise InputError(error.cause, error.remedy, settings) from None
    if isinstance(settings, Mapping):
        return gather(groups, settings)
    group = next((group for group in groups if isinstance(settings, group)), None)
    if group is None and settings is not None:
        names = ", ".join(group.__name__ for group in groups)
        raise UnknownOption(
            f"the settings cannot be {settings!r:.60}", f"Give a TOML file, or one of {names}."
        )
    usual = vars(group()) if group else {}
    chosen = {name: getattr(settings, name) for name in usual}
    return {name: value for name, value in chosen.items() if repr(value) != repr(usual[name])}


def refuse(
    given: Mapping[str, Any], groups: Groups, subject: str, but: Collection[str] = ()
) -> None:
    """Refuse any of the groups' options, since what they describe is absent."""
    for name, each in options_in(groups).items():
        if name in given and name not in but:
            raise InputError(f"{each.flags[0]} applies only to {subject}", "Leave it out.")


def spellings_of(options: dict[str, Option]) -> dict[str, Option]:
    """The option for each keyword or key of TOML. Those with `NEGATION` turn a switch off."""
    flags = {flag[2:]: each for each in options.values() for flag in each.flags}
    told = {KEYWORDS[flag]: each for flag, each in flags.items() if flag in KEYWORDS}
    plain = told | {flag.replace("-", "_"): each for flag, each in flags.items()} | options
    off = {NEGATION + name: each for name, each in plain.items() if not each.kind.placeholder}
    return plain | off


def _read_toml(path: Path) -> dict[str, Any]:
    content = path.read_bytes()
    try:
        is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        return tomllib.loads(content.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        raise InputError(
            f"the settings are not valid TOML: {error}",
            'Write one option a line, in UTF-8, such as: timezone = "UTC+10"',
        ) from None


def takes(*groups: type[Options], only: Collection[str] = ()) -> Callable[[_Function], _Function]:
    """Show the groups' options, which a function takes as ``**options``, to `help`."""

    def describe(function: Any) -> Any:
        signature = inspect.signature(function)
        *own, rest = signature.parameters.values()
        added = [o for name, o in options_in(groups).items() if name not in signature.parameters]
        added = [o for o in added if not only or o.name in only]
        keywords = [
            inspect.Parameter(o.name, inspect.Parameter.KEYWORD_ONLY, default=o.default)
            for o in added
        ]
        function.__signature__ = signature.replace(parameters=[*own, *keywords, rest])
        rows = (f"{o.name}\n{textwrap.indent(textwrap.fill(o.description), '    ')}" for o in added)
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", *_HEADING, *rows])
        return function

    return describe


_HEADING = ("", "Other Parameters", "----------------")
