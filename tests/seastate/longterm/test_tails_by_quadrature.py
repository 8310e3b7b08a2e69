"""Fits, tails and lifetime maxima against SciPy's distributions, optimisers and quadrature."""

from dataclasses import astuple, replace

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, stats
from statsmodels.regression.linear_model import WLS
from statsmodels.tools.numdiff import approx_fprime, approx_hess

from seastate import longterm
from seastate.constants import YEAR
from seastate.errors import BadValue, NotEstimable
from seastate.longterm import Blur, CodedValues, Estimate, PeriodLaw, SeaStates, _newton
from seastate.longterm._laws import LAWS
from seastate.longterm.blur import upper_spread
from seastate.longterm.tail import _pooled_above, continued_heights

SEA = stats.weibull_min(1.5, scale=2.5)
SCALE, RATE, SHARE = np.array([1.0, 2, 3]), np.array([0.2, 0.1, 0.08]), np.array([0.9, 0.099, 1e-3])


def coded(law, step, reports=1e6, top=30):
    values = np.arange(0, top, step)
    counts = reports * np.diff(law.cdf(np.r_[0, values + step / 2]))
    return CodedValues.of_heights(values, counts.round(), resolution=step)


def test_newton_finds_many_maxima_and_stops_at_bounds():
    peaks, curvature = np.array([[0.3, -2], [5, 1], [-5, 1]]), np.array([[2, 0.5], [0.5, 1]])

    def objective(points):
        away = points - peaks[:, None]
        return -np.einsum("nti,ij,ntj->nt", away, curvature, away) / 2

    point, hessian, settled = _newton.maximise(objective, np.zeros((3, 2)), -3, 3)
    assert point == approx(np.array([[0.3, -2], [3, 2], [-3, 0]]), abs=1e-6)
    assert hessian == approx(np.array([-curvature] * 3), abs=1e-4) and settled.all()
    for hopeless in (lambda p: np.nan * p[..., 0], lambda p: 1e-4 * p[..., 0]):
        assert not _newton.maximise(hopeless, np.zeros((1, 1)), -np.inf, np.inf)[2][0]


def test_newton_leaves_a_bound_and_stops_at_a_kink():
    found = _newton.maximise(lambda p: -((p[..., 0] - 0.1) ** 2), np.zeros((1, 1)), 0, 1)
    assert found[0] == approx(0.1)
    found = _newton.maximise(lambda p: np.minimum(p, -3 * p)[..., 0], np.zeros((1, 1)), -1, 1)
    assert found[0] == 0
    value, slope, bend = _newton._derivatives(lambda p: np.exp(2 * p[..., 0]), np.zeros((1, 1)))
    assert (value.item(), slope.item(), bend.item()) == approx((1, 2, 4))


def test_the_exponentiated_weibull_law_is_accurate_at_both_ends():
    x = np.array([1e-4, 0.5, 3, 20, 60])
    with np.errstate(divide="ignore"):
        found = LAWS["exponentiated_weibull"].log_sf(x, 1.1, 1.2, 3)
    law = stats.exponweib(3, 1.1, scale=1.2)
    # The logsf of SciPy 1.13 loses digits near zero.
    assert found == approx(np.r_[np.log1p(-law.cdf(x[:2])), law.logsf(x[2:])], rel=1e-9, abs=0)


def test_a_fits_intervals_come_from_its_information_or_its_scores():
    values = coded(stats.weibull_min(1.5, scale=1.5), 0.5, 2000)

    def log_shares(logs):
        cdf = stats.weibull_min.cdf(
            [values.lower, values.upper], np.exp(logs[0]), 0, np.exp(logs[1])
        )
        return np.log(cdf[1] - cdf[0])

    fit = longterm.fit_law(values, "weibull")
    best = np.log([fit["shape"], fit["scale"]])
    assert fit.log_likelihood == approx(log_shares(best) @ values.counts) and not fit.at_limit
    covariance = np.linalg.inv(-approx_hess(best, lambda logs: log_shares(logs) @ values.counts))
    counts = np.random.default_rng(0).multinomial(400, values.counts / values.total, 5) * 1.0
    blocks = longterm.Blocks(counts=counts, groupings=[np.arange(5)])
    for options, margin in (
        ({}, 1.959964 * np.sqrt(np.diag(covariance))),
        ({"blocks": blocks}, blocks.margin(approx_fprime(best, log_shares) @ covariance)),
    ):
        found = longterm.fit_law(values, "weibull", **options).parameters.values()
        expected = best[:, None] + np.outer(margin, [0, -1, 1])
        assert np.log([astuple(each) for each in found]) == approx(expected, abs=1e-5)


