"""ISD-Lite: twelve whole numbers a line, and the station only in the file's name."""

import codecs
import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.fixed_width import mostly_matches
from data_loaders.observations.registry import Format
from data_loaders.options import ReadingOptions
from data_loaders.text.fields import Fields, to_numbers
from data_loaders.text.times import from_parts

_FIELDS, _DIRECTION, _SPEED = 12, 7, 8
_MISSING = -9999
# The pressure, in 0.1 hPa, tells this from any other table of twelve whole numbers.
_LINE = re.compile(
    rb"\s*(?:19|20)\d\d(?:\s+\d\d?){3}(?:\s+-?\d+){2}\s+(?:-9999|[89]\d{3}|10\d{3})"
    rb"(?:\s+-?\d+){5}\s*$"
)
_STATION = re.compile(r"([0-9A-Z]\d{5})-(\d{5})(?!\d)")


def recognise(source: Source) -> bool:
    has_header = re.search(rb"[A-Za-z]{2}", b"".join(source.head_lines(1)))
    return mostly_matches(source, _LINE) and (not has_header or b"-9999" in source.head)


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    station = _STATION.search(source.filename)
    for block in source.blocks():
        fields = Fields(Block(block.data.replace(codecs.BOM_UTF8, b""), block.first_line))
        reports = ~fields.comments()
        whole = reports & (fields.counts == _FIELDS)
        clock = [to_numbers(fields.column(index, whole))[0] for index in range(4)]
        direction, bad_direction = to_numbers(fields.column(_DIRECTION, whole))
        speed, bad_speed = to_numbers(fields.column(_SPEED, whole))
        batch = Batch(
            {
                "time": from_parts(*clock),
                "wind_speed": np.where(speed == _MISSING, np.nan, speed / 10),
                "wind_direction": np.where(np.isin(direction, (_MISSING, 0)), np.nan, direction),
            },
            fields.lines[whole],
            units={"wind_speed": "0.1 m/s"},
            station=station[1] + station[2] if station else None,
        )
        batch.damaged(fields.lines[reports & (fields.counts < _FIELDS)], "too few fields")
        batch.damaged(fields.lines[reports & (fields.counts > _FIELDS)], "too many fields")
        batch.unreadable("wind_speed", bad_speed)
        batch.unreadable("wind_direction", bad_direction)
        yield batch


FORMAT = Format(name="isd-lite", title="ISD-Lite", recognise=recognise, read=read)
