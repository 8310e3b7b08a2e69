"""A route's settings, and the time and courses that they give each part of it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pandas as pd

from analyses.climate_study import StudySettings
from analyses.route_climate.months import ALL_MONTHS, MONTH_DAYS, parse_months
from data_loaders.errors import InputError
from seastate.arrays import Floats, Integers
from seastate.constants import HOUR, KNOT
from seastate.geometry import Corridor, Route
from seastate.geometry.corridor import MOST_STRETCHES, WIDEST
from seastate.geometry.positions import check_positions

DEFAULT_SPEED_KNOTS = 15.0
_SAMPLES_PER_STRETCH = 32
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


@dataclass(frozen=True, eq=False)
class RoutePlan:
    """A route with its settings: all that is known before any report is read."""

    route: Route
    settings: RouteSettings

    @cached_property
    def corridor(self) -> Corridor:
        width = 1000 * self.settings.corridor_km
        usual = max(width / 2, self.route.length / MOST_STRETCHES)
        return Corridor(self.route, width, 1000 * (self.settings.stretch_km or 0) or usual)

    @property
    def speed(self) -> float | None:
        """The steady speed [m/s], or None if the recorded times hold."""
        if self.settings.speed_knots is None and self.route.durations is not None:
            return None
        return KNOT * (self.settings.speed_knots or DEFAULT_SPEED_KNOTS)

    @cached_property
    def months(self) -> tuple[int, ...]:
        return parse_months(self.settings.months)

    @cached_property
    def month_days(self) -> Floats:
        """Days in each calendar month, and zero for those outside the season."""
        return np.asarray(MONTH_DAYS * np.isin(ALL_MONTHS, self.months))

    @cached_property
    def hours(self) -> Floats:
        """Time spent in each stretch."""
        return np.diff(self.route.elapsed(self.corridor.edges, self.speed)) / HOUR

    @cached_property
    def place_hours(self) -> Floats:
        """Time spent in each place, over all the stretches that share it."""
        return np.bincount(self.corridor.places, self.hours).astype(float)

    @cached_property
    def courses(self) -> Floats:
        """A row per place: the share of its time on each whole degree of course."""
        places = self.corridor.places
        ends = np.linspace(0, self.route.length, len(places) * _SAMPLES_PER_STRETCH + 1)
        course = self.route.at((ends[1:] + ends[:-1]) / 2)[2]
        degree: Integers = np.rint(course).astype(np.int64) % 360
        shares = np.zeros((places.max() + 1, 360))
        times = np.diff(self.route.elapsed(ends, self.speed))
        np.add.at(shares, (np.repeat(places, _SAMPLES_PER_STRETCH), degree), times)
        return np.asarray(shares / np.maximum(shares.sum(1, keepdims=True), 1e-300))

    def stretches(self) -> pd.DataFrame:
        """Where each stretch lies, the course at its middle, and the time spent in it."""
        edges = self.corridor.edges / 1000
        lat, lon, course = self.route.at(self.corridor.middles)
        return pd.DataFrame(
            {
                "stretch": np.arange(1, len(edges)),
                "from_km": edges[:-1],
                "to_km": edges[1:],
                "lat": lat,
                "lon": lon,
                "course": course,
                "hours": self.hours,
            }
        )
