"""IMMA 0 and 1, the format of the ICOADS archive: a core of 108 characters, then attachments."""

import re
from typing import Any

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.formats import icoads
from data_loaders.observations.formats import ship_codes as wmo
from data_loaders.observations.formats.fixed_width import Columns, Lines, each_block, number_pattern
from data_loaders.options import ReadingOptions
from data_loaders.text.times import from_parts
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Integers

_CORE = 108
_WITH_ICOADS = 173
_LAST_OF_VERSION = 25
_LAST_OF_SOURCE = 124
START = re.compile(
    rf"(?:1[6-9]|20)\d\d(?:[ 0][1-9]|1[0-2]){number_pattern(2, 4)}"
    rf"{number_pattern(5, 6, signed=True)}[ 0][01][ 0-9A-Z][ \d]{{0,8}}".encode()
)
_LOGBOOK, _OLD_LOGBOOK, _REPORT_ID = b" 594", b" 276", b"9815"
# Columns in the logbook's attachment, in IMMA1 and in IMMA0.
_WAVE_METHOD = {_LOGBOOK: 11, _OLD_LOGBOOK: 15}
_SECOND_SWELL = {_LOGBOOK: 12, _OLD_LOGBOOK: 16}
_FLAGS = {
    ("sea_period", "wave_period"): {_LOGBOOK: 44, _OLD_LOGBOOK: 47},
    ("sea_height", *wmo.TOTAL): {_LOGBOOK: 45, _OLD_LOGBOOK: 48},
    wmo.SWELLS: {_LOGBOOK: 46, _OLD_LOGBOOK: 49},
}
_WIDTHS_READ = {_LOGBOOK: 46, _OLD_LOGBOOK: 49, _REPORT_ID: 15}
_MOST_ATTACHMENTS = 35


@each_block
def read(lines: Lines, options: ReadingOptions) -> Batch:
    core = Columns(lines, _WITH_ICOADS)
    has_icoads = core.spell(109, b" 165")
    attached = _Attachments(lines, np.where(has_icoads, _WITH_ICOADS, _CORE) + core.extra_bytes)

    def mark(column: int) -> wmo.AnyCodes:
        return np.where(has_icoads, core.symbol(column), np.int8(-1))

    year, hour = core.code(1, 4), core.code(9, 12)
    rows: dict[str, Any] = {
        "platform": core.text(35, 43),
        "time": from_parts(year, core.code(5, 6), core.code(7, 8), np.maximum(hour, 0) / 100),
        "lat": core.number(13, 17, per=100, signed=True),
        "lon": _longitude(core),
        "wind_speed": core.number(51, 53, per=10),
        "wind_direction": icoads.wind_direction(core.number(47, 49)),
        **wmo.wave_system("sea", core.code(97, 98), core.code(99, 100), core.code(101, 102)),
        **wmo.wave_system("swell", core.code(103, 104), core.code(105, 106), core.code(107, 108)),
        **attached.second_swell(),
        **wmo.movement(core.symbol(29), core.symbol(30), year),
    }
    marks = icoads.Marks(
        year=year,
        id_kind=core.code(33, 34),
        deck=core.code(119, 121, where=has_icoads),
        platform_type=core.code(125, 126, where=has_icoads),
        duplicate_status=core.code(127, 128, where=has_icoads),
        wind_indicator=core.symbol(50),
        wave_method=attached.symbol(_WAVE_METHOD),
        period_from_class=(mark(132) == 1) | (mark(133) == 1),
        position_grade=mark(155),
        wind_grade=mark(156),
        sea_grade=mark(166),
        swell_grade=mark(167),
        over_land=mark(171) == 1,
        final=attached.symbol({_REPORT_ID: 15}),
    )
    batch = icoads.marked_batch(rows, lines.numbers, marks, options)
    batch.drop_rows(core.spell(1, _REPORT_ID), "continues the report before it")
    batch.drop_rows(_cut_short(core), wmo.CUT_SHORT)
    batch.drop_rows(core.unreadable | _shifted(core) | attached.unreadable(), wmo.STRAY)
    if ((hour < 0) & batch.kept).any():
        batch.notes.append(Assumption("Reports without an hour are placed at 00:00 UTC."))
    for names, places in _FLAGS.items():
        batch.flag(
            names, np.isin(attached.symbol(places) + ord("0"), [*wmo.DISTRUSTED]), wmo.FLAGGED
        )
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


class _Attachments:
    """The attachments that we read, found by stepping from one header to the next."""

    def __init__(self, lines: Lines, offsets: Integers) -> None:
        self._count = len(lines)
        starts = {header: np.full(len(lines), -1) for header in _WIDTHS_READ}
        rows = np.arange(len(lines))
        for _ in range(_MOST_ATTACHMENTS):
            rest = lines.select(rows)
            head = np.stack([rest.byte_at(offsets + place) for place in range(4)], axis=1)
            words = head.view("S4")[:, 0]
            for header, start in starts.items():
                here = words == header
                start[rows[here]] = offsets[here]
            digits = head[:, 2:].astype(np.int64) - ord("0")
            length = np.where(((digits >= 0) & (digits <= 9)).all(axis=1), digits @ [10, 1], 0)
            length[words == b" 82U"] = 102  # in base 36
            # The source's own record, whose length is given as 0, ends the line.
            goes_on = (length > 4) & (offsets + length < rest.lengths) & (words != _REPORT_ID)
            rows, offsets = rows[goes_on], (offsets + length)[goes_on]
            if not rows.size:
                break
        self._found = {
            header: (rows, Columns(lines.select(rows).after(start[rows]), _WIDTHS_READ[header]))
            for header, start in starts.items()
            if (rows := np.flatnonzero(start >= 0)).size
        }

    def second_swell(self) -> dict[str, Any]:
        codes = np.full((3, self._count), -1, np.int32)
        for header in _SECOND_SWELL.keys() & self._found:
            rows, columns = self._found[header]
            for part in range(3):
                first = _SECOND_SWELL[header] + 2 * part
                codes[part, rows] = columns.code(first, first + 1)
        return wmo.wave_system("swell2", *codes) if (codes >= 0).any() else {}

    def symbol(self, places: dict[bytes, int]) -> wmo.AnyCodes:
        """A one-digit code, or -1, from its column in whichever attachment a line has."""
        codes = np.full(self._count, -1, np.int8)
        for header in places.keys() & self._found:
            rows, columns = self._found[header]
            codes[rows] = columns.symbol(places[header])
        return codes

    def unreadable(self) -> Booleans:
        found = np.zeros(self._count, bool)
        for rows, columns in self._found.values():
            found[rows] |= columns.unreadable
        return found
