"""The order of day and month: decided by evidence over a whole file, or refused."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

import numpy as np

from data_loaders.errors import InputError
from data_loaders.text.stamps import Stamps
from data_loaders.text.times import from_parts
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats, Integers

_REMEDY = "Add --date-format dmy or --date-format mdy."
_NAMES = {True: "day/month", False: "month/day"}


def full_year(year: Floats) -> Floats:
    """Give a two-digit year the latest century that does not put it after next year."""
    latest = date.today().year + 1
    return np.where((year >= 0) & (year < 100), latest - (latest - year) % 100, year)


@dataclass(frozen=True)
class DateOrder:
    """From each of `lines` on, whether the day comes before the month."""

    lines: Integers
    day_first: Booleans
    year_first: bool = False
    note: str = ""

    @classmethod
    def named(cls, order: str, note: str = "") -> "DateOrder":
        """One order for all lines: ``dmy``, ``mdy`` or ``ymd``."""
        return cls(np.zeros(1, np.int64), np.array([order == "dmy"]), order == "ymd", note)

    def apply(self, stamps: Stamps, lines: Integers) -> None:
        """Fill in the year, month and day of the cells that left them open."""
        rows = np.flatnonzero(~np.isnan(stamps.a))
        a, b, c = stamps.a[rows], stamps.b[rows], stamps.year[rows]
        if self.year_first:
            stamps.year[rows], stamps.month[rows], stamps.day[rows] = a, b, c
            return
        stretch = np.maximum(np.searchsorted(self.lines, lines[rows], "right") - 1, 0)
        day_first = self.day_first[stretch]
        stamps.day[rows], stamps.month[rows] = np.where(day_first, a, b), np.where(day_first, b, a)


def infer_order(blocks: Iterable[tuple[Stamps, Integers]], hint: str | None) -> DateOrder:
    """Weigh all the dates of a file. `hint` is the order that the heading gives, if any."""
    (a, b, c), lines, rows, dotted = _runs(blocks)
    if (c < 100).all() and (order := _year_first(a, b, c, lines, hint)):
        return order
    as_dmy, as_mdy = _days(full_year(c), b, a), _days(full_year(c), a, b)
    real = ~(np.isnan(as_dmy) & np.isnan(as_mdy))
    a, b, c, as_dmy, as_mdy = (x[real] for x in (a, b, c, as_dmy, as_mdy))
    lines = lines[real]
    proves_dmy, proves_mdy = np.isnan(as_mdy), np.isnan(as_dmy)
    open_ = ~proves_dmy & ~proves_mdy & (a != b)
    if not open_.any():
        return _changing(lines, proves_dmy, proves_dmy | proves_mdy)

    def refusal(index: int, why: str) -> InputError:
        example = f"{a[index]:02.0f}/{b[index]:02.0f}/{c[index]:02.0f}"
        cause = f"the date {example} can be day/month or month/day, and {why}"
        return InputError(cause, _REMEDY, line=int(lines[index]))

    steps = {
        True: np.diff(np.where(proves_mdy, as_mdy, as_dmy)),
        False: np.diff(np.where(proves_dmy, as_dmy, as_mdy)),
    }
    if not (proves_dmy | proves_mdy).any():
        if hint in ("dmy", "mdy"):
            return DateOrder.named(hint, f"Dates are {_NAMES[hint == 'dmy']}, as the heading says.")
        if dotted:
            note = "Dates with full stops were taken as day.month.year."
            return DateOrder.named("dmy", Assumption(f"{note} If they are not, add --date-format."))
        for day_first, step in steps.items():
            # Daily rows will not do: twelve days in a row look the same as twelve months.
            if len(step) >= 2 and rows >= 4 * len(step) and (np.abs(step) <= 1).all():
                note = f"Dates are {_NAMES[day_first]}: only then do the days follow one another."
                return DateOrder.named("dmy" if day_first else "mdy", note)
        raise refusal(int(np.argmax(open_)), "no other date settles it")
    orders, undecided = _by_neighbours(proves_dmy, proves_mdy, steps)
    if (undecided & open_).any():
        why = "the file uses both orders, in rows whose sequence does not settle it"
        raise refusal(int(np.argmax(undecided & open_)), why)
    return _changing(lines, orders, a != b)


def _runs(blocks: Iterable[tuple[Stamps, Integers]]) -> tuple[Floats, Integers, int, bool]:
    """The open dates without immediate repeats, their lines, the rows, and if all have dots."""
    dates, first_lines, rows, dotted = [], [], 0, True
    last = np.full((3, 1), np.nan)
    for stamps, lines in blocks:
        open_ = ~np.isnan(stamps.a)
        parts = np.stack([stamps.a[open_], stamps.b[open_], stamps.year[open_]])
        new = (np.diff(parts, prepend=last) != 0).any(axis=0)
        last = parts[:, -1:] if open_.any() else last
        dates.append(parts[:, new])
        first_lines.append(lines[open_][new])
        rows, dotted = rows + parts.shape[1], dotted and bool(stamps.dotted[open_].all())
    return np.concatenate(dates, axis=1), np.concatenate(first_lines), rows, dotted


def _days(year: Floats, month: Floats, day: Floats) -> Floats:
    return np.asarray(
        (from_parts(year, month, day) - np.datetime64(0, "D")) / np.timedelta64(1, "D")
    )


def _year_first(
    a: Floats, b: Floats, c: Floats, lines: Integers, hint: str | None
) -> DateOrder | None:
    """For dates such as 19-03-21, whose year could be at either end."""
    if np.isnan(_days(full_year(a), b, c)).mean() > 0.1 or hint in ("dmy", "mdy"):
        return None
    # The year is the part that changes least.
    first, last = np.count_nonzero(np.diff(a)), np.count_nonzero(np.diff(c))
    if hint == "ymd" or (a > 31).all() or (last > 2 * first + 1):
        return DateOrder.named("ymd", "Dates were read as year, month, day.")
    if max(first, np.count_nonzero(np.diff(b))) > last:
        return None
    raise InputError(
        f"the date {a[0]:02.0f}/{b[0]:02.0f}/{c[0]:02.0f} does not show which number is the year",
        "Add --date-format dmy, mdy or ymd.",
        line=int(lines[0]),
    )


def _by_neighbours(
    proves_dmy: Booleans, proves_mdy: Booleans, steps: dict[bool, Floats]
) -> tuple[Booleans, Booleans]:
    """Give each stretch of open dates an order, by the proven dates on either side of it.

    Returns which dates have the day first, and which could not be decided.
    """
    proven = proves_dmy | proves_mdy
    # Stretch n lies between proven dates n - 1 and n; a step belongs to the stretch it starts in.
    stretch = np.cumsum(proven)
    orders = proves_dmy[proven]
    before, after = np.append(orders[0], orders), np.append(orders, orders[-1])
    direction = 1 if np.count_nonzero(steps[True] > 0) >= np.count_nonzero(steps[True] < 0) else -1

    def count(mask: Booleans) -> Integers:
        return np.bincount(stretch[:-1], mask, len(before))

    enough = count(np.ones(len(stretch) - 1, bool)) >= 3
    unbroken = {k: enough & (count(step * direction != 1) == 0) for k, step in steps.items()}
    in_order = {k: count(step * direction < 0) == 0 for k, step in steps.items()}
    by_days = unbroken[True] != unbroken[False]
    by_order = (in_order[True] != in_order[False]) & (before != after)
    choice = np.select([by_days, by_order], [unbroken[True], in_order[True]], before)
    fits = np.where(choice, in_order[True], in_order[False])
    # A few stray dates in the other order are typing errors, and do not put the rest in doubt.
    usual = proves_dmy.sum() > proves_mdy.sum()
    rare = orders != usual
    stray = rare.mean() <= 0.02 and not (rare[1:] & rare[:-1]).any()
    if stray:
        choice = np.where(by_days | by_order, choice, usual)
    decided = by_days | by_order | stray | ((before == after) & fits)
    return np.where(proven, proves_dmy, choice[stretch]), ~proven & ~decided[stretch]


def _changing(lines: Integers, day_first: Booleans, telling: Booleans) -> DateOrder:
    if not telling.any():
        return DateOrder.named("dmy")
    lines, day_first = lines[telling], day_first[telling]
    starts = np.flatnonzero(np.diff(day_first, prepend=~day_first[0]))
    note = f"Dates are {_NAMES[bool(day_first[0])]}"
    if len(starts) == 1:
        note += ", as days above 12 show."
    else:
        note += f", but {_NAMES[not day_first[0]]} from line {lines[starts[1]]:,}"
        note += f", with {len(starts) - 1:,} changes in all" * (len(starts) > 2)
        note += ": days above 12 and the sequence of the rows show it."
    return DateOrder(lines[starts], day_first[starts], note=note)
