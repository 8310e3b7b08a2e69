"""What every container (text, workbook, Parquet, DataFrame) hands to the general reader."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from seastate.arrays import Booleans, Integers

PADDING = "\"' \t\r\n\0\xa0\ufeff"


@dataclass
class Cells:
    """Some columns of a run of rows.

    Attributes
    ----------
    columns
        By position in the table. Text, or typed if the container has types; empty is null.
    damaged
        Lines that gave no row, by reason.
    asides
        Comments and other lone text among the rows, with their lines.
    """

    columns: dict[int, pa.Array]
    lines: Integers
    damaged: dict[str, list[int]] = field(default_factory=dict)
    asides: list[tuple[int, str]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def select(self, rows: Booleans) -> "Cells":
        columns = {index: column.filter(rows) for index, column in self.columns.items()}
        return replace(self, columns=columns, lines=self.lines[rows])

    @classmethod
    def joined(cls, runs: Sequence["Cells"]) -> "Cells":
        """One run or more, end to end."""
        columns = {i: pa.concat_arrays([run.columns[i] for run in runs]) for i in runs[0].columns}
        whole = cls(columns, np.concatenate([run.lines for run in runs]))
        for run in runs:
            whole.notes += run.notes
            for reason, lines in run.damaged.items():
                whole.damaged.setdefault(reason, []).extend(lines)
        return whole


@dataclass
class Sheet:
    """A table whose header has been found.

    Attributes
    ----------
    headings
        With the row of units, if there is one, added in brackets.
    sample
        The first rows as text, as wide as the headings.
    body
        Gives the chosen columns of all rows, a run at a time. It can be called again.
    preamble
        The titles and comments above the header.
    is_convincing
        Rows of values fit under the header. If not, the text may well be prose.
    types
        Filled in by the reader: what a column of text may be parsed as at once, for speed.
    """

    headings: list[str]
    sample: list[list[str]]
    body: Callable[[Sequence[int]], Iterator[Cells]]
    header_line: int | None = None
    preamble: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    origin: str | None = None
    separator: str | None = None
    is_convincing: bool = True
    types: dict[int, pa.DataType] = field(default_factory=dict)

    def examples(self, index: int) -> list[str]:
        """The cells of one column of the sample that are not blank."""
        return [row[index] for row in self.sample if row[index]]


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
        return pa.array(
            [None if c is None else as_string(c) for c in cells.to_pylist()], pa.string()
        )


def distinct(cells: pa.Array) -> tuple[list[str], Integers]:
    """A column's different texts, and which of them each cell holds. A null cell is empty."""
    coded = as_text(cells).fill_null("").dictionary_encode()
    return coded.dictionary.to_pylist(), coded.indices.to_numpy()


def _is_long_whole(cells: pa.Array) -> bool:
    values = cells.drop_null().cast(pa.float64()).to_numpy()
    return bool(1e9 < np.abs(values).max(initial=0) < 2**53 and (values % 1 == 0).all())


def as_string(cell: object) -> str:
    return cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)


def matching(texts: pa.Array, pattern: str) -> Booleans:
    """Which cells hold this regular expression; a null one does not."""
    return np.array(pc.match_substring_regex(texts, pattern).fill_null(False), bool)
