"""From tracks to the seas met, and on to the other analyses."""

import json

import numpy as np
import pandas as pd
import pytest

import analyses
import data_loaders
import reports
from benchmarks.validation import encounter as simulated
from data_loaders import InputError
from seastate.constants import KNOT, YEAR
from seastate.loads import MainDimensions, short_term

xr = pytest.importorskip("xarray")
SHIP = (200, 32, 11, 0.8)


def steady_sea(days=2, start="2021-02-01", **fields):
    time = pd.date_range(start, periods=days + 1)
    shape, dims = (len(time), 3, 3), ("time", "latitude", "longitude")
    units = {"swh": "m", "pp1d": "s", "mwd": "degree true"}
    fields = {"swh": 4.0, "pp1d": 11.0, "mwd": 0.0} | fields
    variables = {n: (dims, np.full(shape, v), {"units": units[n]}) for n, v in fields.items()}
    return xr.Dataset(variables, dict(zip(dims, (time, [50, 55, 60.0], [0, 5, 10.0]), strict=True)))


def northbound(hours=24, every="h"):
    time = pd.date_range("2021-02-01", periods=hours + 1, freq=every)
    return pd.DataFrame(
        {"platform": "A", "time": time, "lat": 52 + np.arange(hours + 1) / 5, "lon": 4}
    )


FILES = {
    "marinecadastre.csv": (
        "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,IMO,CallSign,Status,Length\n",
        "219000001,{time:%Y-%m-%dT%H:%M:%S},{lat},4,12,360,511,,IMO0000000,,0,200\n",
    ),
    "danish.csv": (
        "# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,SOG,COG,IMO,Name\n",
        "{time:%d/%m/%Y %H:%M:%S},Class A,219000001,{lat},4,Under way using engine,12,0,Unknown,\n",
    ),
    "noon.csv": ("Vessel;Date;Position;Wind;Fuel\n", "A;{time};{lat}N 4E;5;20\n"),
    "plotter.gpx": (
        '<?xml version="1.0"?><gpx version="1.1"><trk><name>Day 1</name><trkseg>',
        '<trkpt lat="{lat}" lon="4"><time>{time:%Y-%m-%dT%H:%M:%SZ}</time></trkpt>',
        "</trkseg></trk></gpx>",
    ),
}


@pytest.mark.parametrize("name", FILES)
def test_tracks_need_no_options(tmp_path, name):
    head, row, *end = FILES[name]
    rows = (row.format(**fix) for fix in northbound(12)[::3].to_dict("records"))
    (tmp_path / name).write_text("".join([head, *rows, *end]))
    table = analyses.encounter(tmp_path / name, steady_sea()).table
    assert table["time"].dt.strftime("%m-%d %H").tolist() == [f"02-01 {h:02}" for h in range(13)]
    np.testing.assert_allclose(table["speed"] / KNOT, 12, atol=0.05)
    assert (set(table["course"]), set(table["wave_height"].round(9))) == ({0}, {4})
    assert data_loaders.origin_of(table) == "hindcast"


def test_what_is_left_out_is_counted():
    tracks = northbound(48).assign(lat=lambda t: t["lat"].clip(lower=52.6))
    tracks.loc[10, "lat"], tracks.loc[11, "lon"], tracks.loc[12, "platform"] = 20, np.nan, None
    result = analyses.encounter(tracks, steady_sea().sel(time=slice("2021-02-02")))
    wanted = {"false": 1, "without_position": 1, "without_ship": 1, "positions": 46}
    assert result.counts.items() >= (wanted | {"outside_period": 24}).items()
    assert result.ships.loc[0, ["hours_in_port", "hours_with_waves"]].tolist() == [3, 22]
    assert "52.2% of the positions have no wave height" in str(result)
    assert analyses.encounter(tracks, steady_sea()).counts["outside_area"] == 8


def test_a_grid_that_misses_the_tracks_is_refused_with_what_to_order():
    with pytest.raises(InputError, match=r"outside the grid's times.*51°N to 58°N.*2021-02-01"):
        analyses.encounter(northbound(), steady_sea(start="2020-01-01"))


