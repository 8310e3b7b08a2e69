"""Tables of positions: waypoints, or a recorded track if they have times."""

from collections.abc import Mapping
from itertools import chain

import numpy as np
import pandas as pd

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.options import ReadingOptions
from data_loaders.places.lines import Line
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.columnar import frame_sheet, parquet_sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.headings import Meaning, key_of, meaning_of
from data_loaders.text.numbers import NumberReader, as_text, decimal_mark
from data_loaders.text.time_columns import time_columns
from data_loaders.text.timing import TimeReader
from data_loaders.text.units import SI
from data_loaders.text.workbook import is_workbook, workbook_sheets
from seastate.arrays import Floats

_HEADER = "Give a GeoJSON or GPX file, or a table with the headings lat, lon and perhaps time."
_TOTALS = ("total", "total:", "totals", "sum", "mean", "average")
_LIMITS = {"lat": 90, "lon": 360}
# Not "name" or "id": in a list of waypoints those are the waypoint's.
_SHIP_HEADINGS = {"platform", "ship", "vessel", "mmsi", "imo", "callsign", "shipname", "vesselname"}


def read_track(table: Source | pd.DataFrame, options: ReadingOptions) -> list[Line]:
    """A line for each ship in the table."""
    try:
        return _lines(_sheet(table, options), options)
    except InputError as error:
        file = error.file or (table.name if isinstance(table, Source) else None)
        # The options of the command line are those of the observations, not of this file.
        remedy = "Write times as 2024-03-01 12:00." if "--" in error.remedy else error.remedy
        if isinstance(error, NotObservations):
            raise InputError("no route was found in it", _HEADER, file) from None
        raise InputError(error.cause, remedy, file, error.line) from None


def _sheet(table: Source | pd.DataFrame, options: ReadingOptions) -> Sheet:
    if isinstance(table, pd.DataFrame):
        return frame_sheet(table)
    if table.magic.startswith(b"PAR1"):
        return parquet_sheet(table)
    if not is_workbook(table):
        return text_sheet(table, options)
    sheets = [sheet for sheet in workbook_sheets(table, options).values() if sheet]
    sheets = [s for s in sheets if "lat" in {meaning_of(heading).role for heading in s.headings}]
    if len(sheets) != 1:
        raise InputError(f"{len(sheets)} sheets hold positions", "Save the route on its own.")
    return sheets[0]


def _lines(sheet: Sheet, options: ReadingOptions) -> list[Line]:
    meanings = dict(enumerate(map(meaning_of, sheet.headings)))
    columns = {name: _column(sheet, meanings, name) for name in _LIMITS}
    notes: list[str] = []
    time = time_columns(sheet, meanings, {}, notes)
    ship = [i for i, heading in enumerate(sheet.headings) if key_of(heading) in _SHIP_HEADINGS][:1]
    parts = {m.role: i for i, m in meanings.items() if m.role and m.role[:4] in ("lat_", "lon_")}
    blocks = list(
        sheet.body(sorted({0, *columns.values(), *time.values(), *parts.values(), *ship}))
    )
    for cells in blocks:
        for reason, lines in cells.damaged.items():
            raise InputError(f"the row cannot be read: {reason}", "Correct it.", line=lines[0])
    if not sum(len(cells.lines) for cells in blocks):
        raise InputError("the table has no rows", _HEADER)
    points = np.column_stack([_angle(sheet, blocks, *column, parts) for column in columns.items()])
    seconds = np.full(len(points), np.nan)
    if time:
        reader = TimeReader(sheet, time, options, lambda: iter(blocks))
        times = np.concatenate([reader.read(cells, None)[0] for cells in blocks])
        seconds = (times - np.datetime64(0, "s")) / np.timedelta64(1, "s")
    # A spreadsheet's row of totals can pass for a position.
    placed = ~np.isnan(points).any(1) & ~_texts(blocks, 0).str.lower().isin(_TOTALS).to_numpy()
    if not placed.all():
        first = np.concatenate([cells.lines for cells in blocks])[~placed][0]
        notes.append(
            f"Rows of the route without a position: {(~placed).sum():,}, from line {first}."
        )
    names = pd.Series([""] * len(points))
    if ship:
        names = _texts(blocks, ship[0])
        names = names.mask(names == "").ffill().bfill().fillna("")
    ships = names[placed].groupby(names[placed], sort=False).groups
    return [Line(name, points[rows], seconds[rows], notes) for name, rows in ships.items()]


def _column(sheet: Sheet, meanings: Mapping[int, Meaning], name: str) -> int:
    found = [index for index, meaning in meanings.items() if meaning.role == name]
    best = [i for i in found if meanings[i].rank == min(meanings[j].rank for j in found)]
    if len(best) != 1:
        shown = ", ".join(sheet.headings[i] for i in best or range(min(len(meanings), 12)))
        cause = f"{name} could be any of {shown}" if best else f"there is no {name} among {shown}"
        raise InputError(cause, _HEADER, line=sheet.header_line)
    return best[0]


def _texts(blocks: list[Cells], index: int) -> pd.Series:
    texts = (as_text(cells.columns[index]).to_pylist() for cells in blocks)
    return pd.Series(list(chain.from_iterable(texts)), dtype=str).str.strip()


def _angle(
    sheet: Sheet, blocks: list[Cells], name: str, index: int, parts: Mapping[str, int]
) -> Floats:
    """Degrees, with the minutes and the hemisphere where those have columns of their own."""
    angle = _degrees(sheet, blocks, name, index)
    if (minutes := parts.get(f"{name}_minutes")) == index + 1:
        extra = np.nan_to_num(_degrees(sheet, blocks, name, minutes)) / 60
        angle = np.where(angle % 1 == 0, angle + np.copysign(extra, angle), angle)
    if (side := parts.get(f"{name}_side")) is not None:
        negative = _texts(blocks, side).str[:1].str.upper().isin(["S", "W"])
        angle = np.where(negative, -np.abs(angle), angle)
    return angle


def _degrees(sheet: Sheet, blocks: list[Cells], name: str, index: int) -> Floats:
    unit = meaning_of(sheet.headings[index]).unit or SI["angle"]
    reader = NumberReader(name, unit, decimal_mark(chain.from_iterable(sheet.sample)), ())
    parts = []
    for cells in blocks:
        values, wrong = reader.read(cells.columns[index])
        values = unit.to_si(values)
        # AIS sends 91 and 181 for a position that it does not have.
        values = np.where(values == 91, np.nan, values) if name == "lat" else values
        if (wrong := wrong | (np.abs(values) > _LIMITS[name])).any():
            first = int(np.argmax(wrong))
            raise InputError(
                f"{str(cells.columns[index][first].as_py())[:40]!r} is not a {name} in degrees",
                "Write it as -33.9 or 33°54'S.",
                line=int(cells.lines[first]),
            )
        parts.append(values)
    return np.concatenate(parts)
