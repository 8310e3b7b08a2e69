"""Cells to numbers: decimal commas, missing codes, compass points and positions."""

import math
import re
from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.text.fields import NUMBER, plain_numbers
from data_loaders.text.folding import fold, quoted
from data_loaders.text.units import Unit, dimension_of, unit_named
from seastate.arrays import Booleans, Floats

MISSING_TEXT = re.compile(
    r"[-—_.*?/x ]*|-?nan|n/?a|n\.[ad]\.?|n/?d|#n/?[av]|<na>|nat|null|none|nil|mm?|missing"
    r"|no ?data|\\n|k\.a\.|s/d|欠測"
)
_GROUPED = {mark: rf"^[-+]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+$" for mark in ".,"}
_POINTS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".lower().split()
_POINT_WORDS = {"north": "n", "south": "s", "east": "e", "west": "w", "北": "n", "南": "s"}
_POINT_WORDS |= {"東": "e", "西": "w", "с": "n", "ю": "s", "в": "e", "з": "w", "z": "s"}
_POSITION = re.compile(
    r"([nsew])?\s*([-+])?(\d+(?:\.\d+)?)(?:[°ºo:d\s-]+(\d+(?:\.\d+)?)"
    r"(?:['′’:\s]+(\d+(?:\.\d+)?))?)?[°ºo'′’\"″”\s]*([nsew])?"
)
POSITION_PAIR = re.compile(
    r"^\s*(?P<lat>\d[^NS]*[NS]|[NS]\s*\d[^EW]*?|-?\d+\.\d+)[\s,;/]+"
    r"(?P<lon>\d[^EW]*[EW]|[EW]\s*\d.*|-?\d+\.\d+)\s*$"
)
WITH_UNIT = re.compile(r"([-+]?[\d.,]+)\s*([^\d\s.,].*)")
# All nines, or a marker of some program; a code only where it cannot be a measurement.
_CODE = re.compile(r"-?(9+(\.9+)?|9\.9692\d*e\+36|1e\+\d+|3276[78]|65535|8888?|7777|6666)|-1")
_POSSIBLE = {"length": (0, 30), "time": (0, 40), "speed": (0, 50), "angle": (0, 360)}
_POSSIBLE_BY_NAME = {"lat": (-90, 90), "lon": (-180, 360), "wind_u": (-50, 50), "wind_v": (-50, 50)}


def as_text(cells: pa.Array) -> pa.Array:
    """Any column as text. A duration becomes a time of day."""
    try:
        if pa.types.is_duration(cells.type):
            seconds = cells.cast(pa.duration("s"), safe=False).cast(pa.int64())
            in_day = pc.and_(pc.greater_equal(seconds, 0), pc.less(seconds, 86_400))
            clock = pc.if_else(in_day, seconds, None).cast(pa.int32()).cast(pa.time32("s"))
            return pc.if_else(in_day, clock.cast(pa.string()), "over a day")
        if pa.types.is_floating(cells.type) and _is_long_whole(cells):
            cells = cells.cast(pa.int64())  # an identifier or a date, not 2.5712345e+11
        return cells.cast(pa.string())
    except pa.ArrowException:
        return pa.array([None if c is None else str(c) for c in cells.to_pylist()], pa.string())


