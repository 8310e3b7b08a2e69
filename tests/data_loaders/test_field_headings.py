"""Headings and cells as buoy networks, research vessels and shipping companies write them."""

import numpy as np
import pytest

from data_loaders import account_of, load

KNOT = 1852 / 3600
HEIGHTS = [1.0, 2.0, 3.0]


def cautions(table):
    return " ".join(account_of(table).cautions)


@pytest.mark.parametrize(
    "heading", ["WAVE_quality_control", "QF_waves", "waveFlagPrimary", "Wvhtflag", "Wvht_QF"]
)
def test_a_flag_on_the_waves_is_named_and_applied_to_them_alone(daily, heading):
    columns = {"Wvht (m)": HEIGHTS, "Wind (m/s)": [5, 6, 7], heading: [1, 4, 1]}
    assert f"flags in {heading} follow no scheme" in cautions(daily(columns))
    table = daily(columns, flag_scheme="qartod")
    np.testing.assert_array_equal(table["wave_height"], [1, np.nan, 3])
    assert table["wind_speed"].tolist() == [5, 6, 7]


def test_a_scheme_is_known_by_its_heading_with_blanks_too(daily):
    assert daily({"Hs (m)": HEIGHTS, "Hs Qc Agg": [1, 4, 1]})["wave_height"].count() == 2


def test_a_scheme_that_meets_no_flags_is_told_and_the_advice_applies_it(daily):
    table = daily({"Hs (m)": HEIGHTS, "Grade": [1, 4, 1]}, flag_scheme="qartod")
    assert "No column of flags" in cautions(table)
    table = daily({"Hs (m)": HEIGHTS, "QC": [1, 4, 1]}, flag_scheme="qartod")
    assert table["wave_height"].count() == 2


@pytest.mark.parametrize(
    "other",
    [
        {"Directional spread (degrees)": [20] * 3},
        {"MeanCurDirTo": [90] * 3},
        {"sea_water_velocity_to_direction": [90] * 3},
        {"Vessel": ["Alba"] * 3, "Flag": ["Panama"] * 3},
    ],
)
def test_columns_that_are_no_waves_or_flags_raise_no_caution(daily, other):
    assert not cautions(daily({"Hs (m)": HEIGHTS, **other}))


def test_a_blank_height_gives_way_to_its_equal(daily):
    assert daily({"WHTH": HEIGHTS, "WSSH": [""] * 3})["wave_height"].tolist() == HEIGHTS
    columns = {"WHTH": HEIGHTS, "WSSH": ["", "", 3.1]}
    assert "not filled in the same rows" in cautions(daily(columns))
    assert daily(columns, columns={"wave_height": "WHTH"})["wave_height"].tolist() == HEIGHTS


def test_a_blank_station_column_leaves_one_station(daily):
    assert set(daily({"Hs (m)": HEIGHTS, "station": [""] * 3})["platform"]) == {"log"}


def test_samos_gives_the_true_wind(daily):
    relative = {"PL_WDIR (degrees)": [40] * 3, "PL_WSPD (m/s)": [12] * 3}
    table = daily({**relative, "DIR (degrees)": [90] * 3, "SPD (m/s)": [8] * 3})
    assert table.loc[0, ["wind_speed", "wind_direction"]].tolist() == [8, 90]


@pytest.mark.parametrize(
    "heading",
    ["Wind Dir (R)", "Wind direction (0=bow)", "Head Wind Speed (kn)", "CP Wind Force (Bft)"],
)
def test_what_is_no_true_wind_is_left_out_and_named(daily, heading):
    table = daily({"Hs (m)": HEIGHTS, heading: [4, 40, 140]})
    assert not {"wind_speed", "wind_direction"} & set(table)
    assert heading in cautions(table)


def test_a_ships_speed_is_never_its_wind(daily):
    log = {"Vessel": ["Alba"] * 3, "Speed (kn)": [12] * 3}
    assert "wind_speed" not in daily(log)
    table = daily({**log, "Sea state (Bft)": [4] * 3})
    assert table.loc[0, ["wind_speed", "speed"]].tolist() == pytest.approx([6.688, 12 * KNOT])


