"""Random variables in the forms that reliability libraries take."""

import math
from dataclasses import dataclass
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtri

from seastate.arrays import Floats
from seastate.checks import above, one_of

LAWS = ("gumbel", "lognormal", "normal")
INSTALL_HINT = 'In the checkout of seastate, run: pip install ".[reliability]"'


@dataclass(frozen=True, slots=True)
class Variable:
    """A random variable for structural reliability, given by its mean and standard deviation.

    Attributes
    ----------
    name : str
        Its name in a reliability library.
    law : str
        The distribution: ``gumbel`` (largest value), ``lognormal`` or ``normal``.
    mean, std : float
        The mean and standard deviation, in the variable's unit.

    Notes
    -----
    The parameters follow by the method of moments:

        gumbel      scale = std √6 / π,   location = mean − 0.5772 scale
        lognormal   sigma² = ln(1 + COV²),   mu = ln mean − sigma² / 2

    References
    ----------
    - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.

    Examples
    --------
    The 99% point of a Gumbel variable lies 3.137 standard deviations above its mean.

    >>> from seastate.loads import Variable
    >>> round(float(Variable("M_w", "gumbel", 100, 10).ppf(0.99)), 2)
    131.37
    """

    name: str
    law: str
    mean: float
    std: float

    def __post_init__(self) -> None:
        one_of("the distribution (law)", self.law, LAWS)
        above(f"the mean and standard deviation of {self.name}", [self.mean, self.std])

    @property
    def cov(self) -> float:
        return self.std / self.mean

    @property
    def parameters(self) -> dict[str, float]:
        """``location`` and ``scale`` of a Gumbel variable, else ``mu`` and ``sigma`` (of ln x)."""
        if self.law == "gumbel":
            scale = self.std * math.sqrt(6) / math.pi
            return {"location": self.mean - np.euler_gamma * scale, "scale": scale}
        if self.law == "normal":
            return {"mu": self.mean, "sigma": self.std}
        variance = math.log1p(self.cov**2)
        return {"mu": math.log(self.mean) - variance / 2, "sigma": math.sqrt(variance)}

    def ppf(self, probability: ArrayLike) -> Floats:
        """The value that the variable stays under with each probability."""
        first, second = self.parameters.values()
        probability = np.asarray(probability, dtype=float)
        if self.law == "gumbel":
            return np.asarray(first - second * np.log(-np.log(probability)))
        normal = first + second * np.asarray(ndtri(probability))
        return np.asarray(np.exp(normal) if self.law == "lognormal" else normal)

    def scipy(self) -> Any:
        """A frozen distribution of `scipy.stats`."""
        from scipy import stats

        first, second = self.parameters.values()
        if self.law == "lognormal":
            return stats.lognorm(second, scale=math.exp(first))
        return (stats.gumbel_r if self.law == "gumbel" else stats.norm)(first, second)

    def pystra(self) -> Any:
        """A distribution for ``StochasticModel.add_variable`` (``addVariable`` before Pystra 2)."""
        return getattr(library("pystra"), self.law.capitalize())(self.name, self.mean, self.std)

    def openturns(self) -> Any:
        """An OpenTURNS distribution."""
        openturns = library("openturns")
        first, second = self.parameters.values()
        if self.law == "gumbel":
            law = openturns.Gumbel(second, first)
        else:
            law = (openturns.Normal if self.law == "normal" else openturns.LogNormal)(first, second)
        law.setDescription([self.name])
        return law


def library(name: str) -> Any:
    """Import a library of the ``reliability`` extra, or say how to install it."""
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(f"{name} is not installed. {INSTALL_HINT}") from error
