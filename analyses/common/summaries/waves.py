"""The sums of height and period together, and the highest reports."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import ANONYMOUS, Rows, tally
from analyses.common.summaries.variable import codes_of
from seastate.arrays import Floats, Integers
from seastate.longterm.storms import storm_peaks, time_observed

HEIGHT_STEP = 0.25
PERIOD_STEP = 0.5
NO_PERIOD = -1
_HIGHEST_KEPT = 2000


@dataclass(frozen=True)
class WaveSummary:
    """``height`` counts steps of 0.25 m from zero, and ``period`` steps of 0.5 s of Tz.

    Attributes
    ----------
    joint : DataFrame
        Per height ``code`` and ``period``: the ``count``, the sum of 1/Tz as ``rate``, and the
        number of periods in ``whole`` seconds.
    by_platform, by_year : DataFrame
        The ``count`` per group, ``height`` and ``period``, of reports that have both.
    highest : DataFrame
        The 2,000 highest reports, the highest first.
    storms : DataFrame
        Per height ``code``: the ``seconds`` that named platforms spend there, and the storms whose
        ``peaks`` lie there.
    """

    joint: pd.DataFrame
    by_platform: pd.DataFrame
    by_year: pd.DataFrame
    highest: pd.DataFrame
    storms: pd.DataFrame = field(default_factory=pd.DataFrame)


def period_steps(tz: Floats) -> Integers:
    """Periods in whole steps, and `NO_PERIOD` for none or zero."""
    return np.where(tz > 0, tz / PERIOD_STEP + 1e-9, NO_PERIOD).astype(np.int64)


def summarise_waves(rows: Rows) -> WaveSummary:
    """Sum reports that all have a height."""
    height = rows.columns["wave_height"]
    tz = rows.columns.get("tz", np.full(len(rows), np.nan))
    timed = tz > 0
    period, tz = period_steps(tz), np.where(timed, tz, np.inf)
    paired = slice(None) if timed.all() else timed
    cells = {
        "height": (height[paired] / HEIGHT_STEP + 1e-9).astype(np.int64),
        "period": period[paired],
    }
    threshold = np.partition(height, -min(_HIGHEST_KEPT, len(rows)))[-_HIGHEST_KEPT:][0]
    top = rows.where(height >= threshold)
    wanted = ("wave_height", "tz", "wind_speed", "lat", "lon")
    return WaveSummary(
        joint=tally(
            {"code": codes_of(height), "period": period},
            rate=1 / tz,
            whole=(timed & (tz == np.floor(tz))).astype(float),
        ),
        by_platform=tally({"platform": rows.platform[paired], **cells}),
        by_year=tally({"year": rows.month[paired] // 12 + 1970, **cells}),
        highest=highest_first(
            pd.DataFrame(
                {"platform": top.platform, "seconds": top.seconds}
                | {name: top.columns.get(name, np.nan) for name in wanted}
            )
        ),
        storms=_storms(rows.where(rows.platform != ANONYMOUS, "wave_height")),
    )


def _storms(rows: Rows) -> pd.DataFrame:
    height = rows.columns["wave_height"]
    if not len(rows):
        return pd.DataFrame({"code": [], "seconds": [], "peaks": []}, dtype=np.int64)
    seconds = np.bincount(codes_of(height), time_observed(rows.platform, rows.seconds))
    tops = codes_of(storm_peaks(rows.platform, rows.seconds, height))
    peaks = np.bincount(tops, minlength=len(seconds))
    code = np.flatnonzero(seconds + peaks)
    return pd.DataFrame({"code": code, "seconds": seconds[code], "peaks": peaks[code]})


def highest_first(reports: pd.DataFrame) -> pd.DataFrame:
    """The highest reports, in an order that does not depend on how they were partitioned."""
    keys = ["wave_height", "seconds", "platform", "lat", "lon"]
    ordered = reports.sort_values(keys, ascending=[name != "wave_height" for name in keys])
    return ordered.head(_HIGHEST_KEPT).reset_index(drop=True)
