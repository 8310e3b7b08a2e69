"""Mean lagged products, and the lag window that turns them into spectra."""

import numpy as np
from scipy import fft

from seastate.arrays import Floats
from seastate.errors import BadValue

# Degrees of freedom of a Hamming-windowed estimate, per samples-to-lags ratio.
HAMMING_DOF = 2.516


def lag_covariance(first: Floats, lags: int, second: Floats | None = None) -> Floats:
    """The mean of first[i]·second[i + p] for p = 0…lags, over the pairs that have no NaN."""
    second = first if second is None else second
    size = fft.next_fast_len(first.size + lags, real=True)

    def sums(a: Floats, b: Floats) -> Floats:
        return np.asarray(fft.irfft(fft.rfft(a, size).conj() * fft.rfft(b, size), size)[: lags + 1])

    gaps = np.isnan(first), np.isnan(second)
    if not (gaps[0].any() or gaps[1].any()):
        return sums(first, second) / (first.size - np.arange(lags + 1))
    pairs = np.rint(sums(1.0 - gaps[0], 1.0 - gaps[1]))
    total = sums(np.nan_to_num(first), np.nan_to_num(second))
    return np.asarray(np.divide(total, pairs, out=np.full(lags + 1, np.nan), where=pairs > 0))


def windowed_transform(covariance: Floats, dt: float) -> tuple[Floats, Floats, Floats]:
    """Frequencies [Hz], and the cosine and sine transforms under a Hamming lag window."""
    lags = covariance.size - 1
    weight = 2 * (0.54 + 0.46 * np.cos(np.pi * np.arange(lags + 1) / lags))
    weight[[0, -1]] /= 2
    transform = 2 * dt * fft.rfft(weight * np.nan_to_num(covariance), 2 * lags)
    return fft.rfftfreq(2 * lags, dt), transform.real, -transform.imag


def checked_lags(lags: int, samples: int) -> int:
    """The number of lags, refused unless the series is longer."""
    if not 2 <= lags < samples:
        raise BadValue(f"lags must be at least 2 and under the {samples} samples, got {lags}")
    return lags
