"""Lag products against every pair of reports, and N′ against sums done by hand."""

from dataclasses import astuple

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import integrate, stats

from seastate import longterm
from seastate.errors import BadValue, NotEstimable
from seastate.longterm import LAG_HOURS, BandNoise, LagSums

HOUR, DAY = 3600, 86_400
# The days on which each platform reports, and the annual harmonics that these support.
PLATFORMS = [
    (np.arange(0, 90, 2), 0),
    (np.arange(0, 120, 3), 1),
    (np.arange(10, 150, 2), 1),
    (np.arange(20, 170, 6), 2),
    (np.arange(20, 164, 6), 1),
    (np.arange(400, 700, 20), 1),
    (np.arange(400, 680, 20), 0),
    (np.r_[700:704, 734, 765], 0),
    (np.arange(-40, 330, 9), 2),
    (np.r_[0:90:2, 95], 1),
    (np.array([3]), 0),
]


def pair_sums(ticks, values, lags):
    products, apart = np.outer(values, values), ticks[:, None] - ticks
    return np.array([products[apart == lag].sum() for lag in lags])


@pytest.mark.parametrize("hours", [[0, 6], [3, 18], [1, 5], [0.6, 1.4, 23.2], [2, 4]])
def test_lag_sums_are_those_of_every_pair(hours):
    rng, hourly, daily, squares, reports = np.random.default_rng(0), 0, 0, 0, []
    for number, (days, harmonics) in enumerate(PLATFORMS):
        seconds = (DAY * days[:, None] + HOUR * np.array(hours)).ravel().astype(int)[1:]
        values, day = rng.normal(number, 1, len(seconds)), seconds // DAY
        phase = np.outer(2 * np.pi * (day + 0.5) / 365.2425, np.arange(1, harmonics + 1))
        design = np.column_stack([np.ones(len(day)), np.cos(phase), np.sin(phase)])
        anomaly = values - design @ np.linalg.lstsq(design, values)[0]
        series = [np.ones(len(day)), anomaly, np.full(len(day), design.shape[1] / len(day)) ** 0.5]
        daily += np.array([pair_sums(day, each, range(31)) for each in series])
        by_hour = pd.DataFrame({"one": 1, "centred": values - values.mean(), "anomaly": anomaly})
        by_hour = by_hour.groupby(np.rint(seconds / HOUR)).mean()
        ticks = by_hour.index.to_numpy()
        hourly += np.array([pair_sums(ticks, each, LAG_HOURS) for each in by_hour.to_numpy().T])
        squares += anomaly @ anomaly
        reports.append((np.full(len(day), number), seconds, values))
    found = longterm.lag_sums(*map(np.concatenate, zip(*reports, strict=True))) + LagSums.zero()
    assert found.daily == approx(daily, abs=1e-6)
    assert found.hourly == approx(hourly, abs=1e-6)
    assert found.squares == approx(squares)
    assert found.fitted == approx(sum(1 + 2 * harmonics for _, harmonics in PLATFORMS))


def test_reports_of_one_hour_are_one_value():
    found = longterm.lag_sums(np.zeros(2, int), np.array([0, 60]), np.array([1.0, 3]))
    assert found.hourly[:, 0].tolist() == [1, 0, 0]


def test_no_reports_give_nothing_and_unsorted_ones_are_refused():
    none = np.zeros(0, int)
    assert longterm.lag_sums(none, none, none).reports == 0
    assert longterm.nearest_midnight(none, none).tolist() == []
    for seconds in ([DAY, 0], [HOUR, 0]):
        with pytest.raises(BadValue, match="sorted"):
            longterm.lag_sums(np.zeros(2, int), np.array(seconds), np.ones(2))


def sums(rho, *, absorbed=0.0, reports=1000, fitted=0, variance=4.0):
    """One report a day, whose ρ at 1, 2, … days is given and is zero from there on."""
    daily = np.array([np.full(31, reports), np.zeros(31), np.full(31, absorbed)], float)
    daily[1, : len(rho) + 1] = variance * reports * np.r_[1, rho]
    hourly = LagSums.zero().hourly
    return LagSums(hourly=hourly, daily=daily, reports=reports, squares=daily[1, 0], fitted=fitted)


