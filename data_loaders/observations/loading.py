"""From files to the observation table and its account."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Unpack

import numpy as np
import pandas as pd

from data_loaders.errors import InputError, NotObservations
from data_loaders.files import limits
from data_loaders.files.finding import MANIFEST, Paths, are_small, find_files, sources_of
from data_loaders.files.source import Source
from data_loaders.forking import try_in_forks
from data_loaders.observations import quality
from data_loaders.observations.account import Account, attach_account
from data_loaders.observations.account_builder import AccountBuilder, skipped_in_brief
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf.streams import join_streams
from data_loaders.observations.platforms import PlatformNames, keep_platform_types
from data_loaders.observations.plausibility import tally_of
from data_loaders.observations.registry import Format, format_of
from data_loaders.observations.systems import combine_systems
from data_loaders.observations.table import (
    PERIOD_KINDS,
    constant,
    join,
    labels,
    mark_origin,
    normalise,
    origin_of,
    row_origins,
    tidy,
)
from data_loaders.options import ReadingOptions, keywords
from data_loaders.options.gathering import takes
from data_loaders.wording import Assumption, warn
from seastate.errors import BadValue

_FILES_A_TASK = 40


@dataclass(frozen=True)
class _Piece:
    file: str
    title: str
    batch: Batch


@dataclass(frozen=True)
class Skipped:
    """A file that was met in a folder, and holds no observations."""

    file: str
    error: NotObservations

    @property
    def sentence(self) -> str:
        return f"Skipped {self.file}: {self.error.cause}."


_Read = _Piece | Skipped
_Reader = Callable[[Mapping[Path, bool], PlatformNames, ReadingOptions], Iterable[_Read]]


def read_table(paths: Paths | pd.DataFrame, options: ReadingOptions) -> pd.DataFrame:
    return _assemble(_pieces(paths, options, _read_on_all_cores), options)[0]


@takes(ReadingOptions)
def load_chunks(
    paths: Paths | pd.DataFrame,
    *,
    chunk_bytes: int = limits.BLOCK_BYTES,
    **options: Unpack[keywords.Reading],
) -> Iterator[tuple[pd.DataFrame, Account]]:
    """Read as `load` does, but in bounded memory: a table and its account at a time.

    A chunk comes from about `chunk_bytes` of one file; workbooks and netCDF files come whole.
    It can be empty. Rules that compare reports, such as that on duplicates, see one chunk only.
    """
    if chunk_bytes < 1024:
        raise BadValue(f"chunk_bytes must be at least 1024, got {chunk_bytes}")
    settings = ReadingOptions.of(**options)
    skipped: list[str] = []
    pending: list[_Piece | str] = []
    for piece in _pieces(paths, settings, partial(read_files, block_bytes=chunk_bytes)):
        if isinstance(piece, str):
            skipped.append(piece)
            continue
        if pending:
            yield _assemble(pending, settings)
        pending = [piece]
    # The last chunk is held back, to carry the notes on skipped files.
    yield _assemble([*pending, *skipped], settings)


def _pieces(
    paths: Paths | pd.DataFrame, options: ReadingOptions, read: _Reader
) -> Iterator[_Piece | str]:
    """Every file's batches, ready to be joined, and a note for each file skipped."""
    names = PlatformNames(options)
    if isinstance(paths, pd.DataFrame):
        from data_loaders.observations.general import read_frame

        origins = row_origins(paths)
        for batch in read_frame(paths, options):
            batch.rows["origin"] = origins.take(batch.lines - 1)
            batch.drop_rows(batch.rows["time"].array.isna(), "no valid date")
            yield _Piece("DataFrame", "DataFrame", _prepare(batch, "table", names, options))
        return
    skipped: dict[str, InputError] = {}
    passed_over: list[str] = []
    any_read = False
    for piece in read(find_files(paths, passed_over.append), names, options):
        if isinstance(piece, Skipped):
            skipped[piece.sentence] = piece.error
        else:
            any_read = True
            yield piece
    if not any_read:
        raise next(iter(skipped.values()), InputError("the archive holds no files", "Check it."))
    for sentence in skipped_in_brief(list(skipped)):
        warn(sentence)
    yield from [*passed_over, *skipped]


def read_files(
    files: Mapping[Path, bool],
    names: PlatformNames,
    options: ReadingOptions,
    block_bytes: int | None = None,
) -> Iterator[_Read]:
    """The batches of what `find_files` gave. Only a file that was not named may be skipped."""
    for source in sources_of(files):
        source.block_bytes = block_bytes or source.block_bytes
        try:
            yield from read_source(source, names, options)
        except NotObservations as error:
            if not source.found:
                raise
            yield Skipped(source.name, error)


def _read_on_all_cores(
    files: Mapping[Path, bool], names: PlatformNames, options: ReadingOptions
) -> Iterator[_Read]:
    """As `read_files`. Small files cost mostly Python, which only processes can share."""
    listed = list(files.items())
    size = _FILES_A_TASK if are_small(files) else len(files)
    first, *groups = (dict(listed[at : at + size]) for at in range(0, len(listed), size))
    # A fault that all the files share shows at once, and the forks inherit the loaded readers.
    yield from read_files(first, names, options)

    def apart(group: Mapping[Path, bool]) -> tuple[list[_Read], PlatformNames]:
        own = PlatformNames(options)
        return list(read_files(group, own, options)), own

    done = try_in_forks([partial(apart, group) for group in groups])
    for place, group in enumerate(groups):
        pieces, own = done.pop(place, ([], None))
        yield from pieces if own and names.adopt(own) else read_files(group, names, options)


