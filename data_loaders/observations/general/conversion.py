"""From a table's cells to batches of observations."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.read_ahead import read_ahead
from data_loaders.observations.batch import Batch
from data_loaders.observations.general.assumed import AssumedUnits
from data_loaders.observations.general.columns import MAIN, Measure
from data_loaders.observations.general.flags import apply_flags
from data_loaders.observations.general.plan import make_plan
from data_loaders.observations.general.ship_speed import unit_of_speed
from data_loaders.observations.general.stacked import unstacked
from data_loaders.observations.general.stray_rows import StrayRows
from data_loaders.observations.saving import NEEDS_APOSTROPHE
from data_loaders.observations.table import (
    LABELS,
    ORIGINS,
    constant,
    label_codes,
    labels,
    named_codes,
    utc_times,
)
from data_loaders.options import ReadingOptions
from data_loaders.text.ais import is_ais, unknown_values
from data_loaders.text.cells import Cells, Sheet, as_text, distinct
from data_loaders.text.dates import iso_type
from data_loaders.text.folding import fold, quoted, words
from data_loaders.text.measures import MeasureReader, style_of
from data_loaders.text.numbers import NO_NAME, NUMBER
from data_loaders.text.times import Times
from data_loaders.text.timing import TimeReader
from data_loaders.text.units import KILOMETRES, TENS_OF_DEGREES, Unit, unit_named
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats

_NUMBER = re.compile(NUMBER)


class Converter:
    """Reads one table. `typed` says that its text is taken as it stands, as in Parquet."""

    def __init__(self, sheet: Sheet, options: ReadingOptions, *, typed: bool = False) -> None:
        sheet = unstacked(sheet, options)
        self._sheet, self._options, self._typed = sheet, options, typed
        try:
            self._plan = plan = make_plan(sheet, options)
        except InputError as error:
            kind = type(error) if sheet.is_convincing else NotObservations
            raise kind(error.cause, error.remedy, line=sheet.header_line) from None
        self._style = style = style_of(sheet, options)
        self._readers = {
            column: MeasureReader(column.name, column.unit, sheet, column.index, style, options)
            for column in plan.numbers
        }
        self._assumed = AssumedUnits(sheet, self._readers)
        self._open_speed = next((c for c in plan.numbers if c.name == "speed" and c.assumed), None)
        self._times = TimeReader(sheet, plan.time, options)
        self._strays = StrayRows(sheet, plan)

    def batches(self) -> Iterator[Batch]:
        self._sheet.types.update(self._likely_types())
        runs = self._sheet.body(self._plan.positions())
        for cells in read_ahead(runs, lambda cells: len(cells.lines) > 1000):
            yield from self._convert(cells)

    def _likely_types(self) -> dict[int, pa.DataType]:
        sheet, plan = self._sheet, self._plan
        types = {index: pa.dictionary(pa.int32(), pa.string()) for index in plan.others.values()}
        for column, reader in self._readers.items():
            plain = all(map(_NUMBER.match, sheet.examples(column.index)))
            if plain and not self._style.doubts_points(reader.thousands):
                types[column.index] = pa.float64()
        if "time" in plan.time and not self._options.date_format:
            examples = sheet.examples(plan.time["time"])
            if examples and (kind := iso_type(examples[0])):
                types[plan.time["time"]] = kind
        return types

    def _convert(self, cells: Cells) -> Iterator[Batch]:
        plan = self._plan
        shared = {n: self._labels(cells, n) for n in ("platform", *LABELS) if n in plan.others}
        time, skipped = self._times.read(cells, shared.get("platform"))
        undated = np.isnat(time) & ~skipped
        repeated = self._strays.check(cells, undated, "assumed" in self._times.zone_name)
        read = {column: self._values(column, cells, ~undated) for column in plan.numbers}
        self._settle_speed(read, cells, time, shared.get("platform"))
        by_station: dict[str | None, list[Measure]] = {}
        for column in plan.numbers:
            by_station.setdefault(column.station, []).append(column)
        common = by_station.pop(None, [])
        if not by_station and "platform" not in shared and _mostly_repeats(time[:50_000]):
            note = "Many times occur more than once. If the file holds several platforms, "
            cells.notes.append(Assumption(f"{note}add --column platform=HEADING."))
        for station, own in list(by_station.items()) or [(None, [])]:
            columns = [*common, *own]
            rows: dict[str, object] = {"time": utc_times(time.view("i8")), **shared}
            rows |= {column.name: read[column][0] for column in columns}
            if station:
                rows["platform"] = constant(station, len(time))
            batch = self._batch(_with_wind(rows), cells, columns)
            batch.drop_rows(repeated, "repeated header")
            batch.drop_rows(skipped, "a time that the clocks skipped")
            batch.drop_rows(undated, "no valid date")
            for reason, lines in cells.damaged.items():
                batch.damaged(lines, reason)
            for column in columns:
                name = column.quantity
                batch.unreadable(name, read[column][1])
                if self._readers[column].unit == TENS_OF_DEGREES:
                    values = read[column][0]
                    batch.drop_values(name, (values == 0) | (values > 360), "a code, not a bearing")
                elif column in self._assumed.sectors:
                    batch.drop_values(name, ~undated, "a sector's number, not a bearing")
            if is_ais(self._sheet.headings):
                for names, unknown in unknown_values({c.name: read[c][0] for c in columns}):
                    batch.drop_values(names, unknown, "AIS's code for not available")
            apply_flags(batch, cells, self._sheet, plan.flags, columns, self._options.flag_scheme)
            yield batch

    def _settle_speed(
        self,
        read: dict[Measure, tuple[Floats, Booleans]],
        cells: Cells,
        time: Times,
        ships: pd.Categorical | None,
    ) -> None:
        """Check the assumed unit of the ship's speed against the first rows, and correct it."""
        column, self._open_speed = self._open_speed, None
        if column is None:
            return
        values = {each.name: found for each, (found, _) in read.items()}
        run = None
        if (index := self._plan.others.get("distance")) is not None:
            in_km = "km" in words(fold(self._sheet.headings[index]))
            miles = self._style.read(cells.columns[index], thousands=False)[0]
            run = miles * 1000 * KILOMETRES["km" if in_km else "nm"]
        speed = values["speed"] / column.unit.factor
        ship = np.zeros(len(time), np.int64) if ships is None else ships.codes
        position = (values["lat"], values["lon"]) if {"lat", "lon"} <= set(values) else None
        if unit := unit_of_speed(speed, time, ship, position, run):
            self._assumed.settle(column, unit, "as the distances sailed show")
            read[column] = self._values(column, cells, ~np.isnat(time))

    def _batch(self, rows: dict[str, object], cells: Cells, columns: list[Measure]) -> Batch:
        plan, sheet = self._plan, self._sheet
        used = {**plan.time, **{column.name: column.index for column in columns}}
        used |= {"platform": plan.others["platform"]} if "platform" in plan.others else {}
        headings = {
            name: sheet.headings[index] or f"column {index + 1}" for name, index in used.items()
        }
        headings |= {column.name: "one for each station" for column in columns if column.station}
        kinds = [column.meaning.period_kind for column in columns if column.name == "wave_period"]
        notes = [*sheet.notes, *plan.notes, *cells.notes, *filter(None, self._times.notes)]
        notes += self._assumed.notes(columns)
        if codes := sorted({c for column in columns for c in self._readers[column].codes_met}):
            shown = ", ".join(f"{code:g}" for code in codes)
            notes.append(f"Taken as missing, where no measurement could have that value: {shown}.")
        return Batch(
            rows,
            cells.lines,
            units={column.name: self._assumed.unit_of(column) for column in columns},
            headings=headings,
            timezone=self._times.zone_name,
            station=self._strays.station,
            period_kind=kinds[0] if kinds else None,
            origin=sheet.origin if sheet.origin in ORIGINS else None,
            combined="wave_height" in rows,
            notes=notes,
        )

    def _labels(self, cells: Cells, name: str) -> pd.Categorical:
        column = cells.columns[self._plan.others[name]]
        coded = (
            column if pa.types.is_dictionary(column.type) else as_text(column).dictionary_encode()
        )
        texts = [text or "" for text in as_text(coded.dictionary).to_pylist()]
        codes = coded.indices.cast(pa.int32()).fill_null(-1).to_numpy()
        if name != "platform":
            return labels(name, label_codes(name, codes, list(map(fold, texts))))
        if self._typed:
            names = [text.strip() or None for text in texts]
        else:
            missing = {code.removeprefix("platform=") for code in self._options.missing}
            names = [None if text.strip() in missing else _platform_name(text) for text in texts]
        return named_codes(codes, names)

    def _values(self, column: Measure, cells: Cells, dated: Booleans) -> tuple[Floats, Booleans]:
        """One column in SI units, and which of its cells could not be read."""
        text, reader = cells.columns[column.index], self._readers[column]
        values, unreadable = reader.read(cells)
        unreadable = unreadable & dated
        if column.name in MAIN and unreadable.any():
            wrong = np.count_nonzero(unreadable)
            if wrong > np.count_nonzero(~np.isnan(values)) and 2 * wrong > np.count_nonzero(dated):
                first = int(np.argmax(unreadable))
                raise InputError(
                    f"the column {quoted(self._sheet.headings[column.index])}, read as "
                    f"{column.name}, holds text such as {quoted(text[first].as_py())}",
                    f"Name the right one with --column {column.name}=HEADING, or add --missing "
                    "with that text.",
                    line=int(cells.lines[first]),
                )
        self._assumed.check(column, values)
        if column.unit_index:
            converted = _by_unit_column(values, cells.columns[column.unit_index], column.unit)
            values, unreadable = converted, unreadable | (np.isnan(converted) & ~np.isnan(values))
        else:
            values = reader.unit.to_si(values)
        if column.meaning.towards:
            values = np.where((values >= 0) & (values <= 360), (values + 180) % 360, values)
        if column.name in ("lat", "lon"):
            values = reader.with_position_parts(values, cells, self._plan.others)
        return values, unreadable


