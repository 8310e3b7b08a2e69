"""Find where a table of plain columns starts, what its columns are called and what they hold."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from data_loaders.errors import InputError, NotObservations
from data_loaders.records.options import any_unit
from data_loaders.records.sampling import FEWEST_ROWS
from data_loaders.text.grid import Grid
from data_loaders.text.numbers import LOOKS_NUMERIC, MISSING_TEXT, WITH_UNIT
from data_loaders.text.stamps import is_date
from seastate.arrays import Integers

MOST_COLUMNS = 256
_MOST_HEAD_LINES = 2000
_KINDS = {
    "date": r"\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(\d{4}|\d\d)",
    "number": LOOKS_NUMERIC,
    "clock": r"\d\d?:\d\d(:\d\d([.,]\d+)?)? ?([AaPp][Mm]|Z|[-+]\d\d:?\d\d)?",
    "datetime": r".*\d.*[ T_]\d\d?:\d\d.*",
}
_PATTERNS = {kind: re.compile(pattern) for kind, pattern in _KINDS.items()}
_BRACKETED = re.compile(r"(.*?)\s*[(\[]\s*([^()\[\]]*?)\s*[)\]]\s*")
_SUFFIXED = re.compile(r"(.+?)(?:[ _,/]+| in )(m/s|km/h|[a-z]+)", re.I)


@dataclass(frozen=True)
class Channel:
    """``name`` is the heading in lower case without its ``unit``; all three may be empty."""

    index: int
    kind: str
    heading: str = ""
    name: str = ""
    unit: str = ""

    @property
    def label(self) -> str:
        return self.heading or str(self.index + 1)


@dataclass(frozen=True, eq=False)
class RecordLayout:
    """The columns, the grid's rows that lie under the header, and the text above them."""

    columns: list[Channel]
    rows: Integers
    head: str


def layout_of(grid: Grid) -> RecordLayout:
    """Judge the columns by rows from all through the file, then find the first such row."""
    sampled = grid.sample()
    counts = Counter(grid.counts[sampled].tolist())
    common = [count for count, n in counts.items() if n >= 0.1 * len(sampled)]
    width = (
        max(common, default=0) if grid.separator else max(counts, key=counts.__getitem__, default=0)
    )
    if width > MOST_COLUMNS:
        raise InputError(
            f"the file has {width:,} columns, over the limit of {MOST_COLUMNS}",
            "Give one sample a row, and a column a gauge.",
        )
    sample = [grid.row(row) for row in grid.sample(40)]
    examples = [[row[i] for row in sample if len(row) > i] for i in range(width)]
    kinds = list(map(_column_kind, examples))
    candidates, has_numbers = np.flatnonzero(~grid.comments), {"number", "measure"} & set(kinds)
    first = next((row for row in candidates[:_MOST_HEAD_LINES] if _fits(grid, row, kinds)), None)
    if first is None or not has_numbers or np.sum(candidates >= first) < FEWEST_ROWS:
        raise NotObservations(
            f"the file holds no column of {FEWEST_ROWS} numbers or more",
            "Give columns of elevations, a Datawell raw or Spotter file, or NDBC spectra.",
        )
    first = _with_damaged_start(grid, first, kinds)
    above = range(max(first - 50, 0), first)
    headings = _headings(grid, above, kinds)
    return RecordLayout(
        columns=list(map(_channel, range(width), kinds, headings, examples)),
        rows=candidates[candidates >= first],
        head="\n".join(grid.text(row) for row in above),
    )


def _channel(index: int, kind: str, heading: str, examples: list[str]) -> Channel:
    name, unit = _name_and_unit(heading)
    if kind == "measure":
        kind, unit = "number", unit or next(filter(None, map(_unit_after_number, examples)))
    return Channel(index, kind, heading, name, unit)


def _unit_after_number(cell: str) -> str | None:
    parts = WITH_UNIT.match(cell)
    return parts["unit"] if parts and any_unit(parts["unit"] or "") else None


