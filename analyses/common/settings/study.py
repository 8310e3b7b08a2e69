"""The choices that a study takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from analyses.common.settings.shared import InZone, LifetimeSettings
from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import SWITCH, number, whole

SELECTION_RULES = ("min_years", "min_reports", "min_reports_per_day", "min_zone_share")


@dataclass(frozen=True, kw_only=True)
class Selection(Options):
    """Selecting the platforms to compare."""

    min_years: int | None = option(None, whole(1, 1000))
    """Select platforms (ships or stations) that report in at least this many years. By default they
    must report in every year."""
    min_reports: int = option(0, whole(0))
    """Select platforms with at least this many reports in the zone. The default is 0."""
    min_reports_per_day: float = option(1.0, number(0, 1440))
    """Select platforms with at least this many reports per day at sea."""
    min_zone_share: float = option(0.7, number(0, 1, "SHARE"))
    """Select platforms with at least this fraction of their reports in the zone."""
    strict_selection: bool = option(False, SWITCH)
    """Keep the default selection rules even if they leave too few platforms to compare. Rules that
    you give are never loosened."""
    voyage_gap_days: float = option(3.0, number(0.01, 100_000, "DAYS"))
    """End a voyage at a longer gap than this [days] in a platform's reports."""
    selected_only: bool = option(False, SWITCH)
    """Pool the reports of the selected platforms only, as Kawabe and Mano do."""


@dataclass(frozen=True, kw_only=True)
class StudySettings(Selection, LifetimeSettings, InZone):
    """The study of a wave climate."""

    tail_quantile: float = option(0.95, number(0.5, 0.999, "SHARE"))
    """The quantile of the significant wave heights, as a fraction, above which the tail is
    fitted."""
    thin: bool = option(False, SWITCH)
    """Keep one report per platform and day: the one nearest 00 UTC."""
    height_resolution: float | None = option(None, number(0.01, 5, "METRES"))
    """The step [m] to which the reported wave heights were rounded. By default it is detected."""
    wind_resolution: float | None = option(None, number(0.01, 10, "M/S"))
    """The step [m/s] to which the reported wind speeds were rounded. By default it is detected."""
    year_correlation: float = option(0.0, number(-0.99, 0.99))
    """The lag-one autocorrelation of the year effects over a service life. The default is 0."""
    hme_exceedance: float = option(1e-8, number(1e-20, 0.01))
    """The exceedance probability per wave at which the equivalent maximum wave height H_me is
    defined."""
    shuffles: int | None = option(None, whole(19, 1_000_000))
    """The number of permutations in the permutation test of homogeneity. The default is 999, or
    fewer for very large fleets."""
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
