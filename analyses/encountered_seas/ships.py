"""What each ship met: its time at sea, its worst seas, and its speed and heading by height."""

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import numbers_in, run_starts, tally
from analyses.encountered_seas.passages import seconds_in
from seastate.arrays import Floats
from seastate.constants import HOUR
from seastate.geodesy import shorter_turn

HEIGHT_EDGES = (0, 1, 2, 3, 4, 5, 6, 8, 10)
SECTORS = ("head", "beam", "following")
_WORST, _STORM_HOURS = 3, 48


def headings_in(table: pd.DataFrame) -> Floats:
    """The waves' heading [degrees], 180 in head sea; NaN without their direction."""
    return np.asarray(
        (180 - numbers_in(table, "wave_direction") + table["course"].to_numpy()) % 360
    )


def totals(part: pd.DataFrame, step: float) -> pd.DataFrame:
    """Sum up each ship.

    Parameters
    ----------
    part : DataFrame
        The seas met by whole ships.
    step : float
        The time that each row stands for [h].

    Returns
    -------
    DataFrame
        By ship: its hours, distance [km], mean speed [m/s], and mean and highest seas [m].
    """
    found = part.groupby("platform", observed=True).agg(
        first=("time", "min"),
        last=("time", "max"),
        hours_at_sea=("time", "size"),
        hours_with_waves=("wave_height", "count"),
        distance_km=("speed", "sum"),
        mean_speed=("speed", "mean"),
        mean_wave_height=("wave_height", "mean"),
        highest_wave_height=("wave_height", "max"),
    )
    scales = {"hours_at_sea": step, "hours_with_waves": step, "distance_km": step * HOUR / 1000}
    return found.assign(**{name: found[name] * by for name, by in scales.items()}).reset_index()


def worst_seas(part: pd.DataFrame) -> pd.DataFrame:
    """Each ship's three highest seas that are more than two days apart, the highest first.

    Parameters
    ----------
    part : DataFrame
        The seas met by whole ships.

    Returns
    -------
    DataFrame
        Their rows, with the ``heading`` [degrees, 180 in head sea].
    """
    height, seconds = np.nan_to_num(part["wave_height"].to_numpy(), nan=-1), seconds_in(part)
    starts = run_starts(part["platform"].array.codes)
    ship, picks = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(part))), []
    for _ in range(_WORST):
        tops = np.flatnonzero(height == np.maximum.reduceat(height, starts)[ship])
        tops = tops[run_starts(ship[tops])]
        picks.append(tops[height[tops] >= 0])
        height[np.abs(seconds - seconds[tops][ship]) <= _STORM_HOURS * HOUR] = -1
    rows = np.concatenate(picks)
    found = part.iloc[rows[np.argsort(ship[rows], kind="stable")]]
    found = found.drop(columns=[name for name in part if name.startswith(("reported", "origin"))])
    return found.assign(heading=headings_in(found))


def sums_by_height(part: pd.DataFrame) -> pd.DataFrame:
    """By ship and class of height: the steps, and the sums that `by_height` turns into means."""
    part = part[part["wave_height"].notna()]
    off_bow = np.abs(shorter_turn(headings_in(part) - 180))
    sectors = off_bow <= 45, (off_bow > 45) & (off_bow < 135), off_bow >= 135
    keys = {
        "platform": part["platform"].array.codes.astype(np.int64),
        "class": np.searchsorted(HEIGHT_EDGES, part["wave_height"].to_numpy().round(6), "right")
        - 1,
    }
    sums = {name: part[name].to_numpy() for name in ("wave_height", "speed")}
    sums |= {name: inside.astype(float) for name, inside in zip(SECTORS, sectors, strict=True)}
    return tally(keys, **sums)


def by_height(sums: pd.DataFrame, step: float) -> pd.DataFrame:
    """The hours, the mean height and speed, and the shares of head, beam and following seas.

    Parameters
    ----------
    sums : DataFrame
        As `sums_by_height` gives them.
    step : float
        The time that each step stands for [h].

    Returns
    -------
    DataFrame
        A row for each of those, with heights in m and speeds in m/s.
    """
    edges, sectors = np.array([*HEIGHT_EDGES, np.nan]), sums[list(SECTORS)]
    return pd.DataFrame(
        {
            **{"height_from": edges[sums["class"]], "height_to": edges[sums["class"] + 1]},
            "hours": sums["count"] * step,
            **{name: sums[name] / sums["count"] for name in ("wave_height", "speed")},
        }
    ).join(sectors.div(sectors.sum(axis=1), axis=0))
