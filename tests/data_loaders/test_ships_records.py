"""Noon reports, log abstracts and AIS tables."""

import numpy as np
import pytest

from data_loaders import InputError, account_of, load

KNOT = 1852 / 3600
DEGREES, MIDDLES = [2, 3, 4, 6, 7], [0.3, 0.875, 1.875, 5, 7.5]


def cautions(table):
    return " ".join(account_of(table).cautions)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Sea State (Douglas)", DEGREES),
        ("Sea_state_Force_Douglas", DEGREES),
        ("Douglas sea state", DEGREES),
        ("Sea (DSS)", DEGREES),
        ("Sea state", ["Smooth", "slight", "MODERATE", "very rough", "high"]),
        ("Sea", ["2 - smooth", "3 (slight)", "4 moderate", "6: very rough", "7 - high"]),
        ("Sea state (m)", MIDDLES),
    ],
)
def test_a_sea_state_counts_beside_the_swell(daily, heading, cells):
    assert daily({heading: cells})["wave_height"].tolist() == MIDDLES
    table = daily({heading: cells, "Swell (m)": [1] * 5})
    assert table["wave_height"].tolist() == [1, 1, 1.875, 5, 7.5]


def test_a_bare_sea_state_is_called_a_code_and_the_advice_reads_it(daily):
    with pytest.raises(InputError, match=r"usually a code.*'wave_height': 'douglas'"):
        daily({"SeaState": DEGREES})
    table = daily({"SeaState": DEGREES}, units={"wave_height": "douglas"})
    assert table["wave_height"].tolist() == MIDDLES


def test_a_bare_sea_state_never_leaves_the_swell_to_stand_for_the_waves(daily):
    columns = {"Sea state": DEGREES, "Swell (m)": [1] * 5}
    with pytest.raises(InputError, match="'sea_height': 'douglas'"):
        daily(columns)
    assert daily(columns, units={"sea_height": "douglas"})["wave_height"].max() == 7.5
    assert "swell alone" in cautions(daily(columns, columns={"sea_height": "none"}))


def test_a_bare_sea_state_beside_a_wind_is_named(daily):
    table = daily({"Sea state": DEGREES, "Wind (kn)": [10] * 5})
    assert "wave_height" not in table
    assert "Sea state was left out" in cautions(table)


def test_a_height_in_metres_wins_over_a_sea_state(daily):
    table = daily({"Sea state": DEGREES, "Wave height (m)": [2] * 5})
    assert list(table) == ["platform", "time", "wave_height"]


def test_douglas_swell_is_not_read_on_the_scale_of_the_sea(daily):
    table = daily({"Sea (Douglas)": DEGREES, "Swell (Douglas)": [8] * 5})
    assert table["wave_height"].tolist() == MIDDLES
    assert "scale of swell has other classes" in cautions(table)


def test_forces_as_logs_write_them(daily):
    table = daily({"Wind force (Bft)": ["4", "F4", "BF 4", "4 (moderate breeze)", "3/4"]})
    np.testing.assert_allclose(table["wind_speed"], 0.836 * np.array([4, 4, 4, 4, 3.5]) ** 1.5)


def test_wind_of_a_log_without_a_unit_is_asked_for(daily):
    columns = {"DISTANCE": [288] * 5, "SPEED": [12] * 5, "WIND_SPEED": [12] * 5}
    with pytest.raises(InputError, match="no unit that we know is stated for 'WIND_SPEED'"):
        daily(columns)
    table = daily(columns, units={"wind_speed": "kn"})
    np.testing.assert_allclose(table[["speed", "wind_speed"]], 12 * KNOT)
    assert not account_of(table).cautions


@pytest.mark.parametrize("heading", ["speed", "Speed", "SOG"])
@pytest.mark.parametrize("written", [10, 10 * KNOT, 18.52])
def test_positions_settle_the_unit_of_the_ships_speed(daily, heading, written):
    track = {"lat": [0, 4, 8, 12, 16], "lon": [-30] * 5}  # 240 miles a day
    table = daily({**track, heading: [written] * 5, "Hs (m)": [2] * 5})
    np.testing.assert_allclose(table["speed"], 10 * KNOT)


