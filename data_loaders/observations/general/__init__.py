"""The general reader, for any table with a header: text, workbooks, Parquet and DataFrames."""

import json
import re
from collections.abc import Iterator, Sequence

import pandas as pd

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.opening import naming
from data_loaders.files.source import Source
from data_loaders.observations import resaved
from data_loaders.observations.batch import Batch
from data_loaders.observations.general.conversion import Converter
from data_loaders.observations.saving import FORMAT_VERSION, METADATA_KEY
from data_loaders.options import ReadingOptions
from data_loaders.text.cells import Sheet, as_text
from data_loaders.text.columnar import frame_sheet, is_parquet, parquet_sheet
from data_loaders.text.delimited import text_sheet
from data_loaders.text.stamps import month_number
from data_loaders.text.workbook import Rows, as_source, is_workbook, table_in, workbook_rows

__all__ = ["read_file", "read_frame"]

_UNNAMED_SHEET = re.compile(
    r"(sheet|tabelle|feuil|hoja|foglio|blad|ark|лист|data|part|q)?[\d\s_()-]*", re.I
)


def read_file(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    """The batches of the table, or tables, in a file."""
    with naming(source.name):
        if is_parquet(source):
            yield from _read_typed(parquet_sheet(source, _origin), source.name, options)
        elif is_workbook(source):
            yield from _read_workbook(source, options)
        else:
            yield from Converter(text_sheet(source, options), options).batches()


def read_frame(frame: pd.DataFrame, options: ReadingOptions) -> Iterator[Batch]:
    """The batches of a DataFrame, which is left as it is. Rows are numbered from 1."""
    if frame.empty:
        raise InputError("the DataFrame is empty", "Give one with a row for each report.")
    return _read_typed(frame_sheet(frame), "DataFrame", options)


def _read_typed(sheet: Sheet, name: str, options: ReadingOptions) -> Iterator[Batch]:
    head = as_source([sheet.headings, *sheet.sample[:3]], name)
    if layout := resaved.publisher_of(head, options):
        source = as_source(_all_rows(sheet), name)
        source.first_line = 0  # the header's, so that the rows keep their numbers
        return resaved.read_as(layout, source, options)
    return Converter(sheet, options, typed=True).batches()


def _all_rows(sheet: Sheet) -> Iterator[Sequence[str]]:
    yield sheet.headings
    for cells in sheet.body(range(len(sheet.headings))):
        columns = [as_text(column).fill_null("").to_pylist() for column in cells.columns.values()]
        yield from zip(*columns, strict=True)


def _read_sheet(rows: Rows, name: str, options: ReadingOptions) -> Iterator[Batch]:
    """Decides at once how to read the sheet, and raises if that cannot be done."""
    head = as_source(rows[: resaved.HEAD_ROWS], name)
    if layout := resaved.publisher_of(head, options):
        return resaved.read_as(layout, as_source(rows, name), options)
    if (sheet := table_in(rows, options)) is None:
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


def _origin(metadata: dict[bytes, bytes]) -> str | None:
    try:
        about = json.loads(metadata.get(METADATA_KEY) or metadata.get(b"PANDAS_ATTRS") or "{}")
        version = int(about.get("format_version", FORMAT_VERSION))
    except (ValueError, TypeError, AttributeError):
        raise InputError("the file's format version cannot be read", "Convert it again.") from None
    if version > FORMAT_VERSION:
        raise InputError(
            f"the table has format version {version}, and this seastate reads up to version "
            f"{FORMAT_VERSION}",
            "Upgrade seastate, or convert the original files again.",
        )
    return None if about.get("origin") is None else str(about["origin"])
