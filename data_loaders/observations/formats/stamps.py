"""Dates and times in one cell, as a publisher writes them or a spreadsheet rewrites them."""

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from data_loaders.observations.formats.cells import Cells
from data_loaders.options import ReadingOptions
from data_loaders.text.times import Times, from_parts


def read_stamps(
    cells: Cells, index: int, source: Source, options: ReadingOptions, usual: str | None = None
) -> Times:
    """Times without a zone, NaT where unreadable.

    The order of day and month is that of ``--date-format``, else what the dates prove, else the
    publisher's ``usual`` one; without any, the file is refused.
    """
    from data_loaders.text.date_order import DateOrder, full_year, settle_order
    from data_loaders.text.stamps import take_apart

    texts = pd.Series(cells.text(index)).astype("str")
    texts = texts.str.replace(r"^(\d{4})[-/年](\d\d?)月?$", r"\1/\2/1", regex=True)
    stamps = take_apart(pa.array(texts.to_numpy(object, na_value=None), pa.string()))
    if not np.isnan(stamps.a).all():
        named = "".join(dict.fromkeys(c for c in options.date_format or "" if c in "dmyY")).lower()
        try:
            if named in ("dmy", "mdy", "ymd"):
                order = DateOrder.named(named)
            else:
                order = settle_order([(stamps, cells.lines)], usual)
        except InputError as error:
            raise source.error(error.cause, error.remedy, error.line) from None
        order.apply(stamps, cells.lines)
    hours = np.nan_to_num(stamps.seconds) / 3600
    wall = from_parts(full_year(stamps.year), stamps.month, stamps.day, hours)
    return np.asarray(wall - np.nan_to_num(stamps.offset).astype("m8[s]"))
