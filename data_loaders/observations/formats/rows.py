"""Rows in a publisher's known layout, also after a spreadsheet has saved them again."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import InputError
from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import PADDING, as_text, matching
from data_loaders.text.fields import Fields, line_texts
from data_loaders.text.numbers import NO_NAME, NumberStyle
from data_loaders.text.separated import split_record
from data_loaders.text.separators import commonest_separator
from data_loaders.text.times import Times
from seastate.arrays import Booleans, Floats, Integers

_HEADER_WITHIN = 32_768
_Found = TypeVar("_Found")
# A column by its position or its heading. One that the file lacks is empty.
_Column = int | str | None


class PublishedRows:
    """The rows of a block with a cell for each name. A separator of None is a run of blanks.

    Rows that hold only separators, and comments, are passed over.

    Parameters
    ----------
    prose
        A line of another width that starts with words is a comment too.
    widths
        The fewest and the most cells of a row, if rows may differ from the header.

    Attributes
    ----------
    lines
        The line of each row.
    """

    def __init__(
        self,
        block: Block,
        separator: str | None,
        names: Sequence[str],
        *,
        prose: bool = False,
        widths: tuple[int, int] | None = None,
    ) -> None:
        self.names, (fewest, most) = names, widths or (len(names), len(names))
        self._fields = fields = Fields(block, separator)
        if separator is None:
            used = ~fields.comments()
        else:
            texts = line_texts(block)
            used = matching(texts, r"^[\x00-\x20\",;|]*[^\x00-\x20\",;|#]")
            if prose:
                used &= (fields.counts == most) | ~matching(texts, r"^[^0-9]{4}[^0-9]*[A-Za-z]")
        short, long = fields.counts < fewest, fields.filled > most
        self._whole = used & ~short & ~long
        self.lines: Integers = fields.lines[self._whole]
        self._damaged = {"too few fields": used & short, "too many fields": used & long}
        self._unreadable: dict[str, Booleans] = {}

    def headings(self, wanted: Mapping[str, Iterable[str]]) -> dict[str, str]:
        """For each of our columns, the first of its headings that the file has."""
        return {ours: name for ours, theirs in wanted.items() if (name := self.first_of(*theirs))}

    def first_of(self, *wanted: str) -> str | None:
        return next((name for name in wanted if name in self.names), None)

    def _cells(self, column: _Column) -> pa.Array:
        index = self.names.index(column) if column in self.names else column
        if isinstance(index, int):
            return self._fields.column(index, self._whole)
        return pa.nulls(len(self.lines), pa.large_binary())

    def text(self, column: _Column) -> pd.Categorical:
        """A column without quotes and padding; an empty cell is missing."""
        coded = self._cells(column).dictionary_encode(null_encoding="encode")
        texts = pc.utf8_trim(as_text(coded.dictionary), PADDING)
        texts = pc.if_else(pc.is_in(texts, pa.array(NO_NAME)), None, texts)
        codes, names = pd.factorize(texts.to_pandas())
        return pd.Categorical.from_codes(codes[coded.indices.to_numpy()], names, validate=False)

    def numbers(self, column: _Column, name: str = "") -> Floats:
        """A column's numbers. Other text is NaN, and is counted against our column ``name``."""
        return self.to_numbers(self._cells(column), name)

    def to_numbers(self, cells: pa.Array, name: str) -> Floats:
        values, self._unreadable[name] = NumberStyle().read(cells, thousands=False)
        return values

    def times(self, column: _Column, options: ReadingOptions, usual: str | None = None) -> Times:
        """NaT where unreadable. ``usual`` is the publisher's own order of day and month."""
        from data_loaders.text.dates import DateReader, duration

        cells = pc.utf8_trim(as_text(self._cells(column)), PADDING)
        wall, offset = DateReader("", options.date_format, usual=usual).read(cells, self.lines)
        return wall - duration(np.nan_to_num(offset))

    def account_for(self, batch: Batch, *, lines: bool = True) -> Batch:
        """Count the text that was no number and, unless told not to, the lines that gave no row."""
        for reason, mask in self._damaged.items() if lines else ():
            batch.damaged(self._fields.lines[mask], reason)
        for name, mask in self._unreadable.items():
            if name in batch.rows:
                batch.unreadable(name, mask)
        self._unreadable = {}
        return batch


