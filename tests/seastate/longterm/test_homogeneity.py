from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy import signal, stats

from seastate import longterm
from seastate.errors import NotEstimable


def test_the_classical_test_is_scipys():
    table = np.random.default_rng(0).poisson(40, (2, 2))
    expected = stats.chi2_contingency(table, correction=False)
    found = longterm.classical_chi2(table)
    assert (found.chi2, found.dof, found.p) == pytest.approx(
        (expected[0], expected[2], expected[1])
    )


@pytest.mark.parametrize(
    ("groups", "classes", "dof", "critical"),
    [(20, 8, 133, 160.91), (20, 5, 76, 97.35), (35, 8, 238, 274.99), (35, 16, 510, 563.64)],
)
def test_critical_values(groups, classes, dof, critical):
    found = longterm.classical_chi2(np.full((groups, classes), 10))
    assert (found.dof, found.critical) == pytest.approx((dof, critical), abs=0.01)


@given(arrays(int, (4, 7), elements=st.integers(0, 60)))
def test_classes_merge_until_expected_counts_reach_five(table):
    table[:2, [1, 3]] += 1
    found = longterm.classical_chi2(table)
    merged = np.add.reduceat(table[table.sum(1) > 0], found.first_classes, axis=1)
    assert stats.contingency.expected_freq(merged).min() >= 5 - 1e-9 or merged.shape[1] == 2
    assert np.isfinite(found.chi2)


def test_shuffles_converge_to_the_exact_permutation_test():
    counts = np.random.default_rng(3).poisson([[[9, 6, 3], [6, 6, 5]]] * 8).astype(float)
    expected = counts.sum(2, keepdims=True) * (counts.sum(1) / counts.sum((1, 2))[:, None])[:, None]

    def statistic(swaps):
        order = (np.arange(8)[:, None], (np.array(swaps)[:, None] + [0, 1]) % 2)
        return ((counts - expected)[order].sum(0) ** 2 / expected[order].sum(0)).sum()

    every = np.array([statistic(swaps) for swaps in product((0, 1), repeat=8)])
    stratum, group = np.divmod(np.arange(16), 2)
    found = longterm.calibrated_chi2(counts.reshape(16, 3), group, stratum, shuffles=19_999)
    assert found.statistic == pytest.approx(every[0], rel=1e-5)
    assert found.p == pytest.approx(np.mean(every >= every[0] - 1e-9), abs=0.01)
    assert found.null_mean == pytest.approx(every.mean(), rel=0.03)


def test_a_rough_season_is_not_blamed_on_the_group_that_met_it():
    rows = [
        (g, m, [10, 90] if m < 6 else [90, 10]) for g in range(3) for m in range(12) if g or m < 6
    ]
    group, month, counts = zip(*rows, strict=True)
    assert longterm.calibrated_chi2(counts, group, month).p == 1
    assert longterm.classical_chi2([[60, 540], [600, 600], [600, 600]]).p < 1e-9


def test_prewhitening_removes_what_months_carry_over_and_keeps_the_margins():
    rng = np.random.default_rng(0)
    platform, month = np.divmod(np.arange(40 * 120), 120)
    weather = rng.normal(0, 60, len(month) + 1)
    rough = 500 + weather[1:] + 0.2 * weather[:-1]
    counts = np.column_stack([1000 - rough, rough])
    found = longterm.prewhitened(counts, platform, month, month, 0.3)
    assert np.corrcoef(rough[1:], rough[:-1])[0, 1] > 0.15
    assert abs(np.corrcoef(found[1:, 1], found[:-1, 1])[0, 1]) < 0.04
    assert found.sum(1) == pytest.approx(1000)
    assert np.bincount(month, found[:, 1]) == pytest.approx(np.bincount(month, rough))


