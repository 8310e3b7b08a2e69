"""χ² tests of a record against the distributions of heights, periods, elevations and maxima."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import chdtrc

from seastate.arrays import Floats, Integers
from seastate.checks import one_of
from seastate.errors import NotEstimable
from seastate.records.elevation import elevation_density
from seastate.records.maxima import maxima_density
from seastate.records.narrow_band import (
    height_density,
    height_exceedance,
    period_density,
    period_exceedance,
)
from seastate.records.surface import as_series

Tails = Literal["pool", "drop"]
_RELATIVE_WIDTH = 0.1
_STANDARD_WIDTH = 0.25
_STANDARD_REACH = 8.0
_LAWS = {
    "height": (height_density, height_exceedance),
    "period": (period_density, period_exceedance),
}


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ChiSquare:
    """Observed against expected counts in the classes that were used.

    As in Goda and Nagai (1968), no degree of freedom is deducted for fitted parameters, and the
    p-value takes the values as independent.
    """

    observed: Floats
    expected: Floats

    @property
    def classes(self) -> int:
        return self.observed.size

    @property
    def dof(self) -> int:
        return self.classes - 1

    @property
    def chi2(self) -> float:
        return float(((self.observed - self.expected) ** 2 / self.expected).sum())

    @property
    def p_value(self) -> float:
        return float(chdtrc(self.dof, self.chi2))


def relative_counts(values: ArrayLike) -> Integers:
    """How many heights or periods fall in each tenth of their mean, from zero up.

    Parameters
    ----------
    values
        Heights [m] or periods [s]; NaN is skipped.
    """
    known = _known(values)
    return np.bincount((known / known.mean() / _RELATIVE_WIDTH).astype(np.int64))


def law_test(
    counts: ArrayLike, law: Literal["height", "period"], *, tails: Tails = "pool"
) -> ChiSquare:
    """Test `relative_counts` against Rayleigh's heights or Bretschneider's periods.

    ``pool`` merges classes at each end until it expects 5. ``drop`` leaves such classes out, as
    Goda and Nagai's program did, which hides a misfit in the tails.

    Parameters
    ----------
    counts
        The result of `relative_counts`.
    law
        ``height`` for the Rayleigh distribution, or ``period`` for Bretschneider's.
    tails
        ``pool`` merges the end classes until they are full enough, and ``drop`` leaves them out.

    References
    ----------
    - Goda and Nagai 1968, Technical Note 61, Port and Harbour Research Institute.
    """
    one_of("law", law, _LAWS)
    density, exceedance = _LAWS[law]
    observed = np.asarray(counts, dtype=float)
    observed = np.pad(observed, (0, max(60 - observed.size, 0)))
    edges = np.arange(observed.size) * _RELATIVE_WIDTH
    if tails == "drop":
        share = _RELATIVE_WIDTH * density(edges + _RELATIVE_WIDTH / 2)
    else:
        share = -np.diff(exceedance(edges), append=0.0)
    return _test(observed, observed.sum() * share, 5, tails)


def elevation_test(
    standardised: ArrayLike, skewness: float = 0.0, kurtosis: float = 3.0, *, tails: Tails = "pool"
) -> ChiSquare:
    """Test η/σ against the Gaussian or, given the moments, the Gram-Charlier distribution.

    Neighbouring samples are far from independent: compare the χ² of the two distributions, and do
    not trust the p-value.

    Parameters
    ----------
    standardised
        Elevations over their standard deviation [-].
    skewness
        Skewness of the elevation [-]; 0 in a Gaussian sea.
    kurtosis
        Kurtosis of the elevation [-]; 3 in a Gaussian sea.
    tails
        ``pool`` merges the end classes until they are full enough, and ``drop`` leaves them out.
    """
    return _standard_test(
        standardised, lambda z: elevation_density(z, 1.0, skewness, kurtosis), tails
    )


def maxima_test(standardised: ArrayLike, bandwidth: float, *, tails: Tails = "pool") -> ChiSquare:
    """Test maxima/σ against the distribution for a Gaussian sea of this bandwidth.

    Parameters
    ----------
    standardised
        Local maxima over the elevation's standard deviation [-].
    bandwidth
        The spectral bandwidth ε [-], from 0 to 1.
    tails
        ``pool`` merges the end classes until they are full enough, and ``drop`` leaves them out.
    """
    return _standard_test(standardised, lambda xi: maxima_density(xi, bandwidth), tails)


def _standard_test(
    values: ArrayLike, density: Callable[[Floats], Floats], tails: Tails
) -> ChiSquare:
    known = np.clip(_known(values), -_STANDARD_REACH, _STANDARD_REACH)
    edges = np.arange(-_STANDARD_REACH, _STANDARD_REACH + 0.1, _STANDARD_WIDTH)
    observed = np.histogram(known, edges)[0].astype(float)
    share = _STANDARD_WIDTH * density(edges[:-1] + _STANDARD_WIDTH / 2)
    return _test(observed, known.size * share, 10, tails)


def _test(observed: Floats, expected: Floats, least: float, tails: Tails) -> ChiSquare:
    one_of("tails", tails, ("pool", "drop"))
    if tails == "drop":
        enough = expected >= least
        observed, expected = observed[enough], expected[enough]
    else:
        starts = _pooled_starts(expected, least)
        observed, expected = np.add.reduceat(observed, starts), np.add.reduceat(expected, starts)
    if observed.size < 3 or expected.sum() < 4 * least:
        raise NotEstimable("there are too few values to fill the classes")
    if expected.min() <= 0:
        raise NotEstimable("the fitted density is not positive in every class")
    return ChiSquare(observed=observed, expected=expected)


def _pooled_starts(expected: Floats, least: float) -> Integers:
    """Where each class starts once both end classes have grown to expect enough."""
    second = int(np.argmax(np.cumsum(expected) >= least)) + 1
    last = expected.size - 1 - int(np.argmax(np.cumsum(expected[::-1]) >= least))
    return np.append(0, np.arange(second, last + 1))


def _known(values: ArrayLike) -> Floats:
    series = as_series(values, "values")
    known = series[~np.isnan(series)]
    if not known.size:
        raise NotEstimable("there is nothing to test")
    return known
