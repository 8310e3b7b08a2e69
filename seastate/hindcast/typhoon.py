"""Pressure and wind round a moving tropical cyclone."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.constants import TYPHOON_MODELS as TYPHOON_MODELS
from seastate.errors import BadValue
from seastate.geodesy import bearing_vector
from seastate.hindcast.isobars import gradient_wind, surface_wind
from seastate.hindcast.validity import checked

AMBIENT_PRESSURE = 101_300.0
_CENTRE = 1e-9  # scaled distance that stands in for zero


@dataclass(frozen=True, slots=True, kw_only=True)
class TyphoonWind:
    """Pressure and wind at points round a typhoon.

    Attributes
    ----------
    pressure : ndarray
        At sea level [Pa].
    gradient_speed : ndarray
        Frictionless wind of the storm at rest [m/s].
    east, north : ndarray
        Components of the wind at 10 m [m/s], the storm's motion included.
    """

    pressure: Floats
    gradient_speed: Floats
    east: Floats
    north: Floats

    @property
    def speed(self) -> Floats:
        """Wind at 10 m [m/s]."""
        return np.hypot(self.east, self.north)

    @property
    def direction(self) -> Floats:
        """Where the wind comes from [degrees true]."""
        return np.degrees(np.arctan2(-self.east, -self.north)) % 360


def typhoon_wind(
    east: ArrayLike,
    north: ArrayLike,
    *,
    pressure_drop: ArrayLike,
    radius: ArrayLike,
    latitude: ArrayLike,
    velocity: tuple[ArrayLike, ArrayLike] = (0.0, 0.0),
    model: str = "myers",
    cross_radius: ArrayLike | None = None,
    axis_bearing: ArrayLike = 90.0,
) -> TyphoonWind:
    """Pressure and wind of a typhoon over the open sea. All arrays broadcast.

    Parameters
    ----------
    east, north : array_like
        Position from the storm's centre [m].
    pressure_drop : array_like
        1013 hPa less the central pressure [Pa].
    radius : array_like
        Scale radius [m], near that of the strongest wind; for an ellipse, along its axis.
    latitude : array_like
        Of the centre [degrees]. South of the equator the wind circles clockwise.
    velocity : pair of array_like
        The storm's motion east and north [m/s].
    model : {"myers", "fujita", "elliptic"}
        The pressure profile of Myers (1954) or Fujita (1952), or Myers's on ellipses.
    cross_radius, axis_bearing : array_like
        For ``elliptic``: the scale radius across the axis [m], and the axis [degrees true].

    Notes
    -----
    The storm's motion is added in proportion to the gradient wind, in full at the scale radius,
    and then reduced like it. That customary form is not checked against a publication.
    """
    one_of("model", model, TYPHOON_MODELS)
    if (model == "elliptic") != (cross_radius is not None):
        raise BadValue("the elliptic model, and no other, needs cross_radius")
    drop = checked("pressure_drop", pressure_drop, "Pa")
    a = checked("radius", radius, "m", zero=False)
    b = a if cross_radius is None else checked("cross_radius", cross_radius, "m", zero=False)

    # Vectors are complex numbers, east + i north.
    axis = bearing_vector(axis_bearing)
    position = (np.asarray(east, dtype=float) + 1j * np.asarray(north, dtype=float)) * axis.conj()
    scaled = position.real / a + 1j * (position.imag / b)
    distance, ray = np.maximum(np.abs(scaled), _CENTRE), np.angle(scaled)
    normal = np.cos(ray) / a + 1j * (np.sin(ray) / b)
    crowding = np.abs(normal)

    def gradient_speed(at: Floats) -> Floats:
        curvature_radius = (a * b) ** 2 * crowding**3 * at
        return gradient_wind(drop * _profile(at, model)[1] * crowding, curvature_radius, latitude)

    aloft = np.where(distance == _CENTRE, 0.0, gradient_speed(distance))
    at_scale_radius = np.maximum(gradient_speed(np.ones(())), np.finfo(float).tiny)
    surface = surface_wind(aloft, latitude)
    inflow = np.radians(surface.inflow_angle)
    spin = np.where(np.asarray(latitude) < 0, -1j, 1j)
    circling = (spin * np.cos(inflow) - np.sin(inflow)) * axis * np.exp(1j * np.angle(normal))
    motion = np.asarray(velocity[0], dtype=float) + 1j * np.asarray(velocity[1], dtype=float)
    wind = surface.speed * circling + surface.speed / at_scale_radius * motion
    return TyphoonWind(
        pressure=AMBIENT_PRESSURE - drop * (1 - _profile(distance, model)[0]),
        gradient_speed=aloft,
        east=wind.real,
        north=wind.imag,
    )


def _profile(distance: Floats, model: str) -> tuple[Floats, Floats]:
    """The share of the pressure drop regained at a scaled distance, and its slope."""
    if model == "fujita":
        return 1 - (1 + distance**2) ** -0.5, distance * (1 + distance**2) ** -1.5
    regained = np.exp(-1 / distance)
    return regained, regained / distance**2
