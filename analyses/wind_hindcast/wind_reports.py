"""From an observation table to runs of wind reports, broken at the gaps."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.settings.hindcast import HindcastSettings
from analyses.common.wording import counted
from data_loaders import InputError
from data_loaders.observations.table import row_origins
from seastate.arrays import Floats
from seastate.constants import HOUR
from seastate.hindcast import WindSpells

_GAP_PER_INTERVAL = 1.5
_GAP_RANGE = (3 * HOUR, 36 * HOUR)
_DIRECTION_HELD = pd.Timedelta(hours=6)
_LIGHT_AIR = 1.0  # m/s; its direction matters to no wave
_COARSEST_INTERVAL = 6 * HOUR
_MOVING = 0.5  # degrees of latitude


@dataclass(frozen=True, kw_only=True)
class WindReports:
    """The reports that have wind, and one spell for each: its wind since the report before.

    ``direction`` is that of the spells where it is known, and NaN elsewhere. ``gaps`` has a row
    for each break in a named platform's reports.
    """

    rows: pd.DataFrame
    spells: WindSpells
    direction: Floats
    gaps: pd.DataFrame
    left_out: dict[str, int]


def wind_reports(
    table: pd.DataFrame, notes: Notes, chosen: HindcastSettings, *, needs_direction: bool
) -> WindReports:
    """Choose the reports to use and find the gaps."""
    max_gap, lead_in = (HOUR * (each or 0) for each in (chosen.max_gap_hours, chosen.lead_in_hours))
    if "wind_speed" not in table or table["wind_speed"].isna().all():
        raise InputError(
            "the table holds no wind speed",
            "If a column does, name it with --column wind_speed=HEADING.",
        )
    rows, left_out = _usable(table, chosen.start, chosen.end, needs_direction)
    interval = rows.groupby("platform", observed=True)["time"].diff().dt.total_seconds()
    usual = interval.groupby(rows["platform"], observed=True).transform("median")
    usual = usual.fillna(interval.median() if interval.notna().any() else HOUR)
    longest = max_gap or (_GAP_PER_INTERVAL * usual).clip(*_GAP_RANGE)
    restart = ~(interval <= longest)
    duration = interval.mask(restart, lead_in or usual.clip(upper=_COARSEST_INTERVAL))

    held = rows["held_direction"].ffill().bfill().fillna(270.0)
    spells = WindSpells.of(rows["wind_speed"], duration, held, restart)
    after_gap = rows[restart & interval.notna()]
    gaps = pd.DataFrame(
        {
            "platform": after_gap["platform"],
            "start": rows["time"].shift()[after_gap.index],
            "end": after_gap["time"],
            "hours": interval[after_gap.index] / HOUR,
        }
    )
    _remark(rows, usual, notes)
    return WindReports(
        rows=rows,
        spells=spells,
        direction=rows["held_direction"].to_numpy(),
        gaps=gaps.reset_index(drop=True),
        left_out=left_out,
    )


def _usable(
    table: pd.DataFrame, start: pd.Timestamp | None, end: pd.Timestamp | None, needs_direction: bool
) -> tuple[pd.DataFrame, dict[str, int]]:
    rows = table.copy(deep=False)
    rows["origin"], rows.attrs = row_origins(table), {}
    rows = rows.sort_values(["platform", "time"], kind="stable", ignore_index=True)
    left_out = {}

    def leave_out(unwanted: pd.Series, reason: str, remedy: str = "Check the table.") -> None:
        nonlocal rows
        if unwanted.all():
            raise InputError(f"all {counted(len(rows), 'report')} are left out: {reason}", remedy)
        if unwanted.any():
            left_out[reason] = int(unwanted.sum())
            rows = rows[~unwanted].reset_index(drop=True)

    leave_out(rows["time"].isna(), "no time")
    first, last = rows["time"].min(), rows["time"].max()
    leave_out(
        ~rows["time"].between(start or first, end or last),
        "outside the period asked for",
        f"The table runs from {first:%Y-%m-%d} to {last:%Y-%m-%d}; change --from or --to.",
    )
    leave_out(rows["wind_speed"].isna(), "no wind speed")
    leave_out(rows.duplicated(["platform", "time"]) & rows["platform"].notna(), "repeated time")
    rows["held_direction"] = _held_direction(rows)
    if needs_direction:
        leave_out(
            rows["held_direction"].isna() & (rows["wind_speed"] >= _LIGHT_AIR),
            "no wind direction to choose the fetch",
            "Name its column with --column wind_direction=HEADING, or give one --fetch.",
        )
    return rows, left_out


def _held_direction(rows: pd.DataFrame) -> pd.Series:
    """The wind's direction, kept on through calms and for a few hours where it is missing."""
    if "wind_direction" not in rows:
        return pd.Series(np.nan, rows.index)
    direction = rows["wind_direction"].where(rows["wind_speed"] > 0)
    known = pd.DataFrame({"direction": direction, "time": rows["time"].where(direction.notna())})
    last = known.groupby(rows["platform"], observed=True).ffill()
    return direction.fillna(last["direction"].where(rows["time"] - last["time"] <= _DIRECTION_HELD))


def _remark(rows: pd.DataFrame, usual: pd.Series, notes: Notes) -> None:
    named = rows["platform"].notna()
    if (coarse := usual[named & (usual > _COARSEST_INTERVAL)]).size:
        notes.caution(
            "wind.coarse",
            "Stepping through the wind needs reports 6 h apart or closer; "
            f"{counted(coarse.size, 'report')} come from series with a usual interval of "
            f"{coarse.median() / HOUR:,.0f} h. Storms between the reports are missed or smoothed.",
        )
    if not named.all():
        notes.add(
            "wind.anonymous",
            f"Each of {counted(int((~named).sum()), 'anonymous report')} is computed on its own, "
            "since it has no history.",
        )
    if "lat" in rows:
        latitudes = rows.groupby("platform", observed=True)["lat"]
        moves = latitudes.max() - latitudes.min() > _MOVING
        if "lon" in rows:
            steps = rows.groupby("platform", observed=True)["lon"].transform("first") - rows["lon"]
            far = ((steps + 180) % 360 - 180).abs() > _MOVING
            moves |= far.groupby(rows["platform"], observed=True).any()
        if moves.any():
            notes.add(
                "wind.moving",
                f"For {counted(int(moves.sum()), 'moving platform')}, the wind met on the way "
                "is taken as the history of the sea around it.",
            )
