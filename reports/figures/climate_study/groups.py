"""Figures of serial correlation, and of how the groups' means differ."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes

from analyses.climate_study import Study
from reports.figures.climate_study.parts import grouping_of, quantity, variable_of
from reports.theme import BLUE, GREY, INK, NEW, ORANGE, figure, literal

_MOST_LABELS = 40


@figure()
def autocorrelation(study: Study, ax: Axes = NEW) -> None:
    """Correlation against time lag on one platform, with and without the seasons."""
    for found, colour, marker in zip(study.variables, (BLUE, ORANGE), "os", strict=False):
        table = found.autocorrelation[found.autocorrelation["lag_hours"] <= 24 * 15]
        days = table["lag_hours"] / 24
        label = f"{found.title}, seasons removed"
        ax.plot(days, table["deseasonalised"], marker=marker, ms=4, color=colour, label=label)
        ax.plot(days, table["raw"], "--", color=colour, lw=1, label=f"{found.title}, with seasons")
    ax.axhline(0, color=GREY, linewidth=1)
    ax.set_xscale("function", functions=(lambda x: np.sqrt(np.abs(x)), np.square))
    ticks = [0, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 15]
    ax.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.set(xlim=(0, 15.5), xlabel="Lag (days, on a square-root scale)", ylabel="Autocorrelation ρ")
    ax.legend()


@figure()
def normalised_means(
    study: Study, variable: str = "wave_height", by: str | None = None, ax: Axes = NEW
) -> None:
    """Each group's u at N and at N′, against the ±1.96 of one population."""
    found = variable_of(study, variable)
    by, test = grouping_of(found, by)
    groups = test.groups.sort_values("u") if by == "platform" else test.groups
    place, size = np.arange(len(groups)), _dot_size(len(groups))
    ax.axhspan(-1.96, 1.96, color=GREY, alpha=0.3, lw=0, label="95% of one population")
    ax.plot(place, groups["u"], "s", ms=size, mfc="none", color=ORANGE, label="At N")
    ax.plot(place, groups["u_effective"], "o", ms=size, color=BLUE, label="At N′")
    ax.set_ylabel(f"Normalised mean u of {quantity(found)}")
    ax.legend()
    _name_groups(ax, groups["group"].tolist(), by)


@figure(height=3.8)
def anomalies(
    study: Study, variable: str = "wave_height", by: str | None = None, ax: Axes = NEW
) -> None:
    """Each group's mean less that of all groups in the same months, with its sampling error."""
    found = variable_of(study, variable)
    by, test = grouping_of(found, by)
    groups = test.groups.sort_values("anomaly") if by == "platform" else test.groups
    ax.axhline(0, color=GREY, linewidth=1)
    place = np.arange(len(groups))
    margin = 1.96 * groups["anomaly_error"]
    ax.vlines(place, groups["anomaly"] - margin, groups["anomaly"] + margin, color=BLUE, alpha=0.5)
    ax.plot(place, groups["anomaly"], "o", color=BLUE, markersize=_dot_size(len(groups)))
    ax.set_ylabel(f"Anomaly of {quantity(found)}")
    _name_groups(ax, groups["group"].tolist(), by)


@figure(height=3.6)
def spread_against_mean(
    study: Study, variable: str = "wave_height", by: str | None = None, ax: Axes = NEW
) -> None:
    """Each group's standard deviation against its mean, for the groups that miss no season."""
    found = variable_of(study, variable)
    by, test = grouping_of(found, by)
    size = _dot_size(len(test.groups)) ** 2
    sns.scatterplot(test.complete_groups, x="mean", y="std", s=size, lw=0, label=f"One {by}", ax=ax)
    ax.axhline(found.components.sigma0, color=INK, linestyle=":", label="All reports")
    ax.set(xlabel=f"Mean of {quantity(found)}", ylabel=f"Standard deviation of\n{quantity(found)}")
    ax.legend()


def _dot_size(count: int) -> float:
    return float(np.clip(40 / np.sqrt(count), 1.5, 6))


def _name_groups(ax: Axes, names: list[str], by: str) -> None:
    ax.grid(False, axis="x")
    ax.set_xlim(-0.7, len(names) - 0.3)
    if by == "platform" and len(names) > _MOST_LABELS:
        ax.set_xlabel(f"The {len(names):,} platforms, from the lowest to the highest")
        return
    step = -(-len(names) // _MOST_LABELS)
    labels = [literal(name, longest=14) for name in names[::step]]
    crowded = len(labels) * (max(map(len, labels)) + 2) > 75
    ax.set_xticks(range(0, len(names), step), labels, rotation=90 * crowded, fontsize="small")
    ax.set_xlabel("Platform" if by == "platform" else "Year")
