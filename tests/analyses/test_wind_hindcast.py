import numpy as np
import pandas as pd
import pytest

from analyses import hindcast, storm_wind
from data_loaders import InputError, Shoreline, account_of, load, save
from seastate.hindcast import shallow_sea, wind_sea

START = pd.Timestamp("2020-01-01", tz="UTC")
ROSE = pd.DataFrame({"direction": [0.0, 90, 180, 270], "fetch_km": [2.0, 100, 10, 0]})


def wind(speed, hours=48, **columns):
    hours = np.arange(hours) if np.isscalar(hours) else np.asarray(hours)
    time = START + pd.to_timedelta(hours, unit="h")
    return pd.DataFrame({"platform": "A", "time": time, "wind_speed": speed, **columns})


def heights(*arguments, **options):
    return hindcast(*arguments, **options).table["wave_height"].to_numpy()


def test_a_steady_wind_gives_the_law():
    result = hindcast(wind(20.0, wind_direction=250.0), 100)
    table = result.table
    assert table["wave_height"].iloc[[2, -1]].tolist() == [2.322, 3.711]
    assert table["wave_period"].iloc[-1] == pytest.approx(1.05 * 7.035, abs=1e-3)
    assert set(table["period_kind"]) == {"tp"} and set(table["wave_direction"]) == {250}
    assert table["spin_up"].sum() == 6 and table.attrs == {"origin": "hindcast"}
    assert result.warnings == [] and "not estimable" in repr(result)


@pytest.mark.parametrize(
    ("options", "height"),
    [
        ({"method": "smb"}, 3.692),
        ({"method": "goda"}, 3.711),
        ({"depth": 5}, shallow_sea(20, 100e3, 5).height),
        ({"depth": 5, "method": "spm1977"}, shallow_sea(20, 100e3, 5, edition=1977).height),
    ],
)
def test_the_other_laws(options, height):
    assert heights(wind(20.0), 100, **options)[-1] == pytest.approx(height, abs=1e-3)


def test_a_changing_wind():
    assert heights(wind([15.0] * 6 + [25.0] * 6, 12), np.inf)[[5, 11]].tolist() == [2.248, 5.561]


def test_a_gap_restarts_the_growth_and_is_flagged():
    table = wind(20.0)
    table.loc[[*range(20, 30), 40], "wind_speed"] = np.nan
    result = hindcast(table, 100)
    assert result.table["restart"].to_numpy().nonzero()[0].tolist() == [0, 20]
    assert result.table["wave_height"][20:30].tolist() == result.table["wave_height"][:10].tolist()
    assert result.gaps[["end", "hours"]].to_numpy().tolist() == [[table["time"][30], 11]]
    assert result.left_out == {"no wind speed": 11}
    assert hindcast(table, 100, max_gap_hours=12).gaps.empty
    assert hindcast(table, 100, drop_spin_up=True).left_out["in spin-up"] == 12


def test_platforms_are_worked_apart_whatever_the_order():
    first, second = wind(20.0), wind(8.0, range(0, 96, 6), platform="B")
    mixed = pd.concat([second, first, first[:3]]).sample(frac=1, random_state=0)
    result = hindcast(mixed, 100)
    assert result.table["wave_height"].tolist() == [*heights(first, 100), *heights(second, 100)]
    assert result.left_out == {"repeated time": 3} and result.gaps.empty


def test_lone_reports_take_the_lead_in():
    table = wind(20.0, [0, 0, 500], platform=[None, None, "B"])
    assert heights(table, 100, lead_in_hours=3).tolist() == [2.322] * 3


def test_daily_wind_is_stepped_with_a_warning():
    result = hindcast(wind(10.0, range(0, 240, 24)), 50)
    expected = wind_sea(10, 50e3, 3600 * np.arange(6, 240, 24)).height
    assert result.table["wave_height"].to_numpy() == pytest.approx(expected, abs=1e-3)
    assert result.gaps.empty and "6 h apart or closer" in result.warnings[0]


