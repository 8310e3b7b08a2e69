"""Find the header of a table under titles and comments, with its rows of units."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice, zip_longest

from data_loaders.errors import InputError
from data_loaders.files import limits
from data_loaders.text.folding import fold, word_set
from data_loaders.text.headings import MEASURES, key_of, meaning_of
from data_loaders.text.units import unit_named
from data_loaders.text.zones import zone_in

MOST_ROWS = 2000
SAMPLE_ROWS = 60
COMMENT_MARKS = ("#", "//", "%", "!")
_STARTS_NUMBER = re.compile(r"[-+−]?[.,]?\d")
_VALUE = re.compile(
    r"[-+−]?[.,]?\d[\d\s.,:/+TZ年月日-]*$|.*\d:\d\d|\d\d?[- ]\w{3,}[- ]\d\d"
    r"|\(\d+[.,]\d+\)$|[NSEW] ?\d+[°., ] ?\d"  # a negative number in accounts, and a position
)
_DATE_OR_DECIMAL = re.compile(r"\d[:.]\d|\d([-/])\w+\1\d")
_TIME_ROLES = {"time", "year"}
_TIME_PARTS = {*_TIME_ROLES, "month", "day", "hour", "minute", "second"}
_MAIN = {"wave_height", "wind_speed"}
_SINCE = re.compile(r"(day|hour|minute|second)s since \d")
_STATISTICS = word_set(
    "mean, average, avg, significant, sig, max, maximum, min, minimum, gust, std, sd, count"
)


@dataclass(frozen=True)
class Header:
    """Where a table starts. Positions count the rows given, from 0.

    Attributes
    ----------
    score
        Higher for a more convincing header: for choosing between separators and encodings.
    """

    headings: list[str]
    first: int
    body: int
    sample: list[list[str]]
    score: tuple[int, ...]


def is_comment(row: list[str]) -> bool:
    return bool(row) and row[0].startswith(COMMENT_MARKS)


def _is_data(row: list[str]) -> bool:
    values = len(list(islice(filter(_VALUE.match, row[:200]), 2)))
    if not values or (values == 1 and sum(map(bool, row)) == 1):
        return False
    if " since " in (text := "\n".join(row[:200])) and _SINCE.search(text):
        return False
    # Stations can be numbers, as in "time, 46001, 46002".
    first = list(islice(filter(None, row), 2))
    names = (cell for cell in first if len(cell) > 3 and not _VALUE.match(cell))
    timed = any(meaning_of(cell).role in _TIME_ROLES for cell in names)
    if timed and len(first) > 1 and all(meaning_of(cell).role for cell in first):
        return False  # a header, with someone's sums beside it
    return not timed or any(map(_DATE_OR_DECIMAL.search, filter(_STARTS_NUMBER.match, row[:200])))


def find_header(rows: Iterable[list[str]], named: Mapping[str, str]) -> Header | None:
    """The most convincing header that has data under it. Cells must be stripped.

    `named` holds the user's headings, which count as recognised.
    """
    seen: list[list[str]] = []
    data: list[int] = []
    candidates: list[int] = []
    for index, row in enumerate(islice(rows, MOST_ROWS)):
        check_width(len(row))
        seen.append(row)
        if _is_data(row) and not (is_comment(row) and not _STARTS_NUMBER.match(row[0][1:2])):
            data.append(index)
            if len(data) >= SAMPLE_ROWS + 40:
                break
        elif sum(map(bool, row)) > 1 or (len(row) > 1 and row[1]):
            candidates.append(index)
    wanted = {key_of(heading) for heading in named.values() if heading}
    candidates = [i for i in candidates if not (i and _is_units_under(seen[i - 1], seen[i]))]
    headers = [_header_at(seen, index, data, wanted) for index in candidates]
    best = max(headers, key=lambda header: header.score, default=None)
    if data and named and all(heading.isdigit() or not heading for heading in named.values()):
        width = len(seen[data[0]])
        if best is None or best.body > data[0] or not best.score[1]:
            sample = [_fitted(seen[index], width) for index in data[:SAMPLE_ROWS]]
            return Header([""] * width, data[0], data[0], sample, (1, 1, 0, width))
    return best


def check_width(width: int) -> None:
    if width > limits.COLUMNS:
        raise InputError(
            f"the table has {width:,} columns, over the limit of {limits.COLUMNS:,}",
            "Keep only the columns that you need.",
        )


def _header_at(rows: list[list[str]], index: int, data: list[int], wanted: set[str]) -> Header:
    headings = _uncommented(rows[index])
    first, body = index, index + 1
    above = _uncommented(rows[index - 1]) if index else []
    if index - 1 in data and (index - 2 in data or not _repeats_measures(headings)):
        above = []
    if sum(map(bool, above)) > 1 and len(above) <= len(headings):
        joined = _joined(above, headings)
        if recognised(joined, wanted) > recognised(headings, wanted) or _repeats_measures(headings):
            headings, first = joined, index - 1
    # Under the header: units, rules, comments and blank rows, none of which holds a value.
    while body < len(rows) and body <= index + 12 and not _holds_values(rows[body]):
        units = _uncommented(rows[body])
        if body == index + 1 and _is_statistics(units, headings):
            headings = _joined(headings, units)
        elif _is_units(units, len(headings)):
            pairs = zip_longest(headings, units[: len(headings)], fillvalue="")
            headings = [f"{name} ({unit.strip('()[]')})" if unit else name for name, unit in pairs]
        body += 1
    below = [rows[i] for i in data if i >= body and not is_comment(rows[i])][:SAMPLE_ROWS]
    below = below or [rows[i] for i in data if i >= body][:SAMPLE_ROWS]
    follows = any(body <= i <= body + 5 for i in data)
    least = max(main_width(headings), 3 * (len(headings) > 1))
    fits = sum(_filled(row) <= len(headings) and least <= len(row) + 1 for row in below)
    roles = recognised(headings, wanted)
    timed = any(meaning_of(heading).role in _TIME_ROLES for heading in headings[:200])
    score = (
        int(roles > 0 and (follows or not data)),
        int((2 * fits > len(below) and follows) or not data),
        roles + timed + 4 * _is_complete(headings),
        -index,
    )
    return Header(headings, first, body, below, score)


def main_width(headings: list[str]) -> int:
    """The width without a last column of remarks that an empty heading sets apart."""
    apart = len(headings) > 3 and not headings[-2] and meaning_of(headings[-1]).role is None
    return len(headings) - 2 * apart


def _is_complete(headings: list[str]) -> bool:
    roles = {meaning_of(heading).role for heading in headings[:200]}
    return bool(roles & _TIME_ROLES and roles & _MAIN)


def _is_units_under(above: list[str], row: list[str]) -> bool:
    """Whether `row` only gives the units of a header above it."""
    cells = list(filter(None, _uncommented(row[:200])))
    units = sum(bool(unit_named(cell)) or meaning_of(cell).role in _TIME_PARTS for cell in cells)
    has_measures = any(meaning_of(cell).role in _MAIN for cell in cells)
    return 2 * units > len(cells) and not has_measures and all(above) and _is_complete(above)


def _is_statistics(row: list[str], headings: list[str]) -> bool:
    """Whether a row such as "Max, Mean" divides the headings above it."""
    divided = len(set(filter(None, headings))) < len(headings) or len(row) > len(headings)
    return divided and sum(fold(cell) in _STATISTICS for cell in row) > 1


def _filled(row: list[str]) -> int:
    return next((len(row) - n for n, cell in enumerate(reversed(row)) if cell), 0)


def _fitted(row: list[str], width: int) -> list[str]:
    return (row + [""] * width)[:width]


def fitted_sample(header: Header) -> list[list[str]]:
    """The header's sample rows, cut or padded to its width."""
    return [_fitted(row, len(header.headings)) for row in header.sample]


