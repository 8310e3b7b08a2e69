"""Any other table, through the general reader in `data_loaders.observations.general`."""

from collections.abc import Iterator

from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.registry import Format
from data_loaders.options import ReadingOptions


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    from data_loaders.observations.general import read_file

    return read_file(source, options)


FORMAT = Format(
    name="table",
    title="Table",
    recognise=lambda source: True,
    read=read,
    rank=100,
    honours=("columns", "units", "timezone", "date_format", "missing"),
)
