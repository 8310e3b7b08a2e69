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
    """Estimate return values of significant wave height or wind speed, and environmental contours.

    Parameters
    ----------
    table : DataFrame or paths
        An observation table, or files to read. Platforms are pooled as samples of one climate.
    settings : ExtremesSettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    SeaExtremes
        The return values [m or m/s] with 95% intervals, the storm peaks and annual maxima, and for
        wave heights the IFORM contours of height [m] and zero-crossing period [s].

    Raises
    ------
    InputError
        If no report holds the variable.

    Notes
    -----
    Generalised Pareto and exponential distributions are fitted to the storm peaks over a threshold
    u, and Gumbel and GEV distributions to the annual maxima, all by maximum likelihood. With λ
    storms a year, and the Pareto scale σ and shape ξ, the T-year return value is::

        x_T = u + σ ((λ T)^ξ − 1) / ξ

    The intervals come from the profile likelihood. See docs/extremes.md.

    Examples
    --------
    >>> from analyses import simulate_fleet
    >>> result = extremes(simulate_fleet(ships=3, years=2), return_periods=[10], resamples=40)
    >>> round(result.level(10).value, 1)  # the 10-year significant wave height [m]
    8.3
    """
    given = gather(EXTREMES, options, settings)
    chosen = ExtremesSettings.from_given(given)
    return extremes_of(table_of(table, given, progress), chosen, progress)
