"""Find freak waves by the three conditions of Klinting and Sand (1987), and count them."""

from dataclasses import dataclass

import numpy as np
from scipy.special import gammaincinv, pdtr, pdtrc

from seastate.arrays import Booleans
from seastate.checks import at_least, positive
from seastate.records.crossings import Waves

CREST_SHARE = 0.65


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class FreakConditions:
    """Which waves meet each condition.

    Attributes
    ----------
    high
        I: at least the threshold times H1/3.
    isolated
        II: at least twice as high as both neighbours. False if a neighbour is unknown.
    crested
        III: the crest is at least 65% of the height.
    """

    high: Booleans
    isolated: Booleans
    crested: Booleans

    @property
    def all_three(self) -> Booleans:
        return self.high & self.isolated & self.crested


def freak_conditions(waves: Waves, h13: float, *, threshold: float = 2.0) -> FreakConditions:
    """Test every wave of a record against the three conditions for a freak wave.

    Parameters
    ----------
    waves
        The waves of a record, from `zero_crossing_waves`.
    h13
        The record's significant height [m].
    threshold
        The least height of a freak wave over H1/3 [-].
    """
    height = waves.height
    return FreakConditions(
        high=height >= positive("threshold", threshold) * positive("h13", h13),
        isolated=height >= 2 * np.maximum(waves.previous_height, waves.next_height),
        crested=waves.crest >= CREST_SHARE * height,
    )


@dataclass(frozen=True, slots=True, kw_only=True)
class CountComparison:
    """A count of rare waves against a theory's.

    Attributes
    ----------
    low, high
        Exact 95% Poisson limits of the mean count that the observed one implies.
    p_value
        Two-sided: twice the chance, under the theory, of a count as far out on that side.
    """

    observed: int
    expected: float
    low: float
    high: float
    p_value: float


def compare_count(observed: int, expected: float) -> CountComparison:
    """Compare an observed number of freak waves with the number expected.

    Parameters
    ----------
    observed, expected
        The number of waves counted, and the mean number under the theory.
    """
    at_least("counts", [observed, expected])
    as_many = pdtrc(observed - 1, expected) if observed else 1.0
    return CountComparison(
        observed=observed,
        expected=expected,
        low=float(gammaincinv(observed, 0.025)) if observed else 0.0,
        high=float(gammaincinv(observed + 1, 0.975)),
        p_value=float(min(2 * min(pdtr(observed, expected), as_many), 1)),
    )
