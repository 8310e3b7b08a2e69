"""Checks of arguments, and the warning for input outside a formula's range."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import require


class RangeWarning(UserWarning):
    """A formula was used outside the range it holds for; the message names the range."""


def warn_outside(
    values: ArrayLike, low: float, high: float, *, holds_for: str, consequence: str
) -> None:
    """Warn once if any value lies outside ``low`` to ``high``, which ``holds_for`` spells out."""
    found = np.asarray(values, dtype=float)
    sides = [
        f"{np.count_nonzero(beyond):,} {side} ({reach} {extreme(found[beyond]):.3g})"
        for beyond, side, reach, extreme in (
            (found < low, "below", "down to", np.min),
            (found > high, "above", "up to", np.max),
        )
        if np.any(beyond)
    ]
    if sides:
        message = f"{holds_for}. Of {found.size:,} values, that leaves {' and '.join(sides)}."
        warnings.warn(f"{message} {consequence}", RangeWarning, stacklevel=3)


def checked(
    name: str, values: ArrayLike, unit: str, *, zero: bool = True, infinite: bool = False
) -> Floats:
    """The values as floats, refusing negative ones; NaN passes."""
    array = np.asarray(values, dtype=float)
    wrong = (array < 0) if zero else (array <= 0)
    if not infinite:
        wrong = wrong | np.isinf(array)
    rule = f"{'' if infinite else 'finite and '}{'at least' if zero else 'above'} 0 {unit}"
    return require(name, array, ~wrong, rule)
