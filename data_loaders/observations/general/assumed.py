"""Units that a table does not state: checked against its first values, and told to the user."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from data_loaders.errors import InputError
from data_loaders.observations.general.columns import MAIN, Measure
from data_loaders.text.cells import Sheet
from data_loaders.text.folding import quoted
from data_loaders.text.headings import key_of
from data_loaders.text.measures import MeasureReader
from data_loaders.text.units import TENS_OF_DEGREES, TENTHS_OF_DEGREES, Unit
from data_loaders.wording import Assumption
from seastate.arrays import Floats

# Typical values above these, in SI units, show that an assumed unit is wrong.
_MOST_TYPICAL = {"length": 15, "speed": 40, "time": 40}
_MOST_SECTORS = 16
_COMPUTED = re.compile(r"(?i)\b(forecast|hindcast|model+(ed)?|predicted|era5|ww3)\b")
_MAGNETIC = re.compile(r"(?<![a-z])mag(n|netic)?(?![a-z])", re.I)
_MEAN_HEIGHT = re.compile("(mean|average|avg)waveheight|waveheight(mean|average|avg)")


class AssumedUnits:
    """Corrects the units of the ``readers``. ``sectors`` are directions that hold no degrees."""

    def __init__(self, sheet: Sheet, readers: Mapping[Measure, MeasureReader]) -> None:
        self._sheet, self._readers = sheet, readers
        self._assumed = {column for column in readers if column.assumed}
        self._unchecked = {column for column in self._assumed if column.name != "speed"}
        self._found: list[str] = []
        self.sectors: set[Measure] = set()

    def check(self, column: Measure, values: Floats) -> None:
        """Judge a column by the first of its values that are not missing, in the file's unit."""
        if column not in self._unchecked or np.isnan(values).all():
            return
        self._unchecked.remove(column)
        heading, dimension = self._sheet.headings[column.index], column.unit.dimension
        values = values[~np.isnan(values)]
        if dimension in _MOST_TYPICAL and np.median(values) > _MOST_TYPICAL[dimension]:
            raise InputError(
                f"{quoted(heading)} states no unit, and values around {np.median(values):g} are "
                f"too high for {column.name} in {column.unit.name}",
                f"Add --unit {column.quantity}=UNIT.",
                line=self._sheet.header_line,
            )
        if column.name == "course" and np.mean((values > 511) & (values < 3600)) > 0.25:
            self.settle(column, TENTHS_OF_DEGREES, "as it runs far past 360")
        if not (column.name.endswith("direction") and (values == np.round(values)).all()):
            return
        # Bearings in degrees would not crowd up to 36, or 16, and stop there.
        below, near, above = np.histogram(values, [0, 27, 36.5, 45.5])[0]
        crowds = near >= 10 and above <= 0.05 * near and below + near > 0.9 * len(values)
        if crowds and (values % 10).any():
            self._readers[column].unit = TENS_OF_DEGREES
            found = "stops at 36, so it was read in tens of degrees"
        elif 0 < values.max() <= _MOST_SECTORS and len(values) >= 3:
            self.sectors.add(column)
            found = f"stops at {values.max():g}, like the number of a sector, and was left out"
        else:
            return
        remedy = f"If it is in degrees, add --unit {column.name}=deg."
        self._found.append(Assumption(f"{heading} {found}. {remedy}"))

    def settle(self, column: Measure, unit: Unit, evidence: str) -> None:
        """Take this unit, which is then no longer assumed."""
        self._readers[column].unit = unit
        self._assumed.remove(column)
        self._found.append(f"{self._sheet.headings[column.index]} is in {unit.name}, {evidence}.")

    def unit_of(self, column: Measure) -> str:
        """For the account."""
        return self._readers[column].unit.name + " (assumed)" * (column in self._assumed)

    def notes(self, columns: Sequence[Measure]) -> Iterator[str]:
        """What was taken for granted of these columns' units, kinds and sense."""
        yield from self._found
        has_total = any(column.name == "wave_height" for column in columns)
        for column in columns:
            heading, name = self._sheet.headings[column.index], column.name
            if column in self._assumed and name in (*MAIN, "speed"):
                note = (
                    f"{heading} states no unit and was taken to be in {column.unit.name}. If it "
                    f"is not, add --unit {column.quantity}=UNIT."
                )
                is_part = has_total and name in ("sea_height", "swell_height")
                yield note if is_part else Assumption(note)
            if name == "wave_height" and _MEAN_HEIGHT.fullmatch(key_of(heading.partition("(")[0])):
                yield Assumption(
                    f"{heading} was taken as the significant height. If it is the mean of single "
                    "waves, add --calibrate wave_height=0,1.6."
                )
            if name.endswith("direction") and _MAGNETIC.search(heading):
                yield Assumption(f"{heading} is magnetic, and was not corrected to true north.")
            if name in MAIN and _COMPUTED.search(column.meaning.rest):
                yield Assumption(f"{heading} may be a model's, but is taken as observed.")
            if column.meaning.towards:
                yield f"{name} is given as going to, and was turned to coming from."
        directions = [c for c in columns if c.name.endswith("direction") and c.meaning.rank > 0]
        if unturned := [column.name for column in directions if not column.meaning.towards]:
            yield (
                "Directions were taken as true, and as coming from. For one that is going to, "
                f"add --unit {unturned[0]}=going-to."
            )
