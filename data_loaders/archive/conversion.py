"""Convert files into an archive, or add them to one."""

import errno
import os
import shutil
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Unpack

from data_loaders.archive import segments
from data_loaders.archive.checking import Checker
from data_loaders.archive.inputs import Plan, plan_inputs, require_same_options, split_options
from data_loaders.archive.manifest import BUCKETS, INTERNAL, TABLE, Input, Manifest
from data_loaders.archive.reading import Archive
from data_loaders.archive.records import close_account, enter_inputs, entry_of, record_path
from data_loaders.errors import InputError
from data_loaders.files.finding import MANIFEST, Paths, find_files, is_archive
from data_loaders.files.ledger import LEDGER
from data_loaders.observations.loading import Skipped, read_files
from data_loaders.observations.platforms import PlatformNames
from data_loaders.observations.table import COLUMNS
from data_loaders.options import ReadingOptions, keywords
from data_loaders.options.gathering import takes
from data_loaders.wording import first_few, warn
from seastate.errors import BadValue

PARTITION_ROWS = 1_600_000
Progress = Callable[[str], None]


@dataclass(frozen=True, repr=False)
class Conversion:
    """What `convert` did.

    Attributes
    ----------
    archive : Archive
        As it now stands.
    added, replaced, unchanged : list of str
        The files that were new, that had changed, and that it held already.
    resumed : int
        Of the new and changed files, those that a conversion which stopped had already read.
    parts_written : int
        Parquet files written; all others were left as they were.
    """

    archive: Archive
    added: list[str]
    replaced: list[str]
    unchanged: list[str]
    resumed: int
    parts_written: int
    notes: list[str]

    def summary(self) -> list[str]:
        """What became of the files, in a few plain sentences."""
        said = {
            "Added": self.added,
            "Changed since the last conversion, so read again in place of the old": self.replaced,
            "In the archive already": self.unchanged,
        }
        sentences = [f"{words}: {first_few(names)}." for words, names in said.items() if names]
        if self.resumed:
            sentences.append(f"Resumed, with {self.resumed:,} of the files already read.")
        parts = len(self.archive.parts)
        return [*sentences, *self.notes, f"Wrote {self.parts_written:,} of its {parts:,} parts."]

    def __repr__(self) -> str:
        return "\n".join([*self.summary(), repr(self.archive)])


@takes(ReadingOptions)
def convert(
    paths: Paths,
    folder: str | PathLike[str],
    *,
    progress: Progress = lambda step: None,
    partition_rows: int | None = None,
    **options: Unpack[keywords.Reading],
) -> Conversion:
    """Stream files into an archive, in memory that does not grow with their number or size.

    The archive then holds the table and the account that `load` would give for all the files
    ever converted into it. Calling this again resumes it, adds files, or renews changed ones.

    Parameters
    ----------
    paths
        Files, folders or patterns, as for `load`.
    folder
        New, empty or an archive.
    progress : callable
        Called with a few words on each step.
    partition_rows : int, optional
        The reports that a partition should hold, which sets the memory; by default 1.6 million.
    **options
        Those of `load`.

    Raises
    ------
    InputError
        If a file cannot be read. An archive that was whole is then as it was.
    """
    if partition_rows is not None and partition_rows < 1:
        raise BadValue(f"partition_rows must be at least 1, got {partition_rows}")
    settings, folder = ReadingOptions.of(**options), Path(folder)
    files = _files(paths, folder)
    try:
        with _claimed(folder):
            manifest = Manifest.read(folder) if is_archive(folder) else Manifest()
            manifest.partition_rows = partition_rows or manifest.partition_rows or PARTITION_ROWS
            plan = _read_inputs(files, folder, manifest, settings, progress)
            written = _build_table(plan.inputs, folder, manifest, settings, progress)
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EFBIG, getattr(errno, "EDQUOT", errno.ENOSPC)):
            raise
        raise InputError(
            f"there is no room for the archive ({os.strerror(error.errno or 0)})",
            "Free some space and run the same conversion again: it resumes where it stopped.",
            folder,
        ) from None
    with_reports = {file.name for file in plan.inputs if file.sources}
    added = [name for name in plan.added if name in with_reports]
    done = (added, plan.replaced, plan.unchanged, plan.resumed, written, plan.notes)
    return Conversion(Archive(folder), *done)


def _files(paths: Paths, folder: Path) -> dict[Path, bool]:
    own = folder.resolve()
    every = find_files(paths, warn)
    files = {p: found for p, found in every.items() if own not in p.resolve().parents}
    if not files:
        cause = "the files are all inside the folder to be written"
        raise InputError(cause, "Give the archive a folder of its own.", folder)
    if other := next((path for path in files if path.name == MANIFEST), None):
        remedy = "Name the files that it was made from."
        raise InputError("one archive cannot be added to another", remedy, other.parent)
    return files


