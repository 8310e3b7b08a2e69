"""The band of sea along a route, cut into stretches."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from seastate.arrays import Booleans, Floats, Integers
from seastate.checks import bounded
from seastate.constants import WIDEST_CORRIDOR_KM
from seastate.errors import BadValue
from seastate.geodesy import chord, earth_centred
from seastate.geometry.positions import Box, wrap_longitude
from seastate.geometry.routes import Route

OUTSIDE = -1
MOST_STRETCHES = 5000
_SHORTEST_DEGREE = 110_500
_CHORDS_PER_STRETCH = 8
_MOST_CHORDS = 400_000
_BLOCK = 1 << 16
# Stretches that follow each other have middles one length apart; one sailed again, half or less.
_SAME_WATER = 0.6


@dataclass(frozen=True, eq=False)
class Corridor:
    """All positions within half of ``width`` of a route, its ends included.

    The route is cut into equal stretches, and a position belongs to the nearest. Stretches that
    cover the same water, as on a round trip, share one *place* and so share its reports.

    Attributes
    ----------
    width : float
        From side to side [m].
    stretch : float
        The length wanted of a stretch [m]; the route is cut into the nearest whole number.
    """

    route: Route
    width: float
    stretch: float

    def __post_init__(self) -> None:
        bounded(
            "the corridor's width", self.width / 1000, "km", above=0, at_most=WIDEST_CORRIDOR_KM
        )
        if not self.route.length / MOST_STRETCHES <= self.stretch < math.inf:
            raise BadValue(
                f"a stretch must be at least {self.route.length / MOST_STRETCHES / 1000:.3g} km "
                f"long, for at most {MOST_STRETCHES:,} of them; got {self.stretch / 1000:g} km"
            )

    @property
    def name(self) -> str:
        return f"{self.width / 1000:g} km corridor of {self.route.name}"

    @cached_property
    def edges(self) -> Floats:
        """Where the stretches start and end, from the start of the route [m]."""
        count = max(round(self.route.length / self.stretch), 1)
        return np.linspace(0, self.route.length, count + 1)

    @property
    def middles(self) -> Floats:
        """The middle of each stretch, from the start of the route [m]."""
        return (self.edges[1:] + self.edges[:-1]) / 2

    @cached_property
    def places(self) -> Integers:
        """The place of each stretch, numbered from 0 in the order first sailed."""
        middles = earth_centred(*self.route.at(self.middles)[:2])
        reach = _SAME_WATER * chord(self.edges[1])
        places, founders = np.zeros(len(middles), np.int64), [0]
        for number, middle in enumerate(middles):
            apart = np.linalg.norm(middles[founders] - middle, axis=1)
            places[number] = apart.argmin() if apart.min() < reach else len(founders)
            if places[number] == len(founders):
                founders.append(number)
        return places

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """Boxes that cover the corridor and do not cross 180°, for filters on stored tables."""
        rows = np.flatnonzero(self._near.any(1))
        changes = np.flatnonzero(np.diff(self._near.any(0), prepend=False, append=False)) - 180
        south, north = float(rows[0] - 90), float(min(rows[-1] - 89, 90))
        return tuple(Box(south, north, *map(float, run)) for run in changes.reshape(-1, 2))

    def contains(self, lat: ArrayLike, lon: ArrayLike) -> Booleans:
        """Which positions [degrees] lie in the corridor. A missing position does not."""
        return np.asarray(self.locate(lat, lon) != OUTSIDE)

    def locate(self, lat: ArrayLike, lon: ArrayLike) -> Integers:
        """The place of each position [degrees], or `OUTSIDE`."""
        y, x = np.broadcast_arrays(np.asarray(lat, float), np.asarray(lon, float))
        found = np.empty(y.shape, np.int64)
        flat, y, x = found.reshape(-1), y.ravel(), x.ravel()
        for start in range(0, len(flat), _BLOCK):
            part = slice(start, start + _BLOCK)
            flat[part] = self._locate_block(y[part], wrap_longitude(x[part]))
        return found

    def _locate_block(self, lat: Floats, lon: Floats) -> Integers:
        # A station repeats its position, and is looked up once.
        moved = np.r_[True, (lat[1:] != lat[:-1]) | (lon[1:] != lon[:-1])]
        lat, lon = lat[moved], lon[moved]
        near = np.flatnonzero((np.abs(lat) <= 90) & np.isfinite(lon))
        near = near[self._near[(lat[near] + 90).astype(int), (lon[near] + 180).astype(int) % 360]]
        along, apart = self._foot(earth_centred(lat[near], lon[near]))
        stretch = np.minimum((along / self.edges[1]).astype(int), len(self.places) - 1)
        found = np.full(len(lat), OUTSIDE)
        found[near] = np.where(apart <= chord(self.width / 2), self.places[stretch], OUTSIDE)
        return np.asarray(found[np.cumsum(moved) - 1])

    def _foot(self, points: Floats) -> tuple[Floats, Floats]:
        """How far along the route the nearest point lies, and how far from it in a line [m]."""
        distances, nodes = self._distances, self._tree.data
        nearest = self._tree.query(points)[1]
        along, apart = np.zeros(len(points)), np.full(len(points), np.inf)
        for start in (np.maximum(nearest - 1, 0), np.minimum(nearest, len(nodes) - 2)):
            offset, leg = points - nodes[start], nodes[start + 1] - nodes[start]
            part = np.clip(_dot(offset, leg) / np.maximum(_dot(leg, leg), 1e-9), 0, 1)
            offset -= part[:, None] * leg
            squared = _dot(offset, offset)
            here = distances[start] + part * (distances[start + 1] - distances[start])
            along, apart = np.where(squared < apart, here, along), np.minimum(squared, apart)
        return along, np.sqrt(apart)

    @cached_property
    def _distances(self) -> Floats:
        """Ends of the short straight chords that stand for the route."""
        spacing = min(self.edges[1] / _CHORDS_PER_STRETCH, self.width / 8, 25e3)
        count = min(math.ceil(self.route.length / spacing), _MOST_CHORDS)
        even = np.linspace(0, self.route.length, count + 1)
        # Waypoints keep the corners sharp. Those of a dense track lie too close to matter.
        corners = self.route.distances
        _, first = np.unique(np.floor(corners / (even[1] / 4)), return_index=True)
        ends = np.union1d(even, corners[first])
        return np.asarray(ends[np.diff(ends, prepend=-1) > 1e-3])

    @cached_property
    def _tree(self) -> Any:
        return KDTree(earth_centred(*self.route.at(self._distances)[:2]))

    @cached_property
    def _near(self) -> Booleans:
        """The one-degree cells that the corridor may touch."""
        lat, lon = np.mgrid[-89.5:91, -179.5:180]
        reach = self.width / 2 + np.diff(self._distances).max() + 0.75 * _SHORTEST_DEGREE
        centres = earth_centred(np.minimum(lat, 90).ravel(), lon.ravel())
        apart = self._tree.query(centres, distance_upper_bound=reach)[0]
        return np.asarray(np.isfinite(apart).reshape(lat.shape))


def _dot(rows: Floats, others: Floats) -> Floats:
    return np.asarray(np.einsum("ij,ij->i", rows, others))
