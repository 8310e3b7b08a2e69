"""One table of the ways in which files are written, run against every reader of tables."""

import gzip
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
import pandas as pd
import pytest

import data_loaders
from data_loaders import InputError
from data_loaders.files.source import Source
from data_loaders.options import ReadingOptions
from data_loaders.text.named_table import NamedTable
from data_loaders.tracks.fixes import SHIPS, read_fixes

START = datetime(2021, 3, 13, 23, 59, 56)
ROWS = range(10)
SECONDS = [START + timedelta(seconds=n) for n in ROWS]
HOURS = [START + timedelta(hours=n) for n in ROWS]
SMALL = [1.25 + n / 2 for n in ROWS]
SIGNED = [n * 3 % 10 / 4 - 1.25 for n in ROWS]
LARGE = [1250 + n * 3 % 10 * 10 for n in ROWS]


@dataclass
class Kind:
    """A table, and a function that reads it back as its columns."""

    columns: dict
    read: Callable


def columns_of(table, *names):
    return [table[name] for name in names]


def observations(path, **options):
    table = data_loaders.load(path, quality=False, **options)
    return [table["time"], table["lat"], table["wave_height"] * 1000]


def record(path, **options):
    (found,) = data_loaders.load_records(path, **options).elevations
    times = found.start + pd.to_timedelta(np.arange(len(found)) * found.dt, unit="s")
    return [times, *(1000 * gauge for gauge in found.gauges.values())]


def scatter(path):
    table = data_loaders.read_scatter(path)
    assert table.period.tolist() == [9, 10]
    return [table.height, *table.counts.T]


def transfer(path):
    function = data_loaders.read_transfer_function(path)
    assert function.heading.tolist() == [0, 180]
    return [function.omega, *function.amplitude[0].T]


def route(path):
    found = data_loaders.load_route(path, keep_stops=True)
    assert found.durations == pytest.approx(3600)
    return [pd.DatetimeIndex(HOURS, tz="UTC"), found.lat, found.lon]


def storm(path, **options):
    track = data_loaders.read_storm_track(path, **options)
    return [*columns_of(track, "time", "lat", "lon", "pressure_hpa"), track["radius_km"] * 1000]


TRACK = {"time": HOURS, "lat": SIGNED, "lon": SMALL}
KINDS = {
    "observations": Kind({"time": HOURS, "lat": SIGNED, "Hs (mm)": LARGE}, observations),
    "record": Kind({"time": SECONDS, "WG1 (mm)": SIGNED, "WG2 (mm)": LARGE}, record),
    "scatter": Kind({"Hs/Tz": SMALL, 9: SMALL, 10: LARGE}, scatter),
    "transfer": Kind({"omega": SMALL, 0: SMALL, 180: LARGE}, transfer),
    "route": Kind(TRACK, route),
    "ship": Kind(TRACK, lambda path: columns_of(data_loaders.read_ship_track(path), *TRACK)),
    "storm": Kind(TRACK | {"pressure": [950] * 10, "radius_m": LARGE}, storm),
    "shoreline": Kind(
        {"x_m": SIGNED, "y_m": LARGE},
        lambda path: data_loaders.read_shoreline(path).lines[0][:-1].T,
    ),
    "fetch": Kind(
        {"direction": SMALL, "fetch_m": LARGE},
        lambda path: (data_loaders.read_fetch_table(path) * [1, 1000]).to_numpy().T,
    ),
}


def written(columns, separator=",", number="{}", marks=",.", date="%Y-%m-%d %H:%M:%S", quote=""):
    """The table as text. ``marks`` are those of thousands and of decimals."""

    def cell(value):
        if isinstance(value, datetime):
            return f"{value:{date}}"
        return number.format(value).translate(str.maketrans(",.", marks))

    rows = [map(str, columns), *(map(cell, row) for row in zip(*columns.values(), strict=True))]
    return "".join(separator.join(quote + text + quote for text in row) + "\n" for row in rows)


def workbook(columns, path, notes=False, lines=False):
    frame = pd.DataFrame(columns)
    with pd.ExcelWriter(path, engine="openpyxl") as book:
        if notes:
            pd.DataFrame({"Read me": ["Made up"]}).to_excel(book, sheet_name="Notes", index=False)
        if lines:  # a text file that was opened with the wrong separator
            frame = pd.DataFrame(written(columns).splitlines())
        frame.to_excel(book, index=False, header=not lines, startrow=2 * notes, startcol=notes)


