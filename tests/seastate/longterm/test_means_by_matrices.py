"""Yearly means, their errors and their scatter, against dense matrices and statsmodels."""

from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats
from statsmodels.regression.linear_model import GLS, WLS
from statsmodels.stats.weightstats import DescrStatsW

from seastate import longterm
from seastate.errors import BadValue, NotEstimable
from seastate.longterm import Estimate, YearlyMeans, components, lasting
from seastate.longterm.interval import root_of_sum


def dummies(labels):
    return (labels[:, None] == np.unique(labels)) * 1.0


def harmonics(days, count):
    phase = np.outer(2 * np.pi * days / 365.2425, np.arange(1, count + 1))
    return np.hstack([np.cos(phase), np.sin(phase)])


def common_cycle(days, means, weights, cell, count):
    waves = harmonics(days, count)
    covariance = np.diag(weights.mean() / weights) + (cell[:, None] == cell)
    cycle = waves @ GLS(means, np.c_[np.ones(len(days)), waves], covariance).fit().params[1:]
    return cycle - np.average(cycle, weights=weights)


SEASONS = np.flatnonzero(np.arange(48) % 12 < 5)


@pytest.mark.parametrize(
    ("months", "count", "own", "parameters", "shared"),
    [
        ([np.arange(24), np.arange(3, 26), np.arange(1, 40, 2)], 2, [0], 8, 0.2),
        ([np.arange(30), np.r_[5:28, 29:33]], 2, [0, 1], 8, 0.2),
        ([np.arange(30), np.flatnonzero(np.arange(30) % 12)], 2, [0], 8, 0.2),
        ([np.arange(30)], 2, [], 4, 0.2),
        ([SEASONS, SEASONS[2:], SEASONS[:9]], 1, [], 2, 0.2),
        ([SEASONS] * 6, 1, [], 2, 50),
        ([np.arange(16)], 2, [], 4, 0.2),
        ([np.arange(15)], 2, [], 4, 0.2),
    ],
    ids=["own", "all own", "no January", "alone", "winters", "all shared", "ten", "nine contrasts"],
)
def test_yearly_means_are_those_of_the_dense_model(months, count, own, parameters, shared):
    rng = np.random.default_rng(0)
    platform = np.repeat(np.arange(len(months)), [len(each) for each in months])
    month = 240 + np.concatenate(months)
    days, reports = (
        30.44 * (month + 0.5),
        rng.integers(100 if shared > 1 else 20, 120, len(month)) * 1.0,
    )
    pairs, cell = reports * rng.uniform(1, 4, len(month)), platform * 100 + month // 12
    weights = reports**2 / pairs
    means = np.cos(days / 58) + rng.normal(0, shared, 300)[month] + rng.normal(0, 0.2, len(month))
    found = longterm.yearly_means(
        platform,
        month,
        days=days,
        reports=reports,
        sums=reports * means,
        day_pairs=pairs,
        variance_per_report=3,
    )

    anomaly = means - common_cycle(days, means, weights, cell, count)
    for rows in (platform == each for each in own):
        waves = harmonics(days[rows], 2)
        fit = WLS(anomaly[rows], np.c_[waves, dummies(cell[rows])], weights[rows]).fit()
        anomaly[rows] -= waves @ fit.params[:4]
    shares = dummies(cell).T * reports / (reports @ dummies(cell))[:, None]
    assert (100 * found.platform + found.year - 1970).tolist() == np.unique(cell).tolist()
    assert found.mean == approx(shares @ anomaly, rel=1e-5, abs=1e-6)
    assert found.reports == approx(reports @ dummies(cell))

    contrasts = len(month) - len(shares)
    assert found.from_months == (contrasts - parameters >= 10)
    common, unit = 0, 3 * reports.sum() / pairs.sum()
    if found.from_months:
        centring = np.eye(len(month)) - dummies(cell) @ shares
        residual, kept = centring @ anomaly, np.sqrt(np.diag(centring))
        company = (month[:, None] == month) * np.outer(weights, weights) - np.diag(weights**2)
        common = max(residual @ company @ residual / max(kept @ company @ kept, 1e-9), 0)
        squares = weights @ residual**2 * contrasts / (contrasts - parameters)
        per_common, per_unit = weights @ centring**2 @ np.c_[np.ones(len(month)), 1 / weights]
        common = min(common, 0.95 * squares / per_common)
        unit = (squares - common * per_common) / per_unit
    by_month = shares @ dummies(month)
    typical = np.array([by_month[found.year == year].mean(0) for year in found.year])
    expected = unit * shares**2 @ (1 / weights) + common * ((by_month - typical) ** 2).sum(1)
    assert found.variance == approx(expected, rel=1e-4)
    assert found.shared_variance == approx(common * (typical**2).sum(1), rel=1e-4)


def table(platform, year, mean, variance):
    return YearlyMeans(
        platform=np.array(platform),
        year=np.array(year),
        reports=np.ones(len(year)),
        mean=np.array(mean, float),
        variance=0.75 * np.array(variance),
        shared_variance=0.25 * np.array(variance),
        from_months=True,
    )


