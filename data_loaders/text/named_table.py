"""A table whose columns are found by their headings, held whole: a track, a shoreline, a fetch."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.options import TIME_PARTS, ReadingOptions
from data_loaders.text.cells import Cells, Sheet, as_text, matching
from data_loaders.text.columnar import frame_sheet, is_parquet, parquet_sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.folding import fold, listed, quoted
from data_loaders.text.headings import meaning_of
from data_loaders.text.measures import MeasureReader, missing_codes, style_of
from data_loaders.text.numbers import MISSING_TEXT, NO_NAME
from data_loaders.text.time_columns import time_columns
from data_loaders.text.timing import TimeReader
from data_loaders.text.units import HECTOPASCALS, KILOMETRES, SI
from data_loaders.text.workbook import is_workbook, only_sheet, table_in, workbook_rows
from seastate.arrays import Booleans, Floats

MOST_ROWS = 50_000_000
POSITION = {"lat": ("lat", "latitude"), "lon": ("lon", "long", "lng", "longitude")}
_ANGLE_UNITS = re.compile(r"(deg|degrees?)?(n|e|t|north|east|true)?")
_TOTAL = r"(?i)^\s*(totals?|sum|mean|average):?\s*$"
_REMARK = re.compile(r"[^\W\d]{3}\W* \D{3}|^\W+$")
_CORRECT = "Correct or remove the row."


@dataclass(frozen=True)
class TableKind:
    """What a kind of table holds.

    ``names`` gives the headings of each of our columns, in order of preference; the header has
    to hold one of the sets in ``needs``. ``example`` is a header for messages.
    """

    names: Mapping[str, Sequence[str]]
    needs: Sequence[Sequence[str]]
    example: str
    timed: bool = False

    def columns_in(self, sheet: Sheet, given: Mapping[str, str]) -> dict[str, dict[int, str]]:
        """For each name, the positions of the columns that may hold it, with their units."""
        return {
            name: (name in POSITION and name not in given and _by_meaning(sheet, name))
            or _by_alias(sheet.headings, aliases, given.get(name))
            for name, aliases in self.names.items()
        }

    def fits(self, found: Mapping[str, dict[int, str]]) -> bool:
        return any(all(found[name] for name in needed) for needed in self.needs)


class NamedTable:
    """The wanted columns of a text file, a workbook, Parquet or a DataFrame.

    Attributes
    ----------
    lines
        The line of each row. Repeated headers and rows of totals are left out.
    time
        In UTC, NaT where unreadable; None if the table has no dates.
    notes, time_notes
        On which columns were read, and on what was assumed of the times.
    """

    def __init__(
        self, table: Source | pd.DataFrame, kind: TableKind, options: ReadingOptions
    ) -> None:
        self._kind, self._options = kind, options
        self._sheet = sheet = _sheet_of(table, kind, options)
        self._found = kind.columns_in(sheet, options.columns)
        if not kind.fits(self._found):
            wanted = ", or ".join(" and ".join(needed) for needed in kind.needs)
            raise self.header_error(f"the columns {listed(sheet.headings)} lack {wanted}")
        self._style = style_of(sheet, options)
        roles = enumerate(str(meaning_of(heading).role) for heading in sheet.headings)
        self._parts = {role: index for index, role in roles if role[:4] in ("lat_", "lon_")}
        self.notes: list[str] = []
        taken = [index for found in self._found.values() for index in found]
        timing = self._time_columns(taken) if kind.timed else {}
        self._cells = _whole(sheet, sorted({0, *taken, *self._parts.values(), *timing.values()}))
        self.lines, self.time, self.time_notes = self._cells.lines, None, []
        first, named = (as_text(self._cells.columns[index]) for index in (0, min(taken)))
        heading = re.escape(re.sub(r" \(.*\)$", "", sheet.headings[min(taken)]))
        self.keep(~matching(first, _TOTAL) & ~matching(named, rf"^\s*{heading}( ?\(.*\))?\s*$"))
        if not len(self.lines):
            raise self.header_error("the table has no rows under its header")
        if timing:
            clock = TimeReader(sheet, timing, options)
            ships = self.labels("platform") if "platform" in self else None
            self.time = clock.read(self._cells, ships)[0]
            self.time_notes = list(filter(None, clock.notes))

    def __contains__(self, name: str) -> bool:
        return any(map(self._count, self._found.get(name, ())))

    def keep(self, rows: Booleans) -> None:
        """Leave out all other rows."""
        if not rows.all():
            self._cells = self._cells.select(rows)
            self.lines, self.time = self.lines[rows], None if self.time is None else self.time[rows]

    def heading(self, name: str) -> str:
        return self._sheet.headings[self._index(name)]

    def labels(self, name: str) -> pd.Categorical:
        """A column of names. A blank cell takes the name above it, or else the first."""
        texts = pc.utf8_trim_whitespace(as_text(self._cells.columns[self._index(name)]))
        blank = [*NO_NAME, *missing_codes(name, self._sheet, self._options)]
        coded = pc.if_else(pc.is_in(texts, pa.array(blank)), None, texts).dictionary_encode()
        codes = pc.fill_null_backward(pc.fill_null_forward(coded.indices)).fill_null(0)
        names = pd.Series(coded.dictionary.to_pylist() or [""])
        spelling, _ = pd.factorize(names.map(fold))  # Vera and VERA are one
        first_spelt = names.groupby(spelling).first()
        return pd.Categorical.from_codes(spelling[codes.to_numpy()], first_spelt)

    def in_unit(self, name: str, factors: Mapping[str, float], default: str = "") -> Floats:
        """A column's numbers in the first unit of ``factors``; NaN where missing."""
        index = self._index(name)
        if (unit := self._found[name][index] or default) not in factors:
            raise self.header_error(f"the column {self.heading(name)} states no unit that fits it")
        values, unreadable = self._style.read(
            self._cells.columns[index],
            self.lines,
            thousands=True if factors[unit] <= 0.01 else None,
            codes=missing_codes(name, self._sheet, self._options),
            words=lambda _, number, rest: number if _key(rest) == unit else None,
        )
        return self._readable(index, values, unreadable) * factors[unit]

    def angles(self, name: str) -> Floats:
        """Latitudes, longitudes or bearings [degrees], however written; NaN where missing."""
        index = self._index(name)
        unit = meaning_of(self.heading(name)).unit
        unit = unit if unit and unit.dimension == "angle" else SI["angle"]
        role = name if name in POSITION else "course"
        reader = MeasureReader(role, unit, self._sheet, index, self._style, self._options)
        angle = unit.to_si(self._readable(index, *reader.read(self._cells)))
        return reader.with_position_parts(angle, self._cells, self._parts)

    def positions(self) -> tuple[Floats, Floats]:
        """Latitudes and longitudes [degrees]; NaN where missing."""
        lat, lon = self.angles("lat"), self.angles("lon")
        lat = np.where(lat == 91, np.nan, lat)  # what AIS sends when it has no position
        return self.within("lat", lat, -90, 90, "°"), self.within("lon", lon, -360, 360, "°")

    def within(self, name: str, values: Floats, low: float, high: float, unit: str) -> Floats:
        """The values, once they are seen to be in range or missing."""
        if (wrong := np.flatnonzero((values < low) | (values > high))).size:
            cause = (
                f"{self.heading(name)} is {values[wrong[0]]:,g}{unit}, outside "
                f"{low:,g} to {high:,g}{unit}"
            )
            raise self.error(wrong[0], cause, "Check the value and the column's unit.")
        return values

    def complete(self, name: str, values: Floats) -> Floats:
        """The values, once it is seen that none is missing."""
        if (missing := np.flatnonzero(np.isnan(values))).size:
            raise self.error(missing[0], f"the column {self.heading(name)} has no value")
        return values

    def error(self, row: int, cause: str, remedy: str = _CORRECT) -> InputError:
        """An error at a row, counted from 0, for the caller to raise."""
        return InputError(cause, remedy, line=int(self.lines[row]))

    def header_error(self, cause: str) -> InputError:
        remedy = f"Head the table like this: {self._kind.example}"
        return InputError(cause, remedy, line=self._sheet.header_line)

    def _readable(self, index: int, values: Floats, unreadable: Booleans) -> Floats:
        if unreadable.any():
            cell = self._cells.columns[index][row := int(np.argmax(unreadable))].as_py()
            heading = self._sheet.headings[index]
            raise self.error(row, f"{quoted(cell)} cannot be read in the column {heading}")
        return values

    def _index(self, name: str) -> int:
        """The most preferred of the columns for a name that has values."""
        first, *others = found = self._found[name]
        filled = (i for i in found if not others or self._count(i) >= min(2, len(self.lines)))
        return next(filled, first)

    def _count(self, index: int) -> int:
        texts = as_text(self._cells.columns[index]).drop_null()
        return int(np.sum(~matching(texts, rf"(?i)^\s*({MISSING_TEXT.pattern})\s*$")))

    def _time_columns(self, taken: list[int]) -> dict[str, int]:
        headings = self._sheet.headings
        named = {
            name: next(iter(_by_alias(headings, (), heading)))
            for name, heading in self._options.columns.items()
            if name in ("time", *TIME_PARTS)
        }
        used = {*taken, *named.values()}
        free = {i: meaning_of(heading) for i, heading in enumerate(headings) if i not in used}
        return time_columns(self._sheet, free, named, self.notes)


