"""The map."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from analyses.route_climate import RouteClimate
from reports.figures.maps import chart, frame, framed
from reports.figures.route_climate.parts import Either, each_route
from reports.theme import INK, themed
from seastate.arrays import Floats
from seastate.geometry.positions import Box

_KM_PER_DEGREE = 111
_MOST_WAYPOINTS = 40
# Under every line, so that the reports of two routes are rasterised as one picture.
_DOTS: dict[str, Any] = {"mew": 0, "color": INK, "rasterized": True, "zorder": 1.9}


@themed
def route_map(result: Either, ax: Axes | None = None) -> Axes:
    """The route with its corridor, the reports used, and the stretches that have none."""
    routes = list(each_route(result))
    lat, lon = np.hstack([_track(climate) for climate, _ in routes])
    margin = max(climate.plan.settings.corridor_km for climate, _ in routes) / _KM_PER_DEGREE
    box = frame(lat, lon, margin)
    ax = chart(result, box, ax)
    for climate, style in routes:
        _draw(ax, climate, box, style)
    _legend(ax, [climate for climate, _ in routes])
    return ax


def _track(climate: RouteClimate) -> tuple[Floats, Floats]:
    route = climate.plan.route
    corners = route.distances[:: len(route.distances) // 5000 + 1]
    lat, lon, _ = route.at(np.union1d(np.linspace(0, route.length, 2000), corners))
    return lat, lon


def _draw(ax: Axes, climate: RouteClimate, box: Box, style: dict[str, Any]) -> None:
    colour, route = style["color"], climate.plan.route
    x, y = np.linspace(box.west, box.east, 600), np.linspace(box.south, box.north, 400)
    inside = climate.plan.corridor.contains(y[:, None], x)
    ax.contourf(x, y, inside.astype(float), [0.5, 1.5], colors=colour, alpha=0.16)
    places = climate.positions
    size, alpha = (4, 0.8) if len(places) < 200 else (1.6, 0.4) if len(places) < 5000 else (1, 0.12)
    ax.plot(
        framed(places["lon"].to_numpy(), box), places["lat"], "o", ms=size, alpha=alpha, **_DOTS
    )
    lat, lon = _track(climate)
    lon = framed(lon, box)
    seams = np.flatnonzero(np.abs(np.diff(lon)) > 180) + 1
    ax.plot(*(np.insert(part, seams, np.nan) for part in (lon, lat)), linewidth=2, **style)
    if len(route.lat) <= _MOST_WAYPOINTS:
        ax.plot(framed(route.lon[1:], box), route.lat[1:], "o", ms=5, color=colour, mec="white")
    ax.plot(lon[0], lat[0], "s", ms=7, color=colour, mec="white")
    empty = climate.plan.stretches()[climate.variables[0].by_stretch["reports"] == 0]
    ax.plot(framed(empty["lon"].to_numpy(), box), empty["lat"], "X", ms=7, color=INK, mec="white")


def _legend(ax: Axes, climates: list[RouteClimate]) -> None:
    ax.plot([], [], "s", ms=6, color=INK, mfc="none", label="Start")
    ax.plot([], [], "o", ms=3, color=INK, label="Reports")
    if any((climate.variables[0].by_stretch["reports"] == 0).any() for climate in climates):
        ax.plot([], [], "X", ms=7, color=INK, mec="white", label="Stretch without a report")
    ax.legend(
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        borderaxespad=2.2,
        ncols=3,
        frameon=False,
        fontsize="small",
    )
