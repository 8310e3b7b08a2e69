"""The choices behind a route's climate."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from analyses.common.months import ALL_MONTHS, parse_months
from analyses.common.settings.study import StudySettings
from data_loaders.errors import InputError
from seastate.geometry.corridor import WIDEST
from seastate.geometry.positions import check_positions

# Setting: option, lowest, highest, unit.
_RANGES = {
    "speed_knots": ("--speed", 0.1, 100, "knots"),
    "corridor_km": ("--corridor", 0.1, WIDEST / 1000, "km"),
    "stretch_km": ("--stretch", 0.1, 1e6, "km"),
    "limit": ("--limit", 0.01, 30, "m"),
    "wind_limit": ("--wind-limit", 0.1, 100, "m/s"),
}


@dataclass(frozen=True, kw_only=True)
class RouteSettings:
    """The choices that a route's climate takes.

    Attributes
    ----------
    speed_knots : float, optional
        By default a recorded track's own, or else 15 knots.
    corridor_km : float
        Width from side to side: reports within half of it count.
    stretch_km : float, optional
        Length of a stretch; by default half the corridor's width.
    months : str or numbers
        The season: ``(12, 1, 2)``, ``"dec-feb"`` or ``"DJF"``.
    limit, wind_limit : float
        The significant height [m] and the wind speed [m/s] for the share of time over a limit.
        The default for wind is where gale force begins.
    positions : mapping
        Latitude and longitude [degrees] by platform, for stations whose files give none.
    min_years : int
        Years in which a platform must report in the corridor to count in the variance components.
    life, tail, seed, observer_error, observer_bias, as_reported
        As in `StudySettings`.
    """

    speed_knots: float | None = None
    corridor_km: float = 400.0
    stretch_km: float | None = None
    months: str | int | Iterable[int] = ALL_MONTHS
    limit: float = 4.0
    wind_limit: float = 17.2
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    min_years: int = 3
    life: float = 20.0
    tail: str = "weibull"
    seed: int = 0
    observer_error: float | None = None
    observer_bias: float | None = None
    as_reported: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "months", parse_months(self.months))
        for name, (option, lowest, highest, unit) in _RANGES.items():
            value = getattr(self, name)
            if value is not None and not lowest <= value <= highest:
                remedy = f"Give a value from {lowest:g} to {highest:,.0f} {unit}."
                raise InputError(f"{option} is {value:g}", remedy)
        for platform, position in self.positions.items():
            try:
                check_positions(*position)
            except (ValueError, TypeError) as error:
                raise InputError(f"The position of {platform}: {error}", "Give LAT,LON.") from None
        self.of_study(self.min_years)

    def of_study(self, years: int) -> StudySettings:
        """For the study of the corridor's reports, which span this many years.

        A ship that only crosses the corridor still counts, so the paper's other rules are off.
        """
        return StudySettings(
            life=self.life,
            tail=self.tail,
            seed=self.seed,
            min_years=min(self.min_years, years),
            min_reports_per_day=0,
            shuffles=199,
            observer_error=self.observer_error,
            observer_bias=self.observer_bias,
            as_reported=self.as_reported,
        )
