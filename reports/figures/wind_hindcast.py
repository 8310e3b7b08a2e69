"""Figures of a hindcast."""

import matplotlib.dates as mdates
import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.ticker import FuncFormatter

from analyses.wind_hindcast import Hindcast
from reports.theme import (
    BLUE,
    GREEN,
    GREY,
    INK,
    NEW,
    ORANGE,
    PURPLE,
    RED,
    SEQUENTIAL,
    figure,
    legend_above,
    literal,
    required,
)

__all__ = [
    "bias_by_wind",
    "fetch_by_direction",
    "height_exceedance",
    "height_scatter",
    "source_balance",
    "spectrum_growth",
    "storm_map",
    "wave_history",
    "wind_history",
]

_HEIGHT = "Significant height (m)"
_SHOWN = pd.Timedelta(days=30)
_GROWTH_SHOWN = pd.Timedelta(hours=72)
_SPECTRUM = "without the spectral method, the spectrum"
_MOST_DOTS = 1500
_TERMS = {
    "wind_input": ("Wind input", BLUE, "-"),
    "whitecapping": ("Whitecapping", RED, "--"),
    "four_wave": ("Four-wave transfer", GREEN, "-."),
    "bottom_friction": ("Bottom friction", ORANGE, (0, (5, 1, 1, 1, 1, 1))),
    "linear_growth": ("Linear growth", PURPLE, ":"),
}


@figure(height=3.4)
def wave_history(result: Hindcast, ax: Axes = NEW) -> None:
    """Wave heights in the 30 days round the highest sea."""
    rows = _round_highest(result)
    _draw_series(ax, rows, "wave_height", BLUE, "Hindcast")
    if len(pairs := result.comparison.pairs):
        shown = pairs.merge(rows[["platform", "time"]].drop_duplicates())
        label = "Measured" if result.wind_origin is None else "In the input"
        ax.plot(shown["time"], shown["measured"], ".", color=INK, markersize=3, label=label)
    if len(spinning := rows[rows["spin_up"]]):
        style = {"color": ORANGE, "markersize": 4, "label": "Spin-up"}
        ax.plot(spinning["time"], spinning["wave_height"], "x", **style)
    ax.set(ylabel=_HEIGHT, ylim=(0, None))
    legend_above(ax)


@figure(height=2.6)
def wind_history(result: Hindcast, ax: Axes = NEW) -> None:
    """The wind in the days that `wave_history` shows."""
    _draw_series(ax, _round_highest(result), "wind_speed", GREEN, "Wind")
    ax.set(ylabel="Wind at 10 m (m/s)", ylim=(0, None))


@figure(height=3.8)
def height_exceedance(result: Hindcast, ax: Axes = NEW) -> None:
    """How often each height is exceeded; with measured waves, over the reports that have both."""
    pairs = result.comparison.pairs
    curves = [(pairs.get("hindcast", result.table["wave_height"]), "Hindcast", BLUE, "-")]
    if len(pairs):
        curves.append((pairs["measured"], "Measured", INK, "--"))
    for heights, label, colour, line in curves:
        share = np.geomspace(1, 1 / len(heights), 300)
        ax.semilogy(heights.quantile(1 - share), share, color=colour, linestyle=line, label=label)
    ax.set(xlabel=_HEIGHT, ylabel="Share of reports above it", xlim=(0, None))
    ax.legend()


@figure(width=6.2, height=5)
def height_scatter(result: Hindcast, ax: Axes = NEW) -> None:
    """Hindcast against measured heights, with their quantiles."""
    pairs = required(result.comparison.pairs, "agreement with measured waves")
    quantiles = result.comparison.quantiles
    top = max(1.05 * pairs[["measured", "hindcast"]].max(axis=None), 0.1)
    if len(pairs) > _MOST_DOTS:
        cells = {"bins": 55, "binrange": (0, top), "norm": LogNorm(), "vmin": None, "vmax": None}
        bar = {"cbar": True, "cbar_kws": {"label": "Reports"}}
        sns.histplot(pairs, x="measured", y="hindcast", cmap=SEQUENTIAL, ax=ax, **cells, **bar)
    else:
        ax.plot(pairs["measured"], pairs["hindcast"], ".", color=BLUE, alpha=0.5, label="Reports")
    ax.axline((0, 0), slope=1, color=GREY, linestyle="--", label="Equal")
    style = {"color": ORANGE, "markeredgecolor": INK, "label": "Quantiles"}
    ax.plot(quantiles["measured"], quantiles["hindcast"], "o-", **style)
    ax.set(xlabel="Measured height (m)", ylabel="Hindcast height (m)", aspect="equal")
    ax.set(xlim=(0, top), ylim=(0, top))
    ax.legend(loc="upper left")


@figure(height=3.2)
def bias_by_wind(result: Hindcast, ax: Axes = NEW) -> None:
    """The bias of the height in each class of wind speed, with its 95% interval."""
    classes = required(result.comparison.by_wind, "agreement with measured waves")
    ax.axhline(0, color=GREY)
    ax.plot(classes["wind"], classes["bias"], "o", color=BLUE)
    ax.vlines(np.arange(len(classes)), classes["bias_low"], classes["bias_high"], color=BLUE)
    ax.set(xlabel="Wind at 10 m (m/s)", ylabel="Hindcast less measured (m)")


