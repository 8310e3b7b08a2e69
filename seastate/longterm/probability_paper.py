"""Probability paper, and the control curves of one population on it."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats
from seastate.checks import one_of


def paper_ordinate(probability: ArrayLike, law: str) -> Floats:
    """The ordinate of probability paper, on which a distribution is straight against ln x.

    Parameters
    ----------
    probability
        Non-exceedance probabilities F [-].
    law
        The distribution, ``lognormal`` or ``weibull``.

    Returns
    -------
    ndarray
        `Φ⁻¹(F)` or `ln(−ln(1 − F))` [-]. Probabilities of 0 and 1 lie off the paper, and give NaN.

    References
    ----------
    - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.

    Examples
    --------
    >>> from seastate.longterm import paper_ordinate
    >>> round(float(paper_ordinate(0.975, "lognormal")), 2)
    1.96
    """
    one_of("law", law, ("lognormal", "weibull"))
    p = np.asarray(probability, float)
    p = np.where((p > 0) & (p < 1 - 1e-12), p, np.nan)
    return np.asarray(special.ndtri(p) if law == "lognormal" else np.log(-np.log1p(-p)))


def binomial_limits(probability: ArrayLike, reports: float) -> tuple[Floats, Floats]:
    """The 95% control limits of an empirical distribution drawn from one population.

    Parameters
    ----------
    probability
        The population's non-exceedance probability F at each level [-].
    reports
        The number of independent reports, N or N′.

    Returns
    -------
    tuple of ndarray
        The lower and upper limits of the share of the reports below each level [-].

    Notes
    -----
    They are the 2.5% and 97.5% points of the binomial distribution over N, interpolated between
    whole numbers since N′ is seldom one. For large N they tend to `F ± 1.96 √(F (1 − F) / N)`.

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    >>> import numpy as np
    >>> from seastate.longterm import binomial_limits
    >>> np.round(binomial_limits(0.5, 10_000), 4).tolist()
    [0.4902, 0.5098]
    """
    p = np.clip(np.asarray(probability, float), 1e-12, 1 - 1e-12)
    low, high = ((special.bdtrik(q, reports, p) + 0.5) / reports for q in (0.025, 0.975))
    none, every = (1 - p) ** reports >= 0.025, p**reports >= 0.025
    return np.where(none, 0, np.minimum(low, p)), np.where(every, 1, np.maximum(high, p))


def paper_quantiles(levels: ArrayLike, shares: ArrayLike, probabilities: ArrayLike) -> Floats:
    """Read groups' quantiles off log-normal paper, along straight lines between their points.

    Parameters
    ----------
    levels
        Rising heights [m] or speeds [m/s].
    shares
        A row per group, with its share of reports below each level [-].
    probabilities
        The non-exceedance probabilities of the quantiles [-].

    Returns
    -------
    ndarray
        A column per probability, in the unit of the levels; NaN outside a group's points.
    """
    log_levels, wanted = np.log(np.asarray(levels, float)), special.ndtri(probabilities)
    ordinates = special.ndtri(np.clip(np.asarray(shares, float), 0, 1))
    above = (ordinates[:, :, None] < wanted).sum(1).clip(1, max(len(log_levels) - 1, 1))
    if len(log_levels) < 2:
        return np.full(above.shape, np.nan)
    low, high = (np.take_along_axis(ordinates, above - side, 1) for side in (1, 0))
    with np.errstate(all="ignore"):
        part = (wanted - low) / (high - low)
    part[~((part >= 0) & (part <= 1) & np.isfinite(high))] = np.nan
    return np.asarray(np.exp(log_levels[above - 1] + part * np.diff(log_levels)[above - 1]))
