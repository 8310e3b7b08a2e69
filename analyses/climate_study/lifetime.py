"""The lifetime maximum wave height: its levels, their intervals, and their basis."""

from contextlib import suppress
from dataclasses import dataclass, field, replace

import numpy as np
import pandas as pd

from analyses.climate_study.evidence import Evidence
from analyses.climate_study.sensitivity import exceedance, once_in, sensitivity
from analyses.common.lifetime import sites
from analyses.common.lifetime.fleet import Fleet
from analyses.common.lifetime.levels import (
    fullest_level,
    level_estimate,
    lives_of,
    maxima_of,
    wave_heights,
    with_forristall,
    with_quantiles,
)
from analyses.common.lifetime.observers import USUAL_BIAS, USUAL_ERROR, stated_observers
from analyses.common.lifetime.seas import LifeSeas, Resamples, SeaRecord
from analyses.common.lifetime.terms import LifeTerms
from analyses.common.notes import Notes
from analyses.common.settings.shared import TAILS
from analyses.common.settings.study import StudySettings
from seastate.arrays import Floats
from seastate.errors import NotEstimable
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import LifetimeMaximum, Maximum, cov_with_random_mean, mixture
from seastate.longterm.random_mean import paper_sigma_mu
from seastate.longterm.sea_states import SeaStates
from seastate.longterm.tail import HIGHEST_SEA, Tail, has_tail


@dataclass(frozen=True, eq=False)
class Lifetime:
    """The largest crest-to-trough wave height of a service life [m].

    Heights follow Rayleigh's distribution, as linear loads do, except at the level ``forristall``.

    Attributes
    ----------
    maximum : LifetimeMaximum
        The distributions. Without ``sigma_mu``, ``random_mean`` is the fullest of the others.
    sigma_mu : Estimate or None
        Standard deviation of the mean of ln H over a service life, from the ``terms``.
    levels : DataFrame
        By level: ``mean``, ``std`` and ``cov``, 95% limits of mean and COV, and quantiles.
    paper_cov : float
        The COV of ``sea_states`` with Kawabe and Mano's η of 0.12 and 0.05.
    observed, climate : SeaStates
        The sea states as reported, and corrected for observers with the ``tail`` extrapolated.
    resamples : Resamples or None
        The bootstrap replicates; None if the heights are too few or too alike for intervals.
    sensitivity : DataFrame
        The answer for each tail, without the highest storm, and for other thresholds;
        ``sea_height`` is the significant height met for three hours in the service life.
    exceedance : DataFrame
        Per significant ``height``, the share of time above it as ``observed`` and by each tail.
    as_reported : Maximum
        The headline with no correction for observers.
    sites : DataFrame
        Each fixed site's own answer. The headline is their mixture, unless they are alike.
    reported_terms, record, seas
        What a load needs to take the same step.
    """

    years: float
    maximum: LifetimeMaximum
    sigma_mu: Estimate | None
    levels: pd.DataFrame
    paper_cov: float
    observed: SeaStates
    climate: SeaStates
    tail: Tail | None
    resamples: Resamples | None
    sensitivity: pd.DataFrame
    exceedance: pd.DataFrame
    as_reported: Maximum = field(kw_only=True)
    sites: pd.DataFrame = field(kw_only=True)
    fleet: Fleet = field(kw_only=True)
    reported_terms: LifeTerms = field(kw_only=True)
    record: SeaRecord = field(kw_only=True)
    seas: LifeSeas = field(kw_only=True)

    @property
    def terms(self) -> LifeTerms:
        return self.record.terms

    @property
    def fullest(self) -> str:
        """The level of the headline: ``random_mean`` wherever that is estimable."""
        return fullest_level(self.levels)

    def cov(self, level: str) -> Estimate:
        """A level's COV with its 95% interval."""
        return level_estimate(self.levels, level, "cov")

    def mean(self, level: str) -> Estimate:
        """A level's mean [m] with its 95% interval."""
        return level_estimate(self.levels, level, "mean")


