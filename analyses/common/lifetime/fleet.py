"""Whether the reports are of ships or of fixed stations, and whether they are visual."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.summaries import Summary
from analyses.common.summaries.variable import days_observed
from data_loaders.observations.table import origins_in
from seastate.arrays import Booleans, Floats
from seastate.longterm.coded import FINEST, CodedValues

# Among ships, a platform that stays in one place for fewer days is a ship in port.
_STATION_DAYS = 30
_ENOUGH_SHIP_REPORTS = 5000


@dataclass(frozen=True, eq=False)
class Fleet:
    """The platforms on which a lifetime maximum is based: the ships, or else the stations.

    Attributes
    ----------
    visual : bool
        Whether their heights are observers' estimates.
    members : array
        Whether each platform is one of them; the last entry stands for anonymous reports.
    left_out : int
        Heights from platforms of the other kind.
    """

    of_ships: bool
    visual: bool
    members: Booleans
    left_out: int

    def rows(self, table: pd.DataFrame) -> pd.DataFrame:
        """The members' rows of a table by ``platform``."""
        return table[self.members[table["platform"].to_numpy(np.int64)]] if self.left_out else table


def holds_hindcast(origin: str | None) -> bool:
    """Computed waves have no observers, so no table that holds some is corrected for them."""
    return "hindcast" in origins_in(origin)


def is_visual(heights: CodedValues, labelled: int, origin: str | None) -> bool:
    """Whether heights are observers' estimates; so many are ``labelled`` so by their periods."""
    return not holds_hindcast(origin) and (heights.is_coarse or labelled > heights.total / 2)


def fleet_of(summary: Summary, origin: str | None, *, stated_visual: bool = False) -> Fleet:
    """Tell ships from stations by their positions, and visual heights by their label or coding.

    Platforms without positions are ships if their heights are visual.
    """
    moves, placed = (summary.platforms[name].to_numpy(bool) for name in ("moves", "placed"))
    moves, placed = np.append(moves, moves.any()), np.append(placed, False)
    computed = holds_hindcast(origin)
    if (heights := summary.variables.get("wave_height")) is None:
        return Fleet(bool(moves.any()), not computed, moves | moves.any(), 0)
    blocks, codes = heights.blocks, heights.by_platform_year

    def by_platform(values: pd.Series) -> Floats:
        return np.bincount(blocks["platform"] % len(moves), values, len(moves)).astype(float)

    def are_visual(chosen: Booleans) -> bool:
        if not reports[chosen].any():
            return False
        counts = np.bincount(codes["code"], codes["count"] * chosen[codes["platform"]])
        coded = CodedValues.of_heights(np.arange(len(counts)) * FINEST, counts)
        return is_visual(coded, summary.counts["visual"], origin)

    reports = by_platform(blocks["reports"])
    ship = moves | (~placed & are_visual(~placed & ~moves))
    station = ~ship & (by_platform(days_observed(blocks)) >= _STATION_DAYS)
    of_ships = reports[ship].sum() >= np.clip(reports[station].sum(), 1, _ENOUGH_SHIP_REPORTS)
    members = ~station if of_ships else ~ship
    visual = are_visual(members) or (stated_visual and of_ships and not computed)
    return Fleet(bool(of_ships), bool(visual), members, int(reports[~members].sum()))
