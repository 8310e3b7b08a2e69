"""Figures of wave records. Those of one record show ``result.detail``."""

from typing import Any

import matplotlib.dates as mdates
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from analyses.wave_records import Records
from reports.theme import (
    BLUE,
    DASHES,
    GREEN,
    GREY,
    INK,
    NEW,
    ORANGE,
    PURPLE,
    RED,
    SKY,
    band,
    figure,
    legend_above,
    new_figure,
    required,
    themed,
)
from seastate.errors import BadValue

_MOST_POINTS = 20_000
_QUANTITIES = {
    "elevation": ("Elevation / σ", (-4.5, 4.5)),
    "maxima": ("Local maximum / σ", (-2.5, 4.5)),
    "height": ("Height / mean height", (0, 3.6)),
    "period": ("Period / mean period", (0, 2.6)),
}


@figure(height=3.8)
def sea_states(result: Records, ax: Axes = NEW) -> None:
    """Hm0, H1/3 and Hmax of every record, with the doubtful ones marked."""
    table = result.records
    x = _record_axis(ax, table)
    few = len(table) <= 200
    for name, label, colour, marker in (
        ("hm0", "Hm0", BLUE, "o"),
        ("h13", "H1/3", ORANGE, "s"),
        ("hmax", "Hmax", GREEN, "^"),
    ):
        if table[name].notna().any():
            ax.plot(x, table[name], marker, ms=4 if few else 1, color=colour, label=label)
    if few and "hm0_error" in table:
        ax.errorbar(x, table["hm0"], 1.96 * table["hm0_error"], fmt="none", ecolor=BLUE, lw=0.8)
    doubtful = table["doubtful"]
    if doubtful.any():
        ax.plot(x[doubtful], table["hm0"][doubtful], "x", ms=10, color=INK, label="Doubtful")
    ax.set(ylabel="Height (m)", ylim=(0, None))
    legend_above(ax, markerscale=1 if few else 4)


@figure(height=3.2)
def periods(result: Records, ax: Axes = NEW) -> None:
    """The zero-crossing and peak periods of every record."""
    table = result.records
    x, few = _record_axis(ax, table), len(table) <= 200
    for name, label, colour, marker in (
        ("tp", "Peak", ORANGE, "s"),
        ("tz", "Zero-crossing", BLUE, "o"),
    ):
        if name in table:
            ax.plot(x, table[name], marker, ms=4 if few else 1, color=colour, label=label)
    ax.set(ylabel="Period (s)", ylim=(0, None))
    legend_above(ax, markerscale=1 if few else 4)


@figure(height=3.2)
def surface(result: Records, ax: Axes = NEW) -> None:
    """The elevation after screening, with its faults."""
    samples = _part(result, "surface")
    minutes, level = (samples["offset"] - samples["offset"].iloc[0]) / 60, samples["elevation"]
    if len(samples) > _MOST_POINTS:
        bins = np.arange(len(samples)) * 2000 // len(samples)
        low, high = level.groupby(bins).min(), level.groupby(bins).max()
        ax.fill_between(minutes.groupby(bins).mean(), low, high, color=BLUE, lw=0.4)
    else:
        ax.plot(minutes, level, color=BLUE, lw=0.5)
    marks = {
        "spike": (RED, "x"),
        "flat run": (PURPLE, "s"),
        "clipped": (ORANGE, "^"),
        "gap": (INK, "|"),
    }
    for fault, (colour, marker) in marks.items():
        if (at := samples["fault"] == fault).any():
            ax.plot(
                minutes[at], level[at].fillna(0), marker, color=colour, label=fault.capitalize()
            )
    ax.set(xlabel="Time in the record (min)", ylabel="Elevation (m)")
    legend_above(ax)


@figure(height=3.2)
def highest_wave(result: Records, ax: Axes = NEW) -> None:
    """The samples around the highest wave, so that its shape can be judged."""
    samples = _part(result, "surface")
    own = result.waves[result.waves["record"] == result.shown["record"]]
    wave = own.loc[own["height"].idxmax()]
    time = samples["offset"] - wave["offset"]
    near = time.abs() <= 3 * max(wave["period"], result.shown["tz"])
    ax.plot(time[near], samples["elevation"][near], ".-", color=BLUE, lw=1, ms=4)
    for level in (wave["crest"], wave["trough"]):
        ax.axhline(level, color=ORANGE, ls="--", lw=1)
    ax.axhline(0, color=INK, lw=0.7)
    ax.set(xlabel="Time from the crest (s)", ylabel="Elevation (m)")
    ax.set_title(f"Height {wave['height']:.3g} m, period {wave['period']:.3g} s", loc="left")