def _sheet_of(table: Source | pd.DataFrame, kind: TableKind, options: ReadingOptions) -> Sheet:
    if isinstance(table, pd.DataFrame):
        return frame_sheet(table)
    if is_parquet(table):
        return parquet_sheet(table)
    try:
        if not is_workbook(table):
            return text_sheet(table, options)
        found = {name: table_in(rows, options) for name, rows in workbook_rows(table, options)}
        tables = {name: sheet for name, sheet in found.items() if sheet}
        fitting = {n: sheet for n, sheet in tables.items() if kind.fits(kind.columns_in(sheet, {}))}
        return only_sheet(fitting or tables)
    except NotObservations as error:
        raise InputError(error.cause, f"Give a table headed like this: {kind.example}") from None


def _whole(sheet: Sheet, chosen: list[int]) -> Cells:
    blocks, count = [], 0
    for cells in sheet.body(chosen):
        # A sentence or a rule is no row. Anything else may be a row that is now lost.
        remarks = {line for line, text in cells.asides if _REMARK.search(text)}
        for reason, lines in cells.damaged.items():
            if lost := sorted(set(lines) - remarks):
                raise InputError(f"the row is damaged: {reason}", _CORRECT, line=lost[0])
        if (count := count + len(cells.lines)) > MOST_ROWS:
            raise InputError(f"the table is over the limit of {MOST_ROWS:,} rows", "Split it.")
        blocks.append(cells)
    if not blocks:
        return Cells(dict.fromkeys(chosen, pa.array([], pa.string())), np.zeros(0, np.int64))
    return Cells.joined(blocks)


