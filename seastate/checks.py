"""Checks of arguments. Each error names the argument, the rule and the value received."""

import math
from collections.abc import Collection
from operator import ge, gt, le, lt

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats
from seastate.errors import BadValue

_HOLDS = {"above": gt, "at_least": ge, "below": lt, "at_most": le}


def require(name: str, values: Floats, valid: Booleans, rule: str) -> Floats:
    """The values, refused unless all are valid."""
    if not valid.all():
        raise BadValue(f"{name} must be {rule}, got {values[~valid].flat[0]:.10g}")
    return values


def above(name: str, value: ArrayLike, limit: float = 0.0) -> Floats:
    """The value as floats, refused unless finite and above the limit."""
    array = np.asarray(value, dtype=float)
    return require(name, array, np.isfinite(array) & (array > limit), f"finite and above {limit:g}")


def at_least(name: str, value: ArrayLike, limit: float = 0.0) -> Floats:
    """The value as floats, refused unless finite and no less than the limit."""
    array = np.asarray(value, dtype=float)
    valid = np.isfinite(array) & (array >= limit)
    return require(name, array, valid, f"finite and at least {limit:g}")


def bounded(name: str, value: float, unit: str = "", **limits: float) -> float:
    """One finite number, within any of ``above``, ``at_least``, ``below`` and ``at_most``.

    Examples
    --------
    >>> bounded("depth", -2, "m", above=0)
    Traceback (most recent call last):
    seastate.errors.BadValue: depth must be finite and above 0 m, got -2
    """
    if not (math.isfinite(value) and all(_HOLDS[way](value, at) for way, at in limits.items())):
        rules = [f"{way.replace('_', ' ')} {at:,.10g}" for way, at in limits.items()]
        rule = " and ".join(rules if len(rules) > 1 else ["finite", *rules])
        raise BadValue(f"{name} must be {rule}{unit and ' '}{unit}, got {value:g}")
    return float(value)


def positive(name: str, value: float) -> float:
    """One finite number above 0."""
    return bounded(name, value, above=0)


def one_of(name: str, value: object, choices: Collection[object]) -> None:
    """Refuse a value that is not among the choices."""
    if value not in choices:
        names = [str(choice) for choice in choices]
        rule = " or ".join(names) if len(names) == 2 else f"one of {', '.join(names)}"
        raise BadValue(f"{name} must be {rule}; got {value!r}")
