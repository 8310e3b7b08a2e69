"""Which columns hold the time."""

import re
from collections.abc import Callable, Mapping

import pyarrow as pa

from data_loaders.text.cells import Sheet
from data_loaders.text.headings import Meaning
from data_loaders.text.stamps import is_date, take_apart
from data_loaders.text.zones import UNCLEAR, zone_in, zone_named
from data_loaders.wording import Assumption

_CLOCK = re.compile(
    r"'?\d\d?([:.h]\d\d.{0,16}| ?[ap]m)|\d{1,4}[zZ]?|0[.,]\d+",
    re.I,
)
_DAY_ZERO = re.compile(r"(1899-12-3[01]|1900-01-0[01])[ T]")
_HHMMSS = re.compile(r"([01]?\d|2[0-3])[0-5]\d[0-5]\d")
_HALF = re.compile(r"[ap]\.?m\.?", re.I)
_COMPACT = re.compile(r"(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d([0-5]\d){0,2}")
_BOOKKEEPING = re.compile(
    "creat|updat|modif|issue|receiv|process|insert|upload|download|depart|arriv|(?<![a-z])et[ad]",
    re.I,
)
_ISO_PAST_MIDNIGHT = re.compile(r"\d{4}-\d\d-\d\d[ T](?!00:00)([01]\d|2[0-3]):[0-5]\d(?!.*[AaPp])")
_FOLLOWS = {"minute": "hour", "second": "minute"}
_PARTS = ("year", "month", "day", "day_of_year", "hour", "minute", "second")


def time_columns(
    sheet: Sheet, free: Mapping[int, Meaning], named: Mapping[str, int], notes: list[str]
) -> dict[str, int]:
    """The positions of ``time`` (a date, with or without more), ``clock``, ``zone`` and parts.

    Empty if there is no date. `named` holds the user's columns, and `free` all the others.
    """
    parts = _parts(free) | {name: named[name] for name in _PARTS if name in named}
    if not named and (packed := _packed(free)):
        return packed
    candidates = sorted(
        (i for i, m in free.items() if m.role == "time" or _is_zoned_date(sheet, i, m)),
        key=lambda i: _rank(sheet, free, i),
    )
    clocks = [i for i in candidates if _mostly(sheet, i, _is_clock) or _is_hhmmss(sheet, i)]
    dates = [i for i in candidates if i not in clocks and sheet.examples(i)]
    date, clock = named.get("date"), named.get("clock")
    if "time" in named:
        is_clock = _mostly(sheet, named["time"], _is_clock) and (dates or "year" in parts)
        if date is not None or is_clock:
            clock = named["time"]
        else:
            date = named["time"]
    has_parts = {"year", "month", "day"} <= set(parts) or {"year", "day_of_year"} <= set(parts)
    if date is None and "year" not in named:
        dated = [i for i in dates if _mostly(sheet, i, is_date)]
        sure = [i for i in dated if not free[i].rest]
        # A column of dates under a heading that we do not know, or under none.
        unnamed = [
            i
            for i, m in free.items()
            if m.role in (None, "day") and _mostly(sheet, i, _is_written_date)
        ]
        unnamed.sort(key=lambda i: bool(_BOOKKEEPING.search(sheet.headings[i])))
        use_parts = has_parts and parts.get("day") not in unnamed
        # Beside a year, month and day, a "date of calculation" is some other date.
        date = next(iter(sure if use_parts else sure or dated or unnamed or dates), None)
        if date is None and "year" not in parts and candidates:
            date = candidates[0]
    if date is not None:
        found = {"time": date}
        if clock is None and "hour" not in named and _has_clock(sheet.examples(date)):
            return found | _half(sheet, found) | _zone(sheet, free, found, notes)
    elif "year" in parts and ({"month", "day_of_year"} & set(parts) or "year" in named):
        by_month = "day" in parts or "day_of_year" not in parts
        kept = ("year", "month", "day") if by_month else ("year", "day_of_year")
        found = {name: parts[name] for name in kept if name in parts}
    else:
        return {}
    if clock is None and "hour" not in named:
        clock = _clock_for(sheet, free, [i for i in clocks if i != date], date, "hour" in parts)
    if clock is not None:
        found["clock"] = clock
    elif "hour" in parts:
        found |= {name: parts[name] for name in ("hour", "minute", "second") if name in parts}
    elif unused := [sheet.headings[i] for i in candidates if i != date and not free[i].rest]:
        notes.append(
            f"No time of day was read from {unused[0]}. "
            "If it holds one, add --column clock=HEADING."
        )
    return found | _half(sheet, found) | _zone(sheet, free, found, notes)


