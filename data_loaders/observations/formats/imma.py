"""IMMA 0 and 1, the format of the ICOADS archive: a core of 108 characters, then attachments."""

import re
from typing import Any

import numpy as np
import pandas as pd

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.fixed_width import Columns, Lines, each_block, number_pattern
from data_loaders.text.times import from_parts
from seastate.arrays import Booleans, Integers

_CORE = 108
_WITH_ICOADS = 173
_LAST_OF_VERSION = 25
_LAST_OF_SOURCE = 124
START = re.compile(
    rf"(?:1[6-9]|20)\d\d(?:[ 0][1-9]|1[0-2]){number_pattern(2, 4)}"
    rf"{number_pattern(5, 6, signed=True)}[ 0][01][ 0-9A-Z][ \d]{{0,8}}".encode()
)
_PLATFORMS = {
    **dict.fromkeys((0, 1, 5, 10, 11, 12, 17), "ship"),
    **dict.fromkeys((2, 3), "weather_ship"),
    4: "light_vessel",
    6: "buoy",
    **dict.fromkeys((7, 8), "drifter"),
    **dict.fromkeys((13, 14, 16), "coastal"),
    15: "rig",
    **dict.fromkeys((9, 18, 19, 20, 21), "other"),
}
_GENERIC_ID, _BUOY_IDS, _MOORED_BUOY = 2, (3, 4, 11), 6
_ERRONEOUS = b"789"
# Header of the attachment with the second swell, and the swell's first column in it.
_SECOND_SWELL = {b" 594": 12, b" 276": 16}


@each_block
def read(lines: Lines) -> Batch:
    core = Columns(lines, _WITH_ICOADS)
    has_icoads = core.spell(109, b" 165")
    id_kind = core.code(33, 34)
    kind = core.code(125, 126, where=has_icoads)
    kind[(kind < 0) & np.isin(id_kind, _BUOY_IDS)] = _MOORED_BUOY
    status = core.code(127, 128, where=has_icoads)
    year, hour = core.code(1, 4), core.code(9, 12)
    wind_from = core.number(47, 49)
    wind_from[(wind_from == 0) | (wind_from == 361) | (wind_from == 362)] = np.nan
    ids = core.text(35, 43)
    rows: dict[str, Any] = {
        "platform": pd.Categorical.from_codes(
            np.where(id_kind == _GENERIC_ID, -1, ids.codes), dtype=ids.dtype, validate=False
        ),
        "time": from_parts(year, core.code(5, 6), core.code(7, 8), np.maximum(hour, 0) / 100),
        "lat": core.number(13, 17, per=100, signed=True),
        "lon": _longitude(core),
        "wind_speed": core.number(51, 53, per=10),
        "wind_direction": wind_from,
        **wmo.wave_system("sea", core.code(97, 98), core.code(99, 100), core.code(101, 102)),
        **wmo.wave_system("swell", core.code(103, 104), core.code(105, 106), core.code(107, 108)),
        **wmo.movement(core.symbol(29), core.symbol(30), year),
        "platform_type": wmo.platform_types(_PLATFORMS, kind),
    }
    logbook = _Logbook(lines, np.where(has_icoads, _WITH_ICOADS, _CORE))
    rows.update(logbook.second_swell())
    is_buoy = (kind >= _MOORED_BUOY) & (kind <= 8)
    wmo.mark_totals(rows, is_buoy | logbook.among(11, wmo.MEASURED_SEA))
    bad_wind = has_icoads & core.among(156, _ERRONEOUS)
    batch = wmo.ship_batch(rows, lines.numbers, "0.1 m/s", ~bad_wind)
    batch.drop_rows(core.spell(1, b"9815"), "continues the report before it")
    batch.drop_rows(_cut_short(core), wmo.CUT_SHORT)
    batch.drop_rows(core.unreadable | _shifted(core) | logbook.unreadable(), wmo.STRAY)
    if ((hour < 0) & batch.kept).any():
        batch.notes.append("Reports without an hour are placed at 00:00 UTC.")

    batch.flag(None, (status >= 3) & (status <= 13), "marked by the source as a worse duplicate")
    batch.flag(None, status == 14, "rejected by the source")
    # A station on the coast may well stand in a box that the archive counts as land.
    on_land = core.among(171, b"1") & (kind <= 5) & (kind != 4)
    batch.flag(("lat", "lon"), has_icoads & (core.among(155, _ERRONEOUS) | on_land), wmo.FLAGGED)
    batch.flag(("wind_speed", "wind_direction"), bad_wind, wmo.FLAGGED)
    # The archive checks waves against the wind, and fails sound heights for lack of one.
    bad_waves = has_icoads & core.among(166, _ERRONEOUS) & ~np.isnan(rows["wind_speed"])
    batch.flag((*wmo.SEA, *wmo.TOTAL), bad_waves, wmo.FLAGGED)
    batch.flag(("sea_period", "wave_period"), logbook.among(44, wmo.DISTRUSTED), wmo.FLAGGED)
    batch.flag(("sea_height", *wmo.TOTAL), logbook.among(45, wmo.DISTRUSTED), wmo.FLAGGED)
    batch.flag(wmo.SWELLS, logbook.among(46, wmo.DISTRUSTED), wmo.FLAGGED)
    return batch


