"""Array type names shared by every package, and sums of rows by group."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Booleans = NDArray[np.bool_]
Seed = int | np.random.Generator


def sum_by(group: Integers, rows: Floats) -> Floats:
    """A row for each group, numbered from 0: the sum of its rows."""
    return np.column_stack([np.bincount(group, column) for column in rows.T]).astype(float)
