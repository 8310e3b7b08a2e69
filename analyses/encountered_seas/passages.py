"""Ships' fixes, cleaned and put on an even step, with a count of all that is left out."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from analyses.common.partitions.mapping import slices
from analyses.common.settings.encounter import EncounterSettings
from analyses.result import Progress
from data_loaders import Account, InputError, account_of, origin_of
from data_loaders.grids.layers import WAVES, WIND
from data_loaders.observations.table import TIME, origins_in
from data_loaders.wording import first_few
from seastate.arrays import Integers
from seastate.constants import HOUR, KNOT
from seastate.encounter.tracks import (
    FATES,
    Fixes,
    coarse_ships,
    even_steps,
    false_fixes,
    nearest_steps,
)

_REPORT_WITHIN = HOUR / 2
_MANY_FALSE = 5  # at least so many, and over one in so many
FATE_COLUMNS = [f"hours_{fate.replace(' ', '_')}" for fate in FATES]


@dataclass(frozen=True, eq=False)
class Passages:
    """The ships under way.

    Attributes
    ----------
    table : DataFrame
        ``platform``, ``time``, ``lat``, ``lon``, ``course`` and ``speed`` at every step, in order,
        and the ships' own reports as ``reported_wave_height`` and so on.
    ships : DataFrame
        By category of ``platform``: its ``fixes`` and ``false_fixes``, and where the time between
        them went.
    counts : Counter
        ``fixes`` read, and of those the ones ``without_ship``, ``without_position`` and
        ``false``; the own ``reports``, and the ``reports_kept``.
    """

    table: pd.DataFrame
    ships: pd.DataFrame
    counts: Counter[str]
    account: Account | None
    attrs: dict[Any, Any]

    def losses(self) -> str:
        """What was left out of the tracks, in a sentence."""
        hours, counts = self.ships[FATE_COLUMNS[1:]].sum(), self.counts
        parts = {
            "false fixes": counts["false"],
            "fixes without a position": counts["without_position"],
            "fixes that name no ship": counts["without_ship"],
            "hours in port or at anchor": hours.iloc[0],
            "hours in gaps": hours.iloc[1],
            "hours across impossible jumps": hours.iloc[2],
            "ships with no step under way": (self.ships["steps"] == 0).sum(),
        }
        found = [f"{name} ({size:,.0f})" for name, size in parts.items() if round(size)]
        return f"Left out of the tracks: {'; '.join(found)}." if found else ""

    def doubts(self) -> str:
        """Which ships have too many false fixes to be one ship, in a sentence; empty if none."""
        false, fixes = self.ships["false_fixes"], self.ships["fixes"]
        names = self.ships["platform"][(false >= _MANY_FALSE) & (false > fixes / _MANY_FALSE)]
        if names.empty:
            return ""
        shown = first_few(names)
        return (
            f"Over a fifth of the fixes of {shown} are false, as when ships share a name or MMSI. "
            "If another column tells them apart, add --column platform=HEADING."
        )

    def remedy(self) -> str:
        """What to do about tracks with no step under way."""
        hours = self.ships[FATE_COLUMNS[:3]].sum().to_numpy()
        if not hours.any():
            return self.doubts() or "Give at least two fixes of one ship, at different times."
        remedies = (
            "Give a shorter --step.",
            "For ships that keep station, add --min-speed 0.",
            "Give a --max-gap that is longer than the time between fixes.",
        )
        return self.doubts() or remedies[int(hours.argmax())]


def seconds_in(table: pd.DataFrame) -> Integers:
    """The times of a loaded table, in seconds since 1970."""
    return np.asarray(table["time"].array.asi8 // 1_000_000)


def passages_of(fixes: pd.DataFrame, chosen: EncounterSettings, progress: Progress) -> Passages:
    """Clean the fixes and put them on an even step.

    Parameters
    ----------
    fixes : DataFrame
        As `load_tracks` gives it.
    chosen : EncounterSettings
        The step [h], the longest gap [h] and the lowest speed under way [knots].

    Returns
    -------
    Passages
        Positions [degrees], course [degrees true] and speed [m/s], with the counts.
    """
    names, origin = fixes["platform"].cat.categories, origin_of(fixes)
    # Waves that were computed are no ship's own.
    own = [] if "hindcast" in origins_in(origin) else [n for n in (*WAVES, *WIND) if n in fixes]
    counts, parts = Counter(fixes=len(fixes)), []
    totals = np.zeros((len(names), 2 + len(FATES)))
    progress("Putting the tracks on an even step")
    for part in slices(fixes):
        columns, found = _stepped(part, own, chosen, counts)
        parts.append(columns)
        totals += found
    joined = {name: np.concatenate([part.pop(name) for part in parts]) for name in list(parts[0])}
    ships = pd.DataFrame(totals, columns=["fixes", "false_fixes", *FATE_COLUMNS])
    ships = ships.astype({"fixes": int, "false_fixes": int})
    ships.insert(0, "platform", names)
    ships["steps"] = np.bincount(joined["platform"], minlength=len(names))
    joined["platform"] = pd.Categorical.from_codes(joined["platform"], names, validate=False)
    joined["time"] = pd.array(joined["time"], TIME, copy=False)
    table = pd.DataFrame(joined, copy=False)
    passages = Passages(table, ships, counts, account_of(fixes), {**fixes.attrs, "origin": origin})
    if table.empty:
        cause = f"no ship is under way at a whole step. {passages.losses()}".strip(". ")
        raise InputError(cause, passages.remedy())
    return passages


def _stepped(
    part: pd.DataFrame, own: list[str], chosen: EncounterSettings, counts: Counter[str]
) -> tuple[dict[str, Any], Any]:
    """The columns of whole ships' steps, and each ship's totals."""
    platform = part["platform"].array
    lat, lon, size = part["lat"].to_numpy(), part["lon"].to_numpy(), len(platform.categories)
    every = Fixes(platform.codes.astype(np.int64), seconds_in(part), lat, lon)
    is_named, is_placed = every.ship >= 0, (np.abs(lat) <= 90) & (np.abs(lon) <= 180)
    rows = np.flatnonzero(is_named & is_placed)
    false = false_fixes(every.where(rows))
    by_ship = [np.bincount(every.ship[at], minlength=size) for at in (is_named, rows[false])]
    rows, step = rows[~false], round(chosen.step * HOUR)
    gap = chosen.max_gap_hours and chosen.max_gap_hours * HOUR
    slowest = chosen.min_speed * KNOT
    true = every.where(rows)
    passage = even_steps(
        true, step, ships=size, longest_gap=gap, slowest=slowest, is_coarse=coarse_ships(true, size)
    )
    steps = passage.positions
    columns = {
        "platform": steps.ship.astype(platform.codes.dtype),
        "time": steps.seconds * 1_000_000,
        "lat": steps.lat,
        "lon": steps.lon,
        "course": passage.course.round(1) % 360,
        "speed": passage.speed.round(2),
    }
    counts.update(
        without_ship=int((~is_named).sum()),
        without_position=int((is_named & ~is_placed).sum()),
        false=int(false.sum()),
    )
    if own:
        reports = part[own].notna().to_numpy().any(1)
        rows = rows[reports[rows]]
        at, report = nearest_steps(steps, every.where(rows), min(step / 2, _REPORT_WITHIN))
        counts.update(reports=int(reports.sum()), reports_kept=len(at))
        for name in own:
            columns[f"reported_{name}"] = np.full(len(steps), np.nan)
            columns[f"reported_{name}"][at] = part[name].to_numpy()[rows[report]]
    return columns, np.column_stack([*by_ship, passage.seconds_by_fate / HOUR])
