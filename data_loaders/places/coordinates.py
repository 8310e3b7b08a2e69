"""Positions typed as text."""

import re

from data_loaders.errors import InputError
from seastate.errors import BadValue
from seastate.geometry.positions import check_positions

_NUMBER = r"(?:\d+(?:\.\d*)?|\.\d+)"
_ANGLE = re.compile(
    rf"(?P<before>[NSEW])?\s*(?P<sign>[-+])?(?P<degrees>{_NUMBER})"
    rf"(?:(?:\s*[°º:]\s*|\s+|-)(?P<minutes>{_NUMBER})"
    rf"(?:(?:\s*['′:]\s*|\s+)(?P<seconds>{_NUMBER}))?)?\s*[°º'′\"″]?\s*(?P<after>[NSEW])?"
)


def degrees(text: str, hemispheres: str) -> float:
    """Read ``-33.9``, ``33.9S`` or ``33°54'S``. ``hemispheres`` is ``NS`` or ``EW``."""
    kind = "latitude" if hemispheres == "NS" else "longitude"
    found = _ANGLE.fullmatch(text.strip().upper().replace("−", "-")) if len(text) < 60 else None
    if found:
        letter = (found["before"] or "") + (found["after"] or "")
        minutes, seconds = (float(found[part] or 0) for part in ("minutes", "seconds"))
        plain = not letter or (letter in list(hemispheres) and not found["sign"])
        if plain and max(minutes, seconds) < 60 and not (found["minutes"] and "." in found[3]):
            value = float(found["degrees"]) + minutes / 60 + seconds / 3600
            return -value if found["sign"] == "-" or letter == hemispheres[1] else value
    raise BadValue(f"{text.strip()[:60]!r} is not a {kind}")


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
