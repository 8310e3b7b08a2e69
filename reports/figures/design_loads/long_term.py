"""The ship, its long-term distribution, and the seas that decide it."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from analyses.design_loads import Loads
from analyses.design_loads.result import heading_name
from reports.figures.design_loads.parts import load_label
from reports.theme import BLUE, DASHES, GREEN, GREY, INK, NEW, ORANGE, SEQUENTIAL, figure, literal
from seastate.loads.long_term import own_speed

_MOST_LABELS = 16
# Above this share of the colour scale, white figures are the easier to read.
_DARK = 0.27


@figure()
def transfer_function(result: Loads, ax: Axes = NEW) -> None:
    """The first loading condition's amplitudes, over the spectrum of the design sea."""
    ship, design = result.ship, result.design
    (unit, factor), sea = result.shown_unit, result.settings.sea
    omega = np.linspace(0.05, 1.8, 500)
    speed = float(result.settings.operation.speed_in(np.array(design.height), own_speed(ship)))
    used = np.unique(result.cells.heading)
    near = np.abs((used[:, None] - [180, 150, 120, 90, 0] + 180) % 360 - 180).argmin(axis=0)
    angles = used[list(dict.fromkeys(near))]
    amplitude = ship.amplitude_at(omega, angles, speed) * factor
    # Headings with the same curve share a line, since one would hide the other.
    names: dict[int, list[str]] = {}
    for values, angle in zip(amplitude.T, angles, strict=True):
        alike = np.abs(amplitude.T - values).max(axis=1) <= 1e-4 * amplitude.max()
        name = f" ({heading_name(angle)})" * getattr(ship, "bow_known", True)
        names.setdefault(int(alike.argmax()), []).append(f"{angle:g}°{name}")
    for (column, shared), dashes in zip(names.items(), DASHES, strict=False):
        ax.plot(omega, amplitude[:, column], linestyle=dashes, label=",\n".join(shared))
    tp = design.period * sea.peak_over(result.climate.period_kind)
    spectrum = sea.density(omega, np.array([tp]))[0]
    shape = spectrum / spectrum.max() * (amplitude.max() or 1)
    ax.fill_between(omega, shape, color=GREY, alpha=0.2, lw=0, label="Design sea (not to scale)")
    ax.set(xlabel="Wave frequency (rad/s)", xlim=(0, omega[-1]))
    ax.set_ylabel(f"Per metre of wave amplitude ({literal(unit)}/m)")
    ax.set_ylim(bottom=0)
    ax.legend(loc="upper right")


@figure(height=4.6)
def exceedance(result: Loads, ax: Axes = NEW) -> None:
    """The load against its probability of exceedance per cycle, with the rule moments."""
    curve, factor = result.curve, result.shown_unit[1]
    used, other = ("by_cycles", "by_time")[:: 1 if result.settings.by_cycles else -1]
    x = curve["level"] * factor
    ax.plot(curve[used], x, color=BLUE, label=f"Seas weighted {used.replace('_', ' ')} (used)")
    if curve["low"].notna().all():
        limits = curve["low"], curve["high"]
        ax.fill_betweenx(x, *limits, color=BLUE, alpha=0.18, lw=0, label="Its 95% interval")
    ax.plot(curve[other], x, "--", color=ORANGE, label=f"Weighted {other.replace('_', ' ')}")
    if result.weibull is not None:
        fitted = np.exp(-((curve["level"] / result.weibull.scale) ** result.weibull.shape))
        ax.plot(fitted, x, ":", color=GREEN, label="Weibull distribution")
    label = f"At 10⁻⁸: {literal(result.shown(result.level_1e8))}"
    ax.plot(1e-8, result.level_1e8 * factor, "o", color=INK, label=label)
    if result.rule is not None:
        for name, side in (("hogging", "top"), ("sagging", "bottom")):
            moment = getattr(result.rule, name) * factor
            ax.axhline(moment, color=GREY, lw=1)
            ax.text(0.7, moment, f"Rule {name}", va=side, fontsize="small")
    ax.set(xscale="log", xlim=(1, 1e-10), ylabel=load_label(result))
    ax.set_ylim(bottom=0)
    ax.set_xlabel("Probability of exceedance per cycle")
    ax.legend(loc="lower right")


@figure(height=4.6)
def design_sea_state(result: Loads, ax: Axes = NEW) -> None:
    """Each class of sea state's share of the exceedances of the 10⁻⁸ level."""
    design = result.design
    table = design.by_sea_state.pivot(index="height", columns="period", values="share") * 100
    matters = table > table.max(axis=None) / 100
    rows, columns = (matters.any(axis=axis).loc[lambda kept: kept].index for axis in (1, 0))
    table = table.loc[rows.min() : rows.max(), columns.min() : columns.max()]
    # Not seaborn's heatmap, which draws the whole figure once more to measure its labels.
    shares = table.where(table >= 0.05).to_numpy()
    ax.grid(False)
    mesh = ax.pcolormesh(shares, vmin=0, cmap=SEQUENTIAL)
    ax.figure.colorbar(mesh, ax=ax, label="Share of the exceedances (%)").outline.set_visible(False)
    if shares.size <= 300:
        look: dict[str, Any] = {"ha": "center", "va": "center", "fontsize": "x-small"}
        for row, column in np.argwhere(shares > 0):
            share = shares[row, column]
            colour = "white" if share > _DARK * np.nanmax(shares) else INK
            ax.text(column + 0.5, row + 0.5, f"{share:.1f}", color=colour, in_layout=False, **look)
    for axis, classes in ((ax.xaxis, table.columns), (ax.yaxis, table.index)):
        places = np.arange(0, len(classes), math.ceil(len(classes) / _MOST_LABELS))
        axis.set_ticks(places + 0.5, [f"{middle:g}" for middle in classes[places]])
    ax.spines[:].set_visible(False)
    ax.set(xlabel=f"{result.climate.period_symbol} (s)", ylabel="Significant wave height (m)")


@figure(height=3.2)
def headings(result: Loads, ax: Axes = NEW) -> None:
    """Each heading's share of the time, and of the exceedances of the 10⁻⁸ level."""
    table = result.design.by_heading
    width = 0.4 * min(np.diff(table["heading"]).min(initial=30), 30)
    for side, name, colour, label in (
        (-1, "time_share", GREY, "Of the time"),
        (1, "share", BLUE, "Of the exceedances"),
    ):
        place = table["heading"] + side * width / 2
        ax.bar(place, 100 * table[name], width, color=colour, lw=0, label=label)
    ax.set(xticks=np.arange(0, 360, 30), xlim=(-20, 360), ylabel="Share (%)")
    ax.set_xlabel("Mean wave heading (degrees; 180 is head sea)")
    ax.margins(y=0.25)
    ax.legend(ncols=2, loc="upper right")
