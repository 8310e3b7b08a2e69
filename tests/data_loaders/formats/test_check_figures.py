"""Every real sample gives the figures that were worked out for it independently.

Each entry is the rows, then a count and mean for each column, then the first and last time.
"""

import pandas as pd
import pytest

from data_loaders import ReadingOptions, account_of, load
from data_loaders.files.source import Source
from data_loaders.observations.formats import imma

RAW = {"quality": False, "keep_flagged": True, "month": "2020-01"}
NONE = (0, None)

# fmt: off
# Sea height, swell height, wind speed.
SHIPS = {
    "tables/ncei_marine_sample.csv":
        (55, (28, 3.036), (23, 2.717), (55, 10.835), "2015-01-12", "2015-01-31 12:00"),
    "tables/ncei_marine_sample_titled.csv":
        (55, (28, 3.036), (23, 2.717), (55, 10.835), "2015-01-12", "2015-01-31 12:00"),
    "imma/d703_1979-09.imma":
        (683, (683, 0.693), (533, 0.990), (655, 6.802), "1979-09-01", "1979-09-30 23:00"),
    "imma/d892_1996-02.imma": (5, (3, 3.000), NONE, (5, 10.600), "1996-02-01", "1996-02-01"),
    "imma/d792_2022-02.imma": (5, (5, 4.100), NONE, (3, 13.067), "2022-02-01", "2022-02-01"),
    "imma/d706_1919-03.imma.gz":
        (2859, NONE, NONE, (2847, 6.820), "1919-03-01", "1919-03-31 14:00"),
    "imma/d707_1916-04.imma": (17, NONE, NONE, (16, 4.706), "1916-04-02 11:00", "1916-04-16 23:00"),
    "imma/d201_1913-11.imma": (5, NONE, NONE, (5, 3.500), "1913-11-01", "1913-11-01 01:00"),
    "imma/mixed_1899-01.imma":
        (58, NONE, NONE, (55, 8.569), "1899-01-02 23:00", "1899-01-03 01:00"),
    "imma/d714_2010-07.imma": (5, NONE, NONE, NONE, "2010-07-01", "2010-07-01"),
    "imma/d794_2022-11.imma": (5, NONE, NONE, NONE, "2022-11-01", "2022-11-01"),
    "imma/d700_2002-08.imma": (5, NONE, NONE, (1, 4.000), "2002-08-01", "2002-08-01"),
    "imma/imma0_1850-01.imma": (4, NONE, NONE, (2, 15.650), "1850-01-01", "1850-01-01"),
    "imma/imma0_endurance_1914-16.imma.gz":
        (2720, NONE, NONE, (2510, 5.281), "1914-08-08 05:00", "1916-04-15 16:00"),
    "immt/gdac_2001-07.immt": (5, NONE, NONE, (5, 4.733), "2001-07-23", "2001-07-24"),
    "immt/turbowin_v2.immt": (10, NONE, NONE, (8, 8.137), "2006-07-25 14:00", "2006-07-25 14:00"),
    "immt/turbowin_v3.immt": (6, NONE, NONE, (3, 7.545), "2010-04-28 05:00", "2011-03-03 02:00"),
    "immt/turbowin_v4.immt": (40, NONE, NONE, (16, 20.517), "2011-03-23 01:00", "2016-05-06 04:00"),
    "immt/turbowin_v4_v5.immt":
        (119, (5, 3.100), (5, 1.900), (11, 5.076), "2011-11-09 11:00", "2018-06-06 04:00"),
    "fm13/SIVD30_KWBC_050300.txt":
        (33, (3, 1.333), (3, 1.667), (30, 7.778), "2020-01-05 03:00", "2020-01-05 03:00"),
    "fm13/SIVD31_KWBC_050300.txt":
        (2, NONE, NONE, (2, 10.000), "2020-01-05 03:00", "2020-01-05 03:00"),
    "fm13/SIVD22_KWNB_050300_RRF.txt":
        (2, (2, 1.250), (2, 2.000), (2, 6.000), "2020-01-05 03:00", "2020-01-05 03:00"),
    "fm13/SNVD01_KWBC_050200_RRU.txt":
        (16, (8, 1.562), (6, 1.250), (8, 7.500), "2020-01-05 02:00", "2020-01-05 02:00"),
    "fm13/turbowin_LOGBOOK.txt":
        (72, (19, 2.658), (18, 2.694), (71, 13.583), "2006-03-24 10:00", "2017-04-06 04:00"),
}
# Wave height, wind speed.
STATIONS = {
    "jma/sakata_w-a_1961-1966.csv": (10957, NONE, (2191, 5.199), "1937-01-01", "1966-12-31"),
    "jma/sakata_w-a_1967-1996.csv": (10958, NONE, (4705, 4.367), "1967-01-01", "1996-12-31"),
    "jma/sakata_w-a_1997-2018.csv": (8035, NONE, (8019, 4.257), "1997-01-01", "2018-12-31"),
    "jma/sakata_w-m_1967-1996.csv": (10958, NONE, (10958, 7.788), "1967-01-01", "1996-12-31"),
    "jma/sakata_w-m_1997-2018.csv": (8035, NONE, (3839, 7.923), "1997-01-01", "2018-12-31"),
    "jma/hakuba.csv": (10, NONE, (10, 0.530), "2024-10-31 16:00", "2024-11-01 01:00"),
    "isd/035480-99999-1943.gz": (4410, NONE, (3665, 4.362), "1943-07-01 02:00", "1944-01-01"),
    "isd-lite/011080-99999-2015.gz": (8608, NONE, (8596, 5.893), "2015-01-01", "2015-12-31 23:00"),
    "isd-lite/071470-99999-2014.gz": (8660, NONE, (8660, 3.372), "2014-01-01", "2014-12-31 23:00"),
    "isd-lite/108270-99999-2009.gz":
        (5776, NONE, (5775, 2.613), "2009-01-01 01:00", "2009-12-31 23:00"),
    "isd/02907099999.csv": (1095, NONE, (1092, 8.318), "1901-01-01 06:00", "1901-12-31 20:00"),
    "meds/C44131.CSV.gz":
        (14089, (14089, 0.800), (14089, 6.225), "1991-12-17 11:14", "1997-02-26 18:22"),
    "meds/meds210.csv": (2316, (2316, 2.658), NONE, "1984-01-20 21:00", "1985-01-21 15:00"),
    "knmi/etmgeg_277.txt.gz": (12884, NONE, (12882, 6.325), "1991-03-18", "2026-06-25"),
    "knmi/etmgeg_251.txt.gz": (11719, NONE, (11691, 6.283), "1994-05-26", "2026-06-25"),
    "netcdf/ERA5_DutchCoast.nc": (7571, (7571, 2.635), NONE, "2017-10-27", "2017-10-29 18:00"),
    "netcdf/ERA5_example_data.nc": (52560, NONE, (52560, 3.549), "2017-01-01", "2017-12-31 23:00"),
    "netcdf/AR_TS_MO_Draugen_202307.nc":
        (2952, (2952, 1.155), (2952, 5.344), "2023-07-01", "2023-07-31 21:20"),
    "netcdf/NO_TS_MO_62081.nc":
        (29337, NONE, (19500, 7.767), "2011-05-19 09:00", "2015-10-12 23:00"),
    "netcdf/028p0_d24_rt.nc": (7, (7, 0.861), NONE, "2024-12-19 17:00", "2024-12-19 20:00"),
    "nora10/NORA_test_first16.txt":
        (16, (16, 1.631), (16, 4.019), "1958-01-01", "1958-01-02 21:00"),
}
# fmt: on


