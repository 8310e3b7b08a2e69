"""Distances and courses on the Earth.

Positions and courses are in degrees, and distances in metres. Lines that are sailed lie on the
WGS 84 ellipsoid. Comparisons of many reports use a sphere, which is within 0.6% and far quicker.
"""

import math
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from seastate.arrays import Floats

EARTH_RADIUS = 6_371_009.0  # the mean of the ellipsoid's three semi-axes
METRES_PER_DEGREE = math.radians(EARTH_RADIUS)
# Below this change of latitude [degrees] the rhumb formula is 0/0, and its limit takes over.
_ALONG_A_PARALLEL = 1e-5


def wrap_longitude(lon: ArrayLike) -> Floats:
    """Longitudes in [−180, 180). Those already there keep their exact value.

    Parameters
    ----------
    lon
        Longitudes [degrees east].
    """
    wrapped = np.array(lon, float)
    outside = ((wrapped < -180) | (wrapped >= 180)) & np.isfinite(wrapped)
    wrapped[outside] = np.round((wrapped[outside] + 180) % 360 - 180, 10)
    wrapped[wrapped == 180] = -180
    return wrapped


def shorter_turn(degrees: Floats) -> Floats:
    """A difference of longitudes or directions, taken the short way round: −180 to 180."""
    return (degrees + 180) % 360 - 180


def bearing_vector(bearing: ArrayLike) -> NDArray[np.complex128]:
    """Unit vectors, east + i north, along bearings."""
    return np.asarray(1j * np.exp(-1j * np.radians(bearing)))


def spherical_arc(lat: Floats, lon: Floats, to_lat: Floats, to_lon: Floats) -> Floats:
    """Degrees of arc between positions on a sphere, by the haversine formula."""
    phi, to_phi = np.radians(lat), np.radians(to_lat)
    haversine = np.sin((to_phi - phi) / 2) ** 2
    haversine += np.cos(phi) * np.cos(to_phi) * np.sin(np.radians(to_lon - lon) / 2) ** 2
    return np.asarray(np.degrees(2 * np.arcsin(np.sqrt(np.minimum(haversine, 1)))))


def local_offset(lat: Any, lon: Any, to_lat: Any, to_lon: Any) -> tuple[Floats, Floats]:
    """Degrees of arc north and east to a position nearby, on a plane touching the first."""
    return to_lat - lat, departure(lat, shorter_turn(to_lon - lon))


def departure(lat: Floats, longitude_change: Floats) -> Floats:
    """The degrees of arc that a change of longitude spans along a parallel."""
    return np.asarray(longitude_change * np.cos(np.radians(lat)))


def unit_vectors(lat: Floats, lon: Floats) -> tuple[Floats, Floats, Floats]:
    """Cartesian coordinates of positions on a sphere of radius 1."""
    phi, lam = np.radians(lat, dtype=float), np.radians(lon, dtype=float)
    radius = np.cos(phi)
    return radius * np.cos(lam), radius * np.sin(lam), np.sin(phi)


def chord(arc: float) -> float:
    """The straight line through the sphere between the ends of an arc [m]."""
    return 2 * EARTH_RADIUS * math.sin(min(arc / (2 * EARTH_RADIUS), math.pi / 2))


def geodesic(
    lat: ArrayLike, lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike
) -> tuple[Floats, Floats, Floats]:
    """First course, last course and length of the shortest line (Karney 2013)."""
    course, back, length = _wgs84().inv(*_for_pyproj(lon, lat, to_lon, to_lat))
    return np.asarray(course) % 360, (np.asarray(back) + 180) % 360, np.asarray(length)


def great_circle(
    lat: ArrayLike, lon: ArrayLike, to_lat: ArrayLike, to_lon: ArrayLike
) -> tuple[Floats, Floats]:
    """First course and length of the `geodesic`.

    Examples
    --------
    >>> course, length = great_circle(0, 0, 90, 0)
    >>> float(course), round(float(length))
    (0.0, 10001966)
    """
    return geodesic(lat, lon, to_lat, to_lon)[::2]


def sail_great_circle(
    lat: Floats, lon: Floats, course: Floats, distance: Floats
) -> tuple[Floats, Floats, Floats]:
    """Latitude, longitude and course after a distance along a geodesic."""
    to_lon, to_lat, back = _wgs84().fwd(*_for_pyproj(lon, lat, course, distance))
    return np.asarray(to_lat), wrap_longitude(to_lon), (np.asarray(back) + 180) % 360


def rhumb_line(lat: Floats, lon: Floats, to_lat: Floats, to_lon: Floats) -> tuple[Floats, Floats]:
    """Course and length of the line of constant course, the short way round."""
    north = np.sign(to_lat - lat) * great_circle(lat, lon, to_lat, lon)[1]
    east = np.radians(wrap_longitude(to_lon - lon)) * _mean_parallel_radius(lat, to_lat, north)
    return np.degrees(np.arctan2(east, north)) % 360, np.hypot(east, north)


def sail_rhumb_line(
    lat: Floats, lon: Floats, course: Floats, distance: Floats
) -> tuple[Floats, Floats, Floats]:
    """Latitude, longitude and course after a distance at a constant course."""
    north, east = distance * np.cos(np.radians(course)), distance * np.sin(np.radians(course))
    to_lat = sail_great_circle(lat, lon, np.zeros_like(lat), north)[0]
    turned = np.degrees(east / _mean_parallel_radius(lat, to_lat, north))
    return to_lat, wrap_longitude(lon + turned), course


def earth_centred(lat: Floats, lon: Floats) -> Floats:
    """Cartesian coordinates [m] of points on the surface, a row each."""
    x, y, z = unit_vectors(lat, lon)
    normal = _normal_radius(z)
    return np.column_stack([normal * x, normal * y, normal * (1 - _wgs84().es) * z])


def _normal_radius(sine: Floats) -> Floats:
    """The radius of curvature across the meridian [m], from the sine of the latitude."""
    return np.asarray(_wgs84().a / np.sqrt(1 - _wgs84().es * sine**2))


def _mean_parallel_radius(lat: Floats, to_lat: Floats, north: Floats) -> Floats:
    """Metres eastwards per radian of longitude, over a meridian arc of ``north`` metres."""
    middle = np.radians((lat + to_lat) / 2)
    radius = _normal_radius(np.sin(middle)) * np.cos(middle)
    rise = _isometric_latitude(to_lat) - _isometric_latitude(lat)
    return np.asarray(
        np.divide(north, rise, out=radius, where=np.abs(to_lat - lat) > _ALONG_A_PARALLEL)
    )


def _isometric_latitude(lat: Floats) -> Floats:
    phi, eccentricity = np.radians(lat), np.sqrt(_wgs84().es)
    return np.asarray(
        np.arcsinh(np.tan(phi)) - eccentricity * np.arctanh(eccentricity * np.sin(phi))
    )


@cache
def _wgs84() -> Any:
    # pyproj takes 0.1 s to import, and reading and studying a table need only the sphere.
    from pyproj import Geod

    return Geod(ellps="WGS84")


def _for_pyproj(*values: ArrayLike) -> list[Any]:
    # It does not broadcast, and takes an array of one element for a scalar, which NumPy warns of.
    return [array.tolist() if array.size == 1 else array for array in np.broadcast_arrays(*values)]
