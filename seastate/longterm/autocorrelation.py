"""Autocorrelation in time, across gaps, and the effective number of independent reports."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import DAY, HOUR, YEAR
from seastate.errors import BadValue, NotEstimable
from seastate.longterm.seasons import annual_harmonics, harmonics_supported

LAG_HOURS = np.array([0, 1, 2, 3, 4, 6, 9, 12, 18, 24, 30, 36, 42, 48])
LONGEST_LAG_DAYS = 30
_UNCORRELATED = 0.05
_FEWEST_PAIRS = 20


@dataclass(frozen=True, slots=True, kw_only=True)
class LagSums:
    """Sums of lag products, which add up over platforms with ``+``.

    Attributes
    ----------
    hourly : array
        Rows: pairs, products about each platform's mean, and products without the seasons.
        A column for each of `LAG_HOURS`.
    daily : array
        Rows: pairs, products without the seasons, and the pairs' worth that the fitted means and
        seasons absorbed. A column for each lag of 0 to 30 calendar days.
    reports, squares, fitted : float
        Number of values, their sum of squares without the seasons, and the parameters fitted.
    """

    hourly: Floats
    daily: Floats
    reports: float
    squares: float
    fitted: float

    @classmethod
    def zero(cls) -> "LagSums":
        """The sums of no reports."""
        hourly, daily = np.zeros((3, len(LAG_HOURS))), np.zeros((3, LONGEST_LAG_DAYS + 1))
        return cls(hourly=hourly, daily=daily, reports=0, squares=0, fitted=0)

    def __add__(self, other: "LagSums") -> "LagSums":
        names = (field.name for field in fields(self))
        return LagSums(**{name: getattr(self, name) + getattr(other, name) for name in names})

    def hourly_correlation(self) -> tuple[Floats, Floats]:
        """ρ at `LAG_HOURS` as the values stand, and without the seasons; NaN under 20 pairs."""
        pairs = np.where(self.hourly[0] >= _FEWEST_PAIRS, self.hourly[0], np.nan)
        with np.errstate(all="ignore"):
            covariance = self.hourly[1:] / pairs
            raw, deseasonalised = covariance / covariance[:, :1]
        return raw, deseasonalised

    def daily_correlation(self) -> Floats:
        """Mean ρ, without the seasons, of reports 0 to 30 calendar days apart."""
        pairs = np.where(self.daily[0] >= _FEWEST_PAIRS, self.daily[0], np.nan)
        with np.errstate(all="ignore"):
            return np.asarray(self.daily[1] / pairs / np.divide(self.squares, self.reports))

    def cut(self) -> int:
        """The last lag [days] to sum: twice the first at which ρ is under 0.05, at most 30."""
        faded = np.flatnonzero(self.daily_correlation()[1:] < _UNCORRELATED)
        cut = min(2 * (faded[0] + 1), LONGEST_LAG_DAYS) if faded.size else LONGEST_LAG_DAYS
        # A window as long as the record would sum to nothing, since the mean has been removed.
        informative = np.sum(_two_sided(self.daily[2]) < self.reports / 2) - 1
        return int(max(min(cut, informative), 0))

    def inflation(self, cut: int | None = None) -> float:
        """N / N′ = 1 + 2 Σ (n_p / N) ρ(p), summed to ``cut`` days; at least 1.

        The sum is scaled up for what fitting each platform's mean and seasons took from it.

        Raises
        ------
        NotEstimable
            If the records are too short, or constant.
        """
        cut = self.cut() if cut is None else cut
        kept = self.reports - _two_sided(self.daily[2])[cut]
        if self.reports - self.fitted < _FEWEST_PAIRS or kept < self.reports / 2:
            raise NotEstimable("the platforms' records are too short to show an autocorrelation")
        if self.squares <= 1e-12 * self.reports:
            raise NotEstimable("the values never change")
        variance = self.squares / (self.reports - self.fitted)
        return max(float(_two_sided(self.daily[1])[cut] / kept / variance), 1.0)

    def monthly_carry(self) -> float:
        """The correlation of neighbouring months' means that the weather alone gives.

        Of the pairs k days apart, k in 30.4 straddle the turn of a month. It is 0 where `inflation`
        is not estimable, and at most 0.25, which daily values with ρ = 0.9 come near.
        """
        try:
            variance_of_sum = self.inflation() * self.squares / (self.reports - self.fitted)
        except NotEstimable:
            return 0.0
        products = (self.daily[1] + variance_of_sum * self.daily[2])[: self.cut() + 1]
        across = products @ np.arange(len(products)) / (YEAR / DAY / 12)
        within = _two_sided(products)[-1] - 2 * across
        return float(np.clip(across / within, 0, 0.25)) if within > 0 else 0.0


def lag_sums(platform: Integers, seconds: Integers, values: Floats) -> LagSums:
    """Sum the lag products that give the autocorrelation of reports with gaps.

    Parameters
    ----------
    platform
        Whole numbers that tell the platforms apart. Reports are sorted by platform, then time.
    seconds : array
        Time since 1970 [s]. Reports are paired by their nearest hour; gaps are never closed up.
    values
        The reports in any unit, such as ln H, without NaN.

    Returns
    -------
    LagSums
        Sums that add up over platforms, and give ρ and N / N′.

    Notes
    -----
    Over the nₚ pairs of one platform's reports that lie a time p apart,

        ρ(p) = (Σ (xᵢ − x̄)(xⱼ − x̄) / nₚ) / (Σ (xᵢ − x̄)² / N)

    Each platform loses its own mean, and as many annual harmonics as its calendar months support.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.
    - Bayley and Hammersley 1946, The "effective" number of independent observations in an
      autocorrelated time series, Suppl. J. R. Stat. Soc. 8(2), 184-197.

    Examples
    --------
    Hourly values that alternate have ρ = 1, −1 and 1 at lags of 0, 1 and 2 hours.

    >>> import numpy as np
    >>> from seastate.longterm import lag_sums
    >>> hours = np.arange(100)
    >>> sums = lag_sums(np.zeros(100, int), 3600 * hours, (-1.0) ** hours)
    >>> sums.hourly_correlation()[0][:3].round(3).tolist()
    [1.0, -1.0, 1.0]
    """
    if not len(values):
        return LagSums.zero()
    day = seconds // DAY
    new_platform = np.r_[True, platform[1:] != platform[:-1]]
    first_of_day = np.flatnonzero(new_platform | np.r_[True, day[1:] != day[:-1]])
    in_day = np.diff(first_of_day, append=len(values))
    day_sums = np.add.reduceat(values, first_of_day)
    days, opens_platform = day[first_of_day], new_platform[first_of_day]
    level, cycle, leverage = _levels_and_cycles(opens_platform, days, in_day, day_sums)
    centred = values - np.repeat(level, in_day)
    anomaly = values - np.repeat(cycle, in_day)

    slot = _slots(opens_platform, days, LONGEST_LAG_DAYS)
    series = (in_day, day_sums - in_day * cycle, in_day * np.sqrt(leverage))
    lags = np.arange(LONGEST_LAG_DAYS + 1)
    daily = np.array([_lag_products(np.bincount(slot, row), lags) for row in series])
    return LagSums(
        hourly=_hourly_products(new_platform, (seconds + HOUR // 2) // HOUR, centred, anomaly),
        daily=daily,
        reports=len(values),
        squares=_dot(anomaly, anomaly),
        fitted=_dot(leverage, in_day.astype(float)),
    )


def effective_size(correlation: ArrayLike, count: int) -> float:
    """The effective sample size N′ of evenly spaced values with a known autocorrelation.

    Parameters
    ----------
    correlation
        ρ at lags of 1, 2, … steps [-]; zero beyond the last.
    count
        The number of values, N.

    Returns
    -------
    float
        N′, which exceeds N where the correlations are negative.

    Raises
    ------
    NotEstimable
        If the correlations leave the mean no variance (under 10⁻⁹ of σ² / N), or a negative one.

    Notes
    -----
    N′ is defined by Var(mean) = σ² / N′, so that

        N′ = N / (1 + 2 Σ (1 − p/N) ρ(p))

    References
    ----------
    - Bayley and Hammersley 1946, The "effective" number of independent observations in an
      autocorrelated time series, Suppl. J. R. Stat. Soc. 8(2), 184-197.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    Ten values with ρ(1) = 0.5 count as 10 / 1.9.

    >>> from seastate.longterm import effective_size
    >>> round(effective_size([0.5], 10), 3)
    5.263
    """
    rho = np.asarray(correlation, float)[: count - 1]
    inflation = 1 + 2 * np.sum((1 - np.arange(1, len(rho) + 1) / count) * rho)
    if not inflation > 1e-9:
        raise NotEstimable("these correlations give the mean no positive variance")
    return float(count / inflation)


def nearest_midnight(platform: Integers, seconds: Integers) -> Integers:
    """Thin reports to each platform's report nearest each 00 UTC, as Kawabe and Mano do.

    Parameters
    ----------
    platform
        Whole numbers that tell the platforms apart. Reports are sorted by platform, then time.
    seconds
        Time since 1970 [s].

    Returns
    -------
    ndarray
        Positions of the reports to keep. Of two equally near, the earlier is kept.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.longterm import nearest_midnight
    >>> hours = np.array([1, 6, 18, 23, 30])
    >>> hours[nearest_midnight(np.zeros(5, int), 3600 * hours)].tolist()
    [1, 23]
    """
    if not len(seconds):
        return np.zeros(0, np.int64)
    midnight = (seconds + DAY // 2) // DAY
    changes = (platform[1:] != platform[:-1]) | (midnight[1:] != midnight[:-1])
    first = np.flatnonzero(np.r_[True, changes])
    ranked = np.abs(seconds - midnight * DAY) * len(seconds) + np.arange(len(seconds))
    return np.asarray(np.minimum.reduceat(ranked, first) % len(seconds))


def _levels_and_cycles(
    opens_platform: Booleans, days: Integers, counts: Integers, sums: Floats
) -> tuple[Floats, Floats, Floats]:
    """For each platform-day: the platform's mean, that with its seasons, and parameters / N."""
    starts, member = np.flatnonzero(opens_platform), np.cumsum(opens_platform) - 1
    calendar = np.arange(days.min(), days.max() + 1)
    month = calendar.astype("datetime64[D]").astype("datetime64[M]").astype(np.int64) % 12
    offset = days - calendar[0]
    seen = np.bincount(member * 12 + month[offset], minlength=12 * len(starts)).reshape(-1, 12)
    supported = np.array([harmonics_supported(months) for months in range(13)])
    # Five days to a parameter, or a few stray reports would be fitted exactly.
    harmonics = np.minimum(supported[(seen > 0).sum(1)], (seen.sum(1) // 5 - 1) // 2).clip(0)
    used = np.arange(5) <= 2 * harmonics[:, None]
    basis = np.column_stack([np.ones(len(calendar)), annual_harmonics(calendar + 0.5)])
    layout, shape = (offset, np.append(starts, len(days))), (len(starts), len(calendar))
    products = (basis[:, :, None] * basis[:, None, :]).reshape(-1, 25)
    gram = (sparse.csr_array((counts.astype(float), *layout), shape) @ products).reshape(-1, 5, 5)
    moments = sparse.csr_array((sums, *layout), shape) @ basis
    reports = gram[:, 0, 0].copy()
    gram = np.where(used[:, :, None] & used[:, None, :], gram, np.eye(5))
    coefficients = np.linalg.solve(gram, (moments * used)[..., None])[..., 0]
    cycle = np.einsum("ij,ij->i", basis.take(offset, 0), coefficients.take(member, 0))
    return (moments[:, 0] / reports)[member], cycle, (used.sum(1) / reports)[member]


def _slots(opens_platform: Booleans, ticks: Integers, longest: int) -> Integers:
    """Places on one grid for all platforms, with every gap cut to just over the longest lag."""
    steps = np.minimum(np.diff(ticks, prepend=ticks[0]), longest + 1)
    steps[opens_platform] = longest + 1
    if steps.min() < 0:
        raise BadValue("reports must be sorted by platform, then time")
    return np.cumsum(steps, dtype=np.int64)


def _hourly_products(
    opens_platform: Booleans, hours: Integers, centred: Floats, anomaly: Floats
) -> Floats:
    slot = _slots(opens_platform, hours, int(LAG_HOURS[-1]) + 5)
    # Six-hourly reports need only every sixth place.
    stride = next(step for step in (6, 3, 1) if np.array_equal(slot // step * step, slot))
    slot //= stride
    on_grid = LAG_HOURS % stride == 0
    # Reports that share an hour are averaged.
    share = 1 / np.bincount(slot)[slot] if np.any(slot[1:] == slot[:-1]) else None
    products, grid = np.zeros((3, len(LAG_HOURS))), np.zeros(slot[-1] + 1)
    for row, values in zip(products, (np.ones(1), centred, anomaly), strict=True):
        if share is None:
            grid[slot] = values
        else:
            grid[:] = np.bincount(slot, values * share)
        row[on_grid] = _lag_products(grid, LAG_HOURS[on_grid] // stride)
    return products


def _lag_products(series: ArrayLike, lags: Integers) -> list[float]:
    grid = np.asarray(series, float)
    return [_dot(grid[lag:], grid[: max(len(grid) - lag, 0)]) for lag in lags]


def _dot(first: Floats, second: Floats) -> float:
    """Not by BLAS, whose rounding depends on its threads: a cluster must give the same digits."""
    return float(np.einsum("i,i", first, second))


def _two_sided(by_lag: Floats) -> Floats:
    return np.asarray(2 * np.cumsum(by_lag) - by_lag[0])
