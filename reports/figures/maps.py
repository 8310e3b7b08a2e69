"""An empty chart of a sea area, for routes and tracks."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from reports.figures.land import land
from reports.theme import axes_for
from seastate.arrays import Floats
from seastate.geodesy import wrap_longitude
from seastate.geometry.positions import Box, box_around, latitude_text, longitude_text

_LAND, _COAST = "#e4dfd2", "#8a8473"
_SHAPE = (0.4, 0.8)


def frame(lat: Floats, lon: Floats, margin: float = 0.0) -> Box:
    """Round the positions with a ``margin`` [degrees], in a shape that suits a page."""
    south, north, west, east = box_around(lat, lon)
    squeeze = _squeeze(south, north)
    high, wide = (1.15 * span + 1.3 * margin for span in (north - south, (east - west) * squeeze))
    high, wide = max(high, _SHAPE[0] * wide, 0.3), max(wide, high / _SHAPE[1], 0.4)
    centre, middle, half = (south + north) / 2, (west + east) / 2, min(wide / squeeze / 2, 180)
    return Box(
        max(centre - high / 2, -90), min(centre + high / 2, 90), middle - half, middle + half
    )


def framed(lon: Floats, box: Box) -> Floats:
    """Longitudes as the chart counts them."""
    middle = (box.west + box.east) / 2
    return middle + wrap_longitude(lon - middle)


def chart(result: object, box: Box, ax: Axes | None) -> Axes:
    """The land and the graticule. Its limits stay, whatever is drawn on it."""
    squeeze = _squeeze(box.south, box.north)
    shape = (box.north - box.south) / ((box.east - box.west) * squeeze)
    ax = axes_for(result, ax, height=6.7 * min(shape, _SHAPE[1]) + 1.15)
    lat, lon, is_land = land(*box)
    half = (lon[1] - lon[0]) / 2
    extent = lon[0] - half, lon[-1] + half, lat[-1] - half, lat[0] + half
    colours = ListedColormap(["white", _LAND])
    # A vector file then holds the grid as it is, not resampled to several times the pixels.
    ax.imshow(is_land, colours, vmin=0, vmax=1, extent=extent, interpolation="none")
    if is_land.any() and not is_land.all():
        ax.contour(lon, lat, is_land, [0.5], colors=_COAST, linewidths=0.4)
    ax.set(xlim=(box.west, box.east), ylim=(box.south, box.north), aspect=1 / squeeze)
    for axis, bins in ((ax.xaxis, 8), (ax.yaxis, 6)):
        axis.set_major_locator(MaxNLocator(bins, steps=[1, 2, 3, 5, 6, 10]))
    ax.xaxis.set_major_formatter(lambda value, _: longitude_text(value))
    ax.yaxis.set_major_formatter(lambda value, _: latitude_text(value))
    return ax


def _squeeze(south: float, north: float) -> float:
    return max(float(np.cos(np.radians((south + north) / 2))), 0.25)
