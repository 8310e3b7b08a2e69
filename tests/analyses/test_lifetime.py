"""The lifetime answer against whole simulated lives, real buoys and real fleets."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import signal

import analyses
import data_loaders
from analyses.route_climate import pacific_crossings
from benchmarks.validation import backtest, lifetime
from benchmarks.worlds import WORLDS, Fleet, Sea, reports
from reports.output import json_text
from reports.pages.climate_study.content import content
from seastate.loads import TransferFunction

QUICK = {"shuffles": 99, "resamples": 60}
WAVE_HEIGHT = TransferFunction.from_arrays([0.01, 150], None, [2, 2], name="wave height")
SMALL = Fleet(ships=20, years=4, error=0.2, bias=0.1)


@pytest.fixture(scope="module")
def visual():
    return reports(Sea(), SMALL, 0)


@pytest.fixture(scope="module")
def corrected(visual):
    return analyses.study(visual, **QUICK)


def headline(study):
    return study.lifetime.maximum.random_mean


def stations(levels, years=3, seed=0):
    """Six-hourly centimetres at sites that share no weather."""
    time = pd.date_range("2001", str(2001 + years), freq="6h", tz="UTC", inclusive="left")
    white = np.random.default_rng(seed).normal(size=(len(levels), len(time)))
    heights = np.array(levels)[:, None] * np.exp(0.4 * signal.lfilter([0.6], [1, -0.8], white))
    names = np.repeat([f"site {n}" for n in range(len(levels))], len(time))
    times = time.append([time] * (len(levels) - 1))
    return pd.DataFrame({"platform": names, "time": times, "wave_height": heights.ravel().round(2)})


def test_the_corrected_answer_is_that_of_whole_lives():
    found = lifetime.scores("usual observers", 3, lifetime.truth_of("usual observers", 200))
    assert abs(found["mean"]) < 0.08 < 0.2 < found["uncorrected mean"]
    assert abs(found["COV"]) < 0.03 < found["uncorrected COV"]


def test_observers_come_back_with_each_ship_s_bias(visual, corrected):
    found, biases = corrected.wave_height.observers, np.array(visual.attrs["biases"])
    assert found.error.value == pytest.approx(0.2, abs=0.015)
    assert found.bias.value == pytest.approx(biases.std(ddof=1), abs=0.01)
    assert found.exposure.covers(0.07)
    truth = biases - biases.mean()
    assert found.ships["bias"].to_numpy() == pytest.approx(truth, abs=0.05)
    assert (
        (found.ships["bias_low"] < truth).mean() > 0.8 < (found.ships["bias_high"] > truth).mean()
    )
    assert not corrected.cautions


def test_the_uncorrected_figure_is_what_as_reported_gives(visual, corrected):
    plain, beside = (
        analyses.study(visual, as_reported=True, **QUICK),
        corrected.lifetime.as_reported,
    )
    assert (headline(plain).mean, headline(plain).cov) == pytest.approx(
        (beside.mean, beside.cov), 2e-3
    )
    assert "overstate" in plain.cautions[0]
    with pytest.raises(data_loaders.InputError, match="one or the other"):
        analyses.study(visual, as_reported=True, observer_error=0.2)


def test_observers_that_cannot_be_measured_are_sized_and_can_be_stated(visual, corrected):
    table = visual.drop(columns=["lat", "lon"])
    found = analyses.study(table, **QUICK)
    assert found.wave_height.observers is None
    lower = 1 - headline(corrected).mean / headline(found).mean
    said = float(found.cautions[0].partition("about ")[2].partition("%")[0]) / 100
    assert said == pytest.approx(lower, abs=0.04) and "`observer_error`" in found.cautions[0]
    stated = analyses.study(table, observer_error=0.2, observer_bias=0.1, **QUICK)
    assert stated.wave_height.observers.source == "stated"
    assert headline(stated).mean == pytest.approx(headline(corrected).mean, rel=0.04)
    assert headline(stated).cov == pytest.approx(headline(corrected).cov, abs=0.025)
    assert "validated" in analyses.study(table, observer_error=0.3, **QUICK).cautions[0]


def test_ships_that_share_no_sea_measure_nothing(visual):
    rng = np.random.default_rng(0)
    found = analyses.study(
        visual.assign(wave_height=rng.permutation(visual["wave_height"])), **QUICK
    )
    assert found.wave_height.observers is None
    assert any("agree no better" in note for note in found.notes)


@pytest.mark.parametrize("kind", ["instruments", "hindcast", "fixed", "typed"])
def test_only_visual_ships_are_corrected(kind, visual):
    table, stated = visual.copy(), {"observer_error": 0.2}
    if kind == "instruments":
        table, stated = reports(Sea(), replace(SMALL, coding="instrument"), 0), {}
    elif kind == "hindcast":
        table.attrs["origin"] = "hindcast"
    elif kind == "fixed":
        table = table.assign(lat=50 + table["platform"].cat.codes / 20, lon=0.0)
    else:
        table["platform_type"] = "drifter"
    found = analyses.study(table, **stated, **QUICK)
    assert found.wave_height.observers is None
    assert found.lifetime.as_reported.mean == headline(found).mean
    assert any("never corrected" in caution for caution in found.cautions) == bool(stated)


def test_ships_with_instruments_differ_by_their_high_seas():
    found = analyses.study(reports(*WORLDS["instruments, fading exposure"], 0), **QUICK)
    assert found.lifetime.terms.basis == "high seas"
    # At 3 standard deviations of the weather, a quarter of the ships' difference is left.
    assert (
        found.lifetime.terms.lasting
        < 0.07
        < 0.09
        < found.wave_height.components.terms["platform"].value
    )


def test_a_buoy_among_ships_changes_nothing(visual, corrected):
    buoy = stations([0.8]).assign(lat=40.0, lon=170.0)
    found = analyses.study(pd.concat([visual, buoy]), min_years=3, **QUICK)
    assert headline(found).mean == pytest.approx(headline(corrected).mean, rel=5e-3)
    assert headline(found).cov == pytest.approx(headline(corrected).cov, rel=5e-3)
    assert any("ships alone" in note for note in found.notes)


def test_a_sheltered_site_does_not_raise_the_highest_waves():
    table = stations([2.0, 2.2, 0.6])
    rough, every = (
        analyses.study(t, **QUICK) for t in (table[table["platform"] < "site 2"], table)
    )
    sites = every.lifetime.sites
    assert headline(every).ppf(0.99) < 1.02 * headline(rough).ppf(0.99) < 1.02 * sites["q99"].max()
    assert headline(every).mean == pytest.approx(sites["mean"].mean())
    alone = analyses.study(table[table["platform"] == "site 2"], **QUICK)
    assert sites["mean"][2] == pytest.approx(headline(alone).mean, rel=0.02)


def test_a_short_record_that_decides_the_mixture_is_named():
    table = stations([2.0, 2.0, 3.5])
    assert analyses.study(table, **QUICK).cautions == []
    short = table[(table["platform"] < "site 2") | (table["time"] < "2002")]
    assert (
        "site 2, whose tail is based on only 1.0"
        in analyses.study(short, min_years=1, **QUICK).cautions[0]
    )


def test_sites_of_one_climate_and_short_voyages_add_nothing():
    table = stations([1.6] * 6, years=1)
    voyages = table.assign(
        platform=table["platform"] + (table["time"].dt.day_of_year // 5).astype(str)
    )
    for found in (analyses.study(each, **QUICK) for each in (table, voyages)):
        assert headline(found).cov == pytest.approx(
            found.lifetime.maximum.sea_states.cov, abs=0.005
        )
        assert "platforms differ" not in repr(found)
    assert found.wave_height.components.terms["platform"] is None


def test_a_flat_calm_with_stated_observers_has_no_lifetime_answer(visual):
    calm = analyses.study(visual.assign(wave_height=0.0), observer_error=0.2, **QUICK)
    assert calm.lifetime is None


def test_a_step_draws_a_caution():
    table = stations([1.5], years=12)
    assert analyses.study(table, **QUICK).cautions == []
    table.loc[table["time"] >= "2007-07", "wave_height"] *= 1.25
    assert "step up" in (said := analyses.study(table, **QUICK).cautions[0]) and "2007" in said


def test_a_load_and_a_route_take_the_same_step(visual, corrected, tmp_path):
    load = analyses.loads(corrected, WAVE_HEIGHT, lives=2000)
    theirs = corrected.lifetime.levels.drop("forristall")[["mean", "cov"]].to_numpy()
    assert load.lifetime.levels[["mean", "cov"]].to_numpy() == pytest.approx(theirs, rel=0.01)
    assert load.as_reported.mean == pytest.approx(corrected.lifetime.as_reported.mean, rel=0.01)
    (tmp_path / "study.json").write_text(json_text(content(corrected)))
    saved = analyses.loads("iacs-rec34-rev2", WAVE_HEIGHT, random_mean=tmp_path, lives=1000)
    assert saved.random_mean.platform == corrected.wave_height.observers.exposure.value

    table, north = analyses.demo_fleet(lives=0), pacific_crossings()[0]
    routes = [analyses.route(table, north, as_reported=plain) for plain in (False, True)]
    assert routes[0].study.wave_height.observers.error.value == pytest.approx(0.2, abs=0.02)
    assert routes[0].lifetime.as_reported.mean == pytest.approx(headline(routes[1]).mean, rel=2e-3)
    assert headline(routes[0]).mean < 0.9 * headline(routes[1]).mean


def test_the_keys_of_the_answer(corrected):
    found = json.loads(json_text(content(corrected)))
    life, observers = found["lifetime"], found["wave_height"]["observers"]
    assert list(corrected.lifetime.levels.index[3:]) == ["storms", "predictive", "forristall"]
    assert life["predictive"]["q99"] > life["random_mean"]["q99"] > life["forristall"]["q99"]
    assert life["storms"]["mean"] < life["sea_states"]["mean"] < life["as_reported"]["mean"]
    assert f"{life['forristall']['mean']:.1f} m by Forristall" in found["summary"][2]
    assert observers["source"] == "company" and found["wind_speed"]["observers"] is None
    for size in ("error", "bias", "exposure"):
        assert observers[f"{size}_low"] < observers[size] < observers[f"{size}_high"]
    assert corrected.lifetime.sensitivity["threshold"].round(1).nunique() == 3


def test_extremes_warn_of_visual_heights_alone(visual):
    assert "visual" in repr(analyses.extremes(visual, resamples=100))
    assert "visual" not in repr(analyses.extremes(stations([2.0]), resamples=100))


def test_a_real_buoy_s_other_years(data):
    found = backtest.backtest(backtest.buoy(data, "46240")).mean()
    assert abs(found["annual error"]) < 0.04 and abs(found["long error"]) < 0.05


def test_the_gulf_of_alaska(data):
    files = sorted(data.glob("stations/ndbc/460[078][0136]h*"))
    found = analyses.study(data_loaders.load(files), **QUICK)
    assert found.lifetime.sites["platform"].tolist() == ["46001", "46076", "46080", "46083"]
    assert headline(found).cov == pytest.approx(0.10, abs=0.01)


def test_the_navy_s_logs_need_no_option(data):
    found = analyses.study(data_loaders.load(data / "fleets/royal_navy_1937-1947.csv.gz"), **QUICK)
    assert found.input.selected > 100 and found.input.last.year == 1947
    observers = found.wave_height.observers
    # An independent analysis of pairs within 50 km gives 0.16, 0.19 and 0.43 to 0.52.
    assert observers.bias.covers(0.16) and observers.exposure.covers(0.19)
    assert observers.error.covers(0.47)
    assert "not be used as design heights" in repr(found) and "validated" in repr(found)
