import gzip
import io
import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from data_loaders import InputError, account_of, load, load_chunks
from data_loaders.files import limits


def waves(year=2020, rows=3, height=1.5):
    times = pd.date_range(f"{year}-01-01", periods=rows, freq="h")
    return "time,wave_height\n" + "".join(f"{time},{height}\n" for time in times)


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return [folder / name for name in files]


def platforms(table):
    return [name.rpartition("/")[2] for name in account_of(table).platforms]


@pytest.mark.parametrize(
    ("files", "expected"),
    [
        ({"A.txt.gz": 2020, "Ar.txt": 2021}, ["A", "Ar"]),
        ({"pier_2020.csv": 2020, "pier_2021-2022.csv": 2021}, ["pier"]),
        ({"buoy_2001.csv": 2020, "buoy_2002.csv": 2020}, ["buoy_2001", "buoy_2002"]),
        ({"pier/2020.csv": 2020, "pier/2021.csv": 2021}, ["pier"]),
        ({"2020/M2.csv": 2020, "2021/M2.csv": 2021}, ["M2"]),
        ({"north/waves.csv": 2020, "south/waves.csv": 2020}, ["waves", "waves"]),
        ({"SHIP.csv": 2020}, ["SHIP.csv"]),
    ],
)
def test_unnamed_stations_are_named_after_their_files(tmp_path, files, expected):
    paths = write(tmp_path, {name: waves(year) for name, year in files.items()})
    assert platforms(load(paths)) == expected
    assert platforms(load(paths, platform="one")) == ["one"]


def test_folders_patterns_and_repeats(tmp_path):
    write(tmp_path, {"a.csv": waves(), "in/b.csv": waves(), "README": "Waves.", ".c.csv": waves()})
    table = load([tmp_path, tmp_path / "a*.csv"])
    account = account_of(table)
    assert (account.platforms, account.rows_read) == (["a", "b"], 6)
    assert any(note.startswith("Skipped") and "README" in note for note in account.notes)
    with pytest.raises(InputError, match="README"):
        load(tmp_path / "README")
    with pytest.raises(InputError, match="no such file"):
        load(tmp_path / "*.nc")


def test_doubt_about_a_file_in_a_folder_is_not_skipped(tmp_path):
    write(tmp_path, {"a.csv": waves(), "b.csv": waves().replace("wave_height", "Wave_Ht")})
    with pytest.raises(InputError, match=r"b\.csv, line 1"):
        load(tmp_path)


def test_the_table_has_the_documented_types_and_order():
    given = pd.DataFrame(
        {
            "wind_speed": [1, 2, 3, 4],
            "platform": ["b", None, "a", "b"],
            "time": pd.to_datetime(["2020-01-02"] * 3 + ["2020-01-01"]).tz_localize("Asia/Tokyo"),
            "remark": "x",
        }
    )
    before = given.copy()
    table = load(given)
    pd.testing.assert_frame_equal(given, before)
    assert table.dtypes.astype(str).to_dict() == {
        "platform": "category",
        "time": "datetime64[us, UTC]",
        "wind_speed": "float64",
    }
    assert table["wind_speed"].tolist() == [3, 4, 1, 2]
    assert table["time"][0] == pd.Timestamp("2020-01-01 15:00Z")
    table.loc[0, "wind_speed"] = 5


def test_a_loaded_table_can_be_changed_without_touching_its_source():
    given = pd.DataFrame({"time": pd.date_range("2020", periods=2), "wind_speed": [1.0, 2.0]})
    table = load(given, quality=False)
    table.loc[0, "wind_speed"] = 5
    assert given["wind_speed"].tolist() == [1, 2]


@pytest.mark.parametrize(
    "index",
    [
        pd.date_range("2020-01-01", periods=2),
        pd.period_range("2020-01-01", periods=2, name="date"),
        pd.Index([pd.Timestamp(f"2020-01-0{n}").date() for n in (1, 2)], name="day"),
        pd.MultiIndex.from_product([[7], ["2020-01-01", "2020-01-02"]], names=["station", "time"]),
    ],
)
def test_a_frame_with_the_time_in_its_index(index):
    table = load(pd.DataFrame({"Hs (cm)": pd.array([150, None], "Int64")}, index))
    assert list(table["time"]) == list(pd.date_range("2020-01-01", periods=2, tz="UTC"))
    np.testing.assert_equal(table["wave_height"].to_numpy(), [1.5, np.nan])


def test_a_frame_with_the_time_of_day_as_a_duration():
    given = pd.DataFrame({"date": "2020-01-01", "time": pd.to_timedelta(["1h", "2h"]), "Hs": 1})
    assert load(given)["time"].dt.hour.tolist() == [1, 2]


def test_sea_and_swell():
    given = pd.DataFrame(
        {
            "time": pd.date_range("2020", periods=4),
            "sea_height": [3, 1, np.nan, np.nan],
            "sea_period": 7,
            "swell_height": [4, 1, 2, np.nan],
            "swell_period": 11,
            "swell2_height": [np.nan, np.nan, 2.5, np.nan],
            "swell2_period": 14,
        }
    )
    higher, rss = load(given, quality=False), load(given, quality=False, combine="rss")
    np.testing.assert_equal(higher["wave_height"].to_numpy(), [4, 1, 2.5, np.nan])
    np.testing.assert_allclose(rss["wave_height"], np.sqrt([25, 2, 10.25, np.nan]))
    np.testing.assert_equal(higher["wave_period"].to_numpy(), [11, 7, 14, np.nan])


