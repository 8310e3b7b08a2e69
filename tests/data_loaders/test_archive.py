"""An archive must hold what `load` gives for the same files, however it was put together."""

import json
import os
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pyarrow.parquet as pq
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from data_loaders import Archive, InputError, account_of, convert, load, load_chunks, save
from data_loaders.archive import conversion, parts, segments
from data_loaders.observations.table import origin_of
from seastate.geometry import Zone

STARTS = ["2019-05-31", "2019-12-30", "2020-01-01", "2020-06-01", "2021-06-01"]


def messy(start, seed, ships=6):
    """Two days and the first report of the third, so that neighbouring files overlap."""
    rng = np.random.default_rng(seed)
    time = pd.date_range(start, periods=17, freq="3h", tz="UTC")
    ship = np.repeat(np.arange(ships + 1), len(time))

    def wrong(share=0.06):
        return rng.random(len(ship)) < share

    table = pd.DataFrame(
        {
            "platform": np.where(ship < ships, np.char.add("S", ship.astype(str)), None),
            "time": np.tile(time, ships + 1),
            "lat": np.where(wrong(), -60.0, 8.0 * ship),
            "lon": 45.0 * ship - 170,
            "wave_height": np.where(wrong(), 15, rng.integers(2, 5, len(ship)) / 2),
            "wind_speed": np.where(wrong(), 95, np.where(wrong(), np.nan, 6.0)),
        }
    )
    return pd.concat([table, table[wrong()]])


def write(folder, tables):
    folder.mkdir(exist_ok=True)
    paths = [folder / f"file{number}.csv" for number in range(len(tables))]
    for path, table in zip(paths, tables, strict=True):
        save(table, path)
    return paths


def assert_holds(folder, files, **options):
    stored, loaded = load(folder), load(files, **options)
    pd.testing.assert_frame_equal(stored, loaded, check_exact=True)
    assert account_of(stored).to_dict() == account_of(loaded).to_dict()
    assert stored.attrs.get("origin") == loaded.attrs.get("origin")
    return account_of(stored)


def stamps(folder):
    return {path: path.stat().st_mtime_ns for path in folder.glob("table/*/*")}


@pytest.fixture
def files(tmp_path):
    return write(tmp_path / "in", [messy(start, seed) for seed, start in enumerate(STARTS)])


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "archive"


@settings(max_examples=3, phases=[Phase.generate])
@given(seed=st.integers(0, 1000), order=st.permutations(range(5)), first=st.integers(1, 4))
def test_any_order_of_adding_gives_the_table_and_account_of_load(
    tmp_path_factory, seed, order, first
):
    root = tmp_path_factory.mktemp("any")
    files = write(root / "in", [messy(STARTS[n], seed + n) for n in order])
    convert(files[:first], root / "archive", partition_rows=200)
    convert(files[first:], root / "archive")
    account = assert_holds(root / "archive", files)
    assert "duplicate" in set(account.dropped["reason"])
    assert "impossible jump of position" in set(account.dropped_values["reason"])


def test_a_later_file_can_condemn_the_last_report_of_the_year_before(tmp_path, folder):
    time = pd.date_range("2019-12-31 12:00", periods=8, freq="3h", tz="UTC")
    table = pd.DataFrame({"platform": "A", "time": time, "wave_height": 1.0})
    table.loc[3, "wave_height"] = 12
    files = write(tmp_path / "in", [table[:4], table[4:]])
    assert convert(files[0], folder).archive.read()["wave_height"].max() == 12
    assert convert(files[1], folder).archive.read()["wave_height"].max() == 1
    assert_holds(folder, files)


def test_a_rule_on_the_whole_record_reaches_years_far_away(tmp_path, folder):
    def buoy(start, heights):
        time = pd.date_range(start, periods=len(heights), freq="h", tz="UTC")
        return pd.DataFrame({"platform": "B", "time": time, "wave_height": heights})

    files = write(
        tmp_path / "in", [buoy("2001-06", [1.13, 0, 1.17]), buoy("2010-06", [1.13] * 200)]
    )
    assert convert(files[0], folder).archive.read()["wave_height"].min() == 0
    assert convert(files[1], folder).archive.read()["wave_height"].min() == 1.13
    assert_holds(folder, files)


