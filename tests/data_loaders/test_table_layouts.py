"""The same three reports, laid out as people save them, must give the same table."""

import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

TIMES = pd.to_datetime(["2021-03-13 18:00", "2021-03-13 21:30", "2021-03-14 00:00"], utc=True)
HEIGHTS = [1.5, 2.25, 3.0]
ISO = ["2021-03-13 18:00", "2021-03-13 21:30", "2021-03-14 00:00"]


def table(header="time,Hs (m)", times=ISO, heights=("1.5", "2.25", "3"), sep=",", end=""):
    rows = [f"{time}{sep}{height}{end}" for time, height in zip(times, heights, strict=True)]
    return "\n".join([header, *rows]) + "\n"


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "waves.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(path, quality=False, **options)

    return read


def zipped(content):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("export/waves.csv", content)
        archive.writestr("export/README.txt", "Waves, measured in 2021.")
        archive.writestr("__MACOSX/._waves.csv", b"\0\5")
    return packed.getvalue()


COMMAS = ("1,5", "2,25", "3")
LAYOUTS = {
    "plain": table(),
    "crlf": table().replace("\n", "\r\n"),
    "cr": table().replace("\n", "\r"),
    "cr cr lf": table().replace("\n", "\r\r\n"),
    "no last newline": table().rstrip(),
    "dos end mark": table() + "\x1a",
    "bom": table().encode("utf-8-sig"),
    "utf-16": table("time\tHs (m)", sep="\t").encode("utf-16"),
    "utf-16 without bom": table().encode("utf-16-be"),
    "utf-32": table().encode("utf-32"),
    "gzip": gzip.compress(table().encode()),
    "zip": zipped(table()),
    "gzip in zip": zipped(gzip.compress(table().encode())),
    "german": table("Zeit;Signifikante Wellenhöhe [m]", heights=COMMAS, sep=";").encode("cp1252"),
    "german ascii": table("MESS_DATUM;Wellenhoehe in m", heights=COMMAS, sep=";"),
    "french": table("Date et heure;Hauteur significative des vagues (m)", sep=";"),
    "french mac": table("Date;Hauteur des vagues (mètres)", sep=";").encode("mac_roman"),
    "spanish": table("Fecha (GMT)\tAltura Signif. del Oleaje(m)", sep="\t"),
    "italian": table("Data e ora;Altezza significativa dell'onda (m)", sep=";"),
    "norwegian": table("Tid;Signifikant bølgehøyde (m)", sep=";").encode("latin-1"),
    "russian": table("Дата;Высота волны, м", heights=COMMAS, sep=";").encode("cp1251"),
    "japanese": table("日時,有義波高（ｍ）").encode("cp932"),
    "chinese": table("时间,有效波高(米)").encode("gbk"),
    "korean": table("일시,유의파고(m)").encode("cp949"),
    "quoted decimal commas": table(heights=('"1,5"', '"2,25"', '"3,0"')),
    "three decimals after a comma": table("time;Hs (m)", ISO, ("1,500", "2,250", "3,000"), ";"),
    "pipes": table("time|Hs (m)", sep="|"),
    "sep line": "sep=;\n" + table("time;Hs (m)", sep=";"),
    "padded cells": table(" time , Hs (m) ", sep=" ,  ", end=" "),
    "all quoted": table('"time","Hs (m)"', [f'"{t}"' for t in ISO], ('"1.5"', '"2.25"', '"3"')),
    "quoted after blanks": table('"time", "Hs (m)"', ISO, ('"1.5"', '"2.25"', '"3"'), ", "),
    "trailing separator": table("time,Hs (m),", end=","),
    "trailing separator in rows": table(end=",,"),
    "trailing separator in header": table("time,Hs (m),"),
    "title": "Wave height, wind speed and time at the pier\nExported 2021-04-01, 12:00\n\n"
    + table(),
    "padded title": "Pier report,\n,\n" + table() + ",\n,\n",
    "metadata": "Latitude,54.1\nLongitude,3.2\nDepth,30\nStart date,2021-03-13\n" + table(),
    "long comments": "# a remark, with a comma\n" * 600 + table(),
    "header in a comment": "# made by a logger\n# " + table(),
    "comment among rows": table(heights=("1.5\n# serviced", "2.25", "3")),
    "blank lines": "\n\n" + table().replace("\n", "\n\n"),
    "footer": table() + "\nMean,2.25\nEnd of report\n",
    "repeated header": table(heights=("1.5\ntime,Hs (m)", "2.25", "3")),
    "units row": table("time,WaveHeight\nUTC,cm", heights=("150", "225", "300")),
    "bracketed units row": table("time,Wave_Ht\n[-],[m]"),
    "logger": '"TOA5","pier","CR1000"\n' + table('"TIMESTAMP","Hs_Avg"\n"TS","m"\n"","Avg"'),
    "header on two rows": table("Date,Wave\n,Height (m)"),
    "newline in a heading": table('time,"Wave height\n(m)"'),
    "quoted newlines": table("time,Hs (m),remark", end=',"rough,\n""very"" rough"'),
    "stray quote": table("time,Hs (m),remark", end=',"12 inch'),
    "inch mark": table("time,Hs (m),remark", end=',12" of ice'),
    "short rows": table("time,Hs (m),remark,more"),
    "r row names": '"time","Hs"\n'
    + "".join(f'"{n + 1}",{ISO[n]},{HEIGHTS[n]}\n' for n in range(3)),
    "pandas index": table(",wave_height"),
    "row numbers as id": table("id,time,Hs", [f"{n},{ISO[n]}" for n in range(3)]),
    "unit suffix": table("time,hs_cm", heights=("150", "225", "300")),
    "unit after a slash": table("time,Hs/cm", heights=("150", "225", "300")),
    "scaled unit": table("time,Wave height (0.1 m)", heights=("15", "22.5", "30")),
    "unit in cells": table("time,Wave Height", heights=("1.5 m", "225 cm", "3m")),
    "unit above the header": "# Wave height in cm\n" + table("time,Wave_Ht", ISO, (150, 225, 300)),
    "units in general": "All heights in cm, times in UTC\n"
    + table("time,Hs", ISO, (150, 225, 300)),
    "unit column": table("time,Hs,Unit", heights=("1.5,m", "225,cm", "3,m")),
    "legend": "VCAR: Significant wave height (cm)\n" + table("time,VCAR", ISO, (150, 225, 300)),
    "some units": table("date       time  Hs\n           UTC   cm", ISO, (150, 225, 300), " "),
    "thousands": table("time,Hs (mm),T", ISO, ('"1,500"', '"2,250"', '"3,000"'), end=",1.5"),
    "german thousands": table("time;Hs (mm);T", ISO, ("1.500", "2.250", "3.000"), ";", ";1,5"),
    "spaced thousands": table("time;Hs (mm)", ISO, ("1 500", "2\xa0250", "3 000,0"), ";"),
    "exponents": table(heights=("1.5E+00", "+2.25", "30e-1")),
    "beside a maximum": table("time,Max wave height (m),Wave height (m)", sep=",9,"),
    "blanks": table("date time Hs(m)", sep=" "),
    "blanks, one heading for the time": table("time  Hs (m)", sep="  "),
    "blanks with a rule": table("time              Hs (m)\n----------------  ------", sep="  "),
    "blanks and headings with blanks": table("Date and time     Wave height (m)", sep="  "),
    "blanks with quotes": table('"time" "Hs (m)"', [f'"{t}"' for t in ISO], sep=" "),
    "blanks with units row": table("% date time Hs\n% [-] [UTC] [cm]", ISO, (150, 225, 300), " "),
    "blanks and decimal commas": table("Datum Zeit Hs", heights=COMMAS, sep=" "),
    "whole lines in quotes": "".join(f'"{line}"\n' for line in table().splitlines()),
    "commas saved with semicolons": table("time,Hs (m);;", end=";;"),
    "blanks saved with commas": table("date time Hs,", sep=" ", end=","),
    "markdown": table("| time | Hs (m) |\n|---|---|", [f"| {t}" for t in ISO], sep=" | ", end=" |"),
}

