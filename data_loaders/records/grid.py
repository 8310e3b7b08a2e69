"""A file of numbers as columns, however it was separated, quoted and encoded."""

import re
import unicodedata
from collections import Counter
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.design.sheet import Sheet
from data_loaders.errors import NotObservations
from data_loaders.files import limits
from data_loaders.files.source import Source
from data_loaders.text.encoding import Decoder
from data_loaders.text.fields import NUMBER
from seastate.arrays import Booleans, Floats, Integers

_WORKBOOK_MAGIC = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_DASHES = str.maketrans(dict.fromkeys("−–—‑", "-") | dict.fromkeys("\u200b\ufeff"))
_PADDING = " \t\r\"'"
_SAMPLE_LINES = 100
_COMMENT = r'^([\s"]*)(#|%|//)+'
_SPREADSHEET_ERROR = r'^[\s"]*#(N/A|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)'
BLANKS = ("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "mm", "-", "--", "inf", "-inf")


class Grid:
    """The lines of a file that are not blank, split into cells.

    Attributes
    ----------
    lines, counts
        Each row's line number, and its cells up to the last that is filled.
    comments
        Which rows start with ``#``, ``%`` or ``//``. The mark is not part of their first cell.
    separator
        None for runs of blanks.
    unfinished
        Whether the last line lacks its line end.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        text, self.unfinished = _text_of(source)
        lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").flatten()
        filled = _mask(pc.match_substring_regex(lines, r"\S"))
        lines = lines.filter(filled)
        if not len(lines):
            raise NotObservations("the file is empty", "Check the path.", source.name)
        self.lines: Integers = np.flatnonzero(filled) + 1
        self._texts = lines
        self.comments = self.matches(_COMMENT) & ~self.matches(_SPREADSHEET_ERROR)
        if self.comments.any():
            bare = pc.replace_substring_regex(lines, _COMMENT, r"\1")
            lines = pc.if_else(self.comments, bare, lines)
        self._texts = lines
        self.separator = _separator(self._texts.take(self.sample()).to_pylist())
        cells = _split(lines, self.separator, quoted='"' in text)
        self._cells, self._first = cells.values, cells.offsets.to_numpy()[:-1]
        self.counts: Integers = pc.list_value_length(cells).to_numpy().astype(np.int64)

    def __len__(self) -> int:
        return len(self.lines)

    def sample(self) -> Integers:
        """Rows spread over the file, without comments and without the head if it is long."""
        rows = np.flatnonzero(~self.comments)
        rows = rows[min(len(rows) // 4, 200) :]
        return rows[:: max(len(rows) // _SAMPLE_LINES, 1)]

    def text(self, row: int) -> str:
        return str(self._texts[row].as_py()).strip()

    def row(self, row: int) -> list[str]:
        cells = self._cells.slice(self._first[row], self.counts[row]).to_pylist()
        return [cell.strip(_PADDING) for cell in cells]

    def matches(self, pattern: str) -> Booleans:
        """Which rows hold this regular expression."""
        return _mask(pc.match_substring_regex(self._texts, pattern))

    def cells(self, column: int, rows: Integers) -> pa.Array:
        """One column's text; empty where a row is too short."""
        where = pa.array(self._first[rows] + column, mask=self.counts[rows] <= column)
        return pc.utf8_trim(self._cells.take(where), _PADDING).fill_null("")

    def numbers(self, column: int, rows: Integers) -> tuple[Floats, Booleans]:
        """One column's numbers, NaN where there is none; and where other text stands instead."""
        cells = self.cells(column, rows)
        valid = pc.match_substring_regex(cells, NUMBER)
        if valid.false_count:
            cells = self._plain_numbers(cells)
            valid = pc.match_substring_regex(cells, NUMBER)
        values = pc.if_else(valid, cells, None).cast(pa.float64()).to_numpy(zero_copy_only=False)
        values = np.where(np.abs(values) < 1e30, values, np.nan)
        unreadable = np.isnan(values)
        lower = pc.utf8_lower(cells.filter(unreadable))
        unreadable[unreadable] = ~_mask(pc.is_in(lower, pa.array(BLANKS, lower.type)))
        return values, unreadable

    def is_cut(self, rows: Integers, width: int) -> bool:
        """Whether the last of these rows ends the file before it is complete."""
        if len(rows) < 2 or rows[-1] != len(self) - 1:
            return False
        if self.counts[rows[-1]] < width:
            return self.unfinished or not self.text(rows[-1]).endswith(self.separator or "\0")
        # A last cell with fewer decimals than all those before it has lost some.
        ends = self.cells(int(self.counts[rows[-1]]) - 1, rows[-100:]).to_pylist()
        *before, last = (len(re.sub(r"^[^.,]*", "", cell)) for cell in ends)
        usual, count = Counter(before).most_common(1)[0]
        return self.unfinished and count > 0.95 * len(before) and last < usual

    @cached_property
    def _decimal_comma(self) -> bool:
        """Whether commas mark decimals, by the numbers in which a mark cannot be for thousands."""
        text = " ".join(cell for row in self.sample() for cell in self.row(row))
        marks = re.findall(r"\d([.,])(?:\d{1,2}|\d{4,})(?![\d.,])|(?<![\d.,])0([.,])\d", text)
        votes = Counter("".join(pair) for pair in marks)
        return votes[","] >= votes["."]

    def _plain_numbers(self, cells: pa.Array) -> pa.Array:
        # Accounts write a negative number in brackets, or with its sign behind.
        cells = pc.replace_substring_regex(cells, r"^\(([\d.,]+)\)$|^([\d.,]+)-$", r"-\1\2")
        decimal, group = (",", r"\.") if self._decimal_comma else (r"\.", ",")
        grouped = rf"^[-+]?[1-9]\d{{0,2}}([{group} '’]\d{{3}})+({decimal}\d*)?$"
        bare = pc.replace_substring_regex(cells, rf"[{group} '’]", "")
        cells = pc.if_else(pc.match_substring_regex(cells, grouped), bare, cells)
        cells = pc.replace_substring_regex(cells, r"(\d)[dD]([-+]?\d)", r"\1e\2")
        return pc.replace_substring(cells, ",", ".")


def _mask(array: pa.Array) -> Booleans:
    return np.array(array.to_numpy(zero_copy_only=False), dtype=bool)


def _text_of(source: Source) -> tuple[str, bool]:
    if source.magic.startswith(_WORKBOOK_MAGIC):
        rows = {row.line: "\t".join(row.cells) for row in Sheet.read(source, []).rows}
        return "\n".join(rows.get(line, "") for line in range(1, max(rows) + 1)), False
    if b"\0" in source.head.rstrip(b"\0\n"):
        raise NotObservations(
            "the file is neither text nor a workbook", "Save it as CSV.", source.name
        )
    blocks, size = [], 0
    for block in source.blocks():
        blocks.append(block.data)
        if (size := size + len(block.data)) > limits.WHOLE_BYTES:
            limit = limits.WHOLE_BYTES // limits.MIB
            raise source.error(f"the file is over the limit of {limit:,} MiB", "Split it.")
    # A line without an end comes as a block of its own.
    unfinished = len(blocks) > 1 and blocks[-1].count(b"\n") == 1
    # Only labels lie outside ASCII, so a wrong guess at the code page cannot change a number.
    text = Decoder(source, None).to_utf8(b"".join(blocks).replace(b"\0", b"")).decode()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_DASHES)
    return text, unfinished


