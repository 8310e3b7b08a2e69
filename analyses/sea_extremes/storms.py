"""Storm peaks over a threshold, and how the fit moves with the threshold."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from analyses.common.settings.extremes import ExtremesSettings
from analyses.sea_extremes.series import TimedReports
from seastate.arrays import Floats, Integers
from seastate.constants import HOUR, YEAR
from seastate.errors import NotEstimable
from seastate.extremes import TailFit, clear_of_ties, fit_peaks, storm_peaks

_WANTED_STORMS = 30
# A fleet has storms to spare, and a higher threshold suits the Pareto distribution better.
_AMPLE_STORMS = 2000
_LEAST_YEARS = 0.75
_SHARES_ABOVE = np.array([0.01, 0.02, 0.03, 0.05, 0.1])


@dataclass(frozen=True, eq=False)
class Storms:
    """The storms above a threshold.

    Attributes
    ----------
    peaks : DataFrame
        The ``platform``, ``time`` and peak ``value`` of each.
    rate : float
        Storms per observed year.
    seasonal_rate : float
        The same had every calendar month been observed equally long; NaN if one never was.
    thresholds : DataFrame
        For other thresholds: the ``storms``, and the ``mean_excess``, ``shape`` and ``level`` of
        the longest return period, each with 95% limits.
    """

    threshold: float
    peaks: pd.DataFrame
    rate: float
    seasonal_rate: float
    thresholds: pd.DataFrame


def find_storms(series: TimedReports, settings: ExtremesSettings) -> Storms:
    if series.years < _LEAST_YEARS:
        raise NotEstimable(
            f"{series.years:.2f} years were observed, and a yearly rate needs {_LEAST_YEARS}"
        )
    time = series.rows.seconds.astype(float)

    def peaks_above(threshold: float) -> Integers:
        separation = settings.separation_hours * HOUR
        return storm_peaks(time, series.values, threshold, separation, series.rows.platform)

    def exceeded(shares: Floats) -> Floats:
        return clear_of_ties(series.values, np.quantile(series.values, 1 - shares))

    threshold = settings.threshold
    if threshold is None:
        candidates = exceeded(_SHARES_ABOVE)
        enough = (value for value in candidates if len(peaks_above(value)) >= _WANTED_STORMS)
        threshold = float(next(enough, candidates[-1]))
        if len(peaks := series.values[peaks_above(threshold)]) > _AMPLE_STORMS:
            higher = clear_of_ties(series.values, np.sort(peaks)[[-_AMPLE_STORMS]])[0]
            threshold = higher if (peaks > higher).sum() >= _WANTED_STORMS else threshold
        threshold = round(float(threshold), 6)
    index = peaks_above(threshold)
    others = np.unique(exceeded(np.geomspace(0.1, 0.0005, 20)))
    return Storms(
        threshold=threshold,
        peaks=series.labelled(index),
        rate=len(index) / series.years,
        seasonal_rate=_seasonal_rate(series, index),
        thresholds=_stability(
            {float(value): series.values[peaks_above(value)] for value in others},
            series.years,
            max(settings.return_periods),
        ),
    )


def level_and_limits(fit: TailFit, years: ArrayLike) -> Floats:
    """The return values and their 95% limits, a row each. An open-ended fit has no upper one."""
    low, high = fit.interval(years)
    return np.array([fit.level(years), low, np.where(fit.open_ended, np.inf, high)])


def _seasonal_rate(series: TimedReports, index: Integers) -> float:
    month = series.rows.month % 12
    observed = np.bincount(month, series.observed, 12)
    if not observed.all():
        return np.nan
    return float(np.mean(np.bincount(month[index], minlength=12) / observed) * YEAR)


def _stability(peaks: dict[float, Floats], years: float, period: float) -> pd.DataFrame:
    rows = []
    for threshold, values in peaks.items():
        if len(values) > 5 * _AMPLE_STORMS:
            continue
        with suppress(NotEstimable):
            fit, excess = fit_peaks(values, threshold, years), values - threshold
            margin = 1.96 * excess.std(ddof=1) / np.sqrt(len(excess))
            rows.append(
                [
                    *(threshold, len(values)),
                    *(excess.mean() + np.array([0, -margin, margin])),
                    *(fit.shape, *fit.shape_interval),
                    *([np.nan] * 3 if fit.runaway else level_and_limits(fit, period)),
                ]
            )
    limits = ("", "_low", "_high")
    columns = [name + limit for name in ("mean_excess", "shape", "level") for limit in limits]
    return pd.DataFrame(rows, columns=["threshold", "storms", *columns])
