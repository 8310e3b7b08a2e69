"""ISD-Lite: twelve whole numbers a line, and the station only in the file's name."""

import codecs
import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.fixed_width import mostly_matches
from data_loaders.observations.formats.rows import PublishedRows
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts

_NAMES = ("Y", "M", "D", "H", "air", "dew", "pressure", "direction", "speed", "sky", "1 h", "6 h")
_MISSING = -9999
# The pressure, in 0.1 hPa, tells this from any other table of twelve whole numbers.
_LINE = re.compile(
    rb"\s*(?:19|20)\d\d(?:\s+\d\d?){3}(?:\s+-?\d+){2}\s+(?:-9999|[89]\d{3}|10\d{3})"
    rb"(?:\s+-?\d+){5}\s*$"
)
_STATION = re.compile(r"([0-9A-Z]\d{5})-(\d{5})(?!\d)")


def recognise(source: Source) -> bool:
    has_header = re.search(rb"[A-Za-z]{2}", b"".join(source.head_lines(1)))
    return mostly_matches(_LINE, source) and (not has_header or b"-9999" in source.head)


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    station = _STATION.search(source.filename)
    for block in source.blocks():
        data = block.data.replace(codecs.BOM_UTF8, b"")
        rows = PublishedRows(Block(data, block.first_line), None, _NAMES)
        speed = rows.numbers("speed", "wind_speed")
        direction = rows.numbers("direction", "wind_direction")
        batch = Batch(
            {
                "time": from_parts(*map(rows.numbers, range(4))),
                "wind_speed": np.where(speed == _MISSING, np.nan, speed / 10),
                "wind_direction": np.where(np.isin(direction, (_MISSING, 0)), np.nan, direction),
            },
            rows.lines,
            units={"wind_speed": "0.1 m/s"},
            station=station[1] + station[2] if station else None,
        )
        yield rows.account_for(batch)
