"""Split lines at a separator: regular ones with PyArrow, and only the odd ones in Python."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.csv

from data_loaders.files.source import Block, line_count
from data_loaders.text.cells import Cells
from data_loaders.text.fields import field_ends
from data_loaders.text.header import Header, is_comment, main_width
from seastate.arrays import Booleans, Integers

# How many lines one quoted cell may span.
_MOST_LINES = 50
_LONGEST_CELL = 100_000
_BLOCK_BYTES = 2 << 20


def split_record(lines: Sequence[str], start: int, separator: str) -> tuple[list[str], int]:
    """The cells of the record that starts on a line, and how many lines it takes.

    A quote that is never closed, or that would swallow whole rows, is an ordinary character.
    """
    line = lines[start].rstrip("\r")
    if '"' not in line or len(line) > _LONGEST_CELL:
        return line.split(separator), 1
    following = (f"{each}\n" for each in lines[start : start + _MOST_LINES])
    reader = csv.reader(following, delimiter=separator, skipinitialspace=True, strict=True)
    try:
        row = next(reader)
    except csv.Error:
        if line.count('"') % 2:
            return line.split(separator), 1
        return next(csv.reader([line.replace("\r", " ")], delimiter=separator)), 1
    inside = lines[start : start + reader.line_num]
    if len(inside) > 1 and all(each.count(separator) >= len(row) - 1 > 0 for each in inside):
        return line.split(separator), 1
    return row, reader.line_num


class SeparatorSplitter:
    """Splits the body of one file."""

    def __init__(self, separator: str, header: Header, types: dict[int, pa.DataType]) -> None:
        width, sample = len(header.headings), header.sample
        self._separator, self._width, self._types = separator, width, types
        # Either the header or the rows may end in a separator that the other lacks.
        usual = Counter(map(len, sample)).most_common(1)[0][0] if sample else width
        self._usual = usual if usual >= min(width - 1, main_width(header.headings)) else width

    def cells(self, blocks: Iterator[Block], chosen: Sequence[int]) -> Iterator[Cells]:
        for block in _whole_records(blocks):
            count = line_count(block.data)
            columns = self._parse(block.data, chosen, count, self._types) if self._types else None
            if columns is None:
                columns = self._parse(block.data, chosen, count, {})
                if columns is not None:
                    self._types.clear()  # the rows are regular, so the types were wrong
            if columns is not None and not _has_blank_row(columns):
                yield Cells(columns, np.arange(count) + block.first_line)
            else:
                yield self._line_by_line(block, chosen)

    def _parse(
        self, data: bytes, chosen: Sequence[int], count: int, types: dict[int, pa.DataType]
    ) -> dict[int, pa.Array] | None:
        """The chosen columns, if each of the `count` lines is one regular row."""
        spare = range(self._width, self._usual)
        names = [str(index) for index in [*chosen, *spare]]
        if max(chosen) >= self._usual or (b'"' in data and f'{self._separator} "'.encode() in data):
            return None
        try:
            table = pyarrow.csv.read_csv(
                pa.py_buffer(data),
                pyarrow.csv.ReadOptions(
                    column_names=[str(index) for index in range(self._usual)],
                    block_size=_BLOCK_BYTES,
                    use_threads=len(data) > _BLOCK_BYTES,
                ),
                pyarrow.csv.ParseOptions(delimiter=self._separator),
                pyarrow.csv.ConvertOptions(
                    include_columns=names,
                    column_types={name: types.get(int(name), pa.string()) for name in names},
                    null_values=[""],
                    strings_can_be_null=True,
                    check_utf8=False,
                ),
            )
        except pa.ArrowInvalid:
            return None
        if len(table) != count or any(table[str(index)].null_count < count for index in spare):
            return None
        return {index: table[str(index)].combine_chunks() for index in chosen}

    def _line_by_line(self, block: Block, chosen: Sequence[int]) -> Cells:
        data = np.frombuffer(block.data, np.uint8)
        ends = np.flatnonzero(data == 10) + 1
        lengths = np.diff(ends, prepend=0)
        counts = np.diff(np.searchsorted(field_ends(block.data, self._separator), ends), prepend=0)
        quotes = np.diff(np.searchsorted(np.flatnonzero(data == ord('"')), ends), prepend=0)
        # Regular lines have the usual number of cells, closed quotes, and some content.
        regular = (counts == self._usual) & (quotes % 2 == 0) & (lengths > counts + quotes)
        lines = _Lines(block.data, ends)
        odd: dict[int, list[str]] = {}
        self._split_each(lines, np.flatnonzero(~regular & (lengths > 1)), odd, regular)
        numbers = np.flatnonzero(regular)
        columns = self._parse(data[np.repeat(regular, lengths)].tobytes(), chosen, len(numbers), {})
        if columns is None:
            self._split_each(lines, numbers, odd, regular)
            numbers, columns = numbers[:0], {index: pa.array([], pa.string()) for index in chosen}
        cells = Cells(columns, numbers + block.first_line)
        rows = {}
        for number, row in odd.items():
            line = number + block.first_line
            if self._is_row(row, line, cells, block.unfinished):
                rows[line] = row
        return merged(cells, rows)

    def _split_each(
        self, lines: "_Lines", numbers: Integers, rows: dict[int, list[str]], regular: Booleans
    ) -> None:
        next_free = 0
        for number in numbers.tolist():
            if number >= next_free:
                rows[number], used = split_record(lines, number, self._separator)
                next_free = number + used
                regular[number:next_free] = False

    def _is_row(self, row: list[str], line: int, cells: Cells, may_be_cut: bool) -> bool:
        filled = [index for index, cell in enumerate(row) if cell.strip(" \t\r\0")]
        if not filled:
            return False
        if is_comment(row) and len(row) != self._usual:
            cells.asides.append((line, " ".join(row)))
            return False
        short = len(row) < min(self._width, self._usual)
        if filled[-1] >= self._width:
            reason = "too many fields"
        elif len(row) == 1 and not re.match(r"\s*\d", row[0]):
            cells.asides.append((line, row[0]))
            reason = "text among the rows"
        elif short and may_be_cut:
            reason = "cut short"
        else:
            if short and not cells.notes and len(row) > 1:
                cells.notes.append(
                    f"Some rows, such as line {line}, have fewer fields than the header: "
                    "their last columns were taken as missing."
                )
            return True
        cells.damaged.setdefault(reason, []).append(line)
        return False


class _Lines(Sequence[str]):
    """A block's lines, decoded only when asked for."""

    def __init__(self, data: bytes, ends: Integers) -> None:
        self._data, self._bounds = data, np.append(0, ends)

    def __len__(self) -> int:
        return len(self._bounds) - 1

    def __getitem__(self, index):  # type: ignore[no-untyped-def]
        if isinstance(index, slice):
            start, stop, _ = index.indices(len(self))
            return self._data[self._bounds[start] : self._bounds[stop] - 1].decode().split("\n")
        return self._data[self._bounds[index] : self._bounds[index + 1] - 1].decode()


