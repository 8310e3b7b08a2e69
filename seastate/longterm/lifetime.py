"""The lifetime maximum of a response, at three levels of what is taken as random."""

import math
from collections.abc import Sequence
from dataclasses import astuple, dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Seed
from seastate.checks import at_least, bounded, require
from seastate.constants import HOUR, YEAR
from seastate.errors import BadValue, NotEstimable
from seastate.longterm.interval import Estimate, root_of_sum

SEA_STATE_DURATION = 3.0 * HOUR
LEVELS = ("waves_only", "sea_states", "random_mean")
# Forristall (1978): P(H > x) = exp(-(x/σ)^2.126 / 8.42), with σ = Hs/4.
FORRISTALL_SHAPE = 2.126
FORRISTALL_SCALE = (8.42 / 2) ** (1 / FORRISTALL_SHAPE) / 4
_NEGLIGIBLE = 1e-13
# Odd, for Simpson's rule. The moments alone need fewer points than a distribution's quantiles.
_GRID_POINTS, _POINTS_FOR_MOMENTS = 401, 121
_BLOCK = 4096


@dataclass(frozen=True, slots=True, kw_only=True)
class Maximum:
    """The distribution of a largest response, in the response's unit.

    Attributes
    ----------
    mean, std : float
        Mean and standard deviation.
    sigma_mu : float
        Standard deviation of the logarithm of the random factor that scales it [-].
    """

    mean: float
    std: float
    sigma_mu: float = 0.0
    # ln x and the Gumbel variate -ln(-ln F) before scaling: nearly a line, so it interpolates well.
    log_grid: Floats = field(repr=False)
    variate: Floats = field(repr=False)

    @property
    def cov(self) -> float:
        """Coefficient of variation [-]."""
        return self.std / self.mean

    def sf(self, x: ArrayLike) -> Floats:
        """Probability that the maximum exceeds ``x``."""
        log_x = np.log(np.maximum(np.asarray(x, float), 1e-300))
        normal = np.linspace(-8, 8, 161) if self.sigma_mu else np.zeros(1)
        weights = np.exp(-(normal**2) / 2)
        unscaled = log_x[..., None] - self.sigma_mu * normal + self.sigma_mu**2 / 2
        variate = np.interp(unscaled, self.log_grid, self.variate, right=np.inf)
        return np.asarray(-np.expm1(-np.exp(-variate)) @ (weights / weights.sum()))

    def cdf(self, x: ArrayLike) -> Floats:
        """Probability that the maximum is at most ``x``."""
        return 1 - self.sf(x)

    def ppf(self, q: ArrayLike) -> Floats:
        """The value that the maximum stays under with probability ``q``."""
        q = np.asarray(q, float)
        require("q", q, (q > 0) & (q < 1), "above 0 and below 1")
        log_x, variate = self.log_grid, self.variate
        if self.sigma_mu:
            reach = 7 * self.sigma_mu
            log_x = np.linspace(log_x[0] - reach, log_x[-1] + reach, _GRID_POINTS)
            variate = _variate(self.sf(np.exp(log_x)))
        return np.asarray(np.exp(np.interp(-np.log(-np.log(q)), variate, log_x)))

    def times(self, factor: float) -> "Maximum":
        """This maximum times a fixed factor."""
        log_grid = self.log_grid + math.log(factor)
        return replace(self, mean=factor * self.mean, std=factor * self.std, log_grid=log_grid)

    def scaled(self, sigma_mu: float) -> "Maximum":
        """This maximum times an independent log-normal factor of mean 1."""
        bounded("sigma_mu", sigma_mu, at_least=0)
        std = self.mean * cov_with_random_mean(self.cov, sigma_mu)
        return replace(self, std=std, sigma_mu=math.hypot(self.sigma_mu, sigma_mu))


@dataclass(frozen=True, slots=True, kw_only=True)
class LifetimeMaximum:
    """The lifetime maximum at the three levels.

    Attributes
    ----------
    waves_only : Maximum
        Short-term variability alone: each sea state is met for exactly its expected time.
    sea_states : Maximum
        With sea-state variability too.
    random_mean : Maximum
        With the climate's mean random too.
    years : float
        Time at sea [years].
    storms, predictive, forristall : Maximum or None
        The levels that a study adds: with storms kept together, with the uncertainty of the
        estimate, and for Forristall's wave heights.
    """

    waves_only: Maximum
    sea_states: Maximum
    random_mean: Maximum
    years: float
    storms: Maximum | None = None
    predictive: Maximum | None = None
    forristall: Maximum | None = None


