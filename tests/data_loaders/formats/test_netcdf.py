import gzip
import sys
import zipfile

import numpy as np
import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

TIMES = pd.date_range("2020-01-01", periods=3, freq="h")


@pytest.fixture
def xr():
    pytest.importorskip("netCDF4")
    return pytest.importorskip("xarray")


def era5(xr, clock="valid_time"):
    """Two cells, of which the first is land; a wind of 5 m/s from the south-west quarter."""
    axes, ones = (clock, "latitude", "longitude"), np.ones((3, 1, 2))
    heights = ones * [np.nan, 2.5]
    fields = {"swh": heights, "mwp": heights * 3, "u10": ones * 3, "v10": ones * 4}
    grid = {clock: TIMES, "latitude": [54.0], "longitude": [359.0, 359.5]}
    return xr.Dataset({name: (axes, values) for name, values in fields.items()}, grid)


def buoy(xr, unit="m"):
    def second_level(values):
        return ("TIME", "DEPTH"), np.column_stack([np.full(3, np.nan), values])

    fields = {
        "VHM0": (*second_level([1, 9, 1.2]), {"units": unit}),
        "VHM0_QC": second_level([1, 4, 2]),
    }
    return xr.Dataset({**fields, "LATITUDE": 60.0, "LONGITUDE": 2.0}, {"TIME": TIMES})


@pytest.mark.parametrize("clock", ["time", "valid_time"])
def test_the_nearest_sea_cell_of_era5(xr, tmp_path, clock):
    packing = {"dtype": "int16", "scale_factor": 0.01, "_FillValue": -32767}
    era5(xr, clock).to_netcdf(tmp_path / "grid", encoding={"swh": packing}, engine="netcdf4")
    table = load(tmp_path / "grid", point="54,-1")
    assert table["time"].tolist() == TIMES.tz_localize("UTC").tolist()
    assert table.loc[0, ["platform", "period_kind"]].tolist() == ["54N 0.5W", "tm10"]
    row = table.loc[0, ["wave_height", "wind_speed", "wind_direction"]]
    assert row.tolist() == pytest.approx([2.5, 5, 216.87], abs=0.01)
    with pytest.raises(InputError, match="no cell within"):
        load(tmp_path / "grid", point="10,10")


def test_final_and_preliminary_era5_are_merged(xr, tmp_path):
    grid = era5(xr, "time")
    versions = [grid + 0.5, grid.where(grid["time"] < TIMES[2])]
    xr.concat(versions, "expver").assign_coords(expver=[5, 1]).to_netcdf(tmp_path / "a.nc")
    assert load(tmp_path / "a.nc", point="54,-0.5")["wave_height"].tolist() == [2.5, 2.5, 3]


def test_a_later_download_replaces_preliminary_values(xr, tmp_path):
    for name, version, excess in (("a.nc", "0005", 0.5), ("b.nc", "0001", 0)):
        grid = (era5(xr) + excess).assign_coords(expver=("valid_time", [version] * 3))
        grid.to_netcdf(tmp_path / name)
    assert load(tmp_path, point="54,-0.5")["wave_height"].tolist() == [2.5] * 3


@pytest.mark.parametrize("platform", [None, "Site"])
def test_waves_and_wind_on_two_grids_are_one_platform(xr, tmp_path, platform):
    with zipfile.ZipFile(path := tmp_path / "download.nc", "w") as archive:
        wind = era5(xr)[["u10", "v10"]].assign_coords(longitude=[359.0, 359.25])
        for name, stream in (("a.nc", wind), ("b.nc", era5(xr)[["swh"]])):
            stream.to_netcdf(tmp_path / name)
            archive.write(tmp_path / name, name)
    table = load(path, point="54,-1", platform=platform)  # the nearest wave cell is land
    columns = ["platform", "lon", "wave_height", "wind_speed"]
    assert table[columns].values.tolist() == [[platform or "54N 0.5W", -0.5, 2.5, 5]] * 3
    assert account_of(table).dropped["reason"].tolist() == ["waves and wind joined in one row"]


def test_a_grid_over_the_limit_is_refused_unread_and_gives_a_cell(xr, tmp_path):
    import netCDF4

    with netCDF4.Dataset(path := tmp_path / "big.nc", "w") as file:
        for name, size in (("time", 3000), ("lat", 90), ("lon", 90)):
            file.createDimension(name, size)
            file.createVariable(name, "f8", (name,))[:] = np.arange(size) / 10
        file["time"].units = "days since 2000-01-01"
        heights = file.createVariable("hs", "f4", ("time", "lat", "lon"), chunksizes=(3000, 1, 1))
        heights[:, 8, 2] = 2
    with pytest.raises(InputError, match=r"20,000,000 rows.*point="):
        load(path)
    table = load(path, point="0.2,0.2", quality=False)
    assert (len(table), table["platform"][0]) == (3000, "0.8N 0.2E")