def test_only_the_prewhitened_test_holds_when_weather_lasts_into_the_next_month():
    rng, month, p = np.random.default_rng(14), np.arange(240), []
    year, calendar = np.divmod(month, 12)
    for seed in range(300):
        days = signal.lfilter([0.6], [1, -0.8], rng.standard_normal(7200))
        carry = longterm.lag_sums(
            np.zeros(7200, int), 86_400 * np.arange(7200), days
        ).monthly_carry()
        counts = (np.digitize(days, [-1, 0, 1]).reshape(240, 30, 1) == np.arange(4)).sum(1)
        whitened = longterm.prewhitened(counts, 0 * month, month, calendar, carry)
        p.append(
            [
                longterm.calibrated_chi2(c, year, calendar, shuffles=99, seed=seed).p
                for c in (counts, whitened)
            ]
        )
    plain, strict = (np.array(p) <= 0.05).mean(0)
    assert 0.025 <= strict <= 0.08 < plain


def test_groups_that_never_meet_cannot_be_compared():
    with pytest.raises(NotEstimable, match="months in common"):
        longterm.calibrated_chi2([[5, 9]] * 4, [0, 0, 1, 1], [0, 1, 2, 3])


@pytest.mark.parametrize("months", [1, 3])
def test_groups_of_one_month_each_cannot_be_told_from_their_weather(months):
    counts = np.random.default_rng(0).poisson(20, (30, 4))
    with pytest.raises(NotEstimable, match="months in common"):
        longterm.calibrated_chi2(counts, np.arange(30), np.arange(30) % months)


def test_normalised_means_of_independent_reports_are_standard_normal():
    values = np.random.default_rng(0).normal(3, 2, (4000, 25))
    u = longterm.normalised_means(values.mean(1), 25, values.mean(), values.std())
    assert u.std() == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize(("tilt", "stops"), [(0, True), (0.0135, False), (0.1, True)])
def test_a_large_fleets_test_stops_early_only_if_its_verdict_is_plain(tilt, stops, monkeypatch):
    month, ship = np.divmod(np.arange(600), 10)
    high = np.random.default_rng(0).binomial(100, 0.5 + tilt * (ship % 2))
    counts = np.column_stack([100 - high, high])
    whole = longterm.calibrated_chi2(counts, ship, month)
    monkeypatch.setattr(longterm.homogeneity, "_LARGE_WORK", 1)
    monkeypatch.setattr(longterm.homogeneity, "_CELLS_AT_ONCE", 4000)
    quick = longterm.calibrated_chi2(counts, ship, month)
    assert (whole.shuffles, quick.shuffles) == (999, 200 if stops else 999)
    assert (quick.p < 0.05) == (whole.p < 0.05) == (tilt > 0)


def test_rotating_large_strata_keeps_the_level_and_the_power_of_permuting_them(monkeypatch):
    rng, (month, ship) = np.random.default_rng(3), np.divmod(np.arange(900), 300)

    def p_values(spread, size, fleets):
        share = 0.4 + 0.1 * month + rng.normal(0, spread, (fleets, 300))[:, ship]
        high = rng.binomial(size, share + rng.uniform(-0.1, 0.1, share.shape))
        tables = np.stack([size - high, high], axis=-1)
        return np.array([longterm.calibrated_chi2(t, ship, month, shuffles=39).p for t in tables])

    alike = p_values(0, 40, 400)
    assert (alike <= 0.05).mean() == pytest.approx(0.05, abs=0.03)
    assert alike.mean() == pytest.approx(0.5, abs=0.05)
    # Some ships report far more than others, and those numbered alike about as often.
    cases = [(spread, 5 + ship**2 // 1000, 100) for spread in (0, 0.04)]
    rotated = [p_values(*case).mean() for case in cases]
    monkeypatch.setattr(longterm.homogeneity, "_FEWEST_TO_ROTATE", 301)
    assert rotated == pytest.approx([p_values(*case).mean() for case in cases], abs=0.06)
    assert rotated[1] < 0.25


def test_ships_numbered_by_their_climate_do_not_weaken_the_rotations():
    month, ship = np.divmod(np.arange(600), 300)
    high = np.random.default_rng(0).binomial(40, 0.4 + 0.2 * ship / 300)
    assert longterm.calibrated_chi2(np.column_stack([40 - high, high]), ship, month).p == 0.001


@pytest.mark.parametrize(("statistic", "stops"), [(15.9, False), (16.1, True)])
def test_a_difference_is_plain_six_standard_deviations_above_the_permutations(statistic, stops):
    null = np.tile([9.0, 11.0], 100)
    assert longterm.homogeneity._is_decided(statistic, null, 10**6) == stops
