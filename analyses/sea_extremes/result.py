"""The sea's return values, and their answer in words."""

from dataclasses import dataclass

import pandas as pd

from analyses.common.notes import Note
from analyses.common.settings.extremes import VARIABLES, ExtremesSettings
from analyses.common.wording import counted, with_interval
from analyses.result import Result
from analyses.sea_extremes.contours import Contours
from analyses.sea_extremes.storms import Storms
from data_loaders.observations.account import Account
from seastate.extremes import TailFit
from seastate.longterm.interval import Estimate

LAW_TITLES = {
    "pareto": "generalised Pareto",
    "exponential": "exponential",
    "gumbel": "Gumbel",
    "gev": "GEV",
}


@dataclass(frozen=True, repr=False, eq=False)
class SeaExtremes(Result):
    """The result of `analyses.extremes`. Values are in m or m/s.

    A part that is not estimable is None, and ``notes`` say why.

    Attributes
    ----------
    observed_years : float
        The time observed [years], without the gaps and summed over the platforms.
    highest : float
        The highest value reported.
    storms : Storms or None
        The threshold, the storm peaks above it, and their rate per year.
    annual : DataFrame
        Per ``platform`` and calendar ``year``: the highest ``value``, its ``time``, the share of
        the year observed as ``coverage``, and whether the year is ``partial``.
    fits : dict of str to TailFit
        By distribution: ``pareto`` and ``exponential`` for storms, ``gumbel`` and ``gev`` for
        years.
    levels : DataFrame
        Per ``law`` and return period in ``years``: the ``level`` with its 95% profile-likelihood
        limits, and for the Pareto distribution its bootstrap limits. A degenerate fit has no rows.
    preferred : str or None
        The first distribution, in the order of ``fits``, whose fit is not degenerate.
    fit_p : float
        The p-value of the generalised Pareto distribution's goodness of fit.
    contours : Contours or None
        The IFORM environmental contours of significant wave height [m] and Tz [s].
    cautions, notes : list of Note
        The notes that bear directly on the result, and all notes.
    """

    settings: ExtremesSettings
    reports: int
    platforms: int
    first: pd.Timestamp
    last: pd.Timestamp
    observed_years: float
    highest: float
    storms: Storms | None
    annual: pd.DataFrame
    fits: dict[str, TailFit]
    levels: pd.DataFrame
    preferred: str | None
    fit_p: float
    contours: Contours | None
    cautions: list[Note]
    notes: list[Note]
    account: Account | None
    origin: str | None

    @property
    def title(self) -> str:
        return VARIABLES[self.settings.variable][0]

    @property
    def unit(self) -> str:
        return VARIABLES[self.settings.variable][1]

    def level(self, years: float, law: str | None = None) -> Estimate:
        """One of the ``levels`` with its 95% interval, by default from the preferred fit."""
        row = self.levels.set_index(["law", "years"]).loc[(law or self.preferred, years)]
        return Estimate(*map(float, row[["level", "low", "high"]]))

    def extent(self) -> str:
        return (
            f"{counted(self.reports, 'report')} from {counted(self.platforms, 'platform')}, "
            f"{self.first:%Y-%m-%d} to {self.last:%Y-%m-%d}; "
            f"{self.observed_years:{'.1f' if self.observed_years >= 1 else '.2g'}} "
            f"{'platform-' * (self.platforms > 1)}years observed."
        )

    def answer(self) -> list[str]:
        highest = f"The highest reported is {self.highest:.1f} {self.unit}."
        if self.preferred is None:
            return [f"Return values of {self.title} are not estimable. {highest}", *self.cautions]
        fit, unit = self.fits[self.preferred], f" {self.unit}"
        years = self.levels.loc[self.levels["law"] == self.preferred, "years"].max()
        basis = counted(fit.count, "annual maximum").replace("maximums", "maxima")
        if fit.rate is not None:
            basis = f"{fit.count:,} storms above {fit.location:.2f}{unit} ({fit.rate:.1f} a year)"
        sentences = [
            f"The {years:g}-year {self.title} is {with_interval(self.level(years), '.1f', unit)}.",
            f"It is based on the {LAW_TITLES[self.preferred]} distribution, fitted to {basis}. "
            f"{highest}",
        ]
        by_years = (self.levels["law"] == "gumbel") & (self.levels["years"] == years)
        if self.preferred != "gumbel" and by_years.any():
            sentences.append(
                f"The maxima of {self.fits['gumbel'].count} whole years give "
                f"{with_interval(self.level(years, 'gumbel'), '.1f', unit)} by the Gumbel "
                "distribution."
            )
        return [*sentences, *self.cautions]

    def summary(self) -> list[str]:
        return [*filter(None, [self.banner]), self.extent(), *self.answer()]

    def headline(self) -> pd.DataFrame | None:
        rows = self.levels[self.levels["law"] == self.preferred]
        return rows[["years", "level", "low", "high"]] if len(rows) else None