def test_the_scatter_of_running_means_by_hand():
    means = table(
        [3, 3, 3, 3, 5, 5, 5, 8, 8, 9],
        [1990, 1991, 1992, 1993, 1990, 1992, 1993, 1991, 1992, 1990],
        [1, 3, 2, 6, 9, 0, 1, 5, 8, 4],
        [0.2, 0.4, 0.6, 1, 1, 2, 4, 0.1, 0.3, 1],
    )
    runs, noise = np.array([2, 2.5, 4, 0.5, 6.5]), np.array([0.6, 1, 1.6, 6, 0.4]) / 4
    weights = 1 / (noise + runs.var())
    # Three overlapping runs of the first platform are worth two.
    squares = 4 * DescrStatsW(runs, weights).var / np.r_[3, stats.chi2.interval(0.95, 3)[::-1]]
    expected = np.sqrt(squares - np.average(noise, weights=weights))
    assert astuple(longterm.scatter_of_means(means, 2)) == approx(expected)
    for length in (3, 9):
        with pytest.raises(NotEstimable, match="three separate runs"):
            longterm.scatter_of_means(means, length)
    all_noise = table([0, 1, 2], [1990] * 3, [1, 1.1, 1.2], [1, 1, 1])
    assert astuple(longterm.scatter_of_means(all_noise, 1)) == (0, 0, 0)


def test_a_correlation_of_four_groups_is_scipys():
    x, y = np.array([0.1, 0.2, 0.4, 0.5]), np.array([0.3, 0.1, 0.7, 0.6])
    for sign in (1, -1):
        expected = stats.pearsonr(x, sign * y)
        limits = expected.confidence_interval()
        assert astuple(longterm.correlation(x, sign * y)) == approx((expected[0], *limits), 1e-4)
        assert longterm.correlation(x, sign * x).low == approx(sign, abs=1e-3)
    for first, second in ((x[:3], y[:3]), (x, 0 * y), (0 * x, y)):
        with pytest.raises(NotEstimable):
            longterm.correlation(first, second)


def test_variances_add_and_their_margins_add_in_quadrature():
    assert astuple(root_of_sum([5, 2, 10], [9, 5, 21])) == approx(np.sqrt([14, 9, 27]))
    assert astuple(root_of_sum([0.25, -1, 0.2])) == approx([0.5, 0, 0.5])
    assert [Estimate(2, 1, 3).covers(x) for x in (0.9, 1, 3, 3.1)] == [False, True, True, False]


def test_what_lasts_is_the_weighted_covariance_of_the_halves():
    rng = np.random.default_rng(0)
    halves, weights = rng.normal(size=30) + rng.normal(0, 0.5, (2, 30)), rng.uniform(1, 5, 30)
    value, dof = np.cov(halves, aweights=weights)[0, 1], weights.sum() ** 2 / sum(weights**2) - 1
    both, apart = (np.cov(part, aweights=weights) for part in [[0.5, 0.5], [0.5, -0.5]] @ halves)
    up, down = dof / np.array(stats.chi2.interval(0.95, dof)) - 1
    moves = np.array([0, -np.hypot(both * down, apart * up), np.hypot(both * up, apart * down)])
    assert astuple(lasting.lasting_spread(halves, weights)) == approx(np.sqrt(value + moves))


def test_halves_alternate_and_both_see_every_calendar_month():
    month = np.arange(36)
    assert lasting.alternate(month, years=True).tolist() == [0] * 12 + [1] * 12 + [0] * 12
    assert lasting.alternate(month, years=False).tolist() == [0, 1] * 6 + [1, 0] * 6 + [0, 1] * 6


def test_anomalies_compare_each_group_with_its_own_strata():
    group, stratum = np.array([0, 0, 1, 2]), np.array([0, 2, 0, 3])
    found = lasting.anomalies(group, stratum, np.array([6, 5, 2, 0.5]), np.array([3, 1, 5, 1]), 4)
    assert found == approx(np.log([11 / 8, 2 / 5, 1, np.nan]), nan_ok=True)


def test_the_deviance_and_its_gradient_are_those_of_the_dense_model():
    rng = np.random.default_rng(0)
    present = rng.random((5, 4)) < 0.8
    means, noise = rng.normal(size=(5, 4)) * present, rng.uniform(0.1, 2, (5, 4))
    shared, (platform, year) = rng.uniform(0, 0.3, 4), np.nonzero(present)
    kernels = np.array([platform[:, None] == platform, year[:, None] == year, np.eye(len(year))])

    def dense(parts):
        total = np.tensordot(parts, kernels, 1) + np.diag(noise[present])
        inverse = np.linalg.inv(total + shared[year] * kernels[1])
        residual = means[present] - inverse.sum(0) @ means[present] / inverse.sum()
        return np.log(inverse.sum()) - np.linalg.slogdet(inverse)[1] + residual @ inverse @ residual

    parts = np.array([0.7, 0.4, 0.2])
    found = components._deviance(parts, means, np.where(present, noise, np.inf), shared)
    assert found[0] == approx(dense(parts))
    assert found[1] == approx(optimize.approx_fprime(parts, dense), abs=1e-5)


