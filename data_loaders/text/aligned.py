"""Split lines at blanks, or by the columns' positions where cells are left empty."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_loaders.files.source import Block
from data_loaders.text.cells import Cells
from data_loaders.text.fields import Fields
from data_loaders.text.header import Header, is_comment, recognised
from data_loaders.text.separated import merged
from data_loaders.text.units import unit_named
from seastate.arrays import Booleans

_FIELD = re.compile(r'"[^"]*"(?!\S)|(?:[^\s(\[]|\([^()]*\)|\[[^\[\]]*\]|\S)+')
_DATE_THEN_CLOCK = re.compile(r"\d+[-/.]\w+[-/.]\d+ \d\d?:\d\d")


def split_line(line: str) -> list[str]:
    """The fields of a line. A unit in brackets stays with the heading before it."""
    if len(line) > 5000:
        return line.split()
    fields: list[str] = []
    found = _FIELD.findall(re.sub(r"^\s*([#%!]+|//)\s+", r"\1", line))
    only_units = bool(found) and all(field[0] in "([" for field in found[1:]) and len(found) > 2
    for field in found:
        if fields and field[0] in "([" and fields[-1][-1] not in ")]" and not only_units:
            fields[-1] += f" {field}"
        else:
            fields.append(field[1:-1] if field[0] == field[-1] == '"' else field)
    return fields


class BlankSplitter:
    """Splits the body of one file. `header` is the header, corrected by the rows' layout."""

    def __init__(self, header: Header, heading_lines: list[str], lines: list[str]) -> None:
        lines = [line for line in lines if re.search(r"\d", line) and not is_comment([line])]
        rows = header.sample
        self._usual = Counter(map(len, rows)).most_common(1)[0][0] if rows else 0
        # Where a date and its time of day stand under one heading.
        self._join_at: int | None = None
        self._cuts = _cuts(heading_lines, lines)
        headings = _with_sparse_units(heading_lines)
        if headings and len(self._cuts) != len(headings) + 1:
            self._cuts = _cuts_between_names(heading_lines, lines) or self._cuts
        headings = headings or header.headings
        typical = next((row for row in rows if len(row) == self._usual), [])
        pairs = [" ".join(pair) for pair in pairwise(typical)]
        stamp = next((n for n, pair in enumerate(pairs) if _DATE_THEN_CLOCK.match(pair)), None)
        by_position = self._position_headings(heading_lines)
        gain = recognised(by_position, set()) - recognised(headings, set())
        one_more = self._usual == len(headings) + 1
        fits = self._usual == len(headings) or (one_more and stamp is not None and gain < 0)
        if one_more and [row[0] for row in rows[:2]] == ["1", "2"]:
            headings, self._cuts = ["", *headings], []
        elif len(by_position) not in (0, len(headings)) and (gain > 0 or not fits):
            headings, self._usual = by_position, -1
        elif one_more and stamp is not None:
            self._join_at = stamp
        else:
            self._usual = len(headings)
        self._width = len(headings)
        if len(self._cuts) != self._width + 1:
            self._cuts = []
        elif self._join_at is None and any(
            " " in cell for line in lines for cell in self._by_position(line) or []
        ):
            self._usual = -1  # a cell with a blank in it can make up for an empty one
        sample = [row for line in lines[: len(rows)] if (row := self._split(line))]
        self.header = replace(header, headings=headings, sample=sample or rows)

    def _position_headings(self, heading_lines: list[str]) -> list[str]:
        if not self._cuts:
            return []
        rows = [self._by_position(line.replace("#", " ")) for line in heading_lines]
        rows = [row for row in rows if row and re.search(r"\w", "".join(row))]
        return [" ".join(cells).strip() for cells in zip(*rows, strict=True)]

    def _by_position(self, line: str) -> list[str] | None:
        if any(line[cut - 1 : cut].strip() for cut in self._cuts[1:-1]):
            return None
        return [line[start:end].strip() for start, end in pairwise(self._cuts)]

    def _split(self, line: str) -> list[str] | None:
        row = split_line(line)
        if len(row) != self._usual:
            return self._by_position(line) if self._cuts else None
        if (at := self._join_at) is not None:
            row[at : at + 2] = [f"{row[at]} {row[at + 1]}"]
        return row

    def cells(self, blocks: Iterator[Block], chosen: Sequence[int]) -> Iterator[Cells]:
        for block in blocks:
            fields = Fields(block)
            regular = (fields.counts == self._usual) & ~fields.comments() & (b'"' not in block.data)
            cells = Cells(
                {i: self._column(fields, i, regular) for i in chosen}, fields.lines[regular]
            )
            lines = [] if regular.all() else block.data.split(b"\n")
            rows = {}
            for number in fields.lines[~regular].tolist():
                line = lines[number - block.first_line].decode()
                if is_comment([line.lstrip()]):
                    cells.asides.append((number, line))
                elif row := self._split(line):
                    rows[number] = row
                else:
                    # With blanks between cells, a short row does not show which one is missing.
                    few = len(line.split()) < self._usual
                    cells.asides.append((number, line))
                    cells.damaged.setdefault(f"too {'few' if few else 'many'} fields", []).append(
                        number
                    )
            yield merged(cells, rows)

    def _column(self, fields: Fields, index: int, rows: Booleans) -> pa.Array:
        at = self._join_at
        column = fields.column(index + (at is not None and index > at), rows).cast(pa.string())
        if index == at:
            clock = fields.column(index + 1, rows).cast(pa.string())
            return pc.binary_join_element_wise(column, clock, " ")
        return column