def test_adding_a_month_leaves_the_rest_alone(files, folder):
    convert(files[:-1], folder, partition_rows=300)
    before, expected = stamps(folder), load(files)
    for file in files[:-1]:
        file.unlink()
    done = convert(files[-1], folder)
    assert before.items() < stamps(folder).items()
    assert done.parts_written == len(stamps(folder)) - len(before)
    pd.testing.assert_frame_equal(load(folder), expected)


def test_repeated_moved_and_changed_files(files, folder, tmp_path):
    convert(files, folder)
    before = stamps(folder)
    os.utime(files[0], (0, 0))
    assert len(convert(files, folder).unchanged) == 5
    assert len(convert(shutil.copytree(files[0].parent, tmp_path / "copy"), folder).unchanged) == 5
    assert len(convert(files, folder).unchanged) == 5
    assert stamps(folder) == before
    save(messy("2005-06-01", 99, ships=3), files[0])
    assert convert(files[0], folder).replaced == [str(files[0])]
    assert_holds(folder, files)


def test_a_growing_archive_splits_and_takes_new_columns(files, folder):
    save(messy(STARTS[-1], 0).assign(wave_period=7.0), files[-1])
    assert len(convert(files[0], folder, partition_rows=150).archive.partitions()) == 1
    assert len(convert(files, folder).archive.partitions()) > 2
    assert_holds(folder, files)
    assert len(stamps(folder)) == len(Archive(folder).parts)


@pytest.mark.parametrize("options", [{"quality": False}, {"calibration": {"wave_height": (0, 2)}}])
def test_options_hold_for_the_whole_archive(files, folder, options):
    convert(files[:2], folder, partition_rows=150, **options)
    with pytest.raises(InputError, match="same options"):
        convert(files[2], folder)
    assert_holds(folder, files[:2], **options)
    with pytest.raises(InputError, match="read already"):
        load(folder, timezone="UTC+1")


def test_stations_named_by_their_files_and_skipped_files(tmp_path, folder):
    for place, hs in (("north", 1), ("south", 2)):
        (tmp_path / "in" / place).mkdir(parents=True)
        (tmp_path / "in" / place / "waves.csv").write_text(f"time,wave_height\n2020-01-01,{hs}\n")
    (tmp_path / "in" / "south" / "zero.csv").touch()
    convert(tmp_path / "in" / "north", folder)
    convert(tmp_path / "in" / "south", folder)
    assert len(assert_holds(folder, tmp_path / "in").platforms) == 2


def test_simulated_data_stay_labelled(files, folder):
    table = messy("2030-06-01", 0)
    table.attrs["origin"] = "simulated"
    convert(files[1:3], folder)
    save(table, files[0])
    assert convert(files[0], folder).archive.origin == "partly simulated"
    assert_holds(folder, [*files[1:3], files[0]])
    assert origin_of(load(next(folder.glob("table/year=2030/*")))) == "simulated"
    for years, origin in (([2019], None), ([2030], "simulated"), (None, "partly simulated")):
        assert origin_of(Archive(folder).read(years=years, columns=["lat"])) == origin


def test_real_ship_reports(data, folder):
    convert(data / "ships" / "imma", folder, partition_rows=8000)
    assert_holds(folder, data / "ships" / "imma")


def test_a_killed_conversion_is_refused_and_resumes(files, folder):
    script = (
        "import os, sys, data_loaders\n"
        "die = lambda step: os._exit(9) if 'partition 3' in step else None\n"
        "data_loaders.convert(sys.argv[2:], sys.argv[1], partition_rows=200, progress=die)"
    )
    assert subprocess.run([sys.executable, "-c", script, folder, *files]).returncode == 9
    assert not (folder / "table").exists()
    for read in (load, Archive):
        with pytest.raises(InputError, match="unfinished"):
            read(folder)
    done = convert(files, folder)
    assert done.resumed == 5
    assert 0 < done.parts_written < len(done.archive.parts)
    assert_holds(folder, files)


