"""A ship's response in every sea state and heading, and its long-term distribution."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from seastate.arrays import Booleans, Floats, Integers
from seastate.checks import above, require
from seastate.constants import YEAR
from seastate.errors import BadValue, NotEstimable
from seastate.loads.operation import Headings, Operation
from seastate.loads.sea_model import SeaModel
from seastate.loads.short_term import short_term
from seastate.loads.transfer import Ship, TransferFunction

Conditions = Sequence[tuple[Ship, float]]
_MOST_SPEEDS, _CLOSE_SPEEDS = 9, 0.25  # m/s


@dataclass(frozen=True, slots=True, kw_only=True)
class WeibullFit:
    """Q(x) = exp(−(x/scale)^shape), and its largest relative error in x over the fitted range."""

    shape: float
    scale: float
    worst_error: float


@dataclass(frozen=True, kw_only=True, eq=False)
class LongTerm:
    """Cells with a row per sea state and a column per loading condition and heading.

    Attributes
    ----------
    height, tp, time_share : arrays by row
        Significant height [m], peak period [s], and share of the time at sea after avoidance.
    heading, condition : arrays by column
        Degrees, and the index of the loading condition.
    scale, rate, share : arrays by cell
        The response's standard deviation, its cycles per second, and the share of the row's time.
    """

    height: Floats
    tp: Floats
    time_share: Floats
    heading: Floats
    condition: Integers
    scale: Floats
    rate: Floats
    share: Floats

    @property
    def probability(self) -> Floats:
        """Each cell's share of the time at sea."""
        return self.time_share[:, None] * self.share

    @property
    def mean_rate(self) -> float:
        """Cycles per second at sea."""
        return float((self.probability * self.rate).sum())

    def weights(self, by_cycles: bool) -> Floats:
        """Each cell's share of the cycles, or, in the common simplification, of the time."""
        return self.probability * self.rate / self.mean_rate if by_cycles else self.probability

    def exceedance(self, x: ArrayLike, *, by_cycles: bool = False) -> Floats:
        """The probability Q(x) that the peak of one cycle exceeds each level.

        Parameters
        ----------
        x
            Levels, in the response's unit.
        by_cycles
            Weight each cell by its number of cycles rather than by its time.
        """
        decay, weight = self._decays(by_cycles)
        x = np.asarray(x, dtype=float)
        return np.reshape([weight @ faded(decay * value**2) for value in x.flat], x.shape)

    def level(self, probability: ArrayLike, *, by_cycles: bool = False) -> Floats:
        """The level, in the response's unit, that is exceeded with each probability per cycle.

        Parameters
        ----------
        probability
            Probabilities of exceedance [-], such as 10⁻⁸.
        by_cycles
            Weight each cell by its number of cycles rather than by its time.
        """
        wanted = above("probability", probability)
        require("a probability per cycle", wanted, wanted < 1, "below 1")
        decay, weight = self._decays(by_cycles)
        return rayleigh_levels(decay, weight[None], wanted.ravel()).reshape(wanted.shape)

    def return_level(self, years: ArrayLike) -> Floats:
        """The level, in the response's unit, that is exceeded on average once in a return period.

        Parameters
        ----------
        years
            Return periods [years at sea]. Real cycles are counted, so Q = 1 / (period × mean rate).
        """
        return self.level(1 / (above("years", years) * YEAR * self.mean_rate), by_cycles=True)

    def contributions(self, x: float, *, by_cycles: bool = False) -> Floats:
        """Each cell's share of the exceedances of x."""
        parts = self.weights(by_cycles) * faded(x**2 / 2 / np.maximum(self.scale**2, 1e-200))
        return np.asarray(parts / parts.sum())

    def weibull(self, *, by_cycles: bool = False) -> WeibullFit:
        """The least-squares line on Weibull paper through the decades from 10⁻² to 10⁻⁸."""
        probability = 10.0 ** -np.arange(2, 9)
        levels, variate = self.level(probability, by_cycles=by_cycles), -np.log(probability)
        if levels[0] == 0:
            raise NotEstimable("the ship responds for under 1% of the time")
        slope, intercept = np.polyfit(np.log(variate), np.log(levels), 1)
        error = np.abs(np.exp(intercept) * variate**slope / levels - 1).max()
        return WeibullFit(
            shape=float(1 / slope), scale=float(np.exp(intercept)), worst_error=float(error)
        )

    def classes(self) -> tuple[Floats, Floats, Floats]:
        """Scale, rate and probability with like cells merged, as the lifetime functions take them.

        Classes are 1% wide in scale and 20% in rate, which moves a level by under 0.05%.
        """
        used, index = self._class_index
        scale, rate, probability = self.scale[used], self.rate[used], self.probability[used]
        time, cycles, scales = (
            np.bincount(index, probability * part).astype(float) for part in (1, rate, rate * scale)
        )
        return scales / cycles, cycles / time, time

    def reweighted(self, factors: Floats) -> Floats:
        """The probabilities of `classes` in other climates: each row scales the sea states."""
        used, index = self._class_index
        by_state = sparse.csr_array((self.probability[used], (np.nonzero(used)[0], index)))
        shares = factors[:, : by_state.shape[0]] @ by_state
        return np.asarray(shares / shares.sum(axis=1, keepdims=True))

    @cached_property
    def _class_index(self) -> tuple[Booleans, Integers]:
        used = self.probability > 0
        scale = self.scale[used]
        row = np.floor(np.log(np.maximum(scale / scale.max(), 1e-3)) / np.log(1.01))
        column = np.floor(np.log(self.rate[used]) / np.log(1.2))
        return used, np.unique(row * 1e4 + column, return_inverse=True)[1]

    def _decays(self, by_cycles: bool) -> tuple[Floats, Floats]:
        weight = self.weights(by_cycles)
        used = (weight > 0) & (self.scale > 1e-9 * self.scale.max())
        return 0.5 / self.scale[used] ** 2, weight[used]


