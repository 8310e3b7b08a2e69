"""A publisher's file that was saved again as a workbook, or read into a DataFrame.

It is written back as text for its own reader, which knows its units and signs.
"""

import csv
from collections.abc import Iterable, Iterator, Sequence
from io import StringIO

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.registry import Format, format_of
from data_loaders.options import ReadingOptions

HEAD_ROWS = 100
# NDBC's headings say all that the general reader needs, and that reader allows empty cells.
_GENERAL = ("table", "ndbc")


def as_source(rows: Iterable[Sequence[str]], name: str) -> Source:
    """Rows as lines of tab-separated text. A lone cell is a whole line, as it stands."""
    text = StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in rows:
        if len(row) == 1:
            text.write(row[0] + "\n")
        else:
            writer.writerow(row)
    return Source.of_bytes(text.getvalue().encode(errors="replace"), name)


def publisher_of(head: Source, options: ReadingOptions) -> Format | None:
    """The format whose own reader should have these rows, if there is one."""
    if options.format:
        return None
    layout = format_of(head)
    return None if layout.name in _GENERAL else layout


def read_as(
    layout: Format, source: Source, options: ReadingOptions, *notes: str
) -> Iterator[Batch]:
    for batch in layout.read(source, options):
        batch.notes.append(
            f"The table is laid out as {layout.title}, and was read by that format's conventions. "
            "If its units or signs were changed, add --format table."
        )
        batch.notes += [*notes, *layout.not_applied(options)]
        yield batch