@figure(width=6, height=5)
def fetch_by_direction(result: Hindcast, ax: Axes = NEW) -> None:
    """The fetch, drawn from the site towards where the wind comes from."""
    fetch = required(result.fetch, "without a fetch table or a shoreline, the fetch by direction")
    closed = pd.concat([fetch, fetch.head(1)])
    east, north = np.sin(np.radians(closed["direction"])), np.cos(np.radians(closed["direction"]))
    x, y = east * closed["fetch_km"], north * closed["fetch_km"]
    ax.fill(x, y, color=BLUE, alpha=0.15)
    ax.plot(x, y, color=BLUE, label="Fetch")
    if "to_shore_km" in closed:
        x, y = east * closed["to_shore_km"], north * closed["to_shore_km"]
        ax.plot(x, y, ".", color=INK, markersize=3, label="Shore in sight")
    ax.plot(0, 0, "^", color=ORANGE, markeredgecolor=INK, label="Site")
    ax.set(xlabel="East of the site (km)", ylabel="North of the site (km)")
    ax.set_aspect("equal", adjustable="datalim")
    legend_above(ax)


@figure(width=6, height=5)
def storm_map(result: Hindcast, ax: Axes = NEW) -> None:
    """The tracks of the storm and of the site or ship, and where each is at the highest sea."""
    storm = required(result.storm, "without a storm's track, its map")
    highest = int(np.argmax(storm["time"] == result.highest["time"]))
    centre = storm["storm_lon"].iloc[highest]
    for prefix, label, colour, marker in (
        ("storm_", "Storm's centre", RED, "o"),
        ("", literal(result.highest["platform"]), BLUE, "^"),
    ):
        lon = np.unwrap(storm[f"{prefix}lon"], period=360)
        lon -= 360 * np.round((lon[highest] - centre) / 360)
        style = {"color": colour, "marker": marker, "markevery": [highest], "markersize": 8}
        ax.plot(lon, storm[f"{prefix}lat"], label=label, **style)
        if np.ptp(lon) + np.ptp(storm[f"{prefix}lat"]) > 0:
            ax.annotate("start", (lon[0], storm[f"{prefix}lat"].iloc[0]), fontsize="small")
    ax.xaxis.set_major_formatter(FuncFormatter(lambda lon, _: f"{(lon + 180) % 360 - 180:g}"))
    ax.set(xlabel="Longitude (° east)", ylabel="Latitude (° north)")
    ax.set_aspect(1 / max(np.cos(np.radians(storm["lat"].mean())), 0.1), adjustable="datalim")
    legend_above(ax)


@figure()
def spectrum_growth(result: Hindcast, ax: Axes = NEW) -> None:
    """The spectrum at several times up to the highest sea."""
    spectra, top = required(result.spectra, _SPECTRUM), result.highest
    run = result.table["restart"].cumsum()
    rows = result.table[run == run[top.name]].loc[: top.name]
    rows = rows[rows["time"] >= top["time"] - _GROWTH_SHOWN]
    rows = rows.loc[rows["wave_height"].idxmin() :]
    # The first time at which each of a ladder of heights is reached.
    reached = rows["wave_height"].cummax().to_numpy()
    chosen = rows.iloc[np.unique(reached.searchsorted(np.linspace(reached[0], reached[-1], 6)))]
    colours = sns.color_palette(SEQUENTIAL, len(chosen))
    for (index, row), colour in zip(chosen.iterrows(), colours, strict=True):
        label = f"{row['time']:%d %b %H:%M}, {row['wave_height']:.2f} m"
        ax.plot(spectra.columns, spectra.loc[index], color=colour, label=label)
    _frequency_axis(ax, spectra.loc[top.name].idxmax())
    ax.set(ylabel="Spectral density (m²/Hz)", ylim=(0, None))
    ax.legend(title="Time (UTC) and Hm0")


@figure()
def source_balance(result: Hindcast, ax: Axes = NEW) -> None:
    """The source terms by frequency, and their sum, when the sea is highest."""
    terms = required(result.source_terms, _SPECTRUM).set_index("frequency")
    for name, (label, colour, line) in _TERMS.items():
        if name != "bottom_friction" or result.depth is not None:
            ax.plot(terms[name], color=colour, linestyle=line, label=label)
    ax.plot(terms.sum(axis=1), color=INK, linewidth=2.2, label="Sum")
    _frequency_axis(ax, result.spectra.loc[result.highest.name].idxmax())
    ax.set(ylabel="Rate of change (m²/Hz per s)")
    ax.legend()


def _round_highest(result: Hindcast) -> pd.DataFrame:
    top, platforms = result.highest, result.table["platform"]
    rows = result.table[
        platforms.isna() if pd.isna(top["platform"]) else platforms == top["platform"]
    ]
    start = max(min(top["time"] - _SHOWN / 2, rows["time"].max() - _SHOWN), rows["time"].min())
    return rows[rows["time"].between(start, start + _SHOWN)]


def _draw_series(ax: Axes, rows: pd.DataFrame, column: str, colour: str, label: str) -> None:
    """A line that breaks at the gaps; a report with no neighbour is a dot."""
    breaks = rows[rows["restart"]].assign(**{column: np.nan})
    line = pd.concat([breaks, rows]).sort_index(kind="stable")
    alone = line[column].shift().isna() & line[column].shift(-1).isna()
    ax.plot(line["time"], line[column], ".-", markevery=list(alone), color=colour, label=label)
    if rows["time"].nunique() == 1:
        ax.set_xlim(*(rows["time"].iloc[0] + pd.Timedelta(hours=hours) for hours in (-6, 6)))
    ax.xaxis.set_major_formatter(mdates.ConciseDateFormatter(ax.xaxis.get_major_locator()))
    ax.set_xlabel("Time (UTC)")


def _frequency_axis(ax: Axes, peak: float) -> None:
    ax.set(xlabel="Frequency (Hz)", xlim=(0, min(max(5 * peak, 0.4), 1.45)))