def check(table, columns, figures):
    for name, (count, mean) in zip(columns, figures, strict=True):
        values = table.get(name, pd.Series(dtype=float)).dropna()
        assert len(values) == count, name
        assert not count or values.mean() == pytest.approx(mean, abs=5.1e-4), name


def check_file(path, columns, expected):
    rows, *figures, first, last = expected
    table = load(path, **RAW)
    assert len(table) == rows
    check(table, columns, figures)
    assert table["time"].min() == pd.Timestamp(first, tz="UTC")
    assert table["time"].max() == pd.Timestamp(last, tz="UTC")


@pytest.mark.parametrize("name", SHIPS)
def test_ship_samples(data, name):
    check_file(data / "ships" / name, ("sea_height", "swell_height", "wind_speed"), SHIPS[name])


@pytest.mark.parametrize("name", STATIONS)
def test_station_samples(data, name):
    if name.endswith(".nc"):
        pytest.importorskip("xarray")
    check_file(data / "stations" / name, ("wave_height", "wind_speed"), STATIONS[name])


def test_ncei_bulk_sample(data):
    table = load(data / "fleets/ncei_marine_2025-03.csv.gz", **RAW)
    ships = table.loc[table["platform_type"] == "ship", "platform"]
    assert (len(table), table["platform"].nunique(), ships.nunique()) == (6327, 241, 239)
    figures = [(748, 2.035 / 2), (312, 2.619 / 2), (2242, 6.1565)]
    check(table, ["sea_height", "swell_height", "wind_speed"], figures)


