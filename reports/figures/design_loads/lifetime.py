"""The lifetime maximum: its distribution, its sources of variance, and ship length."""

import numpy as np
from matplotlib.axes import Axes

from analyses.design_loads import Loads
from reports.figures.design_loads.parts import load_label
from reports.figures.levels import LEVEL_STYLES, LEVEL_TITLES, drawn_levels
from reports.theme import BLUE, GREEN, INK, NEW, ORANGE, band, figure
from seastate.longterm.lifetime import LEVELS

_SOURCES = {
    "waves": "Short-term variability",
    "sea_states": "Sea-state variability",
    "years": "Between years",
    "ships": "Between ships or sites",
}


@figure()
def lifetime_distribution(result: Loads, ax: Axes = NEW) -> None:
    """The density of the lifetime maximum at each level."""
    life, factor = result.lifetime, result.shown_unit[1]
    laws = {name: getattr(life.maximum, name) for name in drawn_levels(life.levels)}
    ends = np.array([law.ppf([0.0005, 0.998]) for law in laws.values()])
    x = np.linspace(ends.min(), ends.max(), 120)
    for name, law in laws.items():
        colour, dashes = LEVEL_STYLES[name]
        density = np.diff(law.cdf(x)) / np.diff(x * factor)
        label = f"{LEVEL_TITLES[name]}: COV {law.cov:.1%}"
        ax.plot((x[1:] + x[:-1]) / 2 * factor, density, dashes, color=colour, lw=2, label=label)
    ax.axvline(result.level_1e8 * factor, color=INK, lw=1, label="The 10⁻⁸ level")
    ax.set(xlabel=f"{load_label(result)}, largest in {life.years:g} years", yticks=[])
    ax.set_ylabel("Probability density")
    ax.set_ylim(0, ax.get_ylim()[1] * 1.3)
    ax.legend(loc="upper right")


@figure(height=2.6)
def variance_sources(result: Loads, ax: Axes = NEW) -> None:
    """Where the variance of the lifetime maximum comes from."""
    table = result.variance
    bars = ax.barh(table["source"].map(_SOURCES), 100 * table["share"].fillna(0), color=BLUE)
    labels = [
        "not estimable" if np.isnan(share) else f"{share:.0%} (alone, a COV of {cov:.1%})"
        for share, cov in table[["share", "cov"]].to_numpy()
    ]
    ax.bar_label(bars, labels, padding=4, fontsize="small")
    ax.set(xlim=(0, max(100, 100 * table["share"].max() + 55)), xticks=range(0, 101, 20))
    ax.set_xlabel("Share of the variance (%)")
    ax.invert_yaxis()
    ax.grid(False, axis="y")


@figure()
def tail_fit(result: Loads, ax: Axes = NEW) -> None:
    """The upper tail of the lifetime maximum, and of the two distributions exported for it."""
    handover, factor = result.handover, result.shown_unit[1]
    risk = np.geomspace(0.9, 1e-4, 80)
    ax.plot(risk, handover.maxima["lifetime"].ppf(1 - risk) * factor, color=BLUE, label="Computed")
    for law, colour, dashes, label in (
        ("gumbel", ORANGE, "--", "Gumbel"),
        ("lognormal", GREEN, "-.", "Log-normal"),
    ):
        level = handover.variable("lifetime", law).ppf(1 - risk)
        ax.plot(risk, level * factor, dashes, color=colour, label=label)
    ax.set(xscale="log", xlim=(1, 1e-4), ylabel=load_label(result))
    ax.set_xlabel(f"Probability of exceedance in {result.lifetime.years:g} years")
    ax.legend()


@figure()
def cov_by_length(result: Loads, ax: Axes = NEW) -> None:
    """The COV of the largest midship bending moment against the ship's length."""
    table = result.by_length
    for name in LEVELS:
        colour, dashes = LEVEL_STYLES[name]
        if (cov := table[f"cov_{name}"]).notna().all():
            ax.plot(
                table["length"], 100 * cov, dashes, color=colour, lw=2, label=LEVEL_TITLES[name]
            )
    if table["cov_low"].notna().all():
        low, high = 100 * table["cov_low"], 100 * table["cov_high"]
        colour = LEVEL_STYLES[result.lifetime.fullest][0]
        band(ax, table["length"], low, high, colour, "95% interval")
    ax.set(xlabel="Ship length (m)", ylabel="COV of the lifetime maximum (%)")
    ax.set_ylim(0, ax.get_ylim()[1] * 1.05)
    ax.legend(loc="lower right")


@figure(height=3.2)
def moment_by_length(result: Loads, ax: Axes = NEW) -> None:
    """The closed-form 10⁻⁸ moment as a share of the rule moments, against the ship's length."""
    table = result.by_length
    for name, colour, dashes in (("hogging", BLUE, "-"), ("sagging", ORANGE, "--")):
        share = 100 * table["level_1e8"] / table[f"rule_{name}"]
        ax.plot(table["length"], share, dashes, color=colour, label=f"Of the rule {name} moment")
    ax.axhline(100, color=INK, lw=1)
    ax.set(xlabel="Ship length (m)", ylabel="10⁻⁸ moment (% of rule)")
    ax.set_ylim(0, ax.get_ylim()[1] * 1.1)
    ax.legend(loc="best")
