"""`analyses.extremes`: from what a caller gives to what the pipeline takes."""

from dataclasses import replace
from typing import Any

import pandas as pd

from analyses.common.settings.extremes import ExtremesSettings
from analyses.result import Progress, no_progress
from analyses.sea_extremes.pipeline import extremes_of
from analyses.sea_extremes.result import SeaExtremes


def extremes(
    table: pd.DataFrame,
    settings: ExtremesSettings | None = None,
    *,
    progress: Progress = no_progress,
    **options: Any,
) -> SeaExtremes:
    """Estimate return values of wave height or wind speed, and IFORM contours.

    Parameters
    ----------
    table : DataFrame
        An observation table. Several platforms are pooled as samples of one climate.
    **options
        Any of `ExtremesSettings`, such as ``threshold=6`` or ``variable="wind_speed"``.
    """
    chosen = replace(settings or ExtremesSettings(), **options)
    return extremes_of(table, chosen, progress)
