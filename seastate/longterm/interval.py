"""An estimate with its 95% interval."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True, slots=True)
class Estimate:
    """A value and its 95% limits; the limits are NaN where the data cannot give them."""

    value: float
    low: float = math.nan
    high: float = math.nan

    def covers(self, truth: float) -> bool:
        """Whether the interval holds this value."""
        return self.low <= truth <= self.high


def root_of_sum(*parts: ArrayLike) -> Estimate:
    """The square root of a sum of independent variances, each given as value, low and high.

    Their distances to their limits add in quadrature (the method of variance estimates recovery,
    Zou and Donner 2008). What would be negative is zero.
    """
    table = np.array(parts, float)
    below, above = np.linalg.norm(np.maximum((table[:, 1:] - table[:, :1]) * [-1, 1], 0), axis=0)
    variances = table[:, 0].sum() + np.array([0, -below, above])
    return Estimate(*np.sqrt(np.maximum(variances, 0)).tolist())
