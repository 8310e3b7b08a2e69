"""Wave buoy CSV of the Marine Environmental Data Section, Fisheries and Oceans Canada."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows, chosen_wind
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.options import ReadingOptions
from data_loaders.text.units import si_units
from data_loaders.wording import Assumption

HEADER = KnownHeader("Q FLAG", "STN ID", "DATE")
# Our name, and the headings in order of preference.
_COLUMNS = {
    "wave_height": ("VCAR", "VWH$"),
    "wave_period": ("VTPK", "VTP$"),
}
_WIND = {"wind_speed": "WSPD", "wind_direction": "WDIR"}
_FIRST_HEADINGS = ("STN ID", "DATE", "Q FLAG", "LATITUDE", "LONGITUDE")
_DOUBTFUL, _WRONG, _OFF_POSITION = 3, 4, 7


def _copies(cells: PublishedRows, heading: str) -> dict[str, int]:
    """The places of a heading that each anemometer has, named as pandas would: WSPD, WSPD.1.

    Only their order tells them apart, so it is turned round where the whole header has been.
    """
    places = [place for place, name in enumerate(cells.names) if name == heading]
    first = [cells.names.index(name) for name in _FIRST_HEADINGS if name in cells.names]
    if first == sorted(first, reverse=True):
        places.reverse()
    copies = {f"{heading}.{n}" if n else heading: place for n, place in enumerate(places)}
    renamed = {name: p for p, name in enumerate(cells.names) if name.startswith(f"{heading}.")}
    return dict(sorted((copies | renamed).items()))


@HEADER.each_section
def read(cells: PublishedRows, options: ReadingOptions) -> Batch:
    headings = cells.headings(_COLUMNS)
    columns: dict[str, str | int] = dict(headings)
    anemometers = list(_copies(cells, "WSPD"))
    asked = options.columns.get("wind_speed", "").upper()
    suffix = (chosen_wind(asked, anemometers) if anemometers else asked).removeprefix("WSPD")
    for ours, heading in _WIND.items():
        if (place := _copies(cells, heading).get(heading + suffix)) is not None:
            headings[ours], columns[ours] = heading + suffix, place
    batch = Batch(
        {
            "platform": cells.text("STN ID"),
            "time": cells.times("DATE", options, "mdy"),
            "lat": cells.numbers("LATITUDE", "lat"),
            # Positive west as published, but people mend the sign; no mooring lies east.
            "lon": 0.0 - np.abs(cells.numbers("LONGITUDE", "lon")),
            **{ours: cells.numbers(column, ours) for ours, column in columns.items()},
        },
        cells.lines,
        units={"lon": "degrees west", **si_units(headings)},
        headings=headings,
        period_kind="tp",
        platform_type="buoy",
    )
    if len(anemometers) > 1 and not asked:
        batch.notes.append(
            Assumption(
                "The wind is that of the first anemometer, at its own height. "
                f"For the second, add --column wind_speed={anemometers[1]}."
            )
        )
    positions = batch.rows.groupby("platform", observed=True)[["lat", "lon"]]
    spread = (positions.max() - positions.min()).max(axis=1)
    for station in spread.index[spread > 1]:
        batch.notes.append(
            Assumption(f"Station {station} covers moorings more than a degree apart.")
        )
    flag = cells.numbers("Q FLAG", "flag")
    distrusted = np.isin(flag, (_DOUBTFUL, _WRONG, _OFF_POSITION))
    batch.flag(("wave_height", "wave_period"), distrusted, FLAGGED)
    batch.flag(("lat", "lon"), flag == _OFF_POSITION, FLAGGED)
    return batch
