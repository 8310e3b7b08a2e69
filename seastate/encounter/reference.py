"""Observers against a reference: a report is the reference times exp(bias + error)."""

from dataclasses import dataclass

import numpy as np

from seastate.arrays import Floats, Integers
from seastate.errors import NotEstimable
from seastate.longterm.interval import Estimate, root_of_sum
from seastate.longterm.lasting import lasting_spread
from seastate.resampling import FEWEST_TO_DRAW, FEWEST_TO_LEAVE_OUT, student_margin

FEWEST_REPORTS = 10


@dataclass(frozen=True, eq=False)
class Comparison:
    """Logarithms of report over reference, each with its 95% limits.

    Attributes
    ----------
    reports : array
        By ship.
    bias, error : arrays of three rows
        By ship: the mean, and the standard deviation of one report, each above its limits.
        They are NaN for a ship with under 10 reports or 3 weeks.
    common_bias : Estimate
        The mean of the ships' biases.
    bias_spread : Estimate
        Their standard deviation, as far as it persists from the first half of a ship's reports to
        the second. It takes 5 ships.
    pooled_error : Estimate
        The standard deviation of one report about its ship's bias.
    """

    reports: Integers
    bias: Floats
    error: Floats
    common_bias: Estimate
    bias_spread: Estimate
    pooled_error: Estimate


def compare_with_reference(
    ship: Integers, week: Integers, ratio: Floats, rounding: Floats, ships: int
) -> Comparison:
    """Estimate observers' biases and errors, from reports in order of ship and time.

    The limits come from leaving out whole weeks, since errors persist through a storm.

    Parameters
    ----------
    ship, week : array of int
        Of each report, numbered from 0.
    ratio : array
        ln(report / reference) [-].
    rounding : array
        The variance that rounding adds to each ratio [-].
    ships : int
        How many there are.

    Returns
    -------
    Comparison
        Biases and errors in natural logarithms [-], by ship and for the fleet.
    """
    reports = np.bincount(ship, minlength=ships)
    bias = _mean_by_weeks(ship, week, ratio, ships)
    bias[:, reports < FEWEST_REPORTS] = np.nan
    counted = np.isfinite(bias[1])
    if not counted.any():
        raise NotEstimable(
            f"no ship has {FEWEST_REPORTS} reports in {FEWEST_TO_LEAVE_OUT} different weeks"
        )
    bias[:, ~counted] = np.nan
    late = np.arange(len(ship)) - (np.cumsum(reports) - reports)[ship] >= reports[ship] // 2
    used = counted[ship]
    ship, week, ratio, rounding, late = (each[used] for each in (ship, week, ratio, rounding, late))
    squares = (ratio - bias[0, ship]) ** 2 * reports[ship] / (reports[ship] - 1) - rounding
    error = np.sqrt(np.maximum(_mean_by_weeks(ship, week, squares, ships), 0))
    pooled = _mean_by_weeks(np.zeros_like(ship), week, squares, 1)[:, 0]
    own, count = bias[0, counted], int(counted.sum())
    common, spread = Estimate(float(own.mean())), Estimate(np.nan)
    if count >= FEWEST_TO_LEAVE_OUT:
        margin = float(student_margin(own.var(ddof=1) / count, count - 1))
        common = Estimate(common.value, common.value - margin, common.value + margin)
    if count >= FEWEST_TO_DRAW:
        halves = [_mean_by_weeks(ship[h], week[h], ratio[h], ships)[0] for h in (~late, late)]
        weights = reports / (reports + 10 * FEWEST_REPORTS)
        spread = lasting_spread(np.array(halves)[:, counted], weights[counted])
    return Comparison(reports, bias, error, common, spread, root_of_sum(pooled))


def _mean_by_weeks(group: Integers, week: Integers, values: Floats, groups: int) -> Floats:
    """Each group's mean above its 95% limits, by a jackknife over its weeks."""
    span = int(week.max(initial=0)) + 1
    cells, cell = np.unique(group * span + week, return_inverse=True)
    owner, total = cells // span, np.bincount(group, minlength=groups)
    weeks = np.bincount(owner, minlength=groups)
    with np.errstate(all="ignore"):
        mean = np.bincount(group, values, groups) / total
        moves = np.bincount(cell, values - mean[group]) / (total[owner] - np.bincount(cell))
        variance = np.bincount(owner, moves**2, groups) * (weeks - 1) / weeks
    margin = student_margin(variance, np.where(weeks >= FEWEST_TO_LEAVE_OUT, weeks - 1, np.nan))
    return np.array([mean, mean - margin, mean + margin])
