"""`analyses.hindcast`: from what a caller gives to what the pipeline takes."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, Unpack

import numpy as np
import pandas as pd

import data_loaders
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.hindcast import HindcastSettings, StormOptions
from analyses.common.settings.questions import HINDCAST
from analyses.common.sources import Source, table_of
from analyses.result import Progress, no_progress
from analyses.wind_hindcast.pipeline import hindcast_of
from analyses.wind_hindcast.result import Hindcast
from analyses.wind_hindcast.storm import storm_wind
from data_loaders.errors import InputError
from data_loaders.hindcast_inputs.shoreline import Shoreline, parse_site
from data_loaders.hindcast_inputs.tracks import was_read
from data_loaders.options import ReadingOptions
from data_loaders.options.gathering import SettingsFile, gather, refuse, takes


@recorded(*HINDCAST)
@takes(*HINDCAST)
def hindcast(
    table: Source | None = None,
    fetch_km: float | None = None,
    settings: HindcastSettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Hindcast],
) -> Hindcast:
    """Hindcast the wind sea from each platform's wind, and compare it with any measured waves.

    Parameters
    ----------
    table : DataFrame or paths, optional
        An observation table with ``wind_speed`` [m/s] at 10 m, from `data_loaders.load` or
        `storm_wind`, or files to read. Leave it out if ``storm`` is given.
    fetch_km : float, optional
        The fetch [km] in all directions, or infinity. With a shoreline, the longest distance
        counted in any direction.
    settings : HindcastSettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.

    Returns
    -------
    Hindcast
        An observation table of significant wave height [m] and peak period [s], and the bias and
        scatter index against any waves in the input.

    Raises
    ------
    InputError
        If the table has no usable wind, or the arguments do not go together.

    Notes
    -----
    A growth law, by default Wilson's, or a spectral energy balance is stepped through the wind
    record. Swell from elsewhere is not included. See docs/hindcast.md.

    A keyword that names a file also takes a DataFrame or what that file's reader returns, and
    ``site`` takes a pair of numbers.

    Examples
    --------
    >>> import pandas as pd
    >>> time = pd.date_range("2020-01-01", periods=24, freq="h", tz="UTC")
    >>> wind = pd.DataFrame({"platform": "site", "time": time, "wind_speed": 20.0})
    >>> round(float(hindcast(wind, fetch_km=100).highest["wave_height"]), 1)
    3.7
    """
    given = gather(
        HINDCAST, {**options, **({} if fetch_km is None else {"fetch_km": fetch_km})}, settings
    )
    chosen, storm = HindcastSettings.from_given(given), StormOptions.from_given(given)
    if (table is None) == (storm.storm is None):
        raise InputError("the wind needs one source", "Give tables of wind, or --storm FILE.")
    shore, site = _read(chosen.shoreline, data_loaders.read_shoreline), chosen.site
    in_metres = shore is not None and not shore.geographic
    if site is not None:
        if table is not None and shore is None:
            remedy = "To pick a grid's cell, use --point."
            raise InputError("--site goes with --storm or --shoreline", remedy)
        typed = ",".join(map(str, site)) if np.ndim(site) == 1 else str(site)
        site = parse_site(typed, in_metres=in_metres)
    by_direction = _read(chosen.fetch_table, data_loaders.read_fetch_table)
    chosen = replace(chosen, shoreline=shore, site=site, fetch_table=by_direction)
    if table is not None:
        refuse(given, [StormOptions], "a --storm")
        return hindcast_of(table_of(table, given, progress), chosen, progress)
    if in_metres:
        raise InputError("a storm needs a shoreline in degrees", "Give lat and lon.", shore.name)
    return hindcast_of(_storm_wind(storm, site, given), chosen, progress)


def _read(given: Any, reader: Callable[[Any], Any]) -> Any:
    """What the reader gives, unless that is what was given."""
    is_fetch = isinstance(given, pd.DataFrame) and {"direction", "fetch_km"} <= set(given)
    is_ready = given is None or isinstance(given, Shoreline) or was_read(given) or is_fetch
    return given if is_ready else reader(given)


def _storm_wind(storm: StormOptions, site: Any, given: Mapping[str, Any]) -> pd.DataFrame:
    reading = ReadingOptions.among(given)
    platform = reading.pop("platform", None)
    return storm_wind(
        _read(storm.storm, partial(data_loaders.read_storm_track, name=storm.name, **reading)),
        site=site,
        ship=_read(storm.ship, partial(data_loaders.read_ship_track, **reading)),
        model=storm.model,
        radius_km=storm.radius_km,
        platform=platform,
    )
