import json
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import special

import analyses
from analyses.design_loads.climate import climate_of_study, climate_of_table, cut_off_warning
from analyses.design_loads.climate_source import climate_and_reports
from analyses.design_loads.profile import speed_warning
from analyses.design_loads.random_mean import random_mean_of
from data_loaders import InputError
from reports.pages.design_loads import content
from seastate.loads import (
    Headings,
    MainDimensions,
    Operation,
    ScatterTable,
    SeaModel,
    TransferFunction,
    standard_climate,
)

# The response is an amplitude, so twice the wave's gives the crest-to-trough height.
WAVE_HEIGHT = TransferFunction.from_arrays([0.01, 150], None, [2, 2], name="wave height")
TABLE = ScatterTable(
    height=[2, 6, 10], period=[7, 11], counts=[[800, 100], [20, 70], [0, 10]], period_kind="tz"
)


@pytest.fixture(scope="module")
def reports():
    """Four simulated ships of differing mean sea, all with the waves on the starboard bow."""
    rng = np.random.default_rng(0)
    time = pd.date_range("2001-01-01", "2004-12-31 12:00", freq="12h", tz="UTC")
    parts = []
    for name, mean in zip("ABCD", (0.5, 0.6, 0.7, 0.8), strict=True):
        height = (np.exp(mean) * rng.weibull(2, len(time)) + 0.3).round(1)
        period = (5 * height**0.3 * rng.lognormal(0, 0.1, len(time))).round(1)
        columns = {"platform": name, "time": time, "wave_height": height, "wave_period": period}
        parts.append(pd.DataFrame(columns).assign(course=340.0, wave_direction=10.0))
    table = pd.concat(parts, ignore_index=True)
    table.attrs["origin"] = "simulated"
    return table


@pytest.fixture(scope="module")
def observed(reports):
    study = analyses.study(reports, resamples=60, shuffles=19)
    return analyses.loads(study, WAVE_HEIGHT, observations=reports)


def test_a_unit_function_gives_back_the_wave_height_results(observed):
    """A load puts each site into the pooled climate's classes, which moves it a little."""
    ours, theirs = observed.lifetime.levels, observed.study.lifetime.levels.drop("forristall")
    for column in ("mean", "cov", "q99"):
        assert ours[column].tolist() == pytest.approx(theirs[column].tolist(), rel=5e-3)
    for column in ("mean_low", "mean_high", "cov_low", "cov_high"):
        assert ours[column].tolist() == pytest.approx(theirs[column].tolist(), 0.02, nan_ok=True)


def test_observations_bring_their_own_headings_mean_and_extremes(observed):
    assert observed.design.by_heading.query("time_share > 0")["heading"].tolist() == [150]
    assert observed.random_mean.source == "observations"
    assert observed.variance["share"].sum() == pytest.approx(1)
    assert observed.variance.set_index("source")["share"].idxmax() == "ships"
    assert observed.extremes.platforms == 4
    assert observed.levels["level"].between(observed.levels["low"], observed.levels["high"]).all()
    used = observed.tail_sensitivity.query("used").iloc[0]
    assert (used["tail"], used["level"]) == ("weibull", pytest.approx(observed.level_1e8))
    assert observed.summary()[0].startswith("Simulated data")


def test_observations_beside_any_climate_but_a_study_are_refused(reports):
    for climate in (TABLE, "iacs-rec34-rev1", reports.head(500)):
        with pytest.raises(InputError, match="One wave climate is needed, and no more"):
            analyses.loads(climate, WAVE_HEIGHT, observations=reports)


def test_the_reports_may_be_given_both_as_the_climate_and_as_its_observations(reports):
    seas, read = climate_and_reports({"climate": reports}, reports)
    assert seas is None and read is reports


def test_the_simulated_check_agrees(observed):
    check = observed.simulation
    assert ((check["simulated"] - check["computed"]).abs() < 4 * check["error"]).all()


def test_a_cov_without_an_upper_limit_says_so(observed):
    lifetime = replace(observed.lifetime, levels=observed.lifetime.levels.assign(cov_high=np.inf))
    assert replace(observed, lifetime=lifetime).main_figures()[1].endswith("% to no upper limit).")


