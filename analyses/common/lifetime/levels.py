"""The lifetime maximum response at each level, for waves and for loads alike."""

import math
from collections.abc import Callable
from dataclasses import astuple, dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.lifetime.seas import Climates, LifeSeas
from seastate.arrays import Floats
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import (
    FORRISTALL_SCALE,
    FORRISTALL_SHAPE,
    LEVELS,
    LifetimeMaximum,
    Maximum,
    cov_interval,
    lifetime_maximum,
    lifetime_moments,
    mixture,
)
from seastate.longterm.sea_states import SeaStates

# The rows of a table of levels: the released three, then those that observations add.
ALL_LEVELS = (*LEVELS, "storms", "predictive")
QUANTILES = {"q05": 0.05, "q50": 0.5, "q95": 0.95, "q99": 0.99}
_COLUMNS = ["mean", "std", "cov", "mean_low", "mean_high", "cov_low", "cov_high"]
# Where the data set σ_μ no upper limit, the predictive distribution must still have one.
_LARGEST_SIGMA = 0.5

# Scale, peaks per second and share of time, as `lifetime_maximum` takes them.
Peaks = tuple[Floats, Floats, Floats]


@dataclass(frozen=True, eq=False)
class Response:
    """A response's peaks in the pooled climate, and in other climates, with a row for each."""

    pooled: Peaks
    in_climates: Callable[[Climates], Peaks]
    shape: float = 2.0

    def in_lives(self, seas: LifeSeas | None) -> list[Peaks]:
        """Its peaks in each of the climates in which a service life may be spent."""
        found = [(self.in_climates(each), factor) for each, factor in seas.members] if seas else []
        return [(s * factor, rate, p[0]) for (s, rate, p), factor in found] or [self.pooled]


def wave_heights(climate: SeaStates, *, forristall: bool = False) -> Response:
    """Crest-to-trough wave heights [m]: Rayleigh's, which linear loads follow, or Forristall's."""
    scale, shape = (FORRISTALL_SCALE, FORRISTALL_SHAPE) if forristall else (0.5, 2.0)
    by_height = climate.merged(1.002, np.inf)

    def in_climates(others: Climates) -> Peaks:
        rate = np.interp(others.height, by_height.height, 1 / by_height.tz)
        return scale * others.height, rate, others.probabilities

    # The periods of one height are merged: the maximum depends only on the logarithm of the rate.
    pooled = scale * by_height.height, 1 / by_height.tz, by_height.probability
    return Response(pooled, in_climates, shape)


@dataclass(frozen=True, eq=False)
class Maxima:
    """The largest response of ``years`` of service, in the response's unit.

    Attributes
    ----------
    maximum : LifetimeMaximum
        The distributions. Without a random mean, ``random_mean`` is the fullest of the others.
    levels : DataFrame
        By level: ``mean``, ``std`` and ``cov``, 95% limits of mean and COV, and quantiles. A row
        is NaN where that level is not estimable.
    given_platform : Maximum or None
        Of one ship or site, before the random mean.
    """

    years: float
    maximum: LifetimeMaximum
    sigma_mu: Estimate
    levels: pd.DataFrame
    given_platform: Maximum | None = None

    @property
    def fullest(self) -> str:
        """The highest level that is estimable, short of the predictive one."""
        return fullest_level(self.levels)

    @property
    def law(self) -> Maximum:
        return self.maximum.random_mean

    @property
    def between_sites(self) -> float:
        """The standard deviation of the logarithm that a mixture of sites adds."""
        within = math.log1p((self.given_platform or self.law).cov ** 2) + self.law.sigma_mu**2
        return math.sqrt(max(round(math.log1p(self.law.cov**2) - within, 10), 0))

    def estimate(self, name: str) -> Estimate:
        """The ``mean`` or ``cov`` of the fullest level, with its 95% interval."""
        return level_estimate(self.levels, self.fullest, name)


def fullest_level(levels: pd.DataFrame) -> str:
    known = levels["mean"].dropna().index
    return next(level for level in ("random_mean", "storms", "sea_states") if level in known)


def level_estimate(levels: pd.DataFrame, level: str, name: str) -> Estimate:
    return Estimate(*(float(levels.at[level, name + end]) for end in ("", "_low", "_high")))


def lives_of(response: Response, seas: LifeSeas | None, years: float) -> list[Maximum]:
    """The maximum of ``years`` at sea in each climate that a ship may have, storms kept whole."""
    keywords = {"duration": seas.duration(years)} if seas else {}
    return [
        lifetime_maximum(*peaks, years=years, shape=response.shape, **keywords).sea_states
        for peaks in response.in_lives(seas)
    ]


