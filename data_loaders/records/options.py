"""What a record's file does not say and the user can."""

import re

import pandas as pd

from data_loaders.errors import InputError
from data_loaders.options.kinds import several
from data_loaders.options.reading import ReadingOptions, TextOptions
from data_loaders.options.records import ROLES, RecordReading
from data_loaders.text.numbers import NUMBER
from data_loaders.text.units import Unit, unit_named
from data_loaders.text.zones import UTC, Zone, known_zone
from seastate.constants import FOOT

_DIMENSIONS = {"elevation": "length", "wind_speed": "speed", "time": "time"}
# What a record may be in, and a table of observations never is.
_MORE_UNITS = {
    (unit.dimension, spelling): unit
    for unit, spellings in (
        (Unit("in", "length", FOOT / 12), "in inch inches"),
        (Unit("ms", "time", 1e-3), "ms msec millis milliseconds"),
        (Unit("min", "time", 60), "min minutes"),
        (Unit("h", "time", 3600), "h hr hours"),
    )
    for spelling in spellings.split()
}


class RecordOptions:
    """The options of `load_records`, as the readers use them."""

    def __init__(self, given: RecordReading) -> None:
        self.rate, self.platform = given.rate, given.platform
        self.text = ReadingOptions(**TextOptions.among(vars(given)))
        self.columns = given.columns or {}
        self.units = {role: _unit(role, texts[-1]) for role, texts in (given.units or {}).items()}
        self.zone = known_zone(given.timezone) if given.timezone else None
        self.start = None if given.start is None else _start(given.start, self.zone or UTC)
        # Any text counts as missing already.
        codes = (str(code).rpartition("=")[2] for code in several(given.missing))
        self.missing = tuple(float(code) for code in codes if re.match(NUMBER, code.strip()))


def unit_of(role: str, text: str) -> Unit | None:
    """The unit that the text names, if it is one for an elevation, a wind speed or a time."""
    unit = _MORE_UNITS.get((_DIMENSIONS[role], text.lower())) or unit_named(text)
    return unit if unit and unit.dimension == _DIMENSIONS[role] else None


def any_unit(text: str) -> Unit | None:
    """The unit that the text names, for whichever role."""
    return next(filter(None, (unit_of(role, text) for role in ROLES)), None)


def _unit(role: str, text: str) -> Unit:
    if not (unit := unit_of(role, text)):
        raise InputError(f"{text!r} is no unit of {role}", f"Give one such as {ROLES[role]}.")
    return unit


def _start(start: object, zone: Zone) -> pd.Timestamp:
    time = pd.to_datetime(str(start), format="ISO8601", errors="coerce")
    if pd.notna(time) and not time.tz:
        time = time.tz_localize(zone.info, ambiguous=True, nonexistent="NaT")
    if pd.isna(time) or not 1800 < time.year < 2200:
        raise InputError(f"--start cannot be {start!r}", "Give a time such as 2020-01-31T12:00.")
    return time.tz_convert("UTC")
