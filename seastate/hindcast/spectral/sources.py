"""The source terms of the energy balance, and the time step that applies them."""

from dataclasses import dataclass

import numpy as np

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.constants import GRAVITY, SEA_WATER_DENSITY
from seastate.hindcast.growth import CALM
from seastate.hindcast.profile import friction_velocity
from seastate.hindcast.spectral.grid import (
    ANGLE_STEP,
    ANGLES,
    BANDWIDTHS,
    FREQUENCIES,
    TAIL_EXPONENT,
    angle_of,
)
from seastate.hindcast.spectral.quadruplets import four_wave_transfer
from seastate.waves import group_speed, wave_number

_AIR_DENSITY = 1.225
_NO_SEA = 1e-20  # m²
_NEGLIGIBLE = 1e-60  # smaller seeds would underflow in the four-wave products, which is slow
_CELLS_AT_ONCE = 8  # keeps the work in the processor's cache: twice as fast as 50 at once

# Shaped to broadcast against a density [frequency, cell, angle].
_F = FREQUENCIES[:, None, None]
_OMEGA = 2 * np.pi * _F
_BIN = np.arange(len(FREQUENCIES))[:, None]


@dataclass(frozen=True, slots=True, kw_only=True)
class SourceTerms:
    """What each process adds to a density [m²/(Hz·rad·s)]; losses are negative."""

    linear_growth: Floats
    wind_input: Floats
    whitecapping: Floats
    bottom_friction: Floats
    four_wave: Floats


@dataclass(frozen=True, slots=True, kw_only=True)
class Forcing:
    """All that depends on the wind alone, worked out once for each spell."""

    linear_growth: Floats
    growth_rate: Floats
    limiter: Floats
    lowest_cutoff: float


