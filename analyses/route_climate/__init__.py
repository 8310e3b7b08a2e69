"""The wave climate of a route, with each stretch counted by the time spent in it."""

from analyses.common.settings.route import RouteSettings
from analyses.route_climate.comparison import RouteComparison, compare_routes
from analyses.route_climate.demo import pacific_crossings
from analyses.route_climate.entry import route
from analyses.route_climate.pipeline import route_from_sums
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.result import RouteClimate
from analyses.route_climate.sums import RouteSums, combine_route_sums, summarise_route

__all__ = [
    "RouteClimate",
    "RouteComparison",
    "RoutePlan",
    "RouteSettings",
    "RouteSums",
    "combine_route_sums",
    "compare_routes",
    "pacific_crossings",
    "route",
    "route_from_sums",
    "summarise_route",
]