def cov_with_random_mean(cov: float, sigma_mu: float) -> float:
    """The COV of the lifetime maximum once the random mean is included.

    Parameters
    ----------
    cov
        The coefficient of variation COV₂ without it [-].
    sigma_mu
        Standard deviation σ_μ of the random mean of ln H [-].

    Returns
    -------
    float
        COV₃ [-], from `1 + COV₃² = (1 + COV₂²) exp(σ_μ²)`.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    Small terms nearly add in quadrature: √(0.07² + 0.07²) = 0.099.

    >>> from seastate.longterm import cov_with_random_mean
    >>> round(cov_with_random_mean(0.07, 0.07), 3)
    0.099
    """
    return math.sqrt((1 + cov**2) * math.exp(sigma_mu**2) - 1)


def cov_interval(cov: Estimate, sigma_mu: Estimate) -> Estimate:
    """`cov_with_random_mean` of two independent estimates, with its 95% interval.

    ``ln(1 + COV₃²)`` is a sum of two variances, whose limits combine by `root_of_sum`.

    Parameters
    ----------
    cov, sigma_mu
        The COV without the random mean, and σ_μ, each with its 95% interval [-].

    Returns
    -------
    Estimate
        The COV with the random mean [-].

    References
    ----------
    - Zou and Donner 2008, Construction of confidence limits about effect measures: a general
      approach, Statistics in Medicine 27(10), 1693-1702.
    """
    total = root_of_sum(np.log1p(np.square(astuple(cov))), np.square(astuple(sigma_mu)))
    with np.errstate(over="ignore"):
        return Estimate(*np.sqrt(np.expm1(np.square(astuple(total)))).tolist())


def mixture(parts: Sequence[Maximum]) -> Maximum:
    """The lifetime maximum if the whole service life is spent in one of equally likely cases.

    Parameters
    ----------
    parts
        The maximum in each case, such as each site, all in one unit.

    Returns
    -------
    Maximum
        The distribution `F(x) = Σ Fᵢ(x) / n`.
    """
    if len(parts) == 1:
        return parts[0]
    ends = [(p.log_grid[0] - 7 * p.sigma_mu, p.log_grid[-1] + 7 * p.sigma_mu) for p in parts]
    log_grid = np.linspace(np.min(ends), np.max(ends), 3 * _GRID_POINTS)
    exceeded = np.mean([part.sf(np.exp(log_grid)) for part in parts], axis=0)
    means, stds = np.array([(part.mean, part.std) for part in parts]).T
    return Maximum(
        mean=float(means.mean()),
        std=math.sqrt(means.var() + np.mean(stds**2)),
        log_grid=log_grid,
        variate=_variate(exceeded),
    )


def _variate(exceeded: Floats) -> Floats:
    return np.asarray(-np.log(-np.log1p(-np.clip(exceeded, 1e-300, 1 - 1e-15))))


