import json

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

from analyses import hindcast
from data_loaders import load
from reports.figures import wind_hindcast as figures

STORM = """time,lat,lon,pressure_hpa
2020-09-14 00:00,-19,178,950
2020-09-14 03:00,-20,-179,950
"""


@pytest.fixture
def station(tmp_path):
    hours = np.arange(24 * 70)
    speed = (10 + 7 * np.sin(hours / 17) * np.cos(hours / 101)).round(1)
    table = {
        "platform": "<b>$pier$</b>",
        "time": pd.date_range("2020-01-01", periods=len(hours), freq="h"),
        "wind_speed": speed,
        "wind_direction": hours % 360,
        "wave_height": (0.5 + 0.013 * speed**2).round(2),
    }
    pd.DataFrame(table).drop(range(100, 130)).to_csv(tmp_path / "wind.csv", index=False)
    return tmp_path / "wind.csv"


def test_a_station_goes_through_to_the_loads(cli, station, tmp_path):
    run = cli("hindcast", station, "--fetch", 100, "-o", tmp_path / "out")
    assert run.status == 0 and "the bias is" in run.out and "after 1 gap." in run.out
    report = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "not measured" in report and "Scatter index" in report and "<b>$pier" not in report
    content = json.loads((tmp_path / "out/hindcast.json").read_text(encoding="utf-8"))
    table = load(tmp_path / "out/hindcast.csv")
    assert table.attrs["origin"] == "hindcast" and len(table) == content["reports"] == 1650
    assert table["wave_height"].mean() == pytest.approx(content["mean_wave_height"])

    for command, *options in (["study"], ["loads", "--ship", "175,25.4,9.5,0.57"]):
        run = cli(command, tmp_path / "out/hindcast.csv", *options, "-o", tmp_path / command)
        assert run.status == 0, run.err
        report = (tmp_path / command / "report.html").read_text(encoding="utf-8")
        assert "hindcast" in report.partition('class="banner"')[2][:300].lower()


def test_a_storm_across_the_date_line_with_the_spectral_method(cli, tmp_path):
    (tmp_path / "storm.csv").write_text(STORM)
    (tmp_path / "fetch.csv").write_text("direction,fetch_km\nN,80\nE,200\nS,100\nW,100\n")
    run = cli(
        *("hindcast", "--storm", tmp_path / "storm.csv", "--storm-radius", 50),
        *("--site=-20.3,179.5", "--fetch-table", tmp_path / "fetch.csv"),
        *("--method", "spectral", "--platform", "Reef", "-o", tmp_path / "out"),
    )
    assert run.status == 0 and "7 wind reports at Reef" in run.out
    tables = {path.stem for path in (tmp_path / "out/tables").iterdir()}
    assert tables == {"fetch", "source_terms", "spectra", "storm"}
    report = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "Source terms at the highest sea" in report and report.count("<img") == 7


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "--fetch KM"),
        (["--fetch", -3], "--fetch cannot be '-3'"),
        (["--fetch", 9, "--storm", "storm.csv"], "one source"),
        (["--fetch", 9, "--storm-radius", 40], "only to a --storm"),
        (["--fetch", 9, "--site", "1,2"], "--site goes with"),
        (["--fetch-table", "absent.csv"], "absent.csv"),
    ],
)
def test_bad_usage_writes_nothing(cli, station, tmp_path, options, message):
    run = cli("hindcast", station, *options, "-o", tmp_path / "out")
    assert run.status == 2 and message in run.err
    assert not (tmp_path / "out").exists()


def test_an_input_is_never_overwritten(cli, station, tmp_path):
    source = station.rename(tmp_path / "hindcast.csv")
    run = cli("hindcast", source, "--fetch", 9, "-o", tmp_path)
    assert run.status == 2 and "overwrite an input" in run.err


def test_figures_draw_the_result_or_say_what_they_need(station):
    result = hindcast(load(station), 100)
    line = figures.wave_history(result).lines[0]
    assert np.nanmax(line.get_ydata()) == result.table["wave_height"].max()
    with pytest.raises(ValueError, match="the spectral method"):
        figures.spectrum_growth(result)
    plt.close("all")


def test_a_site_in_the_wrong_hemisphere_is_warned_of(cli, tmp_path):
    (tmp_path / "storm.csv").write_text(STORM)
    storm = ("--storm", tmp_path / "storm.csv", "--storm-radius", 50, "--fetch", 50)
    run = cli("hindcast", *storm, "--site", "19,178", "-o", tmp_path / "out")
    # The meridian's arc from the equator to 19° is 2,101.7 km.
    assert "no nearer than 4,203 km" in run.out
