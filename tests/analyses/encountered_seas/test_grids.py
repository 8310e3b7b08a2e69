"""A grid gives the same seas however it is laid out, and nothing beyond itself."""

import gzip
import pickle

import numpy as np
import pandas as pd
import pytest

from analyses import sample_grid
from analyses.encountered_seas import sampling
from data_loaders import InputError, open_grid

xr = pytest.importorskip("xarray")
START = 1_600_041_600  # 2020-09-14
DIMS = ("time", "latitude", "longitude")


def height(hours, lat, lon):
    """Linear in each, so that interpolation is exact."""
    return 2 + hours / 24 + lat / 100 + (lon % 360 - 170) / 50


def sea(hours=range(0, 49, 6), lat=range(40, 51), lon=range(170, 191), **others):
    hours, lat, lon = (np.array(each, float) for each in (hours, lat, lon))
    values = height(hours[:, None, None], lat[:, None], lon)
    fields = {"swh": (values, "m")} | others
    variables = {n: (DIMS, v + 0 * values, {"units": unit}) for n, (v, unit) in fields.items()}
    time = pd.to_datetime(START + 3600 * hours, unit="s")
    return xr.Dataset(variables, {"time": time, "latitude": lat, "longitude": lon})


def at(grid, hours, lat, lon):
    hours, lat, lon = np.broadcast_arrays(*map(np.atleast_1d, (hours, lat, lon)))
    seconds = START + np.round(3600 * hours).astype(np.int64)
    return sample_grid(open_grid(grid), seconds, lat.astype(float), lon.astype(float))


def check(grid, tolerance=1e-9):
    rng = np.random.default_rng(0)
    hours = np.r_[0, 48, rng.integers(48 * 60, size=200) / 60]
    lat, lon = np.r_[40, 50, rng.uniform(40, 50, 200)], np.r_[170, 190, rng.uniform(170, 190, 200)]
    found = at(grid, hours, lat, (lon + 180) % 360 - 180)
    np.testing.assert_allclose(found["wave_height"], height(hours, lat, lon), atol=tolerance)
    return found


