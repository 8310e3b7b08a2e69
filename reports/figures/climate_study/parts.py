"""Find the part of a study that a figure draws, or say why it is missing."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from analyses.climate_study import Study
from analyses.climate_study.variable import TITLES, VariableStudy
from analyses.common.group_tests import GroupTest
from reports.theme import BLUE, required
from seastate.errors import BadValue

_MOST_LINES = 500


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
    """A faint line per column; of very many, 500 spread evenly from the lowest to the highest."""
    lines = np.asarray(columns, float)
    count = lines.shape[1]
    label = f"Each of {count:,} {noun}"
    if count > _MOST_LINES:
        level = np.nansum(lines, 0) / np.maximum(np.isfinite(lines).sum(0), 1)
        lines = lines[:, np.argsort(level)[np.linspace(0, count - 1, _MOST_LINES).astype(int)]]
        label = f"{_MOST_LINES} of the {count:,} {noun}"
    alpha = float(np.clip(3 / np.sqrt(lines.shape[1]), 0.1, 0.8))
    style: dict[str, Any] = {"color": BLUE, "linewidth": 0.7, "marker": marker, "markersize": 3}
    ax.plot(x, lines, alpha=alpha, **style)
    ax.plot([], [], label=label, **style)
