"""The fetch of a run: one number, a table by direction, or Saville's from a shoreline."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.settings.hindcast import HindcastSettings
from data_loaders import InputError, Shoreline
from seastate.arrays import Floats
from seastate.hindcast import FetchRose, distances_to_shore, saville_rose

_ONE_SITE = 0.05  # degrees
_ON_THE_SHORE = 1.0  # m
_WIDEST_SECTOR = 90


@dataclass(frozen=True, kw_only=True)
class Fetch:
    """``rose`` if the fetch depends on the wind's direction, else ``metres``."""

    description: str
    metres: float = np.inf
    rose: FetchRose | None = None
    to_shore: Floats | None = None

    def at(self, wind_direction: Floats) -> Floats:
        if self.rose is None:
            return np.full(len(wind_direction), self.metres)
        return self.rose.at(wind_direction)

    def by_direction(self) -> pd.DataFrame:
        direction = np.arange(360.0) if self.rose else np.empty(0)
        table = pd.DataFrame({"direction": direction, "fetch_km": self.at(direction) / 1000})
        if self.to_shore is not None:
            table["to_shore_km"] = np.where(np.isinf(self.to_shore), np.nan, self.to_shore / 1000)
        return table


def choose_fetch(table: pd.DataFrame, notes: Notes, chosen: HindcastSettings) -> Fetch:
    fetch_km, fetch_table, shoreline = chosen.fetch_km, chosen.fetch_table, chosen.shoreline
    if fetch_table is not None:
        if shoreline is not None or fetch_km is not None:
            raise InputError("a fetch table stands alone", "Leave out --fetch and --shoreline.")
        return _from_table(fetch_table, notes)
    if shoreline is not None:
        return _from_shoreline(
            shoreline, chosen.site or _site_of(table, shoreline), fetch_km, notes
        )
    if fetch_km is None:
        raise InputError(
            "no fetch was given",
            "Add --fetch KM (inf for no limit), --fetch-table FILE or --shoreline FILE.",
        )
    words = f"a fetch of {fetch_km:,g} km" if np.isfinite(fetch_km) else "an unlimited fetch"
    return Fetch(description=words, metres=1000.0 * fetch_km)


def _from_table(table: pd.DataFrame, notes: Notes) -> Fetch:
    rose = FetchRose(
        direction=table["direction"].to_numpy(float) % 360,
        fetch=1000 * table["fetch_km"].to_numpy(float),
    )
    directions = np.sort(rose.direction)
    sectors = np.diff(directions, append=directions[0] + 360)
    if sectors.max() > _WIDEST_SECTOR:
        start = directions[sectors.argmax()]
        notes.caution(
            "fetch.sparse",
            f"A fetch table needs a row at least every {_WIDEST_SECTOR}°, and this one has none "
            f"between {start:g}° and {(start + sectors.max()) % 360:g}°. The fetch is interpolated "
            "there; if that is land, add rows with a fetch of 0.",
        )
    words = f"a fetch of {_span(rose)} by the direction that the wind comes from"
    return Fetch(description=words, rose=rose)


def _from_shoreline(
    shoreline: Shoreline, site: tuple[float, float], open_km: float | None, notes: Notes
) -> Fetch:
    to_shore = distances_to_shore(shoreline.around(site))
    where = f"the site at {site[0]:g}, {site[1]:g}"
    if to_shore.min() < _ON_THE_SHORE:
        raise InputError(f"{where} lies on the shoreline", "Move --site out into the water.")
    is_open = np.isinf(to_shore)
    if is_open.all() or (is_open.any() and not np.isfinite(open_km or np.inf)):
        raise InputError(
            f"from {where}, {is_open.sum()} of 360 bearings meet no shore",
            f"Check that --site is {shoreline.site_form} and in the water. "
            "If the sea is open there, give its length with --fetch KM.",
            shoreline.name,
        )
    if is_open.any():
        notes.add(
            "fetch.open",
            f"From {where}, {is_open.sum()} of 360 bearings meet no shore, and are taken as open "
            f"for {open_km:,g} km. Check in the figure of the fetch that the site is in the water.",
        )
    else:
        notes.add(
            "fetch.enclosed", f"The shoreline encloses {where}; what it encloses is taken as water."
        )
    rose = saville_rose(np.minimum(to_shore, 1000 * (open_km or np.inf)))
    description = f"Saville's effective fetch of {_span(rose)}"
    return Fetch(description=description, rose=rose, to_shore=to_shore)


def _site_of(table: pd.DataFrame, shoreline: Shoreline) -> tuple[float, float]:
    """The one place of the table's reports, or the origin of a shoreline in metres."""
    if not shoreline.geographic:
        return 0.0, 0.0
    places = table.reindex(columns=["lat", "lon"]).dropna()
    middle = places.median()
    if places.empty or ((places - middle).abs() > _ONE_SITE).any(axis=None):
        found = "no position" if places.empty else "more than one position"
        raise InputError(f"the wind table has {found} to measure from", "Add --site LAT,LON.")
    return float(middle["lat"]), float(middle["lon"])


def _span(rose: FetchRose) -> str:
    shortest, longest = (float(f"{end / 1000:.3g}") for end in (min(rose.fetch), max(rose.fetch)))
    return f"{shortest:,g} to {longest:,g} km"