def test_a_period_includes_all_of_its_last_day():
    assert len(heights(wind(9.0, 120), 50, start="2020-01-02", end="2020-01-03")) == 48


def test_swell_keeps_the_direction_of_the_wind_that_raised_it():
    table = wind([20.0] * 24 + [2.0] * 3, 27, wind_direction=[270.0] * 24 + [90.0] * 3)
    last = hindcast(table, 500).table.iloc[-1]
    assert last["decaying"] and last["wave_direction"] == 270 and last["wave_height"] > 3


def test_the_fetch_follows_the_direction():
    direction = np.repeat([90.0, 0, 270, np.nan], 24)
    result = hindcast(wind(20.0, 96, wind_direction=direction), fetch_table=ROSE)
    expected = wind_sea(20, [100e3, 2e3, 0]).height
    assert result.table["wave_height"][[23, 47, 71]].to_numpy() == pytest.approx(expected, abs=1e-3)
    assert result.left_out == {"no wind direction to choose the fetch": 18}
    assert "0° to 45°" in result.warnings[0]


def test_savilles_fetch_off_a_straight_coast():
    coast = Shoreline(lines=[np.array([[5e3, -1e7], [5e3, 1e7]])], geographic=False)
    table = wind(20.0, wind_direction=np.repeat([90.0, 270], 24))
    assert hindcast(table, 100, shoreline=coast).table["fetch_km"][[0, 47]].tolist() == [5.551, 100]
    with pytest.raises(InputError, match=r"181 of 360 bearings meet no shore.*fetch_km=KM"):
        hindcast(table, shoreline=coast)


@pytest.mark.parametrize(
    ("speed", "options", "named"),
    [
        (20.0, {"fetch_km": 100, "depth": 5, "method": "wilson"}, "wave length is 0.5 or more"),
        (20.0, {"fetch_km": 0.1, "method": "goda"}, "from 50 to 50,000"),
        (40.0, {"fetch_km": np.inf, "method": "spectral"}, "5 to 25 m/s"),
        (20.0, {"fetch_table": ROSE[:2]}, "none between 90° and 0°"),
    ],
)
def test_warnings_name_the_range(speed, options, named):
    (warning,) = hindcast(wind(speed, 6, wind_direction=45.0), **options).warnings
    assert named in warning


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (wind(9.0), {}, "no fetch was given"),
        (wind(9.0), {"fetch_km": 100_000}, "Give kilometres"),
        (wind(9.0), {"fetch_km": np.nan}, "cannot be nan"),
        (wind(np.nan), {"fetch_km": 5}, "no wind speed"),
        (wind(9.0), {"fetch_table": ROSE}, "no wind direction"),
        (wind(9.0), {"fetch_km": 5, "method": "spm1984"}, "depth=METRES"),
        (wind(9.0), {"fetch_km": 5, "start": "2021"}, "runs from 2020-01-01 to 2020-01-02"),
        (wind(9.0), {"fetch_km": 5, "end": "1/2/2020"}, "`end` cannot be"),
        (wind(9.0, 30_000), {"fetch_km": 5, "method": "spectral"}, "limit of 3 years"),
    ],
)
def test_bad_input(table, options, message):
    with pytest.raises(InputError, match=message):
        hindcast(table, **options)


def test_the_spectral_method():
    result = hindcast(wind(15.0, 24, wind_direction=45.0), np.inf, method="spectral")
    table = result.table.iloc[[2, 11, 23]]
    assert table["wave_height"].tolist() == pytest.approx([2.120, 3.894, 4.609], rel=0.02)
    assert (1 / table["wave_period"]).tolist() == pytest.approx([0.189, 0.121, 0.106], rel=0.04)
    assert table["wave_direction"].tolist() == pytest.approx([45] * 3, abs=0.1)
    assert result.spectra.shape == (24, 40)
    assert result.source_terms["wind_input"].max() > 0 > result.source_terms["whitecapping"].min()


