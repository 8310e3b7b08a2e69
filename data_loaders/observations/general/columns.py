"""A table's columns of numbers, and the unit that each is in."""

import re
from dataclasses import dataclass, replace

from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Sheet
from data_loaders.text.folding import fold, listed, quoted
from data_loaders.text.headings import Meaning, key_of, meaning_of
from data_loaders.text.numbers import WITH_UNIT
from data_loaders.text.units import EXAMPLES, SI, Unit, dimension_of, unit_named

# The quantities that a table is read for; doubt about any other only leaves it out.
MAIN = ("wave_height", "wind_speed", "sea_height", "swell_height", "wind_u", "wind_v")
LEFT_OUT = ("", "none", "-")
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


def with_units(
    sheet: Sheet, numbers: list[Measure], options: ReadingOptions, notes: list[str]
) -> list[Measure]:
    """The columns with their units. Raises if that of a main quantity is in doubt."""
    known: list[Measure] = []
    doubtful: dict[str, Measure] = {}
    for column in numbers:
        name, meaning = column.name, column.meaning
        dimension = dimension_of(name)
        stated = meaning.unit if meaning.unit and meaning.unit.dimension == dimension else None
        stated = stated or _unit_elsewhere(sheet, column)
        given = options.units.get("wind_speed" if name in ("wind_u", "wind_v") else name)
        if given:
            unit = unit_named(given)
            if unit is None or unit.dimension != dimension:
                raise InputError(f"{given!r} is no unit of {name}", f"Give {EXAMPLES[dimension]}.")
            if stated and stated != unit:
                notes.append(f"The file gives {name} in {stated.name}, but --unit was applied.")
            known.append(replace(column, unit=unit))
        elif stated:
            known.append(replace(column, unit=stated, unit_index=unit_column(sheet, column)))
        elif dimension in ("time", "angle") or (
            meaning.customary and not _hints_at_other_unit(sheet, column)
        ):
            assumed = meaning.rank > 0 or not meaning.customary
            known.append(replace(column, unit=SI[dimension], assumed=assumed))
        else:
            doubtful.setdefault(name, column)
    # Someone who names the columns to read is not stopped by one that we merely noticed.
    has_choice = any(
        name in MAIN and heading not in LEFT_OUT for name, heading in options.columns.items()
    )
    stopping = [
        c for n, c in doubtful.items() if n in options.columns or (n in MAIN and not has_choice)
    ]
    if stopping:
        raise _unit_error(sheet, [c for n, c in doubtful.items() if c in stopping or n in MAIN])
    for name, column in doubtful.items():
        heading = sheet.headings[column.index]
        notes.append(
            f"{heading} was left out, as it states no unit. To read it, add --unit {name}=UNIT."
        )
    return known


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


def _unit_error(sheet: Sheet, columns: list[Measure]) -> InputError:
    found, choices = [], []
    for column in columns:
        values = list(dict.fromkeys(sheet.examples(column.index)))[:3]
        shown = f" (values such as {listed(values)})" if values else ""
        found.append(f"{quoted(sheet.headings[column.index])} as {column.name}{shown}")
        choices.append(f"--unit {column.name}=UNIT ({EXAMPLES[dimension_of(column.name)]})")
    return InputError(
        f"no unit that we know is stated for {' or '.join(found)}",
        f"Add {' and '.join(choices)}. "
        f"To leave a column out, add --column {columns[-1].name}=none.",
    )
