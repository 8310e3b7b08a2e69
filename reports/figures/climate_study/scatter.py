"""Figures of height against period."""

import numpy as np
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm

from analyses.climate_study import Study
from reports.figures.climate_study.parts import evenly_chosen
from reports.theme import BLUE, INK, NEW, ORANGE, SEQUENTIAL, figure, required

_MOST_DOTS = 400


@figure(height=4.8)
def scatter_table(study: Study, ax: Axes = NEW) -> None:
    """The pooled count of each height and period class."""
    cells = required(study.scatter, "the scatter table").pooled
    edges = [np.union1d(cells[f"{x}_from"], cells[f"{x}_to"]) for x in ("period", "height")]
    scale = {"norm": LogNorm(0.5, max(cells["count"].max(), 10)), "vmin": None, "vmax": None}
    look = {"cmap": SEQUENTIAL, "cbar": True, "cbar_kws": {"label": "Reports"}, **scale}
    sns.histplot(
        cells, x="period_from", y="height_from", weights="count", bins=edges, ax=ax, **look
    )
    ax.set(xlabel="Zero-crossing period (s)", ylabel="Significant wave height (m)")
    ax.locator_params(axis="x", integer=True)


@figure()
def equivalent_heights(study: Study, ax: Axes = NEW) -> None:
    """H_me of each group and of all reports, by period class."""
    scatter = required(study.scatter, "H_me")
    pooled = scatter.hme
    by = pooled["between"].iloc[0].removesuffix("s")
    groups = scatter.hme_by_group[scatter.hme_by_group["by"] == by]
    highest = groups.groupby("group")["hme"].max().fillna(0)
    groups = groups[groups["group"].isin(highest.index[evenly_chosen(highest.to_numpy())])]
    rank, names = groups["group"].factorize()
    label = f"One {by}"
    if len(names) < len(highest):
        label += f", for {len(names)} of the {len(highest):,}"
    if len(names) > 1:
        spread = groups["period_to"] - 1.55 + 1.1 * rank / (len(names) - 1)
        size, alpha = (4, 0.7) if len(groups) < _MOST_DOTS else (2, 0.3)
        ax.plot(spread, groups["hme"], "o", color=BLUE, ms=size, alpha=alpha, label=label)
    centres = pooled["period_to"] - 1
    ax.plot(centres, pooled["hme"], "s-", color=INK, label="All reports, highest class")
    ax.plot(
        centres, pooled["hme_every_class"], "--", color=ORANGE, label="All reports, every class"
    )
    labels = [
        f"{a:g}–{b:g}" for a, b in zip(pooled["period_from"], pooled["period_to"], strict=True)
    ]
    ax.set_xticks(centres, labels, rotation=90 * (len(labels) > 11))
    ax.set(xlabel="Period class (s)", ylabel="Hₘₑ (m)", ylim=(0, None))
    ax.legend(loc="upper left")
