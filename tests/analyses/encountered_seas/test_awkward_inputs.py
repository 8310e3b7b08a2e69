"""Tracks and grids as they really come: no wrong number, and advice that works."""

import zipfile

import numpy as np
import pandas as pd
import pytest

import analyses
from data_loaders import InputError, load_tracks, open_grid
from seastate.constants import KNOT

xr = pytest.importorskip("xarray")
TIMES = pd.date_range("2021-02-01", periods=5, freq="12h")


def sea(**fields):
    dims = ("time", "latitude", "longitude")
    fields = {"swh": (3.0, {"units": "m"})} | fields
    variables = {n: (dims, np.full((5, 3, 3), v), attrs) for n, (v, attrs) in fields.items()}
    return xr.Dataset(
        variables, dict(zip(dims, (TIMES, [40, 50, 60.0], [0, 5, 10.0]), strict=True))
    )


def met(grid, **variables):
    seconds = TIMES.as_unit("s").asi8
    return analyses.sample_grid(
        open_grid(grid, variables), seconds, np.full(5, 49.0), np.full(5, 4.0)
    )


def northbound(knots=12, minutes=60, lon=4.03):
    hours = np.arange(0, 24 * 60 + 1, minutes) / 60
    time = TIMES[0] + pd.to_timedelta(hours, "h").round("s")
    return pd.DataFrame({"platform": "A", "time": time, "lat": 45 + hours * knots / 60, "lon": lon})


def test_wavewatch_grib_of_runs_with_different_lead_times(tmp_path, caplog):
    eccodes = pytest.importorskip("eccodes")
    fields = {(10, 0, 3): 3, (10, 0, 11): 10, (10, 0, 10): 280, (0, 2, 1): 7, (0, 2, 0): 90}
    with (path := tmp_path / "sea.grib2").open("wb") as stream:
        for day, step in [(1, 0), (1, 12), (2, 0), (2, 12), (2, 24)]:
            for code, value in fields.items():
                message = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib2")
                names = "discipline", "parameterCategory", "parameterNumber"
                keys = dict(zip(names, code, strict=True), dataDate=20210200 + day, dataTime=0)
                for key, each in (keys | {"centre": 7, "step": step}).items():
                    eccodes.codes_set(message, key, each)
                size = eccodes.codes_get_size(message, "values")
                eccodes.codes_set_values(message, np.full(size, float(value)))
                eccodes.codes_write(message, stream)
                eccodes.codes_release(message)
    assert met(path).round(2).to_numpy().tolist() == [[3, 10, "tp", 280, 7, 90]] * 5
    assert not open_grid(path).notes
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(InputError, match="cut short"):
        open_grid(path)
    assert not caplog.records


def test_packed_values_that_the_caller_left_undecoded():
    packed = sea(swh=(np.int16(150), {"units": "m", "scale_factor": 0.01, "add_offset": 1.0}))
    np.testing.assert_allclose(met(packed)["wave_height"], 2.5)


def test_times_decoded_by_cftime():
    np.testing.assert_allclose(met(sea().convert_calendar("standard", use_cftime=True)), 3)


def test_zeros_on_the_land_of_a_status_map_are_no_calm():
    grid = sea().assign(MAPSTA=(("latitude", "longitude"), np.ones((3, 3), int)))
    grid["MAPSTA"][1, 1] = grid["swh"][:, 1, 1] = 0
    np.testing.assert_allclose(met(grid), 3)


def test_the_kind_of_a_period_comes_from_its_short_name_or_the_user():
    assert met(sea(mean_wave_period=(8.0, {"short_name": "mwp"})))["period_kind"][0] == "tm10"
    grid = sea(per=(8.0, {}))
    assert "per:KIND" in open_grid(grid, {"wave_period": "per"}).cautions[0]
    assert met(grid, wave_period="per:tp")["period_kind"][0] == "tp"
    for wrong in ({"period": "per"}, {"wave_period": "per:peak"}):
        with pytest.raises(InputError, match="cannot"):
            open_grid(grid, wrong)


def test_an_empty_selection_is_refused():
    with pytest.raises(InputError, match="no values along latitude"):
        open_grid(sea().sel(latitude=slice(60, 40)))


def test_a_zip_may_hold_other_files(tmp_path):
    sea().to_netcdf(tmp_path / "sea.nc")
    with zipfile.ZipFile(path := tmp_path / "sea.zip", "w") as archive:
        archive.writestr("README.txt", "Waves")
        archive.write(tmp_path / "sea.nc", "sea.nc")
    assert "README.txt" in open_grid(path).cautions[0]


def test_ships_that_share_a_name_are_named_and_can_be_told_apart():
    both = pd.concat([northbound(lon=1.03).assign(hull="x"), northbound(lon=9.03).assign(hull="y")])
    with pytest.raises(InputError, match=r"fixes of A are false.*'platform'"):
        analyses.encounter(both)
    assert analyses.encounter(both, columns={"platform": "hull"}).positions == 50
    result = analyses.encounter(pd.concat([both, northbound().assign(platform="B")]), sea())
    assert set(result.table["platform"]) == {"B"}
    assert {"tracks.shared_name", "grid.sparse"} <= {note.code for note in result.cautions}
    assert "tracks on 21 different days" in " ".join(result.cautions)


def test_swinging_at_anchor_is_no_time_at_sea():
    track = northbound(0, minutes=5)
    track["lat"] += 0.003 * np.sin(np.arange(len(track)) / 1.5)  # 330 m, at up to 1.4 knots
    track = pd.concat([track, northbound().assign(platform="B")])
    assert analyses.encounter(track, sea()).ships["hours_in_port"][0] > 22


def test_a_slow_ship_with_rounded_positions_keeps_its_hours_and_speed():
    table = analyses.encounter(northbound(3).round({"lat": 1, "lon": 1}), sea()).table
    assert len(table) == 25
    assert table["speed"].mean() / KNOT == pytest.approx(3, abs=0.2)


def test_a_long_silence_is_a_gap_unless_the_ship_is_still_there():
    first = northbound()
    for moved, column in ((0, "hours_in_port"), (2, "hours_gap")):
        later = first.assign(
            time=first["time"] + pd.Timedelta(days=31), lat=first["lat"] + 4.8 + moved
        )
        assert analyses.encounter(pd.concat([first, later]), sea()).ships[column][0] == 720


def test_a_long_step_makes_no_gaps_of_its_own():
    assert analyses.encounter(northbound(), step="24h", max_gap_hours=2).positions == 2


def test_gpx_tracks_of_one_name_and_without_times(tmp_path):
    point = '<trkpt lat="{0}" lon="4"><time>2021-02-01T0{1}:00:00Z</time></trkpt>'
    tracks = [point.format(lat, 1) + point.format(lat, 2) for lat in (45, 55)]
    tracks.append('<trkpt lat="1" lon="1"/><trkpt lat="2" lon="1"/>')
    body = "".join(f"<trk><name>Log</name><trkseg>{each}</trkseg></trk>" for each in tracks)
    (path := tmp_path / "two.gpx").write_text(f'<gpx version="1.1">{body}</gpx>')
    assert load_tracks(path)["platform"].unique().tolist() == ["Log 1", "Log 2"]
    assert "without times" in " ".join(analyses.encounter(path, min_speed=0).notes)


def test_a_grid_among_the_tracks_is_refused(tmp_path):
    sea().to_netcdf(grid := tmp_path / "sea.nc")
    northbound().to_csv(track := tmp_path / "track.csv", index=False)
    with pytest.raises(InputError, match=r"sea\.nc: this is a grid"):
        analyses.encounter([grid, track], grid)
