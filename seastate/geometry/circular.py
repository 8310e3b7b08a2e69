"""Statistics of directions, in degrees clockwise from north or from the bow."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.geodesy import shorter_turn

# Below this resultant the directions cancel, and what is left of their mean is rounding.
_NO_RESULTANT = 1e-9


@dataclass(frozen=True, slots=True)
class CircularMean:
    """Where directions point on the whole (Mardia and Jupp 2000, chapter 2).

    Attributes
    ----------
    direction : float
        Of the mean unit vector [degrees]; NaN where the directions cancel.
    resultant : float
        That vector's length: 1 if all agree, 0 if they cancel.
    """

    direction: float
    resultant: float

    @classmethod
    def of_vector(cls, cosine: float, sine: float) -> "CircularMean":
        """From the means of the cosines and the sines."""
        resultant = min(float(np.hypot(cosine, sine)), 1.0)
        direction = round(float(np.degrees(np.arctan2(sine, cosine))), 10) % 360
        return cls(direction if resultant > _NO_RESULTANT else np.nan, resultant)

    @property
    def std(self) -> float:
        """The circular standard deviation ``√(−2 ln R)`` [degrees]."""
        with np.errstate(divide="ignore"):
            return float(np.degrees(np.sqrt(np.abs(2 * np.log(self.resultant)))))

    def margin(self, across: float) -> float:
        """Half the width of the direction's interval [degrees]; NaN if every direction fits.

        It is the arc that the margin ``across`` the mean vector subtends (Fisher 1993, 4.4.4).
        """
        sine = across / self.resultant if across < self.resultant else np.nan
        return math.degrees(math.asin(sine))


def circular_mean(directions: ArrayLike, weights: ArrayLike = 1.0) -> CircularMean:
    """The weighted mean of directions [degrees], NaN skipped.

    Parameters
    ----------
    directions
        Directions [degrees].
    weights
        Their weights, on any scale.

    Examples
    --------
    >>> circular_mean([350, 30]).direction
    10.0
    """
    angles, shares = np.broadcast_arrays(np.radians(directions), np.asarray(weights, float))
    known = ~np.isnan(angles) & (shares > 0)
    if not known.any():
        return CircularMean(np.nan, np.nan)
    mean = np.average(np.exp(1j * angles[known]), weights=shares[known])
    return CircularMean.of_vector(mean.real, mean.imag)


def relative_direction(comes_from: ArrayLike, course: ArrayLike) -> Floats:
    """Where waves or wind come from as seen on board: 0 ahead, 90 starboard, 180 astern.

    Parameters
    ----------
    comes_from, course
        Where the waves or wind come from, and where the ship heads [degrees true].
    """
    return np.asarray((np.asarray(comes_from, float) - np.asarray(course, float)) % 360)


def angle_between(first: ArrayLike, second: ArrayLike) -> Floats:
    """The turn from ``second`` to ``first``, from −180 to 180 degrees, clockwise positive.

    Parameters
    ----------
    first, second
        Directions [degrees].
    """
    return shorter_turn(relative_direction(first, second))


def sector_shares(sectors: int) -> Floats:
    """How much of each whole degree (a row) lies in each equal sector, the first centred on 0.

    A degree on the border of two sectors is shared, so that no side of a rose is favoured.

    Parameters
    ----------
    sectors
        The number of sectors.
    """
    apart = np.abs(angle_between(np.arange(360)[:, None], np.arange(sectors) * 360 / sectors))
    return np.asarray(np.clip(180 / sectors - apart + 0.5, 0, 1))


def off_bow_shares(edges: ArrayLike) -> Floats:
    """How much of each whole degree (a column) lies in each band off the bow, on either side.

    ``edges`` part the bands [degrees]. A degree on one is shared, as in `sector_shares`.
    """
    within = np.subtract.outer(edges, np.abs(angle_between(np.arange(360), 0))) + 0.5
    return np.diff(within.clip(0, 1), axis=0, prepend=0, append=1)