def _name_and_unit(heading: str) -> tuple[str, str]:
    text = heading.lower().strip()
    parts = _BRACKETED.fullmatch(text)
    if not parts and (parts := _SUFFIXED.fullmatch(text)) and not any_unit(parts[2]):
        parts = None
    return (parts[1].removesuffix(" in").strip(" _"), parts[2]) if parts else (text, "")


def _kind(cell: str) -> str:
    if MISSING_TEXT.fullmatch(cell.lower()):
        return "blank"
    kind = next((k for k, p in _PATTERNS.items() if len(cell) < 64 and p.fullmatch(cell)), "text")
    if kind == "text" and is_date(cell):
        return "datetime" if re.search(r"\d[T ]\d{4}", cell) else "date"
    return "measure" if kind == "text" and _unit_after_number(cell) else kind


def _column_kind(cells: list[str]) -> str:
    votes = Counter(kind for kind in map(_kind, cells) if kind != "blank")
    return votes.most_common(1)[0][0] if votes else "blank"


def _fits(grid: Grid, row: int, kinds: list[str]) -> bool:
    cells = grid.row(row)
    if len(cells) > len(kinds) or (grid.separator is None and len(cells) < len(kinds)):
        return False
    found = [
        (_kind(c), k) for c, k in zip(cells, kinds, strict=False) if k not in ("text", "blank")
    ]
    if all(kind == "blank" for kind, _ in found):
        return bool(found) and all(cell.lower() == "nan" for cell in cells)
    # pandas heads its index with nothing, and unnamed columns with 0, 1, 2.
    numbered = len(cells) > 1 and cells == ["", *map(str, range(len(cells) - 1))]
    return not numbered and all(kind in (wanted, "blank") for kind, wanted in found)


def _with_damaged_start(grid: Grid, first: int, kinds: list[str]) -> int:
    """Take in the damaged rows between the header and the first good row."""
    for row in range(first - 1, max(first - 50, -1), -1):
        cells = grid.row(row)
        has_value = any(_kind(cell) not in ("text", "measure", "blank") for cell in cells)
        is_error = len(cells) == 1 and cells[0].lower().startswith(("#", "n/a", "nan", "inf"))
        if grid.comments[row] or len(cells) > len(kinds) or not (has_value or is_error):
            is_header = not has_value and len(_header_cells(grid, row, kinds)) == len(kinds)
            return row + 1 if is_header else first
    return first


def _headings(grid: Grid, above: range, kinds: list[str]) -> list[str]:
    """The nearest row of names above the data, joined with a row of units if there is one."""
    width, units = len(kinds), None
    for row in reversed(above):
        cells = _header_cells(grid, row, kinds)
        if len(cells) != width or not re.search(r"[^\W\d_]", "".join(cells)):
            continue
        bare = [cell.strip("()[] ").lower() for cell in cells]
        are_units = (
            sum(bool(any_unit(unit)) or unit in ("utc", "", "-") for unit in bare) > width / 2
        )
        if are_units and units is None and row > above.start:
            units = bare
        elif units:
            return [f"{c} ({u})" if u.strip("-") else c for c, u in zip(cells, units, strict=True)]
        else:
            return cells
    return [f"({unit})" for unit in units] if units else [""] * width


def _header_cells(grid: Grid, row: int, kinds: list[str]) -> list[str]:
    if grid.separator:
        cells = grid.row(row)
        # Empty columns at the end have a heading too.
        return cells[: len(kinds)] if grid.separator in grid.text(row) or len(kinds) == 1 else []
    text = grid.text(row).replace('"', "")
    tokens = re.findall(r"\S+?\s*[(\[][^()\[\]]*[)\]]|\S+", text)
    if len(kinds) == 1:
        return [text]
    if len(tokens) == len(kinds) - 1 and kinds[:2] == ["date", "clock"]:
        return [tokens[0], *tokens]
    if len(tokens) != len(kinds) and len(wide := re.split(r"\s{2,}|\t|, *", text)) == len(kinds):
        return wide
    if len(tokens) > 2 and len(kinds) == 2 and re.match(r"time\b", text, re.I):
        return [tokens[0], " ".join(tokens[1:])]
    return tokens
