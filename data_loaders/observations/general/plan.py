"""Decide which column is which, or say what is in doubt."""

import difflib
import re
import shlex
from dataclasses import dataclass, field, replace
from statistics import median

from data_loaders.errors import InputError, NotObservations
from data_loaders.observations.general.columns import LEFT_OUT, MAIN, Measure, with_units
from data_loaders.observations.general.context import meanings_of
from data_loaders.observations.general.unread import unread_notes
from data_loaders.observations.table import LABEL_NAMES
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Sheet
from data_loaders.text.degrees import POSITION_PAIR
from data_loaders.text.folding import fold, listed, quoted, word_set, words
from data_loaders.text.headings import MEASURES, Meaning, key_of, meaning_of
from data_loaders.text.numbers import MISSING_TEXT
from data_loaders.text.stamps import is_date
from data_loaders.text.time_columns import time_columns
from data_loaders.text.units import EXAMPLES
from data_loaders.text.vocabulary import STATISTIC_WORDS, UNRELATED_WORDS, VERSION_WORDS
from data_loaders.wording import Assumption

_HELPERS = ("lat_side", "lon_side", "lat_minutes", "lon_minutes", "distance")


@dataclass
class Plan:
    """Positions in the table: of the numbers, the time's parts, and text and helper columns."""

    numbers: list[Measure]
    time: dict[str, int]
    others: dict[str, int]
    flags: dict[int, str]
    notes: list[str] = field(default_factory=list)

    def positions(self) -> list[int]:
        used = [*self.time.values(), *self.others.values(), *self.flags]
        used += [column.unit_index for column in self.numbers if column.unit_index]
        return sorted({*used, *(column.index for column in self.numbers)})


def make_plan(sheet: Sheet, options: ReadingOptions) -> Plan:
    """Read the header with the user's options. Raises if something that matters is in doubt."""
    meanings = meanings_of(sheet)
    named = {
        name: _positions(sheet, name, heading)
        for name, heading in options.columns.items()
        if heading.lower() not in LEFT_OUT or heading in filter(None, sheet.headings)
    }
    taken = {index for indices in named.values() for index in indices if len(indices) == 1}
    free = {
        index: meaning
        for index, meaning in enumerate(meanings)
        if index not in taken and meaning.role not in set(options.columns) - {"time"}
    }
    notes: list[str] = []
    time = time_columns(sheet, free, {name: found[0] for name, found in named.items()}, notes)
    if not time:
        wanted = (*MAIN, "lat") if options.of_tracks else MAIN
        has_measures = any(meaning.role in wanted for meaning in meanings)
        raise (InputError if has_measures and sheet.sample else NotObservations)(
            f"no date was found among the columns {listed(sheet.headings)}",
            "Add --column time=HEADING, or --column year=HEADING with month, day and hour.",
        )
    free = {index: meaning for index, meaning in free.items() if index not in time.values()}
    others = _other_columns(sheet, free, named)
    spare = [i for i in free if i not in others.values() and free[i].role not in MEASURES]
    numbers = _named_numbers(sheet, meanings, named, spare)
    numbers += _recognised_numbers(sheet, free, options, "platform" in others, notes)
    if options.of_tracks:
        _require_positions(sheet, numbers)
    elif not any(column.name in MAIN for column in numbers):
        numbers += _station_columns(sheet, spare, options, others, numbers)
    numbers = with_units(sheet, numbers, options, notes)
    if stations := list(dict.fromkeys(column.station for column in numbers if column.station)):
        others.pop("platform", None)
        notes.append(
            f"The table has columns for each of {len(stations)} stations ({listed(stations, 12)}), "
            "so each of its rows counts once for every station."
        )
    if "time" in time and not {"time", "date"} & set(named):
        _check_one_time_column(sheet, time["time"], numbers)
    used = {*others.values(), *(column.index for column in numbers)}
    unread = [sheet.headings[i] for i, m in free.items() if i not in used and m.role is None]
    declined = {name for name in options.columns if name not in named}
    notes += unread_notes(unread, {column.name for column in numbers} | declined)
    flags = {index: meaning.rest for index, meaning in free.items() if meaning.role == "flag"}
    return Plan(numbers, time, others, flags, notes)


def _require_positions(sheet: Sheet, numbers: list[Measure]) -> None:
    if not {"lat", "lon"} <= {column.name for column in numbers}:
        raise NotObservations(
            f"no position was recognised among the columns {listed(sheet.headings)}",
            "Add --column lat=HEADING --column lon=HEADING.",
        )


