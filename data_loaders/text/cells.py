"""What every container (text, workbook, Parquet, DataFrame) hands to the general reader."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import pyarrow as pa

from seastate.arrays import Integers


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
    is_convincing: bool = True
    types: dict[int, pa.DataType] = field(default_factory=dict)

    def examples(self, index: int) -> list[str]:
        """The cells of one column of the sample that are not blank."""
        return [row[index] for row in self.sample if row[index]]
