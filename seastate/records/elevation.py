"""The distribution of the surface elevation (Longuet-Higgins 1963; Kinsman 1960)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import positive
from seastate.errors import NotEstimable
from seastate.records.lag_products import lag_covariance
from seastate.records.surface import as_series


@dataclass(frozen=True, slots=True, kw_only=True)
class ElevationMoments:
    """Central moments of a record, dividing by the number of samples.

    Attributes
    ----------
    sigma
        Standard deviation [m].
    skewness, kurtosis
        0 and 3 in a Gaussian sea.
    skewness_error, kurtosis_error
        Their standard errors in a Gaussian sea with this record's autocorrelation.
    """

    count: int
    sigma: float
    skewness: float
    kurtosis: float
    skewness_error: float
    kurtosis_error: float


def elevation_moments(elevation: ArrayLike) -> ElevationMoments:
    """Standard deviation, skewness and kurtosis of a record about its own mean.

    Parameters
    ----------
    elevation
        Evenly spaced elevations about still water [m], NaN in gaps.
    """
    series = as_series(elevation)
    known = series[~np.isnan(series)]
    if known.size < 2 or known.min() == known.max():
        raise NotEstimable("the surface does not move")
    sigma = float(known.std())
    z = (known - known.mean()) / sigma
    square = z * z
    rho = np.nan_to_num(lag_covariance((series - known.mean()) / sigma, series.size // 10)[1:])
    rho_squared = rho * rho
    return ElevationMoments(
        count=known.size,
        sigma=sigma,
        skewness=float(square @ z / z.size),
        kurtosis=float(square @ square / z.size),
        skewness_error=math.sqrt(6 * max(1 + 2 * float(rho_squared @ rho), 0) / z.size),
        kurtosis_error=math.sqrt(24 * (1 + 2 * rho_squared @ rho_squared) / z.size),
    )


def elevation_density(
    elevation: ArrayLike, sigma: float, skewness: float = 0.0, kurtosis: float = 3.0
) -> Floats:
    """The Gram-Charlier density [1/m] at these elevations [m]; Gaussian by default.

    It holds for weak nonlinearity only, and can go negative in the tails.

    Parameters
    ----------
    elevation
        The elevations at which the density is wanted [m].
    sigma
        Standard deviation of the elevation [m].
    skewness
        Skewness of the elevation [-]; 0 in a Gaussian sea.
    kurtosis
        Kurtosis of the elevation [-]; 3 in a Gaussian sea.
    """
    z = np.asarray(elevation, dtype=float) / positive("sigma", sigma)
    shape = 1 + skewness / 6 * (z**3 - 3 * z) + (kurtosis - 3) / 24 * (z**4 - 6 * z**2 + 3)
    return np.asarray(np.exp(-(z**2) / 2) / (math.sqrt(2 * math.pi) * sigma) * shape)
