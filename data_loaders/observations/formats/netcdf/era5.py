"""Grids of the ERA5 reanalysis: each cell is a platform."""

from typing import Any

import numpy as np
import pandas as pd

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf.variables import (
    checked_unit,
    first_of,
    floats,
    present,
    times,
)
from data_loaders.options import ReadingOptions
from seastate.arrays import Floats
from seastate.geodesy import METRES_PER_DEGREE, local_offset

MOST_ROWS = 20_000_000
_PERIODS = {"mp2": "tz", "mp1": "tm01", "mwp": "tm10", "pp1d": "tp"}
_COLUMNS = {"wave_height": ("swh",), "wave_period": _PERIODS, "wave_direction": ("mwd",)}
_GRID = ("latitude", "longitude")
_REACH = 1.0  # degrees from the point asked for to the cell that stands for it


def fits(dataset: Any) -> bool:
    names = set(dataset.variables)
    has_values = "swh" in names or {"u10", "v10"} <= names
    return has_values and set(_GRID) <= names and bool(names & {"time", "valid_time"})


def read(dataset: Any, source: Source, options: ReadingOptions) -> Batch:
    clock = dataset[first_of(dataset, ("valid_time", "time"))]
    if clock.ndim > 1 or any(dataset[name].ndim > 1 for name in _GRID):
        raise source.error("this is a forecast or a curved grid", "Fetch the hourly reanalysis.")
    time = times(clock, source)
    for name in _GRID:
        dataset = dataset if dataset[name].ndim else dataset.expand_dims(name)
    dataset = dataset if clock.ndim else dataset.expand_dims(clock.name)
    axes = (*_GRID, *(clock.dims or [clock.name]))
    notes = ["The layout is that of ERA5, a model; line numbers count its time steps."]
    if options.point:
        dataset, note = _nearest_cell(dataset, axes, options.point, source)
        notes.append(note)
    lat, lon = (grid.ravel() for grid in _cells(dataset))
    if len(lat) * len(time) > MOST_ROWS:
        raise source.error(
            f"{len(lat):,} cells at {len(time):,} times are over the limit of {MOST_ROWS:,} rows",
            "Choose a cell with --point LAT,LON, or fetch a smaller area.",
        )
    if len(lat) > 1:
        notes.append(
            "Each grid cell is a platform, and neighbouring cells are far from independent. "
            "To read one, add --point LAT,LON."
        )
    found = present(dataset, _COLUMNS)
    values = {ours: _series(dataset[name], axes, source) for ours, name in found.items()}
    units = {ours: checked_unit(dataset[name], ours, source) for ours, name in found.items()}
    if {"u10", "v10"} <= set(dataset.variables):
        east, north = (_series(dataset[name], axes, source) for name in ("u10", "v10"))
        values["wind_speed"] = np.hypot(east, north).round(5)
        values["wind_direction"] = (180 + np.degrees(np.arctan2(east, north))).round(3)
        found["wind_speed"] = "u10 and v10"
        units["wind_speed"] = checked_unit(dataset["u10"], "wind_speed", source)
    codes, names = pd.factorize(np.array(list(map(_name, lat, lon))))
    batch = Batch(
        {
            "platform": pd.Categorical.from_codes(np.repeat(codes, len(time)), names),
            "time": np.tile(time, len(lat)),
            "lat": np.repeat(lat, len(time)),
            "lon": np.repeat(lon, len(time)),
            **{ours: series.ravel() for ours, series in values.items()},
        },
        np.tile(np.arange(len(time)) + 1, len(lat)),
        units=units,
        headings=found,
        period_kind=_PERIODS.get(found.get("wave_period", "")),
        origin="hindcast",
        notes=notes,
    )
    if options.platform and len(lat) == 1:
        del batch.rows["platform"]
    empty = np.logical_and.reduce([np.isnan(series).all(axis=1) for series in values.values()])
    batch.drop_rows(np.repeat(empty, len(time)), "cell without values (land or ice)")
    return batch


def _cells(dataset: Any) -> tuple[Floats, Floats]:
    lat, lon = (floats(dataset[name]).round(4) for name in _GRID)
    lats, lons = np.meshgrid(lat, np.where(lon >= 180, (lon - 360).round(4), lon), indexing="ij")
    return lats, lons


def _name(lat: float, lon: float) -> str:
    return f"{abs(lat):g}{'S' if lat < 0 else 'N'} {abs(lon):g}{'W' if lon < 0 else 'E'}"


def _series(variable: Any, axes: tuple[str, ...], source: Source) -> Floats:
    """A row for each cell."""
    extra = [name for name in variable.dims if name not in axes and variable.sizes[name] > 1]
    if extra not in ([], ["expver"]) or not set(axes) <= set(variable.dims):
        raise source.error(
            f"{variable.name} runs over {', '.join(variable.dims)}",
            "Fetch the reanalysis on single levels, with one value for each cell and time.",
        )
    values = floats(variable.transpose(*axes, ...))
    cells, steps = values.shape[0] * values.shape[1], values.shape[2]
    # Final and preliminary data stand side by side as two versions; each time has one of them.
    versions = values.reshape(cells, steps, int(np.prod(values.shape[3:])))
    return np.asarray(np.fmax.reduce(versions, axis=2))


def _nearest_cell(
    dataset: Any, axes: tuple[str, ...], point: tuple[float, float], source: Source
) -> tuple[Any, str]:
    """The nearest cell that has values: the very nearest may be land."""
    lat, lon = _cells(dataset)
    distance = np.hypot(*local_offset(*point, lat, lon))
    leading = first_of(dataset, ("swh", "u10"))
    for place in np.argsort(distance, axis=None)[: np.count_nonzero(distance <= _REACH)]:
        row, column = divmod(int(place), distance.shape[1])
        cell = dataset.isel(latitude=[row], longitude=[column])
        if np.isfinite(_series(cell[leading], axes, source)).any():
            name = _name(lat[row, column], lon[row, column])
            km = distance[row, column] * METRES_PER_DEGREE / 1000
            return cell, f"The nearest cell with values is {name}, {km:.0f} km off."
    raise source.error(
        f"no cell within {_REACH:g}° of {_name(*point)} has values",
        f"Give --point at sea, between {_name(lat.min(), lon.min())} and "
        f"{_name(lat.max(), lon.max())}.",
    )
