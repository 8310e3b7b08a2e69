"""Values, times and units of netCDF variables, which xarray has already unpacked."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.files.source import Source
from data_loaders.text.times import Times
from seastate.arrays import Floats

_UNITS = {
    "height": r"m|met(er|re)s?",
    "period": r"s|sec(ond)?s?",
    "speed": r"(m|met(er|re)s?) ?(/ ?s(econd)?|\.? ?s(\*\*|\^)?-1|per second)",
    "direction": r"deg.*",
}
_SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86_400}
_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")


def first_of(dataset: Any, names: Iterable[str]) -> str | None:
    return next((name for name in names if name in dataset.variables), None)


def present(dataset: Any, columns: Mapping[str, Iterable[str]]) -> dict[str, str]:
    """For each of our columns, the first of its variables that the file has."""
    return {ours: name for ours, names in columns.items() if (name := first_of(dataset, names))}


def floats(variable: Any) -> Floats:
    """Values without the digits that single precision or packing made up."""
    values = np.asarray(variable, float)
    # Where no fill value is declared, unwritten cells hold netCDF's own, 1e37.
    return np.where(np.abs(values) < 1e30, values, np.nan).round(5)


def checked_unit(variable: Any, ours: str, source: Source) -> str:
    """The unit as the file states it, which must be SI."""
    unit = str(variable.attrs.get("units", "")).strip()
    if unit and not re.fullmatch(_UNITS[ours.rpartition("_")[2]], unit, re.I):
        raise source.error(
            f"{variable.name} is in {unit!r}, which this layout does not use",
            f"Save it as CSV, and add --unit {ours}=UNIT.",
        )
    return unit


def times(variable: Any, source: Source) -> Times:
    """UTC, rounded to the second."""
    unit = str(variable.attrs.get("units", ""))
    match = re.fullmatch(r"\s*(second|minute|hour|day)s? since (.+)", unit, re.I)
    calendar = str(variable.attrs.get("calendar", "standard")).lower()
    origin = pd.to_datetime(match[2], utc=True, errors="coerce") if match else pd.NaT
    if not match or pd.isna(origin) or origin.year < 1583 or calendar not in _CALENDARS:
        raise source.error(
            f"the times are in {unit!r} of the {calendar} calendar, which cannot be made UTC",
            "Decode them with xarray, and give load the result of to_dataframe().",
        )
    seconds = np.rint(np.atleast_1d(np.asarray(variable, float)) * _SECONDS[match[1].lower()])
    valid = np.abs(seconds) < 2e10
    offsets = np.where(valid, seconds, 0).astype("m8[s]")
    start = origin.tz_localize(None).as_unit("us").to_datetime64()
    return np.where(valid, start + offsets, np.datetime64("NaT"))
