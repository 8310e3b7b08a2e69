"""Values of a grid between its nodes: bilinear in space and linear in time."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from seastate.arrays import Booleans, Floats, Integers

# A space between nodes of more than this many usual ones is a hole, and is not bridged.
HOLE = 1.5
_DEGREES_SLACK = 1e-5  # of coordinates stored in single precision


@dataclass(frozen=True, eq=False)
class Axis:
    """Rising ``nodes``, where each stands in the data, and which intervals are ``bridged``."""

    nodes: Floats
    index: Integers
    bridged: Booleans
    slack: float = 0.0
    period: float | None = None

    @classmethod
    def of_latitudes(cls, values: Floats) -> Self:
        """In either order."""
        nodes, index = np.unique(values, return_index=True)
        return cls(nodes, index, _without_holes(nodes), _DEGREES_SLACK)

    @classmethod
    def of_longitudes(cls, values: Floats) -> Self:
        """From 0° or from −180°, across either; a whole circle is closed."""
        nodes, index = np.unique(np.round(values % 360, 9), return_index=True)
        spaces = np.diff(nodes, append=nodes[0] + 360)
        after_hole = int(spaces.argmax()) + 1
        nodes = np.r_[nodes[after_hole:] - 360, nodes[:after_hole]]
        index = np.roll(index, -after_hole)
        if len(nodes) > 2 and spaces.max() <= HOLE * np.median(spaces):
            nodes, index = np.r_[nodes, nodes[0] + 360], np.r_[index, index[0]]
        return cls(nodes, index, _without_holes(nodes), _DEGREES_SLACK, 360.0)

    def locate(self, x: Any) -> tuple[Integers, Floats]:
        """The interval of each value, and the share of the way along it; NaN outside.

        Parameters
        ----------
        x : array
            In the unit of the nodes [degrees or s].

        Returns
        -------
        at, share : array
            The index of the interval, and the share [-].
        """
        nodes, last, x = self.nodes, len(self.nodes) - 2, self._turned(x)
        if last < 0:
            return np.zeros(len(x), np.intp), np.where(abs(x - nodes[0]) <= self.slack, 0, np.nan)
        spaces, mean = self._spaces
        if mean:
            with np.errstate(invalid="ignore"):
                at = ((x - nodes[0]) / mean).astype(np.intp).clip(0, last)
        else:
            at = (np.searchsorted(nodes, x, "right") - 1).clip(0, last)
        share = (x - nodes.take(at)) / spaces.take(at)
        inside = (share >= 0) & (share <= 1)
        if len(odd := np.flatnonzero(~(inside & self.bridged.take(at)))):
            at[odd] = near = (np.searchsorted(nodes, x[odd], "right") - 1).clip(0, last)
            past, short = x[odd] - nodes[near], nodes[near + 1] - x[odd]
            between = self.bridged[near] & (past > 0) & (short > 0)
            cases = [between, abs(past) <= self.slack, abs(short) <= self.slack]
            share[odd] = np.select(cases, [past / spaces[near], 0, 1], np.nan)
        return at, share

    def around(self, x: Any) -> tuple["Axis", slice]:
        """The part of the axis that these values need, and the slice of the data that holds it."""
        x, count = self._turned(x), len(self.nodes)
        low, high = np.searchsorted(self.nodes, [np.fmin.reduce(x), np.fmax.reduce(x)])
        low, high = min(max(low - 1, 0), count - 1), min(high + 1, count)
        index = self.index[low:high]
        nodes, bridged, first = self.nodes[low:high], self.bridged[low : high - 1], index.min()
        part = replace(self, nodes=nodes, index=index - first, bridged=bridged)
        return part, slice(first, index.max() + 1)

    @cached_property
    def _spaces(self) -> tuple[Floats, float]:
        """The intervals, and their mean if they are even enough to find one by division."""
        spaces = np.diff(self.nodes)
        even = np.linspace(self.nodes[0], self.nodes[-1], len(self.nodes))
        return spaces, spaces.mean() * (np.abs(self.nodes - even).max() < 0.01 * spaces.mean())

    def _turned(self, x: Any) -> Any:
        if not self.period:
            return x
        return x - self.period * np.floor((x - self.nodes[0] + self.slack) / self.period)

    def ends(self, at: Integers) -> tuple[Integers, Integers]:
        """Where both ends of these intervals stand in the data."""
        return self.index.take(at), self.index.take(at + 1, mode="clip")


@dataclass(frozen=True, eq=False)
class Stencil:
    """The eight nodes round each position, in a block of time, latitude and longitude.

    Attributes
    ----------
    cells : array
        By time level, corner and position: the place in the flattened block.
    weights : array
        By corner and position; NaN outside the grid.
    later : array
        The weight of the later time level.
    """

    cells: Integers
    weights: Floats
    later: Floats

    @classmethod
    def of(cls, shape: tuple[int, ...], *sides: tuple[Integers, Integers, Floats]) -> Self:
        """From each dimension's lower and upper index, and the share of the way between them."""
        (t0, t1, later), (y0, y1, north), (x0, x1, east) = sides
        cells, weights = np.empty((2, 4, len(later)), np.intp), np.empty((4, len(later)))
        for row, (y, across) in enumerate(((y0 * shape[2], 1 - north), (y1 * shape[2], north))):
            for corner, (x, along) in enumerate(((x0, 1 - east), (x1, east)), 2 * row):
                np.add(y, x, out=cells[0, corner])
                np.multiply(across, along, out=weights[corner])
        np.add(cells[0], t1 * (shape[1] * shape[2]), out=cells[1])
        cells[0] += t0 * (shape[1] * shape[2])
        return cls(cells, weights, later)

    def values(self, block: NDArray[Any]) -> Floats:
        """Where a corner is land or ice, which is NaN, the others share its weight.

        Parameters
        ----------
        block : array
            By time, latitude and longitude, in any unit.

        Returns
        -------
        array
            A value for each position, in that unit; NaN without a sea corner.
        """
        return self._mean(block.take(self.cells, mode="clip"))

    def directions(self, block: NDArray[Any]) -> Floats:
        """The direction [degrees] of the interpolated unit vectors.

        Parameters
        ----------
        block : array
            Directions [degrees] by time, latitude and longitude.

        Returns
        -------
        array
            A direction for each position [degrees, from 0 to 360].
        """
        angle = block.take(self.cells, mode="clip").astype(np.float32) * np.float32(np.pi / 180)
        east, north = self._mean(np.sin(angle)), self._mean(np.cos(angle))
        return np.asarray((np.degrees(np.arctan2(-east, -north)) + 180).round(4) % 360)

    def _mean(self, corners: NDArray[Any]) -> Floats:
        early, late = np.einsum("tcn,cn->tn", corners, self.weights)
        found = early + self.later * (late - early)
        if len(ashore := np.flatnonzero(np.isnan(found))):
            values, later = corners[..., ashore], self.later[ashore]
            is_sea = ~np.isnan(values)
            weights = self.weights[:, ashore] * is_sea
            with np.errstate(invalid="ignore"):
                early, late = (np.where(is_sea, values, 0) * weights).sum(1) / weights.sum(1)
            # On a time level, the other one does not count.
            found[ashore] = np.select(
                [later == 0, later == 1], [early, late], early + later * (late - early)
            )
        return np.asarray(found)


def _without_holes(nodes: Floats) -> Booleans:
    """By the neighbouring spaces, since a grid may be stretched."""
    spaces = np.diff(nodes)
    if len(spaces) < 3:
        return np.ones(len(spaces), bool)
    around = np.maximum(np.r_[0, spaces[:-1]], np.r_[spaces[1:], 0])
    return np.asarray(spaces <= 2 * HOLE * around)
