"""Storm avoidance: the seas met, against those on the same tracks at other times."""

from dataclasses import dataclass

import numpy as np
from scipy import optimize, special

from seastate.arrays import Booleans, Floats, Integers
from seastate.errors import NotEstimable
from seastate.resampling import FEWEST_TO_DRAW, student_margin

# Below so many separate spells of high seas at other times, a factor says nothing.
FEWEST_SPELLS = 3
_CLASS_QUANTILES = (0.5, 0.75, 0.9, 0.95, 0.98, 0.995)


@dataclass(frozen=True, eq=False)
class Sailings:
    """Wave heights [m] at the same positions.

    Attributes
    ----------
    met : array
        When the ships were there.
    otherwise : array
        A row for each other time. Every position has at least two that are not NaN.
    block : array
        Numbers, from 0, the stretches of time that are long enough to be nearly independent.
    """

    met: Floats
    otherwise: Floats
    block: Integers


@dataclass(frozen=True, eq=False)
class Factors:
    """By group: the positions in a class of seas, as ``met`` and as ``expected``.

    Their ratio is the ``factor``. It and its 95% limits are NaN with under three expected spells.
    """

    met: Floats
    expected: Floats
    factor: Floats
    low: Floats
    high: Floats


def exposure_factors(
    sailings: Sailings, lowest: float, highest: float = np.inf, group: Integers | None = None
) -> Factors:
    """How often ships were in seas from ``lowest`` to ``highest`` [m], over how often otherwise.

    Parameters
    ----------
    sailings : Sailings
        The heights met, and those at other times [m].
    lowest, highest : float
        The limits of the class of significant wave height [m].
    group : array, optional
        Numbers the ships from 0. Without it there is one factor, for all.

    Returns
    -------
    Factors
        By group: the counts of positions, and their ratio [-] with its 95% limits.

    Notes
    -----
    High seas come in spells, so a count's variance is a multiple of its mean. That multiple is
    measured by setting each other time against the rest, block by block, and so holds where
    nothing is avoided. The limits are Garwood's for a Poisson count of such spells.
    """
    blocks = int(sailings.block.max(initial=0)) + 1
    groups = 1 if group is None else int(group.max()) + 1
    cell = sailings.block if group is None else group * blocks + sailings.block

    def by_block(weights: Floats | Booleans) -> Floats:
        return np.bincount(cell, weights, groups * blocks).reshape(groups, blocks).astype(float)

    inside = (sailings.otherwise >= lowest) & (sailings.otherwise < highest)
    known = ~np.isnan(sailings.otherwise)
    hits, times = inside.sum(0), known.sum(0)
    met = by_block((sailings.met >= lowest) & (sailings.met < highest)).sum(1)
    expected = by_block(hits / times).sum(1)
    squares = sum(
        np.square(by_block(there * (hit - (hits - hit) / (times - 1)))).sum()
        for hit, there in zip(inside, known, strict=True)
    )
    if (used := np.count_nonzero(np.bincount(sailings.block))) < FEWEST_TO_DRAW:
        raise NotEstimable(f"it takes {FEWEST_TO_DRAW} separate stretches of weather, not {used}")
    widening = (student_margin(1, used - 1) / special.ndtri(0.975)) ** 2
    spell = max(squares / max(hits.sum(), 1), 1.0)
    enough = np.where(expected >= FEWEST_SPELLS * spell, expected, np.nan)
    count, size = met / (spell * widening), spell * widening / enough
    low = np.nan_to_num(special.gammaincinv(count, 0.025)) * size
    return Factors(met, expected, met / enough, low, special.gammaincinv(count + 1, 0.975) * size)


@dataclass(frozen=True, eq=False)
class AvoidanceCurve:
    """By class of seas, from the lower half upwards: its mean ``height`` [m] and what is avoided.

    ``measured`` is the share avoided, with its 95% limits, and is negative for seas that ships
    meet more often. ``avoided`` is the nearest curve that rises from 0 and stays within 1.
    """

    height: Floats
    measured: Floats
    low: Floats
    high: Floats
    avoided: Floats


def avoidance_curve(sailings: Sailings) -> AvoidanceCurve:
    """The share of seas avoided by height, as `seastate.loads.Operation` takes it.

    There the time saved goes to all other seas in proportion, so each class's factor is divided
    by that of the lower half of the seas, which no ship avoids.

    Parameters
    ----------
    sailings : Sailings
        The heights met, and those at other times [m].

    Returns
    -------
    AvoidanceCurve
        The share avoided [-], by significant wave height [m].
    """
    heights = sailings.otherwise[~np.isnan(sailings.otherwise)]
    edges = [0.0, *np.unique(np.quantile(heights, _CLASS_QUANTILES)).tolist()]
    rows, highest = [], np.inf
    # From the top, so that a class with too few spells joins the next.
    for lowest in reversed(edges):
        found = exposure_factors(sailings, lowest, highest)
        if np.isfinite(found.factor[0]):
            mean = heights[(heights >= lowest) & (heights < highest)].mean(dtype=float)
            rows.append((mean, *found.factor, *found.high, *found.low, *found.expected))
            highest = lowest
    if len(rows) < 2 or highest > 0 or not rows[-1][1]:
        raise NotEstimable("the tracks cross too few spells of high and of low seas")
    height, *factors, weight = np.array(rows[::-1]).T
    measured, low, high = 1 - np.array(factors) / factors[0][0]
    rising = optimize.isotonic_regression(measured[1:], weights=weight[1:]).x
    return AvoidanceCurve(height, measured, low, high, np.r_[0, rising.clip(0, 1)])
