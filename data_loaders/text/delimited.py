"""Text tables: find the encoding, the separator and the header."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pyarrow as pa

from data_loaders.errors import NotObservations
from data_loaders.files.source import HEAD_BYTES, Block, Source
from data_loaders.options import ReadingOptions
from data_loaders.text import aligned, separated
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.encoding import Decoder, check_is_text
from data_loaders.text.header import MOST_ROWS, Header, find_header, fitted_sample
from data_loaders.text.separators import SEPARATORS, stated_separator

_BLANKS = " "


def text_sheet(source: Source, options: ReadingOptions) -> Sheet:
    """The table in a text file."""
    check_is_text(source)
    head = _head(source)
    decoder = Decoder(source, options.encoding)
    decoder.choose_encoding(
        head, lambda text: found[1].score if (found := _layout(text, options)) else ()
    )
    text = decoder.to_utf8(head).decode()
    layout = _layout(text, options)
    if layout is None:
        raise NotObservations(
            "it is in no format that we know, and no table with a header was found in it",
            "For a table without a header, number the columns: --column time=1 "
            "--column wave_height=2 --unit wave_height=m.",
        )
    separator, header, starts = layout
    lines = text.split("\n")
    first_line = starts[header.body] if header.body < len(starts) else len(lines) + 1
    types: dict[int, pa.DataType] = {}
    splitter: aligned.BlankSplitter | separated.SeparatorSplitter
    if separator == _BLANKS:
        heading_lines = lines[starts[header.first] - 1 : first_line - 1]
        splitter = aligned.BlankSplitter(header, heading_lines, lines[first_line - 1 :][:200])
        header = splitter.header
    else:
        header = _with_row_names(header)
        splitter = separated.SeparatorSplitter(separator, header, types)

    def body(chosen: Sequence[int]) -> Iterator[Cells]:
        blocks = _from_line(source.blocks(), first_line)
        recoded = (replace(block, data=decoder.to_utf8(block.data)) for block in blocks)
        return splitter.cells(recoded, chosen)

    preamble = [line for line in lines[: starts[header.first] - 1] if line.strip()]
    if separator == _BLANKS:
        # A row of units that does not line up still warns against assuming SI.
        units_rows = lines[starts[header.first] : first_line - 1]
        preamble += [line for line in units_rows if line.strip()]
    return Sheet(
        header.headings,
        fitted_sample(header),
        body,
        starts[header.first],
        preamble,
        decoder.notes,
        separator=separator,
        types=types,
        is_convincing=bool(header.sample and header.score[1]),
    )


def _head(source: Source) -> bytes:
    """Whole lines from the start: at least a few, however long they are."""
    if len(source.magic) < HEAD_BYTES:
        return source.head
    if source.head.count(b"\n") > 100:
        return source.head[: source.head.rfind(b"\n")]
    head = b""
    for block in source.blocks():
        head += block.data
        if head.count(b"\n") > 100:
            break
    return b"\n".join(head.split(b"\n", 100)[:100])


def _layout(text: str, options: ReadingOptions) -> tuple[str, Header, list[int]] | None:
    """The separator, the header, and the line on which each row starts."""
    lines = text.split("\n", MOST_ROWS)[:MOST_ROWS]
    layouts: list[tuple[str, Header, list[int]]] = []
    for separator in stated_separator(lines[0]) or SEPARATORS + _BLANKS:
        if separator == _BLANKS and any(h.sample and all(h.score[:2]) for _, h, _ in layouts):
            break
        if separator in text:
            starts: list[int] = []
            header = find_header(_rows(lines, separator, starts), options.columns)
            if header:
                layouts.append((separator, header, starts))
    # Blanks also stand inside headings and times, so any other separator that fits comes first.
    return max(
        layouts,
        key=lambda each: (
            each[1].score[0],
            bool(each[1].sample),
            each[0] != _BLANKS and each[1].score[1],
            each[1].score[2],
            each[1].score[1],
        ),
        default=None,
    )


def _rows(lines: list[str], separator: str, starts: list[int]) -> Iterator[list[str]]:
    number = 0
    while number < len(lines):
        starts.append(number + 1)
        if separator == _BLANKS:
            row, used = aligned.split_line(lines[number]), 1
        else:
            row, used = separated.split_record(lines, number, separator)
        number += used
        yield [cell.strip() for cell in row]


def _with_row_names(header: Header) -> Header:
    """R writes a number before each row, and no heading over it."""
    width = len(header.headings)
    if header.sample and all(
        len(row) == width + 1 and row[0] == str(number)
        for number, row in enumerate(header.sample[:5], 1)
    ):
        return replace(header, headings=["", *header.headings])
    return header


def _from_line(blocks: Iterator[Block], first_line: int) -> Iterator[Block]:
    for block in blocks:
        start, line = 0, block.first_line
        while line < first_line and start < len(block.data):
            start, line = block.data.index(b"\n", start) + 1, line + 1
        if start < len(block.data):
            yield Block(block.data[start:], line, block.unfinished)
