"""Probability paper."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.variable import VariableStudy
from reports.figures.climate_study.parts import draw_many, grouping_of, variable_of
from reports.theme import BLUE, GREEN, INK, NEW, ORANGE, PURPLE, RED, figure, required
from seastate.longterm.probability_paper import paper_ordinate

_USUAL_PAPER = {"wave_height": "lognormal", "wind_speed": "weibull"}
_PERCENTS = {
    "lognormal": (0.01, 0.1, 1, 5, 20, 50, 80, 95, 99, 99.9, 99.99, 99.999),
    "weibull": (0.1, 0.3, 1, 3, 10, 25, 50, 75, 90, 99, 99.99),
}
_LAW_STYLES = {
    "lognormal": (BLUE, "-"),
    "weibull": (ORANGE, "--"),
    "weibull3": (GREEN, "-."),
    "exponentiated_weibull": (PURPLE, ":"),
}


@figure(height=4.6)
def fitted_laws(
    study: Study, variable: str = "wave_height", paper: str | None = None, ax: Axes = NEW
) -> None:
    """The pooled reports and each fitted distribution, on ``lognormal`` or ``weibull`` paper."""
    found = variable_of(study, variable)
    paper, curves = paper or _USUAL_PAPER[variable], found.distributions.curves
    observed = paper_ordinate(curves["observed"], paper)
    ax.plot(curves.index, observed, "o", color=INK, markersize=4, label="Observed", zorder=3)
    for law in found.distributions.fits:
        colour, dashes = _LAW_STYLES[law]
        ordinates = paper_ordinate(curves[law], paper)
        ax.plot(curves.index, ordinates, dashes, color=colour, label=_title(law))
    _rule(ax, found, paper, curves["observed"], least=1e-5)


@figure(height=4.8)
def probability_paper(
    study: Study,
    variable: str = "wave_height",
    by: str | None = None,
    paper: str | None = None,
    ax: Axes = NEW,
) -> None:
    """A line per ``platform`` or ``year``, with the 95% control curves of one population."""
    found = variable_of(study, variable)
    by, paper = grouping_of(found, by)[0], paper or _USUAL_PAPER[variable]
    drawn = required(found.distributions.papers.get(by), f"probability paper by {by}")
    control = drawn.control
    _draw_groups(ax, drawn.groups, paper, by)
    for suffix, colour, dashes, size in (("", ORANGE, "-", "N"), ("_effective", RED, "--", "N′")):
        limits = paper_ordinate(control[[f"low{suffix}", f"high{suffix}"]], paper)
        if np.isfinite(limits).any():
            lines = ax.plot(control.index, limits, dashes, color=colour, linewidth=1.4)
            lines[0].set_label(f"95% limits of one population at {size}")
    if paper in found.distributions.fits:
        fitted = paper_ordinate(found.distributions.curves[paper], paper)
        ax.plot(control.index, fitted, ":", color=INK, label=f"Pooled fit: {LAW_TITLES[paper]}")
    _rule(ax, found, paper, control["pooled"], least=1e-3)


@figure(height=4.8)
def compound_population(study: Study, ax: Axes = NEW) -> None:
    """The groups' heights, and the 95% control curves of the compound log-normal distribution."""
    population = required(study.population, "the compound population")
    found, curves = variable_of(study, "wave_height"), population.curves
    drawn = found.distributions.papers[population.by]
    ordinates = paper_ordinate(curves["probability"], "lognormal")
    label = "95% limits: random mean and sampling"
    ax.fill_betweenx(ordinates, curves["low"], curves["high"], color=ORANGE, alpha=0.3, label=label)
    _draw_groups(ax, drawn.groups, "lognormal", population.by)
    ax.plot(curves["centre"], ordinates, ":", color=INK, label="A group with the average mean")
    _rule(ax, found, "lognormal", drawn.control["pooled"], least=1e-3)


def _title(law: str) -> str:
    return LAW_TITLES[law][0].upper() + LAW_TITLES[law][1:]


def _draw_groups(ax: Axes, groups: pd.DataFrame, paper: str, by: str) -> None:
    draw_many(ax, groups.index, paper_ordinate(groups, paper), f"{by}s")


def _rule(ax: Axes, found: VariableStudy, paper: str, shares: pd.Series, least: float) -> None:
    """Scale and label the axes for the range in which there are data."""
    lowest = max(least, _PERCENTS[paper][0] / 100)
    inside = shares[(shares > lowest) & (shares < 1 - least)]
    ax.set_xscale("log")
    if len(inside) > 1 and inside.iloc[0] < inside.iloc[-1]:
        ax.set_xlim(inside.index[0] / 1.12, inside.index[-1] * 1.12)
        low, high = paper_ordinate(inside.iloc[[0, -1]], paper)
        ax.set_ylim(low - 0.4, high + 0.4)
    (left, right), (bottom, top) = ax.get_xlim(), ax.get_ylim()
    steps = (1, 2, 5) if right > 60 * left else (1, 1.5, 2, 3, 5, 7)
    levels = [x for x in np.outer([0.01, 0.1, 1, 10], steps).ravel() if left <= x <= right]
    ax.set_xticks(levels, [f"{level:g}" for level in levels])
    ax.xaxis.set_minor_locator(NullLocator())
    percents = np.array(_PERCENTS[paper])
    ordinates = paper_ordinate(percents / 100, paper)
    shown = (ordinates >= bottom) & (ordinates <= top)
    ax.set_yticks(ordinates[shown], [f"{each:g}" for each in percents[shown]])
    ax.set_xlabel(f"{found.title} ({found.unit})")
    ax.set_ylabel(f"Reports below (%), on {LAW_TITLES[paper]} paper")
    ax.legend(loc="upper left")
