"""The wind that a typhoon on its track brings to a site or a ship."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.errors import BadValue
from seastate.geodesy import bearing_vector, geodesic, shorter_turn
from seastate.hindcast.typhoon import AMBIENT_PRESSURE, TyphoonWind, typhoon_wind


@dataclass(frozen=True, slots=True, kw_only=True)
class Track:
    """Positions [degrees] at rising times [s], joined linearly, also across the date line."""

    time: Floats
    lat: Floats
    lon: Floats

    def __post_init__(self) -> None:
        if len(self.time) < 2 or not np.all(np.diff(self.time) > 0):
            raise BadValue("a track needs two or more fixes, at rising times")
        if not (np.all(np.abs(self.lat) <= 90) and np.all(np.isfinite(self.lon))):
            raise BadValue("every fix needs a longitude, and a latitude from -90 to 90 degrees")

    def between_fixes(self, values: ArrayLike, time: ArrayLike) -> Floats:
        """Values given at the fixes, at other times [s]; NaN outside the track."""
        at_fixes = np.broadcast_to(np.asarray(values, dtype=float), len(self.time))
        return np.asarray(
            np.interp(np.asarray(time, dtype=float), self.time, at_fixes, np.nan, np.nan)
        )

    def position(self, time: ArrayLike) -> tuple[Floats, Floats]:
        """Latitude and longitude [degrees] at these times [s]."""
        lon = self.between_fixes(np.unwrap(self.lon, period=360), time)
        return self.between_fixes(self.lat, time), shorter_turn(lon)

    def velocity(self, time: ArrayLike) -> tuple[Floats, Floats]:
        """Motion east and north [m/s], changing smoothly from leg to leg."""
        first, last, length = geodesic(self.lat[:-1], self.lon[:-1], self.lat[1:], self.lon[1:])
        speed = length / np.diff(self.time)
        leaving, arriving = speed * bearing_vector(first), speed * bearing_vector(last)
        at_fixes = (np.r_[leaving, arriving[-1]] + np.r_[leaving[0], arriving]) / 2
        return self.between_fixes(at_fixes.real, time), self.between_fixes(at_fixes.imag, time)


def wind_from_track(
    track: Track,
    time: ArrayLike,
    lat: ArrayLike,
    lon: ArrayLike,
    *,
    central_pressure: ArrayLike,
    radius: ArrayLike,
    model: str = "myers",
    cross_radius: ArrayLike | None = None,
    axis_bearing: ArrayLike = 90.0,
) -> TyphoonWind:
    """The history of pressure and wind at a site, or along a ship's track.

    Parameters
    ----------
    track : Track
        The storm's centre.
    time, lat, lon : array_like
        When [s] and where [degrees] the wind is wanted. Times outside the track give NaN.
    central_pressure : array_like
        [Pa], at each fix of the track. From 1013 hPa up there is no wind.
    radius, model, cross_radius, axis_bearing
        As for `typhoon_wind`: one value, or one for each fix.
    """
    time, lat, lon = np.broadcast_arrays(*np.atleast_1d(time, lat, lon))
    centre_lat, centre_lon = track.position(time)
    outward, onward, distance = geodesic(centre_lat, centre_lon, lat, lon)
    offset = distance * bearing_vector(outward)
    drop = np.maximum(AMBIENT_PRESSURE - track.between_fixes(central_pressure, time), 0)
    bearings = np.unwrap(np.atleast_1d(axis_bearing).astype(float), period=180)
    wind = typhoon_wind(
        offset.real,
        offset.imag,
        pressure_drop=drop,
        radius=track.between_fixes(radius, time),
        latitude=centre_lat,
        velocity=track.velocity(time),
        model=model,
        cross_radius=None if cross_radius is None else track.between_fixes(cross_radius, time),
        axis_bearing=track.between_fixes(bearings, time),
    )
    # Meridians converge, so north at the site is not north at the centre.
    local = (wind.east + 1j * wind.north) * np.exp(1j * np.radians(outward - onward))
    return replace(wind, east=local.real, north=local.imag)
