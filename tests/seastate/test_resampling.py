"""The jackknife and the bootstrap, against Student's t, statsmodels and sums done by hand."""

import numpy as np
import pytest
from pytest import approx
from scipy import sparse, stats
from statsmodels.regression.linear_model import OLS
from statsmodels.stats.sandwich_covariance import cov_cluster_2groups

from seastate import resampling
from seastate.multiple_testing import adjusted_p, permutations_needed
from seastate.resampling import Blocks, jackknife_margin

CLASSES = np.arange(3.0)


def moves(variance, count):
    """Moves of one estimate that have this jackknife variance."""
    return np.resize([1, -1], count) * np.sqrt(variance / (count - 1))


def influence_on_mean(counts):
    return (CLASSES - counts.sum(0) @ CLASSES / counts.sum())[:, None] / counts.sum()


@pytest.mark.parametrize("count", [3, 4, 12])
def test_the_jackknife_gives_a_mean_students_interval(count):
    values = np.random.default_rng(0).normal(size=count)
    left_out = np.array([np.delete(values, i).mean() for i in range(count)]) - values.mean()
    expected = stats.ttest_1samp(values, 0).confidence_interval().high - values.mean()
    assert jackknife_margin(np.r_[left_out, np.nan]) == approx(expected)


@pytest.mark.parametrize("count", [0, 1, 2])
def test_under_three_blocks_give_no_interval(count):
    assert np.isnan(jackknife_margin(np.ones(count)))
    assert np.isnan(jackknife_margin(np.ones(count), moves(1, 10), moves(1, 20)))


@pytest.mark.parametrize(
    ("first", "second", "overlap", "variance", "dof"),
    [
        ((4, 10), (3, 6), 1, 6, 36 / (16 / 9 + 9 / 5)),
        ((4, 10), (1, 6), 2, 4, 16 / (16 / 9 + 1 / 5)),
        ((4, 10), (4, 6), 5, 4, 5),
        ((4, 10), (3, 3), 1, 6, 36 / (16 / 9 + 9 / 2)),
        ((0, 10), (0, 6), 0, 0, 5),
    ],
    ids=["less the overlap", "no less than one alone", "the fewer blocks' dof", "three", "none"],
)
def test_crossed_groupings_combine_in_either_order(first, second, overlap, variance, dof):
    expected = stats.t.ppf(0.975, dof) * np.sqrt(variance)
    for pair in ((first, second), (second, first)):
        parts = [np.column_stack([moves(*part)] * 2) for part in (*pair, (overlap, 30))]
        assert jackknife_margin(*parts) == approx([expected] * 2)


def test_a_second_grouping_of_two_blocks_adds_nothing():
    found = jackknife_margin(moves(4, 10), moves(9, 2), moves(1, 20))
    assert found == approx(2 * stats.t.ppf(0.975, 9))


def test_two_way_blocks_agree_with_statsmodels_cluster_variance():
    rng = np.random.default_rng(1)
    year, ship = np.divmod(np.arange(7 * 5), 5)
    high = rng.binomial(40, rng.uniform(0.1, 0.4, 7)[year] + rng.uniform(0, 0.4, 5)[ship])
    counts = np.column_stack([40 - high, high, 0 * high]).astype(float)
    both, years, ships = np.ravel(
        cov_cluster_2groups(OLS(high / 40, np.ones(35)).fit(), year, ship)
    )
    expected = stats.t.ppf(0.975, both**2 / (years**2 / 6 + ships**2 / 4)) * np.sqrt(both)
    blocks = Blocks(counts=sparse.csr_array(counts), groupings=[1990 + year, 3 * ship])
    assert blocks.margin(influence_on_mean(counts)) == approx([expected])


def test_uneven_blocks_move_a_mean_as_leaving_them_out_does():
    counts = np.random.default_rng(2).poisson([[3], [9], [20], [5], [40], [7]], (6, 3)) * 1.0
    label = np.array([5, 5, 7, 8, 9, 9])
    kept = [counts[label != each].sum(0) for each in (0, 5, 7, 8, 9)]
    means = np.array([np.average(CLASSES, weights=each) for each in kept])
    expected = stats.t.ppf(0.975, 3) * np.sqrt(3 / 4 * np.sum((means[1:] - means[0]) ** 2))
    assert Blocks(counts=counts, groupings=[label]).margin(influence_on_mean(counts)) == approx(
        [expected]
    )


def test_seasons_give_the_variance_of_a_stratified_ratio():
    counts = np.random.default_rng(3).poisson(12, (6, 3)) * 1.0
    season, sizes = np.array([0, 1, 0, 1, 1, 4]), counts.sum(1)
    variance = 0
    for rows in (season == 0, season == 1):
        totals = counts[rows] @ CLASSES
        residuals = totals - sizes[rows] * totals.sum() / sizes[rows].sum()
        variance += rows.sum() * residuals.var(ddof=1) / sizes.sum() ** 2
    # The lone block is taken to scatter as the rest do.
    expected = stats.t.ppf(0.975, 6 - 3) * np.sqrt(variance * sizes.sum() / sizes[:5].sum())
    blocks = Blocks(counts=counts, groupings=[np.arange(6)], strata=season)
    assert blocks.margin(influence_on_mean(counts)) == approx([expected])