LAYOUTS = {
    "as it is": lambda d: d,
    "north first": lambda d: d.isel(latitude=slice(None, None, -1)),
    "from -180": lambda d: d.assign_coords(longitude=(d.longitude + 180) % 360 - 180),
    "from -180, sorted": lambda d: LAYOUTS["from -180"](d).sortby("longitude"),
    "transposed": lambda d: d.transpose("longitude", "time", "latitude"),
    "uneven": lambda d: d.isel(latitude=[0, 1, 3, 6, 10]),
    "new ERA5": lambda d: d.rename(time="valid_time").assign_coords(
        number=0, expver=("valid_time", ["0001"] * 9)
    ),
    "old ERA5": lambda d: xr.concat(
        [d.where(d.time < d.time[4]), d.where(d.time >= d.time[3]) + (d.time < d.time[4])],
        pd.Index([1, 5], name="expver"),
    ),
    "in centimetres": lambda d: (100 * d.swh).assign_attrs(units="cm").to_dataset(name="VHM0"),
    "split in time": lambda d: [d.isel(time=slice(4, None)), d.isel(time=slice(5))],
    "a dataset a time": lambda d: [d.isel(time=n) for n in range(9)],
    "split in area": lambda d: [d.sel(longitude=slice(180)), d.sel(longitude=slice(180, None))],
    "mixed steps": lambda d: [d.isel(time=[0, 2, 4]), d.isel(time=slice(5, None))],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_heights(layout):
    check(LAYOUTS[layout](sea()))


def test_slices_of_time_and_pickled_tasks_give_the_same_numbers(monkeypatch, tmp_path):
    sea().to_netcdf(tmp_path / "a.nc")
    whole = check(tmp_path / "a.nc")
    monkeypatch.setattr(sampling, "_BLOCK_CELLS", 700)
    monkeypatch.setattr(sampling, "_TASK_POSITIONS", 30)
    shipped = []

    def as_on_a_cluster(tasks, scheduler):
        shipped.extend(tasks)
        return [sampling._interpolated(pickle.loads(pickle.dumps(task))) for task in tasks]

    monkeypatch.setattr(sampling, "_run", as_on_a_cluster)
    pd.testing.assert_frame_equal(check(tmp_path / "a.nc"), whole, check_exact=True)
    assert max(len(task.axes[0].nodes) for task in shipped) <= 4 < len(shipped)


def test_files_in_a_folder_packed_or_not(tmp_path):
    sea().isel(time=slice(4)).to_netcdf(tmp_path / "a.nc")
    sea().isel(time=slice(4, None)).to_netcdf(late := tmp_path / "b.nc")
    late.write_bytes(gzip.compress(late.read_bytes()))
    (tmp_path / "README.txt").write_text("Waves")
    check(tmp_path)
    assert "README.txt" in open_grid(tmp_path).cautions[0]


@pytest.mark.filterwarnings("ignore:Consolidated metadata")
def test_zarr(tmp_path):
    pytest.importorskip("zarr")
    sea().to_zarr(tmp_path / "sea.zarr")
    check(tmp_path / "sea.zarr")


@pytest.mark.parametrize("as_forecast", [False, True])
def test_grib(tmp_path, as_forecast):
    eccodes = pytest.importorskip("eccodes")
    with (tmp_path / "sea.grib").open("wb") as stream:
        for hours, field in zip(range(0, 49, 6), sea().swh.to_numpy(), strict=True):
            step = hours % 24 * as_forecast
            message = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib1")
            keys = {"paramId": 140229, "Ni": 21, "Nj": 11, "bitsPerValue": 24, "step": step}
            keys |= {"dataDate": 20200914 + hours // 24, "dataTime": (hours - step) % 24 * 100}
            for name, first, last in (("latitude", 50.0, 40.0), ("longitude", 170.0, 190.0)):
                keys[f"{name}OfFirstGridPointInDegrees"] = first
                keys[f"{name}OfLastGridPointInDegrees"] = last
            keys |= {f"{axis}DirectionIncrementInDegrees": 1.0 for axis in "ij"}
            for key, value in keys.items():
                eccodes.codes_set(message, key, value)
            eccodes.codes_set_values(message, field[::-1].ravel())
            eccodes.codes_write(message, stream)
            eccodes.codes_release(message)
    check(tmp_path / "sea.grib", 1e-5)
    assert [path.name for path in tmp_path.iterdir()] == ["sea.grib"]


def test_a_global_grid_is_closed_at_its_seam():
    grid = sea(lon=range(0, 360, 10))
    grid["swh"][:] = np.where(grid.longitude == 0, 3.0, 1.0)
    assert at(grid, 0, 45, [-5, 0, 2.5, -180])["wave_height"].tolist() == [2, 3, 2.5, 1]


def test_nothing_is_extrapolated_and_no_missing_day_is_bridged():
    hours = [-0.1, 48.1, 3, 3, 3, 3, 20, 12, 36]
    lat, lon = [45, 45, 39.9, 50.1, 45, 45, 45, 45, 45], [180] * 4 + [169.9, -169.9] + [180] * 3
    found = at(sea(hours=[0, 6, 12, 36, 42, 48]), hours, lat, lon)
    assert found["wave_height"].notna().tolist() == [False] * 7 + [True] * 2


@pytest.mark.parametrize("land", [np.nan, -999, 9.97e36])
def test_beside_land_the_sea_corners_share_the_weight(land):
    grid = sea(hours=[0, 6], lat=[40, 41], lon=[170, 171, 172, 173])
    grid["swh"][:] = [[1, 2, land, land], [3, land, land, land]]
    found = at(grid, 3, [40.25, 40.5, 41], [170.5, 172.5, 171])["wave_height"]
    np.testing.assert_allclose(found, [(3 * 1 + 3 * 2 + 1 * 3) / 7, np.nan, np.nan])


def test_ice_that_comes_later_leaves_the_earlier_time_whole():
    grid = sea()
    grid["swh"][1:] = np.nan
    assert at(grid, [0, 1], 45, 180)["wave_height"].notna().tolist() == [True, False]


def test_directions_are_vectors_and_the_wind_may_have_its_own_grid():
    waves = sea(lon=[170, 171], mwd=(np.array([350.0, 20.0]), "degree true"), mwp=(9, "s"))
    wind = sea(range(0, 49, 3), np.arange(39, 51, 0.5), u10=(-3, "m s**-1"), v10=(-4, "m s**-1"))
    row = at([waves, wind.drop_vars("swh")], 1, 45, 170.5).iloc[0]
    assert (row["wave_period"], row["period_kind"]) == (pytest.approx(9), "tm10")
    found = row[["wave_direction", "wind_speed", "wind_direction"]].astype(float)
    np.testing.assert_allclose(found, [5, 5, 36.87], atol=1e-3)


def test_wavewatch_gives_a_peak_frequency_and_others_a_direction_going_to():
    grid = sea(fp=(0.125, "s-1"), dir=(80, "degree")).rename(swh="hs")
    grid["dir"].attrs["standard_name"] = "sea_surface_wave_to_direction"
    row = at(grid, 1, 45, 175).iloc[0]
    assert row[["wave_period", "period_kind", "wave_direction"]].tolist() == [8, "tp", 260]


def test_the_period_nearest_tz_wins_wherever_it_is_given():
    zero_crossing = sea(hours=[0, 6], mp2=(7, "s")).drop_vars("swh")
    found = at([sea(pp1d=(10, "s")), zero_crossing], [3, 30], 45, 175)
    assert found["period_kind"].tolist() == ["tz", "tp"]
    np.testing.assert_allclose(found["wave_period"], [7, 10])


def curved(grid):
    lat, lon = xr.broadcast(grid.latitude, grid.longitude)
    nodes = {"lat": (("y", "x"), lat.to_numpy()), "lon": (("y", "x"), lon.to_numpy())}
    return grid.drop_vars(DIMS[1:]).rename(latitude="y", longitude="x").assign_coords(nodes)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (curved, "curvilinear"),
        (lambda d: d.stack(node=DIMS[1:]).reset_index("node"), "unstructured"),
        (lambda d: d.expand_dims(number=3), "along number"),
        (lambda d: d.rename(latitude="rlat", longitude="rlon"), "projected"),
        (lambda d: d.isel(latitude=0, longitude=0), "at one point"),
        (lambda d: d.rename(swh="sst"), "no significant wave height among sst"),
    ],
)
def test_other_kinds_of_grid_are_refused_by_name(change, named):
    with pytest.raises(InputError, match=named):
        open_grid(change(sea()))


