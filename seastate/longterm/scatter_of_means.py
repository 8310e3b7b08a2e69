"""Kawabe and Mano's checks of group means against record length and standard deviation."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import special

from seastate.arrays import Floats
from seastate.errors import NotEstimable
from seastate.longterm.interval import Estimate
from seastate.longterm.yearly_means import YearlyMeans


def scatter_of_means(means: YearlyMeans, length: int) -> Estimate:
    """The standard deviation of means over consecutive years, less their sampling error.

    Parameters
    ----------
    means
        The platform-year means, from `yearly_means`.
    length
        The length of observation [years].

    Returns
    -------
    Estimate
        `√(variance of the means − sampling variance)` in the unit of the means, with its 95%
        interval. Over σ₀ it is Kawabe and Mano's η.

    Raises
    ------
    NotEstimable
        With fewer than three such runs.

    Notes
    -----
    Every unbroken run of a platform's years counts. The χ² interval has as many degrees of freedom
    as there are runs without overlap, less one. A variation as long as the whole record cannot be
    seen.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.
    """
    row = np.unique(means.platform, return_inverse=True)[1]
    column = means.year - means.year.min()
    table = np.full((2, row.max() + 1, max(column.max() + 1, length)), np.nan)
    table[:, row, column] = means.mean, means.variance + means.shared_variance
    runs, noise = sliding_window_view(table, length, axis=2).mean(3)
    whole = ~np.isnan(runs)
    separate = float((1 + (whole.sum(1) - 1) / length)[whole.any(1)].sum())
    if separate < 3:
        raise NotEstimable(f"there are fewer than three separate runs of {length} years")
    # Thin years, whose means are mostly noise, count for less.
    weights = 1 / (noise[whole] / length + runs[whole].var())
    centre = np.average(runs[whole], weights=weights)
    squares = np.average((runs[whole] - centre) ** 2, weights=weights) * separate
    divisors = np.r_[separate - 1, special.chdtri(separate - 1, [0.025, 0.975])]
    sampling = np.average(noise[whole], weights=weights) / length
    return Estimate(*np.sqrt(np.maximum(squares / divisors - sampling, 0)).tolist())


def correlation(x: Floats, y: Floats) -> Estimate:
    """Pearson's correlation, such as that of groups' means with their standard deviations.

    Parameters
    ----------
    x, y
        One value per group, in any units.

    Returns
    -------
    Estimate
        r [-], with Fisher's 95% interval `tanh(atanh r ± 1.96 / √(n − 3))`.
    """
    if len(x) < 4 or min(x.std(), y.std()) < 1e-12:
        raise NotEstimable("a correlation needs 4 groups that differ")
    r = float(np.clip(np.corrcoef(x, y)[0, 1], -0.999999, 0.999999))
    margin = 1.96 / math.sqrt(len(x) - 3)
    return Estimate(r, math.tanh(math.atanh(r) - margin), math.tanh(math.atanh(r) + margin))
