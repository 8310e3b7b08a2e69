"""Fatigue damage of one detail, from the response and the stress that it causes."""

from dataclasses import dataclass, replace

import numpy as np

from analyses.common.settings.loads import FatigueSettings
from analyses.design_loads.model import LoadModel
from data_loaders.spelling import for_caller
from seastate.loads import LongTerm, RuleValues, SNCurve, fatigue_damage
from seastate.loads.months import Months
from seastate.loads.transfer import MOMENT_UNIT
from seastate.longterm.interval import Estimate


@dataclass(frozen=True)
class FatigueLife:
    """Miner's sum over the service life. Without a stress, all but its COV is NaN.

    Attributes
    ----------
    damage : Estimate
        In the climate as given, with its 95% sampling interval.
    years_to_failure : float
        The service that brings that damage to 1.
    mean, cov, low, high : float
        Over service lives with a random mean; ``low`` and ``high`` bound the middle 90%.
    cov_sea_states : float
        The COV from sea-state variability alone: of ``whole_months`` where there are
        observations, else of independent sea states.
    """

    basis: str
    curve: SNCurve
    damage: Estimate
    years_to_failure: float
    mean: float
    cov: float
    low: float
    high: float
    cov_sea_states: float
    whole_months: bool


def fatigue_life(
    cells: LongTerm, model: LoadModel, unit: str, rule: RuleValues | None, months: Months | None
) -> FatigueLife:
    settings = model.settings
    years, curve = model.life * settings.operation.at_sea, settings.sn_curve
    stress, basis = stress_per_unit(unit, rule, settings)
    # On a single slope the COV does not depend on the size of the stress.
    known = 1.0 if stress else np.nan
    if stress is None:
        stress, curve = 1 / cells.scale.max(), replace(curve, second_slope=None)
    found = fatigue_damage(
        cells,
        stress,
        curve,
        years=years,
        sigma_mu=np.nan_to_num(model.sigma_mu.value),
        luck=months.damage_cov(stress, curve) if months else None,
    )
    limits = [np.nan, np.nan]
    if (resampled := model.resampled(cells)) is not None:
        drawn = resampled.damage(stress, curve, years=years)
        limits = (known * np.quantile(drawn, [0.025, 0.975])).tolist()
    return FatigueLife(
        basis=basis,
        curve=curve,
        damage=Estimate(known * found.damage, *limits),
        years_to_failure=known * model.life / found.damage,
        mean=known * found.mean,
        cov=found.cov,
        low=known * found.low,
        high=known * found.high,
        cov_sea_states=found.cov_sea_states,
        whole_months=months is not None,
    )


def stress_per_unit(
    unit: str, rule: RuleValues | None, settings: FatigueSettings
) -> tuple[float | None, str]:
    """MPa for one unit of the response, and the basis of that or why there is none."""
    factor = settings.stress_factor
    if unit == "Pa":
        return 1e-6 * factor, f"the response as a stress, with a stress factor of {factor:g}"
    if unit != MOMENT_UNIT:
        return None, "the response is neither a stress nor a bending moment"
    modulus = settings.section_modulus or (rule.section_modulus if rule else None)
    if modulus is None:
        return None, for_caller("a moment gives no stress without --section-modulus")
    whose = "" if settings.section_modulus else " (the rule minimum in ordinary steel)"
    basis = f"a section modulus of {modulus:.4g} m³{whose} and a stress factor of {factor:g}"
    return 1e-6 * factor / modulus, basis
