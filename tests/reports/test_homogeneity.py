import json
import re

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import reports
from analyses import homogeneity
from analyses.batch_homogeneity import HomogeneitySettings, check_station, conclude, series_of
from analyses.batch_homogeneity.result import fitted_line
from analyses.batch_homogeneity.series import Series
from analyses.batch_homogeneity.station import StationCheck
from benchmarks.stations import simulate_station
from reports.figures import batch_homogeneity as figures

NAME = '=<script>"$x$'


@pytest.fixture
def files(tmp_path):
    simulate_station(0, years=8).to_csv(tmp_path / "steady.csv", index=False)
    simulate_station(1, years=8, step=1.0, correlation=0.3).to_csv(
        tmp_path / "step.csv", index=False
    )
    (tmp_path / "bad.csv").write_text("")
    return tmp_path


@pytest.fixture(scope="module")
def result():
    stations = [
        simulate_station(0, years=8, step=1.0).assign(platform=NAME),
        simulate_station(1, trend=1.0, gaps="ragged"),
        simulate_station(2, years=2),
        simulate_station(3, years=5).assign(wave_height=1.0, wind_speed=0.0),
        simulate_station(4).head(1),
        simulate_station(5, years=6),
    ]
    return homogeneity(pd.concat(stations))


def test_command_writes_its_files_and_lists_the_bad_one(cli, files):
    run = cli("homogeneity", files / "*.csv", "-o", files / "out")
    assert run.status == 0
    assert "Found 2 steps" in run.out and "bad.csv: the file is empty" in run.err
    table = pd.read_csv(files / "out/homogeneity.csv")
    promised = "platform variable chi2 dof p_classical p_calibrated p_adjusted verdict"
    assert list(table)[:8] == promised.split()
    assert len(pd.read_csv(files / "out/years.csv")) == 32
    assert pd.read_csv(files / "out/failures.csv")["cause"].tolist() == ["the file is empty"]
    assert json.loads((files / "out/homogeneity.json").read_text())["verdicts"]["step"] == 2
    assert "bad.csv" in (files / "out/report.html").read_text()
    # An earlier page must not stand beside newer tables.
    assert cli("homogeneity", files / "step.csv", "-o", files / "out", "--tables-only").status == 0
    assert not (files / "out/report.html").exists()


@pytest.mark.parametrize(
    ("names", "options", "status"),
    [
        (["step"], ["--fail-on-change"], 3),
        (["steady", "bad"], ["--fail-on-change"], 0),
        (["steady", "bad"], ["--fail-on-bad-file"], 3),
        (["step"], ["--settings", "job.toml"], 3),
        (["step"], ["--settings", "job.toml", "--no-fail-on-change"], 0),
        (["step"], ["--settings", "absent.toml"], 2),
        (["step"], ["--level", "2"], 2),
        (["step"], ["--unit", "height"], 2),
        (["bad"], [], 2),
        ([], [], 2),
    ],
)
def test_exit_status(cli, files, monkeypatch, names, options, status):
    monkeypatch.chdir(files)
    (files / "job.toml").write_text("fail_on_change = true\n")
    paths = [f"{name}.csv" for name in names]
    assert cli("homogeneity", *paths, "-o", "out", "--tables-only", *options).status == status
    assert (files / "out/homogeneity.csv").exists() == (status != 2)


def test_page_links_every_row_and_keeps_names_as_text(result, tmp_path):
    html = reports.write(result, tmp_path).read_text()
    assert "<script" not in html and "&lt;script&gt;" in html
    assert 'class="banner">Simulated data' in html
    assert not re.search(r"\bnan\b", re.sub(r"base64,[^\"]*", "", html))
    links, anchors = (set(re.findall(rf'{a}([\w-]+)"', html)) for a in ('href="#', 'id="'))
    assert {f"series-{n}" for n in range(12)} <= links <= anchors
    assert pd.read_csv(tmp_path / "homogeneity.csv")["platform"][0] == f"'{NAME}"
    assert "<script" not in result._repr_html_()


def test_page_of_500_stations_stays_small(tmp_path):
    settings = HomogeneitySettings()
    check = check_station(series_of(simulate_station(0))[0], settings)
    checks = [
        StationCheck(
            Series(name, "", check.series.blocks), check.row | {"platform": name}, check.years
        )
        for name in map("S{:03d}".format, range(500))
    ]
    html = reports.write(conclude(checks, settings), tmp_path).read_text()
    assert html.count('href="#series-') == html.count('id="series-') == 500
    assert len(html) < 1_500_000


@pytest.mark.parametrize("variable", ["wave_height", "wind_speed"])
def test_fitted_trend_runs_through_the_years(result, variable):
    row, years = result.station("S0001", variable)
    assert row["verdict"] == "trend"
    ratio = years["level"] / np.interp(years["year"] + 0.5, *fitted_line(row))
    assert ratio.median() == pytest.approx(1, abs=0.05)
    assert ratio.std() < 0.15


def test_figures_show_the_result(result):
    ax = figures.heat_map(result, "wind_speed")
    years = result.station(NAME, "wind_speed")[1]
    assert np.allclose(ax.collections[0].get_array()[0, :8], years["normalised_mean"])
    ax.figure.canvas.draw()
    ax = figures.station(result, NAME, "wind_speed")
    assert np.allclose(ax.lines[0].get_ydata(), years["level"])
    assert "m/s" in ax.get_ylabel()
    assert len(figures.station(result, "S0004").lines) == 1
    assert len(figures.p_values(result).lines) == 4
    plt.close("all")
    with pytest.raises(ValueError, match="no series of platform 'x'"):
        figures.station(result, "x")
