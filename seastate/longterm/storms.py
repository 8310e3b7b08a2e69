"""How long a high sea lasts, so that one storm does not count as several chances."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seastate.arrays import Floats, Integers
from seastate.constants import DAY, HOUR, YEAR
from seastate.errors import NotEstimable
from seastate.longterm.lifetime import SEA_STATE_DURATION

_LONGEST_GAP = 6 * HOUR
_FEWEST_STORMS = 15
_HIGH_SHARE = 0.01


@dataclass(frozen=True, slots=True, kw_only=True)
class StormDuration:
    """A storm that passes ``height`` [m] stays above it for ``seconds`` on average.

    ``share`` of the time is spent above that height, in this many ``storms``.
    """

    height: float
    share: float
    seconds: float
    storms: int

    def in_life(self, years: float) -> float:
        """The time [s] above the sea that is met once in so many years; at least one sea state.

        Up to a year, it falls as 1/z, where z is the normal score of the height, as the mean stay
        of a smooth Gaussian process does (Rice's formula). Rarer seas are sharper peaks than that:
        on long buoy records their stay falls as about the fourth root of their frequency.
        """
        rarity = min(self.seconds / (min(years, 1) * YEAR), self.share)
        stay = self.seconds * special.ndtri(self.share) / special.ndtri(rarity)
        return float(np.clip(stay / max(years, 1) ** 0.25, SEA_STATE_DURATION, years * YEAR))


def storm_peaks(platform: Integers, seconds: Integers, heights: Floats) -> Floats:
    """The daily maxima [m] that top the days on both sides; reports go by platform and time."""
    day = seconds // DAY
    starts = np.flatnonzero(np.r_[True, (np.diff(day) != 0) | (np.diff(platform) != 0)])
    highest = np.maximum.reduceat(heights, starts)
    follows = (np.diff(day[starts]) == 1) & (np.diff(platform[starts]) == 0)
    rise = np.diff(highest)
    return np.asarray(
        highest[np.r_[True, ~follows | (rise > 0)] & np.r_[~follows | (rise <= 0), True]]
    )


def time_observed(platform: Integers, seconds: Integers) -> Floats:
    """The time [s] that each report stands for: until the next, or one sea state before a gap."""
    gap = np.diff(seconds)
    continued = (np.diff(platform) == 0) & (gap <= _LONGEST_GAP)
    return np.append(np.where(continued, gap, SEA_STATE_DURATION), SEA_STATE_DURATION)


def storm_duration(heights: Floats, seconds: Floats, peaks: Floats) -> StormDuration:
    """From the time [s] spent at each of the rising ``heights`` [m], and the storms peaking there.

    It is taken at the 99% point, or as far below as it takes to find 15 storms.

    Raises
    ------
    NotEstimable
        With fewer storms than that in the highest fifth of the seas.
    """
    time, storms = (np.cumsum(part[::-1])[::-1] for part in (seconds, peaks))
    share = time / max(seconds.sum(), 1)
    usable = np.flatnonzero((storms >= _FEWEST_STORMS) & (share > 0) & (share <= 0.2))
    if not usable.size:
        raise NotEstimable(f"the record holds under {_FEWEST_STORMS} storms")
    level = usable[np.abs(np.log(share[usable] / _HIGH_SHARE)).argmin()]
    return StormDuration(
        height=float(heights[level]),
        share=float(share[level]),
        seconds=float(time[level] / storms[level]),
        storms=int(storms[level]),
    )
