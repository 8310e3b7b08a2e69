"""Observer error and bias, and the seas really met, from ships in company (collocated ships)."""

from dataclasses import astuple, dataclass, field, replace

import numpy as np
import pandas as pd

from analyses.common.summaries import ANONYMOUS, Summary
from data_loaders.design.saved_results import SavedObservers
from seastate.arrays import Floats, Integers
from seastate.errors import NotEstimable
from seastate.longterm import company
from seastate.longterm.coded import CodedValues
from seastate.longterm.company import Pairs
from seastate.longterm.interval import Estimate, root_of_sum
from seastate.longterm.lasting import alternate, anomalies, lasting_spread

# The largest error and bias with which the correction meets its targets in simulation.
VALIDATED_ERROR, VALIDATED_BIAS = 0.25, 0.15
# Towards the low end of what ships in company show.
USUAL_ERROR, USUAL_BIAS = 0.2, 0.1
_FEWEST_PAIRS = 200
# More pairs than this cost time and add little.
_ENOUGH_PAIRS, _ENOUGH_PAIRS_A_SHIP = 25_000, 250
_FEWEST_SHIPS = 5
_FEWEST_DAYS = 3
# With so many days in company, a half's sampling noise is about as large as the ships' differences.
_TELLING_DAYS = 10
_LEAST_LIKENESS = 0.2
_MOST_SKILLS = 50
_HIGH_SEAS = 0.999
_UNKNOWN = Estimate(np.nan)


@dataclass(frozen=True, eq=False, kw_only=True)
class Observers:
    """A report is the true value times exp(bias + error); the sizes are standard deviations.

    Attributes
    ----------
    source : str
        ``company`` or ``hindcast``, by what they were measured against, and ``stated`` if the
        user gave any part.
    pairs, platforms : int
        The pairs of reports, and the ships with enough company to count in the estimates.
    error : Estimate
        Of one report in high seas or winds. It holds any part of a ship's bias that does not
        persist.
    bias, exposure, anomaly : Estimate
        The persistent differences between ships: in their observers, in what they really meet, and
        in what they report. The first two need not add in quadrature to the third.
    unevenness : tuple of float
        As in `Blur`: how the square of the error differs between ships, where that is shown.
    halves : str
        What the record was split into, to tell what is persistent.
    ships : DataFrame
        Per ``platform``: its ``pairs`` and ``days`` in company, its ``anomaly``, its ``bias`` and
        ``exposure`` with 95% limits, and its own ``error``.
    """

    source: str
    pairs: int = 0
    platforms: int = 0
    error: Estimate
    bias: Estimate
    exposure: Estimate
    anomaly: Estimate
    unevenness: tuple[float, ...] = ()
    halves: str = ""
    ships: pd.DataFrame = field(default_factory=pd.DataFrame)

    @property
    def is_validated(self) -> bool:
        """Whether they may be within the range for which the correction was validated."""
        error, bias = (np.fmin(part.value, part.low) for part in (self.error, self.bias))
        return bool(error <= VALIDATED_ERROR and bias <= VALIDATED_BIAS)


@dataclass(frozen=True, eq=False)
class Meetings:
    """A summary's sample of reports, and two rows of the positions in it that are paired."""

    summary: Summary
    paired: Integers

    @classmethod
    def of(cls, summary: Summary) -> "Meetings":
        if summary.company is None:
            return cls(summary, np.zeros((2, 0), np.int64))
        reports, found = summary.company.reports, []
        arrays = [reports[name].to_numpy() for name in ("platform", "hour", "lat", "lon")]
        enough = max(_ENOUGH_PAIRS, _ENOUGH_PAIRS_A_SHIP * len(summary.platforms))
        for index in summary.company.portions():
            found.append(index[company.find_company(*(array[index] for array in arrays))])
            if sum(part.shape[1] for part in found) >= enough:
                break
        return cls(summary, np.hstack(found))

    def pairs(self, variable: str) -> Pairs:
        """Those in which both report the variable, and not both a calm."""
        if self.summary.company is None:
            raise NotEstimable("no named ship gives its positions")
        reports = self.summary.company.reports
        paired = self.paired[:, reports[variable].to_numpy()[self.paired].sum(0) > 0]
        if (count := paired.shape[1]) < _FEWEST_PAIRS:
            raise NotEstimable(
                f"it takes {_FEWEST_PAIRS} pairs of reports from ships within 200 km of each other "
                f"in the same hour, and there are {count}"
            )
        ships, hour = (
            reports[name].to_numpy()[paired].astype(np.int64) for name in ("platform", "hour")
        )
        lat, lon, values = (
            reports[name].to_numpy()[paired].astype(float) for name in ("lat", "lon", variable)
        )
        return company.pairs_of(ships, hour, lat, lon, values)


