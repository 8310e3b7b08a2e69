"""Figures of an inspection."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from analyses.inspection import Inspection, coverage_grid
from reports.theme import SEQUENTIAL, axes_for, literal, themed
from seastate.errors import BadValue

__all__ = ["coverage"]

MOST_PLATFORMS = 40


@themed
def coverage(result: Inspection, variable: str | None = None, ax: Axes | None = None) -> Axes:
    """The share of each year's days with a value, for the platforms that have the most.

    ``variable`` is ``"wave_height"`` or ``"wind_speed"``; by default the first that has values.
    """
    variable = variable or next(iter(result.variables), "")
    if variable not in result.variables:
        raise BadValue(f"variable must be one with values, {result.variables}; got {variable!r}")
    grid, platforms = coverage_grid(result, variable, MOST_PLATFORMS)
    shown, years = grid.index, grid.columns

    ax = axes_for(result, ax, height=max(2.4, 1.3 + 0.2 * len(shown)))
    sns.heatmap(
        grid,
        ax=ax,
        cmap=sns.blend_palette(sns.color_palette(SEQUENTIAL, 12)[1:], as_cmap=True),
        vmin=0,
        vmax=1,
        annot=grid.map(_percent) if len(years) <= 10 else False,
        fmt="",
        annot_kws={"size": 8},
        linewidths=0.5 if len(years) <= 80 else 0,
        xticklabels=int(np.ceil(len(years) / 12)),
        yticklabels=[literal(name) for name in shown],
        cbar_kws={
            "label": "Days of the year",
            "format": PercentFormatter(1),
            "aspect": 15 + len(shown),
        },
    )
    ax.grid(visible=False)
    ax.tick_params(labelrotation=0)
    some = f", for {len(shown)} of {platforms:,} platforms" if len(shown) < platforms else ""
    ax.set(xlabel="Year", ylabel="", title=f"Days with a {variable.replace('_', ' ')}{some}")
    return ax


def _percent(share: float) -> str:
    return "<1%" if share < 0.01 else f"{share:.0%}"
