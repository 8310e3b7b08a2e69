"""`load_tracks`: ships' positions, with whatever waves and wind they report."""

from os import PathLike
from typing import Unpack

import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST, Paths, find_files
from data_loaders.loading import load
from data_loaders.observations.loading import read_table
from data_loaders.options import keywords
from data_loaders.options.gathering import takes
from data_loaders.options.reading import ReadingOptions, TrackReading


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
    if not isinstance(paths, pd.DataFrame):
        paths = paths if isinstance(paths, str | PathLike) else list(paths)
    if isinstance(paths, pd.DataFrame) or all(f.name != MANIFEST for f in find_files(paths)):
        table = read_table(paths, TrackReading.of(**options))
    else:
        table = load(paths, **options)
    if not {"lat", "lon"} <= set(table):
        raise InputError(
            "the reports have no positions", "Give tracks with latitude and longitude."
        )
    return table
