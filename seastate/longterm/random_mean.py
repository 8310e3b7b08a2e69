"""How much the mean of a whole life's sea varies."""

import math

import numpy as np

from seastate.checks import bounded

# Kawabe and Mano's readings at 20 years, as shares of the standard deviation of ln H.
PAPER_ETA = {"climate": 0.12, "ship": 0.05}


def year_averaging(years: float, year_correlation: float = 0.0) -> float:
    """The share g(Y) of a yearly variance that is left in a mean over ``years`` years.

    ``g = (1 + 2 Σ (1 - k/Y) φ^k) / Y`` for years with lag-one correlation φ; at most 1.
    """
    bounded("years", years, above=0, at_most=10_000)
    bounded("year_correlation", year_correlation, above=-1, below=1)
    lags = np.arange(1, math.ceil(years))
    return float(1 + 2 * np.sum((1 - lags / years) * year_correlation**lags)) / max(years, 1)


def random_mean_sigma(
    platform: float,
    year: float,
    platform_year: float,
    *,
    years: float = 20.0,
    year_correlation: float = 0.0,
) -> float:
    """Standard deviation σ_μ of a life's mean, in the unit of the three standard deviations.

    ``σ_μ² = platform² + (year² + platform_year²) g(Y)``, with g from `year_averaging`.
    """
    averaging = year_averaging(years, year_correlation)
    return math.sqrt(platform**2 + (year**2 + platform_year**2) * averaging)


def paper_sigma_mu(sigma0: float) -> float:
    """σ_μ of Kawabe and Mano at 20 years, for a pooled standard deviation of ln H."""
    return math.hypot(*PAPER_ETA.values()) * sigma0
