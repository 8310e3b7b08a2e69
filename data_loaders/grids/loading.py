"""`open_grid`: a hindcast's files, in netCDF, GRIB or Zarr, or its xarray Datasets."""

import glob
import logging
import warnings
from collections.abc import Iterator, Mapping
from importlib import import_module
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from data_loaders.errors import InputError
from data_loaders.files.finding import find_sources
from data_loaders.files.opening import naming
from data_loaders.files.source import Source
from data_loaders.grids.layers import WAVES, WIND, Grid, Piece
from data_loaders.grids.opening import is_netcdf, open_dataset
from data_loaders.grids.pieces import pieces_of
from data_loaders.text.folding import listed
from data_loaders.wording import Assumption
from seastate.constants import TZ_PER_PERIOD

_UNKNOWN = "it is neither netCDF, GRIB nor Zarr"
_ZARR_MARKS = ("zarr.json", ".zgroup", ".zmetadata")
_PACKING = {"scale_factor", "add_offset", "_FillValue", "missing_value"}
_LAZY: dict[str, Any] = {"decode_times": False, "decode_timedelta": False, "cache": False}


def open_grid(sources: Any, variables: Mapping[str, str] | None = None) -> Grid:
    """Open a wave hindcast on a regular latitude-longitude grid, without reading its values.

    Parameters
    ----------
    sources
        Files, folders or patterns of netCDF, GRIB or Zarr, xarray Datasets, or several of them.
        They may be split by time, area or variable, and waves and wind may have different grids.
    variables
        Which variable is which, where the names do not tell: ``{"wave_height": "Hsig"}``. A
        period may be followed by its kind, as in ``{"wave_period": "Tper:tp"}``.

    Returns
    -------
    Grid
        Its layers give values in m, s, m/s and degrees true, as the direction they come from.

    Raises
    ------
    InputError
        If there is no wave height, or the grid is of a kind that cannot be interpolated.
    """
    if isinstance(sources, Grid):
        return sources
    _check_variables(variables := variables or {})
    is_one = isinstance(sources, str | PathLike) or hasattr(sources, "dims")
    pieces: list[Piece] = []
    notes: list[str] = []
    seen: dict[str, None] = {}
    scratch = TemporaryDirectory(prefix="seastate-grid-")
    for given in [sources] if is_one else sources:
        for name, dataset in _datasets(given, Path(scratch.name), notes):
            with naming(name):
                found = list(pieces_of(dataset, variables, notes, is_ours=bool(name)))
            pieces += found
            seen |= dict.fromkeys(map(str, dataset.data_vars))
            if name:
                dataset.close()
    if unknown := [v for v in variables.values() if v.partition(":")[0] not in {*seen, "none"}]:
        raise InputError(f"the grid has no {unknown[0]}", f"Choose from {listed(list(seen))}.")
    if not any(piece.role == "wave_height" for piece in pieces):
        raise InputError(
            f"the grid has no significant wave height among {listed(list(seen)) or 'its files'}",
            "Add the file of the waves, or name it with --grid-variable wave_height=NAME.",
        )
    return Grid.of(pieces, notes, scratch=scratch)


def _check_variables(variables: Mapping[str, str]) -> None:
    for column, name in variables.items():
        if column not in (*WAVES, *WIND):
            cause = f"--grid-variable cannot name {column}"
            raise InputError(cause, f"Choose from {', '.join([*WAVES, *WIND])}.")
        if ":" in name and (column != "wave_period" or name.partition(":")[2] not in TZ_PER_PERIOD):
            remedy = "Only a period takes a kind after the colon: tz, tm01, tm10 or tp."
            raise InputError(f"the grid's {column} cannot be {name}", remedy)


