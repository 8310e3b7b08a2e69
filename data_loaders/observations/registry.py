"""The formats: each module of `formats` that defines ``FORMAT`` is one."""

import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache
from importlib import import_module

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from data_loaders.observations import formats
from data_loaders.observations.batch import Batch
from data_loaders.options import ReadingOptions

_LAYOUT_OPTIONS = {
    "columns": "--column",
    "units": "--unit",
    "timezone": "--timezone",
    "date_format": "--date-format",
    "missing": "--missing",
}


@dataclass(frozen=True, kw_only=True)
class Format:
    """A file format.

    Attributes
    ----------
    name
        What ``--format`` takes.
    title
        What the account calls it.
    recognise
        Judges by ``source.head``, ``head_lines()`` or ``magic``: quickly, and without raising.
    read
        Yields a batch for each of ``source.blocks()``, or one for the whole file.
    rank
        Lower ranks are tried first. The general table reader, which takes anything, has 100.
    honours
        Which of ``columns``, ``units``, ``timezone``, ``date_format`` and ``missing`` the
        reader applies. The account tells the user of any other that was given.
    """

    name: str
    title: str
    recognise: Callable[[Source], bool]
    read: Callable[[Source, ReadingOptions], Iterable[Batch]]
    rank: int = 50
    honours: tuple[str, ...] = ()

    def not_applied(self, options: ReadingOptions) -> list[str]:
        """A note on the options given that this format has no use for, if there are any."""
        unused = [
            flag
            for name, flag in _LAYOUT_OPTIONS.items()
            if getattr(options, name) and name not in self.honours
        ]
        return [f"This format has a fixed layout. Not applied: {', '.join(unused)}."] * bool(unused)


@cache
def all_formats() -> dict[str, Format]:
    """Every format by name, in the order in which they are tried."""
    names = [module.name for module in pkgutil.iter_modules(formats.__path__)]
    modules = [import_module(f"{formats.__name__}.{name}") for name in names]
    found = [module.FORMAT for module in modules if hasattr(module, "FORMAT")]
    return {each.name: each for each in sorted(found, key=lambda each: (each.rank, each.name))}


def format_of(source: Source, name: str | None = None) -> Format:
    """The format of that name, or else the first that recognises the source."""
    known = all_formats()
    if name is None:
        return next(each for each in known.values() if each.recognise(source))
    # People name the container where we have one reader for all of them.
    key = "table" if name.lower() in ("csv", "tsv", "excel", "xlsx", "parquet") else name.lower()
    if key not in known:
        raise InputError(f"{name!r} is no format", f"Choose from: {', '.join(sorted(known))}.")
    return known[key]