def _separator(lines: list[str]) -> str | None:
    bare = [re.sub(r'"[^"]*"', "0", line.strip(" \r")) for line in lines]

    def share(pattern: str) -> float:
        return len(list(filter(re.compile(pattern).search, bare))) / max(len(bare), 1)

    for mark in ";|":
        if share(re.escape(mark)) > 0.5:
            return mark
    if share(r"\t") > 0.5 and share(r",\s*\t|\t\s*,") < 0.5:
        return None if share(r"\t\t") > 0.95 or share(r"\d {2,}[-\d]") > 0.5 else "\t"
    if share(",") <= 0.5:
        return None
    # Commas mark decimals if blanks alone part such numbers, or if a whole part is -0 or the like.
    number = r"[-+]?\d+(,\d+)?([eE][-+]?\d+)?"
    if share(rf"^(\S+:\S+ +|\S+ +\S+:\S+ +)?{number}( +{number})*$") > 0.9 and (
        share(r"\d +[-+]?\d") > 0.5 or share(r"^-0,|,0\d|,\d+[eE]") > 0
    ):
        return None
    return ","


def _split(lines: pa.Array, separator: str | None, *, quoted: bool) -> pa.Array:
    if separator is None:
        return pc.utf8_split_whitespace(pc.utf8_trim(lines, _PADDING))
    lines = pc.utf8_rtrim(lines, " \t\r" + separator)
    if not quoted:
        return pc.split_pattern(lines, separator)
    # Mark the separators that stand outside quotes, and split there.
    mark = re.escape(separator) if separator != "\t" else separator
    ended = pc.binary_join_element_wise(lines, *(pa.scalar(x, lines.type) for x in ("", separator)))
    marked = pc.replace_substring_regex(ended, rf'( *"[^"]*" *|[^{mark}]*){mark}', "\\1\x1f")
    return pc.split_pattern(pc.utf8_rtrim(marked, '\x1f" '), "\x1f")
