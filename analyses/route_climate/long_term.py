"""The study's scatter table, H_me and lifetime maximum, with the reports weighted by time."""

from dataclasses import replace

import numpy as np
import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.evidence import Evidence, reweighted, sea_states
from analyses.climate_study.lifetime import Lifetime
from analyses.climate_study.pipeline import missing_months
from analyses.climate_study.scatter import with_weights
from analyses.climate_study.sensitivity import ALL_REPORTS
from analyses.common.lifetime.levels import wave_heights
from analyses.common.lifetime.seas import Climates, SeaRecord
from analyses.common.notes import Notes, cautions_in
from analyses.common.summaries.waves import HEIGHT_STEP, NO_PERIOD
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from analyses.route_climate.sums import RouteSums
from analyses.route_climate.variable import RouteVariable
from analyses.route_climate.weighting import STAYS, report_weights
from seastate.longterm.coded import FINEST
from seastate.longterm.lifetime import lifetime_moments
from seastate.longterm.tail import refit_tails

# A route may be sailed in one season, and through several oceans.
_NOT_OF_A_ROUTE = ("lifetime.missing_months", "lifetime.many_oceans")


def weighted_study(study: Study, sums: RouteSums, plan: RoutePlan) -> Study:
    """The study of the corridor, with the route's own scatter table and H_me."""
    heights, waves = study.wave_height, sums.summary.waves
    if heights is None or waves is None:
        return study
    if study.scatter:
        joint = sums.tables["joint"]
        timed = _weighted(joint[joint["period"] != NO_PERIOD], plan)
        timed = timed.assign(height=(timed["code"] * FINEST / HEIGHT_STEP + 1e-9).astype(np.int64))
        steps = heights.distributions.resolution, study.settings.hme_exceedance
        study = replace(study, scatter=with_weights(study.scatter, waves, timed, *steps))
    if (life := study.lifetime) is None:
        return study
    notes = Notes(note for note in study.notes if note.code not in _NOT_OF_A_ROUTE)
    notes.caution("lifetime.missing_months", *missing_months(heights, len(plan.months)))
    if len(plan.months) <= min(heights.calendar_months, 11):
        text = "Lifetime: the whole service life is assumed to be spent in the chosen months."
        notes.add("lifetime.one_season", text)
    if life.terms.basis == "sites":
        variance = replace(
            heights.components, terms=dict(life.terms.sigmas), sigma_mu=life.sigma_mu
        )
        heights = replace(heights, components=variance)
    cases = {ALL_REPORTS: "weighted by time"}
    return replace(
        study,
        wave_height=heights,
        lifetime=replace(life, sensitivity=life.sensitivity.replace({"reports": cases})),
        cautions=cautions_in(notes),
        notes=notes.ordered(),
    )


def weighted_evidence(
    evidence: Evidence, notes: Notes, *, sums: RouteSums, plan: RoutePlan, years: list[int]
) -> Evidence:
    """The corridor's evidence, with each report weighted by the time that it stands for."""
    table, fleet, plain = sums.tables["wave_height"], evidence.fleet, evidence.record
    if fleet.of_ships and fleet.left_out and (moving := table["group"] != STAYS).any():
        table = table[moving]
    table = _weighted(table, plan)
    month = (table["year"] - 1970) * 12 + table["cell"] % 12
    table = table.assign(platform=table["group"], month=month)
    counts = CodedCounts.of_heights(table, plain.heights.resolution, years)
    joint = _weighted(sums.tables["joint"], plan).groupby(["code", "period"], as_index=False).sum()
    observed = sea_states(joint)
    if fleet.left_out:
        observed = reweighted(observed, counts.values, counts.values.counts)
    if not fleet.of_ships:
        notes[:] = [note for note in notes if note.topic != "sites"]
        notes.add(
            "lifetime.passes_stations",
            "Lifetime: the platforms are stations or grid points. A ship passes them all and soon "
            "leaves their storms, so the differences between them are not counted in its random "
            "mean, and its sea states are taken as independent.",
        )
    storms = plain.storms if fleet.of_ships else None
    others = {"unweighted, all reports": plain}
    others |= {f"unweighted, {name}": record for name, record in evidence.others.items()}
    return replace(
        evidence,
        record=SeaRecord(observed, counts.values, plain.terms, storms),
        counts=counts,
        sites=evidence.sites[:0],
        others={name: replace(each, storms=storms, sites=()) for name, each in others.items()},
    )


def largest_wave(heights: RouteVariable, lifetime: Lifetime) -> Replicates:
    """The mean of the lifetime maximum wave [m], with the tail fitted anew to each replicate."""
    stack = heights.distribution.stack
    known = stack @ heights.values.values > 0
    height, shares = heights.values.values, stack[known].clip(0)
    if lifetime.tail:
        noise = [lifetime.terms.noise]
        height, shares = refit_tails(heights.values, lifetime.tail, shares * heights.count, noise)
    peaks = wave_heights(lifetime.climate).in_climates(Climates(height, shares))
    means = np.full(len(stack), np.nan)
    means[known] = lifetime_moments(*peaks, years=lifetime.years)[0][1]
    return Replicates(
        means * lifetime.mean("forristall").value / means[0], heights.distribution.units
    )


def _weighted(table: pd.DataFrame, plan: RoutePlan) -> pd.DataFrame:
    """The sums, scaled so that the counts go by time and keep their total."""
    scale = report_weights(table, plan) * table["count"].sum()
    scaled = {name: table[name] * scale for name in ("count", "rate", "whole") if name in table}
    return table.assign(**scaled)[scale > 0]