def long_term(
    conditions: Ship | Conditions,
    height: Floats,
    tp: Floats,
    probability: Floats,
    *,
    operation: Operation | None = None,
    sea: SeaModel | None = None,
) -> LongTerm:
    """The long-term distribution of a ship's response over sea states and headings.

    Parameters
    ----------
    conditions
        A ship, or a (ship, share of time) pair for each loading condition.
    height
        Each sea state's significant height [m].
    tp
        Its peak period [s].
    probability
        Its share of the time, on any scale.
    operation
        Speed, headings and heavy-weather avoidance. By default there are 12 equally likely
        headings, the ship's lowest speed and no avoidance.
    sea
        The spectrum and directional spreading; Pierson-Moskowitz with cos² by default.

    Returns
    -------
    LongTerm
        The response in every cell, which gives exceedance probabilities and design levels.

    Notes
    -----
    Peaks are Rayleigh in each cell, with m₀ from `short_term` times Hs². A peak exceeds x with

        Q(x) = Σ p w exp(−x² / (2 m₀))

    where p is the cell's share of the time. The weight w is 1, or with ``by_cycles`` the cell's
    rate of cycles over the mean rate.

    References
    ----------
    - St. Denis and Pierson 1953, On the motions of ships in confused seas, Transactions SNAME.
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.
    - IACS Recommendation 34, Standard wave data, IACS.

    Examples
    --------
    In one sea state of Hs = 4 m the surface has m₀ = 1 m², so its 10⁻⁸ level is √(2 ln 10⁸) = 6.07
    m.

    >>> import numpy as np
    >>> from seastate.loads import TransferFunction, long_term
    >>> surface = TransferFunction.from_arrays([0.05, 100], None, [1, 1])
    >>> cells = long_term(surface, np.array([4.0]), np.array([10.0]), np.ones(1))
    >>> round(float(cells.level(1e-8)), 2)
    6.07
    """
    pairs = loading_conditions(conditions)
    operation, sea = operation or Operation(), sea or SeaModel()
    headings = operation.headings or Headings.equal()
    met = probability * operation.share_met(height)
    if not met[height > 0].any():
        raise BadValue(f"the ship avoids every sea; the lowest is {height.min():.3g} m high")
    responses = [_respond(ship, height, tp, headings, operation, sea) for ship, _ in pairs]
    scale, rate = np.concatenate(responses, axis=-1)
    result = LongTerm(
        height=height,
        tp=tp,
        time_share=met / met.sum(),
        heading=np.tile(headings.angles, len(pairs)),
        condition=np.repeat(np.arange(len(pairs)), len(headings.angles)),
        scale=scale * height[:, None],
        rate=rate,
        share=np.hstack([share * headings.at(height) for _, share in pairs]),
    )
    if not (result.scale * result.probability).any():
        raise NotEstimable(
            "the ship does not respond to any of these seas. "
            "Check the headings and the transfer function's frequency unit"
        )
    return result


