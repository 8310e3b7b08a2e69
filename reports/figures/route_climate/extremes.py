"""Figures of the scatter table, the worst seas, and the differences between two routes."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from analyses.route_climate import RouteClimate, RouteComparison
from reports.figures import climate_study
from reports.figures.route_climate.parts import Either, each_route, line_with_band
from reports.theme import BLUE, GREY, INK, NEW, axes_for, figure, literal, required, themed


@themed
def scatter_table(climate: RouteClimate, ax: Axes = NEW) -> Axes:
    """Each class of height and period, with the reports weighted by time."""
    ax = climate_study.scatter_table(climate.study, ax)
    if bar := ax.collections[-1].colorbar:
        bar.set_label("Reports, weighted by time")
    return ax


def equivalent_heights(climate: RouteClimate, ax: Axes = NEW) -> Axes:
    """H_me of the route by period class, beside that of each ship or year in the corridor."""
    return climate_study.equivalent_heights(climate.study, ax)


def lifetime_distribution(climate: RouteClimate, ax: Axes = NEW) -> Axes:
    """The probability that the largest wave of a service life on the route exceeds a height."""
    return climate_study.lifetime_distribution(climate.study, ax)


@figure(height=3.6)
def worst_sea(result: Either, ax: Axes = NEW) -> None:
    """The share of voyages that meet a sea over each height, with its 95% band."""
    routes = [(required(c.voyage, "the worst sea"), style) for c, style in each_route(result)]
    for voyage, style in routes:
        table = voyage.exceedance[voyage.exceedance["share"].shift(fill_value=1) > 0.002]
        line_with_band(ax, table["height"], table, "share", **style)
    limit = next(each_route(result))[0].plan.settings.limit
    ax.axvline(limit, color=GREY, linestyle=":", label=f"The limit, {limit:g} m")
    ax.set(xlabel="Significant wave height (m)", ylabel="Voyages that meet a higher sea")
    ax.set(xlim=(0, None), ylim=(0, 1.02))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.legend()


@themed
def differences(comparison: RouteComparison, ax: Axes | None = None) -> Axes:
    """How much higher the first is than the second, in per cent, with 95% intervals.

    Shares of time are left out: where they are small, a change in per cent says little.
    """
    table = comparison.table
    table = table[(table["unit"] != "%") & (table["second"] > 0)]
    value, low, high = (
        table[f"difference{end}"] / table["second"] for end in ("", "_low", "_high")
    )
    ax = axes_for(comparison, ax, height=1.2 + 0.35 * len(table))
    rows = np.arange(len(table))
    ax.axvline(0, color=INK, linewidth=1)
    ax.hlines(rows, low, high, color=BLUE, linewidth=2)
    ax.plot(value, rows, "o", color=BLUE)
    ax.set_yticks(rows, table["title"])
    first, second = (literal(label, longest=40) for label in comparison.labels)
    ax.set(ylim=(len(table) - 0.5, -0.5), xlabel=f"{first}\nover {second}")
    ax.xaxis.set_major_formatter(
        lambda share, _: f"{100 * share:+.3g}%" if abs(share) > 1e-9 else "0"
    )
    return ax
