"""When and where each platform reported: what the selection rules ask."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import ANONYMOUS, Rows, run_starts
from data_loaders.observations.table import PLATFORM_TYPES
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import DAY

# A buoy swings, and is laid again a few miles off; a platform that goes further is a ship.
_STATION_DEGREES = 0.5
_STATION_TYPES = [kind for kind in PLATFORM_TYPES if kind not in ("ship", "other")]


def voyages(rows: Rows, inside: Booleans, gap_days: float) -> pd.DataFrame:
    """Per named platform: ``reports``, those ``in_zone``, ``voyages`` and their ``voyage_days``.

    A report with no neighbour counts as a voyage as long as the gap that ends one.
    """
    opens = np.ones(len(rows), bool)
    opens[1:] = (np.diff(rows.platform) != 0) | (np.diff(rows.seconds) > gap_days * DAY)
    first = np.flatnonzero(opens)
    last = first + np.diff(first, append=len(rows)) - 1
    days = (rows.seconds[last] - rows.seconds[first]) / DAY
    owner, size = rows.platform[first] - ANONYMOUS, len(rows.names) + 1
    sums = {
        "reports": np.bincount(owner, last - first + 1, size).astype(np.int64),
        "in_zone": np.bincount(rows.platform[inside] - ANONYMOUS, minlength=size),
        "voyages": np.bincount(owner, minlength=size),
        "voyage_days": np.bincount(owner, np.where(days > 0, days, gap_days), size),
    }
    names = pd.Series(rows.names, dtype=str)
    return pd.DataFrame({"name": names} | {name: part[1:] for name, part in sums.items()})


def platform_years(rows: Rows) -> pd.DataFrame:
    """Per ``platform`` and ``year``: ``reports``, and the ``first`` and ``last`` time [s]."""
    starts = run_starts(rows.platform, rows.month // 12)
    reports = np.diff(starts, append=len(rows))
    return pd.DataFrame(
        {
            "platform": rows.platform[starts],
            "year": rows.month[starts] // 12 + 1970,
            "reports": reports,
            "first": rows.seconds[starts],
            "last": rows.seconds[starts + reports - 1],
        }
    )


def whereabouts(platform: Integers, lat: Floats, lon: Floats, platforms: int) -> pd.DataFrame:
    """Per platform, numbered from 0: whether it ``moves``, and whether any report is ``placed``."""
    starts = run_starts(platform)
    spans = np.zeros((2, platforms + 1))
    for span, values in zip(spans, (lat, np.abs((lon + 180) % 360 - 180)), strict=True):
        ends = np.full((2, platforms + 1), np.nan)
        for end, extreme in zip(ends, (np.fmax, np.fmin), strict=True):
            extreme.at(end, platform[starts], extreme.reduceat(values, starts))
        span[:] = ends[0] - ends[1]
    found = {"moves": np.fmax(*spans) > _STATION_DEGREES, "placed": ~np.isnan(spans.sum(0))}
    return pd.DataFrame(found)[:-1]


def platform_kinds(table: pd.DataFrame, rows: Rows, moving: Collection[str]) -> pd.DataFrame:
    """`whereabouts` of the named platforms. A stated type of station overrules the positions."""
    if {"lat", "lon"} <= rows.columns.keys():
        found = whereabouts(
            rows.platform, rows.columns["lat"], rows.columns["lon"], len(rows.names)
        )
    else:
        found = pd.DataFrame(False, range(len(rows.names)), ["moves", "placed"])
    found["moves"] |= pd.Index(rows.names).isin(moving)
    if {"platform", "platform_type"} <= set(table):
        stated = table["platform"][table["platform_type"].isin(_STATION_TYPES)]
        station = pd.Index(rows.names).isin([str(name) for name in stated.unique()])
        found = found.assign(moves=found["moves"] & ~station, placed=found["placed"] | station)
    return found
