"""The worst of the correlated sea states that one voyage meets."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Floats
from seastate.checks import bounded

_LEVELS = np.linspace(-3, 5, 33)
_LOWEST = -7.0
_NODES = 120
HIGHEST_CORRELATION = 0.99


def voyage_maximum_cdf(below: ArrayLike, states: float, correlation: float) -> Floats:
    """The chance that a whole voyage stays under a height.

    Parameters
    ----------
    below : array
        The share of time under that height.
    states : float
        Sea states in the voyage. Fewer than one count as one.
    correlation : float
        Between the normal scores of one sea state and the next, from 0 to 0.99.

    Notes
    -----
    The normal scores form a first-order autoregression. The chance that it stays under a level
    comes from powers of its transition kernel, cut at that level (Gauss-Legendre quadrature).
    Without correlation this is ``below ** states``.
    """
    bounded("correlation", correlation, at_least=0, at_most=HIGHEST_CORRELATION)
    share = np.clip(np.asarray(below, float), 0, 1)
    nodes, weights = np.polynomial.legendre.leggauss(_NODES)
    spread = 1 - correlation**2
    independent = np.empty(len(_LEVELS))
    for number, level in enumerate(_LEVELS):
        half = (level - _LOWEST) / 2
        z = _LOWEST + half * (nodes + 1)
        root = np.sqrt(half * weights)
        # The kernel made symmetric by the square root of the normal density.
        exponent = correlation * np.outer(z, z) - (1 + correlation**2) / 4 * np.add.outer(
            z**2, z**2
        )
        kernel = np.outer(root, root) * np.exp(exponent / spread) / np.sqrt(2 * np.pi * spread)
        rates, modes = np.linalg.eigh(kernel)
        start = (modes.T @ (root * np.exp(-(z**2) / 4))) ** 2 / np.sqrt(2 * np.pi)
        log_terms = np.log(np.maximum(rates, 1e-300)) * max(states - 1, 0)
        independent[number] = special.logsumexp(log_terms, b=start) / special.log_ndtr(level)
    # The number of independent states that would give the same chance varies slowly with level.
    count = np.interp(special.ndtri(share), _LEVELS, np.clip(independent, 1, max(states, 1)))
    return np.asarray(share**count)
