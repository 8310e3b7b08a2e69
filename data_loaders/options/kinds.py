"""The kinds of value that options take, as typed or as Python objects."""

import difflib
import math
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Kind:
    """How a value is checked and described.

    Attributes
    ----------
    check
        Returns the value in its one form, which passes again, or raises `ValueError`.
    wanted
        Completes "Give ...".
    placeholder
        Stands for the value in help. A switch has none.
    hint
        The keyword's type, for editors.
    repeats
        The flag may be given more than once.
    """

    check: Callable[[Any], Any]
    wanted: str
    placeholder: str
    hint: str = "Any"
    repeats: bool = False


class NearMiss(ValueError):
    """A word that is none of the choices; the message lists them."""


def require(condition: object) -> None:
    if not condition:
        raise ValueError


def one_of(value: Any, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    near = difflib.get_close_matches(str(value), choices, 1)
    hint = f"Did you mean {near[0]}? " if near else ""
    raise NearMiss(f"{hint}Choose from: {', '.join(choices)}.")


def several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def floats(value: Any, *lengths: int) -> tuple[float, ...]:
    """Finite numbers, from ``1,2.5,3`` or a sequence of one of these lengths."""
    found = tuple(map(float, value.split(",") if isinstance(value, str) else several(value)))
    require(found and len(found) in (lengths or [len(found)]) and all(map(math.isfinite, found)))
    return found


def named(value: Any, keys: Collection[str]) -> dict[str, Any]:
    """A mapping with these keys, from one or from ``NAME=VALUE`` texts."""
    if not isinstance(value, Mapping):
        value = dict(str(item).split("=", 1) for item in several(value))
    return {one_of(str(key).strip(), keys): item for key, item in value.items()}


def curve(value: Any) -> dict[float, float]:
    """Numbers by number, from a mapping or from ``0:15,6:10``."""
    pairs = (
        [p.split(":") for p in value.split(",")] if isinstance(value, str) else dict(value).items()
    )
    found = dict(floats(pair, 2) for pair in pairs)  # type: ignore[arg-type,var-annotated]
    require(len(found) == len(pairs))
    return found


def number(low: float, high: float, placeholder: str = "NUMBER", *, above: bool = False) -> Kind:
    """From ``low``, or from ``above`` it, to ``high``."""

    def check(value: Any) -> float:
        require(not isinstance(value, bool) and low <= float(value) <= high)
        require(not above or float(value) > low)
        return float(value)

    return Kind(check, f"a number {_span(low, high, above)}", placeholder, "float")


def whole(low: int, high: float = math.inf) -> Kind:
    def check(value: Any) -> int:
        found = int(value)
        require(not isinstance(value, bool) and (isinstance(value, str) or found == value))
        require(low <= found <= high)
        return found

    return Kind(check, f"a whole number {_span(low, high, False)}", "N", "int")


def _span(low: float, high: float, above: bool) -> str:
    least, most = (f"{limit:,.10g}" for limit in (low, high))
    if high == math.inf:
        return f"above {least}" if above else f"of {least} or more"
    return f"above {least} and up to {most}" if above else f"from {least} to {most}"


def choice(*choices: str) -> Kind:
    return Kind(lambda value: one_of(str(value).lower(), choices), "", "|".join(choices), "str")


def stripped(value: Any) -> str:
    require(isinstance(value, str | int) and not isinstance(value, bool) and str(value).strip())
    return str(value).strip()


def text(placeholder: str) -> Kind:
    return Kind(stripped, "some text", placeholder, "str")


def as_given(placeholder: str, *also: type, repeats: bool = False) -> Kind:
    """A name, a file or an object, which what reads it will judge.

    Of the other things that TOML can hold, it takes ``also`` these, and a list if it repeats.
    """

    def check(value: Any) -> Any:
        is_plain = type(value) in (bool, int, float, dict, list)
        require(not is_plain or type(value) in (*also, *[list] * repeats))
        return value

    return Kind(check, placeholder, placeholder, repeats=repeats)


def _switch(value: Any) -> bool:
    require(value in (True, False))
    return bool(value)


SWITCH = Kind(_switch, "true or false", "", "bool")