def _by_meaning(sheet: Sheet, name: str) -> dict[int, str]:
    """The column that the vocabulary knows best as this, or else one with both coordinates."""
    meanings = enumerate(map(meaning_of, sheet.headings))
    ranks = {i: (m.role != name, m.rank) for i, m in meanings if m.role in (name, "position")}
    best = [index for index, rank in ranks.items() if rank == min(ranks.values())]
    if len(best) > 1:
        cause = f"{name} could be any of {listed([sheet.headings[index] for index in best])}"
        raise InputError(cause, f"Head the right one {name}.", line=sheet.header_line)
    return dict.fromkeys(best, "")


def _by_alias(headings: list[str], aliases: Sequence[str], given: str | None) -> dict[int, str]:
    """The columns headed by an alias, or by the user's heading, and at most a unit."""
    keys = [_key(heading) for heading in headings]
    found = {
        index: key.removeprefix(alias)
        for alias in ([_key(given)] if given else aliases)
        for index, key in enumerate(keys)
        if key.startswith(alias) and _is_unit(key.removeprefix(alias))
    }
    if given and not found:
        raise InputError(f"there is no column {quoted(given)}", f"Choose from {listed(headings)}.")
    return found


def _key(text: str) -> str:
    """Letters and digits only, with a unit that a row of units repeats given once."""
    return re.sub(r"[\W_]", "", re.sub(r"(?<![a-z])([a-z]+)\W*\(\1\)$", r"\1", fold(text)))


def _is_unit(key: str) -> bool:
    return key in KILOMETRES or key in HECTOPASCALS or bool(_ANGLE_UNITS.fullmatch(key))
