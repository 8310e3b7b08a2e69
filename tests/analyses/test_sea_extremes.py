import numpy as np
import pandas as pd
import pytest

import analyses
import data_loaders
from data_loaders import InputError


def station(years=12, name="buoy", seed=0):
    """Calm seas with a storm every tenth day, whose peak is 5 m plus an exponential 1.5 m."""
    rng = np.random.default_rng(seed)
    time = pd.date_range("2000-01-01", f"{1999 + years}-12-31 21:00", freq="3h", tz="UTC")
    height = 0.3 + rng.weibull(2, len(time))
    height[::80] = 5 + rng.exponential(1.5, len(height[::80]))
    period = 4 * height**0.3 * rng.lognormal(0, 0.1, len(time))
    columns = {"platform": name, "time": time, "wave_height": height, "wave_period": period}
    return pd.DataFrame(columns)


def test_known_return_value_with_gaps():
    table = station()
    lost = table["time"].between("2003-01-01", "2006-06-30 23:00")
    found = analyses.extremes(table[~lost], threshold=5, resamples=100)
    assert found.observed_years == pytest.approx(8.5, abs=0.01)
    assert found.storms.rate == pytest.approx(36.5, rel=0.01)
    assert found.level(50).covers(5 + 1.5 * np.log(36.5 * 50))
    assert found.annual.query("partial")["year"].tolist() == [2006]
    assert (found.fits["gumbel"].count, "gev" in found.fits) == (8, False)
    assert any("1 partial year" in note for note in found.notes)
    assert found.contours.tops["height"].is_monotonic_increasing


def test_a_runaway_fit_is_replaced_and_said():
    table = station(1)
    table.loc[[800, 1600, 2400], "wave_height"] = 90, 300, 900
    table["wave_height"] /= 10  # or they would be refused as codes
    found = analyses.extremes(table, threshold=0.5, resamples=100)
    assert found.preferred == "exponential"
    assert "pareto" not in found.levels["law"].tolist()
    assert "Pareto fit is degenerate" in repr(found)


def test_seasonal_gaps_and_pooling_are_cautioned():
    table = pd.concat([station(4), station(4, "other", seed=1)])
    summer = table["time"].dt.month.between(5, 9)
    table.loc[summer, "wave_height"] = 1.0
    found = analyses.extremes(table[~summer | (table["time"].dt.year == 2000)], resamples=100)
    assert found.storms.seasonal_rate == pytest.approx(36.5 * 7 / 12, rel=0.06)
    assert "gaps are seasonal" in repr(found)
    assert "pool 2 platforms" in repr(found)
    alone = analyses.extremes(table, only=["other"], resamples=100)
    assert (alone.platforms, alone.observed_years) == (1, pytest.approx(4, abs=0.01))
    with pytest.raises(InputError, match="no platform 'absent'"):
        analyses.extremes(table, only=["absent"])


@pytest.mark.parametrize(
    "table", [station(1)[:500], station(3)[::40], station(1).assign(platform=None), station(1)[:1]]
)
def test_too_little_gives_no_figure(table):
    found = analyses.extremes(table)
    assert found.levels.empty
    assert "not estimable" in repr(found)


def test_a_missing_variable_is_named():
    with pytest.raises(InputError, match="No report has a wind speed"):
        analyses.extremes(station(1), variable="wind_speed")


def test_buoy_a_matches_the_peers(data):
    """The figures come from ``python -m benchmarks.validation extremes``."""
    files = [data / "buoys/A.txt.gz", data / "buoys/Ar.txt.gz"]
    table = data_loaders.load(files, platform="A", no_quality=True)
    found = analyses.extremes(table, threshold=4, min_coverage=0, resamples=100)
    assert len(found.storms.peaks) == 112
    # pyextremes counts elapsed time, 21.75 years.
    assert found.fits["pareto"].level(100 * found.observed_years / 21.75) == pytest.approx(
        11.09, abs=0.01
    )
    assert found.level(100, "gev").value == pytest.approx(13.24, abs=0.01)
    assert found.contours.tops.set_index("years")["height"][50] == pytest.approx(9.72, abs=0.01)


def test_a_return_value_below_what_was_observed_is_not_to_be_designed_on(data):
    found = analyses.extremes(data / "long-buoys" / "42040h200*", resamples=40)
    assert found.highest > found.level(100).high
    assert found.cautions[0].code == "fits.contradicted"
    load = analyses.loads(
        data / "long-buoys" / "42040h200*", (200, 32, 11, 0.8), resamples=40, lives=1000
    )
    assert "climate.beyond_any_sea" in [note.code for note in load.cautions]
    assert load.design.height > 22
