"""A table's columns of numbers, and the unit that each is in."""

import re
from dataclasses import dataclass, replace

from data_loaders.errors import InputError
from data_loaders.observations.table import COLUMNS
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Sheet
from data_loaders.text.folding import fold, listed, quoted
from data_loaders.text.headings import Meaning, key_of, meaning_of
from data_loaders.text.numbers import WITH_UNIT
from data_loaders.text.units import EXAMPLES, GOING_TO, KNOTS, SI, Unit, dimension_of, unit_named
from data_loaders.wording import Assumption

# The quantities that a table is read for; doubt about any other only leaves it out.
MAIN = ("wave_height", "wind_speed", "sea_height", "swell_height", "wind_u", "wind_v")
LEFT_OUT = ("", "none", "-")
_BEARINGS = ("direction", "course")
_UNIT_HEADING = r"(units?|uom|einheit|unite|unidad|enhet)$"


@dataclass(frozen=True)
class Measure:
    """A column of numbers. `station` is set in a table with columns for each station."""

    name: str
    index: int
    meaning: Meaning
    station: str | None = None
    unit: Unit = SI["length"]
    assumed: bool = False
    unit_index: int | None = None

    @property
    def quantity(self) -> str:
        """The column of the observation table that it goes into."""
        return "wind_speed" if self.name in ("wind_u", "wind_v") else self.name


def with_units(
    sheet: Sheet, numbers: list[Measure], options: ReadingOptions, notes: list[str]
) -> list[Measure]:
    """The columns with their units. Raises if that of a main quantity is in doubt."""
    known: list[Measure] = []
    doubtful: dict[str, Measure] = {}
    headings = set(map(fold, sheet.headings))
    is_ours = {"platform", "time"} <= headings or {"time"} <= headings <= {*COLUMNS, ""}
    for column in numbers:
        name, meaning = column.name, column.meaning
        dimension = dimension_of(name)
        stated = meaning.unit if meaning.unit and meaning.unit.dimension == dimension else None
        stated = stated or _unit_elsewhere(sheet, column)
        given = options.units.get(column.quantity)
        is_hinted = dimension in ("length", "speed") and _hints_at_other_unit(sheet, column)
        if given:
            unit = unit_named(given)
            if unit is None or unit.dimension != dimension:
                raise InputError(f"{given!r} is no unit of {name}", f"Give {EXAMPLES[dimension]}.")
            if stated and stated != unit:
                notes.append(f"The file gives {name} in {stated.name}, but --unit was applied.")
            towards = unit == GOING_TO or meaning.towards
            known.append(replace(column, unit=unit, meaning=replace(meaning, towards=towards)))
        elif stated:
            known.append(replace(column, unit=stated, unit_index=unit_column(sheet, column)))
        elif is_ours and meaning.customary and meaning.rank == 0 and not is_hinted:
            known.append(replace(column, unit=SI[dimension]))
        elif name == "speed":
            usual = SI["speed"] if sheet.headings[column.index] == name and not is_hinted else KNOTS
            known.append(replace(column, unit=usual, assumed=True))
        elif dimension in ("time", "angle"):
            assumed = meaning.rank > 0 or not meaning.customary or name.endswith(_BEARINGS)
            known.append(replace(column, unit=SI[dimension], assumed=assumed))
        elif meaning.customary and not is_hinted and not _is_wind_of_log(sheet, column, numbers):
            known.append(replace(column, unit=SI[dimension], assumed=True))
        else:
            doubtful.setdefault(name, column)
    # Someone who names the columns, or wants a track, is not stopped by one that we only noticed.
    has_choice = options.of_tracks or any(
        name in MAIN and heading not in LEFT_OUT for name, heading in options.columns.items()
    )
    # Nor by a code that would only add waves to a wind, or swell to a sea.
    names = {column.name for column in known}
    can_spare = not names.isdisjoint(MAIN) and "swell_height" not in names
    stopping = [
        column
        for name, column in doubtful.items()
        if name in options.columns
        or (name in MAIN and not has_choice and not (column.meaning.is_code and can_spare))
    ]
    if stopping:
        raise _unit_error(sheet, [c for n, c in doubtful.items() if c in stopping or n in MAIN])
    for name, column in doubtful.items():
        heading = sheet.headings[column.index]
        notes.append(
            Assumption(
                f"{heading} was left out, as it states no unit{_code_hint(column)}. "
                f"To read it, add --unit {name}={_unit_choice(column)}."
            )
        )
    return known


def _is_wind_of_log(sheet: Sheet, column: Measure, numbers: list[Measure]) -> bool:
    """A ship's log that says "WIND_SPEED" means knots or Beaufort as often as m/s."""
    heading = sheet.headings[column.index]
    is_log = any(each.name == "speed" and each.meaning.unit != SI["speed"] for each in numbers)
    return is_log and fold(heading) == "wind_speed" and not heading.islower()


