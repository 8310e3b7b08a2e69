"""The pipeline on simulated seas, whose truth is known."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy.signal import lfilter

import analyses
from data_loaders import ElevationRecord, InputError, MeasuredSpectra, RecordSet
from seastate import records, waves
from seastate.constants import YEAR
from seastate.loads import ScatterTable


def spectrum(f):
    return waves.jonswap(f, 4, 10)


def sea(minutes=30, seed=0, rate=2):
    return records.simulate_surface(spectrum, 60 * minutes, 1 / rate, seed=seed, exact=True)


def analyse(surface, rate=2, *, given=None, **options):
    return analyses.record(ElevationRecord.of(surface, rate, **(given or {})), **options)


def with_freak(surface, at):
    """Calm a stretch of the sea and raise in it one wave with a 7 m crest and a 3 m trough."""
    time = (np.arange(surface.size) - at) / 2 + 2.5
    carrier = np.sin(2 * np.pi * time / 10)
    inside = (time >= 0) & (time < 10)
    wave = carrier * np.where(inside, np.where(time < 5, 7, 3), 1)
    blend = np.clip((35 - np.abs(time - 5)) / 10, 0, 1)
    return surface * (1 - blend) + wave * blend


def test_a_simulated_sea_gives_back_its_parameters():
    row = analyse(sea(120) + 15, window=0).records.iloc[0]
    assert (row["hm0"], row["mean_level"]) == approx((4, 15), abs=0.01)
    assert [row["tp"], row["tm02"], row["tz"]] == approx([10, 7.8, 7.8], rel=0.03)
    assert [row["h13"], row["tucker_h13"]] == approx([3.85, 3.85], rel=0.08)
    assert abs(row["skewness"]) < 3 * row["skewness_error"]
    assert (row["doubtful"], row["notes"]) == (False, "")


def test_windows_share_out_the_waves_and_lose_none():
    surface = sea(100)
    result = analyse(surface, given={"start": "2020-01-01"})
    assert result.records["duration"].tolist() == [1800, 1800, 2400]
    assert result.records["time"].dt.strftime("%H:%M").tolist() == ["00:00", "00:30", "01:00"]
    whole = records.zero_crossing_waves(surface, 0.5)
    assert result.records["waves"].sum() == approx(len(whole), abs=2)
    assert result.waves["height"].nlargest(50).to_numpy() == approx(np.sort(whole.height)[:-51:-1])


@pytest.mark.parametrize("at", [1000, 3597, 3600])
def test_a_freak_wave_is_found_even_at_the_edge_of_a_window(at):
    result = analyse(with_freak(sea(60), at), window=30)
    (found,) = result.freaks.found.itertuples()
    assert (found.height, found.offset) == approx((10, at / 2), abs=0.05)
    assert found.isolated and found.crested
    assert result.records["hmax"].max() == found.height
    assert not result.records["doubtful"].any()
    assert result.freaks.counts["observed"].tolist() == [1] * 4
    assert result.freaks.counts["expected"][0] == approx(3.215e-4 * len(result.waves), rel=1e-3)


def test_faults_are_counted_and_leave_the_sea_state_alone():
    surface = sea()
    clean = analyse(surface).records.iloc[0]
    surface[500] += 12
    surface[1200:1220] = np.nan
    surface[2400:2430] = surface[2400]
    result = analyse(surface)
    row = result.records.iloc[0]
    assert row[["gaps", "spikes", "flat_runs", "unusable", "freak_waves"]].tolist() == [
        1,
        1,
        1,
        50,
        0,
    ]
    assert [row["hmax"], row["hm0"], row["tz"]] == approx(
        [clean["hmax"], clean["hm0"], clean["tz"]], rel=0.01
    )
    assert result.waves["mended"].sum() == 1
    assert "Faults: 1 gap, 1 spike, 1 flat run." in result.summary()
    assert analyse(surface, screening=False).records["freak_waves"][0] == 1


def test_many_gaps_fall_back_on_lagged_products():
    surface = sea()
    surface[::150] = np.nan
    result = analyse(surface)
    assert result.detail.spectrum["method"][0] == "Blackman-Tukey"
    assert result.shown["tp"] == approx(10, rel=0.05)


def test_tide_is_doubted_until_it_is_removed():
    surface = sea() + np.linspace(0, 3, 3600)
    row = analyse(surface).shown
    assert row["doubtful"] and np.isnan(row["wave_height"]) and "`detrend`" in row["notes"]
    assert analyse(surface, detrend=True).shown["wave_height"] == approx(4, abs=0.01)


def test_a_wrong_unit_is_doubted():
    assert "check `unit" in " ".join(analyse(sea() * 100).summary())


def test_a_dead_window_has_a_row_and_a_reason():
    surface = sea(90)
    surface[3600:7200] = 0.0
    table = analyse(surface).records
    assert table["doubtful"].tolist() == [False, True, False]
    assert "not estimable" in table["notes"][1]
    with pytest.raises(InputError, match="no sea state"):
        analyse(np.ones(1000))


@pytest.mark.parametrize("true", [-30, 45])
def test_directions(true):
    gauges = records.simulate_gauges(spectrum, 3600, 0.25, spacing=12, direction=true, seed=1)
    result = analyse(np.column_stack(gauges), 4, spacing=12, band=(0.09, 0.11), window=30)
    summary = result.directions.summary
    assert summary["record"].tolist() == [1, 3]
    assert summary["median"].tolist() == approx([true] * 2, abs=1.5)
    assert (summary["waves"] == summary[["valid", "invalid", "unpaired"]].sum(axis=1)).all()
    wide = analyse(np.column_stack(gauges), 4, spacing=80)
    assert "may be aliased" in " ".join(wide.summary())


def test_wind_in_the_record_gives_the_law_and_the_lag():
    time = np.arange(0, 4 * 3600, 0.2)

    def wind(t):
        return 10 * np.exp(0.25 * np.sin(2 * np.pi * t / 1440))

    surface = 0.001 * wind(time - 120) ** 2 * np.sin(np.pi * time)
    found = analyse(surface, 5, given={"wind_speed": wind(time)}).wind
    assert found.step == 20
    assert found.law.exponent == approx(2 * np.cos(2 * np.pi / 12), abs=0.02)
    peak = found.cross.loc[found.cross["wind"].idxmax()]
    assert (peak["period"], peak["lag"]) == approx((1440, 120), rel=0.05)
    assert peak["coherent"]
    assert found.variability["cv"][0] == approx(0.25 / 2**0.5, rel=0.03)


def test_spectra_take_their_wind_from_a_table():
    time = pd.date_range("2020-01-01", periods=200, freq="h", tz="UTC")
    wind = np.random.default_rng(0).uniform(8, 20, 200)
    wind[195] = wind[194]  # the last report serves two records
    f = np.geomspace(0.02, 2, 300)
    density = waves.pierson_moskowitz_wind(f, wind[:, None])
    spectra = MeasuredSpectra(time=time, frequency=f, density=density, duration=1200)
    table = pd.DataFrame({"time": time - pd.Timedelta("10min"), "wind_speed": wind})[:-5]
    result = analyses.record(RecordSet(spectra=[spectra]), wind=table)
    assert result.records["wind_speed"][:195].to_numpy() == approx(wind[:195])
    assert result.records["wind_speed"][196:].isna().all()
    assert (result.wind.law.exponent, result.wind.law.factor) == approx((2, 0.0213), rel=0.03)
    assert result.shown["hm0"] == result.records["hm0"].max()
    assert result.detail.spectrum["density"].to_numpy() == approx(density[wind.argmax()])


def test_gaps_make_no_false_coherence():
    rng = np.random.default_rng(1)
    time = pd.date_range("2020-01-01", periods=8000, freq="h", tz="UTC")
    wind, height = np.exp(lfilter([0.05], [1, -0.98], rng.standard_normal((2, 8000))))
    kept, f = rng.random(8000) > 0.03, np.linspace(0.03, 0.4, 38)
    density = waves.pierson_moskowitz(f, height[kept, None], 10)
    spectra = MeasuredSpectra(time=time[kept], frequency=f, density=density, duration=1200)
    found = analyses.record(spectra, wind=pd.DataFrame({"time": time, "wind_speed": 8 * wind})).wind
    assert found.cross["coherent"].mean() < 0.15
    assert abs(found.law.exponent) < 3 * found.law.exponent_error


def test_regular_waves_have_no_sampling_scatter():
    row = analyse(np.sin(np.arange(2000) * 0.3)).shown
    assert (row["h13"], row["h13_error"]) == approx((2, 0), abs=1e-3)


def test_a_steady_wind_gives_wave_age_and_darbyshire():
    result = analyse(sea(), wind_speed=15, fetch=200)
    assert result.shown["wave_age"] == approx(9.81 * result.shown["t13"] / (2 * np.pi * 15))
    assert result.detail.spectrum["method"].str.startswith("Darbyshire").any()
    assert result.wind is None


def test_freak_waves_in_a_life():
    table = ScatterTable(
        height=np.array([2.0, 9.0]),
        period=np.array([7.04, 14.08]),
        counts=np.array([[9.0, 0], [0, 1]]),
        period_kind="tp",
    )
    life = analyses.record(None, climate=table, life=25, at_sea=0.8).freaks.life.set_index(
        "hs_from"
    )
    assert life["waves"][[0, 8]].tolist() == approx([20 * YEAR * 0.19, 20 * YEAR * 0.01])
    assert life["all_three"][8] == approx(20 * YEAR * 0.01 * 4.39e-6, rel=0.01)
    assert life.index.max() == 8


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"window": -1}, "`window`"),
        ({"window": 0.1}, "only 12 samples"),
        ({"crossing": "sideways"}, "up, down"),
        ({"spacing": 10}, "two gauges"),
        ({"detail": 2}, "from 1 to 1"),
        ({"fetch": 10}, "needs a wind"),
        ({"band": (0.2, 0.1)}, "LOW,HIGH"),
        ({"wind": pd.DataFrame({"time": [pd.Timestamp(0)], "wind_speed": [5.0]})}, "`start`"),
    ],
)
def test_bad_settings(options, message):
    with pytest.raises(InputError, match=message):
        analyse(sea(5), **options)


def test_bare_samples_are_refused():
    with pytest.raises(InputError, match=r"ElevationRecord\.of"):
        analyses.record(sea(5))
