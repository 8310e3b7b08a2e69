"""The choices that a study takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from analyses.common.settings.shared import InZone, LifetimeSettings
from data_loaders.options.declaration import option
from data_loaders.options.kinds import SWITCH, number, whole

SELECTION_RULES = ("min_years", "min_reports", "min_reports_per_day", "min_zone_share")


@dataclass(frozen=True, kw_only=True)
class StudySettings(LifetimeSettings, InZone):
    """The study of a wave climate."""

    tail_quantile: float = option(0.95, number(0.5, 0.999, "SHARE"))
    """The quantile of the heights at which the tail begins."""
    min_years: int | None = option(None, whole(1, 1000))
    """Select platforms that report in this many years, not in every year."""
    min_reports: int = option(0, whole(0))
    """Select platforms with at least this many reports in the zone."""
    min_reports_per_day: float = option(1.0, number(0, 1440))
    """Select platforms with at least this many reports per day at sea."""
    min_zone_share: float = option(0.7, number(0, 1, "SHARE"))
    """Select platforms with this share of their reports in the zone."""
    strict_selection: bool = option(False, SWITCH)
    """Keep the default selection even if it leaves too few platforms to compare. Rules that are
    given are always kept."""
    voyage_gap_days: float = option(3.0, number(0.01, 100_000, "DAYS"))
    """A longer gap in the reports [days] ends a voyage."""
    selected_only: bool = option(False, SWITCH)
    """Pool the selected platforms alone, as Kawabe and Mano do."""
    thin: bool = option(False, SWITCH)
    """Keep only each platform's report nearest 00 UTC each day."""
    height_resolution: float | None = option(None, number(0.01, 5, "METRES"))
    """The step of the reported heights [m], if not as detected."""
    wind_resolution: float | None = option(None, number(0.01, 10, "M/S"))
    """The step of the wind speeds [m/s], if not as detected."""
    year_correlation: float = option(0.0, number(-0.99, 0.99))
    """The lag-one correlation of the yearly effects over a life."""
    hme_exceedance: float = option(1e-8, number(1e-20, 0.01))
    """The probability per wave at which H_me is equivalent."""
    shuffles: int | None = option(None, whole(19, 1_000_000))
    """The number of permutations of the calibrated test: 999, or fewer for very large fleets."""
    resamples: int = option(200, whole(40, 20_000))
    """The number of bootstrap replicates for the lifetime intervals."""

    @classmethod
    def from_given(cls, given: Mapping[str, Any], base: object = None) -> Self:
        """A selection rule that is given holds, even at its default value."""
        is_default = (
            given[rule] == getattr(cls, rule) for rule in SELECTION_RULES if rule in given
        )
        strict = {"strict_selection": True} if any(is_default) else {}
        return super().from_given({**strict, **given}, base)

    @property
    def sets_selection(self) -> bool:
        """Whether the selection rules are the user's choice."""
        changed = (getattr(self, name) != getattr(StudySettings, name) for name in SELECTION_RULES)
        return self.strict_selection or any(changed)
