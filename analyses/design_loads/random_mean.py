"""How much the mean sea of a service life varies, and where that figure came from."""

import math
from dataclasses import dataclass, replace
from os import PathLike
from typing import Any

import numpy as np

from analyses.climate_study import Study
from analyses.common.lifetime.terms import LifeTerms
from data_loaders.design.saved_results import read_saved_study
from data_loaders.errors import InputError
from seastate.longterm.components import TERMS
from seastate.longterm.interval import Estimate
from seastate.longterm.random_mean import PAPER_ETA, paper_sigma_mu, random_mean_sigma


@dataclass(frozen=True)
class RandomMean:
    """Standard deviations of the mean of ln H; NaN where not estimable.

    Attributes
    ----------
    source : str
        ``observations``, ``study``, ``user`` or ``paper``.
    lifetime : Estimate
        σ_μ, of a whole service life.
    platform : float
        The persistent part, which stays with a ship from year to year.
    yearly : float
        The rest, for one year.
    """

    source: str
    description: str
    lifetime: Estimate
    platform: float
    yearly: float
    origin: str | None = None

    @property
    def known(self) -> bool:
        return not math.isnan(self.lifetime.value)


def random_mean_of(source: Any, sigma0: float, life: float) -> RandomMean:
    """See `LoadSettings.random_mean`; ``sigma0`` is the climate's standard deviation of ln H."""
    if isinstance(source, Study):
        found = observed_random_mean(source, life)
        return replace(found, source="study", description="another study", origin=source.origin)
    if isinstance(source, str) and source == "paper":
        return RandomMean(
            "paper",
            "Kawabe and Mano's preset for 20 years in the North Pacific, not from this climate",
            Estimate(paper_sigma_mu(sigma0)),
            platform=PAPER_ETA["ship"] * sigma0,
            yearly=PAPER_ETA["climate"] * sigma0,
        )
    if isinstance(source, str | PathLike):
        saved = read_saved_study(source)
        own = saved.sigma_mu if saved.years == life else None
        parts = _parts(LifeTerms(saved.terms), life, saved.year_correlation, own)
        return RandomMean("study", f"the study saved in {saved.name}", *parts, saved.origin)
    sigmas = np.append(source, [0.0] * (np.ndim(source) == 0)).tolist()
    if len(sigmas) != 2 or not all(0 <= sigma <= 1 for sigma in sigmas):
        raise InputError(
            f"The random mean is given as {source}",
            "Give one or two standard deviations of ln H from 0 to 1, such as 0.07.",
        )
    ships, years = sigmas
    given = f"the given σ_μ of {ships:g}, all taken as a persistent difference between ships"
    if years:
        given = f"the given {ships:g} between ships and {years:g} between years"
    lifetime = Estimate(random_mean_sigma(ships, years, 0.0, years=life))
    return RandomMean("user", given, lifetime, platform=float(ships), yearly=float(years))


def observed_random_mean(study: Study, life: float) -> RandomMean:
    if study.wave_height is None:
        raise InputError("The study has no wave heights, so it gives no random mean")
    measured, variance = study.lifetime, study.wave_height.components
    terms = measured.terms if measured else LifeTerms(variance.terms)
    own = measured.sigma_mu if measured else variance.sigma_mu
    applies = life == study.settings.life or not any(terms.sigmas.values())
    parts = _parts(terms, life, study.settings.year_correlation, own if applies else None)
    return RandomMean("observations", "the observations", *parts)


def _parts(
    terms: LifeTerms, life: float, correlation: float, own: Estimate | None
) -> tuple[Estimate, float, float]:
    """``lifetime``, ``platform`` and ``yearly``; ``own`` is a study's σ_μ of the same life."""
    platform, *of_years = (t.value if (t := terms.sigmas[n]) else math.nan for n in TERMS)
    yearly = math.nan if np.isnan(of_years).all() else math.hypot(*np.nan_to_num(of_years))
    return own or terms.sigma_mu(life, correlation) or Estimate(math.nan), platform, yearly
