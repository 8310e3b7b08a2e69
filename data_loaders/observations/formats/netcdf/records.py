"""A dataset of any geometry as rows: each place in turn, with all its times."""

import math
import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from data_loaders.errors import InputError
from data_loaders.grids.coordinates import Axes, axes_of, is_grid
from data_loaders.grids.quantities import STANDARD_HEIGHT, heights_along
from data_loaders.grids.values import attribute, final_version

_STATIONS = re.compile(r"stations?|sites?|points?|nodes?|locations?|trajector(y|ies)|timeseries")
_NAMES = ("station_name", "station_id", "platform_name", "platform_id")


def aligned(dataset: Any) -> Any:
    """The dataset with ragged arrays spread out, and positions on the dimension of their times."""
    for name, variable in dict(dataset.variables).items():
        own, sample, instance = (
            variable.dims,
            *(attribute(variable, f"{kind}_dimension") for kind in ("sample", "instance")),
        )
        if len(own) == 1 and sample in dataset.dims:
            counts = np.nan_to_num(variable.values).clip(0).astype(int)
            if counts.sum() != dataset.sizes[sample]:
                raise InputError(
                    f"{name} counts {counts.sum():,} records of {dataset.sizes[sample]:,}",
                    "Fetch the whole file again: a ragged array cannot be cut by time.",
                )
            dataset = _spread(dataset, own[0], sample, np.repeat(np.arange(len(counts)), counts))
        elif len(own) == 1 and instance in dataset.dims:
            dataset = _spread(dataset, instance, own[0], variable.values)
    # Copernicus in situ gives the positions of a moving platform dimensions of their own.
    for name in ("LATITUDE", "LONGITUDE", "POSITION_QC"):
        variable = dataset.variables.get(name)
        if variable is not None and variable.shape == (dataset.sizes.get("TIME"),):
            is_axis = any({*variable.dims} < {*each.dims} for each in dataset.variables.values())
            if not is_axis:
                moved = ("TIME", variable.values, variable.attrs)
                dataset = dataset.drop_vars(name).assign({name: moved})
    return dataset


def _spread(dataset: Any, instance: str, sample: str, index: Any) -> Any:
    """Repeat what belongs to each station or trajectory for each of its records."""
    size = dataset.sizes[instance]
    if (index >= size).any():
        raise InputError(f"the records name more than the {size} of {instance}", "Fetch it again.")
    if not (written := index >= 0).all():  # the rest is space for records to come
        dataset, index = dataset.isel({sample: written}), index[written]
    if not identifier(dataset, (instance,)):
        numbers = (instance, np.arange(size), {"cf_role": "timeseries_id"})
        dataset = dataset.assign(instance_number=numbers)
    own = {name: each for name, each in dataset.variables.items() if each.dims[:1] == (instance,)}
    return dataset.drop_vars(own).assign(
        {
            name: ((sample, *each.dims[1:]), each.values[index.astype(int)], each.attrs)
            for name, each in own.items()
        }
    )


def identifier(dataset: Any, dims: tuple[str, ...]) -> str | None:
    """The variable that names the stations or trajectories along these dimensions."""
    ranks = {
        name: (each.dtype.kind not in "SUO", not role)
        for name, each in dataset.variables.items()
        if (role := attribute(each, "cf_role").lower() in ("timeseries_id", "trajectory_id"))
        or name.lower() in _NAMES
        or attribute(each, "standard_name") in _NAMES
        or _STATIONS.fullmatch(name.lower())
        # The last dimension of single characters runs along the name.
        if all(d in dims or each.sizes[d] == 1 for d in each.dims[: -(each.dtype == "S1") or None])
    }
    return min(ranks, key=ranks.__getitem__, default=None)


