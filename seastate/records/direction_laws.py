"""Densities of amplitude, phase and direction at two gauges in a narrow-band Gaussian sea.

After Rice (1944), Longuet-Higgins (1957), and Kimura and Hayakawa. ``kappa`` and ``mean_phase``
[rad] are the modulus and argument of the gauges' correlation; amplitudes are in units of √m0.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import i0e

from seastate.arrays import Floats
from seastate.checks import bounded, positive


def checked_kappa(kappa: float, name: str = "kappa") -> float:
    """1 − κ², for a correlation that is at least 0 and below 1."""
    bounded(name, kappa, at_least=0, below=1)
    return 1 - kappa**2


def phase_concentration(first: ArrayLike, second: ArrayLike, kappa: float) -> Floats:
    """G, the von Mises concentration of the phase given both amplitudes.

    Parameters
    ----------
    first, second
        The amplitudes at the two gauges over √m0 [-].
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    """
    return np.asarray(np.multiply(first, second) * kappa / checked_kappa(kappa))


def amplitude_density(first: ArrayLike, second: ArrayLike, kappa: float) -> Floats:
    """The joint (bivariate Rayleigh) density of the two amplitudes.

    Parameters
    ----------
    first, second
        The amplitudes at the two gauges over √m0 [-].
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    """
    a, b = np.asarray(first, dtype=float), np.asarray(second, dtype=float)
    q, g = checked_kappa(kappa), phase_concentration(a, b, kappa)
    return np.asarray(a * b / q * np.exp(g - (a**2 + b**2) / (2 * q)) * i0e(g))


def phase_density(
    phase: ArrayLike,
    kappa: float,
    mean_phase: float = 0.0,
    *,
    amplitudes: tuple[ArrayLike, ArrayLike] | None = None,
) -> Floats:
    """Density [1/rad] of the phase difference: of all waves, or given their two amplitudes.

    The second, times `amplitude_density`, is the joint density of all three.

    Parameters
    ----------
    phase
        The phase difference between the gauges [rad].
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    mean_phase
        The argument ψ0 of the gauges' correlation [rad].
    amplitudes
        The amplitudes at the two gauges over √m0 [-]; by default all waves are taken.
    """
    cosine = np.cos(np.asarray(phase, dtype=float) - mean_phase)
    if amplitudes is not None:
        g = phase_concentration(*amplitudes, kappa)
        return np.asarray(np.exp(g * (cosine - 1)) / (2 * np.pi * i0e(g)))
    q, b = checked_kappa(kappa), kappa * cosine
    return np.asarray(q / (2 * np.pi * (1 - b**2)) * (1 + b * np.arccos(-b) / np.sqrt(1 - b**2)))


def direction_density(
    direction: ArrayLike,
    spacing_ratio: float,
    kappa: float,
    mean_phase: float = 0.0,
    *,
    amplitudes: tuple[ArrayLike, ArrayLike] | None = None,
) -> Floats:
    """Density [1/rad] of the measured direction [rad], for spacing over wavelength D/L.

    Its integral is under 1: the rest is the share of invalid waves.

    Parameters
    ----------
    direction
        The measured direction [rad].
    spacing_ratio
        The gauges' spacing over the wavelength, D/L [-].
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    mean_phase
        The argument ψ0 of the gauges' correlation [rad].
    amplitudes
        The amplitudes at the two gauges over √m0 [-]; by default all waves are taken.
    """
    theta = np.asarray(direction, dtype=float)
    reach = 2 * np.pi * positive("spacing_ratio", spacing_ratio)
    phase = reach * np.sin(theta)
    density = phase_density(phase, kappa, mean_phase, amplitudes=amplitudes)
    possible = (np.abs(theta) <= np.pi / 2) & (np.abs(phase) <= np.pi)
    return np.where(possible, density * reach * np.cos(theta), 0.0)
