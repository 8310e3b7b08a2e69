"""A ship's long-term response in each bootstrap replicate of a climate."""

import numpy as np
from scipy import sparse

from seastate.arrays import Floats
from seastate.constants import YEAR
from seastate.loads.fatigue import SNCurve
from seastate.loads.long_term import LongTerm, faded, rayleigh_levels

HEIGHT_RATIO = 1.01


def state_factors(height: Floats, probability: Floats, other: Floats, shares: Floats) -> Floats:
    """The factors on the states' probabilities that give each row of shares of ``other`` heights.

    Those know no periods, so all the states within `HEIGHT_RATIO` of one height move together.
    """
    steps = np.floor(np.log(np.maximum(height, 0.01)) / np.log(HEIGHT_RATIO))
    group = np.unique(steps, return_inverse=True)[1]
    share = np.bincount(group, probability)
    middle = np.bincount(group, probability * height) / share
    nearest = np.searchsorted((middle[1:] + middle[:-1]) / 2, other)
    to_groups = sparse.eye_array(len(share), format="csr")[nearest]
    return np.asarray((shares @ to_groups / share)[:, group])


class Replicates:
    """The cells' classes under each row of `state_factors`; results have a row for each too."""

    def __init__(self, cells: LongTerm, factors: Floats) -> None:
        self._scale, rate, _ = cells.classes()
        self._decay = 0.5 / np.maximum(self._scale, 1e-6 * self._scale.max()) ** 2
        self._time = cells.reweighted(factors)
        self._cycles = self._time * rate

    def exceedance(self, x: Floats, *, by_cycles: bool) -> Floats:
        """The probability that the peak of one cycle exceeds each level."""
        return self._weights(by_cycles) @ faded(np.outer(self._decay, x**2))

    def levels(
        self, probability: float, seconds: Floats, *, by_cycles: bool, lowest: float
    ) -> Floats:
        """The level at a probability per cycle, then at each return period [s at sea].

        Classes that stay far under ``lowest``, the least of the estimates, cannot move any.
        """
        high = self._decay * lowest**2 < 120
        decay, cycles = self._decay[high], self._cycles[:, high]
        cases = [(self._weights(by_cycles)[:, high], probability)]
        cases += [(cycles, 1 / time) for time in seconds]
        return np.column_stack([rayleigh_levels(decay, w, np.array([p])) for w, p in cases])

    def damage(self, stress_per_unit: float, curve: SNCurve, *, years: float) -> Floats:
        """Miner's sum over so many years at sea."""
        return years * YEAR * self._cycles @ curve.damage_per_cycle(stress_per_unit * self._scale)

    def _weights(self, by_cycles: bool) -> Floats:
        return self._cycles / self._cycles.sum(axis=1, keepdims=True) if by_cycles else self._time
