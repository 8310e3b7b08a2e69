"""Columns of measurements: missing codes, compass points, positions and units in the cells."""

import math
import re
from collections.abc import Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.options import ReadingOptions
from data_loaders.text.ais import is_ais, unsigned_course
from data_loaders.text.cells import Cells, Sheet, as_text, matching
from data_loaders.text.degrees import POSITION_PAIR, degrees
from data_loaders.text.folding import fold, words
from data_loaders.text.headings import meaning_of
from data_loaders.text.numbers import NumberStyle, decimal_mark
from data_loaders.text.units import DOUGLAS, Unit, dimension_of, unit_named
from seastate.arrays import Booleans, Floats
from seastate.errors import BadValue

_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".lower().split()
_POINT_WORDS = {"north": "n", "south": "s", "east": "e", "west": "w", "北": "n", "南": "s"}
_POINT_WORDS |= {"東": "e", "西": "w", "с": "n", "ю": "s", "в": "e", "з": "w", "z": "s"}
# The words of WMO code 3700, by degree.
SEA_WORDS = {
    **{"glassy": 0, "calm glassy": 0, "calm": 0, "rippled": 1, "calm rippled": 1, "smooth": 2},
    **{"slight": 3, "moderate": 4, "mod": 4, "rough": 5, "very rough": 6, "high": 7},
    **{"very high": 8, "phenomenal": 9},
}
_HEMISPHERES = {"lat": "NS", "lon": "EW"}
_NMEA = re.compile(r"\d{2,3}[0-5]\d\.\d+")  # degrees and minutes run together
_SPAN = re.compile(r"(\d\d?(?:\.\d+)?) ?- ?(\d\d?(?:\.\d+)?)")
_STATED_CODE = re.compile(
    r"(?:missing|fill|no ?data)[\w ]{0,20}?[:= ]\s*(-?\d+\.?\d*)\W*$", re.IGNORECASE
)
# All nines, or a marker of some program; a code only where it cannot be a measurement.
_CODE = re.compile(r"-?(9+(\.9+)?|9\.9692\d*e\+36|1e\+\d+|3276[78]|65535|8888?|7777|6666)|-1")
_POSSIBLE = {"length": (0, 30), "time": (0, 40), "speed": (0, 50), "angle": (0, 360)}
_POSSIBLE_BY_NAME = {"lat": (-90, 90), "lon": (-180, 360), "wind_u": (-50, 50), "wind_v": (-50, 50)}


def style_of(sheet: Sheet, options: ReadingOptions) -> NumberStyle:
    """How a table writes numbers, by the user or by its first rows."""
    cells = (cell for row in sheet.sample for cell in row)
    return NumberStyle(options.decimal or decimal_mark(cells), sheet.separator)


def missing_codes(name: str, sheet: Sheet, options: ReadingOptions) -> list[str]:
    """The codes for one of our columns, from the lines above the header and from the user."""
    codes = [found[1] for line in sheet.preamble if (found := _STATED_CODE.search(line))]
    for code in options.missing:
        column, _, value = code.rpartition("=")
        # A code for all columns spares positions: -9 is a latitude.
        is_position = name in _HEMISPHERES and re.fullmatch(r"-?\d\d?(\.\d*)?", value)
        if column == name or not (column or is_position):
            codes.append(value)
    return codes


