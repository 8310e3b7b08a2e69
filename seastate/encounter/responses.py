"""A ship's response in the very seas that it met, one after another."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy import ndimage

from seastate.arrays import Floats, Integers
from seastate.loads.long_term import faded
from seastate.loads.sea_model import SeaModel
from seastate.loads.short_term import short_term
from seastate.loads.transfer import Ship
from seastate.longterm.lifetime import SEA_STATE_DURATION

_PERIODS = np.geomspace(1.5, 30, 76)
_HEADINGS = np.arange(0, 361, 7.5)
_SPEEDS = 7
# Classes of the response's standard deviation, as shares of the largest: 1% wide.
_CLASSES, _WIDTH = 700, np.log(1.01)
_LEVELS = np.geomspace(1e-4, 9, 1200)


@dataclass(frozen=True, eq=False)
class ResponseTable:
    """`short_term` at a height of 1 m, by speed, peak period and heading."""

    fastest: float
    scale: Floats
    rate: Floats

    @classmethod
    def of(cls, ship: Ship, sea: SeaModel, fastest: float) -> Self:
        """Tabulate the short-term response.

        Parameters
        ----------
        ship : Ship
            Its transfer function.
        sea : SeaModel
            The spectrum and spreading.
        fastest : float
            The highest speed of the table [m/s].

        Returns
        -------
        ResponseTable
            From rest to that speed, for peak periods of 1.5 to 30 s.
        """
        speeds = np.linspace(0, fastest, _SPEEDS)
        found = [short_term(ship, _PERIODS, _HEADINGS, speed=each, sea=sea) for each in speeds]
        return cls(fastest, np.array([f.scale for f in found]), np.array([f.rate for f in found]))

    def at(self, tp: Floats, heading: Floats, speed: Floats) -> tuple[Floats, Floats]:
        """Interpolate the table.

        Parameters
        ----------
        tp, heading, speed : array
            The peak period [s], the heading [degrees, 180 in head sea] and the speed [m/s].

        Returns
        -------
        scale, rate : array
            The standard deviation per metre of significant height, and the rate of cycles [1/s].
        """
        place = [
            speed / max(self.fastest, 1e-9) * (_SPEEDS - 1),
            np.log(tp / _PERIODS[0]) / np.log(_PERIODS[1] / _PERIODS[0]),
            heading % 360 / _HEADINGS[1],
        ]
        scale, rate = (
            ndimage.map_coordinates(table, place, order=1, mode="nearest")
            for table in (self.scale, self.rate)
        )
        return scale, rate


def largest_in_seas_met(ship: Integers, scale: Floats, cycles: Floats, ships: int) -> Floats:
    """Each ship's largest response: rows of its mean and of its 5% and 95% points.

    Each sea has a standard deviation ``scale`` and so many ``cycles`` of Rayleigh peaks, so
    P(largest ≤ x) = exp(−Σ cycles · exp(−x² / 2 scale²)).

    Parameters
    ----------
    ship : array of int
        Of each sea state, numbered from 0.
    scale, cycles : array
        The standard deviation [the response's unit] and the number of cycles [-] of each.
    ships : int
        How many there are.

    Returns
    -------
    array
        Three rows [the response's unit], with a column for each ship.

    Examples
    --------
    >>> largest_in_seas_met(np.array([0]), np.array([1.0]), np.array([1000.0]), 1)[0].round(2)
    array([3.86])
    """
    top = max(scale.max(initial=0), 1e-300)
    place = np.minimum(-np.log(np.maximum(scale / top, 1e-300)) / _WIDTH, _CLASSES - 1)
    cell = ship * _CLASSES + np.round(place).astype(np.int64)
    counts = np.bincount(cell, cycles, ships * _CLASSES).reshape(ships, _CLASSES)
    beyond = faded(np.square(np.outer(np.exp(_WIDTH * np.arange(_CLASSES)), _LEVELS)) / 2)
    return top * _mean_and_range(np.exp(-counts @ beyond))


def largest_in_climate(scale: Floats, rate: Floats, probability: Floats, seconds: Floats) -> Floats:
    """The largest response in a climate of independent sea states of three hours.

    Parameters
    ----------
    scale, rate, probability : array
        Standard deviations, rates of cycles [1/s] and shares, from `LongTerm.classes`.
    seconds : array
        Times at sea [s].

    Returns
    -------
    array
        Rows of the mean and the 5% and 95% points [unit of ``scale``], with a column for each time.
    """
    top = scale.max()
    beyond = faded(np.square(np.outer(top / np.maximum(scale, 1e-9 * top), _LEVELS)) / 2)
    exceeds = probability @ -np.expm1(-SEA_STATE_DURATION * rate[:, None] * beyond)
    per_state = np.log1p(-np.minimum(exceeds, 1 - 1e-16))
    return np.asarray(
        top * _mean_and_range(np.exp(np.outer(seconds / SEA_STATE_DURATION, per_state)))
    )


def _mean_and_range(below: Floats) -> Floats:
    """From the probabilities of staying below each of `_LEVELS`, a row for each case."""
    points = [_LEVELS[np.argmax(below >= share, axis=1)] for share in (0.05, 0.95)]
    return np.array([np.trapezoid(1 - below, _LEVELS), *points])
