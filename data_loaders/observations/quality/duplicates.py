"""Reports that stand in the table more than once."""

import numpy as np
import pandas as pd

from data_loaders.observations.batch import STREAMS_JOINED, Batch
from data_loaders.observations.quality.series import column, mask_of, microseconds, platform_codes
from data_loaders.observations.table import MEASURED, PARTS, SYSTEMS
from seastate.arrays import Booleans, Floats, Integers
from seastate.geodesy import shorter_turn

_SAME_PLACE = 0.25  # degrees: positions are sent in tenths, and copies round them differently
_WAVE_COLUMNS = [f"{name}_{part}" for name in ("wave", *SYSTEMS) for part in PARTS]
# What the first copy takes from a later one when it lacks the leading column.
_TAKEN_TOGETHER = (
    [*_WAVE_COLUMNS, "period_kind"],
    ["wind_speed", "wind_direction", "wind_method"],
)


def drop_duplicates(batch: Batch) -> None:
    """Keep the first of a platform's reports for one time and place, and complete it."""
    platform, time = platform_codes(batch), microseconds(batch)
    repeats = (time[1:] == time[:-1]) & (platform[1:] == platform[:-1])
    if not repeats.any():
        return
    involved = np.append(repeats, False) | np.append(False, repeats)
    involved &= batch.kept
    _drop_anonymous(batch, np.flatnonzero(involved & (platform < 0)))
    rows = np.flatnonzero(involved & (platform >= 0))
    if not rows.size:
        return
    copies, firsts = _copies(batch, rows)
    halves = _are_halves(batch, copies, firsts)
    for names in _TAKEN_TOGETHER:
        _complete(batch, [name for name in names if name in batch.rows], copies, firsts)
    differs = np.zeros(len(copies), bool)
    for name in MEASURED:
        values = column(batch, name)
        differs |= np.abs(values[copies] - values[firsts]) > 1e-6
    batch.drop_rows(mask_of(batch, copies[halves & ~differs]), STREAMS_JOINED)
    batch.drop_rows(mask_of(batch, copies[~differs]), "duplicate")
    batch.drop_rows(mask_of(batch, copies[differs]), "repeated time with other values")


def _are_halves(batch: Batch, copies: Integers, firsts: Integers) -> Booleans:
    """Where a model's waves and its wind came apart, so that joining them loses nothing."""
    if "origin" not in batch.rows:
        return np.zeros(len(copies), bool)
    waves, wind = (~np.isnan(column(batch, name)) for name in ("wave_height", "wind_speed"))
    apart = (waves[copies] != waves[firsts]) & (wind[copies] != wind[firsts])
    return np.asarray(apart & (batch.rows["origin"].array[copies] == "hindcast"))


def _drop_anonymous(batch: Batch, rows: Integers) -> None:
    """Without a name, only the same time, position and values show a report to be a copy."""
    rows = rows[~np.isnan(column(batch, "lat")[rows] + column(batch, "lon")[rows])]
    for names in (("lat", "lon"), ("lat", "lon", *MEASURED)):
        keys = pd.DataFrame({name: column(batch, name)[rows] for name in names})
        keys["time"] = microseconds(batch)[rows]
        # The cheap comparison leaves few rows for the full one.
        rows = rows[keys.duplicated(keep="first" if len(names) > 2 else False).to_numpy()]
    batch.drop_rows(mask_of(batch, rows), "duplicate")


def _copies(batch: Batch, rows: Integers) -> tuple[Integers, Integers]:
    """The later copies among these rows, and the first report of each."""
    platform, time = platform_codes(batch)[rows], microseconds(batch)[rows]
    instant = np.cumsum(np.append(True, (time[1:] != time[:-1]) | (platform[1:] != platform[:-1])))
    # A report with a position goes before one without, and a final one before a preliminary one.
    preliminary = column(batch, "preliminary")[rows] == 1
    rows = rows[np.lexsort((preliminary, np.isnan(column(batch, "lat")[rows]), instant))]
    lat, lon = column(batch, "lat")[rows], column(batch, "lon")[rows]
    copies, firsts = [], []
    # Reports far from the first (another ship of that name, or a blank hour) start anew.
    for _ in range(8):
        opens = np.diff(instant, prepend=-1) != 0
        first = np.flatnonzero(opens)[np.cumsum(opens) - 1]
        far = _far_apart(lat - lat[first], lon - lon[first])
        copies.append(rows[~opens & ~far])
        firsts.append(rows[first[~opens & ~far]])
        rows, instant, lat, lon = rows[far], instant[far], lat[far], lon[far]
    return np.concatenate(copies), np.concatenate(firsts)


def _far_apart(north: Floats, east: Floats) -> Booleans:
    return (np.abs(north) > _SAME_PLACE) | (np.abs(shorter_turn(east)) > _SAME_PLACE)


def _complete(batch: Batch, names: list[str], copies: Integers, firsts: Integers) -> None:
    if not names or names[0] in ("period_kind", "wind_method"):
        return
    leading = column(batch, names[0])
    useful = np.isnan(leading[firsts]) & ~np.isnan(leading[copies])
    if useful.any():
        targets, earliest = np.unique(firsts[useful], return_index=True)
        for name in names:
            values = batch.rows[name].array.copy()
            values[targets] = values[copies[useful][earliest]]
            batch.rows[name] = values
        batch.notes.append(
            "Where a repeated report had waves or wind that the first lacked, "
            "the first was completed from it."
        )
