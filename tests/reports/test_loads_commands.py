import json
import sys

import numpy as np
import pandas as pd
import pytest

from analyses import LoadSettings
from analyses.common.settings.questions import LOADS
from data_loaders.options.gathering import gather

SHIP = ("--ship", "200,32,11,0.8")
REV1 = ("--climate", "iacs-rec34-rev1")


def test_loads_in_a_standard_climate(cli, tmp_path):
    run = cli("loads", *REV1, *SHIP, "-o", tmp_path)
    assert run.status == 0, run.err
    found = json.loads((tmp_path / "loads.json").read_text("utf-8"))
    assert (found["unit"], found["level_1e8"]) == ("N·m", pytest.approx(1937e6, rel=0.02))
    life = found["lifetime"]
    assert life["years"] == 20
    assert life["waves_only"]["cov"] < life["sea_states"]["cov"] < life["random_mean"]["cov"]
    assert found["random_mean"]["source"] == "paper"
    samples = pd.read_csv(tmp_path / "tables/load_samples.csv")["lifetime"]
    gumbel = found["distributions"]["lifetime"]["gumbel"]
    assert gumbel["location"] + 0.5772 * gumbel["scale"] == pytest.approx(samples.mean(), rel=0.01)
    assert "rule sagging moment" in run.out
    if example := found["reliability"]:
        classical, ours = example["cases"]
        assert ours["index"] < classical["index"] == pytest.approx(3, abs=0.01)
        assert ours["required_strength"] > classical["required_strength"]


def test_extremes_keeps_a_station_s_name_as_text(cli, tmp_path):
    rng = np.random.default_rng(0)
    time = pd.date_range("2000-01-01", "2005-12-31", freq="6h")
    height = (0.3 + 2 * rng.weibull(1.6, len(time))).round(2)
    period = (5 * height**0.3 * rng.lognormal(0, 0.1, len(time))).round(1)
    columns = {"platform": "=<b>$x$", "time": time, "wave_height": height, "wave_period": period}
    pd.DataFrame(columns).to_csv(tmp_path / "buoy.csv", index=False)
    run = cli("extremes", tmp_path / "buoy.csv", "--no-quality", "-o", tmp_path / "out")
    assert run.status == 0, run.err
    found = json.loads((tmp_path / "out/extremes.json").read_text("utf-8"))
    ten = next(row for row in found["return_values"] if row["years"] == 10)
    assert ten["low"] < 0.3 + 2 * np.log(14_610) ** (1 / 1.6) < ten["high"]
    assert "<b>$x" not in (tmp_path / "out/report.html").read_text("utf-8")
    assert "'=<b>" in (tmp_path / "out/tables/storm_peaks.csv").read_text("utf-8")