def _uncommented(row: list[str]) -> list[str]:
    cells = [" ".join(cell.split()) for cell in row]
    return [cells[0].lstrip("#/%! "), *cells[1:]] if is_comment(cells) else cells


def _holds_values(row: list[str]) -> bool:
    if is_comment(row) and not _is_data(row):
        return False
    return any(_STARTS_NUMBER.match(cell) and not unit_named(cell) for cell in row) or _is_data(row)


def _is_units(row: list[str], width: int) -> bool:
    def tells(cell: str) -> bool:
        return bool(unit_named(cell) or zone_in(cell) or re.search("yy|since", fold(cell)))

    return (len(row) > 1 or width == 1) and any(tells(cell) for cell in row if 0 < len(cell) < 40)


def recognised(headings: list[str], wanted: set[str]) -> int:
    """How much of a header is understood."""
    # Words of a title that happen to be known count for less than headings that are.
    meanings = [meaning_of(heading) for heading in headings[:500] if heading]
    exact = {meaning.role for meaning in meanings if meaning.role and not meaning.rest}
    loose = {meaning.role for meaning in meanings if meaning.role} - exact
    named = wanted & {key_of(heading) for heading in headings} if wanted else ()
    with_unit = {meaning.role for meaning in meanings if meaning.role in MEASURES and meaning.unit}
    return 2 * len(exact) + len(loose) + len(with_unit) + 3 * len(named)


def _repeats_measures(headings: list[str]) -> bool:
    measures = [heading for heading in headings if meaning_of(heading).role in MEASURES]
    return len(set(measures)) < len(measures)


def _joined(above: list[str], headings: list[str]) -> list[str]:
    """Put the row above, such as stations over quantities, in front of each heading."""
    joined, group = [], ""
    for upper, lower in zip_longest(above, headings, fillvalue=""):
        group = upper or group
        is_part = len(lower) > 1 and meaning_of(lower).role in _TIME_PARTS
        if is_part and lower.lower() in ("min", "sec"):
            is_part = meaning_of(group).role not in MEASURES
        if not lower or is_part or meaning_of(lower).role in _TIME_ROLES:
            joined.append(lower or upper)
        else:
            joined.append(f"{group} {lower}".strip())
    return joined
