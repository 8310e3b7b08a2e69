"""The waves and wind of a gridded xarray Dataset, as pieces that can be interpolated."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from data_loaders.errors import InputError
from data_loaders.grids.coordinates import Axes, axes_of, degrees, times
from data_loaders.grids.layers import ROLES, Piece
from data_loaders.grids.quantities import STANDARD_HEIGHT, Quantity, quantities_of
from data_loaders.grids.values import attribute, final_version, texts
from data_loaders.text.units import dimension_of
from data_loaders.wording import Assumption
from seastate.arrays import Integers

# Beyond these, a value is a code for land that the file does not declare.
_POSSIBLE = {"length": (0, 30), "time": (1e-3, 40), "speed": (-90, 90), "angle": (-180, 360)}
_REGRID = "Put it on a regular latitude-longitude grid first, as with `cdo remapbil`."


@dataclass(frozen=True, eq=False)
class _Variable:
    """``dims`` are those of time, then of latitude and longitude. ``file`` is closed after use."""

    array: Any
    quantity: Quantity
    dims: tuple[str, ...]
    file: Any
    status: Any = None  # WAVEWATCH III's MAPSTA, which is 0 on land
    steps: Integers | None = None

    def block(self, steps: Integers, rows: slice, columns: slice) -> "_Variable":
        *when, lat, lon = self.dims
        chosen: dict[str, Any] = {lat: rows, lon: columns}
        status = None if self.status is None else self.status.isel(chosen)
        if len(when) != 1:
            return replace(self, array=self.array.isel(chosen), status=status, steps=steps)
        is_run = (np.diff(steps) == 1).all()
        chosen[when[0]] = slice(steps[0], steps[-1] + 1) if is_run else steps
        return replace(self, array=self.array.isel(chosen), status=status)

    def read(self) -> NDArray[Any]:
        *when, lat, lon = self.dims
        try:
            if self.steps is None:
                values = _loaded(self.array, self.dims)
            else:  # a forecast's runs and lead times, or a single time
                shape = [self.array.sizes[dim] for dim in when]
                places = (
                    dict(zip(when, np.unravel_index(n, shape), strict=True)) for n in self.steps
                )
                values = np.stack([_loaded(self.array.isel(at), (lat, lon)) for at in places])
            is_land = None if self.status is None else _loaded(self.status, (lat, lon)) == 0
        except (OSError, RuntimeError, EOFError) as error:
            cause = f"{self.quantity.name} cannot be read ({error})"
            source = self.array.encoding.get("source")
            raise InputError(cause, "Fetch the file again.", source) from None
        finally:
            # Every open variable keeps a cache, and a grid can be thousands of files.
            if self.file is not None:
                self.file.close()
        values = self.quantity.converted(values)
        low, high = _POSSIBLE[dimension_of(self.quantity.column)]
        is_code = (values < low) | (values > high)
        if is_land is not None:
            is_code |= is_land
        return np.where(is_code, np.nan, values) if is_code.any() else values


def _loaded(array: Any, dims: tuple[str, ...]) -> NDArray[Any]:
    values = final_version(array).compute().transpose(*dims).to_numpy()
    if values.dtype.kind == "m":
        return np.asarray(values / np.timedelta64(1, "s"))
    return np.asarray(values if values.dtype.kind == "f" else values.astype(float))


def pieces_of(
    dataset: Any, variables: Mapping[str, str], notes: list[str], *, is_ours: bool
) -> Iterator[Piece]:
    """The best variable for each role.

    Parameters
    ----------
    dataset : xarray.Dataset
        One file's variables, whose values are not read.
    variables : mapping
        The variable of a quantity, where the user names it. A period may end in ``:KIND``.
    notes : list of str
        Receives what was assumed.
    is_ours : bool
        The dataset may be closed after each read.

    Yields
    ------
    Piece
        One for each of the `ROLES` that the dataset has.
    """
    best: dict[str, Quantity] = {}
    for quantity in _quantities(dataset, variables):
        if quantity.meaning.column in ROLES:
            best.setdefault(quantity.meaning.column, quantity)
    for role, quantity in best.items():
        axes = axes_of(dataset, quantity.name)
        dims = _dims(dataset, quantity.name, axes)
        assert axes is not None
        array = dataset[quantity.name]
        array = array.squeeze([d for d in array.dims if d not in dims and array.sizes[d] == 1])
        seconds = times(dataset[axes.time]).astype("M8[s]").ravel()
        if np.isnat(seconds).any():
            raise InputError(f"{axes.time} has a missing time", "Fetch the file again.")
        notes += _assumed(quantity)
        status = dataset.get("MAPSTA")
        if status is not None:
            status = status.reset_coords(drop=True) if {*status.dims} == {*dims[-2:]} else None
        file = dataset if is_ours else None
        version = texts(dataset["expver"]) if "expver" in dataset.variables else np.array(["1"])
        yield Piece(
            role,
            quantity.name,
            seconds.view(np.int64),
            degrees(dataset[axes.lat], exact=True),
            degrees(dataset[axes.lon], exact=True),
            _Variable(array.reset_coords(drop=True), quantity, dims, file, status),
            quantity.meaning.period_kind,
            is_preliminary=bool((np.char.lstrip(version, "0") == "5").all()),
        )


def _quantities(dataset: Any, variables: Mapping[str, str]) -> Iterator[Quantity]:
    named = {column: text.partition(":") for column, text in variables.items()}
    for quantity in quantities_of(dataset, {column: parts[0] for column, parts in named.items()}):
        if kind := named.get(quantity.column, ("", "", ""))[2]:
            yield replace(quantity, meaning=replace(quantity.meaning, period_kind=kind))
        else:
            yield quantity


def _dims(dataset: Any, name: str, axes: Axes | None) -> tuple[str, ...]:
    """Those of a variable's time, latitude and longitude. Any other kind of grid is refused."""
    array = dataset[name]
    kind = attribute(array, "GRIB_gridType", "grid_mapping")
    called = f" ({kind})" if kind else ""
    if axes is None:
        raise InputError(f"{name} has no time", "Give a hindcast with a time coordinate.")
    if not axes.lat:
        raise InputError(f"{name} is on a projected grid{called}, with no latitudes", _REGRID)
    when, lat, lon = (dataset[each].dims for each in (axes.time, axes.lat, axes.lon))
    if len(lat) > 1 or len(lon) > 1:
        raise InputError(f"{name} is on a curvilinear, rotated or projected grid{called}", _REGRID)
    if not (lat and lon) or set(when) & {*lat, *lon}:
        cause = f"{name} is a series at one point or along a track, not a grid"
        raise InputError(cause, "Give a model's grid that covers the tracks.")
    if lat == lon:
        cause = f"{name} is on an unstructured or reduced grid, or at stations{called}"
        raise InputError(cause, _REGRID)
    dims = (*when, *lat, *lon)
    for dim in array.dims:
        if not array.sizes[dim]:
            raise InputError(
                f"{name} has no values along {dim}",
                "Check the selection: a slice must lie within the grid, and run in its order.",
            )
        if dim not in (*dims, "expver") and array.sizes[dim] > 1:
            raise InputError(
                f"{name} has {array.sizes[dim]} values along {dim}, as an ensemble or levels have",
                f"Keep one, as with xarray's isel({dim}=0).",
            )
    return dims


def _assumed(quantity: Quantity) -> Iterator[str]:
    name, meaning = quantity.name, quantity.meaning
    try:
        unit = quantity.unit  # an unknown one is refused now, and not after hours of reading
    except InputError as error:
        raise InputError(error.cause, "Correct the variable's attribute `units`.") from None
    if not quantity.stated_unit and unit.dimension in ("length", "speed"):
        yield Assumption(f"The grid's {name} states no unit and was taken to be in {unit.name}.")
    if meaning.column.endswith("direction") and meaning.towards is None:
        yield Assumption(f"The grid's {name} was taken as the direction that it comes from.")
    if meaning.column == "wave_period" and not meaning.period_kind:
        yield Assumption(
            f"The grid's {name} was taken as the zero-crossing period. If it is not, add "
            f"--grid-variable wave_period={name}:KIND, with tp, tm01 or tm10."
        )
    if quantity.height not in (None, STANDARD_HEIGHT):
        yield Assumption(f"The grid's wind is that at {quantity.height:g} m, not at 10 m.")
