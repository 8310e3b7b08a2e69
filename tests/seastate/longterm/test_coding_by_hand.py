"""Coded values, probability paper and the χ² tests, on cases small enough to do by hand."""

from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from seastate import longterm
from seastate.constants import FOOT, KNOT
from seastate.errors import BadValue, NotEstimable
from seastate.longterm import CodedValues, CompoundLogNormal

heights, speeds = CodedValues.of_heights, CodedValues.of_speeds
NAN = float("nan")


def test_a_report_stands_for_half_a_step_on_either_side():
    coded = heights([0, 0.4, 0.6, 2, NAN, 7], [1, 2, 0.5, 4, 9, 0], resolution=0.5)
    table = [[0, 0.5, 2], [0, 0.25, 1.75], [0.25, 0.75, 2.25], [1, 2.5, 4]]
    assert np.array(astuple(coded)[:4]).tolist() == table
    assert coded.interval_of([0.2, 0.25, 0.75 - 1e-12, 2, 99]).tolist() == [0, 1, 2, 2, 2]
    assert coded.rounding_variance == approx([0, np.log(3) ** 2 / 12, np.log(9 / 7) ** 2 / 12])
    assert coded.parts_below(0.35) == approx([1, 0.2, 0])
    below = np.array([[0.1, 0.5, 1], [0.1, 0.9, 1], [0.6, 0.8, 1]])
    assert coded.quantile(below, 0.5) == approx([0.75, 0.5, 0.25 * 5 / 6])
    assert coded.quantile(np.array([0.1, 0.5, 1]), 0.9) == approx(2.15)
    assert coded.with_counts(np.array([0, 0.5, 3])).lower.tolist() == [0.25, 1.75]


@pytest.mark.parametrize(
    ("code", "values", "counts", "step"),
    [
        (heights, [0, 1, 1.3], [900, 90, 10], 0.5),
        (heights, [0, 1, 1.3], [900, 89, 11], 0.1),
        (heights, [0.5, 0.7], [1, 1], 0.1),
        (heights, [0.3, 0.9, 1.9, 1.1, 0], [30, 30, 30, 10, 500], NAN),
        (heights, [0.3, 0.9, 1.9, 1.1], [30, 30, 29, 11], 0.1),
        (heights, [0.3, 0.9, 1.9, 0.4], [30, 30, 29, 11], 0.1),
        (heights, [0.9, 1.9, 3.25], None, NAN),
        (heights, [0.05, 0.875, 1.875, 5], None, 0.01),
        (speeds, KNOT * np.array([2, 5, 9, 13, 15]), [30, 20, 20, 20, 10], NAN),
        (speeds, KNOT * np.array([2, 5, 9, 13, 15]), [29, 20, 20, 20, 11], KNOT),
        (speeds, KNOT * np.array([2, 5, 9]), None, KNOT),
        (speeds, [7, 8, 10.8, 11.3, 10.55], [25, 20, 25, 20, 10], KNOT),
        (speeds, [7, 8, 10.8, 11.3, 10.55], [24, 20, 25, 20, 11], 0.01),
        (speeds, [4.0, 8.5, 9.4, 13.0, 14.8], None, 0.44704),
    ],
)
def test_the_step_is_the_coarsest_that_nine_tenths_lie_on(code, values, counts, step):
    assert code(values, counts).resolution == approx(step, nan_ok=True)


def test_a_stated_resolution_is_kept():
    assert heights([0.3, 0.9, 1.9], resolution=0.1).resolution == 0.1
    assert speeds([1, 2], resolution=0.25).resolution == 0.25
    with pytest.raises(BadValue, match="resolution"):
        heights([1], resolution=-1)
    douglas = heights([0, 0.1, 1.25, 20], resolution=NAN)
    table = [[0.05, 0.3, 1.875, 14], [0, 0.1, 1.25, 14], [0.1, 0.5, 2.5, np.inf], [1] * 4]
    assert np.array(astuple(douglas)[:4]).tolist() == table


def test_heights_are_coarse_in_classes_in_feet_or_mostly_in_half_metres():
    assert all(heights([1.1], resolution=step).is_coarse for step in (0.2, FOOT, NAN))
    assert heights([0.5, 1.1], [61, 39]).is_coarse
    assert not heights([0, 0.5, 1.1], [99, 60, 40]).is_coarse