def read_source(source: Source, names: PlatformNames, options: ReadingOptions) -> Iterator[_Piece]:
    """One file's batches, with all done to them that needs no other report."""
    for layout, batch in _read(source, options):
        name = f"{source.name} [{batch.part}]" if batch.part else source.name
        yield _Piece(name, layout.title, _prepare(batch, source.name, names, options))


def _read(source: Source, options: ReadingOptions) -> Iterator[tuple[Format, Batch]]:
    if source.filename == MANIFEST:
        raise source.error("an archive cannot be read as files", "Open its folder with Archive.")
    if not source.head.strip() and len(source.magic) < 1000:
        raise NotObservations("the file is empty", "Fetch or save it again.", source.name)
    layout = format_of(source, options.format)
    rows_read, usable, first_drop = 0, False, None
    for batch in layout.read(source, options):
        batch.notes += layout.not_applied(options)
        batch.drop_rows(batch.rows["time"].array.isna(), "no valid date")
        rows_read += batch.rows_read
        usable = usable or bool(batch.kept.any())
        first_drop = first_drop or next((d for d in batch.drops if d.column is None), None)
        yield layout, batch
    if not rows_read:
        raise NotObservations("the file holds no reports", "Fetch or save it again.", source.name)
    if not usable and first_drop and not source.found:
        raise source.error(
            f"no report could be read as {layout.title}: {first_drop.reason}",
            "Check the file, or name its format with --format.",
            first_drop.first_lines[0],
        )


def _prepare(batch: Batch, file: str, names: PlatformNames, options: ReadingOptions) -> Batch:
    rows = batch.rows
    if batch.platform_type and "platform_type" not in rows:
        rows["platform_type"] = constant(batch.platform_type, len(rows))
    normalise(rows)
    # A file's own column says more than the label of the whole file.
    batch.origin = origin_of(rows) or batch.origin
    mark_origin(rows, batch.origin).attrs.clear()
    keep_platform_types(batch, options)
    _apply_flags(batch, options)
    batch.period_kind = (
        batch.period_kind or ("period_kind" not in rows and options.period_kind) or None
    )
    combine_systems(batch, options.combine)
    _label_periods(batch, options)
    batch.remove_dropped()
    names.assign(batch, file)
    batch.tally = tally_of(batch.rows)
    return batch


def _apply_flags(batch: Batch, options: ReadingOptions) -> None:
    for columns, mask, reason in batch.flags:
        if options.keep_flagged:
            if (mask & batch.kept).any():
                batch.notes.append("Values that the source flags were kept, as asked.")
        elif columns is None:
            batch.drop_rows(mask, reason)
        else:
            batch.drop_values(columns, mask, reason)
    batch.flags = []


def _label_periods(batch: Batch, options: ReadingOptions) -> None:
    rows = batch.rows
    if "wave_period" not in rows:
        return
    if "period_kind" not in rows:
        code = PERIOD_KINDS.index(batch.period_kind) if batch.period_kind else -1
        rows["period_kind"] = labels("period_kind", np.full(len(rows), code, np.int8))
    codes = rows["period_kind"].array.codes
    unlabelled = (codes < 0) & ~np.isnan(rows["wave_period"].to_numpy())
    if unlabelled.any():
        code = PERIOD_KINDS.index(options.period_kind or "tz")
        rows["period_kind"] = labels("period_kind", np.where(unlabelled, np.int8(code), codes))
        if not options.period_kind:
            note = "The period is not labelled and is taken as the zero-crossing period (tz). "
            batch.notes.append(Assumption(f"{note}If it is another, add --period-kind."))
    elif options.period_kind and options.period_kind != batch.period_kind:
        batch.notes.append("The file says what its period is, so --period-kind was not applied.")


def _assemble(
    pieces: Iterable[_Piece | str], options: ReadingOptions
) -> tuple[pd.DataFrame, Account]:
    builder, parts = AccountBuilder(), []
    for piece in pieces:
        if isinstance(piece, str):
            builder.skip(piece)
            continue
        batch = piece.batch
        number = builder.enter(piece.file, piece.title, batch)
        columns = {name: column.array for name, column in batch.rows.items()}
        files = np.broadcast_to(np.int32(number), len(batch.lines))
        parts.append(columns | {"_line": batch.lines, "_file": files})
    for note in join_streams(parts, options.platform) if options.point else ():
        builder.note(note)
    rows = join(parts)
    files, lines = rows.pop("_file").to_numpy(), rows.pop("_line").to_numpy()
    joined = Batch(rows, lines)
    joined.files = files
    if options.quality:
        quality.clean(joined, options)
    else:
        builder.note("The quality rules were switched off.")
    joined.remove_dropped()
    quality.adjust(joined, options)
    table = tidy(joined.rows)
    if origin := builder.origin():
        mark_origin(table, origin_of(table) or (None if len(table) else origin))
    account = builder.close(joined)
    attach_account(table, account)
    return table, account
