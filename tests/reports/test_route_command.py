import json

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import analyses
import data_loaders
from analyses.route_climate import pacific_crossings
from reports.figures import route_climate as figures
from reports.figures.land import land
from reports.page import Page

TASMAN = ["--via", "-33.9,151.2", "--via", "-34,156"]


@pytest.fixture
def no_pictures(monkeypatch):
    """Draw every figure, but skip the slow rendering to PNG."""
    monkeypatch.setattr(
        Page, "figure", lambda _, draw, caption: plt.close(np.ravel(draw())[0].figure)
    )


@pytest.fixture
def buoy(tmp_path):
    """Four years of one station without a position, twice as rough from June to August."""
    time = pd.date_range("2001-01-01", "2004-12-31", freq="D")
    height = np.random.default_rng(0).lognormal(0, 0.3, len(time))
    height *= np.where(time.month.isin([6, 7, 8]), 2, 1)
    table = pd.DataFrame({"platform": "<script>$x$", "time": time, "wave_height": height.round(2)})
    table.assign(wave_period=8).to_csv(tmp_path / "buoy.csv", index=False)
    return tmp_path / "buoy.csv"


def written(folder, name="route.json"):
    return json.loads((folder / name).read_text(), parse_constant=pytest.fail)


def test_two_seasons_south_of_the_equator_and_the_hand_over_to_loads(
    cli, buoy, tmp_path, no_pictures
):
    out = tmp_path / "out"
    options = ["--position", "-34,152", "--months", "6-8", "--versus-months", "DJF"]
    run = cli("route", buoy, *TASMAN, *options, "--name", "<script>$x", "-o", out)
    assert run.status == 0, run.err
    found = written(out)
    assert found["distance_km"] == pytest.approx(444, abs=1)
    assert found["mean_wave_height"] == pytest.approx(2 * np.exp(0.045), rel=0.04)
    assert found["versus"]["mean_wave_height"] == pytest.approx(np.exp(0.045), rel=0.04)
    assert found["comparison"][0]["verdict"] == "higher"
    assert found["mean_wind_speed"] is None
    assert "<script" not in (out / "report.html").read_text()
    assert "no report in 1 of the 2 stretches" in run.out

    levels = []
    for name in ("scatter.csv", "scatter-versus.csv"):
        run = cli("loads", "--scatter", out / name, "--ship", "200,30,11,0.8", "-o", tmp_path / "l")
        assert run.status == 0, run.err
        levels.append(written(tmp_path / "l", "loads.json")["level_1e8"])
    assert levels[0] / levels[1] == pytest.approx(2, rel=0.25)

    assert cli("route", buoy, *TASMAN, *options[:2], "-o", out).status == 0
    assert not list(out.rglob("*versus*"))


def test_the_demo_compares_two_crossings_and_says_it_is_simulated(
    cli, tmp_path, no_pictures, monkeypatch
):
    fleet = analyses.simulate_fleet(10, 4).drop(columns="wind_speed")
    monkeypatch.setattr(analyses, "simulate_fleet", lambda seed: fleet)
    run = cli("route", "--demo", "-o", tmp_path)
    found = written(tmp_path)
    assert run.out.startswith("Simulated") and found["simulated"]
    assert found["mean_wave_height"] > found["versus"]["mean_wave_height"]
    table = data_loaders.read_scatter(tmp_path / "scatter.csv")
    assert (table.origin, table.period_kind) == ("simulated", "tz")
    assert table.shares.sum(1) @ table.height == pytest.approx(found["mean_wave_height"], rel=1e-3)
    assert found["distance_km"] == pytest.approx(pacific_crossings()[0].length / 1000)


def test_a_route_report_on_the_calcofi_table(cli, data, tmp_path):
    path = data / "ships/tables/calcofi_cast_1949-2016.csv.gz"
    options = ["--unit", "wave_height=ft", "--unit", "wind_speed=kn", "--corridor", 200]
    via = ["--via", "30,-121", "--via", "34.5,-121", "--stretch", 250]
    run = cli("route", path, *via, *options, "-o", tmp_path)
    assert run.status == 0, run.err
    assert (tmp_path / "report.html").read_text().count("<img") == 10

    # The same weights by other means: two stretches of a meridian, and each month by its days.
    casts = pd.read_csv(path, low_memory=False).dropna(subset="Wave_Ht")
    lat, month = casts["Lat_Dec"], casts["Date"].str[:2]
    east = (casts["Lon_Dec"] + 121) * np.cos(np.radians(lat))
    near = np.hypot(east, lat - lat.clip(30, 34.5)) < 100 / 111.2
    means = casts[near].groupby([lat > 32.25, month])["Wave_Ht"].mean().groupby(level=0).mean()
    assert written(tmp_path)["mean_wave_height"] == pytest.approx(0.3048 * means.mean(), rel=0.02)


@pytest.mark.parametrize(
    "options, message",
    [
        ([], "No route was given"),
        (["--via", "1,2"], "two waypoints"),
        (["--via", "151.2,-33.9", "--via", "1,2"], "latitude first"),
        ([*TASMAN, "--route", "a.gpx"], "Give one of them"),
        (["--route", "absent.gpx"], "cannot be read"),
        ([*TASMAN, "--versus-via", "1,2"], "--versus-via LAT,LON"),
        ([*TASMAN, "--demo"], "Both files and --demo"),
        (TASMAN, "--position '<script>$x$=LAT,LON'"),
    ],
)
def test_bad_input_gives_one_message_and_no_output(cli, buoy, tmp_path, options, message):
    run = cli("route", buoy, *options, "-o", tmp_path / "out")
    assert run.status == 2
    assert message in run.err
    assert not (tmp_path / "out").exists()


def test_the_map_has_land_on_both_sides_of_180():
    lat, lon, is_land = land(63, 69, 172, 195)
    places = {(67, 176): True, (67, 183): True, (63.5, 189.5): True, (64, 183): False}
    for (y, x), expected in places.items():
        assert is_land[np.abs(lat - y).argmin(), np.abs(lon - x).argmin()] == expected


def test_figures_draw_on_the_axes_given_and_leave_gaps_empty(buoy):
    table = data_loaders.load(buoy).assign(lat=60.0, lon=0.5, wave_direction=0.0)
    climate = analyses.route(table, [(60, 0), (60, 7)])
    for name in set(figures.__all__) - {"rose", "differences"}:
        ax = plt.figure().add_subplot()
        assert getattr(figures, name)(climate, ax=ax) is ax
        assert ax.has_data()
    cells = figures.along_by_month(climate).collections[0].get_array()
    assert cells.mask.tolist() == [[False, True]] * 12
    assert figures.rose(climate, frame="relative").name == "polar"
    with pytest.raises(ValueError, match="wind speed is not estimable"):
        figures.profile(climate, "wind_speed")
    plt.close("all")
