import json

import pytest

from data_loaders import InputError, load_zone

RING = [[170, -40], [-170, -40], [-170, -20], [170, -20], [170, -40]]


def saved(tmp_path, content, encoding="utf-8"):
    path = tmp_path / "area.geojson"
    path.write_text(content if isinstance(content, str) else json.dumps(content), encoding)
    return str(path)


@pytest.mark.parametrize(
    "spec", ["-40,-20,170,-170", " 40S, 20S, 170E, 170W", "−40,−20,170,190", (-40, -20, 170, -170)]
)
def test_a_box_as_people_type_it(spec):
    zone = load_zone(spec)
    assert zone.name == "40°S to 20°S, 170°E eastwards to 170°W"
    assert zone.contains([-30, -30, 30], [180, 0, 180]).tolist() == [True, False, False]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_polygon_file_gives_longitude_first_and_names_the_zone(tmp_path, encoding):
    geometry = {"type": "MultiPolygon", "coordinates": [[RING]]}
    feature = {"type": "Feature", "properties": {"NAME": "Pacífico"}, "geometry": geometry}
    zone = load_zone(saved(tmp_path, json.dumps(feature, ensure_ascii=False), encoding))
    assert zone.name == "Pacífico"
    assert zone.shape.equals(load_zone("-40,-20,170,-170").shape)


@pytest.mark.parametrize(
    "spec, message",
    [
        ("north-pacfic", "north-pacific"),
        ("30,60,140", "3 values"),
        ("60,30,140,150", "south must be less"),
        ("140,240,30,60", "latitude"),
        ("30,60,nan,5", "not a longitude"),
        ("absent.geojson", "no such file"),
        ("x" * 5000, "not a known name"),
    ],
    ids=lambda value: value[:20],
)
def test_a_wrong_zone_says_why(spec, message):
    with pytest.raises(InputError, match=message):
        load_zone(spec)


@pytest.mark.parametrize(
    "content, message",
    [
        ('{"type":\n"Polygon",,}', "line 2"),
        ([1, 2], "not laid out as GeoJSON"),
        ({"type": "LineString", "coordinates": RING}, "holds LineString"),
        ({"type": "Polygon", "coordinates": [[p[::-1] for p in RING]]}, "longitude first"),
        ({"type": "Polygon", "coordinates": RING}, "pair of numbers"),
        ({"type": "Polygon", "coordinates": [RING], "crs": "EPSG:3857"}, "not in degrees"),
    ],
)
def test_a_wrong_file_says_why(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        load_zone(saved(tmp_path, content))