def replaced(pattern, replacement):
    return lambda c: re.sub(pattern, replacement, written(c))


def encoded(encoding, title, line_end="\n"):
    return lambda c: f"{title}\n{written(c)}".replace("\n", line_end).encode(encoding)


FORMS = {
    "commas, packed": lambda c: gzip.compress(written(c).encode()),
    "bars, and no last line end": lambda c: written(c, "|").rstrip(),
    "blanks": lambda c: written(c, "  "),
    "padding, and empty rows": lambda c: written(c, ", ").replace("\n", ",\n") + ",,\n\n",
    "a stated separator": lambda c: "sep=;\n" + written(c, ";"),
    "decimal commas between tabs": lambda c: written(c, "\t", marks=".,"),
    "decimal commas in quotes": lambda c: written(c, marks=".,", quote='"'),
    "1,234 beside 1.5": lambda c: written(c, ";", "{:,}"),
    "1.234 beside 1,5": lambda c: written(c, ";", "{:,}", ".,"),
    "1,234.50": lambda c: written(c, ",", "{:,.2f}", quote='"'),
    "1.234,50": lambda c: written(c, ";", "{:,.2f}", ".,"),
    "1 234,5": lambda c: written(c, ";", "{:,}", "\xa0,"),
    "1'234.5": lambda c: written(c, ";", "{:,}", "'."),
    "exponents": lambda c: written(c, number="{:.3E}").replace("E+", "D+"),
    "minus signs": replaced(r"(?<!\d)-", "−"),
    "negatives in brackets": replaced(r"(?<!\d)-([\d.]+)", r"(\1)"),
    "UTF-8 with a mark, from a Mac": encoded("utf-8-sig", "Côte Nord", "\r"),
    "UTF-16, from Windows": encoded("utf-16", "Côte Nord", "\r\n"),
    "Windows Western, under titles": encoded("cp1252", "Côte Nord, second issue\nMade in 2021\n"),
    "Shift JIS": encoded("cp932", "伊勢湾の観測表"),
    "comments": lambda c: "# Made up\n" + written(c) + "# The end\n",
}
DATES = [
    "%Y-%m-%dT%H:%M:%SZ",
    "%d/%m/%Y %H:%M:%S",
    "%m/%d/%Y %I:%M:%S %p",
    "%d.%m.%y %H:%M:%S",
    "%d %b %Y %H:%M:%S",
]
DATED = [name for name, kind in KINDS.items() if "time" in kind.columns]
WITH_THOUSANDS = [name for name, kind in KINDS.items() if LARGE in kind.columns.values()]


@pytest.fixture
def saved(tmp_path):
    def save(content):
        (path := tmp_path / "table").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        return path

    return save


def assert_reads(kind, path, columns=None, **options):
    expected = (columns or kind.columns).items()
    for found, (name, values) in zip(kind.read(path, **options), expected, strict=True):
        if name == "time":
            assert list(found) == list(pd.DatetimeIndex(values, tz="UTC"))
        else:
            assert list(found) == pytest.approx(values), name


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", KINDS)
def test_text(saved, name, form):
    assert_reads(KINDS[name], saved(FORMS[form](KINDS[name].columns)))


@pytest.mark.parametrize("date", DATES)
@pytest.mark.parametrize("name", DATED)
def test_dates(saved, name, date):
    assert_reads(KINDS[name], saved(written(KINDS[name].columns, date=date)))


@pytest.mark.parametrize("form", ["notes", "lines"])
@pytest.mark.parametrize("name", KINDS)
def test_workbooks(tmp_path, name, form):
    workbook(KINDS[name].columns, tmp_path / "table.xlsx", form == "notes", form == "lines")
    assert_reads(KINDS[name], tmp_path / "table.xlsx")


def whole_numbers(kind):
    """The table without any number that shows a decimal mark."""
    return {
        name: [int(2 * x if values is SMALL else x) for x in values]
        if values in (SMALL, SIGNED)
        else values
        for name, values in kind.columns.items()
    }


def assert_remedy_applies(name, refusal):
    named = re.findall(r"`(\w+)", str(refusal.value))
    assert bool(named) == (name in ("observations", "record", "ship", "storm"))


