"""Kawabe and Mano's random mean of ln H, which varies between ships and years."""

import math

import numpy as np

from seastate.checks import bounded

# Kawabe and Mano's readings at 20 years, as shares of the standard deviation of ln H.
PAPER_ETA = {"climate": 0.12, "ship": 0.05}


def year_averaging(years: float, year_correlation: float = 0.0) -> float:
    """The share g(Y) of a yearly variance that is left in a mean over Y years.

    Parameters
    ----------
    years
        The service life Y [years].
    year_correlation
        The lag-one correlation φ between years [-].

    Returns
    -------
    float
        `g = (1 + 2 Σ (1 − k/Y) φᵏ) / Y` [-], summed over the lags k < Y; at most 1.

    References
    ----------
    - Bayley and Hammersley 1946, The "effective" number of independent observations in an
      autocorrelated time series, Suppl. J. R. Stat. Soc. 8(2), 184-197.

    Examples
    --------
    >>> from seastate.longterm import year_averaging
    >>> year_averaging(20), year_averaging(2, 0.5)
    (0.05, 0.75)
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
    """The standard deviation σ_μ of the random mean over a service life.

    The random mean is Kawabe and Mano's: the mean of ln H, which varies between ships and years.

    Parameters
    ----------
    platform, year, platform_year
        Standard deviations of the three terms, of ln H [-] or of wind speed [m/s].
    years
        The service life Y [years].
    year_correlation
        The lag-one correlation φ between years [-].

    Returns
    -------
    float
        σ_μ, in the unit of the terms.

    Notes
    -----
    With g from `year_averaging`,

        σ_μ² = platform² + (year² + platform_year²) g(Y)

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    Over 25 years the yearly terms fall from 0.2 to 0.04, and √(0.03² + 0.04²) = 0.05.

    >>> from seastate.longterm import random_mean_sigma
    >>> round(random_mean_sigma(0.03, 0.12, 0.16, years=25), 4)
    0.05
    """
    averaging = year_averaging(years, year_correlation)
    return math.sqrt(platform**2 + (year**2 + platform_year**2) * averaging)


def paper_sigma_mu(sigma0: float) -> float:
    """Kawabe and Mano's σ_μ for 20 years in the North Pacific.

    Parameters
    ----------
    sigma0
        The pooled standard deviation σ₀ of ln H [-].

    Returns
    -------
    float
        `σ_μ = σ₀ √(η_μ² + η_s²)` [-], with their η_μ = 0.12 (climate) and η_s = 0.05 (ship).

    References
    ----------
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    The paper gives 0.13 σ₀.

    >>> from seastate.longterm import paper_sigma_mu
    >>> round(paper_sigma_mu(1.0), 3)
    0.13
    """
    return math.hypot(*PAPER_ETA.values()) * sigma0
