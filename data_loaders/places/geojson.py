"""GeoJSON (RFC 7946): positions are longitude first, in degrees."""

import json
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

import numpy as np

from data_loaders.files.source import Source
from data_loaders.places.lines import Line, seconds_of
from data_loaders.text.encoding import document_text
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.geometry.positions import check_positions

_DEGREE_SYSTEMS = ("CRS84", "4326", "4269", "4258", "4283", "4979")
_KINDS = ("Point", "LineString", "Polygon")
_REMEDY = "Export it again as GeoJSON, in longitude and latitude (EPSG:4326)."


@dataclass(frozen=True)
class Shape:
    """A point, line or polygon: ``paths`` holds arrays of (latitude, longitude) rows."""

    kind: str
    paths: list[Floats]
    properties: dict[str, Any]

    @property
    def name(self) -> str:
        found = (value for key, value in self.properties.items() if key.lower() == "name")
        return str(next(found, None) or "").strip()


def read_shapes(source: Source) -> list[Shape]:
    """Every shape in the file, with collections and multi-part shapes taken apart."""
    try:
        document = json.loads(document_text(source))
    except json.JSONDecodeError as error:
        raise source.error(f"this is not valid JSON ({error.msg})", _REMEDY, error.lineno) from None
    except (RecursionError, ValueError):
        raise source.error("this JSON is too deeply nested or too long", _REMEDY) from None
    system = document.get("crs") if isinstance(document, dict) else None
    if system and not any(code in str(system) for code in _DEGREE_SYSTEMS):
        raise source.error(f"the coordinates are not in degrees: {str(system)[:120]}", _REMEDY)
    try:
        return _shapes(source, document, {})
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise source.error("this JSON is not laid out as GeoJSON", _REMEDY) from None


def _shapes(source: Source, node: Any, properties: dict[str, Any]) -> list[Shape]:
    if node is None:
        return []
    kind = node["type"]
    if kind == "Feature":
        return _shapes(source, node["geometry"], dict((node.get("properties") or {}).items()))
    if kind in ("FeatureCollection", "GeometryCollection"):
        members = node["features" if kind == "FeatureCollection" else "geometries"]
        return [shape for member in members for shape in _shapes(source, member, properties)]
    single = kind.removeprefix("Multi")
    if single not in _KINDS:
        raise source.error(f"{kind[:40]!r} is not a GeoJSON type", _REMEDY)
    shapes = []
    for part in [node["coordinates"]] if kind == single else node["coordinates"]:
        paths = [[part]] if single == "Point" else [part] if single == "LineString" else part
        if part:
            shapes.append(Shape(single, [_path(source, path) for path in paths], properties))
    return shapes


def _path(source: Source, positions: Any) -> Floats:
    try:
        if not all(isinstance(position, list) for position in positions):
            raise TypeError
        lon, lat = np.array([position[:2] for position in positions], float).T
    except (TypeError, ValueError, OverflowError):
        raise source.error("a position is not a pair of numbers", _REMEDY) from None
    try:
        check_positions(lat, lon)
    except ValueError as error:
        raise source.error(str(error), "GeoJSON gives the longitude first, in degrees.") from None
    return np.column_stack([lat, lon])


def read_lines(source: Source) -> list[Line]:
    """A line for each feature that has one; if none has, the points in order.

    Times are read where converters put them: ``coordTimes``, ``times`` or
    ``coordinateProperties.times`` of a line, and ``time`` or ``timestamp`` of a point.
    """
    shapes, lines = read_shapes(source), []
    strings = (shape for shape in shapes if shape.kind == "LineString")
    for _, feature in groupby(strings, lambda shape: id(shape.properties)):
        parts = list(feature)
        line = Line.joined(parts[0].name, [Line.untimed("", part.paths[0]) for part in parts])
        stamps = _line_times(parts[0].properties)
        if len(stamps) == len(line.points):
            line = replace(line, seconds=_seconds(stamps))
        elif stamps:
            line.notes.append(
                Assumption("The line's times do not match its positions, and were not used.")
            )
        lines.append(line)
    if not lines and (points := [shape for shape in shapes if shape.kind == "Point"]):
        stamps = [p.properties.get("time", p.properties.get("timestamp")) for p in points]
        lines.append(Line("", np.vstack([point.paths[0] for point in points]), _seconds(stamps)))
    return lines


def _line_times(properties: dict[str, Any]) -> list[Any]:
    nested = properties.get("coordinateProperties")
    found = properties | (nested if isinstance(nested, dict) else {})
    times = found.get("coordTimes", found.get("times"))
    if not isinstance(times, list):
        return []
    return [time for part in times for time in (part if isinstance(part, list) else [part])]


def _seconds(stamps: list[Any]) -> Floats:
    if all(isinstance(stamp, int | float) and abs(stamp) < 1e14 for stamp in stamps):
        # Counted from 1970: in seconds, or in milliseconds as JavaScript does.
        return np.asarray(np.divide(stamps, 1000 if max(stamps) > 1e11 else 1))
    return seconds_of([stamp if isinstance(stamp, str) else None for stamp in stamps])