def test_reports_with_impossible_dates_are_decoded_and_then_counted(data):
    path = data / "ships/imma/d705_1938-04.imma.gz"
    (batch,) = imma.read(Source.of_path(path), ReadingOptions())
    check(batch.rows, ["wind_speed"], [(8031, 5.966)])
    table = load(path, **RAW)
    assert account_of(table).rows_read == 8071
    assert account_of(table).dropped[["reason", "count"]].values.tolist() == [["no valid date", 21]]
    assert table["platform"].nunique() == 1238


def test_isd_calms_without_a_speed_are_zeros(data):
    wind = load(data / "stations/isd/010060-99999-2014.gz", **RAW)["wind_speed"]
    assert (len(wind), (wind == 0).sum()) == (2816, 77)
    assert wind[wind > 0].mean() == pytest.approx(5.936, abs=5e-4)


def test_jma_stations_side_by_side(data):
    path = data / "stations/jma/data_m2.csv"
    stations = dict(list(load(path, **RAW).groupby("platform")))
    check(stations["酒田"], ["wind_speed"], [(119, 4.185)])
    check(stations["飛島"], ["wind_speed"], [(118, 5.548)])
    assert stations["飛島"]["wind_speed"].max() == 15.2
    assert load(path)["wind_speed"].max() < 15


def test_second_swells_and_measured_heights(data):
    def read(name):
        return load(data / "ships" / name, **RAW)

    check(read("immt/turbowin_v4_v5.immt"), ["swell2_height"], [(3, 2.0)])
    check(read("fm13/turbowin_LOGBOOK.txt"), ["swell2_height"], [(7, 2.786)])
    check(read("fm13/SNVD01_KWBC_050200_RRU.txt"), ["wave_height"], [(13, 1.485)])
    broken = account_of(read("fm13/turbowin_LOGBOOK.txt")).dropped
    assert broken["first_lines"].tolist() == [[41, 47]]


def test_sources_flags_are_honoured(data):
    meds = load(data / "stations/meds/C44131.CSV.gz")
    assert (meds["wave_height"].max(), meds["wave_height"].count()) == (6.68, 10567 + 366)
    assert meds["lon"].between(-68, -50).all()
    assert len(load(data / "ships/imma/d703_1979-09.imma", quality=False)) == 683 - 5
    assert load(data / "ships/imma/d792_2022-02.imma", **RAW)["platform"].isna().all()
    drifters_and_ships = [
        data / "ships/imma" / n for n in ("d714_2010-07.imma", "d892_1996-02.imma")
    ]
    assert set(load(drifters_and_ships, ships_only=True)["time"].dt.year) == {1996}


def test_netcdf_flags_and_cells(data):
    pytest.importorskip("xarray")
    folder = data / "stations/netcdf"
    assert load(folder / "028p0_d24_rt.nc")["wave_height"].isna().all()
    check(load(folder / "ERA5_DutchCoast.nc", point="54,3"), ["wave_height"], [(67, 3.089)])
    cell = load(folder / "ERA5_example_data.nc", point="52.6,13.1")
    check(cell, ["wind_speed"], [(8760, 3.525)])
    assert cell.attrs["origin"] == "hindcast"
