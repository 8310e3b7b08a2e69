"""The fitted distributions, and each group's distribution for probability paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.climate_study.counts import CodedCounts
from analyses.common.group_tests import GroupTest
from analyses.common.notes import Notes
from analyses.common.wording import listed
from seastate.arrays import Floats, Integers
from seastate.errors import NotEstimable
from seastate.longterm.coded import CodedValues
from seastate.longterm.fitting import LAW_NAMES, Fit, fit_law
from seastate.longterm.interval import Estimate
from seastate.longterm.probability_paper import binomial_limits

LAW_TITLES = {
    "lognormal": "log-normal",
    "weibull": "Weibull",
    "weibull3": "three-parameter Weibull",
    "exponentiated_weibull": "exponentiated Weibull",
}
_PAPER_POINTS = 60


@dataclass(frozen=True, eq=False)
class GroupShares:
    """Shares of reports below each level, for one way of grouping them.

    Attributes
    ----------
    groups : DataFrame
        A row per level [m or m/s], a column per group.
    control : DataFrame
        Per level: the groups ``pooled``, and the 95% limits for a group of the median size at N
        (``low``, ``high``) and at N′ (``low_effective``, ``high_effective``).
    """

    groups: pd.DataFrame
    control: pd.DataFrame


@dataclass(frozen=True, eq=False)
class Distributions:
    """What the pooled reports look like.

    Attributes
    ----------
    mean : Estimate
        In m or m/s.
    resolution : float
        The step of reporting; NaN for Beaufort forces.
    fits : dict of str to Fit
        The distributions that could be fitted.
    interval_basis : str
        What was left out in turn for the intervals; empty if they come from the likelihood at N′.
    curves : DataFrame
        Per level: the share below it as ``observed``, and by each fitted distribution.
    papers : dict of str to GroupShares
        By ``year`` and by ``platform``.
    """

    mean: Estimate
    resolution: float
    fits: dict[str, Fit]
    interval_basis: str
    curves: pd.DataFrame
    papers: dict[str, GroupShares]

    @property
    def table(self) -> pd.DataFrame:
        """A row per ``law`` and parameter; ``misfit`` is the log-likelihood's gap to the best."""
        best = max((fit.log_likelihood for fit in self.fits.values()), default=0)
        rows = [
            (LAW_TITLES[law], name, e.value, e.low, e.high, best - fit.log_likelihood)
            for law, fit in self.fits.items()
            for name, e in fit.parameters.items()
        ]
        return pd.DataFrame(rows, columns=["law", "parameter", "value", "low", "high", "misfit"])


def describe(
    counts: CodedCounts,
    mean: float,
    inflation: float,
    tests: Mapping[str, GroupTest],
    names: Sequence[str],
    notes: Notes,
) -> Distributions:
    """Fit every distribution that the values allow; the failures go into ``notes``."""
    values = counts.values
    blocks, basis = counts.blocks(3, by_season=True)
    known_inflation = inflation if np.isfinite(inflation) else 1.0
    if blocks is None and np.isnan(inflation):
        text = "the intervals assume independent reports, and may be too narrow"
        notes.add("fits.independent", text)
    fits: dict[str, Fit] = {}
    failures: dict[str, list[str]] = {}
    for law in LAW_NAMES:
        try:
            fits[law] = fit_law(values, law, blocks=blocks, inflation=known_inflation)
        except NotEstimable as error:
            failures.setdefault(str(error), []).append(LAW_TITLES[law])
    for why, laws in failures.items():
        notes.add("fits.not_estimable", f"no {' or '.join(laws)} distribution is estimable: {why}")
    for law, fit in fits.items():
        open_ = [name for name, estimate in fit.parameters.items() if np.isnan(estimate.low)]
        if open_:
            why = "its likelihood has no regular maximum, or is too flat"
            text = f"the {LAW_TITLES[law]} fit has no intervals for {listed(open_)}: {why}"
            notes.add("fits.no_intervals", text)
    influence = (values.values - np.average(values.values, weights=values.counts)) / values.total
    if len(values.counts) == 1:
        margin = np.nan
        notes.add("mean.no_interval", "the mean has no interval: all reports have one value")
    elif blocks is not None:
        margin = float(blocks.margin(influence[:, None])[0])
    else:
        margin = 1.96 * float(np.sqrt(values.counts @ influence**2 * known_inflation))

    shown = _paper_intervals(values)
    levels = pd.Index(values.upper[shown], name="level")
    curves = {"observed": np.cumsum(values.counts)[shown] / values.total}
    position = {name: number for number, name in enumerate(names)}
    papers = {}
    for by in ("year", "platform"):
        if by in tests:
            groups = tests[by].groups
            keys = groups["group"].map(position if by == "platform" else int)
            papers[by] = _paper(counts.of_groups(by, keys).cumsum(1), shown, levels, groups)
    return Distributions(
        mean=Estimate(mean, max(mean - margin, 0), mean + margin),
        resolution=values.resolution,
        fits=fits,
        interval_basis=basis,
        curves=pd.DataFrame(curves | {law: fit.cdf(levels) for law, fit in fits.items()}, levels),
        papers=papers,
    )


def _paper_intervals(values: CodedValues) -> Integers:
    """The intervals whose upper edges are drawn: all but the last, thinned evenly in ln x."""
    edges = np.log(values.upper[:-1])
    if len(edges) <= _PAPER_POINTS:
        return np.arange(len(edges))
    return np.unique(np.searchsorted(edges, np.linspace(edges[0], edges[-1], _PAPER_POINTS)))


def _paper(below: Floats, shown: Integers, levels: pd.Index, groups: pd.DataFrame) -> GroupShares:
    pooled = below.sum(0)[shown] / below[:, -1].sum()
    control = {"pooled": pooled}
    for suffix, column in (("", "reports"), ("_effective", "effective_reports")):
        limits = binomial_limits(pooled, groups[column].dropna().median())
        control[f"low{suffix}"], control[f"high{suffix}"] = limits
    shares = (below[:, shown] / below[:, -1:]).T
    return GroupShares(pd.DataFrame(shares, levels, groups["group"]), pd.DataFrame(control, levels))
