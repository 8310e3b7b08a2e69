"""Ships in company (collocated ships) meet the same sea, so their reports measure observers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse, spatial, special
from scipy.sparse.linalg import cg

from seastate.arrays import Booleans, Floats, Integers
from seastate.errors import NotEstimable
from seastate.geodesy import EARTH_RADIUS, local_offset, unit_vectors
from seastate.resampling import FEWEST_TO_LEAVE_OUT, student_margin

COMPANY_DISTANCE = 200_000.0
_REGION_DEGREES = 20
# Penalties, in pairs. That of a bias only fixes the fleet's mean at zero.
_BIAS_RIDGE, _GRADIENT_RIDGE, _SKILL_RIDGE = 0.02, 10.0, 3.0
_MOST_DENSE = 600
_FEWEST_PAIRS_ABOVE_CALM = 100
# Between a rough sea, whose differences grow as distance, and a smooth one, as its square.
_VARIOGRAM_POWER = 1.5


@dataclass(frozen=True, eq=False)
class Pairs:
    """Reports of two ships in the same hour.

    Attributes
    ----------
    ships, values : arrays of two rows
        The ships, numbered from 0, and what they reported [m or m/s].
    offset : array of two rows
        How far the first lies north and east of the second, in units of `COMPANY_DISTANCE`.
    hour, month, region : array
        Hours and months since 1970, and the square of 20° in which they met.
    """

    ships: Integers
    values: Floats
    offset: Floats
    hour: Integers
    month: Integers
    region: Integers

    def __len__(self) -> int:
        return len(self.hour)

    @property
    def week(self) -> Integers:
        """Counted from the first."""
        return np.asarray(self.hour // 168 - self.hour.min() // 168)

    def where(self, chosen: Booleans) -> "Pairs":
        index = np.flatnonzero(chosen)
        return Pairs(*(part.take(index, -1) for part in vars(self).values()))

    def days(self, ships: int, chosen: Booleans) -> Floats:
        """The days on which each ship has company, among the chosen pairs."""
        cells = np.sort((self.hour[chosen] // 24 * ships + self.ships[:, chosen]).ravel())
        cells = cells[np.diff(cells, prepend=cells[:1] - 1) > 0]
        return np.bincount(cells % ships, minlength=ships).astype(float)

    def contrasts(self, ships: int, signs: tuple[float, float] = (1, -1)) -> Any:
        """A sparse row per pair, with these signs in the columns of its ships."""
        rows = np.arange(0, 2 * len(self) + 1, 2)
        entries = np.tile(np.array(signs, float), len(self))
        return sparse.csr_array((entries, self.ships.T.ravel(), rows), (len(self), ships))


def find_company(ship: Integers, hour: Integers, lat: Floats, lon: Floats) -> Integers:
    """Find ships in company (collocated ships): within 200 km of each other in the same hour.

    Parameters
    ----------
    ship
        Each report's ship, numbered from 0.
    hour
        Whole hours since 1970.
    lat, lon
        Positions [degrees].

    Returns
    -------
    ndarray
        Two rows of positions in the arrays, each pair once. A report is paired with its nearest
        neighbour if that is another ship's.

    Examples
    --------
    The first two ships are 111 km apart, and the third is far from both.

    >>> import numpy as np
    >>> from seastate.longterm.company import find_company
    >>> lat, lon = np.array([50.0, 51.0, 60.0]), np.zeros(3)
    >>> find_company(np.arange(3), np.zeros(3, int), lat, lon).tolist()
    [[0], [1]]
    """
    points = np.column_stack([*unit_vectors(lat, lon), 2.0 * hour])
    tree = spatial.KDTree(points, leafsize=32, balanced_tree=False, compact_nodes=False)
    near = tree.query(points, 2, distance_upper_bound=COMPANY_DISTANCE / EARTH_RADIUS)[1]
    own = np.arange(len(ship))
    other = np.where(near[:, 0] == own, near[:, 1], near[:, 0])
    found = own[other < len(ship)]
    found = found[(other[other[found]] != found) | (found < other[found])]
    found = found[ship[found] != ship[other[found]]]
    return np.array([found, other[found]])


def pairs_of(ships: Integers, hour: Integers, lat: Floats, lon: Floats, values: Floats) -> Pairs:
    """Gather the pairs of reports that `find_company` picks, from arrays of two rows.

    Parameters
    ----------
    ships
        The ships, numbered from 0.
    hour
        Whole hours since 1970.
    lat, lon
        Positions [degrees].
    values
        Reported heights [m] or speeds [m/s].

    Returns
    -------
    Pairs
        As `fit_biases` and `fit_errors` take them.
    """
    to_second = local_offset(lat[0], lon[0], lat[1], lon[1])
    offset = -np.radians(to_second) * EARTH_RADIUS / COMPANY_DISTANCE
    square = lat[0] // _REGION_DEGREES * 100 + lon[0] % 360 // _REGION_DEGREES
    month = hour[0].astype("M8[h]").astype("M8[M]").astype(np.int64)
    return Pairs(ships, values, offset, hour[0], month, np.unique(square, return_inverse=True)[1])


def fit_biases(pairs: Pairs, ships: int) -> tuple[Floats, Floats]:
    """Estimate each ship's observer bias against the fleet, from ships in company.

    Parameters
    ----------
    pairs
        Simultaneous reports [m or m/s].
    ships
        The number of ships.

    Returns
    -------
    biases : ndarray
        Each ship's b [-]: it reports exp(b) times what the fleet would. Their mean is zero.
    residuals : ndarray
        Each pair's weighted residual, on the scale of b.

    Notes
    -----
    The model is a paired comparison, weighted by H₁ + H₂, which takes zeros and lets high seas
    count most:

        H₁ / (H₁ + H₂) = logistic(b₁ − b₂ + gradient · offset)

    The climate's gradient is fitted in each region from how the same ships' offsets vary, so that
    it is not mistaken for bias.

    References
    ----------
    - Bradley and Terry 1952, Rank analysis of incomplete block designs, Biometrika 39, 324-345.

    Examples
    --------
    One ship always reports 3 m where the other reports 2 m.

    >>> import numpy as np
    >>> from seastate.longterm.company import fit_biases, pairs_of
    >>> ones = np.ones((2, 200), int)
    >>> hour, place = ones * np.arange(200), 0.0 * ones
    >>> pairs = pairs_of(ones * [[0], [1]], hour, place, place, ones * [[3.0], [2.0]])
    >>> first, second = fit_biases(pairs, 2)[0]
    >>> round(float(np.exp(first - second)), 2)
    1.5
    """
    total = pairs.values.sum(0)
    weight, share = total / total.mean(), pairs.values[0] / total
    cells = (2 * pairs.region + np.arange(2)[:, None]).T.ravel()
    slopes = sparse.csr_array((pairs.offset.T.ravel(), cells, np.arange(0, len(cells) + 1, 2)))
    design = sparse.hstack([pairs.contrasts(ships), slopes], format="csr")
    ridge = np.repeat([_BIAS_RIDGE, _GRADIENT_RIDGE], [ships, slopes.shape[1]])
    solve = _solver(design, weight, ridge, 1e-3)  # each step mends what the last one left
    point = np.zeros(len(ridge))
    # The curvature is taken at a share of one half, where it is greatest, so each step is safe.
    for _ in range(4):
        residual = 4 * weight * (share - special.expit(design @ point))
        point += solve(residual @ design - ridge * point)
    return point[:ships], residual


def bias_errors(pairs: Pairs, residual: Floats, ships: int) -> Floats:
    """The standard error of each ship's bias, from the variance between its weeks in company."""
    cells, cell = np.unique((pairs.week * ships + pairs.ships).ravel(), return_inverse=True)
    squares = np.bincount(cells % ships, np.bincount(cell, np.r_[residual, -residual]) ** 2, ships)
    total, weeks = pairs.values.sum(0), np.bincount(cells % ships, minlength=ships)
    weight = np.bincount(pairs.ships.ravel(), np.tile(total / total.mean(), 2), ships)
    weeks = np.where(weeks >= FEWEST_TO_LEAVE_OUT, weeks, np.nan)
    return np.asarray(np.sqrt(squares * weeks / (weeks - 1)) / weight)


