import numpy as np
import pandas as pd
import pytest
from pytest import approx

import analyses
import data_loaders
import reports
from analyses.wave_records import demo_record
from seastate import records, waves


def sea(minutes):
    return records.simulate_surface(lambda f: waves.jonswap(f, 4, 10), 60 * minutes, 0.5, seed=1)


def test_records_csv_is_an_observation_table(cli, tmp_path):
    np.savetxt(tmp_path / "pier.txt", 100 * sea(90), fmt="%.0f")
    name = "=<b>$x$"
    options = ["--rate", 2, "--unit", "cm", "--start", "2020-05-01T12:00", "--platform", name]
    run = cli(
        "record", tmp_path / "pier.txt", *options, "--climate", "rev2", "-o", tmp_path / "out"
    )
    assert run.status == 0
    written = pd.read_csv(tmp_path / "out/records.csv")
    assert written["hm0"].mean() == approx(4, rel=0.06)
    assert written[["waves", "hmax", "h13", "hm0", "tz"]].notna().all(axis=None)
    assert written["platform"][0] == f"'{name}"
    table = data_loaders.load(tmp_path / "out/records.csv")
    assert table["time"].dt.strftime("%H:%M").tolist() == ["12:00", "12:30", "13:00"]
    assert table["wave_height"].tolist() == approx(written["hm0"].tolist())
    assert table["wave_period"].tolist() == approx(written["tz"].tolist())
    report = (tmp_path / "out/report.html").read_text()
    assert "<b>" not in report
    assert "million waves" in report


def test_simulated_records_say_so_everywhere(tmp_path):
    demo = demo_record()
    wind = 10 + np.random.default_rng(0).standard_normal(7200)
    gauges = np.column_stack(list(demo.gauges.values()))[:7200]
    short = data_loaders.ElevationRecord.of(
        gauges, 4, start=demo.start, wind_speed=wind, origin=demo.origin
    )
    result = analyses.record(short, spacing=12, fetch=100)
    report = reports.write(result, tmp_path).read_text()
    for words in ('class="banner"', ">Directions<", ">Wind and waves<", "1 spike"):
        assert words in report
    assert data_loaders.load(tmp_path / "records.csv").attrs["origin"] == "simulated"
    assert all("origin" in pd.read_csv(path) for path in (tmp_path / "tables").iterdir())


def test_a_climate_alone(cli, tmp_path):
    assert cli("record", "--climate", "rev1", "--life", 25, "-o", tmp_path).status == 0
    life = pd.read_csv(tmp_path / "tables/freak_life.csv")
    assert life["waves"][0] == approx(25 * 365.25 * 86400 / 8.5, rel=0.02)


def test_a_record_of_two_waves_is_reported_as_doubtful(cli, tmp_path):
    np.savetxt(tmp_path / "short.txt", np.sin(np.arange(30) * 0.7), fmt="%.3f")
    run = cli("record", tmp_path / "short.txt", "--rate", 1, "-o", tmp_path / "out")
    assert (run.status, "under 20 whole waves" in run.out) == (0, True)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ([], "--rate"),
        (["--rate", 2, "--band", "x"], "--band"),
        (["--rate", 2, "--climate", "moon"], "climate"),
        (["--demo"], "Both files and --demo"),
    ],
)
def test_bad_input_writes_nothing(cli, tmp_path, options, message):
    np.savetxt(tmp_path / "pier.txt", sea(2))
    run = cli("record", tmp_path / "pier.txt", *options, "-o", tmp_path / "out")
    assert (run.status, message in run.err) == (2, True)
    assert not (tmp_path / "out").exists()


def test_a_sine_is_given_to_the_places_of_its_limits():
    sine = 1.5 * np.sin(2 * np.pi * np.arange(4800) / 32 + 0.3)
    words = repr(analyses.record(data_loaders.ElevationRecord.of(sine, rate=4)))
    assert "H1/3 is 3.00 ± 0.00 m, the mean period 8.00 ± 0.00 s" in words


def test_the_options_that_a_message_names_can_be_given(cli, tmp_path):
    (tmp_path / "sea.csv").write_text("Hs/T,10\n50,1\n")
    table = ("record", "--scatter", tmp_path / "sea.csv", "-o", tmp_path / "out")
    assert "--height-unit ft" in cli(*table).err
    assert "--period-kind tz" in cli(*table, "--height-unit", "ft").err
    assert "63.1 million waves" in cli(*table, "--height-unit", "ft", "--period-kind", "tz").out

    (tmp_path / "wind.csv").write_text("time,Wind_Spd\n2020-01-01 00:00,5\n")
    run = cli("record", "--demo", "--wind", tmp_path / "wind.csv", "-o", tmp_path / "out")
    assert run.status == 2 and "seastate convert" in run.err


def test_a_wind_of_another_year_is_refused(cli, tmp_path):
    (tmp_path / "wind.csv").write_text("time,wind_speed\n2019-01-01 00:00,5\n")
    run = cli("record", "--demo", "--wind", tmp_path / "wind.csv", "-o", tmp_path / "out")
    assert run.status == 2 and "none has a wind within 90 minutes" in run.err
