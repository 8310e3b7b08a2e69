"""A Weibull height with a log-normal period given height, and its IFORM contours."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize_scalar, nnls
from scipy.special import gamma, log_ndtr, ndtri

from seastate.arrays import Floats, Integers, Seed
from seastate.checks import above
from seastate.constants import HOUR, YEAR
from seastate.errors import BadValue, NotEstimable
from seastate.resampling import bootstrap_limits, times_drawn

Coefficients = tuple[float, float, float]
_CLASS_WIDTH = 0.5
_FEWEST_IN_CLASS = 50


@dataclass(frozen=True, slots=True, kw_only=True)
class HeightPeriodModel:
    """The conditional model of a wave climate (DNV-RP-C205).

    Attributes
    ----------
    scale, shape, location : float
        Of the Weibull distribution of significant height h [m].
    mean : (a0, a1, a2)
        ln Tz [s] has the mean a0 + a1 h^a2.
    std : (b0, b1, b2)
        ln Tz has the standard deviation b0 + b1 exp(b2 h).
    """

    scale: float
    shape: float
    location: float = 0.0
    mean: Coefficients
    std: Coefficients

    def __post_init__(self) -> None:
        if not np.isfinite([self.scale, self.shape, self.location, *self.mean, *self.std]).all():
            raise BadValue("every parameter of the height and period model must be finite")
        above("the Weibull scale and shape", [self.scale, self.shape])

    def height_exceedance(self, height: ArrayLike) -> Floats:
        """The share of time with a greater height [m]."""
        excess = np.maximum(np.asarray(height, dtype=float) - self.location, 0)
        return np.asarray(np.exp(-((excess / self.scale) ** self.shape)))

    def height_exceeded(self, share: ArrayLike) -> Floats:
        """The height [m] exceeded for this share of the time."""
        return self._height(np.log(np.asarray(share, dtype=float)))

    def log_period(self, height: ArrayLike) -> tuple[Floats, Floats]:
        """Mean and standard deviation of ln Tz at each height [m]."""
        height = np.maximum(np.asarray(height, dtype=float), 1e-3)
        (a0, a1, a2), (b0, b1, b2) = self.mean, self.std
        return a0 + a1 * height**a2, b0 + b1 * np.exp(b2 * height)

    def contour(
        self, years: float, *, state_duration: float = 3 * HOUR, points: int = 180
    ) -> tuple[Floats, Floats]:
        """The environmental contour by the inverse first-order reliability method (IFORM).

        Parameters
        ----------
        years
            The return period T [years].
        state_duration
            The length d of one sea state [s].
        points
            The number of points round the contour, which starts at its greatest height.

        Returns
        -------
        tuple of ndarray
            Significant heights [m] and zero-crossing periods [s].

        Notes
        -----
        A circle of radius `β = −Φ⁻¹(d / T)` in standard normal space is mapped by

            h = F⁻¹(Φ(β cos θ)),   ln Tz = mean(h) + std(h) β sin θ

        References
        ----------
        - Winterstein et al. 1993, Environmental parameters for extreme response: inverse FORM with
          omission factors, ICOSSAR-93.
        - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

        Examples
        --------
        A year holds 2,922 sea states, so the top of its contour is 2 (ln 2922)^(1/1.5).

        >>> from seastate.extremes import HeightPeriodModel
        >>> model = HeightPeriodModel(scale=2, shape=1.5, mean=(1, 1, 0.2), std=(0.1, 0, 0))
        >>> round(float(model.contour(1)[0][0]), 2)
        7.99
        """
        if not years * YEAR > 2 * state_duration > 0:
            raise BadValue(f"a return period of {years:g} years holds too few sea states")
        radius = -ndtri(state_duration / (years * YEAR))
        angle = np.linspace(0, 2 * np.pi, points, endpoint=False)
        height = self._height(log_ndtr(-radius * np.cos(angle)))
        mean, std = self.log_period(height)
        return height, np.exp(mean + std * radius * np.sin(angle))

    def _height(self, log_share: Floats) -> Floats:
        return np.maximum(self.location + self.scale * (-log_share) ** (1 / self.shape), 0)


@dataclass(frozen=True, slots=True, kw_only=True)
class PeriodClasses:
    """Mean and standard deviation of ln Tz in each well-filled height class [m]."""

    height: Floats
    count: Floats
    mean: Floats
    std: Floats


def period_classes(height: Floats, period: Floats) -> PeriodClasses:
    """Summarise the periods in half-metre classes of height that hold 50 reports or more.

    Parameters
    ----------
    height
        Significant heights [m].
    period
        Zero-crossing periods [s]; NaN where unknown.

    Returns
    -------
    PeriodClasses
        The mean and standard deviation of ln Tz in each class.
    """
    usable = period > 0
    index, log = (height[usable] / _CLASS_WIDTH).astype(int), np.log(period[usable])
    count, total, squares = (np.bincount(index, weights=log**power) for power in (0, 1, 2))
    kept = np.flatnonzero(count >= _FEWEST_IN_CLASS)
    mean = total[kept] / count[kept]
    # Heights reported in half metres all lie on the lower edge of their class, not its middle.
    on_edges = np.allclose(height[usable], index * _CLASS_WIDTH)
    return PeriodClasses(
        height=np.maximum(kept + (0 if on_edges else 0.5), 0.25) * _CLASS_WIDTH,
        count=count[kept].astype(float),
        mean=mean,
        std=np.sqrt(np.maximum(squares[kept] / count[kept] - mean**2, 0)),
    )


def fit_joint(height: Floats, period: Floats) -> HeightPeriodModel:
    """Fit the conditional model of significant height and zero-crossing period.

    Parameters
    ----------
    height
        Significant heights [m].
    period
        Zero-crossing periods [s]; NaN where unknown.

    Returns
    -------
    HeightPeriodModel
        The joint distribution, which gives environmental contours.

    Notes
    -----
    The model is

        P(Hs > h) = exp(−((h − location) / scale)^shape)
        ln Tz given h: normal, mean a0 + a1 h^a2, standard deviation b0 + b1 exp(b2 h)

    The Weibull distribution matches the mean, variance and skewness of the heights. Maximum
    likelihood would follow the many low seas and miss the storms that a contour is drawn for. The
    period curves are least-squares fits to `period_classes`, with no negative a0, a1, b0 or b1.

    References
    ----------
    - DNV-RP-C205, Environmental conditions and environmental loads, DNV.

    Examples
    --------
    The quantiles of a Weibull distribution of scale 2 m and shape 1.5 give back its parameters.

    >>> import numpy as np
    >>> from seastate.extremes import fit_joint
    >>> height = 2 * (-np.log((np.arange(20_000) + 0.5) / 20_000)) ** (1 / 1.5)
    >>> model = fit_joint(height, np.exp(1 + height**0.2))
    >>> round(model.scale, 1), round(model.shape, 1)
    (2.0, 1.5)
    """
    classes = period_classes(height, period)
    if len(classes.height) < 4:
        raise NotEstimable(
            f"a period model needs {_FEWEST_IN_CLASS} reports with a period in each of 4 "
            f"half-metre height classes, and {len(classes.height)} classes have that many"
        )
    moments = np.array([np.mean(height**n) for n in (1, 2, 3)])
    scale, shape, location = map(float, _weibull_from_moments(moments))
    if np.isnan(shape):
        raise NotEstimable(
            f"no credible Weibull fit has the heights' skewness of {_skewness(moments):.1f}"
        )
    return HeightPeriodModel(
        scale=scale,
        shape=shape,
        location=location,
        mean=_curve(classes.mean, lambda power: classes.height**power, 0.01, 2.0),
        std=_curve(classes.std, lambda decay: np.exp(decay * classes.height), -3.0, 0.1),
    )


def height_limits(
    height: Floats, block: Integers, share: Floats, resamples: int, seed: Seed
) -> Floats:
    """95% limits [m] of the heights that `fit_joint` has exceeded for each ``share`` of the time.

    The bootstrap draws whole blocks. The limits are NaN if over a tenth of the refits fail.
    """
    label = np.unique(block, return_inverse=True)[1]
    sums = np.array([np.bincount(label, height**n) for n in range(4)])
    drawn = sums @ times_drawn(sums.shape[1], resamples, np.random.default_rng(seed)).T
    scale, shape, location = _weibull_from_moments(drawn[1:] / drawn[0])
    heights = np.maximum(location + scale * (-np.log(share)[:, None]) ** (1 / shape), 0)
    if np.isnan(shape).mean() > 0.1:
        return np.full((2, len(share)), np.nan)
    return bootstrap_limits(heights.T[~np.isnan(shape)], sums.shape[1])


def _weibull_from_moments(moments: Floats) -> tuple[Floats, Floats, Floats]:
    """Scale, shape and location from the first three moments about zero, a row each.

    They are NaN where no shape from 0.4 to 20 has that skewness.
    """

    def unit_moments(shape: ArrayLike) -> Floats:
        return np.asarray(gamma(1 + np.divide.outer([1, 2, 3], shape)))

    # Bisection takes all bootstrap replicates at once. The skewness falls as the shape grows.
    skewness = _skewness(moments)
    low, high = np.full_like(skewness, 0.4), np.full_like(skewness, 20)
    most, least = _skewness(unit_moments([0.4, 20]))
    for _ in range(45):
        shape = (low + high) / 2
        low, high = np.where(_skewness(unit_moments(shape)) > skewness, [shape, high], [low, shape])
    shape = np.where((least <= skewness) & (skewness <= most), shape, np.nan)
    one, two, _ = unit_moments(shape)
    scale = np.sqrt((moments[1] - moments[0] ** 2) / (two - one**2))
    return scale, shape, moments[0] - scale * one


def _skewness(moments: Floats) -> Floats:
    first, second, third = moments
    variance = np.where(second - first**2 > 1e-12 * second, second - first**2, np.nan)
    return np.asarray((third - 3 * first * variance - first**3) / variance**1.5)


def _curve(
    values: Floats, term: Callable[[float], Floats], lowest: float, highest: float
) -> Coefficients:
    """Least squares for a + b · term(c), in which only c needs a search."""

    def solve(c: float) -> tuple[Floats, float]:
        weights, residual = nnls(np.column_stack([np.ones(len(values)), term(c)]), values)
        return weights, residual

    trials = np.linspace(lowest, highest, 40)
    best = int(np.argmin([solve(c)[1] for c in trials]))
    bounds = trials[max(best - 1, 0)], trials[min(best + 1, len(trials) - 1)]
    c = float(minimize_scalar(lambda c: solve(c)[1], bounds=bounds, method="bounded").x)
    a, b = solve(c)[0]
    return float(a), float(b), c