def measure_observers(
    pairs: Pairs, blocks: pd.DataFrame, coded: CodedValues, names: pd.Series
) -> Observers:
    """From one variable's pairs, its ships' monthly ``blocks`` and its ``coded`` values.

    Raises
    ------
    NotEstimable
        If ships seldom meet, or are no more alike when they do.
    """
    if company.likeness(pairs) < _LEAST_LIKENESS:
        raise NotEstimable(
            "the reports of ships in company agree no better than those of ships far apart"
        )
    size = len(names)
    by_years, days = _split(pairs, size)
    half = alternate(pairs.month, years=by_years)
    reported = anomalies_by_half(blocks, "value_sum", size, by_years=by_years)
    counted = (days.min(0) >= _FEWEST_DAYS) & np.isfinite(reported.sum(0))
    if counted.sum() < _FEWEST_SHIPS:
        raise NotEstimable(
            f"it takes {_FEWEST_SHIPS} ships with {_FEWEST_DAYS} days in company in each half of "
            f"the record, and there are {counted.sum()}"
        )
    biases = np.array([company.fit_biases(pairs.where(half == h), size)[0] for h in (0, 1)])
    weights = (days / (days + _TELLING_DAYS)).prod(0)[counted]

    def spread(halves: Floats) -> Estimate:
        return lasting_spread(halves[:, counted], weights)

    known = counted[pairs.ships[0]] & counted[pairs.ships[1]]
    both, other = pairs.where(known), 1 - half[known]
    high = coded.values[np.searchsorted(np.cumsum(coded.counts), _HIGH_SEAS * coded.total)]
    errors = company.fit_errors(
        both,
        biases[other, both.ships[0]] - biases[other, both.ships[1]],
        coded.rounding_variance[coded.interval_of(both.values)].mean(0),
        at=high,
    )
    own = np.array([errors.of_ships(size, other == h) for h in (0, 1)])
    return Observers(
        source="company",
        pairs=len(pairs),
        platforms=int(counted.sum()),
        error=root_of_sum(errors.variance),
        bias=spread(biases),
        exposure=spread(reported - biases),
        anomaly=spread(reported),
        unevenness=_unevenness(own[:, counted].mean(0), spread(own)),
        halves="alternate years" if by_years else "alternate months",
        ships=_ships(pairs, blocks, names, np.where(counted, own.mean(0), np.nan), days.sum(0)),
    )


def stated_observers(
    error: float | None, bias: float | None, measured: Observers | None, ships: Estimate | None
) -> Observers:
    """Observers as the user gives them. A part that is not given is as ``measured``, or zero.

    ``ships`` is the persistent standard deviation between ships, unless ``measured`` gives it.
    """
    nothing = Estimate(0.0)
    found = measured or Observers(
        source="stated", error=nothing, bias=nothing, exposure=nothing, anomaly=ships or _UNKNOWN
    )
    if error is not None:
        found = replace(found, error=Estimate(error), unevenness=())
    if bias is not None:
        found = replace(found, bias=Estimate(bias))
    if bias is not None or measured is None:
        rest = np.square(astuple(found.anomaly)) - found.bias.value**2
        found = replace(found, exposure=Estimate(*np.sqrt(np.maximum(rest, 0)).tolist()))
    return replace(found, source="stated")


def observers_by_hindcast(
    saved: SavedObservers, measured: Observers | None, ships: Estimate | None
) -> Observers:
    """As `stated_observers`, with the sizes that an encounter measured, and their limits."""
    bias = None if np.isnan(saved.bias.value) else saved.bias
    found = stated_observers(saved.error.value, bias.value if bias else None, measured, ships)
    if bias and not np.isnan(found.anomaly.low):
        parts = np.square(astuple(found.anomaly)), -np.square([bias.value, bias.high, bias.low])
        found = replace(found, exposure=root_of_sum(*parts))
    return replace(found, source="hindcast", error=saved.error, bias=bias or found.bias)


def anomalies_by_half(blocks: pd.DataFrame, column: str, ships: int, *, by_years: bool) -> Floats:
    """`ship_anomalies` in each half of the record."""
    half = alternate(blocks["month"].to_numpy(np.int64), years=by_years)
    needed = blocks[["platform", "month", "reports", column]]
    return np.array([ship_anomalies(needed[half == h], column, ships) for h in (0, 1)])


def ship_anomalies(blocks: pd.DataFrame, column: str, ships: int) -> Floats:
    """Each ship's sum of a column against the fleet's in the same seasons, as a logarithm."""
    blocks = blocks[blocks["platform"] != ANONYMOUS]
    stratum = blocks["month"].to_numpy(np.int64) % 12
    sums, reports = (blocks[name].to_numpy(float) for name in (column, "reports"))
    return anomalies(blocks["platform"].to_numpy(np.int64), stratum, sums, reports, ships)


def _unevenness(variances: Floats, lasting: Estimate) -> tuple[float, ...]:
    """The ships' own error variances about their mean, shrunk to the persistent part."""
    if lasting.low <= 0:
        return ()
    scores = (variances - variances.mean()) / variances.std()
    groups = np.array_split(np.sort(scores), min(len(scores), _MOST_SKILLS))
    return tuple(lasting.value * float(group.mean()) for group in groups)


def _split(pairs: Pairs, ships: int) -> tuple[bool, Floats]:
    """Whether to split by years, and each ship's days in company in each half.

    Only what persists for years counts in a service life, but months keep more ships.
    """
    years, months = (
        np.array([pairs.days(ships, alternate(pairs.month, years=by) == h) for h in (0, 1)])
        for by in (True, False)
    )
    kept = [(days >= _FEWEST_DAYS).all(0).sum() for days in (years, months)]
    return (True, years) if kept[0] >= max(kept[1] / 2, _FEWEST_SHIPS) else (False, months)


def _ships(
    pairs: Pairs, blocks: pd.DataFrame, names: pd.Series, error_variance: Floats, days: Floats
) -> pd.DataFrame:
    size = len(names)
    bias, residual = company.fit_biases(pairs, size)
    margin = 1.96 * company.bias_errors(pairs, residual, size)
    anomaly = ship_anomalies(blocks, "value_sum", size)
    table = pd.DataFrame(
        {
            "platform": names,
            "pairs": np.bincount(pairs.ships.ravel(), minlength=size),
            "days": days.astype(int),
            "anomaly": anomaly,
        }
    )
    for name, value in (("bias", bias), ("exposure", anomaly - bias)):
        value = np.where(np.isnan(margin), np.nan, value)
        table[[name, f"{name}_low", f"{name}_high"]] = np.c_[value, value - margin, value + margin]
    table["error"] = np.sqrt(np.maximum(error_variance, 0))
    return table[table["pairs"] > 0].reset_index(drop=True)
