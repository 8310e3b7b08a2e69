"""A ship known only by its main dimensions: its midship bending moment, and the rule values."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.constants import GRAVITY, SEA_WATER_DENSITY
from seastate.errors import BadValue, NotEstimable
from seastate.loads.transfer import MOMENT_UNIT


@dataclass(frozen=True, slots=True, kw_only=True)
class RuleValues:
    """Wave bending moments [N·m] and least midship section modulus [m³] of IACS UR S11."""

    hogging: float
    sagging: float
    section_modulus: float


@dataclass(frozen=True, slots=True)
class MainDimensions:
    """A ship known by its main dimensions, with a closed-form midship bending moment.

    As a `Ship` it gives the vertical wave bending moment, an estimate for concept design.

    Attributes
    ----------
    length, breadth, draught : float
        L, B and T [m].
    block : float
        The block coefficient Cb [-].

    Notes
    -----
    Per metre of wave amplitude, at the heading β and the Froude number Fn,

        Φ = ρ g B L² exp(−kₑT) |(1 − kT) f| (1 + 3 Fn²) F_C |cos β|^(1/3)
        f = (1 − cos(kₑL/2) − (kₑL/4) sin(kₑL/2)) / (kₑL)²
        F_C = (1 − ϑ)² + 0.6 ϑ (2 − ϑ),   ϑ = 2.5 (1 − max(Cb, 0.6))

    where k = ω²/g and kₑ = |k cos β|. The expression is as commonly quoted, and was not checked
    against the paper.

    References
    ----------
    - Jensen, Mansour and Olsen 2004, Estimation of ship motions using closed-form expressions,
      Ocean Engineering 31(1), 61-85.

    Examples
    --------
    A box in head seas as long as itself has Φ = ρ g B L² exp(−kT) (1 − kT) / (2π²), here 302.0
    MN·m/m.

    >>> import numpy as np
    >>> from seastate.loads import MainDimensions
    >>> omega = np.sqrt([2 * np.pi * 9.81 / 200])
    >>> moment = MainDimensions(200, 32, 11, 1.0).amplitude_at(omega, np.array([180]), 0)
    >>> round(moment.item() / 1e6, 1)
    302.0
    """

    length: float
    breadth: float
    draught: float
    block: float

    def __post_init__(self) -> None:
        bounded("the ship's length", self.length, "m", at_least=10, at_most=600)
        if not (0 < self.breadth < self.length and 0 < self.draught <= self.breadth):
            raise BadValue(
                "the dimensions must come as length > breadth ≥ draught > 0, in metres; got "
                f"{self.length:g}, {self.breadth:g}, {self.draught:g}"
            )
        bounded("the block coefficient", self.block, at_least=0.3, at_most=1)

    @property
    def name(self) -> str:
        return "midship bending moment"

    @property
    def unit(self) -> str:
        return MOMENT_UNIT

    def scaled_to(self, length: float) -> Self:
        """A ship of the same proportions and this length [m]."""
        factor = length / self.length
        return replace(
            self, length=length, breadth=self.breadth * factor, draught=self.draught * factor
        )

    def froude_number(self, speed: float) -> float:
        """Fn = V / √(g L), at the speed V [m/s]."""
        return speed / math.sqrt(GRAVITY * self.length)

    def rule_values(self) -> RuleValues:
        """The rule wave bending moments and least section modulus amidships, in ordinary steel.

        Returns
        -------
        RuleValues
            Moments [N·m] and section modulus [m³], for lengths of 90 to 500 m.

        Notes
        -----
        With Cb taken as at least 0.6,

            hogging = 190 C L² B Cb,   sagging = 110 C L² B (Cb + 0.7)
            section modulus = 10⁻⁶ C L² B (Cb + 0.7)
            C = 10.75 − max((300 − L) / 100, (L − 350) / 150, 0)^1.5

        References
        ----------
        - IACS Unified Requirement S11, on longitudinal strength, IACS.

        Examples
        --------
        At 200 m, C = 9.75.

        >>> from seastate.loads import MainDimensions
        >>> rule = MainDimensions(200, 32, 11, 0.8).rule_values()
        >>> round(rule.hogging / 1e6), round(rule.sagging / 1e6)
        (1897, 2059)
        """
        if not 90 <= self.length <= 500:
            raise NotEstimable(f"the rule moments cover 90 to 500 m, not {self.length:g} m")
        shortfall = max((300 - self.length) / 100, (self.length - 350) / 150, 0)
        size = (10.75 - shortfall**1.5) * self.length**2 * self.breadth
        block = max(self.block, 0.6)
        return RuleValues(
            hogging=190 * size * block,
            sagging=110 * size * (block + 0.7),
            section_modulus=1e-6 * size * (block + 0.7),
        )

    def frequency_knots(self) -> Floats:
        # From waves 400 ship lengths long to waves of a hundredth of the length.
        return np.geomspace(0.05, 10, 90) * math.sqrt(2 * math.pi * GRAVITY / self.length)

    def heading_knots(self) -> Floats:
        # Short waves bend the ship only in a narrow fan beside beam sea.
        fan = np.array([0, 0.25, 0.5, 1, 1.5, 2.25, 3.25, 7.5])
        return np.concatenate([beam + side * fan for beam in (90, 270) for side in (-1, 1)])

    def amplitude_at(self, omega: Floats, heading: Floats, speed: float) -> Floats:
        """The moment per metre of wave amplitude [N·m/m]; see `Ship`."""
        k = (omega**2 / GRAVITY)[:, None]
        # The moment is alike at four headings, so each is worked out once.
        along, column = np.unique(
            np.abs(np.cos(np.radians(heading))).round(12), return_inverse=True
        )
        half = k * along * self.length / 2
        # The exact form loses every digit in long waves.
        safe = np.maximum(half, 0.02)
        form = (1 - np.cos(safe) - safe / 2 * np.sin(safe)) / (4 * safe**2)
        form = np.where(half < 0.02, half**2 / 96, form)

        slenderness = 2.5 * (1 - max(self.block, 0.6))
        fullness = (1 - slenderness) ** 2 + 0.6 * slenderness * (2 - slenderness)
        with_speed = 1 + 3 * self.froude_number(speed) ** 2
        size = SEA_WATER_DENSITY * GRAVITY * self.breadth * self.length**2 * fullness * with_speed
        depth = np.exp(-k * along * self.draught) * (1 - k * self.draught)
        return np.asarray(size * np.abs(depth * form) * np.cbrt(along))[:, column]
