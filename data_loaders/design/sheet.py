"""The lines of a saved study."""

from data_loaders.files.opening import open_source as open_source
from data_loaders.files.source import Source
from data_loaders.text.encoding import document_text


def read_lines(source: Source) -> list[tuple[int, str]]:
    return list(enumerate(document_text(source).split("\n"), 1))
