"""Write reports in each fixed-width format and read them back, whole, saved again and damaged."""

import gzip
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from data_loaders import account_of, convert, load, load_chunks, save

KNOT = 1852 / 3600
NAN = float("nan")
reuses_files = settings(
    suppress_health_check=[HealthCheck.function_scoped_fixture],
    max_examples=12,
    phases=[Phase.generate],
)


def place(width, fields, fill=" "):
    """A line with each value ending at its column; a missing one stays blank."""
    line = [" "] * width
    for (first, last), value in fields.items():
        if value is not None:
            size = last - first + 1
            line[first - 1 : last] = str(value).rjust(size, " " if isinstance(value, str) else fill)
    return "".join(line)


def scaled(code, factor):
    return NAN if code is None else code * factor


def ship_values(r):
    return {
        "platform": r["id"],
        "sea_height": scaled(r["sea"], 0.5),
        "sea_period": scaled(r["period"], 1),
        "swell_height": scaled(r["swell"], 0.5),
        "swell_direction": scaled(r["swell_from"], 10),
        "wind_direction": scaled(r["wind_from"], 10),
    }


def imma(r, extra=None, tail=""):
    t = r["time"]
    core = {
        **{(1, 4): t.year, (5, 6): t.month, (7, 8): t.day, (9, 12): t.hour * 100 + 50},
        **{(13, 17): r["lat"] * 10, (18, 23): r["lon"] * 10 % 36_000, (24, 26): " 11"},
        **{(33, 34): 1, (35, 43): r["id"].ljust(9), (51, 53): r["wind"]},
        (47, 49): r["wind_from"] and r["wind_from"] * 10,
        **{(99, 100): r["period"], (101, 102): r["sea"], (103, 104): r["swell_from"]},
        **{(107, 108): r["swell"], (109, 112): " 165", (119, 128): "892 77 5 0"},
    }
    values = {"time": t + timedelta(minutes=30), "lat": r["lat"] / 10, "lon": r["lon"] / 10}
    values |= {"wind_speed": scaled(r["wind"], 0.1), **ship_values(r)}
    return place(173, core | (extra or {})) + tail, values


def immt(r, extra=None):
    t, in_knots = r["time"], r["lat"] % 2
    quadrant = {(1, 1): 1, (0, 1): 3, (0, 0): 5, (1, 0): 7}[r["lat"] >= 0, r["lon"] >= 0]
    fields = {
        **{(1, 11): f"3{t:%Y%m%d%H}", (12, 12): quadrant, (13, 15): abs(r["lat"])},
        **{(16, 19): abs(r["lon"]), (25, 26): r["wind_from"], (27, 27): 4 if in_knots else 1},
        **{(28, 29): r["wind"], (56, 57): r["period"], (58, 59): r["sea"], (64, 65): r["swell"]},
        **{(60, 61): r["swell_from"], (72, 78): r["id"], (111, 111): 5},
    }
    values = {"time": t, "lat": r["lat"] / 10, "lon": r["lon"] / 10, **ship_values(r)}
    values["wind_speed"] = scaled(r["wind"], KNOT if in_knots else 1)
    return place(172, fields | (extra or {}), "0"), values


def isd(r):
    direction = 999 if r["wind_from"] is None else r["wind_from"] * 10
    speed = 9999 if r["wind"] is None else r["wind"]
    line = (
        f"000001234599999{r['time']:%Y%m%d%H%M}4{r['lat'] * 100:+06}{r['lon'] * 100:+07}"
        f"FM-12+001499999V020{direction:03}1N{speed:04}19999999N999999999-01361-01591102391"
    )
    values = {"platform": "01234599999", "time": r["time"], "lat": r["lat"] / 10}
    values |= {"wind_speed": scaled(r["wind"], 0.1), "wind_direction": scaled(r["wind_from"], 10)}
    return line, values | {"lon": r["lon"] / 10}


def isd_lite(r):
    direction = -9999 if r["wind_from"] is None else r["wind_from"] * 10
    numbers = (79, -61, 10032, direction, -9999 if r["wind"] is None else r["wind"], 6, 0, -9999)
    values = {"wind_speed": scaled(r["wind"], 0.1), "wind_direction": scaled(r["wind_from"], 10)}
    line = f"{r['time']:%Y %m %d %H}" + "".join(f"{number:6}" for number in numbers)
    return line, values | {"time": r["time"]}


def code(low, high):
    return st.none() | st.integers(low, high)


