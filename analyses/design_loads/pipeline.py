"""From a climate, a ship and its operation to the design load."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from analyses.climate_study import Study
from analyses.common.lifetime.levels import with_quantiles
from analyses.common.notes import Notes, cautions_in
from analyses.common.partitions import Partitions
from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.settings.loads import LoadSettings
from analyses.design_loads.climate import (
    add_reading,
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
from analyses.design_loads.model import LoadModel
from analyses.design_loads.months import whole_months
from analyses.design_loads.profile import (
    check_one_hull,
    check_ship,
    speed_warning,
    with_headings,
    with_speeds,
)
from analyses.design_loads.random_mean import observed_random_mean, random_mean_of
from analyses.design_loads.reliability import LEFT_OUT, hull_girder, why_no_example
from analyses.design_loads.reports_behind import reports_behind
from analyses.design_loads.result import Loads
from analyses.design_loads.rev2_sea import level_in_rev2_sea
from analyses.design_loads.tails import as_reported, tail_sensitivity
from analyses.result import Progress
from analyses.sea_extremes.pipeline import extremes_of
from analyses.sea_extremes.series import reports_with
from data_loaders.observations.quality.ranges import RANGES
from data_loaders.observations.table import ORIGINS
from seastate.loads import MainDimensions, ScatterTable, Ship
from seastate.loads.long_term import own_speed
from seastate.longterm.interval import Estimate
from seastate.longterm.random_mean import paper_sigma_mu

_SAMPLED = (
    "The headings met, the resampling of whole months and the sea's return values are based on a "
    "sample of {:.0%} of the platforms' years. All else is based on every report."
)


def loads_in(
    climate: Study | ScatterTable,
    conditions: list[tuple[Ship, float]],
    chosen: LoadSettings,
    source: Partitions | None,
    progress: Progress,
    *,
    spectrum_given: bool = False,
) -> Loads:
    """``source`` holds a study's reports, where they are at hand."""
    ships = [each for each, _ in conditions]
    check_one_hull(ships)
    no_example = why_no_example(ships[0], chosen)
    studied = climate if isinstance(climate, Study) else None
    seas = climate_of_study(climate) if isinstance(climate, Study) else climate_of_table(climate)
    life = chosen.life or (studied.settings.life if studied else 20.0)
    if chosen.random_mean is None and studied:
        random_mean = observed_random_mean(studied, life)
    else:
        stated = "paper" if chosen.random_mean is None else chosen.random_mean
        random_mean = random_mean_of(stated, seas.sigma0, life)

    notes, observations = Notes([*seas.cautions, *seas.notes]), None
    if source and studied:
        observations, share = reports_behind(studied, source)
        notes.add("climate.sampled", _SAMPLED.format(share) * (share < 1))
    operation = with_headings(chosen.operation, observations, notes)
    if observations is not None and _along_tracks(studied):
        operation = with_speeds(operation, observations, notes)
    chosen = replace(chosen, life=life, operation=operation)
    for each in ships:
        add_reading(notes, "ship.assumed", "ship.model", check_ship(each, operation, seas.height))
    model = LoadModel(seas, chosen, life, random_mean.lifetime)

    progress("Computing the long-term load")
    cells = model.respond(conditions)
    resampled = model.resampled(cells)
    levels = level_table(cells, resampled, chosen)
    level = float(levels["level"].iloc[0])
    rev2_level = None if spectrum_given else level_in_rev2_sea(model, conditions, notes)
    design = design_sea(cells, seas, ships, level, chosen)
    if design.height > RANGES["wave_height"][1]:
        notes.caution(
            "climate.beyond_any_sea",
            f"The design sea state of {design.height:.0f} m is higher than any sea yet measured, "
            "so the tail is too heavy to trust. Compare the load in a standard climate.",
        )
    if studied is None:
        notes.caution("climate.cut_off", *cut_off_warning(seas, operation, life))
    design_tp = design.period * chosen.sea.peak_over(seas.period_kind)
    for each in ships:
        notes.caution("ship.frequency_range", *range_warning(each, cells, design_tp, chosen.sea))
        notes.caution("ship.speed", *speed_warning(each, operation, seas.height))
    hull = ships[0] if isinstance(ships[0], MainDimensions) else None
    # The other lengths take as long as all the rest, so they get a core of their own.
    beside = ThreadPoolExecutor(1)
    sweep = beside.submit(by_length, hull or STANDARD_HULL, model.at_speed(own_speed(ships[0])))
    beside.shutdown(wait=False)
    rule = months = sea = reliability = weibull = None
    with notes.attempt("ship.no_rule", "The rule moments are not estimable"):
        rule = hull.rule_values() if hull else None

    progress("Estimating the lifetime maximum")
    response = model.response(cells)
    lifetime = with_quantiles(model.lifetime(response))
    one_year = math.hypot(*np.nan_to_num([random_mean.platform, random_mean.yearly]))
    sigma_year = Estimate(one_year if random_mean.known else math.nan)
    annual = with_quantiles(replace(model, life=1.0, sigma_mu=sigma_year).lifetime(response))
    sigma_paper = paper_sigma_mu(seas.sigma0)
    if not random_mean.known:
        text = "The random mean is not estimable: it needs 3 years or 3 platforms."
        notes.add("lifetime.no_random_mean", text)
    tails = tail_sensitivity(studied, model, conditions, (cells, lifetime.law)) if studied else None

    if source and studied and observations is not None:
        with notes.attempt("months.not_estimable", "The effect of whole months is not estimable"):
            months = whole_months(
                reports_with(observations, "wave_height", None), model, conditions
            )
        sea = extremes_of(observations, ExtremesSettings(seed=chosen.seed), progress)
        zoned = replace(sea.settings, zone=studied.settings.zone)
        sea = replace(sea, settings=zoned, account=source.account)

    progress("Repeating over ship lengths")
    hull = hull or STANDARD_HULL
    progress("Checking by simulation")
    notes += no_example
    if not no_example:
        with notes.attempt("example.not_estimable", LEFT_OUT):
            reference = rule.sagging if rule else level
            beside_ours = None if random_mean.source == "paper" else sigma_paper
            reliability = hull_girder(lifetime, annual, beside_ours, reference, chosen)
    with notes.attempt(
        "weibull.not_estimable", "The Weibull fit to the long-term distribution is not estimable"
    ):
        weibull = cells.weibull(by_cycles=chosen.by_cycles)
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
        level_1e8_rev2_sea=rev2_level,
        curve=exceedance_curve(cells, resampled, chosen),
        weibull=weibull,
        rule=rule,
        design=design,
        lifetime=lifetime,
        annual=annual,
        variance=variance_sources(lifetime, random_mean),
        paper_cov=lifetime.maximum.sea_states.scaled(sigma_paper).cov,
        simulation=simulated_check(response, seas.seas, lifetime, chosen.lives, chosen.seed),
        storm_effect=months.storm_effect() if months else None,
        tail_sensitivity=tails,
        hull=hull,
        by_length=sweep.result(),
        fatigue=fatigue_life(cells, model, ships[0].unit, rule, months),
        handover=HandOver.of(lifetime, annual, random_mean),
        as_reported=as_reported(studied, model, conditions) or lifetime.law,
        reliability=reliability,
        study=studied,
        extremes=sea,
        cautions=cautions_in(notes.ordered()),
        notes=notes.ordered(),
    )


def _along_tracks(study: Study | None) -> bool:
    """Whether the seas were computed where ships sailed, as `analyses.encounter` does."""
    if study is None or study.lifetime is None or study.origin not in ORIGINS:
        return False
    return study.lifetime.fleet.of_ships and not study.lifetime.fleet.visual
