"""Means over a route, in which a cell (a place in a calendar month) counts by time.

A place counts by the hours spent in it, and within it each month that has reports by its days.
A place without reports counts for nothing, and so the others for more.
"""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse

from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from seastate.arrays import Floats

GROUPS = 64
# Stations and anonymous reports. A station is no sample of observers, so it is never left out.
STAYS = -1
_DIAGONALS = 128


def report_weights(table: pd.DataFrame, plan: RoutePlan) -> Floats:
    """The share of the route's time that one report in each row of a table of sums stands for."""
    flat = np.bincount(table["cell"], table["count"], 12 * len(plan.place_hours))
    counts = flat.astype(float).reshape(-1, 12)
    return np.asarray(_over_season(counts, plan).ravel()[table["cell"]])


def _over_season(counts: Floats, plan: RoutePlan) -> Floats:
    days = _shares((counts > 0) * plan.month_days, -1)
    return np.asarray(_shares(days * plan.place_hours[:, None], (-2, -1)) / np.maximum(counts, 1))


def _within_month(counts: Floats, plan: RoutePlan) -> Floats:
    return np.asarray(_shares((counts > 0) * plan.place_hours[:, None], -2) / np.maximum(counts, 1))


def _shares(weights: Floats, axis: int | tuple[int, ...]) -> Floats:
    return np.asarray(weights / np.maximum(weights.sum(axis, keepdims=True), 1e-300))


class Weighting:
    """Weighted means, with their replicates, of a table with ``group``, ``year`` and ``cell``.

    The methods take ``sums``: a matrix, dense or sparse, with a row for each row of the table.
    """

    def __init__(self, table: pd.DataFrame, plan: RoutePlan) -> None:
        self._plan, self._cells = plan, 12 * len(plan.place_hours)
        self._cell = table["cell"].to_numpy(np.int64)
        group, year = table["group"].to_numpy(np.int64), table["year"].to_numpy(np.int64)
        ships = np.flatnonzero(group != STAYS)
        kinds = {
            "year": (np.arange(len(year)), year),
            "group": (ships, group[ships]),
            "both": (ships, (group + year)[ships] % _DIAGONALS),
        }
        units: list[tuple[str, int]] = []
        replicates = []
        for kind, (_, labels) in kinds.items():
            number, found = pd.factorize(labels, sort=True)
            replicates.append(1 + len(units) + number)
            units += [(kind, label) for label in found.tolist()]
        self._units = pd.MultiIndex.from_tuples(units)
        # Pairs of a row and a replicate that leaves it out. Replicate 0 leaves out nothing.
        self._row = np.concatenate([rows for rows, _ in kinds.values()])
        self._replicate = np.concatenate(replicates)
        self._slot = self._replicate * self._cells + self._cell[self._row]
        self._kept = self._cell_sums(table["count"])

    @property
    def counts(self) -> Floats:
        """Reports by place and month."""
        return np.asarray(self._kept[0])

    @property
    def effective_count(self) -> float:
        """The number of equally weighted reports that would be worth as much (Kish 1965)."""
        squares = np.sum(self.counts * _over_season(self.counts, self._plan) ** 2)
        return float(1 / squares) if squares else 0.0

    def overall(self, sums: Any) -> Replicates:
        """Over the route and the season: a mean per column."""
        weights = _over_season(self._kept, self._plan)
        return self._replicates(self._weighted(weights, sums, 1)[:, 0], (1, 2))

    def monthly(self, sums: Any) -> Replicates:
        """Over the route: a row per calendar month."""
        return self._replicates(self._weighted(_within_month(self._kept, self._plan), sums, 12), 1)

    def by_cell(self, sums: ArrayLike) -> Replicates:
        """Of a single column: a row per place, and a column per month."""
        return self._replicates(self._cell_sums(sums) / np.maximum(self._kept, 1), ())

    def by_place(self, sums: ArrayLike) -> Replicates:
        """Of a single column, over the season: a mean per place."""
        days = _shares((self._kept > 0) * self._plan.month_days, -1)
        means = np.sum(days * self._cell_sums(sums) / np.maximum(self._kept, 1), axis=-1)
        return self._replicates(means, 2)

    def _cell_sums(self, column: ArrayLike) -> Floats:
        values, size = np.asarray(column, float), len(self._units) + 1
        left_out = np.bincount(self._slot, values[self._row], size * self._cells)
        whole = np.bincount(self._cell, values, self._cells)
        return np.asarray(whole - left_out.reshape(size, -1)).reshape(size, -1, 12)

    def _weighted(self, weights: Floats, sums: Any, parts: int) -> Floats:
        """Sums of all the cells, less those of the rows left out; whole, or by month."""
        size, rows = len(weights), len(self._cell)
        weights = weights.reshape(size, -1)
        to_cell = sparse.csr_array(
            (np.ones(rows), (self._cell, np.arange(rows))), (self._cells, rows)
        )
        by_cell = to_cell @ sums
        whole = np.stack([weights[:, m::parts] @ by_cell[m::parts] for m in range(parts)], axis=1)
        target = self._replicate * parts + self._cell[self._row] % parts
        own = sparse.coo_array(
            (weights.ravel()[self._slot], (target, self._row)), (size * parts, rows)
        )
        left_out = own.tocsr() @ sums
        left_out = left_out.toarray() if sparse.issparse(left_out) else left_out
        return np.asarray(whole - left_out.reshape(whole.shape))

    def _replicates(self, stack: Floats, axis: int | tuple[int, ...]) -> Replicates:
        """NaN where no report is left, and where the unit had none to leave out."""
        kept = (self._kept * (self._plan.place_hours > 0)[:, None]).sum(axis)
        void = kept == 0
        void[1:] |= kept[1:] == kept[0]
        stack[void] = np.nan
        return Replicates(stack, self._units)
