"""Wave buoys of the Coastal Data Information Program."""

from typing import Any

import numpy as np

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf.variables import checked_unit, floats, present, times
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.options import ReadingOptions

_PERIODS = {"waveTz": "tz", "waveTa": "tm01", "waveTp": "tp"}
_COLUMNS = {"wave_height": ("waveHs",), "wave_period": _PERIODS, "wave_direction": ("waveDp",)}
_POSITION = {"lat": "metaDeployLatitude", "lon": "metaDeployLongitude"}
_QUESTIONABLE, _BAD, _MISSING = 3, 4, 9


def fits(dataset: Any) -> bool:
    return "waveHs" in dataset.variables and dataset["waveHs"].dims == ("waveTime",)


def read(dataset: Any, source: Source, options: ReadingOptions) -> Batch:
    time = times(dataset["waveTime"], source)
    found = present(dataset, _COLUMNS)
    station = dataset.attrs.get("cdip_station_id") or dataset.attrs.get("platform_id")
    batch = Batch(
        {"time": time, **{ours: floats(dataset[name]) for ours, name in found.items()}},
        np.arange(len(time)) + 1,
        units={ours: checked_unit(dataset[name], ours, source) for ours, name in found.items()},
        headings=found,
        station=f"CDIP {station}" if station else None,
        period_kind=_PERIODS.get(found.get("wave_period", "")),
        platform_type="buoy",
        notes=["The layout is that of CDIP; line numbers count its records."],
    )
    for ours, name in _POSITION.items():
        if name in dataset.variables and dataset[name].size == 1:
            batch.rows[ours] = floats(dataset[name]).item()
    if "waveFlagPrimary" in dataset.variables:
        distrusted = np.isin(dataset["waveFlagPrimary"], (_QUESTIONABLE, _BAD, _MISSING))
        batch.flag(list(found), distrusted, FLAGGED)
    return batch
