"""Narrow-band fatigue damage over a service life, and its variability."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import gammainc, gammaincc, ndtri

from seastate.arrays import Floats
from seastate.checks import bounded, positive
from seastate.constants import YEAR
from seastate.errors import BadValue
from seastate.loads.long_term import LongTerm
from seastate.longterm.lifetime import SEA_STATE_DURATION


@dataclass(frozen=True, slots=True)
class SNCurve:
    """N = K Δσ^(−slope) with Δσ in MPa, and a second slope past ``knee`` cycles if one is given.

    The default is curve D in air of DNV-RP-C203, for a welded detail.
    """

    log_k: float = 12.164
    slope: float = 3.0
    second_slope: float | None = 5.0
    knee: float = 1e7

    def __post_init__(self) -> None:
        if not (1 <= self.slope <= 12 and self.slope <= (self.second_slope or 12) <= 25):
            raise BadValue(
                "an S-N curve's slope must be 1 to 12, and its second slope from that to 25; "
                f"got {self.slope:g} and {self.second_slope}"
            )
        bounded("an S-N curve's log10 K", self.log_k, above=0, below=50)
        bounded("an S-N curve's knee", self.knee, "cycle", at_least=1)

    def damage_per_cycle(self, stress_std: Floats) -> Floats:
        """The mean of 1/N over Rayleigh ranges of a stress with this standard deviation [MPa]."""
        knee_range = (10**self.log_k / self.knee) ** (1 / self.slope)
        ratio = np.maximum(2 * math.sqrt(2) * stress_std / knee_range, 1e-12)
        high = ratio**self.slope * math.gamma(1 + self.slope / 2)
        if self.second_slope is None:
            return np.asarray(high / self.knee)
        order = 1 + self.second_slope / 2
        low = ratio**self.second_slope * math.gamma(order) * gammainc(order, ratio**-2)
        return np.asarray((high * gammaincc(1 + self.slope / 2, ratio**-2) + low) / self.knee)


@dataclass(frozen=True, slots=True, kw_only=True)
class Fatigue:
    """Miner's sum over a service life.

    Attributes
    ----------
    damage : float
        In the climate as given.
    cov_sea_states : float
        Its COV from sea-state variability alone.
    mean, cov, low, high : float
        With the random mean too; ``low`` and ``high`` bound the middle 90% of service lives.
    """

    damage: float
    cov_sea_states: float
    mean: float
    cov: float
    low: float
    high: float


def fatigue_damage(
    cells: LongTerm,
    stress_per_unit: float,
    curve: SNCurve,
    *,
    years: float,
    sigma_mu: float = 0.0,
    luck: float | None = None,
) -> Fatigue:
    """Narrow-band fatigue damage over a service life, by the Palmgren-Miner rule.

    Parameters
    ----------
    cells
        The response in every sea state and heading, from `long_term`.
    stress_per_unit
        The stress for one unit of the response [MPa].
    curve
        The S-N curve.
    years
        Time at sea [years].
    sigma_mu
        The random mean scales every stress by a log-normal factor of mean 1, whose logarithm has
        this standard deviation [-].
    luck
        The COV of the damage from sea-state variability [-]; by default that of independent sea
        states.

    Returns
    -------
    Fatigue
        The damage [-], of which 1 is failure, and its variability between service lives.

    Notes
    -----
    For the time at sea T, a curve N = K Δσ^(−m), and cells with the share of time p, the rate of
    cycles ν and the standard deviation of stress σ,

        D = T Σ p ν (2√2 σ)^m Γ(1 + m/2) / K

    A second slope splits the gamma function at the knee into two incomplete ones.

    References
    ----------
    - Miner 1945, Cumulative damage in fatigue, J. Applied Mechanics 12, A159-A164.
    - DNV-RP-C203, Fatigue design of offshore steel structures, DNV.

    Examples
    --------
    With σ = 10 MPa and Tz = 10 s, a year gives 3,155,760 × (20√2)³ Γ(2.5) / 10¹² = 0.095.

    >>> import numpy as np
    >>> from seastate.loads import SNCurve, TransferFunction, fatigue_damage, long_term
    >>> surface = TransferFunction.from_arrays([0.05, 100], None, [1, 1])
    >>> cells = long_term(surface, np.array([4.0]), np.array([14.08]), np.ones(1))
    >>> curve = SNCurve(log_k=12, slope=3, second_slope=None)
    >>> round(fatigue_damage(cells, 10, curve, years=1).damage, 3)
    0.095
    """
    positive("the stress per unit response", stress_per_unit)
    scale, rate, probability = cells.classes()
    cycles, squares = probability * rate, probability * rate**2
    normal, weights = np.polynomial.hermite_e.hermegauss(15)
    weights = weights / weights.sum()
    normal = np.append(normal, ndtri([0.05, 0.95]))
    factors = np.append(np.exp(sigma_mu * normal - sigma_mu**2 / 2), 1)
    per_cycle = curve.damage_per_cycle(np.outer(factors, stress_per_unit * scale))

    life = years * YEAR
    damage = life * per_cycle @ cycles
    variance = life * SEA_STATE_DURATION * (per_cycle**2 @ squares - (damage / life) ** 2)
    variance = np.maximum(variance, 0) if luck is None else (luck * damage) ** 2
    mean = float(weights @ damage[:-3])
    total_variance = weights @ (variance[:-3] + (damage[:-3] - mean) ** 2)
    luck = math.sqrt(variance[-1]) / damage[-1]
    # The two sources are independent and nearly log-normal, so their log-variances add.
    middle = math.sqrt(damage[-3] * damage[-2])
    spread = math.hypot(math.log(damage[-2] / middle), normal[-1] * luck)
    return Fatigue(
        damage=float(damage[-1]),
        cov_sea_states=float(luck),
        mean=mean,
        cov=math.sqrt(total_variance) / mean,
        low=middle * math.exp(-spread),
        high=middle * math.exp(spread),
    )
