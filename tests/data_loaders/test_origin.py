"""Simulated and hindcast rows stay labelled, whatever pandas does to the table."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from data_loaders import convert, load, save
from data_loaders.observations.table import mark_origin, origin_of


def reports(name, origin=None):
    time = pd.date_range("2001-01-01", periods=4, freq="6h", tz="UTC")
    table = pd.DataFrame({"platform": name, "time": time, "wave_height": [1.0, 1.5, 2.0, 1.5]})
    return load(mark_origin(table, origin))


@pytest.mark.parametrize(
    ("origins", "joint"),
    [
        ((None, None), None),
        (("hindcast", "hindcast"), "hindcast"),
        ((None, "hindcast"), "partly hindcast"),
        (("simulated", None), "partly simulated"),
        (("simulated", "hindcast"), "partly simulated, partly hindcast"),
    ],
)
def test_origin_survives_concat_loading_and_filtering(origins, joint):
    both = pd.concat([reports(*pair) for pair in zip("AB", origins, strict=True)])
    for table in (both, load(both)):
        assert origin_of(table) == joint
        assert tuple(origin_of(table[table["platform"] == name]) for name in "AB") == origins
    assert load(both).attrs.get("origin") == joint
    assert ("origin" in load(both)) == bool(joint)


def test_origin_survives_merge():
    table = reports("A", "hindcast")
    assert origin_of(table.merge(pd.DataFrame({"platform": ["A"], "flag": "JP"}))) == "hindcast"
    winds = table.rename(columns={"wave_height": "wind_speed"})
    merged = table.merge(winds, on=["platform", "time"], suffixes=("_waves", "_wind"))
    assert origin_of(merged) == origin_of(load(merged)) == "hindcast"


def test_attrs_still_label_a_table_but_hide_no_mixture():
    table = reports("A", "simulated")
    table.attrs["origin"] = "hindcast"
    assert origin_of(table) == origin_of(load(table)) == "hindcast"
    mixed = pd.concat([table, reports("B")])
    mixed.attrs["origin"] = "simulated"
    assert origin_of(mixed) == "partly simulated"


def test_a_port_of_origin_is_no_label():
    assert origin_of(reports("A").assign(origin="Yokohama")) is None
    with pytest.raises(ValueError, match="origin must be"):
        mark_origin(reports("A"), "Yokohama")


def test_an_archive_of_the_first_release_keeps_its_rows_labelled_beside_observations(tmp_path):
    stored = Path(__file__).parents[1] / "released" / "stored" / "simulated-archive"
    save(reports("A"), tmp_path / "a.csv")
    table = convert(tmp_path / "a.csv", shutil.copytree(stored, tmp_path / "old")).archive.read()
    assert origin_of(table) == "partly simulated"
    assert table["origin"].isna().equals(table["platform"] == "A")


@pytest.mark.parametrize("name", ["mixed.csv", "mixed.parquet"])
def test_a_saved_mixture_reloads_row_by_row(tmp_path, name):
    both = load(pd.concat([reports("A"), reports("B", "hindcast"), reports("C", "simulated")]))
    save(both, tmp_path / name)
    pd.testing.assert_frame_equal(load(tmp_path / name), both)
    assert convert(tmp_path / name, tmp_path / "archive").archive.origin == origin_of(both)
