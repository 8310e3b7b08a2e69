import json
import subprocess
import sys

import matplotlib.pyplot as plt
import pandas as pd
import pytest

import analyses
import data_loaders
import reports
from reports.output import write_files
from seastate.errors import NotEstimable


def strict(path):
    return json.loads(path.read_text(encoding="utf-8"), parse_constant=pytest.fail)


@pytest.fixture
def station(tmp_path):
    table = analyses.simulate_fleet(1, 1)[["time", "wind_speed"]].head(60)
    table.to_csv(tmp_path / "mast.csv", index=False)
    return tmp_path / "mast.csv"


def test_the_demo_is_labelled_and_shows_truth_beside_estimate(cli, tmp_path):
    run = cli("study", "--demo", "-o", tmp_path)
    assert run.status == 0
    assert run.out.startswith("Simulated data")
    assert "Studying wave height" in run.err
    found, page = strict(tmp_path / "study.json"), (tmp_path / "report.html").read_text("utf-8")
    assert (found["schema"], found["origin"], found["input"]["platforms"]) == (1, "simulated", 35)
    assert "Simulated data" in page and ">True value<" in page
    for variable, truths in found["truth"].items():
        for term, truth in truths.items():
            estimate = found[variable]["components"][term]
            assert estimate["low"] < truth < estimate["high"]
    covs = [
        found["lifetime"][level]["cov"] for level in ("waves_only", "sea_states", "random_mean")
    ]
    assert covs == sorted(covs)
    truth, life = found["true_lifetime"], found["lifetime"]
    assert life["random_mean"]["mean_low"] < truth["mean"] < life["random_mean"]["mean_high"]
    assert life["as_reported"]["mean"] > 1.1 * truth["mean"]
    assert all(f"{each['cov']:.1%}" in run.out for each in (truth, life["as_reported"]))
    assert f"{covs[2]:.1%}" in run.out
    assert {"period_from", "period_to", "hme", "cov"} <= set(found["hme"][0])
    assert set(pd.read_csv(tmp_path / "tables/components.csv")["origin"]) == {"simulated"}
    scatter = data_loaders.read_scatter(tmp_path / "tables/scatter.csv")
    assert (scatter.origin, scatter.counts.sum()) == ("simulated", found["wave_height"]["count"])


def test_one_month_of_wind_keeps_every_key_and_clears_stale_tables(cli, station, tmp_path):
    stale = tmp_path / "out/tables/scatter.csv"
    write_files(tmp_path / "out", {"tables/scatter.csv": "from an earlier run"})
    assert cli("study", station, "-o", tmp_path / "out").status == 0
    found = strict(tmp_path / "out/study.json")
    assert found["wind_speed"]["mean"] == pytest.approx(pd.read_csv(station)["wind_speed"].mean())
    assert found["wind_speed"]["components"]["year"]["sigma"] is None
    assert found["wave_height"]["lognormal"]["mu"] is None
    assert found["lifetime"]["random_mean"]["cov"] is None
    assert any("without wave heights" in note for note in found["notes"])
    assert not stale.exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--life", "0"], "--life cannot be '0'"),
        (["--life", "nan"], "--life cannot be 'nan'"),
        (["--tail", "gumbel"], "--tail cannot be"),
        (["--min-zone-share", "70"], "from 0 to 1"),
        (["--zone", "north-pacific"], "60 have no position"),
        (["--demo"], "Both files and --demo"),
        (["absent.csv"], "absent.csv"),
    ],
)
def test_bad_input_leaves_earlier_output_intact(cli, station, tmp_path, arguments, message):
    earlier = tmp_path / "out/study.json"
    earlier.parent.mkdir()
    earlier.write_text("earlier")
    run = cli("study", station, "-o", earlier.parent, *arguments)
    assert run.status == 2
    assert message in run.err
    assert list(earlier.parent.iterdir()) == [earlier]
    assert earlier.read_text() == "earlier"


