"""What was assumed of a record is in its summary, and the advice there leads to the right sea."""

import numpy as np
import pandas as pd
import pytest

import analyses
from data_loaders import ElevationRecord, load_records

SECONDS = np.arange(1200.0)
LEVELS = np.sin(0.7 * SECONDS) / 2 + np.sin(0.83 * SECONDS) / 2
HM0 = 2.0  # four times the root of 2 × 0.5² / 2
TIMES = pd.Timestamp("2020-03-14 12:50") + pd.to_timedelta(SECONDS, "s")


def saved(path, **columns):
    pd.DataFrame(columns).to_csv(path, index=False)
    return path


def hm0(result):
    return pytest.approx(result.records["hm0"][0], rel=0.03)


def test_zone_order_unit_and_skipped_files_are_in_the_summary(tmp_path):
    saved(tmp_path / "a.csv", time=TIMES.strftime("%d/%m/%Y %H:%M:%S"), eta=LEVELS)
    (tmp_path / "b.csv").write_text("no record here\n")
    found = analyses.record(tmp_path)
    for words in ("taken as UTC", "day/month", "taken to be in m", "b.csv: Skipped"):
        assert words in repr(found)


def test_a_climate_alone_has_lost_no_samples():
    assert "unusable" not in repr(analyses.record(None, climate="iacs-rec34-rev2"))


def test_a_stated_record_has_no_assumptions(tmp_path):
    path = saved(tmp_path / "a.csv", time=TIMES.strftime("%Y-%m-%dT%H:%M:%SZ"), eta_m=LEVELS)
    assert analyses.record(path).assumptions == []


def test_columns_of_the_zone_and_of_am_or_pm_are_applied(tmp_path):
    clock = {"time": TIMES.strftime("%Y-%m-%d %I:%M:%S"), "half": TIMES.strftime("%p")}
    path = saved(tmp_path / "a.csv", **clock, timezone="+09:00", eta_m=LEVELS)
    (record,) = load_records(path).elevations
    assert (record.start, len(record)) == (pd.Timestamp("2020-03-14 03:50Z"), 1200)


def test_centimetres_read_as_metres_are_doubted(tmp_path):
    path = saved(tmp_path / "a.csv", time=SECONDS, eta=(100 * LEVELS).round())
    said = repr(analyses.record(path))
    assert "whole numbers" in said and "`units='cm'`" in said and "as the time in s" in said
    assert hm0(analyses.record(path, units="cm")) == HM0


def test_a_sea_as_steep_as_the_worst_storms_is_doubted():
    assert "Check the unit" in repr(analyses.record(ElevationRecord.of(5.5 * LEVELS, 1)))


@pytest.mark.parametrize(("code", "words"), [(-9.99, "-9.99 m recurs"), (-999, "value: -999")])
def test_missing_codes_are_named(tmp_path, code, words):
    levels = np.where((SECONDS % 400 > 370) | (SECONDS % 400 == 9), code, LEVELS)
    path = saved(tmp_path / "a.csv", time_s=SECONDS, eta_m=levels)
    assert words in repr(analyses.record(path))
    mended = analyses.record(path, missing=code)
    assert hm0(mended) == HM0
    assert mended.assumptions == ["Missing or unusable: 90 of 1,200 samples (8%)."]


def test_a_datawell_file_says_its_rate_and_takes_a_zone(tmp_path):
    path, moves = tmp_path / "buoy 2020-03-14T12h00.raw", (100 * LEVELS).round()
    np.savetxt(path, np.column_stack([0 * moves, moves, moves, moves]), "%d", ",")
    said = " ".join(load_records(path).assumptions)
    assert "1.28 Hz" in said and "taken as UTC" in said
    (record,) = load_records(path, timezone="UTC+2", rate=2.56).elevations
    assert (record.start, record.dt) == (pd.Timestamp("2020-03-14 10:00Z"), 1 / 2.56)


def test_what_was_assumed_of_a_wind_table_is_said(tmp_path):
    wind = saved(tmp_path / "wind.csv", time=TIMES[::300], wind_speed=[8, 9, 10, 9])
    found = analyses.record(ElevationRecord.of(LEVELS, 1, start=TIMES[0]), wind=wind)
    assert any("wind table" in note and "UTC" in note for note in found.assumptions)
