"""The generalised Pareto distribution of storm peaks, fitted to many samples at once.

With bend = shape/scale the likelihood's maximum over the scale is in closed form (Grimshaw 1993),
which leaves a search in one variable that runs on all bootstrap replicates together.
"""

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Seed
from seastate.checks import one_of, positive
from seastate.errors import BadValue, NotEstimable
from seastate.extremes.tail_fit import (
    LIKELIHOOD_DROP,
    SHAPE_LIMIT,
    TailFit,
    quantile,
    ratios_at_drop,
    reduced_variate,
)

FEWEST_PEAKS = 10
# The search variable is ln(1 + bend · largest excess).
_COARSE = np.array([-12, -8, -5.5, -4, -3, -2, -1, 0, 1, 2, 3.5, 5.5, 9])
_GOLDEN = (np.sqrt(5) - 1) / 2
_VALUES_AT_ONCE = 50_000


def fit_peaks(peaks: ArrayLike, threshold: float, years: float, *, law: str = "pareto") -> TailFit:
    """Fit a distribution to peaks over a threshold by maximum likelihood.

    Parameters
    ----------
    peaks
        Storm peaks above the threshold [m or m/s].
    threshold
        The threshold u, in the unit of the peaks.
    years
        The observed time, without gaps [years].
    law
        ``pareto`` for the generalised Pareto distribution, or ``exponential`` for its case ξ = 0.

    Returns
    -------
    TailFit
        The fit, which gives return values and their profile-likelihood intervals.

    Notes
    -----
    With the scale σ, the shape ξ and λ storms a year, the distribution and the T-year return value
    are

        P(X > x | X > u) = (1 + ξ (x − u) / σ)^(−1/ξ)
        x_T = u + σ ((λT)^ξ − 1) / ξ,   or u + σ ln(λT) at ξ = 0

    References
    ----------
    - Coles 2001, An Introduction to Statistical Modeling of Extreme Values, Springer.
    - Grimshaw 1993, Computing maximum likelihood estimates for the generalized Pareto distribution,
      Technometrics 35(2), 185-191.

    Examples
    --------
    Ten storms in 5 years exceed 6 m by 1.1 m on average, so the exponential 50-year value is 6 +
    1.1 ln 100.

    >>> import numpy as np
    >>> from seastate.extremes import fit_peaks
    >>> fit = fit_peaks(6 + 0.2 * np.arange(1, 11), 6, years=5, law="exponential")
    >>> round(float(fit.level(50)), 2)
    11.07
    """
    one_of("law", law, ("pareto", "exponential"))
    excess = _excesses(peaks, threshold, years)
    if law == "pareto":
        best = _best_bend(excess[None], steps=40)
        bends = np.append(best, np.expm1(np.linspace(-12, 9, 1200)) / excess.max())
    else:
        bends = np.zeros(1)
    likelihood, scale = _profile(excess[None], bends)
    inside = likelihood >= likelihood[0] - LIKELIHOOD_DROP / len(excess)
    slack = likelihood[inside] - likelihood[0] + LIKELIHOOD_DROP / len(excess)
    edge = scale[inside] / ratios_at_drop(slack)
    return TailFit(
        law=law,
        location=threshold,
        scale=float(scale[0]),
        shape=float(scale[0] * bends[0]),
        rate=len(excess) / years,
        count=len(excess),
        highest=float(threshold + excess.max()),
        log_likelihood=float(likelihood[0] * len(excess)),
        region=np.stack(
            [np.full(edge.size, threshold), edge.ravel(), (edge * bends[inside]).ravel()]
        ),
    )


def bootstrap_levels(
    peaks: ArrayLike,
    threshold: float,
    years: float,
    return_periods: ArrayLike,
    *,
    samples: int = 1000,
    seed: Seed = 0,
) -> Floats:
    """Bootstrap the return values of the generalised Pareto fit of `fit_peaks`.

    The number of storms is redrawn too, as a Poisson count.

    Parameters
    ----------
    peaks
        Storm peaks above the threshold [m or m/s].
    threshold
        The threshold u, in the unit of the peaks.
    years
        The observed time, without gaps [years].
    return_periods
        Return periods [years].
    samples
        The number of bootstrap replicates.
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    ndarray
        Return values in the unit of the peaks, with a row per replicate and a column per period.

    References
    ----------
    - Coles 2001, An Introduction to Statistical Modeling of Extreme Values, Springer.
    """
    excess, rng = _excesses(peaks, threshold, years), np.random.default_rng(seed)
    scale, shape = _fit_rows(rng.choice(excess, (samples, len(excess))))
    storms = np.outer(rng.poisson(len(excess), samples) / years, np.asarray(return_periods, float))
    return quantile(np.log(np.maximum(storms, 1)), threshold, scale[:, None], shape[:, None])


