"""What the reading assumes or doubts stands beside the answer."""

import json

import numpy as np
import pandas as pd
import pytest

import analyses
import data_loaders
import reports
from data_loaders import InputError, account_of, load


@pytest.fixture(scope="module")
def sea():
    time = pd.date_range("2001", "2004", freq="12h")[:-1]
    height = np.exp(0.5 + 0.4 * np.random.default_rng(0).normal(size=len(time)))
    columns = {"lat": 42.0, "lon": -30.0, "wave_height": height.round(2)}
    return pd.DataFrame({"platform": "A", "time": time, **columns, "wind_speed": 6 * height**0.6})


def saved(table, path):
    path.parent.mkdir(exist_ok=True)
    table.to_csv(path, index=False)
    return path


def cautions(source, **options):
    return " ".join(account_of(load(source, **options)).cautions)


ASKED = {
    "study": lambda files: analyses.study(files, resamples=40, shuffles=99),
    "extremes": lambda files: analyses.extremes(files, resamples=40),
    "homogeneity": lambda files: analyses.homogeneity(files, shuffles=99),
    "route": lambda files: analyses.route(files, via=[(42, -31), (42, -29)]),
    "hindcast": lambda files: analyses.hindcast(files, fetch_km=100),
    "loads": lambda files: analyses.loads(files, ship="200,32,11,0.8", resamples=40),
    "inspect": analyses.inspect,
}


@pytest.mark.parametrize("question", ASKED)
def test_every_summary_says_what_was_assumed(sea, tmp_path, question):
    table = sea.rename(columns={"wave_height": "Hs"}).assign(Flag=np.arange(len(sea)) % 3, Tz=9)
    summary = " ".join(ASKED[question](saved(table, tmp_path / "a.csv")).summary())
    for said in ("Hs states no unit", "taken as UTC", "flags in Flag follow no scheme"):
        assert said in summary


def test_the_terminal_and_the_page_name_a_skipped_file(sea, tmp_path, cli):
    saved(sea, tmp_path / "in" / "a.csv")
    sea.to_csv(tmp_path / "in" / "b.csv", header=False)
    run = cli("extremes", tmp_path / "in", "--resamples", 40, "-o", tmp_path / "out")
    lead = (tmp_path / "out" / "report.html").read_text("utf-8").partition("<h2")[0]
    assert all("Skipped" in text and "b.csv" in text for text in (run.out, run.err, lead))


@pytest.mark.parametrize(
    ("factor", "unit", "doubt"),
    [
        (8, "cm", "are above 22 m"),  # a lake
        (100, "cm", "are above 22 m"),
        (1 / 0.3048, "ft", "above that of any ocean"),
        (0.8 / 0.3048, "ft", "too high for the winds"),
    ],
)
def test_a_wrong_unit_is_doubted_and_the_advice_mends_it(sea, tmp_path, factor, unit, doubt):
    path = saved(sea.assign(wave_height=sea["wave_height"] * factor), tmp_path / "a.csv")
    assert doubt in cautions(path)
    assert f"'wave_height': '{unit}'" in cautions(path)
    assert "wave height" not in cautions(path, units={"wave_height": unit})


def test_one_file_in_feet_among_others_is_named_also_in_an_archive(sea, tmp_path):
    for name in "abc":
        saved(sea.assign(platform=name), tmp_path / "in" / f"{name}.csv")
    saved(sea.assign(wave_height=sea["wave_height"] / 0.3048), tmp_path / "in" / "feet.csv")
    found = account_of(load(tmp_path / "in")).cautions
    assert found[0].startswith("feet.csv: The mean wave height is 5.")
    assert (
        data_loaders.convert(tmp_path / "in", tmp_path / "kept").archive.account.cautions == found
    )


def test_a_storm_of_a_few_days_is_not_doubted(sea):
    assert "mean wave height" not in cautions(sea.head(30).assign(wave_height=9.0))


def test_heights_that_were_all_dropped_are_explained(sea, tmp_path, cli):
    path = saved(sea.assign(wave_height=sea["wave_height"] * 100), tmp_path / "a.csv")
    run = cli("extremes", path, "-o", tmp_path / "out")
    assert run.status == 2
    assert "Every wave height was dropped" in run.err
    assert "--unit wave_height=cm" in run.err


def test_a_missing_code_in_a_dataframe_is_refused_and_the_advice_mends_it(sea):
    coded = sea.assign(wave_height=sea["wave_height"].mask(sea.index % 500 == 0, 99.0))
    with pytest.raises(InputError, match=r"impossible value 99.*missing=99"):
        analyses.extremes(coded)
    assert analyses.extremes(coded, missing=99, resamples=40).highest < 10


@pytest.mark.parametrize(
    ("change", "doubt"),
    [
        (lambda height: height.mask(height.index % 100 == 0, 9.99), "9.9 or 9.99 m"),
        (lambda height: height.mask(height.index == 7, 45), "above 22 m"),
        (lambda height: height / 0.3048, "above that of any ocean"),
    ],
)
def test_an_implausible_dataframe_is_doubted_in_the_answer(sea, tmp_path, change, doubt):
    result = analyses.extremes(sea.assign(wave_height=change(sea["wave_height"])), resamples=40)
    reports.write(result, tmp_path, report=False)
    content = json.loads((tmp_path / "extremes.json").read_text("utf-8"))
    assert doubt in " ".join(content["summary"])
    assert "reading.implausible" in content["note_codes"]


@pytest.mark.parametrize("name", ["long-buoys/46026h199*", "grids/ecmwf*"])
def test_real_climates_are_not_doubted(data, name):
    assert not any(
        word in cautions(data / name) for word in ("above", "too high", "9.99", "dropped")
    )


def test_a_forecast_column_is_said_to_be_taken_as_observed(sea):
    table = sea.rename(columns={"wave_height": "Forecast wave height (m)"})
    assert "may be a model's" in cautions(table)
