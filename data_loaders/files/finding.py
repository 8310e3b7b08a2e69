"""From the paths that a user gives to the files behind them: folders, patterns, archives."""

import glob
import math
import re
import sys
import zipfile
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import partial
from io import BytesIO
from os import PathLike
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files import limits
from data_loaders.files.ledger import LEDGER, earlier_outputs
from data_loaders.files.read_ahead import read_ahead
from data_loaders.files.source import Source, check_expansion
from data_loaders.wording import Assumption, first_few, warn

Paths = str | PathLike[str] | Iterable[str | PathLike[str]]
# Marks the folder of an archive, and stands for all of it.
MANIFEST = "seastate-archive.json"
# What may lie beside outputs without making their folder one of observations.
_NO_DATA = re.compile(
    r"(readme|notes|log)(\.txt)?|.*\.(log|err|md|html|pdf|png|docx|py|sh|ipynb|toml)", re.I
)


def find_files(paths: Paths, tell: Callable[[str], None] = lambda note: None) -> dict[Path, bool]:
    """Each file once, in order, and whether it was met in a folder. ``-`` is standard input.

    A folder or pattern does not give the outputs of earlier runs, and ``tell`` gets a note of them.
    """
    files: dict[Path, tuple[Path, bool]] = {}
    passed: dict[Path, Path] = {}
    for given in [paths] if isinstance(paths, str | PathLike) else paths:
        met = {
            member: member != path
            for path in _matches(given)
            for member in (_folder(path) if path.is_dir() else [path])
            if member.name != LEDGER
        }
        outputs = _passed_over(list(met)) if len(met) > 1 else set()
        for member, found in met.items():
            if member in outputs:
                passed[member.resolve()] = member
            else:
                files.setdefault(member.resolve(), (member, found))
    if not files:
        raise InputError("no file was given", "Name files, folders or patterns such as '*.csv'.")
    if unread := [file for key, file in passed.items() if key not in files]:
        unread.sort(key=lambda file: (file.suffix in (".html", ".json"), len(file.parts)))
        names = first_few(unread)
        tell(Assumption(f"Passed over earlier output: {names}. Name a file to have it read."))
    return dict(files.values())


def _passed_over(files: list[Path]) -> set[Path]:
    """The outputs among the files. If there is nothing else, those of observations are wanted."""
    outputs = earlier_outputs(files)
    if any(file not in outputs and not _NO_DATA.fullmatch(file.name) for file in files):
        return set(outputs)
    others = {file for file, is_observations in outputs.items() if not is_observations}
    return others if len(others) < len(outputs) else set()


def find_sources(paths: Paths, tell: Callable[[str], None] = warn) -> Iterator[Source]:
    """The files, with zip archives opened. Read each before asking for the next."""
    return sources_of(find_files(paths, tell))


def sources_of(files: Mapping[Path, bool]) -> Iterator[Source]:
    """`find_sources` of the files that `find_files` gave."""
    opened: Iterator[tuple[Source, bool]] = (_opened(path, found) for path, found in files.items())
    # A thread that waits on a pipe could not be interrupted.
    if len(files) > 1 and all(path.is_file() for path in files):
        opened = read_ahead(opened, lambda each: len(each[0].magic) > limits.SMALL_FILE_BYTES)
    for source, is_zip in opened:
        yield from _members(source) if is_zip else [source]


def are_small(files: Collection[Path]) -> bool:
    """Whether these are files on disk whose fixed costs outweigh their content."""
    sizes = (path.stat().st_size if path.is_file() else math.inf for path in files)
    return sum(sizes) < limits.SMALL_FILE_BYTES * len(files)


def _opened(path: Path, found: bool) -> tuple[Source, bool]:
    """A source with its start unpacked, and whether it is a zip archive."""
    if str(path) == "-":
        source = Source.of_bytes(sys.stdin.buffer.read(), "stdin")
    elif path.is_file():
        source = Source.of_path(path, found=found)
    else:  # a pipe, which can be read only once
        source = Source.of_bytes(path.read_bytes(), str(path))
    return source, source.magic.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_archive(path: str | PathLike[str]) -> bool:
    """Whether this is an archive's folder, finished or not."""
    return bool(str(path)) and (Path(path) / MANIFEST).is_file()


def _matches(given: str | PathLike[str]) -> list[Path]:
    if not str(given):
        raise InputError("a file name is empty", "Name files, folders or patterns.")
    path = Path(given).expanduser() if str(given).startswith("~/") else Path(given)
    if str(path) == "-" or path.exists():
        return [path]
    if matches := sorted(glob.glob(str(path), recursive=True)):  # noqa: PTH207
        return [Path(match) for match in matches]
    raise InputError("there is no such file or folder", "Check the path.", given)


def _is_hidden(parts: Iterable[str]) -> bool:
    return any(part.startswith((".", "~$", "__MACOSX")) and part != ".." for part in parts)


def _folder(folder: Path) -> list[Path]:
    files = sorted(
        path
        for path in folder.rglob("*")
        if path.is_file() and not _is_hidden(path.relative_to(folder).parts)
    )
    archives = {path.parent for path in files if path.name == MANIFEST}
    if archives:
        files = [p for p in files if p.name == MANIFEST or archives.isdisjoint(p.parents)]
    if not files:
        raise InputError("the folder holds no files", "Check the path.", folder)
    return files


def _members(source: Source) -> Iterator[Source]:
    try:
        archive = zipfile.ZipFile(source.path or BytesIO(source.read()))
    except (zipfile.BadZipFile, NotImplementedError, UnicodeError) as error:
        raise source.error(
            f"the archive or workbook is damaged or cut short ({error})", "Fetch or save it again."
        ) from None
    with archive:
        members = archive.infolist()
        if len(members) > limits.ARCHIVE_MEMBERS:
            raise source.error(
                f"the archive is over the limit of {limits.ARCHIVE_MEMBERS:,} files", "Unpack it."
            )
        packed = sum(member.compress_size for member in members)
        check_expansion(source.name, packed, sum(member.file_size for member in members))
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            yield source  # a workbook
            return
        for member in sorted(members, key=lambda member: member.filename):
            if member.is_dir() or _is_hidden(Path(member.filename).parts):
                continue
            name = f"{source.name}/{member.filename}"
            try:
                archive.open(member).close()
            except (RuntimeError, zipfile.BadZipFile) as error:
                cause = "it needs a password" if member.flag_bits & 1 else str(error)
                remedy = "Unpack the archive first."
                raise InputError(f"cannot be unpacked: {cause}", remedy, name) from None
            yield Source(name, partial(archive.open, member), found=True)