def _with_sparse_units(heading_lines: list[str]) -> list[str]:
    """The headings, if the row under them gives units for only some: each goes to the nearest."""
    lines = [
        line.replace("#", " ").expandtabs() for line in heading_lines if re.search(r"\w", line)
    ]
    if len(lines) != 2 or max(map(len, lines)) > 5000:
        return []
    names, units = (list(re.finditer(r"\([^()]*\)|\[[^][]*\]|\S+", line)) for line in lines)
    if len(units) >= len(names) or not any(unit_named(unit[0]) for unit in units):
        return []
    headings = [name[0] for name in names]
    for unit in units:
        distances = [abs(sum(name.span()) - sum(unit.span())) for name in names]
        headings[distances.index(min(distances))] += f" ({unit[0].strip('()[]')})"
    return headings


def _cuts_between_names(heading_lines: list[str], lines: list[str]) -> list[int]:
    """As `_cuts`, by the first heading line alone: a unit below it can span two columns."""
    names = next(line.replace("#", " ") for line in heading_lines if re.search(r"\w", line))
    if not lines or any("\t" in line for line in [names, *lines]):
        return []
    cuts = [0]
    for gap in re.finditer(r"(?<=\S) +(?=\S)", names):
        free = [n for n in range(*gap.span()) if not any(line[n : n + 1].strip() for line in lines)]
        if not free:
            return []
        cuts.append(free[len(free) // 2] + 1)
    return [*cuts, 1 << 30]


def _cuts(heading_lines: list[str], lines: list[str]) -> list[int]:
    """Where the columns start, if header and rows line up; the last stands for the line's end."""
    named = [line.replace("#", " ") for line in heading_lines if re.search(r"\w", line)]
    lines = lines[: max(len(lines) - 3, 3)]  # without any footer
    every = [*named, *lines]
    width = max(map(len, every), default=0)
    if not named or not lines or width > 5000 or any("\t" in line for line in every):
        return []
    filled = np.array([[c != " " for c in line.ljust(width)] for line in every])
    edges = np.flatnonzero(np.diff(filled.any(axis=0), prepend=False, append=False))
    in_heading, in_rows = (np.asarray(part.any(axis=0)) for part in np.split(filled, [len(named)]))
    cuts: list[int] = []
    last_end = -2
    for start, end in zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True):
        # One blank before a piece that lacks a heading or values lies inside a column.
        whole = in_heading[start:end].any() and in_rows[start:end].any()
        both_before = (
            bool(cuts) and in_heading[cuts[-1] : start].any() and in_rows[cuts[-1] : start].any()
        )
        if not cuts or start - last_end > 1 or (whole and both_before):
            cuts.append(start)
        last_end = end
    # Rows that merely have equal lengths leave gaps too, but not between every two headings.
    spaced = any("  " in line.strip() for line in named)
    return [0, *cuts[1:], 1 << 30] if spaced and len(cuts) > 1 else []
