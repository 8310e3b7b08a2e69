"""Fill a batch with the waves and wind of a dataset, and with its flags."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from data_loaders.grids.flags import flags_of
from data_loaders.grids.names import COPERNICUS, SHORT_NAMES
from data_loaders.grids.quantities import STANDARD_HEIGHT, Quantity, heights_along, wind_of
from data_loaders.grids.values import attribute, floats
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf.records import Records
from data_loaders.observations.formats.ship_codes import FLAGGED
from data_loaders.observations.table import MEASURED, PERIOD_KINDS, SYSTEMS, labels
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption
from seastate.arrays import Booleans, Floats


@dataclass(frozen=True)
class _Series:
    """One quantity at one level, a value a row."""

    quantity: Quantity
    level: dict[str, int]
    values: Floats


class Measurements:
    """Reads the quantities that some records hold. `used` gathers the variables read."""

    def __init__(self, records: Records, batch: Batch, options: ReadingOptions) -> None:
        self.records, self.batch, self.options = records, batch, options
        self.used: set[str] = set()
        self._kinds: dict[str, Any] = {}

    def read(self, quantities: list[Quantity]) -> None:
        held = [each for each in quantities if self.records.holds(each.name)]
        for column in MEASURED:
            own = [each for each in held if each.column == column]
            if column == "wind_speed":
                self._read_components(own, any(each.column == "wind_direction" for each in held))
            if column not in self.batch.rows:
                self._read_column(column, [each for each in own if each.meaning.column == column])
        self._label_periods()

    def distrusted(self, name: str, level: dict[str, int] | None = None) -> Booleans:
        """Where a variable's flags distrust it. Without a level it is a coordinate."""
        records, bad = self.records, np.zeros(len(self.batch.rows), bool)
        flags = flags_of(records.dataset, name, measured=level is not None)
        flags = [flag for flag in flags if not records.strange_dims(flag.name)]
        # Beside a flag that gives the verdict, others only give its reasons.
        note = str if any(flag.codes for flag in flags) else Assumption
        for flag in flags:
            self.used.add(flag.name)
            if not flag.codes:
                self._note(
                    note(f"{flag.name} does not say which codes are bad, and was not applied.")
                )
                continue
            variable = records.take(flag.name, level)
            values = np.asarray(variable, float)
            bad |= records.rows(variable, flag.distrusts(values))
            if unclear := ", ".join(flag.unclear(values)):
                self._note(Assumption(f"Values that {flag.name} marks as {unclear} were kept."))
        return bad

    def _read_column(self, column: str, quantities: list[Quantity]) -> None:
        if not (series := self._sources(column, quantities)):
            return
        values, bad = np.full(len(self.batch.rows), np.nan), np.zeros(len(self.batch.rows), bool)
        kinds = np.full(len(values), -1, np.int8)
        taken: list[_Series] = []
        for each in series:
            fills = np.isnan(values) & ~np.isnan(each.values)
            if taken and not fills.any():
                continue
            np.copyto(values, each.values, where=fills)
            bad |= fills & self.distrusted(each.quantity.name, each.level)
            if kind := each.quantity.meaning.period_kind:
                kinds[fills | (not taken)] = PERIOD_KINDS.index(kind)
            taken.append(each)
        self.batch.rows[column], self._kinds[column] = values, kinds
        self.batch.flag(column, bad, FLAGGED)
        self._describe(column, taken, quantities)
        if len(taken) > 1:
            parts = (
                " ".join(
                    [each.quantity.name, *(f"at {d} index {i}" for d, i in each.level.items())]
                )
                for each in taken
            )
            self._note(f"{column} is pieced together from {', then '.join(parts)}.")

    def _sources(self, column: str, quantities: list[Quantity]) -> list[_Series]:
        """The series that fill a column, each where those before it have no value."""
        wanted = self.options.period_kind if column.endswith("period") else None
        quantities = [
            q for q in quantities if wanted and q.meaning.period_kind == wanted
        ] or quantities
        # A Copernicus station may change its name for a quantity, or the depth index that it fills.
        renames = not self.batch.origin and all(q.name in COPERNICUS for q in quantities[:1])
        series: list[_Series] = []
        for quantity in quantities:
            if any(np.isfinite(each.values).any() for each in series) and not (
                renames and quantity.name in COPERNICUS
            ):
                break
            series += [self._series(quantity, at) for at in self.records.levels(quantity.name)]
        counts = [np.isfinite(each.values).sum() for each in series]
        if not any(counts):
            return series[:1] if self.batch.origin or not renames else []
        first = next(n for n, count in enumerate(counts) if count >= 0.9 * max(counts))
        return [series.pop(first), *series]

    def _series(self, quantity: Quantity, level: dict[str, int]) -> _Series:
        variable = self.records.take(quantity.name, level)
        return _Series(quantity, level, self.records.rows(variable, quantity.to_si(variable)))

    def _read_components(self, quantities: list[Quantity], has_direction: bool) -> None:
        """Read the wind from its components, as far as no better variables give it."""
        pairs = (
            (east, north)
            for east in quantities
            for north in quantities
            if (east.meaning.column, north.meaning.column) == ("wind_u", "wind_v")
            and (east.height, east.meaning.along_grid) == (north.height, north.meaning.along_grid)
        )
        if not (pair := next(pairs, None)):
            return
        columns = []
        if next(q for q in quantities if q in pair or q.meaning.column == q.column) in pair:
            columns.append("wind_speed")
        if pair[0].meaning.along_grid:
            self._note(f"{pair[0].name} follows the grid's axes, so it gives no direction.")
        elif not has_direction and "wind_direction" not in self.options.columns:
            columns.append("wind_direction")
        if not columns:
            return
        parts = [self._sources("wind_speed", [each])[0] for each in pair]
        speed, direction = wind_of(parts[0].values, parts[1].values)
        for column in columns:
            self.batch.rows[column] = speed if column == "wind_speed" else direction
        for each in parts:
            self.batch.flag(columns, self.distrusted(each.quantity.name, each.level), FLAGGED)
            self.used.add(each.quantity.name)
        if "wind_speed" in columns:
            self._describe("wind_speed", parts, [])

    def _describe(self, column: str, taken: list[_Series], rivals: Sequence[Quantity]) -> None:
        """Give the account the names and the unit, and all that was assumed."""
        first, names = taken[0].quantity, list(dict.fromkeys(each.quantity.name for each in taken))
        self.used.update(names)
        heading = self.batch.headings[column] = " and ".join(names)
        self.batch.units[column] = first.given_unit or first.stated_unit or first.unit.name
        if not (first.given_unit or first.stated_unit):
            # Nobody gives periods or directions in another unit without saying so.
            self._note(
                (Assumption if column.endswith(("height", "speed")) else str)(
                    f"No unit is stated for {heading}, so {first.unit.name} was taken; "
                    f"--unit {column}=UNIT gives another."
                )
            )
        elif first.given_unit and first.stated_unit not in ("", first.given_unit):
            self._note(
                Assumption(
                    f"{heading} is stated in {first.stated_unit}, "
                    f"and was read in {first.given_unit} as --unit asks."
                )
            )
        if first.meaning.towards:
            self._note(f"{heading} is a direction going to, and was turned into coming from.")
        elif first.meaning.towards is None and column.endswith("direction"):
            self._note(
                Assumption(
                    f"{heading} was taken as coming from, which the file does not say; "
                    f"--column {column}=none leaves it out."
                )
            )
        twins = [
            each.name
            for each in rivals
            if each.name not in (*names, *SHORT_NAMES)
            and (each.meaning, each.height) == (first.meaning, first.height)
        ]
        if twins and not column.endswith("direction"):
            self._note(
                Assumption(
                    f"{heading} was read, and not {', '.join(twins)}; "
                    f"--column {column}={twins[0]} reads another."
                )
            )
        if column == "wind_speed":
            self._note_height(taken)

    def _note_height(self, taken: list[_Series]) -> None:
        heights = sorted({height for each in taken if (height := self._height(each))})
        if not heights:
            return
        text = (
            f"The file gives the wind at {' and '.join(f'{h:g}' for h in heights)} m above the sea"
        )
        if len(heights) > 1:
            self._note(Assumption(f"{text}, and they were not brought to one height."))
        elif heights[0] == STANDARD_HEIGHT or self.options.anemometer_height:
            self._note(f"{text}.")
        else:
            self._note(
                Assumption(f"{text}; --anemometer-height {heights[0]:g} reduces it to 10 m.")
            )

    def _height(self, series: _Series) -> float | None:
        dataset = self.records.dataset
        if "DEPH" in dataset.variables and attribute(dataset["DEPH"], "positive") != "up":
            above = -floats(self.records.take("DEPH", series.level))
            return float(np.median(above[above > 0])) if (above > 0).any() else None
        for dim, index in series.level.items():
            if dim in dataset.variables and (heights := heights_along(dataset[dim])) is not None:
                return float(heights[index])
        return series.quantity.height

    def _label_periods(self) -> None:
        batch, kinds = self.batch, self._kinds.get("wave_period")
        batch.combined = "wave_height" in batch.rows
        systems = [system for system in SYSTEMS if f"{system}_height" in batch.rows]
        if systems and not batch.combined:  # the period will be that of the highest system
            heights = batch.rows[[f"{system}_height" for system in systems]].fillna(-1).to_numpy()
            unknown = np.full(len(heights), -1)
            each = [self._kinds.get(f"{system}_period", unknown) for system in systems]
            has_period = any(name.endswith("period") for name in self._kinds)
            kinds = np.choose(heights.argmax(axis=1), each) if has_period else None
        if kinds is not None and len(kinds):
            if kinds.min() == kinds.max() >= 0:
                batch.period_kind = PERIOD_KINDS[kinds[0]]
            else:
                batch.rows["period_kind"] = labels("period_kind", kinds)

    def _note(self, note: str) -> None:
        if note not in self.batch.notes:
            self.batch.notes.append(note)