def test_a_correlation_needs_twenty_pairs():
    found = sums([0.5, 0.25])
    found.daily[:2, 1:3] = [[20, 19], [40, 19]]
    assert found.daily_correlation()[:3] == approx([1, 0.5, np.nan], nan_ok=True)
    found.hourly[:, :3] = [[40, 20, 19], [160, 40, 99], [80, 10, 99]]
    expected = np.array([[1, 0.5, np.nan], [1, 0.25, np.nan]])
    assert np.array(found.hourly_correlation())[:, :3] == approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("rho", "absorbed", "cut"),
    [
        ([0.04], 0, 2),
        ([0.5, 0.05, 0.04], 0, 6),
        ([0.5] * 20, 0, 30),
        ([0.5] * 30, 0, 30),
        # Lags −3 to 3 hold 7 × 70 pairs' worth, which is under half the reports.
        ([0.5] * 30, 70, 3),
        ([0.5] * 30, 100, 1),
        ([0.5] * 30, 600, 0),
    ],
)
def test_the_sum_stops_at_twice_the_lag_at_which_the_correlation_fades(rho, absorbed, cut):
    assert sums(rho, absorbed=absorbed).cut() == cut


def test_inflation_is_the_two_sided_sum_scaled_up_for_the_fitted_means():
    assert sums([0.5, 0.25]).inflation() == approx(2.5)
    assert sums([0.5, 0.25]).inflation(1) == approx(2)
    assert sums([0.5, 0.25], absorbed=10, fitted=50).inflation() == approx(2.5 * 950 / 870)
    assert sums([0.5, 0.25], absorbed=100).inflation(2) == approx(5)
    assert sums([-0.3]).inflation() == 1
    assert sums([0.5], reports=25, fitted=5, variance=1e-11).inflation() == approx(1.6)


def test_inflation_needs_twenty_free_reports_and_half_the_record():
    for short, cut in ((sums([0.5], reports=25, fitted=6), 1), (sums([0.5], absorbed=101), 2)):
        with pytest.raises(NotEstimable, match="too short"):
            short.inflation(cut)
    with pytest.raises(NotEstimable, match="never change"):
        sums([0.5], variance=1e-13).inflation()


def test_the_carry_is_the_share_of_products_that_straddle_the_turn_of_a_month():
    month = 365.25 / 12
    for variance in (4, 1e-6):
        assert sums([0.5, 0.25], variance=variance).monthly_carry() == approx(1 / (2.5 * month - 2))
    # What the fitted means absorbed is put back at every lag up to the cut of 6 days.
    rho = np.r_[1, 0.5, 0.25, np.zeros(4)] + 2.5 / 870 * 10
    across = rho @ np.arange(7) / month
    expected = across / (2 * rho.sum() - rho[0] - 2 * across)
    assert sums([0.5, 0.25], absorbed=10, fitted=50).monthly_carry() == approx(expected)
    assert sums([0.9] * 20).monthly_carry() == 0.25
    for none in (sums([-0.3]), sums([-0.6]), sums([0.5], reports=10)):
        assert none.monthly_carry() == 0


def test_effective_size_is_that_of_the_covariance_matrix():
    rho = 0.6 ** np.abs(np.arange(5)[:, None] - np.arange(5))
    assert longterm.effective_size(0.6 ** np.arange(1, 9), 5) == approx(1 / rho.mean())


def test_thinning_keeps_the_earlier_of_two_and_never_joins_platforms():
    platform = np.array([0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 2])
    hours = np.array([-3, 3, 11, 13, 23, 37, 37, 59, 60, 61, 90])
    assert longterm.nearest_midnight(platform, HOUR * hours).tolist() == [0, 4, 5, 6, 8, 9, 10]


def test_band_noise_has_the_moments_of_its_flat_spectrum():
    noise = BandNoise(0.5, 3)
    m0, m2, m4 = (integrate.quad(lambda w, n=n: w**n, 0.5, 3)[0] for n in (0, 2, 4))
    assert noise.bandwidth == approx(np.sqrt(1 - m2**2 / (m0 * m4)))
    assert noise.zero_crossing_period == approx(2 * np.pi * np.sqrt(m0 / m2))
    assert BandNoise(0, 1).correlation(2) == approx(np.sin(2) / 2)
    for band in ((1, 1), (-1, 1), (1, np.inf)):
        with pytest.raises(BadValue):
            BandNoise(*band)


def test_the_experiments_interval_is_that_of_the_variance_of_the_means():
    found = longterm.noise_experiment(0.3)
    assert found.samples.shape == (50, 40)
    size = found.samples.var() / stats.tvar(found.samples.mean(1))
    limits = size * np.array(stats.chi2.interval(0.95, 49)) / 49
    assert astuple(found.simulated) == approx([size, *limits])
    assert longterm.noise_experiment(0.3, groups=2, size=2).samples.shape == (2, 2)
    assert longterm.noise_experiment(0.3, seed=0).simulated == found.simulated
    with pytest.raises(BadValue, match="at most 5,000"):
        longterm.noise_experiment(0.3, size=10**6)
