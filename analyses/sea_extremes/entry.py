"""`analyses.extremes`: from what a caller gives to what the pipeline takes."""

from typing import Unpack

from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.extremes import ExtremesSettings
from analyses.common.settings.questions import EXTREMES
from analyses.common.sources import Source, table_of
from analyses.result import Progress, no_progress
from analyses.sea_extremes.pipeline import extremes_of
from analyses.sea_extremes.result import SeaExtremes
from data_loaders.options.gathering import SettingsFile, gather, takes


@recorded(*EXTREMES)
@takes(*EXTREMES)
def extremes(
    table: Source,
    settings: ExtremesSettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Extremes],
) -> SeaExtremes:
    """Estimate return values of wave height or wind speed, and IFORM contours.

    Parameters
    ----------
    table
        An observation table, or files to read. Platforms are pooled as samples of one climate.
    settings
        `ExtremesSettings`, or a TOML file of any of the keywords. Keywords win over it.
    """
    given = gather(EXTREMES, options, settings)
    chosen = ExtremesSettings.from_given(given)
    return extremes_of(table_of(table, given, progress), chosen, progress)