WRITERS = [imma, immt, isd, isd_lite]
REPORTS = st.lists(
    st.fixed_dictionaries(
        {
            "id": st.from_regex(r"0?[A-Z][0-9][A-Z0-9]{1,4}", fullmatch=True),
            "time": st.integers(0, 1_000_000).map(
                lambda h: datetime(1901, 1, 1) + timedelta(hours=h)
            ),
            **{"lat": st.integers(-900, 900), "lon": st.integers(-1799, 1799)},
            **{"wind": code(0, 98), "wind_from": code(1, 36), "period": code(1, 30)},
            **{"sea": code(0, 40), "swell": code(0, 40), "swell_from": code(1, 36)},
        }
    ),
    min_size=1,
    max_size=12,
    unique_by=lambda report: report["time"],
)
SAVED = {
    "as written": lambda text: text.encode(),
    "Notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "PowerShell": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "stripped": lambda text: "\n".join(line.rstrip() for line in text.split("\n")).strip().encode(),
    "spaced": lambda text: ("\n" + text.replace("\n", "\n  \n\n")).encode(),
    "joined": lambda text: b"".join(x.encode("utf-8-sig") for x in text.splitlines(True)),
    "packed": lambda text: gzip.compress(text.encode()),
}


def report(hour=0, **changes):
    usual = {"id": "KRIH", "time": datetime(1999, 4, 30) + timedelta(hours=hour), "lat": 452}
    usual |= {"lon": -301, "wind": 85, "wind_from": 27, "period": 6, "sea": 4}
    return usual | {"swell": 3, "swell_from": 30} | changes


def read(tmp_path, content, **options):
    path = tmp_path / "reports"
    path.write_bytes(content if isinstance(content, bytes) else "\n".join(content).encode())
    return load(path, **{"quality": False, **options})


@pytest.mark.parametrize("writer", WRITERS)
@reuses_files
@given(reports=REPORTS, saved=st.sampled_from(list(SAVED)))
def test_what_is_written_is_read(tmp_path, writer, reports, saved):
    lines, values = zip(*map(writer, reports), strict=True)
    table = read(tmp_path, SAVED[saved]("\n".join(lines) + "\n")).sort_values("time")
    expected = pd.DataFrame(list(values)).sort_values("time")
    assert account_of(table).rows_read == len(reports)
    assert table["time"].dt.tz_localize(None).tolist() == expected.pop("time").tolist()
    if "platform" in expected:
        assert table["platform"].tolist() == expected.pop("platform").tolist()
    np.testing.assert_allclose(table[list(expected)], expected.astype(float), atol=1e-9)


@pytest.mark.parametrize("saved", SAVED)
def test_every_way_of_saving_reads_the_same(tmp_path, saved):
    text = "".join(imma(report(hour))[0] + "\n" for hour in range(5))
    assert read(tmp_path, SAVED[saved](text)).equals(read(tmp_path, text.encode()))


@pytest.mark.parametrize("writer", WRITERS)
@reuses_files
@given(row=st.integers(0, 7), keep=st.integers(1, 54), damage=st.sampled_from(range(4)))
def test_a_damaged_line_is_counted_and_the_rest_load(tmp_path, writer, row, keep, damage):
    lines = [writer(report(hour))[0].encode() for hour in range(8)]
    whole = read(tmp_path, b"\n".join(lines))
    day = {imma: 6, immt: 7, isd: 21, isd_lite: 8}[writer]
    line = lines[row]
    lines[row] = [
        line[:keep],
        line[:day] + b"\xff" + line[day + 1 :],
        line[:day] + b"31" + line[day + 2 :],
        line[:day] + b"7" + line[day:],
    ][damage]
    table = read(tmp_path, b"\n".join(lines))
    assert account_of(table).dropped["first_lines"].tolist() == [[row + 1]]
    assert table.equals(whole.drop(index=row).reset_index(drop=True))


@reuses_files
@given(at=st.integers(9, 107), gained=st.booleans())
def test_a_shifted_imma_line_is_never_misread(tmp_path, at, gained):
    lines = [imma(report(hour))[0] for hour in range(3)]
    lines[1] = lines[1][:at] + (" " + lines[1][at:] if gained else lines[1][at + 1 :])
    assert account_of(read(tmp_path, lines)).dropped["first_lines"].tolist() == [[2]]


def test_line_numbers_run_on_over_blocks(tmp_path):
    lines = [imma(report(hour))[0] for hour in range(40)]
    lines[33] = lines[33][:20]
    (tmp_path / "long").write_text("\n".join(lines))
    accounts = [account for _, account in load_chunks(tmp_path / "long", chunk_bytes=1024)]
    assert [n for a in accounts for first in a.dropped["first_lines"] for n in first] == [34]
    assert sum(account.rows_kept for account in accounts) == 39


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-16"])
def test_an_accented_name_shifts_nothing(tmp_path, encoding):
    table = read(tmp_path, imma(report(id="SØRØY"))[0].encode(encoding))
    assert table.loc[0, ["platform", "wind_speed", "swell_height"]].tolist() == ["SØRØY", 8.5, 1.5]