def _is_long_whole(cells: pa.Array) -> bool:
    values = cells.drop_null().cast(pa.float64()).to_numpy()
    return bool(1e9 < np.abs(values).max(initial=0) < 2**53 and (values % 1 == 0).all())


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that these cells prove, if any: ``1,5`` does and ``1,500`` does not."""
    votes = {".": 0, ",": 0}
    for cell in cells:
        match = re.fullmatch(r"[-+]?[\d.,]*([.,])\d+", cell)
        if match and cell.count(match[1]) == 1 and not re.match(_GROUPED[match[1]], cell):
            votes[match[1]] += 1
    return max(votes, key=lambda mark: votes[mark]) if any(votes.values()) else None


class NumberReader:
    """Reads one column of a file, block after block.

    Parameters
    ----------
    decimal
        The file's decimal mark, if it is known.
    codes
        The user's missing codes.
    """

    def __init__(
        self, name: str, unit: Unit, decimal: str | None, codes: Iterable[str], heading: str = ""
    ) -> None:
        self.name, self.unit, self._decimal = name, unit, decimal
        self._codes = {fold(code) for code in codes}
        numeric = [code.replace(",", ".") for code in self._codes]
        self._numeric_codes = [float(code) for code in numeric if re.match(NUMBER, code)]
        # O is east in German and west in French, so only the heading's language can tell.
        languages = {"e": "richt|retning|riktning", "w": "vent|viento|vague|houle|ola|ond|direcc"}
        self._o = next((k for k, v in languages.items() if re.search(v, fold(heading))), "o")
        self.codes_met: set[float] = set()
        # Whether 1.234 could mean over a thousand.
        self.may_be_grouped = decimal == "," or abs(unit.factor) <= 0.01

    def read(self, cells: pa.Array) -> tuple[Floats, Booleans]:
        """The values in the file's unit, NaN where missing or unreadable; and the unreadable."""
        if pa.types.is_duration(cells.type) and dimension_of(self.name) == "time":
            cells = pa.array(cells.to_numpy(zero_copy_only=False) / np.timedelta64(1, "s"))
        textual = not (pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type))
        cells = as_text(cells) if textual else cells
        values = None if textual and self.may_be_grouped else plain_numbers(cells)
        if values is None:
            values, unreadable = self._from_text(cells)
        else:
            unreadable = np.zeros(len(values), bool)
        if self.unit.name == "Douglas":
            values = self._without_codes(values)
            wrong = np.isnan(self.unit.to_si(values)) & ~np.isnan(values)
            return np.where(wrong, np.nan, values), unreadable | wrong
        low, high = self._possible
        least, most = (f.reduce(values, initial=low) for f in (np.fmin, np.fmax))
        if least >= low and most <= high and not self._numeric_codes:
            return values, unreadable
        if (infinite := np.isinf(values)).any():
            values, unreadable = np.where(infinite, np.nan, values), unreadable | infinite
        return self._without_codes(values), unreadable

    def _from_text(self, cells: pa.Array) -> tuple[Floats, Booleans]:
        coded = cells.dictionary_encode(null_encoding="encode")
        texts = pc.utf8_trim_whitespace(coded.dictionary).fill_null("")
        grouping = "," if self._mark(texts) == "." else "."
        grouped = pc.match_substring_regex(texts, _GROUPED[grouping])
        plain = pc.if_else(grouped, pc.replace_substring(texts, grouping, ""), texts)
        plain = pc.replace_substring(plain, ",", ".")
        valid = pc.match_substring_regex(plain, NUMBER)
        values = np.array(pc.if_else(valid, plain, None).cast(pa.float64()), float)
        unreadable = np.zeros(len(values), bool)
        odd = np.flatnonzero(np.isnan(values))
        for index, text in zip(odd, texts.take(odd).to_pylist(), strict=True):
            value = self._from_words(fold(text[:100]))
            values[index], unreadable[index] = (np.nan, True) if value is None else (value, False)
        index = coded.indices.to_numpy()
        return values[index], unreadable[index]

    def _mark(self, texts: pa.Array) -> str:
        """This column's decimal mark: by its own cells first, as files can mix the two."""
        marked = texts.filter(pc.match_substring_regex(texts, r"^[-+]?[\d.,]*[.,]\d+$"))
        examples = marked[:2000].to_pylist()
        small_unit = abs(self.unit.factor) <= 0.01
        if mark := decimal_mark(examples) or ((small_unit or not examples) and self._decimal):
            return mark
        if examples and small_unit:
            raise InputError(
                f"{quoted(examples[0])} for {self.name} in {self.unit.name} can be read with a "
                "decimal mark or a thousands separator",
                "Add --decimal . or --decimal , to say which mark is the decimal one.",
            )
        # In metres, seconds or knots, 1,234 cannot be over a thousand, unless it is a code.
        measured = [cell for cell in examples if cell.strip("-9.,")]
        return (
            ","
            if any("," in cell for cell in measured)
            else (not measured and self._decimal) or "."
        )

    def _from_words(self, text: str) -> float | None:
        if len(text) > 60:
            return None
        text = text.lstrip("'=").strip('"\0')
        if accounting := re.fullmatch(r"\(([\d.,]+)\)|([\d.,]+)-", text):
            text = f"-{accounting[1] or accounting[2]}"
        if self.name.endswith("direction") or self.name == "course":
            if (bearing := _bearing(text, self._o)) is not None:
                return bearing / self.unit.factor
            if text in ("calm", "c", "var", "vrb", "variable", "confused", "静穏"):
                return math.nan
        if text in self._codes or MISSING_TEXT.fullmatch(text):
            return math.nan
        if text == "calm" and dimension_of(self.name) in ("speed", "length"):
            return 0.0
        if re.fullmatch(
            r"-?\d{1,3}([ ',]\d{3})+\.\d+|-?\d{1,3}([ ']\d{3})+", text
        ) and self.name not in ("lat", "lon"):
            return float(re.sub("[ ',]", "", text))
        if re.fullmatch(r"-?\d{1,3}([ .]\d{3})+,\d+", text):
            text = re.sub("[ .]", "", text)
        text = text.replace(",", ".")
        if re.match(NUMBER, text, re.A):
            return float(text)
        if self.name in ("lat", "lon"):
            return _position(text, self.name, self.unit)
        match = WITH_UNIT.fullmatch(text)
        unit = match and re.match(NUMBER, match[1], re.A) and unit_named(match[2])
        if match and unit and unit.dimension == self.unit.dimension:
            if unit == self.unit:
                return float(match[1])
            if not self.unit.highest_degree:
                return float(unit.to_si(np.array(float(match[1])))) / self.unit.factor
        return None

    @property
    def _possible(self) -> tuple[float, float]:
        """The range of measurements, in the file's unit."""
        low, high = _POSSIBLE_BY_NAME.get(self.name) or _POSSIBLE[dimension_of(self.name)]
        size = abs(self.unit.factor)
        return (0, top) if (top := self.unit.highest_degree) else (low / size, high / size)

    def _without_codes(self, values: Floats) -> Floats:
        if self._numeric_codes:
            values = np.where(np.isin(values, self._numeric_codes), np.nan, values)
        (low, high), size = self._possible, abs(self.unit.factor)
        outside = (values < low) | (values > high)
        if not outside.any():
            return values
        strange = np.unique(values[outside])
        if dimension_of(self.name) == "angle" and low == 0 and self._is_signed(strange * size):
            values = np.where((values < 0) & (values * size >= -180), values + 360 / size, values)
            strange = strange[np.abs(strange * size) > 180]
        codes = [code for code in strange.tolist() if _CODE.fullmatch(f"{code:.6g}")]
        self.codes_met.update(codes)
        return np.where(np.isin(values, codes), np.nan, values)

    def _is_signed(self, strange: Floats) -> bool:
        """Whether bearings run from -180 to 180, by several negative values that are no codes."""
        negative = strange[(strange < 0) & (strange >= -180)]
        return sum(not _CODE.fullmatch(f"{value:.6g}") for value in negative[:50]) >= 2


def _bearing(text: str, meaning_of_o: str) -> float | None:
    for word, letter in _POINT_WORDS.items():
        text = text.replace(word, letter)
    text = re.sub(r"[\s-]", "", text).replace("o", meaning_of_o)
    return 22.5 * _POINTS.index(text) if text in _POINTS else None


def _position(text: str, name: str, unit: Unit) -> float | None:
    """Degrees, minutes and seconds, with a sign or a hemisphere."""
    match = _POSITION.fullmatch(text)
    if not match:
        return None
    side = match[1] or match[6] or ""
    degrees, minutes, seconds = (float(part or 0) for part in match.group(3, 4, 5))
    if minutes >= 60 or seconds >= 60 or side not in ("ns" if name == "lat" else "ew"):
        return None
    value = degrees + minutes / 60 + seconds / 3600
    signed = -value if match[2] == "-" or side in ("s", "w") else value
    return signed / unit.factor if side else signed
