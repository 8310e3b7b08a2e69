"""Daily and hourly station files of the Royal Netherlands Meteorological Institute."""

import numpy as np

from data_loaders.errors import InputError, NotObservations
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import (
    KnownHeader,
    PublishedRows,
    chosen_wind,
    how_to_choose,
)
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts

HEADER = KnownHeader("YYYYMMDD", "STN", prose=True)
_WINDS = {
    "FG": "the daily mean",
    "FH": "the mean of the hour before",
    "FF": "the mean of the last ten minutes",
    "FHX": "the day's highest hourly mean",
    "FHN": "the day's lowest hourly mean",
    "FHVEC": "the daily vector mean",
    "FXX": "the day's highest gust",
    "FX": "the hour's highest gust",
}
_CALM, _VARIABLE = 0, 990


def _wind_heading(cells: PublishedRows, options: ReadingOptions) -> str:
    offered = [name for name in _WINDS if name in cells.names]
    if not offered:
        raise NotObservations("the KNMI file has no wind speed", "Fetch FG or FH.")
    asked = options.columns.get("wind_speed", "").upper()
    if not asked and offered[0] not in ("FG", "FH", "FF"):
        raise InputError("there is no mean wind speed (FG or FH)", how_to_choose(offered))
    return chosen_wind(asked, offered)


@HEADER.each_section
def read(cells: PublishedRows, options: ReadingOptions) -> Batch:
    heading, date = _wind_heading(cells, options), cells.numbers("YYYYMMDD", "date")
    hour = cells.numbers(name, "hour") if (name := cells.first_of("HH", "H")) else 0
    wind_from = cells.numbers(cells.first_of("DDVEC", "DD"), "wind_direction")
    return Batch(
        {
            "platform": cells.text("STN"),
            "time": from_parts(date // 10_000, date // 100 % 100, date % 100, hour),
            "wind_speed": cells.numbers(heading, "wind_speed") / 10,
            "wind_direction": np.where(np.isin(wind_from, (_CALM, _VARIABLE)), np.nan, wind_from),
        },
        cells.lines,
        units={"wind_speed": "0.1 m/s"},
        headings={"wind_speed": heading},
        notes=[f"The wind speed is {_WINDS[heading]} ({heading})."],
    )
