"""Figures of height and wind along the route and through the year."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm, Normalize
from matplotlib.patches import Rectangle

from analyses.common.months import MONTH_NAMES
from analyses.route_climate import RouteClimate, RouteComparison
from analyses.route_climate.variable import RouteVariable
from reports.figures.route_climate.parts import Either, each_route, line_with_band, variable_of
from reports.theme import GREY, NEW, SEQUENTIAL, axes_for, figure, themed

_DISTANCE = "Distance from the start (km)"


@figure(height=3.2)
def profile(result: Either, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """The mean in each stretch, with its 95% band."""
    routes = [(c, variable_of(c, variable), style) for c, style in each_route(result)]
    for climate, found, style in routes:
        ends = np.repeat(climate.plan.corridor.edges / 1000, 2)[1:-1]
        line_with_band(
            ax, ends, found.by_stretch.loc[found.by_stretch.index.repeat(2)], "mean", **style
        )
    ax.set(xlabel=_DISTANCE, xlim=(0, max(climate.distance_km for climate, *_ in routes)))
    _finish(ax, result, found)


@figure(height=3.2)
def by_month(result: Either, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """The mean over the route in each month, with its 95% interval."""
    routes = [(variable_of(climate, variable), style) for climate, style in each_route(result)]
    for number, (found, style) in enumerate(routes):
        table = found.by_month.set_index("month").reindex(range(1, 13))
        x = table.index + 0.12 * (number - (len(routes) - 1) / 2)
        ax.plot(x, table["mean"], marker="os"[number], ms=5, **style)
        ax.vlines(x, table["mean_low"], table["mean_high"], color=style["color"], linewidth=1.2)
    ax.set_xticks(range(1, 13), MONTH_NAMES)
    ax.set_xlim(0.5, 12.5)
    _finish(ax, result, found)


@themed
def along_by_month(
    climate: RouteClimate, variable: str = "wave_height", ax: Axes | None = None
) -> Axes:
    """The mean in each stretch and month. What has no report is hatched."""
    found = variable_of(climate, variable)
    return _grid(
        climate, found, "mean", f"Mean {found.title.lower()} ({found.unit})", Normalize(), ax
    )


@themed
def coverage(climate: RouteClimate, variable: str = "wave_height", ax: Axes | None = None) -> Axes:
    """The number of reports in each stretch and month. What has none is hatched."""
    found = variable_of(climate, variable)
    norm = LogNorm(1, max(found.along["reports"].max(), 10))
    return _grid(climate, found, "reports", f"Reports of {found.title.lower()}", norm, ax)


def _finish(ax: Axes, result: Either, found: RouteVariable) -> None:
    ax.set(ylabel=f"Mean {found.title.lower()} ({found.unit})", ylim=(0, 1.08 * ax.get_ylim()[1]))
    if isinstance(result, RouteComparison):
        ax.legend(loc="lower center", ncols=2)


def _grid(
    climate: RouteClimate,
    found: RouteVariable,
    column: str,
    label: str,
    norm: Normalize,
    ax: Axes | None,
) -> Axes:
    months = list(climate.plan.months)
    # A season that runs over the new year starts after its gap.
    start = int(np.argmax(np.diff(months, prepend=months[-1] - 12)))
    months = months[start:] + months[:start]
    cells = found.along.assign(value=found.along[column].where(found.along["reports"] > 0))
    values = cells.pivot(index="month", columns="stretch", values="value").loc[months]
    ax = axes_for(climate, ax, height=max(1.2 + 0.2 * len(months), 2.8))
    hatch = {"hatch": "////", "facecolor": "white", "edgecolor": GREY, "linewidth": 0}
    ax.add_patch(Rectangle((0, 0), climate.distance_km, len(months), zorder=0.9, **hatch))
    mesh = ax.pcolormesh(
        climate.plan.corridor.edges / 1000,
        np.arange(len(months) + 1),
        np.ma.masked_invalid(values.to_numpy(float)),
        cmap=sns.color_palette(SEQUENTIAL, as_cmap=True),
        norm=norm,
    )
    ax.figure.colorbar(mesh, ax=ax, label=label)
    ax.set_yticks(np.arange(len(months)) + 0.5, [MONTH_NAMES[month - 1] for month in months])
    gaps = "; hatched: no report" if values.isna().any(axis=None) else ""
    ax.set(xlabel=_DISTANCE + gaps, ylim=(len(months), 0))
    ax.grid(False)
    return ax