def test_imma_core_alone_survives_stripping(tmp_path):
    cores = [imma(report(h, sea=None, period=None, swell=None, swell_from=None))[0] for h in (0, 6)]
    table = read(tmp_path, [core[:108].rstrip() for core in cores])
    assert table["wind_speed"].tolist() == [8.5, 8.5]


@pytest.mark.parametrize(("header", "first", "width"), [(" 594", 12, 94), (" 276", 16, 76)])
def test_imma_second_swell(tmp_path, header, first, width):
    tail = place(width, {(1, 4): header, (first, first + 5): " 914 9"})
    row = read(tmp_path, [imma(report(), tail=tail)[0]]).iloc[0]
    assert row[["swell2_direction", "swell2_period", "swell2_height"]].tolist() == [90, 14, 4.5]
    assert row[["wave_height", "wave_period"]].tolist() == [4.5, 14]


def test_imma_flags(tmp_path):
    extras = [
        {(127, 128): 11},
        {(155, 155): 7},
        {(156, 156): 8},
        {(166, 166): 7},
        {(166, 166): 7, (51, 53): None},
        {(155, 156): "44", (166, 166): 4},
    ]
    lines = [imma(report(hour), extra)[0] for hour, extra in enumerate(extras)]
    table = read(tmp_path, lines)
    assert table["lat"].isna().tolist() == [True, False, False, False, False]
    assert table["wind_speed"].isna().tolist() == [False, True, False, True, False]
    assert table["sea_height"].isna().tolist() == [False, False, True, False, False]
    assert read(tmp_path, lines, keep_flagged=True)[["lat", "sea_height"]].count().tolist() == [
        6,
        6,
    ]


def test_a_measured_height_is_the_total(tmp_path):
    buoy, ship = imma(report(), {(125, 126): 6})[0], imma(report(6))[0]
    assert read(tmp_path, [buoy, ship], combine="rss")["wave_height"].tolist() == [2, 2.5]
    assert read(tmp_path, [buoy, ship], ships_only=True)["platform_type"].tolist() == ["ship"]
    recorder = immt(report(), {(55, 55): 2})[0]
    assert read(tmp_path, [recorder], combine="rss")["wave_height"].tolist() == [2]


@pytest.mark.parametrize(("year", "knots"), [(1967, 8), (1968, 13)])
def test_course_and_speed_classes(tmp_path, year, knots):
    row = read(tmp_path, [imma(report(), {(1, 4): year, (29, 30): 53})[0]]).iloc[0]
    assert row[["course", "speed"]].tolist() == pytest.approx([225, knots * KNOT])


def test_codes_that_are_no_values(tmp_path):
    line = imma(report(period=99, swell_from=38), {(47, 49): 362, (33, 34): 2})[0]
    row = read(tmp_path, [line]).iloc[0]
    assert row[["platform", "sea_period", "swell_direction", "wind_direction"]].isna().all()
    assert row["wave_height"] == 2


def test_immt_flags_and_a_wind_without_a_unit(tmp_path):
    table = read(tmp_path, [immt(report(), {(123, 123): 4, (27, 27): " "})[0]])
    assert table.loc[0, "wave_height"] == 1.5
    assert set(account_of(table).dropped_values["column"]) == {"sea_height", "wind_speed"}


@pytest.mark.parametrize(
    ("method", "expected"),
    [(0, [5, 12, "visual"]), (1, [5, 12, "tz"]), (4, [5, 12, "tz"]), (7, [5, 12, "tz"])]
    + [(total, [1, 4, "tz"]) for total in (2, 5, 8)],
)
def test_wave_methods(tmp_path, method, expected):
    seas = report(sea=2, period=4, swell=10)
    for line in (
        immt(seas, {(55, 55): method, (62, 63): 12})[0],
        imma(seas, {(105, 106): 12}, place(94, {(1, 4): " 594", (11, 11): method}))[0],
        imma(seas, {(105, 106): 12}, place(76, {(1, 4): " 276", (15, 15): method}))[0],
    ):
        row = read(tmp_path, [line]).iloc[0]
        assert row[["wave_height", "wave_period", "period_kind"]].tolist() == expected


def test_an_erroneous_swell_is_dropped_unless_it_only_lacks_a_direction(tmp_path):
    swells = [report(0, swell=18), report(1, swell=18, swell_from=None)]
    table = read(tmp_path, [imma(each, {(167, 167): 7})[0] for each in swells])
    assert table["wave_height"].tolist() == [2, 9]