def test_calms_need_a_likelihood_ratio_of_6_63_at_the_effective_size():
    values = coded(stats.weibull_min(2, scale=8), 1, 5000)
    values.counts[0] += 100
    mixed, plain = (longterm.fit_law(values, "weibull", calms=calms) for calms in (True, False))
    law = stats.weibull_min(mixed["shape"], scale=mixed["scale"])
    assert mixed.cdf(3) == approx(mixed["calm"] + (1 - mixed["calm"]) * law.cdf(3))
    assert mixed["calm"] == approx(100 / 5100, rel=0.02)
    ratio = 2 * (mixed.log_likelihood - plain.log_likelihood)
    for level, kept in ((6.7, True), (6.6, False)):
        fit = longterm.fit_law(values, "weibull", inflation=ratio / level)
        assert ("calm" in fit.parameters) == kept


def test_independent_reports_need_that_ratio_and_no_more():
    values = coded(stats.weibull_min(2, scale=8), 1, 5000)
    values.counts[0] += 18
    mixed, plain = (longterm.fit_law(values, "weibull", calms=calms) for calms in (True, False))
    assert 6.63 < 2 * (mixed.log_likelihood - plain.log_likelihood) < 13


@pytest.mark.parametrize(
    ("name", "law"),
    [("weibull3", stats.weibull_min(1.5, 0.6, 3)), ("weibull", stats.weibull_min(200, scale=10))],
)
def test_flat_likelihoods_and_parameters_near_a_bound_keep_their_intervals(name, law):
    fit = longterm.fit_law(coded(law, 0.5 if name == "weibull3" else 0.02, 1e4, 12), name)
    assert all(each.low < each.value < each.high for each in fit.parameters.values())


def test_a_fit_needs_more_values_than_parameters():
    for counts, calm in (([900, 50, 50], False), ([900, 30, 50, 20], True)):
        values = CodedValues.of_heights(range(len(counts)), counts, resolution=1)
        assert ("calm" in longterm.fit_law(values, "weibull").parameters) == calm
    with pytest.raises(BadValue, match="law must be"):
        longterm.fit_law(values, "gamma")


def test_a_blur_is_a_mixture_of_normal_distributions():
    for blur, variances in ((Blur(0.04), [0.04]), (Blur(0.04, (-1, 0.02, 9)), [0.012, 0.06, 0.16])):
        noise, chance = blur.kernel()
        density = stats.norm.pdf(noise[:, None], 0, np.sqrt(variances)).sum(1)
        assert chance == approx(density / density.sum())
        assert noise[[0, -1]] == approx([-3 * 0.2, 6.75 * 0.2])
    assert [Blur(0.06).widened(share) for share in (0.05, 0.2, 0.4)] == approx([0.1, 0.25, 0.4])


def test_narrowing_is_exact_for_a_log_normal_sea():
    reported = coded(stats.lognorm(0.5, scale=0.8), 0.01, 1e9, top=15)
    assert upper_spread(reported) == approx((0.8, 0.5), rel=1e-3)
    seen = stats.lognorm.ppf([0.2, 0.99], 0.5, scale=0.8)
    for variance, sigma in ((0, 0.5), (0.09, 0.4), (1, 0.3 * 0.5)):
        expected = stats.lognorm.ppf([0.2, 0.99], sigma, scale=0.8)
        assert Blur(variance).narrowed(reported, seen) == approx(expected, rel=2e-3)
    few = CodedValues.of_heights([0, 0.25, 1], [5, 1, 1])
    assert upper_spread(few) == approx((0.5, np.log(2)))
    assert Blur(0.09).narrowed(CodedValues.of_heights([0]), 3) == 3
    assert Blur(0.75 * np.log(2) ** 2).narrowed(few, 2) == approx(1)


