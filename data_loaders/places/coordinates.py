"""Positions typed as text."""

import re
from typing import Any

import numpy as np

from data_loaders.errors import InputError
from data_loaders.text.degrees import degrees
from seastate.errors import BadValue
from seastate.geometry.positions import check_positions


def position_of(given: Any) -> tuple[float, float]:
    """A latitude and longitude [degrees], from a pair or from text."""
    if isinstance(given, str) or np.ndim(given) != 1:
        return parse_position(str(given))
    return parse_position(",".join(f"{x:.10f}" if isinstance(x, float) else str(x) for x in given))


def parse_position(text: str) -> tuple[float, float]:
    """Read ``LAT,LON`` in degrees, such as ``-33.9,151.2`` or ``33°54'S, 151°12'E``."""
    bare = text.strip("() ")
    parts = re.split("[,;]", bare)
    if len(parts) == 1:
        parts = re.split(r"(?<=[NSns])\s*(?=\d)", bare) if bare[-1:].isalpha() else bare.split()
    try:
        if len(parts) != 2:
            raise BadValue("it needs a latitude and a longitude, with a comma between")
        lat, lon = map(degrees, parts, ("NS", "EW"))
        check_positions(lat, lon)
        if abs(lon) > 360:
            raise BadValue(f"a longitude must be from -180 to 360 degrees, got {lon:g}")
    except ValueError as error:
        raise InputError(
            f"{text[:80]!r} is not a position: {error}",
            "Give the latitude first, with decimal points: -33.9,151.2 or 33.9S,151.2E.",
        ) from None
    return lat, lon
