"""Figures of the seas met along tracks."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from analyses.encountered_seas import Encounter
from analyses.encountered_seas.ships import SECTORS
from reports.figures.maps import chart, frame, framed
from reports.theme import (
    BLUE,
    GREY,
    INK,
    NEW,
    ORANGE,
    band,
    figure,
    legend_above,
    literal,
    required,
    themed,
)
from seastate.constants import KNOT

__all__ = [
    "avoidance_by_ship",
    "avoidance_curve",
    "fatigue_by_ship",
    "heading_by_height",
    "load_by_ship",
    "observer_biases",
    "speed_by_height",
    "track_map",
]

MOST_SHIPS = 30
_MOST_DOTS = 60_000
# A class with fewer hours than this is a single storm.
_FEWEST_HOURS = 6
_HEIGHT = "Significant wave height (m)"


@themed
def track_map(result: Encounter, ax: Axes | None = None) -> Axes:
    """The tracks, coloured by the height met, with the highest seas on top."""
    table = result.table[["lat", "lon", "wave_height"]]
    dots = pd.concat([table.iloc[:: len(table) // _MOST_DOTS + 1], result.worst[list(table)]])
    dots = dots.sort_values("wave_height", na_position="first")
    lat, lon, height = dots.to_numpy().T
    box = frame(lat, lon)
    ax, lon, none = chart(result, box, ax), framed(lon, box), np.isnan(height)
    size = 14 if len(dots) < 2000 else 5 if len(dots) < 20_000 else 2.5
    ax.scatter(lon[none], lat[none], size, GREY, linewidths=0, rasterized=True)
    colours = sns.color_palette("rocket_r", as_cmap=True)
    drawn = ax.scatter(lon, lat, size, height, cmap=colours, linewidths=0, rasterized=True)
    top = result.worst.loc[[result.worst["wave_height"].idxmax()]]
    ax.plot(framed(top["lon"].to_numpy(), box), top["lat"], "o", ms=10, mfc="none", mec=INK)
    ax.figure.colorbar(drawn, ax=ax, label=_HEIGHT, location="bottom", shrink=0.6, aspect=35)
    return ax


@figure()
def speed_by_height(result: Encounter, ax: Axes = NEW) -> None:
    """The mean speed over the ground in each class of seas, of the fleet and of single ships."""
    longest = result.ships.nlargest(MOST_SHIPS, "hours_with_waves")["platform"]
    ships = result.by_height[result.by_height["platform"].isin(longest)]
    ships = ships[ships["hours"] >= _FEWEST_HOURS].assign(knots=ships["speed"] / KNOT)
    if ships["platform"].nunique() > 1:
        thin = {"color": GREY, "linewidth": 0.8, "estimator": None}
        sns.lineplot(ships, x="wave_height", y="knots", units="platform", ax=ax, **thin)
        ax.plot([], [], color=GREY, linewidth=0.8, label="Single ships")
    fleet = result.fleet_by_height
    ax.plot(fleet["wave_height"], fleet["speed"] / KNOT, "o-", color=BLUE, label="All ships")
    ax.set(xlabel=_HEIGHT, ylabel="Speed over the ground (knots)", xlim=(0, None), ylim=(0, None))
    ax.set_ylim(top=1.1 * ax.get_ylim()[1])
    legend_above(ax)


@figure()
def heading_by_height(result: Encounter, ax: Axes = NEW) -> None:
    """The shares of the fleet's time in head, beam and following seas, by class of height."""
    fleet = required(result.fleet_by_height.dropna(subset=list(SECTORS)), "The waves' heading")
    classes = fleet[["height_from", "height_to", "hours"]].to_numpy()
    names = [f"{a:g}{'+' if np.isnan(b) else f'–{b:g}'}\n{h:,.0f} h" for a, b, h in classes]
    below = np.zeros(len(fleet))
    for sector, colour in zip(SECTORS, (BLUE, GREY, ORANGE), strict=True):
        ax.bar(names, fleet[sector], bottom=below, color=colour, label=f"{sector.title()} seas")
        below += fleet[sector].to_numpy()
    ax.set(xlabel=_HEIGHT, ylabel="Share of the time", ylim=(0, 1))
    ax.tick_params("x", labelsize="x-small")
    ax.grid(False, axis="x")
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    legend_above(ax)


