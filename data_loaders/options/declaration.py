"""An option is a field of a frozen dataclass of `Options`. Its docstring says what it means."""

import ast
import inspect
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import cache
from itertools import pairwise
from types import ModuleType
from typing import Any, Self

from data_loaders.errors import InputError
from data_loaders.options.kinds import Kind, NearMiss, several


@dataclass(frozen=True)
class Option:
    """One declared option.

    Attributes
    ----------
    name
        Its keyword.
    flags
        Its spellings on the command line, which also serve as keywords and as keys of TOML.
    scale
        What a number on the command line or in TOML is multiplied by to give the keyword's.
    common
        Whether help lists it first, among the common options.
    """

    name: str
    default: Any
    group: type
    kind: Kind
    flags: tuple[str, ...]
    scale: float
    common: bool = False

    def checked(self, value: Any) -> Any:
        try:
            return self.kind.check(value)
        except InputError:
            raise
        except (ValueError, TypeError, OverflowError, LookupError) as error:
            remedy = str(error) if isinstance(error, NearMiss) else f"Give {self.kind.wanted}."
            raise InputError(f"{self.flags[0]} cannot be {value!r:.80}", remedy) from None

    @property
    def _owner(self) -> type:
        """The class that declares it, from which ``group`` may inherit it."""
        return next(c for c in self.group.__mro__ if self.name in inspect.get_annotations(c))

    @property
    def heading(self) -> str:
        """The title under which help lists it, unless it is common."""
        return title_of(self._owner)

    @property
    def description(self) -> str:
        """The meaning and the default, for help."""
        owner = self._owner
        written = _docstrings(inspect.getmodule(owner)).get((owner.__name__, self.name), "")
        meaning = " ".join(written.split())
        if not (self.default and self.kind.placeholder):
            return meaning
        shown = (f"{x:g}" if isinstance(x, float) else str(x) for x in several(self.default))
        return f"{meaning} The default is {','.join(shown)}."


def title_of(group: type) -> str:
    """The first sentence of a group's docstring."""
    return str(group.__doc__).partition(".")[0]


@cache
def _docstrings(module: ModuleType) -> dict[tuple[str, str], str]:
    """By class and field. Python keeps no attribute's docstring, so they come from the source."""
    try:
        classes = [
            n for n in ast.parse(inspect.getsource(module)).body if isinstance(n, ast.ClassDef)
        ]
    except OSError:  # installed without its source
        return {}
    return {
        (each.name, ast.unparse(declared.target)): ast.literal_eval(text.value)
        for each in classes
        for declared, text in pairwise(each.body)
        if isinstance(declared, ast.AnnAssign) and isinstance(text, ast.Expr)
    }


def option(
    default: Any, kind: Kind, flags: str = "", scale: float = 1, *, common: bool = False
) -> Any:
    """Declare a field as an option. A callable ``default`` makes the default."""
    about = {"option": (kind, flags, scale, common)}
    if callable(default):
        return field(default_factory=default, metadata=about)
    return field(default=default, metadata=about)


@dataclass(frozen=True, kw_only=True)
class Options:
    """A group of options, checked when it is made. None stands for an option's default."""

    def __post_init__(self) -> None:
        for each in self.declared():
            value = getattr(self, each.name)
            if value is None or value is not each.default:
                value = each.default if value is None else each.checked(value)
                object.__setattr__(self, each.name, value)

    @classmethod
    @cache
    def declared(cls) -> list[Option]:
        found = []
        for each in fields(cls):
            if "option" in each.metadata:
                kind, flags, scale, common = each.metadata["option"]
                flags = tuple(flags.split()) or ("--" + each.name.replace("_", "-"),)
                default = None if each.default is MISSING else each.default
                found.append(Option(each.name, default, cls, kind, flags, scale, common))
        return found

    @classmethod
    def among(cls, given: Mapping[str, Any]) -> dict[str, Any]:
        """Those of the given options that belong to this group."""
        return {each.name: given[each.name] for each in fields(cls) if each.name in given}

    @classmethod
    def from_given(cls, given: Mapping[str, Any], base: object = None) -> Self:
        """This group's options among the given ones, over those of ``base``."""
        if base is not None and not isinstance(base, cls):
            raise InputError(f"the settings cannot be {base!r:.60}", f"Give {cls.__name__}.")
        return cls(**(vars(base) if base else {}) | cls.among(given))