def test_a_ship_that_keeps_station_is_read_by_the_advice():
    tracks = northbound().assign(lat=55)
    with pytest.raises(InputError, match=r"in port or at anchor.*min_speed=0"):
        analyses.encounter(tracks, steady_sea())
    assert len(analyses.encounter(tracks, steady_sea(), min_speed=0).table) == 25


def test_without_a_grid_the_order_is_printed(cli, tmp_path):
    northbound().assign(lon=np.arange(178, 183, 0.2)).to_csv(tmp_path / "a.csv", index=False)
    run = cli("encounter", tmp_path / "a.csv")
    assert "51°N to 58°N, from 177°E east to 176°W, 2021-02-01 to 2021-02-02" in run.out
    assert (run.status, "VHM0" in run.out) == (0, True)


def test_real_ais_loads_with_no_options_and_gives_the_ships_own_course_and_speed(data):
    path = data / "fleets" / "ais_2021-02-02_with_waves.csv.gz"
    assert analyses.encounter(path).ships > 300
    globe = {"latitude": [-90, 0, 90.0], "longitude": [0, 120, 240.0]}
    steps = analyses.encounter(path, steady_sea().assign_coords(globe), step="10min").table
    sent = data_loaders.load_tracks(path).sort_values("time")
    near = {"by": "platform", "direction": "nearest", "tolerance": pd.Timedelta(minutes=5)}
    both = pd.merge_asof(sent, steps.sort_values("time"), "time", **near).dropna(subset="speed_y")
    assert len(both) > 1500
    assert (both["speed_x"] - both["speed_y"]).abs().median() < 0.5 * KNOT
    assert ((both["course_x"] - both["course_y"] + 180) % 360 - 180).abs().median() < 3


@pytest.mark.parametrize(
    ("waves_from", "heading", "sector"), [(0, 180, "head"), (180, 0, "following")]
)
def test_the_load_in_a_steady_sea_is_rayleighs(waves_from, heading, sector):
    result = analyses.encounter(
        northbound(), steady_sea(mwd=waves_from), ship=SHIP, sn_curve="12,3"
    )
    hull = MainDimensions(*SHIP)
    response = short_term(hull, 11, heading, speed=12 * KNOT)
    scale, cycles = 4 * response.scale.item(), 25 * 3600 * response.rate.item()
    root = np.sqrt(2 * np.log(cycles))
    stress = 1e-6 * scale / hull.rule_values().section_modulus
    damage = cycles * (2 * np.sqrt(2) * stress) ** 3 * 1.3293 / 1e12  # Γ(2.5)
    found = result.loads.ships.iloc[0]
    assert found["largest"] == pytest.approx(scale * (root + 0.5772 / root), rel=0.01)
    assert found["damage"] == pytest.approx(damage, rel=0.02)
    assert result.by_height[sector].tolist() == [1]


def test_the_standard_climate_agrees_with_the_loads_command():
    found = analyses.encounter(northbound(), steady_sea(), ship=SHIP).loads.ships.iloc[0]
    load = analyses.loads("iacs-rec34-rev2", SHIP, speed_knots=12, life=20, lives=1000)
    share = 25 * 3600 / (20 * YEAR)
    assert found["standard_damage"] == pytest.approx(load.fatigue.damage.value * share, rel=0.01)


def test_a_known_diversion_and_known_observers_come_back():
    diverted = simulated.diversion(1)
    assert (diverted["covered"], diverted["shown"]) == (1, 1)
    sizes = simulated.observers(1)
    np.testing.assert_allclose(sizes["found"], sizes["truth"], atol=0.04)
    assert sizes.loc["error", "found"] == pytest.approx(0.25, abs=0.006)


def test_a_fleet_that_avoids_nothing_is_told_so():
    tracks, _, grid = simulated.world(6, 1, 0)
    result = analyses.encounter(tracks, grid, step="6h")
    assert result.avoidance.verdict == "no avoidance shown"
    assert "--avoid" not in str(result)


