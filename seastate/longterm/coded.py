"""Reported values as intervals: an observer's 1.5 m means 1.25 to 1.75 m."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Integers
from seastate.checks import at_least, positive
from seastate.constants import DOUGLAS_EDGES, DOUGLAS_HEIGHTS, FOOT, KNOT
from seastate.errors import BadValue, NotEstimable

FINEST = 0.01
# Step, and how far from it a stored value may lie: archives round knots and feet to 0.1.
_HEIGHT_STEPS = ((0.5, 0.006), (FOOT, 0.006), (0.25, 0.006), (FOOT / 2, 0.006), (0.1, 0.006))
_SPEED_STEPS = ((1.0, 0.006), (0.5, 0.006), (KNOT, 0.056), (0.44704, 0.056), (0.1, 0.006))
_SHARE_ON_STEP = 0.9
# The widths of classes from zero whose middles may be given, as in a scatter table.
_HEIGHT_CLASSES, _SPEED_CLASSES = (2.0, 1.0, 0.5, 0.25, 0.1), (5.0, 2.0, 1.0, 0.5)
_FEWEST_MIDDLES = 4
# WMO code 1100, in knots: what each Beaufort force is converted to, and where it ends.
_BEAUFORT = KNOT * np.array([0, 2, 5, 9, 13, 18, 24, 30, 37, 44, 52, 60, 68])
_BEAUFORT_LIMITS = KNOT * (np.array([1, 4, 7, 11, 17, 22, 28, 34, 41, 48, 56, 64]) - 0.5)


@dataclass(frozen=True, slots=True, kw_only=True)
class CodedValues:
    """Counts of the occupied intervals ``[lower, upper)``, in rising order.

    Attributes
    ----------
    values, lower, upper : array
        What was reported, and the interval that it stands for [m or m/s].
    counts : array
        Reports in each interval.
    resolution : float
        The step of reporting; NaN for the uneven Beaufort and Douglas scales.
    """

    values: Floats
    lower: Floats
    upper: Floats
    counts: Floats
    resolution: float

    @classmethod
    def of_heights(
        cls, heights: ArrayLike, counts: ArrayLike | None = None, *, resolution: float | None = None
    ) -> "CodedValues":
        """Turn reported wave heights into counts of the intervals that they stand for.

        Parameters
        ----------
        heights
            Reported heights [m]. NaN is skipped.
        counts
            Number of reports of each value; one each by default.
        resolution
            The step of reporting [m], detected by default. NaN stands for the Douglas scale.

        Returns
        -------
        CodedValues
            The occupied intervals [m] and their counts.

        Notes
        -----
        A report h on a step Δ is an interval-censored value, `max(h − Δ/2, 0) ≤ H < h + Δ/2`. The
        detected step is the coarsest on which 90% of the reports above zero lie. Values halfway
        between its multiples, such as 0.25, 0.75 and 1.25, are the midpoints of classes.

        References
        ----------
        - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.

        Examples
        --------
        Half metres are detected, and a reported zero stands for 0 to 0.25 m.

        >>> from seastate.longterm import CodedValues
        >>> coded = CodedValues.of_heights([0, 1, 1.5, 1.5, 2])
        >>> coded.lower.tolist(), coded.upper.tolist()
        ([0.0, 0.75, 1.25, 1.75], [0.25, 1.25, 1.75, 2.25])
        """
        douglas = resolution is not None and math.isnan(resolution)
        values, weights = _distinct(heights, counts, None if douglas else resolution)
        if douglas or (resolution is None and _are_douglas(values, weights)):
            # A calm has no interval of its own, and joins degree 1.
            return cls._on_scale(values, weights, np.array(DOUGLAS_HEIGHTS[1:]), DOUGLAS_EDGES[1:])
        if width := _class_width(values, weights, resolution, _HEIGHT_CLASSES):
            return cls._on_step(values, weights, width, offset=0.5)
        step = resolution or _coarsest_step(values, weights, _HEIGHT_STEPS)
        return cls._on_step(values, weights, step)

    @classmethod
    def of_speeds(
        cls, speeds: ArrayLike, counts: ArrayLike | None = None, *, resolution: float | None = None
    ) -> "CodedValues":
        """Turn reported wind speeds into counts of the intervals that they stand for.

        Parameters
        ----------
        speeds
            Reported speeds [m/s]. NaN is skipped.
        counts
            Number of reports of each value; one each by default.
        resolution
            The step of reporting [m/s]. By default it is detected, as are knots and Beaufort
            forces.

        Returns
        -------
        CodedValues
            The occupied intervals [m/s] and their counts; see `of_heights`.
        """
        values, weights = _distinct(speeds, counts, resolution)
        if width := _class_width(values, weights, resolution, _SPEED_CLASSES):
            return cls._on_step(values, weights, width, offset=0.5)
        if resolution:
            return cls._on_step(values, weights, resolution)
        force = np.searchsorted(_BEAUFORT_LIMITS, values, side="right")
        is_beaufort = np.abs(values - _BEAUFORT[force]) < 0.056
        if np.average(is_beaufort, weights=weights) >= _SHARE_ON_STEP and is_beaufort.sum() > 3:
            return cls._on_scale(values, weights, _BEAUFORT, _BEAUFORT_LIMITS)
        step = _coarsest_step(values, weights, _SPEED_STEPS)
        knots_or_metres = (_off_step(values, KNOT) < 0.056) | (_off_step(values, 1.0) < 0.006)
        if step < KNOT / 2 and np.average(knots_or_metres, weights=weights) >= _SHARE_ON_STEP:
            step = KNOT
        return cls._on_step(values, weights, step)

    @classmethod
    def _on_step(
        cls, values: Floats, weights: Floats, step: float, offset: float = 0.0
    ) -> "CodedValues":
        nearest = np.floor(values / step + (0.5 - offset)) + offset
        codes, position = np.unique(nearest, return_inverse=True)
        return cls(
            values=codes * step,
            lower=np.maximum(codes - 0.5, 0) * step,
            upper=(codes + 0.5) * step,
            counts=np.bincount(position, weights).astype(float),
            resolution=step,
        )

    @classmethod
    def _on_scale(
        cls, values: Floats, weights: Floats, middles: Floats, limits: ArrayLike
    ) -> "CodedValues":
        edges = np.r_[0, limits, np.inf]
        position = np.searchsorted(edges[1:], values, "right")
        totals = np.bincount(position, weights, len(middles)).astype(float)
        scale = cls(
            values=middles, lower=edges[:-1], upper=edges[1:], counts=totals, resolution=math.nan
        )
        return scale.with_counts(totals)

    @property
    def is_coarse(self) -> bool:
        """Whether heights are coded as observers do: in classes, in feet, or mostly half metres."""
        moving = self.values > 0
        halves = self.counts[moving & (_off_step(self.values, 0.5) < 0.006)].sum()
        return not self.resolution < 0.2 or bool(halves > 0.6 * self.counts[moving].sum())

    @property
    def rounding_variance(self) -> Floats:
        """What rounding to each interval adds to the variance of a logarithm; 0 if it is open."""
        with np.errstate(divide="ignore"):
            width = np.log(self.upper / self.lower)
        return np.where(np.isfinite(width), width**2 / 12, 0)

    def with_counts(self, counts: Floats) -> "CodedValues":
        """Other counts of the same intervals, of which the empty ones are dropped."""
        used = counts > 0
        return CodedValues(
            values=self.values[used],
            lower=self.lower[used],
            upper=self.upper[used],
            counts=counts[used],
            resolution=self.resolution,
        )

    def in_whole_metres(self) -> tuple["CodedValues", Floats]:
        """Classes centred on whole metres, in which a liking for round numbers does no harm.

        Each interval is shared between the classes that it overlaps. The matrix of those shares
        has a row per interval.
        """
        metres = np.arange(math.ceil(self.upper[-1]) + 1.0)
        lower, upper = np.maximum(metres - 0.5, 0), metres + 0.5
        start, end = np.maximum(self.lower[:, None], lower), np.minimum(self.upper[:, None], upper)
        overlap = np.maximum(end - start, 0)
        density = self.counts @ (overlap / overlap.sum(1, keepdims=True)) / (upper - lower)
        # Where the density falls, more of an interval's reports lie in its lower part.
        shares = overlap * np.exp(np.interp((start + end) / 2, metres, np.log(density + 0.5)))
        shares /= shares.sum(1, keepdims=True)
        counts = (self.counts @ shares).round(9)
        classes = CodedValues(values=metres, lower=lower, upper=upper, counts=counts, resolution=1)
        return classes.with_counts(counts), shares[:, counts > 0]

    @property
    def total(self) -> float:
        """Number of reports."""
        return float(self.counts.sum())

    def parts_below(self, limit: float) -> Floats:
        """How much of each interval lies below a limit: a report of 4 m is half below 4 m."""
        return np.clip((limit - self.lower) / (self.upper - self.lower), 0, 1)

    def quantile(self, below: Floats, probability: float) -> Floats:
        """Of distributions whose shares below each interval's top lie along the last axis."""
        reached = np.argmax(below >= probability, axis=-1, keepdims=True)
        top, share = (
            np.take_along_axis(a, reached, -1) for a in (below, np.diff(below, prepend=0))
        )
        width = (self.upper - self.lower)[reached]
        return np.asarray(self.upper[reached] - width * (top - probability) / share)[..., 0]

    def interval_of(self, values: ArrayLike) -> Integers:
        """Position of the interval that holds each of the values that were coded."""
        position = np.searchsorted(self.upper, np.asarray(values, float) + 1e-9, side="right")
        return np.asarray(np.minimum(position, len(self.upper) - 1), np.int64)