TIME_LAYOUTS = {
    "time": [
        ["2021-03-13T18:00:00Z", "2021-03-13T21:30:00Z", "2021-03-14T00:00:00Z"],
        ["2021-03-13T19:00+01:00", "2021-03-13T23:30+02:00", "2021-03-13T20:30-03:30"],
        ["2021-03-13 18:00:00.000 UTC", "2021-03-14 06:30:00 JST", "2021-03-14T00:00Z"],
        ["2021-03-13 18:00", "2021-03-13T21:30Z", "2021-03-13 24:00"],
        ["13/03/2021 18:00", "13/3/2021 21:30", "14/03/2021"],
        ["3/13/21 6:00 PM", "3/13/21 9:30 PM", "3/14/21 12:00 AM"],
        ["13.03.2021 18.00", "13.03.2021 21.30", "14.03.2021 0.00"],
        ["13-Mar-2021 18:00:00", "13-MAR-2021 21:30:00", "14-Mar-2021"],
        ["13 März 2021 18:00", "13 mars 2021 21h30", "14 de marzo de 2021"],
        ['"Sat, 13 Mar 2021 18:00:00 GMT"', '"March 13, 2021 9:30 pm"', "Sun Mar 14 00:00:00 2021"],
        ["2021年3月13日 18時", "2021年3月13日21時30分", "2021/3/14 0:00"],
        ["2021031318", "202103132130", "20210314"],
        ["20210313T1800", "20210313 213000", "20210314_00"],
        ["2021 03 13 18", "2021-03-13-21-30", "2021-03-14-00"],
        ["18:00 13/03/2021", "21:30 13/03/2021", "00:00 14/03/2021"],
        ["44268.75", "44268.89583", "44269"],
        ["1615658400", "1615671000", "1615680000"],
        ["1615658400000", "1615671000000", "1615680000000"],
        ["738228.75", "738228.8958333", "738229"],
    ],
    "time (hours since 2021-03-13 00:00:00)": [["18", "21.5", "24"]],
    "time (UTC+10)": [["2021-03-14 04:00", "2021-03-14 07:30", "2021-03-14 10:00"]],
    "time_JST": [["2021-03-14 03:00", "2021-03-14 06:30", "2021-03-14 09:00"]],
    "Observed": [ISO],
    "Date,Time": [
        ["13/03/2021,18:00", "13/03/2021,21:30:00", "13/03/2021,24:00"],
        ['"Mar 13, 2021",18:00', "13 March 2021,21:30", "14 Mar 2021,00:00"],
        ["20210313,1800", "20210313,2130", "20210314,0"],
        ["20210313,180000", "20210313,213000", "20210314,000000"],
        ["2021-03-13 00:00:00,6:00 PM", "2021-03-13 00:00:00,9:30 PM", "2021-03-14 00:00:00,12 AM"],
        ["44268,0.75", "44268,0.895833", "44269,0"],
        ["13.03.2021,18.00", "13.03.2021,21.30", "14.03.2021,00.00"],
    ],
    "Datum,Uhrzeit (MEZ)": [["13.03.2021,19:00", "13.03.2021,22:30", "14.03.2021,01:00"]],
    "Time,Date": [["1899-12-30 18:00,13.03.21", "1899-12-30 21:30,13.03.21", "0:00,14.03.21"]],
    "Fecha,Hora": [["13/03/2021,18:00", "13/03/2021,21:30", "14/03/2021,00:00"]],
    "date,hour": [["2021-03-13,18", "2021-03-13,21.5", "2021-03-13,24"]],
    "YY,MM,DD,hh,mm": [["21,3,13,18,0", "21,3,13,21,30", "21,3,14,0,0"]],
    "Tag,Monat,Jahr,Stunde,Minute": [["13,3,2021,18,0", "13,Mrz,2021,21,30", "14,3,2021,0,0"]],
    "年,月,日,時,分": [["2021,3,13,18,0", "2021,3,13,21,30", "2021,3,13,24,0"]],
    "year,doy,hhmm": [["2021,72,1800", "2021,72,2130", "2021,73,0000"]],
    "Local time,Time (UTC)": [[f"2021-01-01 00:00,{time}" for time in ISO]],
    "time,time zone": [["2021-03-13 13:00,EST", "2021-03-13 17:30,EDT", "2021-03-14 00:00,UTC"]],
}
for heading, columns in TIME_LAYOUTS.items():
    for times in columns:
        LAYOUTS[f"{heading}: {times[0]}"] = table(f"{heading},Hs (m)", times)