def _half(sheet: Sheet, found: Mapping[str, int]) -> dict[str, int]:
    """AM or PM in a column of its own, after the time."""
    index = max(found.values(), default=0) + 1
    is_half = index < len(sheet.headings) and _mostly(sheet, index, _HALF.fullmatch)
    return {"half": index} if is_half else {}


def _packed(free: Mapping[int, Meaning]) -> dict[str, int]:
    """A time in two numbers, CCYYMM and DDHHmm, as hindcasts give it."""
    found = {str(m.role): i for i, m in free.items() if m.role in ("year_month", "day_time")}
    return found if len(found) == 2 else {}


def _is_zoned_date(sheet: Sheet, index: int, meaning: Meaning) -> bool:
    return (
        not meaning.role and bool(zone_in(sheet.headings[index])) and _mostly(sheet, index, is_date)
    )


def _mostly(sheet: Sheet, index: int, test: Callable[[str], object]) -> bool:
    cells = sheet.examples(index)
    return 2 * sum(bool(test(cell)) for cell in cells) > len(cells)


def _is_clock(cell: str) -> bool:
    # Spreadsheets put day zero before a bare time.
    return bool(_DAY_ZERO.match(cell) or (_CLOCK.fullmatch(cell) and not is_date(cell)))


def _has_clock(dates: list[str]) -> bool:
    """Whether dates give a time of day other than the midnight that spreadsheets add."""
    if any(map(_ISO_PAST_MIDNIGHT.match, dates)):  # the usual case, without parsing them all
        return True
    counted = any(re.fullmatch(r"\d{9,}|\d+[.,]\d*[1-9]\d*", date) for date in dates)
    return counted or bool((take_apart(pa.array(dates, pa.string())).seconds > 0).any())


def _is_written_date(cell: str) -> bool:
    if cell.isdigit():
        return bool(_COMPACT.fullmatch(cell))
    return len(cell) >= 8 and is_date(cell)


def _is_hhmmss(sheet: Sheet, index: int) -> bool:
    after_date = index > 0 and any(map(is_date, sheet.examples(index - 1)))
    return after_date and _mostly(sheet, index, _HHMMSS.fullmatch)


def _rank(sheet: Sheet, free: Mapping[int, Meaning], index: int) -> tuple[int, bool, bool, int]:
    heading = sheet.headings[index]
    unclear = bool(UNCLEAR.search(heading))
    other = bool(free[index].rest) + bool(_BOOKKEEPING.search(heading))
    return other, zone_in(heading) is None, unclear, free[index].rank


def _clock_for(
    sheet: Sheet, free: Mapping[int, Meaning], clocks: list[int], date: int | None, has_hour: bool
) -> int | None:
    if not clocks and not has_hour and date is not None and date + 1 in free:
        looks_like = _mostly(sheet, date + 1, re.compile(r"\d\d?:\d\d.*").fullmatch)
        return date + 1 if looks_like else None
    if has_hour:
        clocks = [index for index in clocks if not free[index].rest]
    # A local date must not be given the time of day in UTC.
    if date is not None and len(clocks) > 1:
        zone = zone_in(sheet.headings[date])
        clocks.sort(
            key=lambda i: (zone_in(sheet.headings[i]) != zone, bool(free[i].rest), abs(i - date))
        )
    return clocks[0] if clocks else None


def _parts(free: Mapping[int, Meaning]) -> dict[str, int]:
    parts: dict[str, int] = {}
    for index, meaning in free.items():
        role = meaning.role
        # MM and mm: the one after the hour is the minute.
        if role == "month" and "month" in parts and parts.get("hour") == index - 1:
            role = "minute"
        if role in _FOLLOWS and parts.get(_FOLLOWS[role]) != index - 1:
            continue
        if role in _PARTS:
            parts.setdefault(role, index)
    return parts


def _zone(
    sheet: Sheet, free: Mapping[int, Meaning], found: Mapping[str, int], notes: list[str]
) -> dict[str, int]:
    is_stated = zone_in(" ".join(sheet.headings[index] for index in found.values()))
    for index, meaning in free.items():
        cells = sheet.examples(index)
        if meaning.role == "zone" or sheet.headings[index].lower() == "tz":
            # An offset written as in ISO 8601 belongs to the time beside it.
            written = r"[A-Za-z].*" + ("" if is_stated else r"|[-+]\d\d:?\d\d")
            if cells and all(re.fullmatch(written, c) and zone_named(c) for c in cells):
                return {"zone": index}
            if meaning.role == "zone":
                # A bare offset may be the ship's zone, beside times that are in UTC already.
                note = f"The column {sheet.headings[index]} was not applied to the times."
                notes.append(note if is_stated else Assumption(note))
    return {}
