"""A record without its seasons, as independent contrasts.

Both forms carry the shapes of change along with the record: a step before each month but the
first, and last of all a trend of 1 a year.
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from seastate.arrays import Floats
from seastate.changes.noise import MonthlyNoise, indicators
from seastate.errors import NotEstimable

FEWEST_YEARS = 4
_GRID_POINTS = 48
_LARGEST_INFLATION = 1e4


@dataclass(frozen=True, slots=True, kw_only=True)
class MonthlyContrasts:
    """All that the months show, for dating a step and for judging the interannual variance.

    Attributes
    ----------
    between, shapes_between : array
        The contrasts that the years' own levels affect, of the record and of each shape (column).
    scatter : array
        A grid of variances of those levels, over that of a month's weather.
    inflation : array
        What each of them (row) multiplies the variance of each contrast (column) by.
    squares_within : float
        The record's sum of squares in all other contrasts.
    products_within, shape_squares_within : array
        There, each shape's product with the record, and with itself.
    dof : int
        The number of all contrasts.
    """

    between: Floats
    shapes_between: Floats
    scatter: Floats
    inflation: Floats
    squares_within: float
    products_within: Floats
    shape_squares_within: Floats
    dof: int

    def squares(self) -> Floats:
        """The record's standardised sum of squares, with a row per trial variance."""
        return np.asarray(self.squares_within + (self.between**2 / self.inflation).sum(1))[:, None]

    def log_likelihood(self, squares: Floats) -> Floats:
        """Restricted log-likelihood of residual sums of squares with a row per trial variance."""
        volume = np.log(self.inflation).sum(1, keepdims=True)
        return np.asarray(-(self.dof * np.log(squares) + volume) / 2)

    def steady_scatter(self) -> float:
        """The likeliest interannual variance if there is neither step nor trend."""
        return float(self.scatter[self.log_likelihood(self.squares()).argmax()])


def monthly_contrasts(means: Floats, noise: MonthlyNoise, year_levels: Floats) -> MonthlyContrasts:
    """Whiten the weather, and remove a free level for each calendar month.

    ``year_levels`` turns independent standard draws, one a year, into each month's year level.
    """
    seasons = np.linalg.qr(noise.whiten(indicators(noise.month % 12)))[0]
    basis, precision = _span(_without(seasons, noise.whiten(year_levels)))
    columns = _without(seasons, noise.whiten(_with_shapes(means, noise)))
    between = basis.T @ columns
    if between[:, 0] @ between[:, 0] <= 1e-18 * max(float(means @ means), 1e-6):
        raise NotEstimable("every year has the same mean")
    within = columns - basis @ between
    # Even steps in the logarithm of a typical contrast's variance: the reference prior.
    scatter = (np.geomspace(1, _LARGEST_INFLATION, _GRID_POINTS) - 1) / np.median(precision)
    return MonthlyContrasts(
        between=between[:, 0],
        shapes_between=between[:, 1:],
        scatter=scatter,
        inflation=1 + np.outer(scatter, precision),
        squares_within=float(within[:, 0] @ within[:, 0]),
        products_within=within[:, 0] @ within[:, 1:],
        shape_squares_within=np.einsum("ij,ij->j", within[:, 1:], within[:, 1:]),
        dof=len(means) - seasons.shape[1],
    )


def yearly_contrasts(
    means: Floats, noise: MonthlyNoise, year_levels: Floats
) -> tuple[Floats, Floats]:
    """Differences between weighted yearly means, made independent and equally variable.

    The tests use these, because they depend far less on the fitted correlation than the monthly
    contrasts do. ``year_levels`` is scaled to the interannual variance. Returns the record's
    and the shapes'.
    """
    month, std = noise.month, noise.std[:, None]
    seasons = np.linalg.qr(indicators(month % 12) / std)[0]
    basis, _ = _span(_without(seasons, indicators(month // 12) / std))
    correlation = (noise.correlation ** np.arange(np.ptp(month) + 1))[abs(month[:, None] - month)]
    levels = basis.T @ (year_levels / std)
    weather = basis * noise.season[:, None]
    root = np.linalg.cholesky(weather.T @ correlation @ weather + levels @ levels.T)
    columns = linalg.solve_triangular(
        root, (basis / std).T @ _with_shapes(means, noise), lower=True
    )
    return columns[:, 0], columns[:, 1:]


def _with_shapes(means: Floats, noise: MonthlyNoise) -> Floats:
    steps = np.tri(len(means))[:, 1:]
    return np.column_stack([means, steps, (noise.month - noise.month.mean()) / 12])


def _without(orthonormal: Floats, columns: Floats) -> Floats:
    return columns - orthonormal @ (orthonormal.T @ columns)


def _span(years: Floats) -> tuple[Floats, Floats]:
    """An orthonormal basis of the years' columns, and the squared length along each vector."""
    basis, singular, _ = np.linalg.svd(years, full_matrices=False)
    used = singular > 1e-6
    if used.sum() < FEWEST_YEARS - 1:
        raise NotEstimable("the years have too few calendar months in common")
    return basis[:, used], singular[used] ** 2
