"""Calendar months, as users name them and as reports show them."""

import re
from collections.abc import Iterable

import numpy as np

from data_loaders.errors import InputError

_YEAR = "January February March April May June July August September October November December"
_FULL_NAMES = _YEAR.split()
MONTH_NAMES = [name[:3] for name in _FULL_NAMES]
MONTH_DAYS = np.array([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31])
ALL_MONTHS = tuple(range(1, 13))
_INITIALS = "jfmamjjasond" * 2


def parse_months(months: str | int | Iterable[int]) -> tuple[int, ...]:
    """Month numbers from ``12,1,2``, ``11-3``, ``dec-feb``, ``DJF`` or ``all``."""
    text = str(months) if isinstance(months, str | int) else ",".join(map(str, months))
    chosen: set[int] = set()
    for part in re.sub(r"\s*[-–]\s*", "-", text.lower()).replace(",", " ").split() or [""]:
        ends = [_number(word) for word in part.split("-")]
        if part == "all":
            first, count = 1, 12
        elif all(ends) and len(ends) <= 2:
            first, count = ends[0], (ends[-1] - ends[0]) % 12 + 1
        elif 3 <= len(part) <= 12 and part in _INITIALS:
            first, count = _INITIALS.index(part) + 1, len(part)
        else:
            raise InputError(
                f"{text[:60]!r} does not name months",
                "Give numbers from 1 to 12, or names: 12,1,2 or dec-feb or DJF. Seasons have no "
                "names here, since they differ between the hemispheres.",
            )
        chosen |= {(first + step - 1) % 12 + 1 for step in range(count)}
    return tuple(sorted(chosen))


def months_text(months: Iterable[int]) -> str:
    """``Dec–Feb``, ``Mar, Jul–Aug`` or ``all year``."""
    chosen = set(months)
    if len(chosen) == 12:
        return "all year"
    runs = []
    for first in sorted(month for month in chosen if (month - 2) % 12 + 1 not in chosen):
        last = first
        while last % 12 + 1 in chosen:
            last = last % 12 + 1
        runs.append("–".join(MONTH_NAMES[month - 1] for month in dict.fromkeys([first, last])))
    return ", ".join(runs)


def _number(word: str) -> int:
    """The month that a word stands for, or 0."""
    if re.fullmatch(r"0?[1-9]|1[012]", word):
        return int(word)
    names = enumerate(_FULL_NAMES, 1)
    return next((n for n, name in names if len(word) > 2 and name.lower().startswith(word)), 0)
