"""Split the variance of platform-year means into platform, year and platform-year parts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize

from seastate.arrays import Booleans, Floats
from seastate.errors import BadValue
from seastate.longterm.interval import Estimate
from seastate.longterm.random_mean import year_averaging

TERMS = ("platform", "year", "platform_year")
_FEWEST_LEVELS = 3
# As a share of the means' variance. Platforms whose values never change would make V singular.
_LEAST_NOISE = 1e-5
_Z95 = 1.959964


@dataclass(frozen=True, slots=True, kw_only=True)
class Components:
    """Standard deviations of the random terms, in the unit of the means.

    Attributes
    ----------
    terms : dict of str to Estimate or None
        By name in `TERMS`; None where not estimable.
    sigma_mu : Estimate or None
        The standard deviation of the mean of a service life, from the terms that are estimable.
    reasons : dict of str to str
        Why a term is not estimable.
    """

    terms: dict[str, Estimate | None]
    sigma_mu: Estimate | None
    reasons: dict[str, str]


def variance_components(
    platform: ArrayLike,
    year: ArrayLike,
    means: ArrayLike,
    sampling_variance: ArrayLike,
    *,
    shared_variance: ArrayLike = 0.0,
    life: float = 20.0,
    year_correlation: float = 0.0,
) -> Components:
    """Estimate the platform, year and platform-year components of variance of yearly means.

    Parameters
    ----------
    platform, year : array
        Labels of each mean; a pair may occur once.
    means, sampling_variance
        Each platform-year's mean (of ln H, or in m/s), and the known variance of its own sampling
        error.
    shared_variance : array
        Known variance of the sampling error common to all platforms in that mean's year.
    life
        The service life Y over which σ_μ averages [years].
    year_correlation : float
        Lag-one correlation of the yearly terms, in that average only.

    Returns
    -------
    Components
        Each term's standard deviation and σ_μ, in the unit of the means, with 95% intervals.

    Notes
    -----
    The crossed random-effects model, and the variance of the mean of a service life, are

        mean = grand mean + platform + year + platform-year + sampling error
        σ_μ² = σ²_platform + (σ²_year + σ²_platform-year) g(Y)

    with g from `year_averaging`. The fit is by restricted maximum likelihood (REML), with
    profile-likelihood intervals. The platforms are absorbed in closed form, so the cost is that of
    a matrix with a row per year. With one platform the year term holds the platform-year term; with
    one year the platform term does.

    References
    ----------
    - Patterson and Thompson 1971, Recovery of inter-block information when block sizes are unequal,
      Biometrika 58(3), 545-554.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    At one station the yearly means have a sample variance of 0.025, of which 0.009 is sampling
    error. That leaves √0.016 for the year term.

    >>> from seastate.longterm import variance_components
    >>> means = [0.1, 0.2, 0.3, 0.4, 0.5]
    >>> parts = variance_components([0] * 5, range(5), means, [0.009] * 5)
    >>> round(parts.terms["year"].value, 3), parts.terms["platform"]
    (0.126, None)
    """
    rows = np.unique(np.asarray(platform), return_inverse=True)[1]
    columns = np.unique(np.asarray(year), return_inverse=True)[1]
    values, noise = np.asarray(means, float), np.asarray(sampling_variance, float)
    if not (values.size and np.isfinite(values).all() and np.all((noise > 0) & (noise < np.inf))):
        raise BadValue("need at least one mean, all finite, with sampling variances above 0")
    shape = rows.max() + 1, columns.max() + 1
    unit = float(values.var() + np.median(noise))
    # By columns, since NumPy is slow along rows of a few years.
    table, variance = np.zeros(shape, order="F"), np.full(shape, np.inf, order="F")
    shared = np.zeros(shape[1])
    table[rows, columns] = (values - values.mean()) / np.sqrt(unit)
    variance[rows, columns] = np.maximum(noise / unit, _LEAST_NOISE)
    shared[columns] = np.asarray(shared_variance) / unit
    present = np.isfinite(variance)
    if present.sum() < len(values):
        raise BadValue("each pair of platform and year may occur only once")

    fitted, reasons = _identifiable(present)
    shown = np.array([term not in reasons for term in TERMS])
    if not shown.any():
        return Components(terms=dict.fromkeys(TERMS), sigma_mu=None, reasons=reasons)
    profile = _Profile(lambda v: _deviance(v, table, variance, shared), fitted)
    averaging = year_averaging(life, year_correlation)

    def deviation(weights: Floats) -> Estimate:
        return Estimate(*(float(np.sqrt(v * unit)) for v in profile.interval(weights)))

    return Components(
        terms={t: deviation(np.eye(3)[i]) if shown[i] else None for i, t in enumerate(TERMS)},
        sigma_mu=deviation(np.array([1, averaging, averaging]) * shown),
        reasons=reasons,
    )


def _identifiable(present: Booleans) -> tuple[Booleans, dict[str, str]]:
    """Which terms enter the fit, and why any is not reported."""
    platforms, years = present.shape
    repeats = int(present.sum()) - platforms - years + 1
    fitted = np.array([platforms > 1, years > 1, repeats > 0])
    reasons = {}
    for term, count in (("platform", platforms), ("year", years)):
        if count < _FEWEST_LEVELS:
            reasons[term] = f"it needs {_FEWEST_LEVELS} {term}s, and the data have {count}"
    if platforms == 1:
        reasons["platform_year"] = "with one platform it cannot be told from the year term"
    elif years == 1:
        reasons["platform_year"] = "with one year it cannot be told from the platform term"
    elif repeats < 2:
        reasons["platform_year"] = "too few platforms report in the same several years"
    if platforms == years == present.sum() > 1:
        reasons = dict.fromkeys(TERMS, "each platform has a year to itself")
    return fitted, reasons


def _deviance(
    parts: Floats, table: Floats, variance: Floats, shared: Floats
) -> tuple[float, Floats]:
    """-2 times the restricted log-likelihood, and its gradient in the three variances."""
    platform, year, platform_year = parts
    weight = 1 / (variance + platform_year)
    mass = weight.sum(1)
    absorbed = platform / (1 + platform * mass)

    def within(cells: Floats) -> Floats:
        """The inverse covariance without the year terms, applied to a table."""
        return np.asarray(weight * (cells - (absorbed * (weight * cells).sum(1))[:, None]))

    # Unknowns: the grand mean, then each year's effect in units of its standard deviation.
    design = np.column_stack([np.ones(len(shared)), np.diag(np.sqrt(year + shared))])
    by_year = np.diag(weight.sum(0)) - weight.T @ (absorbed[:, None] * weight)
    normal = design.T @ by_year @ design + np.diag(np.arange(len(shared) + 1) > 0)
    projector = design @ np.linalg.solve(normal, design.T)
    residual = within(table - projector @ within(table).sum(0))
    deviance = (
        -np.log(weight + (weight == 0)).sum()
        + np.log1p(platform * mass).sum()
        + np.linalg.slogdet(normal)[1]
        + (residual * table).sum()
    )
    spread = (projector.T @ weight.T).T
    own = (spread * weight).sum(1)
    kept, squares = 1 - absorbed * mass, weight**2
    explained = (
        squares.sum(0) @ np.diag(projector)
        - 2 * absorbed @ (squares * spread).sum(1)
        + (absorbed + absorbed**2 * own) @ squares.sum(1)
    )
    gradient = [
        mass @ kept - own @ kept**2 - (residual.sum(1) ** 2).sum(),
        np.trace(by_year - by_year @ projector @ by_year) - (residual.sum(0) ** 2).sum(),
        mass.sum() - explained - (residual**2).sum(),
    ]
    return float(deviance), np.array(gradient)


class _Profile:
    """The minimum of a deviance over three variances, and profile limits of their sums."""

    def __init__(self, deviance: Callable[[Floats], tuple[float, Floats]], fitted: Booleans):
        self._deviance, self._fitted = deviance, fitted
        self.best, self.lowest = self._minimise(
            np.eye(3)[:, fitted], np.zeros(3), np.where(fitted, 0.3, 0.0)
        )

    def interval(self, weights: Floats) -> tuple[float, float, float]:
        value = float(weights @ self.best)

        best, start = np.sqrt(value), self.best

        @cache
        def excess(root: float) -> float:
            nonlocal start
            if root == best:
                return -_Z95
            # The trials close in on a limit, so each is a good start for the next.
            start, deviance = self._constrained(weights, root**2, start)
            return float(np.sqrt(max(deviance - self.lowest, 0)) - _Z95)

        def limit(near: float, far: float) -> float:
            return float(optimize.brentq(excess, near, far, rtol=1e-3, xtol=1e-6) ** 2)

        low, far = 0.0, 1.5 * best + 0.05
        if excess(best / 2) > 0:
            low = limit(best, best / 2)
        elif excess(0.0) > 0:
            low = limit(best / 2, 0.0)
        near, start = best, self.best
        while excess(far) < 0:
            near, far = far, 3 * far
            if far > 1e4:
                return value, low, np.inf
        return value, low, limit(near, far)

    def _constrained(self, weights: Floats, value: float, near: Floats) -> tuple[Floats, float]:
        """The best variances whose weighted sum is ``value``, and their deviance."""
        summed = weights > 0
        free = np.eye(3)[:, self._fitted & ~summed]
        if summed.sum() == 1 or value == 0:
            fixed = np.where(summed, value / weights.max(), 0)
            return self._minimise(free, fixed, near, tolerance=1e-2)
        start = near + 1e-4 * self._fitted
        start[summed] *= value / (weights @ start)
        size = np.maximum(start, 0.01)

        def objective(scaled: Floats) -> tuple[float, Floats]:
            deviance, gradient = self._deviance(np.maximum(scaled, 0) * size)
            return deviance - self.lowest, gradient * size

        row = weights * size / value
        found = optimize.minimize(
            objective,
            start / size,
            jac=True,
            method="SLSQP",
            bounds=[(0, None if is_fitted else 0) for is_fitted in self._fitted],
            constraints=optimize.LinearConstraint(row, 1, 1),
            options={"ftol": 1e-4},
        )
        if not found.success:
            return start, self._deviance(start)[0]
        return np.maximum(found.x, 0) * size, float(found.fun) + self.lowest

    def _minimise(
        self, free: Floats, fixed: Floats, start: Floats, tolerance: float = 1e-5
    ) -> tuple[Floats, float]:
        """Minimise over the columns of ``free``, on a scale that is logarithmic away from zero."""
        floor = 1e-3

        def objective(point: Floats) -> tuple[float, Floats]:
            deviance, gradient = self._deviance(fixed + free @ (floor * np.expm1(point)))
            return deviance, gradient @ free * floor * np.exp(point)

        if not free.size:
            return fixed, self._deviance(fixed)[0]
        found = optimize.minimize(
            objective,
            np.log1p(start @ free / floor),
            jac=True,
            method="L-BFGS-B",
            bounds=[(0, 20)] * free.shape[1],
            options={"ftol": 1e-12, "gtol": tolerance},
        )
        return fixed + free @ (floor * np.expm1(found.x)), float(found.fun)