class MeasureReader:
    """Reads column ``index`` of a table as our column ``name``, block after block."""

    def __init__(
        self,
        name: str,
        unit: Unit,
        sheet: Sheet,
        index: int,
        style: NumberStyle,
        options: ReadingOptions,
    ) -> None:
        self.name, self.unit, self._sheet, self._index = name, unit, sheet, index
        self._style, self._codes = style, missing_codes(name, sheet, options)
        # O is east in German and west in French, so only the heading's language can tell.
        languages = {"e": "richt|retning|riktning", "w": "vent|viento|vague|houle|ola|ond|direcc"}
        heading = fold(sheet.headings[index])
        self._o = next((k for k, v in languages.items() if re.search(v, heading)), "o")
        self.codes_met: set[float] = set()
        self.thousands = abs(unit.factor) <= 0.01

    def read(self, cells: Cells) -> tuple[Floats, Booleans]:
        """The values in the file's unit, NaN where missing or unreadable; and the unreadable."""
        column = cells.columns[self._index]
        if pa.types.is_duration(column.type) and dimension_of(self.name) == "time":
            column = pa.array(column.to_numpy(zero_copy_only=False) / np.timedelta64(1, "s"))
        heading = self._sheet.headings[self._index]
        if self.name in _HEMISPHERES and meaning_of(heading).role == "position":
            parts = pc.extract_regex(as_text(column), POSITION_PAIR.pattern)
            column = pc.coalesce(pc.struct_field(parts, self.name), as_text(column))
        values, unreadable = self._style.read(
            column, cells.lines, thousands=self.thousands, codes=self._codes, words=self._from_words
        )
        if self.name == "course" and self.unit.factor == 1 and is_ais(self._sheet.headings):
            values = unsigned_course(values)
        values = self._without_codes(values)
        if self.unit == DOUGLAS:
            wrong = np.isnan(self.unit.to_si(values)) & ~np.isnan(values)
            return np.where(wrong, np.nan, values), unreadable | wrong
        return values, unreadable

    def with_position_parts(self, angle: Floats, cells: Cells, parts: Mapping[str, int]) -> Floats:
        """Degrees, with the minutes and the hemisphere that stand in columns of their own."""
        side, sample = parts.get(f"{self.name}_side"), self._sheet.examples(self._index)
        if side is not None and sample and all(map(_NMEA.fullmatch, sample)):
            whole, minutes = np.divmod(angle, 100)
            angle = np.where(minutes < 60, whole + minutes / 60, angle)
        if (index := parts.get(f"{self.name}_minutes")) == self._index + 1:
            minutes, unreadable = self._style.read(cells.columns[index], thousands=False)
            minutes = np.where(unreadable | (minutes > 60), np.nan, np.nan_to_num(minutes))
            angle = np.where(angle % 1 == 0, angle + np.copysign(minutes / 60, angle), angle)
        if side is not None:
            negative = matching(as_text(cells.columns[side]), r"(?i)^\s*(s|w|south|west|süd)\s*$")
            angle = np.where(negative, -np.abs(angle), angle)
        return angle

    def _from_words(self, text: str, number: float, rest: str) -> float | None:
        if self.name in _HEMISPHERES:
            return self._position(text)
        if self.name.endswith("direction") or self.name == "course":
            if (bearing := _bearing(text, self._o)) is not None:
                return bearing / self.unit.factor
            if text in ("calm", "c", "var", "vrb", "variable", "confused", "静穏"):
                return math.nan
        if self.unit.highest_degree and (degree := self._degree(text)) is not None:
            return degree
        if text == "calm" and dimension_of(self.name) in ("speed", "length"):
            return 0.0
        span = _SPAN.fullmatch(text) if self.name.endswith("height") else None
        if span and not self.unit.highest_degree and float(span[1]) < float(span[2]):
            return (float(span[1]) + float(span[2])) / 2
        return self.unit.count(number, unit_named(rest))

    def _degree(self, text: str) -> float | None:
        """Of a scale, as logs write it: ``4 (moderate)``, ``rough``, ``NE 5`` or ``4/5``."""
        text = re.sub(r"^[nsew]{1,3} ?[-/x]? ?(?=\d)", "", text)
        if found := re.fullmatch(
            r"(?:f|bf|bft|force)? ?(\d\d?)(?: ?[-(:] ?[a-z ]+\)?| [a-z ]+)?", text
        ):
            return float(found[1]) if not unit_named(text.lstrip("0123456789 ")) else None
        if self.unit == DOUGLAS:
            return SEA_WORDS.get(" ".join(words(text)))
        found = re.fullmatch(r"(\d\d?) ?[-/] ?(\d\d?)", text)
        return int(found[1]) + 0.5 if found and int(found[2]) == int(found[1]) + 1 else None

    def _position(self, text: str) -> float | None:
        # A sign that only repeats the hemisphere does no harm.
        text = re.sub(r"^-(?=.*[sw]$)|^\+(?=.*[ne]$)", "", text.replace(",", "."))
        try:
            angle = degrees(text, _HEMISPHERES[self.name])
        except BadValue:
            return None
        return angle / self.unit.factor if re.search("[nsew]", text) else angle

    def _without_codes(self, values: Floats) -> Floats:
        low, high = _POSSIBLE_BY_NAME.get(self.name) or _POSSIBLE[dimension_of(self.name)]
        size = abs(self.unit.factor)
        least, most = (0, top) if (top := self.unit.highest_degree) else (low / size, high / size)
        strange = np.unique(values[(values < least) | (values > most)])
        if dimension_of(self.name) == "angle" and low == 0 and _are_signed(strange * size):
            values = np.where((values < 0) & (values * size >= -180), values + 360 / size, values)
            strange = strange[np.abs(strange * size) > 180]
        codes = [code for code in strange.tolist() if _CODE.fullmatch(f"{code:.6g}")]
        self.codes_met.update(codes)
        return np.where(np.isin(values, codes), np.nan, values) if codes else values


def _are_signed(strange: Floats) -> bool:
    """Whether bearings run from -180 to 180, by several negative values that are no codes."""
    negative = strange[(strange < 0) & (strange >= -180)]
    return sum(not _CODE.fullmatch(f"{value:.6g}") for value in negative[:50]) >= 2


def _bearing(text: str, meaning_of_o: str) -> float | None:
    for word, letter in _POINT_WORDS.items():
        text = text.replace(word, letter)
    text = re.sub(r"[\s-]", "", text).replace("o", meaning_of_o)
    return 22.5 * _POINTS.index(text) if text in _POINTS else None
