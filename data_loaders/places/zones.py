"""What a user gives as a zone."""

import os
from collections.abc import Sequence
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files.opening import open_source
from data_loaders.places.geojson import read_shapes
from data_loaders.text.degrees import degrees
from seastate.errors import BadValue
from seastate.geometry import ZONE_NAMES, Zone, named_zone

_CHOICES = (
    f"Give a name ({', '.join(ZONE_NAMES)}), a box as SOUTH,NORTH,WEST,EAST such as "
    "30,60,140,-120, or a GeoJSON file of polygons."
)


def load_zone(spec: str | os.PathLike[str] | Sequence[float] | Zone) -> Zone:
    """Turn a name, a box or a GeoJSON file of polygons into a zone.

    Parameters
    ----------
    spec : str, path, four numbers or Zone
        A box is ``SOUTH,NORTH,WEST,EAST`` in degrees and runs eastwards from WEST, so that
        ``30,60,140,-120`` crosses 180°. All the polygons of a file make one zone.

    Raises
    ------
    InputError
        If it is none of these.
    """
    if isinstance(spec, Zone):
        return spec
    if isinstance(spec, os.PathLike):
        return _from_file(spec)
    if not isinstance(spec, str):
        return _box([str(limit) for limit in spec])
    try:
        return named_zone(spec)
    except ValueError:
        # Unlike Path.is_file, this does not fail on text that is too long for a file name.
        if os.path.isfile(spec) or spec.lower().endswith("json"):  # noqa: PTH113
            return _from_file(spec)
    if "," not in spec:
        raise InputError(f"The zone {spec[:80]!r} is not a known name, a box or a file", _CHOICES)
    return _box(spec.split(","))


def _box(limits: list[str]) -> Zone:
    try:
        if len(limits) != 4:
            raise BadValue(f"it has {len(limits)} values, not 4")
        south, north, west, east = map(degrees, limits, ("NS", "NS", "EW", "EW"))
        return Zone.box(south, north, west, east)
    except ValueError as error:
        cause = f"The zone {','.join(limits)[:80]!r} is not a box: {error}"
        raise InputError(cause, _CHOICES) from None


def _from_file(path: str | os.PathLike[str]) -> Zone:
    source = open_source(path)
    shapes = read_shapes(source)
    polygons = [shape for shape in shapes if shape.kind == "Polygon"]
    if not polygons:
        found = " and ".join(sorted({shape.kind for shape in shapes})) or "no shape"
        raise source.error(f"a zone needs a Polygon, and the file holds {found}", _CHOICES)
    try:
        parts = [Zone.polygon(polygon.paths[0], polygon.paths[1:]) for polygon in polygons]
    except ValueError as error:
        raise source.error(str(error)) from None
    names = {polygon.name for polygon in polygons}
    return Zone.union(parts, (names.pop() if len(names) == 1 else "") or Path(path).stem)