def _check_one_time_column(sheet: Sheet, time: int, numbers: list[Measure]) -> None:
    """Tables pasted side by side each have their own times."""
    measured = [column for column in numbers if column.name in MAIN]
    for index in range(time + 1, max((column.index for column in measured), default=0)):
        if (
            any(time < column.index < index for column in measured)
            and key_of(sheet.headings[index]).rstrip("0123456789") == key_of(sheet.headings[time])
            and any(row[index] not in ("", row[time]) for row in sheet.sample)
            and all(map(is_date, sheet.examples(index)[:5]))
        ):
            raise InputError(
                f"columns {time + 1} and {index + 1} hold different times, as if two tables "
                "stood side by side",
                "Put each table in a file or sheet of its own. If the first times hold for all "
                f"columns, add --column time={time + 1}.",
            )


def _positions(sheet: Sheet, name: str, heading: str) -> list[int]:
    """Where the user's heading is: by its text or number; none for ``*``; several for a list."""
    bare = [re.sub(r"\s*[(\[].*", "", each) for each in sheet.headings]
    for same in (str, fold, key_of):
        for candidates in (sheet.headings, bare):
            found = [n for n, each in enumerate(candidates) if each and same(each) == same(heading)]
            if len(found) > 1:
                raise InputError(
                    f"{len(found)} columns are headed {quoted(heading)}",
                    f"Give the number of the one to read: --column {name}={found[0] + 1}.",
                )
            if found:
                return found
    if heading.isdecimal() and 1 <= int(heading) <= len(sheet.headings):
        return [int(heading) - 1]
    if name in MEASURES and heading == "*":
        return [-1, -1]
    if name in MEASURES and "," in heading:
        return [
            index for part in heading.split(",") for index in _positions(sheet, name, part.strip())
        ]
    near = difflib.get_close_matches(heading, sheet.headings, 1)
    raise InputError(
        f"there is no column {quoted(heading)} for --column {name}",
        (f"Did you mean {quoted(near[0])}? " if near else "")
        + f"The columns are: {listed(sheet.headings)}.",
    )


def _other_columns(
    sheet: Sheet, free: dict[int, Meaning], named: dict[str, list[int]]
) -> dict[str, int]:
    others = {name: named[name][0] for name in ("platform", *LABEL_NAMES) if name in named}
    # In AIS only the MMSI comes with every position.
    keys = {key_of(sheet.headings[index]): index for index in free}
    if (mmsi := keys.get("mmsi")) is not None and sheet.examples(mmsi):
        others.setdefault("platform", mmsi)
    for index, meaning in sorted(
        free.items(), key=lambda item: (item[1].role == "label", item[1].rank)
    ):
        examples, role = sheet.examples(index), meaning.role
        if role == "label":
            # An "id" that differs in every row numbers the rows.
            role = "platform" if len(set(examples)) < len(examples) else None
        if not examples and key_of(sheet.headings[index]) == "station":
            continue  # ERDDAP leaves it blank in the file of one station
        if role in LABEL_NAMES and not {fold(cell) for cell in examples} <= set(LABEL_NAMES[role]):
            continue
        if role in ("platform", *LABEL_NAMES, *_HELPERS):
            others.setdefault(role, index)
    return others


def _named_numbers(
    sheet: Sheet, meanings: list[Meaning], named: dict[str, list[int]], spare: list[int]
) -> list[Measure]:
    numbers = []
    for name, indices in named.items():
        if name not in MEASURES:
            continue
        wide = len(indices) > 1
        for index in [i for i in spare if sheet.headings[i]] if -1 in indices else indices:
            meaning = meanings[index]
            if meaning.role != name:
                meaning = replace(meaning, customary=False, period_kind=None)
            numbers.append(Measure(name, index, meaning, _station(sheet, index) if wide else None))
    return numbers


def _station(sheet: Sheet, index: int) -> str:
    heading = sheet.headings[index]
    return re.sub(r"\s*[(\[][^(\[]*$", "", heading) if meaning_of(heading).unit else heading