@pytest.mark.parametrize("below", ["", "sub/folder"])
def test_an_output_in_place_of_a_file_is_refused_before_the_work(cli, station, below):
    run = cli("study", "--demo", "-o", station / below)
    assert run.status == 2
    assert run.err == f"Error: {station} is not a folder that can be written to. Give another -o.\n"


def test_a_write_that_fails_midway_changes_nothing(cli, station, tmp_path):
    out = tmp_path / "out"
    out.mkdir()
    (out / "report.html").write_text("earlier")
    (out / "tables").write_text("a file where the folder should go")
    assert cli("study", station, "-o", out).status == 2
    assert sorted(path.name for path in out.iterdir()) == ["report.html", "tables"]
    assert (out / "report.html").read_text() == "earlier"


def test_a_ship_adds_its_load_and_a_later_study_without_one_removes_it(cli, station, tmp_path):
    table, out = analyses.simulate_fleet(3, 3).drop(columns="wind_speed"), tmp_path / "out"
    table.to_parquet(tmp_path / "fleet.parquet")
    ship = ["--ship", "200,32,11,0.8", "--lives", "1000", "--resamples", "40"]
    assert cli("study", tmp_path / "fleet.parquet", *ship, "-o", out).status == 0
    found = strict(out / "study.json")
    assert found["loads"]["lifetime"]["sigma_mu"] == pytest.approx(found["lifetime"]["sigma_mu"])
    assert found["loads"]["level_1e8"] > 1e8
    assert list(out.glob("tables/load_*"))
    run = cli("study", station, *ship, "-o", out)
    assert "load is not estimable" in run.out
    assert not list(out.glob("tables/load_*"))


def test_names_stay_text_in_pages_figures_and_spreadsheets(tmp_path):
    table = analyses.simulate_fleet(3, 3).drop(columns="wind_speed")
    names = ["<script>alert(1)</script>", "=1+1", r"$\bad{$"]
    table["platform"] = table["platform"].cat.rename_categories(names)
    study = analyses.study(table, shuffles=99, resamples=40)
    assert "<script" not in reports.write(study, tmp_path).read_text("utf-8")
    assert "<script" not in study._repr_html_()
    assert "'=1+1" in set(pd.read_csv(tmp_path / "tables/platforms.csv")["platform"])


def test_a_figure_goes_on_the_callers_axes_or_says_what_is_missing():
    study = analyses.study(analyses.simulate_fleet(1, 1).drop(columns="wave_height"))
    figure, ax = plt.subplots()
    assert reports.figures.climate_study.fitted_laws(study, "wind_speed", ax=ax) is ax
    assert ax.get_xlabel() == "Wind speed (m/s)"
    plt.close(figure)
    with pytest.raises(NotEstimable, match="lifetime extreme"):
        reports.figures.climate_study.answer(study)


def test_help_imports_nothing_heavy():
    code = (
        "import sys; from reports.cli import main; main(['--help']);"
        "sys.exit(bool({'numpy', 'pandas', 'matplotlib'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.returncode == 0
    assert "study" in done.stdout


@pytest.mark.parametrize(
    "command",
    ["study", "loads --ship 200,32,11,0.7", "route --via 35,142 --via 44,-171 --corridor 1500"],
)
def test_every_lifetime_command_takes_stated_observers(command, cli, tmp_path, monkeypatch):
    monkeypatch.setattr("reports.page.Page.figure", lambda *_: plt.close("all"))
    data_loaders.save(analyses.simulate_fleet(8, 3), tmp_path / "fleet.parquet")
    name, *options = command.split()
    run = cli(name, tmp_path / "fleet.parquet", *options, "--observer-error", 0.15, "-o", tmp_path)
    assert run.status == 0 and "as stated: standard deviations of 15%" in run.out
    life = strict(tmp_path / f"{name}.json")["lifetime"]
    assert life["random_mean"]["mean"] < 0.95 * life["as_reported"]["mean"]
    assert life["predictive"]["cov"] > life["random_mean"]["cov"]
    assert pd.read_csv(tmp_path / "tables/observers.csv")["platform"].nunique() == 8
    assert "Observer error and bias" in (tmp_path / "report.html").read_text("utf-8")