def loading_conditions(conditions: Ship | Conditions) -> list[tuple[Ship, float]]:
    """(ship, share) pairs whose shares add up to 1."""
    pairs = list(conditions) if isinstance(conditions, Sequence) else [(conditions, 1.0)]
    shares = above("a loading condition's share", [share for _, share in pairs])
    units = sorted({ship.unit for ship, _ in pairs})
    if len(units) != 1:
        raise BadValue(f"the loading conditions must give one kind of response, got {units}")
    return [(ship, float(share / shares.sum())) for ship, share in pairs]


def own_speed(ship: Ship) -> float:
    """The speed [m/s] taken when the operating profile gives none."""
    return float(ship.speed[0]) if isinstance(ship, TransferFunction) else 0.0


def rayleigh_levels(decay: Floats, weights: Floats, probability: Floats) -> Floats:
    """Solve Σ weights · exp(−decay x²) = probability; rows of weights broadcast with it.

    The sum's logarithm is convex in x², so Newton's method climbs to the root from below.
    """
    # No single term can exceed the sum, which gives a start near the root.
    alone = np.log(np.maximum(weights, 1e-300) / probability[:, None]) / decay
    square = np.maximum(alone.max(axis=1), 0)
    for _ in range(60):
        terms = weights * faded(np.outer(square, decay))
        total = terms.sum(axis=1)
        step = np.log(total / probability) * total / (terms @ decay)
        square = np.maximum(square + step, 0)
        if (step <= 1e-7 * square).all():
            break
    return np.asarray(np.sqrt(square))


def faded(exponent: Floats) -> Floats:
    """exp(−exponent), kept out of the slow range near underflow."""
    return np.exp(-np.minimum(exponent, 300))


def _respond(
    ship: Ship, height: Floats, tp: Floats, headings: Headings, operation: Operation, sea: SeaModel
) -> Floats:
    """Scale at unit height, and rate, linear between a few speeds."""
    speed = operation.speed_in(height, own_speed(ship))
    nodes = np.unique(speed)
    if len(nodes) > _MOST_SPEEDS:
        count = min(int(np.ptp(nodes) / _CLOSE_SPEEDS) + 2, _MOST_SPEEDS)
        nodes = np.linspace(nodes[0], nodes[-1], count)
    place = np.interp(speed, nodes, np.arange(len(nodes)))
    total = np.zeros((2, len(height), len(headings.angles)))
    for index, node in enumerate(nodes):
        weight = 1 - np.abs(place - index)
        if (rows := weight > 0).any():
            response = short_term(ship, tp[rows], headings.angles, speed=node, sea=sea)
            total[:, rows] += weight[rows, None] * np.stack([response.scale, response.rate])
    return total
