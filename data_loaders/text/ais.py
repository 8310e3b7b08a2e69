"""The conventions of tables of AIS positions (ITU-R M.1371)."""

from collections.abc import Iterable, Iterator, Mapping

import numpy as np

from data_loaders.text.headings import key_of
from seastate.arrays import Booleans, Floats
from seastate.constants import KNOT

_COURSE_CODES = 409.6  # the course is sent as 12 bits, in tenths of a degree


def is_ais(headings: Iterable[str]) -> bool:
    """Whether the table has an MMSI, or AIS's own names for both course and speed."""
    starts = {key_of(heading)[:4] for heading in headings}
    return "mmsi" in starts or {"cog", "sog"} <= {start[:3] for start in starts}


def is_danish_ais(headings: Iterable[str]) -> bool:
    """The Danish Maritime Authority's files are of one day each, and write it day first."""
    return {"typemobile", "mmsi"} <= set(map(key_of, headings))


def unsigned_course(course: Floats) -> Floats:
    """Mend courses [degrees] whose bits were read as signed, as MarineCadastre's were.

    They jump from 204.7 to -204.8, and have nothing between -49.6, which is 360, and 0.
    """
    is_signed = ((course > -49.55) & (course < -1)).any() and not (np.abs(course) > 180).any()
    wrapped = (course < -1) & (course > -204.85) & (not is_signed)
    return np.where(wrapped, np.round(course + _COURSE_CODES, 6), course)


def unknown_values(rows: Mapping[str, Floats]) -> Iterator[tuple[tuple[str, ...], Booleans]]:
    """Columns in SI units, and where they hold the code for "not available"."""
    if "course" in rows:
        yield ("course",), rows["course"] >= 360
    if "speed" in rows:
        yield ("speed",), (rows["speed"] > 102.1 * KNOT) | (rows["speed"] < 0)
    if "lat" in rows and "lon" in rows:
        yield ("lat", "lon"), (rows["lat"] == 91) | (rows["lon"] == 181)
