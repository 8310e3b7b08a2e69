"""Plain columns, as loggers, people and spreadsheets write them."""

import gzip

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pytest import approx

from data_loaders import InputError, load_records

LEVELS = (np.sin(np.arange(120) * 0.7) * 1.5 + 0.3 * np.cos(np.arange(120) * 1.9)).round(2)
SECONDS = np.arange(120) * 0.5
START = pd.Timestamp("2021-03-14 23:59:30", tz="UTC")
STAMPS = START + pd.to_timedelta(SECONDS, unit="s")


@pytest.fixture
def read(tmp_path):
    def read(content, name="gauge.csv", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_records(path, **options)

    return read


def rows(form, header="", times=SECONDS):
    lines = [
        form.format(t=t, z=z, cm=100 * z, i=i)
        for i, (t, z) in enumerate(zip(times, LEVELS, strict=True))
    ]
    return "\n".join([header] * bool(header) + lines) + "\n"


def levels(found):
    (record,) = found.elevations
    (gauge,) = record.gauges.values()
    return gauge


def faults(found):
    return {row.fault: (row.count, row.first_lines[0]) for row in found.faults.itertuples()}


CLEAN = rows("{t},{z:.2f}", "time (s),elevation (m)")


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.rstrip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("-", "−"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-8-sig"),
        gzip.compress(CLEAN.encode()),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        "Pier gauge, run 7\nH\xf6he 2.5\n\n".encode("cp1252") + CLEAN.encode(),
        rows("  {t:.4e}  {z:.4e}"),
        rows("{t} {z}").replace(".", ","),
        rows('"{t}","{z}"', '"t","eta"').replace(".", ","),
        rows("{t:9.4f} {z:9.4f}", "  Time[s]     1  Ch "),
        rows("{t} {cm:.0f}", "# time [s] level [cm]"),
        rows("{t},{cm:.0f},", "t,eta_cm,"),
        rows("{t},{cm:.0f}", "time,surface\ns,cm"),
        rows("{i},{t},{z}", ",time,z"),
        rows("A1,{z},{t},12.{i}", "station,heave,time,battery"),
        rows("{t:.0f},{z}", "time (ms),eta", SECONDS * 1000),
        rows("{t:%H:%M:%S.%f} {z}", times=STAMPS),
        "\n".join(["t,z", *CLEAN.splitlines()[:0:-1], ""]),
    ],
    ids=range(23),
)
def test_every_form_gives_the_same_record(read, content):
    found = read(content)
    assert levels(found) == approx(LEVELS)
    assert found.elevations[0].dt == approx(0.5)
    assert found.files["rows_kept"].tolist() == [120]


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (rows("{t:%Y-%m-%dT%H:%M:%S.%fZ},{z}", "time,eta", STAMPS), {}),
        (rows("{t:%Y-%m-%d %H:%M:%S.%f} {z}", times=STAMPS), {}),
        (rows("{t:%d/%m/%Y},{t:%H:%M:%S.%f},{z}", "date,time,eta", STAMPS), {}),
        (rows("{t:%Y %m %d %H %M %S.%f} {z}", times=STAMPS), {}),
        (rows("{t},{z}", "time,eta", STAMPS.tz_convert("Asia/Tokyo")), {}),
        (rows("{t:%F %T.%f},{z}", "time (JST),eta", STAMPS.tz_convert("Asia/Tokyo")), {}),
        (
            rows("{t:%F %T.%f},{z}", "time,eta", STAMPS.tz_convert("Asia/Tokyo")),
            {"timezone": "UTC+9"},
        ),
        (rows("{t:%F %T},{z}", "time,eta", STAMPS), {"rate": 2}),
        (rows("{t},{z}", "epoch,eta", SECONDS + START.timestamp()), {}),
        (rows("{t:.10f},{z}", "time,eta", (SECONDS + START.timestamp()) / 86400 + 25569), {}),
        (rows("{z}"), {"rate": 2, "start": "2021-03-15T08:59:30", "timezone": "Asia/Tokyo"}),
    ],
    ids=range(11),
)
def test_dates(read, content, options):
    found = read(content, **options)
    assert (found.elevations[0].start, found.elevations[0].dt) == (START, 0.5)
    assert levels(found) == approx(LEVELS)


@pytest.mark.parametrize(
    "content", [rows("{z}"), rows("{z}", "eta").replace(".", ","), rows("{i} {z}")], ids=range(3)
)
def test_without_time_the_rate_is_needed(read, content):
    with pytest.raises(InputError, match="`rate"):
        read(content)
    found = read(content, rate=10, units="cm")
    assert levels(found) == approx(LEVELS / 100)
    assert (found.elevations[0].dt, found.assumptions) == (0.1, [])
    assert "states no unit" in read(content, rate=10).assumptions[0]


def test_gauges_and_wind(read):
    content = rows("{t},{z},{cm:.0f},10,270", "t,WG1 (m),WG2 (cm),wind speed (kn),wind direction")
    (record,) = read(content).elevations
    assert list(record.gauges) == ["wg1", "wg2"]
    assert record.gauges["wg2"] == approx(LEVELS)
    assert record.wind_speed == approx(5.144, abs=1e-3)
    assert list(read(content, columns={"elevation": "3"}).elevations[0].gauges) == ["wg2"]


