"""Tracks, fetch tables and routes: as DataFrames, and with what was assumed in the summary."""

import pandas as pd
import pytest

import analyses
from data_loaders import InputError, load_route

STORM = pd.DataFrame(
    {
        "Date": ["13/09/2020 00:00", "13/09/2020 06:00", "13/09/2020 12:00"],
        "Latitude": [30.0, 31.0, 32.0],
        "Longitude": 135.0,
        "Pres": [950, None, 960],
        "RMW (nmi)": 30,
    }
)
WIND = pd.DataFrame(
    {
        "platform": "A b",
        "time": pd.date_range("2020", periods=9, freq="h", tz="UTC"),
        "wind_speed": 10.0,
        "wind_direction": 90.0,
    }
)


def test_a_storm_as_a_frame_gives_what_its_file_gives(tmp_path):
    STORM.to_csv(path := tmp_path / "storm.csv", index=False)
    found = [analyses.hindcast(storm=s, site=(31, 136), fetch_km=100) for s in (STORM, path)]
    pd.testing.assert_frame_equal(found[0].table, found[1].table)
    for each in found:
        for words in ("taken as UTC", "day/month", "pressure_hpa filled in"):
            assert repr(each).count(words) == 1
    assert len(analyses.storm_wind(STORM, site=(31, 136))) == 25
    with pytest.raises(InputError, match="lack lat and lon and pressure"):
        analyses.hindcast(storm=STORM.drop(columns="Pres"), site=(31, 136), fetch_km=100)


def test_a_ship_s_zone_is_said_and_can_be_stated():
    given = {"storm": STORM, "ship": STORM.iloc[:, :3].assign(Longitude=136), "fetch_km": 100}
    assert "The ship's track: The times state no zone" in repr(analyses.hindcast(**given))
    stated = analyses.hindcast(**given, timezone="UTC+9")
    assert stated.table["time"][0] == pd.Timestamp("2020-09-12 15:00Z")
    assert "no zone" not in repr(stated)


@pytest.mark.parametrize("site", [(31, 136), [31, 136], "31,136"])
def test_a_site_without_a_storm_or_a_shoreline_is_refused(site):
    with pytest.raises(InputError, match="goes with"):
        analyses.hindcast(WIND, 10, site=site)


def test_a_fetch_table_as_a_frame():
    table = pd.DataFrame({"Bearing": list("NESW"), "Fetch (nmi)": [1, 10, 1, 1]})
    found = analyses.hindcast(WIND, fetch_table=table)
    assert found.table["fetch_km"].eq(18.52).all()
    assert "that the wind comes from" in repr(found)


def test_a_route_s_notes_advise_no_option_that_it_lacks():
    fixes = {"date": ["2020-01-01", "2020-01-02"], "time": "x", "lat": [0, 1], "lon": 0}
    assert load_route(pd.DataFrame(fixes)).notes == ("No time of day was read from time.",)


def test_a_lost_waypoint_is_in_the_summary_and_a_position_may_be_text():
    route = pd.DataFrame({"lat": [0, 0, None], "lon": [0, 1, 2]})
    found = analyses.route(WIND, route, positions={"A b": "0,0.5"})
    assert found.wind_speed.mean.value == pytest.approx(10)
    assert "without a position: 1" in repr(found)
