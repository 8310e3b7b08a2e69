"""Positions that a platform cannot have reached."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.series import (
    PlatformRuns,
    column,
    mask_of,
    microseconds,
    platform_codes,
)
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import HOUR
from seastate.geodesy import spherical_arc

# A degree of arc is 60 nautical miles.
_DEGREES_PER_HOUR = 45 / 60
_ROUNDING = 1.5  # degrees: two positions in whole degrees, or a time rounded to the hour
_END_OF_VOYAGE = 72.0  # hours
_LEGS_AROUND, _AROUND_HOURS = 10, 24.0 * 20
_CACHED_ROWS = 16_384


def drop_jumps(batch: Batch) -> None:
    """Drop a position that lies off an otherwise possible track.

    A platform that jumps and stays, such as a mooring laid elsewhere, loses nothing.
    """
    if "lat" not in batch.rows or "lon" not in batch.rows:
        return
    track = _Track(batch)
    legs = track.doubtful_legs()
    legs = legs[track.too_fast(legs, *track.neighbour(legs, 1))]
    places = np.union1d(legs, legs + 1)
    (before, hours_before), (after, hours_after) = (track.neighbour(places, s) for s in (-1, 1))
    jump_in = track.too_fast(before, places, hours_before)
    jump_out = track.too_fast(places, after, hours_after)
    off_track = jump_in & jump_out & ~track.too_fast(before, after, hours_before + hours_after)
    # At the end of a voyage there is one leg to judge by, so the next report has to settle it.
    for jump, other, step, hours, hours_at_rest in (
        (jump_out, after, 1, hours_after, hours_before),
        (jump_in, before, -1, hours_before, hours_after),
    ):
        beyond, onward = track.neighbour(other, step)
        settled = ~track.too_fast(other, beyond, onward)
        settled &= track.too_fast(places, beyond, hours + onward)
        off_track |= jump & (hours_at_rest > _END_OF_VOYAGE) & settled
    places = places[off_track]
    rows = track.rows(places[~track.is_scattered(places)])
    batch.drop_values(("lat", "lon"), mask_of(batch, rows), "impossible jump of position")


class _Track(PlatformRuns):
    def __init__(self, batch: Batch) -> None:
        lon = column(batch, "lon")
        super().__init__(batch, column(batch, "lat"), ~np.isnan(lon) & (platform_codes(batch) >= 0))
        self._lat, self._lon = self.values, self.pick(lon)
        self._clock = self.pick(microseconds(batch))

    def doubtful_legs(self) -> Integers:
        """First places of the legs that may be too fast, by a bound without trigonometry."""
        legs = [np.zeros(0, np.int64)]
        for start in range(0, len(self._lat) - 1, _CACHED_ROWS):
            part = slice(start, start + _CACHED_ROWS + 1)
            longest = np.abs(np.diff(self._lat[part])) + np.abs(np.diff(self._lon[part]))
            reach = np.diff(self._clock[part]) * (_DEGREES_PER_HOUR / (HOUR * 1e6)) + _ROUNDING
            legs.append(np.flatnonzero(longest > reach) + start)
        return np.concatenate(legs)

    def is_scattered(self, places: Integers) -> Booleans:
        """Where so many of the legs around are too fast that there is no track to judge by."""
        known, fast = np.zeros((2, len(places)))
        for step in range(1, _LEGS_AROUND + 1) if len(places) else ():
            for side in (-1, 1):
                near, to_near = self.neighbour(places, side * step)
                far, to_far = self.neighbour(places, side * (step + 1))
                usable = to_far <= _AROUND_HOURS
                hours = np.where(usable, to_far, np.inf) - np.where(usable, to_near, 0)
                known, fast = known + usable, fast + self.too_fast(near, far, hours)
        return np.asarray((known >= _LEGS_AROUND) & (2 * fast > known))

    def too_fast(self, first: Integers, second: Integers, hours: Floats) -> Booleans:
        lat, lon = self._lat, self._lon
        arc = spherical_arc(lat[first], lon[first], lat[second], lon[second])
        return np.asarray(arc > _ROUNDING + _DEGREES_PER_HOUR * hours)