def test_the_limits_of_a_share_are_even_on_the_arcsine_scale():
    # Fifty trials give arcsin √p a standard deviation of 1 / (2 √50).
    share = np.array([0.2, 0.7, 0.001, 0.999, 0, 1])
    low, high = resampling.share_limits(share, 2 * np.sqrt(share * (1 - share) / 50) + 1e-12)
    angles = np.arcsin(np.sqrt([low[:2], high[:2]])) - np.arcsin(np.sqrt(share[:2]))
    assert angles * np.sqrt(50) == approx(np.array([[-1, -1], [1, 1]]))
    assert (low[2], high[3]) == (0, 1) and np.isnan([low[4:], high[4:]]).all()


def test_draws_are_multinomial():
    drawn = resampling.times_drawn(4, 20_000, np.random.default_rng(0))
    assert drawn.sum(1).tolist() == [4] * 20_000
    assert np.cov(drawn.T) == approx(stats.multinomial.cov(4, [0.25] * 4), abs=0.03)


def test_the_pigeonhole_bootstrap_draws_rows_and_columns_apart():
    year, ship = np.divmod(np.arange(6), 2)
    blocks = Blocks(counts=np.eye(6), groupings=[1990 + year, ship])
    drawn = blocks.resample(300, np.random.default_rng(0)).reshape(300, 3, 2)
    years, ships = drawn.sum(2) / 2, drawn.sum(1) / 3
    assert drawn == approx(years[:, :, None] * ships[:, None])
    assert (years.var(), ships.var()) == approx((2 / 3, 1 / 2), rel=0.15)


def test_resamples_without_a_report_are_dropped():
    # Two ships in a year each: one draw in eight takes only the year that the ship lacks.
    blocks = Blocks(counts=np.eye(2), groupings=[np.arange(2), np.arange(2)])
    drawn = blocks.resample(400, np.random.default_rng(0))
    assert drawn.sum(1).min() > 0 and len(drawn) == approx(350, abs=20)
    single = Blocks(counts=np.ones((1, 1)), groupings=[np.zeros(1, int)])
    assert single.resample(3, np.random.default_rng(0)).tolist() == [[1]] * 3


@pytest.mark.parametrize("count", [5, 8, 40])
def test_the_bootstrap_gives_a_mean_students_interval(count):
    values = np.random.default_rng(0).normal(size=count)
    # Resampled means, were they normal: their variance is the sample's over n, with no correction.
    scores = stats.norm.ppf((np.arange(100_000) + 0.5) / 100_000)
    means = values.mean() + scores * values.std() / np.sqrt(count)
    found = resampling.bootstrap_limits(np.column_stack([means, means]), count)
    assert found[:, 1] == approx(stats.ttest_1samp(values, 0).confidence_interval(), abs=2e-3)


def test_under_five_blocks_are_not_drawn_from():
    found = resampling.bootstrap_limits(np.ones((100, 3)), 4)
    assert found.shape == (2, 3) and np.isnan(found).all()


def test_adjusted_p_is_scipys_and_skips_what_was_not_tested():
    p = np.array([0.01, 0.5, np.nan, 0.011, 0.04])
    expected = np.insert(stats.false_discovery_control(np.delete(p, 2)), 2, np.nan)
    assert adjusted_p(p) == approx(expected, nan_ok=True)
    assert np.isnan(adjusted_p(np.array([np.nan]))).all()


@pytest.mark.parametrize(
    ("level", "done", "rows", "wanted"),
    [
        (0.05, 999, [0, 1], 4999),
        (0.07, 999, [0, 1], 3999),
        (0.0625, 3999, [], 3999),
        (0.07, 3571, [], 3999),
        (0.07, 3570, [0, 1], 3999),
        (0.0625, 3998, [0, 1], 3999),
        (0.06249, 9, [0, 1], 4999),
        (1e-9, 999, [0, 1], 999_999),
        (1e-9, 999_999, [], 999_999),
    ],
)
def test_tests_at_the_floor_get_five_exceedances_at_their_threshold(level, done, rows, wanted):
    # Two of 100 tests are at the floor, so their threshold is 2 × level / 100.
    p = np.r_[np.array([1, 5, 6]) / (done + 1), np.full(97, 0.9), np.full(50, np.nan)]
    found = permutations_needed(p, np.full(150, done), level)
    assert (found[0].tolist(), found[1]) == (rows, wanted)


def test_a_lone_test_at_the_floor_needs_the_most():
    p = np.r_[0.001, np.full(99, 0.5)]
    assert permutations_needed(p, np.full(100, 999), 0.05)[1] == 9999
    # 3,125 permutations give exactly five exceedances at 0.16 / 100.
    assert permutations_needed(p, np.full(100, 3124), 0.16)[0].size == 0
