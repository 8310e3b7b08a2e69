"""The delimited publishers' formats, on small files written here."""

import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

JMA = """ダウンロードした時刻：2025/01/19 15:57:49

,銚子,銚子,銚子,銚子,銚子,勝浦,勝浦
年月日時,風速(m/s),風速(m/s),風速(m/s),風速(m/s),風速(m/s),風速(m/s),風速(m/s)
,,,風向,風向,,,
,,品質情報,,品質情報,均質番号,,品質情報
2024/11/1 1:00,0.2,8,静穏,8,1,3.5,8
2024/11/1 2:00,4.9,5,北北東,8,2,9.9,2
2024/11/2 0:00,,1,,1,2,4.5,8
"""
MEDS = """STN_ID,DATE,Q_FLAG,LATITUDE,LONGITUDE,DEPTH,VCAR,VTPK,WSPD,WSPD,
C44137,01/02/1984 21:00,1,44.38,58.03,55.00,2.46,12.41,7.5,9.5
C44137,01/03/1984 03:00,4,44.38,58.03,55.00,97.04,8.53,8.5,9.5
"""
KNMI = """BRON: KONINKLIJK NEDERLANDS METEOROLOGISCH INSTITUUT (KNMI)
FG = Etmaalgemiddelde windsnelheid (in 0.1 m/s), daily mean
YYYYMMDD = Datum

# STN,YYYYMMDD,DDVEC,FHVEC,   FG,  FHX

  251,19940526,  270,   40,   62,   90
  251,19940527,     ,     ,     ,
"""
NCEI = """Identification,Latitude,Longitude,Time of Observation,Wave Period,Wave Height,Wind Speed
D5GN6,-35.8,2.9,2015-01-12T00:00:00,99,5,139
D5GN6,-35.9,6.9,2015-01-13T12:00:00, , ,165
"""
NCEI_BULK = """STATION,DATE,LATITUDE,LONGITUDE,SHIP_COURSE,WIND_DIR,WIND_SPD_IND,WIND_SPEED,\
WAVE_HGT,SWELL_DIR,SWELL_HGT,PLATFORM_ID,DUP_STATUS,NCDC_QC_FLAGS
KRIH,2025-03-01T00:00:00,6.1,107.8,2,361,3,62,3,27,5,5,0,11111111111111
KRIH,2025-03-01T06:00:00,6.1,107.9,9,40,4,77,4,27,18,5,1,11AAA11A1A8171
PBIG,2025-03-01T06:00:00,2.1,104.9,0,40,4,51,1,38,2,5,0,11AAA11A1A8111
"""
ISD_ROW = (
    '"02907099999","1901-01-0{}T06:00:00","4","64.3","23.4","5.0","A, FI","FM-12","9","V","{}"\n'
)
ISD_HEADER = "STATION,DATE,SOURCE,LATITUDE,LONGITUDE,ELEVATION,NAME,REPORT_TYPE,CALL_SIGN,QC,WND\n"
ISD = "".join(
    ISD_ROW.format(day, wind)
    for day, wind in enumerate(["270,1,N,0159,1", "999,9,C,9999,9", "010,1,N,0400,3"], 1)
)
NORA10 = """ NORA10 DATA
 LATITUDE: 65.29, LONGITUDE:   7.32
          WIND SPEED     TOTAL SEA    WIND SEA    SWELL
YEAR  M  D  H   W10  D10   HS   TP   TM   HS   TP   HS   TP
1958  1  1  0   4.9 349.  1.9  9.2  7.1  0.3  3.2  1.8  9.2
"""
SAMPLES = {"jma": JMA, "meds": MEDS, "knmi": KNMI, "ncei": NCEI, "isd": ISD_HEADER + ISD}
SAMPLES["ncei-bulk"] = NCEI_BULK


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "station").write_bytes(text.encode(encoding))
        return load(tmp_path / "station", **options)

    return read


