"""The platforms of a dataset: their names, and the one nearest a point."""

from dataclasses import astuple
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.grids.coordinates import degrees, is_grid
from data_loaders.grids.values import attribute, floats, texts
from data_loaders.observations.formats.netcdf.records import Records, identifier
from data_loaders.observations.table import constant
from seastate.arrays import Floats
from seastate.geodesy import METRES_PER_DEGREE, local_offset, wrap_longitude

_REACH = 1.0  # degrees from the point asked for to the cell that stands for it
_VALUES_AT_ONCE = 5_000_000
_STATION_ATTRIBUTES = ("platform_name", "station_name", "station", "station_id", "mission")


def cell_name(lat: float, lon: float) -> str:
    return f"{abs(lat):g}{'S' if lat < 0 else 'N'} {abs(lon):g}{'W' if lon < 0 else 'E'}"


def cells(records: Records) -> tuple[Floats, Floats]:
    """The position of each fixed place."""
    variables = (records.take(str(name)) for name in (records.axes.lat, records.axes.lon))
    lat, lon = (records.rows(v, degrees(v).round(4), records.places) for v in variables)
    return lat, np.where(lon >= 180, (lon - 360).round(4), lon)


def platforms(records: Records, by_position: bool, file: str) -> pd.Categorical | str | None:
    """The platform of each row, or else the name of the only one, if the dataset has it."""
    dataset, (places, steps) = records.dataset, records.shape
    is_cdip = "waveTime" in records.steps
    if places == 1:
        if is_cdip and (
            number := attribute(dataset, "cdip_station_id") or attribute(dataset, "platform_id")
        ):
            return f"CDIP {number}"
        if code := attribute(dataset, "platform_code"):
            return code
    label = None if is_cdip else identifier(dataset, tuple(records.sizes))
    if label and label not in records.steps and not (is_grid(dataset, records.axes) and places > 1):
        codes, names = _labels(records, label)
        # Numbers that only count the stations would make one of the first in every file.
        if not set(names) <= {"", *map(str, range(len(names) + 1))}:
            return names[0] if len(names) == 1 else pd.Categorical.from_codes(codes, names)
        if len(names) > 1 and not records.is_fixed:
            return pd.Categorical.from_codes(codes, [f"{file} {name}" for name in names])
    if records.is_fixed and (by_position or places > 1):
        numbers, found = pd.factorize(np.array(list(map(cell_name, *cells(records)))))
        if places == 1:
            return str(found[0])
        return pd.Categorical.from_codes(np.repeat(numbers, steps), found)
    feature = attribute(dataset, "featureType").lower()
    if places > 1 and (feature or not records.axes.lat):
        names = [f"{file} {number}" for number in range(places)]
        return pd.Categorical.from_codes(np.repeat(np.arange(places), steps), names)
    if records.axes.lat and not records.is_fixed:
        scattered = _scattered(records, feature == "point")
        if scattered is not None:
            return scattered
    # On a station, the attribute platform holds its type, and on a track the satellite's name.
    moving = ("platform",) * (not records.is_fixed)
    stated = (attribute(dataset, name) for name in (*_STATION_ATTRIBUTES, *moving))
    return next((name for name in stated if name and name not in dataset.variables), None)


def _scattered(records: Records, are_points: bool) -> pd.Categorical | None:
    """Platforms for records that are no track, being in several places at once; else None."""
    variables = (records.take(str(name)) for name in astuple(records.axes))
    time, lat, lon = (records.rows(each, floats(each)) for each in variables)
    codes, found = pd.factorize(lat.round(4) + 1j * wrap_longitude(lon).round(4))
    if not are_points and len(pd.unique(time + 1j * codes)) <= 1.25 * len(pd.unique(time)):
        return None
    if 2 * len(found) > len(codes):  # a swath, or single reports
        return constant(None, len(codes))
    numbers, names = pd.factorize(np.array([cell_name(z.real, z.imag) for z in found], str))
    return pd.Categorical.from_codes(np.append(numbers, -1)[codes], names)


def _labels(records: Records, name: str) -> tuple[Any, list[str]]:
    variable, values = records.take(name), records.dataset[name].values
    if values.dtype == "S1" and values.ndim and records.dataset[name].dims[-1] not in records.sizes:
        values = np.ascontiguousarray(values).view(f"S{values.shape[-1]}")
    codes, found = pd.factorize(values.ravel(), use_na_sentinel=False)
    merged, names = pd.factorize(texts(found))
    return records.rows(variable, merged[codes].reshape(variable.shape)), list(map(str, names))


def nearest(records: Records, name: str, point: tuple[float, float]) -> tuple[Records, str]:
    """The nearest place where a variable has values, and a note: the very nearest may be land."""
    lat, lon = cells(records)
    distance = np.hypot(*local_offset(*point, lat, lon))
    near = np.flatnonzero(distance <= _REACH)
    near = near[np.argsort(distance[near], kind="stable")]
    shape = [records.sizes[dim] for dim in records.places]
    for ring in filter(len, np.split(near, [1, 16, 256])):
        indices = dict(
            zip(records.places, np.unravel_index(ring, shape) if shape else (), strict=True)
        )
        filled = _have_values(records, name, indices)
        if filled.any():
            first = int(filled.argmax())
            place, km = ring[first], distance[ring[first]] * METRES_PER_DEGREE / 1000
            return (
                records.select({dim: [index[first]] for dim, index in indices.items()}),
                f"The nearest cell with values is {cell_name(lat[place], lon[place])}, "
                f"{km:.0f} km off.",
            )
    raise InputError(
        f"no cell within {_REACH:g}° of {cell_name(*point)} has values",
        f"Give --point at sea, between {cell_name(np.nanmin(lat), np.nanmin(lon))} and "
        f"{cell_name(np.nanmax(lat), np.nanmax(lon))}.",
    )


def _have_values(records: Records, name: str, indices: dict[str, Any]) -> Any:
    """For each of some places. The box around them is read a stretch of time at once."""
    sides = {dim: np.unique(index, return_inverse=True) for dim, index in indices.items()}
    box = records.select({dim: side[0] for dim, side in sides.items()})
    filled = np.zeros(box.shape[0], bool)
    length = max(1, _VALUES_AT_ONCE // box.shape[0])
    for start in range(0, box.sizes[box.steps[0]] if box.steps else 1, length):
        part = box.select(dict.fromkeys(box.steps[:1], slice(start, start + length)))
        for level in part.levels(name):
            variable = part.take(name, level)
            filled |= np.isfinite(part.rows(variable, floats(variable))).reshape(part.shape).any(1)
        if filled.all():
            break
    filled = filled.reshape([box.sizes[dim] for dim in box.places])
    return np.atleast_1d(filled[tuple(side[1] for side in sides.values())])
