"""Numbers as they are written: decimal marks, grouping, minus signs and words for "missing"."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.text.cells import PADDING, as_text, matching
from data_loaders.text.folding import fold, quoted
from seastate.arrays import Booleans, Floats, Integers

NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"
LOOKS_NUMERIC = r"[-+]?(\d[\d,.' ’]*|[.,]\d+)([eEdD][-+]?\d+)?|\([\d.,]+\)|[\d.,]+-"
MISSING_TEXT = re.compile(
    r"[-—_.*?/x ]*|-?nan|n/?a|n\.[ad]\.?|n/?d|#n/?[av]|<na>|nat|null|none|nil|mm?|missing"
    r"|no ?data|\\n|k\.a\.|s/d|欠測"
)
# Fewer words mean "missing" among names: a ship can be called M.
NO_NAME = ("", "NA", "N/A", "#N/A", "NaN", "nan", "null", "NULL", "None", "-", "?")
WITH_UNIT = re.compile(r"^(?P<number>[-+]?[\d.,]*\d(?:[eE][-+]?\d+)?)\s*(?P<unit>[^\d\s.,].*)?$")

_PLAIN = re.compile(NUMBER)
_LEAD = r"[1-9]\d{0,2}"
_DOUBTFUL = rf"^[-+]?{_LEAD}[.,]\d{{3}}$"
_PROOF = re.compile(
    rf"[-+−(']?(?!{_LEAD}(?:(?:\.\d{{3}})+|(?:,\d{{3}})+)(?![\d.,eEdD]))"
    r"\d*(?:[\s'’.,]\d{3})*([.,])\d+(?![\d.,:])"
)
_RESPELLINGS = (
    (r"^['=\"]+|\"$|[\x{200b}\x{feff}]", ""),  # a spreadsheet's guards, and invisible marks
    ("[−–—‐]", "-"),
    (r"^\(([\d., ]+)\)$|^([\d.,]+)-$", r"-\1\2"),  # as accounts write a negative number
    (r"^([-+]?[\d.,]+)[dD]([-+]\d+|\d)$", r"\1e\2"),  # Fortran's exponent
)
# Marks that group thousands whatever the decimal mark is, and what has to follow to show it.
_SURE_GROUPS = {"[ '’]": r"([.,]\d*)?", r"\.": r"(\.\d{3}|,\d*)", ",": r"(,\d{3}|\.\d*)"}

# Given a cell (folded), the number that opens it and what follows that; None if it is unreadable.
Words = Callable[[str, float, str], float | None]


def decimal_mark(cells: Iterable[str]) -> str | None:
    """The decimal mark that these cells prove: ``1,5`` does and ``1,500`` does not.

    None if none does, or if they disagree.
    """
    marked = [cell for cell in cells if "." in cell or "," in cell]
    votes = Counter(proof[1] for proof in map(_PROOF.match, marked) if proof)
    return next((mark for mark in votes if 3 * votes[mark] > 2 * votes.total()), None)


@dataclass(frozen=True)
class NumberStyle:
    """How one file writes numbers: its decimal mark, if that is known, and its separator.

    Only a cell such as ``1,234`` is in doubt. It is read by the other numbers of its column, else
    by the size of its quantity, else by the file's decimal mark, and else refused. The methods'
    ``thousands`` says whether the quantity reaches a thousand: True for usually, as in
    millimetres, False for never, and None if that is not known.
    """

    mark: str | None = None
    separator: str | None = None

    def doubts_points(self, thousands: bool | None) -> bool:
        """Whether ``1.234`` could mean over a thousand."""
        if self.mark:
            return self.mark == ","
        return self.separator == ";" if thousands is None else thousands

    def read(
        self,
        cells: pa.Array,
        lines: Integers | None = None,
        *,
        thousands: bool | None = None,
        codes: Collection[str] = (),
        words: Words | None = None,
    ) -> tuple[Floats, Booleans]:
        """A column's numbers, NaN where there is none; and where other text stands instead.

        ``codes`` are the user's missing codes, and ``words`` reads cells that are no bare number.
        """
        is_typed = pa.types.is_floating(cells.type) or pa.types.is_integer(cells.type)
        cells = cells if is_typed or pa.types.is_large_binary(cells.type) else as_text(cells)
        values = plain_numbers(cells) if is_typed or not self.doubts_points(thousands) else None
        if values is None:
            values = self._from_text(cells, lines, thousands, {*map(fold, codes)}, words)
        unreadable = gone = np.isinf(values)
        if codes:
            gone = gone | np.isin(values, loose_numbers(pa.array(codes, pa.string())))
        return np.where(gone, np.nan, values) if gone.any() else values, unreadable

    def _from_text(
        self,
        cells: pa.Array,
        lines: Integers | None,
        thousands: bool | None,
        codes: Collection[str],
        words: Words | None,
    ) -> Floats:
        """Infinity stands for a cell that cannot be read. Each different cell is read once."""
        coded = cells.dictionary_encode(null_encoding="encode")
        texts, index = as_text(coded.dictionary).fill_null(""), coded.indices.to_numpy()
        values, units = self.split(
            texts, thousands, lambda n: None if lines is None else int(lines[index == n][0])
        )
        odd = sorted({*np.flatnonzero(np.isnan(values)).tolist(), *units})
        for at, cell in zip(odd, texts.take(pa.array(odd, pa.int64())).to_pylist(), strict=True):
            text = fold(cell[:100]).strip(PADDING + "=")
            if text in codes or MISSING_TEXT.fullmatch(text):
                values[at] = np.nan
            else:
                value = words(text, float(values[at]), units.get(at, "")) if words else None
                values[at] = np.inf if value is None else value
        return np.asarray(values[index])

    def split(
        self, texts: pa.Array, thousands: bool | None, line_of: Callable[[int], int | None]
    ) -> tuple[Floats, dict[int, str]]:
        """The number that opens each cell, or NaN; and by position, whatever follows it."""
        texts, units = pc.utf8_trim(texts, PADDING), {}
        odd = ~matching(texts, r"^([-+]?\d*[.,]?\d*([eE][-+]?\d+)?|\PN*)$")
        if odd.any():
            parts = pc.extract_regex(_respelled(texts.filter(odd)), WITH_UNIT.pattern)
            number, unit = (pc.struct_field(parts, [n]).fill_null("") for n in (0, 1))
            texts = pc.replace_with_mask(texts, odd, number)
            pairs = zip(np.flatnonzero(odd).tolist(), unit.to_pylist(), strict=True)
            units = {at: text for at, text in pairs if text}
        if (doubtful := matching(texts, _DOUBTFUL)).any():
            group = "," if self._mark(texts, doubtful, thousands, line_of) == "." else "."
            texts = pc.if_else(doubtful, pc.replace_substring(texts, group, ""), texts)
        return loose_numbers(texts), units

    def _mark(
        self,
        texts: pa.Array,
        doubtful: Booleans,
        thousands: bool | None,
        line_of: Callable[[int], int | None],
    ) -> str:
        # The column's own cells come first, as a file can mix the two marks.
        if own := decimal_mark(texts.filter(~doubtful & matching(texts, "[.,]"))[:500].to_pylist()):
            return own
        if thousands is False:  # then only a code, such as 9,999, can be over a thousand
            measured = doubtful & matching(texts, "[0-8]")
            usual = "." if measured.any() else self.mark or "."
            return "," if (measured & matching(texts, ",")).any() else usual
        open_ = doubtful & (self.doubts_points(thousands) | matching(texts, ","))
        if self.mark or not open_.any():
            return self.mark or "."
        cell = texts[first := int(np.argmax(open_))].as_py()
        raise InputError(
            f"the {'comma' if ',' in cell else 'point'} in {quoted(cell)} may mark decimals or "
            "thousands, and no other number shows which",
            "Give the decimal mark, a point or a comma, with --decimal.",
            line=line_of(first),
        )


def _respelled(texts: pa.Array) -> pa.Array:
    texts = pc.utf8_trim_whitespace(pc.utf8_normalize(texts, "NFKC"))
    for pattern, replacement in _RESPELLINGS:
        texts = pc.replace_substring_regex(texts, pattern, replacement)
    for group, end in _SURE_GROUPS.items():
        grouped = matching(texts, rf"^[-+]?{_LEAD}({group}\d{{3}})+{end}( ?[a-z%/]+)?$")
        if grouped.any():
            texts = pc.if_else(grouped, pc.replace_substring_regex(texts, group, ""), texts)
    return texts


def loose_numbers(texts: pa.Array) -> Floats:
    """Numbers with either decimal mark and no grouping; NaN for any other text."""
    texts = pc.replace_substring(pc.utf8_trim_whitespace(texts), ",", ".")
    return np.array(pc.if_else(matching(texts, NUMBER), texts, None).cast(pa.float64()), float)


def plain_numbers(cells: pa.Array) -> Floats | None:
    """The numbers, if every cell is empty or a number as programs write it."""
    try:
        # A cast that fails is slow, so a few cells go first.
        if len(cells) > 2000:
            cells[:200].cast(pa.float64(), safe=False)
        return np.asarray(cells.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))
    except pa.ArrowException:
        return None


def plain_number(text: str) -> float | None:
    """One finite number as a program writes it, Fortran's D exponent included."""
    if not _PLAIN.match(text) and not _PLAIN.match(text := text.lower().replace("d", "e")):
        return None
    return value if math.isfinite(value := float(text)) else None