@pytest.mark.parametrize(
    "arguments", [([1, 2], [1]), ([1, 2], [1, -1]), ([1], [NAN]), ([np.inf],), ([NAN],), ([1], [0])]
)
def test_what_is_no_count_of_values_is_refused(arguments):
    with pytest.raises(BadValue):
        heights(*arguments)


def test_a_half_metre_is_shared_between_whole_metres_as_the_density_falls():
    classes, shares = heights([0, 1, 1.5, 2], [10, 60, 20, 10]).in_whole_metres()
    # The classes' densities are 70 and 20 a metre, and the halves' middles are 0.25 m apart.
    lower = 1 / (1 + (20.5 / 70.5) ** 0.25)
    assert shares == approx(np.array([[1, 0, 0], [0, 1, 0], [0, lower, 1 - lower], [0, 0, 1]]))
    assert classes.counts == approx([10, 60 + 20 * lower, 30 - 20 * lower])
    assert [classes.lower.tolist(), classes.upper.tolist()] == [[0, 0.5, 1.5], [0.5, 1.5, 2.5]]
    assert classes.resolution == 1
    # The class of zero is half as wide: densities of 40 and 10 a metre. The top class is rare.
    classes, shares = heights([0, 0.5, 3.5], [10, 20, 1]).in_whole_metres()
    assert shares[1, 0] == approx(1 / (1 + (10.5 / 40.5) ** 0.25))
    assert classes.values.tolist() == [0, 1, 3, 4] and shares.sum(1) == approx(1)


def test_the_ends_lie_off_probability_paper():
    found = longterm.paper_ordinate([0, 0.1, 1], "lognormal")
    assert found == approx([NAN, stats.norm.ppf(0.1), NAN], nan_ok=True)


def test_binomial_limits_are_continued_between_whole_numbers():
    p = np.array([0.2, 0.7])
    for limit, tail in zip(longterm.binomial_limits(p, 30.5), (0.025, 0.975), strict=True):
        below = 30.5 * limit - 0.5
        assert stats.beta.sf(p, below + 1, 30.5 - below) == approx(tail)
    low, high = longterm.binomial_limits([0, 0.1, 0.9, 1], 30)
    assert (low[:2].tolist(), high[2:].tolist()) == ([0, 0], [1, 1])
    assert low[2] < 0.9 and low[3] > 0.98 and high[0] < 0.02


def test_quantiles_are_read_only_between_a_groups_own_points():
    shares = [[0.1, 0.5, 0.9], [0, 0.5, 1], [0.2, 0.3, 0.5]]
    found = longterm.paper_quantiles([1, 2, 8], shares, [0.1, 0.7, 0.9, 0.95])
    between = 2 * 4 ** (stats.norm.ppf(0.7) / stats.norm.ppf(0.9))
    assert found == approx(np.array([[1, between, 8, NAN], [NAN] * 4, [NAN] * 4]), nan_ok=True)
    assert longterm.paper_quantiles([1, 4], [[0.1, 0.9]], [0.5])[0] == approx([2])
    assert np.isnan(longterm.paper_quantiles([1], [[0.5]], [0.5])).all()


def test_the_compound_populations_curves_add_two_variances():
    population, p = CompoundLogNormal(m0=0.7, sigma_h=0.4, sigma_mu=0.1), np.array([0.2, 0.9])
    logs = stats.norm(0.7, 0.4)
    std = np.sqrt(0.01 + p * (1 - p) / (50 * logs.pdf(logs.ppf(p)) ** 2))
    expected = np.exp(stats.norm.interval(0.95, logs.ppf(p), std))
    assert np.array(population.control_curves(p, 50)) == approx(expected)
    assert CompoundLogNormal.from_pooled(0, 0.5, 0).sigma_h == 0.5
    assert population.draw_lives(1, 1) == population.draw_lives(1, 1, seed=0)
    for m0, sigma_h, sigma_mu in ((NAN, 1, 0), (0, 0, 0), (0, 1, -0.1)):
        with pytest.raises(BadValue):
            CompoundLogNormal(m0=m0, sigma_h=sigma_h, sigma_mu=sigma_mu)
    with pytest.raises(BadValue, match="under sigma0"):
        CompoundLogNormal.from_pooled(0, 0.5, 0.5)


