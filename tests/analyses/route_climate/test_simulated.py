"""Routes over the simulated fleet, whose sea is known."""

import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import analyses
from analyses import route_climate as routes
from analyses.common.summaries import summarise
from analyses.route_climate.variable import route_variable
from analyses.route_climate.weighting import Weighting, report_weights
from benchmarks.validation.routes import true_figures, worst_seas
from data_loaders import InputError, load
from seastate.geometry import Route

NORTH, SOUTH = routes.pacific_crossings()


@pytest.fixture(scope="module")
def fleet():
    return analyses.simulate_fleet(12, 5).drop(columns=["wind_speed", "wind_direction"])


@pytest.fixture(scope="module")
def north(fleet):
    return analyses.route(fleet, NORTH)


def test_the_intervals_hold_the_truth_and_pairing_sharpens_a_difference(fleet, north):
    comparison = analyses.compare_routes(north, analyses.route(fleet, SOUTH))
    rows = comparison.table.set_index("quantity").iloc[:2]
    truths = {"first": true_figures(NORTH), "second": true_figures(SOUTH)}
    for name, truth in (truths | {"difference": truths["first"] - truths["second"]}).items():
        assert (rows[f"{name}_low"] < truth).all() and (truth < rows[f"{name}_high"]).all()
    mean = rows.loc["mean_wave_height"]
    assert mean["verdict"] == "higher"
    assert mean["difference_high"] - mean["difference"] < mean["first_high"] - mean["first"]
    assert "Simulated" in comparison._repr_html_()


def test_a_route_does_not_differ_from_itself(north):
    table = analyses.compare_routes(north, north).table
    assert (table["verdict"] == "no difference shown").all()
    assert (table["difference_high"] == 0).all()


def test_different_limits_are_not_compared(north, stations):
    other = analyses.route(stations((0, 1, 30)), [(0, 0), (0, 1)], limit=3)
    with pytest.raises(InputError, match="different values of limit"):
        analyses.compare_routes(north, other)


def test_partitions_add_up_to_the_whole(fleet, north):
    plan = pickle.loads(pickle.dumps(north.plan))
    parts = [part for _, part in fleet.groupby(fleet["platform"].cat.codes % 3)]
    sums = [routes.summarise_route(part, plan) for part in [*parts, fleet[:0]]]
    found = routes.route_from_sums(routes.combine_route_sums(sums), plan, attrs=fleet.attrs)
    assert found.counts == north.counts
    pd.testing.assert_frame_equal(found.headline(), north.headline())
    pd.testing.assert_frame_equal(found.scatter, north.scatter)
    pd.testing.assert_frame_equal(
        found.wave_height.directions.rose, north.wave_height.directions.rose
    )
    with pytest.raises(ValueError, match="more than one partition"):
        routes.combine_route_sums(sums[:1] * 2)


def test_the_corridor_serves_as_a_zone(fleet, north):
    summary = summarise(fleet, zone=north.plan.corridor)
    assert summary.counts["outside_zone"] == north.counts["outside_corridor"] > 0


def test_each_replicate_is_the_estimate_without_its_year_or_ships(fleet, north):
    table = routes.summarise_route(fleet[::20], north.plan).tables["wave_height"]
    means = Weighting(table, north.plan).overall(table[["sum"]].to_numpy())
    for (kind, label), replicate in zip(means.units, means.stack[1:, 0], strict=True):
        if kind != "both":
            rest = table[table[kind] != label]
            assert replicate == pytest.approx(report_weights(rest, north.plan) @ rest["sum"])


def test_one_station_gets_students_interval_of_its_yearly_means(stations):
    yearly = np.array([1.0, 1.5, 3.0])
    table = stations((0, lambda time: yearly[time.year - 2001], 1))
    plan = routes.RoutePlan(Route.through([(0, 0), (0, 1)]), routes.RouteSettings())
    mean = route_variable("wave_height", routes.summarise_route(table, plan).tables, plan).mean
    assert mean.high == pytest.approx(
        stats.t.interval(0.95, 2, yearly.mean(), stats.sem(yearly))[1]
    )
    assert mean.low == 0


def test_differences_between_sites_are_not_a_ships_random_mean(stations):
    rng = np.random.default_rng(0)
    specs = [
        (n, lambda time, n=n: rng.lognormal(n / 3, 0.3, len(time)).round(1), 2) for n in range(4)
    ]
    found = analyses.route(stations(*specs), [(0, 0), (0, 3)])
    assert found.lifetime.sigma_mu.value < 0.02
    assert any("A ship passes them all" in note for note in found.notes)


def test_the_worst_sea_of_a_voyage_is_near_what_a_buoy_met(data):
    buoy = load(sorted((data / "stations/ndbc").glob("46001h*")))
    found = worst_seas(buoy[["platform", "time", "wave_height"]], days=5)
    assert found["mean"] == pytest.approx(found["mean met"], rel=0.08)
    assert found["one in ten"] == pytest.approx(found["one in ten met"], rel=0.08)