def values(table, name):
    return table[name].fillna(-1).tolist()


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig", "utf-16", "euc_jp"])
def test_jma(read, encoding):
    table = read(JMA, encoding)
    assert table["platform"].tolist() == ["勝浦"] * 3 + ["銚子"] * 3
    assert table.loc[0, "time"] == pd.Timestamp("2024-10-31 16:00Z")
    assert values(table, "wind_speed") == [3.5, -1, 4.5, 0.2, 4.9, -1]
    assert values(table, "wind_direction")[3:] == [-1, 22.5, -1]
    assert any("break in the wind of 銚子" in note for note in account_of(table).notes)


def test_jma_without_the_lines_that_tell_columns_apart_is_refused(read):
    lines = JMA.splitlines(True)
    with pytest.raises(InputError, match="does not tell"):
        read("".join(lines[:4] + lines[6:]))


def test_jma_quality_as_marks(read):
    rows = ["2020,1,1,3.5", "2020,1,2,4.5 )", "2020,1,3,9.9 ]", "2020,1,4,///"]
    table = read("\n".join([",,,酒田", "年,月,日,平均風速(m/s)", *rows]))
    assert values(table, "wind_speed") == [3.5, 4.5, -1, -1]
    assert table.loc[0, "time"] == pd.Timestamp("2020-01-01 00:00Z")


def test_meds(read):
    table = read(MEDS)
    assert table.loc[0, "time"] == pd.Timestamp("1984-01-02 21:00Z")
    assert table.loc[0, ["lon", "period_kind", "wind_speed"]].tolist() == [-58.03, "tp", 7.5]
    assert values(table, "wave_height") == [2.46, -1]


def test_meds_saved_with_the_day_first(read):
    day_first = MEDS.replace("01/03/1984", "13/02/1984")
    assert read(day_first)["time"].dt.month.tolist() == [2, 2]
    assert read(MEDS, date_format="dmy")["time"].dt.month.tolist() == [2, 3]


def test_knmi_takes_the_mean_and_not_the_vector_mean(read):
    assert values(read(KNMI), "wind_speed") == [6.2, -1]
    assert values(read(KNMI, columns={"wind_speed": "FHX"}), "wind_speed") == [9, -1]
    with pytest.raises(InputError, match=r"columns={'wind_speed'"):
        read(KNMI.replace("   FG,", "   TG,"))


def test_knmi_hourly(read):
    table = read("# STN,YYYYMMDD,   HH,   DD,   FH\n#\n  260,19510831,   24,  990,   26\n")
    assert table.loc[0, "time"] == pd.Timestamp("1951-09-01 00:00Z")
    assert values(table, "wind_speed") + values(table, "wind_direction") == [2.6, -1]


def test_ncei_codes(read):
    table = read(NCEI)
    assert values(table, "wave_height") + values(table, "wave_period") == [2.5, -1, -1, -1]
    assert values(table, "wind_speed") == [13.9, 16.5]
    with pytest.raises(InputError, match=r"line 2.*whole codes"):
        read(NCEI.replace("139", "13.9"))


@pytest.mark.parametrize("header", ["", ISD_HEADER])
def test_isd_csv(read, header):
    table = read(header + ISD.replace('"0290', '"290'))
    assert set(table["platform"]) == {"02907099999"}
    assert values(table, "wind_speed") == [15.9, 0, -1]


def test_nora10_takes_the_total_sea(read):
    table = read(NORA10 * 2, combine="rss")
    names = ["lat", "wave_height", "wave_period", "sea_height", "swell_height"]
    assert table[names].values.tolist() == [[65.29, 1.9, 7.1, 0.3, 1.8]]
    assert (table.attrs["origin"], account_of(table).rows_read) == ("hindcast", 2)


