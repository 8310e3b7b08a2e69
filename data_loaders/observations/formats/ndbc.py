"""Standard meteorological files of the US National Data Buoy Center, of every era."""

import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import PublishedRows, sections
from data_loaders.observations.table import PERIOD_KINDS, labels
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts
from data_loaders.text.units import si_units
from data_loaders.wording import Assumption
from seastate.arrays import Floats

HEADER = re.compile(rb"^[ \t#]*YY(?:YY)?[ \t]+MM[ \t]+DD[ \t]+hh[ \t].*\bWVHT\b.*\n", re.M | re.I)
_STATION = re.compile(r"([a-z0-9]{5})(?:h\d{4}|[1-9abc]\d{4}|_5day|_realtime)?(?:\.\w+)*", re.I)
_COLUMNS = {
    "wave_height": ("WVHT",),
    "wave_period": ("APD",),
    "wave_direction": ("MWD",),
    "wind_speed": ("WSPD",),
    "wind_direction": ("WDIR", "WD"),
}
_AT_ANEMOMETER = Assumption(
    "The wind is at the height of the anemometer, which the file does not give. "
    "To bring it to 10 m, add --anemometer-height."
)


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    station = _STATION.fullmatch(source.filename)
    has_id = station and any(character.isdigit() for character in station[1])
    wanted = "NDBC header, such as '#YY MM DD hh mm WDIR WSPD GST WVHT'"
    for names, part in sections(source, _headers_in, wanted):
        batch = _batch(part, names)
        has_wind = "wind_speed" in batch.rows and batch.rows["wind_speed"].notna().any()
        if has_wind and options.anemometer_height is None:
            batch.notes.append(_AT_ANEMOMETER)
        batch.station = station[1].upper() if station and has_id else None
        yield batch


def _headers_in(data: bytes) -> Iterator[tuple[int, int, list[str]]]:
    # No report has this letter, and one byte is found fastest.
    data = data.upper() if b"w" in data else data
    at = data.find(b"W")
    while at >= 0:
        if header := HEADER.match(data, data.rfind(b"\n", 0, at) + 1):
            yield *header.span(), header[0].decode("latin-1").replace("#", "").upper().split()
        at = data.find(b"W", data.find(b"\n", at))


def _batch(block: Block, names: list[str]) -> Batch:
    # Rows of 2000 lack the tide. Any other count means that values may have shifted.
    rows = PublishedRows(
        block, None, names, widths=(len(names) - (names[-1] == "TIDE"), len(names))
    )
    clock = [rows.numbers(index) for index in range(5 if names[4] == "MM" else 4)]
    clock[0] = np.where(clock[0] < 100, clock[0] + 1900, clock[0])

    def measured(heading: str, ours: str) -> Floats:
        numbers = rows.numbers(heading, ours)
        code = 999 if ours.endswith("direction") else 99  # a direction of 99 is real
        return np.where((numbers == code) | (numbers == 999), np.nan, numbers)

    headings = rows.headings(_COLUMNS)
    values = {ours: measured(heading, ours) for ours, heading in headings.items()}
    # The average period is nearest to tz. Where a buoy gives none, the peak period stands in.
    average, peak = values.get("wave_period", np.nan), measured("DPD", "peak_period")
    use_peak = np.isnan(average) & ~np.isnan(peak)
    values["wave_period"] = np.where(use_peak, peak, average)
    kinds = labels("period_kind", np.where(use_peak, *map(PERIOD_KINDS.index, ("tp", "tz"))))
    batch = Batch(
        {"time": from_parts(*clock), **values, "period_kind": kinds},
        rows.lines,
        units=si_units(headings),
        headings=headings,
    )
    if use_peak.any():
        batch.notes.append("Where the average period is missing, the peak period (tp) is given.")
    return rows.account_for(batch)
