"""The long-term distribution: its curve, its levels, and the seas that decide them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.settings.loads import LoadSettings
from analyses.design_loads.climate import Climate
from seastate.arrays import Floats
from seastate.constants import YEAR
from seastate.loads import LongTerm, SeaModel, Ship, TransferFunction
from seastate.loads.long_term import own_speed
from seastate.loads.replicates import Replicates
from seastate.loads.transfer import design_wave

DESIGN_PROBABILITY = 1e-8
_LIMITS = [0.025, 0.975]
_MOST_CLASSES = 40


@dataclass(frozen=True, eq=False)
class DesignSea:
    """The seas that cause the exceedances of the 10⁻⁸ level.

    Attributes
    ----------
    height, period, heading : float
        The class of sea state [m, s] with the largest ``share``, and its leading heading.
    height_range : (float, float)
        The heights [m] that cause the middle 90%.
    wave_amplitude, wave_period : float
        The regular wave [m, s] that gives the level at the transfer function's peak at that
        heading; NaN if the function is zero there.
    by_sea_state, by_heading, by_condition : DataFrame
        Each one's ``share`` of the exceedances; the last two with their ``time_share``.
    """

    height: float
    period: float
    heading: float
    share: float
    height_range: tuple[float, float]
    wave_amplitude: float
    wave_period: float
    by_sea_state: pd.DataFrame
    by_heading: pd.DataFrame
    by_condition: pd.DataFrame


def level_table(
    cells: LongTerm, resampled: Replicates | None, settings: LoadSettings
) -> pd.DataFrame:
    """The 10⁻⁸ level, then one per return period, with 95% limits if there are replicates."""
    periods = np.unique(np.asarray(settings.return_periods, dtype=float))
    seconds = periods * settings.operation.at_sea * YEAR
    table = pd.DataFrame(
        {
            "years": np.r_[np.nan, periods],
            "probability": np.r_[DESIGN_PROBABILITY, 1 / (seconds * cells.mean_rate)],
            "level": np.r_[
                cells.level(DESIGN_PROBABILITY, by_cycles=settings.by_cycles),
                cells.return_level(seconds / YEAR),
            ],
            "low": np.nan,
            "high": np.nan,
        }
    )
    if resampled is not None:
        drawn = resampled.levels(
            DESIGN_PROBABILITY, seconds, by_cycles=settings.by_cycles, lowest=table["level"].min()
        )
        table["low"], table["high"] = np.quantile(drawn, _LIMITS, axis=0)
    return table


def exceedance_curve(
    cells: LongTerm, resampled: Replicates | None, settings: LoadSettings
) -> pd.DataFrame:
    """Q at 80 levels, down to 10⁻¹⁰, weighted by time and by cycles; limits for the chosen one."""
    x = np.linspace(0, cells.level(1e-10, by_cycles=settings.by_cycles), 81)[1:]
    table = pd.DataFrame({"level": x, "by_time": cells.exceedance(x)})
    table["by_cycles"] = cells.exceedance(x, by_cycles=True)
    table["low"] = table["high"] = np.nan
    if resampled is not None:
        drawn = resampled.exceedance(x, by_cycles=settings.by_cycles)
        table["low"], table["high"] = np.quantile(drawn, _LIMITS, axis=0)
    return table


def design_sea(
    cells: LongTerm, climate: Climate, ships: Sequence[Ship], level: float, settings: LoadSettings
) -> DesignSea:
    parts = cells.contributions(level, by_cycles=settings.by_cycles)
    states = pd.DataFrame({"height": _classes(climate.height), "period": _classes(climate.period)})
    by_state = states.assign(share=parts.sum(axis=1)).groupby(["height", "period"]).sum()
    height, period = by_state["share"].idxmax()
    columns = pd.DataFrame(
        {
            "condition": cells.condition + 1,
            "heading": cells.heading,
            "time_share": cells.probability.sum(axis=0),
            "share": parts.sum(axis=0),
            "in_design_sea": parts[(states.to_numpy() == [height, period]).all(axis=1)].sum(axis=0),
        }
    )
    by_heading, by_condition = (
        columns.groupby(key, as_index=False)[["time_share", "share"]].sum()
        for key in ("heading", "condition")
    )
    leading = columns.groupby("heading")["in_design_sea"].sum()
    heading = _nearest_head_sea(leading.index.to_numpy(), leading.to_numpy())

    ship = ships[int(by_condition["share"].idxmax())]
    speed = float(settings.operation.speed_in(np.array(height), own_speed(ship)))
    wave_amplitude, wave_period = design_wave(ship, level, heading, speed)
    order = np.argsort(cells.height)
    middle = np.searchsorted(np.cumsum(parts.sum(axis=1)[order]), [0.05, 0.95])
    low, high = cells.height[order][middle]
    return DesignSea(
        height=float(height),
        period=float(period),
        heading=heading,
        share=float(by_state["share"].max()),
        height_range=(float(low), float(high)),
        wave_amplitude=wave_amplitude,
        wave_period=wave_period,
        by_sea_state=by_state[by_state["share"] > 1e-9].reset_index(),
        by_heading=by_heading,
        by_condition=by_condition,
    )


def range_warning(ship: Ship, cells: LongTerm, design_tp: float, sea: SeaModel) -> list[str]:
    """Say so if the seas have energy where the transfer function has no values."""
    if not isinstance(ship, TransferFunction):
        return []
    tp = np.append(cells.tp, design_tp)
    outside = sea.energy_below(ship.omega[0], tp) + 1 - sea.energy_below(ship.omega[-1], tp)
    overall, design = float(outside[:-1] @ cells.time_share), float(outside[-1])
    if design < 0.02 and overall < 0.05:
        return []
    first, last = ship.amplitude[:, [0, -1]].max(axis=(0, 2)) / ship.amplitude.max()
    return [
        f"The transfer function covers {ship.omega[0]:.3g} to {ship.omega[-1]:.3g} rad/s, and is "
        f"taken as zero outside. That leaves out {design:.0%} of the design sea's energy, and "
        f"{overall:.0%} of the average sea's. At its two ends the function is still {first:.0%} "
        f"and {last:.0%} of its peak; extend it if those values are not negligible."
    ]


def _classes(values: Floats) -> Floats:
    """A table's own classes, or classes of 1 m or 1 s where the values are finer."""
    return values if len(np.unique(values)) <= _MOST_CLASSES else np.floor(values) + 0.5


def _nearest_head_sea(headings: Floats, shares: Floats) -> float:
    """The leading heading; a symmetric response has several."""
    leading = headings[shares >= shares.max() * (1 - 1e-6)]
    return float(leading[np.abs(leading - 180).argmin()])
