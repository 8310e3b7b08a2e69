"""Time series of the Copernicus Marine in-situ service."""

from typing import Any

import numpy as np

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf.variables import checked_unit, first_of, floats, times
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.options import ReadingOptions
from seastate.arrays import Booleans, Floats

_PERIODS = {"VTZA": "tz", "VTM02": "tz", "VTM10": "tm10", "VTPK": "tp", "VGTA": None}
_COLUMNS = {
    "wave_height": ("VHM0", "VAVH", "VGHS"),
    "wave_period": _PERIODS,
    "wave_direction": ("VMDR", "VPED", "VDIR"),
    "wind_speed": ("WSPD",),
    "wind_direction": ("WDIR",),
}
_BAD = (3, 4)


def fits(dataset: Any) -> bool:
    measured = first_of(dataset, (*_COLUMNS["wave_height"], "WSPD"))
    return "TIME" in dataset.variables and bool(measured) and "TIME" in dataset[measured].dims


def read(dataset: Any, source: Source, options: ReadingOptions) -> Batch:
    time = times(dataset["TIME"], source)
    count = len(time)
    batch = Batch(
        {"time": time},
        np.arange(count) + 1,
        station=str(dataset.attrs.get("platform_code", "")).strip() or None,
        notes=["The layout is that of Copernicus in situ; line numbers count its records."],
    )

    def by_level(name: str) -> Floats:
        variable = dataset[name]
        values = floats(variable.transpose("TIME", ...) if "TIME" in variable.dims else variable)
        if "TIME" in variable.dims or values.size == count:
            return values.reshape(count, values.size // max(count, 1))
        return np.broadcast_to(values.ravel(), (count, values.size))

    def is_bad(name: str, level: int = 0) -> Booleans:
        if name not in dataset.variables:
            return np.zeros(count, bool)
        return np.isin(by_level(name)[:, level], _BAD)

    if not count:
        return batch
    for ours, name in (("lat", "LATITUDE"), ("lon", "LONGITUDE")):
        if name in dataset.variables and dataset[name].size in (1, count):
            batch.rows[ours] = by_level(name)[:, 0]
    for ours, names in _COLUMNS.items():
        # Each quantity fills one depth index, and a station may change its name for it.
        filled = {
            (name, level): int(number)
            for name in names
            if name in dataset.variables
            for level, number in enumerate(np.isfinite(by_level(name)).sum(axis=0))
        }
        if not any(filled.values()):
            continue
        name, level = next(key for key in filled if filled[key] >= 0.9 * max(filled.values()))
        batch.rows[ours] = by_level(name)[:, level]
        batch.headings[ours], batch.units[ours] = name, checked_unit(dataset[name], ours, source)
        batch.flag(ours, is_bad(f"{name}_QC", level), FLAGGED)
        if ours == "wind_speed" and "DEPH" in dataset.variables:
            depths = by_level("DEPH")
            above = -depths[:, min(level, depths.shape[1] - 1)]
            if (above > 0).any():
                height = np.median(above[above > 0])
                batch.notes.append(f"The file gives the wind at {height:g} m above the sea.")
    batch.period_kind = _PERIODS.get(batch.headings.get("wave_period", ""))
    batch.flag(None, is_bad("TIME_QC"), "time flagged by the source")
    batch.flag(("lat", "lon"), is_bad("POSITION_QC"), FLAGGED)
    return batch
