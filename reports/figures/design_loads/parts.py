"""What the figures of a design load share."""

from matplotlib.axes import Axes

from analyses.design_loads import Loads
from reports.theme import axes_or_new, literal


def load_axes(result: Loads, ax: Axes | None, *, height: float = 4.2) -> Axes:
    """Axes that say so if the climate is simulated or hindcast, wherever the figure ends up."""
    ax = axes_or_new(ax, height=height)
    if origin := result.climate.origin:
        ax.set_title(f"{origin} data", loc="right", fontsize="x-small", style="italic")
    return ax


def load_label(result: Loads) -> str:
    name = literal(result.ship.name, longest=40)
    return f"{name[:1].upper()}{name[1:]} ({literal(result.shown_unit[0])})"
