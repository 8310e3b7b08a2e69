"""NOAA's Integrated Surface Database in full: 105 fixed characters, then a tail that we skip."""

import re

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.fixed_width import Columns, Lines, each_block
from data_loaders.observations.formats.isd_codes import wind_batch
from data_loaders.observations.formats.ship_codes import CUT_SHORT, STRAY
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts

_FIXED = 105
START = re.compile(rb"\d{4}[0-9A-Z]{6}\d{17}.[-+]\d{5}[-+]\d{6}")
_SIGNS = (29, 35, 47, 88)


@each_block
def read(lines: Lines, options: ReadingOptions) -> Batch:
    line = Columns(lines, max(_SIGNS))
    clock = [line.code(16, 19), *(line.code(first, first + 1) for first in (20, 22, 24, 26))]
    lat = line.number(29, 34, per=1000, signed=True)
    lon = line.number(35, 41, per=1000, signed=True)
    rows = {
        "platform": line.text(5, 15),
        "time": from_parts(*clock),
        "lat": np.where(lat == 99.999, np.nan, lat),
        "lon": np.where(lon == 999.999, np.nan, lon),
    }
    batch = wind_batch(rows, lines.numbers, line.text(42, 46), line, (61, 64, 65, 66, 70))
    aligned = np.logical_and.reduce([line.among(column, b"+-") for column in _SIGNS])
    batch.drop_rows(lines.lengths < _FIXED, CUT_SHORT)
    batch.drop_rows(line.unreadable | ~aligned, STRAY)
    return batch
