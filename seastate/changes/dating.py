"""When a step came, and whether the change is a step at all."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from seastate.arrays import Booleans, Floats, Integers
from seastate.changes.contrasts import MonthlyContrasts


@dataclass(frozen=True, slots=True, kw_only=True)
class Dating:
    """What the months say about a step.

    Attributes
    ----------
    by_date : array
        The probability that it lies just before each month but the first.
    step_probability : float
        That the change is a step, if it is a step or a trend.
    size, scatter : float
        The likeliest size and interannual variability at the likeliest date.
    """

    by_date: Floats
    step_probability: float
    size: float
    scatter: float


def date_step(contrasts: MonthlyContrasts, visible: Booleans, month: Integers) -> Dating:
    """Weigh every date and interannual variability by its likelihood.

    Beforehand each month, with or without data, is as likely a date as any other, and a step as
    likely as a trend. Only the ``visible`` shapes count: those that the seasons cannot mimic.
    """
    weights, shapes = 1 / contrasts.inflation, contrasts.shapes_between
    products = contrasts.products_within + (weights * contrasts.between) @ shapes
    sizes = products / np.maximum(contrasts.shape_squares_within + weights @ shapes**2, 1e-12)
    total = contrasts.squares()
    squares = np.maximum(total - sizes * products, 1e-12 * total)
    log_likelihood = np.where(visible, contrasts.log_likelihood(squares), -np.inf)
    log_steps = log_likelihood[:, :-1] + np.log(np.diff(month) / np.ptp(month))
    log_odds = special.logsumexp(log_steps) - special.logsumexp(log_likelihood[:, -1])
    posterior = special.softmax(log_steps)
    date = posterior.sum(0).argmax()
    scatter = posterior[:, date].argmax()
    return Dating(
        by_date=posterior.sum(0),
        step_probability=float(special.expit(log_odds)),
        size=float(sizes[scatter, date]),
        scatter=float(contrasts.scatter[scatter]),
    )
