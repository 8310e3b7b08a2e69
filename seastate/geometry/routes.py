"""A line of waypoints, and how long a ship takes along it."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.constants import HOUR, KNOT
from seastate.errors import BadValue
from seastate.geodesy import great_circle, rhumb_line, sail_great_circle, sail_rhumb_line
from seastate.geometry.positions import (
    check_positions,
    latitude_text,
    longitude_text,
    wrap_longitude,
)

LEG_KINDS = {
    "great-circle": (great_circle, sail_great_circle),
    "rhumb": (rhumb_line, sail_rhumb_line),
}
# Between ends that are all but opposite, any course is nearly as short as any other.
_LONGEST_GREAT_CIRCLE = 19_900e3
_STOP_SPEED = 0.5 * KNOT
_SHORTEST_STOP = 6 * HOUR


@dataclass(frozen=True, eq=False)
class Route:
    """Waypoints joined by legs on the WGS 84 ellipsoid. Make one with `through`.

    Attributes
    ----------
    lat, lon : array
        The waypoints [degrees].
    legs : str
        ``great-circle`` or ``rhumb``.
    durations : array or None
        The time that each leg took [s], for a recorded track.
    notes : tuple of str
        What was assumed or left out in making it.
    """

    name: str
    lat: Floats = field(repr=False)
    lon: Floats = field(repr=False)
    legs: str = "great-circle"
    durations: Floats | None = field(default=None, repr=False)
    notes: tuple[str, ...] = field(default=(), repr=False)

    def __post_init__(self) -> None:
        if self.legs not in LEG_KINDS:
            raise BadValue(f"legs must be {' or '.join(LEG_KINDS)}, got {self.legs!r}")
        if len(self.lat) < 2 or self.length < 1:
            raise BadValue("a route needs at least two different positions")
        if self.legs == "rhumb" and np.abs(self.lat).max() == 90:
            raise BadValue("a rhumb line cannot start or end at a pole")
        if self.legs == "great-circle" and self._legs[1].max() > _LONGEST_GREAT_CIRCLE:
            raise BadValue("a leg joins opposite points of the globe: add a waypoint between")

    @classmethod
    def through(
        cls,
        waypoints: ArrayLike,
        *,
        legs: str = "great-circle",
        seconds: ArrayLike | None = None,
        name: str = "",
    ) -> "Route":
        """The route through (latitude, longitude) pairs [degrees], each leg the short way round.

        ``seconds`` gives the time at each waypoint of a recorded track, from any origin.

        Examples
        --------
        >>> round(Route.through([(0, 179), (0, -179)]).length / 1000, 1)
        222.6
        """
        points = np.asarray(waypoints, float)
        if points.ndim != 2 or points.shape[1] != 2 or len(points) < 2:
            raise BadValue("a route needs at least two waypoints, each a latitude and longitude")
        lat, lon = points.T
        check_positions(lat, lon)
        durations = None if seconds is None else np.diff(np.asarray(seconds, float))
        if durations is not None and not (
            len(durations) == len(lat) - 1 and np.all(durations >= 0) and durations.sum() > 0
        ):
            raise BadValue("a track needs a time at each position, in rising order")
        ends = [f"{latitude_text(lat[end])} {longitude_text(lon[end])}" for end in (0, -1)]
        return cls(name or " to ".join(ends), lat.copy(), wrap_longitude(lon), legs, durations)

    @cached_property
    def _legs(self) -> tuple[Floats, Floats]:
        return LEG_KINDS[self.legs][0](self.lat[:-1], self.lon[:-1], self.lat[1:], self.lon[1:])

    @cached_property
    def distances(self) -> Floats:
        """From the start to each waypoint [m]."""
        return np.asarray(np.r_[0, np.cumsum(self._legs[1])])

    @property
    def length(self) -> float:
        """From start to end [m]."""
        return float(self.distances[-1])

    def at(self, distance: ArrayLike) -> tuple[Floats, Floats, Floats]:
        """Latitude, longitude and true course [degrees] at distances from the start [m]."""
        along = np.clip(np.atleast_1d(np.asarray(distance, float)), 0, self.length)
        sailed = np.flatnonzero(self._legs[1] > 0)
        leg = sailed[np.searchsorted(self.distances[sailed], along, side="right") - 1]
        start = self.lat[leg], self.lon[leg], self._legs[0][leg]
        return LEG_KINDS[self.legs][1](*start, along - self.distances[leg])

    def elapsed(self, distance: ArrayLike, speed: float | None = None) -> Floats:
        """Time [s] to reach distances [m]: at this speed [m/s], or else as recorded."""
        along = np.asarray(distance, float)
        if speed is not None:
            return np.asarray(along / speed)
        if self.durations is None:
            raise BadValue("the route has no recorded times, so it needs a speed")
        clock = np.r_[0, np.cumsum(self.durations)]
        # Time spent at rest at the very start belongs to the first stretch.
        return np.where(along > 0, np.interp(along, self.distances, clock), 0)

    def without_stops(self) -> "Route":
        """A recorded track less its stops: 6 hours or more that average under half a knot."""
        if self.durations is None:
            return self
        clock = np.r_[0, np.cumsum(self.durations)]
        # Net movement over a window, since fixes at a berth wander by more than the ship does.
        first = np.flatnonzero(clock + _SHORTEST_STOP <= clock[-1])
        last = np.searchsorted(clock, clock[first] + _SHORTEST_STOP)
        moved = great_circle(self.lat[first], self.lon[first], self.lat[last], self.lon[last])[1]
        sailed = self.distances[last] - self.distances[first]
        allowed = _STOP_SPEED * (clock[last] - clock[first])
        # A ferry is back where it was after a round trip, but has sailed all the while.
        still = (moved < allowed) & (sailed < 4 * allowed)
        opened, closed = (np.bincount(end[still], minlength=len(clock)) for end in (first, last))
        stopped = np.cumsum(opened - closed)[:-1] > 0
        stopped &= (self._legs[1] < 4 * _STOP_SPEED * self.durations) | (self._legs[1] < 100)
        if not stopped.any():
            return self
        if not self.durations[~stopped].sum():
            raise BadValue("the track never makes half a knot: check its times")
        kept = np.r_[True, ~(stopped[:-1] & stopped[1:]), True]
        note = (
            f"The track's {self.durations[stopped].sum() / HOUR:,.0f} hours at rest (6 hours or "
            "more under half a knot) are taken as time in port and left out."
        )
        return replace(
            self,
            lat=self.lat[kept],
            lon=self.lon[kept],
            durations=np.diff(np.r_[0, np.cumsum(self.durations * ~stopped)][kept]),
            notes=(*self.notes, note),
        )