LAYOUTS["zone in a table above"] = (
    "utc_offset_seconds,timezone,abbreviation\n3600,Europe/Berlin,CET\n\n"
    + table(times=["2021-03-13 19:00", "2021-03-13 22:30", "2021-03-14 01:00"])
)
LAYOUTS["zone above the header"] = "# All times are UTC-2\n" + table(
    times=["2021-03-13 16:00", "2021-03-13 19:30", "2021-03-13 22:00"]
)


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout_gives_the_same_reports(read, name):
    result = read(LAYOUTS[name])
    assert list(result["time"]) == list(TIMES)
    assert result["wave_height"].tolist() == pytest.approx(HEIGHTS)
    assert list(result["platform"].unique()) == ["waves"]
    account = account_of(result)
    assert account.rows_read == account.rows_kept + account.rows_dropped
    assert account.dropped_values.empty


REFUSALS = {
    "": "empty",
    "\n \n": "empty",
    "time,Hs (m)\n": "no reports",
    "<!DOCTYPE html><html>404</html>": "web page",
    '{"time": [1, 2]}': "JSON",
    "Dear colleague,\nthe data follow tomorrow.\n": "no wave height",
    table("time,Wave_Ht"): "units={'wave_height': 'UNIT'}",
    table("time,Wave Height (fathoms)"): "units={'wave_height': 'UNIT'}",
    table("time,Hs (yd)"): "units={'wave_height': 'UNIT'}",
    table("time,Hs", heights=(150, 225, 300)): "too high",
    table("time,Temperature (C)"): "columns={'wave_height': 'HEADING'}",
    table("time,Hs (m),Hs (m)", sep=",1,"): "columns={'wave_height': '2'}",
    table("Local time,Hs (m)"): "`timezone",
    table("time (NZT),Hs (m)"): "`timezone",
    table("Tid(norsk normaltid),Hs (m)"): "`timezone",
    table("time,Hs_fathoms"): "units={'wave_height': 'UNIT'}",
    "Imperial units (feet)\n" + table("time,Hs"): "units={'wave_height': 'UNIT'}",
    table("time (CST),Hs (m)"): "`timezone",
    table(times=["01/02/2021", "02/02/2021", "03/02/2021"]): "date_format='dmy'",
    table(times=["10/11/12"] * 3): "which number is the year",
    table(times=["0", "3600", "7200"]): "nothing says what they count",
    table(times=["2.02103E+11"] * 3): "nothing says what they count",
    table(times=["soon", "later", "never"]): "not a date|no date",
    table(heights=("slight", "rough", "high")): "holds text such as 'slight'",
    table(heights=("1,5", "2,25", "3,0")): "too many fields",
    table("time;Hs (mm)", heights=("1.500", "2.250", "987"), sep=";"): "`decimal",
    table() + table("time,Hs (ft)"): "line 5: a second table",
    table("time,Hs (m),Tz (s)", end=",5") + table("time,Tz (s),Hs (m)", end=",5"): "second table",
    "Station: A\n" + table() + "Station: B\n" + table(): "line 6: a second table.*'B'",
    table().partition("\n")[2]: "columns={'time': '1'",
}


