"""Counts in sentences, and sentences that name options."""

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


def listed(names: Sequence[object]) -> str:
    """``a, b, c and 2 more``."""
    more = f" and {len(names) - 3:,} more" if len(names) > 3 else ""
    return ", ".join(map(str, names[:3])) + more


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
