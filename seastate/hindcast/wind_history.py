"""A wind history as a run of spells, each with a steady wind."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import HOUR
from seastate.errors import BadValue
from seastate.geodesy import shorter_turn
from seastate.hindcast.validity import checked


@dataclass(frozen=True, slots=True, kw_only=True)
class WindSpells:
    """Spells of steady wind, one after another. Build them with `of`.

    Attributes
    ----------
    speed : ndarray
        At 10 m [m/s].
    duration : ndarray
        [s].
    direction : ndarray
        Where the wind comes from [degrees true].
    restart : ndarray of bool
        Whether the spell begins on a calm sea, as the first does.
    """

    speed: Floats
    duration: Floats
    direction: Floats
    restart: Booleans

    @classmethod
    def of(
        cls,
        speed: ArrayLike,
        duration: ArrayLike,
        direction: ArrayLike = 270.0,
        restart: ArrayLike = False,
    ) -> Self:
        """Spells from numbers or one-dimensional arrays, which broadcast."""
        speeds, durations, directions, restarts = np.broadcast_arrays(
            np.atleast_1d(checked("speed", speed, "m/s")),
            checked("duration", duration, "s", zero=False),
            np.asarray(direction, dtype=float),
            np.asarray(restart, dtype=bool),
        )
        if speeds.ndim != 1 or speeds.size == 0:
            raise BadValue(f"need one row of one or more spells, got shape {speeds.shape}")
        if not np.all(np.isfinite(speeds + durations + directions)):
            raise BadValue("no wind may be missing: leave its spell out, and restart after it")
        restarts = np.r_[True, restarts[1:]]
        return cls(speed=speeds, duration=durations, direction=directions, restart=restarts)

    def __len__(self) -> int:
        return len(self.speed)

    def __getitem__(self, part: slice) -> Self:
        return self.of(
            self.speed[part], self.duration[part], self.direction[part], self.restart[part]
        )

    def batches(self, size: int) -> list[slice]:
        """Parts of about this many spells, cut only at restarts, so they can be worked apart."""
        starts = np.flatnonzero(self.restart)
        cuts = starts[np.diff(starts // size, prepend=-1) > 0]
        return [slice(start, stop) for start, stop in pairwise([*cuts, len(self)])]

    def first_of_run(self) -> Integers:
        """For each spell, the position of the last restart."""
        return np.maximum.accumulate(np.where(self.restart, np.arange(len(self)), 0))

    def since_restart(self) -> Floats:
        """Time [s] from the last restart to the end of each spell."""
        end = np.cumsum(self.duration)
        return end - (end - self.duration)[self.first_of_run()]

    def split(self, longest: ArrayLike, *, blend: bool = False) -> tuple[Self, Integers]:
        """Cut the spells into equal parts of at most ``longest`` [s].

        With ``blend``, a spell's wind is reached only in its last part, linearly from the spell
        before. Also returns the position of each spell's last part.
        """
        parts = np.ceil(self.duration / np.asarray(longest) - 1e-9).astype(np.int64).clip(1)
        last = np.cumsum(parts) - 1
        spell = np.repeat(np.arange(len(self)), parts)
        to_come = last[spell] - np.arange(len(spell))
        speed, direction = self.speed[spell], self.direction[spell]
        if blend:
            before = np.where(self.restart[spell], spell, spell - 1)
            share = to_come / parts[spell]
            speed = speed + share * (self.speed[before] - speed)
            direction = (direction + share * shorter_turn(self.direction[before] - direction)) % 360
        restart = self.restart[spell] & (to_come == parts[spell] - 1)
        duration = (self.duration / parts)[spell]
        return type(self)(
            speed=speed, duration=duration, direction=direction, restart=restart
        ), last

    def hourly(self) -> tuple[Self, Integers]:
        """Fill in the hours between reports that are further apart; see `split`."""
        return self.split(HOUR, blend=True)
