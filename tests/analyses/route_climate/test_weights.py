"""Routes along the equator past steady stations, where every figure can be worked out by hand."""

import numpy as np
import pandas as pd
import pytest

import analyses
from analyses.common.months import months_text, parse_months
from data_loaders import InputError
from data_loaders.spelling import command_line

EAST = [(0, 178), (0, -178)]
HALVES = {"corridor_km": 100, "stretch_km": 222}


@pytest.fixture(scope="module")
def uneven(stations):
    """Ten times the reports in the calm half."""
    table = stations((179, 1, 1), (-179, 5, 10), wave_period=8.0, wave_direction=0.0)
    return analyses.route(table, EAST, **HALVES)


def test_a_stretch_counts_by_time_and_not_by_reports(uneven):
    assert uneven.distance_km == pytest.approx(4 * 111.3195)
    assert uneven.hours == pytest.approx(uneven.distance_km / 1.852 / 15)
    assert uneven.mean_wave_height == pytest.approx(3)
    assert uneven.wave_height.plain_mean == pytest.approx(15 / 11, abs=0.01)
    assert uneven.wave_height.over.value == pytest.approx(0.5)
    assert uneven.wave_height.by_month["mean"].tolist() == pytest.approx([3] * 12)


def test_scatter_table_hme_and_lifetime_carry_the_weights(uneven):
    assert uneven.scatter[8.0].to_dict() == pytest.approx({1.0: 0.5, 5.0: 0.5})
    assert uneven.hme["hme"].item() == pytest.approx(5 * np.sqrt(1 + np.log10(0.5) / 8))
    # The mean of the largest of N Rayleigh waves, to first order.
    log_waves = np.log(0.5 * 20 * 365.25 * 86_400 / 8)
    expected = 5 * np.sqrt(log_waves / 2) * (1 + np.euler_gamma / (2 * log_waves))
    assert uneven.lifetime.maximum.waves_only.mean == pytest.approx(expected, rel=2e-3)


def test_a_north_sea_is_on_the_port_beam_going_east(uneven):
    directions = uneven.wave_height.directions
    assert (directions.mean.value, directions.relative_mean.value) == pytest.approx((0, 270))
    assert directions.headings.set_index("heading")["share"]["beam"] == pytest.approx(1)
    rose = directions.rose.query("share > 0").set_index(["frame", "direction", "from"])["share"]
    keys = [("true", 0, 1), ("true", 0, 4), ("relative", 270, 1), ("relative", 270, 4)]
    assert rose.to_dict() == pytest.approx(dict.fromkeys(keys, 0.5))


def test_a_recorded_track_brings_its_own_times(stations):
    time = pd.Timestamp("2020-01-01") + pd.to_timedelta([0, 10, 40], "h")
    track = pd.DataFrame({"time": time, "lat": 0, "lon": [178, 180, -178]})
    table = stations((179, 1, 5), (-179, 5, 5))
    assert analyses.route(table, track, **HALVES).mean_wave_height == pytest.approx(4)
    assert analyses.route(table, track, speed_knots=9, **HALVES).mean_wave_height == pytest.approx(
        3
    )


def test_a_round_trip_meets_the_same_reports_ahead_and_astern(stations):
    table = stations((179, 1, 5), (-179, 5, 5), wave_direction=90.0)
    found = analyses.route(table, [*EAST, EAST[0]], **HALVES)
    assert found.stretches["wave_height_mean"].tolist() == pytest.approx([1, 5, 5, 1])
    directions = found.wave_height.directions
    assert directions.headings["share"].tolist() == pytest.approx([0.5, 0, 0, 0, 0.5])
    assert np.isnan(directions.relative_mean.value)


def test_a_month_counts_by_its_days_and_gaps_are_shown(stations):
    table = stations((179, lambda time: np.where(time.month == 1, 4.0, 2.0), 1))
    time = table["time"].dt
    table = table[(time.month == 1) | ((time.month < 12) & (time.day == 1))]
    found = analyses.route(table, EAST, **HALVES)
    assert found.mean_wave_height == pytest.approx(2 + 2 * 31 / 334.25)
    assert found.wave_height.covered == pytest.approx(0.5)
    assert found.gaps[["first_stretch", "months"]].to_numpy().tolist() == [
        [1, "Dec"],
        [2, "all year"],
    ]
    along = found.wave_height.along
    assert along["mean"].isna().equals(along["reports"] == 0)
    assert "no report in 1 of the 2 stretches" in repr(found)
    assert "no report in Dec" in repr(found)


def test_a_report_at_the_limit_is_half_over_it(stations):
    found = analyses.route(stations((179, 4, 10), (-179, 3.5, 10)), EAST, **HALVES)
    assert found.wave_height.over.value == pytest.approx(0.25)


def test_every_report_is_accounted_for_and_a_station_can_be_placed(stations):
    table = stations((179, 1, 1), (-179, 5, 1), (170, 9, 1), (175, np.nan, 1))
    table.loc[table["platform"] == "at -179", ["lat", "lon"]] = np.nan
    found = analyses.route(table, EAST, months="DJF", **HALVES)
    unused = dict.fromkeys(["no_value", "no_position", "outside_corridor"], 1095)
    assert found.counts == {"reports": 4380, "used": 270, "other_months": 825, **unused}
    assert "`positions={'at -179': 'LAT,LON'}`" in repr(found)
    with command_line():
        assert "--position 'at -179=LAT,LON'" in repr(analyses.route(table, EAST, **HALVES))
    placed = analyses.route(table, EAST, positions={"at -179": (0, 181)}, **HALVES)
    assert placed.mean_wave_height == pytest.approx(3)


def test_two_years_and_a_stray_report_give_no_interval_and_say_so(stations):
    table = stations((179, lambda time: time.year - 2000.0, 1))
    found = analyses.route(table[table["time"] <= "2003-01-01"], EAST)
    assert np.isnan(found.wave_height.mean.low)
    assert any("need reports of 3 years" in note for note in found.notes)


@pytest.mark.parametrize(
    "via, options, message",
    [
        ([(40, 0), (41, 0)], {}, "No report lies within 200 km"),
        (EAST, {"positions": {"Bob": (0, 0)}}, "no platform has that name"),
        (EAST, {"speed_knots": 0}, "`speed_knots` cannot be 0"),
        (EAST, {"corridor_km": float("nan")}, "`corridor_km` cannot be nan"),
        (EAST, {"months": "winter"}, "hemispheres"),
        (EAST, {"months": [13]}, "does not name months"),
        (EAST, {"legs": "straight"}, "great-circle, rhumb"),
    ],
)
def test_bad_input_says_why(stations, via, options, message):
    with pytest.raises(InputError, match=message):
        analyses.route(stations((179, 1, 30)), via, **options)


@pytest.mark.parametrize(
    "text", ["12,1,2", "12-2", "Dec - February", "DJF", "jan feb 12", [2, 12, 1]]
)
def test_a_season_over_the_new_year(text):
    assert parse_months(text) == (1, 2, 12)
    assert months_text(parse_months(text)) == "Dec–Feb"


def test_the_answer_says_that_stations_leave_ships_out_of_the_cov(uneven):
    assert "cannot show how ships differ" in " ".join(uneven.answer())
