import io
import json

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from data_loaders import InputError, load, save
from data_loaders.observations import saving

NAMES = [
    "00123",
    "123",
    "1e5",
    "=1+1",
    "'=x",
    "-7",
    "@a",
    "NA",
    "-",
    "?",
    'a,"b"',
    "#1",
    "東\n京",
    None,
]


def observations(names=NAMES):
    rng, count = np.random.default_rng(3), len(names)
    given = pd.DataFrame(
        {
            "platform": names,
            "time": pd.Timestamp("1662-10-15")
            + pd.to_timedelta(np.arange(count), "D").as_unit("us"),
            "lat": rng.uniform(-9, 9, count),
            "wave_height": np.where(np.arange(count) % 3 == 1, np.nan, rng.uniform(1, 2, count)),
            "wave_period": 8.1,
            "period_kind": "tp",
            "swell_height": 1.0,
            "speed": 5.0,
            "platform_type": "ship",
        }
    )
    given.attrs["origin"] = "simulated"
    return load(given, quality=False)


@pytest.mark.parametrize("name", ["t.csv", "t.csv.gz", "t.parquet"])
def test_a_saved_table_reloads_identically(tmp_path, name):
    table = observations()
    assert table["platform"].nunique() == len(NAMES) - 1
    save(table, tmp_path / name)
    again = load(tmp_path / name, quality=False)
    pd.testing.assert_frame_equal(again, table, check_exact=True)
    assert again.attrs["origin"] == "simulated"


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.text("aN1 ,;\t\"'=#%-.é\n", min_size=1, max_size=6), min_size=1, max_size=4))
def test_any_name_survives_csv(tmp_path, names):
    table = observations(names)
    save(table, tmp_path / "t.csv")
    pd.testing.assert_frame_equal(load(tmp_path / "t.csv", quality=False), table, check_exact=True)


def test_no_cell_is_a_formula(tmp_path):
    save(observations(), tmp_path / "t.csv")
    names = pd.read_csv(tmp_path / "t.csv")["platform"].dropna()
    assert len(names) == len(NAMES) - 1
    assert not names.str.startswith(tuple("=+-@")).any()


def test_a_newer_format_version_is_refused(tmp_path, monkeypatch):
    save(observations(), tmp_path / "now.parquet")
    about = json.loads(pq.read_schema(tmp_path / "now.parquet").metadata[b"seastate"])
    assert about["format_version"] == 1
    table = pq.read_table(tmp_path / "now.parquet")
    newer = table.replace_schema_metadata({"seastate": '{"format_version": 2}'})
    pq.write_table(newer, tmp_path / "new.parquet")
    with pytest.raises(InputError, match=r"format version 2.*Upgrade"):
        load(tmp_path / "new.parquet")


def test_a_failed_write_leaves_the_earlier_file(tmp_path, monkeypatch):
    def full_disk(*arguments):
        raise OSError(28, "No space left on device")

    (tmp_path / "t.csv").write_text("earlier")
    monkeypatch.setattr(saving, "_csv_column", full_disk)
    with pytest.raises(OSError, match="No space"):
        save(observations(), tmp_path / "t.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_convert(cli, tmp_path):
    source = tmp_path / "in.csv"
    source.write_text("Date,Wave_Ht\n2020-01-31,10\n")
    refused = cli("convert", source, "-o", tmp_path / "out.csv")
    assert refused.status == 2
    assert "in.csv, line 1" in refused.err
    options = ["--unit", "wave_height=ft", "--timezone", "UTC+1", "--platform", "007"]
    run = cli("convert", source, "-o", "-", *options)
    assert pd.read_csv(io.StringIO(run.out), dtype=str).values.tolist() == [
        ["007", "2020-01-30T23:00:00Z", "3.048"]
    ]
    assert "1 platform" in run.err
    for files, target in ((source, source), (tmp_path, source), (source, tmp_path / "out.xls")):
        assert cli("convert", files, "-o", target, *options).status == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == ["Date,Wave_Ht\n2020-01-31,10\n"]
