"""`open_grid`: a hindcast's files, in netCDF, GRIB or Zarr, or its xarray Datasets."""

import glob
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
from data_loaders.grids.layers import Grid, Piece
from data_loaders.grids.opening import is_netcdf, open_dataset
from data_loaders.grids.pieces import pieces_of
from data_loaders.text.folding import listed
from data_loaders.wording import Assumption

_ZARR_MARKS = ("zarr.json", ".zgroup", ".zmetadata")
_LAZY: dict[str, Any] = {"decode_times": False, "decode_timedelta": False, "cache": False}


def open_grid(sources: Any, variables: Mapping[str, str] | None = None) -> Grid:
    """Open a wave hindcast on a regular latitude-longitude grid, without reading its values.

    Parameters
    ----------
    sources
        Files, folders or patterns of netCDF, GRIB or Zarr, xarray Datasets, or several of them.
        They may be split by time, area or variable, and waves and wind may have different grids.
    variables
        Which variable is which, where the names do not tell: ``{"wave_height": "Hsig"}``.

    Raises
    ------
    InputError
        If there is no wave height, or the grid is of a kind that cannot be interpolated.
    """
    if isinstance(sources, Grid):
        return sources
    is_one = isinstance(sources, str | PathLike) or hasattr(sources, "dims")
    pieces: list[Piece] = []
    notes: list[str] = []
    seen: dict[str, None] = {}
    scratch = TemporaryDirectory(prefix="seastate-grid-")
    for given in [sources] if is_one else sources:
        for name, dataset in _datasets(given, Path(scratch.name), notes):
            with naming(name):
                found = list(pieces_of(dataset, variables or {}, notes, is_ours=bool(name)))
            pieces += found
            seen |= dict.fromkeys(map(str, dataset.data_vars))
            if name:
                dataset.close()
    if unknown := [v for v in (variables or {}).values() if v not in {*seen, "none"}]:
        raise InputError(f"the grid has no {unknown[0]}", f"Choose from {listed(list(seen))}.")
    if not any(piece.role == "wave_height" for piece in pieces):
        raise InputError(
            f"the grid has no significant wave height among {listed(list(seen)) or 'its files'}",
            "Add the file of the waves, or name it with --grid-variable wave_height=NAME.",
        )
    return Grid.of(pieces, notes, scratch=scratch)


def _datasets(given: Any, scratch: Path, notes: list[str]) -> Iterator[tuple[str | None, Any]]:
    """Each with the name of its file, or None for one that the caller opened."""
    if hasattr(given, "dims"):
        yield None, given if hasattr(given, "data_vars") else given.to_dataset(name=given.name)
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
            for source in find_sources(path):
                yield from ((source.name, each) for each in _of_source(source, scratch))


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
        raise _NoGrid("it is neither netCDF, GRIB nor Zarr", "Give a model's grid.", source.name)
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
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if engine != "cfgrib":
                return [xarray.open_dataset(place, engine=engine, **_LAZY)]
            # The index would otherwise be left beside the user's file.
            index = f"{scratch}/{abs(hash(place))}.{{short_hash}}.idx"
            settings = {"indexpath": index, "errors": "raise"}
            return list(library.open_datasets(place, backend_kwargs=settings, cache=False))
    except Exception as error:  # each library has its own kinds
        cause = f"the file is damaged or cut short ({str(error)[:200]})"
        raise InputError(cause, "Fetch it again.", name) from None
