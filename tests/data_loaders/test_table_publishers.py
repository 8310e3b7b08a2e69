"""Invented reports, in the layouts of publishers, loggers and colleagues."""

import csv
import io

import numpy as np
import openpyxl
import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

TIMES = pd.date_range("2021-03-13 18:00", periods=4, freq="3h", tz="UTC")
TRUTH = pd.DataFrame(
    {
        "wave_height": [1.5, 2.25, 3.0, 2.5],
        "wave_period": [6.0, 6.5, 7.5, 7.0],
        "wave_direction": [200.0, 210, 220, 230],
        "wind_speed": [8.0, 9.5, 11, 10],
        "wind_direction": [90.0, 180, 270, 45],
        "lat": 45.5,
        "lon": -20.25,
    }
)
SHORT = dict(zip(["hs", "tz", "md", "ws", "wd", "lat", "lon"], TRUTH, strict=True))


def text(header, row, hours=0):
    rows = []
    for time, (_, report) in zip(TIMES, TRUTH.iterrows(), strict=True):
        values = {short: report[name] for short, name in SHORT.items()}
        values["t"] = time.tz_localize(None).to_pydatetime() + pd.Timedelta(hours=hours)
        values["days"] = (time - pd.Timestamp("1950", tz="UTC")) / pd.Timedelta(days=1)
        values["to"], values["cm"] = (values["md"] + 180) % 360, values["hs"] * 100
        values["point"] = {90: "E", 180: "S", 270: "W", 45: "NE"}[values["wd"]]
        rows.append(row.format(**values))
    return "\n".join([header, *rows]) + "\n"


def check(table, wanted):
    names = [SHORT[short] for short in wanted.split()]
    assert list(table["time"]) == list(TIMES)
    np.testing.assert_allclose(table[names], TRUTH[names])
    assert not (set(TRUTH) - set(names)) & set(table.dropna(axis=1, how="all"))


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "waves.csv"
        path.write_text(content, encoding="utf-8")
        return load(path, **options)

    return read


@pytest.fixture
def workbook(tmp_path):
    def typed(cell):
        try:
            return float(cell)
        except ValueError:
            return cell or None

    def workbook(content, separator=","):
        book = openpyxl.Workbook()
        for row in csv.reader(io.StringIO(content), delimiter=separator):
            book.active.append([typed(cell) for cell in row])
        book.save(tmp_path / "waves.xlsx")
        return tmp_path / "waves.xlsx"

    return workbook


