"""The choices behind waves from wind."""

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
    "spm1984": "the shallow-water law of the Shore Protection Manual (1984)",
    "spm1977": "the shallow-water law of the Shore Protection Manual (1977)",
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
    )
    """One fetch [km] for all directions, or inf. With a shoreline, that of the open sea."""
    fetch_table: Any = option(None, as_given("FILE"))
    """A table of fetch by wind direction."""
    shoreline: Any = option(None, as_given("FILE"))
    """GeoJSON or a table of points, for Saville's effective fetch."""
    site: Any = option(None, as_given("LAT,LON", list))
    """The site [degrees] for a storm or a shoreline; X,Y if the shoreline is in metres."""
    method: str | None = option(None, choice(*METHODS))
    """The growth model: wilson, or with a depth spm1984, unless given."""
    depth: float | None = option(None, number(0, 1e9, "METRES", above=True))
    """The water's depth [m], if it is not deep."""
    start: Any = option(None, Kind(_moment, _WHEN, "WHEN"), "--from")
    """The first year, month, day or time (UTC)."""
    end: Any = option(None, Kind(lambda when: _moment(when, is_end=True), _WHEN, "WHEN"), "--to")
    """The last year, month, day or time (UTC)."""
    max_gap_hours: float | None = option(None, _HOURS, "--max-gap")
    """A longer break in the wind [h] restarts the growth. By default it is 1.5 times the usual
    interval, within 3 to 36 h."""
    lead_in_hours: float | None = option(None, _HOURS, "--lead-in")
    """How long [h] the first wind after a gap has blown: the usual interval, up to 6 h, unless
    given."""
    drop_spin_up: bool = option(False, SWITCH)
    """Leave out the reports whose waves still depend on a start from calm."""
    seed: Any = option(0, Kind(_seed, whole(0).wanted, "N"))
    """The seed of the comparison's intervals."""


@dataclass(frozen=True, kw_only=True)
class StormOptions(Options):
    """A typhoon in place of a table of wind."""

    storm: Any = option(None, as_given("FILE"))
    """The typhoon's track."""
    name: str | None = option(None, text("NAME"), "--storm-name")
    """Which storm to take from a file of several."""
    model: str | None = option(None, choice(*TYPHOON_MODELS), "--storm-model")
    """Its pressure profile: elliptic if the track gives a cross radius, or else myers."""
    radius_km: float | None = option(None, number(*STORM_RADIUS_KM, "KM"), "--storm-radius")
    """Its scale radius [km], if not the track's."""
    ship: Any = option(None, as_given("FILE"), "--ship-track")
    """A ship's times and positions, in place of a site."""
