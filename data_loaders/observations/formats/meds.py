"""Wave buoy CSV of the Marine Environmental Data Section, Fisheries and Oceans Canada."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.options import ReadingOptions
from data_loaders.text.units import si_units

HEADER = KnownHeader("Q FLAG", "STN ID", "DATE")
# Our name, and the headings in order of preference.
_COLUMNS = {
    "wave_height": ("VCAR", "VWH$"),
    "wave_period": ("VTPK", "VTP$"),
    "wind_speed": ("WSPD",),
    "wind_direction": ("WDIR",),
}
_DOUBTFUL, _WRONG, _OFF_POSITION = 3, 4, 7


@HEADER.each_section
def read(cells: PublishedRows, options: ReadingOptions) -> Batch:
    headings = cells.headings(_COLUMNS)
    batch = Batch(
        {
            "platform": cells.text("STN ID"),
            "time": cells.times("DATE", options, "mdy"),
            "lat": cells.numbers("LATITUDE", "lat"),
            # Positive west as published, but people mend the sign; no mooring lies east.
            "lon": 0.0 - np.abs(cells.numbers("LONGITUDE", "lon")),
            **{ours: cells.numbers(heading, ours) for ours, heading in headings.items()},
        },
        cells.lines,
        units={"lon": "degrees west", **si_units(headings)},
        headings=headings,
        period_kind="tp",
        platform_type="buoy",
    )
    if cells.names.count("WSPD") > 1:
        batch.notes.append("The wind is that of the first anemometer, at its own height.")
    positions = batch.rows.groupby("platform", observed=True)[["lat", "lon"]]
    spread = (positions.max() - positions.min()).max(axis=1)
    for station in spread.index[spread > 1]:
        batch.notes.append(f"Station {station} covers moorings more than a degree apart.")
    flag = cells.numbers("Q FLAG", "flag")
    distrusted = np.isin(flag, (_DOUBTFUL, _WRONG, _OFF_POSITION))
    batch.flag(("wave_height", "wave_period"), distrusted, FLAGGED)
    batch.flag(("lat", "lon"), flag == _OFF_POSITION, FLAGGED)
    return batch