@figure()
def spectrum(result: Records, ax: Axes = NEW, *, logarithmic: bool = False) -> None:
    """The estimated spectra with 95% limits, and the models to compare them with."""
    curves = _part(result, "spectrum")
    curves = curves[curves["frequency"] > 0]
    row = result.shown
    methods = [curve for _, curve in curves.groupby("method", sort=False)]
    for curve, colour, dashes in zip(
        methods, (BLUE, ORANGE, GREEN, PURPLE, GREY), DASHES, strict=False
    ):
        label = curve["method"].iloc[0]
        if "dof" in curve and pd.notna(dof := curve["dof"].iloc[0]):
            label += f" (ν = {dof:.0f})"
        ax.plot(curve["frequency"], curve["density"], color=colour, ls=dashes, label=label)
    first = methods[0]
    f, top = first["frequency"], first["density"].max()
    if "low" in first:
        band(ax, f, first["low"], first["high"])
    if logarithmic:
        if pd.notna(row.get("phillips_beta")):
            ax.axvspan(row["tail_from"], row["tail_to"], color=GREY, alpha=0.15, lw=0)
        ax.set_yscale("log", nonpositive="mask")
        ax.set(xscale="log", xlim=(0.4 / row["tp"], f.max()), ylim=(top * 1e-5, top * 4))
    else:
        reach = f[first["density"].cumsum() <= 0.99 * first["density"].sum()].max()
        ax.set(xlim=(0, np.fmin(1.3 * reach, f.max())), ylim=(0, None))
        ax.legend()
    ax.set(xlabel="Frequency (Hz)", ylabel="Spectral density (m²/Hz)")


@themed
def spectra(result: Records) -> Any:
    """The spectrum on linear axes, and on logarithmic ones with the equilibrium range shaded."""
    axes = new_figure(9.5, 4).subplots(1, 2, width_ratios=(3, 2))
    spectrum(result, axes[0])
    spectrum(result, axes[1], logarithmic=True).set_ylabel("")
    return axes


@figure()
def distribution(result: Records, ax: Axes = NEW, *, quantity: str = "height") -> None:
    """The histogram of ``elevation``, ``maxima``, ``height`` or ``period``, with theory."""
    if quantity not in _QUANTITIES:
        raise BadValue(f"quantity must be one of {', '.join(_QUANTITIES)}, got {quantity!r}")
    curves = _part(result, "densities")
    curves = curves[curves["quantity"] == quantity]
    (label, (low, high)) = _QUANTITIES[quantity]
    seen = curves[curves["curve"] == "observed"]
    ax.bar(seen["value"], seen["density"], seen["width"], color=SKY, lw=0.3)
    laws = curves[curves["curve"] != "observed"].groupby("curve", sort=False)
    for (name, law), colour, dashes in zip(laws, (INK, RED), DASHES, strict=False):
        ax.plot(law["value"], law["density"], color=colour, ls=dashes, label=name)
    limits = np.fmin(low, seen["value"].min()), np.fmax(high, seen["value"].max() + 0.2)
    ax.set(xlabel=label, ylabel="Density", xlim=limits)
    ax.legend(fontsize="small")


@themed
def distributions(result: Records) -> Any:
    """All four `distribution` figures."""
    axes = new_figure(9, 6).subplots(2, 2)
    for ax, quantity in zip(axes.flat, _QUANTITIES, strict=True):
        distribution(result, ax, quantity=quantity)
    return axes


@figure()
def height_exceedance(result: Records, ax: Axes = NEW) -> None:
    """How often heights exceed multiples of their record's H1/3, with the Rayleigh distribution."""
    curve = required(result.freaks.exceedance, "without waves in a sound record, their exceedance")
    ax.plot(curve["ratio"], curve["observed"], "o", ms=3.5, color=BLUE, label="Observed")
    ax.plot(curve["ratio"], curve["rayleigh"], color=INK, label="Rayleigh")
    ax.axvline(result.settings.freak_ratio, color=RED, ls="--", label="Freak threshold")
    ax.set(xlabel="Height / H1/3", ylabel="Share of waves at least as high", yscale="log")
    ax.set_ylim(curve["observed"].min() / 10, 1.3)
    ax.legend(loc="lower left")


