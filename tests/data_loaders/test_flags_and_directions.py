"""Flags and directions are read as the file or the user states them, and never guessed."""

import numpy as np
import pandas as pd
import pytest

from data_loaders import InputError, account_of, load

HEIGHTS = [1.0, 2.0, 3.0, 4.0, 5.0]


def kept(table, name="wave_height"):
    return table[name].dropna().tolist()


def cautions(table):
    return " ".join(account_of(table).cautions)


@pytest.mark.parametrize("heading", ["Flag", "Hs_QC", "quality"])
def test_flags_of_an_unknown_scheme_are_named_and_not_applied(daily, heading):
    table = daily({"Hs (m)": HEIGHTS, heading: [0, 1, 2, 3, 4]})
    assert kept(table) == HEIGHTS
    assert f"The flags in {heading} follow no scheme" in cautions(table)


@pytest.mark.parametrize(
    ("scheme", "heights"),
    [
        ("qartod", [1, 2, 3]),
        ("oceansites", [1, 2, 3]),
        ("cco", [1, 3, 4, 5]),
        ("good=0,1", [1, 2]),
        ("bad=1, 4", [1, 3, 4]),
        ("none", HEIGHTS),
    ],
)
def test_a_stated_scheme_is_applied(daily, scheme, heights):
    columns = {"Hs (m)": HEIGHTS, "Flag": [0, 1, 2, 3, 4]}
    table = daily(columns, flag_scheme=scheme)
    assert kept(table) == heights
    assert "follow no scheme" not in cautions(table)
    assert kept(daily(columns, flag_scheme=scheme, keep_flagged=True)) == HEIGHTS


def test_a_scheme_that_does_not_exist_is_refused(daily):
    with pytest.raises(InputError, match="qartod"):
        daily({"Hs (m)": HEIGHTS}, flag_scheme="ours")


@pytest.mark.parametrize(
    ("heading", "flags", "above"),
    [
        ("Flag", ["good", "ok", "", "Suspect", "bad"], ""),
        ("Hs_qartod_flag", [1, 1, 2, 3, 4], ""),
        ("Hs_qc_agg", [1, 1, 2, 3, 4], ""),
        ("Flag", [1, 1, 2, 3, 4], "# Flags follow QARTOD\n"),
        ("Flag", [0, 0, 3, 1, 2], "# Flag: 0 = good; 1 = suspect; 2 = bad; 3 = interpolated\n"),
    ],
)
def test_a_scheme_that_the_file_makes_known(daily, heading, flags, above):
    assert kept(daily({"Hs (m)": HEIGHTS, heading: flags}, above)) == [1, 2, 3]


def test_a_flag_concerns_its_own_column_alone(daily):
    columns = {"VHM0": [1, 9], "VHM0_QC": [1, 4], "VTZA": [5, 5], "VTPK": [7, 7], "VTPK_QC": [4, 1]}
    table = daily(columns)
    assert (kept(table), kept(table, "wave_period")) == ([1], [5, 5])


@pytest.mark.parametrize(("kind", "periods"), [("tz", 4), ("tp", 3)])
def test_channel_coastal_observatory_fails_heights_at_1_and_directions_at_3(daily, kind, periods):
    columns = {
        "Flag": [0, 1, 2, 3, 4],
        "Hs (Hm0)(m)": HEIGHTS,
        "Tp (s)": [12] * 5,
        "Tz (Tm)(s)": [8] * 5,
        "Dirp (degrees)": [200, 210, 220, 230, 240],
    }
    table = daily(columns, period_kind=kind)
    assert (kept(table), kept(table, "wave_direction")) == ([1, 3, 4, 5], [200, 240])
    assert len(kept(table, "wave_period")) == periods
    assert "Channel Coastal Observatory" in cautions(table)


@pytest.mark.parametrize(
    ("heading", "above", "options"),
    [
        ("Pdir", "#Pdir;sea_surface_wave_to_direction;-;degree\n", {}),
        ("MWD (deg)", "# MWD: direction towards which the waves travel\n", {}),
        ("sea_surface_wave_to_direction", "", {}),
        ("wave_to_direction (deg)", "", {}),
        ("MWD", "", {"units": {"wave_direction": "going-to"}}),
    ],
)
def test_going_to_becomes_coming_from(daily, heading, above, options):
    table = daily({"Hs (m)": [1, 2], heading: [80, 300]}, above, **options)
    assert kept(table, "wave_direction") == [260, 120]


@pytest.mark.parametrize(
    "above",
    ["#Pdir;sea_surface_wave_from_direction;-;degree\n", "# Pdir: direction relative to north\n"],
)
def test_coming_from_stays(daily, above):
    assert kept(daily({"Hs (m)": [1, 2], "Pdir": [80, 300]}, above), "wave_direction") == [80, 300]


@pytest.mark.parametrize(
    ("heading", "above"),
    [
        ("Wind speed (Rel.) [kn]", ""),
        ("Wind speed (kn apparent)", ""),
        ("Rel. wind speed (kn)", ""),
        ("App Wind Speed (kn)", ""),
        ("AWS (kn)", ""),
        ("WSPD (kn)", "# WSPD: wind speed relative to the ship\n"),
        ("Wave direction (Rel.)", ""),
        ("Wind direction [relative]", ""),
        ("WDIR_BUOY (deg TN)", ""),
    ],
)
def test_what_may_not_be_a_true_wind_or_direction_is_left_out_and_named(daily, heading, above):
    table = daily({"Hs (m)": [1, 2], heading: [20, 30]}, above)
    assert list(table) == ["platform", "time", "wave_height"]
    assert f"left out: {heading}" in cautions(table)


def test_the_advice_on_a_doubtful_direction_reads_it(daily):
    table = daily({"Hs (m)": [1, 2], "WDIR_B": [20, 30]}, columns={"wave_direction": "WDIR_B"})
    assert kept(table, "wave_direction") == [20, 30]


@pytest.mark.parametrize("heading", ["평균파고(m)", "Hmax (m)", "Hmean (m)", "Swell state"])
def test_waves_that_are_not_read_are_named(daily, heading):
    table = daily({"Wind speed (m/s)": [5, 6], heading: [1, 2], "Sea temperature": [9, 9]})
    assert "wave_height" not in table
    assert f"left out: {heading}." in cautions(table)


@pytest.mark.parametrize(
    "above",
    [
        "latitude,utc_offset_seconds,timezone,timezone_abbreviation\n53.5,3600,Europe/Oslo,GMT+1\n\n",
        "# timezone: Europe/Oslo\n# utc_offset_seconds: 3600\n",
    ],
)
def test_a_stated_offset_wins_over_a_region(tmp_path, above):
    path = tmp_path / "waves.csv"
    rows = "".join(f"2024-03-31T0{hour}:00,1.{hour}\n" for hour in range(5))
    path.write_text(f"{above}time,wave_height (m)\n{rows}")
    expected = pd.date_range("2024-03-30 23:00", periods=5, freq="h", tz="UTC")
    np.testing.assert_array_equal(load(path)["time"], expected)
