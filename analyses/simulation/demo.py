"""The demo's fleet, with imperfect observers, and the truth that its study should find."""

import math

import numpy as np
import pandas as pd
from scipy import special

from analyses.common.lifetime.observers import USUAL_BIAS, USUAL_ERROR
from analyses.simulation.fleet import ETA, simulate_fleet
from analyses.simulation.sea import SIGMA0, STEP, Ocean, sea_heights, sea_periods
from seastate.arrays import Floats
from seastate.constants import YEAR

_LIVES_A_LANE, _LANES_AN_OCEAN = 5, 10
_DRAWS_A_LIFE = 10
_LONGEST_LIFE = 50


def demo_fleet(seed: int = 0, *, life: float = 20.0, lives: int = 300) -> pd.DataFrame:
    """Simulate the demo's fleet: `simulate_fleet` with an observer error of 0.2 and bias of 0.1.

    Parameters
    ----------
    seed : int
        The seed of the random number generator.
    life : float
        The service life [years] of the true lifetime maximum.
    lives : int
        The number of service lives simulated to find it; 0 skips that step.

    Returns
    -------
    DataFrame
        An observation table of 35 ships over 6 years. ``attrs["true_lifetime"]`` has the ``mean``
        [m] and ``cov`` of the largest Rayleigh-distributed wave height in a service life, unless
        ``lives`` is 0 or ``life`` is over 50.

    Examples
    --------
    >>> demo_fleet(lives=0)["platform"].nunique()
    35
    """
    table = simulate_fleet(observer_error=USUAL_ERROR, observer_bias=USUAL_BIAS, seed=seed)
    if lives and life <= _LONGEST_LIFE:
        largest = _largest_waves(life, lives)
        mean, cov = float(largest.mean()), float(largest.std() / largest.mean())
        table.attrs["true_lifetime"] = {"years": life, "lives": lives, "mean": mean, "cov": cov}
    return table


def _largest_waves(years: float, lives: int) -> Floats:
    rng, at_sea, largest = np.random.default_rng(0), math.ceil(years * YEAR / STEP), []
    # Evenly spread lanes keep their sampling error out of the true values.
    count = math.ceil(lives / _LIVES_A_LANE)
    lanes = rng.permutation(special.ndtri((np.arange(count) + 0.5) / count))
    for some in np.array_split(lanes, math.ceil(count / _LANES_AN_OCEAN)):
        ocean = Ocean.of(1976, math.ceil(1.42 * years) + 1, SIGMA0 * np.array(ETA), rng)
        for lane in some:
            steps, track = ocean.voyages(lane, rng)
            level = np.add(*ocean.climate(steps, track))
            starts = rng.integers(len(ocean.seconds), size=_LIVES_A_LANE).tolist()
            for weather in ocean.weather(steps, track, starts):
                heights = np.roll(sea_heights(level, weather), rng.integers(len(steps)))
                heights = np.sort(heights[:at_sea])[-300:]
                waves = STEP / sea_periods(heights, rng)
                odds = waves / rng.exponential(size=(_DRAWS_A_LIFE, len(heights)))
                largest.append((heights * np.sqrt(np.log(odds) / 2)).max(1))
    return np.concatenate(largest[:lives])
