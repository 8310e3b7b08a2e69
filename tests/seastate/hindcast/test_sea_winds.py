import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyproj import Geod
from scipy.integrate import solve_ivp

from seastate.hindcast import (
    RangeWarning,
    Track,
    geostrophic_wind,
    gradient_wind,
    great_circle_rates,
    surface_wind,
    typhoon_wind,
    wind_from_track,
)

STORM = {"pressure_drop": 5000.0, "radius": 60e3, "latitude": 30.0}
EARTH = Geod(ellps="WGS84")


@pytest.mark.parametrize("latitude", [30, -30])
def test_geostrophic_and_gradient_wind(latitude):
    assert geostrophic_wind(1e-3, latitude) == pytest.approx(12.467, abs=5e-4)
    assert gradient_wind(1e-3, 1e6, latitude) == pytest.approx(10.852, abs=5e-4)
    assert gradient_wind(1e-3, 1e6, latitude, high=True) == pytest.approx(15.960, abs=5e-4)
    assert gradient_wind(1e-3, 1e12, latitude) == pytest.approx(12.467, abs=5e-4)


def test_impossible_balances_are_refused():
    with pytest.raises(ValueError, match="round a high"):
        gradient_wind(2e-3, 1e6, 30, high=True)
    with pytest.raises(ValueError, match="equator"):
        geostrophic_wind(1e-3, 0)


def test_surface_wind_interpolates_the_table():
    wind = surface_wind(10.0, [10, 20, 25, -30, 40, 50])
    assert wind.speed == pytest.approx([5.1, 6.0, 6.2, 6.4, 6.7, 7.0])
    assert wind.inflow_angle == pytest.approx([24, 20, 19, 18, 17, 15])


def test_surface_wind_holds_the_end_values_and_warns():
    with pytest.warns(RangeWarning, match=r"10° to 50°.*1 below \(down to 5\) and 1 above"):
        wind = surface_wind(10.0, [5, 60])
    assert wind.speed == pytest.approx([5.1, 7.0])


@pytest.mark.parametrize(
    ("model", "hectopascals", "speeds", "strongest_km"),
    [
        ("myers", [981.39, 993.33], [38.763, 33.010], 54.9),
        ("fujita", [977.64, 990.64], [37.960, 36.188], 77.4),
    ],
)
def test_round_typhoons(model, hectopascals, speeds, strongest_km):
    wind = typhoon_wind([60e3, 120e3], 0, model=model, **STORM)
    assert wind.pressure / 100 == pytest.approx(hectopascals, abs=0.01)
    assert wind.gradient_speed == pytest.approx(speeds, abs=5e-4)
    km = np.arange(30, 100, 0.01)
    strongest = typhoon_wind(0, km * 1000, model=model, **STORM).gradient_speed.argmax()
    assert km[strongest] == pytest.approx(strongest_km, abs=0.05)


@pytest.mark.parametrize("model", ["myers", "fujita"])
def test_the_eye_is_calm(model):
    eye = typhoon_wind(0, 0, model=model, velocity=(5, 5), **STORM)
    assert (eye.speed, eye.pressure) == (0, pytest.approx(96_300))


def test_a_moving_typhoon_is_stronger_on_the_right_in_the_north():
    wind = typhoon_wind([60e3, -60e3], 0, velocity=(0, 10), **STORM)
    assert wind.east == pytest.approx([-7.666, 7.666], abs=5e-4)
    assert wind.north == pytest.approx([29.994, -17.194], abs=5e-4)
    assert wind.direction[0] == pytest.approx(165.66, abs=0.01)


@given(st.floats(-3e5, 3e5), st.floats(-3e5, 3e5))
def test_the_south_mirrors_the_north(east, north):
    here = typhoon_wind(east, north, velocity=(3, 8), **STORM)
    mirror = typhoon_wind(east, -north, velocity=(3, -8), **{**STORM, "latitude": -30})
    assert (mirror.east, -mirror.north) == pytest.approx((here.east, here.north), abs=1e-9)


def test_elliptic_typhoon():
    ellipse = {**STORM, "model": "elliptic", "radius": 80e3, "cross_radius": 50e3}
    wind = typhoon_wind(60e3, 60e3, **ellipse)
    assert wind.pressure / 100 == pytest.approx(987.66, abs=0.01)
    assert wind.gradient_speed == pytest.approx(48.04, abs=5e-3)

    # Turned by 30°, the wind still crosses the isobars at the inflow angle of 18°.
    turned = typhoon_wind(60e3 + np.r_[0, 1, 0], 60e3 + np.r_[0, 0, 1], axis_bearing=60, **ellipse)
    uphill = complex(*(turned.pressure[1:] - turned.pressure[0]))
    blowing = complex(turned.east[0], turned.north[0])
    assert np.angle(blowing / uphill, deg=True) == pytest.approx(90 + 18, abs=0.01)
    on_axis = typhoon_wind(80e3 * 3**0.5 / 2, 40e3, axis_bearing=60, **ellipse)
    assert on_axis.pressure == pytest.approx(96_300 + 5000 / np.e)


@given(st.floats(-3e5, 3e5), st.floats(-3e5, 3e5), st.floats(0, 180))
def test_a_round_ellipse_is_myers(east, north, bearing):
    storm = {**STORM, "velocity": (4, -2)}
    myers = typhoon_wind(east, north, **storm)
    ellipse = typhoon_wind(
        east, north, model="elliptic", cross_radius=60e3, axis_bearing=bearing, **storm
    )
    assert (ellipse.east, ellipse.north) == pytest.approx((myers.east, myers.north), abs=1e-9)


def northward_track(lon):
    lons, lats, _ = EARTH.fwd([lon] * 3, [30] * 3, [0] * 3, [-216e3, 0, 216e3])
    return Track(time=np.array([-21_600.0, 0, 21_600]), lat=np.array(lats), lon=np.array(lons))


@pytest.mark.parametrize("lon", [135, 179.9])
def test_a_track_gives_the_wind_of_the_moving_storm(lon):
    site_lon, site_lat, _ = EARTH.fwd(lon, 30, 90, 60e3)
    wind = wind_from_track(
        northward_track(lon), [0, 1e6], site_lat, site_lon, central_pressure=96_300, radius=60e3
    )
    assert wind.speed[0] == pytest.approx(np.hypot(7.666, 29.994), abs=1e-3)
    convergence = 0.622 * np.sin(np.radians(30))
    assert wind.direction[0] == pytest.approx(165.66 + convergence, abs=0.01)
    assert np.isnan(wind.speed[1])


def test_a_track_crosses_the_date_line_the_short_way():
    track = Track(time=np.array([0.0, 36e3]), lat=np.array([0.0, 0]), lon=np.array([179.0, -179]))
    assert track.position([9e3, 27e3])[1] == pytest.approx([179.5, -179.5])
    assert track.velocity(9e3) == pytest.approx((222_639 / 36e3, 0), abs=1e-3)


def test_a_filled_storm_has_no_wind():
    wind = wind_from_track(northward_track(135), 0, 30, 136, central_pressure=101_500, radius=6e4)
    assert wind.speed == 0


def test_waves_follow_great_circles():
    def rates(_, state):
        return great_circle_rates(10.0, state[0], state[2])

    lat, lon, heading = solve_ivp(rates, (0, 5e5), [20, 0, 50], rtol=1e-9).y[:, -1]
    true_lon, true_lat, back = Geod(a=6_371_009, f=0).fwd(0, 20, 50, 5e6)
    assert (lat, lon, heading) == pytest.approx((true_lat, true_lon, back + 180), abs=1e-4)
