"""The study, the route, the hindcast and the contours share one rule for their intervals."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import analyses
from analyses.route_climate.replicates import Replicates
from seastate.extremes import fit_joint
from seastate.extremes.joint import height_limits
from seastate.hindcast import hindcast_skill
from seastate.longterm import Blocks


@pytest.mark.parametrize(("years", "ships"), [(2, 6), (3, 2), (3, 3), (12, 5), (4, 20)])
def test_a_route_and_a_study_give_the_same_mean_the_same_interval(years, ships):
    rng = np.random.default_rng(0)
    year, ship = np.divmod(np.arange(years * ships), ships)
    chance = rng.uniform(0.2, 0.4, years)[year] + rng.uniform(0, 0.2, ships)[ship]
    counts = rng.poisson(50 * np.column_stack([1 - chance, chance])).astype(float)
    mean, labels = counts[:, 1].sum() / counts.sum(), (year, ship, np.arange(len(year)))
    kinds = dict(zip(("year", "group", "both"), labels, strict=True))
    units = [(kind, unit) for kind in kinds for unit in np.unique(kinds[kind])]
    kept = np.array([counts[kinds[kind] != unit].sum(0) for kind, unit in units])
    route = Replicates(np.r_[mean, kept[:, 1] / kept.sum(1)], pd.MultiIndex.from_tuples(units))
    influence = (np.arange(2) - mean)[:, None] / counts.sum()
    study = Blocks(counts=counts, groupings=[year, ship]).margin(influence)[0]
    assert np.isnan(study) == (years < 3)
    assert route.margin() == pytest.approx(study, nan_ok=True)


@pytest.mark.parametrize("blocks", [4, 5])
def test_the_hindcast_and_the_contours_need_the_same_number_of_blocks(blocks):
    height = np.random.default_rng(0).weibull(1.5, 1000)
    block = np.arange(1000) % blocks
    skill = hindcast_skill(height, height[::-1], block)
    contour = height_limits(height, block, np.array([1e-3]), 40, 0)
    assert np.isnan(skill.bias.low) == np.isnan(contour).all() == (blocks < 5)


def test_a_hindcasts_bias_over_few_blocks_has_students_interval():
    errors = stats.norm.ppf((np.arange(8) + 0.5) / 8)
    bias = hindcast_skill(5 + errors, np.full(8, 5), np.arange(8)).bias
    expected = stats.ttest_1samp(errors, 0).confidence_interval()
    # Plain percentiles are 22% narrower.
    assert bias.high - bias.low == pytest.approx(expected.high - expected.low, rel=0.12)


def test_identical_years_leave_a_contour_no_doubt():
    height = np.tile(np.random.default_rng(0).weibull(1.5, 2000) * 2, 5)
    share = np.array([1e-3, 1e-5])
    expected = fit_joint(height, 5 + height).height_exceeded(share)
    found = height_limits(height, np.arange(10_000) // 2000, share, 40, 0)
    assert found == pytest.approx(np.array([expected, expected]))


def test_contours_obey_resamples():
    rng = np.random.default_rng(0)
    time = pd.date_range("2000", "2006", freq="12h", tz="UTC")
    height = (2 * rng.weibull(1.5, len(time)) + 0.3).round(2)
    table = pd.DataFrame({"platform": "buoy", "time": time, "wave_height": height})
    table = table.assign(wave_period=5 + height * rng.uniform(0.5, 1, len(time)), period_kind="tz")
    few, many = (analyses.extremes(table, resamples=count).contours.tops for count in (40, 80))
    assert few["height"].equals(many["height"]) and not few["low"].equals(many["low"])