def _hints_at_other_unit(sheet: Sheet, column: Measure) -> bool:
    """Whether something in the heading, or above it, may be a unit that is not SI."""
    meaning, dimension = column.meaning, dimension_of(column.name)
    in_brackets = any(re.fullmatch(r"\D\S{0,9}", r) and r != "-" for r in meaning.remarks)
    bare = [i for i, heading in enumerate(sheet.headings) if re.match(_UNIT_HEADING, fold(heading))]
    # A lone column of units may be meant for this column, though it stands apart.
    texts = [*sheet.preamble[-200:], *(sheet.examples(bare[0]) if len(bare) == 1 else ())]
    mentioned = other_unit_in(" ".join(texts), dimension)
    return bool(meaning.unit or meaning.rest or in_brackets or mentioned)


def other_unit_in(text: str, dimension: str) -> Unit | None:
    """A unit of this dimension that the text mentions, and that is not SI."""
    # A unit after a number belongs to that number, as in "depth 30 ft".
    said = set(re.findall(r"(?<![\w/])(?<!\d )[a-z/]{2,}", fold(text))) - {"mm", "nos", "bf"}
    units = filter(None, map(unit_named, sorted(said)))
    return next((u for u in units if u.dimension == dimension and u != SI[dimension]), None)


def _unit_elsewhere(sheet: Sheet, column: Measure) -> Unit | None:
    """A unit written in the cells, in the next column, or beside the name above the header."""
    if column.name in ("lat", "lon"):
        return None
    cells = sheet.examples(column.index)
    units = [unit_named(m[2]) for cell in cells if (m := WITH_UNIT.match(cell)) and m[2]]
    if (index := unit_column(sheet, column)) is not None:
        units = [unit_named(cell) for cell in sheet.examples(index)]
    elif 2 * len(units) <= len(cells):
        units = _units_above(sheet, column)
    fitting = [unit for unit in units if unit and unit.dimension == dimension_of(column.name)]
    return fitting[0] if fitting else None


def unit_column(sheet: Sheet, column: Measure) -> int | None:
    """The next column, if it gives this one's unit row by row."""
    index = column.index + 1
    if index == len(sheet.headings) or not re.search(_UNIT_HEADING, fold(sheet.headings[index])):
        return None
    units = [unit_named(cell) for cell in sheet.examples(index)]
    return index if any(u and u.dimension == dimension_of(column.name) for u in units) else None


def _units_above(sheet: Sheet, column: Measure) -> list[Unit | None]:
    heading, units = key_of(sheet.headings[column.index]), []
    general = {"length": "(all)?(wave)?heights?", "speed": "(all)?(winds?|(wind)?speeds?)"}
    for clause in re.split(r"[;,\n]|\. | and ", "\n".join(sheet.preamble[-200:])):
        subject, *rest = re.split(r" in |[:=(\[]", clause.strip('#%!/" \t')[:200], maxsplit=1)
        subject = re.sub(r"(?i)^units?\b|\b(is|are|units?)$", "", subject.strip())
        key = key_of(subject)
        is_general = re.fullmatch(general.get(dimension_of(column.name), "-"), key)
        if (
            rest
            and key
            and (key == heading or is_general or meaning_of(subject).role == column.name)
        ):
            units += [
                unit_named(piece.strip(". ")) for piece in re.split(r"[()\[\]]| in ", rest[0])
            ]
    # A table of parameters above the header: "Wind speed;mean of 10 minutes;knots".
    for line in sheet.preamble[-200:]:
        cells = [cell.strip('" ') for cell in re.split(r"[;,\t]", line[:1000])]
        if heading in map(key_of, cells[:2]):
            units += [unit_named(cell) for cell in cells[1:]]
    return units


def _code_hint(column: Measure) -> str:
    if not column.meaning.is_code:
        return ""
    if column.name == "swell_height":
        return ", and the Douglas scale of swell has other classes than that of the sea"
    return ", and a sea state is usually a code, the Douglas degree"


def _unit_choice(column: Measure) -> str:
    if column.meaning.is_code:
        return "douglas" + " if it is on the scale of the sea" * (column.name == "swell_height")
    return f"UNIT ({EXAMPLES[dimension_of(column.name)]})"


def _unit_error(sheet: Sheet, columns: list[Measure]) -> InputError:
    found, choices = [], []
    for column in columns:
        values = list(dict.fromkeys(sheet.examples(column.index)))[:3]
        shown = f" (values such as {listed(values)})" if values else ""
        heading = quoted(sheet.headings[column.index])
        found.append(f"{heading} as {column.name}{shown}{_code_hint(column)}")
        choices.append(f"--unit {column.quantity}={_unit_choice(column)}")
    return InputError(
        f"no unit that we know is stated for {' or '.join(found)}",
        f"Add {' and '.join(choices)}. "
        f"To leave a column out, add --column {columns[-1].name}=none.",
    )
