"""How well a hindcast agrees with measurements."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats, Seed
from seastate.errors import NotEstimable
from seastate.resampling import bootstrap_limits, times_drawn

_RESAMPLES = 1000
_CLASSES = 400


@dataclass(frozen=True, slots=True)
class Score:
    """A value with its 95% interval, which is NaN with fewer than five blocks."""

    value: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True, slots=True, kw_only=True)
class Skill:
    """A hindcast against measurements, in their unit.

    Attributes
    ----------
    bias, rmse : Score
        Mean and root mean square of hindcast less measured.
    scatter_index : Score
        Standard deviation of that difference over the measured mean [-].
    correlation : Score
        Pearson's [-]; NaN if either side is constant.
    measured_quantiles, hindcast_quantiles : ndarray
        At the probabilities asked for.
    quantile_bias : Score
        Their difference.
    """

    pairs: int
    blocks: int
    bias: Score
    rmse: Score
    scatter_index: Score
    correlation: Score
    measured_quantiles: Floats
    hindcast_quantiles: Floats
    quantile_bias: Score


def hindcast_skill(
    hindcast: ArrayLike,
    measured: ArrayLike,
    block: ArrayLike,
    *,
    probabilities: ArrayLike = (0.5, 0.9, 0.99),
    seed: Seed = 0,
) -> Skill:
    """Compare a hindcast with measurements, pair by pair and in distribution.

    Errors persist for days, so the intervals come from a block bootstrap.

    Parameters
    ----------
    hindcast, measured
        Simultaneous values in one unit, such as heights [m]. Pairs that lack a value are left out.
    block
        Each pair's stretch of time, such as its fortnight.
    probabilities
        The non-exceedance probabilities of the quantiles that are compared [-].
    seed
        Seed or generator of the random numbers.

    Raises
    ------
    NotEstimable
        With fewer than two pairs.
    """
    model, truth = np.asarray(hindcast, dtype=float), np.asarray(measured, dtype=float)
    paired = np.isfinite(model) & np.isfinite(truth)
    if paired.sum() < 2:
        raise NotEstimable(f"a comparison needs two or more pairs, found {paired.sum()}")
    model, truth = model[paired], truth[paired]
    _, label = np.unique(np.asarray(block)[paired], return_inverse=True)
    blocks = int(label.max()) + 1
    weights = times_drawn(blocks, _RESAMPLES, np.random.default_rng(seed))

    def score(value: Floats, resampled: Floats) -> Score:
        return Score(value, *bootstrap_limits(resampled, blocks))

    parts = (np.ones(len(model)), model, truth, model**2, truth**2, model * truth)
    sums = np.array([np.bincount(label, part) for part in parts])
    bias, rmse, scatter, correlation = map(score, _scores(sums.sum(1)), _scores(sums @ weights.T))

    levels = np.atleast_1d(np.asarray(probabilities, dtype=float))

    def resampled_quantiles(values: Floats) -> Floats:
        # Classes of about equal count, and ever finer ones in the upper tail.
        shares = np.r_[np.linspace(0, 1, _CLASSES // 2), 1 - np.geomspace(1e-5, 0.1, _CLASSES // 2)]
        tops = np.unique(np.quantile(values, shares))
        cell = label * len(tops) + np.searchsorted(tops, values)
        counts = np.bincount(cell, minlength=blocks * len(tops)).reshape(blocks, -1)
        below = weights @ counts.cumsum(axis=1)
        return np.asarray(tops[(below[..., None] < below[:, -1:, None] * levels).sum(axis=1)])

    model_quantiles, true_quantiles = np.quantile(model, levels), np.quantile(truth, levels)
    return Skill(
        pairs=len(model),
        blocks=blocks,
        bias=bias,
        rmse=rmse,
        scatter_index=scatter,
        correlation=correlation,
        measured_quantiles=true_quantiles,
        hindcast_quantiles=model_quantiles,
        quantile_bias=score(
            model_quantiles - true_quantiles,
            resampled_quantiles(model) - resampled_quantiles(truth),
        ),
    )


def _scores(sums: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    model, truth, model_square, truth_square, cross = sums[1:] / sums[0]
    bias, square_error = model - truth, np.maximum(model_square + truth_square - 2 * cross, 0)
    model_variance, true_variance = model_square - model**2, truth_square - truth**2
    varies = (model_variance > 1e-12 * model_square) & (true_variance > 1e-12 * truth_square)
    spread = np.sqrt(np.where(varies, model_variance * true_variance, np.nan))
    scatter = np.sqrt(np.maximum(square_error - bias**2, 0)) / np.where(truth > 0, truth, np.nan)
    return bias, np.sqrt(square_error), scatter, (cross - model * truth) / spread
