"""Find the part of a study that a figure draws, or say why it is missing."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import ArrayLike

from analyses.climate_study import Study
from analyses.climate_study.variable import TITLES, VariableStudy
from analyses.common.group_tests import GroupTest
from reports.theme import BLUE, required
from seastate.arrays import Floats, Integers
from seastate.errors import BadValue

_MOST_GROUPS = 200


def variable_of(study: Study, variable: str) -> VariableStudy:
    if variable not in TITLES:
        raise BadValue(f"variable must be one of {', '.join(TITLES)}, got {variable!r}")
    found: VariableStudy = required(getattr(study, variable), TITLES[variable].lower())
    return found


def grouping_of(variable: VariableStudy, by: str | None) -> tuple[str, GroupTest]:
    by = by or required(variable.main_grouping, "a comparison of groups")
    return by, required(variable.homogeneity.get(by), f"a comparison by {by}")


def quantity(variable: VariableStudy) -> str:
    """What the means and components are of."""
    return "ln H (H in m)" if variable.name == "wave_height" else "wind speed (m/s)"


def draw_many(ax: Axes, x: ArrayLike, columns: ArrayLike, noun: str, marker: str = "") -> None:
    """A faint line per column, or for `evenly_chosen` ones."""
    every = np.asarray(columns, float).T
    lines = every[evenly_chosen(np.nansum(every, 1) / np.maximum(np.isfinite(every).sum(1), 1))]
    points = np.stack(np.broadcast_arrays(np.asarray(x, float), lines), axis=-1)
    alpha = float(np.clip(3 / np.sqrt(len(lines)), 0.1, 0.8))
    style: dict[str, Any] = {"color": BLUE, "linewidth": 0.7}
    ax.add_collection(LineCollection(list(points), alpha=alpha, zorder=2, **style), autolim=False)
    # A collection with gaps would not set the limits rightly.
    ax.update_datalim(dots := points[np.isfinite(lines)])
    ax.autoscale_view()
    if marker:
        ax.plot(*dots.T, ls="", marker=marker, ms=3, alpha=alpha, color=BLUE)
    how_many = "Each of" if len(lines) == len(every) else f"{len(lines)} of the"
    ax.plot([], [], label=f"{how_many} {len(every):,} {noun}", marker=marker, ms=3, **style)


def evenly_chosen(level: Floats) -> Integers:
    """The positions of all groups; of very many, of 200 from the lowest level to the highest."""
    if len(level) <= _MOST_GROUPS:
        return np.arange(len(level))
    return np.argsort(level).take(np.linspace(0, len(level) - 1, _MOST_GROUPS).astype(int))
