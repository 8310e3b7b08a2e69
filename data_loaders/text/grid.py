"""A whole file as rows of cells, for tables that have no header of the usual kind."""

import re
import unicodedata
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.errors import NotObservations
from data_loaders.files.source import Block, Source
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import PADDING, matching
from data_loaders.text.encoding import Decoder, check_is_text
from data_loaders.text.fields import Fields, line_texts
from data_loaders.text.numbers import NumberStyle, Words, decimal_mark
from data_loaders.text.separators import separator_of, stated_separator
from data_loaders.text.workbook import as_source, is_workbook, only_sheet, workbook_rows
from seastate.arrays import Booleans, Floats, Integers

_DASHES = str.maketrans(dict.fromkeys("−–—‐", "-") | dict.fromkeys("\u200b\ufeff"))
_COMMENT = r'^[\s"]*(#|%|//)+'
_SPREADSHEET_ERROR = r'^[\s"]*#(N/A|[A-Z/0]+[!?]|##+("|[,;\t]|\s*$))'


class Grid:
    """The lines of a text file or a worksheet that are not blank, split into cells.

    Of the options, ``sheet``, ``encoding`` and ``decimal`` apply.

    Attributes
    ----------
    lines, counts
        Each row's line number, and its cells up to the last that is filled.
    comments
        Which rows start with ``#``, ``%`` or ``//``.
    separator
        None for runs of blanks.
    unfinished
        Whether the last line lacks its line end.
    """

    def __init__(
        self, source: Source, options: ReadingOptions | None = None, limit: int | None = None
    ) -> None:
        self.source, self._options = source, options or ReadingOptions()
        block, separator = _text_of(source, self._options, limit)
        self.unfinished, self._texts = block.unfinished, line_texts(block).cast(pa.large_string())
        if not len(self._texts):
            raise NotObservations("the file is empty", "Check the path.")
        self.comments = self.matches(_COMMENT)
        if self.comments.any():
            self.comments &= ~self.matches(_SPREADSHEET_ERROR)
        sampled = self._texts.take(self.sample()).to_pylist()
        self.separator = separator or stated_separator(self.text(0)) or separator_of(sampled)
        self._fields = Fields(block, self.separator)
        self.lines, self.counts = self._fields.lines, np.maximum(self._fields.filled, 1)

    def __len__(self) -> int:
        return len(self.lines)

    def sample(self, count: int = 100) -> Integers:
        """Rows spread over the file, without comments and without the head if it is long."""
        rows = np.flatnonzero(~self.comments)
        rows = rows[min(len(rows) // 4, 200) :]
        return rows[:: max(len(rows) // count, 1)]

    def texts(self) -> list[tuple[int, str]]:
        """Every row's line number, and the line as it stands."""
        return list(
            zip(self.lines.tolist(), pc.utf8_rtrim(self._texts, "\n\0").to_pylist(), strict=True)
        )

    def text(self, row: int) -> str:
        """One line, without the mark of a comment."""
        text = str(self._texts[row].as_py())
        return (re.sub(_COMMENT, "", text) if self.comments[row] else text).strip()

    def whole_row(self, row: int) -> list[str]:
        """One row's cells, with the mark of a comment and with the empty ones at its end."""
        return [cell.strip(PADDING) for cell in self._fields.row(row)]

    def row(self, row: int) -> list[str]:
        """One row's cells, without either."""
        cells = self.whole_row(row)[: self.counts[row]]
        if self.comments[row]:
            cells[0] = re.sub(_COMMENT, "", cells[0]).strip(PADDING)
        return cells if cells[0] or self.separator or len(cells) == 1 else cells[1:]

    def matches(self, pattern: str) -> Booleans:
        """Which rows hold this regular expression."""
        return matching(self._texts, pattern)

    def cells(self, column: int, rows: Integers) -> pa.Array:
        """One column's text; empty where a row is too short."""
        cells = self._fields.column(column, rows).cast(pa.string())
        return pc.utf8_trim(cells, PADDING).fill_null("")

    @cached_property
    def style(self) -> NumberStyle:
        cells = (cell.strip(PADDING) for row in self.sample(30) for cell in self._fields.row(row))
        return NumberStyle(self._options.decimal or decimal_mark(cells), self.separator)

    def numbers(
        self, column: int, rows: Integers, thousands: bool | None = None, words: Words | None = None
    ) -> tuple[Floats, Booleans]:
        """One column's numbers, NaN where there is none; and where other text stands instead."""
        cells = pc.utf8_trim(self._fields.column(column, rows).cast(pa.string()), PADDING)
        values, unreadable = self.style.read(
            cells, self.lines[rows], thousands=thousands, words=words
        )
        absurd = np.abs(values) >= 1e30
        return np.where(absurd, np.nan, values), unreadable | absurd


def _text_of(
    source: Source, options: ReadingOptions, limit: int | None
) -> tuple[Block, str | None]:
    """The text in UTF-8, and its separator if it was a worksheet."""
    separator = None
    if is_workbook(source):
        sheets = {name: rows for name, rows in workbook_rows(source, options) if len(rows) > 1}
        rows = only_sheet({n: rows for n, rows in sheets.items() if len(rows[0]) > 1} or sheets)
        source, separator = as_source(rows, source.name), "\t" if len(rows[0]) > 1 else None
    else:
        check_is_text(source)
    block = source.text(limit)
    data = block.data
    if not data.isascii():
        text = Decoder(source, None if separator else options.encoding).to_utf8(data).decode()
        data = unicodedata.normalize("NFKC", text).translate(_DASHES).encode()
    return Block(data, 1, block.unfinished), separator
