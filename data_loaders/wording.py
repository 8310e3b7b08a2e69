"""Counts and lists in sentences, warnings, and sentences that name options."""

import logging
from collections.abc import Sequence
from typing import Any, Self

from data_loaders.spelling import for_caller


def counted(number: float, noun: str) -> str:
    """``1 ship``, ``1,200 ships``.

    Examples
    --------
    >>> counted(1200, "ship")
    '1,200 ships'
    """
    return f"{number:,.0f} {noun}{'' if number == 1 else 's'}"


def first_few(names: Sequence[object], most: int = 3) -> str:
    """The names, with a count in place of those past the ``most`` if that is shorter.

    Examples
    --------
    >>> first_few("abcd"), first_few("abcde")
    ('a, b, c, d', 'a, b, c and 2 more')
    """
    if len(names) <= most + 1:
        return ", ".join(map(str, names))
    return f"{', '.join(map(str, names[:most]))} and {len(names) - most:,} more"


def warn(sentence: str) -> None:
    """Tell the user at once, on the terminal or through the log ``seastate``."""
    logging.getLogger("seastate").warning("%s", sentence)


class Assumption(str):
    """A note on something that a reader assumed or left out, and that could change the answer.

    Other notes wait in the account. These are also shown beside every result.
    """


class Spelled(str):
    """A sentence as `for_caller` spells it, which remembers how it was ``written``."""

    written: str

    def __new__(cls, text: str) -> Self:
        written = getattr(text, "written", text)
        sentence = super().__new__(cls, for_caller(written))
        sentence.written = written
        return sentence

    def __reduce__(self) -> tuple[Any, ...]:
        # A worker does not know whether its caller writes flags or keywords.
        return Spelled, (self.written,)
