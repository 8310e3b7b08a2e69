"""The options for waves from wind."""

import math
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import SWITCH, Kind, as_given, choice, number, text, whole
from seastate.constants import LONGEST_FETCH_KM, STORM_RADIUS_KM, TYPHOON_MODELS

METHODS = {
    "wilson": "Wilson's growth law",
    "smb": "the SMB growth law",
    "goda": "Wilson's growth law with Goda's duration",
    "spm1984": "the shallow-water growth law of the Shore Protection Manual (1984)",
    "spm1977": "the shallow-water growth law of the Shore Protection Manual (1977)",
    "spectral": "the spectral energy balance",
}
_HOURS = number(0, 240, "HOURS", above=True)
_WHEN = "a year, month, day or time, such as 1996, 1996-12-24 or 1996-12-24T06:00"


def _fetch(value: Any) -> Any:
    if float(value) == math.inf:
        return math.inf
    return number(0, LONGEST_FETCH_KM, above=True).check(value)


def _moment(when: Any, *, is_end: bool = False) -> datetime:
    import pandas as pd

    written = when.isoformat() if isinstance(when, datetime) else str(when).strip()
    moment: datetime = pd.to_datetime(written, format="ISO8601", utc=True).to_pydatetime(warn=False)
    if is_end and len(written) <= len("1996-12-24"):
        moment = pd.Period(written).end_time.tz_localize("UTC").to_pydatetime(warn=False)
    return moment


def _seed(value: Any) -> Any:
    return value if hasattr(value, "bit_generator") else whole(0).check(value)


@dataclass(frozen=True, kw_only=True)
class HindcastSettings(Options):
    """Waves from wind."""

    fetch_km: float | None = option(
        None,
        Kind(_fetch, "kilometres, above 0 and up to 20,000, or inf for no limit", "KM", "float"),
        "--fetch",
        common=True,
    )
    """The fetch [km] in all wind directions, or inf for an unlimited one. With a shoreline, it is
    the longest distance counted in any direction."""
    fetch_table: Any = option(None, as_given("FILE"))
    """Read the fetch [km] by wind direction [degrees] from this table."""
    shoreline: Any = option(None, as_given("FILE"))
    """Compute Saville's effective fetch from this shoreline, in GeoJSON or as a table of points."""
    site: Any = option(None, as_given("LAT,LON", list))
    """The site's latitude and longitude [degrees], for a typhoon or a shoreline. Give X,Y [m] if
    the shoreline is in metres."""
    method: str | None = option(None, choice(*METHODS), common=True)
    """The wave growth model. The default is wilson, or spm1984 if a depth is given."""
    depth: float | None = option(None, number(0, 1e9, "METRES", above=True), common=True)
    """The water depth [m]. By default the water is deep."""
    start: Any = option(None, Kind(_moment, _WHEN, "WHEN"), "--from")
    """Start at this year, month, day or time (UTC), such as 1996-12-24."""
    end: Any = option(None, Kind(lambda when: _moment(when, is_end=True), _WHEN, "WHEN"), "--to")
    """End with this year, month, day or time (UTC), such as 1996-12-31."""
    max_gap_hours: float | None = option(None, _HOURS, "--max-gap")
    """Restart the wave growth from calm after a longer gap than this [hours] in the wind record. By
    default it is 1.5 times the usual interval, within 3 to 36 hours."""
    lead_in_hours: float | None = option(None, _HOURS, "--lead-in")
    """The time [hours] for which the first wind after a gap is assumed to have blown. By default it
    is the usual interval, up to 6 hours."""
    drop_spin_up: bool = option(False, SWITCH)
    """Leave out the spin-up: the reports whose waves still depend on the start from calm."""
    seed: Any = option(0, Kind(_seed, whole(0).wanted, "N"))
    """The random seed of the bootstrap intervals in the comparison with measured waves. The default
    is 0."""


@dataclass(frozen=True, kw_only=True)
class StormOptions(Options):
    """A typhoon in place of a table of wind."""

    storm: Any = option(None, as_given("FILE"))
    """Compute the wind from the typhoon track in this file."""
    name: str | None = option(None, text("NAME"), "--storm-name")
    """The name of the storm to take from a file of several."""
    model: str | None = option(None, choice(*TYPHOON_MODELS), "--storm-model")
    """The typhoon's pressure profile. The default is elliptic if the track gives a cross radius,
    and otherwise myers."""
    radius_km: float | None = option(None, number(*STORM_RADIUS_KM, "KM"), "--storm-radius")
    """The typhoon's scale radius [km], which is about the radius of maximum wind. By default it is
    read from the track."""
    ship: Any = option(None, as_given("FILE"), "--ship-track")
    """Compute the waves along the ship's track in this file of times and positions, instead of at a
    site."""
