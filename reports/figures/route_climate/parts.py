"""What the figures of a route share."""

from collections.abc import Iterator
from typing import Any

import pandas as pd
from matplotlib.axes import Axes

from analyses.climate_study.variable import TITLES
from analyses.route_climate import RouteClimate, RouteComparison
from analyses.route_climate.variable import RouteVariable
from reports.theme import BLUE, ORANGE, band, literal, required
from seastate.errors import BadValue

Either = RouteClimate | RouteComparison
_STYLES = ({"color": BLUE, "linestyle": "-"}, {"color": ORANGE, "linestyle": "--"})


def each_route(result: Either) -> Iterator[tuple[RouteClimate, dict[str, Any]]]:
    """The one climate or the two, each with the style and label of its line."""
    if isinstance(result, RouteClimate):
        yield result, _STYLES[0]
        return
    for (label, climate), style in zip(result.climates.items(), _STYLES, strict=True):
        # Matplotlib keeps a label that starts with an underscore out of the legend.
        yield climate, style | {"label": literal(label.lstrip("_"), longest=48)}


def variable_of(climate: RouteClimate, variable: str) -> RouteVariable:
    if variable not in TITLES:
        raise BadValue(f"variable must be one of {', '.join(TITLES)}, got {variable!r}")
    found: RouteVariable = required(getattr(climate, variable), TITLES[variable].lower())
    return found


def line_with_band(ax: Axes, x: Any, table: pd.DataFrame, name: str, **style: Any) -> None:
    """A column, and the band of its 95% limits. Both break where a value is missing."""
    ax.plot(x, table[name], **style)
    band(ax, x, table[f"{name}_low"], table[f"{name}_high"], style["color"])
