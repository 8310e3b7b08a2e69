"""From ships' fixes, at any times, to their positions at even steps."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import HOUR, KNOT
from seastate.geodesy import METRES_PER_DEGREE, great_circle, sail_great_circle, spherical_arc

FASTEST = 45 * KNOT
# A fix may be this far out [m], which matters when fixes are seconds apart.
_SLACK = 1000.0
_MOST_FALSE_IN_A_ROW, _MOST_PASSES = 3, 5
# Legs shorter than this share of a step give a course and speed that are mostly noise.
_SHORTEST_LEG = 1 / 6
_COARSE_LEG = 3 * HOUR  # in which 2 knots make a tenth of a degree
_FASTEST_SWING = 3 * KNOT  # round an anchor
_GAP_HOURS = (6.0, 36.0)
FATES = ("sailed", "in port", "gap", "jump")


@dataclass(frozen=True, eq=False)
class Fixes:
    """Positions [degrees] in order of ``ship`` and of ``seconds`` since 1970."""

    ship: Integers
    seconds: Integers
    lat: Floats
    lon: Floats

    def __len__(self) -> int:
        return len(self.ship)

    def where(self, chosen: Booleans | Integers) -> "Fixes":
        return Fixes(self.ship[chosen], self.seconds[chosen], self.lat[chosen], self.lon[chosen])


@dataclass(frozen=True, eq=False)
class Passage:
    """Ships under way, at whole multiples of a step.

    Attributes
    ----------
    course, speed : array
        Over the ground [degrees true, m/s].
    seconds_by_fate : array
        A row per ship: the time between its fixes that went to each of `FATES`.
    """

    positions: Fixes
    course: Floats
    speed: Floats
    seconds_by_fate: Floats


def false_fixes(fixes: Fixes) -> Booleans:
    """Find fixes at 0°N 0°E, or among up to three in a row that 45 knots cannot reach.

    If most of a ship's fixes are out of reach, all are false: it is an aircraft, or several ships.

    Parameters
    ----------
    fixes : Fixes
        Positions [degrees] in order of ship and time [s].

    Returns
    -------
    array of bool
        True for each false fix.
    """
    is_null = (fixes.lat == 0) & (fixes.lon == 0)
    false: Booleans = is_null.copy()
    for _ in range(_MOST_PASSES):
        left = np.flatnonzero(~false)
        track = fixes.where(left)
        arcs = spherical_arc(track.lat[:-1], track.lon[:-1], track.lat[1:], track.lon[1:])
        same = np.diff(track.ship) == 0
        jump = same & _too_fast(arcs * METRES_PER_DEGREE, np.diff(track.seconds))
        cuts = np.flatnonzero(jump | ~same)
        size = np.diff(np.r_[0, cuts + 1, len(track)])
        jump_in, jump_out = np.r_[False, jump[cuts]], np.r_[jump[cuts], False]
        is_short = size <= _MOST_FALSE_IN_A_ROW
        is_false = is_short & jump_in & jump_out
        # At either end of a track there is one jump to judge by, and the longer side wins.
        for jumps, side in ((jump_in, 1), (jump_out, -1)):
            is_false |= is_short & jumps & (size < np.roll(size, side)) & ~np.roll(is_false, side)
        if not is_false.any():
            break
        false[left[np.repeat(is_false, size)]] = True
    balance = np.bincount(fixes.ship, np.where(false, 1, -1) * ~is_null)
    return np.asarray(false | (balance > 0)[fixes.ship])


def coarse_ships(fixes: Fixes, ships: int) -> Booleans:
    """Find the ships whose positions are rounded to 0.1°, as in weather reports.

    Parameters
    ----------
    fixes : Fixes
        Positions [degrees].
    ships : int
        How many there are; they are numbered from 0.

    Returns
    -------
    array of bool
        By ship: true if nine in ten of its fixes are.
    """
    lat, lon = (np.abs(each - each.round(1)) < 1e-4 for each in (fixes.lat, fixes.lon))
    return np.asarray(np.bincount(fixes.ship, (lat & lon) - 0.9, ships) > 0)


def even_steps(
    fixes: Fixes,
    step: int,
    *,
    ships: int,
    longest_gap: float | None = None,
    slowest: float = 0.0,
    is_coarse: Booleans | None = None,
) -> Passage:
    """Each ship's position at every multiple of ``step`` [s], along geodesics between its fixes.

    Parameters
    ----------
    fixes : Fixes
        Positions [degrees] in order of ship and time [s].
    step : int
        The even step [s].
    ships : int
        How many there are; they are numbered from 0.
    longest_gap : float, optional
        Fixes further apart [s] are not joined. By default it is 2.5 times the upper quartile of
        each ship's intervals, within 6 to 36 hours, which suits both AIS and noon reports.
    slowest : float
        A ship that makes less [m/s] between two fixes, or makes good less in both the hour before
        and the hour after, is in port or at anchor.
    is_coarse : array of bool, optional
        By ship, as `coarse_ships` gives it. Such a ship's legs are about 3 hours or more.

    Returns
    -------
    Passage
        The positions [degrees], course [degrees true] and speed [m/s] at the steps under way.

    Examples
    --------
    >>> two = Fixes(np.zeros(2, int), np.array([0, 7200]), np.array([0, 0.5]), np.full(2, 10.0))
    >>> passage = even_steps(two, 3600, ships=1)
    >>> passage.positions.lat.round(2).tolist(), round(float(passage.speed[0]) / KNOT)
    ([0.0, 0.25, 0.5], 15)
    """
    spacing = np.full(ships, step * _SHORTEST_LEG)
    if is_coarse is not None:
        spacing[is_coarse] = np.maximum(spacing[is_coarse], _COARSE_LEG)
    # Thinning must make no gaps of its own.
    fixes = _thinned(fixes, np.minimum(spacing, (longest_gap or np.inf) / 2))
    first = np.flatnonzero(np.diff(fixes.ship) == 0)
    start, end = fixes.where(first), fixes.where(first + 1)
    seconds = end.seconds - start.seconds
    course, metres = great_circle(start.lat, start.lon, end.lat, end.lon)
    longest = _usual_gaps(start.ship, seconds) if longest_gap is None else longest_gap
    # After a long silence, only a ship that is still where it was has been in port.
    stays = metres < slowest * np.minimum(seconds, longest)
    slow = np.flatnonzero(~stays & (seconds < HOUR) & (metres < _FASTEST_SWING * seconds))
    stays[slow] = _swings(fixes, first[slow], slowest)
    fate = np.select([stays, seconds > longest, _too_fast(metres, seconds)], [1, 2, 3])
    sailed = fate == 0
    goes_on = np.r_[sailed[1:] & (np.diff(first) == 1), False][: len(first)]
    # A step on a fix belongs to the leg that starts there, unless the passage ends.
    earliest, latest = -(-start.seconds // step), (end.seconds - goes_on) // step
    counts = np.where(sailed, np.maximum(latest - earliest + 1, 0), 0)
    leg = np.repeat(np.arange(len(first)), counts)
    time = (earliest[leg] + np.arange(len(leg)) - (np.cumsum(counts) - counts)[leg]) * step
    speed = (metres / seconds)[leg]
    lat, lon, heading = start.lat[leg], start.lon[leg], course[leg]
    on = np.flatnonzero(time > start.seconds[leg])
    run = speed[on] * (time - start.seconds[leg])[on]
    lat[on], lon[on], heading[on] = sail_great_circle(lat[on], lon[on], heading[on], run)
    spent = np.bincount(start.ship * len(FATES) + fate, seconds, ships * len(FATES))
    positions = Fixes(start.ship[leg], time, lat, lon)
    return Passage(positions, heading, speed, spent.reshape(ships, -1).astype(float))


def nearest_steps(steps: Fixes, reports: Fixes, within: float) -> tuple[Integers, Integers]:
    """Pair steps with their ship's nearest report.

    Parameters
    ----------
    steps, reports : Fixes
        Only their ships and times [s] are used.
    within : float
        The longest time between a step and its report [s].

    Returns
    -------
    step, report : arrays of int
        The index of each pair in ``steps`` and in ``reports``.
    """
    left, right = (
        pd.DataFrame({"ship": each.ship, "seconds": each.seconds, name: np.arange(len(each))})
        for name, each in (("report", reports), ("step", steps))
    )
    pairs = pd.merge_asof(
        left.sort_values("seconds"),
        right.assign(at=steps.seconds).sort_values("seconds"),
        on="seconds",
        by="ship",
        direction="nearest",
        tolerance=int(within),
    ).dropna()
    nearest = pairs.loc[(pairs["at"] - pairs["seconds"]).abs().sort_values(kind="stable").index]
    step, report = nearest.drop_duplicates("step")[["step", "report"]].to_numpy(np.int64).T
    return step, report


def _too_fast(metres: Floats, seconds: Integers) -> Booleans:
    return np.asarray(metres > _SLACK + FASTEST * seconds)


def _swings(fixes: Fixes, at: Integers, slowest: float) -> Booleans:
    """Whether the ship stays near these fixes for an hour either way, as it does at anchor."""
    clock, here = fixes.ship * 2**36 + fixes.seconds, fixes.where(at)
    stays = np.ones(len(at), bool)
    before = np.searchsorted(clock, clock[at] - int(HOUR), "right") - 1
    for other in (before, np.searchsorted(clock, clock[at] + int(HOUR))):
        there = fixes.where(other.clip(0, len(fixes) - 1))
        metres = spherical_arc(here.lat, here.lon, there.lat, there.lon) * METRES_PER_DEGREE
        stays &= (there.ship == here.ship) & (metres < slowest * HOUR)
    return stays


def _thinned(fixes: Fixes, spacing: Floats) -> Fixes:
    """The first fix of every ``spacing`` [s] of its ship, and the last one before a silence."""
    slot, new_ship = fixes.seconds // spacing[fixes.ship], np.diff(fixes.ship) != 0
    opens = np.r_[True, new_ship | (np.diff(slot) != 0)][: len(fixes)]
    closes = np.r_[new_ship | (np.diff(slot) > 1), True][: len(fixes)]
    kept = fixes.where(opens | closes)
    return kept.where(np.r_[True, (np.diff(kept.ship) | np.diff(kept.seconds)) != 0][: len(kept)])


def _usual_gaps(ship: Integers, seconds: Integers) -> Floats:
    usual = pd.Series(seconds).groupby(ship).transform("quantile", 0.75, interpolation="lower")
    return np.asarray(np.clip(2.5 * usual.to_numpy(float), *np.multiply(_GAP_HOURS, HOUR)))
