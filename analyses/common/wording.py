"""Numbers in sentences."""

import math
from collections.abc import Sequence

from data_loaders.wording import counted as counted
from seastate.longterm.interval import Estimate


def listed(words: Sequence[str]) -> str:
    """``a, b and c``."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def limits(estimate: Estimate, spec: str = ".3g") -> str:
    """``0.8 to 1.2``, or that there are none."""
    if math.isnan(estimate.low):
        return "not estimable"
    high = format(estimate.high, spec) if math.isfinite(estimate.high) else "no upper limit"
    return f"{estimate.low:{spec}} to {high}"


def with_interval(estimate: Estimate, spec: str = ".3g", unit: str = "") -> str:
    """``1.0 m (95% interval 0.8 to 1.2)``."""
    return f"{estimate.value:{spec}}{unit} (95% interval {limits(estimate, spec)})"


def with_any_interval(estimate: Estimate, spec: str, unit: str = "") -> str:
    """`with_interval`, or the value alone if it has none, as in a climate that is a table."""
    if math.isnan(estimate.low):
        return f"{estimate.value:{spec}}{unit}"
    return with_interval(estimate, spec, unit)


def p_value(p: float, name: str = "") -> str:
    """A p-value to three decimals, and never as zero; with a ``name``, as a statement.

    Examples
    --------
    >>> p_value(0.0234), p_value(1e-9), p_value(0.5, "p"), p_value(0.0, "p")
    ('0.023', '< 0.001', 'p = 0.500', 'p < 0.001')
    """
    if math.isnan(p):
        return f"{name} not estimable" if name else "–"
    if p < 0.001:
        return f"{name} < 0.001".lstrip()
    return f"{name} = {p:.3f}" if name else f"{p:.3f}"