@pytest.mark.parametrize(("content", "message"), REFUSALS.items(), ids=list(REFUSALS.values()))
def test_doubt_is_refused_with_the_remedy(read, content, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(content)
    assert "waves.csv" in str(refusal.value)


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (table("when,H1", heights=(150, 225, 300)), {"columns": {"wave_height": "h1"}}),
        (table(heights=(150, 225, 300)), {}),
        (
            table(heights=(150, 225, 300)).partition("\n")[2],
            {"columns": ["time=1", "wave_height=2"]},
        ),
        (
            table(times=["072/21 1800", "072/21 2130", "073/21 0000"], heights=(150, 225, 300)),
            {"date_format": "%j/%y %H%M"},
        ),
    ],
)
def test_options_say_what_the_file_does_not(read, content, options):
    result = read(content, units={"wave_height": "cm"}, **options)
    assert list(result["time"]) == list(TIMES)
    assert result["wave_height"].tolist() == HEIGHTS


def test_damaged_lines_are_counted_with_their_numbers(read):
    account = account_of(
        read(
            "Pier\n\ntime,Hs (m),remark\n"
            '2021-03-13 18:00,1.5,"two\nlines"\n'
            "2021-02-30 18:00,1.5,\n"
            "2021-03-13 19:00,1,5,x\n"
            "2021-03-13 20:00,1.x,\n"
            "time,Hs (m),remark\n"
            "2021-03-13 21:00,2,\n"
            "2021-03-13 22:00,1"
        )
    )
    assert dict(zip(account.dropped["reason"], account.dropped["first_lines"], strict=True)) == {
        "no valid date": [6],
        "too many fields": [7],
        "repeated header": [9],
        "cut short": [11],
    }
    assert account.dropped_values[["column", "first_lines"]].values.tolist() == [
        ["wave_height", [8]]
    ]
    assert (account.rows_read, account.rows_kept) == (7, 3)


