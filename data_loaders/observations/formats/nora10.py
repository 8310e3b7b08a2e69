"""Text extracts of NORA10, the hindcast of the Norwegian Meteorological Institute."""

import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.rows import PublishedRows, sections
from data_loaders.observations.table import SYSTEMS
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts
from data_loaders.text.units import si_units

# The title, the position and the column groups, then the names.
HEADER = re.compile(
    rb"^(?:.*NORA10.*\n\s*)?(?:.*LATITUDE.*\n\s*)?(?:.*TOTAL\s+SEA.*\n\s*)?"
    rb"[ \t]*(YEAR[ \t]+M[ \t]+D[ \t]+H[ \t].*\bW10\b.*\bHS\b.*)\n",
    re.M,
)
_POSITION = re.compile(rb"LATITUDE:\s*(-?\d+(?:\.\d*)?),?\s*LONGITUDE:\s*(-?\d+(?:\.\d*)?)")
# Our name: the heading, and which of its occurrences.
_COLUMNS = {
    "wave_height": ("HS", 0),
    "wave_period": ("TM", 0),
    "wave_direction": ("DIRM", 0),
    "wind_speed": ("W10", 0),
    "wind_direction": ("D10", 0),
    **{
        f"{system}_{part}": (heading, occurrence)
        for occurrence, system in enumerate(SYSTEMS[:2], 1)
        for part, heading in (("height", "HS"), ("period", "TP"), ("direction", "DIRP"))
    },
}


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    for header, part in sections(source, _headers_in, "NORA10 header, 'YEAR M D H ...'"):
        yield _batch(part, header)


def _headers_in(data: bytes) -> list[tuple[int, int, re.Match[bytes]]]:
    return [(*header.span(), header) for header in HEADER.finditer(data)] if b"YEAR" in data else []


def _batch(block: Block, header: re.Match[bytes]) -> Batch:
    names = header[1].decode("latin-1").split()
    rows, values = PublishedRows(block, None, names), {}
    for ours, (heading, occurrence) in _COLUMNS.items():
        places = [index for index, name in enumerate(names) if name == heading]
        if occurrence < len(places):
            numbers = rows.numbers(places[occurrence], ours)
            values[ours] = np.where(
                (numbers <= -99) | ((numbers == 0) & ours.endswith("period")), np.nan, numbers
            )
    batch = Batch(
        {"time": from_parts(*map(rows.numbers, range(4))), **values},
        rows.lines,
        units=si_units(values),
        headings={ours: _COLUMNS[ours][0] for ours in values},
        origin="hindcast",
        combined=True,
    )
    if position := _POSITION.search(header[0]):
        lat, lon = map(float, position.groups())
        batch.rows["lat"], batch.rows["lon"] = lat, lon
        batch.station = f"NORA10 {lat:g}N {abs(lon):g}{'W' if lon < 0 else 'E'}"
    return rows.account_for(batch)
