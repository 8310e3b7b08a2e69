"""Gumbel and generalised extreme-value distributions of annual maxima.

Straightened by the right bend, GEV values are Gumbel, and the Gumbel location has a closed
form. That leaves two variables, few enough to map the whole likelihood on a grid, so that a fit
cannot stop on a false summit or wander off unnoticed.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import minimize
from scipy.special import expit

from seastate.arrays import Floats
from seastate.checks import one_of
from seastate.errors import BadValue, NotEstimable
from seastate.extremes.tail_fit import (
    LIKELIHOOD_DROP,
    SHAPE_LIMIT,
    TailFit,
    quantile,
    ratios_at_drop,
    reduced_variate,
)

FEWEST_YEARS = {"gumbel": 5, "gev": 10}


def fit_maxima(maxima: ArrayLike, *, law: str = "gumbel") -> TailFit:
    """Fit an extreme-value distribution to annual maxima by maximum likelihood.

    Parameters
    ----------
    maxima
        The largest value of each year [m or m/s].
    law
        ``gumbel``, which needs 5 years, or ``gev`` (generalised extreme value), which needs 10.

    Returns
    -------
    TailFit
        The fit, which gives return values and their profile-likelihood intervals.

    Notes
    -----
    With the location μ, the scale σ and the shape ξ,

        gev      F(x) = exp(−(1 + ξ (x − μ) / σ)^(−1/ξ))
        gumbel   F(x) = exp(−exp(−(x − μ) / σ))

    The T-year return value solves F(x) = 1 − 1/T.

    References
    ----------
    - Coles 2001, An Introduction to Statistical Modeling of Extreme Values, Springer.

    Examples
    --------
    SciPy's `gumbel_r.fit` gives the same location and scale.

    >>> from seastate.extremes import fit_maxima
    >>> fit = fit_maxima([7.1, 8.4, 6.9, 9.6, 7.7, 8.0, 10.3, 7.4])
    >>> round(fit.location, 3), round(fit.scale, 3), round(float(fit.level(100)), 2)
    (7.66, 0.827, 11.47)
    """
    one_of("law", law, FEWEST_YEARS)
    values = np.asarray(maxima, dtype=float)
    if not np.isfinite(values).all():
        raise BadValue("every maximum must be finite")
    if len(values) < FEWEST_YEARS[law]:
        raise NotEstimable(f"the fit needs {FEWEST_YEARS[law]} whole years, not {len(values)}")
    if len(np.unique(values)) < 3:
        raise NotEstimable("the annual maxima take fewer than 3 different values")

    centre = float(values.mean())
    centred = values - centre
    bend, spread = _grid(centred, bent=law == "gev")
    blocks = np.array_split(np.stack([bend, spread]), 1 + len(values) // 10, axis=1)
    likelihood, mode = np.hstack([_profile(centred, *block) for block in blocks if block.size])
    start = int(np.argmax(likelihood))
    best_bend, best_spread = _maximise(centred, bend[start], spread[start], bent=law == "gev")
    top, best_mode = _profile(centred, best_bend, best_spread)

    slack = (likelihood - top + LIKELIHOOD_DROP) / len(values)
    inside = slack >= 0
    edge = mode[inside] + spread[inside] * np.log(ratios_at_drop(slack[inside]))
    best = _parameters(centre, best_bend, best_spread, best_mode)
    region = _parameters(centre, bend[inside], spread[inside], edge)
    return TailFit(
        law=law,
        location=float(best[0, 0]),
        scale=float(best[1, 0]),
        shape=float(best[2, 0]),
        rate=None,
        count=len(values),
        highest=float(values.max()),
        log_likelihood=float(top[0]),
        region=np.hstack([best, region]),
    )


def _grid(centred: Floats, *, bent: bool) -> tuple[Floats, Floats]:
    """Bends that keep every value within the support, each with Gumbel scales about its own."""
    lowest, highest = -1 / centred.max(), -1 / centred.min()
    places = np.sinh(np.linspace(-3, 3, 201))
    bends = lowest + (highest - lowest) * expit(places) if bent else np.zeros(1)
    usual = reduced_variate(centred, bends[:, None]).std(axis=1) * np.sqrt(6) / np.pi
    factors = np.exp(np.linspace(-1, 1, 81 if bent else 401) * max(4 / len(centred) ** 0.5, 0.5))
    return np.repeat(bends, len(factors)), np.outer(usual, factors).ravel()


def _profile(centred: Floats, bend: Floats, spread: Floats) -> tuple[Floats, Floats]:
    """The log-likelihood at the best Gumbel mode of the reduced values, and that mode."""
    values = reduced_variate(centred, bend[:, None])
    least, mean = values.min(axis=1), values.mean(axis=1)
    weights = np.exp((least[:, None] - values) / spread[:, None])
    mode = least - spread * np.log(weights.mean(axis=1))
    likelihood = len(centred) * (-np.log(spread) - (mean - mode) / spread - 1 - bend * mean)
    return np.where(np.abs(bend * spread) <= SHAPE_LIMIT, likelihood, -np.inf), mode


def _maximise(centred: Floats, bend: float, spread: float, *, bent: bool) -> tuple[Floats, Floats]:
    def unpack(point: Floats) -> tuple[Floats, Floats]:
        return bent * (bend + point[:1] / spread), spread * np.exp(point[1:])

    def cost(point: Floats) -> float:
        trial = unpack(point)
        if (trial[0] * centred).min() <= -1:
            return np.inf
        return -float(_profile(centred, *trial)[0][0])

    options = {"initial_simplex": [[0, 0], [0.02, 0], [0, 0.02]], "xatol": 1e-6, "fatol": 1e-9}
    return unpack(minimize(cost, np.zeros(2), method="Nelder-Mead", options=options).x)


def _parameters(centre: float, bend: Floats, spread: Floats, mode: Floats) -> Floats:
    parts = quantile(mode, centre, 1.0, bend), spread * np.exp(bend * mode), bend * spread
    return np.stack([part.ravel() for part in np.broadcast_arrays(*parts)])
