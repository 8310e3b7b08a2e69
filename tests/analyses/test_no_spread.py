"""Data that show no spread give no interval, and no size that is only noise."""

import math

import numpy as np
import pandas as pd
import pytest

import analyses
from seastate.errors import NotEstimable
from seastate.longterm import CodedValues, effective_size, fit_law
from seastate.longterm.equivalent_height import cov_between_groups


def station(heights, step="3h"):
    time = pd.date_range("2001", periods=len(heights), freq=step, tz="UTC")
    place = {"platform": "A", "lat": 42.0, "lon": 170.0}
    return pd.DataFrame({"time": time, "wave_height": heights, "wave_period": 8.0, **place})


@pytest.mark.parametrize("heights", [[2.0], [1.2, 2.3, 1.7, 3.1]])
def test_a_few_reports_give_no_lifetime_interval(heights):
    found = analyses.study(station(heights))
    assert found.lifetime.levels.filter(regex="_low|_high").isna().all(axis=None)
    assert "95% interval not estimable" in repr(found) and "too few or too alike" in repr(found)


def test_loads_from_a_few_reports_have_no_intervals():
    found = analyses.loads(station([1.2, 2.3, 1.7, 3.1]), ship="200,32,11,0.8")
    assert found.levels[["low", "high"]].isna().all(axis=None)


def test_a_constant_sea_gives_no_intervals_on_a_route():
    found = analyses.route(station([2.0] * 40, "31D"), [(42, 169.5), (42, 170.5)])
    assert found.wave_height.mean.value == pytest.approx(2)
    assert math.isnan(found.wave_height.mean.low)
    assert math.isnan(found.study.wave_height.distributions.mean.low)
    assert any("years that differ" in note for note in found.notes)
    assert math.isnan(cov_between_groups([2.0] * 4).high)


def test_no_parameter_has_limits_orders_of_magnitude_apart():
    values = CodedValues.of_heights([1.7, 1.6, 2.1, 1.7, 1.3, 1.9, 2.8, 2.4])
    fit = fit_law(values, "exponentiated_weibull", inflation=3)
    assert math.isnan(fit.parameters["exponent"].high)


@pytest.mark.parametrize("rho", [[-11 / 12], [(-1) ** lag for lag in range(1, 12)]])
def test_an_alternating_series_has_no_effective_size(rho):
    with pytest.raises(NotEstimable, match="no positive variance"):
        effective_size(rho, 12)


@pytest.mark.parametrize(("years", "estimable"), [(4, False), (16, True)])
def test_the_size_of_a_change_needs_enough_years(years, estimable):
    rng, day = np.random.default_rng(1), np.arange(0, 365 * years, 2)
    level = 0.5 * (day > 365 * years / 2 + 100) + rng.normal(0, 0.05, years)[day // 365]
    found = analyses.homogeneity(station(np.exp(level + rng.normal(0, 0.2, len(day))), "2D"))
    row = found.stations.iloc[0]
    if estimable:
        assert row["step_percent_low"] < 100 * math.expm1(0.5) < row["step_percent_high"]
    else:
        assert row[["trend_percent", "trend_percent_high"]].isna().all()
        assert "size of a trend is not estimable" in row["note"]
        assert "nan" not in repr(found)


@pytest.mark.parametrize("width", [0.5, 1.0])
def test_the_scatter_table_is_centred_on_class_middles(width):
    middles = (np.arange(5) + 0.5) * width
    cells = analyses.study(station(np.tile(middles, 4))).scatter.pooled
    assert ((cells["height_from"] + cells["height_to"]) / 2).tolist() == middles.tolist()
