"""A grid's waves and wind as layers of time, latitude and longitude, read a block at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from data_loaders.wording import Assumption, Spelled
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import TZ_PER_PERIOD
from seastate.encounter.interpolation import HOLE, Axis

WAVES, WIND = ("wave_height", "wave_period", "wave_direction"), ("wind_speed", "wind_direction")
ROLES = (*WAVES, *WIND, "wind_u", "wind_v")


class Block(Protocol):
    """Some times of one variable over some rows and columns, not yet read. It can be pickled."""

    def read(self) -> NDArray[Any]:
        """By time, latitude and longitude: in SI units, and NaN on land and ice."""


class Values(Protocol):
    """One variable of one file."""

    def block(self, steps: Integers, rows: slice, columns: slice) -> Block:
        """These of its time steps, latitudes and longitudes."""


@dataclass(frozen=True, eq=False)
class Piece:
    """One of the `ROLES`, as one file gives it. ``seconds`` since 1970 label its time steps."""

    role: str
    variable: str
    seconds: Integers
    lat: Floats
    lon: Floats
    values: Values
    period_kind: str | None = None
    is_preliminary: bool = False


@dataclass(frozen=True, eq=False)
class Field:
    """The pieces of one variable, joined in time: each step's ``piece`` and its place in it."""

    pieces: Sequence[Piece]
    piece: Integers
    step: Integers

    def blocks(self, steps: slice, rows: slice, columns: slice) -> list[Block]:
        """What holds these steps, in order."""
        piece, step = self.piece[steps], self.step[steps]
        runs = np.split(np.arange(len(piece)), np.flatnonzero(np.diff(piece)) + 1)
        return [self.pieces[piece[run[0]]].values.block(step[run], rows, columns) for run in runs]


@dataclass(frozen=True, eq=False)
class Layer:
    """Variables that share their times and nodes, by role."""

    time: Axis
    lat: Axis
    lon: Axis
    fields: dict[str, Field]

    @property
    def period_kind(self) -> str:
        """Of its wave period."""
        return self.fields["wave_period"].pieces[0].period_kind or "tz"


@dataclass(frozen=True, eq=False, repr=False)
class Grid:
    """Gridded waves and wind, as `open_grid` gives them. No values are held.

    Attributes
    ----------
    layers : list
        The finest first. A later one fills only what the earlier ones leave missing.
    notes : list of str
        What was assumed, and which files were passed over.
    origin : str
        ``hindcast``, or ``simulated``.
    """

    layers: list[Layer]
    notes: list[str] = field(default_factory=list)
    origin: str = "hindcast"
    scratch: object = None  # holds unpacked files for as long as the grid lives

    @classmethod
    def of(cls, pieces: Sequence[Piece], notes: Sequence[str] = (), **others: Any) -> "Grid":
        """Join pieces in time, and gather those that share their nodes."""
        alike: dict[tuple[Any, ...], list[Piece]] = {}
        for piece in pieces:
            nodes = piece.lat.round(4).tobytes(), piece.lon.round(4).tobytes()
            alike.setdefault((nodes, piece.role, piece.period_kind), []).append(piece)
        layers: dict[tuple[Any, ...], Layer] = {}
        nearest_tz = sorted(alike, key=lambda key: -TZ_PER_PERIOD.get(key[2], 0))
        for number, key in enumerate(nearest_tz):
            time, joined = _in_time(alike[key])
            name: tuple[Any, ...] = key[0], time.nodes.tobytes()
            if name in layers and key[1] in layers[name].fields:
                name += (number,)
            lat, lon = joined.pieces[0].lat, joined.pieces[0].lon
            new = Layer(time, Axis.of_latitudes(lat), Axis.of_longitudes(lon), {})
            layers.setdefault(name, new).fields[key[1]] = joined
        finest = sorted(layers.values(), key=lambda layer: round(_spacing(layer.lat), 3))
        return cls(finest, list(dict.fromkeys(notes)), **others)

    def with_role(self, role: str) -> list[Layer]:
        return [layer for layer in self.layers if role in layer.fields]

    def has_times(self, seconds: Integers) -> Booleans:
        """Which times [s since 1970] the wave heights cover."""
        shares = (layer.time.locate(seconds)[1] for layer in self.with_role("wave_height"))
        return np.asarray(np.any([~np.isnan(share) for share in shares], axis=0))

    def has_places(self, lat: Floats, lon: Floats) -> Booleans:
        """Which positions [degrees] the wave heights' area holds, as sea or as land."""
        layers = self.with_role("wave_height")
        shares = (layer.lat.locate(lat)[1] + layer.lon.locate(lon)[1] for layer in layers)
        return np.asarray(np.any([~np.isnan(share) for share in shares], axis=0))

    @property
    def cautions(self) -> list[str]:
        """Those of the notes that could change an answer."""
        return [Spelled(note) for note in self.notes if isinstance(note, Assumption)]

    def describe(self) -> pd.DataFrame:
        """A row for each layer: its variables, extent [degrees] and steps [degrees, hours]."""
        return pd.DataFrame(self._described())

    def _described(self) -> Iterator[dict[str, Any]]:
        for layer in self.layers:
            first, last = pd.to_datetime(layer.time.nodes[[0, -1]], unit="s", utc=True)
            names = (f"{role}={each.pieces[0].variable}" for role, each in layer.fields.items())
            west, east = (layer.lon.nodes[[0, -1]] + 180) % 360 - 180
            yield {
                "variables": ", ".join(sorted(names)),
                **{"first": first, "last": last, "hours": _spacing(layer.time) / 3600},
                **{"south": layer.lat.nodes[0], "north": layer.lat.nodes[-1]},
                **({"west": west, "east": east} if west != east else {"west": -180, "east": 180}),
                "degrees": _spacing(layer.lat),
            }

    def __repr__(self) -> str:
        return str(self.describe().to_string(index=False))


def _spacing(axis: Axis) -> float:
    return float(np.median(np.diff(axis.nodes))) if len(axis.nodes) > 1 else np.nan


def _in_time(pieces: list[Piece]) -> tuple[Axis, Field]:
    """Of two pieces with one time, the final one counts, and else the first."""
    pieces = sorted(pieces, key=lambda piece: piece.is_preliminary)
    sizes = [len(piece.seconds) for piece in pieces]
    nodes, first = np.unique(np.concatenate([p.seconds for p in pieces]), return_index=True)
    piece = np.repeat(np.arange(len(pieces)), sizes)[first]
    step = first - (np.cumsum(sizes) - sizes)[piece]
    # Each file has its own usual step, so that hourly and three-hourly ones can be mixed.
    spaces = np.diff(nodes)
    own = [np.diff(np.unique(p.seconds)) if len(p.seconds) > 1 else spaces for p in pieces]
    usual = np.array([np.quantile(s, 0.5, method="lower") if len(s) else 0 for s in own])[piece]
    bridged = spaces <= HOLE * np.maximum(usual[:-1], usual[1:])
    return Axis(nodes.astype(float), np.arange(len(nodes)), bridged), Field(pieces, piece, step)
