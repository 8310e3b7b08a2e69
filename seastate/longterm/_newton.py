"""Maximise many small likelihoods at once, which SciPy's optimisers would take one by one."""

from collections.abc import Callable
from itertools import product

import numpy as np

from seastate.arrays import Booleans, Floats

# Maps parameters of shape (problems, trials, parameters) to values of shape (problems, trials).
Objective = Callable[[Floats], Floats]
STEP = 1e-4
_STEP_LENGTHS = 0.3 ** np.arange(7)


def maximise(
    objective: Objective, start: Floats, lower: Floats, upper: Floats, *, rough: bool = False
) -> tuple[Floats, Floats, Booleans]:
    """Newton's method within bounds: the optimum, the Hessian there, and whether it settled.

    The objective should be a mean log-likelihood, and its parameters of order one. A
    ``rough`` answer will do for bootstrap replicates, whose slowest would hold up the rest.
    """
    point = np.clip(start, lower, upper)
    rows, size = np.arange(len(point)), point.shape[1]
    for _ in range(8 if rough else 200):
        value, gradient, hessian = _derivatives(objective, point)
        free = ~(((point <= lower) & (gradient < 0)) | ((point >= upper) & (gradient > 0)))
        gradient = gradient * free
        curvature = np.where(free[:, :, None] & free[:, None, :], -hessian, np.eye(size))
        roots, axes = np.linalg.eigh(curvature)
        along = np.einsum("nij,ni->nj", axes, gradient) / np.maximum(np.abs(roots), 1e-7)
        step = np.einsum("nij,nj->ni", axes, along)
        expected_gain = (step * gradient).sum(1)
        if np.all(expected_gain < (1e-8 if rough else 1e-13)):
            break
        step /= np.maximum(np.abs(step).max(1, keepdims=True), 1)
        trials = np.clip(point[:, None] + _STEP_LENGTHS[:, None] * step[:, None], lower, upper)
        gains = finite(objective, trials) - value[:, None]
        best = gains.argmax(1)
        if not (improved := gains[rows, best] > 1e-14).any():
            break
        point = np.where(improved[:, None], trials[rows, best], point)
    return point, hessian, (expected_gain < 1e-6) & (value > -1e9)


def finite(objective: Objective, trials: Floats) -> Floats:
    with np.errstate(all="ignore"):
        values = objective(trials)
    return np.where(np.isfinite(values), values, -1e10)


def _derivatives(objective: Objective, point: Floats) -> tuple[Floats, Floats, Floats]:
    size = point.shape[1]
    offsets = np.array([o for o in product((0, 1, -1), repeat=size) if np.count_nonzero(o) <= 2])
    values = finite(objective, point[:, None] + STEP * offsets)
    rises = values - values[:, :1]
    moved = np.count_nonzero(offsets, axis=1)[:, None]
    on_axis, diagonal = offsets * (moved == 1), offsets * (moved == 2)
    hessian = np.einsum("nk,ki,kj->nij", rises, diagonal, diagonal) / 4
    hessian[:, range(size), range(size)] = rises @ on_axis**2
    return values[:, 0], rises @ on_axis / (2 * STEP), hessian / STEP**2
