"""Ships in company, and storms, against statsmodels' regressions and sums done by hand."""

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, special, stats
from statsmodels.regression.linear_model import WLS

from seastate.constants import DAY, HOUR, YEAR
from seastate.errors import NotEstimable
from seastate.longterm import StormDuration, company, storms

DEGREE = 111.19508 / 200  # in units of the distance of company


def meetings(count=300, ships=5, slope=0.3, metres=0.05):
    rng = np.random.default_rng(3)
    first = rng.integers(ships, size=count)
    who = np.array([first, (first + rng.integers(1, ships, count)) % ships])
    offset = rng.uniform(-0.7, 0.7, (2, count))
    sea = rng.uniform(0.5, 5, count)
    spread = np.sqrt((0.02 + slope * np.hypot(*offset) ** 1.5 / 4 + metres / sea**2).clip(0))
    values = sea * rng.lognormal(0.05 * (who % 5) + [[0.1], [0]] * offset[0], spread)
    hour = 1000 + 7 * np.arange(count)
    return company.Pairs(who, values, offset, hour, 5 + hour // 730, np.arange(count) % 2)


def test_pairs_know_their_offset_month_week_and_region():
    lat = np.array([[60, 59, 61, 61.0, 79], [59.5, 59, 61, 61, 79]])
    lon = np.array([[179.5, 179, 181, 165, 170], [-179.5, 179, 181, 165, 170]])
    hour, ships = (
        np.array([[335, 336, 743, 744, 745]] * 2),
        np.array([[0, 0, 0, 2, 0], [1, 2, 1, 1, 1]]),
    )
    pairs = company.pairs_of(ships, hour, lat, lon, np.ones((2, 5)))
    assert pairs.offset[:, 0] == approx([0.5 * DEGREE, -0.5 * DEGREE])
    assert (pairs.month.tolist(), pairs.week.tolist()) == ([0, 0, 0, 1, 1], [0, 1, 3, 3, 3])
    assert pairs.region.tolist() == [1, 0, 2, 1, 1]
    assert pairs.days(4, np.ones(5, bool)).tolist() == [4, 3, 2, 0]
    assert pairs.days(4, np.arange(5) > 1).tolist() == [2, 2, 1, 0]


def test_weeks_count_from_the_first_and_regions_part_at_20_degrees_west():
    lon, hour = np.array([[-20.5, -19.5]] * 2), np.array([[336, 504]] * 2)
    pairs = company.pairs_of(np.eye(2, dtype=int), hour, 0 * lon, lon, 0 * lon)
    assert pairs.week.tolist() == pairs.region.tolist() == [0, 1]


def test_company_is_another_ship_in_the_same_hour_within_200_km():
    ship, hour = np.array([0, 1, 2, 3, 3, 4, 5, 6, 7]), np.array([0, 0, 0, 1, 1, 2, 3, 3, 3])
    lon = np.array([0, 1, 3, 0, 0.1, 0, 0, 1, 2.5]) * 1.0
    found = company.find_company(ship, hour, np.zeros(9), lon)
    assert found.T.tolist() == [[0, 1], [6, 7], [8, 7]]
    twins = company.find_company(np.arange(2), np.zeros(2), np.zeros(2), np.zeros(2))
    assert twins.T.tolist() == [[0, 1]]


def test_biases_maximise_the_penalised_binomial_likelihood():
    pairs = meetings()
    total = pairs.values.sum(0)
    weight, share = total / total.mean(), pairs.values[0] / total
    slopes = np.hstack([pairs.offset.T * (pairs.region == each)[:, None] for each in (0, 1)])
    design = np.hstack([np.eye(5)[pairs.ships[0]] - np.eye(5)[pairs.ships[1]], slopes])

    def residual(point):
        return 4 * weight * (share - special.expit(design @ point))

    ridge = np.repeat([0.02, 10], [5, 4])
    best = optimize.fsolve(lambda point: residual(point) @ design - ridge * point, np.zeros(9))
    found = company.fit_biases(pairs, 5)
    assert found[0] == approx(best[:5], abs=1e-6)
    assert found[1] == approx(residual(best), abs=1e-4)


def test_a_bias_has_the_error_of_a_mean_clustered_by_week():
    pairs = meetings()
    pairs.ships[0, [0, 30, 60, 100, 130]] = [5, 5, 5, 6, 6]
    residual, weight = np.random.default_rng(0).normal(size=300), pairs.values.sum(0)
    expected = np.full(8, np.nan)
    for ship in range(6):
        sign = (pairs.ships[0] == ship) * 1.0 - (pairs.ships[1] == ship)
        weeks = [(sign * residual)[pairs.week == week].sum() for week in set(pairs.week[sign != 0])]
        variance = np.square(weeks).sum() * len(weeks) / (len(weeks) - 1)
        expected[ship] = np.sqrt(variance) * weight.mean() / weight[sign != 0].sum()
    assert company.bias_errors(pairs, residual, 8) == approx(expected, nan_ok=True)


def test_likeness_is_the_intraclass_correlation_within_months():
    pairs = meetings(106)
    pairs.month[-1] = 20
    roots = np.sqrt(pairs.values / 1e4)
    for month in set(pairs.month):
        roots[:, pairs.month == month] -= roots[:, pairs.month == month].mean()
    pairs.values[:] /= 1e4
    assert company.likeness(pairs) == approx(np.corrcoef(roots.ravel(), roots[::-1].ravel())[0, 1])


@pytest.mark.parametrize(
    ("slope", "metres", "columns"),
    [(0.3, 0.05, [0, 1, 2]), (-0.08, 0.05, [0, 2]), (0.3, -0.1, [0, 1])],
)
@pytest.mark.parametrize("hours", [2000, 300])
def test_errors_are_a_weighted_regression_clustered_by_week(slope, metres, columns, hours):
    pairs = meetings(slope=slope, metres=metres)
    pairs.hour[:] %= hours
    pairs.values[0, :3] = 0
    biases, rounding = 0.05 * (pairs.ships[0] - pairs.ships[1]), np.full(300, 0.003)
    found = company.fit_errors(pairs, biases, rounding, at=3)

    rough = pairs.where(np.arange(300) > 2)
    level, ratio = stats.gmean(rough.values), np.log(rough.values[0] / rough.values[1])
    squares = ratio * (ratio - biases[3:]) / 2 - 0.003
    design = np.c_[np.ones(297), np.hypot(*rough.offset) ** 1.5, 9 / level**2 - 1]
    weight = np.minimum(level, np.quantile(level, 0.9)) ** 3
    assert (WLS(squares, design, weight).fit().params >= 0).tolist() == [
        i in columns for i in range(3)
    ]
    options = {"groups": rough.week, "use_correction": False}
    fit = WLS(squares, design[:, columns], weight).fit(
        cov_type="cluster", cov_kwds=options, use_t=True
    )
    assert found.variance == approx([fit.params[0], *fit.conf_int()[0]])
    assert found.residual[3:] == approx(fit.resid)
    assert found.weight[3:] == approx(300 * weight / weight.sum())


@pytest.mark.parametrize("ships", [5, 601])
def test_each_ships_error_is_a_ridge_regression(ships):
    pairs, rng = meetings(), np.random.default_rng(0)
    weight, residual, chosen = rng.random(300), rng.normal(size=300), np.arange(300) % 3 > 0
    design = np.eye(5)[pairs.ships].mean(0) * np.sqrt(weight * chosen)[:, None]
    target = np.r_[residual * np.sqrt(weight), np.zeros(5)]
    expected = 0.04 + np.linalg.lstsq(np.r_[design, np.sqrt(3) * np.eye(5)], target)[0]
    errors = company.Errors(np.array([0.04, 0, 1]), pairs, weight, residual)
    assert errors.of_ships(ships, chosen)[:5] == approx(expected, abs=1e-7)


def test_errors_need_a_hundred_pairs_above_calm():
    pairs = meetings(100)
    assert np.isfinite(company.fit_errors(pairs, 0, 0, at=3).variance).all()
    pairs.values[1, 0] = 0
    with pytest.raises(NotEstimable, match="100 pairs"):
        company.fit_errors(pairs, 0, 0, at=3)


def test_a_storm_tops_the_days_on_both_sides():
    reports = [(0, 0, 3), (0, 0.5, 5), (0, 1, 4), (0, 2, 4.5), (0, 3, 4.5), (0, 4, 2), (0, 6, 1)]
    reports += [(1, 6, 0.5), (1, 7, 0.7), (2, 8, 0.6), (2, 10, 0.8)]
    platform, days, heights = np.array(reports).T
    found = storms.storm_peaks(platform, (DAY * days).astype(int), heights)
    assert found.tolist() == [5, 4.5, 1, 0.7, 0.6, 0.8]


def test_a_report_stands_until_the_next_or_for_one_sea_state():
    found = storms.time_observed(np.array([0, 0, 0, 0, 1]), HOUR * np.array([0, 1, 7, 14, 15]))
    assert (found / HOUR).tolist() == [1, 6, 3, 3, 3]


def test_storms_are_timed_at_the_99_percent_point_or_where_there_are_fifteen():
    heights, seconds = np.arange(1.0, 7), np.array([8000.0, 1800, 80, 90, 30, 0])
    found = storms.storm_duration(heights, seconds, np.array([0, 5, 5, 5, 15, 0]))
    assert found == StormDuration(height=4, share=0.012, seconds=6, storms=20)
    found = storms.storm_duration(heights, seconds, np.array([9, 1, 0, 4, 10, 0]))
    assert found == StormDuration(height=2, share=0.2, seconds=2000 / 15, storms=15)
    for time in (seconds, 0 * seconds):
        with pytest.raises(NotEstimable, match="15 storms"):
            storms.storm_duration(heights, time, np.array([9, 0, 0, 4, 10, 0]))


def test_a_rarer_sea_stays_for_less_time():
    storm = StormDuration(height=6, share=0.01, seconds=20 * HOUR, storms=30)
    for years, sharpness in ((0.5, 1), (1.5, 1.5**0.25), (16, 2)):
        rice = stats.norm.isf(0.01) / stats.norm.isf(20 * HOUR / (min(years, 1) * YEAR))
        assert storm.in_life(years) == approx(20 * HOUR * rice / sharpness)
    assert storm.in_life(0.001) == approx(0.001 * YEAR)
