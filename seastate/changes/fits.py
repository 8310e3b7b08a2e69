"""The step and the trend that fit a record, with their intervals."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from seastate.arrays import Floats, Integers
from seastate.longterm.interval import Estimate
from seastate.resampling import student_margin

_TAILS = (0.025, 0.975)


@dataclass(frozen=True, slots=True, kw_only=True)
class Step:
    """The one step that fits best, whether or not it is significant.

    Attributes
    ----------
    month : int
        The first month with data at the new level [months since January 1970].
    earliest, latest : int
        The 95% interval of the month in which the new level began. It spans any gap in the record
        in which the step may lie.
    size : Estimate
        The new yearly mean less the old, in the unit of the means. The interval allows for the
        uncertain date.
    share_after : float
        The part of the record's days that lie at the new level [-].
    """

    month: int
    earliest: int
    latest: int
    size: Estimate
    share_after: float


@dataclass(frozen=True, slots=True, kw_only=True)
class Trend:
    """The straight line that fits best, whether or not it is significant.

    Attributes
    ----------
    slope : Estimate
        In the unit of the means per year.
    centre : float
        When the line passes the record's mean [months since the start of 1970].
    """

    slope: Estimate
    centre: float


def fit_trend(record: Floats, shapes: Floats, month: Integers, days: Floats) -> Trend:
    """Least squares on the yearly contrasts, with Student's interval."""
    (slope,), (half_width,) = (part.tolist() for part in _regress(record, shapes[:, -1:]))
    return Trend(
        slope=Estimate(slope, slope - half_width, slope + half_width),
        centre=float(np.average(month + 0.5, weights=days)),
    )


def fit_step(
    record: Floats, shapes: Floats, by_date: Floats, month: Integers, days: Floats
) -> Step:
    """Least squares on the yearly contrasts at each date, weighted by the date's probability."""
    best = int(by_date.argmax())
    first, last = np.searchsorted(np.cumsum(by_date), _TAILS)
    dates = np.flatnonzero(by_date > 1e-4 * by_date[best])
    sizes, half_widths = _regress(record, shapes[:, dates])
    size = sizes[dates == best].item()
    low, high = _mixture_limits(by_date[dates] / by_date[dates].sum(), sizes, half_widths)
    return Step(
        month=int(month[best + 1]),
        earliest=int(month[min(first, best)] + 1),
        latest=int(month[max(last, best) + 1]),
        size=Estimate(size, min(low, size), max(high, size)),
        share_after=float(days[best + 1 :].sum() / days.sum()),
    )


def _regress(record: Floats, shapes: Floats) -> tuple[Floats, Floats]:
    """Each shape's coefficient when fitted alone, and the half-width of its 95% interval."""
    information, total, dof = (shapes**2).sum(0), record @ record, len(record) - 1
    sizes = record @ shapes / information
    squares = np.maximum(total - sizes**2 * information, 1e-14 * total)
    return sizes, student_margin(squares / dof / information, dof)


def _mixture_limits(weights: Floats, means: Floats, half_widths: Floats) -> list[float]:
    """The 95% limits of a mixture of estimates, each taken as normal with its own limits."""
    errors = half_widths / special.ndtri(_TAILS[1])

    def excess(size: float, tail: float) -> float:
        return float(weights @ special.ndtr((size - means) / errors) - tail)

    bracket = np.min(means - 3 * errors), np.max(means + 3 * errors)
    tolerance = 1e-4 * errors.min()
    return [optimize.brentq(excess, *bracket, args=(tail,), xtol=tolerance) for tail in _TAILS]
