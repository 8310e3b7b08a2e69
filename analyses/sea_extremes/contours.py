"""Environmental contours, with an interval for their height and a check against the reports."""

from contextlib import suppress
from dataclasses import asdict, dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.summaries.rows import Rows
from seastate.arrays import Floats
from seastate.constants import HOUR, YEAR
from seastate.errors import NotEstimable
from seastate.extremes import HeightPeriodModel, fit_joint, period_classes
from seastate.extremes.joint import weibull_from_moments

_RESAMPLES = 200


@dataclass(frozen=True, eq=False)
class Contours:
    """IFORM contours of significant height [m] and Tz [s].

    Attributes
    ----------
    points : DataFrame
        ``years``, ``height`` and ``tz`` round each contour.
    tops : DataFrame
        Per contour: its greatest ``height`` with 95% limits, the ``tz`` there, and the number of
        reports above that height as ``observed_above`` and ``expected_above``.
    classes : DataFrame
        Per height class: the ``mean`` and ``std`` of ln Tz, as observed and as fitted.
    observed : DataFrame
        The ``count`` of reports by ``height`` and ``tz``, each to the nearest 0.1.
    """

    model: HeightPeriodModel
    points: pd.DataFrame
    tops: pd.DataFrame
    classes: pd.DataFrame
    observed: pd.DataFrame


def draw_contours(rows: Rows, settings: ExtremesSettings) -> Contours:
    months = len(np.unique(rows.month % 12))
    if months < 9:
        raise NotEstimable(f"the reports cover {months} calendar months, too few for a climate")
    height = rows.columns["wave_height"]
    tz = rows.columns.get("tz", np.full(len(rows), np.nan))
    model, duration = fit_joint(height, tz), settings.state_hours * HOUR
    periods = np.unique(np.asarray(settings.return_periods, dtype=float))
    lines = np.array([model.contour(years, state_duration=duration) for years in periods])
    share = duration / (periods * YEAR)
    low, high = _limits(model, rows, share, settings.seed)
    classes = pd.DataFrame(asdict(period_classes(height, tz)))
    classes["fitted_mean"], classes["fitted_std"] = model.log_period(classes["height"])
    pairs = pd.DataFrame({"height": height[tz > 0], "tz": tz[tz > 0]}).round(1)
    return Contours(
        model=model,
        points=pd.DataFrame(
            {
                "years": np.repeat(periods, lines.shape[2]),
                "height": lines[:, 0].ravel(),
                "tz": lines[:, 1].ravel(),
            }
        ),
        tops=pd.DataFrame(
            {
                "years": periods,
                "height": lines[:, 0, 0],
                "low": low,
                "high": high,
                "tz": lines[:, 1, 0],
                "observed_above": [int((height > top).sum()) for top in lines[:, 0, 0]],
                "expected_above": share * len(height),
            }
        ),
        classes=classes,
        observed=pairs.value_counts(sort=False).reset_index(),
    )


def _limits(model: HeightPeriodModel, rows: Rows, share: Floats, seed: int) -> Floats:
    """Resample whole years, or months where there are under five years."""
    years = rows.month // 12
    block = np.unique(years if len(np.unique(years)) >= 5 else rows.month, return_inverse=True)[1]
    sums = np.array([np.bincount(block, rows.columns["wave_height"] ** n) for n in range(4)]).T
    rng, heights = np.random.default_rng(seed), []
    for count, *powers in sums[rng.integers(len(sums), size=(_RESAMPLES, len(sums)))].sum(axis=1):
        with suppress(NotEstimable):
            scale, shape, location = weibull_from_moments(*(np.array(powers) / count))
            refitted = replace(model, scale=scale, shape=shape, location=location)
            heights.append(refitted.height_exceeded(share))
    if len(heights) < 0.9 * _RESAMPLES:
        return np.full((2, len(share)), np.nan)
    return np.asarray(np.quantile(heights, [0.025, 0.975], axis=0))
