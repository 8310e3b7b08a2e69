"""Response moments in a sea state of unit height.

The integrals run over Gauss points between all the knots of the ship and of the sea, so no peak
of either can fall between two points, and there is no wave grid to choose.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate import waves
from seastate.arrays import Floats
from seastate.checks import above, at_least
from seastate.constants import GRAVITY
from seastate.loads.sea_model import SeaModel
from seastate.loads.transfer import Ship

# Knots that resolve a spectrum's peak lie 4% apart, and those of a spreading 5°.
_SEA_FREQUENCIES = np.geomspace(0.02, 200, 236)
_SEA_DIRECTIONS = np.arange(0.0, 361, 5)
_MOST_PERIODS = 160
_EXPONENT_STEPS = 48


@dataclass(frozen=True, slots=True, kw_only=True)
class ShortTerm:
    """The response at a significant height of 1 m: a row per period, a column per heading.

    Attributes
    ----------
    scale : array
        Standard deviation √m0, in the response's unit. It is proportional to the height.
    rate : array
        Cycles met per second, √(m2/m0)/2π.
    """

    scale: Floats
    rate: Floats


def short_term(
    ship: Ship,
    tp: ArrayLike,
    heading: ArrayLike,
    *,
    speed: float = 0.0,
    sea: SeaModel | None = None,
) -> ShortTerm:
    """The short-term response of a ship in deep-water sea states of 1 m significant height.

    Parameters
    ----------
    ship
        A `TransferFunction` or `MainDimensions`.
    tp
        Peak periods [s].
    heading
        Mean wave headings [degrees], with head sea at 180.
    speed
        The ship's speed V [m/s].
    sea
        The spectrum and directional spreading; Pierson-Moskowitz with cos² by default.

    Returns
    -------
    ShortTerm
        The standard deviation √m₀, in the response's unit, and the zero-crossing rate √(m₂/m₀) / 2π
        [1/s], with a row per period and a column per heading.

    Notes
    -----
    For the transfer function Φ, the spectrum S and the spreading function D,

        mₙ = ∬ |ωₑ|ⁿ |Φ(ω, β)|² S(ω) D(β − heading) dω dβ,   ωₑ = ω − ω² V cos β / g

    References
    ----------
    - St. Denis and Pierson 1953, On the motions of ships in confused seas, Transactions SNAME.
    - Rice 1944, Mathematical analysis of random noise, Bell System Technical Journal 23(3),
      282-332.

    Examples
    --------
    A response that follows the surface has the standard deviation Hs / 4, and the period Tz = Tp /
    1.408.

    >>> from seastate.loads import TransferFunction, short_term
    >>> surface = TransferFunction.from_arrays([0.05, 100], None, [1, 1])
    >>> response = short_term(surface, tp=14.08, heading=180)
    >>> round(response.scale.item(), 3), round(1 / response.rate.item(), 2)
    (0.25, 10.0)
    """
    sea, tp = sea or SeaModel(), above("tp", tp).ravel()
    heading, speed = np.asarray(heading, dtype=float).ravel(), float(at_least("speed", speed))
    periods, row = np.unique(tp, return_inverse=True)
    if len(periods) <= _MOST_PERIODS:
        m0, m2 = _moments(ship, periods, heading, speed, sea)[:, row]
    else:
        from scipy.interpolate import PchipInterpolator

        periods = np.geomspace(periods[0], periods[-1], _MOST_PERIODS)
        logs = np.log(np.maximum(_moments(ship, periods, heading, speed, sea), 1e-280))
        m0, m2 = np.exp(PchipInterpolator(np.log(periods), logs, axis=1)(np.log(tp)))
    # A ship that does not respond still meets the waves.
    responds = m0 > 1e-250
    rate = np.sqrt(m2 / np.where(responds, m0, 1)) / (2 * np.pi)
    return ShortTerm(
        scale=np.sqrt(m0 * responds),
        rate=np.where(responds, rate, sea.peak_over("tz") / tp[:, None]),
    )


def _moments(ship: Ship, tp: Floats, heading: Floats, speed: float, sea: SeaModel) -> Floats:
    knots = ship.frequency_knots()
    within = (knots[0] < _SEA_FREQUENCIES) & (knots[-1] > _SEA_FREQUENCIES)
    omega, width = _gauss_points(np.union1d(knots, _SEA_FREQUENCIES[within]))
    energy = sea.density(omega, tp) * width

    law, parameter = sea.spreading_law
    if law == "mitsuyasu":
        exponents = parameter * np.linspace(0, 1, _EXPONENT_STEPS + 1) ** 3
    else:
        exponents = np.array([parameter])
    direction, spread = _spread(ship, heading, law, exponents)
    squared = ship.amplitude_at(omega, direction, speed) ** 2
    met = omega[:, None] - np.outer(omega**2 * speed / GRAVITY, np.cos(np.radians(direction)))
    # Axes: order of the moment, exponent of the spreading, frequency, heading.
    response = np.stack([squared, squared * met**2])[:, None] @ spread
    if len(exponents) == 1:
        return np.asarray(energy @ response[:, 0])

    s = waves.mitsuyasu_exponent(omega, 2 * np.pi / tp[:, None], parameter)
    place = np.interp(s, exponents, np.arange(len(exponents)))
    total = np.zeros((2, len(tp), len(heading)))
    for step in range(len(exponents)):
        total += (energy * np.maximum(1 - np.abs(place - step), 0)) @ response[:, step]
    return total


def _spread(ship: Ship, heading: Floats, law: str, exponents: Floats) -> tuple[Floats, Floats]:
    """Wave directions, and their weights by exponent, direction and mean heading."""
    if law == "none":
        return heading, np.eye(len(heading))[None]
    ends = np.concatenate([ship.heading_knots(), heading - 90, heading + 90]) % 360
    direction, width = _gauss_points(np.union1d(ends.round(6), _SEA_DIRECTIONS))
    shape = waves.cosine_power if law == "cos" else waves.cosine_2s
    weight = shape(np.radians(direction[:, None] - heading), exponents[:, None, None])
    weight = weight * width[:, None]
    needed = weight.any(axis=(0, 2))
    return direction[needed], (weight / weight.sum(axis=1, keepdims=True))[:, needed]


def _gauss_points(knots: Floats) -> tuple[Floats, Floats]:
    """Two points in each interval, which integrate a cubic exactly, and their weights."""
    half = np.diff(knots) / 2
    points = (knots[:-1] + half)[:, None] + np.outer(half, [-1, 1]) / np.sqrt(3)
    return points.ravel(), np.repeat(half, 2)