@contextmanager
def _claimed(folder: Path) -> Iterator[None]:
    """Hold the folder against a second conversion. The lock goes when its process does."""
    if folder.exists() and not is_archive(folder):
        ours = (INTERNAL, LEDGER, f".partial-{MANIFEST}", "lost+found", ".DS_Store")
        if not folder.is_dir() or any(path.name not in ours for path in folder.iterdir()):
            cause = "this is neither an archive nor an empty folder"
            raise InputError(cause, "Give the archive a folder of its own.", folder)
    (folder / INTERNAL).mkdir(parents=True, exist_ok=True)
    with (folder / INTERNAL / "lock").open("ab") as lock:
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(lock.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            cause = "another conversion is writing to this archive"
            raise InputError(cause, "Wait for it to end.", folder) from None
        except OSError:
            pass  # some cluster file systems have no locks
        yield


def _read_inputs(
    files: dict[Path, bool],
    folder: Path,
    manifest: Manifest,
    options: ReadingOptions,
    progress: Progress,
) -> Plan:
    """Mark the archive as unfinished, and store the reports of the files that it lacks."""
    shared, of_file = split_options(options)
    require_same_options(manifest, shared, folder)
    if shared != manifest.options:
        manifest.options, manifest.staged = shared, []
    stored = {path.name for path in segments.folder_of(folder).glob("*.arrow")}
    plan = plan_inputs(files, manifest, of_file, stored, progress)
    was_complete, manifest.complete = manifest.complete, False
    manifest.write(folder)
    _move(folder / TABLE, folder / INTERNAL / TABLE)
    _remove_unused(folder, [*manifest.inputs, *manifest.staged])
    try:
        _stage(plan.unread, folder, manifest, options, progress)
        if not any(file.sources for file in plan.inputs):
            notes = [entry for file in plan.inputs for entry in file.entries]
            raise InputError(" ".join(["No file holds reports.", *notes[:1]]), "Check the files.")
    except InputError:
        if was_complete:
            _finish(folder, manifest)
        elif not (manifest.inputs or manifest.staged):
            shutil.rmtree(folder / INTERNAL, ignore_errors=True)
            (folder / MANIFEST).unlink()
            with suppress(OSError):
                folder.rmdir()
        raise
    return plan


def _stage(
    unread: Sequence[tuple[Input, bool]],
    folder: Path,
    manifest: Manifest,
    options: ReadingOptions,
    progress: Progress,
) -> None:
    def on_stored(files: list[Input]) -> None:
        manifest.staged += files
        manifest.write(folder)

    writer = segments.SegmentWriter(folder, on_stored)
    names = PlatformNames(options, manifest.platform_folders)
    number = max((file.numbers.stop for file in [*manifest.inputs, *manifest.staged]), default=0)
    reports = 0
    for place, (file, found) in enumerate(unread, 1):
        file.first_source, path = number, Path(file.name)
        for piece in read_files(dict.fromkeys(find_files(path), found), names, options):
            if isinstance(piece, Skipped):
                file.entries.append(piece.sentence)
                continue
            if piece.file not in file.sources[-1:]:
                file.sources.append(piece.file)
            file.entries.append(entry_of(piece.file, piece.title, piece.batch))
            writer.add(file, file.numbers[-1], piece.batch)
            reports += piece.batch.rows_read
            progress(
                f"Reading file {place:,} of {len(unread):,}, {path.name}: "
                f"{reports:,} reports so far"
            )
        status = path.stat()
        if (status.st_size, status.st_mtime_ns) != (file.size, file.modified):
            remedy = "Run the conversion again once the file is complete."
            raise InputError("the file changed while it was being read", remedy, path)
        number = file.numbers.stop
        writer.end(file)
    writer.flush()


def _build_table(
    inputs: list[Input],
    folder: Path,
    manifest: Manifest,
    options: ReadingOptions,
    progress: Progress,
) -> int:
    """Bring every partition up to date and finish the archive. Gives the parts written."""
    table = folder / INTERNAL / TABLE
    table.mkdir(exist_ok=True)
    columns = list(dict.fromkeys(name for file in inputs for name in file.columns))
    count = _partition_count(sum(file.rows for file in inputs), manifest)
    builder, numbers = enter_inputs(inputs)
    if not options.quality:
        builder.note("The quality rules were switched off.")
    if origin := builder.origin():
        columns = list(dict.fromkeys([*columns, "origin"]))
    checker = Checker(folder, table, inputs, columns, count, options, origin)
    records, written = [], 0
    for partition in range(count):
        progress(f"Checking and writing partition {partition + 1} of {count}")
        record, parts = checker.update(partition)
        records.append(record)
        written += parts
    manifest.account = close_account(builder, numbers, records).stored()
    manifest.parts = [part for record in records for part in record.parts]
    manifest.columns = [name for name in (*COLUMNS, "origin") if name in columns]
    manifest.inputs, manifest.staged = inputs, []
    manifest.partitions, manifest.origin = count, checker.origin
    for partition in range(count, BUCKETS):
        record_path(folder, partition).unlink(missing_ok=True)
    current = {table / part.file for part in manifest.parts}
    for path in {*table.glob("year=*/part-*"), *table.glob("year=*/.partial-*")} - current:
        path.unlink()
    for path in table.glob("year=*"):
        with suppress(OSError):
            path.rmdir()
    _finish(folder, manifest)
    _remove_unused(folder, inputs)
    return written


def _partition_count(rows: int, manifest: Manifest) -> int:
    """A power of two. It changes only when partitions have doubled, as all must then be redone."""
    if rows <= 2 * manifest.partition_rows * manifest.partitions and manifest.partitions:
        return manifest.partitions
    return min(1 << max((rows - 1) // manifest.partition_rows, 0).bit_length(), BUCKETS)


def _finish(folder: Path, manifest: Manifest) -> None:
    _move(folder / INTERNAL / TABLE, folder / TABLE)
    manifest.complete = True
    try:
        manifest.write(folder)
    except OSError:
        _move(folder / TABLE, folder / INTERNAL / TABLE)
        raise


def _move(source: Path, target: Path) -> None:
    if source.exists():
        source.rename(target)


def _remove_unused(folder: Path, inputs: Sequence[Input]) -> None:
    used = {name for file in inputs for name in file.segments}
    for path in segments.folder_of(folder).glob("*"):
        if path.name not in used:
            path.unlink()
