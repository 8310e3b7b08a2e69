"""The choices that a study takes."""

from dataclasses import dataclass

from analyses.common.summaries import Area
from analyses.ranges import check_ranges
from data_loaders.errors import InputError

TAILS = ("weibull", "lognormal", "none")
_RANGES = {
    "life": (0.01, 1000),
    "tail_quantile": (0.5, 0.999),
    "min_years": (1, 1000),
    "min_reports_per_day": (0, 1440),
    "min_zone_share": (0, 1),
    "voyage_gap_days": (0.01, 100_000),
    "height_resolution": (0.01, 5),
    "wind_resolution": (0.01, 10),
    "year_correlation": (-0.99, 0.99),
    "hme_exceedance": (1e-20, 0.01),
    "shuffles": (19, 1_000_000),
    "resamples": (40, 20_000),
    "seed": (0, 2**63),
    "min_reports": (0, 10**9),
    "observer_error": (0, 0.8),
    "observer_bias": (0, 0.5),
}
SELECTION_RULES = ("min_years", "min_reports", "min_reports_per_day", "min_zone_share")


@dataclass(frozen=True, kw_only=True)
class StudySettings:
    """Each setting is also an option of ``seastate study``, with dashes for underscores.

    Attributes
    ----------
    life : float
        Time at sea [years].
    tail : str
        The law that continues the heights above ``tail_quantile``: ``weibull``, ``lognormal``, or
        ``none`` for the observed sea states alone.
    zone : Zone, optional
        Only reports inside it count; see `data_loaders.load_zone`.
    min_years : int, optional
        Years in which a platform must report to be selected; by default every year.
    min_reports_per_day : float
        Reports it must make per day of voyage; a gap over ``voyage_gap_days`` ends a voyage.
    min_zone_share : float
        Share of its reports that must lie in the zone.
    selected_only : bool
        Pool the selected platforms alone, as Kawabe and Mano do.
    thin : bool
        Keep only each platform's report nearest 00 UTC each day.
    height_resolution, wind_resolution : float, optional
        The step of reporting [m, m/s]; detected by default.
    year_correlation : float
        Lag-one correlation of the yearly effects over a life.
    hme_exceedance : float
        The probability per wave at which H_me is equivalent.
    shuffles : int, optional
        Of the calibrated χ²; by default 999, and fewer for very large fleets.
    resamples : int
        Bootstrap replicates for the intervals of the lifetime extreme.
    min_reports : int
        Reports in the zone that a platform needs to be selected.
    strict_selection : bool
        Keep the default selection rules even if they leave too few platforms to compare. Rules
        that are given are always kept.
    observer_error, observer_bias : float, optional
        Standard deviations of ln H: of one visual report, and between ships' observers. By
        default they are measured from ships in company.
    as_reported : bool
        Make no correction for observers.
    """

    life: float = 20.0
    tail: str = "weibull"
    tail_quantile: float = 0.95
    zone: Area | None = None
    min_years: int | None = None
    min_reports_per_day: float = 1.0
    min_zone_share: float = 0.7
    voyage_gap_days: float = 3.0
    selected_only: bool = False
    thin: bool = False
    height_resolution: float | None = None
    wind_resolution: float | None = None
    year_correlation: float = 0.0
    hme_exceedance: float = 1e-8
    shuffles: int | None = None
    resamples: int = 200
    seed: int = 0
    min_reports: int = 0
    strict_selection: bool = False
    observer_error: float | None = None
    observer_bias: float | None = None
    as_reported: bool = False

    def __post_init__(self) -> None:
        if self.tail not in TAILS:
            raise InputError(f"Unknown tail {self.tail!r}", f"Give --tail {', '.join(TAILS)}.")
        check_ranges(self, _RANGES)
        if self.as_reported and self.states_observers:
            raise InputError(
                "--as-reported turns off the correction that --observer-error and --observer-bias "
                "are for",
                "Give one or the other.",
            )

    @property
    def states_observers(self) -> bool:
        return self.observer_error is not None or self.observer_bias is not None

    @property
    def sets_selection(self) -> bool:
        """Whether the selection rules are the user's choice."""
        changed = (getattr(self, name) != getattr(StudySettings, name) for name in SELECTION_RULES)
        return self.strict_selection or any(changed)
