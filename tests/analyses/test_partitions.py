"""Tables, archives and clusters must all give the same numbers."""

import json
import os
import signal
import socket
import subprocess
import sys
import time
from functools import partial

import numpy as np
import pandas as pd
import pytest

import analyses
from analyses.common.partitions import Partitions, cluster, mapping
from analyses.common.partitions.years import parse_years, years_text
from analyses.common.summaries import combine, summarise
from data_loaders import InputError, convert, load, save
from data_loaders.archive import parts
from seastate.geometry import Zone

QUICK = {"shuffles": 19, "resamples": 40}
ZONE = Zone.box(25, 55, 140, 175)
VIA = [(36, 142), (42, 170)]


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """Yearly files of six ships and some anonymous reports, their table, and their archive."""
    folder = tmp_path_factory.mktemp("fleet")
    table = analyses.simulate_fleet(7, 4)
    table["platform"] = table["platform"].cat.remove_categories("SIM0007")
    table.loc[::97, ["lat", "lon"]] = np.nan
    table.loc[::89, ["wave_height", "wind_speed"]] = np.nan
    for year, rows in table.groupby(table["time"].dt.year):
        save(rows, folder / "files" / f"{year}.parquet")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(parts, "_FEWEST_ROWS", 50)
        archive = convert(folder / "files", folder / "archive", partition_rows=8000).archive
    return folder / "files", load(folder / "files"), archive


def assert_same_study(found, expected, tolerance=1e-5):
    assert found.input == expected.input
    assert found.account.to_dict() == expected.account.to_dict()
    assert (found.origin, found.notes) == ("simulated", expected.notes)
    same = partial(pd.testing.assert_frame_equal, rtol=tolerance, atol=tolerance / 100)
    same(found.platforms, expected.platforms)
    same(found.highest, expected.highest)
    same(found.scatter.hme, expected.scatter.hme)
    same(found.lifetime.levels, expected.lifetime.levels)
    for name in ("wave_height", "wind_speed"):
        ours, theirs = getattr(found, name), getattr(expected, name)
        same(ours.autocorrelation, theirs.autocorrelation)
        same(ours.homogeneity_table, theirs.homogeneity_table)
        assert (ours.observers is None) == (theirs.observers is None)
        if ours.observers:
            same(ours.observers.ships, theirs.observers.ships)
        same(ours.components.table, theirs.components.table)
        same(ours.distributions.table, theirs.distributions.table)
    assert found.summary() == expected.summary()


def test_a_study_of_a_zone_and_some_years_is_that_of_the_files(fleet):
    _, table, archive = fleet
    options = {"zone": ZONE, "years": "1977-1979", "min_zone_share": 0.2, **QUICK}
    found = analyses.study(archive.folder, **options)
    assert_same_study(found, analyses.study(table, **options))
    assert found.input.years == [1977, 1978, 1979]
    assert found.input.outside_zone and found.input.no_position and found.input.no_value
    assert found.platforms["zone_share"].between(0.25, 0.45).all()


def test_routes_and_batch_checks_are_those_of_the_files(fleet):
    files, table, archive = fleet
    found, expected = (
        analyses.route(source, VIA, years="1976-1977") for source in (archive, table)
    )
    assert found.counts == expected.counts
    pd.testing.assert_frame_equal(found.headline(), expected.headline())
    assert found.summary() == expected.summary()
    check = partial(analyses.homogeneity, years=range(1977, 1980), shuffles=99, workers=1)
    found, *others = (check(source) for source in (archive, table, files))
    for expected in others:
        pd.testing.assert_frame_equal(found.headline(), expected.headline())
    assert found.origin == "simulated"


def test_a_large_table_is_sliced_by_platform_in_whatever_order(fleet, monkeypatch):
    table = fleet[1].sort_values("time")
    monkeypatch.setattr(mapping, "SLICE_ROWS", 7000)
    sums = Partitions(table).map(summarise, doing="", columns=["wave_height"])
    assert len(sums) > 2
    found, whole = (each.variables["wave_height"] for each in (combine(sums), summarise(table)))
    pd.testing.assert_frame_equal(found.blocks, whole.blocks)
    np.testing.assert_allclose(found.lags.hourly, whole.lags.hourly)


