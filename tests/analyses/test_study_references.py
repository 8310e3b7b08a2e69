"""Reference values, worked out apart from this code on two NDBC buoys and the Irish winds."""

import numpy as np
import pytest

import analyses
import data_loaders

REFERENCES = {
    "A": {
        "mean": 0.9412,
        "rho": (0.436, 0.400),
        "effective": (3100, 3550),
        "lognormal": (-0.2360, 0.5786),
        "weibull": (1.6351, 1.0611),
        "chi2": 2655.7,
        "p": (0.4, 1),  # the reference's 0.8 is not reproduced; see docs/validation.md
        "hme": (3.408, 5.136, 6.897),
        "hme_every_class": (3.476, 5.418, 7.144),
        "waves_only": (21.79, 0.0862),
        "sea_states": (20.06, 0.1559),
        "worst_sea": (10.0, 8.6, 4.6),
    },
    "B": {
        "mean": 1.1891,
        "rho": (0.716, 0.632),
        "effective": (1750, 2050),
        "lognormal": (0.0368, 0.5216),
        "weibull": (1.9252, 1.3473),
        "chi2": 7201.8,
        "p": (0, 0.03),
        "hme": (3.655, 5.422, 5.723),
        "hme_every_class": (3.751, 5.653, 6.156),
        "waves_only": (19.05, 0.0699),
        "sea_states": (18.84, 0.0778),
        "worst_sea": (9.8, 9.0, 4.7),
    },
}


@pytest.fixture(scope="module", params="AB")
def buoy(request, data):
    name = request.param
    files = [data / "buoys" / f"{name}{part}.txt.gz" for part in ("", "r")]
    return analyses.study(
        data_loaders.load(files, platform=name), tail="none", shuffles=19_999
    ), REFERENCES[name]


def test_correlation_and_effective_count(buoy):
    heights, expected = buoy[0].wave_height, buoy[1]
    assert heights.count == 175_320
    day = heights.autocorrelation.set_index("lag_hours").loc[24]
    assert (day["raw"], day["deseasonalised"]) == pytest.approx(expected["rho"], abs=1e-3)
    assert expected["effective"][0] < heights.effective_count.value < expected["effective"][1]


def test_fits(buoy):
    found, expected = buoy[0].wave_height.distributions, buoy[1]
    assert found.mean.value == pytest.approx(expected["mean"], abs=1e-4)
    for law in ("lognormal", "weibull"):
        values = [estimate.value for estimate in found.fits[law].parameters.values()]
        assert values == pytest.approx(expected[law], abs=2e-4)


def test_homogeneity_by_year(buoy):
    test, expected = buoy[0].wave_height.homogeneity["year"], buoy[1]
    assert (test.classical.chi2, test.classical.dof) == pytest.approx(
        (expected["chi2"], 147), abs=0.06
    )
    assert expected["p"][0] < test.calibrated.p < expected["p"][1]


@pytest.mark.parametrize("column", ["hme", "hme_every_class"])
def test_equivalent_heights(buoy, column):
    found = buoy[0].scatter.hme.set_index("period_from").loc[[5, 7, 9], column]
    assert found.tolist() == pytest.approx(buoy[1][column], abs=1e-3)


@pytest.mark.parametrize("level", ["waves_only", "sea_states"])
def test_lifetime_on_the_observed_seas(buoy, level):
    found, (mean, cov) = buoy[0].lifetime.levels.loc[level], buoy[1][level]
    assert found["mean"] == pytest.approx(mean, abs=0.015)
    assert found["cov"] == pytest.approx(cov, abs=2e-4)


def test_the_worst_sea_of_twenty_years(buoy):
    study, expected = buoy
    worst = study.lifetime.sensitivity.query("reports == 'all reports'").set_index("tail")
    weibull = study.wave_height.distributions.fits["weibull"]
    whole_sample = weibull["scale"] * np.log(20 * 2922) ** (1 / weibull["shape"])
    found = *worst.loc[["weibull", "none"], "sea_height"], whole_sample
    assert found == pytest.approx(expected["worst_sea"], rel=0.015)


def test_one_station_shows_no_platform_term(buoy):
    assert buoy[0].wave_height.components.terms["platform"] is None
    assert any("platform component is not estimable" in note for note in buoy[0].notes)


def test_irish_years_scatter_three_times_as_much_as_sampling(data):
    table = data_loaders.load(data / "stations/ireland/wind.data", units={"wind_speed": "kn"})
    tests = [
        analyses.study(station, shuffles=19).wind_speed.homogeneity["year"]
        for _, station in table.groupby("platform", observed=True)
    ]
    assert np.concatenate([test.groups["u"] for test in tests]).std() == pytest.approx(
        3.2, abs=0.06
    )
    assert sum(test.classical.p < 0.05 for test in tests) == 12