def goodness_of_fit(peaks: ArrayLike, fit: TailFit, *, samples: int = 499, seed: Seed = 0) -> float:
    """Test a generalised Pareto fit by the Cramér-von Mises statistic and a parametric bootstrap.

    Parameters
    ----------
    peaks
        Storm peaks above the threshold [m or m/s].
    fit
        The result of `fit_peaks` for these peaks.
    samples
        The number of samples that are drawn from the fit and refitted.
    seed
        Seed or generator of the random numbers.

    Returns
    -------
    float
        The p-value: the share of all samples, the data included, whose distance
        `Σ (F(xᵢ) − (i − ½) / n)²` is at least that of the data.

    Notes
    -----
    Tied peaks are first jittered over their rounding step, so that rounding is not taken for
    misfit.
    """
    rng = np.random.default_rng(seed)
    excess = np.asarray(peaks, dtype=float) - fit.location
    step = np.diff(np.unique(excess.round(6))).min(initial=np.ptp(excess))
    excess = np.abs(excess + step * rng.uniform(-0.5, 0.5, len(excess)))
    drawn = quantile(rng.exponential(size=(samples, len(excess))), 0.0, fit.scale, fit.shape)
    rows = np.sort(np.vstack([excess, drawn]), axis=1)
    scale, shape = _fit_rows(rows)
    cdf = -np.expm1(-reduced_variate(rows / scale[:, None], shape[:, None]))
    distance = ((cdf - (np.arange(len(excess)) + 0.5) / len(excess)) ** 2).sum(axis=1)
    return float(np.mean(distance >= distance[0]))


def _excesses(peaks: ArrayLike, threshold: float, years: float) -> Floats:
    excess = np.asarray(peaks, dtype=float) - threshold
    if not (np.isfinite(excess) & (excess > 0)).all():
        raise BadValue(f"every peak must be finite and above the threshold of {threshold:g}")
    positive("years", years)
    if len(excess) < FEWEST_PEAKS:
        raise NotEstimable(
            f"{len(excess)} storms exceed {threshold:.4g}, and a fit needs {FEWEST_PEAKS}"
        )
    if len(np.unique(excess)) < 3:
        raise NotEstimable(f"the peaks above {threshold:.4g} take fewer than 3 different values")
    return np.asarray(excess)


def _fit_rows(excess: Floats) -> tuple[Floats, Floats]:
    # Blocks that stay in the processor's cache run about twice as fast as the whole stack.
    blocks = np.array_split(excess, min(len(excess), 1 + excess.size // _VALUES_AT_ONCE))
    bend = np.concatenate([_best_bend(block, steps=16) for block in blocks])
    scale = _profile(excess, bend)[1]
    return scale, scale * bend


def _profile(excess: Floats, bend: Floats) -> tuple[Floats, Floats]:
    """Each row's best log-likelihood per value at its bend, and the scale that gives it."""
    bend = np.where(bend == 0, 1e-100, bend)
    shape = np.log1p(bend[:, None] * excess).mean(axis=1)
    scale = shape / bend
    likelihood = -np.log(scale) - shape - 1
    return np.where(np.abs(shape) <= SHAPE_LIMIT, likelihood, -np.inf), scale


def _best_bend(excess: Floats, *, steps: int) -> Floats:
    """A coarse scan, then a golden-section search between the best point's neighbours."""
    largest = excess.max(axis=1)

    def likelihood(place: Floats) -> Floats:
        return _profile(excess, np.expm1(place) / largest)[0]

    best = np.argmax([likelihood(place) for place in _COARSE], axis=0)
    near, far = _COARSE[np.maximum(best - 1, 0)], _COARSE[np.minimum(best + 1, len(_COARSE) - 1)]
    place = _COARSE[best]
    value = likelihood(place)
    for _ in range(steps):
        swap = np.abs(near - place) > np.abs(far - place)
        near, far = np.where(swap, far, near), np.where(swap, near, far)
        trial = far + _GOLDEN * (place - far)
        found = likelihood(trial)
        better = found > value
        near, far = np.where(better, place, near), np.where(better, far, trial)
        place, value = np.where(better, trial, place), np.maximum(found, value)
    return np.asarray(np.expm1(place) / largest)
