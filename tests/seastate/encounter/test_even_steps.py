import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod

from seastate.constants import HOUR, KNOT
from seastate.encounter import Fixes, even_steps, false_fixes


def fixes(hours, lat, lon=-30.0, ship=0):
    hours, lat, lon, ship = np.broadcast_arrays(hours, lat, lon, ship)
    seconds = np.round(hours * HOUR).astype(np.int64)
    return Fixes(ship.astype(np.int64), seconds, lat.astype(float), lon.astype(float))


def test_noon_positions_are_joined_along_the_geodesic_across_180():
    passage = even_steps(fixes([12, 36], [50, 52], [175, -176]), HOUR, ships=1)
    geod = Geod(ellps="WGS84")
    lon, lat = np.transpose(geod.npts(175, 50, -176, 52, 25, initial_idx=0, terminus_idx=0))
    course, _, metres = geod.inv(175, 50, -176, 52)
    np.testing.assert_allclose([passage.positions.lat, passage.positions.lon], [lat, lon])
    np.testing.assert_allclose(passage.speed, metres / 86_400)
    assert passage.course[0] == pytest.approx(course)


def test_a_chatty_transponder_weighs_no_more_and_its_noise_is_no_speed():
    hours = np.arange(0, 10.001, 1 / 360)
    noise = np.random.default_rng(0).normal(0, 1e-4, len(hours))  # 11 m
    chatty = even_steps(fixes(hours, 40 + hours / 5 + noise), HOUR, ships=1)
    quiet = even_steps(fixes([0, 5, 10], [40, 41, 42]), HOUR, ships=1)
    np.testing.assert_array_equal(chatty.positions.seconds, quiet.positions.seconds)
    np.testing.assert_allclose(chatty.speed / KNOT, 12, atol=0.2)


def test_gaps_and_stays_in_port_are_left_out_and_counted():
    hours = [0, 1, 2, 3, 4, 5, 45, 46, 47]
    passage = even_steps(
        fixes(hours, [40, 40.2, 40.4, 40.4, 40.4, 40.6, 45, 45.2, 55]), HOUR, ships=1, slowest=0.25
    )
    assert (passage.positions.seconds // HOUR).tolist() == [0, 1, 2, 4, 5, 45, 46]
    assert (passage.seconds_by_fate / HOUR).tolist() == [[4, 2, 40, 1]]


def test_a_ship_hove_to_is_still_at_sea():
    hours = np.arange(6)
    passage = even_steps(fixes(hours, 50 + hours / 60), HOUR, ships=1, slowest=0.5 * KNOT)
    assert len(passage.positions) == 6


@pytest.mark.parametrize("wrong", [[0], [5], [9], [4, 5], [2, 3, 4], [2, 7]])
def test_false_fixes_are_found(wrong):
    hours = np.arange(10) / 6
    lat = 40 + hours / 5
    lat[wrong] += 0.5
    assert np.flatnonzero(false_fixes(fixes(hours, lat))).tolist() == wrong


@given(
    st.lists(st.tuples(st.integers(0, 2), st.integers(0, 10**5)), max_size=40), st.integers(1, 9)
)
def test_steps_are_unique_and_all_time_is_accounted_for(rows, tenths):
    ship, seconds = np.array(sorted(rows), np.int64).reshape(-1, 2).T
    track = Fixes(ship, seconds, seconds / 2e4, np.ones(len(ship)))
    passage = even_steps(track, 600 * tenths, ships=3)
    steps = passage.positions
    assert (np.diff(steps.ship * 10**6 + steps.seconds) > 0).all()
    np.testing.assert_allclose(steps.lat, steps.seconds / 2e4, atol=2e-3)
    spans = [np.ptp(seconds[ship == n]) if (ship == n).any() else 0 for n in range(3)]
    assert passage.seconds_by_fate.sum(1).tolist() == spans