def likeness(pairs: Pairs) -> float:
    """The correlation between ships in company, beyond that of any two reports of a month."""
    month = pairs.month - pairs.month.min()
    roots = np.sqrt(pairs.values)
    means = np.bincount(month, roots.mean(0)) / np.maximum(np.bincount(month), 1)
    first, second = roots - means[month]
    return float(2 * first @ second / max(first @ first + second @ second, 1e-300))


@dataclass(frozen=True, eq=False)
class Errors:
    """The ``variance`` of the logarithm of one report, with its 95% limits.

    Each of the ``pairs`` has a ``weight`` in it, and a ``residual`` about it.
    """

    variance: Floats
    pairs: Pairs
    weight: Floats
    residual: Floats

    def of_ships(self, ships: int, chosen: Booleans) -> Floats:
        """Each ship's own variance in the chosen pairs, of which each holds the mean of two."""
        design, weight = self.pairs.where(chosen).contrasts(ships, (0.5, 0.5)), self.weight[chosen]
        solve = _solver(design, weight, np.full(ships, _SKILL_RIDGE))
        return np.asarray(self.variance[0] + solve((weight * self.residual[chosen]) @ design))


def fit_errors(pairs: Pairs, biases: Floats, rounding: Floats, *, at: float) -> Errors:
    """Estimate the random observer error of one report, from ships in company.

    Parameters
    ----------
    pairs
        Simultaneous reports [m or m/s].
    biases : array
        The difference between each pair's biases, from the other half of the record.
    rounding : array
        The variance that rounding adds to the logarithm of each pair's reports.
    at
        The height [m] or speed [m/s] at which the error is wanted.

    Returns
    -------
    Errors
        The variance v of the logarithm of one report [-], with its 95% limits.

    Notes
    -----
    With r = ln(H₁ / H₂), H = √(H₁ H₂) and the distance d between the ships, the regression is

        r (r − (b₁ − b₂)) / 2 − rounding = v + α d^1.5 + β ((at / H)² − 1),   α, β ≥ 0

    The second term is the sea's own variation, and the third an error in metres rather than in
    proportion. High seas count most, by a weight H³ up to the 90% point, and not by a cut, which
    would fall unevenly on rounded values. The limits come from the variance between weeks.

    Examples
    --------
    Reports are simulated with a log-normal error whose standard deviation is 0.2, which the 95%
    limits hold.

    >>> import numpy as np
    >>> from seastate.longterm.company import fit_errors, pairs_of
    >>> rng, ones = np.random.default_rng(0), np.ones((2, 5000), int)
    >>> heights = rng.lognormal(1, 0.5, 5000) * rng.lognormal(0, 0.2, ones.shape)
    >>> hour, place = ones * np.arange(5000), 0.0 * ones
    >>> pairs = pairs_of(ones * [[0], [1]], hour, place, place, heights)
    >>> errors = fit_errors(pairs, np.zeros(5000), np.zeros(5000), at=4.0)
    >>> np.sqrt(errors.variance).round(3).tolist()
    [0.194, 0.188, 0.2]
    """
    level = np.sqrt(pairs.values.prod(0))
    if np.count_nonzero(level) < _FEWEST_PAIRS_ABOVE_CALM:
        raise NotEstimable(f"under {_FEWEST_PAIRS_ABOVE_CALM} pairs of reports are above calm")
    calm = level == 0
    weight = np.minimum(level, np.quantile(level[~calm], 0.9)) ** 3
    weight /= weight.mean()
    ratio = np.log(np.divide(*np.where(calm, 1, pairs.values)))
    # With one factor left as it is, noise in the biases adds nothing.
    squares = ratio * (ratio - biases) / 2 - rounding
    distance = np.hypot(*pairs.offset) ** _VARIOGRAM_POWER
    columns = np.column_stack([np.ones(len(ratio)), distance, (at / (level + calm)) ** 2 - 1])
    # Neither slope can be negative.
    while True:
        weighted = columns * weight[:, None]
        inverse = np.linalg.pinv(weighted.T @ columns, hermitian=True)
        fitted = inverse @ (squares @ weighted)
        if fitted[1:].min(initial=0) >= 0:
            break
        columns = np.delete(columns, 1 + fitted[1:].argmin(), axis=1)
    residual = squares - columns @ fitted
    moves = np.bincount(pairs.week, weighted @ inverse[0] * residual)
    margin = student_margin(moves @ moves, np.maximum(np.count_nonzero(moves) - 1, 1))
    return Errors(fitted[0] + margin * np.array([0, -1, 1]), pairs, weight, residual)


def _solver(design: Any, weight: Floats, ridge: Floats, tolerance: float = 1e-8) -> Any:
    normal = design.T @ (design * weight[:, None]) + sparse.diags_array(ridge)
    if len(ridge) <= _MOST_DENSE:
        return np.linalg.inv(normal.toarray()).__matmul__
    scaling = sparse.diags_array(1 / normal.diagonal())
    return lambda target: cg(normal, target, rtol=tolerance, M=scaling)[0]