@pytest.mark.parametrize(
    ("name", "law"),
    [
        ("weibull", lambda shape, scale: (stats.weibull_min.sf, shape, 0, scale)),
        ("lognormal", lambda mu, sigma: (stats.lognorm.sf, sigma, 0, np.exp(mu))),
    ],
)
def test_the_tail_maximises_the_truncated_likelihood(name, law):
    values = coded(stats.gamma(3, scale=0.9), 1, 1e4)
    tail = longterm.fit_tail(values, name)
    above = values.values > 5.5
    assert (tail.threshold, tail.reports) == (5.5, values.counts[above].sum())
    assert tail.share == approx(tail.reports / values.total)
    assert not tail.at_limit and tail.reported_threshold is None

    def truncated(x, parameters):
        sf, *arguments = law(*parameters)
        return sf(x, *arguments) / sf(5.5, *arguments)

    def likelihood(parameters):
        low, high = truncated([values.lower[above], values.upper[above]], parameters)
        return np.log(low - high) @ values.counts[above] / tail.reports

    best = np.array(list(tail.parameters.values()))
    assert approx_fprime(best, likelihood, centered=True) == approx(0, abs=1e-5)
    assert tail.sf([6, 12]) == approx(tail.share * truncated([6, 12], best))
    assert tail.isf(tail.sf([6, 12])) == approx([6, 12], rel=1e-4)
    assert tail.isf(1e-300) == approx(30)
    assert replace(tail, threshold=24).isf(1e-300) == approx(36)


@pytest.mark.parametrize(
    ("counts", "quantile", "threshold"),
    [
        ([700, 200, 50, 30, 10, 6, 4], 0.99, 4.5),
        ([700, 200, 50, 31, 10, 5, 4], 0.99, 3.5),
        ([700, 200, 50, 25, 25], 0.99, 2.5),
        ([700, 200, 50, 30, 10, 6, 4], 0.5, 1.5),
        ([700, 200, 50, 50], 0.95, 1.5),
        ([600, 250, 100, 30, 20], 0.6, 1.5),
        ([600, 250, 100, 30, 20], 0.7, 2.5),
    ],
)
def test_the_threshold_leaves_twenty_reports_in_three_classes(counts, quantile, threshold):
    values = CodedValues.of_heights(1 + np.arange(len(counts)), counts, resolution=1)
    assert longterm.fit_tail(values, quantile=quantile).threshold == threshold


def test_classes_that_whole_metres_do_not_suit_are_fitted_as_they_are():
    low = CodedValues.of_heights(np.arange(7) / 2, [200, 300, 300, 150, 30, 15, 5])
    assert longterm.fit_tail(low).threshold == 1.75
    assert longterm.fit_tail(coded(SEA, 1.5)).threshold == 5.25


def test_fine_classes_are_pooled_to_a_ratio():
    values = CodedValues.of_heights([4.9, 5, 5.1, 5.2, 5.3, 5.4, 5.5, 5.6], resolution=0.1)
    lower, upper, counts = _pooled_above(values, values.counts[None], 4.95, 1.05)
    assert np.r_[lower, upper[-1]] == approx([4.95, 5.25, 5.55, 5.65])
    assert counts.tolist() == [[3, 3, 1]]


def test_a_corrected_tail_holds_the_true_share_above_its_own_threshold():
    reported, sea = stats.lognorm(np.sqrt(0.18), scale=2), stats.lognorm(0.4, scale=2)
    values = coded(reported, 0.1, 1e8)
    tail = longterm.fit_tail(values, "lognormal", blur=Blur(0.02))
    assert reported.sf(tail.reported_threshold) == approx(0.05 * 4 / 3, rel=0.1)
    assert tail.share == approx(sea.sf(tail.threshold), rel=0.005)
    # From a lower threshold, the same reports must give the larger true share.
    lower = replace(tail, threshold=0.95 * tail.threshold)
    height, shares = longterm.refit_tails(values, lower, values.counts[None], [Blur(0.02)])
    assert shares[0, height > lower.threshold].sum() == approx(sea.sf(lower.threshold), rel=0.02)


