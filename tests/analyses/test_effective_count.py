"""N′ wherever a study uses it, against the closed form of an autoregression."""

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats

import analyses

PHI = 0.6
INFLATION = (1 + PHI) / (1 - PHI)


def heights_of(count, step):
    noise = np.random.default_rng(0).standard_normal(count)
    height = 2 * np.exp(0.3 * signal.lfilter([np.sqrt(1 - PHI**2)], [1, -PHI], noise))
    time = pd.date_range("2001", periods=count, freq=step, tz="UTC")
    table = pd.DataFrame({"platform": "buoy", "time": time, "wave_height": height.round(2)})
    return analyses.study(table, shuffles=19, resamples=40).variables[0], height


def test_the_record_and_each_year_are_worth_n_over_the_inflation():
    found, height = heights_of(4 * 365 * 4, "6h")
    assert found.effective_count.value == pytest.approx(len(height) / INFLATION, rel=0.15)
    years = found.homogeneity["year"].groups
    assert years["effective_reports"].sum() == pytest.approx(found.effective_count.value)
    error = np.log(height).std() * np.sqrt(INFLATION / years["reports"])
    assert years["anomaly_error"].to_numpy() == pytest.approx(error, rel=0.1)


def test_a_record_too_short_for_blocks_has_the_interval_of_n_prime_reports():
    found, height = heights_of(120 * 24, "h")
    margin = 1.96 * stats.sem(height) * np.sqrt(INFLATION)
    mean = found.distributions.mean
    assert mean.high - mean.value == pytest.approx(margin, rel=0.1)
    means = found.components.means
    assert means["error"].to_numpy() == pytest.approx(margin / 1.96 / height.mean(), rel=0.1)
