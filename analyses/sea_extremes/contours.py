"""Environmental contours, with an interval for their height and a check against the reports."""

from dataclasses import asdict, dataclass

import numpy as np
import pandas as pd

from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.summaries.rows import Rows
from seastate.constants import HOUR, YEAR
from seastate.errors import NotEstimable
from seastate.extremes import HeightPeriodModel, fit_joint, period_classes
from seastate.extremes.joint import height_limits
from seastate.resampling import FEWEST_TO_DRAW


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
    block = rows.month // 12 if len(np.unique(rows.month // 12)) >= FEWEST_TO_DRAW else rows.month
    low, high = height_limits(height, block, share, settings.resamples, settings.seed)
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
