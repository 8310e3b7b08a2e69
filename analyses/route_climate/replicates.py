"""Estimates beside what they become without each year or group of ships: the jackknife."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from seastate.arrays import Floats
from seastate.longterm.interval import Estimate
from seastate.resampling import jackknife_margin, share_limits


@dataclass(frozen=True, eq=False)
class Replicates:
    """An array of estimates, and its replicates.

    Attributes
    ----------
    stack : array
        The estimates, then a replicate for each of ``units``: NaN where it has no report.
    units : MultiIndex
        What was left out: a ``year``, a ``group`` of ships, or ``both``, which is a set of
        ship-years no two of which share a year or a group.
    """

    stack: Floats
    units: pd.MultiIndex

    def __getitem__(self, index: Any) -> "Replicates":
        return self.apply(lambda stack: stack[:, *np.index_exp[index]])

    def apply(self, statistic: Callable[[Floats], Any]) -> "Replicates":
        """The replicates of a statistic that keeps the first axis."""
        return replace(self, stack=np.asarray(statistic(self.stack)))

    def __sub__(self, other: "Replicates") -> "Replicates":
        """The difference of two single estimates, with the same unit left out of both at once."""
        moves = [pd.Series(each.stack[1:] - each.stack[0], each.units) for each in (self, other)]
        paired = moves[0].sub(moves[1], fill_value=0)
        if np.isnan(self.margin() + other.margin()):
            paired[:] = np.nan
        return Replicates(self.stack[0] - other.stack[0] + np.r_[0, paired], paired.index)

    def margin(self) -> Floats:
        """Half the width of the 95% intervals; NaN with fewer than 3 years."""
        moves, kinds = self.stack[1:] - self.stack[0], self.units.get_level_values(0).to_numpy()
        return jackknife_margin(*(moves[kinds == kind] for kind in ("year", "group", "both")))

    def limits(self, *, share: bool = False) -> tuple[Floats, Floats, Floats]:
        """The estimates with their 95% limits.

        Those of a ``share`` are set on the arcsine scale, and are NaN if it is 0 or 1.
        """
        value, margin = self.stack[0], self.margin()
        # Years that are all alike show no variance. Only a route less itself is truly exact.
        margin = np.where((margin > 1e-9) | (np.abs(value) < 1e-9), margin, np.nan)
        if share:
            return value.clip(0, 1), *share_limits(value, margin)
        return value, value - margin, value + margin

    def estimate(self, *, share: bool = False) -> Estimate:
        """A single estimate with its limits."""
        return Estimate(*map(float, self.limits(share=share)))

    def columns(self, name: str, *, share: bool = False) -> dict[str, Floats]:
        """The columns ``name``, ``name_low`` and ``name_high`` of what cannot be negative."""
        found = (np.maximum(part, 0).ravel() for part in self.limits(share=share))
        return dict(zip((name, f"{name}_low", f"{name}_high"), found, strict=True))
