"""Decode fixed-width text a column at a time, with NumPy on the bytes.

Columns count from 1 and include both ends, as in the publishers' descriptions.
"""

import codecs
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.options import ReadingOptions
from seastate.arrays import Booleans, Floats, Integers

Bytes = NDArray[np.uint8]
Codes = NDArray[np.int32]

BLANK = ord(" ")
_END_OF_FILE = 0x1A
_NO_BREAK_SPACE = 0xA0
_CACHED_BYTES = 2**18


@dataclass(frozen=True)
class Lines:
    """Lines of a block of text, without their endings.

    Attributes
    ----------
    starts, lengths
        Where each line stands in ``data``.
    numbers
        Line numbers in the file, from 1.
    """

    data: Bytes
    starts: Integers
    lengths: Integers
    numbers: Integers

    @classmethod
    def of(cls, block: Block) -> "Lines":
        """The lines that are not blank."""
        data = np.frombuffer(block.data, np.uint8)
        pieces = [
            np.flatnonzero(data[at : at + _CACHED_BYTES] == ord("\n")) + at
            for at in range(0, max(len(data), 1), _CACHED_BYTES)
        ]
        ends = np.concatenate(pieces)
        starts = np.concatenate([[0], ends + 1])[:-1]
        # Left by joining files end to end, or by converting line ends twice.
        ends -= (ends > starts) & (data[ends - 1] == ord("\r"))
        starts += data[starts] == _END_OF_FILE
        for row in np.flatnonzero(data[starts] == codecs.BOM_UTF8[0]):
            starts[row] += 3 * block.data.startswith(codecs.BOM_UTF8, starts[row])
        filled = ends > starts
        for row in np.flatnonzero(filled & (data[starts] <= BLANK) & (data[ends - 1] <= BLANK)):
            filled[row] = bool(block.data[starts[row] : ends[row]].strip())
        numbers = np.arange(len(starts)) + block.first_line
        return cls(data, starts, ends - starts, numbers).select(filled)

    def __len__(self) -> int:
        return len(self.starts)

    def select(self, rows: Booleans | Integers) -> "Lines":
        return Lines(self.data, self.starts[rows], self.lengths[rows], self.numbers[rows])

    def after(self, offsets: Integers | int) -> "Lines":
        """What follows the first so many characters of each line."""
        skipped = np.minimum(offsets, self.lengths)
        return Lines(self.data, self.starts + skipped, self.lengths - skipped, self.numbers)

    def line(self, row: int) -> bytes:
        return self.data[self.starts[row] : self.starts[row] + self.lengths[row]].tobytes()

    def byte_at(self, offsets: Integers) -> Bytes:
        """One character of each line, counted from 0; a blank beyond its end."""
        found = self.data.take(self.starts + offsets, mode="clip")
        return np.where(offsets < self.lengths, found, np.uint8(BLANK))

    def ends_in_blank(self) -> Booleans:
        ends: Booleans = self.data[self.starts + self.lengths - 1] == BLANK
        return ends

    def matrix(self, width: int) -> Bytes:
        """The first characters of each line as a row; short lines are filled with blanks."""
        data = self.data
        if len(data) < width:
            data = np.concatenate([data, np.zeros(width, np.uint8)])
        last_start = len(data) - width
        rows: Bytes = sliding_window_view(data, width)[np.minimum(self.starts, last_start)]
        for row in np.flatnonzero(self.starts > last_start):
            rows[row] = np.roll(rows[row], last_start - self.starts[row])
        if (short := np.flatnonzero(self.lengths < width)).size:
            inside = np.arange(width, dtype=np.int16) < self.lengths[short, None].astype(np.int16)
            rows[short] = np.where(inside, rows[short], np.uint8(BLANK))
        return rows


