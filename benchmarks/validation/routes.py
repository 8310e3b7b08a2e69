"""Route climates against a simulated sea whose truth is known, and against buoys' own voyages."""

import numpy as np
import pandas as pd
from scipy import special

import analyses
import data_loaders
from analyses.route_climate import RoutePlan, RouteSettings, pacific_crossings, summarise_route
from analyses.route_climate.variable import route_variable
from benchmarks import data_folder
from seastate.geometry import Route

COLUMNS = ["platform", "time", "lat", "lon", "wave_height"]
BUOYS = {
    "A": "buoys/A*.txt.gz",
    "B": "buoys/B*.txt.gz",
    "NDBC 46035": "stations/ndbc/46035h*.txt.gz",
    "NDBC 46001": "stations/ndbc/46001h*.txt.gz",
    "NDBC 46083": "stations/ndbc/46083h*.txt.gz",
}


def true_figures(route: Route) -> np.ndarray:
    """Mean height and time over 4 m on a route, from the law that the fleet is drawn from."""
    lat = route.at(np.linspace(0, route.length, 400))[0]
    season = 0.25 * np.cos(2 * np.pi * np.arange(100) / 100)
    normal = special.ndtri((np.arange(2000) + 0.5) / 2000)
    level = np.add.outer(0.025 * (lat[5::10] - 39), season[::5])
    level = np.add.outer(level, 0.45 * 0.12 * normal[100::200])
    height = 2.1 * np.exp(np.add.outer(level, 0.385 * (normal - 0.03 * (normal**2 - 1))))
    return np.array([height.mean(), np.mean([height > edge for edge in (3.75, 4.25)])])


def interval_coverage(fleets: int, *, kept: float = 1.0, **fleet: object) -> pd.Series:
    """Share of 95% intervals that hold the truth, for the northern route and for the difference."""
    plans = [
        RoutePlan(each, RouteSettings(corridor_km=200, stretch_km=400))
        for each in pacific_crossings()
    ]
    north, south = (true_figures(plan.route) for plan in plans)
    rows = []
    for seed in range(fleets):
        table = analyses.simulate_fleet(15, 6, seed=seed, **fleet)[COLUMNS]
        table = table[np.random.default_rng(seed).random(len(table)) < kept]
        first, second = (
            route_variable("wave_height", summarise_route(table, plan).tables, plan)
            for plan in plans
        )
        differences = [(first.means[n] - second.means[n]).estimate() for n in range(2)]
        rows.append(
            {
                "reports": first.count,
                "bias of the mean": first.mean.value / north[0] - 1,
                "bias unweighted": first.plain_mean / north[0] - 1,
                "mean": first.mean.covers(north[0]),
                "time over 4 m": first.over.covers(north[1]),
                "difference of means": differences[0].covers(north[0] - south[0]),
                "difference of times": differences[1].covers(north[1] - south[1]),
            }
        )
    return pd.DataFrame(rows).mean()


def worst_seas(table: pd.DataFrame, days: float) -> dict[str, float]:
    """A voyage spent at one buoy: our worst sea, and that of the buoy's own whole voyages."""
    length = Route.through([(0, 0), (0, 1)]).length
    found = analyses.route(
        table.assign(lat=0.0, lon=0.5), [(0, 0), (0, 1)], speed_knots=length / 1852 / (24 * days)
    )
    states = table.set_index("time")["wave_height"].dropna().resample("3h").first()
    count = round(8 * days)
    met = states.rolling(count, min_periods=round(0.95 * count)).max().dropna()
    # Buoys are lost more often in some months, and voyages start on any day.
    weights = 1 / met.groupby(met.index.month).transform("size")
    assert found.voyage is not None
    return {
        "mean": found.voyage.mean.value,
        "mean met": np.average(met, weights=weights),
        "one in ten": found.voyage.one_in_ten.value,
        "one in ten met": np.quantile(met, 0.9, weights=weights, method="inverted_cdf"),
    }


def main() -> None:
    cases = {"whole": {}, "laid up": {"laid_up": True}, "3% of the reports": {"kept": 0.03}}
    table = pd.DataFrame({name: interval_coverage(100, **case) for name, case in cases.items()})
    print("Simulated fleets of 15 ships and 6 years, 100 of each kind\n", table.round(3), sep="")
    if (folder := data_folder()) is None:
        print("No real data: the worst sea of a voyage is not checked.")
        return
    rows = {}
    for name, pattern in BUOYS.items():
        heights = data_loaders.load(sorted(folder.glob(pattern)), platform=name)
        for days in (2, 5, 12):
            rows[name, days] = worst_seas(heights[["platform", "time", "wave_height"]], days)
    print(
        "\nWorst sea [m] of voyages of 2, 5 and 12 days\n",
        pd.DataFrame(rows).T.astype(float).round(2),
        sep="",
    )