def _datasets(given: Any, scratch: Path, notes: list[str]) -> Iterator[tuple[str | None, Any]]:
    """Each with the name of its file, or None for one that the caller opened."""
    if hasattr(given, "dims"):
        dataset = given if hasattr(given, "data_vars") else given.to_dataset(name=given.name)
        # The caller may have opened it with its packed values and fill values as they are stored.
        decode = import_module("xarray").decode_cf
        is_raw = any(_PACKING & each.attrs.keys() for each in dataset.variables.values())
        yield None, decode(dataset, decode_times=False) if is_raw else dataset
        return
    if not isinstance(given, str | PathLike):
        raise InputError(f"the grid cannot be {given!r:.60}", "Give files or an xarray Dataset.")
    matches = [] if Path(given).exists() else sorted(glob.glob(str(given)))  # noqa: PTH207
    for path in map(Path, matches or [str(given)]):
        if any((path / mark).exists() for mark in _ZARR_MARKS):
            yield str(path), _opened(str(path), path, "zarr")[0]
        elif path.is_dir():
            for member in sorted(path.glob("[!.]*")):
                yield from _members(member, scratch, notes)
        else:
            yield from _of_file(path, scratch, notes)


def _of_file(path: Path, scratch: Path, notes: list[str]) -> Iterator[tuple[str, Any]]:
    """What a zip archive holds beside its grids is passed over, and named."""
    others, has_grid = [], False
    for source in find_sources(path):
        try:
            yield from ((source.name, each) for each in _of_source(source, scratch))
            has_grid = True
        except _NoGrid:
            others.append(source.name)
    if others and not has_grid:
        remedy = "Give a model's grid." + " Unzip a Zarr store first." * (others != [str(path)])
        raise _NoGrid(_UNKNOWN, remedy, str(path))
    notes += [Assumption(f"Skipped {name}: {_UNKNOWN}.") for name in others]


def _members(path: Path, scratch: Path, notes: list[str]) -> Iterator[tuple[str | None, Any]]:
    """What a folder holds beside its grids is passed over, and named."""
    try:
        yield from _datasets(path, scratch, notes)
    except _NoGrid as error:
        if path.suffix != ".idx":
            notes.append(Assumption(f"Skipped {path}: {error.cause}."))


class _NoGrid(InputError):
    pass


def _of_source(source: Source, scratch: Path) -> list[Any]:
    engine = "netcdf4" if is_netcdf(source) else "cfgrib" if b"GRIB" in source.magic[:200] else None
    if engine is None:
        raise _NoGrid(_UNKNOWN, "Give a model's grid.", source.name)
    if (path := source.path) is None:
        path = scratch / str(sum(1 for _ in scratch.iterdir()))
        source.unpack_to(path)
    if engine == "netcdf4":
        with open_dataset(Source(source.name, lambda: path.open("rb"), path=path)):
            pass  # which refuses a file that is cut short
    return _opened(source.name, path, engine, scratch)


def _opened(name: str, path: Path, engine: str, scratch: Path | None = None) -> list[Any]:
    extra = {"netcdf4": "netcdf", "cfgrib": "grib"}.get(engine, engine)
    try:
        xarray = import_module("xarray")
        library = import_module("netCDF4" if engine == "netcdf4" else engine)
    except (ImportError, RuntimeError):
        remedy = f'In the checkout of seastate, run: pip install ".[{extra}]"'
        raise InputError("reading this grid needs an extra", remedy, name) from None
    # An absolute path, since the libraries would take some names for addresses.
    place = str(path.resolve())
    # cfgrib logs a traceback for a damaged file, before it raises the error that is reported here.
    log = logging.getLogger("cfgrib.messages")
    was_disabled, log.disabled = log.disabled, True
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if engine != "cfgrib":
                return [xarray.open_dataset(place, engine=engine, **_LAZY)]
            # The index would otherwise be left beside the user's file.
            index = f"{scratch}/{abs(hash(place))}.{{short_hash}}.idx"
            # By runs and lead times, those that the file lacks would be fields of NaN.
            settings = {"indexpath": index, "errors": "raise", "time_dims": ("valid_time",)}
            return list(library.open_datasets(place, backend_kwargs=settings, cache=False))
    except Exception as error:  # each library has its own kinds
        cause = f"the file is damaged or cut short ({str(error)[:200]})"
        raise InputError(cause, "Fetch it again.", name) from None
    finally:
        log.disabled = was_disabled
