"""Seeded linear seas at one gauge or two, and seeded chains of wave heights."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import fft

from seastate.arrays import Floats, Seed
from seastate.checks import at_least, bounded, positive
from seastate.errors import BadValue
from seastate.records.direction_laws import checked_kappa
from seastate.waves import cosine_2s, wave_number

# A function from Hz to m²/Hz, or a table of the two that is zero beyond its ends.
SpectrumLike = Callable[[Floats], ArrayLike] | tuple[ArrayLike, ArrayLike]
_MOST_SAMPLES = 200_000_000


def simulate_surface(
    spectrum: SpectrumLike, duration: float, dt: float, *, seed: Seed, exact: bool = False
) -> Floats:
    """Simulate the elevations [m] of a linear sea.

    Parameters
    ----------
    spectrum
        A function from frequency [Hz] to density [m²/Hz], or a pair of arrays of the two.
        Whatever lies at or above the Nyquist frequency is left out.
    duration
        Length of the record [s].
    dt
        Time between samples [s].
    seed
        Seed or generator of the random numbers.
    exact
        Give each component the amplitude √(2SΔf), so that every record has exactly the spectrum's
        variance. By default amplitudes are random too, and records vary as real ones do.
    """
    count, _, amplitude = _components(spectrum, duration, dt)
    return _surface(amplitude * _draw(np.random.default_rng(seed), amplitude.size, exact), count)


def simulate_gauges(
    spectrum: SpectrumLike,
    duration: float,
    dt: float,
    *,
    spacing: float,
    direction: float,
    seed: Seed,
    spreading: float | None = None,
    depth: float = math.inf,
    exact: bool = False,
) -> tuple[Floats, Floats]:
    """The same sea at two gauges, laid out as for `wave_directions`.

    Parameters
    ----------
    spectrum
        A function from frequency [Hz] to density [m²/Hz], or a pair of arrays of the two.
    duration
        Length of the record [s].
    dt
        Time between samples [s].
    spacing, depth
        Distance between the gauges, and water depth [m].
    direction
        The mean direction [degrees], positive towards gauge 2.
    seed
        Seed or generator of the random numbers.
    spreading
        The s of a cos^(2s)(θ/2) spreading function [-]; long-crested by default.
    exact
        Give every component its mean amplitude, as in `simulate_surface`.
    """
    bounded("direction", direction)
    count, frequency, amplitude = _components(spectrum, duration, dt)
    reach = wave_number(2 * np.pi * frequency, depth) * positive("spacing", spacing)
    rng = np.random.default_rng(seed)
    first = _draw(rng, amplitude.size, exact)
    if spreading is None:
        second = first * np.exp(-1j * reach * math.sin(math.radians(direction)))
    else:
        transfer = _spread_transfer(reach, math.radians(direction), spreading)
        unrelated = np.sqrt(np.maximum(1 - np.abs(transfer) ** 2, 0))
        second = first * transfer + unrelated * _draw(rng, amplitude.size, exact)
    return _surface(amplitude * first, count), _surface(amplitude * second, count)


def simulate_heights(count: int, kappa: float, *, seed: Seed) -> Floats:
    """Successive Rayleigh heights over their mean, from Kimura's (1980) Markov chain.

    Parameters
    ----------
    count
        The number of waves.
    kappa
        The correlation parameter κ [-], from 0 to below 1.
    seed
        Seed or generator of the random numbers.
    """
    from scipy.signal import lfilter

    bounded("count", count, at_least=1, at_most=_MOST_SAMPLES)
    # The modulus of a complex autoregression has the chain's bivariate Rayleigh distribution.
    shocks = _draw(np.random.default_rng(seed), count, exact=False)
    shocks[1:] *= math.sqrt(checked_kappa(kappa))
    return np.asarray(np.abs(lfilter([1.0], [1.0, -kappa], shocks)) * 2 / math.sqrt(math.pi))


def _components(spectrum: SpectrumLike, duration: float, dt: float) -> tuple[int, Floats, Floats]:
    count = round(positive("duration", duration) / positive("dt", dt))
    if not 4 <= count <= _MOST_SAMPLES:
        raise BadValue(f"duration/dt must give 4 to {_MOST_SAMPLES:,} samples, got {count:,}")
    frequency = np.arange(1, (count + 1) // 2) / (count * dt)
    if callable(spectrum):
        density = np.asarray(spectrum(frequency), dtype=float)
    else:
        grid, values = (np.asarray(part, dtype=float) for part in spectrum)
        if not (np.diff(grid) > 0).all():
            raise BadValue("the spectrum's frequencies must rise")
        density = np.interp(frequency, grid, values, left=0.0, right=0.0)
    at_least("the spectrum", density)
    return count, frequency, np.sqrt(2 * density / (count * dt))


def _draw(rng: np.random.Generator, size: int, exact: bool) -> NDArray[np.complex128]:
    """Complex amplitudes of mean square 1 and random phase."""
    if exact:
        return np.asarray(np.exp(2j * np.pi * rng.random(size)))
    return (rng.standard_normal(2 * size) / math.sqrt(2)).view(np.complex128)


def _surface(components: NDArray[np.complex128], count: int) -> Floats:
    return np.asarray(fft.irfft(np.append(0, components) * count / 2, count))


def _spread_transfer(reach: Floats, direction: float, s: float) -> NDArray[np.complex128]:
    """The mean of exp(−i·kD·sin α) over the spreading function, interpolated in kD."""
    offset = np.linspace(-np.pi, np.pi, 1440, endpoint=False)
    weight = cosine_2s(offset, s)
    # Past a hundred radians the gauges are taken as unrelated.
    grid = np.linspace(0, min(reach.max(), 100.0), 1001)
    table = np.exp(-1j * np.outer(grid, np.sin(direction + offset))) @ weight / weight.sum()
    return np.asarray(np.interp(reach, grid, table, right=0.0))