@pytest.mark.parametrize("name", SAMPLES)
def test_files_saved_again_or_joined_read_the_same(read, name):
    text = SAMPLES[name]
    clean = read(text)
    saved = [text.replace("\n", "\r\n"), text.replace("\n", "\n  \n"), text + "\ufeff" + text]
    if name != "isd":
        saved += [text.replace(",", ";").replace(".", ","), text.replace("\n", ",,\n")]
    for variant in saved:
        table = read(variant)
        assert table.equals(clean), variant
        assert set(account_of(table).dropped["reason"]) <= {"duplicate"}, variant


@pytest.mark.parametrize("name", SAMPLES)
def test_a_cut_line_is_counted(read, name):
    text = SAMPLES[name]
    table = read(text + text.splitlines()[-1][:14])
    assert table.equals(read(text))
    assert account_of(table).dropped["first_lines"].tolist() == [[text.count("\n") + 1]]


def test_ncei_bulk(read):
    header, rows = NCEI_BULK.split("\n", 1)
    worse_copy = "WGAE,2025-03-01T06:00:00,2.1,104.9,0,40,4,51,1,38,2,5,11,\n"
    table = read(f"```{header}```\n{rows}{worse_copy}")
    assert table["platform"].tolist() == ["KRIH", "KRIH", "PBIG"]
    assert table["wind_method"].tolist() == ["estimated", "measured", "measured"]
    assert values(table, "wave_height") == [2.5, 2, 1]
    assert values(table, "wave_direction") == [270, 40, -1]
    assert values(table, "wind_speed") + values(table, "course") == [6.2, 7.7, 5.1, 90, -1, -1]


def test_ncei_flags_that_a_spreadsheet_rounded_are_not_read(read):
    table = read(NCEI_BULK.replace("11111111111111", "1.77777777E+13"))
    assert table.equals(read(NCEI_BULK))
    assert any("count as unflagged" in note for note in account_of(table).notes)


def test_ncei_in_other_units_reads_as_the_note_advises(read):
    columns = {"platform": "STATION", "wave_height": "WAVE_HGT", "wind_speed": "WIND_SPEED"}
    units = {"wave_height": "m", "swell_height": "m", "wind_speed": "0.1m/s"}
    table = read(NCEI_BULK, format="table", columns=columns, units=units, quality=False)
    assert table["platform"].tolist() == ["KRIH", "KRIH", "PBIG"]
    assert values(table, "wave_height") == [3, 4, 1]


@pytest.mark.parametrize("order", [range(12), range(11, -1, -1), [6, 7, 8, 9, 10, 11, *range(6)]])
@pytest.mark.parametrize("suffix", ["", ".1"])
def test_meds_anemometers_in_any_order_of_columns(read, order, suffix):
    header = (
        f"STN_ID,DATE,Q_FLAG,LATITUDE,LONGITUDE,DEPTH,VCAR,VTPK,WDIR,WSPD,WDIR{suffix},WSPD{suffix}"
    )
    row = "C44137,01/22/1984 21:00,1,44.38,58.03,55,2.46,12.41,40,7.5,46,9.5"
    text = "".join(",".join(line.split(",")[n] for n in order) + "\n" for line in (header, row))
    names = ["wave_height", "wind_speed", "wind_direction"]
    assert read(text).loc[0, names].tolist() == [2.46, 7.5, 40]
    assert read(text, columns={"wind_speed": "WSPD.1"}).loc[0, names].tolist() == [2.46, 9.5, 46]


def test_a_column_that_the_format_cannot_choose_is_noted(read):
    notes = account_of(read(MEDS, columns={"wave_height": "DEPTH"})).notes
    assert any("Not applied" in note for note in notes)


def test_jma_hours_are_japanese_whatever_follows_the_heading(read):
    assert read(JMA.replace("年月日時,", "年月日時\tJST,"))["time"].equals(read(JMA)["time"])


def test_no_break_spaces_and_nul_padding_are_blanks(read):
    assert read(NORA10.replace("  ", "\xa0 ").replace("TP\n", "TP\0\n")).equals(read(NORA10))