def _by_unit_column(values: Floats, units: pa.Array, like: Unit) -> Floats:
    """To SI by each row's own unit; NaN where that is missing or measures something else."""
    names, codes = distinct(units)
    converted = np.full(len(values), np.nan)
    for number, name in enumerate(names):
        if (unit := unit_named(name)) and unit.dimension == like.dimension:
            rows = codes == number
            converted[rows] = unit.to_si(values[rows])
    return converted


def _mostly_repeats(time: Times) -> bool:
    known = time[~np.isnat(time)].view("i8")
    return len(known) > 3 and len(pd.unique(known)) < 0.75 * len(known)


def _platform_name(cell: str) -> str | None:
    text = cell.strip()
    if text.startswith("'") and NEEDS_APOSTROPHE.fullmatch(text):
        return text[1:]
    if guarded := re.fullmatch(r'="(.*)"', text):  # how people stop a spreadsheet eating zeros
        return guarded[1]
    return None if text in NO_NAME else text


def _with_wind(rows: dict[str, object]) -> dict[str, object]:
    """Turn the wind's eastward and northward components into its speed and direction."""
    east, north = rows.pop("wind_u", None), rows.pop("wind_v", None)
    if isinstance(east, np.ndarray) and isinstance(north, np.ndarray):
        rows["wind_speed"] = np.hypot(east, north)
        rows.setdefault("wind_direction", np.degrees(np.arctan2(-east, -north)) % 360)
    return rows
