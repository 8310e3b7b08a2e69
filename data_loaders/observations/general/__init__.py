"""The general reader, for any table with a header: text, workbooks, Parquet and DataFrames."""

import re
from collections.abc import Iterator, Sequence

import pandas as pd

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.observations import resaved
from data_loaders.observations.batch import Batch
from data_loaders.observations.general.conversion import Converter
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Sheet
from data_loaders.text.columnar import frame_sheet, parquet_sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.numbers import as_text
from data_loaders.text.stamps import month_number
from data_loaders.text.workbook import Rows, is_workbook, table_in, text_rows, workbook_rows

__all__ = ["read_file", "read_frame"]

_UNNAMED_SHEET = re.compile(
    r"(sheet|tabelle|feuil|hoja|foglio|blad|ark|лист|data|part|q)?[\d\s_()-]*", re.I
)


def read_file(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    """The batches of the table, or tables, in a file."""
    try:
        if source.magic.startswith(b"PAR1"):
            yield from _read_typed(parquet_sheet(source), source.name, options)
        elif is_workbook(source):
            yield from _read_workbook(source, options)
        else:
            yield from Converter(text_sheet(source, options), options).batches()
    except InputError as error:
        raise type(error)(
            error.cause, error.remedy, error.file or source.name, error.line
        ) from None


def read_frame(frame: pd.DataFrame, options: ReadingOptions) -> Iterator[Batch]:
    """The batches of a DataFrame, which is left as it is. Rows are numbered from 1."""
    if frame.empty:
        raise InputError("the DataFrame is empty", "Give one with a row for each report.")
    return _read_typed(frame_sheet(frame), "DataFrame", options)


def _read_typed(sheet: Sheet, name: str, options: ReadingOptions) -> Iterator[Batch]:
    head = resaved.as_source([sheet.headings, *sheet.sample[:3]], name)
    if layout := resaved.publisher_of(head, options):
        source = resaved.as_source(_all_rows(sheet), name)
        return resaved.read_as(layout, source, options, "The header counts as line 1.")
    return Converter(sheet, options, typed=True).batches()


def _all_rows(sheet: Sheet) -> Iterator[Sequence[str]]:
    yield sheet.headings
    for cells in sheet.body(range(len(sheet.headings))):
        columns = [as_text(column).fill_null("").to_pylist() for column in cells.columns.values()]
        yield from zip(*columns, strict=True)


def _read_sheet(rows: Rows, name: str, options: ReadingOptions) -> Iterator[Batch]:
    """Settles at once how to read the sheet, and raises if that cannot be done."""
    head = resaved.as_source(text_rows(rows[: resaved.HEAD_ROWS]), name)
    if layout := resaved.publisher_of(head, options):
        return resaved.read_as(layout, resaved.as_source(text_rows(rows), name), options)
    if rows and len(rows[0]) == 1:  # a text file that was opened with the wrong separator
        lines = text_sheet(resaved.as_source(text_rows(rows), name), options)
        sheet = lines if len(lines.sample) > 2 else None  # else it is a sheet of notes
    else:
        sheet = table_in(rows, options)
    if sheet is None:
        raise NotObservations(
            "no table with a header was found",
            "Give each quantity a column with a heading, and each report a row.",
        )
    return Converter(sheet, options).batches()


def _read_workbook(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    tables, skipped = {}, {}
    for name, rows in workbook_rows(source, options):
        try:
            tables[name] = _read_sheet(rows, source.name, options)
        except InputError as error:
            error.file = f"{source.name} [{name}]"
            skipped[name] = error
    doubts = [error for error in skipped.values() if not isinstance(error, NotObservations)]
    if doubts and len(tables) + len(skipped) > 1:
        doubts[0].remedy += " To read one sheet only, add --sheet NAME."
    if doubts or not tables:
        raise next(iter([*doubts, *skipped.values()]), NotObservations("no sheet is visible"))
    for name, batches in tables.items():
        for batch in batches:
            batch.notes += [f"The sheet {other} holds no observations." for other in skipped]
            if len(tables) > 1:
                batch.part = name
                is_period = _UNNAMED_SHEET.fullmatch(name) and not re.fullmatch(r"\d{5,}", name)
                if not is_period and not month_number(re.sub(r"[\d\s_-]", "", name)):
                    batch.station = batch.station or name
            yield batch
