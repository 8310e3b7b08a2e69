"""Wave height or wind speed over a route, along it and by month."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import sparse

from analyses.climate_study.variable import TITLES, UNITS
from analyses.common.months import ALL_MONTHS
from analyses.route_climate.directions import Directions, directions_of
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from analyses.route_climate.weighting import Weighting
from seastate.longterm.coded import FINEST, CodedValues
from seastate.longterm.interval import Estimate


@dataclass(frozen=True, eq=False)
class RouteVariable:
    """Wave height [m] or wind speed [m/s]. What has no reports is NaN.

    Each table has the number of ``reports``, the ``mean`` and the share of time ``over`` the
    limit, and their 95% limits as ``mean_low``, ``mean_high`` and so on.

    Attributes
    ----------
    count, effective_count : int, float
        Reports, and how many of equal weight would be worth as much.
    plain_mean : float
        The mean with every report counted alike, to show what the weights do.
    covered : float
        Share of the voyage's time that is spent in stretches with reports.
    covered_by_month : float
        The same, where a stretch needs reports in the month of the voyage.
    by_stretch, by_month, along : DataFrame
        A row per ``stretch``, per ``month`` (with its share ``covered``), and per both.
    values : CodedValues
        As reported; ``distribution`` and ``monthly_distribution`` hold their shares of time.
    """

    name: str
    limit: float
    count: int
    effective_count: float
    plain_mean: float
    covered: float
    covered_by_month: float
    by_stretch: pd.DataFrame
    by_month: pd.DataFrame
    along: pd.DataFrame
    directions: Directions | None
    values: CodedValues
    means: Replicates
    distribution: Replicates
    monthly_distribution: Replicates

    @property
    def title(self) -> str:
        return TITLES[self.name]

    @property
    def unit(self) -> str:
        return UNITS[self.name]

    @property
    def mean(self) -> Estimate:
        """The mean over the voyage's time."""
        return Estimate(*(float(part[0]) for part in self.means[0].columns("mean").values()))

    @property
    def over(self) -> Estimate:
        """The share of the voyage's time over the limit."""
        return self.means[1].estimate(share=True)

    @property
    def exceedance(self) -> pd.DataFrame:
        """The ``share`` of time over each ``value``, with its limits."""
        above = self.distribution.apply(lambda shares: np.cumsum(shares[:, ::-1], 1)[:, ::-1])
        return pd.DataFrame({"value": self.values.lower, **above.columns("share", share=True)})


def route_variable(name: str, tables: dict[str, pd.DataFrame], plan: RoutePlan) -> RouteVariable:
    """Weight one variable's sums by time."""
    table = tables[name]
    limit = plan.settings.limit if name == "wave_height" else plan.settings.wind_limit
    pooled = table.groupby("code")["count"].sum()
    code = CodedValues.of_heights if name == "wave_height" else CodedValues.of_speeds
    values = code(pooled.index * FINEST, pooled)
    interval, count = values.interval_of(table["code"] * FINEST), table["count"].to_numpy(float)
    histogram = sparse.csr_array(
        (count, interval, np.arange(len(table) + 1)), (len(table), len(values.counts))
    )
    sums = np.column_stack([table["sum"], count * (1 - values.parts_below(limit))[interval]])

    weighting = Weighting(table, plan)
    reports, places = weighting.counts.astype(np.int64), plan.corridor.places
    time = plan.place_hours / plan.place_hours.sum()
    covered = time @ (reports > 0)
    monthly = weighting.monthly(sums)
    stretch = np.arange(len(places)) + 1

    by_stretch = _table(*map(weighting.by_place, sums.T), reports=reports.sum(1)).iloc[places]
    by_stretch.insert(0, "stretch", stretch)
    by_stretch.insert(2, "months", (reports > 0).sum(1)[places])
    by_month = _table(monthly[:, 0], monthly[:, 1], month=ALL_MONTHS, reports=reports.sum(0))
    by_month.insert(2, "covered", covered)
    along = _table(*map(weighting.by_cell, sums.T), reports=reports.ravel())
    along = along.iloc[np.add.outer(12 * places, np.arange(12)).ravel()]
    along.insert(0, "stretch", np.repeat(stretch, 12))
    along.insert(1, "month", np.tile(ALL_MONTHS, len(stretch)))
    return RouteVariable(
        name=name,
        limit=limit,
        count=int(count.sum()),
        effective_count=weighting.effective_count,
        plain_mean=float(table["sum"].sum() / count.sum()),
        covered=min(float(time @ reports.any(1)), 1),
        covered_by_month=min(float(np.average(covered, weights=plan.month_days)), 1),
        by_stretch=by_stretch.reset_index(drop=True),
        by_month=plan.in_season(by_month),
        along=plan.in_season(along),
        directions=directions_of(name, tables, plan),
        values=values,
        means=weighting.overall(sums),
        distribution=weighting.overall(histogram),
        monthly_distribution=weighting.monthly(histogram),
    )


def _table(mean: Replicates, over: Replicates, **keys: object) -> pd.DataFrame:
    return pd.DataFrame({**keys, **mean.columns("mean"), **over.columns("over", share=True)})
