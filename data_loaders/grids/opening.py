"""Open a netCDF file as an xarray Dataset. It needs the extra ``netcdf``."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from seastate.errors import BadValue

_SIGNATURES = (b"CDF\x01", b"CDF\x02", b"CDF\x05", b"\x89HDF\r\n\x1a\n")


def is_netcdf(source: Source) -> bool:
    return source.magic.startswith(_SIGNATURES)


@contextmanager
def open_dataset(source: Source) -> Iterator[Any]:
    """A lazy Dataset, unpacked and masked, with its times left as numbers."""
    try:
        import netCDF4
        import xarray
    except ImportError:
        raise source.error(
            "reading netCDF needs an extra",
            'In the checkout of seastate, run: pip install ".[netcdf]"',
        ) from None
    content = None if source.path else source.read()
    # An absolute path, since the library would take some names for addresses.
    name = str(source.path.resolve()) if source.path else "packed.nc"
    with ExitStack() as stack:
        try:
            file = stack.enter_context(netCDF4.Dataset(name, memory=content))
            if source.path and file.data_model.startswith("NETCDF3"):
                _check_length(file, source.path.stat().st_size)
            store = xarray.backends.NetCDF4DataStore(file)  # type: ignore[no-untyped-call]
            dataset = xarray.open_dataset(store, decode_times=False, decode_timedelta=False)
        except (OSError, RuntimeError, ValueError) as error:
            raise _damaged(source, error) from None
        try:
            yield dataset
        except (OSError, RuntimeError) as error:  # damaged values show only when they are read
            raise _damaged(source, error) from None


def _damaged(source: Source, error: Exception) -> InputError:
    return source.error(f"the netCDF file is damaged or cut short ({error})", "Fetch it again.")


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