def _recognised_numbers(
    sheet: Sheet,
    free: dict[int, Meaning],
    options: ReadingOptions,
    has_platform: bool,
    notes: list[str],
) -> list[Measure]:
    def rank(column: Measure) -> int:
        wanted = options.period_kind and column.meaning.period_kind == options.period_kind
        in_degrees = column.name.endswith("direction") and column.meaning.unit
        return 2 * (column.meaning.rank - 100 * bool(wanted)) - bool(in_degrees)

    found = [Measure(m.role, index, m) for index, m in free.items() if m.role in MEASURES]
    found += [
        Measure(name, index, meaning)
        for index, meaning in free.items()
        if meaning.role == "position" and any(map(POSITION_PAIR.match, sheet.examples(index)))
        for name in ("lat", "lon")
        if name not in options.columns
    ]
    by_name: dict[str, list[Measure]] = {}
    for column in sorted(found, key=rank):
        by_name.setdefault(column.name, []).append(column)
    stations: dict[str, None] = {}
    for name in MAIN:
        rests = [column.meaning.rest for column in by_name.get(name, [])]
        at_heights = any(re.fullmatch(r"\d{1,3} ?m", rest) for rest in rests)
        versions = any(fold(w) in word_set(VERSION_WORDS) for rest in rests for w in words(rest))
        one_station = has_platform or at_heights or versions
        if len(set(rests)) == len(rests) > 1 and all(rests) and not one_station:
            stations |= dict.fromkeys(rests)
    numbers = []
    for name, columns in by_name.items():
        if own := [column for column in columns if column.meaning.rest in stations]:
            best = {column.meaning.rest: column for column in reversed(own)}
            numbers += [replace(best[s], station=s) for s in stations if s in best]
            continue
        tied = [column for column in columns if rank(column) == rank(columns[0])]
        same = len({replace(column.meaning, unit=None) for column in tied}) == 1
        in_other_units = same and len({column.meaning.unit for column in tied}) == len(tied)
        headings = [sheet.headings[column.index] for column in columns]
        if len(tied) > 1 and name in MAIN and not in_other_units:
            choice = tied[0].index + 1 if headings[0] == headings[1] else shlex.quote(headings[0])
            raise InputError(
                f"{name} could be any of the columns {listed(headings[: len(tied)])}",
                f"Choose one, as in --column {name}={choice}.",
            )
        if len(columns) > 1 and name not in ("lat", "lon"):
            numbers.append(_preferred(sheet, columns, notes))
        else:
            numbers.append(columns[0])
    return numbers


def _preferred(sheet: Sheet, columns: list[Measure], notes: list[str]) -> Measure:
    """The first of one quantity's columns, unless it begins blank and its equal does not."""
    best = columns[0]
    equals = [c for c in columns if c.meaning.rest == best.meaning.rest]
    filled = {
        column: {n for n, row in enumerate(sheet.sample) if re.search(r"\d", row[column.index])}
        for column in equals
    }
    # Not for periods, where one of another kind is no substitute.
    is_open = best.name in MAIN and not filled[best]
    chosen = next((column for column in equals if is_open and filled[column]), best)
    others = [sheet.headings[column.index] for column in columns if column != chosen]
    heading = sheet.headings[chosen.index]
    note = f"{best.name} was read from {heading}, and not from {listed(others, 5)}."
    if any(len(rows - filled[best]) > 0.25 * len(sheet.sample) for rows in filled.values()):
        note = Assumption(
            f"{note} They are not filled in the same rows; to choose, add --column "
            f"{best.name}=HEADING."
        )
    notes.append(note)
    return chosen


def _station_columns(
    sheet: Sheet,
    spare: list[int],
    options: ReadingOptions,
    others: dict[str, int],
    numbers: list[Measure],
) -> list[Measure]:
    """A column for each station, with the quantity given by --unit or by the title."""
    spare = [index for index in spare if sheet.headings[index]]
    sizes = [_typical(sheet.examples(index)) for index in spare]
    known = [size for size in sizes if size]
    alike = len(known) > 1 and None not in sizes and max(known) < 6 * min(known)
    alike = (
        alike
        and "platform" not in others
        and len({meaning_of(sheet.headings[i]).unit for i in spare}) == 1
    )
    unrelated = word_set(f"{UNRELATED_WORDS}, {STATISTIC_WORDS}, {VERSION_WORDS}")
    alike = alike and not any(fold(w) in unrelated for i in spare for w in words(sheet.headings[i]))
    titled = [m for line in sheet.preamble if (m := meaning_of(line.strip(',;\t" '))).role in MAIN]
    wanted = [name for name in MAIN if name in options.units] or [str(m.role) for m in titled]
    if alike and len(set(wanted)) == 1:
        unit = meaning_of(sheet.headings[spare[0]]).unit or next((m.unit for m in titled), None)
        return [Measure(wanted[0], i, Meaning(unit=unit), _station(sheet, i)) for i in spare]
    if any(column.name not in ("lat", "lon") and column.meaning.rank == 0 for column in numbers):
        return []
    remedy = "Name one with --column wave_height=HEADING --unit wave_height=UNIT "
    remedy += f"({EXAMPLES['length']})."
    if alike:
        remedy += " If each column is a station, give only the unit, as in --unit wind_speed=kn."
    raise (InputError if alike else NotObservations)(
        f"no wave height or wind speed was recognised among the columns {listed(sheet.headings)}",
        remedy,
    )


def _typical(cells: list[str]) -> float | None:
    """The middle of a column's positive numbers: 0 if there is none, None if it holds text."""
    present = [cell.replace(",", ".") for cell in cells if not MISSING_TEXT.fullmatch(fold(cell))]
    values = [float(cell) for cell in present if re.fullmatch(r"-?\d+\.?\d*", cell)]
    if 2 * len(values) < len(present):
        return None
    return median([value for value in values if 0 < value < 99] or [0])
