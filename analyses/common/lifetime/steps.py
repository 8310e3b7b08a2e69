"""A step in a record, such as a new hull or sensor makes, passes for climate unless it is found."""

import math

import pandas as pd

from analyses.common.summaries.variable import days_observed
from seastate.changes import find_changes
from seastate.errors import NotEstimable

_SIGNIFICANCE = 0.01
_SMALLEST_STEP = 0.05


def step_caution(blocks: pd.DataFrame, subject: str, seed: int, tests: int = 1) -> list[str]:
    """A caution if one series of monthly ``blocks`` has a step; it is one of so many ``tests``."""
    try:
        means = blocks["sum"] / blocks["reports"]
        found = find_changes(blocks["month"], means, days_observed(blocks), seed=seed)
    except NotEstimable:
        return []
    size = found.step.size.value
    if found.p_step * tests > _SIGNIFICANCE or found.step_probability < 0.5:
        return []
    return [
        f"The heights of {subject} step {'up' if size > 0 else 'down'} by "
        f"{abs(math.expm1(size)):.0%} in {found.step.month // 12 + 1970}, as after a change of "
        "instrument, site or practice. The result mixes both levels: check the record with "
        "`seastate homogeneity`, and choose the years with --years."
    ] * (abs(size) >= _SMALLEST_STEP)
