"""A publisher's file that was saved again as a workbook, or read into a DataFrame.

It is written back as text for its own reader, which knows its units and signs.
"""

from collections.abc import Iterator

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.published import PUBLISHED, Format
from data_loaders.options import ReadingOptions
from data_loaders.wording import Assumption

HEAD_ROWS = 100


def publisher_of(head: Source, options: ReadingOptions) -> Format | None:
    """The format whose own reader should have these rows, if there is one."""
    layout = None if options.format else next((f for f in PUBLISHED if f.recognise(head)), None)
    # NDBC's headings say all that the general reader needs, and that reader allows empty cells.
    return layout if layout and layout.name != "ndbc" else None


def read_as(layout: Format, source: Source, options: ReadingOptions) -> Iterator[Batch]:
    for batch in layout.read(source, options):
        batch.notes.append(
            Assumption(
                f"The table is laid out as {layout.title}, and was read by that format's "
                "conventions. If its units or signs were changed, add --format table, and state "
                "every column and unit with --column and --unit."
            )
        )
        batch.notes += layout.not_applied(options)
        yield batch
