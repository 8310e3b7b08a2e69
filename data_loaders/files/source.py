"""One input file, plain or packed, as bytes or as blocks of whole lines."""

import bz2
import codecs
import gzip
import lzma
import zipfile
import zlib
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import IO, Any

import numpy as np

from data_loaders.errors import InputError
from data_loaders.files import limits
from data_loaders.files.wrapping import unwrapper

HEAD_BYTES = 256 * 1024
_SMALL_BYTES, _CACHED_BYTES = limits.MIB, limits.MIB // 4
_UNPACKERS: dict[bytes, Callable[..., Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh91AY&SY": bz2.open,
    b"\xfd7zXZ\x00": lzma.open,
}
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, OSError, zipfile.BadZipFile)


@dataclass(frozen=True)
class Block:
    """Whole lines, each ending in a line feed, and the number of the first (from 1)."""

    data: bytes
    first_line: int
    # It is the file's last line, which had no line feed and so may have been cut.
    unfinished: bool = False


class Source:
    """A file, or a member of a zip archive, with any gzip, bzip2 or xz packing taken off.

    Attributes
    ----------
    name : str
        For messages and the account: the path as given, or ``archive.zip/member``.
    filename : str
        The last part of the name.
    found : bool
        It was met in a folder or an archive, and not named by the user.
    """

    def __init__(
        self,
        name: str,
        opener: Callable[[], AbstractContextManager[IO[bytes]]],
        *,
        path: Path | None = None,
        found: bool = False,
    ) -> None:
        self.name, self.filename, self.found = name, Path(name).name, found
        self.block_bytes, self.first_line = limits.BLOCK_BYTES, 1
        self._opener, self._path = opener, path

    @classmethod
    def of_path(cls, path: Path, *, found: bool = False) -> "Source":
        return cls(str(path), lambda: path.open("rb"), path=path, found=found)

    @classmethod
    def of_bytes(cls, content: bytes, name: str = "data") -> "Source":
        return cls(name, lambda: BytesIO(content))

    @cached_property
    def path(self) -> Path | None:
        """The file on disk, if it is not packed: for libraries that seek. Else use `read`."""
        with self._opener() as stream:
            return None if stream.read(10).startswith(tuple(_UNPACKERS)) else self._path

    @cached_property
    def magic(self) -> bytes:
        """The first bytes as they stand, to recognise binary formats."""
        return self._start[:HEAD_BYTES]

    @cached_property
    def _start(self) -> bytes:
        """All of a small file, which then need not be unpacked twice."""
        with closing(self._read_pieces(_SMALL_BYTES)) as pieces:
            return next(pieces, b"")

    @cached_property
    def head(self) -> bytes:
        """The first 256 KiB as `blocks` would give them. The last line may be cut."""
        return self._unwrapped(self._plain_head)

    @cached_property
    def _plain_head(self) -> bytes:
        return b"".join(self._as_text(iter([self.magic])))

    @cached_property
    def _unwrapped(self) -> Callable[[bytes], bytes]:
        return unwrapper(self._plain_head)

    def head_lines(self, count: int = 20) -> list[bytes]:
        """The first lines that are not blank."""
        lines = self.head.split(b"\n", 2 * count + 100)[: 2 * count + 100]
        return [line for line in lines if line.strip()][:count]

    def read(self, limit: int | None = None) -> bytes:
        """All the bytes as they stand."""
        return self._joined(self._pieces(limits.BLOCK_BYTES), limit)

    def unpack_to(self, path: Path) -> None:
        """Write all the bytes to a file, for a library that seeks."""
        with path.open("wb") as stream:
            stream.writelines(self._pieces(limits.BLOCK_BYTES))

    def _joined(self, pieces: Iterable[bytes], limit: int | None) -> bytes:
        content, limit = BytesIO(), limit or limits.WHOLE_BYTES
        for piece in pieces:
            if content.tell() + content.write(piece) > limit:
                raise self.error(
                    f"the file is over the limit of {limit // limits.MIB:,} MiB",
                    "Check that it is the right file; if so, unpack it or split it.",
                )
        return content.getvalue()

    def blocks(self) -> Iterator[Block]:
        """The text in blocks of about `block_bytes`.

        A byte-order mark is taken off, UTF-16 and UTF-32 become UTF-8, and CRLF (or CR, in a
        file without line feeds) becomes a line feed. What a spreadsheet put around whole lines
        is taken off. All other bytes stay as they are.
        """
        line, rest = self.first_line, b""
        for piece in self._as_text(self._pieces(self.block_bytes)):
            end = piece.rfind(b"\n") + 1
            data = b"".join([rest, memoryview(piece)[:end]]) if end else b""
            rest = piece[end:] if end else rest + piece
            self._check_line_lengths(data, line)
            for part, count in _with_few_lines(data):
                yield Block(self._unwrapped(part), line)
                line += count
            self._check_line_lengths(rest, line)
        if rest := rest.rstrip(b"\x1a"):  # the end-of-file mark of DOS
            yield Block(self._unwrapped(rest + b"\n"), line, unfinished=True)

    def text(self, limit: int | None = None) -> Block:
        """All the text as one block, for formats whose reports span lines."""
        last = Block(b"", 1)
        data = self._joined(((last := block).data for block in self.blocks()), limit)
        return Block(data, self.first_line, last.unfinished)

    def error(self, cause: str, remedy: str = "", line: int | None = None) -> InputError:
        """An error that names this file, for the caller to raise."""
        return InputError(cause, remedy, self.name, line)

    @cached_property
    def wide_encoding(self) -> str | None:
        """UTF-16 or UTF-32, by a byte-order mark or by a zero in every other byte."""
        start = self.magic[:400]
        if start.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            return "utf-32"
        if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return "utf-16"
        even, odd = start[::2].count(0), start[1::2].count(0)
        if max(even, odd) > 0.35 * len(start) and min(even, odd) < 0.02 * len(start):
            return "utf-16-be" if even > odd else "utf-16-le"
        return None

    def _as_text(self, pieces: Iterator[bytes]) -> Iterator[bytes]:
        if self.wide_encoding:
            pieces = (t.encode() for t in codecs.iterdecode(pieces, self.wide_encoding, "replace"))
        start = self.magic[: 20_000 if b"\n" in self.magic[:20_000] else None]
        ends_in_cr = start.count(b"\r") > 2 * start.count(b"\n") + 1 or b"\n" not in start
        held = b""
        for number, piece in enumerate(pieces):
            piece = held + piece if number else piece.removeprefix(codecs.BOM_UTF8)
            piece, held = (piece[:-1], b"\r") if piece.endswith(b"\r") else (piece, b"")
            if b"\r" in piece:
                piece = piece.replace(b"\r\n", b"\n")
                piece = piece.replace(b"\r", b"\n") if ends_in_cr else piece
            yield piece

    def _check_line_lengths(self, data: bytes, first_line: int) -> None:
        start = 0
        while len(data) - start > limits.LINE_BYTES:
            end = data.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
            if end < 0:
                raise self.error(
                    f"the line is longer than the limit of {limits.LINE_BYTES:,} bytes",
                    "Check that the file is a table with one report a line.",
                    first_line + data.count(b"\n", 0, start),
                )
            start = end + 1

    def _pieces(self, size: int) -> Iterator[bytes]:
        start = self._start
        if len(start) < _SMALL_BYTES:
            return (start[at : at + size] for at in range(0, len(start), size))
        return self._read_pieces(size)

    def _read_pieces(self, size: int) -> Generator[bytes, None, None]:
        try:
            with ExitStack() as stack:
                stream = packed = stack.enter_context(self._opener())
                start = packed.read(10)
                packed.seek(0)
                for magic, unpack in _UNPACKERS.items():
                    if start.startswith(magic):
                        stream = stack.enter_context(unpack(packed))
                unpacked = 0
                while piece := stream.read(size):
                    unpacked += len(piece)
                    if stream is not packed:
                        check_expansion(self.name, packed.tell(), unpacked)
                    yield piece
        except _DAMAGE as error:
            if isinstance(error, OSError) and error.errno is not None:
                raise  # the disk's fault, not the content's
            raise self.error(
                f"the packed file is damaged or cut short ({error})", "Fetch or pack it again."
            ) from None


