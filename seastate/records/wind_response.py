"""How wave height follows the wind over consecutive records (Goda and Nagai 1968)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import positive
from seastate.constants import GRAVITY
from seastate.errors import BadValue, NotEstimable
from seastate.records.lag_products import (
    HAMMING_DOF,
    checked_lags,
    lag_covariance,
    windowed_transform,
)
from seastate.records.surface import as_series, remove_level

_FEWEST_STEPS = 16


@dataclass(frozen=True, slots=True, kw_only=True)
class Variability:
    """The mean of a series, and its rms residual about the least-squares line in time."""

    mean: float
    rms: float

    @property
    def cv(self) -> float:
        return self.rms / self.mean


def variability(values: ArrayLike, time: ArrayLike | None = None) -> Variability:
    """The unsteadiness of a series about its linear trend.

    Parameters
    ----------
    values
        A series in any unit, NaN in gaps.
    time
        Times of the values [s]; evenly spaced by default.
    """
    y = as_series(values, "values")
    x, y = _pairs(np.arange(y.size) if time is None else time, y)
    if not y.mean() > 0:
        raise NotEstimable("the mean of the series is not above zero")
    return Variability(mean=float(y.mean()), rms=float(_line(x, y)[2].std()))


@dataclass(frozen=True, slots=True, kw_only=True)
class PowerLaw:
    """H = factor·U^exponent, in m and m/s.

    Attributes
    ----------
    exponent_error
        Standard error, widened for the correlation between successive residuals.
    correlation
        Of ln H with ln U.
    """

    factor: float
    exponent: float
    exponent_error: float
    correlation: float
    count: int

    def height(self, wind_speed: ArrayLike) -> Floats:
        """The fitted height [m] at these winds [m/s]; NaN in a calm."""
        wind = np.asarray(wind_speed, dtype=float)
        return np.asarray(self.factor * np.where(wind > 0, wind, np.nan) ** self.exponent)


def power_law(wind_speed: ArrayLike, height: ArrayLike) -> PowerLaw:
    """Fit ln H [m] to ln U [m/s] by least squares, over the pairs in which both are above zero.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    height
        Wave heights at the same times [m].
    """
    u, h = _pairs(wind_speed, height)
    usable = (u > 0) & (h > 0)
    x, y = _pairs(np.log(u[usable]), np.log(h[usable]))
    if np.ptp(x) == 0 or np.ptp(y) == 0:
        raise NotEstimable("the wind or the height never changes")
    intercept, slope, residual = _line(x, y)
    memory = max(_persistence(residual) * _persistence(x - x.mean()), 0.0)
    variance = residual @ residual / (x.size - 2) / (x.size * x.var())
    return PowerLaw(
        factor=math.exp(intercept),
        exponent=slope,
        exponent_error=math.sqrt(variance * (1 + memory) / (1 - memory)),
        correlation=float(np.corrcoef(x, y)[0, 1]),
        count=x.size,
    )


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class CrossSpectrum:
    """Wind against wave height, by frequency [Hz]. The cross spectrum is co − i·quadrature."""

    frequency: Floats
    wind: Floats
    height: Floats
    co: Floats
    quadrature: Floats
    dof: float

    @property
    def coherence(self) -> Floats:
        """Not squared. NaN where a spectrum is not positive; this estimator can pass 1."""
        power = np.where((self.wind > 0) & (self.height > 0), self.wind * self.height, np.nan)
        return np.asarray(np.hypot(self.co, self.quadrature) / np.sqrt(power))

    @property
    def phase(self) -> Floats:
        """How far the height trails the wind, from 0 to 360 degrees."""
        return np.asarray(np.degrees(np.arctan2(self.quadrature, self.co)) % 360)

    @property
    def phase_error(self) -> Floats:
        """Standard error of the phase [degrees]; NaN where the coherence is not below 1."""
        coherence = np.where(self.coherence < 1, np.maximum(self.coherence, 1e-12), np.nan)
        return np.asarray(np.degrees(np.sqrt((1 / coherence**2 - 1) / self.dof)))

    @property
    def lag(self) -> Floats:
        """Time by which the height follows the wind [s], known only modulo the period."""
        return phase_lag(self.phase, np.where(self.frequency > 0, self.frequency, np.nan))

    def chance_coherence(self, probability: float = 0.05) -> float:
        """The coherence that unrelated series pass with this probability at one frequency."""
        return math.sqrt(1 - probability ** (2 / (self.dof - 2)))


def cross_spectrum(
    wind_speed: ArrayLike,
    height: ArrayLike,
    dt: float,
    lags: int | None = None,
    *,
    detrend: bool = True,
    prewhiten: bool = False,
) -> CrossSpectrum:
    """The Blackman-Tukey cross spectrum of wind speed and wave height, with NaN in gaps.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    height
        Wave heights at the same times [m].
    dt
        Time between samples [s].
    lags
        The number of lags. The default, a tenth of the length, gives 25 degrees of freedom.
    detrend
        Remove each series' least-squares line instead of its mean.
    prewhiten
        Flatten both series with one filter, and restore the spectra afterwards. Without it, slow
        changes leak into the higher frequencies and give spurious coherence there.

    References
    ----------
    - Goda and Nagai 1968, Technical Note 61, Port and Harbour Research Institute.
    """
    u, h = as_series(wind_speed, "wind_speed"), as_series(height, "height")
    count = _pairs(u, h)[0].size
    if count < _FEWEST_STEPS:
        raise NotEstimable(f"a cross spectrum needs {_FEWEST_STEPS} steps, and there are {count}")
    try:
        u, h = remove_level(u, detrend=detrend), remove_level(h, detrend=detrend)
    except NotEstimable:
        raise NotEstimable("the wind or the height never leaves its trend") from None
    lags = checked_lags(max(count // 10, 4) if lags is None else lags, u.size)
    memory = max(min(_persistence(np.nan_to_num(x)) for x in (u, h)), 0.0) if prewhiten else 0.0
    # A filter sharper than the lag window can resolve would swell the lowest frequencies.
    memory = min(memory, math.exp(-2 * math.pi / lags))
    if memory:
        u, h = (np.append(np.nan, x[1:] - memory * x[:-1]) for x in (u, h))
    follows, leads = lag_covariance(u, lags, h), lag_covariance(h, lags, u)
    frequency, co, _ = windowed_transform((follows + leads) / 2, positive("dt", dt))
    gain = 1 + memory**2 - 2 * memory * np.cos(2 * np.pi * frequency * dt)
    return CrossSpectrum(
        frequency=frequency,
        wind=windowed_transform(lag_covariance(u, lags), dt)[1] / gain,
        height=windowed_transform(lag_covariance(h, lags), dt)[1] / gain,
        co=co / gain,
        quadrature=windowed_transform((follows - leads) / 2, dt)[2] / gain,
        dof=HAMMING_DOF * count / lags,
    )


def phase_lag(phase: ArrayLike, frequency: ArrayLike) -> Floats:
    """The delay [s] that a phase means at a frequency.

    Parameters
    ----------
    phase
        Phase [degrees].
    frequency
        Frequencies [Hz].
    """
    return np.asarray(np.asarray(phase, dtype=float) / (360 * np.asarray(frequency, dtype=float)))


def influence_distance(lag: ArrayLike, t13: float, *, gravity: float = GRAVITY) -> Floats:
    """How far [m] deep-water waves carry their energy in a given time.

    Parameters
    ----------
    lag
        The time [s].
    t13
        Significant period T1/3 [s].
    gravity
        Acceleration of gravity [m/s²].
    """
    return np.asarray(np.multiply(lag, gravity * t13 / (4 * np.pi)), dtype=float)


def block_means(time: ArrayLike, values: ArrayLike, step: float, blocks: int) -> Floats:
    """Means over consecutive blocks of time from 0; NaN for an empty block.

    Parameters
    ----------
    time
        Times of the values [s].
    values
        A series in any unit, NaN in gaps.
    step, blocks
        The length of a block [s], and the number of blocks.
    """
    t, y = np.asarray(time, dtype=float), np.asarray(values, dtype=float)
    index = np.floor(t / positive("step", step))
    used = (index >= 0) & (index < blocks) & ~np.isnan(y)
    block = index[used].astype(np.int64)
    with np.errstate(invalid="ignore"):
        return np.asarray(np.bincount(block, y[used], blocks) / np.bincount(block, None, blocks))


def three_point_average(values: ArrayLike) -> Floats:
    """Each value averaged with its neighbours, of which ends and gaps have fewer.

    Parameters
    ----------
    values
        A series in any unit, NaN in gaps.
    """
    series = as_series(values, "values")
    known = ~np.isnan(series)
    total, count = (np.convolve(x, np.ones(3))[1:-1] for x in (np.nan_to_num(series), known))
    return np.where(known, total / np.maximum(count, 1), np.nan)


def _pairs(first: ArrayLike, second: ArrayLike) -> tuple[Floats, Floats]:
    x, y = as_series(first, "a series"), as_series(second, "a series")
    if x.size != y.size:
        raise BadValue(f"the two series must be equally long, got {x.size} and {y.size}")
    known = ~np.isnan(x + y)
    if np.count_nonzero(known) < 3:
        raise NotEstimable("there are under three usable pairs of values")
    return x[known], y[known]


def _line(x: Floats, y: Floats) -> tuple[float, float, Floats]:
    centred = x - x.mean()
    if not centred.any():
        raise NotEstimable("all the values belong to one time")
    slope = float(centred @ y / (centred @ centred))
    return float(y.mean() - slope * x.mean()), slope, y - y.mean() - slope * centred


def _persistence(centred: Floats) -> float:
    return float(centred[1:] @ centred[:-1] / (centred @ centred)) if centred.any() else 0.0