@pytest.mark.parametrize(
    ("name", "sea", "sigma", "step"),
    [
        ("lognormal", stats.lognorm(0.4, scale=2), 0.25, 0.1),
        ("lognormal", stats.lognorm(0.4, scale=2), 0.35, 0.5),
        ("lognormal", stats.lognorm(0.5, scale=2), 0.35, 0.1),
        ("weibull", stats.weibull_min(2, scale=2.5), 0.3, 0.1),
        ("weibull", stats.weibull_min(2, scale=2.5), 0.35, 0.5),
        ("weibull", stats.weibull_min(1.6, scale=2.5), 0.35, 0.1),
        ("weibull", stats.weibull_min(2, scale=2.5), 0.35, 0.1),
        ("weibull", stats.weibull_min(2.5, scale=2.5), 0.3, 0.1),
        ("weibull", stats.weibull_min(2.5, scale=2.5), 0.35, 0.1),
        ("lognormal", stats.lognorm(0.35, scale=2), 0.3, 0.1),
        ("lognormal", stats.lognorm(0.35, scale=2), 0.35, 0.1),
    ],
)
def test_the_sea_is_found_under_noise_nearly_as_wide_as_itself(name, sea, sigma, step):
    values, noise = np.arange(0, 60, step), stats.lognorm.ppf((np.arange(1000) + 0.5) / 1000, sigma)
    below = sea.cdf(np.r_[0, values + step / 2][:, None] / noise).mean(1)
    reported = CodedValues.of_heights(values, (1e8 * np.diff(below)).round(), resolution=step)
    tail = longterm.fit_tail(reported, name, blur=Blur(sigma**2))
    assert tail.isf(1e-5) == approx(sea.isf(1e-5), rel=0.02)


def test_what_a_heavy_tail_has_beyond_the_highest_sea_stays_in_its_last_class():
    values = coded(stats.lognorm(1, scale=2), 1, top=200)
    tail = longterm.fit_tail(values, "lognormal")
    height, shares = continued_heights(values, tail, Blur())
    assert shares[0, -1] == approx(tail.sf(np.sqrt(height[-1] * height[-2])))
    on_threshold = SeaStates(np.array([1, tail.threshold]), np.array([5.0, 9]), np.ones(2))
    assert longterm.continue_tail(on_threshold, tail).probability[0] == approx(1 - tail.share)


def test_what_cannot_be_a_tail_is_refused_or_marked():
    with pytest.raises(NotEstimable):
        longterm.fit_tail(CodedValues.of_heights([1, 2, 3, 4], [699, 200, 51, 50], resolution=1))
    for options in ({"quantile": 0.49}, {"quantile": 1}, {"law": "pareto"}):
        with pytest.raises(BadValue, match="must be"):
            longterm.fit_tail(coded(SEA, 1), **options)
    assert longterm.fit_tail(coded(stats.pareto(3), 1, top=300), "lognormal").at_limit


@pytest.mark.parametrize(("step", "blur"), [(0.1, Blur()), (0.5, Blur()), (0.5, Blur(0.02))])
def test_each_resample_is_refitted_as_if_alone(step, blur):
    first, second = coded(SEA, step), coded(stats.weibull_min(1.47, scale=2.47), step)
    second = replace(first, counts=second.counts[: len(first.counts)])
    tails = [longterm.fit_tail(each, blur=blur) for each in (first, second)]
    rows = np.array([first.counts, second.counts])
    height, shares = longterm.refit_tails(first, tails[0], rows, [blur])
    assert shares.sum(1) == approx(1)
    assert continued_heights(first, tails[0], blur)[1][0] == approx(shares[0], rel=0.01, abs=1e-9)
    body = height < tails[0].threshold
    assert height[body] == approx(blur.narrowed(first, first.values)[: body.sum()])
    assert shares[1, body] / rows[1, : body.sum()] == approx(shares[1, 0] / rows[1, 0])
    edge = np.sqrt(height[-110] * height[-111])
    assert shares[:, -110:].sum(1) == approx([float(tail.sf(edge)) for tail in tails], rel=0.02)


def test_a_continued_climate_keeps_its_body_and_takes_the_tails_shares():
    values = coded(SEA, 1)
    tail = longterm.fit_tail(values)
    states = SeaStates(values.values, 4 * np.maximum(values.values, 5) ** 0.4, values.counts)
    found = longterm.continue_tail(states, tail)
    assert found.probability[:5] == approx(values.counts[:5] / values.total)
    high = found.height > tail.threshold
    mean = integrate.quad(lambda h: h * SEA.pdf(h), tail.threshold, 30)[0]
    assert found.probability[high] @ found.height[high] == approx(mean, rel=1e-3)
    assert found.tz[high] == approx(4 * found.height[high] ** 0.4)


