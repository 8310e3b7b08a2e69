import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.stats.multitest import multipletests

from analyses import homogeneity
from analyses.batch_homogeneity import (
    HomogeneitySettings,
    StationCheck,
    check_station,
    conclude,
    series_of,
)
from analyses.common.group_tests import compare_groups
from analyses.common.summaries import summarise
from benchmarks.stations import simulate_station
from data_loaders import InputError

CASES = {
    "steady": {},
    "scatter": {"scatter": 0.15},
    "step": {"step": -0.3, "step_month": 100, "gaps": "random seasons"},
    "trend": {"trend": 0.8},
    "years differ": {"years": 3, "step": 1.0},
    "not estimable": {"years": 1},
}


@pytest.fixture(scope="module")
def table():
    stations = [
        simulate_station(seed, correlation=0.5, **case).assign(platform=name)
        for seed, (name, case) in enumerate(CASES.items())
    ]
    return pd.concat(stations, ignore_index=True)


@pytest.fixture(scope="module")
def result(table):
    return homogeneity(table)


def test_each_kind_of_station_gets_its_verdict(result):
    assert len(result.stations) == 12
    assert result.stations["verdict"].tolist() == result.stations["platform"].tolist()
    assert "4 years" in result.station("years differ")[0]["note"]
    assert result.station("steady")[0][["step_date", "step_percent"]].isna().all()
    assert result.summary()[:2] == [
        "Simulated data: these figures describe no real sea.",
        "Found 2 steps and 2 trends in 8 series tested (6 platforms).",
    ]


@pytest.mark.parametrize("variable", ["wave_height", "wind_speed"])
def test_step_has_its_date_and_size(result, variable):
    row, _ = result.station("step", variable)
    assert row["step_earliest"] <= "2008-05" <= row["step_latest"]
    assert abs(row["step_percent"] + 30) < row["step_percent_high"] - row["step_percent_low"] < 10
    assert row["level_after"] / row["level_before"] == pytest.approx(1 + row["step_percent"] / 100)
    # 80% in 20 years is 40 / 1.4 a decade at the mean level.
    assert result.station("trend", variable)[0]["trend_percent"] == pytest.approx(31, abs=5)


def test_adjustment_is_benjamini_hochberg(result):
    for plain, adjusted in (("p_calibrated", "p_adjusted"), ("p_change", "p_change_adjusted")):
        rows = result.stations.dropna(subset=plain)
        assert np.allclose(rows[adjusted], multipletests(rows[plain], method="fdr_bh")[1], atol=0)


@pytest.mark.parametrize("variable", ["wave_height", "wind_speed"])
def test_one_station_has_the_tests_of_its_study(variable):
    # The last report is a year of its own, too small to compare.
    table = simulate_station(3, years=9, gaps="ragged")
    table.loc[len(table) - 1, "time"] = pd.Timestamp("2015-01-01", tz="UTC")
    study = compare_groups(summarise(table).variables[variable].blocks, variable, "year")
    row, years = homogeneity(table).station("S0003", variable)
    assert (row["chi2"], row["dof"]) == (study.classical.chi2, study.classical.dof)
    assert np.allclose(years["chi2_share"].dropna(), study.groups["chi2_share"], atol=0.03)
    assert np.allclose(years["normalised_mean_classical"].dropna(), study.groups["u"])
    assert "2015" in row["note"]


def test_years_table(table, result):
    own = table[table["platform"] == "step"]
    by_year = own["wind_speed"].groupby(own["time"].dt.year)
    years = result.station("step", "wind_speed")[1].set_index("year")
    assert np.allclose(years["mean"], by_year.mean())
    assert np.allclose(years["coverage"], by_year.size() / (365 + (years.index % 4 == 0)))
    assert years["chi2_share"].sum() == pytest.approx(1)


def test_normalised_means_are_standard_normal_where_nothing_differs():
    table = pd.concat([simulate_station(seed, gaps="random seasons") for seed in range(15)])
    years = homogeneity(table, variable="wave_height", shuffles=99).years.dropna()
    assert years["normalised_mean"].std() == pytest.approx(1, abs=0.15)
    assert stats.normaltest(years["normalised_mean"]).pvalue > 0.001
    assert years["normalised_mean_classical"].std() > 2.5


