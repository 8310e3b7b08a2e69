"""How many waves a ship meets in its service life."""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import above, bounded, positive
from seastate.constants import YEAR
from seastate.errors import BadValue


def waves_in_life(tz: ArrayLike, weight: ArrayLike, years: float, at_sea: float = 1.0) -> Floats:
    """The number of waves met in each sea state of a scatter table.

    Times a `freak_probability`, it is the number of freak waves to expect.

    Parameters
    ----------
    tz, weight
        Each sea state's zero-crossing period [s], and how often it occurs, on any scale.
    years, at_sea
        The service life [years], and the share of it spent in that climate [-].

    Notes
    -----
    The ship is a point at rest: its speed and its size both add encounters.
    """
    period, share = np.broadcast_arrays(np.asarray(tz, float), np.asarray(weight, float))
    above("tz", period)
    if not ((share >= 0).all() and 0 < share.sum() < np.inf):
        raise BadValue("weight must be finite, at least 0, and above 0 somewhere")
    bounded("at_sea", at_sea, above=0, at_most=1)
    return np.asarray(positive("years", years) * YEAR * at_sea * share / share.sum() / period)
