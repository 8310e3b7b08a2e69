import gzip
import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pyproj import Geod

from data_loaders import (
    InputError,
    read_fetch_table,
    read_ship_track,
    read_shoreline,
    read_storm_track,
)
from seastate.hindcast import distances_to_shore

STORM = """time,lat,lon,pressure_hpa,radius_km
2020-09-14 00:00,24.5,134,940,50
2020-09-14 06:00,25.5,133,930,60
"""
# Made-up storms in the layout of an IBTrACS list.
ARCHIVE = """SID,SEASON,NAME,ISO_TIME,LAT,LON,WMO_WIND,WMO_PRES,USA_PRES,USA_RMW
 ,Year, , ,degrees_north,degrees_east,kts,mb,mb,nmile
2001A,2001,ALFA,2001-08-01 00:00:00,-15,170,30, , ,
2001A,2001,ALFA,2001-08-01 03:00:00,-16,178,50,990,991,20
2001A,2001,ALFA,2001-08-01 06:00:00,-17,181, , ,985,
2001A,2001,ALFA,2001-08-01 12:00:00,-18,184,70,960,962,50
2001B,2001,BRAVO,2001-09-01 00:00:00,20,130, , ,1000,
2001B,2001,BRAVO,2001-09-01 06:00:00,21,131, , ,999,
2007B,2007,BRAVO,2007-09-01 00:00:00,20,130, , ,980,
2007B,2007,BRAVO,2007-09-01 06:00:00,21,131, , ,970,
"""


