"""One variable as time series, with the time that each report stands for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.reading_notes import why_no_values
from analyses.common.summaries import ANONYMOUS, Area
from analyses.common.summaries.rows import Rows, rows_of, run_starts
from analyses.common.wording import counted
from data_loaders.errors import InputError
from data_loaders.observations.account import account_of
from seastate.arrays import Floats
from seastate.constants import YEAR
from seastate.extremes import observed_seconds


@dataclass(frozen=True)
class TimedReports:
    """Reports of named platforms in time order; ``observed`` is in seconds."""

    rows: Rows
    values: Floats
    observed: Floats

    @property
    def years(self) -> float:
        return float(self.observed.sum() / YEAR)

    def labelled(self, index: np.ndarray) -> pd.DataFrame:
        """The platform, time and value of the chosen reports."""
        return pd.DataFrame(
            {
                "platform": np.array(self.rows.names, object)[self.rows.platform[index]],
                "time": pd.to_datetime(self.rows.seconds[index], unit="s", utc=True),
                "value": self.values[index],
            }
        )


def reports_with(
    table: pd.DataFrame, variable: str, zone: Area | None, only: Sequence[str] = ()
) -> Rows:
    """The reports that give the variable, in the zone and of the platforms if any are given."""
    rows = rows_of(table)
    missing = np.full(len(rows), np.nan)
    wanted = np.isfinite(rows.columns.get(variable, missing))
    if zone is not None:
        wanted &= zone.contains(*(rows.columns.get(name, missing) for name in ("lat", "lon")))
    if only:
        if unknown := set(only) - set(rows.names):
            raise InputError(
                f"There is no platform {min(unknown)!r}",
                f"Give --only a name such as {', '.join(rows.names[:12])}.",
            )
        wanted &= np.isin(rows.platform, [rows.names.index(name) for name in only])
    if not wanted.any():
        account, words = account_of(table), variable.replace("_", " ")
        cause = f"No report{' in the zone' * (zone is not None)} has a {words}"
        if account and zone is None and (account.dropped_values["column"] == variable).any():
            cause = f"Every {words} was dropped"
        raise InputError(cause, why_no_values(account))
    return rows.where(wanted)


def series_of(rows: Rows, variable: str, notes: Notes) -> TimedReports:
    """Leave out, and count in ``notes``, the reports that cannot show a storm's course."""
    parts = np.split(rows.seconds.astype(float), run_starts(rows.platform)[1:])
    observed = np.concatenate([observed_seconds(part) for part in parts])
    anonymous = rows.platform == ANONYMOUS
    sparse = ~anonymous & ~np.isin(rows.platform, rows.platform[observed > 0])
    for left_out, reason in (
        (anonymous, "that name no platform"),
        (sparse, "from platforms that usually report less than once a day"),
    ):
        if left_out.any():
            notes.add(
                "storms.left_out",
                f"Storms and annual maxima leave out {counted(left_out.sum(), 'report')} {reason}.",
            )
    kept = rows.where(~anonymous & ~sparse)
    return TimedReports(kept, kept.columns[variable], observed[~anonymous & ~sparse])
