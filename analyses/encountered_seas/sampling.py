"""A grid's values at many positions, read by slices of time."""

import threading
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from analyses.common.partitions.threads import map_in_threads
from analyses.result import Progress, no_progress
from data_loaders.grids.layers import ROLES, WAVES, WIND, Block, Grid, Layer
from data_loaders.grids.quantities import wind_of
from data_loaders.observations.table import PERIOD_KINDS, labels
from seastate.arrays import Floats, Integers
from seastate.encounter.interpolation import Axis, Stencil

# The cells of one variable that a task reads, and the positions that it takes.
_BLOCK_CELLS, _TASK_POSITIONS = 16_000_000, 1_000_000
# Positions whose stencil stays in the processor's cache.
_CHUNK = 16_384
_TASKS_AT_ONCE = 8
# One thread must not close a file that another is reading.
_READING = threading.Lock()


@dataclass(frozen=True, eq=False)
class _Task:
    """Positions within one slice of a layer, whose axes count from the slice's corner."""

    blocks: dict[str, list[Block]]
    axes: tuple[Axis, ...]
    positions: tuple[Integers, Floats, Floats]


def sample_grid(
    grid: Grid,
    seconds: Integers,
    lat: Floats,
    lon: Floats,
    *,
    roles: Collection[str] = ROLES,
    scheduler: str | None = None,
    progress: Progress = no_progress,
) -> pd.DataFrame:
    """The waves and wind at each time [s since 1970] and position [degrees].

    Values are bilinear in space and linear in time, and directions and the wind are interpolated
    as vectors. Beside land or ice the sea corners share the weight. Nothing is extrapolated.

    Parameters
    ----------
    grid : Grid
        As `data_loaders.open_grid` gives it.
    seconds : array of int
        Times [s since 1970, UTC].
    lat, lon : array
        Positions [degrees north and east].
    roles : optional
        Read only these, such as ``["wave_height"]``.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers must see the grid's files.

    Returns
    -------
    DataFrame
        Those of ``wave_height`` [m], ``wave_period`` [s], ``period_kind``, ``wave_direction``,
        ``wind_speed`` [m/s] and ``wind_direction`` that the grid has; NaN outside it.
    """
    found: dict[str, Floats] = {}
    kind = np.full(len(seconds), -1, np.int8)
    for layer in grid.layers:
        if not (wanted := [role for role in layer.fields if role in roles]):
            continue
        fresh = {role: np.full(len(seconds), np.nan) for role in wanted if role not in found}
        found |= fresh
        open_ = None if fresh else np.logical_or.reduce([np.isnan(found[role]) for role in wanted])
        groups = _groups(layer, seconds, open_)
        for start in range(0, len(groups), _TASKS_AT_ONCE):
            progress(f"Interpolating the grid: slice {start + 1:,} of {len(groups):,}")
            some = groups[start : start + _TASKS_AT_ONCE]
            tasks = [_task(layer, wanted, (seconds[at], lat[at], lon[at])) for at in some]
            for at, answer in zip(some, _run(tasks, scheduler), strict=True):
                for role, values in answer.items():
                    if role not in fresh:
                        values = np.where(np.isnan(found[role][at]), values, found[role][at])
                    found[role][at] = values
        if "wave_period" in wanted:
            kind[(kind < 0) & ~np.isnan(found["wave_period"])] = PERIOD_KINDS.index(
                layer.period_kind
            )
    columns = {name: found[name] for name in WAVES if name in found} | _wind(found)
    table = pd.DataFrame(columns, pd.RangeIndex(len(seconds)), copy=False)
    if "wave_period" in table:
        table.insert(
            list(table).index("wave_period") + 1, "period_kind", labels("period_kind", kind)
        )
    return table


def _wind(found: dict[str, Floats]) -> dict[str, Floats]:
    """From its components, and where those are missing from its speed and direction."""
    wind: dict[str, Floats] = {name: found[name] for name in WIND if name in found}
    if "wind_u" in found and "wind_v" in found:
        east, north = found.pop("wind_u"), found.pop("wind_v")
        for start in range(0, len(east), _TASK_POSITIONS):  # in place, to spare memory
            part = slice(start, start + _TASK_POSITIONS)
            east[part], north[part] = wind_of(east[part], north[part])
        for name, values in (("wind_speed", east), ("wind_direction", north)):
            wind[name] = np.where(np.isnan(values), wind[name], values) if name in wind else values
    return wind


def _groups(layer: Layer, seconds: Integers, open_: np.ndarray | None) -> list[Integers | slice]:
    """The rows of each task. Those outside the layer's time are in none."""
    nodes = layer.time.nodes
    inside = (seconds >= nodes[0]) & (seconds <= nodes[-1])
    inside = inside if open_ is None else inside & open_
    steps = max(_BLOCK_CELLS // (len(layer.lat.nodes) * len(layer.lon.nodes)) - 1, 1)
    edges = nodes[steps:-1:steps]
    if not len(edges) and inside.all():
        return [slice(n, n + _TASK_POSITIONS) for n in range(0, len(seconds), _TASK_POSITIONS)]
    number = np.searchsorted(edges, seconds).astype(np.min_scalar_type(len(edges) + 1))
    number[~inside] = len(edges) + 1
    order = np.argsort(number, kind="stable")
    ends = np.cumsum(np.bincount(number, minlength=len(edges) + 2))[:-1]
    return [
        order[first : min(first + _TASK_POSITIONS, end)]
        for start, end in pairwise([0, *ends.tolist()])
        for first in range(start, end, _TASK_POSITIONS)
    ]


def _task(layer: Layer, roles: list[str], positions: tuple[Integers, Floats, Floats]) -> _Task:
    cuts = [
        axis.around(x)
        for axis, x in zip((layer.time, layer.lat, layer.lon), positions, strict=True)
    ]
    axes, slices = zip(*cuts, strict=True)
    return _Task({role: layer.fields[role].blocks(*slices) for role in roles}, axes, positions)


def _run(tasks: list[_Task], scheduler: str | None) -> list[dict[str, Floats]]:
    if scheduler is None:
        return map_in_threads(_interpolated, tasks, "", no_progress)
    from analyses.common.partitions.cluster import map_on_cluster

    return map_on_cluster(_interpolated, tasks, scheduler, "", no_progress)


def _interpolated(task: _Task) -> dict[str, Floats]:
    with _READING:
        blocks = {role: _joined([b.read() for b in parts]) for role, parts in task.blocks.items()}
    found = {role: np.empty(len(task.positions[0])) for role in blocks}
    for part, stencil in _stencils(task, next(iter(blocks.values())).shape):
        for role, block in blocks.items():
            interpolate = stencil.directions if role.endswith("direction") else stencil.values
            found[role][part] = interpolate(block)
    return found


def _joined(parts: list[np.ndarray]) -> np.ndarray:
    return np.concatenate(parts) if len(parts) > 1 else np.ascontiguousarray(parts[0])


def _stencils(task: _Task, shape: tuple[int, ...]) -> Iterator[tuple[slice, Stencil]]:
    for start in range(0, len(task.positions[0]), _CHUNK):
        part, sides = slice(start, start + _CHUNK), []
        for axis, values in zip(task.axes, task.positions, strict=True):
            at, share = axis.locate(values[part])
            sides.append((*axis.ends(at), share))
        yield part, Stencil.of(shape, *sides)
