"""The rows of a record's file, without a last line that a logger left unfinished."""

import re
from collections import Counter

import numpy as np

from data_loaders.records.model import FileAccount
from data_loaders.text.grid import Grid
from seastate.arrays import Integers


def whole_rows(grid: Grid, rows: Integers, width: int, account: FileAccount) -> Integers:
    """Count the rows as read, and drop a last line that was cut short."""
    filled = np.flatnonzero(grid.matches(r"[^\s,;|\"]")[rows])
    rows = rows[: filled[-1] + 1] if filled.size else rows[:0]
    account.rows_read += len(rows)
    if _is_cut(grid, rows, width):
        account.count("a cut last line", grid.lines[rows[-1:]])
        return rows[:-1]
    return rows


def _is_cut(grid: Grid, rows: Integers, width: int) -> bool:
    if len(rows) < 2 or rows[-1] != len(grid) - 1:
        return False
    if grid.counts[rows[-1]] < width:
        return grid.unfinished or not grid.text(rows[-1]).endswith(grid.separator or "\0")
    # A last cell with fewer decimals than all those before it has lost some.
    ends = grid.cells(int(grid.counts[rows[-1]]) - 1, rows[-100:]).to_pylist()
    *before, last = (len(re.sub(r"^[^.,]*", "", cell)) for cell in ends)
    usual, count = Counter(before).most_common(1)[0]
    return grid.unfinished and count > 0.95 * len(before) and last < usual
