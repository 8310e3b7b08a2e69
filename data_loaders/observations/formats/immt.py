"""IMMT 1 to 5, in which ships' logbooks are exchanged."""

import re
from typing import Any

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.fixed_width import Columns, Lines, each_block
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts

_WIDTH = 131
_VERSION = 111
START = re.compile(
    rb"[ 0-5](?:19|20)\d\d[ 01]\d[ 0-3]\d[ 0-2]\d[ \d]{8}[ \d/]{10}[ -~]{81}[0-5]", re.S
)
_BUOY = 10  # no code of the format's
_PLATFORMS = {
    **dict.fromkeys((1, 2, 3, 4), "ship"),
    **{5: "rig", 6: "coastal", 9: "other", _BUOY: "buoy"},
}
_FLAGS = {
    115: ("wind_direction",),
    116: ("wind_speed",),
    122: ("sea_period", "wave_period"),
    123: ("sea_height", *wmo.TOTAL),
    124: wmo.SWELLS,
    128: ("course",),
    129: ("speed",),
    131: ("lat", "lon"),
}


@each_block
def read(lines: Lines, options: ReadingOptions) -> Batch:
    line = Columns(lines, _WIDTH, missing=b"/")
    year, quadrant, indicator = line.code(2, 5), line.symbol(12), line.symbol(27)
    lat, speed = line.number(13, 15, per=10), line.number(28, 29)
    ids, kind = line.text(72, 78), line.symbol(71)
    # 9 is a buoy among other things, and 4 need not be a VOSClim ship before IMMT-4.
    may_be_buoy = (kind == 9) | ((kind == 4) & (line.symbol(_VERSION) < 4))
    is_buoy = may_be_buoy & wmo.has_name(ids, wmo.BUOY_NUMBER)
    rows: dict[str, Any] = {
        "platform": ids,
        "time": from_parts(year, line.code(6, 7), line.code(8, 9), line.code(10, 11)),
        **wmo.position(quadrant, lat, line.number(16, 19, per=10)),
        "wind_speed": wmo.wind_speed(speed, indicator),
        "wind_direction": wmo.WIND_DIRECTION[line.code(25, 26)],
        **wmo.wave_system("sea", None, line.code(56, 57), line.code(58, 59)),
        **wmo.wave_system("swell", line.code(60, 61), line.code(62, 63), line.code(64, 65)),
        **wmo.wave_system("swell2", line.code(99, 100), line.code(101, 102), line.code(103, 104)),
        **wmo.movement(line.symbol(97), line.symbol(98), year),
        "platform_type": wmo.platform_types(_PLATFORMS, np.where(is_buoy, _BUOY, kind)),
    }
    rows["wind_method"] = wmo.wind_method(rows["wind_speed"], indicator)
    measured = wmo.mark_totals(rows, line.symbol(55), is_buoy)
    sends_peak = is_buoy & wmo.has_name(ids, wmo.NORTH_AMERICAN_BUOY)
    notes = wmo.label_periods(rows, measured, sends_peak, options)
    batch = wmo.ship_batch(rows, lines.numbers, wmo.EITHER_UNIT, ~line.among(115, wmo.DISTRUSTED))
    batch.notes += notes
    batch.drop_rows(lines.lengths < _VERSION, wmo.CUT_SHORT)
    batch.drop_rows(line.unreadable | ~line.among(_VERSION, b"012345"), wmo.STRAY)
    batch.unreadable("wind_speed", np.isnan(rows["wind_speed"]) & ~np.isnan(speed), "no unit")
    batch.unreadable("lat", np.isnan(rows["lat"]) & ~np.isnan(lat), "no quadrant")
    for column, names in _FLAGS.items():
        batch.flag(names, line.among(column, wmo.DISTRUSTED), wmo.FLAGGED)
    return batch