def test_options_become_si():
    options = {
        "speed": "0:10,8:5",
        "headings": "180:3,-30:1",
        "strength": 9000.0,
        "sn_curve": "12,3",
    }
    settings = LoadSettings.from_given(
        gather(LOADS, options | {"random_mean": "0.05,0.1"}, typed=True)
    )
    assert settings.operation.speed_in(np.array(4.0)) == pytest.approx(7.5 * 1852 / 3600)
    assert settings.operation.headings.angles.tolist() == [180, 330]
    assert (settings.strength, settings.sn_curve.second_slope) == (9e9, None)
    assert settings.random_mean == (0.05, 0.1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (SHIP, "One wave climate"),
        ((*SHIP, *REV1, "--scatter", "x.csv"), "One wave climate"),
        (REV1, "No ship"),
        ((*REV1, *SHIP, "--rao", "x.rao"), "Both --ship and --rao"),
        ((*REV1, "--ship", "200,32,11"), "L,B,T,CB"),
        ((*REV1, "--ship", "200,11,32,0.8"), "length > breadth"),
        ((*REV1, "--ship", "200,32,11,80"), "block coefficient"),
        ((*REV1, "--rao", "absent.rao"), "absent.rao: there is no such file"),
        ((*SHIP, "--climate", "mars"), "iacs-rec34-rev1"),
        ((*SHIP, "--zone-parameters", "2,1.5,1,0.2,-0.5,0"), "order of the period"),
        ((*REV1, *SHIP, "--headings", "180"), "DEGREES:SHARE"),
        ((*REV1, *SHIP, "--speed", "-3"), "'-3'. Give knots"),
        ((*REV1, *SHIP, "--speed", "0:15,6:100"), "Give knots"),
        ((*REV1, *SHIP, "--ship", "100,16,6,0.7"), "200 × 32 m and 100 × 16 m"),
        ((*SHIP, "--scatter", "."), "this is a folder"),
        ((*SHIP, "--scatter", "iacs-rec34-rev2"), "not a file. Give it as --climate"),
        ((*SHIP, "--scatter", "iacs-rec34-rev2.csv"), "there is no such file"),
        ((*REV1, *SHIP, "--at-sea", "85"), "--at-sea cannot be '85'"),
        ((*REV1, *SHIP, "--life", "nan"), "--life"),
        ((*REV1, *SHIP, "--random-mean", "7"), "from 0 to 1"),
        ((*REV1, *SHIP, "--mode", "heave"), "--mode applies only to a --rao file"),
        ((*REV1, *SHIP, "--tail", "none"), "only to observations"),
    ],
)
def test_bad_usage_gets_one_message(cli, tmp_path, arguments, message):
    run = cli("loads", *arguments, "-o", tmp_path / "out")
    assert (run.status, (tmp_path / "out").exists()) == (2, False)
    assert message in run.err


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ((), "Hs/Tz,7,9\n2,5,1\n4,1,1\n", "Give it as --scatter"),
        ((*REV1, "--random-mean"), '{"schema": 1, "lifetime": {}}', "not a study"),
    ],
)
def test_a_file_in_the_wrong_place_is_named_for_what_it_is(cli, tmp_path, option, content, message):
    (tmp_path / "file").write_text(content)
    run = cli("loads", *SHIP, *option, tmp_path / "file", "-o", tmp_path / "out")
    assert run.status == 2 and message in run.err


def test_a_transfer_function_is_no_scatter_table(cli, data, tmp_path):
    run = cli("loads", *SHIP, "--scatter", data / "design/rao/my_10.rao", "-o", tmp_path)
    assert run.status == 2 and "Give it as --rao" in run.err


@pytest.mark.parametrize("option", ["--strength", "--still-water", "--target-index"])
def test_the_example_s_inputs_need_its_extra(cli, tmp_path, monkeypatch, option):
    monkeypatch.setitem(sys.modules, "openturns", None)
    run = cli("loads", *REV1, *SHIP, option, 4, "-o", tmp_path / "out")
    assert run.status == 2 and 'pip install ".[reliability]"' in run.err


def test_the_report_on_one_sea_state_has_the_closed_forms(cli, tmp_path):
    (tmp_path / "sea.csv").write_text("Hs/Tz,10\n4,1\n")
    (tmp_path / "flat.csv").write_text("kN.m/m; 180 = head\nrad/s,0,90,180\n0.05,1,1,1\n60,1,1,1\n")
    files = ("--scatter", tmp_path / "sea.csv", "--rao", tmp_path / "flat.csv")
    assert cli("loads", *files, "-o", tmp_path).status == 0
    found = json.loads((tmp_path / "loads.json").read_text("utf-8"))
    assert found["level_1e8"] == pytest.approx(1e3 * np.sqrt(2 * np.log(1e8)), rel=1e-3)
    # Twenty years of 10 s cycles are 63 million, and 1 - exp(-0.63) is 47%.
    report = (tmp_path / "report.html").read_text("utf-8")
    assert "at least once in a service life is 47%" in report
    assert "exceedances is 0.63 in 63 million" in report
