"""Every format of observations: the publishers' own, and then any other table."""

from collections.abc import Iterator

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.published import LAYOUT_OPTIONS, PUBLISHED
from data_loaders.observations.formats.published import Format as Format
from data_loaders.options import ReadingOptions


def _read_table(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    from data_loaders.observations.general import read_file  # slow to import, and often not needed

    return read_file(source, options)


_TABLE = Format("table", "Table", lambda source: True, _read_table, LAYOUT_OPTIONS)
FORMATS = {each.name: each for each in (*PUBLISHED, _TABLE)}


def format_of(source: Source, name: str | None = None) -> Format:
    """The format of that name, or else the first that recognises the source."""
    if name is None:
        return next(each for each in FORMATS.values() if each.recognise(source))
    # People name the container where we have one reader for all of them.
    key = "table" if name.lower() in ("csv", "tsv", "excel", "xlsx", "parquet") else name.lower()
    if key not in FORMATS:
        raise InputError(f"{name!r} is no format", f"Choose from: {', '.join(sorted(FORMATS))}.")
    return FORMATS[key]
