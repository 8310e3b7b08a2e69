"""Figures of a homogeneity batch."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import BoundaryNorm, ListedColormap
from matplotlib.ticker import MaxNLocator, PercentFormatter

from analyses.batch_homogeneity import Homogeneity
from analyses.batch_homogeneity.result import by_verdict, decimal_year, fitted_line
from analyses.batch_homogeneity.sentences import NOUNS, UNITS
from reports.theme import BLUE, GREY, INK, NEW, ORANGE, axes_for, figure, literal, themed
from seastate.errors import BadValue

__all__ = ["heat_map", "p_values", "station"]

CLASS_LIMITS = (-4, -2, -1, 1, 2, 4)
# ColorBrewer's red-blue scheme, with a grey middle that shows against a year without data.
CLASS_COLOURS = ("#2166ac", "#67a9cf", "#c6dff0", "#e9e9e9", "#fdd3bb", "#ef8a62", "#b2182b")
THIN_MONTHS = 6
_NAMED_ROWS = 60


@themed
def heat_map(result: Homogeneity, variable: str | None = None, ax: Axes | None = None) -> Axes:
    """Each platform's normalised yearly means, with the changes at the top and steps marked.

    By default the first variable is drawn. Of more than 60 platforms only some are named.
    """
    present = sorted(result.stations["variable"].unique())
    variable = variable or present[0]
    if variable not in present:
        raise BadValue(f"variable must be {' or '.join(present)}, got {variable!r}")
    rows = by_verdict(result.stations[result.stations["variable"] == variable])
    edges = np.arange(rows["first_year"].min(), rows["last_year"].max() + 2)
    years = result.years[result.years["variable"] == variable]
    grid = years.pivot(index="platform", columns="year", values="normalised_mean")
    ax = axes_for(result, ax, height=2.2 + 0.17 * min(len(rows), _NAMED_ROWS))
    mesh = ax.pcolormesh(
        edges - 0.5,
        np.arange(len(rows) + 1) - 0.5,
        grid.reindex(index=rows["platform"], columns=edges[:-1]).to_numpy(),
        cmap=ListedColormap(CLASS_COLOURS),
        norm=BoundaryNorm(CLASS_LIMITS, len(CLASS_COLOURS), extend="both"),
    )
    steps = np.flatnonzero(rows["verdict"] == "step")
    dates = [decimal_year(date) - 0.5 for date in rows["step_date"].iloc[steps]]
    ax.vlines(dates, steps - 0.5, steps + 0.5, color="black", linewidth=2.5)
    named = rows.reset_index().iloc[:: -(-len(rows) // _NAMED_ROWS)]
    labels = [f"{literal(row.platform)} ({row.verdict})" for row in named.itertuples()]
    ax.set_yticks(named.index, labels, fontsize="small")
    ax.set(xlabel="Year", ylim=(len(rows) - 0.5, -0.5))
    ax.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10], min_n_ticks=1))
    ax.set_title(NOUNS[variable].capitalize(), loc="left")
    ax.grid(False)
    ax.figure.colorbar(mesh, ax=ax, label="Normalised mean (–)")
    return ax


@figure()
def station(
    result: Homogeneity, platform: str, variable: str | None = None, ax: Axes = NEW
) -> None:
    """One platform's yearly means without the seasons, and its step, trend or steady level."""
    row, years = result.station(platform, variable)
    middle = years["year"] + 0.5
    ax.vlines(middle, years["level_low"], years["level_high"], color=BLUE, linewidth=1)
    ax.plot(middle, years["level"], "o", color=BLUE, label="Year, with 95% sampling interval")
    if np.isfinite(row["level"]):
        ax.plot(*fitted_line(row), color=INK, label="Fitted level")
    if row["verdict"] == "step":
        span = decimal_year(row["step_earliest"]), decimal_year(row["step_latest"]) + 1 / 12
        ax.axvspan(*span, color=ORANGE, alpha=0.22, linewidth=0, label="Date, 95% interval")
    name = row["variable"]
    mean = "Geometric mean" if name == "wave_height" else "Mean"
    ax.set(xlabel="Year", ylabel=f"{mean} {NOUNS[name]} ({UNITS[name]})")
    ax.xaxis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
    ax.set_title(f"{literal(platform)}: {row['verdict']}", loc="left")
    ax.legend(fontsize="small")


@figure(height=3.6)
def p_values(result: Homogeneity, ax: Axes = NEW) -> None:
    """The distribution of each test's unadjusted p over the batch."""
    for column, label, colour, style in (
        ("p_classical", "Years differ: classical χ² test", GREY, ":"),
        ("p_calibrated", "Years differ: permutation test", BLUE, "-"),
        ("p_change", "A step or a trend", ORANGE, "-."),
    ):
        if len(p := result.stations[column].dropna()):
            sns.ecdfplot(x=p, ax=ax, color=colour, linestyle=style, linewidth=2, label=label)
    ax.plot([0, 1], [0, 1], "--", color=INK, linewidth=1, label="If nothing differs")
    ax.set(xlabel="p (–)", ylabel="Share of series", xlim=(-0.01, 1), ylim=(0, 1.03))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.legend(loc="lower right", fontsize="small")
