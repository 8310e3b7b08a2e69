"""Parts of the sea: boxes and polygons whose edges are straight in latitude and longitude."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from seastate.arrays import Booleans, Floats
from seastate.errors import BadValue
from seastate.geometry.positions import (
    Box,
    check_positions,
    latitude_text,
    longitude_text,
    wrap_longitude,
)

_CELLS_PER_DEGREE = 2
_POINTS_WORTH_A_GRID = 300_000
_OUTSIDE, _INSIDE, _ON_EDGE = 0, 1, 2
# An edge that spans 180 to 210° as written is about as long the other way round.
_DOUBTFUL_SPAN = 210


@dataclass(frozen=True)
class Zone:
    """A part of the sea, its edge included. Make one with `box`, `polygon` or `named_zone`.

    Attributes
    ----------
    name : str
        For reports.
    shape : shapely geometry
        In longitude and latitude [degrees], cut at 180°.
    """

    name: str
    shape: Any = field(repr=False)

    @classmethod
    def box(cls, south: float, north: float, west: float, east: float, name: str = "") -> "Zone":
        """The box from ``west`` eastwards to ``east`` [degrees], across 180° if need be.

        Examples
        --------
        >>> Zone.box(30, 60, 140, -120).contains([45, 45], [180, 0]).tolist()
        [True, False]
        """
        check_positions([south, north], [west, east])
        if south >= north:
            raise BadValue(f"south must be less than north, got {south:g} and {north:g}")
        label = f"{latitude_text(south)} to {latitude_text(north)}"
        if east - west > 360:
            raise BadValue(f"west and east are over 360° apart, got {west:g} and {east:g}")
        if east - west == 360:
            return cls(name or label, shapely.box(-180, south, 180, north))
        left, right = wrap_longitude([west, east]).tolist()
        if left == right:
            raise BadValue(f"west and east are the same meridian, got {west:g} and {east:g}")
        spans = [(left, right)] if left < right else [(left, 180), (-180, right)]
        parts = [shapely.box(low, south, high, north) for low, high in spans if low < high]
        label += f", {longitude_text(west)} eastwards to {longitude_text(east)}"
        return cls(name or label, shapely.union_all(parts))

    @classmethod
    def polygon(
        cls, corners: ArrayLike, holes: Sequence[ArrayLike] = (), name: str = "polygon"
    ) -> "Zone":
        """The polygon with these (latitude, longitude) corners [degrees], less any holes.

        Each edge takes the short way round, except one from −180° to 180°. A ring that circles
        the globe encloses the nearer pole.
        """
        shape = _enclosed(corners)
        for hole in holes:
            shape = shape.difference(_enclosed(hole))
        if shape.is_empty:
            raise BadValue("the holes leave nothing of the polygon")
        return cls(name, shape)

    @classmethod
    def union(cls, zones: Sequence["Zone"], name: str) -> "Zone":
        """Everything that lies in any of the zones."""
        return cls(name, shapely.union_all([zone.shape for zone in zones]))

    @cached_property
    def boxes(self) -> tuple[Box, ...]:
        """Boxes that cover the zone and do not cross 180°, for filters on stored tables."""
        parts = shapely.get_parts(self.shape)
        west, south, east, north = shapely.bounds(parts).T.tolist()
        boxes = list(map(Box, south, north, west, east))
        # A position on the 180th meridian is stored as −180.
        seam = [Box(box.south, box.north, -180, -180) for box in boxes if box.east == 180]
        return (*boxes, *seam)

    def contains(self, lat: ArrayLike, lon: ArrayLike) -> Booleans:
        """Which positions [degrees] lie inside or on the edge. A missing position does not."""
        y, x = np.broadcast_arrays(np.asarray(lat, float), wrap_longitude(lon))
        west, south, east, north = self.shape.bounds
        inside = np.array((y >= south) & (y <= north) & (((x >= west) & (x <= east)) | (x == -180)))
        y, x = y[inside], x[inside]
        if len(x) < _POINTS_WORTH_A_GRID:
            inside[inside] = self._holds(y, x)
            return inside
        state = self._grid[_cell(y, 90), _cell(x, 180)]
        close = np.flatnonzero(state == _ON_EDGE)
        state[close] = self._holds(y[close], x[close])
        inside[inside] = state
        return inside

    def _holds(self, lat: Floats, lon: Floats) -> Booleans:
        shapely.prepare(self.shape)
        held: Booleans = shapely.intersects_xy(self.shape, lon, lat)
        seam = lon == -180
        held[seam] |= shapely.intersects_xy(self.shape, 180, lat[seam])
        return held

    @cached_property
    def _grid(self) -> NDArray[np.int8]:
        """Cells wholly inside or outside, so that only points near the edge need an exact test."""
        size = 1 / _CELLS_PER_DEGREE
        lat, lon = np.meshgrid(
            np.arange(-90, 90 + size, size), np.arange(-180, 180, size), indexing="ij"
        )
        grid = self._holds(lat + size / 2, lon + size / 2).astype(np.int8)
        x, y = shapely.get_coordinates(shapely.segmentize(self.shape, size / 2)).T
        for up in (-1, 0, 1):
            for right in (-1, 0, 1):
                row = np.clip(_cell(y, 90) + up, 0, len(grid) - 1)
                grid[row, (_cell(x, 180) + right) % grid.shape[1]] = _ON_EDGE
        return grid


def _cell(degrees: Floats, offset: float) -> NDArray[np.int32]:
    cell = ((degrees + offset) * _CELLS_PER_DEGREE).astype(np.int32)
    return np.minimum(cell, 360 * _CELLS_PER_DEGREE - 1)


def _enclosed(corners: ArrayLike) -> Any:
    """What a ring encloses, cut at 180°."""
    ring = np.asarray(corners, float)
    if ring.ndim != 2 or ring.shape[1] != 2 or len(np.unique(ring, axis=0)) < 3:
        raise BadValue("a polygon needs at least 3 corners, each a latitude and a longitude")
    lat, lon = np.vstack([ring, ring[:1]]).T
    check_positions(lat, lon)
    step = np.diff(lon)
    if (doubtful := (np.abs(step) > 180) & (np.abs(step) < _DOUBTFUL_SPAN)).any():
        first = int(np.argmax(doubtful))
        raise BadValue(
            f"the edge from longitude {lon[first]:g} to {lon[first + 1]:g} could run either way "
            "round the globe: add a corner along it"
        )
    all_round = (np.abs(step) == 360) & np.isin(lon[1:], (-180, 180, 0, 360))
    for literal in (all_round, np.zeros_like(all_round)):
        turns = np.r_[0, np.cumsum(np.where(literal, 0, -np.round(step / 360)))]
        x, y = lon + 360 * turns, lat
        if turns[-1]:
            pole = math.copysign(90, lat.mean())
            x, y = np.r_[x, x[-1], x[0]], np.r_[y, pole, pole]
        shape = shapely.Polygon(np.c_[x, y])
        if shape.is_valid and shape.area > 0:
            break
    else:
        raise BadValue(
            "the polygon's edges cross or enclose nothing: give the corners in order round it"
        )
    parts = []
    for turn in range(math.floor((x.min() + 180) / 360), math.ceil((x.max() + 180) / 360)):
        moved = shapely.transform(shape, lambda xy, t=turn: np.round(xy - (360 * t, 0), 10))
        parts += list(shapely.get_parts(moved.intersection(shapely.box(-180, -90, 180, 90))))
    return shapely.union_all([part for part in parts if part.area > 0])
