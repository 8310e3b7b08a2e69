"""Figures of the sea's extremes. Each takes the `SeaExtremes`, and returns Matplotlib axes."""

from typing import Any

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.ticker import FuncFormatter, MaxNLocator

from analyses.sea_extremes import SeaExtremes
from analyses.sea_extremes.result import LAW_TITLES
from reports.theme import BLUE, GREY, INK, NEW, ORANGE, band, figure, new_figure, required, themed
from seastate.arrays import Floats
from seastate.errors import NotEstimable


@figure()
def storm_return_values(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The storm peaks against their return periods, with the fitted distributions."""
    storms = required(result.storms, "a storm peak")
    peaks = np.sort(required(storms.peaks, "a storm peak")["value"])[::-1]
    years = (len(peaks) + 1) / np.arange(1, len(peaks) + 1) / storms.rate
    _return_plot(result, ax, years, peaks, "Storm peaks", ("pareto", "exponential"))


@figure()
def annual_return_values(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The maxima of whole years against their return periods, with the fitted distributions."""
    maxima = np.sort(result.annual.loc[~result.annual["partial"], "value"])[::-1]
    if not len(maxima):
        raise NotEstimable("no calendar year was observed whole")
    years = (len(maxima) + 1) / np.arange(1, len(maxima) + 1)
    _return_plot(result, ax, years, maxima, "Annual maxima", ("gumbel", "gev"))


@figure(height=3.4)
def annual_maxima(result: SeaExtremes, ax: Axes = NEW) -> None:
    """Each calendar year's highest value, with the partial years marked."""
    kinds = ["Whole year", f"Partial year (under {result.settings.min_coverage:.0%} observed)"]
    years = result.annual.sort_values("partial")  # so that they are drawn on top
    kind = np.take(kinds, years["partial"].to_numpy(int))
    look = {"hue": kind, "style": kind, "hue_order": kinds, "style_order": kinds, "linewidth": 0}
    sns.scatterplot(years, x="year", y="value", ax=ax, **look)
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.ticklabel_format(axis="x", useOffset=False)
    ax.set(xlabel="Calendar year", ylabel=f"Highest ({result.unit})")
    ax.set_ylim(0, result.highest * 1.1 or 1)
    ax.legend(loc="lower left")


@figure(height=3)
def mean_excess(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The storms' mean excess by threshold: linear where the Pareto distribution holds."""
    _by_threshold(result, ax, "mean_excess", f"Mean excess ({result.unit})")


@figure(height=3)
def shape_stability(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The Pareto shape by threshold: level where the distribution holds."""
    _by_threshold(result, ax, "shape", "Shape ξ")


@figure(height=3)
def level_stability(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The longest return period's level by threshold."""
    years = max(result.settings.return_periods)
    _by_threshold(result, ax, "level", f"{years:g}-year level ({result.unit})")
    ax.set_ylim(top=min(ax.get_ylim()[1], 2 * result.highest))


@figure(height=5)
def contours(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The IFORM contours over the reported seas."""
    found = required(result.contours, "a contour")
    seen = found.observed.sort_values("count")
    norm = LogNorm(0.02, seen["count"].max())
    ax.scatter(seen["tz"], seen["height"], 5, seen["count"], cmap="Greys", norm=norm, lw=0)
    ax.plot([], [], ".", color=GREY, label="Reports")
    periods = found.tops["years"].to_numpy()
    periods = periods[np.unique(np.linspace(0, len(periods) - 1, 3).round().astype(int))]
    palette = sns.color_palette("colorblind")
    for years, colour, dashes in zip(periods[::-1], palette, ("-", "--", "-."), strict=False):
        line = found.points[found.points["years"] == years]
        closed = line.iloc[np.r_[: len(line), 0]]
        ax.plot(closed["tz"], closed["height"], dashes, color=colour, label=f"{years:g}-year")
    ax.set(xlabel="Zero-crossing period Tz (s)", ylabel="Significant wave height (m)")
    ax.set_ylim(bottom=0)
    ax.legend(loc="upper left")


@figure(height=3.6)
def period_law(result: SeaExtremes, ax: Axes = NEW) -> None:
    """The periods of each height class, and the distribution on which the contours are based."""
    found = required(result.contours, "a contour")
    classes, height = found.classes, np.linspace(0.1, found.tops["height"].max(), 100)
    mean, std = found.model.log_period(height)
    ax.fill_between(height, np.exp(mean - std), np.exp(mean + std), color=BLUE, alpha=0.2, lw=0)
    ax.plot(height, np.exp(mean), color=BLUE, label="Fitted median, ± one standard deviation")
    median = np.exp(classes["mean"])
    spread = [median * np.abs(np.expm1(side * classes["std"])) for side in (-1, 1)]
    ax.errorbar(classes["height"], median, spread, fmt=".", color=INK, lw=1, label="Reports")
    ax.set(xlabel="Significant wave height (m)", ylabel="Tz (s)")
    ax.legend()


def _return_plot(
    result: SeaExtremes,
    ax: Axes,
    years: Floats,
    values: Floats,
    label: str,
    laws: tuple[str, str],
) -> None:
    grid = np.geomspace(years.min(), max(*result.settings.return_periods, years.max()), 60)
    usable = [fit for law in laws if (fit := result.fits.get(law)) and not fit.runaway]
    for fit, colour, dashes in zip(usable, (BLUE, ORANGE), ("-", "--"), strict=False):
        title = LAW_TITLES[fit.law]
        ax.plot(grid, fit.level(grid), dashes, color=colour, label=title[0].upper() + title[1:])
        if fit is usable[0]:
            band(ax, grid, *fit.interval(grid), colour, "Its 95% interval")
    ax.plot(years, values, ".", color=INK, label=label)
    ax.set(xscale="log", xlabel="Return period (years)")
    ax.set_ylabel(f"{result.title.capitalize()} ({result.unit})")
    ax.set_ylim(0.9 * values.min(), min(ax.get_ylim()[1], 2 * result.highest))
    ax.xaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    ax.legend(loc="upper left")


def _by_threshold(result: SeaExtremes, ax: Axes, name: str, label: str) -> None:
    storms = required(result.storms, "a storm peak")
    table = storms.thresholds
    high = table[f"{name}_high"].clip(upper=10 * result.highest)
    band(ax, table["threshold"], table[f"{name}_low"], high)
    ax.plot(table["threshold"], table[name], ".-", color=BLUE)
    ax.axvline(storms.threshold, color=INK, linestyle=":")
    ax.set(xlabel=f"Threshold ({result.unit})", ylabel=label)


@themed
def threshold_choice(result: SeaExtremes) -> Any:
    """The mean excess, the shape and the level against the threshold, side by side."""
    axes = new_figure(8.5, 3).subplots(1, 3)
    for draw, ax in zip((mean_excess, shape_stability, level_stability), axes, strict=True):
        draw(result, ax)
    return axes
