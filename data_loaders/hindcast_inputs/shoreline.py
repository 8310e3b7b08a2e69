"""A shoreline, from GeoJSON or from a table of points."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from data_loaders.hindcast_inputs.tables import Table, opened_table
from data_loaders.options import ReadingOptions
from data_loaders.places.geojson import read_shapes
from data_loaders.text.degrees import degrees
from data_loaders.text.named_table import POSITION, NamedTable, TableKind
from data_loaders.text.units import KILOMETRES
from seastate.arrays import Floats

_KIND = TableKind(
    {
        **POSITION,
        "x": ("x", "east", "easting"),
        "y": ("y", "north", "northing"),
        "part": ("part", "ring", "polygon", "island"),
    },
    needs=[("lat", "lon"), ("x", "y")],
    example="lat,lon or x_km,y_km",
)
_LONGEST_EDGE = 0.1  # degrees; an edge is straight in latitude and longitude, not on our map


@dataclass(frozen=True, kw_only=True)
class Shoreline:
    """Lines of points: (latitude, longitude) [degrees] if ``geographic``, else (x, y) [m].

    x runs east and y north. ``name`` is for messages.
    """

    lines: list[Floats]
    geographic: bool = True
    name: str | None = None

    @property
    def site_form(self) -> str:
        """How a site is given for this shoreline."""
        return "LAT,LON" if self.geographic else "X,Y in metres"

    def around(self, site: tuple[float, float]) -> list[Floats]:
        """The lines as (east, north) [m] from a site, true in distance and bearing from it."""
        if not self.geographic:
            return [np.asarray(line, dtype=float) - site for line in self.lines]
        check_site(*site)
        from pyproj import Proj

        project = Proj(proj="aeqd", lat_0=site[0], lon_0=site[1], ellps="WGS84")
        return [np.column_stack(project(*_densified(line)[:, ::-1].T)) for line in self.lines]


def read_shoreline(path: Table) -> Shoreline:
    """Read a shoreline: GeoJSON polygons and lines, or a CSV file, workbook or DataFrame of points.

    A table has the columns ``lat`` and ``lon``, or ``x`` and ``y`` with their unit, as in
    ``x_km``. Its points make one polygon, or one for each value of a column ``part``.
    """
    with opened_table(path) as source:
        if isinstance(source, pd.DataFrame) or not source.head.lstrip().startswith(b"{"):
            return _from_table(source)
    lines = [path for shape in read_shapes(source) for path in shape.paths if len(path) > 1]
    if not lines:
        raise source.error("the file holds no polygon or line", "Export the shoreline again.")
    return Shoreline(lines=lines, name=source.name)


def parse_site(text: str, *, in_metres: bool = False) -> tuple[float, float]:
    """A site as typed: ``LAT,LON`` in degrees, or ``X,Y`` in metres."""
    try:
        first, second = text.split(",")
        if not in_metres:
            return degrees(first, "NS"), degrees(second, "EW")
        if np.isfinite([float(first), float(second)]).all():
            return float(first), float(second)
    except ValueError:
        pass
    wanted = "X,Y in metres, as the shoreline is" if in_metres else "LAT,LON, such as 34.9,136.8"
    raise InputError(f"--site cannot be {text[:60]!r}", f"Give {wanted}.")


def check_site(lat: float, lon: float) -> None:
    """Refuse a position [degrees] that is not on the Earth."""
    if not (-90 <= lat <= 90 and -180 <= lon <= 360):
        cause = f"the site cannot be at {lat:g}, {lon:g}"
        raise InputError(cause, "Give LAT,LON in degrees, the latitude first.")


def _from_table(source: Source | pd.DataFrame) -> Shoreline:
    table = NamedTable(source, _KIND, ReadingOptions())
    geographic = "lat" in table and "lon" in table
    if not geographic and not ("x" in table and "y" in table):
        raise InputError("the table holds no positions", "Fill in both coordinates.")
    names = ("lat", "lon") if geographic else ("x", "y")
    axes = table.positions() if geographic else [1000 * table.in_unit(n, KILOMETRES) for n in names]
    points = np.column_stack(list(map(table.complete, names, axes)))
    parts = table.labels("part").codes if "part" in table else np.zeros(len(points))
    starts = np.flatnonzero(np.r_[True, parts[1:] != parts[:-1]])
    lines = []
    for start, ring in zip(starts.tolist(), np.split(points, starts[1:]), strict=True):
        if len(np.unique(ring, axis=0)) < 3:
            raise table.error(start, "the polygon has fewer than three points", "Add its corners.")
        lines.append(np.r_[ring, ring[:1]])
    name = source.name if isinstance(source, Source) else None
    return Shoreline(lines=lines, geographic=geographic, name=name)


def _densified(line: Floats) -> Floats:
    lat, lon = np.asarray(line, dtype=float).T
    lon = np.unwrap(lon, period=360)
    pieces = np.ceil(np.hypot(np.diff(lat), np.diff(lon)) / _LONGEST_EDGE).clip(1)
    at_corner = np.r_[0, np.cumsum(pieces)]
    at_point = np.arange(at_corner[-1] + 1)
    return np.column_stack([np.interp(at_point, at_corner, part) for part in (lat, lon)])
