"""One look for every figure, safe for colour-blind readers."""

import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

import matplotlib.pyplot as plt
import seaborn as sns
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from reports.lettering import FONT, lettered
from reports.lettering import literal as literal
from seastate.errors import NotEstimable

BLUE, ORANGE, GREEN, RED, PURPLE, BROWN, PINK, GREY, YELLOW, SKY = sns.color_palette(
    "colorblind"
).as_hex()
INK = "#222222"
SEQUENTIAL = "mako_r"
NEW: Any = None  # as a figure's axes: make new ones
DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))

_STYLE = {
    **sns.axes_style("whitegrid"),
    **sns.plotting_context("notebook", font_scale=0.9),
    "axes.prop_cycle": cycler(color=sns.color_palette("colorblind")),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "font.sans-serif": [FONT],
    "grid.color": "#e6e6e6",
}

_OFF_SCREEN = ContextVar("off_screen", default=False)
_P = ParamSpec("_P")
_R = TypeVar("_R")


def themed(draw: Callable[_P, _R]) -> Callable[_P, _R]:
    """Draw in the house style without changing the user's Matplotlib settings."""

    @wraps(draw)
    def styled(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        # Not rc_context: Jupyter turns interactive mode on at the first figure, to stay on.
        before = {name: plt.rcParams[name] for name in _STYLE}
        plt.rcParams.update(_STYLE)
        try:
            result = next(iter((*args, *kwargs.values())), None)
            return lettered(result, lambda: draw(*args, **kwargs))
        finally:
            plt.rcParams.update(before)

    return styled


@contextmanager
def off_screen() -> Iterator[None]:
    """Keep new figures from pyplot, which would open windows or show them in a notebook."""
    token = _OFF_SCREEN.set(True)
    try:
        yield
    finally:
        _OFF_SCREEN.reset(token)


def new_figure(width: float, height: float) -> Figure:
    """An empty figure of this size in inches."""
    make = Figure if _OFF_SCREEN.get() else plt.figure
    return make(figsize=(width, height), layout="constrained")


def axes_for(result: object, ax: Axes | None, *, width: float = 7.5, height: float = 4.2) -> Axes:
    """The caller's axes, or those of a new figure of this size in inches.

    They say so if the result's data are not observations, wherever the figure ends up.
    """
    ax = ax if ax is not None else new_figure(width, height).subplots()
    if origin := getattr(result, "origin", None):
        # With its height given, Matplotlib does not measure the axes to place it.
        ax.set_title(f"{origin} data", loc="right", y=1, fontsize="x-small", style="italic")
    return ax


def figure(**size: float) -> Callable[[Callable[_P, object]], Callable[_P, Axes]]:
    """Make a figure of a function that takes a result first, and draws on ``ax: Axes = NEW``.

    The function gets `axes_for` the result, in the house style, and its caller gets them back.
    """

    def decorate(draw: Callable[_P, object]) -> Callable[_P, Axes]:
        signature = inspect.signature(draw)

        @themed
        @wraps(draw)
        def drawn(*args: _P.args, **kwargs: _P.kwargs) -> Axes:
            call = signature.bind(*args, **kwargs)
            given = call.arguments.get("ax")
            ax = call.arguments["ax"] = axes_for(call.args[0], given, **size)
            try:
                draw(*call.args, **call.kwargs)
            except Exception:
                if given is None and not _OFF_SCREEN.get():
                    plt.close()  # or a notebook shows it, empty
                raise
            return ax

        vars(drawn)["__signature__"] = signature.replace(return_annotation=Axes)
        return drawn

    return decorate


def required(part: _R | None, name: str) -> _R:
    """The part of a result that a figure draws. A table without rows is missing too."""
    if part is None or getattr(part, "empty", False):
        raise NotEstimable(f"{name} is not estimable from these data; the result's notes say why")
    return part


def band(ax: Axes, x: Any, low: Any, high: Any, colour: str = BLUE, label: str = "") -> None:
    """Shade between the limits of an interval."""
    ax.fill_between(x, low, high, color=colour, alpha=0.18, linewidth=0, label=label or None)


def legend_above(ax: Axes, **style: Any) -> None:
    if ax.get_legend_handles_labels()[0]:
        ax.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=4, frameon=False, **style)
