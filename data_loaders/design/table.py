"""A small table of design data, as rows of cells."""

import math
import re
from dataclasses import dataclass

import pyarrow as pa

from data_loaders.files.limits import MIB
from data_loaders.text.grid import Grid
from data_loaders.text.numbers import NumberStyle

LARGEST_FILE = 128 * MIB
MOST_CELLS = 2_000_000

NumberedLine = tuple[int, str]


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]
    is_comment: bool = False


class DesignTable:
    """The rows that are not empty. In an ``aligned`` table an empty cell keeps its place."""

    def __init__(self, grid: Grid) -> None:
        self.source, self.aligned = grid.source, grid.separator is not None
        if grid.counts.sum() > MOST_CELLS:
            raise self.source.error(f"the table is over the limit of {MOST_CELLS:,} cells")
        rows = []
        for index, (line, text) in enumerate(grid.texts()):
            cells = grid.whole_row(index) if self.aligned else _split_labels(text)
            # Rules and the fences of Markdown are no rows, and % can head a table of shares.
            if any(cell.strip("-=:+ ") for cell in cells) and not cells[0].startswith("```"):
                rows.append(Row(line, cells, grid.comments[index] and cells[0].startswith("#")))
        if not rows:
            raise self.source.error("the file holds no table")
        filled = [index for row in rows for index, cell in enumerate(row.cells) if cell]
        used = slice(min(filled), max(filled) + 1)
        self.rows = [Row(row.line, row.cells[used], row.is_comment) for row in rows]

        cells = [cell for row in rows for cell in row.cells]
        lines = [row.line for row in rows for _ in row.cells]
        # All the cells are weighed together, as one column.
        style = NumberStyle(separator=grid.separator)
        values, units = style.split(pa.array(cells, pa.string()), None, lines.__getitem__)
        self._numbers = {
            cell: (value, units.get(at, "").lower())
            for at, (cell, value) in enumerate(zip(cells, values.tolist(), strict=True))
            if math.isfinite(value)
        }

    def number(self, cell: str, units: tuple[str, ...] = ("%",)) -> float | None:
        """A cell's number, which one of ``units`` may follow; None if it holds anything else."""
        value, unit = self._numbers.get(cell, (None, ""))
        return value if unit in ("", *units) else None

    def check_rows(self, header: Row, body: list[Row], width: int, remedy: str) -> None:
        """Refuse a body that has no rows, or a row that has not ``width`` cells."""
        if not body:
            raise self.source.error("the table has no rows under its header", "", header.line)
        for row in body:
            if len(row.cells) != width:
                cause = f"the row has {len(row.cells)} cells where the header calls for {width}"
                raise self.source.error(cause, remedy, row.line)


def text_of(rows: list[Row]) -> str:
    return " ".join(cell for row in rows for cell in row.cells)


def _split_labels(line: str) -> list[str]:
    """Split at blanks, but not inside a class such as ``1 - 2``, ``< 4`` or ``1-2 (35%)``."""
    joined = re.sub(r"(?<=[<>≤≥=]) (?=\d)", "", re.sub(r"(?<=\d) (-|to) (?=\d)", "-", line))
    joined = re.sub(r"(?<=\d) (?=\([\d.,]+%\))", "", joined)
    return [cell.strip('"') for cell in joined.split()]
