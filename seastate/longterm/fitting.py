"""Fit a distribution to coded values by interval likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from seastate.arrays import Booleans, Floats
from seastate.checks import one_of
from seastate.errors import NotEstimable
from seastate.longterm._laws import LAWS, Law
from seastate.longterm._newton import STEP, maximise
from seastate.longterm.coded import CodedValues
from seastate.longterm.interval import Estimate
from seastate.resampling import Blocks as Blocks

LAW_NAMES = tuple(LAWS)
LAW_PARAMETERS = {name: law.names for name, law in LAWS.items()}
# Likelihood ratio, per independent report, at which calms count as a mass of their own: 0.5%.
_CALM_EVIDENCE = 6.63
# Limits of a positive parameter that lie further apart than this factor say nothing.
_WIDEST_LIMITS = 1e4


@dataclass(frozen=True, slots=True, kw_only=True)
class Fit:
    """A fitted distribution.

    Attributes
    ----------
    law : str
        One of `LAW_NAMES`.
    parameters : dict of str to Estimate
        Scale and location are in the unit of the values; mu and sigma are those of the logarithm.
        ``calm`` is the share of exact calms, present only where they exceed what the fit allows.
    log_likelihood : float
        As if the reports were independent.
    at_limit : bool
        A parameter ran to the end of its range, so the fit has no intervals.
    """

    law: str
    parameters: dict[str, Estimate]
    log_likelihood: float
    at_limit: bool = False

    def __getitem__(self, name: str) -> float:
        return self.parameters[name].value

    def cdf(self, x: ArrayLike) -> Floats:
        """Share of values below ``x``, calms included."""
        law = LAWS[self.law]
        calm = self["calm"] if "calm" in self.parameters else 0.0
        with np.errstate(all="ignore"):
            log_sf = law.log_sf(np.asarray(x, float), *(self[name] for name in law.names))
        return np.asarray(1 - (1 - calm) * np.exp(log_sf))


def fit_law(
    values: CodedValues,
    law: str,
    *,
    blocks: Blocks | None = None,
    inflation: float = 1.0,
    calms: bool = True,
) -> Fit:
    """Fit a distribution to coded heights or speeds by interval-censored maximum likelihood.

    Parameters
    ----------
    values
        The reported intervals [m or m/s] and their counts.
    law : str
        ``weibull``, ``lognormal``, ``weibull3`` (with a location) or ``exponentiated_weibull``.
    blocks : Blocks, optional
        Gives intervals by a block jackknife, which holds under serial correlation.
    inflation
        N / N′ [-]. It discounts the evidence for a mass of calms and, without blocks, widens the
        intervals that the likelihood's curvature gives.
    calms : bool
        Whether an excess of zeros may become a mass of its own.

    Returns
    -------
    Fit
        The parameters with their 95% confidence intervals. Scale and location are in the unit of
        the values.

    Raises
    ------
    NotEstimable
        If there are too few distinct values, or the likelihood has no maximum.

    Notes
    -----
    With n reports in each interval from a to b, the fit maximises `Σ n ln(F(b) − F(a))`, where F is
    one of

        lognormal               Φ((ln x − mu) / sigma)
        weibull                 1 − exp(−(x / scale)^shape)
        weibull3                1 − exp(−((x − location) / scale)^shape)
        exponentiated_weibull   (1 − exp(−(x / scale)^shape))^exponent

    With a share c of calms the distribution is `c + (1 − c) F`.

    References
    ----------
    - Meeker and Escobar 1998, Statistical Methods for Reliability Data, Wiley.
    - Kawabe and Mano, On the variety of wave conditions encountered by ships sailing in the same
      sea zone (continued), Society of Naval Architects of Japan.

    Examples
    --------
    The expected counts of a Weibull distribution of shape 1.5 and scale 2 m, reported in half
    metres, give back its parameters.

    >>> import numpy as np
    >>> from seastate.longterm import CodedValues, fit_law
    >>> heights = np.arange(0, 15, 0.5)
    >>> below = 1 - np.exp(-(((heights + 0.25) / 2) ** 1.5))
    >>> coded = CodedValues.of_heights(heights, 10_000 * np.diff(below, prepend=0))
    >>> fit = fit_law(coded, "weibull")
    >>> round(fit["shape"], 3), round(fit["scale"], 3)
    (1.5, 2.0)
    """
    one_of("law", law, LAWS)
    if len(values.counts) <= len(LAWS[law].names):
        raise NotEstimable(f"only {len(values.counts)} different values were reported")
    model = _Model(LAWS[law], values)
    logs = np.log(np.where(values.values > 0, values.values, values.upper / 2))
    mean = np.average(logs, weights=values.counts)
    deviation = np.sqrt(np.average((logs - mean) ** 2, weights=values.counts))
    point, hessian, likelihood = model.solve(model.law.start(mean, deviation))
    if calms and values.lower[0] == 0 and len(values.counts) > len(point) + 1:
        excess = values.counts[0] / values.total - np.exp(model.log_shares(point)[0])
        if excess > 0:
            try:
                mixed = model.solve([*point, special.logit(excess)])
            except NotEstimable:
                mixed = point, hessian, likelihood
            if 2 * (mixed[2] - likelihood) * values.total / max(inflation, 1) > _CALM_EVIDENCE:
                point, hessian, likelihood = mixed
    at_limit = bool(np.isclose(point, model.bounds(len(point)), rtol=0, atol=1e-6).any())
    if at_limit or np.linalg.eigvalsh(-hessian)[0] <= 0:
        margin = np.full(len(point), np.nan)
    else:
        covariance = np.asarray(np.linalg.inv(-hessian * values.total), float)
        margin = _margin(model, point, covariance, blocks, inflation)
    with np.errstate(over="ignore"):
        limits = model.parameters(np.column_stack([point, point - margin, point + margin]))
    for name in limits.keys() & {"sigma", "shape", "scale", "exponent"}:
        if limits[name].max() > _WIDEST_LIMITS * limits[name].min():
            limits[name][1:] = np.nan
    return Fit(
        law=law,
        parameters={
            name: Estimate(float(v[0]), float(v[1:].min()), float(v[1:].max()))
            for name, v in limits.items()
        },
        log_likelihood=likelihood * values.total,
        at_limit=at_limit,
    )


@dataclass(frozen=True, slots=True)
class _Model:
    """A distribution on coded values. An extra parameter is the logit of the calms."""

    law: Law
    values: CodedValues

    def parameters(self, vector: Floats) -> dict[str, Floats]:
        size = len(self.law.names)
        natural = self.law.natural(vector[:size], self.values.upper[0])
        calm = {"calm": special.expit(vector[size])} if len(vector) > size else {}
        return dict(zip(self.law.names, natural, strict=True)) | calm

    def bounds(self, size: int) -> Floats:
        return np.array([(*self.law.lower, -20.0)[:size], (*self.law.upper, 8.0)[:size]])

    def log_shares(self, points: Floats) -> Floats:
        named = self.parameters(np.moveaxis(points, -1, 0)[..., None])
        calm = named.pop("calm", None)
        is_zero: Booleans = self.values.lower == 0
        with np.errstate(all="ignore"):
            low = np.where(is_zero, 0, self.law.log_sf(self.values.lower, *named.values()))
            high = self.law.log_sf(self.values.upper, *named.values())
            shares = low + np.log(-np.expm1(high - low))
            if calm is not None:
                shares += np.log1p(-calm)
                shares = np.where(is_zero, np.logaddexp(shares, np.log(calm)), shares)
        return np.asarray(shares)

    def solve(self, start: Sequence[float]) -> tuple[Floats, Floats, float]:
        weights = self.values.counts / self.values.total
        point, hessian, settled = maximise(
            lambda points: self.log_shares(points) @ weights,
            np.array([start]),
            *self.bounds(len(start)),
        )
        if not settled[0]:
            raise NotEstimable("the likelihood has no clear maximum")
        return point[0], hessian[0], float(self.log_shares(point[0]) @ weights)


def _margin(
    model: _Model, point: Floats, covariance: Floats, blocks: Blocks | None, inflation: float
) -> Floats:
    """Half the width of each parameter's 95% interval, on the optimiser's scale."""
    if blocks is None:
        return np.asarray(special.ndtri(0.975) * np.sqrt(np.diag(covariance) * inflation))
    steps = STEP * np.eye(len(point))
    scores = (model.log_shares(point + steps) - model.log_shares(point - steps)) / (2 * STEP)
    return blocks.margin((covariance @ scores).T)
