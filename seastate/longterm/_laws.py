"""The four distributions, each on a vector of parameters that is safe to optimise."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import special

from seastate.arrays import Floats


@dataclass(frozen=True, slots=True)
class Law:
    """``natural`` takes the vector and the highest possible location, and gives the parameters."""

    names: tuple[str, ...]
    natural: Callable[[Floats, float], tuple[Floats, ...]]
    log_sf: Callable[..., Floats]
    start: Callable[[float, float], list[float]]  # from the mean and std of the logarithm
    lower: tuple[float, ...]
    upper: tuple[float, ...]


def _weibull(x: Floats, shape: Floats, scale: Floats, location: Floats | float = 0.0) -> Floats:
    return np.asarray(-((np.maximum(x - location, 0) / scale) ** shape))


def _lognormal(x: Floats, mu: Floats, sigma: Floats) -> Floats:
    return np.asarray(special.log_ndtr((mu - np.log(x)) / sigma))


def _exponentiated_weibull(x: Floats, shape: Floats, scale: Floats, exponent: Floats) -> Floats:
    hazard = (x / scale) ** shape
    log_cdf = exponent * _log_complement(-hazard)
    return np.where(hazard > 30, np.log(exponent) - hazard, _log_complement(log_cdf))


def _log_complement(log_p: Floats) -> Floats:
    """ln(1 - p), accurate at both ends."""
    return np.where(log_p > -0.7, np.log(-np.expm1(log_p)), np.log1p(-np.exp(log_p)))


def _weibull_start(mean: float, deviation: float) -> list[float]:
    return [np.log(1.28 / deviation), mean + 0.45 * deviation]


LAWS = {
    "lognormal": Law(
        ("mu", "sigma"),
        lambda v, _: (v[0], np.exp(v[1])),
        _lognormal,
        lambda mean, deviation: [mean, np.log(deviation)],
        (-20, -7),
        (20, 3),
    ),
    "weibull": Law(
        ("shape", "scale"),
        lambda v, _: tuple(np.exp(v)),
        _weibull,
        _weibull_start,
        (-3, -20),
        (6, 20),
    ),
    "weibull3": Law(
        ("shape", "scale", "location"),
        lambda v, highest: (np.exp(v[0]), np.exp(v[1]), highest - np.exp(v[2])),
        _weibull,
        lambda mean, deviation: [*_weibull_start(mean, deviation), mean - 2],
        (-3, -20, -12),
        (4, 20, 4),
    ),
    "exponentiated_weibull": Law(
        ("shape", "scale", "exponent"),
        lambda v, _: tuple(np.exp(v)),
        _exponentiated_weibull,
        lambda mean, deviation: [*_weibull_start(mean, deviation), 0.0],
        (-3, -20, -4),
        (4, 20, np.log(1000)),
    ),
}
