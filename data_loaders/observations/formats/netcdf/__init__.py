"""Any netCDF file with waves or wind: series, tracks and grids. `data_loaders.grids` says what
its variables mean."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

import numpy as np

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.grids.coordinates import degrees, is_grid, is_hindcast, times
from data_loaders.grids.names import resembles
from data_loaders.grids.opening import is_netcdf, open_dataset
from data_loaders.grids.quantities import Quantity, quantities_of
from data_loaders.grids.values import attribute, texts
from data_loaders.observations.batch import DRY_CELL, Batch
from data_loaders.observations.formats.netcdf.measurements import Measurements
from data_loaders.observations.formats.netcdf.places import cells, nearest, platforms
from data_loaders.observations.formats.netcdf.records import Records, aligned
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.observations.table import MEASURED
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption, first_few

MOST_ROWS = 20_000_000
_LEADING = ("wave_height", "sea_height", "swell_height", "wind_speed")

recognise = is_netcdf


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    with open_dataset(source) as opened:
        dataset = aligned(opened)
        quantities = quantities_of(dataset, options.columns, options.units)
        batches, used = [], set()
        for records, leading, own in _layouts(dataset, quantities):
            batch, names = _batch(records, leading, own, source, options)
            batches.append(batch)
            used |= names
        filled = {column for batch in batches for column in batch.rows}
        unread = _unread(dataset, quantities, used)
        if filled.isdisjoint(_LEADING) and (not batches or any(len(b.rows) for b in batches)):
            raise _nothing_read(dataset, unread, source)
        batches[0].notes += _notes_on(unread, filled, dataset, options)
    yield from batches


def _layouts(
    dataset: Any, quantities: list[Quantity]
) -> Iterator[tuple[Records, str, list[Quantity]]]:
    """Each set of rows, its leading variable and its quantities: wind may have times of its own."""
    errors, found = [], False
    for column in _LEADING:
        for leading in [each for each in quantities if each.column == column]:
            try:
                records = Records.of(dataset, leading.name)
            except InputError as error:
                errors.append(error)
                continue
            own = [each for each in quantities if records.holds(each.name)]
            # A record of waves gives no second batch for their parts.
            done = {each.column for each in own} | (
                set(_LEADING[:3]) if column in _LEADING[:3] else set()
            )
            quantities, found = [q for q in quantities if q.column not in done], True
            yield records, leading.name, own
            break
    if errors and not found:
        raise errors[0]


def _batch(
    records: Records,
    leading: str,
    quantities: list[Quantity],
    source: Source,
    options: ReadingOptions,
) -> tuple[Batch, set[str]]:
    """The rows, and the variables that went into them."""
    hindcast = is_hindcast(records.dataset, leading, records.axes)
    gridded = records.is_fixed and (
        hindcast or (is_grid(records.dataset, records.axes) and records.shape[0] > 1)
    )
    content = "a model's output" if hindcast else "observations"
    notes = [f"The file is read as {content}; line numbers count its records."]
    several = records.shape[0] > 1
    if options.point and records.is_fixed and (gridded or several):
        records, note = nearest(records, leading, options.point)
        notes.append(note)
    elif options.point:
        notes.append(
            (Assumption if several else str)("The file is no grid, so --point was not applied.")
        )
    elif gridded and several:
        notes.append(
            "Each grid cell is a platform, and neighbouring cells are far from independent. "
            "To read one, add --point LAT,LON."
        )
    places, steps = records.shape
    if places * steps > MOST_ROWS:
        raise InputError(
            f"{places:,} places at {steps:,} times are over the limit of {MOST_ROWS:,} rows",
            "Choose a cell with --point LAT,LON, or fetch a smaller area."
            if records.is_fixed and places > 1
            else "Split the file by time.",
        )
    batch = Batch(
        _coordinates(records, gridded),
        np.tile(np.arange(steps) + 1, places),
        origin="hindcast" if hindcast else None,
        platform_type="buoy" if "waveTime" in records.steps and not hindcast else None,
        notes=notes,
    )
    if not places * steps:
        return batch, set()
    names = platforms(records, gridded or several, PurePath(source.filename).stem)
    if names is None or isinstance(names, str):
        batch.station = names
    else:
        batch.rows["platform"] = names
    measurements = Measurements(records, batch, options)
    measurements.read(quantities)
    batch.flag(None, measurements.distrusted(records.axes.time), "time flagged by the source")
    for name in filter(None, (records.axes.lat, records.axes.lon)):
        batch.flag(("lat", "lon"), measurements.distrusted(name), FLAGGED)
    empty = batch.rows.filter(MEASURED).isna().to_numpy().all(axis=1)
    if gridded:
        dry = np.repeat(empty.reshape(places, steps).all(axis=1), steps)
        batch.drop_rows(dry, DRY_CELL)
    if places > 1:
        batch.drop_rows(empty & batch.rows["time"].isna(), "padding of a shorter series")
    return batch, measurements.used


def _coordinates(records: Records, gridded: bool) -> dict[str, Any]:
    axes, clock = records.axes, records.take(records.axes.time)
    rows = {"time": records.rows(clock, times(clock))}
    if gridded:
        rows["lat"], rows["lon"] = (np.repeat(each, records.shape[1]) for each in cells(records))
    elif axes.lat and axes.lon:
        for column, variable in (("lat", records.take(axes.lat)), ("lon", records.take(axes.lon))):
            rows[column] = records.rows(variable, degrees(variable))
    version = records.dataset.variables.get("expver")
    if version is not None and set(version.dims) <= set(records.steps):
        # For the rule on duplicates, as a later download holds the final values.
        preliminary = np.isin(texts(version), ("5", "0005"))
        if preliminary.any():
            rows["preliminary"] = records.rows(version, preliminary.astype(float))
    return rows


def _unread(dataset: Any, quantities: list[Quantity], used: set[str]) -> dict[str, str]:
    """The variables that look like waves or wind and were not read, and the column of each."""
    known = {each.name: each.meaning.column for each in quantities}
    looks = {
        name: known.get(name)
        or resembles(f"{name} {attribute(each, 'standard_name', 'long_name')}")
        for name, each in dataset.data_vars.items()
        if name not in used and each.ndim and each.dtype.kind in "fiu"
        if "since" not in attribute(each, "units") and not name.endswith(("_QC", "Bounds"))
    }
    return {name: column for name, column in looks.items() if column}


def _notes_on(
    unread: dict[str, str], filled: set[str], dataset: Any, options: ReadingOptions
) -> Iterator[str]:
    settled = {*filled, "other", *(c for c, n in options.columns.items() if n.lower() == "none")}
    if "wind_speed" in settled:
        settled |= {"wind_u", "wind_v"}
    if missed := [name for name, column in unread.items() if column not in settled]:
        advice = _advice({name: unread[name] for name in missed})
        yield Assumption(
            f"Not read, though like waves or wind: {first_few(missed, 20)}. {advice}".strip()
        )
    if others := [name for name in unread if name not in missed]:
        yield f"Other variables of waves or wind were not read: {first_few(others, 20)}."
    for column, name in options.columns.items():
        if column not in MEASURED or (name not in dataset.variables and name.lower() != "none"):
            yield Assumption(f"--column {column}={name} does not apply to this netCDF file.")


def _nothing_read(dataset: Any, unread: dict[str, str], source: Source) -> InputError:
    held = first_few([*unread, *(name for name in dataset.variables if name not in unread)], 20)
    return NotObservations(
        "the netCDF file has no values of a wave height or surface wind under a known name "
        f"(it holds {held or 'no variables outside groups'})",
        _advice({name: column for name, column in unread.items() if column in _LEADING})
        or "Fetch the significant wave height, the wind speed, or both components of the wind "
        "at 10 m. If it has another name here, name it with --column.",
        source.name,
    )


def _advice(unread: dict[str, str]) -> str:
    for name, column in unread.items():
        if column in MEASURED:
            what = "significant " * column.endswith("height") + column.replace("_", " ")
            return f"If {name} is the {what} of each record, add --column {column}={name}."
    return ""
