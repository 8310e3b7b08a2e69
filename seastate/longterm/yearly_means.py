"""Platform-year means without the seasons, and their sampling errors, from monthly sums."""

from dataclasses import dataclass

import numpy as np

from seastate.arrays import Floats, Integers, sum_by
from seastate.longterm.seasons import annual_harmonics, harmonics_supported, seasonal_cycle

_FEWEST_CONTRASTS = 10
_MONTHS_FOR_OWN_SEASONS = 24


@dataclass(frozen=True, slots=True, kw_only=True)
class YearlyMeans:
    """One entry per platform-year, in order of platform and year.

    Attributes
    ----------
    mean : array
        The mean with the seasonal cycle removed.
    variance : array
        The variance of its own sampling error.
    shared_variance : array
        That of the error common to its year: platforms meet the same storms.
    from_months : bool
        Whether these come from the variance of monthly means, or else from N′.
    """

    platform: Integers
    year: Integers
    reports: Floats
    mean: Floats
    variance: Floats
    shared_variance: Floats
    from_months: bool


def yearly_means(
    platform: Integers,
    month: Integers,
    *,
    days: Floats,
    reports: Floats,
    sums: Floats,
    day_pairs: Floats,
    variance_per_report: float,
) -> YearlyMeans:
    """Reduce one entry per platform and month to one per platform and year.

    Parameters
    ----------
    platform, month : array
        The platform from 0, and months since January 1970.
    days : array
        Mean time of the month's reports [days since 1970].
    reports, sums
        The number of the month's reports, and their sum (of ln H, or in m/s).
    day_pairs : array
        Σ (reports in a day)². The variance of a month's sum is taken as proportional to it, so
        that hourly and daily reports of the same days carry about the same weight.
    variance_per_report : float
        σ² N / N′, used where there are too few months to show their variance.

    Returns
    -------
    YearlyMeans
        The deseasonalised means and their sampling variances, as `variance_components` takes them.
    """
    year = month // 12
    span = np.ptp(year) + 1
    keys, cell = np.unique(platform * span + year - year.min(), return_inverse=True)
    # Months are weighted by their precision, so thin ones add little noise.
    weight, elapsed = reports**2 / day_pairs, month - month.min()
    anomaly, parameters = _deseasonalised(platform, month, cell, days, sums / reports, weight)
    total, pairs = np.bincount(cell, reports), np.bincount(cell, day_pairs)
    mean = np.bincount(cell, reports * anomaly) / total
    residual, share = anomaly - mean[cell], reports / total[cell]
    contrasts = len(cell) - len(keys)
    from_months = contrasts - parameters >= _FEWEST_CONTRASTS
    common, per_pair = 0.0, variance_per_report * reports.sum() / day_pairs.sum()
    if from_months:
        common = _common_variance(elapsed, residual, 1 - share, weight)
        own = (1 - 2 * share) / weight + (pairs / total**2)[cell]
        shared = 1 - 2 * share + np.bincount(cell, share**2)[cell]
        squares = weight @ residual**2 * contrasts / (contrasts - parameters)
        common = min(common, float(0.95 * squares / (weight @ shared)))
        per_pair = (squares - common * (weight @ shared)) / (weight @ own)

    # A year's common error is the months' common errors, weighted as the average platform does.
    cell_year = keys % span
    in_year = np.maximum(np.bincount(cell_year), 1)
    typical = np.bincount(elapsed, share)[elapsed] / in_year[cell_year][cell]
    typical_squares = np.bincount(year - year.min(), share * typical) / in_year
    own_months = np.bincount(cell, share * (share - 2 * typical)) + typical_squares[cell_year]
    return YearlyMeans(
        platform=keys // span,
        year=cell_year + year.min() + 1970,
        reports=total.astype(float),
        mean=mean,
        variance=np.maximum(per_pair * pairs / total**2 + common * own_months, 1e-12),
        shared_variance=common * typical_squares[cell_year],
        from_months=from_months,
    )


def _deseasonalised(
    platform: Integers,
    month: Integers,
    cell: Integers,
    days: Floats,
    means: Floats,
    weights: Floats,
) -> tuple[Floats, int]:
    """Monthly means less the common cycle, and less a platform's own where it has the months."""
    harmonics = harmonics_supported(len(np.unique(month % 12)))
    anomaly = means - seasonal_cycle(days, means, weights, cell, harmonics)
    seen = np.bincount(platform * 12 + month % 12, minlength=12 * (platform.max() + 1))
    seen = seen.reshape(-1, 12)
    has_own = (seen > 0).all(1) & (seen.sum(1) >= _MONTHS_FOR_OWN_SEASONS)
    if len(seen) == 1 or not has_own.any():
        return anomaly, 2 * harmonics
    waves = annual_harmonics(days)
    columns = np.column_stack([waves, anomaly])
    levels = sum_by(cell, weights[:, None] * columns)
    within = columns - (levels / np.bincount(cell, weights)[:, None])[cell]
    gram = np.array(
        [[np.bincount(platform, weights * a * b) for b in within.T] for a in within.T[:4]]
    ).transpose(2, 0, 1)[has_own]
    own = np.zeros((len(seen), 4))
    own[has_own] = np.linalg.solve(gram[..., :4] + 1e-6 * np.eye(4), gram[..., 4:])[..., 0]
    return anomaly - (waves * own[platform]).sum(1), 4 * int(has_own.sum() + (not has_own.all()))


def _common_variance(month: Integers, residual: Floats, kept: Floats, weight: Floats) -> float:
    """Covariance between the residuals of different platforms in the same month."""

    def over_pairs(values: Floats) -> float:
        return float((np.bincount(month, values) ** 2).sum() - values @ values)

    pairs = over_pairs(weight * np.sqrt(kept))
    return max(over_pairs(weight * residual) / pairs, 0) if pairs > 1e-6 else 0.0