@figure()
def directions(result: Records, ax: Axes = NEW) -> None:
    """Single waves' directions in one window, against the narrow-band distribution."""
    found = required(result.directions, "without two gauges and a spacing, direction")
    angles = found.waves["direction"][found.waves["record"] == found.record]
    # Not stat="density": the waves without a direction count too.
    bins = {"binwidth": 5, "binrange": (-90, 90), "weights": 1 / (5 * len(angles))}
    sns.histplot(x=angles, element="step", color=SKY, label="Observed", ax=ax, **bins)
    law = found.density
    ax.plot(law["direction"], law["all_waves"], color=INK, label="Theory, all waves")
    ax.plot(law["direction"], law["significant_wave"], "--", color=RED, label="Theory, at H1/3")
    ax.set(xlabel="Direction from the normal, towards gauge 2 (°)", ylabel="Density (1/°)")
    ax.set(xlim=(-90, 90), xticks=range(-90, 91, 30))
    ax.legend()


@figure()
def wind_law(result: Records, ax: Axes = NEW) -> None:
    """Height against wind, with the power law."""
    wind = required(result.wind, "the response to the wind")
    series = wind.series
    many = len(series) > 500
    ax.plot(
        series["wind_speed"], series["height"], "o", ms=2 if many else 4, alpha=0.3 if many else 0.8
    )
    if (law := wind.law) is not None:
        fitted = series.dropna().sort_values("wind_speed")
        label = f"H = {law.factor:.3g} U^{law.exponent:.2f}"
        ax.plot(fitted["wind_speed"], fitted["fitted"], color=INK, label=label)
        ax.legend()
    ax.set(xlabel="Wind speed (m/s)", ylabel="Wave height (m)")


@figure()
def wind_coherence(result: Records, ax: Axes = NEW) -> None:
    """Coherence of height with wind, by period."""
    cross = _cross_spectrum(result, ax)
    ax.plot(cross["period"] / 60, cross["coherence"], color=BLUE, lw=1)
    chance = result.wind.chance_coherence if result.wind else np.nan
    ax.axhline(chance, color=RED, ls="--", label="Chance, 1 in 20")
    ax.set(ylabel="Coherence (not squared)", ylim=(0, 1.1))
    ax.legend()


@figure()
def wind_phase(result: Records, ax: Axes = NEW) -> None:
    """The phase by which height follows wind, where they are coherent."""
    cross = _cross_spectrum(result, ax)
    kept = cross[cross["coherent"]]
    errors = kept["phase_error"].fillna(0)
    ax.errorbar(kept["period"] / 60, kept["phase"], errors, fmt="o", ms=3, lw=0.7, color=BLUE)
    ax.set(ylabel="Height follows wind by (°)", ylim=(0, 360), yticks=range(0, 361, 90))


@themed
def wind_cross_spectrum(result: Records) -> Any:
    """`wind_coherence` beside `wind_phase`."""
    axes = new_figure(9, 3.6).subplots(1, 2, sharex=True)
    wind_coherence(result, axes[0])
    wind_phase(result, axes[1])
    return axes


def _cross_spectrum(result: Records, ax: Axes) -> pd.DataFrame:
    ax.set(xscale="log", xlabel="Period (min)")
    return required(result.wind and result.wind.cross, "the cross spectrum of wind and height")


def _part(result: Records, name: str) -> pd.DataFrame:
    return required(getattr(result.detail, name, None), f"the record's {name}")


def _record_axis(ax: Axes, table: pd.DataFrame) -> pd.Series:
    if table["time"].isna().any() or table["time"].nunique() == 1:
        ax.set_xlabel("Record")
        ax.xaxis.set_major_locator(MaxNLocator(integer=True))
        return table["record"]
    locator = mdates.AutoDateLocator()
    ax.xaxis.set(major_locator=locator, major_formatter=mdates.ConciseDateFormatter(locator))
    ax.set_xlabel("Start of the record (UTC)")
    return table["time"].dt.tz_localize(None)
