"""A fitted extreme-value distribution with its likelihood region, which gives the intervals."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel, lambertw

from seastate.arrays import Floats

# Half the 95% point of χ² on one degree of freedom.
LIKELIHOOD_DROP = 1.9207
# Below −1 the likelihood has no maximum; above 1 the distribution has no mean.
SHAPE_LIMIT = 1.0
_HEAVIEST_CREDIBLE_SHAPE = 0.5


@dataclass(frozen=True, slots=True, kw_only=True)
class TailFit:
    """A distribution of storm peaks or of annual maxima, in the unit of the data.

    Attributes
    ----------
    shape : float
        ξ: negative for a bounded tail, 0 for the exponential and Gumbel distributions.
    location : float
        For storm peaks, the threshold.
    rate : float or None
        Storms per observed year; None for annual maxima.
    region : array of shape (3, n)
        Location, scale and shape along the edge of the 95% likelihood region.
    """

    law: str
    location: float
    scale: float
    shape: float
    rate: float | None
    count: int
    highest: float
    log_likelihood: float
    region: Floats = field(repr=False)

    def level(self, years: ArrayLike) -> Floats:
        """The return value of each return period.

        Parameters
        ----------
        years
            Return periods [years].

        Returns
        -------
        ndarray
            In the unit of the data; NaN for a period too short for the distribution.
        """
        return quantile(self._reduced(years), self.location, self.scale, self.shape)

    def interval(self, years: ArrayLike) -> tuple[Floats, Floats]:
        """The 95% profile-likelihood limits of `level`.

        Parameters
        ----------
        years
            Return periods [years].

        Returns
        -------
        tuple of ndarray
            The least and the greatest return value over the parameters whose
            log-likelihood is within 1.92 of its maximum, in the unit of the data.

        References
        ----------
        - Coles 2001, An Introduction to Statistical Modeling of Extreme Values, Springer.
        """
        levels = quantile(self._reduced(years)[..., None], *self.region)
        return levels.min(axis=-1), levels.max(axis=-1)

    @property
    def shape_interval(self) -> tuple[float, float]:
        shapes = np.clip(self.region[2], -SHAPE_LIMIT, SHAPE_LIMIT)
        return float(shapes.min()), float(shapes.max())

    @property
    def runaway(self) -> str:
        """Why the fit is degenerate and cannot be used, or an empty text if it is not."""
        if self.shape < -0.95 * SHAPE_LIMIT:
            return (
                "the shape ran to its lower limit of −1, which puts an upper bound "
                "on the highest value seen"
            )
        if self.shape > _HEAVIEST_CREDIBLE_SHAPE:
            return (
                f"the shape is {self.shape:.2f}, a tail with infinite variance, which no sea has; "
                "one or two values decide it"
            )
        century = float(self.level(100))
        if century > 2 * self.highest:
            return f"its 100-year level is {century / self.highest:.1f} times the highest value"
        return ""

    @property
    def open_ended(self) -> bool:
        """Whether the data fail to bound the shape, and so the levels, from above."""
        return self.shape_interval[1] > 0.97 * SHAPE_LIMIT

    def _reduced(self, years: ArrayLike) -> Floats:
        years = np.asarray(years, dtype=float)
        if self.rate is None:
            return -np.log(-np.log1p(-1 / np.where(years > 1, years, np.nan)))
        return np.log(np.where(self.rate * years >= 1, self.rate * years, np.nan))


def quantile(
    reduced: Floats, location: Floats | float, scale: Floats | float, shape: Floats | float
) -> Floats:
    """location + scale (e^(shape · reduced) − 1)/shape, which is smooth through shape 0."""
    return np.asarray(location + scale * reduced * exprel(shape * reduced))


def reduced_variate(values: Floats, bend: Floats | float) -> Floats:
    """ln(1 + bend · values)/bend, which makes Pareto values exponential and GEV values Gumbel."""
    bend = np.where(np.abs(bend) < 1e-100, 1e-100, bend)
    return np.asarray(np.log1p(bend * values) / bend)


def ratios_at_drop(drop: Floats) -> Floats:
    """Both roots r of r − 1 − ln r = drop, stacked.

    It is how far an exponential rate can stray from its estimate for that loss of
    log-likelihood per value.
    """
    argument = -np.exp(-1 - np.maximum(drop, 1e-12))
    return np.stack([-lambertw(argument, branch).real for branch in (0, -1)])
