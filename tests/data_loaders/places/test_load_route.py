import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from data_loaders import InputError, load_route
from data_loaders.places.coordinates import parse_position

POINTS = [(-33.5, 178.25), (-34.0, 179.5), (-34.75, -178.5)]
TIMES = ["2024-03-20T00:00:00Z", "2024-03-20T06:00:00Z", "2024-03-21T02:00:00+10:00"]
LINE = {"type": "LineString", "coordinates": [point[::-1] for point in POINTS]}


def gpx(body):
    space = "http://www.topografix.com/GPX/1/1"
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<gpx xmlns="{space}">{body}</gpx>'


def gpx_points(tag):
    return "".join(
        f'<{tag} lat="{lat}" lon="{lon}"><time>{time}</time></{tag}>'
        for (lat, lon), time in zip(POINTS, TIMES, strict=True)
    )


def feature(geometry, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def collection(*features):
    return json.dumps({"type": "FeatureCollection", "features": features})


def rows(order=slice(None)):
    lines = [f"{time},{lat},{lon}\n" for (lat, lon), time in zip(POINTS, TIMES, strict=True)]
    return "time,lat,lon\n" + "".join(lines[order])


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "way.txt").write_text(text, encoding)
        return load_route(tmp_path / "way.txt", **options)

    return read


UNTIMED = {
    "GeoJSON line": json.dumps(LINE),
    "GeoJSON points": collection(
        *(feature({"type": "Point", "coordinates": [lon, lat, 0]}) for lat, lon in POINTS)
    ),
    "GPX route, whose times are those of drawing": gpx(f"<rte>{gpx_points('rtept')}</rte>"),
    "GPX waypoints": gpx(gpx_points("wpt")),
    "decimal commas": "Name;Longitude;Latitude\nA;178,25;-33,5\nB;179,5;-34\nC;181,5;-34,75\n",
    "a row of totals": "name,lat,lon\nA,-33.5,178.25\nB,-34,179.5\nC,-34.75,-178.5\nMean,-34,60\n",
    "minutes": "WP,Lat,Long\n1,33°30'S,178°15'E\n2,34°00'S,179°30'E\n3,34°45'S,178°30'W\n",
    "hemisphere columns": "lat,lat min,NS,lon,lon min,EW\n33,30,S,178,15,E\n34,0,S,179,30,E\n"
    "34,45,S,178,30,W\n",
}
TIMED = {
    "GPX track": gpx(f"<trk><trkseg>{gpx_points('trkpt')}</trkseg></trk>"),
    "GeoJSON track": collection(feature(LINE, coordTimes=TIMES)),
    "table": rows(),
    "newest first": rows(slice(None, None, -1)),
    "with a row that has no fix": rows() + "2024-03-22T00:00:00Z,91,181\n",
    "date and clock": "MMSI\tDate\tTime\tLAT\tLON\n7\t20/03/2024\t00:00\t-33.5\t178.25\n"
    "7\t20/03/2024\t06:00\t-34\t179.5\n7\t20/03/2024\t16:00\t-34.75\t-178.5\n",
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("kind", [*UNTIMED, *TIMED])
def test_every_form_gives_the_same_route(read, kind, encoding):
    route = read((UNTIMED | TIMED)[kind], encoding)
    assert np.c_[route.lat, route.lon] == pytest.approx(np.array(POINTS))
    if kind in TIMED:
        assert route.durations / 3600 == pytest.approx([6, 10])
    else:
        assert route.durations is None


def test_a_declared_encoding_is_honoured(read):
    text = gpx(f"<rte><name>横浜</name>{gpx_points('rtept')}</rte>")
    assert read(text.replace("UTF-8", "Shift_JIS"), "shift_jis").name == "横浜"


def test_a_line_cut_at_180_is_one_route(read):
    parts = [[[170, 0], [180, 0]], [[-180, 0], [-170, 0]]]
    route = read(json.dumps({"type": "MultiLineString", "coordinates": parts}))
    assert route.length == pytest.approx(load_route([(0, 170), (0, -170)]).length)
    assert not route.notes


def test_of_several_routes_one_must_be_chosen(read):
    other = {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}
    text = collection(feature(LINE, name="Tasman"), feature(other, name="Guinea"))
    with pytest.raises(InputError, match="`line`: 1 Tasman; 2 Guinea"):
        read(text)
    assert read(text, line="Guinea").lat.tolist() == [0, 1]
    assert read(text, line="1").name == "Tasman"


def test_a_stray_fix_and_a_missing_time_are_mended_and_noted():
    time = pd.Series(pd.date_range("2024-01-01", periods=12, freq="h"))
    track = pd.DataFrame(
        {"time": time.mask(time.index == 8), "lat": 50.0, "lon": np.arange(12) / 4}
    )
    track.loc[4, ["lat", "lon"]] = 0
    route = load_route(track)
    assert (route.lat == 50).all()
    assert route.durations / 3600 == pytest.approx([1, 1, 1, 2, 1, 1, 1, 1, 1, 1])
    assert len(route.notes) == 2


def test_times_that_no_ship_could_keep_are_not_used(read):
    route = read("time,lat,lon\n2024-01-01 00:00:01,0,0\n2024-01-01 00:00:02,0,9\n")
    assert route.durations is None
    assert "not used" in route.notes[0]


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "empty"),
        ("lat,lon\n1,2\n3,4\n151.2,-33.9\n", "line 4: lat is 151.2°, outside -90 to 90"),
        ("lat,lon\n1,2\n", "two waypoints"),
        ("1,2\n3,4\n", "headed like this: lat,lon"),
        ("<gpx>\n<rte>", "line 2: this is not valid XML"),
        ("<kml></kml>", "not GPX"),
        (gpx('<wpt lat="1"/>'), "no lon"),
        (gpx(""), "no line and no points"),
        ('<!DOCTYPE gpx [<!ENTITY a "b">]><gpx/>', "entities"),
    ],
)
def test_a_wrong_file_says_why(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    "text", ["-33.9,151.2", "33.9S, 151.2E", "33°54'S 151°12'E", "S33 54;E151 12", "(−33.9 151.2)"]
)
def test_a_position_as_people_type_it(text):
    assert parse_position(text) == pytest.approx((-33.9, 151.2))


@pytest.mark.parametrize("text", ["151.2,-33.9", "33,9,151,2", "151E,33S", "-33S,151E", "3 61,5"])
def test_a_doubtful_position_is_refused(text):
    with pytest.raises(InputError, match="latitude first"):
        parse_position(text)


@given(st.floats(-90, 90), st.floats(-180, 179))
def test_waypoints_given_as_numbers_are_kept(lat, lon):
    route = load_route([(lat, lon), (lat / 2 + 1e-3, lon + 1)])
    assert (route.lat[0], route.lon[0]) == pytest.approx((lat, lon), abs=1e-9)