def test_the_cov_of_h_me_is_the_samples_with_mckays_interval():
    values = [6.0, 9, 12]
    cov = stats.variation(values, ddof=1)
    found = longterm.cov_between_groups(values)
    assert found.value == approx(1 / 3) == cov
    # McKay's pivot, which is χ² on 2 degrees of freedom, at each limit.
    pivot = (1 + np.array([found.high, found.low]) ** -2) * 2 * cov**2 / (1 + 2 / 3 * cov**2)
    assert pivot[1] == approx(stats.chi2.ppf(0.975, 2)) and found.high == np.inf
    narrow = longterm.cov_between_groups([9.0, 10, 11])
    pivot = (1 + narrow.high**-2) * 2 * 0.01 / (1 + 2 / 3 * 0.01)
    assert pivot == approx(stats.chi2.ppf(0.025, 2))
    assert np.isnan(longterm.cov_between_groups([6, 9]).value)


def test_h_me_of_low_seas_and_of_calms():
    shares = np.array([[0.5, 0.01, 0], [0.5, 0, 0], [0, 0.3, 0.2]])
    found = longterm.equivalent_height([0, 0.5, 0.6], shares, exceedance=1e-4)
    expected = [0.5 * np.sqrt(0.5), NAN, 0.6 * np.sqrt(1 + np.log10(0.2) / 4)]
    assert found == approx(expected, nan_ok=True)
    every = longterm.equivalent_height([0, 0.5, 0.6], shares, exceedance=0.1, every_class=True)
    assert shares[2, 1:] @ 0.1 ** (every[2] / np.array([0.5, 0.6])) ** 2 == approx(0.1)
    for whole, every_class in ((found, False), (every, True)):
        options = {"exceedance": 0.1 if every_class else 1e-4, "every_class": every_class}
        assert longterm.equivalent_height([0, 0.5, 0.6], shares[2], **options) == approx(whole[2])
    for exceedance in (0, 1):
        with pytest.raises(BadValue):
            longterm.equivalent_height([1], [1], exceedance=exceedance)


@pytest.mark.parametrize(
    ("expected", "first"),
    [
        ([5, 5, 5], [0, 1, 2]),
        ([9, 2, 6, 8], [0, 1, 3]),
        ([6, 2, 9, 8], [0, 2, 3]),
        ([6, 2, 6, 8], [0, 2, 3]),
        ([1, 9, 9, 2], [0, 2]),
        ([1, 1, 3], [0, 2]),
    ],
)
def test_the_thinnest_class_joins_its_thinner_neighbour(expected, first):
    found = longterm.classical_chi2([expected, np.zeros(len(expected)), 3 * np.array(expected)])
    assert found.first_classes.tolist() == first
    assert found.smallest_expected == np.add.reduceat(expected, first).min()


def test_pearsons_test_needs_two_groups_and_two_classes_of_counts():
    assert longterm.classical_chi2([[1, 0], [0, 1]]).chi2 == 2
    for table in ([[1, 2], [0, 0]], [[1, 0], [2, 0]]):
        with pytest.raises(NotEstimable):
            longterm.classical_chi2(table)
    for table in ([1, 2], [[1, -1], [1, 1]], [[1, np.inf], [1, 1]]):
        with pytest.raises(BadValue, match="two-dimensional"):
            longterm.classical_chi2(table)


