"""Workbooks: Excel's .xlsx, .xlsb and .xls, and OpenDocument."""

import csv
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from io import BytesIO, StringIO
from typing import Any, TypeVar

import numpy as np
import pyarrow as pa

from data_loaders.errors import InputError, NotObservations
from data_loaders.files import limits
from data_loaders.files.source import Source
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Cells, Sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.folding import fold, listed
from data_loaders.text.header import find_header, fitted_sample

Rows = list[list[Any]]
_Table = TypeVar("_Table")
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    start = source.magic
    inside = (b"[Content_Types].xml", b"xl/", b"docProps/", b"_rels/", b"opendocument.spreadsheet")
    return start.startswith(_OLD_EXCEL) or (
        start.startswith(b"PK\x03\x04") and any(name in start for name in inside)
    )


def only_sheet(tables: Mapping[str, _Table]) -> _Table:
    """The one table of a workbook, of those that a reader found by the name of their sheet."""
    if not tables:
        raise NotObservations("no sheet of the workbook holds such a table", "Check the file.")
    if len(tables) > 1:
        raise InputError(
            f"the workbook has {len(tables)} sheets with a table ({listed(list(tables))})",
            "Choose one with --sheet NAME.",
        )
    return next(iter(tables.values()))


def workbook_rows(source: Source, options: ReadingOptions) -> Iterator[tuple[str, Rows]]:
    """The name and cells of the wanted sheet, or else of each that is visible."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    content = source.read()
    try:
        if not content.startswith(_OLD_EXCEL):
            _check_unpacked_size(content)
        book = CalamineWorkbook.from_filelike(BytesIO(content))
        names = [
            sheet.name
            for sheet in book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet
            and (options.sheet or sheet.visible == SheetVisibleEnum.Visible)
        ]
        if options.sheet:
            names = [_wanted(names, options.sheet)]
        for name in names:
            yield name, _rows(book.get_sheet_by_name(name))
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise NotObservations(
            f"it cannot be opened as a workbook ({error})",
            "Save it again as .xlsx or CSV, without a password.",
        ) from None


def _wanted(names: list[str], given: str) -> str:
    for name in names:
        if fold(name) == fold(given):
            return name
    if given.isdigit() and 1 <= int(given) <= len(names):
        return names[int(given) - 1]
    raise InputError(f"there is no sheet {given!r}", f"Give --sheet one of: {listed(names)}.")


def _check_unpacked_size(content: bytes) -> None:
    """A sheet is held as a full rectangle, which one stray cell far away can make enormous."""
    with zipfile.ZipFile(BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WHOLE_BYTES:
            raise InputError(
                f"the workbook unpacks to over the limit of {limits.WHOLE_BYTES >> 20:,} MiB",
                "Save the sheet as CSV.",
            )
        for name in archive.namelist():
            if not re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                continue
            rows, letters = 0, b"Z"
            with archive.open(name) as sheet:
                while piece := sheet.read(limits.BLOCK_BYTES):
                    # Cells that close at once carry only a style, and take no room.
                    wide = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', piece))
                    letters = max([letters, *wide], key=lambda each: (len(each), each))
                    last = re.findall(
                        rb' r="[A-Z]+(\d+)"', piece[: piece.rfind(b"</c>") + 1][-5000:]
                    )
                    rows = max([rows, *map(int, last)])
            columns = sum((letter - 64) * 26**n for n, letter in enumerate(reversed(letters)))
            if rows * columns > limits.WORKBOOK_CELLS:
                raise InputError(
                    f"a sheet reaches to cell {letters.decode()}{rows}, over the limit of "
                    f"{limits.WORKBOOK_CELLS:,} cells",
                    "Clear any stray cells outside the table, or save it as CSV.",
                )


def _rows(sheet: Any) -> Rows:
    rows: Rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, _) in getattr(sheet, "merged_cell_ranges", None) or []:
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]
    return rows


def as_source(rows: Iterable[Sequence[Any]], name: str) -> Source:
    """Rows as lines of tab-separated text. A lone cell keeps its blanks: it may be a whole line."""
    text = StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in rows:
        if len(row) == 1:
            text.write(f"{row[0] if isinstance(row[0], str) else _text(row[0])}\n")
        else:
            writer.writerow([_text(cell).replace("\n", " ") for cell in row])
    return Source.of_bytes(text.getvalue().encode(errors="replace"), name)


def table_in(rows: Rows, options: ReadingOptions) -> Sheet | None:
    """The table in a sheet's cells, if there is one."""
    if rows and len(rows[0]) == 1:  # a text file that was opened with the wrong separator
        with suppress(NotObservations):
            lines = text_sheet(as_source(rows, "sheet"), replace(options, encoding=None))
            return lines if len(lines.sample) > 2 else None  # else it is a sheet of notes
    header = find_header(([_text(cell) for cell in row] for row in rows), options.columns)
    if header is None:
        return None
    filled = [n for n in range(header.body, len(rows)) if rows[n].count("") < len(rows[n])]

    def body(chosen: Sequence[int]) -> Iterator[Cells]:
        columns = {
            i: pa.array([_text(rows[n][i]) or None for n in filled], pa.string()) for i in chosen
        }
        yield Cells(columns, np.array(filled, np.int64) + 1)

    above = [" ".join(filter(None, map(_text, row))) for row in rows[: header.first]]
    return Sheet(header.headings, fitted_sample(header), body, header.first + 1, above)


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if isinstance(cell, datetime):
        # Times are stored as fractions of a day, which can fall just short of the second.
        late = cell + timedelta(microseconds=4500)
        is_whole = late.microsecond < 9000
        return late.isoformat(" ", "seconds") if is_whole else cell.isoformat(" ")
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(cell).strip()
