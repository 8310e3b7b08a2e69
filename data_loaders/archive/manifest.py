"""An archive's folder, and the manifest that says what it holds and whether it is whole."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Any

from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST

FORMAT_VERSION = 1
TABLE = "table"
# Hidden, so that no other program takes what is in it for the table.
INTERNAL = ".inputs"
BUCKETS = 256


@dataclass
class Input:
    """One file as it was read.

    Attributes
    ----------
    name, path : str
        As the user gave it, and in full.
    size, modified, sha256
        By which a change is noticed.
    options : dict
        The reading options that it was read with.
    id : str
        New each time that a file is read.
    first_source : int
        The number in the segments of its first source; a zip file or workbook has several.
    entries : list
        What the account needs of each batch, and the notes on members that were skipped.
    years, buckets, segments : list
        The years whose checks its reports can affect, and where the reports are stored.
    """

    name: str
    path: str
    size: int
    modified: int
    sha256: str
    options: dict[str, Any]
    id: str
    first_source: int = 0
    sources: list[str] = field(default_factory=list)
    entries: list[Any] = field(default_factory=list)
    rows: int = 0
    columns: list[str] = field(default_factory=list)
    years: list[int] = field(default_factory=list)
    buckets: list[int] = field(default_factory=list)
    segments: list[str] = field(default_factory=list)

    @property
    def numbers(self) -> range:
        return range(self.first_source, self.first_source + len(self.sources))


@dataclass(frozen=True)
class Part:
    """The Parquet file of one partition and year; ``file`` is relative to the table's folder."""

    file: str
    partition: int
    year: int
    rows: int
    size: int

    def is_whole(self, table: Path) -> bool:
        path = table / self.file
        return path.is_file() and path.stat().st_size == self.size


@dataclass
class Manifest:
    """``inputs`` are those of the last conversion that finished; ``staged`` were read since."""

    complete: bool = False
    options: dict[str, Any] = field(default_factory=dict)
    origin: str | None = None
    columns: list[str] = field(default_factory=list)
    partitions: int = 0
    partition_rows: int = 0
    parts: list[Part] = field(default_factory=list)
    account: dict[str, Any] = field(default_factory=dict)
    platform_folders: dict[str, str] = field(default_factory=dict)
    inputs: list[Input] = field(default_factory=list)
    staged: list[Input] = field(default_factory=list)

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        try:
            content = json.loads((folder / MANIFEST).read_bytes())
            if (version := content.pop("format_version")) != FORMAT_VERSION:
                raise InputError(
                    f"the archive has format version {version}, and this seastate reads "
                    f"version {FORMAT_VERSION}",
                    "Upgrade seastate, or convert the files into a new folder.",
                    folder,
                )
            for name, kind in (("parts", Part), ("inputs", Input), ("staged", Input)):
                content[name] = [kind(**item) for item in content[name]]
            return cls(**content)
        except InputError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError):
            remedy = "Restore it from a copy, or convert the files into a new folder."
            raise InputError("the manifest is damaged", remedy, folder / MANIFEST) from None

    def write(self, folder: Path) -> None:
        content = json.dumps({"format_version": FORMAT_VERSION, **vars(self)}, default=vars)
        with whole_file(folder / MANIFEST) as stream:
            stream.write(content.encode())


@contextmanager
def whole_file(path: Path) -> Iterator[IO[bytes]]:
    """A file that gets its name only once all of it is on the disk."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".partial-{path.name}")
    try:
        with partial.open("wb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