def test_periods_are_a_weighted_regression_on_the_high_seas():
    height, tz = (
        np.array([0, 1, 0.5, 0.6, 0.7, 0.9, 3, 3]),
        np.array([5, 0, 9, 0.9, 1.05, 1.08, 8, 0]),
    )
    weights = np.array([1, 1, 1, 0.5, 2, 3, 0, 1])
    fit = WLS(np.log(tz[3:6]), np.c_[np.ones(3), np.log(height[3:6])], weights[3:6]).fit()
    expected = np.exp(fit.params[0]), fit.params[1], np.sqrt(fit.ssr / 5.5)
    assert astuple(longterm.fit_period_law(height, tz, weights, above=0.5)) == approx(expected)
    assert astuple(longterm.fit_period_law(height[3:], tz[3:], weights[3:], above=0.6)) == approx(
        expected
    )
    assert longterm.fit_period_law(height, tz, weights).exponent == 0.2
    assert longterm.fit_period_law(height, height, weights).exponent == 0.5
    assert astuple(longterm.fit_period_law(*np.full((3, 1), 4.0))) == approx((2, 0.5, 0))
    assert longterm.fit_period_law(height, 0 * tz, weights) == PeriodLaw()


def test_periods_are_fitted_to_every_sea_but_a_calm():
    height, tz = np.array([0, 0.5, 2, 3, 4]), np.array([3, 4, 6, 6.5, 8])
    slope = np.polyfit(np.log(height[1:]), np.log(tz[1:]), 1)[0]
    for above in ({}, {"above": 9}):
        assert longterm.fit_period_law(height, tz, np.ones(5), **above).exponent == approx(slope)


def test_heights_are_spread_over_log_normal_periods():
    height, tz, share = PeriodLaw(factor=4, exponent=0.5, sigma=0.1).states(
        [0, 4] * np.ones(2), [0.5, 0.25]
    )
    high = height == 4
    assert share[high].sum() == approx(0.25) and tz.min() == 2
    expected = stats.lognorm(0.1, scale=8).moment(2)
    assert np.average(tz[high] ** 2, weights=share[high]) == approx(expected)


def test_reports_without_a_period_get_those_of_the_seas_above_the_mean():
    height = np.array([0, 0.5, 4, 9, 16, 25, np.nan, 3])
    tz, counts = np.array([0.5, 9, 6, 9, 12, 0, 5, 5]), np.array([30, 0.5, 1, 1, 1, 1, 1, 0])
    states = SeaStates.from_reports(height, tz, counts)
    assert states.probability[:5] == approx(counts[:5] / 34.5) and states.tz[0] == 0.5
    assert set(states.height[5:]) == {25} and states.tz[5:] == approx(15)
    assert np.median(SeaStates.from_reports([4]).tz) == approx(2 * 3.55)
    with pytest.raises(NotEstimable):
        SeaStates.from_reports([np.nan])


def test_merged_states_keep_their_time_mean_height_and_waves():
    height = np.array([0.5, 0.501, 0.5, 0.51, 0.5, 0, 0.001])
    tz, share = np.array([6.1, 6.3, 6.5, 6.1, 9, 5, 5]), np.array([1, 3, 4, 4, 0, 2, 2]) / 16
    merged = SeaStates(height, tz, share).merged()
    assert merged.probability == approx([0.25] * 4)
    assert merged.height == approx([0.0005, 0.50075, 0.5, 0.51])
    assert merged.tz[1] == approx(stats.hmean([6.1, 6.3], weights=[1, 3]))
    assert [merged.height_exceeded(p) for p in (0.2, 0.25, 1)] == approx([0.51, 0.50075, 0.0005])


def test_the_three_levels_by_quadrature():
    x = np.linspace(1e-9, 60, 6001)
    peaks = 10_800 * RATE * np.exp(-(x[:, None] ** 2) / (2 * SCALE**2))
    states = 20 * YEAR / 10_800
    found = longterm.lifetime_maximum(SCALE, RATE, 7 * SHARE)
    means, covs = longterm.lifetime_moments(SCALE, RATE, 7 * SHARE[None])
    levels = np.exp(-states * peaks @ SHARE), (np.exp(-peaks) @ SHARE) ** states
    for row, (level, cdf) in enumerate(
        zip((found.waves_only, found.sea_states), levels, strict=True)
    ):
        mean, square = integrate.trapezoid([1 - cdf, 2 * x * (1 - cdf)], x)
        assert (level.mean, level.std) == approx((mean, np.sqrt(square - mean**2)), rel=1e-4)
        assert (means[row, 0], covs[row, 0]) == approx((level.mean, level.cov))
        assert level.cdf(x[::100]) == approx(cdf[::100], abs=1e-4)
        assert level.sf(x[2200]) == approx(1 - cdf[2200], rel=1e-3)
    assert found.random_mean.std == approx(found.sea_states.std)

    factor, scaled = (
        stats.lognorm(0.5, scale=np.exp(-0.125)),
        found.sea_states.scaled(0.3).scaled(0.4),
    )
    assert scaled.std**2 == approx(square * factor.moment(2) - mean**2, rel=1e-4)
    for q in (1e-4, 0.5, 1 - 1e-6):
        beyond = factor.sf(scaled.ppf(q) / (x[1:] - 0.005)) @ np.diff(cdf)
        assert (beyond, 1 - beyond) == approx((1 - q, q), rel=5e-3)
    tenth = scaled.times(0.01)
    assert (tenth.mean, tenth.cov, tenth.ppf(0.9)) == approx(
        (mean / 100, scaled.cov, scaled.ppf(0.9) / 100), rel=1e-5
    )