def lifetime_maximum(
    scale: ArrayLike,
    rate: ArrayLike,
    probability: ArrayLike,
    *,
    years: float = 20.0,
    sigma_mu: float = 0.0,
    duration: float = SEA_STATE_DURATION,
    shape: float = 2.0,
) -> LifetimeMaximum:
    """The distribution of the largest peak of a service life spent in a mix of sea states.

    Parameters
    ----------
    scale : array
        In each state a peak exceeds x with probability ``exp(-x² / (2 scale²))``: the response's
        standard deviation, or half the significant height for crest-to-trough wave height.
    rate : array
        Peaks per second [1/s].
    probability : array
        Share of time in each state; normalised here. The three arrays are broadcast together.
    years : float
        Time at sea [years].
    sigma_mu
        Standard deviation σ_μ of Kawabe and Mano's random mean of ln H, which varies between ships
        and years [-].
    duration : float
        Length of one sea state [s].
    shape : float
        The power of x/scale, for Weibull peaks in place of Rayleigh's. Forristall's wave heights
        have `FORRISTALL_SHAPE`, and a scale of `FORRISTALL_SCALE` times the significant height.

    Returns
    -------
    LifetimeMaximum
        The distribution at three levels, in the unit of ``scale``.

    Raises
    ------
    NotEstimable
        If no state has a response.

    Notes
    -----
    A peak exceeds x with probability `q = exp(−x² / (2 scale²))`. For a time at sea T, sea states
    of duration d and the mean E over the states, the levels are

        waves_only    F(x) = exp(−T E[rate q])
        sea_states    F(x) = E[exp(−d rate q)]^(T / d)
        random_mean   the second, times a log-normal factor of mean 1

    The first holds short-term variability alone (the waves within a sea state), and the second adds
    sea-state variability.

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.
    - Forristall 1978, On the statistical distribution of wave heights in a storm, J. Geophys. Res.
      83(C5), 2353-2358.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    The largest of 10⁸ waves in a constant sea of Hs = 4 m has the median Hs √(ln(10⁸ / ln 2) / 2) =
    12.26 m.

    >>> from seastate.longterm import lifetime_maximum
    >>> life = lifetime_maximum(4 / 2, 1e8 / (20 * 365.25 * 86_400), 1, years=20)
    >>> round(float(life.waves_only.ppf(0.5)), 2)
    12.26
    """
    scale, rate, probability = _checked_states(scale, rate, probability, years, duration)
    log_grid, hazards = _hazards(scale, rate, probability[None], years * YEAR, duration, shape)
    means, stds = _moments(log_grid, hazards[:, 0])
    variates = -np.log(np.clip(hazards[:, 0], 1e-300, 1e300))
    waves_only, sea_states = (
        Maximum(mean=float(mean), std=float(std), log_grid=log_grid, variate=variate)
        for mean, std, variate in zip(means, stds, variates, strict=True)
    )
    random_mean = sea_states.scaled(sigma_mu)
    return LifetimeMaximum(
        waves_only=waves_only, sea_states=sea_states, random_mean=random_mean, years=years
    )


def lifetime_moments(
    scale: Floats,
    rate: Floats,
    probabilities: Floats,
    *,
    years: float = 20.0,
    duration: float = SEA_STATE_DURATION,
) -> tuple[Floats, Floats]:
    """Means and COVs of the lifetime maximum for many climates over the same sea states.

    Parameters
    ----------
    scale
        Each state's standard deviation of the response, in its unit, or half the significant height
        [m] for crest-to-trough wave height.
    rate
        Peaks per second in each state [1/s].
    probabilities
        Shares of time, with a row per climate and a column per state.
    years
        Time at sea [years].
    duration
        Length of one sea state [s].

    Returns
    -------
    tuple of ndarray
        The means, in the unit of ``scale``, and the COVs [-]. Both have a column per climate, and
        rows for the levels ``waves_only`` and ``sea_states`` of `lifetime_maximum`.
    """
    _checked_states(scale, rate, probabilities.sum(0), years, duration)
    shares = probabilities / probabilities.sum(1, keepdims=True)
    mean, std = _moments(
        *_hazards(scale, rate, shares, years * YEAR, duration, points=_POINTS_FOR_MOMENTS)
    )
    return mean, std / mean


def simulate_lives(
    scale: ArrayLike,
    rate: ArrayLike,
    probability: ArrayLike,
    *,
    lives: int = 10_000,
    years: float = 20.0,
    sigma_mu: float = 0.0,
    duration: float = SEA_STATE_DURATION,
    seed: Seed = 0,
) -> Floats:
    """Simulate lifetime maxima, as a Monte Carlo check of `lifetime_maximum`.

    Parameters
    ----------
    scale
        Each state's standard deviation of the response, in its unit, or half the significant height
        [m] for crest-to-trough wave height.
    rate
        Peaks per second in each state [1/s].
    probability
        Share of time in each state, on any scale.
    lives
        The number of service lives to simulate.
    years
        Time at sea [years].
    sigma_mu
        Standard deviation σ_μ of the random mean of ln H [-].
    duration
        Length of one sea state [s].
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    ndarray
        The largest peak of each service life, in the unit of ``scale``.

    Notes
    -----
    Each draws its random mean, how often it meets each sea state, and the largest of the n peaks of
    those meetings, `scale √(2 ln(n / e))` with e standard exponential. States are visited from the
    most severe down, until the rest have under one chance in a million of raising the maximum.

    References
    ----------
    - Longuet-Higgins 1952, On the statistical distribution of the heights of sea waves, J. Marine
      Research 11(3), 245-266.

    Examples
    --------
    The largest of 10⁸ waves at Hs = 4 m has the median Hs √(ln(10⁸ / ln 2) / 2) = 12.3 m.

    >>> import numpy as np
    >>> from seastate.longterm import simulate_lives
    >>> largest = simulate_lives(4 / 2, 1e8 / (20 * 365.25 * 86_400), 1)
    >>> round(float(np.median(largest)), 1)
    12.3
    """
    scale, rate, probability = _checked_states(scale, rate, probability, years, duration)
    rng = np.random.default_rng(seed)
    order = np.argsort(-scale)
    order = order[(scale * rate * probability)[order] > 0]
    remaining = 1 - np.concatenate([[0], np.cumsum(probability[order])[:-1]])
    factor = rng.lognormal(-(sigma_mu**2) / 2, sigma_mu, lives)
    largest = np.zeros(lives)
    unmet = np.full(lives, max(round(years * YEAR / duration), 1))
    reach = math.sqrt(2 * math.log(1e6 * max(years * YEAR * rate.max(), 1)))
    live = np.arange(lives)
    for state, rest in zip(order, remaining, strict=True):
        live = live[largest[live] < reach * scale[state]]
        if not live.size:
            break
        met = rng.binomial(unmet[live], probability[state] / max(rest, probability[state]))
        unmet[live] -= met
        hit, peaks = live[met > 0], met[met > 0] * duration * rate[state]
        log_odds = np.maximum(np.log(peaks / rng.exponential(size=hit.size)), 0)
        largest[hit] = np.maximum(largest[hit], scale[state] * np.sqrt(2 * log_odds))
    return np.asarray(factor * largest)


