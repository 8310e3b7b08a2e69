"""Delimited text in a publisher's known layout, also after a spreadsheet has saved it again."""

import csv
import re
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.text.fields import NUMBER
from seastate.arrays import Booleans, Floats, Integers

SEPARATORS = ",;\t|"
_BLANKS = ["", "NA", "NaN", "nan", "N/A", "#N/A", "NULL", "null"]
_HEADER_WITHIN = 32_768
_PADDING = "\"' \t\r\xa0\ufeff"


class Cells:
    """The rows of a block that have the expected number of cells.

    Rows that hold only separators, and comments, are passed over.

    Parameters
    ----------
    prose
        A line of another width that starts with words is a comment too.
    open_ended
        Rows may go on past ``width``.

    Attributes
    ----------
    lines
        The line of each row.
    """

    def __init__(
        self,
        block: Block,
        separator: str,
        width: int,
        *,
        prose: bool = False,
        open_ended: bool = False,
    ) -> None:
        data = np.frombuffer(block.data, np.uint8)
        self._separator = separator
        edges = np.flatnonzero((data == ord(separator)) | (data == ord("\n")))
        ends_line = data[edges] == ord("\n")
        if b'"' in block.data:
            quotes = np.searchsorted(np.flatnonzero(data == ord('"')), edges)
            # A quote left open spoils its own line only.
            before_line = np.maximum.accumulate(np.where(ends_line, quotes, 0))
            outside = (quotes - before_line) % 2 == 0
            edges, ends_line = edges[outside], ends_line[outside]
        offsets = np.append(0, edges + 1)
        buffers = [None, pa.py_buffer(offsets), pa.py_buffer(block.data)]
        self._cells = pa.Array.from_buffers(pa.large_binary(), len(edges), buffers)
        bounds = np.append(0, np.flatnonzero(ends_line) + 1)
        first, counts = bounds[:-1], np.diff(bounds)

        def content(starts: Integers, stops: Integers, pattern: str) -> Booleans:
            spans = np.column_stack([offsets[starts], offsets[stops]]).ravel()
            if not spans.size:
                return np.zeros(0, bool)
            buffers = [None, pa.py_buffer(spans), pa.py_buffer(block.data)]
            pieces = pa.Array.from_buffers(pa.large_binary(), len(spans) - 1, buffers)
            matches = pc.match_substring_regex(pieces, pattern)
            return np.asarray(matches.to_numpy(zero_copy_only=False)[::2])

        filled = r"[^\x00-\x20\",;|]"
        used = content(first, bounds[1:], r"^[\x00-\x20\",;|]*[^\x00-\x20\",;|#]")
        if prose:
            used &= (counts == width) | ~content(first, bounds[1:], r"^[^0-9]{4}[^0-9]*[A-Za-z]")
        wide = np.flatnonzero((counts > width) & (not open_ended))
        overfull = np.zeros(len(first), bool)
        overfull[wide] = content(first[wide] + width, bounds[1:][wide], filled)
        numbers = np.arange(len(first)) + block.first_line
        whole = used & (counts >= width) & ~overfull
        self.lines: Integers = numbers[whole]
        self._first = first[whole]
        self._damaged = {
            "too few fields": numbers[used & (counts < width)],
            "too many fields": numbers[used & overfull],
        }
        self._unreadable: dict[str, Booleans] = {}

    def text(self, index: int) -> pd.Categorical:
        """A column without quotes and padding; an empty cell is missing."""
        coded = self._cells.take(self._first + index).dictionary_encode()
        try:
            texts = coded.dictionary.cast(pa.large_string())
        except pa.ArrowInvalid:
            texts = pa.array([cell.decode("latin-1") for cell in coded.dictionary.to_pylist()])
        texts = pc.utf8_trim(pc.utf8_slice_codeunits(texts, 0, -1), _PADDING)
        blank = pc.is_in(texts, pa.array(_BLANKS, texts.type))
        codes, names = pd.factorize(pc.if_else(blank, None, texts).to_pandas())
        return pd.Categorical.from_codes(codes[coded.indices.to_numpy()], names, validate=False)

    def numbers(self, index: int | None, name: str) -> Floats:
        """A column's numbers. Other text is NaN, and is counted against our column ``name``."""
        if index is None:
            return np.full(len(self.lines), np.nan)
        return self.to_numbers(self.text(index), name)

    def to_numbers(self, column: pd.Categorical, name: str) -> Floats:
        texts = pd.Series(column.categories, dtype="str").str.replace("−", "-")
        if self._separator != ",":
            texts = texts.str.replace(",", ".")
        numbers = texts.where(texts.str.fullmatch(NUMBER)).to_numpy(object).astype(float)
        values: Floats = np.append(numbers, np.nan)[column.codes]
        self._unreadable[name] = np.isnan(values) & (column.codes >= 0)
        return values

    def account_for(self, batch: Batch, *, lines: bool = True) -> Batch:
        """Count the text that was no number and, unless told not to, the lines that gave no row."""
        for reason, numbers in self._damaged.items() if lines else ():
            batch.damaged(numbers, reason)
        for name, mask in self._unreadable.items():
            if name in batch.rows:
                batch.unreadable(name, mask)
        self._unreadable = {}
        return batch


def separator_of(line: str) -> str:
    return max(SEPARATORS, key=re.sub(r'"[^"]*"', "", line).count)


def split_line(line: str, separator: str) -> list[str]:
    """A header's cells, without quotes, padding and the empty ones at its end."""
    row = next(csv.reader([line.replace("\r", "")], delimiter=separator, skipinitialspace=True))
    cells = [cell.strip(_PADDING + "#") for cell in row]
    while cells and not cells[-1]:
        cells.pop()
    return cells


class Header:
    """A line that holds these upper-case headings, in any order. The rarest is named first."""

    def __init__(self, *required: str) -> None:
        self._required = set(required)
        self._key = required[0].split()[-1].encode()

    def opens(self, source: Source) -> bool:
        return any(self._occurrences(source.head[:_HEADER_WITHIN]))

    def sections(self, source: Source, *, prose: bool = False) -> Iterator[tuple[list[str], Cells]]:
        """The headings and the rows under them, for each block and each repeated header."""
        names: list[str] = []
        separator = ","
        for block in source.blocks():
            start, line = 0, block.first_line
            for found in [*self._occurrences(block.data), None]:
                part = Block(block.data[start : found[0] if found else None], line)
                if names and part.data.strip():
                    yield names, Cells(part, separator, len(names), prose=prose)
                if found:
                    _, end, separator, names = found
                    start, line = end, line + block.data.count(b"\n", start, end)
        if not names:
            wanted = ", ".join(sorted(self._required))
            raise source.error(f"there is no header with {wanted}", "Leave out --format.")

    def _occurrences(self, data: bytes) -> Iterator[tuple[int, int, str, list[str]]]:
        """Start, end, separator and headings of each header line."""
        upper, end = data.upper(), 0
        while (at := upper.find(self._key, end)) >= 0:
            start, end = data.rfind(b"\n", 0, at) + 1, data.find(b"\n", at) + 1 or len(data)
            if end - start <= _HEADER_WITHIN:
                text = upper[start:end].decode("utf-8", "replace").rstrip("\n")
                separator = separator_of(text)
                names = [name.replace("_", " ") for name in split_line(text, separator)]
                if self._required <= set(names):
                    yield start, end, separator, names


def find(names: Sequence[str], *wanted: str) -> int | None:
    """Where the first of the wanted headings stands."""
    return next((names.index(name) for name in wanted if name in names), None)
