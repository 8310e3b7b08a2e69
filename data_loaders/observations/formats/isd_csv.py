"""NOAA's Integrated Surface Database as "global-hourly" CSV, with or without its header."""

import re
from collections.abc import Iterator

import numpy as np

from data_loaders.files import limits
from data_loaders.files.source import Block, Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.fixed_width import Columns, Lines
from data_loaders.observations.formats.isd_codes import wind_batch
from data_loaders.observations.formats.rows import KnownHeader, PublishedRows, split_line
from data_loaders.observations.table import recode
from data_loaders.options import ReadingOptions
from data_loaders.text.separators import SEPARATORS

_WIND = r"\d{3},\w,\w,\d{4},\w"
_HEADER = KnownHeader("WND", "STATION", "DATE")
_USUAL = [
    *("STATION", "DATE", "SOURCE", "LATITUDE", "LONGITUDE", "ELEVATION", "NAME"),
    *("REPORT TYPE", "CALL SIGN", "QUALITY CONTROL", "WND"),
]


def recognise(source: Source) -> bool:
    return _HEADER.opens(source) or bool(_separator_if_headless(source))


def _separator_if_headless(source: Source) -> str | None:
    for line in source.head_lines(5):
        if b"WND" in line.upper():
            return None
        if len(line) < 16_384 and re.search(_WIND.encode(), line):
            for separator in SEPARATORS:
                cells = split_line(line.decode("latin-1"), separator)
                if len(cells) >= len(_USUAL) and re.fullmatch(_WIND, cells[len(_USUAL) - 1]):
                    return separator
    return None


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    # The columns after the wind differ from file to file, and are not needed.
    if separator := _separator_if_headless(source):
        for block in source.blocks():
            cells = PublishedRows(block, separator, _USUAL, widths=(len(_USUAL), limits.COLUMNS))
            yield _batch(cells, options)
    else:
        yield from (_batch(cells, options) for cells in _HEADER.sections(source))


def _batch(cells: PublishedRows, options: ReadingOptions) -> Batch:
    station, packed = cells.text("STATION"), cells.text("WND")
    # A spreadsheet takes the leading zero off.
    ids = [name.zfill(11) if name.isdecimal() else name for name in station.categories]
    rows = {
        "platform": recode(station, ids),
        "time": cells.times("DATE", options),
        "lat": cells.numbers("LATITUDE", "lat"),
        "lon": cells.numbers("LONGITUDE", "lon"),
    }
    valid = np.append(np.asarray(packed.categories.str.fullmatch(_WIND, flags=re.A), bool), False)
    winds = [*np.where(valid[:-1], packed.categories, "999,9,9,9999,9"), "999,9,9,9999,9", ""]
    lines = Lines.of(Block("\n".join(winds).encode(), 1)).select(packed.codes.astype(np.int64))
    report_type = cells.text("REPORT TYPE")
    batch = wind_batch(rows, cells.lines, report_type, Columns(lines, 14), (1, 5, 7, 9, 14))
    batch.unreadable("wind_speed", ~valid[packed.codes] & (packed.codes >= 0), "not a WND group")
    return cells.account_for(batch)
