import gzip
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from analyses import homogeneity
from analyses.result import ORIGIN_LABELS
from benchmarks.stations import simulate_station
from data_loaders import InputError, account_of, convert, load, save


@pytest.fixture
def folder(tmp_path):
    """S0001 in two files that overlap and disagree, one of which it shares with S0002."""
    first, second, third = (simulate_station(seed, years=5) for seed in (1, 2, 3))
    folder = tmp_path / "stations"
    folder.mkdir()
    first[:1000].to_csv(folder / "a.csv", index=False)
    later = first[900:].assign(wave_height=lambda rows: rows["wave_height"] + 0.1)
    pd.concat([later, second[:500]]).to_csv(folder / "b.csv", index=False)
    second[500:].to_csv(folder / "c.csv", index=False)
    third.to_csv(folder / "d.csv", index=False)
    return folder


def test_files_in_any_order_give_what_their_one_table_gives(folder):
    table = load(folder)
    expected = homogeneity(table)
    result = homogeneity([*sorted(folder.iterdir(), reverse=True), folder / "a.csv"])
    pd.testing.assert_frame_equal(result.stations, expected.stations)
    pd.testing.assert_frame_equal(result.years, expected.years)
    # Each platform is judged alone here, so its losses are not diluted by the others.
    (loss,) = result.account.cautions
    assert loss.startswith("a.csv: 3% of the rows were dropped")
    expected = account_of(table).to_dict() | {"notes": [loss], "cautions": [loss]}
    assert result.account.to_dict() == expected
    assert result.account.rows_dropped == 100


def test_bad_files_fail_alone(folder):
    expected = homogeneity(folder)
    (folder / "empty.csv").write_text("")
    (folder / "cut.csv.gz").write_bytes(gzip.compress((folder / "a.csv").read_bytes())[:3000])
    (folder / "unit.csv").write_text("time,Wave_Ht\n2000-01-01,1\n2000-01-02,2\n")
    result = homogeneity([folder, folder / "absent.csv"])
    pd.testing.assert_frame_equal(result.stations, expected.stations)
    causes = {Path(row.file).name: row.cause for row in result.failures.itertuples()}
    assert list(causes) == ["absent.csv", "cut.csv.gz", "empty.csv", "unit.csv"]
    assert "cut short" in causes["cut.csv.gz"]
    assert result.summary()[-1] == "4 files could not be read."
    with pytest.raises(InputError, match=r"empty\.csv.*1 other file failed too"):
        homogeneity([folder / "unit.csv", folder / "empty.csv"])


def test_a_wrong_path_beside_an_archive_is_a_failure(folder, tmp_path):
    convert(folder / "d.csv", tmp_path / "archive")
    result = homogeneity([tmp_path / "archive", tmp_path / "absent.csv"])
    assert result.stations["platform"].nunique() == 1
    assert result.failures["file"].tolist() == [str(tmp_path / "absent.csv")]


def test_unnamed_stations_are_joined_or_kept_apart_as_load_does(tmp_path):
    for seed, place in enumerate(["north", "south"]):
        (tmp_path / place).mkdir()
        table = simulate_station(seed, years=2).drop(columns="platform")
        table.to_csv(tmp_path / place / "waves.csv", index=False)
    for year, rows in table.groupby(table["time"].dt.year):
        rows.to_csv(tmp_path / f"pier_{year}.csv", index=False)
    result = homogeneity(tmp_path, variable="wind_speed")
    assert result.stations["platform"].tolist() == account_of(load(tmp_path)).platforms
    assert result.stations["years"].tolist() == [2, 2, 2]


def test_a_simulated_file_among_observed_ones_is_declared(folder):
    save(simulate_station(4, years=2), folder / "e.parquet")
    result = homogeneity([folder / "d.csv", folder / "e.parquet"])
    assert result.summary()[0] == ORIGIN_LABELS["partly simulated"]


SCRIPT = """
import os
import analyses
from analyses.batch_homogeneity.workers import Workers

alone = analyses.homogeneity("stations", workers=1)
assert analyses.homogeneity("stations", workers=2).stations.equals(alone.stations)
os.chdir("stations")
assert analyses.homogeneity("*.csv", workers=2).years.equals(alone.years)

def work(task):
    return os._exit(1) if task == 3 else task

print(Workers(2).map(work, range(5), doing="", if_it_dies=lambda task: "died"))
"""


def test_processes_change_nothing_and_need_no_main_guard(folder):
    (folder.parent / "job.py").write_text(SCRIPT)
    command = [sys.executable, "job.py"]
    run = subprocess.run(command, cwd=folder.parent, capture_output=True, text=True, timeout=600)
    assert run.stdout == "[0, 1, 2, 'died', 4]\n", run.stderr