def _longitude(core: Columns) -> Any:
    hundredths, present = core.integer(18, 23, signed=True)
    hundredths -= np.int32(36_000) * ((hundredths >= 18_000) & (hundredths <= 36_000))
    return np.where(present, hundredths / 100, np.nan)


def _cut_short(core: Columns) -> Booleans:
    """Tell a line that lost its end from one that only lost its trailing blanks to an editor."""
    lengths = core.lines.lengths
    short = lengths < _CORE
    in_attachment = (lengths > _CORE) & (lengths < _LAST_OF_SOURCE) & core.spell(109, b" 1")
    if not short.any():
        return in_attachment
    padded = core.lines.ends_in_blank()
    cut = short & (padded | (lengths < _LAST_OF_VERSION))
    # An editor shortens many lines, and none that has attachments; damage shortens few.
    if 4 * short.sum() <= len(short):
        cut |= short & (~core.among(26, b" 0") | padded.any())
    return cut | in_attachment


def _shifted(core: Columns) -> Booleans:
    """A character gained or lost moves the version, or the first attachment's header."""
    version_is_known = core.among(24, b" 0") & core.among(25, b"01")
    header_is_early = core.spell(108, b" 165") | core.spell(107, b" 165")
    header_is_late = core.spell(110, b" 165") | core.spell(111, b" 165")
    return ~version_is_known | header_is_early | header_is_late


class _Logbook:
    """What ships' logbooks add: attachment 5 in IMMA1, and attachment 2 in IMMA0.

    Attachments stand in the order of their numbers, so either follows the first directly.
    """

    def __init__(self, lines: Lines, offsets: Integers) -> None:
        rest = lines.after(offsets)
        heads = Columns(rest, 4)
        self._count = len(lines)
        self._found = {}
        for header in _SECOND_SWELL:
            if (rows := np.flatnonzero(heads.spell(1, header))).size:
                self._found[header] = rows, Columns(rest.select(rows), 46)

    def second_swell(self) -> dict[str, Any]:
        if not self._found:
            return {}
        codes = np.full((3, self._count), -1, np.int32)
        for header, (rows, columns) in self._found.items():
            for part in range(3):
                first = _SECOND_SWELL[header] + 2 * part
                codes[part, rows] = columns.code(first, first + 1)
        return wmo.wave_system("swell2", *codes) if (codes >= 0).any() else {}

    def among(self, column: int, characters: bytes) -> Booleans:
        """Whether a column of attachment 5 holds one of these characters."""
        found = np.zeros(self._count, bool)
        if b" 594" in self._found:
            rows, columns = self._found[b" 594"]
            found[rows] = columns.among(column, characters)
        return found

    def unreadable(self) -> Booleans:
        found = np.zeros(self._count, bool)
        for rows, columns in self._found.values():
            found[rows] = columns.unreadable
        return found
