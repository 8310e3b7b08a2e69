"""The options for a route's climate."""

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

    via: Any = option(None, _WAYPOINTS, common=True)
    """The latitude and longitude [degrees] of a waypoint. Give two or more, in order."""
    route: Any = option(None, as_given("FILE"), "--route --track", common=True)
    """Read the route from this GeoJSON file, GPX file or table of positions."""
    line: str | None = option(None, text("NAME"))
    """The name of the route to take from a file of several."""
    name: str | None = option(None, text("TEXT"))
    """The route's name in the report."""
    legs: str | None = option(None, _LEGS)
    """Whether great circles or rhumb lines join the waypoints. The default is great-circle."""
    keep_stops: bool = option(False, SWITCH)
    """Count a recorded track's long stops as time at sea."""
    versus_via: Any = option(None, _WAYPOINTS)
    """The latitude and longitude [degrees] of a waypoint of a second route to compare with."""
    versus_route: Any = option(None, as_given("FILE"))
    """Compare with the route in this file."""
    versus_line: str | None = option(None, text("NAME"))
    """Compare with the route of this name in a file of several."""
    versus_legs: str | None = option(None, _LEGS)
    """Whether great circles or rhumb lines join the second route's waypoints."""
    versus_months: Any = option(None, _MONTHS)
    """Compare with the season of these months, such as jun-aug."""
    versus_name: str | None = option(None, text("TEXT"))
    """The second route's name in the report."""


@dataclass(frozen=True, kw_only=True)
class RouteSettings(LifetimeSettings):
    """The climate of a route."""

    speed_knots: float | None = option(None, number(0.1, 100, "KNOTS"), "--speed", common=True)
    """The ship's speed [knots]. By default it is a recorded track's own, or otherwise 15."""
    corridor_km: float = option(
        400.0, number(0.1, WIDEST_CORRIDOR_KM, "KM"), "--corridor", common=True
    )
    """The full width of the corridor [km]. Reports within half of it from the route are used, also
    beyond the route's ends."""
    stretch_km: float | None = option(None, number(0.1, 1e6, "KM"), "--stretch")
    """The length [km] of the stretches into which the route is cut. By default it is half the
    corridor's width."""
    months: str | int | Iterable[int] = option(tuple(range(1, 13)), _MONTHS, common=True)
    """The months in which the route is sailed, such as 12,1,2 or 11-3 or dec-feb or DJF."""
    limit: float = option(4.0, number(0.01, 30, "METRES"))
    """Report the fraction of time with a significant wave height above this [m]."""
    wind_limit: float = option(17.2, number(0.1, 100, "M/S"))
    """Report the fraction of time with a wind speed above this [m/s]."""
    positions: Mapping[str, tuple[float, float]] = option(
        dict, Kind(_positions, "LAT,LON by name", "NAME=LAT,LON", repeats=True), "--position"
    )
    """The latitude and longitude [degrees] of a station whose files give none. The name can be left
    out if only one station lacks a position."""
    min_years: int = option(3, whole(1, 1000))
    """Compare the platforms that report in the corridor in at least this many years."""

    def of_study(self, years: int) -> StudySettings:
        """For the study of the corridor's reports, which span this many years.

        A ship that only crosses the corridor still counts, so the paper's other rules are off.
        """
        shared = {each.name: getattr(self, each.name) for each in fields(LifetimeSettings)}
        return StudySettings(
            **shared, min_years=min(self.min_years, years), min_reports_per_day=0, shuffles=199
        )
