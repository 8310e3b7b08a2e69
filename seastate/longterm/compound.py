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
    """Kawabe and Mano's compound log-normal distribution of wave height H [m].

    It has the methods of a frozen SciPy distribution (``pdf``, ``cdf``, ``ppf``, ``rvs``, ``mean``
    and the rest), which are those of the marginal distribution.

    Attributes
    ----------
    m0 : float
        The grand mean of ln H.
    sigma_h : float
        The standard deviation of ln H within a service life [-].
    sigma_mu : float
        The standard deviation of the random mean μ [-].

    Notes
    -----
    ln H given μ is normal (μ, σ_H), and μ is normal (m₀, σ_μ). The marginal distribution is
    log-normal, and ln H has the variance `σ_H² + σ_μ²`.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    The mean height is exp(m₀ + (0.4² + 0.3²) / 2) = exp(0.125).

    >>> from seastate.longterm import CompoundLogNormal
    >>> round(float(CompoundLogNormal(m0=0, sigma_h=0.4, sigma_mu=0.3).mean()), 4)
    1.1331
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
        """The marginal distribution of one report, as a frozen SciPy distribution."""
        from scipy import stats

        return stats.lognorm(math.hypot(self.sigma_h, self.sigma_mu), scale=math.exp(self.m0))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.marginal, name)

    def draw_lives(self, lives: int, reports: int, *, seed: Seed = 0) -> Floats:
        """Simulated heights [m], a row per service life, whose reports share one mean."""
        rng = np.random.default_rng(seed)
        means = rng.normal(self.m0, self.sigma_mu, (lives, 1))
        return rng.lognormal(means, self.sigma_h, (lives, reports))

    def control_curves(self, probability: ArrayLike, reports: ArrayLike) -> tuple[Floats, Floats]:
        """The 95% limits of a group's quantiles, from the random mean and sampling together.

        Parameters
        ----------
        probability
            Non-exceedance probabilities p [-].
        reports
            The group's effective sample size N′.

        Returns
        -------
        tuple of ndarray
            The lower and upper limits [m].

        Notes
        -----
        With z = Φ⁻¹(p) and the standard normal density φ,

            ln H = m₀ + σ_H z ± 1.96 √(σ_μ² + σ_H² p (1 − p) / (N′ φ(z)²))
        """
        p = np.asarray(probability, float)
        z = special.ndtri(p)
        sampling = self.sigma_h**2 * p * (1 - p) * 2 * np.pi * np.exp(z**2) / np.asarray(reports)
        margin = special.ndtri(0.975) * np.sqrt(self.sigma_mu**2 + sampling)
        centre = self.m0 + self.sigma_h * z
        return np.exp(centre - margin), np.exp(centre + margin)
