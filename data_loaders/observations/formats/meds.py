"""Wave buoy CSV of the Marine Environmental Data Section, Fisheries and Oceans Canada."""

from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows, find
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.options import ReadingOptions

HEADER = KnownHeader("Q FLAG", "STN ID", "DATE")
# Our name: the headings in order of preference, and the unit.
_COLUMNS = {
    "wave_height": (("VCAR", "VWH$"), "m"),
    "wave_period": (("VTPK", "VTP$"), "s"),
    "wind_speed": (("WSPD",), "m/s"),
    "wind_direction": (("WDIR",), "degrees"),
}
_DOUBTFUL, _WRONG, _OFF_POSITION = 3, 4, 7


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    for names, cells in HEADER.sections(source):
        yield _batch(names, cells, options)


def _batch(names: list[str], cells: PublishedRows, options: ReadingOptions) -> Batch:
    found = {ours: find(names, *theirs) for ours, (theirs, _) in _COLUMNS.items()}
    present = {ours: index for ours, index in found.items() if index is not None}
    batch = Batch(
        {
            "platform": cells.text(names.index("STN ID")),
            "time": cells.times(names.index("DATE"), options, "mdy"),
            "lat": cells.numbers(find(names, "LATITUDE"), "lat"),
            # Positive west as published, but people mend the sign; no mooring lies east.
            "lon": 0.0 - np.abs(cells.numbers(find(names, "LONGITUDE"), "lon")),
            **{ours: cells.numbers(index, ours) for ours, index in present.items()},
        },
        cells.lines,
        units={"lon": "degrees west", **{ours: _COLUMNS[ours][1] for ours in present}},
        headings={ours: names[index] for ours, index in present.items()},
        period_kind="tp",
        platform_type="buoy",
    )
    if names.count("WSPD") > 1:
        batch.notes.append("The wind is that of the first anemometer, at its own height.")
    positions = batch.rows.groupby("platform", observed=True)[["lat", "lon"]]
    spread = (positions.max() - positions.min()).max(axis=1)
    for station in spread.index[spread > 1]:
        batch.notes.append(f"Station {station} covers moorings more than a degree apart.")
    flag = cells.numbers(names.index("Q FLAG"), "flag")
    distrusted = np.isin(flag, (_DOUBTFUL, _WRONG, _OFF_POSITION))
    batch.flag(("wave_height", "wave_period"), distrusted, FLAGGED)
    batch.flag(("lat", "lon"), flag == _OFF_POSITION, FLAGGED)
    return cells.account_for(batch)
