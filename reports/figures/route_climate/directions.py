"""Figures of where waves and wind come from."""

from typing import Any

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.projections.polar import PolarAxes
from matplotlib.ticker import MaxNLocator, PercentFormatter

from analyses.route_climate import RouteClimate, RouteComparison
from analyses.route_climate.directions import HEADINGS, SECTORS
from reports.figures.route_climate.parts import Either, each_route, variable_of
from reports.theme import INK, NEW, SEQUENTIAL, figure, new_figure, required, themed
from seastate.errors import BadValue

_POINTS = {"true": ["N", "E", "S", "W"], "relative": ["Ahead", "Stbd", "Astern", "Port"]}
_FRAME_TITLES = {"true": "true", "relative": "as met on board"}
_ARC = np.linspace(-0.46, 0.46, 7) * 360 / SECTORS
# The bands end inside the circle, and clipping to it takes longer than drawing them.
_UNCLIPPED: dict[str, Any] = {"clip_on": False, "in_layout": False}


@themed
def rose(
    climate: RouteClimate,
    variable: str = "wave_height",
    frame: str = "true",
    ax: Axes | None = None,
) -> Axes:
    """The share of time that waves or wind come from each sector, ``true`` or ``relative``.

    ``ax`` must be polar.
    """
    found = variable_of(climate, variable)
    table = required(found.directions, f"the direction of the {variable.partition('_')[0]}").rose
    if frame not in _POINTS:
        raise BadValue(f"frame must be true or relative, got {frame!r}")
    ax = ax or _polar_axes(1)[0]
    if not isinstance(ax, PolarAxes):
        raise BadValue("a rose needs polar axes: subplots(subplot_kw={'projection': 'polar'})")
    bands = table[table["frame"] == frame].groupby("from")
    inner = np.zeros(SECTORS)
    for (low, rows), colour in zip(bands, sns.color_palette(SEQUENTIAL, len(bands)), strict=True):
        high = rows["to"].iloc[0]
        label = f"over {low:g}" if np.isnan(high) else f"{low:g}–{high:g}"
        # One artist for a whole band draws far faster than bars.
        angles = np.radians(np.add.outer(rows["direction"].to_numpy(), np.r_[_ARC, _ARC[::-1]]))
        outer = inner + rows["share"].to_numpy()
        radii = np.column_stack([inner, outer]).repeat(len(_ARC), axis=1)
        sectors = list(np.dstack([angles, radii]))
        shape = PolyCollection(sectors, color=colour, linewidth=0, label=label, **_UNCLIPPED)
        ax.add_collection(shape, autolim=False)
        inner = outer
    ax.set(xlim=(0, 2 * np.pi), ylim=(0, 1.05 * inner.max()))
    ax.set_theta_zero_location("N")
    ax.set_theta_direction(-1)
    ax.set_xticks(np.radians([0, 90, 180, 270]), _POINTS[frame])
    ax.tick_params(axis="x", pad=6)
    ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10], prune="lower"))
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ax.tick_params(axis="y", labelsize="x-small")
    ax.set_rlabel_position(360 / SECTORS * (np.argmin(inner + np.roll(inner, -1)) + 0.5))
    origin = f" ({climate.origin})" if climate.origin else ""
    ax.set_title(f"From, {_FRAME_TITLES[frame]}{origin}", fontsize="medium", y=1, pad=30)
    title = f"{found.title}\n({found.unit})"
    ax.legend(title=title, loc="center left", bbox_to_anchor=(1.22, 0.5), frameon=False)
    return ax


@themed
def both_roses(climate: RouteClimate, variable: str) -> list[Axes]:
    """The true and the relative rose in one figure, with one legend."""
    axes = [rose(climate, variable, *pair) for pair in zip(_POINTS, _polar_axes(2), strict=True)]
    if legend := axes[0].get_legend():
        legend.remove()
    return axes


@figure(height=3.2)
def headings(result: Either, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """The share of time in head, bow, beam, quartering and following seas, or winds."""
    routes = [
        (required(variable_of(climate, variable).directions, "the heading").headings, style)
        for climate, style in each_route(result)
    ]
    width = 0.7 / len(routes)
    for number, (table, style) in enumerate(routes):
        x = np.arange(len(HEADINGS)) + width * (number - (len(routes) - 1) / 2)
        ax.bar(x, table["share"], width, color=style["color"], label=style.get("label"))
        ax.vlines(x, table["share_low"], table["share_high"], color=INK)
    names = table["heading"].str.capitalize()
    ax.set_xticks(range(len(table)), map("{}\n{}–{}°".format, names, table["from"], table["to"]))
    ax.set(xlabel=f"{variable.partition('_')[0].capitalize()} direction off the bow, either side")
    ax.set_ylabel("Share of time")
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    ax.grid(False, axis="x")
    if isinstance(result, RouteComparison):
        ax.legend()


def _polar_axes(count: int) -> list[Axes]:
    figure = new_figure(7.5, 3.4)
    grid = figure.add_gridspec(1, count, wspace=0.1)
    return [figure.add_subplot(grid[n], projection="polar") for n in range(count)]