def study_lifetime(evidence: Evidence, settings: StudySettings, notes: Notes) -> Lifetime:
    """Estimate the lifetime maximum; what weakens it goes into ``notes``.

    Raises
    ------
    NotEstimable
        If every sea is flat.
    """
    record, years, quantile = evidence.record, settings.life, settings.tail_quantile
    rng = np.random.default_rng(settings.seed)
    law, seas = _with_tail(record, settings, notes)
    sigma_mu, answers = evidence.sigma_mu, pd.DataFrame()
    if record.sites:
        sigma_mu = sigma_mu or Estimate(0.0)
    if len(evidence.sites):
        counts = evidence.counts.of_groups("platform", evidence.sites.index)
        answers = sites.site_answers(
            [record.heights.with_counts(row) for row in counts],
            evidence.sites["days"].to_numpy(),
            seas,
            quantile=quantile,
            years=years,
            sigma_mu=sigma_mu.value if sigma_mu else 0.0,
            rng=rng,
        )
        answers = evidence.sites[["name", "reports"]].reset_index(drop=True).join(answers)
        if record.sites:
            notes.caution("sites.short_record", *sites.short_record_caution(answers))
    resamples = None
    if seas.tail or has_tail(record.heights):
        drawn, basis = _resample(evidence, settings.resamples, rng)
        others = record.resampled(seas.tail, quantile, drawn, rng)
        resamples = Resamples(others.height, others.probabilities, basis)
    else:
        notes.caution(
            "lifetime.no_intervals",
            "The lifetime intervals are not estimable: the highest reports are too few or too "
            "alike to show their sampling variability.",
        )
    seas = replace(seas, resamples=resamples)
    maxima = maxima_of(wave_heights(seas.climate), seas, years, sigma_mu or Estimate(np.nan))
    maxima = with_quantiles(with_forristall(maxima, seas))

    def headline(terms: LifeTerms) -> Maximum:
        other = replace(record, terms=terms).continued(law, quantile)
        sigma = terms.sigma_mu(years, settings.year_correlation) or Estimate(0.0)
        return mixture(lives_of(wave_heights(other.climate), other, years)).scaled(sigma.value)

    if evidence.uncorrected:
        ships = record.terms.sigmas["platform"] if evidence.fleet.of_ships else None
        usual = stated_observers(USUAL_ERROR, USUAL_BIAS * bool(ships), None, ships)
        lower = headline(record.terms.without(usual))
        text = _overstated(evidence.uncorrected, maxima.law, lower)
        notes.caution_first("observers.uncorrected", text)
    laws = {law: seas}
    for other in TAILS:
        with suppress(NotEstimable):
            laws[other] = laws.get(other) or record.continued(other, quantile)
    return Lifetime(
        years=years,
        maximum=maxima.maximum,
        sigma_mu=sigma_mu,
        levels=maxima.levels,
        paper_cov=cov_with_random_mean(
            maxima.maximum.sea_states.cov, paper_sigma_mu(evidence.sigma0)
        ),
        observed=record.observed,
        climate=seas.climate,
        tail=seas.tail,
        resamples=resamples,
        sensitivity=sensitivity(record, laws, evidence.others, settings, sigma_mu),
        exceedance=exceedance(record.heights, laws, years),
        as_reported=headline(evidence.as_reported) if record.terms.observers else maxima.law,
        sites=answers.rename(columns={"name": "platform"}),
        fleet=evidence.fleet,
        reported_terms=evidence.as_reported,
        record=record,
        seas=seas,
    )


def _with_tail(record: SeaRecord, settings: StudySettings, notes: Notes) -> tuple[str, LifeSeas]:
    try:
        seas = record.continued(settings.tail, settings.tail_quantile)
    except NotEstimable as error:
        notes.caution(
            "tail.not_estimable",
            f"The tail is not estimable ({error}), so the result is based on the "
            "observed seas alone, and understates both the mean and the COV.",
        )
        return "none", record.continued("none", settings.tail_quantile)
    if tail := seas.tail:
        worst, highest = float(tail.isf(once_in(settings.life))), record.heights.values[-1]
        if worst > min(1.8 * highest, 0.8 * HIGHEST_SEA):
            notes.caution(
                "tail.far_beyond",
                "The fitted tail extrapolates far beyond the data, to a significant wave height "
                f"of {worst:.1f} m in the service life against {highest:.1f} m observed. Check "
                "the highest reports, and compare --tail none.",
            )
        elif tail.at_limit:
            text = "The tail's shape parameter is at the end of its range: compare --tail none."
            notes.caution("tail.at_limit", text)
    return settings.tail, seas


def _resample(evidence: Evidence, count: int, rng: np.random.Generator) -> tuple[Floats, str]:
    counts = evidence.counts
    blocks, basis = counts.blocks(5, by_season=False, by_platform=len(evidence.sites) < 2)
    total = counts.values.total
    if blocks is None:
        size, basis = round(np.fmin(evidence.effective_count, total)), "N′ single reports"
        drawn = rng.multinomial(max(size, 1), counts.values.counts / total, count).astype(float)
    else:
        drawn = blocks.resample(count, rng)
    drawn = drawn[drawn @ counts.values.values > 0]
    if not len(drawn):
        raise NotEstimable("nearly every sea is flat")
    return drawn, basis


def _overstated(why: str, reported: Maximum, corrected: Maximum) -> str:
    return (
        "These visual reports are not corrected for observer error and bias, which overstate the "
        f"result: {why}. With a correction for typical observers, the mean would be about "
        f"{1 - corrected.mean / reported.mean:.0%} lower, and the COV {corrected.cov:.0%}."
    )
