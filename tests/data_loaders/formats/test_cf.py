"""netCDF from any publisher, by the CF conventions."""

import numpy as np
import pandas as pd
import pytest

from data_loaders import InputError, ReadingOptions, account_of, load
from data_loaders.files.source import Source
from data_loaders.grids.coordinates import Axes, axes_of, times
from data_loaders.grids.quantities import quantities_of
from data_loaders.observations.formats import netcdf
from data_loaders.wording import Assumption

pytest.importorskip("netCDF4")
xr = pytest.importorskip("xarray")

TIMES = pd.date_range("2020-01-01", periods=3, freq="h")
WAVE = "sea_surface_wave_"
HS = {"standard_name": f"{WAVE}significant_height", "units": "m"}
NORTH, EAST = {"units": "degrees_north"}, {"units": "degrees_east"}
HOURS = {"units": "hours since 2020-01-01"}


@pytest.fixture
def saved(tmp_path):
    def save(dataset):
        dataset.to_netcdf(tmp_path / "file.nc")
        return tmp_path / "file.nc"

    return save


def field(values, standard_name=None, units=None, **attrs):
    attrs |= {"standard_name": standard_name, "units": units}
    return "t", np.broadcast_to(values, 3), {k: v for k, v in attrs.items() if v is not None}


def series(**fields):
    return xr.Dataset({"H": ("t", [1.0, 1.1, 1.2], HS)} | fields, {"t": TIMES})


def assumptions(path, **options):
    batches = netcdf.read(Source.of_path(path), ReadingOptions.of(**options))
    return " ".join(n for batch in batches for n in batch.notes if isinstance(n, Assumption))


def test_units_senses_and_periods_come_from_the_attributes(saved):
    path = saved(
        series(
            H=field(150, HS["standard_name"], "cm"),
            a=field(9, f"{WAVE}period_at_variance_spectral_density_maximum", "s"),
            b=field(6, f"{WAVE}mean_period", "seconds", long_name="Mean period Tm01"),
            c=field([90, 270, -999], f"{WAVE}to_direction", "degree"),
            d=field(3600 / 1852, "wind_speed", "knots"),
            e=field(np.pi / 2, "wind_to_direction", "radian"),
            gust=field(30, "wind_speed", "knots", cell_methods="time: maximum"),
        )
    )
    table = load(path)
    columns = ["wave_height", "wave_period", "wind_speed", "wind_direction"]
    assert table.loc[0, columns].tolist() == pytest.approx([1.5, 6, 1, 270], abs=1e-3)
    assert table["wave_direction"].fillna(-1).tolist() == [270, 90, -1]
    assert (table["period_kind"][0], "origin" in table, assumptions(path)) == ("tm01", False, "")
    assert load(path, period_kind="tp")["wave_period"][0] == 9


def test_wavewatch_names(saved):
    moment = "mean_period_from_variance_spectral_density_second_frequency_moment"
    dataset = series(
        t02=field(5, f"sea_surface_wind_wave_{moment}", "s"),
        fp=field(0.125, None, "s-1"),
        dir=field(200, None, "degree"),
        uwnd=field(0, None, "m s-1"),
        vwnd=field(-7, None, "m s-1"),
    ).rename(H="hs")
    table = load(path := saved(dataset.assign_attrs(WAVEWATCH_III_version_number="6.07")))
    columns = ["wave_period", "period_kind", "wave_direction", "wind_speed", "origin"]
    assert table.loc[0, columns].tolist() == [5, "tz", 200, 7, "hindcast"]
    assert table["wind_direction"][0] % 360 == 0
    assert "dir was taken as coming from" in assumptions(path)
    assert "wave_direction" not in load(path, columns={"wave_direction": "none"})
    table = load(saved(dataset.drop_vars("t02")))
    assert table.loc[0, ["wave_period", "period_kind"]].tolist() == [8, "tp"]


def test_the_rain_of_era5_is_no_period(saved):
    path = saved(series(tp=field(0.01, "unknown", "m", long_name="Total precipitation")))
    assert ("wave_period" in load(path), assumptions(path)) == (False, "")


def test_sea_and_swell_without_a_total(saved):
    fields = {"shww": [1, 3, 1], "shts": 2, "p2ww": 6, "mpts": 11}
    table = load(saved(series(**{k: field(v) for k, v in fields.items()}).drop_vars("H")))
    rows = table[["wave_height", "wave_period", "period_kind"]].values.tolist()
    assert rows[:2] == [[2, 11, "tm10"], [3, 6, "tz"]]