def test_partitions_give_the_same_batch(table, result):
    settings, in_first = HomogeneitySettings(), table["platform"].isin(["trend", "steady"])
    series = [*series_of(table[in_first]), *series_of(table[~in_first])]
    checks = [check_station(one, settings) for one in series]
    pd.testing.assert_frame_equal(conclude(checks, settings).stations, result.stations)
    pd.testing.assert_frame_equal(conclude(checks, settings).years, result.years)
    with pytest.raises(ValueError, match="more than one partition"):
        conclude([*checks, checks[0]], settings)


def test_one_station_that_differs_is_found_among_hundreds():
    settings = HomogeneitySettings()
    quiet, odd = (
        check_station(series_of(simulate_station(0, years=6, scatter=scatter))[0], settings)
        for scatter in (0, 0.8)
    )
    assert odd.row["p_calibrated"] == 0.001 and quiet.row["p_calibrated"] > 0.05
    crowd = [
        StationCheck(quiet.series, quiet.row | {"platform": f"Q{n}"}, quiet.years)
        for n in range(300)
    ]
    row, _ = conclude([odd, *crowd], settings).station("S0000")
    assert row["shuffles"] > 20_000
    assert row["p_adjusted"] <= 0.05


def test_stations_without_variation_or_names():
    table = simulate_station(0, years=5)
    stuck = table.assign(platform="stuck", wave_height=1.5, wind_speed=0.0)
    one = table.head(1).assign(platform="one")
    result = homogeneity(pd.concat([stuck, one, table.assign(platform=None)]))
    assert set(result.stations["verdict"]) == {"not estimable"}
    assert "one class" in result.station("stuck")[0]["note"]
    assert result.notes == [f"Left out for naming no platform: {2 * len(table):,} values."]
    for nothing in (table.assign(platform=None), table.head(0), table[["platform", "time"]]):
        with pytest.raises(InputError, match="No named platform"):
            homogeneity(nothing)


def test_an_anemometer_that_stops_or_starts():
    table = simulate_station(0, years=12).drop(columns="wave_height")
    late = table["time"] >= "2010-06"
    stops, starts = (table.assign(wind_speed=table["wind_speed"] * on) for on in (~late, late))
    row = homogeneity(stops).changed.iloc[0]
    assert (row["step_date"], row["step_percent_low"]) == ("2010-06", -100)
    assert "a step from 0.0" in repr(homogeneity(starts))


def test_settings_file_holds_both_kinds_and_yields_to_keywords(tmp_path):
    file = tmp_path / "job.toml"
    file.write_text(
        'level = 0.01\nseed = 4\nfail-on-change = true\ncombine = "rss"\n[unit]\nwave_height = "ft"'
    )
    chosen = HomogeneitySettings.of(file, seed=0, combine="higher", units=["wind_speed=kn"])
    assert (chosen.level, chosen.seed, chosen.fail_on_change) == (0.01, 0, True)
    units = {"wave_height": "ft", "wind_speed": "kn"}
    assert chosen.reading == {"units": units, "combine": "higher"}
    assert HomogeneitySettings.of(chosen) == chosen


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("shufles = 99", "'shufles' is no option. Did you mean shuffles?"),
        ("level = 5", "`level` cannot be 5"),
        ("level = nan", "`level` cannot be nan"),
        ("workers = 1.5", "a whole number"),
        ("workers = true", "a whole number"),
        ('tables_only = "yes"', "true or false"),
        ('variable = "waves"', "wave_height, wind_speed"),
        ('combine = "sum"', "`combine` cannot be 'sum'"),
        ("level = ", "not valid TOML"),
    ],
)
def test_bad_settings_are_refused(tmp_path, text, message):
    (tmp_path / "job.toml").write_text(text)
    with pytest.raises(InputError, match=message) as error:
        HomogeneitySettings.of(tmp_path / "job.toml")
    assert "job.toml" in str(error.value)
