"""The compound log-normal population, and how many groups lie inside its control curves."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from analyses.climate_study.variable import VariableStudy
from seastate.arrays import Booleans, Floats
from seastate.errors import NotEstimable
from seastate.longterm.compound import CompoundLogNormal
from seastate.longterm.probability_paper import paper_quantiles

_CHECKED = np.array([0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.99])
_DRAWN = np.array([0.002, 0.01, 0.03, *_CHECKED, 0.997, 0.999])


@dataclass(frozen=True, eq=False)
class Population:
    """Wave heights as a log-normal distribution with a random mean.

    Attributes
    ----------
    life, group : CompoundLogNormal
        With the random mean of a whole service life, and of one observed group.
    by : str
        Whether the groups are by ``platform`` or by ``year``.
    curves : DataFrame
        Per ``probability``: the ``centre`` and the 95% limits ``low`` and ``high`` [m] for a group
        of the median size, and how many ``groups`` show that quantile and what share is ``inside``.
    share_inside, share_wholly_inside : float
        Of all the groups' quantiles from 10% to 99%, and of the groups.
    """

    life: CompoundLogNormal
    group: CompoundLogNormal
    by: str
    curves: pd.DataFrame
    share_inside: float
    share_wholly_inside: float


def _within_reach(probability: Floats, reports: ArrayLike) -> Booleans:
    """The control curves' normal approximation fails where under one report is expected beyond."""
    return np.asarray(np.minimum(probability, 1 - probability) * np.asarray(reports) >= 1)


def compound_population(heights: VariableStudy, year_correlation: float) -> Population:
    """Set the observed groups against the population that the components imply.

    Raises
    ------
    NotEstimable
        Without a random mean, a log-normal fit or groups.
    """
    variance, by = heights.components, heights.main_grouping
    fit = heights.distributions.fits.get("lognormal")
    if not (variance.sigma_mu or variance.short_platforms) or fit is None or by is None:
        raise NotEstimable("it needs a variance component, a log-normal fit and groups to compare")
    years = variance.means.groupby("platform").size().median() if by == "platform" else 1
    # Short records are set against what their weather alone would give.
    sigmas = 0.0, 0.0
    if variance.sigma_mu:
        sigmas = variance.sigma_mu.value, variance.sigma_over(years, year_correlation)
    if max(sigmas) >= fit["sigma"]:
        raise NotEstimable("the groups' means vary more than the fitted distribution allows")
    life, group = (CompoundLogNormal.from_pooled(fit["mu"], fit["sigma"], s) for s in sigmas)

    # Calms that are a mass of their own lie outside the distribution.
    calm = fit["calm"] if "calm" in fit.parameters else 0.0
    paper, groups = heights.distributions.papers[by].groups, heights.homogeneity[by].groups
    sizes = groups["effective_reports"].fillna(groups["reports"]).to_numpy()
    observed = paper_quantiles(paper.index, paper.T, calm + (1 - calm) * _CHECKED)
    low, high = group.control_curves(_CHECKED, sizes[:, None])
    shown = ~np.isnan(observed) & _within_reach(_CHECKED, sizes[:, None])
    if not shown.any():
        raise NotEstimable("the groups have too few independent heights")
    inside = shown & (observed >= low) & (observed <= high)
    checked = pd.DataFrame({"groups": shown.sum(0), "inside": inside.sum(0)}, _CHECKED)
    checked["inside"] /= checked["groups"]
    low, high = group.control_curves(_DRAWN, np.median(sizes))
    curves = {"probability": _DRAWN, "centre": np.sqrt(low * high), "low": low, "high": high}
    return Population(
        life=life,
        group=group,
        by=by,
        curves=pd.DataFrame(curves)[_within_reach(_DRAWN, np.median(sizes))].join(
            checked, on="probability"
        ),
        share_inside=float(inside.sum() / shown.sum()),
        share_wholly_inside=float((inside == shown).all(1)[shown.any(1)].mean()),
    )
