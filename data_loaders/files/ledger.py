"""Which files earlier runs wrote, by a hidden record in each output folder."""

import hashlib
import json
import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from data_loaders.files import limits
from data_loaders.files.output_names import OUTPUTS

LEDGER = ".seastate-outputs.json"
# Holds the files that stood in the way of an output.
REPLACED = "seastate-replaced"
Entry = dict[str, Any]
_LARGE_BYTES = 64 * limits.MIB
_ONE_WRITE_SECONDS = 5
_MAIN_STARTS = (b'{\n  "schema": 1,', b"record,platform,time,wave_height,")


def entry_for(file: Path) -> Entry:
    """What a later run knows the file by."""
    with file.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
    status = file.stat()
    when = {"modified": status.st_mtime_ns} if status.st_size > _LARGE_BYTES else {}
    return {"size": status.st_size, "sha256": digest, **when}


class Ledger:
    """The record of one folder. One that is absent or damaged vouches for no file."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.entries: dict[str, Entry] = {}
        with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
            stored = json.loads((folder / LEDGER).read_bytes())["files"]
            self.entries = {name: dict(entry) for name, entry in stored.items()}

    def wrote(self, name: str) -> bool:
        """Whether the file is just as a run left it."""
        entry, file = self.entries.get(name), self.folder / name
        if entry is None or file.is_symlink() or not file.is_file():
            return False
        status = file.stat()
        return status.st_size == entry.get("size") and (
            status.st_mtime_ns == entry.get("modified")
            or entry_for(file)["sha256"] == entry.get("sha256")
        )

    def seems_written(self, name: str) -> bool:
        """Whether the file looks like an output of release 0.1.0, which kept no record.

        It must have an output's name, and the age of that command's main file. That is reason
        enough not to read a file, but never to delete one.
        """
        for main, *others in OUTPUTS.values():
            if name in (main, *others) and self.entries.keys().isdisjoint([main, name]):
                with suppress(OSError), (self.folder / main).open("rb") as stream:
                    written = os.fstat(stream.fileno()).st_mtime
                    apart = abs((self.folder / name).stat().st_mtime - written)
                    if apart < _ONE_WRITE_SECONDS and stream.read(40).startswith(_MAIN_STARTS):
                        return True
        return False

    def text(self) -> str:
        return json.dumps({"format_version": 1, "files": self.entries}, indent=1) + "\n"


def relative_names(files: Iterable[Path], folder: Path) -> Iterator[str]:
    """As an entry's ``sources``, which stay true when the whole tree is moved."""
    start = folder.resolve()
    for file in files:
        with suppress(ValueError):  # on another drive
            yield Path(os.path.relpath(file.resolve(), start)).as_posix()


def earlier_outputs(files: Collection[Path]) -> dict[Path, bool]:
    """Those of the files that runs wrote, and whether each is a table of observations.

    A converted table counts only among files that it was made from. Elsewhere it is data.
    """
    ledger_of = cache(Ledger)
    present = cache(lambda: {file.resolve() for file in files})
    found = {}
    for file in files:
        whole = file.absolute()
        if REPLACED in whole.parts:
            found[file] = False
            continue
        for folder in whole.parents[: 2 if whole.parent.name == "tables" else 1]:
            ledger, name = ledger_of(folder), whole.relative_to(folder).as_posix()
            if (sources := ledger.entries.get(name, {}).get("sources")) is not None:
                if any((folder / s).resolve() in present() for s in sources) and ledger.wrote(name):
                    found[file] = True
            elif ledger.wrote(name) or ledger.seems_written(name):
                found[file] = name in ("hindcast.csv", "records.csv")
    return found
