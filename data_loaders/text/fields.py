"""Split lines into fields, at blanks or at a separator, without a Python loop over lines."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.source import Block
from seastate.arrays import Booleans, Integers


class Fields:
    """The fields of a block's lines that are not blank. A separator of None is a run of blanks.

    Attributes
    ----------
    lines, counts, filled
        Each line's number, how many fields it has, and how many up to the last that is not empty.
    """

    def __init__(self, block: Block, separator: str | None = None) -> None:
        self._bytes = data = np.frombuffer(block.data, np.uint8)
        # Starts and ends alternate, so they are the offsets of an array of fields and gaps.
        if separator is None:
            edges = np.flatnonzero(np.diff(data > 32, prepend=False))
            stops = np.searchsorted(edges[::2], np.flatnonzero(data == 10))
        else:
            ends = field_ends(block.data, separator)
            edges = np.column_stack([np.append(0, ends + 1)[:-1], ends]).ravel()
            stops = np.flatnonzero(data[ends] == 10) + 1
        self._starts, self._pieces = edges[::2], _pieces(block.data, edges)
        counts = np.diff(stops, prepend=0)
        used = np.flatnonzero(counts) if separator is None else _filled_lines(block.data)[1]
        self.lines: Integers = used + block.first_line
        self.counts: Integers = counts[used]
        self.filled, self._first = self.counts, stops[used] - self.counts
        if separator is not None:
            content = (data > 32) & (data != ord(separator)) & (data != ord('"'))
            filled = np.flatnonzero(np.logical_or.reduceat(content, self._starts))
            last = np.append(-1, filled)[np.searchsorted(filled, stops[used])]
            self.filled = np.maximum(last + 1 - self._first, 0)

    def comments(self) -> Booleans:
        """Which lines start with ``#``."""
        return np.asarray(self._bytes[self._starts[self._first]] == ord("#"))

    def column(self, index: int, rows: Booleans | Integers) -> pa.Array:
        """One field, as bytes, of the chosen lines; null where a line is too short."""
        short = self.filled[rows] <= index
        where = pa.array(2 * (self._first[rows] + index), mask=short if short.any() else None)
        return pc.take(self._pieces, where, boundscheck=False)

    def row(self, row: int) -> list[str]:
        """All the fields of one line."""
        pieces = self._pieces.slice(2 * self._first[row], 2 * self.counts[row] - 1).to_pylist()
        return [field.decode(errors="replace") for field in pieces[::2]]


def line_texts(block: Block) -> pa.Array:
    """The lines that `Fields` gives, whole and as bytes."""
    bounds, used = _filled_lines(block.data)
    return _pieces(block.data, bounds).take(used)


def _filled_lines(text: bytes) -> tuple[Integers, Integers]:
    """Where all lines start and end, and which are not blank."""
    data = np.frombuffer(text, np.uint8)
    bounds = np.append(0, np.flatnonzero(data == 10) + 1)
    return bounds, np.flatnonzero(np.logical_or.reduceat(data > 32, bounds[:-1]))


def field_ends(text: bytes, separator: str) -> Integers:
    """Where the line feeds stand, and the separators that are outside quotes."""
    data = np.frombuffer(text, np.uint8)
    ends = np.flatnonzero((data == ord(separator)) | (data == 10))
    if b'"' not in text:
        return ends
    quotes = np.searchsorted(np.flatnonzero(data == ord('"')), ends)
    # A quote left open spoils its own line only.
    before_line = np.maximum.accumulate(np.where(data[ends] == 10, quotes, 0))
    return np.compress((quotes - before_line) % 2 == 0, ends)


def _pieces(text: bytes, offsets: Integers) -> pa.Array:
    buffers = [None, pa.py_buffer(offsets if len(offsets) else bytes(8)), pa.py_buffer(text)]
    return pa.Array.from_buffers(pa.large_binary(), max(len(offsets) - 1, 0), buffers)