@pytest.mark.parametrize("classes", [2, 5])
def test_the_calibrated_statistic_by_hand(classes):
    # Several blocks of one group in a stratum, a group absent from some, and one alone in the last.
    group = np.array([0, 1, 2, 0, 0, 1, 1, 2, 2, 1, 0, 0, 1, 2, 2, 2])
    stratum = np.array([0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5])
    means = 10 + 8 * np.outer(group, np.arange(classes))
    counts = np.random.default_rng(0).poisson(means) * 1.0
    counts[1:, 4:], counts[0, 4:] = 0, 1
    expected = np.vstack([stats.contingency.expected_freq(counts[stratum == s]) for s in range(5)])
    totals = [np.eye(3)[group[:14]].T @ each for each in (counts[:14], expected)]
    parts = stats.chisquare(*totals, axis=1).statistic
    found = longterm.calibrated_chi2(counts, group, stratum)
    assert found.contributions == approx(parts, rel=1e-4)
    assert found.shuffles == 999 and found.p * 1000 == approx(round(found.p * 1000))
    excess = (parts.sum() - found.null_mean) / (counts.sum() * (min(3, classes) - 1))
    assert found.effect_size == approx(np.sqrt(excess), rel=1e-4)
    assert longterm.calibrated_chi2(counts, group, stratum, seed=0).null_mean == found.null_mean


def test_the_least_p_and_the_fewest_months(monkeypatch):
    monkeypatch.setattr("seastate.longterm.homogeneity._CELLS_AT_ONCE", 64)
    stratum, group = np.divmod(np.arange(60), 2)
    counts = np.eye(2)[group] * 9 + 1
    assert longterm.calibrated_chi2(counts, group, stratum, shuffles=19).p == 0.05
    # Six pairs can be dealt in 2⁵ ways that differ, and five in only 2⁴, which is under 20.
    assert longterm.calibrated_chi2(counts[:12], group[:12], stratum[:12]).p == approx(1 / 32, 0.5)
    with pytest.raises(NotEstimable):
        longterm.calibrated_chi2(counts[:10], group[:10], stratum[:10])
    with pytest.raises(BadValue, match="shuffles"):
        longterm.calibrated_chi2(counts, group, stratum, shuffles=18)
    alike = longterm.calibrated_chi2(np.ones((60, 2)), group, stratum, shuffles=19)
    assert (alike.p, alike.effect_size) == (1, 0)


@pytest.mark.parametrize("size", [1, 1e4])
def test_one_month_that_differs_shows_nothing(size):
    stratum, group = np.divmod(np.arange(24), 3)
    counts = np.full((24, 2), 5.0)
    counts[:3] = [[3, 7], [4, 6], [8, 2]]
    with pytest.raises(NotEstimable):
        longterm.calibrated_chi2(size * counts, group, stratum, shuffles=19)


def test_a_normalised_mean_by_hand():
    assert longterm.normalised_means([3.5], [16], 3, 4) == approx([0.5])


def test_prewhitening_takes_out_two_thirds_of_the_carry():
    platform, month = np.array([0, 0, 0, 0, 1, 1, 1]), np.array([0, 1, 2, 4, 5, 6, 7])
    stratum = np.array([7, 8, 7, 8, 7, 8, 7])
    counts = np.random.default_rng(0).poisson(9, (7, 3)) * 1.0
    expected, carried = np.zeros((2, 7, 3))
    for rows in (stratum == 7, stratum == 8):
        expected[rows] = stats.contingency.expected_freq(counts[rows])
    for row in (1, 2, 5, 6):
        carried[row] = (counts - expected)[row - 1] * np.sqrt(expected[row] / expected[row - 1])
        carried[row] -= carried[row].sum() * expected[row] / counts[row].sum()
    for rows in (stratum == 7, stratum == 8):
        carried[rows] -= np.outer(counts[rows].sum(1) / counts[rows].sum(), carried[rows].sum(0))
    found = longterm.prewhitened(counts / 100, platform, month, stratum, 0.3)
    assert 100 * found == approx(counts - 0.2 * carried)


@pytest.mark.parametrize(
    ("counts", "month"),
    [
        ([1, 1], [0, 1]),
        ([[1, 1]], [0, 1]),
        ([[1, 1]] * 2, [1, 1]),
        ([[2, -1], [1, 1]], [0, 1]),
        ([[0, 0], [1, 1]], [0, 1]),
    ],
)
def test_prewhitening_needs_reports_in_rising_months(counts, month):
    assert longterm.prewhitened([[1, 0], [1, 0]], [0, 0], [0, 1], [0, 0], 0.2).sum() == 2
    with pytest.raises(BadValue):
        longterm.prewhitened(counts, [0, 0], month, [0, 0], 0.2)
