"""Fetch by direction, and Saville's effective fetch of an irregular basin."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.errors import BadValue
from seastate.hindcast.validity import checked

SAVILLE_ANGLES = np.arange(-42, 43, 6)
_GRAZING = 1e-9  # degrees; a ray through a vertex meets both of its edges


@dataclass(frozen=True, slots=True, kw_only=True)
class FetchRose:
    """Fetch [m] for winds from each direction [degrees true], linear in between."""

    direction: Floats
    fetch: Floats

    def __post_init__(self) -> None:
        fetch = checked("fetch", self.fetch, "m")
        if fetch.size == 0 or fetch.shape != np.shape(self.direction):
            raise BadValue("need one or more directions, and one fetch for each")
        if not np.all(np.isfinite(fetch + self.direction)):
            raise BadValue("no direction or fetch may be missing")

    def at(self, wind_direction: ArrayLike) -> Floats:
        """Fetch [m] of winds from these directions [degrees true]."""
        degrees = np.asarray(wind_direction, dtype=float)
        return np.asarray(np.interp(degrees, self.direction, self.fetch, period=360))


def effective_fetch(distances: ArrayLike, *, squared: bool = False) -> Floats:
    """Saville's (1954) effective fetch, ``Σ X cos θ / Σ cos θ``.

    Parameters
    ----------
    distances : array_like
        To the shore [m], along the last axis: 15 rays from 42° on one side of upwind to 42° on
        the other, 6° apart.
    squared : bool
        Use the common variant with ``cos² θ`` in the numerator, about a tenth shorter.
    """
    rays = checked("distances", distances, "m", infinite=True)
    if rays.shape[-1:] != SAVILLE_ANGLES.shape:
        raise BadValue(f"distances must hold 15 rays along the last axis, got {rays.shape}")
    cosine = np.cos(np.radians(SAVILLE_ANGLES))
    return np.asarray(rays @ cosine ** (2 if squared else 1) / cosine.sum())


def distances_to_shore(shore: Sequence[ArrayLike]) -> Floats:
    """Distance [m] to the nearest shore on the bearings 0°, 1°, … 359°; infinite if there is none.

    Parameters
    ----------
    shore
        Lines, each an array of points (east, north) from the site [m].
    """
    lines = [np.asarray(line, dtype=float) @ np.array([1j, 1]) for line in shore]
    # As north + i east, a point's angle is its bearing.
    start = np.concatenate([line[:-1] for line in lines])
    end = np.concatenate([line[1:] for line in lines])
    sweep = np.angle(end * start.conj(), deg=True)
    left = np.angle(start, deg=True) + np.minimum(sweep, 0)
    first = np.ceil(left - _GRAZING).astype(int)
    count = np.floor(left + np.abs(sweep) + _GRAZING).astype(int) - first + 1

    edge = np.repeat(np.arange(len(start)), count)
    bearing = first[edge] + np.arange(len(edge)) - (np.cumsum(count) - count)[edge]
    along_ray = np.exp(-1j * np.radians(bearing))
    a, b = start[edge] * along_ray, end[edge] * along_ray
    across = a.imag - b.imag
    share = np.divide(a.imag, across, out=np.zeros(len(edge)), where=across != 0).clip(0, 1)
    distances = np.full(360, np.inf)
    np.minimum.at(distances, bearing % 360, np.abs(a.real + share * (b.real - a.real)))
    return distances


def saville_rose(distances: ArrayLike) -> FetchRose:
    """The effective fetch of every wind direction.

    Parameters
    ----------
    distances
        The 360 `distances_to_shore` [m]. Cut the rays that meet no shore to the fetch of the open
        sea first.
    """
    rays = np.asarray(distances, dtype=float)
    if rays.shape != (360,):
        raise BadValue(f"distances must hold one ray for each degree, got shape {rays.shape}")
    upwind = np.arange(360)
    fetch = effective_fetch(rays[(upwind[:, None] + SAVILLE_ANGLES) % 360])
    return FetchRose(direction=upwind.astype(float), fetch=fetch)
