"""The content of ``study.json``. Its main keys are always there, with null for what is missing."""

from dataclasses import asdict

from analyses.climate_study import Study
from analyses.climate_study.lifetime import Lifetime
from analyses.climate_study.population import Population
from analyses.climate_study.result import CLASSICAL_COV
from analyses.climate_study.variable import GROUP_TITLES, VariableStudy
from analyses.climate_study.variance import Variance, terms_table
from analyses.common.group_tests import GroupTest
from analyses.common.lifetime.levels import ALL_LEVELS, QUANTILES
from reports.envelope import Json, envelope, settings_content, with_limits
from reports.pages import design_loads
from reports.pages.observers import observers_content
from seastate.constants import HOUR
from seastate.longterm.components import TERMS
from seastate.longterm.fitting import LAW_PARAMETERS, Fit
from seastate.longterm.random_mean import PAPER_ETA


def content(study: Study) -> Json:
    """The study as plain values; docs/outputs.md lists the keys."""
    found = {
        "settings": settings_content(study.settings),
        "input": asdict(study.input) | {"account": study.account and study.account.to_dict()},
        "selection": study.platforms,
        "wave_height": _variable(study.wave_height),
        "wind_speed": _variable(study.wind_speed),
        "hme": study.scatter.hme if study.scatter else [],
        "population": study.population and _population(study.population),
        "lifetime": _lifetime(study.lifetime, study.settings.life),
        "highest": study.highest,
        "truth": study.truth,
        "true_observers": study.true_observers,
        "true_lifetime": study.true_lifetime,
        "loads": study.loads and design_loads.content(study.loads),
    }
    return envelope(study, found)


def _variable(found: VariableStudy | None) -> Json:
    fits = found.distributions.fits if found else {}
    tests = found.homogeneity if found else {}
    common = {
        "count": found.count if found else 0,
        **with_limits("mean", found.distributions.mean if found else None),
        **with_limits("effective_count", found.effective_count if found else None),
        **{law: _fit(fits.get(law), names) for law, names in LAW_PARAMETERS.items()},
        "homogeneity": {by: _test(tests.get(by)) for by in GROUP_TITLES},
        "components": _components(found.components if found else None),
        "observers": observers_content(found.observers if found else None),
    }
    if found is None:
        return common
    return common | {
        "unit": found.unit,
        "resolution": found.distributions.resolution,
        "interval_basis": found.distributions.interval_basis or "likelihood",
        "thinned_count": found.thinned_count,
        "cut_days": found.cut_days,
        "calendar_months": found.calendar_months,
        "autocorrelation": found.autocorrelation,
        "scatter_by_length": found.components.by_length,
        "spread_against_mean": found.spread_against_mean,
    }


def _fit(fit: Fit | None, names: tuple[str, ...]) -> Json:
    parameters: Json = {}
    for name in (*names, "calm"):
        parameters |= with_limits(name, fit.parameters.get(name) if fit else None)
    if fit and "calm" not in fit.parameters:
        parameters["calm"] = 0.0
    return parameters | {"log_likelihood": fit.log_likelihood if fit else None}


def _test(test: GroupTest | None) -> Json:
    if test is None:
        return dict.fromkeys(("chi2", "dof", "p_classical", "p_calibrated")) | {
            "verdict": "not estimable"
        }
    return {
        "chi2": test.classical.chi2,
        "dof": test.classical.dof,
        "p_classical": test.classical.p,
        "p_calibrated": test.calibrated and test.calibrated.p,
        "verdict": test.verdict,
        "critical": test.classical.critical,
        "p_thinned": test.thinned and test.thinned.p,
        "effect_size": test.calibrated and test.calibrated.effect_size,
        "shuffles": test.calibrated and test.calibrated.shuffles,
        "strata": test.strata,
        "class_edges": test.class_edges,
        "groups": len(test.groups),
        "left_out": test.left_out,
    }


def _components(variance: Variance | None) -> Json:
    if variance is None:
        return {term: dict.fromkeys(("sigma", "low", "high", "eta")) for term in TERMS}
    terms: Json = variance.table.set_index("term").to_dict("index")
    return terms | {"sigma0": variance.sigma0} | with_limits("sigma_mu", variance.sigma_mu)


def _population(population: Population) -> Json:
    return asdict(population.life) | {
        "by": population.by,
        "group_sigma_mu": population.group.sigma_mu,
        "share_inside": population.share_inside,
        "share_wholly_inside": population.share_wholly_inside,
    }


def _lifetime(life: Lifetime | None, years: float) -> Json:
    common = {"years": years, **with_limits("sigma_mu", life.sigma_mu if life else None)}
    if life is None:
        levels = (*ALL_LEVELS, "forristall", "as_reported")
        return common | {
            level: dict.fromkeys(("mean", "std", "cov", *QUANTILES)) for level in levels
        }
    tail = life.tail
    return {
        **common,
        **life.levels.to_dict("index"),
        "as_reported": {"mean": life.as_reported.mean, "cov": life.as_reported.cov},
        "corrected": life.terms.observers is not None,
        "platform_basis": life.terms.basis,
        "terms": terms_table(life.terms.sigmas).set_index("term").to_dict("index"),
        "storm_hours": life.seas.duration(life.years) / HOUR if life.seas.storms else None,
        "sites": life.sites,
        "unit": "m",
        "classical_cov": CLASSICAL_COV,
        "paper_preset": {"eta": PAPER_ETA, "cov": life.paper_cov},
        "tail": tail and {"law": tail.law, "threshold": tail.threshold, **tail.parameters},
        "interval_basis": life.resamples and life.resamples.basis,
        "sensitivity": life.sensitivity,
    }
