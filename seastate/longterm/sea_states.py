"""A wave climate as a list of sea states, and how period grows with height."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.errors import NotEstimable

_SHORTEST_PERIOD = 2.0
_SPREAD_NODES = 7


@dataclass(frozen=True, slots=True, kw_only=True)
class PeriodLaw:
    """Log-normal Tz given H, with median ``factor * H ** exponent`` [s, with H in m].

    The defaults are a fully developed Pierson-Moskowitz sea, for data without periods.
    """

    factor: float = 3.55
    exponent: float = 0.5
    sigma: float = 0.12

    def median(self, height: Floats) -> Floats:
        """Median zero-crossing period [s] at these heights [m]."""
        return np.maximum(self.factor * height**self.exponent, _SHORTEST_PERIOD)

    def states(self, height: Floats, probability: Floats) -> tuple[Floats, Floats, Floats]:
        """Spread each height over periods: flat arrays of height, Tz and probability."""
        nodes, weights = np.polynomial.hermite_e.hermegauss(_SPREAD_NODES)
        tz = np.maximum(np.outer(self.median(height), np.exp(self.sigma * nodes)), _SHORTEST_PERIOD)
        shares = np.outer(probability, weights / weights.sum())
        return np.repeat(height, _SPREAD_NODES), tz.ravel(), shares.ravel()


def fit_period_law(height: Floats, tz: Floats, weights: Floats, *, above: float = 0.0) -> PeriodLaw:
    """Fit the log-normal distribution of the zero-crossing period given the height.

    Parameters
    ----------
    height
        Significant heights H [m].
    tz
        Zero-crossing periods [s]; NaN where unknown.
    weights
        How often each pair occurs, on any scale.
    above
        Only seas higher than this [m] are fitted, if there are three of them.

    Returns
    -------
    PeriodLaw
        The weighted regression `ln Tz = ln factor + exponent × ln H`. The exponent is held between
        0.2, so that periods grow, and 0.5, which is constant steepness.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.longterm import fit_period_law
    >>> height = np.array([1.0, 2.0, 4.0])
    >>> periods = fit_period_law(height, 5 * height**0.3, np.ones(3))
    >>> round(periods.factor, 3), round(periods.exponent, 3)
    (5.0, 0.3)
    """
    known = (height > 0) & (tz > 0) & (weights > 0)
    if not known.any():
        return PeriodLaw()
    used = known & (height > above)
    if used.sum() < 3:
        used = known
    logs = np.log([height[used], tz[used]])
    centre = np.average(logs, axis=1, weights=weights[used])
    x, y = logs - centre[:, None]
    spread = np.average(x * x, weights=weights[used])
    slope = np.average(x * y, weights=weights[used]) / spread if spread > 1e-9 else 0.5
    exponent = float(np.clip(slope, 0.2, 0.5))
    return PeriodLaw(
        factor=float(np.exp(centre[1] - exponent * centre[0])),
        exponent=exponent,
        sigma=float(np.sqrt(np.average((y - exponent * x) ** 2, weights=weights[used]))),
    )


@dataclass(frozen=True, slots=True)
class SeaStates:
    """A climate: significant height [m], zero-crossing period [s] and share of time."""

    height: Floats
    tz: Floats
    probability: Floats

    @classmethod
    def from_reports(
        cls, height: ArrayLike, tz: ArrayLike | None = None, counts: ArrayLike = 1.0
    ) -> "SeaStates":
        """Make a climate of reports, or of cells with counts.

        Reports without a height are skipped. Those without a period get the periods that
        `fit_period_law` finds in the rest.
        """
        arrays = np.broadcast_arrays(height, np.nan if tz is None else tz, counts)
        heights, periods, weights = (np.ravel(array).astype(float) for array in arrays)
        present = (heights >= 0) & (weights > 0)
        if not present.any():
            raise NotEstimable("there are no wave heights")
        timed, untimed = present & (periods > 0), present & ~(periods > 0)
        typical = float(np.average(heights[present], weights=weights[present]))
        law = fit_period_law(heights, periods, weights, above=typical)
        filled = law.states(heights[untimed], weights[untimed])
        shares = np.r_[weights[timed], filled[2]]
        return cls(
            np.r_[heights[timed], filled[0]],
            np.r_[periods[timed], filled[1]],
            shares / shares.sum(),
        )

    def height_exceeded(self, probability: float) -> float:
        """The lowest height [m] that is exceeded no more than this share of the time."""
        order = np.argsort(-self.height)
        reached = np.searchsorted(np.cumsum(self.probability[order]), probability, side="right")
        return float(self.height[order[min(int(reached), len(order) - 1)]])

    def merged(self, height_ratio: float = 1.01, period_ratio: float = 1.05) -> "SeaStates":
        """Fewer states: those within these ratios of each other become one, at their mean."""
        row = np.floor(np.log(np.maximum(self.height, 0.01)) / np.log(height_ratio))
        column = np.floor(np.log(self.tz) / np.log(period_ratio))
        used = self.probability > 0
        _, cell = np.unique((row * 1e6 + column)[used], return_inverse=True)
        weights = self.probability[used]
        shares = np.bincount(cell, weights).astype(float)
        return SeaStates(
            np.bincount(cell, weights * self.height[used]) / shares,
            shares / np.bincount(cell, weights / self.tz[used]),
            shares,
        )
