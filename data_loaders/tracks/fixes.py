"""The one reader of tracks: times and positions, of one ship or storm or of thousands."""

import numpy as np
import pandas as pd

from data_loaders.text.named_table import POSITION, NamedTable, TableKind

# Not "name" or "id": in a list of waypoints those are the waypoint's.
_SHIP_HEADINGS = ("platform", "mmsi", "imo", "callsign", "ship", "vessel", "shipname", "vesselname")
SHIPS = TableKind(
    {**POSITION, "platform": _SHIP_HEADINGS},
    needs=[("lat", "lon")],
    example="time,lat,lon",
    timed=True,
)


def read_fixes(table: NamedTable) -> pd.DataFrame:
    """A row for each of the table's, in its order.

    Returns
    -------
    DataFrame
        ``platform`` (categorical; empty if the table names no ships), ``time`` (UTC), and ``lat``
        and ``lon`` [degrees]. What a row lacks is NaT or NaN.
    """
    lat, lon = table.positions()
    time = np.full(len(lat), "NaT", "M8[us]") if table.time is None else table.time
    platform = table.labels("platform") if "platform" in table else ""
    fixes = {"platform": platform, "time": pd.DatetimeIndex(time, tz="UTC"), "lat": lat, "lon": lon}
    return pd.DataFrame(fixes).astype({"platform": "category"})
