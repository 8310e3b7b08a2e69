"""GPX 1.0 and 1.1: routes, tracks and waypoints."""

import re
from xml.etree import ElementTree

import numpy as np

from data_loaders.files.source import Source
from data_loaders.places.lines import Line, seconds_of
from data_loaders.text.encoding import document_text
from seastate.geometry.positions import check_positions

_REMEDY = "Export the route again as GPX."


def read_gpx(source: Source) -> list[Line]:
    """Each route and each track; if there is neither, the waypoints in order.

    Only a track's times are read. Those of a route's points say when they were drawn.
    """
    text = document_text(source)
    if "<!ENTITY" in text:
        raise source.error("the file defines XML entities, which GPX never needs", _REMEDY)
    try:
        root = ElementTree.fromstring(re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", text))
    except ElementTree.ParseError as error:
        cause = f"this is not valid XML ({str(error).partition(':')[0]})"
        raise source.error(cause, _REMEDY, error.position[0]) from None
    if (kind := root.tag.rpartition("}")[2]) != "gpx":
        raise source.error(f"this XML is {kind[:40]!r}, not GPX", _REMEDY)
    lines = [
        _line(source, _name(route), points)
        for route in root.iterfind("{*}rte")
        if (points := route.findall("{*}rtept"))
    ]
    for track in root.iterfind("{*}trk"):
        segments = [segment.findall("{*}trkpt") for segment in track.iterfind("{*}trkseg")]
        if parts := [_line(source, "", points, timed=True) for points in segments if points]:
            lines.append(Line.joined(_name(track), parts))
    if not lines and (waypoints := root.findall("{*}wpt")):
        lines.append(_line(source, "", waypoints))
    return lines


def _name(element: ElementTree.Element) -> str:
    return element.findtext("{*}name", "").strip()


def _line(
    source: Source, name: str, points: list[ElementTree.Element], *, timed: bool = False
) -> Line:
    try:
        positions = np.array(
            [(point.attrib["lat"], point.attrib["lon"]) for point in points], float
        )
        check_positions(*positions.T)
    except KeyError as error:
        raise source.error(f"a point has no {error.args[0]}", _REMEDY) from None
    except ValueError as error:
        raise source.error(f"a point is not in degrees ({str(error)[:120]})", _REMEDY) from None
    if not timed:
        return Line.untimed(name, positions)
    return Line(name, positions, seconds_of([p.findtext("{*}time", "").strip() for p in points]))
