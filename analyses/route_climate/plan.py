"""A route's settings, and the time and courses that they give each part of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from analyses.common.months import ALL_MONTHS, MONTH_DAYS, parse_months
from analyses.common.settings.route import RouteSettings
from seastate.arrays import Floats, Integers
from seastate.constants import HOUR, KNOT
from seastate.geometry import Corridor, Route
from seastate.geometry.corridor import MOST_STRETCHES

DEFAULT_SPEED_KNOTS = 15.0
_SAMPLES_PER_STRETCH = 32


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

    def in_season(self, table: pd.DataFrame) -> pd.DataFrame:
        """The rows whose ``month`` is among those sailed."""
        return table[table["month"].isin(self.months)].reset_index(drop=True)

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
