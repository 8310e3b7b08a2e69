"""Each ship's largest expected load and fatigue damage, beside those of a standard climate."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.partitions.mapping import slices
from analyses.common.settings.loads import FatigueSettings
from analyses.common.summaries.rows import numbers_in
from analyses.design_loads.climate import add_reading
from analyses.design_loads.fatigue import stress_per_unit
from analyses.design_loads.profile import check_one_hull, check_ship, speed_warning
from analyses.design_loads.result import shown_unit
from analyses.encountered_seas.ships import headings_in
from data_loaders.observations.table import PERIOD_KINDS
from seastate.arrays import Floats
from seastate.constants import HOUR, KNOT
from seastate.encounter.responses import ResponseTable, largest_in_climate, largest_in_seas_met
from seastate.errors import NotEstimable
from seastate.loads import (
    MainDimensions,
    Operation,
    ScatterTable,
    SeaModel,
    Ship,
    long_term,
    standard_climate,
)
from seastate.longterm.sea_states import PeriodLaw

# Faster legs are few, and mostly from fixes that are a little out.
_FASTEST_QUANTILE = 0.999


@dataclass(frozen=True, eq=False)
class Hull:
    """The one ship that is put on every track, and what it is set beside."""

    conditions: list[tuple[Ship, float]]
    sea: SeaModel
    fatigue: FatigueSettings
    standard: ScatterTable

    @classmethod
    def of(
        cls, conditions: list[tuple[Ship, float]], given: Mapping[str, Any], climate: str
    ) -> "Hull":
        check_one_hull([ship for ship, _ in conditions])
        for ship, _ in conditions:  # under way, it matters which end is the bow
            check_ship(ship, Operation(speed=KNOT), np.ones(1))
        sea = SeaModel(**{name: given[name] for name in ("spectrum", "spreading") if name in given})
        return cls(conditions, sea, FatigueSettings.from_given(given), standard_climate(climate))


@dataclass(frozen=True, eq=False)
class ShipLoads:
    """The response of one hull on each ship's track.

    Attributes
    ----------
    ships : DataFrame
        By ``platform``: the mean of its ``largest`` response, in ``unit``, with the 5% and 95%
        points that short-term variability gives, and Miner's sum as ``damage``. The columns
        ``standard_*`` hold the same for as many hours in the standard climate.
    standard : str
        That climate, and how the hull is run in it.
    fatigue_basis : str
        What the stress is based on, or why the damage is NaN.
    """

    name: str
    unit: str
    ships: pd.DataFrame
    standard: str
    fatigue_basis: str

    @property
    def shown_unit(self) -> tuple[str, float]:
        """The unit of sentences and figures, and the factor to it from SI."""
        return shown_unit(self.unit)

    def sentences(self) -> list[str]:
        (unit, factor), ships = self.shown_unit, self.ships
        top, several = ships.loc[ships["largest"].idxmax()], len(ships) > 1
        mean, low, high, standard = (
            factor * top[["largest", "largest_q05", "largest_q95", "standard_largest"]]
        )
        found = [
            f"The largest expected {self.name} is {mean:,.4g} {unit} (90% range {low:,.4g} to "
            f"{high:,.4g}){', of ' + top['platform'] if several else ''}, against {standard:,.4g} "
            f"{unit} for the same time in {self.standard}."
        ]
        if ships["damage"].notna().any():
            most = ships.loc[ships["damage"].idxmax()]
            found.append(
                f"The {'largest ' * several}fatigue damage (Miner's sum, with failure at 1) is "
                f"{most['damage']:.2g}{', of ' + most['platform'] if several else ''}, against "
                f"{most['standard_damage']:.2g} for the same time in that climate."
            )
        return found


def ship_loads(table: pd.DataFrame, hull: Hull, step: float, notes: Notes) -> ShipLoads:
    """Work out one hull's largest response and fatigue damage on each ship's track.

    Parameters
    ----------
    table : DataFrame
        The seas met: heights [m], periods [s], directions and course [degrees], and speed [m/s].
    hull : Hull
        The ship, and the standard climate to set it beside.
    step : float
        The time that each row stands for [h].

    Returns
    -------
    ShipLoads
        Responses in SI units, and Miner's sums [-].
    """
    first, names = hull.conditions[0][0], table["platform"].cat.categories
    fastest = float(
        np.quantile(table["speed"].to_numpy()[:: len(table) // 10**6 + 1], _FASTEST_QUANTILE)
    )
    responses = [
        (ResponseTable.of(ship, hull.sea, fastest), share) for ship, share in hull.conditions
    ]
    rule = None
    with suppress(NotEstimable):
        rule = first.rule_values() if isinstance(first, MainDimensions) else None
    stress, basis = stress_per_unit(first.unit, rule, hull.fatigue)

    def damage(scale: Floats) -> Floats:
        return hull.fatigue.sn_curve.damage_per_cycle(stress * scale) if stress else scale * np.nan

    parts = []
    for part in slices(table):
        if len(part := part[part["wave_height"] > 0]):
            present, ship = np.unique(part["platform"].array.codes, return_inverse=True)
            scale, cycles = _responses(part, responses, hull.sea, step * HOUR)
            owner = np.tile(ship, len(responses))
            largest = largest_in_seas_met(owner, scale, cycles, len(present))
            found = {"platform": names[present], "hours": np.bincount(ship) * step}
            found |= dict(zip(("largest", "largest_q05", "largest_q95"), largest, strict=True))
            parts.append(
                pd.DataFrame(found).assign(damage=np.bincount(owner, cycles * damage(scale)))
            )
    if not parts:
        raise NotEstimable("the seas are flat")
    ships, speed = pd.concat(parts, ignore_index=True), float(table["speed"].mean())
    height, period, probability = hull.standard.cells()
    tp, operation = period * hull.sea.peak_over(hull.standard.period_kind), Operation(speed=speed)
    scale, rate, share = long_term(
        hull.conditions, height, tp, probability, operation=operation, sea=hull.sea
    ).classes()
    seconds = ships["hours"].to_numpy() * HOUR
    standard = largest_in_climate(scale, rate, share, seconds)
    ships[[f"standard_largest{end}" for end in ("", "_q05", "_q95")]] = standard.T
    ships["standard_damage"] = seconds * ((share * rate) @ damage(scale))
    _remark(table, hull, operation, notes)
    run = f"{hull.standard.name}, at {speed / KNOT:.0f} knots on all headings"
    return ShipLoads(first.name, first.unit, ships, run, basis)


def _responses(
    part: pd.DataFrame, responses: list[tuple[ResponseTable, float]], sea: SeaModel, seconds: float
) -> tuple[Floats, Floats]:
    """The standard deviation and the cycles of every step, for one condition after another."""
    height = part["wave_height"].to_numpy()
    tp = PeriodLaw().median(height) * sea.peak_over("tz")
    if "wave_period" in part:
        ratios = np.array([*map(sea.peak_over, PERIOD_KINDS), np.nan])
        given = part["wave_period"].to_numpy() * ratios[part["period_kind"].array.codes]
        tp = np.where(given > 0, given, tp)
    # Without a direction, the steps go round the compass, so that all headings weigh the same.
    heading = headings_in(part)
    heading = np.where(np.isnan(heading), np.arange(len(part)) * 137.508, heading)
    found = [
        (*table.at(tp, heading, part["speed"].to_numpy()), share) for table, share in responses
    ]
    scale = np.concatenate([height * scale for scale, _, _ in found])
    return scale, np.concatenate([seconds * share * rate for _, rate, share in found])


def _remark(table: pd.DataFrame, hull: Hull, operation: Operation, notes: Notes) -> None:
    has_waves = table["wave_height"].to_numpy() > 0
    for name, instead in (
        ("wave_period", "take the period of a fully developed sea"),
        ("wave_direction", "take all headings as equally likely"),
    ):
        if (share := np.isnan(numbers_in(table, name))[has_waves].mean()) > 0.01:
            text = f"{share:.0%} of the seas have no {name[5:]}, so their loads {instead}."
            notes.caution(f"loads.no_{name[5:]}", text)
    for ship, _ in hull.conditions:
        add_reading(notes, "ship.assumed", "ship.model", check_ship(ship, operation, np.ones(1)))
        notes.caution("ship.speed", *speed_warning(ship, operation, np.ones(1)))
    if table["platform"].nunique() > 1:
        notes.add("loads.one_hull", "The same hull is put on every ship's track.")
