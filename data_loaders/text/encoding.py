"""Text in whatever encoding, to UTF-8."""

import codecs
import re
from collections.abc import Callable

from data_loaders.errors import NotObservations
from data_loaders.files import limits
from data_loaders.files.source import Source

_USUAL = ("cp1252", "cp932", "gb18030", "cp949", "cp1251", "cp1250", "cp1253", "cp1254", "big5")
_ALSO = ("euc_jp", "koi8_r", "cp850", "mac_roman")
_NOT_TEXT = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"\x89HDF": "an HDF5 or netCDF file",
    b"GRIB": "a GRIB file",
    b"BUFR": "a BUFR file",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
    b"PK\x03\x04": "an archive inside an archive",
    b"\x1f\x8b": "packed twice",
    b"version https://git-lfs": "a Git LFS pointer to the data",
}
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]{1,30})""")
_LARGEST_DOCUMENT = 256 * limits.MIB


class Decoder:
    """Recodes one file's blocks, and says what it assumed."""

    def __init__(self, source: Source, given: str | None) -> None:
        self.encoding = "utf-8" if source.wide_encoding else given
        self.notes: list[str] = []

    def choose_encoding(self, data: bytes, score: Callable[[str], object] | None = None) -> None:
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
        self.choose_encoding(data)
        return data.decode(self.encoding or "utf-8", "replace").encode()


def check_is_text(source: Source) -> None:
    """Refuse a file that cannot be a table in text, saying what it is."""
    start = source.head[:2000]
    kind = next((name for magic, name in _NOT_TEXT.items() if start.startswith(magic)), None)
    if source.magic[257:262] == b"ustar":
        kind = "a tar archive"
    elif re.match(rb"\s*<(!doctype|html|\?xml)", start, re.I):
        kind = "a web page or XML"
    elif re.match(rb'\s*(\[\s*)?\{\s*"', start):
        kind = "JSON"
    elif not kind and len(re.findall(rb"[\x00-\x08\x0e-\x19]", start)) > 0.05 * len(start):
        kind = "binary data"
    if kind:
        raise NotObservations(
            f"it is {kind}, not a table in text or a workbook",
            "Unpack it or export it as CSV; docs/formats.md lists what can be read.",
        )


def document_text(source: Source) -> str:
    """All of a JSON or XML file, whose lines may be of any length."""
    data = source.read(_LARGEST_DOCUMENT)
    if source.wide_encoding:
        data = data.decode(source.wide_encoding, "replace").encode()
    # A file that was saved again often keeps a declaration that no longer holds.
    declared = None if _decodes(data, "utf-8") else _DECLARATION.match(data)
    try:
        text = Decoder(source, declared[1].decode() if declared else None).to_utf8(data).decode()
    except (LookupError, UnicodeError):
        raise source.error("the declared encoding is unknown", "Save it as UTF-8.") from None
    return text.strip("\ufeff\x1a").replace("\r\n", "\n").replace("\r", "\n")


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