@pytest.mark.parametrize("marks", [",.", ".,"])
@pytest.mark.parametrize("name", WITH_THOUSANDS)
def test_a_mark_that_nothing_explains_is_refused(saved, name, marks):
    path = saved(written(whole_numbers(KINDS[name]), ";", "{:,}", marks))
    cause = f"table, line 2: .* '1{marks[0]}250' may mark decimals or thousands"
    with pytest.raises(InputError, match=cause) as refusal:
        KINDS[name].read(path)
    assert_remedy_applies(name, refusal)


@pytest.mark.parametrize("name", ["observations", "record", "storm"])
def test_the_user_can_explain_it(saved, name):
    columns = whole_numbers(KINDS[name])
    assert_reads(KINDS[name], saved(written(columns, ";", "{:,}")), columns, decimal=".")


def test_a_unit_that_never_reaches_a_thousand_explains_it(saved):
    path = saved(written({"time": SECONDS, "wave height (m)": LARGE}, ";", "{:,}"))
    metres = pytest.approx(np.divide(LARGE, 1000))
    assert data_loaders.load(path, quality=False)["wave_height"].tolist() == metres
    assert data_loaders.load_records(path).elevations[0].gauges["wave height"] == metres


def test_marks_that_disagree_explain_nothing(saved):
    with pytest.raises(InputError, match="decimals or thousands"):
        data_loaders.read_scatter(saved("Hs/Tz;5,5;6,5\n0.5;1.200;3\n1.5;4;5\n2.5;6;7\n"))


@pytest.mark.parametrize("name", DATED)
def test_an_open_order_of_day_and_month_is_refused(saved, name):
    path = saved(written(KINDS[name].columns, date="01/02/2021 %H:%M:%S"))
    with pytest.raises(InputError, match=r"line 2: .* day/month or month/day") as refusal:
        KINDS[name].read(path)
    assert_remedy_applies(name, refusal)


@pytest.mark.parametrize("name", [name for name in KINDS if name != "observations"])
def test_of_two_sheets_none_is_guessed(tmp_path, name):
    with pd.ExcelWriter(tmp_path / "table.xlsx", engine="openpyxl") as book:
        for sheet in "AB":
            pd.DataFrame(KINDS[name].columns).to_excel(book, sheet_name=sheet, index=False)
    with pytest.raises(InputError, match=r"2 sheets with a table \(A, B\)") as refusal:
        KINDS[name].read(tmp_path / "table.xlsx")
    assert_remedy_applies(name, refusal)


@pytest.mark.parametrize("name", ["route", "ship"])
@pytest.mark.parametrize(
    "headings", [("time", "LAT_DD", "LON_DD"), ("Zeit", "Breite", "Länge"), ("UTC", "Lat", "Long")]
)
def test_tracks_under_any_heading_and_in_parquet(saved, tmp_path, name, headings):
    columns = dict(zip(headings, TRACK.values(), strict=True))
    assert_reads(KINDS[name], saved(written(columns)))
    pd.DataFrame(columns).to_parquet(tmp_path / "track.parquet")
    assert_reads(KINDS[name], tmp_path / "track.parquet")


@pytest.mark.parametrize("text", ["33.5S", "S 33°30'", "33°30′00″S", "33-30S", "-33,5 S"])
def test_degrees_read_alike(saved, text):
    path = saved(f"time;lat;lon;Hs\n2021-03-13;{text};5;1\n2021-03-14;{text};6;1\n")
    assert data_loaders.load(path)["lat"].tolist() == [-33.5] * 2
    assert data_loaders.read_ship_track(path)["lat"].tolist() == [-33.5] * 2
    assert data_loaders.load_route(path).lat.tolist() == [-33.5] * 2


def test_many_ships_in_one_table():
    fleet = pd.DataFrame(TRACK).merge(pd.Series(range(2000), name="MMSI"), how="cross")
    source = Source.of_bytes(fleet.to_csv(index=False).encode())
    source.block_bytes = 100_000
    fixes = read_fixes(NamedTable(source, SHIPS, ReadingOptions()))
    assert fixes["platform"].astype(int).tolist() == fleet["MMSI"].tolist()
    assert fixes["lat"].tolist() == fleet["lat"].tolist()
    assert fixes["time"].dt.tz_localize(None).tolist() == fleet["time"].tolist()