LAYOUTS = {
    "small tables above, remarks beside": (
        "Parameternamn;Beskrivning;Enhet\nVindhastighet;10 min;meter per sekund\n\n"
        "Tidsperiod (fr.o.m);Höjd;Latitud;Longitud\n2007-06-01 00:00:00;18.0;57.6;11.6\n\n"
        "Datum;Tid (UTC);Vindhastighet;Kvalitet;;Tidsutsnitt:",
        "{t:%Y-%m-%d;%H:%M:%S};{ws};G",
        "ws",
    ),
    "legend with commas": (
        "VelV : Velocidad Media del Viento (m/s)\nDirV : Procedencia del Viento (0=N,90=E)\n"
        "AA MM DD HH Hm0 VelV DirV",
        "{t:%Y %m %d %H} {hs} {ws} {wd}",
        "hs ws wd",
    ),
    "finnish": (
        "Vuosi,Kk,Pv,Klo,Tuulen nopeus (m/s)",
        "{t:%Y,%m,%d,%H:%M},{ws}",
        "ws",
    ),
    "parts spelt out": (
        "Year Month Day Hour Minutes in YYYY,MM,DD,HH24,MI format in UTC,Wind speed in m/s",
        "{t:%Y,%m,%d,%H,%M},{ws}",
        "ws",
    ),
    "dd beside ff": ("AAAAMMJJHH;FF (m/s);DD;T", "{t:%Y%m%d%H};{ws};{wd};9", "ws wd"),
    "packed time": ("CCYYMM DDHHmm HS", "{t:%Y%m %d%H%M} {hs}", "hs"),
    "swan time": ("Time Hsig", "{t:%Y%m%d.%H%M%S} {hs}", "hs"),
    "days since": ("time,VHM0\ndays since 1950-01-01 00:00:00,m", "{days},{hs}", "hs"),
    "units of the date": (
        "#YY MM DD hh mm WDIR WSPD GTIME\n#yr mo dy hr mn degT m/s hhmm",
        "{t:%Y %m %d %H %M} {wd} {ws} 9999",
        "ws wd",
    ),
    "going to": ("# Wave directions are going to\ntime,Hs,MWD", "{t},{hs},{to}", "hs md"),
    "currents going to": (
        "# Current directions are going to\ntime,Hs,MWD",
        "{t},{hs},{md}",
        "hs md",
    ),
    "hemispheres": (
        "time,Lat,Latitude_North_South,Lon,Longitude_East_West,Hs",
        "{t},45.5,N,20.25,W,{hs}",
        "hs lat lon",
    ),
    "no hemisphere": ("time,lat,lon,Facing,Hs", "{t},45.5,339.75,W,{hs}", "hs lat lon"),
    "nmea": ("time,lat,N/S,lon,E/W,Hs", "{t},4530.00,N,02015.00,W,{hs}", "hs lat lon"),
    "one position": ("time,Position,Hs", "{t},45°30'N 020°15'W,{hs}", "hs lat lon"),
    "ship's speed": ("time,TWS (m/s),SOG (kn)", "{t},{ws},6", "ws"),
    "wind as points": ("time,Wind,Wind Speed (m/s)", "{t},{point},{ws}", "ws wd"),
    "wind at heights": ("time,WindSpeed080m m/s,WindSpeed004m m/s", "{t},20,{ws}", "ws"),
    "statistics row": (
        "Date,Wave height (m),,Wind speed (m/s),\n,Max,Significant,Gust,Mean",
        "{t},5,{hs},22,{ws}",
        "hs ws",
    ),
    "group over parts": ("Date,,,,Hs\nYear,Month,Day,Hour,m", "{t:%Y,%m,%d,%H},{hs}", "hs"),
    "sums beside": (",Time,Hs (m),,Count,4.0", ",{t},{hs},,,", "hs"),
    "a current's direction": ("time,Hs,Current (m/s),Direction", "{t},{hs},0.3,77", "hs"),
    "two directions": ("time,Hs,Dir,Wind (m/s),Dir", "{t},{hs},{md},{ws},{wd}", "hs md ws wd"),
    "mean wind": ("time,Wind Avg (m/s),Wind Max (m/s)", "{t},{ws},30", "ws"),
    "date of entry": ("created_at,observed_at,Hs", "2022-01-01 10:00,{t},{hs}", "hs"),
    "intervals": ("Date,Time,Hs", "{t:%Y-%m-%d,%H:00-%H:30},{hs}", "hs"),
    "half of the day apart": ("Date,Time,AM/PM,Hs", "{t:%Y-%m-%d,%I:%M,%p},{hs}", "hs"),
    "date-time group": ("DTG,Hs", "{t:%d%H%MZ %b %y},{hs}", "hs"),
    "stacked": (
        "time,variable,value",
        "{t},wave_height,{hs}\n{t},sst,12\n{t},wind_speed,{ws}",
        "hs ws",
    ),
    "stacked with units": (
        "station;date;parameter;statistic;unit;value",
        "A;{t};Wind speed;max;m/s;30\nA;{t};Wind speed;mean;m/s;{ws}\nA;{t};Hm0;mean;cm;{cm}",
        "hs ws",
    ),
}


@pytest.mark.parametrize(("header", "row", "wanted"), LAYOUTS.values(), ids=LAYOUTS)
def test_layout_gives_the_true_values(read, header, row, wanted):
    check(read(text(header, row)), wanted)


