"""Times from their parts, for every format."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Times = NDArray[np.datetime64]
FIRST_YEAR, LAST_YEAR = 1600, 2400

_MONTH_STARTS = (
    np.arange(f"{FIRST_YEAR}-01", f"{LAST_YEAR + 1}-02", dtype="M8[M]").astype("M8[D]").view("i8")
)


def from_parts(
    year: ArrayLike,
    month: ArrayLike = 1,
    day: ArrayLike = 1,
    hour: ArrayLike = 0,
    minute: ArrayLike = 0,
    second: ArrayLike = 0,
) -> Times:
    """Times without a zone; NaT where a part is NaN or impossible, as on 31 April.

    Hours, minutes and seconds may have fractions. 24:00 is the midnight that ends the day.
    """
    y, m, d, h, mi, s = (np.asarray(p, float) for p in (year, month, day, hour, minute, second))
    with np.errstate(invalid="ignore", over="ignore"):
        valid = (y >= FIRST_YEAR) & (y <= LAST_YEAR) & (m >= 1) & (m <= 12)
        valid = valid & (y == np.floor(y)) & (m == np.floor(m)) & (d == np.floor(d))
        index = np.where(valid, (y - FIRST_YEAR) * 12 + m - 1, 0).astype(np.intp)
        days = _MONTH_STARTS[index] + d - 1
        seconds = h * 3600 + mi * 60 + s
        valid = valid & (d >= 1) & (days < _MONTH_STARTS[index + 1]) & (seconds <= 86_400)
        valid = valid & (h >= 0) & (mi >= 0) & (mi < 60) & (s >= 0) & (s < 61)
        micro = days.astype(np.int64) * 86_400_000_000 + np.rint(seconds * 1e6).astype(np.int64)
    return np.where(valid, micro, np.iinfo(np.int64).min).view("M8[us]")


# In microseconds since 1970.
EARLIEST, LATEST = from_parts([FIRST_YEAR, LAST_YEAR]).view("i8")
