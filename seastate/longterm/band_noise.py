"""Kawabe and Mano's experiment: how many independent values do correlated samples hold?"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Seed
from seastate.checks import bounded
from seastate.errors import BadValue
from seastate.longterm.autocorrelation import effective_size
from seastate.longterm.interval import Estimate


@dataclass(frozen=True, slots=True)
class BandNoise:
    """Gaussian noise whose spectrum is flat between two frequencies [rad/day]."""

    lower: float = math.pi / 30
    upper: float = 5 * math.pi / 3

    def __post_init__(self) -> None:
        if not 0 <= self.lower < self.upper < math.inf:
            raise BadValue(f"need 0 <= lower < upper, got {self.lower} and {self.upper} rad/day")

    @property
    def first_zero(self) -> float:
        """The first lag at which the correlation vanishes [days]."""
        return math.pi / (self.upper + self.lower)

    @property
    def bandwidth(self) -> float:
        """The spectral bandwidth ε = √(1 - m₂² / (m₀ m₄)) [-]."""
        return math.sqrt(1 - self._moment(2) ** 2 / (self._moment(0) * self._moment(4)))

    @property
    def zero_crossing_period(self) -> float:
        """Mean time between up-crossings [days]."""
        return 2 * math.pi * math.sqrt(self._moment(0) / self._moment(2))

    def correlation(self, lag: ArrayLike) -> Floats:
        """ρ at lags in days: (sin ω_u τ - sin ω_l τ) / ((ω_u - ω_l) τ)."""
        lag = np.asarray(lag, float)
        width, centre = self.upper - self.lower, (self.upper + self.lower) / 2
        return np.asarray(np.sinc(width * lag / (2 * np.pi)) * np.cos(centre * lag))

    def _moment(self, order: int) -> float:
        return (self.upper ** (order + 1) - self.lower ** (order + 1)) / (order + 1)


@dataclass(frozen=True, slots=True, kw_only=True)
class NoiseExperiment:
    """The effective size N′ of a group: ``simulated`` with its 95% interval, and ``exact``."""

    simulated: Estimate
    exact: float
    samples: Floats


def noise_experiment(
    step: float, noise: BandNoise | None = None, *, groups: int = 50, size: int = 40, seed: Seed = 0
) -> NoiseExperiment:
    """Repeat Kawabe and Mano's experiment on the effective sample size of band-limited noise.

    Parameters
    ----------
    step : float
        Time between values [days].
    noise : BandNoise, optional
        By default the paper's, from π/30 to 5π/3 rad/day.
    groups, size
        The number of groups, and of values in each. The paper draws 50 groups of 40.
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    NoiseExperiment
        The simulated and the exact N′. The interval allows for the sampling error of σ_mean alone.

    Notes
    -----
    The simulation takes `N′ = (σ_x / σ_mean)²`. The exact value is `effective_size` of

        ρ(τ) = (sin ω_u τ − sin ω_l τ) / ((ω_u − ω_l) τ)

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    At a step of 0.1 day the paper prints ρ = 0.954, and N′ = 6.5 from one simulation.

    >>> from seastate.longterm import BandNoise, noise_experiment
    >>> round(float(BandNoise().correlation(0.1)), 3)
    0.954
    >>> result = noise_experiment(0.1)
    >>> round(result.exact, 2), bool(result.simulated.covers(result.exact))
    (7.81, True)
    """
    from scipy import linalg, special

    bounded("step", step, "days", above=0)
    bounded("groups", groups, at_least=2)
    bounded("size", size, at_least=2, at_most=5000)
    rho = (noise or BandNoise()).correlation(step * np.arange(size))
    samples = np.random.default_rng(seed).multivariate_normal(
        np.zeros(size), linalg.toeplitz(rho), groups, method="eigh"
    )
    estimate = float(samples.var() / samples.mean(1).var(ddof=1))
    low, high = estimate * special.chdtri(groups - 1, [0.975, 0.025]) / (groups - 1)
    return NoiseExperiment(
        simulated=Estimate(estimate, low, high),
        exact=effective_size(rho[1:], size),
        samples=samples,
    )