def test_rejected_reports_are_found_behind_any_attachments(tmp_path):
    between = ["", " 594".ljust(94) + " 82U".ljust(102), " 758 9815".ljust(58)]
    lines = [
        imma(report(3 * n + final, id="SØRØY"), tail=f"{tail}9815ABCDEF3002{final}99 0 9815")[0]
        for n, tail in enumerate(between)
        for final in range(3)
    ]
    lines.append(imma(report(12, id="WGAE"), tail="99 0 9815ABCDEF30022")[0])
    assert read(tmp_path, lines)["time"].dt.hour.tolist() == [1, 4, 7, 12]
    assert len(read(tmp_path, lines, keep_flagged=True)) == 10


def test_shared_and_national_numbers(tmp_path):
    cases = [
        *((name, 1935, 118, None) for name in ("0120", "58", "XXXX", "ship", "/////", "3")),
        ("3", 1938, 118, "3-deck118"),
        ("00007", 1954, 118, None),
        ("1234", 1955, 118, "1234-deck118"),
        ("1234", 1955, 192, "1234-deck192"),
    ]
    lines = [
        imma(report(id=name, lat=n), {(1, 4): year, (33, 34): 9, (119, 121): deck})[0]
        for n, (name, year, deck, _) in enumerate(cases)
    ]
    names = read(tmp_path, lines).sort_values("lat")["platform"]
    assert [None if pd.isna(name) else name for name in names] == [case[3] for case in cases]
    assert read(tmp_path, [immt(report(id="58"))[0]])["platform"].tolist() == ["58"]


def test_the_period_of_a_north_american_buoy_is_the_peak_period(tmp_path):
    lines = [imma(report(id=name), {(125, 126): 6})[0] for name in ("46999", "62999")]
    assert read(tmp_path, lines)["period_kind"].tolist() == ["tp", "tz"]
    assert read(tmp_path, lines, period_kind="tm01")["period_kind"].tolist() == ["tm01"] * 2


def test_periods_from_classes_are_kept_with_a_note(tmp_path):
    table = read(tmp_path, [imma(report(period=7), {(132, 132): 1})[0]])
    assert table["wave_period"].tolist() == [7]
    assert any("as classes" in note for note in account_of(table).notes)


@pytest.mark.parametrize(
    ("name", "kind", "version", "expected"),
    [("62999", 4, 2, "buoy"), ("62999", 9, 5, "buoy"), ("KRIH", 4, 2, "ship")],
)
def test_immt_buoys(tmp_path, name, kind, version, expected):
    line = immt(report(id=name), {(71, 71): kind, (111, 111): version})[0]
    assert read(tmp_path, [line])["platform_type"].tolist() == [expected]


def test_estimated_winds_are_labelled_and_not_reduced(tmp_path):
    table = read(tmp_path, [imma(report(n, wind=190), {(50, 50): n})[0] for n in range(9)])
    letters = "".join(method[0] for method in table["wind_method"].astype(object).fillna("?"))
    assert letters == "emeeme?mm"
    reduced = load(table, anemometer_height=30)
    assert "".join("e" if s == 19 else "m" for s in reduced["wind_speed"]) == "emeememmm"
    assert any("Estimated winds" in note for note in account_of(reduced).notes)
    logbook = [immt(report(n), {(27, 27): n})[0] for n in (0, 1, 3, 4)]
    assert read(tmp_path, logbook)["wind_method"].tolist() == ["estimated", "measured"] * 2
    beaufort = isd(report())[0].replace("1N00", "1B00")
    assert read(tmp_path, [beaufort])["wind_method"].tolist() == ["estimated"]


def test_the_wind_method_is_stored_and_follows_its_wind(tmp_path):
    winds = [(0, None, None), (0, 190, 5), (6, 190, 4), (12, 190, None)]
    lines = [imma(report(hour, wind=wind), {(50, 50): how})[0] for hour, wind, how in winds]
    table = read(tmp_path, lines, quality=True)
    methods = table["wind_method"]
    assert methods.astype(object).fillna("").tolist() == ["estimated", "measured", ""]
    for name in ("table.csv", "table.parquet"):
        save(table, tmp_path / name)
        assert load(tmp_path / name)["wind_method"].equals(methods)
    (tmp_path / "station").write_text(isd(report())[0])
    files = [tmp_path / "reports", tmp_path / "station"]
    stored = convert(files, tmp_path / "archive", anemometer_height=30).archive.read()
    assert stored["wind_method"][1:].tolist()[:2] == ["estimated", "measured"]
    assert (stored["wind_speed"] == 19).tolist() == [False, True, False, False]
