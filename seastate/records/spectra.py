"""Estimate the spectrum of a record, with confidence limits."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike
from scipy import fft
from scipy.special import chdtri

from seastate.arrays import Floats
from seastate.checks import bounded, positive
from seastate.errors import BadValue, NotEstimable
from seastate.records.lag_products import (
    HAMMING_DOF,
    checked_lags,
    lag_covariance,
    windowed_transform,
)
from seastate.records.surface import as_series, runs

_FEWEST_SAMPLES = 16


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class Spectrum:
    """A one-sided variance spectrum estimated from a record.

    Attributes
    ----------
    frequency, density
        [Hz], [m²/Hz].
    dof
        Degrees of freedom of each estimate.
    duration
        Length of the record it is based on [s].
    """

    frequency: Floats
    density: Floats
    dof: float
    duration: float

    def limits(self, confidence: float = 0.95) -> tuple[Floats, Floats]:
        """Lower and upper χ² confidence limits of the density [m²/Hz]."""
        bounded("confidence", confidence, above=0, below=1)
        tail, scaled = (1 - confidence) / 2, self.dof * np.maximum(self.density, 0)
        return scaled / chdtri(self.dof, tail), scaled / chdtri(self.dof, 1 - tail)


def blackman_tukey(elevation: ArrayLike, dt: float, lags: int | None = None) -> Spectrum:
    """The spectrum from lagged products under a Hamming window (Blackman and Tukey 1958).

    Parameters
    ----------
    elevation
        About still water [m]. Pairs of samples that fall in a gap (NaN) are left out.
    dt
        Time between samples [s].
    lags
        A twentieth of the samples by default. More lags resolve more and have more variance.

    Notes
    -----
    The trapezoidal area equals the variance. Small negative densities can occur.
    """
    series, dt = as_series(elevation), positive("dt", dt)
    count = _enough(series)
    lags = checked_lags(max(count // 20, 2) if lags is None else lags, series.size)
    frequency, density, _ = windowed_transform(lag_covariance(series, lags), dt)
    return Spectrum(
        frequency=frequency, density=density, dof=HAMMING_DOF * count / lags, duration=count * dt
    )


def welch(elevation: ArrayLike, dt: float, segment: int | None = None) -> Spectrum:
    """The mean periodogram of half-overlapping Hann-tapered segments (Welch 1967).

    Parameters
    ----------
    elevation
        About still water [m]. No segment spans a gap (NaN).
    dt
        Time between samples [s].
    segment
        Samples in a segment. The default cuts an unbroken record into 19.
    """
    series, dt = as_series(elevation), positive("dt", dt)
    count = _enough(series)
    if segment is None:
        segment = max(count // 20 * 2, _FEWEST_SAMPLES // 2)
    bounded("segment", segment, "samples", at_least=4)
    hop = segment // 2
    starts, stops = runs(~np.isnan(series))
    long_enough = stops - starts >= segment
    if not long_enough.any():
        raise NotEstimable(f"no stretch without a gap holds a segment of {segment} samples")
    stretches = [
        sliding_window_view(series[start:stop], segment)[::hop]
        for start, stop in zip(starts[long_enough], stops[long_enough], strict=True)
    ]
    pieces = np.concatenate(stretches)
    taper = np.sin(np.pi * np.arange(segment) / segment) ** 2
    power = np.abs(fft.rfft((pieces - pieces.mean(axis=1, keepdims=True)) * taper)) ** 2
    density = power.mean(axis=0) * dt / (taper @ taper)
    density[1 : (segment + 1) // 2] *= 2
    # Half-overlapping Hann segments have a correlation of 1/6.
    overlaps = len(pieces) - len(stretches)
    return Spectrum(
        frequency=fft.rfftfreq(segment, dt),
        density=density,
        dof=2 * len(pieces) / (1 + 2 * overlaps / len(pieces) / 36),
        duration=(len(pieces) + len(stretches)) * hop * dt,
    )


def band_pass(elevation: ArrayLike, dt: float, low: float, high: float) -> Floats:
    """The part of a surface [m] between two frequencies [Hz]. Gaps (NaN) stay gaps.

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    dt
        Time between samples [s].
    low, high
        The limits of the band [Hz].
    """
    series = as_series(elevation)
    if not 0 <= low < high < math.inf:
        raise BadValue(f"the band must run from a lower frequency to a higher, got {low}, {high}")
    frequency = fft.rfftfreq(series.size, positive("dt", dt))
    transform = fft.rfft(np.nan_to_num(series)) * ((frequency >= low) & (frequency <= high))
    return np.where(np.isnan(series), np.nan, fft.irfft(transform, series.size))


def _enough(series: Floats) -> int:
    count = int(np.count_nonzero(~np.isnan(series)))
    if count < _FEWEST_SAMPLES:
        raise NotEstimable(f"a spectrum needs {_FEWEST_SAMPLES} samples, and there are {count}")
    return count