def test_the_comparison_finds_a_known_error():
    rng = np.random.default_rng(0)
    table = wind(10 + 6 * np.sin(np.arange(2000) / 20), 2000)
    truth = hindcast(table, 100).table
    table["wave_height"] = truth["wave_height"] + 0.5 + rng.normal(0, 0.1, 2000)
    table["wave_period"], table["period_kind"] = truth["wave_period"] / 1.408 + 1, "tz"
    comparison = hindcast(table, 100).comparison
    height, period = (row for _, row in comparison.skill.iterrows())
    assert height["pairs"] == (~truth["spin_up"]).sum()
    assert height["bias_low"] < -0.5 < height["bias_high"] < -0.48
    assert height["scatter_index"] == pytest.approx(0.1 / height["measured_mean"], rel=0.05)
    assert period["bias"] == pytest.approx(-1)
    assert comparison.quantiles["probability"].max() == 0.99


def test_waves_from_simulated_wind_stay_labelled_simulated():
    table = wind(9.0)
    table.attrs["origin"] = "simulated"
    assert hindcast(table, 5).table.attrs["origin"] == "simulated"


def assert_reloads_unharmed(table, folder):
    save(table, folder / "hindcast.csv")
    again = load(folder / "hindcast.csv")
    assert again.attrs["origin"] == "hindcast"
    assert account_of(again).dropped_values.empty
    pd.testing.assert_frame_equal(again, table[list(again)])
    assert {"wave_height", "wave_period", "period_kind", "wind_speed"} <= set(again)


@pytest.mark.parametrize("fetch", [{"fetch_km": 500}, {"fetch_km": 0.3}, {"fetch_table": ROSE}])
def test_the_quality_rules_leave_a_hindcast_alone(tmp_path, fetch):
    speed = 14 + 5 * np.sin(np.arange(600) / 9)
    speed[:2] = 0
    direction = np.where(np.arange(600) % 200 == 50, 0.0, 90.0)
    direction[300:320] = 270
    direction[310], speed[305:315] = 90, 30
    table = hindcast(wind(speed.round(1), 600, wind_direction=direction), **fetch).table
    assert_reloads_unharmed(table, tmp_path)


def northward_storm(sign=1):
    return pd.DataFrame(
        {
            "time": START + pd.to_timedelta([0, 12, 24], unit="h"),
            "lat": sign * np.array([26.1021, 30, 33.8958]),  # 10 m/s
            "lon": 135.0,
            "pressure_hpa": 963.0,
            "radius_km": 60.0,
        }
    )


@pytest.mark.parametrize("sign", [1, -1])
def test_a_storm_passing_a_site(sign, tmp_path):
    table = storm_wind(northward_storm(sign), site=(sign * 29.9985, 135.6219))  # 60 km east
    assert table["wind_speed"][24] == pytest.approx(np.hypot(7.666, 29.994), abs=0.02)
    assert table["pressure"][24] == pytest.approx(98_139, abs=2)
    result = hindcast(table, 100)
    assert len(result.storm) == 49 and "Myers" in " ".join(result.notes)
    assert_reloads_unharmed(result.table, tmp_path)


def test_a_ship_that_keeps_station_on_a_storm():
    ship = northward_storm()[1:].assign(lon=135.6219)
    table = storm_wind(northward_storm(), ship=ship)
    assert len(table) == 25 and table["wind_speed"].between(30.5, 31.6).all()
    with pytest.raises(InputError, match="no time within the storm's"):
        storm_wind(northward_storm(), ship=ship.assign(time=ship["time"] + pd.Timedelta(days=9)))


def test_a_storms_warnings_reach_the_result():
    storm = northward_storm().assign(lat=[48.0, 52, 56])
    assert "10° to 50°" in hindcast(storm_wind(storm, site=(52, 137)), 100).warnings[0]


def test_the_bering_sea_buoy(data, tmp_path):
    result = hindcast(load(data / "stations/ndbc/46035h2003.txt.gz"), 500)
    height = result.comparison.skill.iloc[0]
    assert height["correlation"] > 0.8
    assert result.comparison.by_wind["bias_high"][0] < 0  # the swell is missing
    assert_reloads_unharmed(result.table, tmp_path)
