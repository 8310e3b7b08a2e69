"""Text extracts of NORA10, the hindcast of the Norwegian Meteorological Institute."""

import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.registry import Format
from data_loaders.observations.table import SYSTEMS
from data_loaders.options import ReadingOptions
from data_loaders.text.fields import Fields, to_numbers
from data_loaders.text.times import from_parts

# The title, the position and the column groups, then the names.
_HEADER = re.compile(
    rb"^(?:.*NORA10.*\n\s*)?(?:.*LATITUDE.*\n\s*)?(?:.*TOTAL\s+SEA.*\n\s*)?"
    rb"[ \t]*(YEAR[ \t]+M[ \t]+D[ \t]+H[ \t].*\bW10\b.*\bHS\b.*)\n",
    re.M,
)
_POSITION = re.compile(rb"LATITUDE:\s*(-?\d+(?:\.\d*)?),?\s*LONGITUDE:\s*(-?\d+(?:\.\d*)?)")
# Our name: the heading, which of its occurrences, and the unit.
_COLUMNS = {
    "wave_height": ("HS", 0, "m"),
    "wave_period": ("TM", 0, "s"),
    "wave_direction": ("DIRM", 0, "degrees"),
    "wind_speed": ("W10", 0, "m/s"),
    "wind_direction": ("D10", 0, "degrees"),
    **{
        f"{system}_{part}": (heading, occurrence, unit)
        for occurrence, system in enumerate(SYSTEMS[:2], 1)
        for part, heading, unit in (
            ("height", "HS", "m"),
            ("period", "TP", "s"),
            ("direction", "DIRP", "degrees"),
        )
    },
}


def recognise(source: Source) -> bool:
    return any(_HEADER.match(line + b"\n") for line in source.head_lines(10))


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    header = None
    for block in source.blocks():
        start, line = 0, block.first_line
        for match in [*(_HEADER.finditer(block.data) if b"YEAR" in block.data else ()), None]:
            part = Block(block.data[start : match.start() if match else None], line)
            if header and part.data.strip():
                yield _batch(Fields(part), header)
            if match:
                line += block.data.count(b"\n", start, match.end())
                header, start = match, match.end()
    if not header:
        raise source.error("there is no NORA10 header, 'YEAR M D H ...'", "Leave out --format.")


def _batch(fields: Fields, header: re.Match[bytes]) -> Batch:
    names = header[1].decode("latin-1").split()
    reports = ~fields.comments()
    whole = reports & (fields.counts == len(names))
    clock = [to_numbers(fields.column(index, whole))[0] for index in range(4)]
    values, unreadable = {}, {}
    for ours, (heading, occurrence, _) in _COLUMNS.items():
        places = [index for index, name in enumerate(names) if name == heading]
        if occurrence < len(places):
            numbers, unreadable[ours] = to_numbers(fields.column(places[occurrence], whole))
            values[ours] = np.where(
                (numbers <= -99) | ((numbers == 0) & ours.endswith("period")), np.nan, numbers
            )
    batch = Batch(
        {"time": from_parts(*clock), **values},
        fields.lines[whole],
        units={ours: _COLUMNS[ours][2] for ours in values},
        headings={ours: _COLUMNS[ours][0] for ours in values},
        origin="hindcast",
        combined=True,
    )
    if position := _POSITION.search(header[0]):
        lat, lon = map(float, position.groups())
        batch.rows["lat"], batch.rows["lon"] = lat, lon
        batch.station = f"NORA10 {lat:g}N {abs(lon):g}{'W' if lon < 0 else 'E'}"
    batch.damaged(fields.lines[reports & (fields.counts < len(names))], "too few fields")
    batch.damaged(fields.lines[reports & (fields.counts > len(names))], "too many fields")
    for ours, mask in unreadable.items():
        batch.unreadable(ours, mask)
    return batch


FORMAT = Format(name="nora10", title="NORA10 hindcast", recognise=recognise, read=read)
