"""Which of the files named are new to an archive, changed, or in it already."""

import dataclasses
import hashlib
import json
import uuid
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from data_loaders.archive.manifest import Input, Manifest
from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions
from data_loaders.wording import first_few

# These describe one file, so files may differ in them. All others hold for the whole archive.
_OF_ONE_FILE = {
    *("columns", "units", "timezone", "date_format", "missing", "format", "platform"),
    *("month", "point", "period_kind", "sheet", "encoding", "decimal"),
}


@dataclass
class Plan:
    """The archive's inputs in order, and those still ``unread`` with whether each was found."""

    inputs: list[Input] = field(default_factory=list)
    unread: list[tuple[Input, bool]] = field(default_factory=list)
    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    resumed: int = 0
    notes: list[str] = field(default_factory=list)


def split_options(options: ReadingOptions) -> tuple[dict[str, Any], dict[str, Any]]:
    """The options that are not at their defaults, as JSON holds them: the archive's, a file's."""
    default = dataclasses.asdict(ReadingOptions())
    given = {k: v for k, v in dataclasses.asdict(options).items() if v != default[k]}
    plain = json.loads(json.dumps(given))
    of_file = {name: value for name, value in plain.items() if name in _OF_ONE_FILE}
    return {name: value for name, value in plain.items() if name not in of_file}, of_file


def require_same_options(manifest: Manifest, wanted: dict[str, Any], folder: Path) -> None:
    if manifest.inputs and wanted != manifest.options:
        raise InputError(
            f"the archive was made with {_spelled(manifest.options)}, and these files would be "
            f"added with {_spelled(wanted)}",
            "Give the same options as before, or convert into a new folder.",
            folder,
        )


def plan_inputs(
    files: dict[Path, bool],
    manifest: Manifest,
    options: dict[str, Any],
    stored: set[str],
    progress: Callable[[str], None],
) -> Plan:
    """Match the files with what the archive holds. Inputs that are not named stay in it.

    ``stored`` names the segments that are on the disk.
    """
    plan = Plan()
    held = {each.path: each for each in manifest.inputs}
    staged = {each.path: each for each in manifest.staged}
    named = {str(path.resolve()) for path in files}
    unnamed = {_content(each): each for each in manifest.inputs if each.path not in named}
    chosen: dict[str, Input] = {}
    for number, (path, found) in enumerate(files.items(), 1):
        progress(f"Looking at file {number:,} of {len(files):,}")
        new = _describe(path, options, [held, staged])
        old = held.get(new.path) or unnamed.pop(_content(new), None)
        place = old.path if old else new.path
        if old and _serves_for(old, new, stored):
            chosen[place] = replace(old, path=new.path, modified=new.modified)
            plan.unchanged.append(new.name)
            continue
        (plan.replaced if old else plan.added).append(new.name)
        if (begun := staged.get(new.path)) and _serves_for(begun, new, stored):
            chosen[place] = begun
            plan.resumed += 1
        else:
            chosen[place] = new
            plan.unread.append((new, found))
    # Of two copies of a report the first is kept, so the order is the user's if all are named.
    plan.inputs = list((chosen if held.keys() <= chosen.keys() else held | chosen).values())
    for place, each in held.items():
        if place not in chosen and not stored.issuperset(each.segments):
            raise InputError(
                "the archive has lost its copy of this file's reports",
                "Name it again, together with the other files that the archive was made from.",
                each.name,
            )
    abandoned = [each.name for each in staged.values() if each.path not in named]
    plan.notes = _notes(plan, manifest, options, abandoned)
    return plan


def _describe(path: Path, options: dict[str, Any], known: Iterable[dict[str, Input]]) -> Input:
    if not path.is_file():
        cause = "an archive is made from files, not from a pipe"
        raise InputError(cause, "Save the reports to a file first.", path)
    full, status = str(path.resolve()), path.stat()
    stamp = (status.st_size, status.st_mtime_ns)
    earlier = [inputs[full] for inputs in known if full in inputs]
    digest = next((each.sha256 for each in earlier if (each.size, each.modified) == stamp), None)
    if digest is None:
        with path.open("rb") as stream:
            digest = hashlib.file_digest(stream, "sha256").hexdigest()
    return Input(str(path), full, *stamp, digest, options, uuid.uuid4().hex[:12])


def _content(file: Input) -> tuple[str, str]:
    """A file that was moved or copied. Its name counts, since that can name its station."""
    return file.sha256, Path(file.name).name


def _serves_for(old: Input, new: Input, stored: set[str]) -> bool:
    is_same = (old.sha256, old.options) == (new.sha256, new.options)
    return is_same and stored.issuperset(old.segments)


def _notes(
    plan: Plan, manifest: Manifest, options: dict[str, Any], abandoned: list[str]
) -> list[str]:
    notes = []
    if abandoned:
        notes.append(
            f"A conversion that stopped had begun to add {first_few(abandoned)}: "
            "not named this time, so left out."
        )
    earlier = [each.options for each in manifest.inputs]
    if earlier and options not in earlier and (plan.added or plan.replaced):
        notes.append(
            f"These files were read with {_spelled(options)}, but earlier ones with "
            f"{_spelled(earlier[-1])}."
        )
    return notes


def _spelled(options: dict[str, Any]) -> str:
    return ", ".join(f"{name} = {value}" for name, value in options.items()) or "no options"
