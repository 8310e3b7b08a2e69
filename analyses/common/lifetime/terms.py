"""How the mean sea of a service life varies between ships and years, and the observers' noise."""

from collections.abc import Mapping
from dataclasses import astuple, dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.lifetime.observers import Observers, anomalies_by_half
from analyses.common.summaries.variable import HIGH_POWER, days_observed
from seastate.longterm.blur import NO_BLUR, Blur
from seastate.longterm.interval import Estimate, root_of_sum
from seastate.longterm.lasting import alternate, lasting_spread
from seastate.longterm.random_mean import year_averaging

_FEWEST_SHIPS = 5
_FEWEST_DAYS_A_HALF = 180


@dataclass(frozen=True, eq=False)
class LifeTerms:
    """The components of the random mean: the mean of ln H, which varies between ships and years.

    Attributes
    ----------
    sigmas : dict of str to Estimate or None
        Standard deviations of ln H: ``platform``, ``year`` and ``platform_year``.
    basis : str
        What the platform term is: of the ships' ``means``, of their ``high seas``, or their
        ``exposure`` corrected for observers. Fixed ``sites`` have none.
    observers : Observers or None
        The observer error and bias for which the reports are corrected.
    """

    sigmas: Mapping[str, Estimate | None]
    basis: str = "means"
    observers: Observers | None = None

    @property
    def lasting(self) -> float:
        """The platform term, or zero without one."""
        return term.value if (term := self.sigmas["platform"]) else 0.0

    @property
    def noise(self) -> Blur:
        """What lies between the reports and the seas of the whole fleet."""
        if (found := self.observers) is None:
            return NO_BLUR
        return Blur(found.error.value**2 + found.bias.value**2, found.unevenness)

    @property
    def noise_and_ships(self) -> Blur:
        """What lies between the reports and the seas of the median ship."""
        if (found := self.observers) is None:
            return Blur(self.lasting**2)
        # A stated bias may exceed all that the ships differ by, which may also be unknown.
        ships = found.anomaly.value
        if found.source != "company":
            ships = float(np.fmax(ships, found.bias.value))
        return Blur(found.error.value**2 + ships**2, found.unevenness)

    def with_platform(self, term: Estimate | None, basis: str) -> "LifeTerms":
        return replace(self, sigmas={**self.sigmas, "platform": term}, basis=basis)

    def without(self, observers: Observers) -> "LifeTerms":
        """Corrected for observer error and bias, so that ships differ by exposure alone."""
        exposure = None if np.isnan(observers.exposure.value) else observers.exposure
        return replace(self.with_platform(exposure, "exposure"), observers=observers)

    def sigma_mu(self, years: float, year_correlation: float = 0.0) -> Estimate | None:
        """Standard deviation of the mean of ln H over a service life; None without any term."""
        averaging = year_averaging(years, year_correlation)
        parts = [
            np.square(astuple(term)) * (1 if name == "platform" else averaging)
            for name, term in self.sigmas.items()
            if term
        ]
        return root_of_sum(*parts) if parts else None


def high_seas_term(blocks: pd.DataFrame, ships: int) -> Estimate | None:
    """The persistent standard deviation of ln H between ships in high seas, if estimable."""
    platform, days = blocks["platform"].to_numpy(np.int64), days_observed(blocks).to_numpy()
    for by_years in (True, False):
        half = alternate(blocks["month"].to_numpy(np.int64), years=by_years)
        observed = np.bincount(half * ships + platform, days, 2 * ships).reshape(2, -1)
        counted = observed.min(0) >= _FEWEST_DAYS_A_HALF
        if counted.sum() >= max(_FEWEST_SHIPS, observed.any(0).sum() / 2):
            high = anomalies_by_half(blocks, "high_sum", ships, by_years=by_years) / HIGH_POWER
            return lasting_spread(high[:, counted], np.sqrt(observed.min(0)[counted]))
    return None
