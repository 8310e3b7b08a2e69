"""Blank-separated fields and plain numbers, without a Python loop over lines."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.source import Block
from seastate.arrays import Booleans, Floats, Integers

NUMBER = r"^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$"


class Fields:
    """The fields of a block's lines that are not blank.

    Attributes
    ----------
    lines, counts
        Each line's number, and how many fields it has.
    """

    def __init__(self, block: Block) -> None:
        self._bytes = np.frombuffer(block.data, np.uint8)
        filled = self._bytes > 32
        # Starts and ends alternate, so they are the offsets of an array of fields and gaps.
        edges = np.flatnonzero(np.diff(filled, prepend=False))
        self._starts = edges[::2]
        self._pieces = pa.Array.from_buffers(
            pa.large_binary(),
            max(len(edges) - 1, 0),
            [None, pa.py_buffer(edges if len(edges) else bytes(8)), pa.py_buffer(block.data)],
        )
        ends = np.searchsorted(self._starts, np.flatnonzero(self._bytes == 10))
        counts = np.diff(ends, prepend=0)
        used = np.flatnonzero(counts)
        self.lines: Integers = used + block.first_line
        self.counts: Integers = counts[used]
        self._first = ends[used] - self.counts

    def comments(self) -> Booleans:
        """Which lines start with ``#``."""
        return np.asarray(self._bytes[self._starts[self._first]] == ord("#"))

    def column(self, index: int, rows: Booleans) -> pa.Array:
        """One field, as bytes, of the chosen lines; null where a line is too short."""
        short = self.counts[rows] <= index
        where = pa.array(2 * (self._first[rows] + index), mask=short if short.any() else None)
        return pc.take(self._pieces, where, boundscheck=False)


def plain_numbers(cells: pa.Array) -> Floats | None:
    """The numbers, if every cell is empty or a number as programs write it."""
    try:
        # A cast that fails is slow, so a few cells go first.
        if len(cells) > 20_000:
            cells[:200].cast(pa.float64(), safe=False)
        return np.asarray(cells.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False))
    except pa.ArrowException:
        return None


def to_numbers(cells: pa.Array, missing: bytes = b"MM") -> tuple[Floats, Booleans]:
    """The numbers, NaN where missing or unreadable, and which were unreadable."""
    numbers = plain_numbers(cells)
    if numbers is not None and np.isfinite(numbers).all():
        return numbers, np.zeros(len(numbers), bool)
    # A column holds few different values, so each is parsed once.
    coded = cells.dictionary_encode(null_encoding="encode")
    texts, index = coded.dictionary, coded.indices.to_numpy()
    valid = pc.match_substring_regex(texts, NUMBER)
    numbers = pc.if_else(valid, texts, None).cast(pa.float64()).to_numpy(zero_copy_only=False)
    unreadable = pc.and_not(pc.not_equal(texts, missing), valid).fill_null(False)
    return numbers[index], unreadable.to_numpy(zero_copy_only=False)[index]