def _distinct(
    values: ArrayLike, counts: ArrayLike | None, resolution: float | None
) -> tuple[Floats, Floats]:
    if resolution is not None:
        positive("resolution", resolution)
    values = np.ravel(np.asarray(values, float))
    if counts is None:
        values, counts = np.unique(values, return_counts=True)
    weights = np.ravel(np.asarray(counts, float))
    if weights.shape != values.shape or not np.all(weights >= 0):
        raise BadValue("counts must be one number of at least 0 for each value")
    present = ~np.isnan(values) & (weights > 0)
    values, weights = values[present], weights[present]
    if not values.size:
        raise NotEstimable("there are no values")
    return at_least("values", values), weights


def _are_douglas(values: Floats, weights: Floats) -> bool:
    """The middles of the classes, perhaps rounded to 0.1 m; not just those that are round."""
    degree = np.abs(values[:, None] - DOUGLAS_HEIGHTS).argmin(1)
    matches = np.abs(values - np.take(DOUGLAS_HEIGHTS, degree)) < 0.056
    telling = np.unique(degree[matches & (degree >= 2) & (degree <= 5)])
    on_scale = weights[matches & (degree >= 2)].sum() >= _SHARE_ON_STEP * weights[degree >= 2].sum()
    return bool(on_scale and len(telling) >= 3)


def _off_step(values: Floats, step: float) -> Floats:
    return np.abs(values - np.round(values / step) * step)


def _class_width(
    values: Floats, weights: Floats, stated: float | None, widths: tuple[float, ...]
) -> float | None:
    """The width of the classes, if the values are their middles."""
    values, weights = values[values > 0], weights[values > 0]
    if len(np.unique(values)) < (1 if stated else _FEWEST_MIDDLES):
        return None
    for width in [stated] if stated else widths:
        middle = _off_step(values - width / 2, width) < min(0.006, width / 8)
        # By reports alone, a lake that nearly always has 0.5 m would pass for classes of 1 m.
        if min(middle.mean(), np.average(middle, weights=weights)) >= _SHARE_ON_STEP:
            return width
    return None


def _coarsest_step(
    values: Floats, weights: Floats, steps: tuple[tuple[float, float], ...]
) -> float:
    # Zero lies on every step, so many calms would pass for a coarse one.
    moving = values > 0
    for step, tolerance in steps:
        on_step = weights[moving & (_off_step(values, step) < tolerance)].sum()
        if on_step >= _SHARE_ON_STEP * weights[moving].sum():
            return step
    return FINEST
