"""The load as random variables for a reliability study."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from analyses.common.lifetime.levels import Maxima
from analyses.design_loads.random_mean import RandomMean
from seastate.arrays import Floats, Seed
from seastate.errors import BadValue
from seastate.loads import Variable
from seastate.longterm.lifetime import Maximum

EXPORT_LAWS = ("gumbel", "lognormal")
_PROBABILITIES = np.array([0.01, 0.05, 0.5, 0.9, 0.95, 0.99, 0.999, 0.9999])


@dataclass(frozen=True, eq=False)
class HandOver:
    """The largest load, in the response's unit, as others' tools take it.

    Attributes
    ----------
    maxima : dict of str to Maximum
        The computed distributions: ``lifetime``, ``annual``, and ``annual_given_platform``,
        which is independent from year to year and is to be multiplied by the platform factor.
        ``predictive`` and ``annual_predictive`` add the uncertainty of the estimate to the first
        two, and are what a reliability study needs; for a table there is none to add.
    platform_factor : Variable or None
        Log-normal with mean 1, drawn once per ship; None if zero or not estimable.
    """

    maxima: dict[str, Maximum]
    platform_factor: Variable | None

    @classmethod
    def of(cls, lifetime: Maxima, annual: Maxima, random_mean: RandomMean) -> "HandOver":
        platform = math.hypot(np.nan_to_num(random_mean.platform), annual.between_sites)
        spread = math.sqrt(math.expm1(platform**2))
        given = annual.given_platform or annual.maximum.sea_states
        maxima = {
            "lifetime": lifetime.law,
            "annual": annual.law,
            "annual_given_platform": given.scaled(np.nan_to_num(random_mean.yearly)),
            "predictive": lifetime.maximum.predictive or lifetime.law,
            "annual_predictive": annual.maximum.predictive or annual.law,
        }
        factor = Variable("platform_factor", "lognormal", 1.0, spread) if spread > 1e-6 else None
        return cls(maxima, factor)

    def variable(self, which: str = "lifetime", law: str = "gumbel") -> Variable:
        """A ``gumbel`` or ``lognormal`` variable with the computed mean and standard deviation."""
        maximum = self._maximum(which)
        return Variable(f"{which}_maximum", law, maximum.mean, maximum.std)

    def scipy(self, which: str = "lifetime", law: str = "gumbel") -> Any:
        """`variable` as a frozen SciPy distribution."""
        return self.variable(which, law).scipy()

    def pystra(self, which: str = "lifetime", law: str = "gumbel") -> Any:
        """`variable` as a Pystra distribution."""
        return self.variable(which, law).pystra()

    def openturns(self, which: str = "lifetime", law: str = "gumbel") -> Any:
        """`variable` as an OpenTURNS distribution."""
        return self.variable(which, law).openturns()

    def samples(self, count: int = 10_000, which: str = "lifetime", *, seed: Seed = 0) -> Floats:
        """Independent draws from the computed distribution itself, not from a fitted one."""
        uniform = np.random.default_rng(seed).uniform(1e-12, 1 - 1e-12, count)
        return self._maximum(which).ppf(uniform)

    def annual_series(self, ships: int, years: int, *, seed: Seed = 0) -> Floats:
        """Annual maxima, a row per ship, in which each ship keeps its platform factor."""
        rng = np.random.default_rng(seed)
        series = self.samples(ships * years, "annual_given_platform", seed=rng).reshape(ships, -1)
        if self.platform_factor is None:
            return series
        mu, sigma = self.platform_factor.parameters.values()
        return series * rng.lognormal(mu, sigma, (ships, 1))

    def quantiles(self) -> pd.DataFrame:
        """Per maximum and probability: the ``computed`` quantile, each fit's, and its error."""
        return self._quantiles.copy()

    @cached_property
    def _quantiles(self) -> pd.DataFrame:
        parts = []
        for which, maximum in self.maxima.items():
            part = pd.DataFrame({"maximum": which, "probability": _PROBABILITIES})
            part["computed"] = maximum.ppf(_PROBABILITIES)
            for law in EXPORT_LAWS:
                part[law] = self.variable(which, law).ppf(_PROBABILITIES)
                part[f"{law}_error"] = part[law] / part["computed"] - 1
            parts.append(part)
        return pd.concat(parts, ignore_index=True)

    def tail_errors(self, which: str = "lifetime") -> dict[str, float]:
        """Each fitted distribution's worst relative error at the quantiles from 95% to 99.99%."""
        rows = self.quantiles().query("maximum == @which and probability >= 0.95")
        return {law: float(max(rows[f"{law}_error"], key=abs)) for law in EXPORT_LAWS}

    def _maximum(self, which: str) -> Maximum:
        if which not in self.maxima:
            raise BadValue(f"which must be one of {', '.join(self.maxima)}; got {which!r}")
        return self.maxima[which]
