"""What a user gives as a route."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.opening import naming, opened
from data_loaders.files.source import Source
from data_loaders.options import ReadingOptions
from data_loaders.places.coordinates import position_of
from data_loaders.places.geojson import read_lines
from data_loaders.places.gpx import read_gpx
from data_loaders.places.lines import Line, seconds_of, widest_break
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.geometry import Route
from seastate.geometry.routes import LEG_KINDS

RouteSpec: TypeAlias = Route | str | os.PathLike[str] | pd.DataFrame | Sequence[Any] | Floats
_TOUCHING = 100.0
_EXAMPLE = "lat,lon and perhaps time. A GeoJSON or GPX file will also do."


def load_route(
    spec: RouteSpec,
    *,
    legs: str | None = None,
    name: str | None = None,
    line: str | None = None,
    keep_stops: bool = False,
) -> Route:
    """Turn waypoints, a file or a table into a route.

    Parameters
    ----------
    spec
        Waypoints, each a (latitude, longitude) pair [degrees] or text such as ``"33.9S,151.2E"``;
        a GeoJSON or GPX file; or a table, as a file or a DataFrame, with a latitude, a longitude
        and perhaps a time. With times it is a recorded track.
    legs : {"great-circle", "rhumb"}, optional
        Great circles, unless ``spec`` is a `Route` that says otherwise.
    line : str, optional
        The name, or the number from 1, of the one to read from a file that holds several.
    keep_stops : bool
        Count a track's long stops as time at sea; see `Route.without_stops`.

    Raises
    ------
    InputError
        If there is no route in it, or more than one.
    """
    if legs not in (None, *LEG_KINDS):
        raise InputError(f"Unknown kind of leg {legs!r}", f"Give --legs {' or '.join(LEG_KINDS)}.")
    if isinstance(spec, Route):
        return replace(spec, legs=legs or spec.legs, name=name or spec.name)
    file = None
    if isinstance(spec, str | os.PathLike):
        with opened(file := spec) as source:
            found = _chosen(_lines_in(source), line)
        name = name or found.name or source.filename.partition(".")[0]
    elif isinstance(spec, pd.DataFrame):
        with naming(None, takes=()):
            found = _chosen(_ships_in(spec), line)
    else:
        found = Line.untimed("", np.array([position_of(each) for each in spec]).reshape(-1, 2))
    try:
        route = replace(found, name=name or found.name).route(legs or "great-circle")
        return route if keep_stops else route.without_stops()
    except ValueError as error:
        remedy = "" if file else "Give each waypoint as --via LAT,LON."
        raise InputError(str(error), remedy, file) from None


def _lines_in(source: Source) -> list[Line]:
    start = source.head.lstrip()[:1]
    if start == b"<":
        return read_gpx(source)
    if start in (b"{", b"[") or source.filename.lower().endswith("json"):
        return read_lines(source)
    return _ships_in(source)


def _ships_in(given: Source | pd.DataFrame) -> list[Line]:
    """A line for each ship in a table of waypoints or fixes."""
    # Slow to import, and most routes are waypoints.
    from data_loaders.text.named_table import NamedTable
    from data_loaders.tracks.fixes import SHIPS, read_fixes

    table = NamedTable(given, replace(SHIPS, example=_EXAMPLE), ReadingOptions())
    fixes = read_fixes(table)
    # A route uses only the differences of its times, so their zone needs no note.
    dates = [n for n in table.time_notes if isinstance(n, Assumption) and "--timezone" not in n]
    notes: list[str] = [Assumption(_without_options(note)) for note in table.notes + dates]
    if len(unplaced := table.lines[fixes[["lat", "lon"]].isna().any(axis=1)]):
        text = f"Rows of the route without a position: {len(unplaced):,}, from line {unplaced[0]}."
        notes.append(Assumption(text))
    fixes["seconds"] = seconds_of(fixes["time"])
    ships = fixes.dropna(subset=["lat", "lon"]).groupby("platform", sort=False, observed=True)
    return [
        Line(str(name), rows[["lat", "lon"]].to_numpy(), rows["seconds"].to_numpy(), notes)
        for name, rows in ships
    ]


def _without_options(note: str) -> str:
    """A note without its sentences on reading options, of which a route takes none."""
    return " ".join(part for part in re.split(r"(?<=\.) ", note) if " --" not in part)


def _chosen(lines: list[Line], wanted: str | None) -> Line:
    if not lines:
        raise InputError("it holds no line and no points", "Draw the route as a line.")
    if wanted is None and widest_break(lines) <= _TOUCHING and not _returns(lines):
        names = {line.name for line in lines}
        return Line.joined(names.pop() if len(names) == 1 else "", lines)
    named = [line for line in lines if line.name == wanted]
    numbered = [line for number, line in enumerate(lines, 1) if str(number) == wanted]
    if len(chosen := named or numbered) == 1:
        return chosen[0]
    choices = "; ".join(f"{n} {line.name[:40]}".strip() for n, line in enumerate(lines[:20], 1))
    cause = f"it holds {len(lines)} routes" if wanted is None else f"no one route is {wanted!r}"
    raise InputError(cause, f"Choose one by name or number with --line: {choices}.")


def _returns(lines: list[Line]) -> bool:
    """Two lines there and back are as likely two routes as the legs of one."""
    return len(lines) == 2 and widest_break(lines[::-1]) <= _TOUCHING
