"""Sail the same tracks at other times, and compare the high seas."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.settings.encounter import EncounterSettings
from analyses.common.wording import with_interval
from analyses.encountered_seas.passages import seconds_in
from analyses.encountered_seas.sampling import sample_grid
from analyses.result import Progress
from data_loaders.grids.layers import Grid
from seastate.arrays import Floats, Integers
from seastate.constants import DAY, YEAR
from seastate.encounter.avoidance import Sailings, avoidance_curve, exposure_factors
from seastate.errors import NotEstimable
from seastate.longterm.interval import Estimate
from seastate.resampling import FEWEST_TO_DRAW

FARTHEST_DAYS = 21
_OTHER_TIMES = 6
# A storm is forgotten in about three days, and the season changes little in three weeks.
_SPACING_DAYS = (3, FARTHEST_DAYS // 3)
_MOST_YEARS = 30
_MOST_POSITIONS = 1_500_000
_HIGH_QUANTILE = 0.95
_BLOCKS, _SHORTEST_BLOCK = 24, 5 * DAY


@dataclass(frozen=True, eq=False)
class Avoidance:
    """The time in high seas, over that on the same tracks at other times of the same season.

    Attributes
    ----------
    height : float
        Where high seas begin [m].
    factor : Estimate
        Of the fleet. It is 1 for ships that avoid nothing, and 0 for ships that avoid all.
    ships : DataFrame
        By ``platform``: ``hours_met``, ``hours_expected``, and the ``factor`` with its 95% limits,
        NaN for a ship whose track crosses too few storms.
    curve : DataFrame
        By class of seas: its mean ``height``, the share ``measured`` to be avoided with its 95%
        limits, and the rising curve ``avoided``. It is empty if it is not estimable.
    """

    height: float
    factor: Estimate
    ships: pd.DataFrame
    curve: pd.DataFrame

    @property
    def verdict(self) -> str:
        """``avoids``, ``no avoidance shown`` or ``meets more``."""
        if self.factor.covers(1):
            return "no avoidance shown"
        return "avoids" if self.factor.high < 1 else "meets more"

    @property
    def avoid(self) -> dict[float, float]:
        """The curve as `analyses.loads` takes it: the share avoided, by height [m]."""
        points = self.curve.reindex(columns=["height", "avoided"]).round(2).to_numpy()
        # Below its first point the curve is flat, so one zero says all.
        points = points[max(np.count_nonzero(points[:, 1] == 0) - 1, 0) :]
        return {float(height): float(share) for height, share in points}

    @property
    def avoid_option(self) -> str:
        """The same as ``--avoid`` takes it."""
        return ",".join(f"{height:g}:{share:g}" for height, share in self.avoid.items())

    def sentences(self) -> list[str]:
        finding = {
            "avoids": "The ships avoid storms: their",
            "no avoidance shown": "No storm avoidance is shown: the ships'",
            "meets more": "No storm avoidance is shown, and more high seas were met than usual: "
            "the ships'",
        }[self.verdict]
        found = [
            f"{finding} time in seas above {self.height:.1f} m is "
            f"{with_interval(self.factor, '.2f')} times that of the same tracks at other times."
        ]
        if self.verdict == "avoids" and self.avoid:
            found.append(
                f"To apply this to a climate without avoidance, such as a buoy's, run seastate "
                f"loads with --avoid {self.avoid_option}. The seas met include it already."
            )
        return found


def measure_avoidance(
    table: pd.DataFrame, grid: Grid, chosen: EncounterSettings, notes: Notes, progress: Progress
) -> Avoidance:
    """Compare the high seas met with those on the same tracks at other times.

    Parameters
    ----------
    table : DataFrame
        The seas met, with ``wave_height`` [m].
    grid : Grid
        The hindcast that they came from.
    chosen : EncounterSettings
        The step [h], and the height of high seas [m].

    Returns
    -------
    Avoidance
        The factors [-] of the fleet and of each ship, and the curve by height [m].

    Raises
    ------
    NotEstimable
        If the tracks are too short, or the grid holds no other times.
    """
    stride = math.ceil(len(table) / _MOST_POSITIONS)
    rows = table[["platform", "time", "lat", "lon", "wave_height"]].iloc[::stride]
    rows = rows[rows["wave_height"].notna()]
    seconds = seconds_in(rows)
    _blocks(seconds)  # a longer grid would not help tracks that are too short
    shifts = _shifts(seconds, grid)
    which, row = np.nonzero(shifts)
    lat, lon = (rows[name].to_numpy()[row] for name in ("lat", "lon"))
    progress("Sailing the tracks at other times")
    found = sample_grid(
        *(grid, seconds[row] + shifts[which, row], lat, lon),
        roles=["wave_height"],
        scheduler=chosen.scheduler,
        progress=progress,
    )
    otherwise = np.full(shifts.shape, np.nan)
    otherwise[which, row] = found["wave_height"]
    if not (used := np.count_nonzero(~np.isnan(otherwise), axis=0) >= 2).any():
        raise NotEstimable(
            f"it takes a grid that reaches {FARTHEST_DAYS} days beyond the tracks at each end, "
            "or the same dates in two other years"
        )
    seconds, ship = seconds[used], rows["platform"].array.codes[used].astype(np.int64)
    sailings = Sailings(rows["wave_height"].to_numpy()[used], otherwise[:, used], _blocks(seconds))
    height = chosen.high_sea or _high_sea(sailings.otherwise)
    fleet = exposure_factors(sailings, height)
    if np.isnan(fleet.factor[0]):
        raise NotEstimable(f"the tracks would have met too few storms above {height:.1f} m")
    own, hours = exposure_factors(sailings, height, group=ship), stride * chosen.step
    ships = pd.DataFrame(
        {
            "platform": table["platform"].cat.categories[: len(own.met)],
            **{"hours_met": hours * own.met, "hours_expected": hours * own.expected},
            **{"factor": own.factor, "factor_low": own.low, "factor_high": own.high},
        }
    )
    curve = pd.DataFrame()
    with notes.attempt("avoidance.no_curve", "The curve of avoidance is not estimable"):
        curve = pd.DataFrame(vars(avoidance_curve(sailings)))
    _remark(shifts[:, used], used.mean(), stride, notes)
    factor = Estimate(*(float(each[0]) for each in (fleet.factor, fleet.low, fleet.high)))
    return Avoidance(height, factor, ships, curve)


def _high_sea(heights: Floats) -> float:
    return max(round(float(np.nanquantile(heights, _HIGH_QUANTILE)), 1), 0.1)


def _shifts(seconds: Integers, grid: Grid) -> Integers:
    """Up to six moves of each position in time [s] that stay in the grid; 0 stands for none.

    Moves by days go both ways or not at all, so that the season's trend cancels. Where the grid
    has no room for them, other years serve.
    """
    nodes = np.concatenate([layer.time.nodes for layer in grid.with_role("wave_height")])
    days = np.unique(nodes // DAY)
    spacing = int(np.clip(len(days) // 16, *_SPACING_DAYS)) * DAY
    # Each time is looked at once, however many ships were at sea.
    times, time = np.unique(seconds, return_inverse=True)
    shifts = np.zeros((_OTHER_TIMES, len(times)), np.int64)
    for n in range(_OTHER_TIMES // 2):
        move = (n + 1) * spacing
        fits = grid.has_times(times + move) & grid.has_times(times - move)
        shifts[2 * n : 2 * n + 2] = np.outer([move, -move], fits)
    wanting, count = ~shifts.any(0), np.zeros(len(times), np.int64)
    for years in range(1, min(int(np.ptp(days) * DAY / YEAR) + 1, _MOST_YEARS) + 1):
        for move in np.array([1, -1]) * round(years * YEAR / DAY) * DAY:
            fits = wanting & (count < _OTHER_TIMES) & grid.has_times(times + move)
            shifts[count[fits], fits] = move
            count += fits
    return shifts[:, time]


def _blocks(seconds: Integers) -> Integers:
    """Stretches of time with about as many days at sea each."""
    days, day = np.unique(seconds // DAY, return_inverse=True)
    if len(days) < (fewest := (FEWEST_TO_DRAW - 1) * _SHORTEST_BLOCK // DAY + 1):
        raise NotEstimable(
            f"it takes tracks on {fewest} different days, in a grid that reaches {FARTHEST_DAYS} "
            f"days beyond them at each end, and only {len(days)} can be used"
        )
    return np.asarray(day // max(len(days) // _BLOCKS, _SHORTEST_BLOCK // DAY))


def _remark(shifts: Integers, share: float, stride: int, notes: Notes) -> None:
    by_years = (np.abs(shifts[0]) > FARTHEST_DAYS * DAY).mean()
    if by_years > 0.2:
        notes.caution(
            "avoidance.other_years",
            f"{by_years:.0%} of the positions were sailed again in other years, so a calm year "
            f"can pass for avoidance. To rule that out, extend the grid by {FARTHEST_DAYS} days at "
            "each end.",
        )
    if share < 0.95:
        text = f"Avoidance is based on the {share:.0%} of the positions that have other times."
        notes.add("avoidance.part", text)
    if stride > 1:
        notes.add("avoidance.sampled", f"Avoidance is based on one position in {stride}.")