def test_a_copernicus_station_that_changes_name_and_level(xr, tmp_path):
    def levels(first, second, unit):
        return ("TIME", "DEPTH"), np.column_stack([first, second]), {"units": unit}

    gap = np.nan
    fields = {
        "VAVH": levels([1, 1.1, gap], [gap] * 3, "m"),
        "VHM0": levels([gap] * 3, [gap, gap, 1.2], "m"),
        "VTZA": levels([5, 5, gap], [gap] * 3, "s"),
        "VTPK": levels([gap, 7, 8], [gap] * 3, "s"),
        "WSPD": levels([8, gap, gap], [gap, 9, 10], "m s-1"),
        "DEPH": levels([-4] * 3, [-10] * 3, "m"),
    }
    xr.Dataset(fields, {"TIME": TIMES}).to_netcdf(tmp_path / "a.nc")
    table = load(tmp_path / "a.nc")
    assert table[["wave_height", "wave_period", "period_kind", "wind_speed"]].values.tolist() == [
        [1, 5, "tz", 8],
        [1.1, 5, "tz", 9],
        [1.2, 8, "tp", 10],
    ]
    assert any("at 4 and 10 m" in note for note in account_of(table).notes)


def test_a_cdip_station_of_several_deployments(xr, tmp_path):
    fields = {
        "waveHs": ("waveTime", [2.0] * 3),
        "waveFlagPrimary": ("waveTime", [1, 3, 2]),
        "metaDeployLatitude": ("metaDeployCount", [33.1, 33.2]),
        "metaDeployLongitude": ("metaDeployCount", [-118.1, -118.2]),
        "metaStationLatitude": 33.0,
        "metaStationLongitude": -118.0,
    }
    xr.Dataset(fields, {"waveTime": TIMES}, {"cdip_station_id": "999"}).to_netcdf(tmp_path / "a")
    table = load(tmp_path / "a")
    assert table.loc[0, ["platform", "lat", "lon"]].tolist() == ["CDIP 999", 33, -118]
    assert table["wave_height"].isna().tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("name", "count", "mean", "highest"),
    [
        ("ecmwf_ne_atlantic_2018-09", 102_992, 1.7190, 6.556),
        ("cmems_med_2020-01-20", 189_936, 4.7026, 8.943),
        ("cmems_med_2020-01-21", 189_936, 5.2400, 7.323),
    ],
)
def test_real_grids_give_their_check_figures(xr, data, name, count, mean, highest):
    table = load(data / f"grids/{name}.nc.gz", quality=False)
    heights = table["wave_height"]
    assert (heights.count(), table.attrs["origin"]) == (count, "hindcast")
    assert (round(heights.mean(), 4), round(heights.max(), 3)) == (mean, highest)
    assert set(table["period_kind"]) == {"tm10" if "ecmwf" in name else "tp"}


def test_copernicus_level_and_flags_also_when_packed(xr, tmp_path):
    buoy(xr).to_netcdf(tmp_path / "a.nc")
    (tmp_path / "a.nc.gz").write_bytes(gzip.compress((tmp_path / "a.nc").read_bytes()))
    table = load(tmp_path / "a.nc.gz")
    assert table["wave_height"].fillna(-1).tolist() == [1, -1, 1.2]
    assert table["lat"].tolist() == [60] * 3
    assert account_of(table).dropped_values["first_lines"].tolist() == [[2]]


def test_an_unknown_unit_or_name_is_refused_and_the_advice_works(xr, tmp_path):
    buoy(xr, "fot").to_netcdf(feet := tmp_path / "feet.nc")
    with pytest.raises(InputError, match=r"is in 'fot'.*units="):
        load(feet)
    assert load(feet, units={"wave_height": "ft"})["wave_height"][0] == 0.3048
    buoy(xr).rename(VHM0="Hsig").drop_vars("VHM0_QC").to_netcdf(other := tmp_path / "other.nc")
    with pytest.raises(InputError, match=r"holds Hsig.*'wave_height': 'Hsig'"):
        load(other)
    table = load(other, columns={"wave_height": "Hsig"})
    assert table["wave_height"][0] == 1
    assert not any("Not applied" in note for note in account_of(table).notes)


@pytest.mark.parametrize("kind", ["NETCDF3_CLASSIC", "NETCDF4"])
@pytest.mark.parametrize("lost", [16, 200])
def test_a_cut_file_is_refused(xr, tmp_path, kind, lost):
    era5(xr).to_netcdf(path := tmp_path / "a.nc", format=kind, engine="netcdf4")
    path.write_bytes(path.read_bytes()[:-lost])
    with pytest.raises(InputError, match="cut short"):
        load(path)


def test_a_missing_extra_gets_the_install_line(tmp_path, monkeypatch):
    (tmp_path / "a.nc").write_bytes(b"CDF\x01" + bytes(100))
    monkeypatch.setitem(sys.modules, "netCDF4", None)
    with pytest.raises(InputError, match=r"pip install .*\[netcdf\]"):
        load(tmp_path / "a.nc")
