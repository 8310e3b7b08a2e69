"""Open the one file that a reader is given, and name it in every complaint."""

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files.source import Source

_ISO = "Write times as 2024-03-01 12:00, in UTC."
# What to do in place of each reading option, for a reader that does not take it.
_INSTEAD = {
    "decimal": "Save the table with decimal points and no thousands separators.",
    "sheet": "Save the sheet you mean as a file of its own.",
    "date_format": _ISO,
    "timezone": _ISO,
}


def open_source(path: str | PathLike[str]) -> Source:
    """The file, or an error that says why it cannot be read."""
    source = Source.of_path(Path(path).expanduser())
    try:
        is_empty = not source.head.strip()
    except IsADirectoryError:
        raise source.error("this is a folder", "Name the one file to read.") from None
    except OSError as error:
        cause = f"there is no such file, or it cannot be read ({error.strerror})"
        raise source.error(cause, "Check the path.") from None
    if is_empty:
        raise source.error("the file is empty", "Check that it was saved in full.")
    return source


@contextmanager
def opened(path: str | PathLike[str], takes: Collection[str] = ()) -> Iterator[Source]:
    """`open_source`, with `naming` for all that is done with it."""
    with naming((source := open_source(path)).name, takes):
        yield source


@contextmanager
def naming(file: str | None, takes: Collection[str] = tuple(_INSTEAD)) -> Iterator[None]:
    """Give errors the file's name, and remedies that need only the options a reader ``takes``."""
    try:
        yield
    except InputError as error:
        named = (flag.replace("-", "_") for flag in re.findall(r"--([a-z-]+)", error.remedy))
        instead = (_INSTEAD[name] for name in named if name in _INSTEAD and name not in takes)
        remedy = next(instead, error.remedy)
        raise type(error)(error.cause, remedy, error.file or file, error.line) from None
