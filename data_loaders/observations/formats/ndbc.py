"""Standard meteorological files of the US National Data Buoy Center, of every era."""

import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.registry import Format
from data_loaders.observations.table import PERIOD_KINDS, labels
from data_loaders.options import ReadingOptions
from data_loaders.text.fields import Fields, to_numbers
from data_loaders.text.times import from_parts

_HEADER = re.compile(rb"^[ \t#]*YY(?:YY)?[ \t]+MM[ \t]+DD[ \t]+hh[ \t].*\bWVHT\b.*\n", re.M | re.I)
_STATION = re.compile(r"([a-z0-9]{5})(?:h\d{4}|[1-9abc]\d{4}|_5day|_realtime)?(?:\.\w+)*", re.I)
# Our name: NDBC's names, unit, and the code for a missing value. A direction of 99 is real.
_COLUMNS = {
    "wave_height": (("WVHT",), "m", 99),
    "wave_period": (("APD",), "s", 99),
    "peak_period": (("DPD",), "s", 99),
    "wave_direction": (("MWD",), "degrees", 999),
    "wind_speed": (("WSPD",), "m/s", 99),
    "wind_direction": (("WDIR", "WD"), "degrees", 999),
}


def recognise(source: Source) -> bool:
    return any(_HEADER.match(line + b"\n") for line in source.head_lines(10))


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    names: list[str] = []
    station = _STATION.fullmatch(source.filename)
    has_id = station and any(character.isdigit() for character in station[1])
    for block in source.blocks():
        for header, part in _sections(block):
            names = header or names
            if names and part.data.strip():
                batch = _batch(Fields(part), names)
                batch.station = station[1].upper() if station and has_id else None
                yield batch
    if not names:
        raise source.error(
            "there is no NDBC header, such as '#YY MM DD hh mm WDIR WSPD GST WVHT'",
            "Leave out --format.",
        )


def _sections(block: Block) -> Iterator[tuple[list[str], Block]]:
    """Split at each header, since files of several eras get joined end to end."""
    data, start, line = block.data, 0, block.first_line
    names: list[str] = []
    # No report has this letter, and one byte is found fastest.
    data = data.upper() if b"w" in data else data
    at = data.find(b"W")
    while at >= 0:
        if header := _HEADER.match(data, data.rfind(b"\n", 0, at) + 1):
            yield names, Block(data[start : header.start()], line)
            line += data.count(b"\n", start, header.end())
            names, start = (
                header[0].decode("latin-1").replace("#", "").upper().split(),
                header.end(),
            )
        at = data.find(b"W", data.find(b"\n", at))
    yield names, Block(data[start:], line)


def _batch(fields: Fields, names: list[str]) -> Batch:
    reports = ~fields.comments()
    # Rows of 2000 lack the tide. Any other count means that values may have shifted.
    fewest = len(names) - (names[-1] == "TIDE")
    whole = reports & (fields.counts >= fewest) & (fields.counts <= len(names))
    clock = [to_numbers(fields.column(i, whole))[0] for i in range(5 if names[4] == "MM" else 4)]
    clock[0] = np.where(clock[0] < 100, clock[0] + 1900, clock[0])
    values, unreadable, units, headings = {}, {}, {}, {}
    for ours, (theirs, unit, code) in _COLUMNS.items():
        if heading := next((name for name in theirs if name in names), None):
            numbers, unreadable[ours] = to_numbers(fields.column(names.index(heading), whole))
            values[ours] = np.where((numbers == code) | (numbers == 999), np.nan, numbers)
            units[ours], headings[ours] = unit, heading
    # The average period is nearest to tz. Where a buoy gives none, the peak period stands in.
    peak = values.pop("peak_period", np.full(len(clock[0]), np.nan))
    average = values.get("wave_period", np.full(len(peak), np.nan))
    use_peak = np.isnan(average) & ~np.isnan(peak)
    values["wave_period"] = np.where(use_peak, peak, average)
    for extra in (units, headings, unreadable):
        extra.pop("peak_period", None)
    kinds = labels("period_kind", np.where(use_peak, *map(PERIOD_KINDS.index, ("tp", "tz"))))
    batch = Batch(
        {"time": from_parts(*clock), **values, "period_kind": kinds},
        fields.lines[whole],
        units=units,
        headings=headings,
        notes=["The wind is at the height of the anemometer, which the file does not give."],
    )
    if use_peak.any():
        batch.notes.append("Where the average period is missing, the peak period (tp) is given.")
    batch.damaged(fields.lines[reports & (fields.counts < fewest)], "too few fields")
    batch.damaged(fields.lines[reports & (fields.counts > len(names))], "too many fields")
    for name, mask in unreadable.items():
        batch.unreadable(name, mask)
    return batch


FORMAT = Format(
    name="ndbc", title="NDBC standard meteorological", recognise=recognise, read=read, rank=40
)
