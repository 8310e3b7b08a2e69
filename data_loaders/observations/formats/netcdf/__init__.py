"""netCDF from ERA5, Copernicus Marine in situ and CDIP. It needs the extra ``netcdf``."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from data_loaders.errors import InputError, NotObservations
from data_loaders.files.source import Source
from data_loaders.observations.batch import Batch
from data_loaders.observations.formats.netcdf import cdip, copernicus, era5
from data_loaders.options import ReadingOptions
from seastate.errors import BadValue

_SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")


def recognise(source: Source) -> bool:
    return source.magic.startswith(_SIGNATURES)


def read(source: Source, options: ReadingOptions) -> Iterator[Batch]:
    with _opened(source) as dataset:
        layout = next((each for each in (cdip, copernicus, era5) if each.fits(dataset)), None)
        if layout is None:
            names = ", ".join(map(str, list(dataset.variables)[:12]))
            raise NotObservations(
                f"the netCDF file has no waves or wind laid out as by ERA5, Copernicus in situ "
                f"or CDIP (it holds {names})",
                "Open it with xarray, and give load the result of to_dataframe().",
                source.name,
            )
        yield layout.read(dataset, source, options)


@contextmanager
def _opened(source: Source) -> Iterator[Any]:
    try:
        import netCDF4
        import xarray
    except ImportError:
        raise source.error(
            "reading netCDF needs an extra",
            'In the checkout of seastate, run: pip install ".[netcdf]"',
        ) from None
    try:
        content = None if source.path else source.read()
        # An absolute path, since the library would take some names for addresses.
        name = str(source.path.resolve()) if source.path else "packed.nc"
        with netCDF4.Dataset(name, memory=content) as file:
            if source.path and file.data_model.startswith("NETCDF3"):
                _check_length(file, source.path.stat().st_size)
            store = xarray.backends.NetCDF4DataStore(file)  # type: ignore[no-untyped-call]
            yield xarray.open_dataset(store, decode_times=False, decode_timedelta=False)
    except InputError:
        raise
    except (OSError, RuntimeError, ValueError) as error:
        cause = f"the netCDF file is damaged or cut short ({error})"
        raise source.error(cause, "Fetch it again.") from None


def _check_length(file: Any, length: int) -> None:
    """The library reads zeros past the end of a classic file that was cut short."""

    def padded(item: Any) -> int:
        size = len(item) if isinstance(item, str | bytes) else np.asarray(item).nbytes
        return size + -size % 4

    def attributes(holder: Any) -> int:
        return 8 + sum(12 + padded(name) + padded(value) for name, value in vars(holder).items())

    # The least that the header and the values can take, by the format's specification.
    needed = 24 + attributes(file) + sum(8 + padded(name) for name in file.dimensions)
    for name, variable in file.variables.items():
        needed += 20 + padded(name) + 4 * variable.ndim + attributes(variable)
        needed += variable.size * variable.dtype.itemsize
    if length < needed:
        raise BadValue(f"it has {length:,} bytes, and its header describes {needed:,}")