def test_a_mixture_averages_its_parts():
    base = longterm.lifetime_maximum(SCALE, RATE, SHARE).sea_states
    parts = [base.scaled(0.3), base.times(1.5)]
    mixed, x = longterm.mixture(parts), np.array([5, 15, 25, 90])
    assert mixed.cdf(x) == approx((parts[0].cdf(x) + parts[1].cdf(x)) / 2, rel=2e-3)
    assert mixed.sf(90) == approx(parts[0].sf(90) / 2, rel=2e-3)
    square = np.mean([part.mean**2 + part.std**2 for part in parts])
    assert (mixed.mean, mixed.std**2) == approx((1.25 * base.mean, square - mixed.mean**2))
    assert longterm.mixture([base]) is base


@pytest.mark.parametrize(
    "options", [{}, {"years": 0.01, "sigma_mu": 0.4}, {"years": 10_800 / YEAR}]
)
def test_simulated_lives_follow_the_distribution(options):
    climate = np.r_[0, SCALE] / 5, np.r_[1, RATE], np.r_[1e-9, 0.6, 0.3, 0.1 if options else 1e-5]
    lives = longterm.simulate_lives(*climate, **options)
    level = longterm.lifetime_maximum(*climate, **options).random_mean
    assert len(lives) == 10_000
    assert level.cdf(np.quantile(lives, [0.1, 0.5, 0.9])) == approx([0.1, 0.5, 0.9], abs=0.012)


def test_a_life_of_two_sea_states_meets_no_more_than_two():
    climate = [1e-3, 100, 0.9, 1], 0.1, [0.2, 0.05, 0.35, 0.4]
    lives = longterm.simulate_lives(*climate, years=2 * 10_800 / YEAR)
    assert [np.mean(lives < x) for x in (1, 50)] == approx([0.2**2, 0.95**2], abs=0.007)
    level = longterm.lifetime_maximum(*climate, years=2 * 10_800 / YEAR).sea_states
    assert level.cdf(np.median(lives)) == approx(0.5, abs=0.012)
    assert (lives == longterm.simulate_lives(*climate, years=2 * 10_800 / YEAR, seed=0)).all()


def test_a_life_may_pass_without_a_peak():
    lives = longterm.simulate_lives(1, 0.5, 1, years=1.001 / YEAR, duration=1)
    assert np.mean(lives == 0) == approx(np.exp(-0.5), abs=0.012)


def test_a_covs_limits_combine_on_the_scale_of_log_variances():
    found = longterm.cov_interval(Estimate(0.1, 0.05, 0.3), Estimate(0.2, 0.2, 0.2))
    expected = [stats.lognorm(np.sqrt(np.log1p(c**2) + 0.04)) for c in (0.1, 0.05, 0.3)]
    assert astuple(found) == approx([each.std() / each.mean() for each in expected])


def test_lives_and_probabilities_out_of_range_are_refused():
    for options in ({"duration": 0}, {"years": 1e-4}, {"years": np.inf}, {"sigma_mu": -0.1}):
        with pytest.raises(BadValue):
            longterm.lifetime_maximum(1, 0.1, 1, **options)
    for rate, share in (([0, 1], 1), (1, [0, 1])):
        with pytest.raises(NotEstimable, match="flat"):
            longterm.lifetime_maximum([1, 0], rate, share)
    for q in (0, 1):
        with pytest.raises(BadValue):
            longterm.lifetime_maximum(1, 0.1, 1).sea_states.ppf(q)
