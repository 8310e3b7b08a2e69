"""Wind from the pressure field: geostrophic, gradient and surface wind."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import require
from seastate.errors import BadValue
from seastate.hindcast.validity import checked, warn_outside

_EARTH_ROTATION = 7.292e-5
_AIR_DENSITY = 1.1
_LATITUDES = (10.0, 20.0, 30.0, 40.0, 50.0)
_INFLOW_ANGLES = (24.0, 20.0, 18.0, 17.0, 15.0)
_SPEED_RATIOS = (0.51, 0.60, 0.64, 0.67, 0.70)


@dataclass(frozen=True, slots=True, kw_only=True)
class SurfaceWind:
    """The wind over the sea under a gradient wind.

    Attributes
    ----------
    speed : ndarray
        Wind at 10 m [m/s].
    inflow_angle : ndarray
        Its turn from the isobar towards low pressure [degrees].
    """

    speed: Floats
    inflow_angle: Floats


def coriolis_parameter(latitude: ArrayLike) -> Floats:
    """Size of the Coriolis parameter [1/s] at a latitude [degrees] of either hemisphere.

    Parameters
    ----------
    latitude
        Latitude [degrees], of either hemisphere.
    """
    degrees = np.asarray(latitude, dtype=float)
    require("latitude", degrees, ~(np.abs(degrees) > 90), "from -90 to 90 degrees")
    return np.asarray(2 * _EARTH_ROTATION * np.abs(np.sin(np.radians(degrees))))


def geostrophic_wind(pressure_gradient: ArrayLike, latitude: ArrayLike) -> Floats:
    """Frictionless wind [m/s] along straight isobars, from the pressure gradient [Pa/m].

    Parameters
    ----------
    pressure_gradient
        Size of the gradient [Pa/m]; 1 hPa per 100 km is 0.001.
    latitude
        Latitude [degrees], of either hemisphere.
    """
    coriolis = coriolis_parameter(latitude)
    if np.any(coriolis == 0):
        raise BadValue("latitude must not be 0: there is no geostrophic wind on the equator")
    warn_outside(
        np.abs(latitude),
        _LATITUDES[0],
        90,
        holds_for="The geostrophic balance needs a latitude of 10° to 90°",
        consequence="Nearer the equator it overstates the wind.",
    )
    return checked("pressure_gradient", pressure_gradient, "Pa/m") / (_AIR_DENSITY * coriolis)


def gradient_wind(
    pressure_gradient: ArrayLike, radius: ArrayLike, latitude: ArrayLike, *, high: bool = False
) -> Floats:
    """Frictionless wind along curved isobars.

    Parameters
    ----------
    pressure_gradient : array_like
        Size of the gradient [Pa/m]; 1 hPa per 100 km is 0.001.
    radius : array_like
        The isobar's radius of curvature [m].
    latitude : array_like
        [degrees], of either hemisphere.
    high : bool
        Whether the isobars curve round a high instead of a low.

    Returns
    -------
    ndarray
        Speed [m/s], for air of 1.1 kg/m³.

    Raises
    ------
    ValueError
        If no steady wind can balance so steep a gradient round a high.
    """
    curvature_radius = checked("radius", radius, "m")
    push = curvature_radius * checked("pressure_gradient", pressure_gradient, "Pa/m") / _AIR_DENSITY
    half = coriolis_parameter(latitude) * curvature_radius / 2
    if not high:
        return np.sqrt(half**2 + push) - half
    if np.any(push > half**2):
        raise BadValue(
            "no steady wind balances this gradient round a high: pressure_gradient must be at "
            "most 1.1 kg/m³ × radius × (Coriolis parameter)² / 4"
        )
    return half - np.sqrt(half**2 - push)


def surface_wind(gradient_speed: ArrayLike, latitude: ArrayLike) -> SurfaceWind:
    """Slow and turn a gradient wind [m/s] by Takahashi's table for the latitude [degrees].

    The table runs from 10° to 50°; beyond it the end value is held, with a `RangeWarning`.

    Parameters
    ----------
    gradient_speed
        The gradient wind [m/s].
    latitude
        Latitude [degrees], of either hemisphere.
    """
    degrees = np.abs(np.asarray(latitude, dtype=float))
    warn_outside(
        degrees,
        _LATITUDES[0],
        _LATITUDES[-1],
        holds_for="The table of surface wind covers latitudes of 10° to 50°",
        consequence="The table's end value is used there.",
    )
    ratio = np.interp(degrees, _LATITUDES, _SPEED_RATIOS)
    return SurfaceWind(
        speed=ratio * checked("gradient_speed", gradient_speed, "m/s"),
        inflow_angle=np.interp(degrees, _LATITUDES, _INFLOW_ANGLES),
    )
