"""Reduce the reports in a corridor to sums that add up over partitions of whole platforms."""

import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.summaries import VARIABLES, Summary, combine, summarise
from analyses.common.summaries.activity import whereabouts
from analyses.common.summaries.rows import numbers_in, rows_of, tally, zero_crossing_periods
from analyses.common.summaries.variable import codes_of
from analyses.common.summaries.waves import period_steps
from analyses.route_climate.directions import DIRECTED, direction_sums
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.weighting import GROUPS, STAYS
from seastate.arrays import Floats, Integers
from seastate.errors import BadValue
from seastate.geometry import OUTSIDE, wrap_longitude

MAP_STEP = 0.1
_KEYS = ("group", "year", "cell", "code", "period", "degree", "band", "lat", "lon")


@dataclass(frozen=True)
class RouteSums:
    """All that a route's climate needs of a table.

    Attributes
    ----------
    summary : Summary
        Of the reports in the corridor and the season, for their study.
    tables : dict of str to DataFrame
        Counts and sums by ``cell`` (12 × place + month from 0) and, for the intervals, by ``year``
        and ``group`` of ships. Their size is bounded whatever the number of platforms.
    platforms : DataFrame
        Per ``platform``: whether it ``moves``, and whether any report of it is ``placed``.
    counts : Counter
        The table's ``reports``, each of which is ``used`` or has ``no_value``, has ``no_position``,
        lies ``outside_corridor`` or falls in ``other_months``.
    """

    summary: Summary
    tables: dict[str, pd.DataFrame]
    platforms: pd.DataFrame
    counts: Counter[str]


def summarise_route(
    table: pd.DataFrame, plan: RoutePlan, *, company_share: float = 1.0
) -> RouteSums:
    """Reduce an observation table, or a partition that holds whole platforms, to its sums."""
    # One row shows whether this is an observation table; those in the corridor are checked below.
    rows_of(table[:1] if isinstance(table, pd.DataFrame) else table)
    platform = pd.Categorical(
        table["platform"] if "platform" in table else ["station"] * len(table)
    )
    names, codes = [str(name) for name in platform.categories], platform.codes
    lat, lon = numbers_in(table, "lat"), numbers_in(table, "lon")
    for name, position in plan.settings.positions.items():
        if name in names:
            here = codes == names.index(name)
            lat, lon = np.where(here, position[0], lat), np.where(here, position[1], lon)

    place = plan.corridor.locate(lat, lon)
    valued = ~np.logical_and.reduce([np.isnan(numbers_in(table, name)) for name in VARIABLES])
    unplaced = valued & np.isnan(lat + lon)
    inside = np.flatnonzero(valued & (place != OUTSIDE))
    time = pd.to_datetime(table["time"].iloc[inside], utc=True).dt.tz_localize(None)
    month = time.to_numpy().astype("M8[M]").view(np.int64)
    in_season = plan.month_days[month % 12] > 0
    used, month = inside[in_season], month[in_season]
    counts = Counter(
        reports=len(table),
        no_value=int((~valued).sum()),
        no_position=int(unplaced.sum()),
        outside_corridor=int(valued.sum() - unplaced.sum()) - len(inside),
        other_months=len(inside) - len(used),
        used=len(used),
    )
    reports = table.iloc[used].assign(lat=lat[used], lon=wrap_longitude(lon[used]))

    platforms = whereabouts(codes.astype(np.int64), lat, lon, len(names))
    platforms.insert(0, "platform", np.array(names, object))
    platforms = platforms[np.bincount(codes + np.int64(1), minlength=len(names) + 1)[1:] > 0]
    moving = platforms["platform"][platforms["moves"]]
    summary = summarise(reports, company_share=company_share, moving=set(moving))
    # By name, so that a ship falls in the same group in every partition and on every route.
    group = np.full(len(names) + 1, STAYS)
    group[moving.index] = [zlib.crc32(name.encode(errors="replace")) % GROUPS for name in moving]
    cell = 12 * place[used] + month % 12
    keys = {"group": group[codes[used]], "year": month // 12 + 1970, "cell": cell}
    return RouteSums(summary, _tables(reports, keys, plan), platforms, counts)


def combine_route_sums(parts: Sequence[RouteSums]) -> RouteSums:
    """Add up sums made with one plan. A named platform may be in one part only."""
    platforms = pd.concat([part.platforms for part in parts], ignore_index=True)
    if (repeated := platforms["platform"][platforms["platform"].duplicated()]).size:
        raise BadValue(f"platform {repeated.iloc[0]!r} is in more than one partition")
    platforms = platforms.sort_values("platform", ignore_index=True)
    counts = sum((part.counts for part in parts), Counter[str]())
    if len(parts) == 1:
        return replace(parts[0], platforms=platforms, counts=counts)
    tables = {}
    for name in dict.fromkeys(name for part in parts for name in part.tables):
        stacked = pd.concat([part.tables[name] for part in parts if name in part.tables])
        keys = [key for key in stacked if key in _KEYS]
        tables[name] = stacked.groupby(keys, as_index=False).sum()
    return RouteSums(combine([part.summary for part in parts]), tables, platforms, counts)


def _tables(
    reports: pd.DataFrame, keys: dict[str, Integers], plan: RoutePlan
) -> dict[str, pd.DataFrame]:
    if reports.empty:
        return {}
    squares = {
        x: np.rint(numbers_in(reports, x) / MAP_STEP).astype(np.int64) for x in ("lat", "lon")
    }
    tables = {"positions": tally(squares)}
    for name in VARIABLES:
        values = numbers_in(reports, name)
        if not (known := ~np.isnan(values)).any():
            continue
        where, values = {key: part[known] for key, part in keys.items()}, values[known]
        tables[name] = tally({**where, "code": codes_of(values)}, sum=values)
        direction = numbers_in(reports, DIRECTED[name])[known]
        tables |= direction_sums(name, values, direction, where, plan)
        if name == "wave_height":
            tables["joint"] = _joint(where["cell"], values, zero_crossing_periods(reports)[known])
    return tables


def _joint(cell: Integers, height: Floats, tz: Floats) -> pd.DataFrame:
    """`WaveSummary.joint`, for each cell."""
    return tally(
        {"cell": cell, "code": codes_of(height), "period": period_steps(tz)},
        rate=1 / np.where(tz > 0, tz, np.inf),
        whole=((tz > 0) & (tz == np.floor(tz))).astype(float),
    )
