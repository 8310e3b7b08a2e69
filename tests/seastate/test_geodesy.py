"""Each form of distance against pyproj, on the sphere or the ellipsoid that it claims."""

import subprocess
import sys

import numpy as np
import pytest
from pyproj import Geod, Transformer

from seastate import geodesy

WGS84 = Geod(ellps="WGS84")
SPHERE = Geod(a=(2 * WGS84.a + WGS84.b) / 3, f=0)
LAT, TO_LAT = np.random.default_rng(0).uniform(-80, 80, (2, 50))
LON, TO_LON = np.random.default_rng(1).uniform(-180, 360, (2, 50))


def test_the_sphere_has_the_mean_radius_and_is_within_0_6_percent():
    metres = geodesy.spherical_arc(LAT, LON, TO_LAT, TO_LON) * geodesy.METRES_PER_DEGREE
    assert metres == pytest.approx(SPHERE.inv(LON, LAT, TO_LON, TO_LAT)[2], rel=1e-7)
    assert metres == pytest.approx(geodesy.great_circle(LAT, LON, TO_LAT, TO_LON)[1], rel=0.006)


def test_a_chord_joins_the_unit_vectors():
    ends = np.subtract(geodesy.unit_vectors(LAT, LON), geodesy.unit_vectors(TO_LAT, TO_LON))
    chords = [geodesy.chord(arc) for arc in SPHERE.inv(LON, LAT, TO_LON, TO_LAT)[2]]
    assert chords == pytest.approx(np.linalg.norm(ends, axis=0) * SPHERE.a, rel=1e-7)
    assert geodesy.chord(1e9) == pytest.approx(2 * SPHERE.a)


@pytest.mark.parametrize("course", [30, 100, 250])
def test_a_local_offset_holds_across_the_date_line(course):
    to_lon, to_lat, _ = SPHERE.fwd(179.99, 60, course, 2000)
    north, east = geodesy.local_offset(60, 179.99, to_lat, to_lon)
    expected = 2000 * np.exp(1j * np.radians(course))
    assert (north + 1j * east) * geodesy.METRES_PER_DEGREE == pytest.approx(expected, abs=1)


def test_a_geodesic_from_one_point_to_many_ends_on_its_last_course():
    first, last, length = geodesy.geodesic(10, 20, TO_LAT, TO_LON)
    lat, lon, course = geodesy.sail_great_circle(10, 20, first, length)
    assert lat == pytest.approx(TO_LAT)
    assert geodesy.shorter_turn(lon - TO_LON) == pytest.approx(0, abs=1e-8)
    assert course == pytest.approx(last)


def test_earth_centred_coordinates_are_those_of_proj():
    expected = Transformer.from_pipeline("+proj=cart +ellps=WGS84").transform(LON, LAT, 0 * LAT)
    assert geodesy.earth_centred(LAT, LON) == pytest.approx(np.column_stack(expected))


def test_the_sphere_needs_no_pyproj():
    code = "import sys, seastate.geodesy; sys.exit('pyproj' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
