"""A bounded sample of ships' reports, by whole hours, among which to look for ships in company."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import VARIABLES, Rows
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import HOUR

MOST_REPORTS = 500_000
# What all the partitions may hold together, before they are added up.
_MOST_IN_TRANSIT = 4_000_000
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class CompanySample:
    """The ``reports`` of a ``share`` of all hours: ``platform``, ``hour``, position and values.

    Whether an hour is taken depends on that hour alone, so every partition takes the same ones.
    """

    reports: pd.DataFrame
    share: float

    def thinned(self, share: float) -> "CompanySample":
        """With at most this share of the hours, halved until `MOST_REPORTS` are left."""
        rank = _rank(self.reports["hour"].to_numpy())
        while np.count_nonzero(rank < share) > MOST_REPORTS and share > 1e-6:
            share /= 2
        reports = self.reports[rank < share] if share < 1 else self.reports
        # Equally near neighbours are told apart by their order, which partitions must not change.
        return CompanySample(reports.sort_values("platform", kind="stable"), share)

    def portions(self) -> list[Integers]:
        """Positions of the reports in each eighth of the hours, all spread over the whole time."""
        portion = (_rank(self.reports["hour"].to_numpy()) / self.share * 8).astype(np.int8)
        return [np.flatnonzero(portion == number) for number in range(8)]


def share_of_hours(reports: int) -> float:
    """The share with which to sample each partition of a source of so many reports."""
    return float(2 ** -np.ceil(np.log2(max(reports / _MOST_IN_TRANSIT, 1))))


def sample_company(rows: Rows, moving: Booleans, share: float) -> CompanySample | None:
    """Of the named platforms that are ``moving``; None if there are none."""
    if not moving.any() or not {"lat", "lon"} <= rows.columns.keys():
        return None
    hour = (rows.seconds + HOUR // 2) // HOUR
    taken = np.append(moving, False)[rows.platform] & ~np.isnan(
        rows.columns["lat"] + rows.columns["lon"]
    )
    if share < 1:
        taken &= _rank(hour) < share
    # One report a ship and hour, so that a ship's nearest neighbour is not itself.
    index = np.flatnonzero(taken)
    index = index[
        (np.diff(hour[index], prepend=np.nan) != 0)
        | (np.diff(rows.platform[index], prepend=-2) != 0)
    ]
    columns = {
        "platform": rows.platform[index].astype(np.int32),
        "hour": hour[index].astype(np.int32),
    }
    for name in ("lat", "lon", *VARIABLES):
        values = rows.columns[name][index] if name in rows.columns else np.full(len(index), np.nan)
        columns[name] = values.astype(np.float32)
    return CompanySample(pd.DataFrame(columns, copy=False), share)


def _rank(hour: Integers) -> Floats:
    """Spread evenly from 0 to 1, over all hours and over those of any regular schedule."""
    turns = hour * _GOLDEN
    return np.asarray(turns - np.floor(turns))  # far quicker than the remainder