def line_count(data: bytes) -> int:
    """The line feeds, counted in pieces that stay in the processor's cache."""
    pieces = np.array_split(np.frombuffer(data, np.uint8), len(data) // _CACHED_BYTES + 1)
    return sum(int(np.count_nonzero(piece == 10)) for piece in pieces)


def _with_few_lines(data: bytes) -> Iterator[tuple[bytes, int]]:
    """Halve a block of very short lines, since readers need memory for each line."""
    count = line_count(data)
    if count > limits.BLOCK_LINES:
        middle = data.index(b"\n", len(data) // 2) + 1
        yield from _with_few_lines(data[:middle])
        yield from _with_few_lines(data[middle:])
    elif data:
        yield data, count


def check_expansion(name: str, packed: int, unpacked: int) -> None:
    """Refuse a packed file that grows past the limits; sizes in bytes."""
    if unpacked > limits.UNPACKED_BYTES:
        cause = f"the file unpacks to over the limit of {limits.UNPACKED_BYTES >> 30} GiB"
    elif unpacked > max(limits.EXPANSION_FREE_BYTES, limits.EXPANSION * packed):
        cause = f"the file unpacks to over the limit of {limits.EXPANSION} times its size"
    else:
        return
    raise InputError(cause, "If it really holds observations, unpack it first.", name)