def test_an_unlabelled_period_is_tz_unless_the_user_knows_better():
    given = pd.DataFrame({"time": ["2020-01-01"], "wave_height": 1, "wave_period": 8})
    assert load(given)["period_kind"][0] == "tz"
    assert any("`period_kind`" in note for note in account_of(load(given)).notes)
    assert load(given, period_kind="tp")["period_kind"][0] == "tp"


def test_platform_types():
    given = pd.DataFrame({"platform": list("abc"), "time": "2020-01-01", "wave_height": 1})
    given["platform_type"] = ["ship", "buoy", None]
    assert platforms(load(given, ships_only=True)) == ["a", "c"]
    assert platforms(load(given, platform_types="buoy")) == ["b"]
    nothing = load(given, platform_types="rig")
    assert (len(nothing), account_of(nothing).rows_dropped) == (0, 3)


def test_the_account_travels_with_the_table(tmp_path):
    table = load(write(tmp_path, {"a.csv": waves()}))
    assert json.loads(json.dumps(account_of(table).to_dict(), allow_nan=False))["rows_kept"] == 3
    assert "changed after loading" in account_of(table.head(2)).notes[-1]
    assert account_of(pd.DataFrame()) is None
    table.to_parquet(tmp_path / "pandas.parquet")
    pd.testing.assert_frame_equal(load(tmp_path / "pandas.parquet"), table)


def test_settings_file_and_its_overriding(tmp_path):
    path, toml = write(
        tmp_path,
        {
            "a.csv": waves(height=100).replace("wave_height", "H1"),
            "s.toml": 'platform = "pier"\n[column]\nwave_height = "H1"\n[unit]\nwave_height = "cm"',
        },
    )
    assert load(path, settings=toml).iloc[0][["platform", "wave_height"]].tolist() == ["pier", 1]
    assert load(path, settings=toml, units={"wave_height": "mm"})["wave_height"][0] == 0.1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"timzone": "UTC"}, "Did you mean timezone"),
        ({"timezone": "Mars/Olympus"}, "no time zone"),
        ({"columns": ["wave_height"]}, "NAME=VALUE"),
        ({"columns": {"wave_height": "wave_hieght"}}, "Did you mean 'wave_height'"),
        ({"units": {"wave_height": "kn"}}, "no unit of wave_height"),
        ({"date_format": "tomorrow"}, "`date_format`"),
        ({"date_format": "%Q"}, "`date_format`"),
        ({"format": "grib"}, "no format"),
        ({"format": "ndbc"}, "no NDBC header"),
        ({"month": "2020-13"}, "`month`"),
        ({"point": "95,0"}, "`point`"),
        ({"anemometer_height": float("nan")}, "`anemometer_height`"),
        ({"encoding": "klingon"}, "`encoding`"),
        ({"platform": "SHIP"}, "many platforms"),
    ],
)
def test_wrong_options(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        load(write(tmp_path, {"a.csv": waves()}), **options)


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_chunks_add_up_to_the_whole(tmp_path, ending):
    lines = [f'{line},"a{ending}b"' for line in waves(rows=900).splitlines()]
    lines[400] = "2020-02-31,1,x"
    (path,) = write(tmp_path, {"a.csv.gz": gzip.compress(ending.join(lines).encode())})
    chunks = list(load_chunks(path, chunk_bytes=1024))
    assert max(len(table) for table, _ in chunks) < 40
    whole = load(path)
    pd.testing.assert_frame_equal(pd.concat([t for t, _ in chunks], ignore_index=True), whole)
    assert sum(account.rows_read for _, account in chunks) == 900
    assert [n for _, a in chunks for n in a.dropped["first_lines"]] == [[801]]


def bomb_zip():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", b"0" * 20 * limits.MIB)
    return packed.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda: waves() + "1" * 2 * limits.MIB, "line 5: the line is longer than"),
        (lambda: "time,Hs" + ",x" * limits.COLUMNS + "\n2020-01-01,1\n", "16,386 columns"),
        (lambda: gzip.compress(waves().encode() + b"\n" * 20 * limits.MIB), "200 times"),
        (bomb_zip, "200 times"),
        (lambda: gzip.compress(waves(rows=500).encode())[:-30], "cut short"),
        (lambda: b"PK\x03\x04 and no more", "damaged"),
        (lambda: b"PAR1 and no more", "damaged"),
        (lambda: b"BZh91AY&SY and no more", "damaged"),
        (lambda: np.random.default_rng(0).bytes(5000), "binary data"),
    ],
)
def test_limits_and_broken_files(tmp_path, content, message):
    with pytest.raises(InputError, match=message):
        load(write(tmp_path, {"a.csv": content()}))


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.integers(0, 19), st.integers(0, 25), st.binary(max_size=6), st.sampled_from(",; "))
def test_one_damaged_line_costs_only_itself(tmp_path, row, position, junk, separator):
    header, *lines = waves(rows=20).replace(",", separator).encode().splitlines()
    lines[row] = lines[row][:position] + junk.replace(b"\n", b"") + lines[row][position + 1 :]
    table = load(write(tmp_path, {"a.csv": b"\n".join([header, *lines, b""])}), quality=False)
    account = account_of(table)
    untouched = set(pd.date_range("2020", periods=20, freq="h", tz="UTC").delete(row))
    assert untouched <= set(table["time"][table["wave_height"] == 1.5])
    assert account.rows_read == account.rows_kept + account.rows_dropped
    assert account.rows_read == 20 or lines[row].startswith((b"#", b"%", b"!", b"//"))