def test_every_fault_is_a_counted_gap(read):
    lines = CLEAN.splitlines()
    lines[1], lines[11], lines[21], lines[31] = "0.0,#DIV/0!", "5.0,", "10.0,-9999", "15.0,1,2,3"
    lines[41] = "oops,1.0"
    lines[51] += "\n" + lines[51]
    del lines[61:65]
    found = read("\n".join(lines)[:-1])
    assert np.flatnonzero(np.isnan(levels(found))).tolist() == [0, 10, 20, 30, 40, 60, 61, 62, 63]
    assert levels(found)[64:] == approx(LEVELS[64:-1])
    assert faults(found) == {
        "text in place of a number": (1, 2),
        "an empty value": (1, 12),
        "a missing-value code": (1, 22),
        "the wrong number of cells": (1, 32),
        "no readable time": (1, 42),
        "a repeated time": (1, 53),
        "a gap in the times before it": (3, 33),
        "a cut last line": (1, 118),
    }
    assert found.files.loc[0, ["rows_read", "rows_kept", "unit"]].tolist() == [117, 113, "m"]


def test_without_time_a_bad_line_keeps_its_place(read):
    lines = rows("{z}").splitlines()
    lines[10], lines[20], lines[30], lines[40] = "", "NaN", "#N/A", "-7"
    found = levels(read("\n".join(lines), rate=2, missing=-7))
    assert np.flatnonzero(np.isnan(found)).tolist() == [10, 20, 30, 40]
    assert found[41:] == approx(LEVELS[41:])


def test_a_level_that_equals_a_customary_code_is_kept(read):
    assert levels(read("level_mm\n" + "999\n1020\n950\n" * 9, rate=2))[0] == 0.999


def test_rounded_time_stamps_make_no_gaps(read):
    found = read(rows("{t:.1f},{z}", times=np.arange(120) / 4))
    assert levels(found) == approx(LEVELS)
    assert found.elevations[0].dt == approx(0.25, rel=0.003)


@pytest.mark.parametrize("second", [3600, 0])
def test_bursts_and_restarted_clocks_are_separate_records(read, second):
    first, other = read(
        rows("{t},{z}", times=np.r_[SECONDS[:60], SECONDS[:60] + second])
    ).elevations
    assert (first.offset, other.offset) == (0, second)
    assert other.gauges["1"] == approx(LEVELS[60:])


def test_a_workbook(tmp_path):
    pytest.importorskip("openpyxl")
    pd.DataFrame({"time": SECONDS, "eta (cm)": LEVELS * 100}).to_excel(
        tmp_path / "a.xlsx", index=False
    )
    assert levels(load_records(tmp_path / "a.xlsx")) == approx(LEVELS)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("time,eta\n", {}, "no column of 8 numbers"),
        (bytes(range(256)) * 9, {}, "binary data"),
        (rows("{t},{z}", times=SECONDS * 7200), {}, "3600 s apart.*seastate study"),
        (
            rows("{t},{z}", times=np.random.default_rng(0).uniform(0.1, 1, 120).cumsum()),
            {},
            "not evenly spaced",
        ),
        (rows("{t},{z}", times=np.repeat([0.4, 0.5], 60).cumsum()), {}, "not evenly spaced"),
        (rows("{t},{z},{cm}", "t,alpha,beta"), {}, "alpha, beta.*`columns"),
        (rows("{t},{z}", "t,level (dbar)"), {}, "'dbar'"),
        (rows("{t},{z} dbar", "t,level"), {}, "line 2.*holds text"),
        (rows("{t:01/02/2021 %T.%f},{z}", times=STAMPS - pd.Timedelta("1h")), {}, "`date_format"),
        (rows("{t:%F %T},{z}", times=STAMPS), {}, "share a time.*`rate"),
        (CLEAN, {"rate": 4}, "2 samples a second"),
        (CLEAN, {"columns": "elevation=x"}, "no column 'x'"),
        (("1.5," * 300 + "\n") * 20, {"rate": 1}, "limit of 256"),
    ],
    ids=range(14),
)
def test_doubt_names_the_file_and_the_cause(read, content, options, message):
    with pytest.raises(InputError, match=rf"gauge\.csv.*{message}"):
        read(content, **options)


@pytest.mark.parametrize(
    "options",
    [{"rate": 0}, {"rate": np.nan}, {"units": "kg"}, {"start": "soon"}, {"timezone": "Mars"}],
)
def test_bad_options(read, options):
    with pytest.raises(InputError, match=r"cannot be|is no"):
        read(CLEAN, **options)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=50)
@given(
    st.sampled_from(
        [CLEAN, rows("{t} {z}", times=STAMPS), rows("{z}"), rows(" 0, {cm:.0f}, -3, -4")]
    ),
    st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 400), st.text('09.,;- \n"e#:é', max_size=6)),
        max_size=4,
    ),
)
def test_damage_gives_an_account_or_a_message(read, content, edits):
    for place, length, text in edits:
        at = int(place * len(content))
        content = content[:at] + text + content[at + length :]
    try:
        found = read(content, rate=2)
    except InputError as error:
        assert "gauge.csv" in str(error)
    else:
        known = sum(np.isfinite(next(iter(r.gauges.values()))).sum() for r in found.elevations)
        assert known <= found.files["rows_kept"][0] <= found.files["rows_read"][0]