@dataclass(frozen=True)
class Records:
    """The rows that one variable sets out, and that others may share.

    Attributes
    ----------
    places
        The dimensions along which stations, trajectories or cells lie.
    steps
        The dimensions along which the records of one place lie.
    """

    dataset: Any
    axes: Axes
    places: tuple[str, ...]
    steps: tuple[str, ...]

    @classmethod
    def of(cls, dataset: Any, name: str) -> Self:
        """The rows of this variable, or an error that says why it has none."""
        dims, axes = dataset[name].dims, axes_of(dataset, name)
        if axes is None:
            raise InputError(
                f"{name} has no time",
                "Give it a time coordinate, with units such as 'hours since 1970-01-01'.",
            )
        clock = dataset[axes.time].dims
        label = identifier(dataset, dims)
        spans = [dataset[each].dims for each in (axes.lat, axes.lon, label) if each]
        spans += [(dim,) for dim in dims if _STATIONS.fullmatch(dim.lower())]
        placing = [dim for span in spans for dim in span]
        # Where each station or trajectory has times of its own, these have its dimension too.
        own = [dim for span in spans if not {*clock} <= {*span} for dim in span if dim in clock]
        if attribute(dataset, "featureType").lower() in ("timeseries", "trajectory"):
            own = own or [*clock[:-1]]
        steps = tuple(dim for dim in clock if dim in dims and dim not in own)
        places = tuple(dict.fromkeys(d for d in (*own, *placing) if d in dims and d not in steps))
        records = cls(dataset, axes, places, steps)
        extra = records.strange_dims(name)
        if sum(dataset.sizes[dim] > 1 for dim in steps) > 1 and is_grid(dataset, axes):
            extra = [steps[-1]]  # forecasts, whose times overlap
        if extra:
            raise InputError(
                f"{name} has several values for each place and time, along {', '.join(extra)}",
                f"Choose one with xarray, as in isel({'=0, '.join(extra)}=0), and save that.",
            )
        return records

    @cached_property
    def sizes(self) -> dict[str, int]:
        return {dim: self.dataset.sizes[dim] for dim in (*self.places, *self.steps)}

    @cached_property
    def shape(self) -> tuple[int, int]:
        """The number of places, and of records for each."""
        sizes = self.sizes
        return math.prod(sizes[d] for d in self.places), math.prod(sizes[d] for d in self.steps)

    @property
    def is_fixed(self) -> bool:
        """Whether each place has one position for all its records."""
        position = (self.axes.lat, self.axes.lon)
        return all(each and {*self.dataset[each].dims}.isdisjoint(self.steps) for each in position)

    def select(self, indexers: dict[str, Any]) -> Self:
        return type(self)(self.dataset.isel(indexers), self.axes, self.places, self.steps)

    def strange_dims(self, name: str) -> list[str]:
        """A variable's dimensions that are neither place, time, level nor version."""
        return [
            dim
            for dim, size in self.dataset[name].sizes.items()
            if size > 1 and dim not in (*self.sizes, "expver") and not self._is_level(dim)
        ]

    def holds(self, name: str) -> bool:
        """Whether a variable has a value for each row."""
        needed = {dim for dim, size in self.sizes.items() if size > 1}
        return needed <= set(self.dataset[name].dims) and not self.strange_dims(name)

    def levels(self, name: str) -> list[dict[str, int]]:
        """The selections that each leave one value a row: all depths, but only one height."""
        selections: list[dict[str, int]] = [{}]
        for dim, size in self.dataset[name].sizes.items():
            if size > 1 and dim not in self.sizes and self._is_level(dim):
                heights = heights_along(self.dataset[dim])
                nearest = None if heights is None else np.abs(heights - STANDARD_HEIGHT).argmin()
                wanted = range(size) if nearest is None else [int(nearest)]
                selections = [each | {dim: index} for each in selections for index in wanted]
        return selections

    def take(self, name: str, level: dict[str, int] | None = None) -> Any:
        """A variable at one level, without the dimensions that rows do not have."""
        variable = self.dataset[name]
        spare = [dim for dim in variable.dims if dim not in (*self.sizes, "expver")]
        return final_version(variable.isel({dim: (level or {}).get(dim, 0) for dim in spare}))

    def rows(self, variable: Any, values: Any, dims: tuple[str, ...] | None = None) -> Any:
        """The values of a variable from `take`, one a row, or one for each element of `dims`."""
        import xarray

        sizes = self.sizes if dims is None else {dim: self.sizes[dim] for dim in dims}
        spread = xarray.Variable(variable.dims, values).set_dims(sizes)  # type: ignore[no-untyped-call]
        return spread.values.astype(values.dtype, copy=False).flatten()

    def _is_level(self, dim: str) -> bool:
        has_heights = dim in self.dataset.variables and heights_along(self.dataset[dim]) is not None
        return has_heights or dim.lower() in ("depth", "deph")
