"""The numbers and text in a variable, which xarray has already unpacked."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from seastate.arrays import Floats


def attribute(holder: Any, *names: str) -> str:
    """These attributes of a variable or dataset as one text, empty if it has none of them."""
    return " ".join(str(holder.attrs[name]).strip() for name in names if name in holder.attrs)


def floats(variable: Any) -> Floats:
    """Values without the digits that single precision or packing made up."""
    values = np.asarray(variable)
    # xarray may have taken a wave period for a duration.
    values = values / np.timedelta64(1, "s") if values.dtype.kind == "m" else values.astype(float)
    # Where no fill value is declared, unwritten cells hold netCDF's own, 1e37.
    return np.asarray(np.where(np.abs(values) < 1e30, values, np.nan).round(5))


def texts(variable: Any) -> NDArray[np.str_]:
    """Names, from bytes, text or numbers. A missing one is empty."""

    def text(value: Any) -> str:
        if isinstance(value, float | np.floating):
            return "" if np.isnan(value) else f"{value:.15g}"
        return (value.decode(errors="replace") if isinstance(value, bytes) else str(value)).strip()

    values = np.asarray(variable)
    return np.array([text(value) for value in values.ravel()], str).reshape(values.shape)


def final_version(variable: Any) -> Any:
    """ERA5's final values (``expver`` 1), and its preliminary ones (5) only where they lack.

    It takes a DataArray, and loads it unless Dask holds it.
    """
    if "expver" not in variable.dims:
        return variable
    first, *others = np.argsort(texts(variable["expver"]).astype(float), kind="stable")
    merged = variable.isel(expver=first, drop=True)
    for other in others:
        merged = merged.fillna(variable.isel(expver=other, drop=True))
    return merged
