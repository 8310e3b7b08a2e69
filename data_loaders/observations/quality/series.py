"""One column as each platform's series in time, for the rules that look at neighbours."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from data_loaders.observations.batch import Batch
from data_loaders.observations.table import SYSTEMS
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import HOUR

_MICROSECONDS_PER_HOUR = HOUR * 1e6


def column(batch: Batch, name: str) -> Floats:
    """A column's values, all NaN if the table lacks it."""
    if name in batch.rows:
        return np.asarray(batch.rows[name], float)
    return np.broadcast_to(np.nan, len(batch.rows))


def platform_codes(batch: Batch) -> NDArray[np.integer[Any]]:
    """A number for each row's platform; -1 for an anonymous report."""
    return np.asarray(batch.rows["platform"].array.codes)


def microseconds(batch: Batch) -> Integers:
    return np.asarray(batch.rows["time"].array.asi8)


def mask_of(batch: Batch, rows: Integers) -> Booleans:
    mask = np.zeros(len(batch.rows), bool)
    mask[rows] = True
    return mask


def drop_heights(batch: Batch, rows: Integers, reason: str) -> None:
    """Drop wave heights, along with the sea or swell that each was taken from."""
    if not rows.size:
        return
    present = [system for system in SYSTEMS if f"{system}_height" in batch.rows]
    if present:
        heights = np.array([column(batch, f"{system}_height")[rows] for system in present])
        for system, is_highest in zip(present, heights == np.fmax.reduce(heights), strict=True):
            batch.drop_values(f"{system}_height", mask_of(batch, rows[is_highest]), reason)
    batch.drop_values("wave_height", mask_of(batch, rows), reason)


class PlatformRuns:
    """The kept rows in which a column has a value, in the table's order.

    A *place* counts along `values`; `rows` turns places into rows of the table.
    """

    def __init__(self, batch: Batch, values: Floats, usable: Booleans | None = None) -> None:
        present = ~np.isnan(values) & batch.kept
        if usable is not None:
            present &= usable
        self._rows = None if present.all() else np.flatnonzero(present)
        self._platform, self._time = platform_codes(batch), microseconds(batch)
        self.values = self.pick(values)

    def pick(self, values: NDArray[Any]) -> NDArray[Any]:
        """Another column, at the same places."""
        return values if self._rows is None else values[self._rows]

    def rows(self, places: Integers) -> Integers:
        return places if self._rows is None else self._rows[places]

    def neighbour(self, places: Integers, step: int) -> tuple[Integers, Floats]:
        """The places so many steps on, and the hours to them: infinite off the platform."""
        others = np.clip(places + step, 0, len(self.values) - 1)
        here, there = self.rows(places), self.rows(others)
        same = (self._platform[here] == self._platform[there]) & (self._platform[here] >= 0)
        hours = np.abs(self._time[there] - self._time[here]) / _MICROSECONDS_PER_HOUR
        return others, np.where(same & (others == places + step), hours, np.inf)