class SpectralModel:
    """The physics of the energy balance in water of one depth.

    Parameters
    ----------
    depth : float
        [m]; deep by default.
    delta : float
        Weight, 0 to 1, of the whitecapping that grows with the square of the wave number.
        With 1 the heights are 3 to 19% larger.
    bottom_friction : float
        [m²/s³]: 0.038 (Hasselmann et al. 1973), or 0.067 for wind sea (Bouws and Komen 1983).
    """

    def __init__(
        self, depth: float = np.inf, *, delta: float = 0.0, bottom_friction: float = 0.038
    ) -> None:
        bounded("delta", delta, at_least=0, at_most=1)
        bounded("bottom_friction", bottom_friction, "m²/s³", at_least=0)
        self.depth, self.delta = depth, delta
        self.group_speed = group_speed(_OMEGA, depth)
        self._k = wave_number(_OMEGA, depth)
        sinh = np.sinh(np.minimum(self._k * depth, 100.0))
        self._friction_rate = bottom_friction * (_OMEGA / (GRAVITY * sinh)) ** 2
        weights = [np.ones(len(FREQUENCIES)), 1 / _OMEGA.ravel(), self._k.ravel() ** -0.5]
        self._moment_weights = np.array(weights) * BANDWIDTHS * ANGLE_STEP

    def forcing(self, wind_speed: float, wind_direction: float = 270.0) -> Forcing:
        """The terms of a wind at 10 m [m/s] from a direction [degrees true]."""
        friction = float(friction_velocity(max(wind_speed, CALM)))
        along = friction * np.maximum(np.cos(ANGLES - angle_of(wind_direction)), 0)
        developed_peak = 0.13 * GRAVITY / (28 * friction)
        seed = 1.5e-3 / GRAVITY**2 * along**4 * np.exp(-((developed_peak / _F) ** 4))
        excess = np.maximum(28 * along * self._k / _OMEGA - 1, 0)
        return Forcing(
            linear_growth=np.where(seed > _NEGLIGIBLE, seed, 0.0),
            growth_rate=0.25 * _AIR_DENSITY / SEA_WATER_DENSITY * _OMEGA * excess,
            limiter=3e-7 * GRAVITY * np.maximum(friction, 5.6e-3 * GRAVITY / _F) / _F**4,
            lowest_cutoff=4 * developed_peak,
        )

    def terms(
        self, density: Floats, wind_speed: float, wind_direction: float = 270.0
    ) -> SourceTerms:
        """Every source term of a density ``[frequency, ..., angle]`` under a wind."""
        cells = np.asarray(density, dtype=float).reshape(len(FREQUENCIES), -1, len(ANGLES))
        wind = self.forcing(wind_speed, wind_direction)
        variance, omega, k = self._means(cells)
        shape = np.shape(density)
        return SourceTerms(
            linear_growth=np.broadcast_to(wind.linear_growth, cells.shape).reshape(shape),
            wind_input=(wind.growth_rate * cells).reshape(shape),
            whitecapping=(-self._whitecapping_rate(variance, omega, k) * cells).reshape(shape),
            bottom_friction=(-self._friction_rate * cells).reshape(shape),
            four_wave=self._four_wave(cells, k)[0].reshape(shape),
        )

    def step(self, density: Floats, wind: Forcing, time_step: float) -> Floats:
        """A density ``[frequency, cell, angle]`` after the sources have acted for a time [s].

        The step is implicit in the losses, limited after Hersbach and Janssen (1999), and closed
        with a diagnostic tail.
        """
        blocks = range(0, density.shape[1], _CELLS_AT_ONCE)
        parts = (np.ascontiguousarray(density[:, at : at + _CELLS_AT_ONCE]) for at in blocks)
        return np.concatenate([self._step(part, wind, time_step) for part in parts], axis=1)

    def _step(self, density: Floats, wind: Forcing, time_step: float) -> Floats:
        variance, omega, k = self._means(density)
        transfer, diagonal = self._four_wave(density, k)
        loss_rate = self._whitecapping_rate(variance, omega, k) + self._friction_rate
        rate = wind.growth_rate - loss_rate
        change = wind.linear_growth + rate * density + transfer
        change /= 1 / time_step - np.minimum(rate + diagonal, 0)

        cutoff = np.minimum(np.maximum(2.5 * omega / (2 * np.pi), wind.lowest_cutoff), _F[-1])
        limit = wind.limiter * cutoff * time_step
        stepped = np.maximum(density + np.minimum(np.maximum(change, -limit), limit), 0)

        last_free = np.searchsorted(FREQUENCIES, cutoff[:, 0], side="right") - 1
        source_bin = np.minimum(_BIN, last_free)
        tail = (_F / _F[source_bin, 0]) ** TAIL_EXPONENT
        return np.asarray(stepped[source_bin, np.arange(len(last_free))] * tail)

    def _means(self, density: Floats) -> tuple[Floats, Floats, Floats]:
        """Variance, mean angular frequency and mean wave number, each ``[cell, 1]``."""
        moments = (self._moment_weights @ (density @ np.ones(len(ANGLES))))[..., None]
        # A calm sea takes the means of the top bin.
        total, over_omega, over_root_k = np.where(
            moments[0] < _NO_SEA, self._moment_weights[:, -1:, None], moments
        )
        return moments[0], total / over_omega, (total / over_root_k) ** 2

    def _whitecapping_rate(self, variance: Floats, omega: Floats, k: Floats) -> Floats:
        relative = self._k / k
        strength = 2.36e-5 * (k**2 * variance / 3.02e-3) ** 2 * omega
        return strength * relative * (1 - self.delta + self.delta * relative)

    def _four_wave(self, density: Floats, k: Floats) -> tuple[Floats, Floats]:
        transfer, diagonal = four_wave_transfer(density)
        if np.isinf(self.depth):
            return transfer, diagonal
        z = np.maximum(0.75 * k * self.depth, 0.5)
        factor = 1 + 5.5 / z * (1 - 5 * z / 6) * np.exp(-1.25 * z)
        return factor * transfer, factor * diagonal