def test_hand_over(observed):
    handover, law = observed.handover, observed.lifetime.law
    for name in ("gumbel", "lognormal"):
        frozen = handover.scipy("lifetime", name)
        assert (frozen.mean(), frozen.std()) == pytest.approx((law.mean, law.std))
    samples = handover.samples(100_000)
    assert (samples.mean(), samples.std()) == pytest.approx((law.mean, law.std), rel=0.01)
    # Twenty annual maxima that share a ship's factor make a lifetime maximum.
    series = handover.annual_series(20_000, 20)
    assert series.std() == pytest.approx(observed.annual.law.std, rel=0.02)
    largest = series.max(axis=1)
    assert largest.mean() == pytest.approx(law.mean, rel=0.02)
    # The factor is log-normal where the platforms are four, and their tails differ in shape too.
    assert largest.std() == pytest.approx(law.std, rel=0.08)


def test_the_worked_example_takes_the_predictive_load_per_life_and_per_year(observed):
    found = analyses.loads(observed.study, (200, 32, 11, 0.8))
    cases, laws = found.reliability.cases.set_index("case"), found.handover.maxima
    covs = [found.lifetime.maximum.waves_only.cov, laws["predictive"].cov, found.paper_cov]
    assert cases.loc[["classical", "ours", "paper"], "cov"].tolist() == pytest.approx(covs, 1e-12)
    assert laws["predictive"].cov > laws["lifetime"].cov
    # Years share the strength, so a life fails more often than a year, but not 20 times as often.
    ratio = special.ndtr(-cases["index"]) / special.ndtr(-cases["annual_index"])
    assert ratio.between(2, 20).all()


def test_a_table_takes_the_paper_s_mean_and_a_missing_extra_spares_the_rest(monkeypatch):
    monkeypatch.setitem(sys.modules, "openturns", None)
    found = analyses.loads(TABLE, (200, 32, 11, 0.8), life=40, operation=Operation(at_sea=0.5))
    sigma0 = np.log(np.repeat([2, 6, 10], [900, 90, 10])).std()
    assert found.lifetime.sigma_mu.value == pytest.approx(0.13 * sigma0)
    assert found.lifetime.maximum.years == 20
    assert "Kawabe and Mano's preset" in repr(found)
    assert found.by_length.set_index("length")["level_1e8"][200] == pytest.approx(found.level_1e8)
    assert found.reliability is None
    assert "pip install" in found.summary()[-1]
    assert "concept design" in repr(found)


def test_what_puts_the_load_in_doubt_stands_with_the_answer():
    at_rest = TransferFunction.from_arrays([0.01, 150], [0, 90, 180], np.ones((2, 3)))
    found = analyses.loads(replace(TABLE, origin="hindcast"), at_rest, operation=Operation(speed=5))
    # One part in a hundred of 20 years.
    for words in (
        "Hs 10 m, in which the ship spends 1,753 hours",
        "underestimate",
        "is for 0 knots",
    ):
        assert words in " ".join(found.cautions)


@pytest.mark.parametrize(
    ("climate", "limit"), [("iacs-rec34-rev1", np.inf), ("iacs-rec34-rev2", np.inf), (TABLE, 8)]
)
def test_a_table_that_reaches_the_rarest_seas_met_is_not_cut_off(climate, limit):
    table = standard_climate(climate) if isinstance(climate, str) else climate
    assert cut_off_warning(climate_of_table(table), Operation(height_limit=limit), 25) == []


@pytest.mark.parametrize("name", ["operation", "sea"])
def test_a_dictionary_for_an_object_is_refused_with_an_example(name):
    with pytest.raises(InputError, match=f"`{name}` cannot be") as refused:
        analyses.loads(TABLE, WAVE_HEIGHT, **{name: {"at_sea": 0.5}})
    example = eval(refused.value.remedy.partition("such as ")[2].rstrip("."))
    assert getattr(analyses.LoadSettings(**{name: example}), name) == example


