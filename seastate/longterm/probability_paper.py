"""Probability paper, and the control curves of one population on it."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats
from seastate.checks import one_of


def paper_ordinate(probability: ArrayLike, law: str) -> Floats:
    """The scale on which a law is straight against ln x: Φ⁻¹(F), or ln(-ln(1 - F)).

    ``law`` is ``lognormal`` or ``weibull``. Probabilities of 0 and 1 lie off the paper: NaN.
    """
    one_of("law", law, ("lognormal", "weibull"))
    p = np.asarray(probability, float)
    p = np.where((p > 0) & (p < 1 - 1e-12), p, np.nan)
    return np.asarray(special.ndtri(p) if law == "lognormal" else np.log(-np.log1p(-p)))


def binomial_limits(probability: ArrayLike, reports: float) -> tuple[Floats, Floats]:
    """95% limits of the share of ``reports`` independent values below a level of this F.

    The binomial law is continued between whole numbers, since N′ is seldom one.
    """
    p = np.clip(np.asarray(probability, float), 1e-12, 1 - 1e-12)
    low, high = ((special.bdtrik(q, reports, p) + 0.5) / reports for q in (0.025, 0.975))
    none, every = (1 - p) ** reports >= 0.025, p**reports >= 0.025
    return np.where(none, 0, np.minimum(low, p)), np.where(every, 1, np.maximum(high, p))


def paper_quantiles(levels: ArrayLike, shares: ArrayLike, probabilities: ArrayLike) -> Floats:
    """Read groups' quantiles off log-normal paper, along straight lines between their points.

    ``shares`` has a row per group: its share of reports below each of the rising ``levels``. The
    result has a column per probability, and NaN where that lies outside a group's points.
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
