"""What a study's sums show of a service life: whose reports count, and which terms apply."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.sensitivity import WITHOUT_STORM
from analyses.climate_study.variable import VariableStudy
from analyses.climate_study.variance import split_variance
from analyses.common.class_counts import pool_platforms
from analyses.common.lifetime.fleet import Fleet
from analyses.common.lifetime.seas import SeaRecord
from analyses.common.lifetime.sites import long_sites, spread_over
from analyses.common.lifetime.steps import step_caution
from analyses.common.lifetime.terms import LifeTerms, high_seas_term
from analyses.common.notes import Notes
from analyses.common.settings.study import StudySettings
from analyses.common.summaries import Summary
from analyses.common.summaries.waves import NO_PERIOD, WaveSummary
from analyses.common.wording import counted
from seastate.arrays import Floats
from seastate.constants import HOUR
from seastate.errors import NotEstimable
from seastate.geodesy import local_offset
from seastate.longterm.coded import FINEST, CodedValues
from seastate.longterm.interval import Estimate
from seastate.longterm.sea_states import SeaStates
from seastate.longterm.storms import StormDuration, storm_duration

_STORM_HOURS = 48
_STORM_DEGREES = 10
_WIDEST_DEGREES = 45


@dataclass(frozen=True, eq=False)
class Evidence:
    """All that the lifetime step takes from a study.

    Attributes
    ----------
    counts : CodedCounts
        The heights of the ``fleet``'s members.
    as_reported : LifeTerms
        The terms of the ``record`` before any correction for observers.
    sites : DataFrame
        By platform, the ``name``, ``reports`` and ``days`` of fixed sites with long records.
    others : dict of str to SeaRecord
        Other choices of reports, for the table of sensitivity.
    uncorrected : str
        Why visual reports are left as they are; empty if they are not.
    """

    fleet: Fleet
    record: SeaRecord
    counts: CodedCounts
    as_reported: LifeTerms
    sigma_mu: Estimate | None
    sigma0: float
    effective_count: float
    sites: pd.DataFrame
    others: dict[str, SeaRecord]
    uncorrected: str


def gather(
    summary: Summary,
    fleet: Fleet,
    counts: CodedCounts,
    heights: VariableStudy,
    selected: Sequence[bool],
    settings: StudySettings,
    notes: Notes,
) -> Evidence:
    """Choose the terms that suit the fleet, whose members' heights are in ``counts``."""
    waves, names = summary.waves, summary.platforms["name"]
    assert waves is not None
    blocks = fleet.rows(summary.variables["wave_height"].blocks)
    if (in_period := (blocks["month"] // 12 + 1970).isin(counts.year)).any():
        blocks = blocks[in_period]
    compared = blocks[blocks["platform"].isin(np.flatnonzero(selected))]
    variance = heights.components
    if fleet.left_out:
        kinds = ("ships", "fixed stations")[:: 1 if fleet.of_ships else -1]
        notes.add(
            "lifetime.one_kind",
            f"Lifetime: it is based on the {kinds[0]} alone, and leaves out "
            f"{counted(fleet.left_out, 'height')} from {kinds[1]}.",
        )
        variance = split_variance(
            blocks,
            compared,
            names.tolist(),
            sigma0=variance.sigma0,
            inflation=heights.count / heights.effective_count.value,
            settings=settings,
            notes=Notes(),
        )
    plain = terms = LifeTerms(variance.terms)
    sites, mixed = pd.DataFrame(), []
    if not fleet.of_ships and (count := blocks["platform"].nunique()) > 1:
        plain = terms = plain.with_platform(None, "sites")
        sites = _sites(blocks, count, notes).join(names)
        if len(sites) and not _are_alike(sites, heights, notes):
            mixed = list(counts.of_groups("platform", sites.index))
    elif not fleet.visual and (high := high_seas_term(compared, len(names))):
        plain = terms = plain.with_platform(high, "high seas")
    if heights.observers and not settings.as_reported:
        terms = plain.without(heights.observers)
    sigma_mu = variance.sigma_mu
    if terms.sigmas != variance.terms:
        sigma_mu = terms.sigma_mu(settings.life, settings.year_correlation)
    notes.caution("lifetime.step", *_steps(blocks, sites, settings.seed))
    if fleet.of_ships and not settings.zone and _latitude_span(summary) > _WIDEST_DEGREES:
        notes.caution(
            "lifetime.many_oceans",
            "The ships sail in very different latitudes, so their differences include those "
            "between sea areas. Use --zone for one sea area.",
        )
    if (waves.joint["period"] == NO_PERIOD).all():
        notes.add(
            "lifetime.no_periods",
            "Lifetime: no report has a period, so the number of waves is based on Tz = 3.55 √H s, "
            "as in a fully developed sea. The result depends little on this.",
        )
    observed = sea_states(waves.joint)
    if fleet.left_out:
        observed = reweighted(observed, counts.values, counts.values.counts)
    record = SeaRecord(observed, counts.values, terms, _storms(waves, notes), mixed)
    calmer = _without(_highest_storm(fleet.rows(waves.highest)), record, sites.index)
    return Evidence(
        fleet=fleet,
        record=record,
        counts=counts,
        as_reported=plain,
        sigma_mu=sigma_mu,
        sigma0=heights.components.sigma0,
        effective_count=heights.effective_count.value,
        sites=sites,
        others={WITHOUT_STORM: calmer} if calmer else {},
        uncorrected=_why_uncorrected(fleet, heights, settings),
    )


def sea_states(joint: pd.DataFrame) -> SeaStates:
    """From `WaveSummary.joint`."""
    tz = joint["count"] / joint["rate"].where(joint["rate"] > 0)
    return SeaStates.from_reports(joint["code"] * FINEST, tz, joint["count"])


def reweighted(states: SeaStates, heights: CodedValues, counts: Floats) -> SeaStates:
    """With these counts of the intervals of ``heights``; each height keeps its periods."""
    interval = heights.interval_of(states.height)
    inside = (states.height + 1e-9 >= heights.lower[interval]) & (
        states.height < heights.upper[interval]
    )
    share = states.probability * inside
    share *= (counts / np.maximum(np.bincount(interval, share, len(counts)), 1e-300))[interval]
    used = share > 0
    return SeaStates(states.height[used], states.tz[used], share[used] / share.sum())


def _sites(blocks: pd.DataFrame, count: int, notes: Notes) -> pd.DataFrame:
    long = long_sites(blocks)
    if len(long) < 2:
        notes.add(
            "sites.too_short",
            "Lifetime: fewer than 2 of the fixed sites have records long enough for an estimate of "
            "their own, so all are pooled, and how they differ is not estimable.",
        )
        return long[:0]
    sites = spread_over(long)
    if len(long) < count:
        short = counted(count - len(long), "site")
        notes.add(
            "sites.left_out",
            f"Lifetime: the mixture leaves out {short} whose records are too short.",
        )
    if len(sites) < len(long):
        notes.add(
            "sites.sampled",
            f"Lifetime: {len(sites)} of the {len(long):,} sites, from the calmest to the roughest, "
            "stand for them all.",
        )
    return sites


def _are_alike(sites: pd.DataFrame, heights: VariableStudy, notes: Notes) -> bool:
    """A mixture of sites that share one climate would hold nothing but their sampling noise."""
    test = heights.homogeneity.get("platform")
    tested = test is not None and sites["name"].isin(test.groups["group"]).all()
    if not (test and tested and test.verdict == "no difference shown"):
        return False
    notes.add("sites.alike", "Lifetime: the sites show no difference, so their reports are pooled.")
    return True


def _steps(blocks: pd.DataFrame, sites: pd.DataFrame, seed: int) -> list[str]:
    if sites.empty:
        return step_caution(pool_platforms(blocks), "this record", seed)
    return [
        caution
        for platform, name in sites["name"].items()
        for caution in step_caution(blocks[blocks["platform"] == platform], name, seed, len(sites))
    ][:3]


def _latitude_span(summary: Summary) -> float:
    """The degrees that hold nine in ten of the ships' reports."""
    if summary.company is None or summary.company.reports.empty:
        return 0.0
    return float(np.ptp(np.quantile(summary.company.reports["lat"], [0.05, 0.95])))


def _storms(waves: WaveSummary, notes: Notes) -> StormDuration | None:
    code, seconds, peaks = waves.storms[["code", "seconds", "peaks"]].to_numpy(float).T
    try:
        return storm_duration(code * FINEST, seconds, peaks)
    except NotEstimable as error:
        notes.add(
            "lifetime.no_storms",
            f"Lifetime: the duration of storms is not estimable, since {error}. Sea states are "
            "taken as independent, which tends to overestimate the maximum.",
        )
        return None


def _highest_storm(reports: pd.DataFrame) -> pd.DataFrame:
    """The reports near the highest in time and, where known, in place."""
    with suppress(IndexError):
        peak = reports.iloc[0]
        offset = local_offset(peak["lat"], peak["lon"], reports["lat"], reports["lon"])
        far = np.hypot(*offset) > _STORM_DEGREES
        during = (reports["seconds"] - peak["seconds"]).abs() <= _STORM_HOURS * HOUR
        return reports[during & (~far | (reports["platform"] == peak["platform"]))]
    return reports


def _without(storm: pd.DataFrame, record: SeaRecord, sites: pd.Index) -> SeaRecord | None:
    """The record less a storm's reports; None if there are none, or no waves are left."""
    heights = record.heights

    def less(counts: Floats, reports: pd.DataFrame) -> Floats:
        gone = np.bincount(heights.interval_of(reports["wave_height"]), minlength=len(counts))
        return np.maximum(counts - gone, 0)

    left = less(heights.counts, storm)
    if storm.empty or not left @ heights.values:
        return None
    return replace(
        record,
        observed=reweighted(record.observed, heights, left),
        heights=heights.with_counts(left),
        sites=[
            less(counts, storm[storm["platform"] == platform])[left > 0]
            for platform, counts in zip(sites, record.sites, strict=False)
        ],
    )


def _why_uncorrected(fleet: Fleet, heights: VariableStudy, settings: StudySettings) -> str:
    if not fleet.visual or (heights.observers and not settings.as_reported):
        return ""
    if settings.as_reported:
        return "the correction was turned off"
    if not fleet.of_ships:
        return "fixed stations are never corrected"
    return (
        "there are too few ships in company (collocated ships) to estimate them, but "
        "--observer-error and --observer-bias can state them"
    )