def test_missing_codes_depend_on_the_column(read):
    result = read(
        "time,lat,Hs (cm),Tz (s),wind speed (m/s),wind direction\n"
        "2021-03-13,-9,99,99,99.9,99\n"
        "2021-03-14,-999,9999,-9,NA,999\n"
        "2021-03-15,,-,0,MM,-9\n",
        missing=["wave_period=0"],
    )
    np.testing.assert_equal(result["lat"].to_numpy(), [-9, np.nan, np.nan])
    np.testing.assert_equal(result["wave_height"].to_numpy(), [0.99, np.nan, np.nan])
    np.testing.assert_equal(result["wind_direction"].to_numpy(), [99, np.nan, np.nan])
    assert result[["wave_period", "wind_speed"]].isna().all(axis=None)
    assert account_of(result).dropped_values.empty


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Wind Speed (kts),Wind Dir", "10,NNE", {"wind_speed": 5.14444, "wind_direction": 22.5}),
        ("wind_speed_km_h,wd", "36,South-West", {"wind_speed": 10, "wind_direction": 225}),
        ("Speed (mph),Direction", "10,270", {"wind_speed": 4.4704, "wind_direction": 270}),
        ("Wind force (Bft)", "4", {"wind_speed": 6.688}),
        ("Wind speed (m s-1),Wind gust (m/s)", "7,12", {"wind_speed": 7}),
        ("Wind speed 50m (m/s),Wind speed 10m (m/s)", "9,7", {"wind_speed": 7}),
        ("u10,v10", "3,4", {"wind_speed": 5, "wind_direction": 216.8699}),
        ("wspd,Windrichtung", "7,SO", {"wind_direction": 135}),
        ("wspd,Direction du vent", "7,SO", {"wind_direction": 225}),
        ("U10 (m/s)", "7", {"wind_speed": 7}),
        ("Hs,Wave direction (going to)", "1,90", {"wave_direction": 270}),
        ("Hs,lat,lon", "1,54°30'N,3 15.0 W", {"lat": 54.5, "lon": -3.25}),
        ("Hs,lat,NS,lon,EW", "1,54.5,S,3.25,W", {"lat": -54.5, "lon": -3.25}),
        ("Hs,Lat deg,Lat min,Longitude (°W)", "1,-54,30,3", {"lat": -54.5, "lon": -3}),
        ("Hs,lat,lon", "1,(54.5),3.25-", {"lat": -54.5, "lon": -3.25}),
        ("Hs,WD (m),Wind dir", "1,30,200", {"wind_direction": 200}),
        ("Hs,Reporting ship name", "1,North\xa0Star\0", {"platform": "North Star"}),
        ("Hs,lon", "1,359.9", {"lon": -0.1}),
        ("H (m),T (s)", "1,6", {"wave_height": 1, "wave_period": 6}),
        ("Hs,Tp,Tm02", "1,9,6", {"wave_period": 6, "period_kind": "tz"}),
        ("Hs,Wave period Tp (s)", "1,9", {"wave_period": 9, "period_kind": "tp"}),
        ("Hs,Tm-10 (s)", "1,9", {"period_kind": "tm10"}),
        ("Hs total (m),Hs swell (m)", "2,1", {"wave_height": 2, "swell_height": 1}),
        (
            "Sea height (m),Sea period,Swell height (m),Swell period",
            "1,4,2,11",
            {"wave_height": 2, "wave_period": 11, "period_kind": "visual"},
        ),
    ],
)
def test_quantities(read, headings, cells, expected):
    row = read(f"time,{headings}\n2021-03-13 18:00,{cells}\n").iloc[0]
    for name, value in expected.items():
        assert row[name] == (value if isinstance(value, str) else pytest.approx(value, abs=1e-4))


