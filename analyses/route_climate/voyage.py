"""The worst sea that one voyage meets."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.months import ALL_MONTHS
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from analyses.route_climate.variable import RouteVariable
from seastate.arrays import Floats
from seastate.constants import HOUR
from seastate.geometry.voyage_maximum import HIGHEST_CORRELATION, voyage_maximum_cdf
from seastate.longterm.coded import CodedValues
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import SEA_STATE_DURATION

# At buoys a shorter lag understates the worst sea, and a longer one overstates it.
_LAGS_BY_PREFERENCE = (12, 9, 18, 6, 24, 4, 3)
_REPORTS_PER_STATE = 5


@dataclass(frozen=True, eq=False)
class Voyage:
    """The highest significant wave height of a voyage that starts on any day of the season [m].

    Attributes
    ----------
    states : float
        Three-hour sea states in the voyage.
    correlation : float
        Between one and the next; NaN if the reports cannot show it, and none is then assumed.
    by_month : DataFrame
        Per ``month``: the ``mean`` worst sea, and the one exceeded on ``one_in_ten`` voyages.
    exceedance : DataFrame
        The ``share`` of voyages that meet a sea over each ``height``, with its limits.
    """

    states: float
    correlation: float
    by_month: pd.DataFrame
    exceedance: pd.DataFrame
    worst: Replicates
    chance: Replicates

    @property
    def mean(self) -> Estimate:
        """The worst sea, on average over voyages."""
        return self.worst[0].estimate()

    @property
    def one_in_ten(self) -> Estimate:
        """The sea that one voyage in ten exceeds."""
        return self.worst[1].estimate()

    @property
    def over_limit(self) -> Estimate:
        """The share of voyages that meet a sea over the limit."""
        return self.chance.estimate(share=True)


def worst_sea(
    heights: RouteVariable, autocorrelation: pd.DataFrame, plan: RoutePlan, notes: list[str]
) -> Voyage:
    """From each month's distribution of height over the route, and the persistence of the sea."""
    states = float(plan.hours.sum() * HOUR / SEA_STATE_DURATION)
    correlation = _correlation(autocorrelation)
    if np.isnan(correlation):
        notes.append(
            "Worst sea of a voyage: too few reports follow each other within a day to estimate "
            "the persistence of sea states. Sea states are taken as independent, which overstates "
            "it."
        )
    worth = heights.effective_count / (heights.by_month["reports"] > 0).sum()
    if worth < _REPORTS_PER_STATE * states:
        notes.append(
            f"Worst sea of a voyage: a month's effective sample size is about {worth:,.0f} "
            f"reports, for {states:,.0f} sea states. No sea above a month's highest report is "
            "allowed for, which understates it."
        )
    values = heights.values
    monthly = heights.monthly_distribution.apply(
        lambda shares: voyage_maximum_cdf(shares.cumsum(-1), states, np.nan_to_num(correlation))
    )
    season = _over_season(monthly, heights.distribution, plan.month_days)
    worst = monthly.apply(lambda below: _mean_and_decile(below, values))
    by_month = pd.DataFrame(
        {"month": ALL_MONTHS, **worst[:, 0].columns("mean"), **worst[:, 1].columns("one_in_ten")}
    )
    under = values.parts_below(heights.limit)
    exceeded = season.apply(lambda below: 1 - below)[:-1].columns("share", share=True)
    return Voyage(
        states=states,
        correlation=correlation,
        by_month=plan.in_season(by_month),
        exceedance=pd.DataFrame({"height": values.upper[:-1], **exceeded}),
        worst=season.apply(lambda below: _mean_and_decile(below, values)),
        chance=season.apply(lambda below: 1 - np.diff(below, prepend=0) @ under),
    )


def _correlation(autocorrelation: pd.DataFrame) -> float:
    """That of ln H at the first lag that the reports show well, as a first-order process."""
    lags = autocorrelation.set_index("lag_hours").reindex(_LAGS_BY_PREFERENCE).dropna()
    if lags.empty:
        return np.nan
    hours = lags.index[lags["pairs"] >= lags["pairs"].max() / 4][0]
    rho = max(lags.loc[hours, "deseasonalised"], 0) ** (SEA_STATE_DURATION / HOUR / hours)
    return float(min(rho, HIGHEST_CORRELATION))


def _over_season(monthly: Replicates, whole: Replicates, days: Floats) -> Replicates:
    """Mix the months by their days. A replicate that does not touch a month keeps its estimate."""
    stack = np.where(np.isnan(monthly.stack), monthly.stack[0], monthly.stack)
    known = ~np.isnan(stack[0, :, 0])
    mixed = np.average(stack[:, known], axis=1, weights=days[known])
    return Replicates(np.where(np.isnan(whole.stack), np.nan, mixed), monthly.units)


def _mean_and_decile(below: Floats, values: CodedValues) -> Floats:
    """Of the distributions whose shares below each interval's top lie along the last axis."""
    return np.stack([np.diff(below, prepend=0) @ values.values, values.quantile(below, 0.9)], -1)