@pytest.mark.parametrize(("noise", "reaches_zero"), [(0.01, False), (0.45, False), (1, True)])
def test_one_term_alone_has_the_likelihood_ratio_interval_of_a_variance(noise, reaches_zero):
    means = 0.01 * np.array([0.3, -1.2, 1.9, 0.4, -0.8, 1.1])
    ratios = [
        optimize.brentq(lambda r: 5 * (np.log(r) + 1 / r - 1) - 3.8415, 1, x) for x in (0.1, 9)
    ]
    expected = np.sqrt(np.maximum(means.var(ddof=1) * np.r_[1, ratios] - 1e-4 * noise, 0))
    found = longterm.variance_components([0] * 6, range(6), means, [1e-4 * noise] * 6)
    assert astuple(found.terms["year"]) == approx(expected, rel=5e-3, abs=1e-5)
    assert (found.terms["year"].low == 0) == reaches_zero
    assert astuple(found.sigma_mu) == approx(expected / np.sqrt(20), rel=5e-3, abs=1e-5)


@pytest.mark.parametrize(
    ("present", "fitted", "reasons"),
    [
        ([[1, 1, 1]], [0, 1, 0], {"platform": "have 1", "platform_year": "one platform"}),
        ([[1], [1], [1]], [1, 0, 0], {"year": "have 1", "platform_year": "one year"}),
        ([[1]], [0, 0, 0], {"platform": "have 1", "year": "have 1", "platform_year": "one plat"}),
        ([[1, 1]] * 2, [1, 1, 1], {"platform": "have 2", "year": "have 2", "platform_year": "few"}),
        ([[1, 1, 0], [0, 1, 1], [0, 0, 1]], [1, 1, 0], {"platform_year": "too few"}),
        ([[1, 1, 1], [1, 1, 1], [0, 0, 1]], [1, 1, 1], {}),
        (np.eye(2), [1, 1, 0], dict.fromkeys(longterm.TERMS, "a year to itself")),
    ],
)
def test_a_term_needs_three_levels_and_two_repeats(present, fitted, reasons):
    found = components._identifiable(np.array(present, bool))
    assert found[0].tolist() == fitted and found[1].keys() == reasons.keys()
    assert all(words in found[1][term] for term, words in reasons.items())


@pytest.mark.parametrize(
    ("year", "means", "noise"),
    [
        ([], [], []),
        ([0], [np.nan], [1]),
        ([0], [1], [0]),
        ([0], [1], [np.inf]),
        ([0, 0], [1, 2], [1, 1]),
    ],
)
def test_means_that_cannot_be_split_are_refused(year, means, noise):
    with pytest.raises(BadValue, match="only once" if len(year) == 2 else "all finite"):
        longterm.variance_components(year, year, means, noise)


def test_means_that_scatter_less_than_their_noise_have_no_term():
    found = longterm.variance_components([0] * 4, range(4), [1, 2, 1, 2], [9] * 4)
    assert found.terms["year"].value == 0 < found.terms["year"].high


@pytest.mark.parametrize("seed", range(4))
def test_a_term_that_cannot_be_fitted_stays_out_of_the_profile(seed):
    # Each platform overlaps the next by one year, which leaves nothing for a platform-year term.
    platform, year = np.arange(12) // 2, np.arange(1, 13) // 2
    means = np.random.default_rng(seed).normal(size=12)
    kernels = np.array([platform[:, None] == platform, year[:, None] == year, np.eye(12)])

    def deviance(own, yearly):
        inverse = np.linalg.inv(np.tensordot([own, yearly, 0.02], kernels, 1))
        residual = means - inverse.sum(0) @ means / inverse.sum()
        return np.log(inverse.sum()) - np.linalg.slogdet(inverse)[1] + residual @ inverse @ residual

    found = longterm.variance_components(platform, year, means, [0.02] * 12, life=1)
    best = deviance(found.terms["platform"].value ** 2, found.terms["year"].value ** 2)
    for total in np.square([found.sigma_mu.low, found.sigma_mu.high]):
        there = optimize.minimize_scalar(lambda v, t=total: deviance(v, t - v), bounds=(0, total))
        assert there.fun - best == approx(stats.chi2.ppf(0.95, 1), abs=0.02)


def test_a_lifes_mean_keeps_the_platform_and_averages_the_years():
    assert longterm.random_mean_sigma(3, 4, 8) == approx(np.sqrt(9 + 80 / 20))
    assert longterm.random_mean_sigma(3, 4, 8, years=2, year_correlation=0.5) == approx(69**0.5)
    assert [longterm.year_averaging(years) for years in (0.5, 1.5, 1e4)] == approx([1, 2 / 3, 1e-4])
    assert longterm.paper_sigma_mu(0.5) == approx(0.065)
    for arguments in ((0,), (10_001,), (20, 1), (20, -1)):
        with pytest.raises(BadValue):
            longterm.year_averaging(*arguments)
