"""When and where a variable's values are, and whether a model made them."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.grids.names import ECMWF
from data_loaders.grids.values import attribute, floats
from data_loaders.text.times import Times
from seastate.arrays import Floats

_SECONDS = {
    name + plural: seconds
    for names, seconds in {
        "nanosecond ns": 1e-9,
        "microsecond us": 1e-6,
        "millisecond msec ms": 1e-3,
        "second sec s": 1,
        "minute min": 60,
        "hour hr h": 3600,
        "day d": 86_400,
    }.items()
    for name in names.split()
    for plural in ("s", "")
}
_CALENDARS = ("standard", "gregorian", "proleptic_gregorian")
# In the order of preference.
_NAMES = {
    "time": ("valid_time", "time", "wavetime"),
    "latitude": ("latitude", "lat", "metadeploylatitude", "metastationlatitude"),
    "longitude": ("longitude", "lon", "metadeploylongitude", "metastationlongitude"),
}
_UNITS = {
    "time": r"\w+ since .*",
    "latitude": r"degrees?[_ ]?n(orth)?",
    "longitude": r"degrees?[_ ]?(e|east|west)",
}
_STATION_ATTRIBUTES = ("platform_code", "cdip_station_id", "station", "station_id", "wmo_id")
_MODEL = re.compile(
    r"hindcast|re-?analysis|forecast|wavewatch|ww3|wam\d*\b|\bswan (model|\d)|\bera-?(5|interim)"
    r"|\bnora\d|(wave|numerical|spectral) model|model (output|data|run)|\bgrib",
    re.I,
)
_OBSERVED = re.compile(r"observ|in.?situ|altimet|satellite|scatterom|buoy|mooring|measure", re.I)


@dataclass(frozen=True)
class Axes:
    """The names of the variables that give a time, latitude and longitude to another."""

    time: str
    lat: str | None
    lon: str | None


def axes_of(dataset: Any, name: str) -> Axes | None:
    """The coordinates of a variable, of any shape; None if it has no time."""
    time, lat, lon = (_coordinate(dataset, dataset[name], kind) for kind in _NAMES)
    if time is None:
        return None
    return Axes(time, lat, lon) if lat and lon else Axes(time, None, None)


def _coordinate(dataset: Any, variable: Any, kind: str) -> str | None:
    listed = f"{variable.encoding.get('coordinates')} {attribute(variable, 'coordinates')}".split()
    ranks = {}
    for name, each in dataset.variables.items():
        standard_name, known = attribute(each, "standard_name"), _NAMES[kind]
        is_named = name.lower() in known and not standard_name.startswith(("grid_", "projection"))
        has_unit = re.fullmatch(_UNITS[kind], attribute(each, "units"), re.I) or (
            kind == "time" and each.dtype.kind == "M"
        )
        fits = all(dim in variable.dims or each.sizes[dim] == 1 for dim in each.dims)
        if fits and (standard_name == kind or is_named or has_unit):
            ranks[name] = (
                standard_name == "forecast_reference_time",
                not (standard_name == kind or is_named or name in variable.dims),
                -sum(dim in variable.dims for dim in each.dims),
                name not in listed,
                known.index(name.lower()) if is_named else len(known),
            )
    return min(ranks, key=ranks.__getitem__, default=None)


def is_grid(dataset: Any, axes: Axes) -> bool:
    """Whether fixed positions span two dimensions, on a regular or a curved grid."""
    if not axes.lat:
        return False
    dims = {*dataset[axes.lat].dims, *dataset[axes.lon].dims}
    return len(dims) == 2 and dims.isdisjoint(dataset[axes.time].dims)


def is_hindcast(dataset: Any, name: str, axes: Axes) -> bool:
    """Whether a model made a variable: by what the dataset says, else by its layout."""
    is_one_place = not axes.lat or dataset[axes.lat].size == dataset[axes.lon].size == 1
    if attribute(dataset, "platform_code", "cdip_station_id"):
        return False
    words = attribute(dataset, "title", "source", "product_name")
    marks = " ".join([*dataset.attrs, *dataset[name].attrs])
    if _MODEL.search(words) or re.search("WAVEWATCH|GRIB_", marks):
        return True
    if _OBSERVED.search(words) or (is_one_place and attribute(dataset, *_STATION_ATTRIBUTES)):
        return False
    is_fixed = axes.lat and set(dataset[axes.lat].dims).isdisjoint(dataset[axes.time].dims)
    is_cut_out = name in ECMWF and is_fixed and "featureType" not in dataset.attrs
    from_grib = "grib_to_netcdf" in attribute(dataset, "history")
    return bool(is_cut_out or from_grib or is_grid(dataset, axes))


def degrees(variable: Any, *, exact: bool = False) -> Floats:
    """A latitude or longitude in degrees north or east, rounded to a metre unless ``exact``."""
    unit = attribute(variable, "units").lower()
    if unit.startswith("rad"):
        return np.asarray(np.degrees(np.asarray(variable, float)).round(5))
    values = np.asarray(variable, float) if exact else floats(variable)
    return -values if unit.endswith(("west", "south")) else values


def times(variable: Any) -> Times:
    """UTC. Counts of minutes, hours or days are rounded to the second, finer ones to 1 ms."""
    if variable.dtype.kind == "M":
        return np.asarray(variable).astype("M8[us]")
    unit, dates = attribute(variable, "units"), np.asarray(variable)
    decoded = getattr(next(dates.flat, None), "calendar", "")  # as cftime's dates
    if decoded in _CALENDARS:
        return np.asarray(dates.astype(str).astype("M8[us]"))
    calendar = decoded or attribute(variable, "calendar").lower() or "standard"
    if calendar not in _CALENDARS:
        raise InputError(
            f"the times are of the {calendar} calendar, which cannot be made UTC",
            "Save it again from xarray, after convert_calendar('standard', align_on='date').",
        )
    match = re.fullmatch(r"(\w+) +since +(\d.*)", unit, re.I)
    step = _SECONDS.get(match[1].lower()) if match and variable.dtype.kind in "fiu" else None
    origin = _seconds_from_1970(match[2], calendar) if match else None
    if step is None or origin is None:
        raise InputError(
            f"the times are in {unit!r}, which cannot be made UTC",
            "Give the time variable units such as 'hours since 1970-01-01'.",
        )
    seconds = np.round(np.asarray(variable, float) * step, 0 if step > 1 else 3) + origin
    valid = np.abs(seconds) < 2e10
    milliseconds = np.rint(np.where(valid, seconds, 0) * 1000).astype(np.int64).astype("M8[ms]")
    return np.where(valid, milliseconds.astype("M8[us]"), np.datetime64("NaT", "us"))


def _seconds_from_1970(origin: str, calendar: str) -> float | None:
    year = re.match(r"(\d{1,4})-", origin)
    try:
        if year and int(year[1]) < 1700:  # it may be a date of the Julian calendar
            import cftime

            epoch = cftime.datetime(1970, 1, 1, calendar=calendar)
            return -float(cftime.date2num(epoch, f"seconds since {origin}", calendar))
        # The parser would read UTC+1 as an hour behind UTC.
        return float(pd.Timestamp(re.sub(r"(UTC|GMT) ?(?=[+-])", "", origin)).timestamp())
    except ValueError:
        return None