@pytest.fixture
def saved(tmp_path):
    def save(content, name="input.csv"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.mark.parametrize(
    "content",
    [
        "direction,fetch_km\n90,1852\n0,9.26\n360,9.26\n",
        "Harbour study\n\nWind direction (deg);Fetch (km)\r\nN;9,26\r\nE;1.852,0\r\n".encode(
            "utf-16"
        ),
        "Bearing\tDistance [nmi]\n0°\t5\n90°\t1000 nmi\n",
        "dir,fetch\ndeg,m\n0,9260\n90,1852000\n",
        "direction,fetch_km\ndeg,km\n0,９．２６\n90,1852\n",
        gzip.compress(b"direction fetch_km\n0 9.26\n90 1852\n"),
    ],
)
def test_fetch_tables_as_people_save_them(saved, content):
    table = read_fetch_table(saved(content))
    assert table.to_numpy() == pytest.approx(np.array([[0, 9.26], [90, 1852]]))


def test_a_fetch_table_in_a_workbook(tmp_path):
    pytest.importorskip("openpyxl")
    pd.DataFrame({"Direction": ["SW", "N"], "Fetch (km)": [2.5, 7]}).to_excel(tmp_path / "f.xlsx")
    assert read_fetch_table(tmp_path / "f.xlsx").to_numpy().tolist() == [[0, 7], [225, 2.5]]


@given(st.dictionaries(st.integers(0, 359), st.integers(0, 200_000), min_size=1, max_size=20))
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
def test_any_fetch_table_comes_back_as_written(saved, metres):
    rows = "".join(f"{direction},{fetch}\n" for direction, fetch in metres.items())
    table = read_fetch_table(saved(f"direction,fetch_m\n{rows}"))
    assert dict(zip(table["direction"], 1000 * table["fetch_km"], strict=True)) == pytest.approx(
        metres
    )


@pytest.mark.parametrize(
    ("reader", "content", "message"),
    [
        (read_fetch_table, "direction,fetch\n0,5\n", "line 1: .*no unit.*direction,fetch_km"),
        (read_fetch_table, "direction,fetch_km\n0,5\n90,-1\n", "line 3: fetch_km is -1 km"),
        (read_fetch_table, "direction,fetch_km\n0,5\n360,6\n", "line 3: .*already has another"),
        (read_fetch_table, "direction,fetch_km\n0,5\n90,\n", "line 3: .*has no value"),
        (read_fetch_table, "direction,fetch_km\n0,5\nO,7\n", "line 3: .*cannot be read"),
        (
            read_fetch_table,
            'direction,fetch_km\n0,"1,200"\n9,5\n',
            "line 2: .*decimals or thousands",
        ),
        (read_storm_track, STORM.replace("930", "93000"), "line 3: .*outside 800 to 1,050 hPa"),
        (read_storm_track, STORM.replace("radius_km", "radius"), "radius states no unit"),
        (read_storm_track, STORM.replace("06:00", "00:00"), "line 3: .*already has another fix"),
        (read_storm_track, STORM.replace("09-14 06", "09-31 06"), "line 3: .*no valid date"),
        (read_storm_track, STORM.replace("pressure_hpa", "wind"), "lack lat and lon and pressure"),
        (read_storm_track, ARCHIVE, "3 storms.*`name`.*2001A \\(ALFA\\)"),
        (read_ship_track, "time,lat,lon\n2020-09-14,134,24\n", "line 2: lat is 134°"),
        (read_ship_track, "time,lat,lon\n2020-09-14,24,134\n", "fewer than two fixes"),
        (read_shoreline, "lat,lon\n1,2\n3,4\n", "fewer than three points"),
        (read_shoreline, '{"type": "Point", "coordinates": [1, 2]}', "no polygon or line"),
    ],
)
def test_bad_files_name_the_place_and_cause(saved, reader, content, message):
    with pytest.raises(InputError, match=f"input.csv.*{message}"):
        reader(saved(content))


def test_a_track_in_other_spellings(saved):
    other = """Date;Time;Latitude;Longitude;Central pressure (Pa);R0 (m)
14.09.2020;15:00;25°30'N;133E;93000;60000
14.09.2020;09:00;24,5;134;94000;50000
"""
    expected = read_storm_track(saved(STORM))
    assert expected.iloc[1].tolist() == [pd.Timestamp("2020-09-14 06:00Z"), 25.5, 133, 930, 60]
    pd.testing.assert_frame_equal(read_storm_track(saved(other), timezone="JST"), expected)


def test_one_storm_of_an_archive(saved):
    track = read_storm_track(saved(ARCHIVE), "alfa")
    assert track["pressure_hpa"].tolist() == pytest.approx([990, 980, 960])
    assert track["radius_km"].tolist() == pytest.approx([37.04, 55.56, 92.6])
    notes = " ".join(track.attrs["notes"])
    assert "lack of a pressure: 1" in notes and "pressure_hpa filled in" in notes

    with pytest.raises(InputError, match="2 storms named bravo"):
        read_storm_track(saved(ARCHIVE), "bravo")
    track = read_storm_track(saved(ARCHIVE), "2001B")
    assert track["pressure_hpa"].tolist() == [1000, 999]
    assert "radius_km" not in track


def test_an_option_that_cannot_apply_is_refused(saved):
    with pytest.raises(InputError, match="anemometer-height does not apply to a track"):
        read_storm_track(saved(STORM), anemometer_height=5)


@pytest.mark.parametrize("lon", [10, 180])
def test_shorelines_in_degrees_give_geodesic_distances(saved, lon):
    west, east = lon - 1, (lon + 181) % 360 - 180
    corners = [(59, west), (59, east), (61, east), (61, west)]
    ring = [corner[::-1] for corner in [*corners, corners[0]]]
    table = "lat,lon\n" + "".join(f"{lat},{lon}\n" for lat, lon in corners)
    north, south = (Geod(ellps="WGS84").inv(lon, 60, lon, lat)[2] for lat in (61, 59))
    for content in (table, json.dumps({"type": "Polygon", "coordinates": [ring]})):
        distances = distances_to_shore(read_shoreline(saved(content)).around((60, lon)))
        assert distances[[0, 180]] == pytest.approx([north, south], rel=1e-4)
        assert distances[90] == pytest.approx(55_800, rel=1e-3)


def test_a_shoreline_in_metres_with_an_island(saved):
    rows = ['"-2,000.0",-900,bay', "3000,-900,Bay", "3000,2500,bay", "-2000,2500,bay"]
    rows += ["0,500,rock", "200,500,rock", "100,800,rock"]
    shore = read_shoreline(saved("\n".join(["x_m,y_m,part", *rows])))
    distances = distances_to_shore(shore.around((100, 0)))
    assert distances[[0, 90, 180, 270]] == pytest.approx([500, 2900, 900, 2100])