def test_the_advice_on_an_unknown_name_reads_it():
    check(open_grid(sea().rename(swh="golf"), {"wave_height": "golf"}))


@pytest.mark.parametrize(("pattern", "name"), [("ecmwf*", "swh"), ("cmems*", "VHM0")])
def test_open_sea_values_of_real_grids_equal_xarrays(data, tmp_path, pattern, name):
    files = sorted((data / "grids").glob(pattern))
    for file in files:
        (tmp_path / file.stem).write_bytes(gzip.decompress(file.read_bytes()))
    whole = xr.concat([xr.load_dataset(tmp_path / file.stem) for file in files], "time")
    rng, nodes = np.random.default_rng(0), whole.time.to_numpy().astype("M8[s]").astype(np.int64)
    seconds = rng.integers(nodes[0], nodes[-1], 5000)
    lat, lon = (rng.uniform(whole[dim].min(), whole[dim].max(), 5000) for dim in DIMS[1:])
    where = zip(DIMS, (seconds.astype("M8[s]").astype("M8[ns]"), lat, lon), strict=True)
    theirs = whole.interp({dim: ("at", values) for dim, values in where})
    ours, open_sea = sample_grid(open_grid(files), seconds, lat, lon), theirs[name].notnull().values
    assert ours["wave_height"].count() > open_sea.sum() > 1000
    np.testing.assert_allclose(ours["wave_height"][open_sea], theirs[name][open_sea], rtol=1e-6)
