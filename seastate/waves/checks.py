"""Range checks on array arguments."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.errors import BadValue


def above(name: str, value: ArrayLike, limit: float = 0.0) -> Floats:
    """The value as floats, refused unless finite and above the limit."""
    array = np.asarray(value, dtype=float)
    bad = ~(np.isfinite(array) & (array > limit))
    if bad.any():
        raise BadValue(f"{name} must be finite and above {limit:g}, got {array[bad].flat[0]:g}")
    return array


def at_least(name: str, value: ArrayLike, limit: float = 0.0) -> Floats:
    """The value as floats, refused unless finite and no less than the limit."""
    array = np.asarray(value, dtype=float)
    bad = ~(np.isfinite(array) & (array >= limit))
    if bad.any():
        raise BadValue(f"{name} must be finite and at least {limit:g}, got {array[bad].flat[0]:g}")
    return array
