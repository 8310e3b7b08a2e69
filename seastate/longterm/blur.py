"""Log-normal noise on reported heights: how it blurs a distribution, and how to undo that."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.longterm.coded import CodedValues

# Reports in a tail owe far more to upward noise than to downward.
_NODES = np.arange(-3.0, 7.1, 0.75)
_LEAST_EXPONENT = 0.3
_DOUBLING_VARIANCE = 0.06


@dataclass(frozen=True, slots=True)
class Blur:
    """A report is the true height times exp(u), with u of mean 0.

    Attributes
    ----------
    variance : float
        Of u [-].
    unevenness : tuple of float
        What equal shares of the ships have more or less than that variance [-]. The poorest
        observers fill the tail.
    """

    variance: float = 0.0
    unevenness: tuple[float, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.variance > 1e-6)

    def kernel(self) -> tuple[Floats, Floats]:
        """Values of u and their probabilities."""
        parts = np.clip(1 + np.array(self.unevenness or [0]) / max(self.variance, 1e-6), 0.3, 4)
        parts = parts[:, None]
        weights = (np.exp(-(_NODES**2) / (2 * parts)) / np.sqrt(parts)).sum(0)
        return _NODES * math.sqrt(self.variance), weights / weights.sum()

    def widened(self, share: float) -> float:
        """The share of the reports to fit, where this share of true heights would be.

        Noise carries lower seas into the tail, so a high threshold only costs precision.
        """
        return max(min(share * (1 + self.variance / _DOUBLING_VARIANCE), 0.25), share)

    def narrowed(self, reported: CodedValues, heights: ArrayLike) -> Floats:
        """Correct heights for observer error and bias, keeping their quantiles.

        Parameters
        ----------
        reported
            All the reported heights [m].
        heights
            The heights to correct [m].

        Returns
        -------
        ndarray
            The corrected heights [m].

        Notes
        -----
        With the median M of the reports, the standard deviation s of ln H in their upper half and
        the variance v of the noise, the corrected height is

            M (H / M)^k,   k = √(1 − v / s²), and at least 0.3

        This is exact for log-normal seas. It serves for the body of a climate; `fit_tail` treats
        the tail.
        """
        values = np.asarray(heights, float)
        if not self or not reported.counts[reported.values > 0].any():
            return values
        median, spread = upper_spread(reported)
        exponent = math.sqrt(max(1 - self.variance / max(spread, 1e-6) ** 2, _LEAST_EXPONENT**2))
        return np.asarray(median * (values / median) ** exponent)


NO_BLUR = Blur()


def upper_spread(heights: CodedValues) -> tuple[float, float]:
    """The median [m] of nonzero heights, and the upper half's standard deviation of ln H."""
    values, counts = heights.values[heights.values > 0], heights.counts[heights.values > 0]
    below = np.cumsum(counts) / counts.sum()
    logs = np.log(values)
    centre = np.interp(0.5, below - counts / counts.sum() / 2, logs)
    squares = np.average(np.maximum(logs - centre, 0) ** 2, weights=counts)
    return math.exp(centre), math.sqrt(2 * squares)