def test_other_years_serve_where_the_grid_has_no_other_weeks():
    tracks, ocean, _ = simulated.world(30, 4, 0)
    january = pd.to_datetime(ocean.seconds, unit="s").day_of_year < 27
    lat, lon = np.arange(20.0, 61, 2), np.arange(140.0, 243, 2)
    heights = np.exp(0.8 + 0.4 * ocean.weather_map(np.flatnonzero(january), lat, lon))
    nodes = {"time": ocean.seconds[january].astype("M8[s]"), "latitude": lat, "longitude": lon}
    grid = xr.Dataset({"swh": (list(nodes), heights, {"units": "m"})}, nodes)
    result = analyses.encounter(tracks[tracks["time"].dt.day_of_year < 27], grid, step="6h")
    assert result.avoidance.factor.covers(1)
    assert "avoidance.other_years" in [note.code for note in result.cautions]


def test_a_short_grid_cannot_show_avoidance():
    result = analyses.encounter(northbound(), steady_sea())
    assert result.avoidance is None
    assert "Storm avoidance is not estimable" in str(result)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    tracks, sea = analyses.demo_tracks(6, 1, diversion=4)
    tracks = tracks.assign(wave_height=(2.5 * tracks["wave_height"]).round() / 2)
    result = analyses.encounter(tracks, sea, step="3h")
    return tracks, result, reports.write(result, tmp_path_factory.mktemp("seas"), report=False)


def test_the_table_reloads_whole_and_keeps_both_values(demo):
    tracks, result, folder = demo
    table = data_loaders.load(folder / "encounters.parquet", quality=False)
    pd.testing.assert_frame_equal(table, result.table[list(table)])
    assert not data_loaders.account_of(table).cautions
    both = result.table.merge(tracks, on=["platform", "time"]).dropna()
    assert len(both) > 0.99 * len(tracks)
    np.testing.assert_array_equal(both["reported_wave_height"], both["wave_height_y"])


def test_loads_take_the_headings_and_speeds_sailed_and_the_curve(demo):
    _, result, folder = demo
    load = analyses.loads(folder / "encounters.parquet", SHIP, resamples=40, lives=1000)
    assert "headings met" in load.settings.operation.headings.description
    speeds = load.settings.operation.speed_in(np.array([2.0]))
    assert speeds == pytest.approx(result.table["speed"].mean(), rel=0.05)
    avoid = json.loads((folder / "encounter.json").read_text("utf-8"))["avoidance"]["avoid"]
    assert analyses.LoadSettings.from_given({"avoid": result.avoidance.avoid}).operation.avoids
    assert avoid == result.avoidance.avoid_option


def test_the_study_uses_the_observers_and_tells_of_their_common_bias(demo):
    tracks, result, folder = demo
    tracks = data_loaders.mark_origin(tracks.copy(), None)
    study = analyses.study(tracks, observers=folder / "encounter.json", resamples=40)
    found, measured = study.wave_height.observers, result.observers["wave_height"]
    assert "those of a simulated fleet" in str(study)
    assert (found.source, found.error, found.bias) == ("hindcast", measured.error, measured.bias)
    assert "estimated against a hindcast" in str(study)
    assert "times the hindcast's, and this common bias is not corrected" in str(study)


def test_the_command_takes_an_expanded_pattern_and_keeps_names_as_text(cli, tmp_path):
    northbound().assign(platform="<b>=A$1$").to_csv(tmp_path / "a.csv", index=False)
    grids = [tmp_path / f"{day}.nc" for day in range(2)]
    for day, path in enumerate(grids):
        steady_sea().isel(time=[day]).to_netcdf(path)
    out = tmp_path / "out"
    run = cli(
        "encounter", tmp_path / "a.csv", "--grid", *grids, "--ship", "200,32,11,.8", "-o", out
    )
    assert run.status == 0, run.err
    assert json.loads((out / "encounter.json").read_text("utf-8"))["mean_wave_height"] == 4
    assert "<b>=A" not in (out / "report.html").read_text("utf-8")
