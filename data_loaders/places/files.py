"""Opening a small text file of positions."""

import re
from os import PathLike
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files import limits
from data_loaders.files.source import Source

LARGEST_FILE = 256 * limits.MIB
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]{1,30})""")


def open_source(path: str | PathLike[str]) -> Source:
    """The file, or an error that says why it cannot be read."""
    source = Source.of_path(Path(path).expanduser())
    try:
        if not source.head.strip():
            raise source.error("the file is empty", "Check that it was saved in full.")
    except OSError as error:
        cause = f"the file cannot be read ({error.strerror})"
        raise InputError(cause, "Check the path.", path) from None
    return source


def text_of(source: Source) -> str:
    """All the text, as Unicode or as XML declares it. Other bytes, in names, show as U+FFFD."""
    content = source.read()
    if len(content) > LARGEST_FILE:
        raise source.error(
            f"the file is over the limit of {LARGEST_FILE // limits.MIB} MiB", "Simplify it."
        )
    declared = _DECLARATION.match(content)
    encoding = declared[1].decode() if declared else "utf-8"
    try:
        # A file that was saved again often keeps a declaration that no longer holds.
        text = content.decode(source.wide_encoding or "utf-8-sig")
    except UnicodeDecodeError:
        try:
            text = content.decode(source.wide_encoding or encoding, "replace")
        except (LookupError, UnicodeError):
            raise source.error(f"the encoding {encoding} is unknown", "Save it as UTF-8.") from None
    return text.rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
