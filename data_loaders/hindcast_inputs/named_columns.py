"""A table whose columns are found by their headings, through the general reader's containers."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike

import numpy as np
import pandas as pd

from data_loaders.design import sheet as design
from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.options import ReadingOptions
from data_loaders.places.coordinates import degrees
from data_loaders.places.files import open_source
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.folding import fold, listed, quoted
from data_loaders.text.headings import meaning_of
from data_loaders.text.numbers import MISSING_TEXT, as_text
from data_loaders.text.time_columns import time_columns
from data_loaders.text.timing import TimeReader
from data_loaders.text.workbook import is_workbook, workbook_sheets
from seastate.arrays import Floats

KILOMETRES = {
    **dict.fromkeys(("km", "kilometres", "kilometers"), 1.0),
    **dict.fromkeys(("m", "metres", "meters"), 0.001),
    **dict.fromkeys(("nm", "nmi", "nmile", "nmiles", "nauticalmiles"), 1.852),
    **dict.fromkeys(("mi", "miles"), 1.609344),
    **dict.fromkeys(("ft", "feet"), 0.0003048),
}
HECTOPASCALS = {"hpa": 1.0, "mb": 1.0, "mbar": 1.0, "pa": 0.01, "kpa": 10.0}
POSITION = {"lat": ("lat", "latitude"), "lon": ("lon", "long", "lng", "longitude")}
MOST_ROWS = 2_000_000
_ANGLE_UNITS = re.compile(r"(deg|degrees?)?(n|e|t|north|east|true)?")


@dataclass(frozen=True)
class Layout:
    """What a kind of table holds.

    ``names`` gives the headings of each of our columns, in order of preference; the header has
    to hold one of the sets in ``needs``. ``example`` is a header for messages.
    """

    names: Mapping[str, Sequence[str]]
    needs: Sequence[Sequence[str]]
    example: str
    timed: bool = False


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    unit: str


@contextmanager
def opened(path: str | PathLike[str]) -> Iterator[Source]:
    """The file; any complaint about it that names no file gets its name."""
    source = open_source(path)
    try:
        yield source
    except InputError as error:
        raise source.error(error.cause, error.remedy, error.line) from None


class NamedColumns:
    """The cells of the wanted columns as text, in ``rows``, which is indexed by line."""

    def __init__(self, source: Source, layout: Layout, options: ReadingOptions) -> None:
        self._source, self._layout, self._options = source, layout, options
        self._sheet = sheet = _sheet_of(source, layout, options)
        self._found = {
            name: _candidates(sheet.headings, aliases, options.columns.get(name))
            for name, aliases in layout.names.items()
        }
        if not any(all(self._found[name] for name in needed) for needed in layout.needs):
            wanted = ", or ".join(" and ".join(needed) for needed in layout.needs)
            raise self._header_error(f"the columns {listed(sheet.headings)} lack {wanted}")
        self.notes: list[str] = []
        self.rows = self._read()

    def __contains__(self, name: str) -> bool:
        return any(self._texts(column).notna().any() for column in self._found.get(name, ()))

    def column(self, name: str) -> Column:
        """The most preferred of the columns for a name that has values."""
        filled = (c for c in self._found[name] if self._texts(c).count() >= min(2, len(self.rows)))
        return next(filled, self._found[name][0])

    def texts(self, name: str) -> pd.Series:
        """A column's cells, trimmed; missing ones are NaN."""
        return self._texts(self.column(name))

    def numbers(self, name: str, words: Callable[[str], float] = float) -> Floats:
        """A column's numbers, NaN where missing. ``words`` reads the cells that are no number."""
        texts = self.texts(name)
        sample = [design.Row(0, list(map(str, row))) for row in self.rows.head(200).to_numpy()]
        style = design.Sheet(self._source, sample)
        column, values = self.column(name), {}
        # A cell may repeat its column's unit. Degrees north or east are left for ``words``.
        unit = column.unit if column.unit in KILOMETRES | HECTOPASCALS else ""
        for line, text in texts.dropna().drop_duplicates().items():
            plain = fold(text).removesuffix(unit).strip()
            try:
                size = style.number(plain.removeprefix("-"), line)
                sign = -1 if plain.startswith("-") else 1
                values[text] = words(plain) if size is None else sign * size
            except InputError:
                raise
            except ValueError:
                values[text] = np.inf
            if not np.isfinite(values[text]):
                cause = f"{quoted(text)} cannot be read in the column {column.heading}"
                raise InputError(cause, "Correct or remove the row.", line=line)
        return np.asarray(texts.map(values), dtype=float)

    def in_unit(self, name: str, factors: Mapping[str, float], default: str = "") -> Floats:
        """A column's numbers in the first unit of ``factors``."""
        column = self.column(name)
        if (unit := column.unit or default) not in factors:
            raise self._header_error(f"the column {column.heading} states no unit that fits it")
        return self.numbers(name) * factors[unit]

    def positions(self) -> tuple[Floats, Floats]:
        """Latitudes and longitudes [degrees], as numbers or such as ``33°54'S``."""
        lat = self.numbers("lat", lambda text: degrees(text.replace(",", "."), "NS"))
        lon = self.numbers("lon", lambda text: degrees(text.replace(",", "."), "EW"))
        return self.within("lat", lat, -90, 90, "°"), self.within("lon", lon, -180, 360, "°")

    def within(self, name: str, values: Floats, low: float, high: float, unit: str) -> Floats:
        """The values, once they are seen to be in range or missing."""
        if (wrong := np.flatnonzero((values < low) | (values > high))).size:
            cause = (
                f"{self.column(name).heading} is {values[wrong[0]]:,g}{unit}, outside "
                f"{low:,g} to {high:,g}{unit}"
            )
            raise self.error(wrong[0], cause, "Check the value and the column's unit.")
        return values

    def complete(self, name: str, values: Floats) -> Floats:
        """The values, once it is seen that none is missing."""
        if (missing := np.flatnonzero(np.isnan(values))).size:
            raise self.error(missing[0], f"the column {self.column(name).heading} has no value")
        return values

    def error(self, row: int, cause: str, remedy: str = "Correct or remove the row.") -> InputError:
        """An error at a position in ``rows``, for the caller to raise."""
        return InputError(cause, remedy, line=int(self.rows.index[row]))

    def _header_error(self, cause: str) -> InputError:
        remedy = f"Head the table like this: {self._layout.example}"
        return InputError(cause, remedy, line=self._sheet.header_line)

    def _texts(self, column: Column) -> pd.Series:
        texts = self.rows[column.index]
        codes = {fold(code) for code in self._options.missing}
        blank = [
            t for t in texts.dropna().unique() if MISSING_TEXT.fullmatch(fold(t)) or t in codes
        ]
        return texts.mask(texts.isin(blank))

    def _read(self) -> pd.DataFrame:
        sheet = self._sheet
        wanted = sorted({column.index for found in self._found.values() for column in found})
        timing = self._time_columns(wanted) if self._layout.timed else {}
        clock = TimeReader(sheet, timing, self._options, lambda: sheet.body([timing["time"]]))
        parts, count = [], 0
        for cells in sheet.body(sorted({*wanted, *timing.values()})):
            _check_whole(cells)
            if (count := count + len(cells.lines)) > MOST_ROWS:
                raise InputError(
                    f"the table is over the limit of {MOST_ROWS:,} rows", "Shorten it."
                )
            texts = {i: as_text(cells.columns[i]).to_pandas().str.strip() for i in wanted}
            part = pd.DataFrame(texts).set_axis(cells.lines)
            if timing:
                part["time"] = pd.to_datetime(clock.read(cells, None)[0], utc=True)
            first = wanted[0]
            repeats_header = part[first].isin([sheet.headings[first]])
            parts.append(part[~repeats_header])
        if not sum(map(len, parts)):
            raise self._header_error("the table has no rows under its header")
        self.notes += filter(None, clock.notes)
        return pd.concat(parts)

    def _time_columns(self, taken: list[int]) -> dict[str, int]:
        headings, given = self._sheet.headings, self._options.columns
        named = {
            name: _candidates(headings, (), heading)[0].index
            for name, heading in given.items()
            if name not in self._layout.names
        }
        free = {
            index: meaning_of(heading)
            for index, heading in enumerate(headings)
            if index not in (*taken, *named.values())
        }
        if not (found := time_columns(self._sheet, free, named, self.notes)):
            raise self._header_error(f"no date was found among the columns {listed(headings)}")
        return found


