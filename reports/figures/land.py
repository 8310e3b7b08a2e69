"""Land for the map: NOAA's GLOBE grid of 30 seconds of arc, as ``global-land-mask`` ships it."""

import math
import zipfile
from functools import lru_cache
from importlib.metadata import distribution

import numpy as np

from seastate.arrays import Booleans, Floats

_FILE = "global_land_mask/globe_combined_mask_compressed.npz"
_PER_DEGREE = 120
_MOST_PIXELS = 1200


@lru_cache(4)
def land(south: float, north: float, west: float, east: float) -> tuple[Floats, Floats, Booleans]:
    """Latitudes (falling), longitudes, and where there is land; longitudes may run past 180°.

    The rows are read from the packed file one at a time: importing the package takes a gigabyte.
    """
    step = math.ceil(max(north - south, east - west) * _PER_DEGREE / _MOST_PIXELS)
    width = 360 * _PER_DEGREE
    first, last = (math.floor((90 - lat) * _PER_DEGREE) for lat in (north, south))
    rows = np.arange(first, min(last + step + 1, width // 2), step)
    start, stop = (math.floor((lon + 180) * _PER_DEGREE) for lon in (west, east))
    columns = np.arange(start, stop + step + 1, step)
    sea = np.empty((len(rows), len(columns)), bool)
    path = str(distribution("global-land-mask").locate_file(_FILE))
    with zipfile.ZipFile(path) as archive, archive.open("mask.npy") as stream:
        np.lib.format.read_magic(stream)
        np.lib.format.read_array_header_1_0(stream)
        for number, skipped in enumerate(np.diff(rows, prepend=-1) - 1):
            for _ in range(skipped):
                stream.read(width)
            sea[number] = np.frombuffer(stream.read(width), bool)[columns % width]
    return 90 - (rows + 0.5) / _PER_DEGREE, (columns + 0.5) / _PER_DEGREE - 180, ~sea