@pytest.mark.parametrize(
    ("header", "row", "hours"),
    [
        ("时间(北京时),Hs", "{t},{hs}", 8),
        ("Time (Tokyo),Hs", "{t},{hs}", 9),
        ("time,UTC offset,Hs", "{t},+05:30,{hs}", 5.5),
        ("time (UTC),UTC offset,Hs", "{t},+05:30,{hs}", 0),
        ("time,Hs", "{t:%a %b %d %Y %H:%M:%S} GMT+0100 (Central European Standard Time),{hs}", 1),
    ],
)
def test_zone_is_found(read, header, row, hours):
    check(read(text(header, row, hours)), "hs")


@pytest.mark.parametrize(
    ("header", "row", "cause", "options", "wanted"),
    [
        (
            "time,Hs_raw (m),Hs_corrected (m)",
            "{t},9,{hs}",
            "any of",
            {"columns": {"wave_height": "3"}},
            "hs",
        ),
        ("time,wspd,wpgt", "{t},{ws},30", "no unit", {"units": {"wind_speed": "m/s"}}, "ws"),
        ("Time (Eastern),Hs", "{t},{hs}", "no zone", {"timezone": "UTC"}, "hs"),
        (
            "time,Hs,time,WSPD",
            "{t},{hs},2020-01-01,{ws}",
            "side by side",
            {"columns": {"time": "1"}},
            "hs ws",
        ),
        (
            "time,variable,value",
            "{t},X1,{hs}\n{t},X2,7",
            "no wave height",
            {"columns": {"wave_height": "X1"}, "units": {"wave_height": "m"}},
            "hs",
        ),
    ],
)
def test_doubt_is_refused_and_an_option_settles_it(read, header, row, cause, options, wanted):
    with pytest.raises(InputError, match=cause):
        read(text(header, row))
    check(read(text(header, row), **options), wanted)


@pytest.mark.parametrize(
    ("content", "remedy"),
    [
        (text("time,Hs", "{t},{hs}") + "Note: heights in feet\n", "units={'wave_height'"),
        (text("time,Hs,Tz,Units", "{t},{hs},{tz},ft"), "units={'wave_height'"),
        (text("time,Hs", "{t},{hs}") + "All times are AEST\n", "`timezone"),
        (text("time,Hs", "{t:%d-%b %H:%M},{hs}"), "`date_format"),
    ],
)
def test_nothing_is_assumed_against_what_the_file_says(read, content, remedy):
    with pytest.raises(InputError, match=remedy):
        read(content)


def test_wdir_without_a_wind_is_left_out_and_named(read):
    table = read(text("time,Hsig,WDIR", "{t},{hs},{md}"))
    check(table, "hs")
    assert any("left out: WDIR" in note for note in account_of(table).notes)


def test_station_tabulated_above_the_header(read):
    above = "Stationsnamn;Stationsnummer\nVinga A;71380\n"
    assert set(read(text(f"{above}\ntime,Hs", "{t},{hs}"))["platform"]) == {"Vinga A"}


def test_sheet_of_notes_is_passed_over(workbook):
    path = workbook(text("time,Hs", "{t},{hs}"))
    book = openpyxl.load_workbook(path)
    notes = book.create_sheet("Notes")
    notes["A1"], notes["A2"] = "Wind speed, in knots", "Measured 2020-01-01, 10:00"
    book.create_sheet("Empty")
    book.save(path)
    check(load(path), "hs")


def test_date_given_once_a_day(read):
    table = read("Date,Time,Hs\n2021-03-13,18:00,1\n,21:00,2\n,03:00,3\n2021-03-14,06:00,4\n")
    assert list(table["time"].dt.strftime("%d %H")) == ["13 18", "13 21", "14 06"]
    assert account_of(table).dropped["first_lines"].tolist() == [[4]]