def _sheet_of(source: Source, layout: Layout, options: ReadingOptions) -> Sheet:
    remedy = f"Save it as CSV, headed like this: {layout.example}"
    try:
        if not is_workbook(source):
            return text_sheet(source, options)
        sheets = [sheet for sheet in workbook_sheets(source, options).values() if sheet]
    except NotObservations:
        raise InputError("no table with a header was found in the file", remedy) from None
    if len(sheets) != 1:
        raise InputError(f"the workbook has {len(sheets)} sheets with a table, not one", remedy)
    return sheets[0]


def _check_whole(cells: Cells) -> None:
    for reason, lines in cells.damaged.items():
        if lines:
            raise InputError(
                f"the row is damaged: {reason}", "Correct or remove it.", line=lines[0]
            )


def _candidates(headings: list[str], aliases: Sequence[str], given: str | None) -> list[Column]:
    """The columns headed by an alias, or by the user's heading, and at most a unit."""
    keys = [_key(heading) for heading in headings]
    found = [
        Column(index, headings[index], key.removeprefix(alias))
        for alias in ([_key(given)] if given else aliases)
        for index, key in enumerate(keys)
        if key.startswith(alias) and _is_unit(key.removeprefix(alias))
    ]
    if given and not found:
        raise InputError(f"there is no column {quoted(given)}", f"Choose from {listed(headings)}.")
    return found


def _key(text: str) -> str:
    """Letters and digits only, with a unit that a row of units repeats given once."""
    return re.sub(r"[\W_]", "", re.sub(r"(?<![a-z])([a-z]+)\W*\(\1\)$", r"\1", fold(text)))


def _is_unit(key: str) -> bool:
    return key in KILOMETRES or key in HECTOPASCALS or bool(_ANGLE_UNITS.fullmatch(key))
