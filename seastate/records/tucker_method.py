"""Tucker's method: a sea state from the four extreme readings (Tucker 1963; Draper 1963)."""

import math
from dataclasses import dataclass

import numpy as np

from seastate.checks import one_of
from seastate.errors import BadValue, NotEstimable
from seastate.records.crossings import Waves
from seastate.records.narrow_band import mean_of_highest

# H1/10, H1/3 and H̄ over σ. Nagoya's are Goda and Nagai's printed values for that harbour.
_HEIGHTS_PER_SIGMA = {
    "theory": tuple(mean_of_highest(one_in) for one_in in (10, 3, 1)),
    "nagoya": (4.44, 3.50, 2.22),
}
_FEWEST_WAVES = 10


@dataclass(frozen=True, slots=True, kw_only=True)
class Tucker:
    """Two estimates of the elevation's standard deviation [m]: from H1, and from H2."""

    sigma1: float
    sigma2: float

    @property
    def sigma(self) -> float:
        return (self.sigma1 + self.sigma2) / 2

    def heights(self, calibration: str = "theory") -> tuple[float, float, float]:
        """H1/10, H1/3 and H̄ [m], by narrow-band ``theory`` or the ``nagoya`` calibration."""
        one_of("calibration", calibration, _HEIGHTS_PER_SIGMA)
        tenth, third, mean = (self.sigma * ratio for ratio in _HEIGHTS_PER_SIGMA[calibration])
        return tenth, third, mean


def tucker(h1: float, h2: float, crossings: int) -> Tucker:
    """Estimate σ from readings taken off a chart.

    Parameters
    ----------
    h1, h2
        Highest crest plus deepest trough, and the same of the second ones [m].
    crossings
        Zero up-crossings in the record; the series are meant for 10 to 1000.
    """
    if not 0 < h2 <= h1 < math.inf:
        raise BadValue(f"need 0 < h2 <= h1, both finite; got h1={h1}, h2={h2}")
    _enough(crossings)
    theta = math.log(crossings)
    scale = 2 * math.sqrt(2 * theta)
    return Tucker(
        sigma1=h1 / (scale * (1 + 0.289 / theta - 0.247 / theta**2)),
        sigma2=h2 / (scale * (1 - 0.211 / theta - 0.103 / theta**2)),
    )


def tucker_of_waves(waves: Waves) -> Tucker:
    """Take Tucker's readings from a record's waves.

    Parameters
    ----------
    waves
        The waves of a record, from `zero_crossing_waves`.
    """
    _enough(len(waves))
    h1, h2 = np.sort(waves.crest)[:-3:-1] - np.sort(waves.trough)[:2]
    return tucker(float(h1), float(h2), len(waves))


def _enough(crossings: int) -> None:
    if crossings < _FEWEST_WAVES:
        raise NotEstimable(f"there are under {_FEWEST_WAVES} waves")
