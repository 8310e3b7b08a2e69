"""From a climate, a ship and its operation to the design load."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

import numpy as np

from analyses.climate_study import Study
from analyses.common.lifetime.levels import with_quantiles
from analyses.common.partitions import Partitions
from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.settings.loads import LoadSettings
from analyses.design_loads.climate import (
    climate_of_study,
    climate_of_table,
    cut_off_warning,
)
from analyses.design_loads.fatigue import fatigue_life
from analyses.design_loads.handover import HandOver
from analyses.design_loads.lengths import STANDARD_HULL, by_length
from analyses.design_loads.levels import (
    DESIGN_PROBABILITY,
    design_sea,
    exceedance_curve,
    level_table,
    range_warning,
)
from analyses.design_loads.maxima import simulated_check, variance_sources
from analyses.design_loads.months import whole_months
from analyses.design_loads.profile import (
    check_one_hull,
    check_ship,
    settle_operation,
    speed_warning,
)
from analyses.design_loads.random_mean import observed_random_mean, random_mean_of
from analyses.design_loads.reliability import LEFT_OUT, hull_girder, obstacle
from analyses.design_loads.result import Loads
from analyses.design_loads.service import Service
from analyses.design_loads.tails import as_reported, tail_sensitivity
from analyses.result import Progress
from analyses.sea_extremes.pipeline import extremes_of
from analyses.sea_extremes.series import reports_with
from seastate.errors import NotEstimable
from seastate.loads import (
    MainDimensions,
    ScatterTable,
    Ship,
)
from seastate.loads.long_term import own_speed
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import cov_with_random_mean
from seastate.longterm.random_mean import paper_sigma_mu

_T = TypeVar("_T")


def loads_in(
    climate: Study | ScatterTable,
    conditions: list[tuple[Ship, float]],
    chosen: LoadSettings,
    source: Partitions | None,
    progress: Progress,
) -> Loads:
    """``source`` holds the reports behind a study, where they are at hand."""
    ships = [each for each, _ in conditions]
    check_one_hull(ships)
    no_example = obstacle(ships[0], chosen)
    studied = climate if isinstance(climate, Study) else None
    observations = source.table if source and studied else None
    seas = climate_of_study(climate) if isinstance(climate, Study) else climate_of_table(climate)
    life = chosen.life or (studied.settings.life if studied else 20.0)
    zone = studied.settings.zone if studied else None
    if chosen.random_mean is None and studied:
        random_mean = observed_random_mean(studied, life)
    else:
        stated = "paper" if chosen.random_mean is None else chosen.random_mean
        random_mean = random_mean_of(stated, seas.sigma0, life)

    notes = list(seas.notes)
    operation = settle_operation(chosen.operation, observations, zone, notes)
    chosen = replace(chosen, life=life, operation=operation)
    for each in ships:
        notes += check_ship(each, operation, seas.height)
    service = Service(seas, chosen, life, random_mean.lifetime)

    progress("Working out the long-term load")
    cells = service.respond(conditions)
    resampled = service.resampled(cells)
    levels = level_table(cells, resampled, chosen)
    level = float(levels["level"].iloc[0])
    design = design_sea(cells, seas, ships, level, chosen)
    cautions = list(seas.cautions)
    if studied is None:
        cautions += cut_off_warning(seas, operation, life)
    design_tp = design.period * chosen.sea.peak_over(seas.period_kind)
    for each in ships:
        cautions += range_warning(each, cells, design_tp, chosen.sea)
        cautions += speed_warning(each, operation, seas.height)
    hull = ships[0] if isinstance(ships[0], MainDimensions) else None
    rule = _attempt(hull.rule_values, "The rule moments are", notes) if hull else None

    progress("Working out the lifetime maximum")
    response = service.response(cells)
    lifetime = with_quantiles(service.lifetime(response))
    one_year = math.hypot(*np.nan_to_num([random_mean.platform, random_mean.yearly]))
    sigma_year = Estimate(one_year if random_mean.known else math.nan)
    annual = with_quantiles(replace(service, life=1.0, sigma_mu=sigma_year).lifetime(response))
    paper_cov = cov_with_random_mean(lifetime.maximum.sea_states.cov, paper_sigma_mu(seas.sigma0))
    if not random_mean.known:
        notes.append("The random mean is not estimable: it needs 3 years or 3 platforms.")

    months = sea = None
    if observations is not None:
        rows = reports_with(observations, "wave_height", zone)
        months = _attempt(
            lambda: whole_months(rows, service, conditions), "The effect of whole months is", notes
        )
        sea = extremes_of(observations, ExtremesSettings(zone=zone, seed=chosen.seed), progress)

    progress("Repeating over ship lengths")
    hull = hull or STANDARD_HULL
    lengths = by_length(hull, service.at_speed(own_speed(ships[0])))
    handover = HandOver.of(lifetime, annual, random_mean)
    covs = {
        "classical": (lifetime.maximum.waves_only.cov, annual.maximum.waves_only.cov),
        "ours": (handover.maxima["predictive"].cov, handover.maxima["annual_predictive"].cov),
    }
    if random_mean.source != "paper":
        by_year = cov_with_random_mean(annual.maximum.sea_states.cov, paper_sigma_mu(seas.sigma0))
        covs["paper"] = paper_cov, by_year
    progress("Checking by simulation")
    reliability = None
    if no_example is None:
        try:
            reference = rule.sagging if rule else level
            reliability = hull_girder((lifetime.law.mean, annual.law.mean), covs, reference, chosen)
        except NotEstimable as error:
            no_example = f"{error}."
    if no_example:
        notes.append(f"{LEFT_OUT}: {no_example}")
    weibull = _attempt(
        lambda: cells.weibull(by_cycles=chosen.by_cycles), "The Weibull law is", notes
    )
    return Loads(
        settings=chosen,
        climate=seas,
        conditions=conditions,
        random_mean=random_mean,
        cells=cells,
        levels=levels,
        level_1e8_by={
            name: float(cells.level(DESIGN_PROBABILITY, by_cycles=name == "cycles"))
            for name in ("time", "cycles")
        },
        curve=exceedance_curve(cells, resampled, chosen),
        weibull=weibull,
        rule=rule,
        design=design,
        lifetime=lifetime,
        annual=annual,
        variance=variance_sources(lifetime, random_mean),
        paper_cov=paper_cov,
        simulation=simulated_check(response, seas.seas, lifetime, chosen.lives, chosen.seed),
        storm_effect=months.storm_effect() if months else None,
        tail_sensitivity=tail_sensitivity(studied, service, conditions) if studied else None,
        hull=hull,
        by_length=lengths,
        fatigue=fatigue_life(cells, service, ships[0].unit, rule, months),
        handover=handover,
        as_reported=as_reported(studied, service, conditions) or lifetime.law,
        reliability=reliability,
        study=studied,
        extremes=sea,
        cautions=list(dict.fromkeys(cautions)),
        notes=list(dict.fromkeys(cautions + notes)),
    )


def _attempt(step: Callable[[], _T], subject: str, notes: list[str]) -> _T | None:
    try:
        return step()
    except NotEstimable as error:
        notes.append(f"{subject} not estimable: {error}.")
        return None
