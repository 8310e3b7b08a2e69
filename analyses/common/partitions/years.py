"""The calendar years to which an analysis is confined."""

import re
from collections.abc import Iterable
from itertools import groupby
from numbers import Integral

from data_loaders.errors import InputError

Years = str | int | Iterable[int] | None
_SPAN = re.compile(r"\s*(\d{4})\s*(?:(?:[-–:]|\.\.)\s*(\d{4})\s*)?")


def parse_years(years: Years) -> frozenset[int] | None:
    """From ``"1980-1989,1995"``, one year, or several such as ``range(1980, 1990)``."""
    if years is None:
        return None
    wrong = InputError(
        f"--years cannot be {years!r}",
        "Give a span such as 1980-1999, or a list such as 1990,1995-1997.",
    )
    if isinstance(years, tuple) and len(years) == 2:
        remedy = f'Give "{years[0]}-{years[1]}" for the span, or a list for those two years.'
        raise InputError(f"years={years} could be a span or two years", remedy)
    items = years.split(",") if isinstance(years, str) else years
    chosen: set[int] = set()
    for item in [items] if isinstance(items, Integral | int | float) else items:
        span = _SPAN.fullmatch(str(item))
        if not span or int(span[1]) > int(span[2] or span[1]):
            raise wrong
        chosen.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    if not chosen:
        raise wrong
    return frozenset(chosen)


def years_text(years: Iterable[int]) -> str:
    """Such as ``1980–1989, 1995``."""
    numbered = groupby(enumerate(sorted(years)), lambda pair: pair[1] - pair[0])
    runs = [[year for _, year in run] for _, run in numbered]
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def none_from(chosen: Iterable[int], present: Iterable[int]) -> InputError:
    """The error for reports of which none is from the chosen years."""
    remedy = f"The reports are from {years_text(present)}: check --years."
    return InputError(f"No report is from {years_text(chosen)}", remedy)
