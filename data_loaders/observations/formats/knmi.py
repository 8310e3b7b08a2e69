"""Daily and hourly station files of the Royal Netherlands Meteorological Institute."""

from collections.abc import Iterator

import numpy as np

from data_loaders.errors import NotObservations
from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows, find
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts

HEADER = KnownHeader("YYYYMMDD", "STN")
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


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    for names, cells in HEADER.sections(source, prose=True):
        yield _batch(names, cells, _wind_heading(names, source, options))


def _wind_heading(names: list[str], source: Source, options: ReadingOptions) -> str:
    offered = [name for name in _WINDS if name in names]
    if not offered:
        raise NotObservations("the KNMI file has no wind speed", "Fetch FG or FH.", source.name)
    asked = options.columns.get("wind_speed", "").upper()
    if asked in offered or (not asked and offered[0] in ("FG", "FH", "FF")):
        return asked or offered[0]
    raise source.error(
        f"there is no wind column {asked}" if asked else "there is no mean wind speed (FG or FH)",
        f"Choose with --column wind_speed=NAME from: {', '.join(offered)}.",
    )


def _batch(names: list[str], cells: PublishedRows, heading: str) -> Batch:
    date = cells.numbers(names.index("YYYYMMDD"), "date")
    hour_at = find(names, "HH", "H")
    hour = 0 if hour_at is None else cells.numbers(hour_at, "hour")
    wind_from = cells.numbers(find(names, "DDVEC", "DD"), "wind_direction")
    batch = Batch(
        {
            "platform": cells.text(names.index("STN")),
            "time": from_parts(date // 10_000, date // 100 % 100, date % 100, hour),
            "wind_speed": cells.numbers(names.index(heading), "wind_speed") / 10,
            "wind_direction": np.where(np.isin(wind_from, (_CALM, _VARIABLE)), np.nan, wind_from),
        },
        cells.lines,
        units={"wind_speed": "0.1 m/s"},
        headings={"wind_speed": heading},
        notes=[f"The wind speed is {_WINDS[heading]} ({heading})."],
    )
    return cells.account_for(batch)