class Columns:
    """The first ``width`` columns of some lines; the ``missing`` characters count as blanks.

    Attributes
    ----------
    unreadable
        Lines in which a field read so far held something other than a number or blanks.
    extra_bytes
        How many more bytes than columns each line takes up to ``width``.
    """

    def __init__(self, lines: Lines, width: int, *, missing: bytes = b"") -> None:
        self.lines = lines
        self._rows = lines.matrix(width)
        self.extra_bytes = np.zeros(len(lines), np.int64)
        if self._rows.max(initial=0) > 127:
            self._narrow_wide_characters(width)
            self._rows[self._rows == _NO_BREAK_SPACE] = BLANK
        self._columns = np.empty((width, len(lines)), np.uint8)
        step = _CACHED_BYTES // 8 // width
        for at in range(0, len(lines), step):
            self._columns[:, at : at + step] = self._rows[at : at + step].T
        for character in missing:
            self._columns[self._columns == character] = BLANK
        self.unreadable: Booleans = np.zeros(len(lines), bool)

    def _narrow_wide_characters(self, width: int) -> None:
        """An accented name saved as UTF-8 takes more bytes than columns, and shifts the rest."""
        for row in np.flatnonzero(self._rows.max(axis=1) > 127):
            try:
                line = self.lines.line(int(row)).decode()
            except UnicodeDecodeError:
                continue
            self.extra_bytes[row] = len(line[:width].encode()) - len(line[:width])
            narrow = line[:width].ljust(width).encode("latin-1", "replace")
            self._rows[row] = np.frombuffer(narrow, np.uint8)

    def character(self, column: int) -> Bytes:
        characters: Bytes = self._columns[column - 1]
        return characters

    def among(self, column: int, characters: bytes) -> Booleans:
        """Whether a column holds one of these characters."""
        found = np.zeros(len(self.lines), bool)
        for character in characters:
            found |= self.character(column) == character
        return found

    def spell(self, first: int, text: bytes) -> Booleans:
        """Whether this text stands at this column."""
        wanted = np.frombuffer(text, np.uint8)[:, None]
        return np.asarray((self._columns[first - 1 : first - 1 + len(text)] == wanted).all(axis=0))

    def symbol(self, column: int) -> NDArray[np.int8]:
        """A one-digit code, with -1 for anything that is not a digit."""
        digits = self.character(column) - np.uint8(ord("0"))
        return np.where(digits < 10, digits.view(np.int8), np.int8(-1))

    def integer(
        self, first: int, last: int, *, signed: bool = False, where: Booleans | None = None
    ) -> tuple[Codes, Booleans]:
        """A right-aligned whole number of up to nine digits, and where there is one.

        Only the lines ``where`` the field exists are read.
        """
        count = len(self.lines)
        value = np.zeros(count, np.int32)
        begun, wrong, negative, is_digit = np.zeros((4, count), bool)
        for characters in self._columns[first - 1 : last]:
            digits = characters - np.uint8(ord("0"))
            is_digit = digits < 10
            filled = characters != BLANK
            if signed:
                minus = characters == ord("-")
                negative |= minus
                wrong |= filled & ~(is_digit | minus | (characters == ord("+")))
            else:
                wrong |= filled & ~is_digit
            wrong |= begun & ~is_digit
            begun |= filled
            value *= 10
            value += digits * is_digit
        wrong |= begun & ~is_digit
        if where is not None:
            wrong &= where
            begun &= where
        self.unreadable |= wrong
        return np.where(negative, -value, value) if signed else value, begun & ~wrong

    def code(self, first: int, last: int, *, where: Booleans | None = None) -> Codes:
        """An unsigned whole number, with -1 for a blank."""
        value, present = self.integer(first, last, where=where)
        return (value + 1) * present - 1

    def number(self, first: int, last: int, *, per: float = 1, signed: bool = False) -> Floats:
        """A whole number divided by ``per``, with NaN for a blank."""
        value, present = self.integer(first, last, signed=signed)
        return np.where(present, value / per, np.nan)

    def text(self, first: int, last: int) -> pd.Categorical:
        """Text without its padding; a blank field is missing."""
        cells = np.ascontiguousarray(self._rows[:, first - 1 : last])
        kind = pa.binary(cells.shape[1])
        encoded = pa.Array.from_buffers(kind, len(cells), [None, pa.py_buffer(cells)])
        encoded = encoded.dictionary_encode()
        try:
            names = encoded.dictionary.cast(pa.binary()).cast(pa.string())
        except pa.ArrowInvalid:
            names = pa.array([cell.decode("latin-1") for cell in encoded.dictionary.to_pylist()])
        which = encoded.indices.to_numpy()
        self.unreadable |= ~pc.utf8_is_printable(names).to_numpy(zero_copy_only=False)[which]
        names = pc.utf8_trim(names, " ")
        distinct = pc.if_else(pc.equal(names, ""), None, names).dictionary_encode()
        codes = distinct.indices.fill_null(-1).to_numpy()[which]
        categories = pd.Index(distinct.dictionary.to_pandas(), dtype="str")
        return pd.Categorical.from_codes(codes, categories, validate=False)


def number_pattern(*widths: int, signed: bool = False) -> str:
    """A regular expression for adjacent right-aligned numbers, any of which may be blank."""

    def field(width: int) -> str:
        forms = [f" {{{width - digits}}}\\d{{{digits}}}" for digits in range(width + 1)]
        if signed:
            forms += [f" {{{width - digits - 1}}}-\\d{{{digits}}}" for digits in range(1, width)]
        return f"(?:{'|'.join(forms)})"

    return "".join(map(field, widths))


def each_block(
    batch_of: Callable[[Lines, ReadingOptions], Batch],
) -> Callable[[Source, ReadingOptions], Iterator[Batch]]:
    """Make a format's reader from a function of one block's lines."""
    return lambda source, options: (batch_of(Lines.of(block), options) for block in source.blocks())


def mostly_matches(pattern: re.Pattern[bytes], source: Source) -> bool:
    """Whether at least half of the first lines start like this: a few may be damaged."""
    lines = [line.removeprefix(codecs.BOM_UTF8) for line in source.head_lines(40)]
    return 2 * sum(bool(pattern.match(line)) for line in lines) >= max(len(lines), 1)
