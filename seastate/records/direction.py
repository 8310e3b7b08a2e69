"""The direction of single waves from two gauges (Kimura and Hayakawa).

The x axis points roughly down-wave, and gauge 2 stands across it from gauge 1. A direction is
measured from x, positive towards gauge 2. θ and 180° − θ cannot be told apart.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import fft

from seastate.arrays import Booleans, Floats
from seastate.checks import positive
from seastate.errors import BadValue, NotEstimable
from seastate.records.crossings import zero_crossing_waves
from seastate.records.surface import as_series
from seastate.waves import wave_length, wave_number


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class WaveDirections:
    """One value for each zero-down-crossing wave at gauge 2.

    Attributes
    ----------
    time, period, length, height
        The crest's time [s], and the wave's period [s], linear length [m] and height [m].
    first_crest, second_crest
        Crest heights at the two gauges [m].
    delay, phase
        How much later the crest reaches gauge 2 [s], and the same in radians.
    direction
        [degrees]; NaN for a wave that is unpaired or invalid.
    paired
        Whether gauge 1 has a crest within half a period.
    invalid
        Paired, but with a delay longer than a crest needs to run from gauge to gauge.
    aliased
        No longer than twice the spacing, so that another direction could give the same delay.
    """

    time: Floats
    period: Floats
    length: Floats
    height: Floats
    first_crest: Floats
    second_crest: Floats
    delay: Floats
    phase: Floats
    direction: Floats
    paired: Booleans
    invalid: Booleans
    aliased: Booleans


def wave_directions(
    first: ArrayLike, second: ArrayLike, dt: float, spacing: float, *, depth: float = math.inf
) -> WaveDirections:
    """Pair the crests of two gauges, and turn each delay into θ = arcsin(ψL/2πD).

    Parameters
    ----------
    first, second
        Simultaneous elevations about still water [m], NaN in gaps.
    dt
        Time between samples [s].
    spacing, depth
        Distance between the gauges, best near a tenth of a wavelength, and water depth [m].

    Notes
    -----
    The method is exact for a narrow spectrum. A broad one biases it away from zero.
    """
    positive("spacing", spacing)
    one, two = (zero_crossing_waves(x, dt, crossing="down") for x in _both(first, second))
    if not (len(one) and len(two)):
        raise NotEstimable("a gauge holds no whole wave")
    midpoints = (one.crest_time[1:] + one.crest_time[:-1]) / 2
    nearest = np.searchsorted(midpoints, two.crest_time)
    delay = two.crest_time - one.crest_time[nearest]
    paired = np.abs(delay) <= two.period / 2
    delay = np.where(paired, delay, np.nan)
    length = wave_length(2 * np.pi / two.period, depth)
    sine = delay / two.period * length / spacing
    invalid = np.abs(sine) > 1
    return WaveDirections(
        time=two.crest_time,
        period=two.period,
        length=length,
        height=two.height,
        first_crest=np.where(paired, one.crest[nearest], np.nan),
        second_crest=two.crest,
        delay=delay,
        phase=2 * np.pi * delay / two.period,
        direction=np.degrees(np.arcsin(np.where(invalid, np.nan, sine))),
        paired=paired,
        invalid=invalid,
        aliased=length <= 2 * spacing,
    )


def measured_correlation(first: ArrayLike, second: ArrayLike) -> complex:
    """(μ3 + iμ4)/m0 of two simultaneous records. Its modulus is κ and its argument ψ0.

    Parameters
    ----------
    first, second
        Simultaneous elevations at the two gauges [m], NaN in gaps.
    """
    one, two = _both(first, second)
    known = ~np.isnan(one + two)
    a, b = (fft.rfft(np.where(known, x, 0.0))[1:] for x in (one, two))
    power = math.sqrt(np.vdot(a, a).real * np.vdot(b, b).real)
    if power == 0:
        raise NotEstimable("the gauges never move at the same time")
    return complex(np.vdot(b, a) / power)


def spectral_correlation(
    frequency: ArrayLike,
    angle: ArrayLike,
    density: ArrayLike,
    spacing: float,
    *,
    depth: float = math.inf,
) -> complex:
    """The complex correlation (μ3 + iμ4)/m0 between two gauges in a directional spectrum.

    Parameters
    ----------
    frequency
        Frequencies [Hz].
    angle
        Directions [degrees], evenly spaced or a single value.
    density
        The spectrum on any scale, with a row per frequency and a column per direction.
    spacing
        Distance between the gauges [m].
    depth
        Water depth [m].
    """
    f, alpha = np.asarray(frequency, dtype=float), np.radians(np.atleast_1d(angle))
    energy = np.asarray(density, dtype=float).reshape(f.size, alpha.size)
    shift = np.outer(wave_number(2 * np.pi * f, depth), np.sin(alpha))
    cross = (energy * np.exp(1j * positive("spacing", spacing) * shift)).sum(axis=1)
    return complex(np.trapezoid(cross, f) / np.trapezoid(energy.sum(axis=1), f))


def _both(first: ArrayLike, second: ArrayLike) -> tuple[Floats, Floats]:
    one, two = as_series(first, "first"), as_series(second, "second")
    if one.size != two.size:
        raise BadValue(f"the gauges must be equally long, got {one.size} and {two.size}")
    return one, two