def test_waves_below_their_swell_are_doubted_and_the_advice_combines_them(daily):
    columns = {"Wave Height (m)": HEIGHTS, "Swell Height (m)": [2.5] * 3}
    assert "'sea_height': 'Wave Height (m)'" in cautions(daily(columns))
    table = daily(columns, columns={"sea_height": "Wave Height (m)"})
    assert table["wave_height"].tolist() == [2.5, 2.5, 3]
    assert not cautions(daily({"Wave Height (m)": HEIGHTS, "Swell Height (m)": [1] * 3}))


def test_the_height_of_sea_and_swell_together_is_the_total(daily):
    table = daily({"Swell Height (m)": [1] * 3, "Wind Wave and Swell Height (m)": HEIGHTS})
    assert table["wave_height"].tolist() == HEIGHTS


def test_combining_keeps_a_period_that_no_system_has(daily):
    table = daily({"Sea (m)": HEIGHTS, "Swell (m)": [2.5] * 3, "Wave period (s)": [7, 8, 9]})
    assert table["wave_period"].tolist() == [7, 8, 9]


@pytest.mark.parametrize(
    ("heading", "kind"),
    [("Wave period (peak) (s)", "tp"), ("Average (zero crossing) wave period (s)", "tz")],
)
def test_the_kind_of_a_period_may_stand_in_brackets(daily, heading, kind):
    table = daily({"Hs (m)": HEIGHTS, heading: [8] * 3})
    assert set(table["period_kind"]) == {kind}
    assert not cautions(table)


def test_ranges_and_forces_after_a_compass_point(daily):
    table = daily({"Sea (m)": ["1-2", "0.5 - 1", 3], "Wind (Bft)": ["NE 4", "SWx4", "W/4"]})
    assert table["wave_height"].tolist() == [1.5, 0.75, 3]
    assert table["wind_speed"].tolist() == pytest.approx([6.688] * 3)


def test_directions_in_sectors_magnetic_or_going_to(daily):
    table = daily({"Wind (kn)": [9] * 3, "WIND_DIRECTION": [1, 8, 3]})
    assert table["wind_direction"].isna().all()
    assert "magnetic" in cautions(daily({"Hs (m)": HEIGHTS, "Wave Dir (deg mag)": [200] * 3}))
    table = daily({"HS": HEIGHTS, "ETOT": [0.2] * 3, "VMD": [30, 90, 270]})
    assert table["wave_direction"].tolist() == [210, 270, 90]


def test_a_steady_bearing_of_thirty_degrees_is_no_code(daily):
    table = daily({"Wind (kn)": [9] * 12, "Wind Dir": [30] * 12})
    assert set(table["wind_direction"]) == {30}


def test_ais_in_tenths_is_named_by_its_mmsi(daily):
    ships = {"MMSI": [219000001, 219000002, 219000003], "IMO": [0] * 3, "Hs (m)": HEIGHTS}
    table = daily({**ships, "SPEED (KNOTSx10)": [120] * 3, "COURSE": [15, 2705, 3600]})
    assert table["platform"].nunique() == 3
    assert table["speed"].tolist() == pytest.approx([12 * KNOT] * 3)
    np.testing.assert_allclose(table["course"], [1.5, 270.5, np.nan])


def test_the_date_is_the_reports_and_not_the_departures(tmp_path):
    path = tmp_path / "noon.csv"
    path.write_text("Departure Date,Report Date,Hs (m)\n2022-03-01,2022-03-14,2\n")
    assert load(path)["time"].dt.day.tolist() == [14]


def test_aligned_text_whose_zone_spans_two_columns(tmp_path):
    path = tmp_path / "buoy.txt"
    path.write_text(
        "YEAR MO DY HR MN   Hs   Tp   Dp    Depth   Ta    Wspd Wdir Temp   Temp\n"
        "      UTC           m   sec  deg     m     sec   m/s  deg Air(C) Sfc(C)\n"
        "2020 01 14 06 00  2.50 10.00 300           6.00                   12.0\n"
        "2020 01 14 06 30  2.60 11.00 310           6.10\n"
    )
    table = load(path)
    assert table[["wave_height", "wave_direction"]].to_numpy().tolist() == [[2.5, 300], [2.6, 310]]
    assert table["time"].dt.minute.tolist() == [0, 30]
    assert table["wind_speed"].isna().all()