def merged(cells: Cells, rows: dict[int, list[str]]) -> Cells:
    """Put rows that were split one by one, keyed by line, in their places."""
    if rows:
        lines = np.append(cells.lines, list(rows))
        order = np.argsort(lines, kind="stable")
        for index, column in cells.columns.items():
            extra = [row[index] or None if index < len(row) else None for row in rows.values()]
            cells.columns[index] = pa.concat_arrays([column, pa.array(extra, pa.string())]).take(
                order
            )
        cells.lines = lines[order]
    return cells


def _has_blank_row(columns: dict[int, pa.Array]) -> bool:
    if not all(column.null_count for column in columns.values()):
        return False
    empty = [column.is_null().to_numpy(zero_copy_only=False) for column in columns.values()]
    return bool(np.logical_and.reduce(empty).any())


def _whole_records(blocks: Iterator[Block]) -> Iterator[Block]:
    """Move a quoted cell that a block's end cuts into the next block."""
    held: Block | None = None
    for block in blocks:
        if held:
            block, held = Block(held.data + block.data, held.first_line), None
        data = block.data
        if b'"' in data[-_LONGEST_CELL:] and data.count(b'"') % 2:
            start = len(data)
            for _ in range(_MOST_LINES):
                start = data.rfind(b"\n", 0, max(start - 1, 0)) + 1
                opens = data.count(b'"', start) % 2
                # A line that closes one quoted cell can open the next.
                if opens:
                    held = Block(data[start:], block.first_line + data.count(b"\n", 0, start))
                    block = Block(data[:start], block.first_line)
                    break
        if block.data:
            yield block
    if held:
        yield held
