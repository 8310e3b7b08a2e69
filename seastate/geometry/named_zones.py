"""Seas by name. The outlines run over land wherever they can, so they need few corners."""

from seastate.errors import BadValue
from seastate.geometry.zones import Zone

# Each is a title, and corners as "latitude,longitude".
_OUTLINES = {
    "north-pacific": (
        "North Pacific north of 30°N",
        "30,116 30,180 30,-110 50,-110 63,-130 66,-155 66,160 60,130 42,116",
    ),
    "north-atlantic": (
        "North Atlantic north of 30°N",
        "30,-82 30,-5.6 43,-5.6 43,0 48,5 51,1.4 55,-3 58.5,-4 61,-1 66,-1 66,-66 58,-70 45,-73 "
        "40,-78 33,-83",
    ),
    "north-sea": (
        "North Sea",
        "51,1.4 50.5,5 53,10 55,9.3 57,8.8 58.2,7 61,8 61,-1 58.5,-4 57.3,-5 55,-3",
    ),
    "mediterranean": (
        "Mediterranean Sea",
        "30,-5.6 30,32 31,37 37.5,37 40,26.5 41.5,26.5 46.5,14 45,5 43,0 40,-5.6",
    ),
    "southern-ocean": ("Southern Ocean south of 40°S", "-90,-180 -90,180 -40,180 -40,-180"),
}
ZONE_NAMES = tuple(_OUTLINES)


def named_zone(name: str) -> Zone:
    """The sea zone of this name.

    Parameters
    ----------
    name
        One of `ZONE_NAMES`. Case is ignored, and a space or underscore may stand for the hyphen.
    """
    key = "-".join(name.lower().replace("_", " ").split())
    if key not in _OUTLINES:
        raise BadValue(f"the zone must be one of {', '.join(ZONE_NAMES)}, got {name!r}")
    title, outline = _OUTLINES[key]
    corners = [[float(part) for part in corner.split(",")] for corner in outline.split()]
    return Zone.polygon(corners, name=title)