def test_rev2_also_gives_the_level_in_its_own_sea(monkeypatch):
    monkeypatch.setitem(sys.modules, "openturns", None)  # the worked example is slow
    hull = MainDimensions(200, 32, 11, 0.8)
    usual = analyses.loads("iacs-rec34-rev2", hull, lives=1000)
    stated = analyses.loads("rev2", hull, lives=1000, spectrum="jonswap:1.5", spreading="cos:3")
    assert usual.settings.sea == SeaModel()
    assert usual.level_1e8_rev2_sea == pytest.approx(stated.level_1e8)
    assert usual.shown(stated.level_1e8) in usual.summary()[1]
    assert content(usual)["rev2_sea"]["level_1e8"] == usual.level_1e8_rev2_sea
    assert content(stated)["rev2_sea"] is None


def test_rev2_still_serves_a_function_of_one_heading():
    ahead = TransferFunction.from_arrays([0.01, 9], [180], [1, 1])
    found = analyses.loads("rev2", ahead, lives=1000, spreading="none", headings="180:1")
    assert found.level_1e8_rev2_sea is None
    assert "climate.no_rev2_sea" in [note.code for note in found.notes]


def test_the_readers_assumptions_stand_once_with_the_answer(tmp_path):
    (tmp_path / "seas.csv").write_text("Hs/Tp,7,9\n1,30,20\n3,1,9\n")
    (tmp_path / "heave.csv").write_text("Heave (m/m)\nw,0,90,180\n0.1,0.01,0.01,0.01\n9,0,0,0\n")
    found = analyses.loads(scatter=tmp_path / "seas.csv", rao=tmp_path / "heave.csv", lives=1000)
    for words in ("metres were assumed", "(Tp)", "in rad/s", "which heading is head", "0.01 times"):
        assert " ".join(found.summary()).count(words) == " ".join(found.notes).count(words) == 1


def test_the_example_s_inputs_are_refused_for_another_response():
    with pytest.raises(InputError, match="needs a vertical bending moment"):
        analyses.loads(TABLE, WAVE_HEIGHT, strength=1e9)


def test_a_short_function_is_warned_of():
    short = TransferFunction.from_arrays([0.5, 0.8], None, [1, 1], unit="Pa")
    found = analyses.loads(TABLE, short, random_mean=0)
    peak = 2 * np.pi / (1.4077 * 11)
    outside = 1 - np.diff(np.exp(-1.25 * (peak / short.omega) ** 4))[0]
    assert f"leaves out {outside:.0%} of the design sea's energy" in repr(found)
    assert found.lifetime.law.cov == pytest.approx(found.lifetime.maximum.sea_states.cov)


@pytest.mark.parametrize(
    "operation", [Operation(speed=5), Operation(headings=Headings.given({180: 2, 0: 1}))]
)
def test_an_unknown_bow_is_asked_for_where_it_matters(operation):
    with pytest.raises(InputError, match="head_sea=180"):
        analyses.loads(TABLE, replace(WAVE_HEIGHT, bow_known=False), operation=operation)


def test_random_mean_from_a_saved_study_or_the_user(tmp_path):
    terms = {"platform": {"sigma": 0.06}, "year": {"sigma": 0.2}, "platform_year": {"sigma": None}}
    study = {"schema": 1, "wave_height": {"components": terms}, "lifetime": {"years": 20}}
    study["origin"] = "observed"
    (tmp_path / "study.json").write_text(json.dumps(study))
    saved, given = (random_mean_of(source, 0.6, 25) for source in (tmp_path, (0.06, 0.2)))
    assert (saved.source, given.source) == ("study", "user")
    assert saved.origin is None
    assert saved.lifetime.value == given.lifetime.value == pytest.approx(np.hypot(0.06, 0.04))
    (tmp_path / "study.json").write_text("[]")
    with pytest.raises(InputError, match="not a study"):
        random_mean_of(tmp_path, 0.6, 25)


def test_a_fast_craft_is_beyond_the_closed_form():
    craft = MainDimensions(40, 8, 2, 0.5)
    assert speed_warning(craft, Operation(speed=6), TABLE.height) == []
    assert "Froude number of 0.50" in speed_warning(craft, Operation(speed=10), TABLE.height)[0]


def test_missing_periods_are_never_said_to_matter_little(reports):
    study = analyses.study(reports.drop(columns="wave_period"), resamples=60, shuffles=19)
    words = " ".join(climate_of_study(study).cautions)
    assert "depends strongly" in words and "little" not in words