def test_a_stray_byte_does_not_split_a_ship(read):
    content = "ship,time,Hs\n" + "Sælø,2021-03-13,1\n" * 3
    result = read(content.encode().replace(b"l", b"l\xff", 1))
    assert account_of(result).platforms == ["Sælø"]


def test_a_ship_can_be_named_like_a_heading(read):
    assert read("ship,time,Hs\nTime Bandit,2021-03-13,1\n")["platform"][0] == "Time Bandit"


def test_identifiers_stay_text_and_generic_ones_are_anonymous(read):
    names = ["00123", "123", "1E5", "SHIP", "MASKSTID", ""]
    result = read("call sign,time,Hs\n" + "".join(f"{name},2021-03-13,1\n" for name in names))
    assert list(result["platform"].cat.categories) == ["00123", "123", "1E5"]
    assert account_of(result).anonymous == 3


@pytest.mark.parametrize(
    ("header", "options"),
    [
        ("time,46001,North Pier", {"units": {"wave_height": "m"}}),
        ("time,46001 (m),North Pier (m)", {"columns": {"wave_height": "*"}}),
        ("Significant wave height (m)\ntime,46001,North Pier", {}),
        ("time,Hs_46001 (m),Hs_North Pier (m)", {}),
        (",46001,North Pier\ntime,Hs (m),Hs (m)", {}),
    ],
)
def test_a_column_for_each_station(read, header, options):
    result = read(table(header, end=",2"), **options)
    means = result.groupby("platform", observed=True)["wave_height"].mean()
    assert means.to_dict() == {"46001": 2.25, "North Pier": 2}


def test_a_unit_alone_does_not_make_stations_of_other_quantities(read):
    with pytest.raises(InputError, match="no wave height"):
        read(table("time,Salinity,Temperature", end=",2"), units={"wave_height": "m"})


def test_aligned_columns_with_blank_cells(read):
    result = read(
        "station     date        Hs    Tz\n"
        "North Pier  2021-03-13  1.5   6.0\n"
        "North Pier  2021-03-14        7.0\n"
        "Bar         2021-03-13  2.5\n"
    )
    assert result["platform"].tolist() == ["Bar", "North Pier", "North Pier"]
    np.testing.assert_equal(result["wave_height"].to_numpy(), [2.5, 1.5, np.nan])
    np.testing.assert_equal(result["wave_period"].to_numpy(), [np.nan, 6, 7])


def test_a_short_row_between_blanks_is_dropped_not_shifted(read):
    result = read("date Hs Tz\n2021-03-13 1.5 6\n2021-03-14 7\n2021-03-15 1.25 6\n")
    assert account_of(result).dropped["first_lines"].tolist() == [[3]]


@pytest.mark.parametrize(
    ("heading", "options"),
    [
        ("Wave height (Douglas)", {}),
        ("Sea", {"columns": {"wave_height": "Sea"}, "units": {"wave_height": "douglas"}}),
    ],
)
def test_douglas_degrees_become_the_middles_of_their_classes(heading, options, tmp_path):
    cells = ["0", "1", "3", "4", "5.0", "8", "9", "99", "", "3.5", "12", *["2"] * 20]
    times = pd.date_range("2001", periods=len(cells), freq="10D")
    pd.DataFrame({"time": times, heading: cells, "wind_speed": 30}).to_csv(
        tmp_path / "log.csv", index=False
    )
    table = load(tmp_path / "log.csv", quality=False, **options)
    assert table["wave_height"][:7].tolist() == [0, 0.05, 0.875, 1.875, 3.25, 11.5, 14]
    assert table["wave_height"][7:11].isna().all()
    assert account_of(table).dropped_values["count"].sum() == 2
