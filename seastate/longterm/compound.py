"""The compound log-normal population: a log-normal sea whose mean is itself random."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats, Seed
from seastate.errors import BadValue


@dataclass(frozen=True, slots=True, kw_only=True)
class CompoundLogNormal:
    """ln H given μ is normal (μ, ``sigma_h``), and μ is normal (``m0``, ``sigma_mu``); H in m.

    It has the methods of a frozen SciPy distribution (``pdf``, ``cdf``, ``ppf``, ``rvs``,
    ``mean`` and the rest), which are those of the marginal law. After Kawabe and Mano.
    """

    m0: float
    sigma_h: float
    sigma_mu: float

    def __post_init__(self) -> None:
        if not (math.isfinite(self.m0) and self.sigma_h > 0 and self.sigma_mu >= 0):
            raise BadValue(f"need a finite m0, sigma_h above 0 and sigma_mu from 0, got {self}")

    @classmethod
    def from_pooled(cls, m0: float, sigma0: float, sigma_mu: float) -> "CompoundLogNormal":
        """The population that keeps the pooled standard deviation ``sigma0`` of ln H."""
        if not sigma_mu < sigma0:
            raise BadValue(f"sigma_mu must be under sigma0, got {sigma_mu} and {sigma0}")
        return cls(m0=m0, sigma_h=math.sqrt(sigma0**2 - sigma_mu**2), sigma_mu=sigma_mu)

    @property
    def marginal(self) -> Any:
        """The law of one report of a random life, as a frozen SciPy distribution."""
        from scipy import stats

        return stats.lognorm(math.hypot(self.sigma_h, self.sigma_mu), scale=math.exp(self.m0))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.marginal, name)

    def draw_lives(self, lives: int, reports: int, *, seed: Seed = 0) -> Floats:
        """Simulated heights [m], a row per life; the reports of a life share one mean."""
        rng = np.random.default_rng(seed)
        means = rng.normal(self.m0, self.sigma_mu, (lives, 1))
        return rng.lognormal(means, self.sigma_h, (lives, reports))

    def control_curves(self, probability: ArrayLike, reports: ArrayLike) -> tuple[Floats, Floats]:
        """95% limits [m] of a group's quantiles, with the random mean and sampling together.

        ``reports`` is the group's effective number N′. A quantile's sampling variance is the
        usual p (1 - p) / (N′ f²).
        """
        p = np.asarray(probability, float)
        z = special.ndtri(p)
        sampling = self.sigma_h**2 * p * (1 - p) * 2 * np.pi * np.exp(z**2) / np.asarray(reports)
        margin = special.ndtri(0.975) * np.sqrt(self.sigma_mu**2 + sampling)
        centre = self.m0 + self.sigma_h * z
        return np.exp(centre - margin), np.exp(centre + margin)
