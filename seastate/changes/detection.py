"""Test a record of monthly means for a step and for a trend."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers, Seed
from seastate.changes.best_match import best_match_p
from seastate.changes.contrasts import FEWEST_YEARS, monthly_contrasts, yearly_contrasts
from seastate.changes.dating import Dating, date_step
from seastate.changes.fits import Step, Trend, fit_step, fit_trend
from seastate.changes.noise import MonthlyNoise, fit_noise, indicators
from seastate.checks import bounded
from seastate.errors import BadValue, NotEstimable

_WORTH_DATING = 0.05


@dataclass(frozen=True, slots=True, kw_only=True)
class Changes:
    """The evidence for a persistent change of level.

    Attributes
    ----------
    p_step, p_trend : float
        Of a step at an unknown date, and of a straight trend.
    p_change : float
        Of either, allowing for having tried both (Simes' rule).
    step_probability : float
        That the change is a step and not a trend, if it is one of them.
    mean : float
        The record's mean, each month weighted by its days.
    """

    p_step: float
    p_trend: float
    p_change: float
    step_probability: float
    mean: float
    step: Step
    trend: Trend


def find_changes(
    month: ArrayLike,
    means: ArrayLike,
    days: ArrayLike | None = None,
    *,
    proportional: bool = False,
    year_correlation: float = 0.0,
    seed: Seed = 0,
) -> Changes:
    """Look for a step and a trend beyond the seasons, the weather and interannual variability.

    Parameters
    ----------
    month : array
        Whole months since January 1970, rising. Leave out months without data.
    means : array
        Each month's mean, in any unit.
    days : array, optional
        The days of data in each mean; equal if not given.
    proportional : bool
        A change would scale the seasonal cycle too, as it does for wind speeds but not for their
        logarithms. This sharpens the date, and the choice between step and trend.
    year_correlation : float
        The lag-one correlation assumed between the years' own levels, from 0 to 0.9.
    seed
        Seed or generator of the random numbers.

    Raises
    ------
    NotEstimable
        With fewer than four years that share calendar months, or equal means in all of them.

    Notes
    -----
    A monthly mean is its calendar month's level + its year's level + autoregressive weather.
    The tests use the contrasts between years alone and take their scale from them, as the standard
    normal homogeneity test does with yearly means (Alexandersson 1986, Journal of Climatology
    6(6)). Serial correlation and interannual variability so widen the null distribution; the
    noise model only sets the weights of incomplete years and the overlap of neighbouring ones.

    Examples
    --------
    >>> month = np.arange(240)
    >>> means = np.random.default_rng(0).normal(0, 0.1, 240) + (month >= 126)
    >>> find_changes(month, means).step.month
    126
    """
    bounded("year_correlation", year_correlation, at_least=0, at_most=0.9)
    months, values, weights = _checked(month, means, days)
    years = np.unique(months // 12)
    if len(years) < FEWEST_YEARS:
        raise NotEstimable(f"it takes {FEWEST_YEARS} years to tell a change from natural variation")
    centred = values - values.mean()
    noise = fit_noise(months, centred, weights)
    year_levels = indicators(months // 12) @ np.linalg.cholesky(
        year_correlation ** np.abs(years[:, None] - years)
    )
    monthly = monthly_contrasts(centred, noise, year_levels)
    scaled_levels = year_levels * np.sqrt(monthly.steady_scatter())
    record, shapes = yearly_contrasts(centred, noise, scaled_levels)
    visible = np.linalg.norm(shapes, axis=0) > 1e-7
    # In yearly means, steps less than a quarter apart look all but the same.
    tried = visible[:-1] & (np.diff(months // 3) > 0)
    p_step = best_match_p(record, shapes[:, :-1][:, tried], seed=seed)
    p_trend = best_match_p(record, shapes[:, -1:])
    trend = fit_trend(record, shapes, months, weights)
    if min(p_step, p_trend) > _WORTH_DATING:
        dating = date_step(monthly, visible, months)
    else:
        series = _without_seasonal_factor(months, values) if proportional else centred
        dating, noise = _date_closely(months, series, weights, year_levels, visible)
        record, shapes = yearly_contrasts(centred, noise, year_levels * np.sqrt(dating.scatter))
    return Changes(
        p_step=p_step,
        p_trend=p_trend,
        p_change=min(2 * min(p_step, p_trend), max(p_step, p_trend)),
        step_probability=dating.step_probability,
        mean=float(np.average(values, weights=weights)),
        step=fit_step(record, shapes, dating.by_date, months, weights),
        trend=trend,
    )


def _without_seasonal_factor(month: Integers, means: Floats) -> Floats:
    calendar = np.unique(month % 12, return_inverse=True)[1]
    typical = np.bincount(calendar, means) / np.bincount(calendar)
    # A month that is nearly always calm must not be magnified without limit.
    return np.asarray(means / np.maximum(typical, 0.2 * np.abs(means).mean())[calendar])


def _date_closely(
    month: Integers, means: Floats, days: Floats, year_levels: Floats, visible: Booleans
) -> tuple[Dating, MonthlyNoise]:
    """Date a step twice: at first, a large one passes for persistent weather."""
    noise = fit_noise(month, means, days)
    dating = date_step(monthly_contrasts(means, noise, year_levels), visible, month)
    if dating.step_probability >= 0.5:
        after = month > month[dating.by_date.argmax()]
        noise = fit_noise(month, means - dating.size * after, days)
        dating = date_step(monthly_contrasts(means, noise, year_levels), visible, month)
    return dating, noise


def _checked(
    month: ArrayLike, means: ArrayLike, days: ArrayLike | None
) -> tuple[Integers, Floats, Floats]:
    months, values = np.asarray(month), np.asarray(means, float)
    weights = np.ones_like(values) if days is None else np.asarray(days, float)
    if months.ndim != 1 or not months.shape == values.shape == weights.shape:
        raise BadValue("month, means and days must be one-dimensional and equally long")
    if np.any(months % 1 != 0) or np.any(months[1:] <= months[:-1]):
        raise BadValue("month must hold whole numbers in rising order, each once")
    if not np.all(np.isfinite(values) & (weights > 0) & (weights < np.inf)):
        raise BadValue("means must be finite and days above 0: leave out months without data")
    return months.astype(np.int64), values, weights
