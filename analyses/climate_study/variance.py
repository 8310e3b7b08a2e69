"""The variance components of the annual means: platform, year and platform-year."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import astuple, dataclass

import numpy as np
import pandas as pd

from analyses.common.class_counts import FEWEST_MONTHS, pool_platforms
from analyses.common.notes import Notes
from analyses.common.settings.study import StudySettings
from analyses.common.wording import counted
from seastate.errors import NotEstimable
from seastate.longterm.components import TERMS, Components, variance_components
from seastate.longterm.interval import Estimate
from seastate.longterm.random_mean import random_mean_sigma
from seastate.longterm.scatter_of_means import scatter_of_means
from seastate.longterm.yearly_means import YearlyMeans, yearly_means

POOLED = "all platforms"
_LENGTHS = (1, 2, 3, 6, 10, 15, 20)


@dataclass(frozen=True, eq=False)
class Variance:
    """The variance components of ln H, or of speed [m/s].

    Attributes
    ----------
    terms : dict of str to Estimate or None
        Standard deviations of ``platform``, ``year`` and ``platform_year``.
    sigma_mu : Estimate or None
        That of the mean over a service life, from the terms that are estimable.
    sigma0 : float
        The pooled standard deviation of single reports; η is a term over it.
    means : DataFrame
        Per ``platform`` and ``year``: ``reports``, the ``mean`` without the seasons, its ``error``.
    by_length : DataFrame
        Per number of ``years`` observed: the standard deviation of the means as ``eta``, ``low``
        and ``high``, and the η that the terms imply as ``model``.
    short_platforms : int
        Those left out because their records are too short to show a persistent difference.
    """

    terms: dict[str, Estimate | None]
    sigma_mu: Estimate | None
    sigma0: float
    means: pd.DataFrame
    by_length: pd.DataFrame
    short_platforms: int = 0

    @property
    def table(self) -> pd.DataFrame:
        """A row per term: ``sigma`` with its 95% limits, and ``eta``."""
        table = terms_table(self.terms)
        return table.assign(eta=table["sigma"] / self.sigma0)

    def sigma_over(self, years: float, year_correlation: float = 0.0) -> float:
        """Standard deviation of one platform's mean over this many years; NaN without any term."""
        return _sigma_over(self.terms, years, year_correlation)


def terms_table(terms: Mapping[str, Estimate | None]) -> pd.DataFrame:
    """A row per ``term``: ``sigma`` with its 95% limits."""
    rows = [(term, *astuple(terms[term] or Estimate(np.nan))) for term in TERMS]
    return pd.DataFrame(rows, columns=["term", "sigma", "low", "high"])


def split_variance(
    blocks: pd.DataFrame,
    compared: pd.DataFrame,
    names: Sequence[str],
    *,
    sigma0: float,
    inflation: float,
    settings: StudySettings,
    notes: Notes,
) -> Variance:
    """Fit the components to the ``compared`` blocks, or to all pooled if those are one platform."""
    months = compared["platform"].value_counts()
    short = months.index[(months < FEWEST_MONTHS) & (len(months) > 1)]
    if len(short):
        notes.add(
            "variance.short_records",
            f"the variance components leave out {counted(len(short), 'platform')} with values in "
            f"under {FEWEST_MONTHS} months, whose weather would be mistaken for a persistent "
            "difference",
        )
        compared = compared[~compared["platform"].isin(short)]
    if compared["platform"].nunique() < 2:
        if blocks["platform"].nunique() > 1:
            notes.add(
                "variance.pooled",
                "fewer than 2 platforms can be compared, so the year component is that of all "
                "reports pooled, and includes the changes of the fleet as well as of the sea",
            )
        only = blocks["platform"].unique()
        names = [names[only[0]] if len(only) == 1 and only[0] >= 0 else POOLED]
        compared = pool_platforms(blocks)
    # Without an autocorrelation, a day's reports count as one.
    per_day = compared["day_pairs"].sum() / compared["reports"].sum()
    means = yearly_means(
        compared["platform"].to_numpy(np.int64),
        compared["month"].to_numpy(np.int64),
        days=(compared["day_sum"] / compared["reports"]).to_numpy(),
        reports=compared["reports"].to_numpy(float),
        sums=compared["sum"].to_numpy(),
        day_pairs=compared["day_pairs"].to_numpy(float),
        variance_per_report=sigma0**2 * (inflation if np.isfinite(inflation) else per_day),
    )
    if sigma0 > 1e-6:
        found = variance_components(
            means.platform,
            means.year,
            means.mean,
            means.variance,
            shared_variance=means.shared_variance,
            life=settings.life,
            year_correlation=settings.year_correlation,
        )
    else:
        reasons = dict.fromkeys(TERMS, "the values never change")
        found = Components(terms=dict.fromkeys(TERMS), sigma_mu=None, reasons=reasons)
    for term, reason in found.reasons.items():
        notes.add(
            "variance.not_estimable",
            f"the {term.replace('_', '-')} component is not estimable: {reason}",
        )
    table = pd.DataFrame(
        {
            "platform": np.array(names, object)[means.platform],
            "year": means.year,
            "reports": means.reports.astype(int),
            "mean": means.mean,
            "error": np.sqrt(means.variance + means.shared_variance),
        }
    )
    by_length = _by_length(means, found, sigma0, settings.year_correlation)
    return Variance(found.terms, found.sigma_mu, sigma0, table, by_length, len(short))


def _sigma_over(terms: dict[str, Estimate | None], years: float, correlation: float) -> float:
    if not any(terms.values()):
        return np.nan
    sigmas = {name: term.value if term else 0.0 for name, term in terms.items()}
    return random_mean_sigma(**sigmas, years=years, year_correlation=correlation)


def _by_length(
    means: YearlyMeans, found: Components, sigma0: float, correlation: float
) -> pd.DataFrame:
    rows = []
    for years in _LENGTHS:
        scatter = Estimate(np.nan)
        if found.sigma_mu is not None:
            with suppress(NotEstimable):
                scatter = scatter_of_means(means, years)
        rows.append((*astuple(scatter), _sigma_over(found.terms, years, correlation)))
    table = pd.DataFrame(rows, columns=["eta", "low", "high", "model"]) / sigma0
    table.insert(0, "years", _LENGTHS)
    return table
