"""No input is replaced, no user's file is lost, and earlier outputs are not read as input."""

import os
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import analyses
import data_loaders
import reports
import reports.writing
from data_loaders.files import output_names
from data_loaders.files.finding import find_files
from data_loaders.files.ledger import LEDGER
from reports.output import write_files

ASIDE = Path("out/seastate-replaced")
LINE = '{"type": "LineString", "coordinates": [[170, 42], [175, 42]]}'
BOX = '{"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]]]}'


@pytest.fixture(autouse=True)
def observations(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("reports.writing.files_of", without_page(reports.writing.files_of))
    time = pd.date_range("2020", periods=40, freq="3h")
    columns = {"time": time, "wave_height": 1 + np.arange(40) % 4 / 2, "wind_speed": 10.0}
    return put("obs/a.csv", pd.DataFrame({"platform": "A", **columns}).to_csv(index=False))


def without_page(files_of):
    return lambda result, report: files_of(result, report=False) | {"report.html": "page"}


def put(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text)
    return Path(name)


def contents():
    return {file: file.read_bytes() for file in Path().rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    ("command", "name", "text"),
    [
        ("record records.csv -o .", "records.csv", None),
        ("homogeneity ./obs/../homogeneity.csv -o .", "homogeneity.csv", None),
        ("inspect tables -o .", "tables/platforms.csv", None),
        ("study t*/*.csv -o .", "tables/highest.csv", None),
        ("extremes . -o .", "tables/storm_peaks.csv", None),
        ("convert obs -o obs/b.csv", "obs/b.csv", None),
        ("route obs --route route.json -o .", "route.json", LINE),
        ("study obs --zone study.json -o .", "study.json", BOX),
        ("loads --scatter loads.json -o .", "loads.json", None),
        ("loads --rao a --rao tables/load_levels.csv -o .", "tables/load_levels.csv", None),
        ("hindcast --storm tables/storm.csv -o .", "tables/storm.csv", None),
        ("record --demo --wind tables -o .", "tables/waves.csv", None),
        ("convert obs --settings how.csv -o how.csv", "how.csv", "timezone = 'UTC'"),
        ("route obs --settings track.toml -o .", "route.json", LINE),
        ("notebook route route.ipynb --force", "route.ipynb", None),
    ],
)
def test_an_input_is_refused_as_an_output_before_the_work(cli, observations, command, name, text):
    put(name, text or observations.read_text())
    put("track.toml", "track = 'route.json'")
    before = contents()
    run = cli(*command.split())
    assert run.status == 2
    assert run.err.startswith(f"Error: {name}: the output would overwrite an input")
    assert contents() == before


@pytest.mark.parametrize(("link", "is_listed"), [(os.link, True), (os.symlink, False)])
def test_links_and_unlisted_outputs_are_refused(cli, monkeypatch, observations, link, is_listed):
    if not is_listed:
        monkeypatch.setattr(output_names, "OUTPUTS", {})
    Path("tables").mkdir()
    link(observations.resolve(), "tables/platforms.csv")
    before = contents()
    assert "overwrite an input" in cli("inspect", observations, "-o", ".").err
    assert contents() == before
    assert not is_listed or cli("inspect", observations, "-o", "elsewhere").status == 0


def test_only_unchanged_outputs_are_deleted(caplog):
    out = Path("out")
    write_files(out, dict.fromkeys(["same", "stale", "edited", "tables/edited"], "old"))
    for name in ("edited", "tables/edited", "mine", "tables/mine"):
        put(out / name, "own")
    lacking = dict.fromkeys(["stale", "tables/edited", "mine"])
    write_files(out, dict.fromkeys(["same", "edited", "tables/mine"], "new") | lacking)
    found = {str(f)[4:]: text for f, text in contents().items() if f.parts[0] == "out"}
    del found[LEDGER]
    assert found == {
        **dict.fromkeys(["same", "edited", "tables/mine"], b"new"),
        **dict.fromkeys(["tables/edited", "mine"], b"own"),
        **dict.fromkeys(["seastate-replaced/1/edited", "seastate-replaced/1/tables/mine"], b"own"),
    }
    assert "edited, tables/mine." in caplog.text and "tables/edited, mine." in caplog.text


@pytest.mark.parametrize("damage", ["", "[]", '{"files": {"a": 1}}', '{"files": {"a": {}}}'])
def test_a_damaged_record_loses_nothing(damage):
    for number in "12":
        put("out/a", number), put(f"out/{LEDGER}", damage)
        write_files(Path("out"), {"a": "new"})
    assert [(ASIDE / number / "a").read_text() for number in "12"] == ["1", "2"]


def test_python_keeps_files_too(observations):
    fetch, page = put("out/tables/fetch.csv", "mine"), put("out/report.html", "mine")
    reports.write(analyses.hindcast(observations, fetch=50), "out")
    assert fetch.read_text() == (ASIDE / "1" / page.name).read_text() == "mine"
    with pytest.raises(data_loaders.InputError, match="overwrite an input"):
        reports.write(analyses.hindcast("out/hindcast.csv", fetch=9), "out")


@pytest.mark.parametrize(("given", "has_record"), [("obs", True), ("obs/**/*.csv", False)])
def test_a_rerun_passes_over_its_own_output(cli, given, has_record):
    assert cli("inspect", given, "-o", "obs/out").status == 0
    first = Path("obs/out/tables/platforms.csv").read_text()
    if not has_record:
        Path("obs/out", LEDGER).unlink()
    run = cli("inspect", given, "-o", "obs/out")
    assert run.status == 0
    assert run.err.count("Passed over earlier output: obs/out/tables/") == 1
    assert Path("obs/out/tables/platforms.csv").read_text() == first


def test_a_folder_without_a_record_is_renewed_once():
    write_files(Path("out"), {"route.json": '{\n  "schema": 1,', "scatter.csv": "stale"})
    Path("out", LEDGER).unlink()
    os.utime(mine := put("out/scatter-versus.csv", "mine"), (0, 0))
    for text in ("new", "newer"):
        write_files(Path("out"), {"route.json": text, "scatter.csv": None, mine.name: None})
    kept = sorted(str(file.relative_to(ASIDE)) for file in ASIDE.rglob("*.*"))
    assert kept == ["1/route.json", "1/scatter.csv"]
    assert mine.read_text() == "mine"


def test_a_hindcast_is_read_only_when_it_is_meant(cli, observations):
    for folder in ("obs", "waves"):
        assert cli("hindcast", observations, "--fetch", 50, "-o", folder).status == 0
    table = data_loaders.load("obs")
    assert (data_loaders.origin_of(table), table["wave_height"].mean()) == (None, 1.75)
    assert "obs/hindcast.csv" in " ".join(data_loaders.account_of(table).notes)
    assert list(find_files(["obs", "obs/hindcast.csv"])) == [observations, Path("obs/hindcast.csv")]
    put("waves/run.log", "done")
    shutil.copytree("waves", "copy", copy_function=shutil.copy)
    for folder in ("waves", "copy"):
        assert data_loaders.origin_of(data_loaders.load(folder)) == "hindcast"


def test_a_converted_table_is_passed_over_only_beside_its_sources(cli, observations):
    for _ in range(2):
        assert cli("convert", "obs", "-o", "obs/all.csv").status == 0
    assert list(find_files("obs")) == [observations]
    other = put("out/b.csv", "mine"), put("out/c.csv", "mine")
    assert "seastate-replaced" in cli("convert", "obs", "-o", other[0]).err
    assert (ASIDE / "1/b.csv").read_text() == "mine"
    assert tuple(find_files("out")) == other
