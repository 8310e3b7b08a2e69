"""`load` and `load_tracks`: the observation table from files, a DataFrame or an archive."""

from os import PathLike
from typing import Unpack

import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST, Paths, find_files
from data_loaders.observations.loading import read_table
from data_loaders.options import ReadingOptions, keywords
from data_loaders.options.gathering import takes
from data_loaders.options.reading import TrackReading


@takes(ReadingOptions)
def load(paths: Paths | pd.DataFrame, **options: Unpack[keywords.Reading]) -> pd.DataFrame:
    """Read observations into one table, sorted by platform and time.

    Parameters
    ----------
    paths
        A file, folder or pattern, several of them, or a DataFrame. Formats are recognised by
        content, through gzip and zip.
    **options
        Those below, and ``settings``, a TOML file that holds some of them.

    Returns
    -------
    DataFrame
        One row per report: ``platform``, ``time`` (UTC) and the measured columns that the files
        have, in SI units. `account_of` tells what was assumed and dropped.

    Raises
    ------
    InputError
        If a file cannot be read, or a column, unit or date order is in doubt.

    Examples
    --------
    >>> casts = pd.DataFrame({"Date": ["2020-01-31"], "Wave_Ht": [10]})
    >>> table = load(casts, columns={"wave_height": "Wave_Ht"}, units={"wave_height": "ft"})
    >>> table["wave_height"].tolist()
    [3.048]
    """
    return _load(paths, ReadingOptions.of(**options), options)


@takes(ReadingOptions)
def load_tracks(paths: Paths | pd.DataFrame, **options: Unpack[keywords.Reading]) -> pd.DataFrame:
    """Read tracks as `load` reads observations, but needing only times and positions.

    It takes AIS tables, noon reports, GPX and every format of ship reports.

    Examples
    --------
    >>> fixes = pd.DataFrame({"MMSI": [1], "BaseDateTime": ["2021-02-02"], "LAT": 40, "LON": -70})
    >>> list(load_tracks(fixes))
    ['platform', 'time', 'lat', 'lon']
    """
    table = _load(paths, TrackReading.of(**options), options)
    if not {"lat", "lon"} <= set(table):
        raise InputError(
            "the reports have no positions", "Give tracks with latitude and longitude."
        )
    return table


def _load(
    paths: Paths | pd.DataFrame, settings: ReadingOptions, options: keywords.Reading
) -> pd.DataFrame:
    if isinstance(paths, pd.Series) and paths.dtype.kind in "fiu":
        paths = paths.to_frame()
    if not isinstance(paths, pd.DataFrame):
        paths = paths if isinstance(paths, str | PathLike) else list(paths)
        if any(file.name == MANIFEST for file in find_files(paths)):
            from data_loaders.archive.reading import load_archive

            return load_archive(paths, options)
    return read_table(paths, settings)