def test_a_speed_that_nothing_settles_is_said_to_be_assumed(daily):
    table = daily({"Speed": [12, 13], "Hs (m)": [2, 2]})
    assert table["speed"][0] == pytest.approx(12 * KNOT)
    assert "Speed states no unit and was taken to be in kn" in cautions(table)


def test_log_abstract(tmp_path):
    path = tmp_path / "abstract.csv"
    path.write_text(
        "IMO;Date_UTC;Time_UTC;Date_Local;Time_Local;Latitude_Degree;Latitude_Minutes;"
        "Latitude_North_South;Longitude_Degree;Longitude_Minutes;Longitude_East_West;Wind_Dir;"
        "Wind_Dir_Degree;Wind_Force_Kn;Wind_Force_Bft;Sea_state_Dir;Sea_state_Dir_Degree;"
        "Sea_state_Force_Douglas;Period_Of_Wind_Waves;Swell_Dir;Swell_Dir_Degree;Swell_Force;"
        "Period_Of_Primary_Swell_Waves;Current_Dir;Current_Speed;Speed_GPS;Speed_Through_Water\n"
        "9000001;2022-03-01;12:00;2022-03-01;10:00;40;30;S;20;15;W;3;240;19;5;3;230;4;6;2;200;3;11;"
        "1;0.5;13.5;14\n"
        "9000001;2022-03-02;12:00;2022-03-02;10:00;40;30;S;27;15;W;3;250;37;8;3;235;6;8;2;205;3;12;"
        "1;0.5;13.5;14\n"
    )
    table = load(path)
    assert table["time"].dt.hour.tolist() == [12, 12]
    expected = {
        "lat": [-40.5, -40.5],
        "lon": [-20.25, -27.25],
        "wave_height": [3, 5],
        "wave_period": [11, 8],
        "wave_direction": [200, 235],
        "wind_direction": [240, 250],
        "wind_speed": [19 * KNOT, 37 * KNOT],
        "speed": [13.5 * KNOT] * 2,
    }
    for name, values in expected.items():
        np.testing.assert_allclose(table[name], values, err_msg=name)


def test_sector_numbers_are_no_bearings(daily):
    columns = {"Wind (kn)": [10] * 4, "Wind dir": [1, 3, 8, 5]}
    table = daily(columns)
    assert table["wind_direction"].isna().all()
    assert "number of a sector" in cautions(table)
    assert daily(columns, units={"wind_direction": "deg"})["wind_direction"][2] == 8


def test_ais_codes_for_not_available_are_missing_and_counted(daily):
    table = daily(
        {
            "VesselName": ["A", "", "A", "A"],
            "MMSI": [200000001] * 4,
            "LAT": [40, 40, 91, 40],
            "LON": [-30, -30, 181, -30],
            "SOG": [12, 102.3, 12, -0.1],
            "COG": [90, 360, -127.9, -49.6],
            "Hs (m)": [2] * 4,
        }
    )
    assert set(table["platform"]) == {"200000001"}
    np.testing.assert_allclose(table["course"], [90, np.nan, 281.7, np.nan])
    np.testing.assert_allclose(table["speed"], [12 * KNOT, np.nan, 12 * KNOT, np.nan])
    np.testing.assert_allclose(table["lon"], [-30, -30, np.nan, -30])
    dropped = account_of(table).dropped_values.set_index("column")["count"]
    assert dropped.to_dict() == {"course": 2, "speed": 2, "lat": 1, "lon": 1}


def test_a_course_of_360_is_north_outside_ais(daily):
    assert daily({"Course": [360, 90], "Hs (m)": [2, 2]})["course"].tolist() == [360, 90]


def test_real_ais_courses_agree_with_the_ships_headings(data):
    path = data / "fleets" / "ais_2021-02-02_with_waves.csv.gz"
    course = load(path)["course"]
    heading = load(path, columns={"course": "Heading"})["course"]
    west = (course > 205) & heading.notna()
    assert west.sum() > 500
    assert np.abs((course - heading + 180) % 360 - 180)[west].median() < 3