def test_stacked_table_sorted_by_quantity_accounts_for_every_line(read):
    wide = TRUTH[["wave_height", "wind_speed"]].assign(time=TIMES, sst=12)
    both = pd.concat([wide.assign(platform="01"), wide.assign(platform="02", wave_height=4.0)])
    stacked = both.melt(["platform", "time"]).assign(qc=1)
    stacked.loc[4, "qc"], known = 4, {"flag_scheme": "qartod"}
    for table in (read(stacked.to_csv(index=False), **known), load(stacked, **known)):
        check(table[table["platform"] == "01"], "hs ws")
        np.testing.assert_array_equal(table["wave_height"][4:], [np.nan, 4, 4, 4])
        account = account_of(table)
        assert (account.rows_read, account.rows_kept) == (24, 8)
        assert account.dropped["count"].tolist() == [8, 8]


def test_stacked_table_with_two_sensors_is_refused(read):
    with pytest.raises(InputError, match="several values for the same time"):
        read(text("time,height,variable,value", "{t},10,WSPD,{ws}\n{t},80,WSPD,20"))


PUBLISHERS = {
    "meds": (
        "STN_ID,DATE,Q_FLAG,LATITUDE,LONGITUDE,DEPTH,VCAR,VTPK",
        "C1,{t:%m/%d/%Y %H:%M},1,45.5,20.25,90,{hs},{tz}",
    ),
    "ncei": (
        "Identification,Latitude,Longitude,Time of Observation,Wave Height,Wind Speed",
        "ABCD,45.5,-20.25,{t:%Y-%m-%dT%H:%M:%S},5,105",
    ),
    "knmi": ("STN,YYYYMMDD,HH,DD,FH", "251,{t:%Y%m%d,%H},200,105"),
}


@pytest.mark.parametrize(("header", "row"), PUBLISHERS.values(), ids=PUBLISHERS)
def test_publishers_file_keeps_its_conventions_when_saved_again(read, workbook, header, row):
    content = text(header, row)
    original = read(content)
    assert original.iloc[0].get("lon", -20.25) == -20.25
    assert original.iloc[0].get("wind_speed", 10.5) == 10.5
    for again in (workbook(content), workbook(content, "|"), pd.read_csv(io.StringIO(content))):
        pd.testing.assert_frame_equal(load(again), original)


def test_text_table_in_one_column_of_a_workbook(workbook):
    check(load(workbook(text("time;Hs (m)", "{t};{hs}"))), "hs")


@pytest.mark.parametrize(
    "index", [TIMES.astype(str), TIMES.tz_localize(None).to_period("h"), TIMES.astype(object)]
)
def test_times_in_an_unnamed_index(index):
    check(load(TRUTH[["wave_height"]].set_index(index)), "hs")


def test_odd_types_in_a_frame():
    frame = TRUTH[["wave_height"]].set_index(TIMES)
    check(load(frame["wave_height"]), "hs")
    periods = pd.to_timedelta(TRUTH["wave_period"].to_numpy(), "s")
    check(load(frame.assign(wave_period=periods)), "hs tz")
    for given, name in [(b"AB", "AB"), (257123450000.0, "257123450000")]:
        assert set(load(frame.assign(platform=given))["platform"]) == {name}


def test_independent_draws_are_not_taken_for_spikes_or_jumps():
    random = np.random.default_rng(1)
    frame = pd.DataFrame(
        {
            "time": pd.date_range("2020", periods=2000, freq="h"),
            "wave_height": random.lognormal(0.5, 0.55, 2000),
            "lat": random.uniform(30, 50, 2000),
            "lon": random.uniform(-170, -130, 2000),
        }
    )
    assert account_of(load(frame)).dropped_values.empty
    frame["wave_height"] = random.normal(2, 0.2, 2000)
    frame.loc[1000, "wave_height"] = 12
    assert account_of(load(frame)).dropped_values["first_lines"].tolist() == [[1001]]
