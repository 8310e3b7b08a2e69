"""Extrapolate observed heights with a distribution fitted to their upper tail alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats, Integers
from seastate.checks import bounded, one_of
from seastate.errors import NotEstimable
from seastate.longterm._newton import Objective, finite, maximise
from seastate.longterm.blur import NO_BLUR, Blur
from seastate.longterm.coded import CodedValues
from seastate.longterm.sea_states import SeaStates, fit_period_law

TAIL_LAWS = ("weibull", "lognormal")
# Half as much again as the highest sea ever measured; a degenerate fit stops here.
HIGHEST_SEA = 30.0
_FEWEST_REPORTS = 20
_CLASS_RATIO = 1.02
_WIDE_NOISE = 0.06
_STARTS = np.array([[0.3, 0.3], *product((-0.3, 0, 0.3), (0.2, 0.5, 0.8))])
# The second parameter is ln(shape) or ln(sigma). Unbounded, both can drift to a Pareto tail.
_BOUNDS = {
    "weibull": (np.array([-4.0, np.log(0.1)]), np.array([6.0, np.log(12.0)])),
    "lognormal": (np.array([-4.0, np.log(0.02)]), np.array([12.0, np.log(1.5)])),
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Tail:
    """A left-truncated distribution for the heights above a threshold.

    Attributes
    ----------
    law : str
        ``weibull`` or ``lognormal``.
    threshold : float
        Where the distribution takes over from the observations [m].
    share : float
        Share of reports above the threshold.
    reports : float
        Their number.
    at_limit : bool
        The data ask for a heavier or lighter tail than the fit allows.
    reported_threshold : float or None
        After a correction for observers: the reported height [m] above which the fit was made.
    """

    law: str
    threshold: float
    share: float
    reports: float
    at_limit: bool
    point: Floats = field(repr=False)
    reported_threshold: float | None = None

    @property
    def parameters(self) -> dict[str, float]:
        """The Weibull shape and scale [m], or mu and sigma of ln H, before truncation."""
        first, second = float(self.point[0]), float(np.exp(self.point[1]))
        if self.law == "weibull":
            ratio = float(second / np.exp(first)) ** (1 / second)
            return {"shape": second, "scale": self.threshold * ratio}
        return {"mu": float(np.log(self.threshold)) - first * second, "sigma": second}

    def sf(self, height: ArrayLike) -> Floats:
        """Share of all reports above a height [m] that is at least the threshold."""
        ratio = np.asarray(height, float) / self.threshold
        log_sf = _log_sf(self.law, self.point, np.ravel(ratio))
        return np.asarray(self.share * np.exp(log_sf).reshape(ratio.shape))

    def isf(self, share: ArrayLike) -> Floats:
        """The height [m] that this share of all reports exceeds, at most `HIGHEST_SEA`."""
        edges = _tail_edges(self.threshold)
        log_sf = _log_sf(self.law, self.point, edges / self.threshold)
        return np.asarray(np.interp(np.log(self.share / np.asarray(share)), -log_sf, edges))


def fit_tail(
    heights: CodedValues, law: str = "weibull", *, quantile: float = 0.95, blur: Blur = NO_BLUR
) -> Tail:
    """Fit a left-truncated distribution to the heights above a quantile.

    Parameters
    ----------
    heights
        The reported significant heights [m].
    law
        The distribution, ``weibull`` or ``lognormal``.
    quantile
        The non-exceedance probability of the threshold [-].
    blur
        The observer error and bias to correct for; none by default.

    Returns
    -------
    Tail
        The threshold u [m], the share of reports above it and the fitted parameters.

    Raises
    ------
    NotEstimable
        If too few heights lie above it.

    Notes
    -----
    The fit is by interval-censored maximum likelihood. For h ≥ u, P(H > h) is

        weibull     share × exp((u / scale)^shape − (h / scale)^shape)
        lognormal   share × Φ((mu − ln h) / sigma) / Φ((mu − ln u) / sigma)

    The threshold is the interval edge nearest the quantile, moved down if need be to leave 20
    reports in 3 intervals, but not below the 70% point. Coarse heights are fitted in classes of
    whole metres where there are enough of those.

    With a ``blur``, the distribution is that of the true heights. It is convolved with the noise
    before it is compared with the reports, from a lower quantile (`Blur.widened`), and its
    threshold is corrected by `Blur.narrowed`.

    References
    ----------
    - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.

    Examples
    --------
    The highest 5% of a Weibull climate of shape 1.5 and scale 2 m give back its parameters.

    >>> import numpy as np
    >>> from seastate.longterm import CodedValues, fit_tail
    >>> heights = np.arange(0, 20, 0.1)
    >>> below = 1 - np.exp(-(((heights + 0.05) / 2) ** 1.5))
    >>> tail = fit_tail(CodedValues.of_heights(heights, 1e5 * np.diff(below, prepend=0)))
    >>> {name: round(value, 2) for name, value in tail.parameters.items()}
    {'shape': 1.5, 'scale': 2.0}
    """
    one_of("the tail", law, TAIL_LAWS)
    bounded("the tail's quantile", quantile, at_least=0.5, below=1)
    classes, wanted = _classes(heights)[0], blur.widened(1 - quantile)
    above = classes.total - np.cumsum(classes.counts)
    usable = _usable_edges(classes, max(0.3, wanted))
    if not usable.size:
        raise NotEstimable(
            f"a tail needs {_FEWEST_REPORTS} reports of 3 different heights above the 70% point"
        )
    edge = usable[np.abs(above[usable] / classes.total - wanted).argmin()]
    reported, counts = float(classes.upper[edge]), classes.counts[None]
    threshold = float(blur.narrowed(heights, reported))
    point, share = _fit(law, classes, counts, reported, reported, [NO_BLUR], [1.0, 0.0])
    if blur:
        # Fine classes under wide noise give the likelihood several optima.
        is_rough = blur.variance > _WIDE_NOISE and not heights.is_coarse
        moves = _STARTS if is_rough else _STARTS[:1]
        lighter = [1, 1 if law == "weibull" else -1]
        starts = point[0] + [math.log(reported / threshold), 0] + moves * lighter
        point, share = _fit(law, classes, counts, reported, threshold, [blur], starts)
    return Tail(
        law=law,
        threshold=threshold,
        share=float(share[0]),
        reports=float(above[edge]),
        at_limit=bool(np.isclose(point[0], _BOUNDS[law]).any()),
        point=point[0],
        reported_threshold=reported if blur else None,
    )


def has_tail(heights: CodedValues) -> bool:
    """Whether there are enough high reports, of enough different heights, for `fit_tail`."""
    return bool(_usable_edges(_classes(heights)[0], 0.3).size)


def continue_tail(states: SeaStates, tail: Tail) -> SeaStates:
    """Extrapolate the tail: replace the sea states above its threshold by the fitted ones.

    Parameters
    ----------
    states
        The observed sea states, in m and s.
    tail
        The fit from `fit_tail`.

    Returns
    -------
    SeaStates
        The observed states below the threshold, and classes 1% wide from there to `HIGHEST_SEA`.

    Notes
    -----
    A class from a to b has the probability `tail.sf(a) − tail.sf(b)`. Its periods grow with height
    as those of the observed tail do (`fit_period_law`).

    References
    ----------
    - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.

    Examples
    --------
    Exponential heights with a mean of 1 m exceed ln 10⁶ = 13.8 m for 10⁻⁶ of the time. The tail
    carries sea states that stop at 8 m on to that height.

    >>> import numpy as np
    >>> from seastate.longterm import CodedValues, SeaStates, continue_tail, fit_tail
    >>> heights = np.arange(0, 25, 0.1)
    >>> counts = 1e5 * np.diff(1 - np.exp(-heights - 0.05), prepend=0)
    >>> tail = fit_tail(CodedValues.of_heights(heights, counts))
    >>> observed = SeaStates.from_reports(heights[:80], counts=counts[:80])
    >>> round(continue_tail(observed, tail).height_exceeded(1e-6), 1)
    13.8
    """
    edges = _tail_edges(tail.threshold)
    shares = tail.share * _class_shares(tail.law, tail.point, edges / tail.threshold)
    periods = fit_period_law(states.height, states.tz, states.probability, above=tail.threshold)
    matters = shares > 1e-16
    height, tz, probability = periods.states(_centres(edges)[matters], shares[matters])
    body = states.height < tail.threshold
    kept = states.probability[body]
    return SeaStates(
        np.r_[states.height[body], height],
        np.r_[states.tz[body], tz],
        np.r_[kept * (1 - tail.share) / kept.sum(), probability],
    )


def refit_tails(
    heights: CodedValues, tail: Tail, resamples: Floats, blurs: Sequence[Blur] = (NO_BLUR,)
) -> tuple[Floats, Floats]:
    """Refit the tail to each bootstrap replicate of the counts.

    Parameters
    ----------
    heights
        The reported significant heights [m].
    tail
        The fit to the original counts, whose threshold is kept.
    resamples
        A row of counts per bootstrap replicate, with a column per interval of ``heights``.
    blurs
        The observer noise to correct each row for, or one for all. The first corrects the body.

    Returns
    -------
    height : ndarray
        Heights [m] of the body and the extrapolated tail.
    probabilities : ndarray
        Their shares of the time [-], a row per replicate.
    """
    classes, regrouping = _classes(heights)
    counts = resamples if regrouping is None else resamples @ regrouping
    reported = tail.reported_threshold or tail.threshold
    points, share = _fit(tail.law, classes, counts, reported, tail.threshold, blurs, tail.point)
    return _continued(blurs[0].narrowed(heights, heights.values), resamples, tail, points, share)


def continued_heights(heights: CodedValues, tail: Tail, blur: Blur) -> tuple[Floats, Floats]:
    """As `refit_tails`, for the counts that the tail was fitted to: one row of shares."""
    body = blur.narrowed(heights, heights.values)
    return _continued(body, heights.counts[None], tail, tail.point[None], np.array([tail.share]))


def _continued(
    height: Floats, counts: Floats, tail: Tail, points: Floats, share: Floats
) -> tuple[Floats, Floats]:
    body, edges = height < tail.threshold, _tail_edges(tail.threshold)
    kept = counts[:, body] / np.maximum(counts[:, body].sum(1, keepdims=True), 1e-300)
    continued = _class_shares(tail.law, points, edges / tail.threshold)
    shares = np.hstack([kept * (1 - share[:, None]), continued * share[:, None]])
    return np.r_[height[body], _centres(edges)], shares


def _usable_edges(classes: CodedValues, most_above: float = 0.3) -> Integers:
    above = (classes.total - np.cumsum(classes.counts))[:-3]
    return np.flatnonzero((above >= _FEWEST_REPORTS) & (above <= most_above * classes.total))


def _classes(heights: CodedValues) -> tuple[CodedValues, Floats | None]:
    """The classes to fit and, if they are not the heights' own, each interval's shares in them."""
    if heights.is_coarse and heights.resolution < 1:
        classes, regrouping = heights.in_whole_metres()
        if _usable_edges(classes).size:
            return classes, regrouping
    return heights, None


def _log_sf(law: str, point: Floats, ratio: Floats) -> Floats:
    first, second = point[..., :1], np.exp(point[..., 1:])
    if law == "weibull":
        return np.asarray(-np.exp(first) * np.expm1(second * np.log(ratio)) / second)
    return np.asarray(special.log_ndtr(-first - np.log(ratio) / second) - special.log_ndtr(-first))


def _fit(
    law: str,
    classes: CodedValues,
    counts: Floats,
    reported: float,
    threshold: float,
    blurs: Sequence[Blur],
    start: ArrayLike,
) -> tuple[Floats, Floats]:
    """Each row's parameters and share above ``threshold``, from its reports above ``reported``.

    A single row may have several starts, of which the best end is kept.
    """
    # Noise leaves no detail as fine as 6%.
    ratio = _CLASS_RATIO ** (3 if any(blurs) else 1)
    lower, upper, pooled = _pooled_above(classes, counts, reported, ratio)
    weights = pooled / np.maximum(pooled.sum(1, keepdims=True), 1)
    share = pooled.sum(1) / counts.sum(1)
    edges, place = np.unique(np.r_[lower, upper] / threshold, return_inverse=True)
    log_sf = _blurred_log_sf(law, edges, blurs, share)

    def mean_log_likelihood(points: Floats) -> Floats:
        survival = log_sf(points)
        low, high = survival[..., place[: len(lower)]], survival[..., place[len(lower) :]]
        shares = low + np.log(-np.expm1(high - low)) - survival[..., :1] * any(blurs)
        return np.asarray((shares @ weights[:, :, None])[..., 0])

    starts = np.tile(start, (len(counts), 1))
    points = maximise(mean_log_likelihood, starts, *_BOUNDS[law], rough=len(counts) > 1)[0]
    if len(points) > len(counts):
        points = points[[finite(mean_log_likelihood, points[:, None]).argmax()]]
    if any(blurs):
        with np.errstate(all="ignore"):
            share = np.minimum(share / np.exp(log_sf(points[:, None])[:, 0, 0]), 0.9)
    return points, share


def _pooled_above(
    classes: CodedValues, counts: Floats, threshold: float, ratio: float
) -> tuple[Floats, Floats, Floats]:
    """Limits [m] and counts of the classes above a threshold, the fine ones pooled to a ratio."""
    above = classes.values > threshold
    lower = np.maximum(classes.lower[above], threshold)
    _, first = np.unique(np.floor(np.log(lower / threshold) / np.log(ratio)), return_index=True)
    upper = np.maximum.reduceat(classes.upper[above], first)
    return lower[first], upper, np.add.reduceat(counts[:, above], first, axis=1)


def _blurred_log_sf(law: str, ratios: Floats, blurs: Sequence[Blur], share: Floats) -> Objective:
    """ln of the reports above each ratio to the threshold, over the true heights above it."""
    if not any(blurs):
        return lambda points: _log_sf(law, points, ratios)
    noise, chance = map(np.array, zip(*(blur.kernel() for blur in blurs), strict=True))
    true_ratios = (ratios[:, None] / np.exp(noise[:, None])).reshape(len(blurs), 1, -1)
    # Extrapolated far below its threshold, the tail would hold more than all the seas.
    most = -np.log(np.maximum(share, 1e-9))[:, None, None]

    def log_sf(points: Floats) -> Floats:
        true = np.exp(np.minimum(_log_sf(law, points, true_ratios), most))
        by_noise = true.reshape(len(true), -1, noise.shape[1]) @ chance[:, :, None]
        return np.asarray(np.log(by_noise.reshape(*true.shape[:2], -1)))

    return log_sf


def _tail_edges(threshold: float) -> Floats:
    top = max(HIGHEST_SEA, 1.5 * threshold)
    return np.geomspace(threshold, top, int(np.log(top / threshold) / np.log(1.01)) + 2)


def _centres(edges: Floats) -> Floats:
    return np.sqrt(edges[1:] * edges[:-1])


def _class_shares(law: str, point: Floats, ratios: Floats) -> Floats:
    survival = np.exp(_log_sf(law, point, ratios))
    survival[..., -1] = 0
    return -np.diff(survival, axis=-1)
