import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from data_loaders import InputError, account_of, load, load_chunks
from data_loaders.text.times import from_parts

DMY, MDY = "%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M"


def frame(texts, **more):
    return pd.DataFrame({"time": list(texts), "wave_height": np.arange(len(texts)) / 1e4, **more})


def times_read(texts, **options):
    table = load(frame(texts), quality=False, **options).sort_values("wave_height")
    return list(table["time"].dt.tz_localize(None))


@given(
    st.lists(st.datetimes(pd.Timestamp("1700"), pd.Timestamp("2200")), min_size=1, max_size=8),
    st.sampled_from([DMY, MDY, "%d %b %Y %I:%M %p", "%Y%m%d%H%M", "%Y.%m.%d %H:%M"]),
)
def test_dates_are_read_rightly_or_refused(moments, pattern):
    truth = pd.DatetimeIndex(moments).floor("min")
    try:
        assert times_read(truth.strftime(pattern)) == list(truth)
    except InputError:
        assert pattern in (DMY, MDY)
        assert truth.day.max() <= 12


@pytest.mark.parametrize("newest_first", [False, True])
@pytest.mark.parametrize("end", ["2019-01-09", "2019-03-20"])
def test_the_order_can_change_midway(end, newest_first):
    truth = pd.date_range("2018-11-01", end, freq="6h")[:: -1 if newest_first else 1]
    texts = np.where(truth.year == 2018, truth.strftime(MDY), truth.strftime(DMY))
    assert times_read(texts) == list(truth)


def test_a_short_change_of_order_with_gaps():
    truth = pd.date_range("2010-01-01", "2019-02-20", freq="D").drop([pd.Timestamp("2019-02-05")])
    texts = np.where(truth.year < 2019, truth.strftime(MDY), truth.strftime(DMY))
    assert times_read(texts) == list(truth)


def test_a_spreadsheet_that_swapped_only_the_first_twelve_days():
    truth = pd.date_range("2019-01-01", "2019-06-30", freq="D")
    texts = np.where(truth.day <= 12, truth.strftime(MDY), truth.strftime(DMY))
    assert times_read(texts) == list(truth)
    converted = np.where(truth.day <= 12, truth.strftime("%Y-%d-%m"), truth.strftime(DMY))
    with pytest.raises(InputError, match="swapped day and month"):
        times_read(converted)


def test_both_orders_in_shuffled_rows_are_refused():
    truth = pd.date_range("2018-01-01", "2019-12-31", freq="D")
    texts = np.where(truth.year == 2018, truth.strftime(MDY), truth.strftime(DMY))
    with pytest.raises(InputError, match="uses both orders"):
        times_read(np.random.default_rng(1).permutation(texts))


def test_both_orders_in_three_rows_are_refused():
    with pytest.raises(InputError, match="uses both orders"):
        times_read(["25/01/2020", "03/04/2020", "06/25/2020"])


@pytest.mark.parametrize("pattern", [DMY, MDY])
def test_hours_running_over_midnight_settle_the_order(pattern):
    truth = pd.date_range("2020-02-03", periods=72, freq="h")
    assert times_read(truth.strftime(pattern)) == list(truth)


def test_twelve_months_are_not_taken_for_twelve_days():
    truth = pd.date_range("2020-01-01", periods=12, freq="MS")
    with pytest.raises(InputError, match="no other date settles it"):
        times_read(truth.strftime(MDY))
    for option in ("mdy", "MM/DD/YYYY", "%m/%d/%Y", MDY):
        assert times_read(truth.strftime(MDY), date_format=option) == list(truth)


@pytest.mark.parametrize("pattern", ["%y-%m-%d", "%d-%m-%y", "%m/%d/%y"])
def test_two_digit_years_at_either_end(pattern):
    truth = pd.date_range("2019-03-01", periods=40, freq="D")
    assert times_read(truth.strftime(pattern)) == list(truth)


def test_evidence_late_in_the_file_reaches_the_first_chunk(tmp_path):
    truth = pd.date_range("2020-02-01", "2020-02-14", freq="30min", tz="UTC")
    frame(truth.strftime(DMY)).to_csv(tmp_path / "a.csv", index=False)
    chunks = [table for table, _ in load_chunks(tmp_path / "a.csv", chunk_bytes=1024)]
    assert len(chunks) > 10
    assert list(pd.concat(chunks)["time"]) == list(truth)


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize("start", ["2021-03-27", "2021-10-30"])
def test_summer_time(start, step):
    truth = pd.date_range(start, periods=96, freq="30min")[::step]
    local = truth.tz_localize("UTC").tz_convert("Europe/Oslo").strftime("%Y-%m-%d %H:%M")
    assert times_read(local, timezone="Europe/Oslo") == list(truth)


def test_a_time_that_the_clocks_skipped_is_counted():
    table = load(frame(["2021-03-28 01:30", "2021-03-28 02:30"]), timezone="Europe/Oslo")
    assert account_of(table).dropped["reason"].tolist() == ["a time that the clocks skipped"]


def test_times_from_parts():
    times = from_parts([2000, 1900, 1938, np.nan], [2, 2, 4, 1], [29, 29, 31, 1], [24, 0, 0, 0])
    assert times.astype(str).tolist() == ["2000-03-01T00:00:00.000000", "NaT", "NaT", "NaT"]
