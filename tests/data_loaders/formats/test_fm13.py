import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

KNOT = 1852 / 3600
OPENING = "05034 99463 70374 41/98"


@pytest.fixture
def read(tmp_path):
    def read(*lines, heading="SMVD01 KWBC 050300", end="\n", month="2020-01"):
        path = tmp_path / "bulletin"
        path.write_bytes(end.join([heading, "BBXX", *lines]).encode())
        return load(path, month=month, quality=False)

    return read


@pytest.mark.parametrize("end", ["\n", "\r\r\n"])
def test_a_ship_report_over_two_lines(read, end):
    row = read(f"KRIH {OPENING} 42824 10120", "22224 0//// 20503 32709 40605 51207=", end=end).iloc[
        0
    ]
    assert row["time"] == pd.Timestamp("2020-01-05 03:00Z")
    expected = {"lat": 46.3, "lon": -37.4, "wind_speed": 24 * KNOT, "wind_direction": 280}
    expected |= {"course": 90, "speed": 18 * KNOT, "sea_height": 1.5, "swell_direction": 270}
    expected |= {"wave_height": 3.5, "wave_period": 12, "wave_direction": 90}
    assert row[list(expected)].to_dict() == pytest.approx(expected)


def test_groups_that_look_like_sections(read):
    table = read(
        f"A1 {OPENING} 22210 10120 20101=",
        f"A2 {OPENING} 42824 22200 333// 40605=",
        f"A3 {OPENING} 42824 22200",
        "333",
        "20912 40605=",
        f"A4 {OPENING} 42824 555 11105 22112=",
    )
    assert table["wind_direction"].tolist() == [220, 280, 280, 280]
    assert table["wave_height"].fillna(-1).tolist() == [-1, 2.5, -1, -1]
    assert table.loc[1, "swell_direction"] == 330
    assert account_of(table).rows_read == 4


def test_a_buoy_total_is_not_added_to(read):
    row = read(f"46014 {OPENING} /3310 22200 11207 20504 330// 41206 70037=").iloc[0]
    assert row[["wave_height", "wave_period", "platform_type"]].tolist() == [3.7, 12, "buoy"]
    assert row[["period_kind", "wind_method"]].tolist() == ["tp", "measured"]


def test_winds_of_99_and_more(read):
    table = read(f"A1 {OPENING} 82899 00112 10120=", f"A2 {OPENING} 82899 10120=")
    assert table["wind_speed"].fillna(-1).tolist() == pytest.approx([112 * KNOT, -1])


def test_damage_stays_in_its_own_report(read):
    table = read(
        f"A1 {OPENING} 42824 333 91212",
        f"A2 {OPENING} 42824= A3 {OPENING} 42824=",
        f"A4 {OPENING} 42824 22200 2050 40605=",
        "A5 NIL=",
        "NNNN",
    )
    assert table["platform"].tolist() == ["A1", "A2", "A3"]
    assert account_of(table).dropped["first_lines"].tolist() == [[6], [5]]


def test_a_late_report_belongs_to_the_month_before(read):
    table = read("A1 31234 99463 70374 41/98 42824=", heading="SMVD01 KWBC 010000 RRA")
    assert table.loc[0, "time"] == pd.Timestamp("2019-12-31 23:00Z")


def test_the_month_is_never_guessed(read):
    with pytest.raises(InputError, match=r"line 3.*`month"):
        read(f"A1 {OPENING} 42824=", month=None)