def chosen_wind(asked: str, offered: Sequence[str]) -> str:
    """Of a file's winds, the one that is asked for, or else the first."""
    if asked and asked not in offered:
        raise InputError(f"there is no wind column {asked}", how_to_choose(offered))
    return asked or offered[0]


def how_to_choose(winds: Sequence[str]) -> str:
    return f"Choose with --column wind_speed=NAME from: {', '.join(winds)}."


def has_header(pattern: re.Pattern[bytes], source: Source) -> bool:
    """Whether one of the first lines is this header."""
    return any(pattern.match(plain_blanks(line) + b"\n") for line in source.head_lines(10))


def plain_blanks(data: bytes) -> bytes:
    """Blanks for the no-break spaces of text copied from a web page, and for NUL padding."""
    if b"\xa0" in data:
        data = data.replace("\xa0".encode(), b" ")
    return data.replace(b"\0", b" ")


def sections(
    source: Source, headers_in: Callable[[bytes], Iterable[tuple[int, int, _Found]]], wanted: str
) -> Iterator[tuple[_Found, Block]]:
    """The lines under each header, a block at a time, since files get joined end to end.

    ``headers_in`` gives the start, the end and the content of each header in a block.
    """
    header = None
    for block in source.blocks():
        data, start, line = plain_blanks(block.data), 0, block.first_line
        for found in [*headers_in(data), None]:
            part = Block(data[start : found[0] if found else None], line)
            if header is not None and part.data.strip():
                yield header, part
            if found:
                _, end, header = found
                start, line = end, line + data.count(b"\n", start, end)
    if header is None:
        raise source.error(f"there is no {wanted}", "Leave out --format.")


def split_line(line: str, separator: str) -> list[str]:
    """A header's cells, without quotes, padding and the empty ones at its end."""
    cells = [cell.strip(PADDING + "#`") for cell in split_record([line], 0, separator)[0]]
    while cells and not cells[-1]:
        cells.pop()
    return cells


class KnownHeader:
    """A line that holds these upper-case headings, in any order. The rarest is named first.

    It must also hold one of ``marks``, if any are given.
    """

    def __init__(self, *required: str, marks: Sequence[str] = (), prose: bool = False) -> None:
        self._required, self._marks, self._prose = set(required), set(marks or required), prose
        self._key = required[0].split()[-1].encode()

    def opens(self, source: Source) -> bool:
        return any(self._occurrences(source.head[:_HEADER_WITHIN]))

    def sections(self, source: Source) -> Iterator[PublishedRows]:
        """The rows under the headings, for each block and each repeated header."""
        wanted = f"header with {', '.join(sorted(self._required))}"
        for (separator, names), part in sections(source, self._occurrences, wanted):
            yield PublishedRows(part, separator, names, prose=self._prose)

    def each_section(
        self, batch_of: Callable[[PublishedRows, ReadingOptions], Batch]
    ) -> Callable[[Source, ReadingOptions], Iterator[Batch]]:
        """Make a format's reader from a function of the rows under one header."""
        return lambda source, options: (
            rows.account_for(batch_of(rows, options)) for rows in self.sections(source)
        )

    def _occurrences(self, data: bytes) -> Iterator[tuple[int, int, tuple[str, list[str]]]]:
        upper, end = data.upper(), 0
        while (at := upper.find(self._key, end)) >= 0:
            start, end = data.rfind(b"\n", 0, at) + 1, data.find(b"\n", at) + 1 or len(data)
            if end - start <= _HEADER_WITHIN:
                text = upper[start:end].decode("utf-8", "replace").rstrip("\n")
                separator = commonest_separator(text)
                names = [name.replace("_", " ") for name in split_line(text, separator)]
                if self._required <= set(names) and self._marks & set(names):
                    yield start, end, (separator, names)
