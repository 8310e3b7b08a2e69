"""Text in whatever encoding, to UTF-8."""

import codecs
import re
from collections.abc import Callable

from data_loaders.files.source import Source

_USUAL = ("cp1252", "cp932", "gb18030", "cp949", "cp1251", "cp1250", "cp1253", "cp1254", "big5")
_ALSO = ("euc_jp", "koi8_r", "cp850", "mac_roman")


class Decoder:
    """Recodes one file's blocks, and says what it assumed."""

    def __init__(self, source: Source, given: str | None) -> None:
        self.encoding = "utf-8" if source.wide_encoding else given
        self.notes: list[str] = []

    def settle(self, data: bytes, score: Callable[[str], object] | None = None) -> None:
        """Choose the encoding by the first bytes that are not ASCII.

        `score` rates a decoded text, by the headings that can be recognised in it.
        """
        if self.encoding or data.isascii():
            return
        text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
        wrong = text.count("\ufffd")
        if len(text) - len(text.encode("ascii", "ignore")) >= 2 * wrong + bool(wrong) * 3:
            self.encoding = "utf-8"
            return
        lines = [line for line in data.split(b"\n", 20_000)[:20_000] if not line.isascii()]
        foreign = b"\n".join(lines[:200])[:20_000].rpartition(b"\n")[0] or b"".join(lines[:1])
        possible = [name for name in (*_USUAL, *_ALSO) if _decodes(foreign, name)]
        if score:
            start = data[:30_000]
            scores = {name: score(start.decode(name, "replace")) for name in possible}
            best = max(scores.values())  # type: ignore[type-var]
            possible = [name for name in possible if scores[name] == best]
        self.encoding = _likeliest(foreign, possible)
        self.notes.append(
            f"The text is not UTF-8 and was read as {self.encoding}. "
            "If names look wrong, add --encoding."
        )

    def to_utf8(self, data: bytes) -> bytes:
        if data.isascii():
            return data
        self.settle(data)
        return data.decode(self.encoding or "utf-8", "replace").encode()


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeError:
        return False
    return True


def _likeliest(foreign: bytes, possible: list[str]) -> str:
    # Western text has an accent here and there; other scripts come in runs.
    if len(possible) == 1 or not re.search(rb"[\x80-\xff]{3}|([\x81-\x9f].){2}", foreign):
        single = [name for name in possible if name not in ("cp932", "gb18030", "cp949", "big5")]
        return (single or possible)[0]
    from charset_normalizer import from_bytes

    best = from_bytes(foreign, cp_isolation=possible).best()
    return best.encoding if best else possible[0]