def test_years(fleet):
    assert years_text(parse_years("1990, 1980-1982,1983")) == "1980–1983, 1990"
    assert parse_years(1990) == parse_years([1990]) == {1990}
    for wrong in ("", "90-99", "1999-1990", "1990-", [], (1990, 1999), 1990.5):
        with pytest.raises(InputError):
            parse_years(wrong)
    for source in fleet[1:]:
        with pytest.raises(InputError, match="are from 1976–1979"):
            Partitions(source, years=2020)


def test_files_too_big_for_memory_go_through_an_archive(fleet, cli, tmp_path, monkeypatch):
    monkeypatch.setenv("SEASTATE_MEMORY", "0.001")
    monkeypatch.setattr("reports.writing.write", lambda result, _, report: results.append(result))
    results = []
    run = cli("study", fleet[0], "-o", tmp_path, "--years", "1976-1977", "--shuffles", 19)
    assert run.status == 0
    assert "seastate convert FILES -o FOLDER" in run.err
    assert results[0].input.reports == (fleet[1]["time"].dt.year < 1978).sum()
    assert not list(tmp_path.iterdir())


def test_the_commands_make_and_take_an_archive(fleet, cli, tmp_path):
    first = cli("convert", fleet[0] / "1976.parquet", "-o", tmp_path / "ships")
    second = cli("convert", fleet[0], "-o", tmp_path / "ships")
    assert "Simulated data" in first.out
    assert "In the archive already" in second.out
    options = ["--tables-only", "--shuffles", 99, "--workers", 1]
    assert cli("homogeneity", tmp_path / "ships", "-o", tmp_path, *options).status == 0
    assert pd.read_csv(tmp_path / "homogeneity.csv")["platform"].nunique() == 6
    manifest = tmp_path / "ships" / "seastate-archive.json"
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"complete": False}))
    for command in (["study"], ["homogeneity"], ["route", "--via", "36,142", "--via", "42,170"]):
        run = cli(*command, tmp_path / "ships", "-o", tmp_path / "out")
        assert (run.status, "unfinished" in run.err) == (2, True)


def test_work_without_a_scheduler_never_imports_dask(fleet):
    script = (
        "import sys, analyses\n"
        "analyses.study(sys.argv[1], years=1976, shuffles=19, resamples=40)\n"
        "sys.exit('dask' in sys.modules or 'distributed' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, fleet[2].folder]).returncode == 0


def test_without_dask_the_message_has_the_install_line(cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run = cli("study", "--demo", "-o", tmp_path, "--scheduler", "unused")
    assert (run.status, 'pip install ".[cluster]"' in run.err) == (2, True)


def test_a_scheduler_that_does_not_answer(cli, tmp_path, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        run = cli("study", "--demo", "-o", tmp_path, "--scheduler", address)
    assert (run.status, "no Dask scheduler answers" in run.err) == (2, True)
    for wrong in ("", "127.0.0.1", "tcp://127.0.0.1:port", address.replace("tcp", "pct")):
        with pytest.raises(InputError, match="cannot be"):
            cluster.connect(wrong)


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as started:
        yield started


def test_a_cluster_gives_the_same_routes_and_batch_checks(fleet, scheduler):
    for run in (
        partial(analyses.route, fleet[2], VIA, years=1976),
        partial(analyses.homogeneity, fleet[1], shuffles=99, variable="wave_height"),
    ):
        found = run(scheduler=scheduler.scheduler_address).headline()
        pd.testing.assert_frame_equal(found, run().headline(), check_exact=True)


def test_a_worker_killed_midway_changes_nothing(fleet, scheduler, tmp_path, monkeypatch):
    workers = {nanny.pid for nanny in scheduler.workers.values()}
    expected = analyses.study(fleet[2], **QUICK)

    def dying(table, **options):
        try:
            with (tmp_path / "killed").open("x") as note:
                note.write(str(os.getpid()))
        except FileExistsError:
            return summarise(table, **options)
        assert os.getpid() in workers
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
        time.sleep(60)

    monkeypatch.setattr("analyses.climate_study.pipeline.summarise", dying)
    found = analyses.study(fleet[2], scheduler=scheduler.scheduler_address, **QUICK)
    assert int((tmp_path / "killed").read_text()) in workers
    assert_same_study(found, expected, 0)