def test_the_disk_can_fill_at_any_write(files, folder, tmp_path, monkeypatch):
    files = files[1:4]
    monkeypatch.setattr(segments, "_MOST_ROWS", 1)
    convert(files[0], tmp_path / "before")
    room = 0

    def fsync(_):
        nonlocal room
        if (room := room - 1) < 0:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)
    for writes in range(1, 8):
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(tmp_path / "before", folder)
        room = writes
        with pytest.raises(InputError, match="no room"):
            convert(files, folder)
        with pytest.raises(InputError, match="unfinished"):
            load(folder)
        assert not (folder / "table").exists()
        room = 1000
        # Every other time the user gives up on the last file.
        wanted = files[: 2 + writes % 2]
        convert(wanted, folder)
        assert_holds(folder, wanted)


def test_a_bad_file_loses_nothing(files, folder):
    files[-1].write_text("time,Wave_Ht\n2020-01-01,3\n")
    with pytest.raises(InputError, match="file4"):
        convert(files[-1], folder)
    assert not folder.exists()
    convert(files[:2], folder)
    with pytest.raises(InputError, match="file4"):
        convert(files, folder)
    assert_holds(folder, files[:2])


def test_lost_and_damaged_parts_are_refused_and_repaired(files, folder):
    convert(files, folder)
    lost, damaged, _ = sorted(stamps(folder))
    content = bytearray(damaged.read_bytes())
    content[30] ^= 255
    damaged.write_bytes(content)
    with pytest.raises(InputError, match="damaged"):
        load(folder)
    lost.unlink(), damaged.unlink()
    with pytest.raises(InputError, match="missing"):
        load(folder)
    assert convert(files[0], folder).parts_written == 2
    assert_holds(folder, files)


def test_what_is_refused(files, folder, monkeypatch):
    with pytest.raises(InputError, match="neither an archive nor an empty folder"):
        convert(__file__, files[0].parent)
    with pytest.raises(InputError, match="inside the folder"):
        convert(files[0], files[0].parent)
    convert(files[0], folder)
    with conversion._claimed(folder), pytest.raises(InputError, match="another conversion"):
        convert(files, folder)
    with pytest.raises(InputError, match="together with other files"):
        load([folder, files[1]])
    with pytest.raises(InputError, match="cannot be read as files"):
        list(load_chunks(folder))
    monkeypatch.setenv("SEASTATE_MEMORY", "1e-6")
    with pytest.raises(InputError, match="a partition at a time"):
        load(folder)
    manifest = folder / "seastate-archive.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format_version": 2}))
    with pytest.raises(InputError, match="version 2"):
        Archive(folder)
    manifest.write_text("{")
    with pytest.raises(InputError, match="damaged"):
        Archive(folder)


def test_only_what_is_asked_for_is_read(files, folder, monkeypatch):
    monkeypatch.setattr(parts, "_FEWEST_ROWS", 1)
    archive, table = convert(files, folder).archive, load(files)
    zone = Zone.box(-5, 10, 170, -120)
    found = archive.read(columns=["wave_height"], years=[2020], zone=zone)
    wanted = table[(table["time"].dt.year == 2020) & zone.contains(table["lat"], table["lon"])]
    assert list(found) == ["platform", "time", "lat", "lon", "wave_height"]
    assert len(found) > 50
    pd.testing.assert_frame_equal(
        found, wanted[list(found)].reset_index(drop=True), check_categorical=False
    )
    (partition,) = archive.partitions()
    assert len(partition.read(boxes=zone.boxes)) < len(table) / 2
    outline = partition.read(boxes=zone.boxes, outside=["wave_height"])
    pd.testing.assert_series_equal(outline["wave_height"], table["wave_height"])
    inside = zone.contains(table["lat"], table["lon"])
    assert (zone.contains(outline["lat"], outline["lon"]) == inside).all()
    assert outline["lat"].isna().equals(table["lat"].isna())
    assert outline["wind_speed"].count() < table["wind_speed"].count() / 2
    assert archive.read(years=[1900]).empty


def test_other_programs_can_read_the_table(files, folder):
    convert(files, folder, partition_rows=200)
    assert pq.read_table(folder / "table").num_rows == len(load(files))