def _checked_states(
    scale: ArrayLike, rate: ArrayLike, probability: ArrayLike, years: float, duration: float
) -> tuple[Floats, Floats, Floats]:
    if not 0 < duration <= years * YEAR < math.inf:
        raise BadValue(
            "the service life must be finite and no shorter than one sea state; "
            f"got {years} years and a sea state of {duration} s"
        )
    arrays = [np.ravel(a).astype(float) for a in np.broadcast_arrays(scale, rate, probability)]
    for name, values in zip(("scale", "rate", "probability"), arrays, strict=True):
        at_least(name, values)
    if not np.any(arrays[0] * arrays[1] * arrays[2] > 0):
        raise NotEstimable("every sea state is flat, so there is no largest response")
    return arrays[0], arrays[1], arrays[2] / arrays[2].sum()


def _hazards(
    scale: Floats,
    rate: Floats,
    shares: Floats,
    life: float,
    duration: float,
    shape: float = 2.0,
    points: int = _GRID_POINTS,
) -> tuple[Floats, Floats]:
    """A grid of ln x that spans the maximum, and -ln F on it by level and climate."""
    peaks = life * rate * shares.max(0)
    reach = scale * (2 * np.log(np.maximum(peaks / _NEGLIGIBLE, 1))) ** (1 / shape)

    def on_grid(log_x: Floats) -> Floats:
        x = np.exp(log_x)
        sums = np.zeros((2, len(shares), len(x)))
        relevant = np.flatnonzero(reach > x[0])
        for part in np.array_split(relevant, len(relevant) // _BLOCK + 1):
            exponent = np.minimum(np.outer(scale[part] ** -shape, x**shape / 2), 600)
            exceedances = duration * rate[part, None] * np.exp(-exponent)
            sums[0] += shares[:, part] @ exceedances
            sums[1] += shares[:, part] @ -np.expm1(-exceedances)
        sums[1] = -np.log1p(-np.minimum(sums[1], 1 - 1e-16))
        return sums * (life / duration)

    top = math.log(reach.max())
    coarse = top - np.geomspace(12, 0.1, 48)
    surely_exceeded = on_grid(coarse)[1].min(0) > 25
    log_grid = np.linspace(coarse[max(surely_exceeded.sum() - 1, 0)], top, points)
    return log_grid, on_grid(log_grid)


def _moments(log_grid: Floats, hazards: Floats) -> tuple[Floats, Floats]:
    """The means and standard deviations of maxima, whose -ln F lies along the last axis."""
    x = np.exp(log_grid)
    exceeded, step = -np.expm1(-hazards), log_grid[1] - log_grid[0]
    mean = x[0] + _simpson(exceeded * x, step)
    square = x[0] ** 2 + _simpson(exceeded * 2 * x**2, step)
    return mean, np.sqrt(np.maximum(square - mean**2, 0))


def _simpson(y: Floats, step: float) -> Floats:
    return np.asarray((y[..., :-2:2] + 4 * y[..., 1::2] + y[..., 2::2]).sum(-1) * (step / 3))