def maxima_of(
    response: Response, seas: LifeSeas | None, years: float, sigma_mu: Estimate, at_sea: float = 1.0
) -> Maxima:
    """Every level for ``years`` of service; ``seas`` is None for a climate that is a table."""
    exposed, sigma = years * at_sea, float(np.nan_to_num(sigma_mu.value))
    maximum = lifetime_maximum(*response.pooled, years=exposed)
    pooled = maximum.sea_states
    if seas and seas.storms:
        (pooled,) = lives_of(response, replace(seas, members=()), exposed)
        maximum = replace(maximum, storms=pooled)
    lives = lives_of(response, seas, exposed) if seas and seas.members else [pooled]
    law = mixture(lives)
    maximum = replace(maximum, random_mean=law.scaled(sigma))
    rows = {level: _row(getattr(maximum, level)) for level in ALL_LEVELS}
    if seas and seas.resamples:
        peaks = response.in_climates(seas.resamples)
        drawn = np.array(lifetime_moments(*peaks, years=exposed, duration=seas.duration(exposed)))
        plain = np.array(lifetime_moments(*peaks, years=exposed)) if seas.storms else drawn
        moves = drawn[:, 1] / [[pooled.mean], [pooled.cov]]
        doubt = math.hypot(np.sqrt(np.mean(np.log(moves[0]) ** 2)), _standard_error(sigma_mu))
        maximum = replace(maximum, predictive=maximum.random_mean.scaled(doubt))
        given = np.mean([life.cov**2 for life in lives])
        covs = np.sqrt(law.cov**2 + given * (moves[1] ** 2 - 1))
        rows = {
            "waves_only": _row(maximum.waves_only, *plain[:, 0]),
            "sea_states": _row(maximum.sea_states, *plain[:, 1]),
            "random_mean": _scaled_row(_row(law, law.mean * moves[0], covs), law, sigma_mu),
            "storms": _row(maximum.storms, *drawn[:, 1]),
            "predictive": _row(maximum.predictive),
        }
    table = pd.DataFrame(rows.values(), pd.Index(ALL_LEVELS, name="level"), _COLUMNS)
    if math.isnan(sigma_mu.value):
        table.loc["random_mean"] = np.nan
    alike = mixture([life.times(law.mean / life.mean) for life in lives])
    return Maxima(years, maximum, sigma_mu, table, alike)


def with_forristall(maxima: Maxima, seas: LifeSeas) -> Maxima:
    """Add the fullest level for Forristall's wave heights, with limits in proportion."""
    lives = lives_of(wave_heights(seas.climate, forristall=True), seas, maxima.maximum.years)
    law, levels = mixture(lives).scaled(maxima.law.sigma_mu), maxima.levels.copy()
    row = levels.loc[maxima.fullest]
    mean, cov = law.mean / row["mean"], law.cov / row["cov"]
    levels.loc["forristall"] = row * [mean, mean * cov, cov, mean, mean, cov, cov]
    return replace(maxima, maximum=replace(maxima.maximum, forristall=law), levels=levels)


def with_quantiles(maxima: Maxima) -> Maxima:
    levels = maxima.levels.reindex(columns=[*_COLUMNS, *QUANTILES])
    known = levels["mean"].dropna().index
    laws = [getattr(maxima.maximum, level) for level in known]
    levels.loc[known, list(QUANTILES)] = [law.ppf(list(QUANTILES.values())) for law in laws]
    return replace(maxima, levels=levels)


def _row(law: Maximum | None, *drawn: Floats) -> list[float]:
    """`_COLUMNS` of a level, with limits if the means and COVs of replicates are given."""
    if law is None:
        return [math.nan] * len(_COLUMNS)
    limits = []
    for value, values in zip((law.mean, law.cov), drawn, strict=False):
        low, high = np.quantile(values, [0.025, 0.975])
        # A replicate never holds a higher sea than the record, so it may not reach the estimate.
        limits += [min(low, value), max(high, value)]
    return [law.mean, law.std, law.cov, *(limits or [math.nan] * 4)]


def _scaled_row(row: list[float], law: Maximum, sigma_mu: Estimate) -> list[float]:
    if math.isnan(sigma_mu.value):
        return row
    sigma = Estimate(*[sigma_mu.value] * 3) if math.isnan(sigma_mu.low) else sigma_mu
    cov, *limits = astuple(cov_interval(Estimate(law.cov, *row[-2:]), sigma))
    return [law.mean, law.mean * cov, cov, *row[3:5], *limits]


def _standard_error(sigma_mu: Estimate) -> float:
    """An uncertain σ has a mean square that is larger than its square by this, squared."""
    high = min(sigma_mu.high, max(_LARGEST_SIGMA, 2 * sigma_mu.value))
    return float(np.nan_to_num((high - sigma_mu.low) / (2 * 1.96)))
