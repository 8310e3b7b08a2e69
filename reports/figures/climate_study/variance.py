"""Figures of the variance components."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from analyses.climate_study import Study
from reports.figures.climate_study.parts import draw_many, quantity, variable_of
from reports.theme import BLUE, GREEN, GREY, INK, NEW, ORANGE, RED, figure, literal
from seastate.longterm.random_mean import PAPER_ETA

TERM_TITLES = {"platform": "Platform", "year": "Year", "platform_year": "Platform-year"}
_NAMED_STYLES = ((BLUE, "o"), (ORANGE, "s"), (GREEN, "^"), (RED, "D"), (INK, "v"))


@figure(height=2.6)
def components(study: Study, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """Each term's standard deviation with its 95% interval, and the truth of a simulated fleet."""
    found = variable_of(study, variable)
    table = found.components.table
    ax.hlines(table.index, table["low"], table["high"], color=BLUE, linewidth=2)
    ax.plot(table["sigma"], table.index, "o", color=BLUE, label="Estimate", clip_on=False)
    for place in table.index[table["sigma"].isna()]:
        ax.text(0.01, place, "not estimable", va="center", transform=ax.get_yaxis_transform())
    if study.truth:
        truth = table["term"].map(study.truth[variable])
        ax.plot(truth, table.index + 0.22, "^", color=ORANGE, label="Truth")
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    ax.set_yticks(table.index, table["term"].map(TERM_TITLES))
    ax.set(xlim=(0, None), ylim=(2.6, -0.6), xlabel=f"Standard deviation of mean {quantity(found)}")
    ax.grid(False, axis="y")


@figure(height=3.8)
def yearly_means(study: Study, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """Each platform's yearly means, with the seasons removed."""
    found = variable_of(study, variable)
    means = found.components.means
    years = np.arange(means["year"].min(), means["year"].max() + 1)
    wide = means.pivot(index="year", columns="platform", values=["mean", "error"]).reindex(years)
    count = wide["mean"].shape[1]
    if count <= len(_NAMED_STYLES):
        for name, (colour, marker) in zip(wide["mean"], _NAMED_STYLES, strict=False):
            errors = 1.96 * wide["error", name]
            style: dict[str, Any] = {
                "color": colour,
                "marker": marker,
                "elinewidth": 0.8,
                "markersize": 5,
            }
            ax.errorbar(years, wide["mean", name], errors, label=" " + literal(name), **style)
    else:
        draw_many(ax, years, wide["mean"], "platforms", marker=".")
        ax.plot(years, wide["mean"].median(axis=1), "s-", color=INK, ms=4, label="Their median")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.set(xlabel="Year", ylabel=f"Mean of {quantity(found)}")
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + 0.15 * (high - low))
    ax.legend(loc="upper left", ncols=len(_NAMED_STYLES))


@figure(height=3.8)
def scatter_by_length(study: Study, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """The standard deviation of means, less sampling error, against the length of observation."""
    table = variable_of(study, variable).components.by_length
    ax.plot(table["years"], table["model"], color=GREY, label="Implied by the components")
    errors = [table["eta"] - table["low"], table["high"] - table["eta"]]
    ax.errorbar(table["years"], table["eta"], errors, fmt="o", color=BLUE, label="Observed")
    ax.plot(20, math.hypot(*PAPER_ETA.values()), "D", color=ORANGE, label="Kawabe and Mano")
    ax.set_xticks(table["years"])
    ax.set(ylim=(0, 1.2 * ax.get_ylim()[1]), xlabel="Length of observation (years)")
    ax.set_ylabel("Standard deviation of means η\n(relative to that of one report)")
    ax.legend(loc="upper right", ncols=3)
