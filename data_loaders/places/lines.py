"""The positions that a file gives, and the route that they make."""

from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import KNOT
from seastate.errors import BadValue
from seastate.geodesy import great_circle
from seastate.geometry import Route

_FASTEST = 100 * KNOT
_SHORTEST_JUMP = 1000.0


@dataclass(frozen=True)
class Line:
    """Rows of latitude and longitude [degrees], and the time of each [s], NaN if it has none."""

    name: str
    points: Floats
    seconds: Floats
    notes: list[str] = field(default_factory=list)

    @classmethod
    def untimed(cls, name: str, points: Floats) -> "Line":
        return cls(name, points, np.full(len(points), np.nan))

    @classmethod
    def joined(cls, name: str, parts: list["Line"]) -> "Line":
        """The parts in order, with a leg across each break."""
        notes = [note for part in parts for note in part.notes]
        if (widest := widest_break(parts)) > _SHORTEST_JUMP:
            text = (
                f"The route's {len(parts)} parts were joined in order, across breaks of up to "
                f"{widest / 1000:,.0f} km."
            )
            notes.append(Assumption(text))
        points = np.concatenate([part.points for part in parts])
        return cls(name, points, np.concatenate([part.seconds for part in parts]), notes)

    def route(self, legs: str) -> Route:
        """The route, with the recorded times if they can be a ship's."""
        notes, points, seconds = list(self.notes), self.points, self.seconds
        timed = np.flatnonzero(~np.isnan(seconds))
        if np.any(np.diff(seconds[timed]) < 0):
            if len(timed) < len(points):
                raise BadValue("the times are out of order, and some positions have none")
            order = np.argsort(seconds, kind="stable")
            points, seconds = points[order], seconds[order]
            notes.append("The track's positions were put in order of time.")
        too_fast = _too_fast(points, seconds)
        stray = np.r_[False, too_fast[:-1] & too_fast[1:], False][: len(points)]
        if len(points) > 3:
            stray[[0, -1]] = too_fast[[0, -1]] & ~too_fast[[1, -2]]
        if 0 < stray.sum() <= max(len(points) / 10, 1):
            points, seconds = points[~stray], seconds[~stray]
            notes.append(f"Stray fixes, reached at over 100 knots, were left out: {stray.sum():,}.")
        route = Route.through(points, legs=legs, name=self.name)
        # A position that repeats the time before it has no time of its own.
        timed = np.flatnonzero(~np.isnan(seconds))
        known = timed[np.diff(seconds[timed], prepend=-np.inf) > 0]
        if (
            len(known) > 1
            and 0 < (speed := np.ptp(route.distances[known]) / np.ptp(seconds[known])) < _FASTEST
        ):
            clock = _clock(route.distances, seconds, known, speed)
            route = Route.through(points, legs=legs, seconds=clock, name=self.name)
            if len(timed) < len(points):
                notes.append(
                    f"Positions timed from their neighbours: {len(points) - len(timed):,}."
                )
        elif len(timed):
            notes.append(
                Assumption("The route's times cannot be those of a voyage, and were not used.")
            )
        return replace(route, notes=tuple(notes))


def widest_break(parts: list[Line]) -> float:
    """The longest way [m] from the end of one part to the start of the next."""
    ends, starts = (np.array([part.points[end] for part in parts]) for end in (-1, 0))
    return float(great_circle(*ends[:-1].T, *starts[1:].T)[1].max()) if len(parts) > 1 else 0.0


def seconds_of(stamps: list[str | None] | pd.Series) -> Floats:
    """ISO 8601 times, UTC unless they say otherwise, as seconds; NaN for what is none."""
    times = pd.to_datetime(pd.Series(stamps), format="ISO8601", utc=True, errors="coerce")
    return np.asarray((times - pd.Timestamp(0, unit="s", tz="UTC")).dt.total_seconds(), float)


def _too_fast(points: Floats, seconds: Floats) -> Booleans:
    lengths, took = great_circle(*points[:-1].T, *points[1:].T)[1], np.diff(seconds)
    return np.asarray((took > 0) & (lengths > np.maximum(_FASTEST * took, _SHORTEST_JUMP)))


def _clock(distances: Floats, seconds: Floats, known: Integers, speed: float) -> Floats:
    """A time for every position: steady between the known ones, and at the mean speed beyond."""
    # The tiny slope keeps positions at one place in their order.
    along = distances + 1e-6 * np.arange(len(distances))
    beyond = along - along.clip(along[known[0]], along[known[-1]])
    return np.asarray(np.interp(along, along[known], seconds[known]) + beyond / speed)
