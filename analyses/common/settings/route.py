"""The choices behind a route's climate."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from analyses.common.settings.shared import LifetimeSettings
from analyses.common.settings.study import StudySettings
from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import SWITCH, Kind, as_given, choice, number, several, text, whole
from seastate.constants import WIDEST_CORRIDOR_KM


def _months(value: Any) -> tuple[int, ...]:
    from analyses.common.months import parse_months

    return parse_months(value)


def _positions(value: Any) -> dict[str, tuple[float, float]]:
    from data_loaders.places.coordinates import parse_position, position_of

    if isinstance(value, Mapping):
        return {str(name).strip(): position_of(place) for name, place in value.items()}
    typed = (str(item).rpartition("=") for item in several(value))
    return {name.strip(): parse_position(place) for name, _, place in typed}


_MONTHS = Kind(_months, "months such as 12,1,2 or dec-feb", "LIST")
_LEGS = choice("great-circle", "rhumb")
_WAYPOINTS = as_given("LAT,LON", repeats=True)


@dataclass(frozen=True, kw_only=True)
class RouteChoice(Options):
    """The route, and a second to compare it with."""

    via: Any = option(None, _WAYPOINTS)
    """A waypoint [degrees]; give two or more."""
    route: Any = option(None, as_given("FILE"), "--route --track")
    """GeoJSON, GPX, or a table of positions."""
    line: str | None = option(None, text("NAME"))
    """Which route to take from a file of several."""
    name: str | None = option(None, text("TEXT"))
    """What to call the route."""
    legs: str | None = option(None, _LEGS)
    """How waypoints are joined; great circles unless given."""
    keep_stops: bool = option(False, SWITCH)
    """Count a track's long stops as time at sea."""
    versus_via: Any = option(None, _WAYPOINTS)
    """Compare with a route through these waypoints."""
    versus_route: Any = option(None, as_given("FILE"))
    """Compare with the route in this file."""
    versus_line: str | None = option(None, text("NAME"))
    """Compare with this route of the file."""
    versus_legs: str | None = option(None, _LEGS)
    """Compare with legs of this kind."""
    versus_months: Any = option(None, _MONTHS)
    """Compare with this season."""
    versus_name: str | None = option(None, text("TEXT"))
    """What to call the second route."""


@dataclass(frozen=True, kw_only=True)
class RouteSettings(LifetimeSettings):
    """The climate of a route."""

    speed_knots: float | None = option(None, number(0.1, 100, "KNOTS"), "--speed")
    """The speed [knots]: a track's own, or else 15."""
    corridor_km: float = option(400.0, number(0.1, WIDEST_CORRIDOR_KM, "KM"), "--corridor")
    """The corridor's width [km]. Reports within half of it count, also beyond the ends."""
    stretch_km: float | None = option(None, number(0.1, 1e6, "KM"), "--stretch")
    """The length of a stretch [km], if not half the corridor's width."""
    months: str | int | Iterable[int] = option(tuple(range(1, 13)), _MONTHS)
    """The season, such as 12,1,2, 11-3, dec-feb or DJF."""
    limit: float = option(4.0, number(0.01, 30, "METRES"))
    """Give the time spent over this significant height [m]."""
    wind_limit: float = option(17.2, number(0.1, 100, "M/S"))
    """Give the time spent over this wind speed [m/s]."""
    positions: Mapping[str, tuple[float, float]] = option(
        dict, Kind(_positions, "LAT,LON by name", "NAME=LAT,LON", repeats=True), "--position"
    )
    """The position [degrees] of a station whose files give none. The name can be left out if only
    one lacks it."""
    min_years: int = option(3, whole(1, 1000))
    """Compare platforms that report in the corridor in this many years."""

    def of_study(self, years: int) -> StudySettings:
        """For the study of the corridor's reports, which span this many years.

        A ship that only crosses the corridor still counts, so the paper's other rules are off.
        """
        shared = {each.name: getattr(self, each.name) for each in fields(LifetimeSettings)}
        return StudySettings(
            **shared, min_years=min(self.min_years, years), min_reports_per_day=0, shuffles=199
        )