@figure()
def avoidance_curve(result: Encounter, ax: Axes = NEW) -> None:
    """The share of seas avoided by height, as measured and as the curve for ``loads --avoid``."""
    curve = required(required(result.avoidance, "Storm avoidance").curve, "The curve of avoidance")
    band(ax, curve["height"], curve["low"], curve["high"], label="95% interval")
    ax.plot(curve["height"], curve["measured"], "o", color=BLUE, label="Measured")
    ax.plot(curve["height"], curve["avoided"], color=ORANGE, label="Curve for --avoid")
    ax.axhline(0, color=INK, linewidth=0.8)
    ax.set(xlabel=_HEIGHT, ylabel="Share of the seas avoided")
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    legend_above(ax)


@figure(height=4.8)
def avoidance_by_ship(result: Encounter, ax: Axes = NEW) -> None:
    """Each ship's time in high seas over that at other times, with its 95% interval."""
    found = required(result.avoidance, "Storm avoidance")
    ships = required(found.ships.dropna().nlargest(MOST_SHIPS, "hours_expected"), "A ship's factor")
    _by_ship(ax, ships, "factor", "factor_low", "factor_high", "Ship, with 95% interval")
    ax.axvspan(found.factor.low, found.factor.high, color=ORANGE, alpha=0.25, lw=0, label="Fleet")
    ax.axvline(1, color=INK, linewidth=0.8)
    ax.set(xlabel=f"Time above {found.height:.1f} m, over that at other times", xlim=(0, None))
    legend_above(ax)


@figure(height=4.8)
def observer_biases(result: Encounter, variable: str = "wave_height", ax: Axes = NEW) -> None:
    """Each ship's reports over the hindcast, with their 95% interval."""
    found = required(result.observers.get(variable), "The observers' bias")
    ships = found.ships.dropna().nlargest(MOST_SHIPS, "reports")
    ratios = ships[["platform"]].join(np.exp(ships.filter(like="bias")))
    _by_ship(ax, ratios, "bias", "bias_low", "bias_high", "Ship, with 95% interval")
    ax.axvline(np.exp(found.common_bias.value), color=ORANGE, label="Mean of the ships")
    ax.axvline(1, color=INK, linewidth=0.8)
    ax.set(xlabel=f"Reported {variable.replace('_', ' ')} over the hindcast's")
    legend_above(ax)


@figure(height=4.8)
def load_by_ship(result: Encounter, ax: Axes = NEW) -> None:
    """Each ship's largest expected load, and that of the same time in the standard climate."""
    loads = required(result.loads, "The load")
    (unit, factor), ships = loads.shown_unit, loads.ships.nlargest(MOST_SHIPS, "largest")
    ships = ships[["platform"]].join(ships.filter(like="largest") * factor)
    ships = _by_ship(ax, ships, "largest", "largest_q05", "largest_q95", "Seas met, 90% range")
    ax.plot(
        ships["standard_largest"], range(len(ships)), "D", color=ORANGE, label="Standard climate"
    )
    ax.set(xlabel=literal(f"Largest {loads.name} ({unit})", longest=70), xlim=(0, None))
    legend_above(ax)


@figure(height=4.8)
def fatigue_by_ship(result: Encounter, ax: Axes = NEW) -> None:
    """The fatigue damage that each ship has used, and that in the standard climate."""
    ships = required(required(result.loads, "The load").ships.dropna(), "The fatigue damage")
    ships = _by_ship(
        ax, ships.nlargest(MOST_SHIPS, "damage"), "damage", "damage", "damage", "Seas met"
    )
    ax.plot(
        ships["standard_damage"], range(len(ships)), "D", color=ORANGE, label="Standard climate"
    )
    ax.set(xlabel="Fatigue damage (Miner's sum)", xlim=(0, None))
    legend_above(ax)


def _by_ship(
    ax: Axes, ships: pd.DataFrame, value: str, low: str, high: str, label: str
) -> pd.DataFrame:
    """Draw a row for each ship in order of the value, and return the ships in that order."""
    ships = ships.sort_values(value)
    rows = np.arange(len(ships))
    ax.hlines(rows, ships[low], ships[high], color=BLUE)
    ax.plot(ships[value], rows, "o", color=BLUE, label=label)
    ax.set_yticks(rows, map(literal, ships["platform"]), fontsize="x-small")
    ax.set_ylim(-0.7, len(ships) - 0.3)
    return ships
