"""The pieces of the correction, each against a distribution or a series whose truth is known."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod
from scipy import special, stats

from seastate import longterm
from seastate.constants import DOUGLAS_HEIGHTS, HOUR
from seastate.longterm import Blur, CodedValues, company, storms
from seastate.longterm.lasting import lasting_spread

SEA = stats.weibull_min(1.5, scale=2.5)
HALVES = np.arange(80) / 2


def reported(edges, *sigmas):
    """The shares of the classes, after log-normal errors of each of these sizes."""
    factors = np.exp(np.outer(sigmas, special.ndtri((np.arange(20_000) + 0.5) / 20_000)))
    return 1e8 * np.diff(SEA.cdf(edges[:, None] / factors.ravel()).mean(1))


@pytest.mark.parametrize("sigmas", [(0.15,), (0.3,), (0.15, 0.35)])
def test_the_tail_of_noisy_reports_is_that_of_the_sea(sigmas):
    heights = CodedValues.of_heights(HALVES, reported(np.r_[0, HALVES + 0.25], *sigmas))
    variances = np.square(sigmas)
    blur = Blur(variances.mean(), tuple(variances - variances.mean()))
    assert longterm.fit_tail(heights, blur=blur).isf(1e-5) == pytest.approx(SEA.isf(1e-5), rel=0.02)
    assert longterm.fit_tail(heights).isf(1e-5) > 1.1 * SEA.isf(1e-5)


@pytest.mark.parametrize(("above", "share"), [(2, 0.6), (5, 1.0)])
def test_a_liking_for_whole_metres_does_not_move_the_tail(above, share):
    counts = 1e8 * np.diff(SEA.cdf(np.r_[0, HALVES + 0.25]))
    whole = 1e8 * (SEA.cdf(HALVES + 0.5) - SEA.cdf(HALVES - 0.5)) * (HALVES % 1 == 0)
    whole[2 * above] = 1e8 * (SEA.cdf(above + 0.5) - SEA.cdf(above - 0.25))
    heaped = np.where(above <= HALVES, share * whole + (1 - share) * counts, counts)
    tail = longterm.fit_tail(CodedValues.of_heights(HALVES, heaped))
    assert tail.isf(1e-5) == pytest.approx(SEA.isf(1e-5), rel=0.015)


@pytest.mark.parametrize("decimals", [1, 2, 3])
def test_douglas_classes_are_known_by_their_middles(decimals):
    edges = np.array([0, 0, 0.1, 0.5, 1.25, 2.5, 4, 6, 9, 14, 99])
    heights = CodedValues.of_heights(np.round(DOUGLAS_HEIGHTS, decimals), reported(edges, 0))
    assert heights.lower[2:].tolist() == edges[3:-1].tolist()
    assert longterm.fit_tail(heights).isf(1e-5) == pytest.approx(SEA.isf(1e-5), rel=0.01)


def test_half_metres_and_centimetres_are_not_taken_for_douglas_classes():
    assert CodedValues.of_heights([0, 5, 7.5, 11.5]).resolution == 0.5
    fine = CodedValues.of_heights(SEA.rvs(500, random_state=0).round(2))
    assert (fine.resolution, fine.is_coarse) == (0.01, False)


@given(st.integers(0, 1000), st.sampled_from([(0, 180), (45, 0), (88, 90)]))
def test_company_is_the_nearest_other_ship_of_the_hour(seed, centre):
    rng = np.random.default_rng(seed)
    ship, hour = np.divmod(np.arange(40), 4)
    lat, lon = centre[0] + rng.uniform(-2, 2, 40), (centre[1] + rng.uniform(-3, 3, 40) + 180) % 360
    grids = np.broadcast_arrays(lon[:, None], lat[:, None], lon, lat)
    distance = Geod(a=6_371_009, f=0).inv(*grids)[2]
    distance[(hour[:, None] != hour) | (ship[:, None] == ship)] = np.inf
    near = np.flatnonzero(distance.min(1) < 200_000)
    expected = {tuple(sorted(pair)) for pair in zip(near, distance.argmin(1)[near], strict=True)}
    found = np.sort(company.find_company(ship, hour, lat, lon), axis=0).T.tolist()
    assert sorted(map(tuple, found)) == sorted(expected)


def test_a_gradient_of_the_sea_does_not_pose_as_bias():
    rng, count = np.random.default_rng(0), 20_000
    lanes, biases = np.linspace(-0.6, 0.6, 8), rng.normal(0, 0.1, 8)
    ships = np.array(
        [first := rng.integers(8, size=count), (first + rng.integers(1, 8, count)) % 8]
    )
    lat = 50 + lanes[ships] + rng.normal(0, 0.3, ships.shape)
    values = SEA.rvs(count, rng) * rng.lognormal(0.2 * (lat - 50) + biases[ships], 0.2)
    hour = np.tile(np.arange(count), (2, 1))
    pairs = company.pairs_of(ships, hour, lat, np.full_like(lat, 10), values)
    found, residual = company.fit_biases(pairs, 8)
    assert found == pytest.approx(biases - biases.mean(), abs=0.015)
    # Two errors of 0.2 in each of 5,000 pairs.
    assert company.bias_errors(pairs, residual, 8) == pytest.approx(0.2 / 50, rel=0.35)


def test_what_lasts_is_free_of_sampling_noise():
    rng = np.random.default_rng(0)
    drawn = [rng.normal(0, 0.1, 30) + rng.normal(0, 0.1, (2, 30)) for _ in range(400)]
    found = [lasting_spread(halves, np.ones(30)) for halves in drawn]
    assert np.mean([each.value**2 for each in found]) == pytest.approx(0.01, rel=0.05)
    assert 0.92 < np.mean([each.covers(0.1) for each in found]) < 0.98


def test_storms_of_a_known_length():
    hours = np.arange(24 * 1000)
    heights = np.where(hours % (24 * 50) < 12, 6.0, 1 + hours % 24 / 100)
    platform, seconds = np.zeros_like(hours), hours * HOUR
    levels, level = np.unique(heights, return_inverse=True)
    peaks = storms.storm_peaks(platform, seconds, heights)
    found = storms.storm_duration(
        levels,
        np.bincount(level, storms.time_observed(platform, seconds)),
        np.bincount(np.searchsorted(levels, peaks), minlength=len(levels)),
    )
    assert (found.height, found.storms, found.seconds) == (6, 20, 12 * HOUR)
    stays = [found.in_life(years) / HOUR for years in (0.1, 1, 20, 500)]
    assert stays == sorted(stays, reverse=True) and (stays[0], stays[-1]) == (12, 3)


def test_forristall_s_largest_wave_is_that_of_his_formula():
    law = longterm.lifetime_maximum(
        5 * longterm.FORRISTALL_SCALE, 0.1, 1, years=1, shape=longterm.FORRISTALL_SHAPE
    ).waves_only
    waves = 0.1 * 365.25 * 86_400
    assert law.ppf(1 / np.e) == pytest.approx(5 * (np.log(waves) / 2.263) ** (1 / 2.126), rel=1e-3)


def test_a_mixture_is_that_of_simulated_lives():
    parts = [longterm.lifetime_maximum(scale, 0.1, 1).sea_states for scale in (1.0, 1.3)]
    drawn = np.r_[*(longterm.simulate_lives(scale, 0.1, 1, seed=1) for scale in (1.0, 1.3))]
    mixed = longterm.mixture(parts)
    assert (mixed.mean, mixed.std) == pytest.approx((drawn.mean(), drawn.std()), rel=0.01)
    assert mixed.ppf([0.2, 0.9]) == pytest.approx(np.quantile(drawn, [0.2, 0.9]), rel=0.005)
