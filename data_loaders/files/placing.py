"""Put outputs in their folder, all or none, so that no input and no user's file is lost."""

import filecmp
import itertools
import os
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from data_loaders.errors import InputError
from data_loaders.files.ledger import LEDGER, REPLACED, Ledger, entry_for, relative_names
from data_loaders.wording import first_few, warn

_INPUTS: ContextVar[frozenset[object]] = ContextVar("inputs", default=frozenset())


@contextmanager
def protecting(inputs: Iterable[Path]) -> Iterator[None]:
    """Within this block, no output takes the place of these files. ``-`` is standard input."""
    token = _INPUTS.set(_INPUTS.get() | {_identity(file) for file in inputs} - {None})
    try:
        yield
    finally:
        _INPUTS.reset(token)


def _identity(file: Path) -> object:
    """The same for every link to a file and every spelling of its path; None if there is none."""
    try:
        status = os.fstat(0) if str(file) == "-" else file.stat()
    except (OSError, ValueError):
        return None
    # Some network drives number no files.
    return (status.st_dev, status.st_ino) if status.st_ino else os.path.normcase(file.resolve())


def refuse_inputs(targets: Iterable[Path]) -> None:
    """Refuse to write to any file that is being protected."""
    for target in targets:
        if _identity(target) in _INPUTS.get():
            remedy = "Write to another place. If the file is not meant as an input, move it away."
            raise InputError("the output would overwrite an input", remedy, target)


@contextmanager
def staging(folder: Path) -> Iterator[Path]:
    """A place for unfinished files. It is hidden, so what a killed run leaves is never read."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".partial-") as scratch:
        yield Path(scratch)


def place(
    folder: Path,
    staged: Mapping[str, Path | None],
    *,
    record: bool = True,
    sources: Iterable[Path] | None = None,
) -> None:
    """Give finished files their names in the folder, or leave it as it was.

    Only what the folder's ledger vouches for is deleted. Any other file in the way is moved to a
    folder of its own, with a warning.

    Parameters
    ----------
    staged
        By name. None stands for an output that this run lacks.
    record
        Enter the files in the ledger.
    sources
        The files that a converted table was made from.
    """
    new = {name: file for name, file in staged.items() if file is not None}
    refuse_inputs(folder / name for name in new)
    made_from = {} if sources is None else {"sources": list(relative_names(sources, folder))}
    entries = {name: entry_for(file) | made_from for name, file in new.items() if record}
    deleted, saved, left = _sort_out(folder, staged)
    numbered = (folder / REPLACED / str(number) for number in itertools.count(1))
    aside = next(each for each in numbered if not each.exists())
    with staging(folder) as scratch:
        _move_all(
            [(folder / name, scratch / name) for name in deleted]
            + [(folder / name, aside / name) for name in saved]
            + [(file, folder / name) for name, file in new.items()]
        )
        if record:
            ledger = Ledger(folder)  # afresh, since another run may share the folder
            ledger.entries = {n: e for n, e in ledger.entries.items() if n not in staged} | entries
            with suppress(OSError):  # without a record, the next run only keeps more
                (scratch / LEDGER).write_text(ledger.text())
                (scratch / LEDGER).replace(folder / LEDGER)
    if saved:
        warn(f"Moved to {aside}, as edited or not on record as an output: {first_few(saved)}.")
    if left:
        warn(f"Left in {folder}, but not part of this result: {first_few(left)}.")


def _sort_out(
    folder: Path, staged: Mapping[str, Path | None]
) -> tuple[list[str], list[str], list[str]]:
    """Of the files that have an output's name, those to delete, to set aside and to leave."""
    ledger = Ledger(folder)
    deleted, saved, left = [], [], []
    for name, new in staged.items():
        old = folder / name
        if new and old.is_dir():
            raise IsADirectoryError(21, "A folder stands in the way", str(old))
        if not os.path.lexists(old):
            continue
        if _identity(old) in _INPUTS.get():
            left.append(name)
        elif ledger.wrote(name) or (new and _adds_nothing(old, new)):
            deleted.append(name)
        elif new or ledger.seems_written(name):
            saved.append(name)
        else:
            left.append(name)
    return deleted, saved, left


def _adds_nothing(old: Path, new: Path) -> bool:
    return old.is_file() and (not old.stat().st_size or filecmp.cmp(old, new, shallow=False))


def _move_all(moves: Iterable[tuple[Path, Path]]) -> None:
    done: list[tuple[Path, Path]] = []
    made: list[Path] = []
    try:
        for source, destination in moves:
            made += reversed([each for each in destination.parents if not each.exists()])
            destination.parent.mkdir(parents=True, exist_ok=True)
            source.replace(destination)
            done.append((source, destination))
    except BaseException:
        for source, destination in reversed(done):
            destination.replace(source)
        for each in reversed(made):
            with suppress(OSError):
                each.rmdir()
        raise
