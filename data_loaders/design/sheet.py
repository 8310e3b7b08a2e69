"""A small text file or worksheet as rows of cells, with its way of writing numbers."""

import csv
import math
import re
import unicodedata
import zipfile
from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from os import PathLike
from pathlib import Path

from data_loaders.files.limits import MIB
from data_loaders.files.source import Source
from data_loaders.text.workbook import check_unpacked_size, is_workbook

LARGEST_FILE = 128 * MIB
MOST_CELLS = 2_000_000
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eEdD][+-]?\d+)?")
_SPACED = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_DASHES = str.maketrans(dict.fromkeys("−–—‑", "-") | dict.fromkeys("\u200b\ufeff"))

Line = tuple[int, str]


def open_source(path: str | PathLike[str]) -> Source:
    source = Source.of_path(Path(path))
    if Path(path).is_dir():
        raise source.error("this is a folder", "Name the one file that holds the table.")
    if not Path(path).is_file():
        raise source.error("there is no such file", "Check the path.")
    return source


def read_lines(source: Source) -> list[Line]:
    """The lines that are not blank, with their numbers; none for a workbook."""
    if is_workbook(source):
        return []
    content = BytesIO()
    with closing(source.blocks()) as blocks:  # type: ignore[type-var]
        for block in blocks:
            if content.tell() + content.write(block.data) > LARGEST_FILE:
                raise source.error(
                    f"the file is over the limit of {LARGEST_FILE // MIB} MiB for a design table",
                    "Check that it is the right file.",
                )
    try:
        text = content.getvalue().decode()
    except UnicodeDecodeError:
        # Only labels lie outside ASCII, so a wrong code page cannot change a number.
        text = content.getvalue().decode("cp1252", "replace")
    if "\0" in text.rstrip("\0\n"):
        raise source.error("the file is neither text nor a workbook", "Save it as CSV.")
    numbered = enumerate(_plain(text.replace("\0", "")).split("\n"), 1)
    lines = [(number, line) for number, line in numbered if line.strip()]
    if not lines:
        raise source.error("the file is empty")
    return lines


def plain_number(text: str) -> float | None:
    """A finite number as a program writes it, Fortran's D exponent included."""
    if not _PLAIN.fullmatch(text):
        return None
    value = float(text.lower().replace("d", "e"))
    return value if math.isfinite(value) else None


@dataclass(frozen=True)
class Row:
    line: int
    cells: list[str]

    @property
    def is_comment(self) -> bool:
        """It starts with ``#``, and not with a spreadsheet's error such as ``#DIV/0!``."""
        return bool(re.match(r"#(?!#{2,}$|N/A|[A-Z/0]+[!?])", self.cells[0]))


@dataclass(frozen=True)
class Sheet:
    """Rows that are not empty. In an ``aligned`` sheet an empty cell keeps its place."""

    source: Source
    rows: list[Row]
    aligned: bool = True

    @classmethod
    def read(cls, source: Source, lines: list[Line]) -> "Sheet":
        delimiter = _delimiter(lines) if lines else ","
        rows = _split(source, lines, delimiter) if lines else _worksheet(source)
        rows = [row for row in rows if any(cell.strip("-=:+ ") for cell in row.cells)]
        rows = [row for row in rows if not row.cells[0].startswith("```")]
        if not rows:
            raise source.error("the file holds no table")
        if sum(len(row.cells) for row in rows) > MOST_CELLS:
            raise source.error(f"the table is over the limit of {MOST_CELLS:,} cells")
        filled = [index for row in rows for index, cell in enumerate(row.cells) if cell]
        first, last = min(filled), max(filled)
        trimmed = [Row(row.line, row.cells[first : last + 1]) for row in rows]
        return cls(source, trimmed, aligned=delimiter is not None)

    def number(self, text: str, line: int) -> float | None:
        """The cell's number, or None if it is not one."""
        text = _SPACED.sub("", text.removeprefix("'").removesuffix("%").strip())
        if self._decimal_mark is None and re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
            raise self.source.error(
                f"the comma in {text!r} may mark decimals or thousands",
                "Save the table with decimal points and no thousands separators.",
                line,
            )
        decimal, group = (",", ".") if self._decimal_mark == "," else (".", ",")
        if re.fullmatch(rf"[1-9]\d{{0,2}}(\{group}\d{{3}})+(\{decimal}\d*)?", text):
            text = text.replace(group, "")
        return plain_number(text.replace(",", "."))

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The mark used in more of the numbers where it cannot be a thousands separator."""
        text = "|".join(cell for row in self.rows for cell in row.cells)
        found = re.findall(r"\d([.,])(?:\d{1,2}(?!\d)|\d{4})|(?<!\d)0([.,])\d", text)
        votes = Counter("".join(marks) for marks in found)
        return votes.most_common(1)[0][0] if votes else None


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_DASHES)


def _delimiter(lines: list[Line]) -> str | None:
    """The separator of most of the lines with numbers; None for runs of spaces."""
    numeric = [line for _, line in lines[:500] if len(re.findall(r"\d", line)) > 1]
    sample = [re.sub(r'"[^"]*"', "0", line.strip(" ")) for line in numeric]

    def in_most(pattern: str) -> bool:
        return sum(bool(re.search(pattern, line)) for line in sample) > len(sample) / 2

    for mark in ";|":
        if in_most(re.escape(mark)):
            return mark
    if in_most(r"\S *\t+ *\S") and not in_most(r",\s*\t|\t\s*,"):
        return "\t"
    # Numbers with only spaces between them mean that any comma is a decimal mark.
    return "," if in_most(",") and not in_most(r"\d +\d+,\d+ +\d") else None


def _split(source: Source, lines: list[Line], delimiter: str | None) -> list[Row]:
    rows = []
    for number, line in lines:
        if delimiter is None:
            joined = re.sub(r"(?<=\d) (-|to) (?=\d)", "-", line)
            cells = re.sub(r"(?<=[<>≤≥=]) (?=\d)", "", joined).split()
        else:
            try:
                cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            except csv.Error as error:
                raise source.error(f"the line cannot be split ({error})", "", number) from None
        rows.append(Row(number, [cell.strip().strip('"').strip() for cell in cells]))
    return rows


def _worksheet(source: Source) -> list[Row]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if zipfile.is_zipfile(content := BytesIO(source.read())):
            check_unpacked_size(content.getvalue())
        book = CalamineWorkbook.from_filelike(BytesIO(content.getvalue()))
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise source.error(f"the workbook cannot be read ({error})", "Save it as CSV.") from None
    tables = [sheet for sheet in sheets if sheet.height > 1 and sheet.width > 1]
    if len(tables) != 1:
        raise source.error(
            f"the workbook has {len(tables)} sheets with a table, and one is needed",
            "Save the sheet you mean as a file of its own.",
        )
    if tables[0].total_height * tables[0].total_width > MOST_CELLS:
        raise source.error(f"the table is over the limit of {MOST_CELLS:,} cells")
    return [
        Row(number, [_cell_text(cell) for cell in cells])
        for number, cells in enumerate(tables[0].to_python(skip_empty_area=False), 1)
    ]


def _cell_text(cell: object) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else _plain(str(cell)).strip()