def test_the_wind_nearest_ten_metres_and_on_its_own_times(saved):
    wind = (
        ("met", "height"),
        [[12, 9], [13, np.nan]],
        {"standard_name": "wind_speed", "units": "m/s"},
    )
    path = saved(series(U=wind).assign_coords(met=TIMES[1:], height=[100, 20]))
    assert load(path)["wind_speed"].fillna(-1).tolist()[:3] == [-1, 9, -1]
    assert "--anemometer-height 20" in assumptions(path)
    assert 8 < load(path, anemometer_height=20)["wind_speed"][1] < 8.7


def test_components_along_a_grid_give_no_direction(saved):
    table = load(saved(series(x=field(3, "x_wind", "m/s"), y=field(4, "y_wind", "m/s"))))
    assert (table["wind_speed"][0], "wind_direction" in table) == (5, False)


@pytest.mark.parametrize(
    ("attrs", "kept", "said"),
    [
        ({"flag_values": [1, 2, 3], "flag_meanings": "bad acceptable good"}, [1.1, 1.2], ""),
        ({"flag_values": "1b, 2b, 3b", "flag_meanings": "pass not_good fail"}, [1], ""),
        ({"flag_masks": [1, 2], "flag_meanings": "rain test_failed"}, [1], "marks as rain"),
        ({"flag_values": [1, 2, 3], "flag_meanings": "a b c"}, [1, 1.1, 1.2], "not applied"),
        ({}, [1, 1.1, 1.2], "not applied"),
    ],
)
def test_flags_are_applied_only_in_a_stated_scheme(saved, attrs, kept, said):
    dataset = series(check=field([1, 2, 3], "status_flag", **attrs))
    dataset["H"].attrs["ancillary_variables"] = "check"
    assert load(path := saved(dataset))["wave_height"].dropna().tolist() == kept
    assert said in assumptions(path) if said else not assumptions(path)


def test_what_was_not_read_is_named_and_can_be_asked_for(saved):
    path = saved(series(WS=field(7, None, "m/s", long_name="Wind speed"), H2=field(2, **HS)))
    assert "--column wind_speed=WS" in assumptions(path)
    assert "--column wave_height=H2" in assumptions(path)
    table = load(path, columns={"wind_speed": "WS", "wave_height": "H2"})
    assert table.loc[0, ["wave_height", "wind_speed"]].tolist() == [2, 7]


def stations(layout):
    """A has 1 m and 1.5 m at 50N; B has 2 m at 51N."""
    gap = np.nan
    fields = {
        "orthogonal": {
            "H": (("time", "n"), [[1, 2], [1.5, gap]], HS),
            "time": ("time", [0, 1], HOURS),
        },
        "incomplete": {
            "H": (("n", "obs"), [[1, 1.5], [2, gap]], HS),
            "time": (("n", "obs"), [[0, 1], [0, gap]], HOURS),
        },
        "contiguous": {
            "H": ("obs", [1, 1.5, 2], HS),
            "time": ("obs", [0, 1, 0], HOURS),
            "count": ("n", [2, 1], {"sample_dimension": "obs"}),
        },
        "indexed": {
            "H": ("obs", [1, 2, 1.5], HS),
            "time": ("obs", [0, 0, 1], HOURS),
            "index": ("obs", [0, 1, 0], {"instance_dimension": "n"}),
        },
    }[layout]
    places = {"y": ("n", [50, 51], NORTH), "x": ("n", [2, 2], EAST)}
    names = {"id": ("n", np.array([b"A", b"B "]), {"cf_role": "timeseries_id"})}
    return xr.Dataset(fields | places | names, attrs={"featureType": "timeSeries"})


@pytest.mark.parametrize("layout", ["orthogonal", "incomplete", "contiguous", "indexed"])
def test_every_layout_of_stations_gives_the_same_rows(saved, layout):
    table = load(saved(stations(layout))).dropna(subset="wave_height")
    rows = table.assign(hour=table["time"].dt.hour)[["platform", "hour", "lat", "wave_height"]]
    assert rows.values.tolist() == [["A", 0, 50, 1], ["A", 1, 50, 1.5], ["B", 0, 51, 2]]
    assert "origin" not in table
    unnamed = load(saved(stations(layout).drop_vars("id")))
    assert unnamed["platform"].nunique() == 2


def test_unnamed_stations_in_one_list_stay_apart(saved):
    columns = {"H": ([1, 2, 1, 2], HS), "time": ([0, 0, 1, 1], HOURS), "lat": ([50, 60] * 2,)}
    columns["lon"] = ([2] * 4,)
    table = load(saved(xr.Dataset({name: ("row", *each) for name, each in columns.items()})))
    assert table["platform"].tolist() == ["50N 2E"] * 2 + ["60N 2E"] * 2


def test_one_component_is_never_offered_or_taken_as_the_speed(saved):
    path = saved(series(u10=field(3, None, "m/s")))
    assert assumptions(path) == "Not read, though like waves or wind: u10."
    with pytest.raises(InputError, match="one component"):
        load(path, columns={"wind_speed": "u10"})


