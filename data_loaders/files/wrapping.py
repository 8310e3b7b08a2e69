"""Undo what a spreadsheet does to a file that it opened as a single column and saved again."""

import re
from collections.abc import Callable

_QUOTED = re.compile(rb'^"((?:[^"\n]|"")*+)"$', re.M)
_PADDING = re.compile(rb"[,;]+$")


def unwrapper(head: bytes) -> Callable[[bytes], bytes]:
    """A function on whole lines that takes off any quotes and padding that all of `head` has."""
    lines = [line for line in head[:20_000].split(b"\n", 30)[:-1] if line.strip(b",; ")]
    if len(lines) < 2:
        return lambda data: data
    found = _PADDING.search(lines[0][-200:])
    padding = found[0] if found else b""
    # In a real table the padding's separator also stands between cells.
    if not all(line.endswith(padding) for line in lines) or any(
        padding[:1] in line.removesuffix(padding) for line in lines
    ):
        padding = b""
    bare = [line.removesuffix(padding) for line in lines]
    # Only lines that need them get quotes, so a title or a plain header may have none.
    quoted = 2 * sum(bool(_QUOTED.fullmatch(line)) for line in bare) > len(bare)

    def unwrap(data: bytes) -> bytes:
        if padding:
            data = data.replace(padding + b"\n", b"\n")
        return _QUOTED.sub(lambda match: match[1].replace(b'""', b'"'), data) if quoted else data

    return unwrap
