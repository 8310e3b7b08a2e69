"""The map."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from analyses.route_climate import RouteClimate
from reports.figures.route_climate.land import land
from reports.figures.route_climate.parts import Either, each_route
from reports.theme import INK, axes_for, themed
from seastate.arrays import Floats
from seastate.geometry import wrap_longitude
from seastate.geometry.positions import Box, latitude_text, longitude_text

_LAND, _COAST = "#e4dfd2", "#8a8473"
_KM_PER_DEGREE = 111
_MOST_WAYPOINTS = 40
_SHAPE = (0.4, 0.8)


@themed
def route_map(result: Either, ax: Axes | None = None) -> Axes:
    """The route with its corridor, the reports used, and the stretches that have none."""
    routes = list(each_route(result))
    box = _frame([climate for climate, _ in routes])
    squeeze = _squeeze(box.south, box.north)
    shape = (box.north - box.south) / ((box.east - box.west) * squeeze)
    ax = axes_for(result, ax, height=6.7 * min(shape, _SHAPE[1]) + 1.15)
    lat, lon, is_land = land(*box)
    half = (lon[1] - lon[0]) / 2
    extent = lon[0] - half, lon[-1] + half, lat[-1] - half, lat[0] + half
    colours = ListedColormap(["white", _LAND])
    ax.imshow(is_land, colours, vmin=0, vmax=1, extent=extent, interpolation="nearest")
    if is_land.any() and not is_land.all():
        ax.contour(lon, lat, is_land, [0.5], colors=_COAST, linewidths=0.4)
    for climate, style in routes:
        _draw(ax, climate, box, style)
    _legend(ax, [climate for climate, _ in routes])
    ax.set(xlim=(box.west, box.east), ylim=(box.south, box.north), aspect=1 / squeeze)
    for axis, bins in ((ax.xaxis, 8), (ax.yaxis, 6)):
        axis.set_major_locator(MaxNLocator(bins, steps=[1, 2, 3, 5, 6, 10]))
    ax.xaxis.set_major_formatter(lambda value, _: longitude_text(value))
    ax.yaxis.set_major_formatter(lambda value, _: latitude_text(value))
    return ax


def _track(climate: RouteClimate) -> tuple[Floats, Floats]:
    route = climate.plan.route
    corners = route.distances[:: len(route.distances) // 5000 + 1]
    lat, lon, _ = route.at(np.union1d(np.linspace(0, route.length, 2000), corners))
    return lat, lon


def _frame(climates: list[RouteClimate]) -> Box:
    """Round the routes with a margin, cut at the widest span of longitude that they leave free."""
    lat, lon = np.hstack([_track(climate) for climate in climates])
    lon = np.sort(lon)
    free = np.diff(lon, append=lon[0] + 360)
    span = 360 - free.max()
    middle = lon[(free.argmax() + 1) % len(lon)] + span / 2
    margin = max(climate.plan.settings.corridor_km for climate in climates) / _KM_PER_DEGREE
    squeeze = _squeeze(lat.min(), lat.max())
    high, wide = 1.15 * np.ptp(lat) + 1.3 * margin, 1.15 * span * squeeze + 1.3 * margin
    high, wide = max(high, _SHAPE[0] * wide, 0.3), max(wide, high / _SHAPE[1], 0.4)
    centre, half = (lat.min() + lat.max()) / 2, min(wide / squeeze / 2, 180)
    return Box(
        max(centre - high / 2, -90), min(centre + high / 2, 90), middle - half, middle + half
    )


def _squeeze(south: float, north: float) -> float:
    return max(float(np.cos(np.radians((south + north) / 2))), 0.25)


def _draw(ax: Axes, climate: RouteClimate, box: Box, style: dict[str, Any]) -> None:
    def framed(lon: Floats) -> Floats:
        middle = (box.west + box.east) / 2
        return middle + wrap_longitude(lon - middle)

    colour, route = style["color"], climate.plan.route
    x, y = np.linspace(box.west, box.east, 600), np.linspace(box.south, box.north, 400)
    inside = climate.plan.corridor.contains(y[:, None], x)
    ax.contourf(x, y, inside.astype(float), [0.5, 1.5], colors=colour, alpha=0.16)
    places = climate.positions
    size, alpha = (4, 0.8) if len(places) < 200 else (1.6, 0.4) if len(places) < 5000 else (1, 0.12)
    dots: dict[str, Any] = {"ms": size, "alpha": alpha, "mew": 0, "color": INK, "rasterized": True}
    ax.plot(framed(places["lon"].to_numpy()), places["lat"], "o", **dots)
    lat, lon = _track(climate)
    lon = framed(lon)
    seams = np.flatnonzero(np.abs(np.diff(lon)) > 180) + 1
    ax.plot(*(np.insert(part, seams, np.nan) for part in (lon, lat)), linewidth=2, **style)
    if len(route.lat) <= _MOST_WAYPOINTS:
        ax.plot(framed(route.lon[1:]), route.lat[1:], "o", ms=5, color=colour, mec="white")
    ax.plot(lon[0], lat[0], "s", ms=7, color=colour, mec="white")
    empty = climate.stretches[climate.variables[0].by_stretch["reports"] == 0]
    ax.plot(framed(empty["lon"].to_numpy()), empty["lat"], "X", ms=7, color=INK, mec="white")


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