def test_a_point_chooses_among_stations(saved):
    table = load(saved(stations("orthogonal")), point="50.9,2")
    assert (set(table["platform"]), table["wave_height"][0]) == ({"B"}, 2)


def test_trajectories_with_names_in_single_characters(saved):
    dataset = stations("incomplete").assign(
        y=(("n", "obs"), [[50, 50.1], [51, np.nan]], NORTH),
        id=(("n", "letters"), np.array([[b"A", b"1"], [b"B", b"2"]]), {"cf_role": "trajectory_id"}),
    )
    table = load(saved(dataset))
    assert table[["platform", "lat"]].values.tolist() == [["A1", 50], ["A1", 50.1], ["B2", 51]]


def test_a_satellite_track_keeps_every_record(saved):
    steps = np.arange(400)
    seconds = steps / 5 + 3000 * (steps >= 200)
    fields = {
        "VAVH_UNFILTERED": ("time", np.full(400, 3.0), HS),
        "VAVH": ("time", np.where(steps < 100, np.nan, 2), HS),
        "latitude": ("time", 60 * np.sin(seconds / 1000)),
        "longitude": ("time", (350 + seconds / 20) % 360),
        "time": ("time", seconds, {"units": "seconds since 2000-01-01 00:00:00.0"}),
    }
    table = load(saved(xr.Dataset(fields, attrs={"platform": "Jason-3"})))
    assert (table["lat"].count(), table["wave_height"].sum()) == (400, 600)
    assert (set(table["platform"]), table["lon"][0], "origin" in table) == ({"Jason-3"}, -10, False)


def curved():
    return xr.Dataset(
        {"H": (("t", "j", "i"), np.ones((3, 1, 1)) * [[1, 2], [3, 4]], HS)},
        {
            "t": TIMES,
            "nav_lat": (("j", "i"), [[60, 60.1], [60.5, 60.6]], NORTH),
            "nav_lon": (("j", "i"), [[179.5, 180.5], [179.4, 180.4]], EAST),
        },
    )


def test_a_curved_grid_across_the_date_line(saved):
    table = load(saved(curved()), point="60.6,-179.7")
    row = table.loc[0, ["platform", "wave_height", "origin"]]
    assert row.tolist() == ["60.6N 179.6W", 4, "hindcast"]
    assert "origin" not in load(saved(curved().assign_attrs(title="Gridded altimeter heights")))


def test_ensembles_and_forecasts_are_refused_and_the_advice_works(saved):
    ensemble = curved().expand_dims(number=2)
    forecast = curved().expand_dims(step=[6, 12]).transpose("t", "step", ...)
    valid = TIMES.values[:, None] + np.array([6, 12], "m8[h]")
    forecast = forecast.assign_coords(valid_time=(("t", "step"), valid))
    for dataset, dim, hour in ((ensemble, "number", 0), (forecast, "step", 6)):
        with pytest.raises(InputError, match=rf"isel\({dim}=0\)"):
            load(saved(dataset))
        table = load(saved(dataset.isel({dim: 0})))
        assert (len(table), table["time"].min().hour) == (12, hour)


def test_a_model_calendar_is_refused_and_the_advice_works(saved):
    dataset = series().assign_coords(t=("t", [0, 24, 24 * 59], HOURS | {"calendar": "noleap"}))
    with pytest.raises(InputError, match="convert_calendar"):
        load(saved(dataset))
    mended = xr.decode_cf(dataset).convert_calendar("standard", dim="t", align_on="date")
    table = load(saved(mended))
    assert table["time"].max() == pd.Timestamp("2020-03-01", tz="UTC")
    assert account_of(table).rows_read == 3


@pytest.mark.parametrize(
    ("units", "value"),
    [
        ("hours since 1-1-1 00:00:0.0", 17_067_072),  # as in the NCEP reanalysis
        ("days since 1948-1-1 0:0:0", 0),
        ("min since 1948-01-01 00:00 UTC+1", 60),
        ("seconds since 1947-12-31 18:00:00 -6:00", 0),
        ("milliseconds since 1947-12-31T23:59:59Z", 1000),
    ],
)
def test_units_of_time(units, value):
    assert times(xr.Variable("t", [value], {"units": units}))[0] == np.datetime64("1948-01-01")


def test_meaning_is_found_without_reading_values():
    array = pytest.importorskip("dask.array")
    failing = array.map_blocks(lambda: 1 / 0, chunks=(3, 2, 2), meta=np.empty((0, 0, 0)))
    dataset = curved().assign(H=(("t", "j", "i"), failing, HS))
    assert [(each.name, each.column) for each in quantities_of(dataset)] == [("H", "wave_height")]
    assert axes_of(dataset, "H") == Axes("t", "nav_lat", "nav_lon")
