"""The observation table as plain arrays, checked and sorted by platform and time."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from data_loaders.errors import InputError
from seastate.arrays import Booleans, Floats, Integers
from seastate.constants import DAY, TZ_PER_PERIOD

VARIABLES = ("wave_height", "wind_speed")
ANONYMOUS = -1
# Far above any sea, and below the usual codes for a missing value.
_LARGEST = {"wave_height": 98, "wind_speed": 98, "wave_period": 98}
_LOAD_IT = "Pass the table through data_loaders.load, which checks and converts it."


class Area(Protocol):
    """A part of the sea, such as a `seastate.geometry.Zone`."""

    def contains(self, lat: ArrayLike, lon: ArrayLike) -> Booleans:
        """Which positions [degrees] lie inside."""


@dataclass(frozen=True)
class Rows:
    """Reports in order of platform and time.

    Attributes
    ----------
    platform : array
        Position of the platform's name in ``names``, which is sorted, or `ANONYMOUS`.
    seconds, month : array
        Time since 1970, in seconds and in whole months.
    columns : mapping
        Those of the table's measured columns and positions that it has; periods are ``tz``.
    """

    names: list[str]
    platform: Integers
    seconds: Integers
    month: Integers
    columns: Mapping[str, Floats]

    def __len__(self) -> int:
        return len(self.seconds)

    def where(self, chosen: NDArray[Any], *columns: str) -> "Rows":
        """The reports picked by a mask or by positions, with all columns or the named ones."""
        whole = chosen.dtype == bool and chosen.all()
        index = slice(None) if whole else np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        kept = {k: v[index] for k, v in self.columns.items() if not columns or k in columns}
        return Rows(self.names, self.platform[index], self.seconds[index], self.month[index], kept)


def rows_of(table: pd.DataFrame) -> Rows:
    """Check a table and take out its arrays."""
    if not isinstance(table, pd.DataFrame):
        raise TypeError(
            f"need an observation table, got a {type(table).__name__}: "
            "read files with data_loaders.load first"
        )
    if "time" not in table or table["time"].dtype.kind != "M" or table["time"].hasnans:
        raise InputError("The table needs a column 'time' with a date in every row", _LOAD_IT)
    time = pd.DatetimeIndex(table["time"])
    seconds = time.asi8 // (np.timedelta64(1, "s") // np.timedelta64(1, time.unit))
    names, platform = _platforms(table)
    columns = {name: _numbers(table, name) for name in (*VARIABLES, "lat", "lon") if name in table}
    if "wave_period" in table:
        columns["tz"] = zero_crossing_periods(table)
    rows = Rows(names, platform, seconds, _months(seconds), columns)
    same = platform[1:] == platform[:-1]
    runs = platform[np.r_[True, ~same]] if len(platform) else platform
    if len(np.unique(runs)) == len(runs) and not np.any(same & (seconds[1:] < seconds[:-1])):
        return rows
    return rows.where(np.lexsort((seconds, platform)))


def run_starts(*keys: Integers) -> Integers:
    """Where each run of equal keys begins."""
    changes = np.zeros(len(keys[0]), bool)
    changes[:1] = True
    for key in keys:
        changes[1:] |= key[1:] != key[:-1]
    return np.flatnonzero(changes)


def tally(keys: Mapping[str, Integers], **weights: Floats) -> pd.DataFrame:
    """A row for each combination of keys that occurs, with its ``count`` and sums of weights."""
    lowest = [int(key.min()) if len(key) else 0 for key in keys.values()]
    sizes = [
        int(k.max(initial=low)) - low + 1 for k, low in zip(keys.values(), lowest, strict=True)
    ]
    flat = np.zeros(len(next(iter(keys.values()))), np.int64)
    for key, low, size in zip(keys.values(), lowest, sizes, strict=True):
        flat *= size
        flat += key
        flat -= low
    cells = None
    if np.prod(sizes, dtype=float) > 2 * len(flat) + 1e6:
        flat, cells = pd.factorize(flat, sort=True)
    counts = np.bincount(flat)
    used = np.flatnonzero(counts)
    found = np.unravel_index(used if cells is None else cells, sizes)
    columns = {n: (k + low).astype(np.int32) for n, k, low in zip(keys, found, lowest, strict=True)}
    sums = {name: np.bincount(flat, weight)[used] for name, weight in weights.items()}
    return pd.DataFrame({**columns, "count": counts[used], **sums}, copy=False)


def _platforms(table: pd.DataFrame) -> tuple[list[str], Integers]:
    if "platform" not in table:
        return ["station"], np.zeros(len(table), np.int64)
    column = pd.Categorical(table["platform"])
    used = np.bincount(column.codes + np.int64(1), minlength=len(column.categories) + 1)[1:] > 0
    labels = [str(name) for name in column.categories.tolist()]
    names = sorted({label for label, is_used in zip(labels, used, strict=True) if is_used})
    lookup = np.append(pd.Index(names, dtype=object).get_indexer(labels), ANONYMOUS)
    return names, lookup[column.codes]


def numbers_in(table: pd.DataFrame, name: str) -> Floats:
    """A column, or NaN if the table lacks it."""
    if name not in table:
        return np.full(len(table), np.nan)
    try:
        return np.asarray(table[name].to_numpy(float, na_value=np.nan))
    except (TypeError, ValueError):
        raise InputError(f"The column '{name}' holds text", _LOAD_IT) from None


def zero_crossing_periods(table: pd.DataFrame) -> Floats:
    return _numbers(table, "wave_period") * _tz_ratio(table)


def _numbers(table: pd.DataFrame, name: str) -> Floats:
    values = numbers_in(table, name)
    if name in _LARGEST and (wrong := (values < 0) | (values > _LARGEST[name])).any():
        raise InputError(
            f"The column '{name}' holds the impossible value {values[wrong][0]:g}",
            f"If it is a code, add --missing {values[wrong][0]:g}. If the unit is not SI, add "
            f"--unit {name}=UNIT. Else leave the quality rules on.",
        )
    return values


def _tz_ratio(table: pd.DataFrame) -> Floats | float:
    if "period_kind" not in table:
        return 1.0
    kind = pd.Categorical(table["period_kind"])
    if unknown := set(kind.categories) - set(TZ_PER_PERIOD):
        raise InputError(
            f"Unknown period_kind {min(unknown)!r}", f"Use {', '.join(TZ_PER_PERIOD)}."
        )
    return np.asarray(np.array([*map(TZ_PER_PERIOD.get, kind.categories), 1.0])[kind.codes])


def _months(seconds: Integers) -> Integers:
    if not len(seconds):
        return seconds
    day = seconds // DAY
    calendar = np.arange(day.min(), day.max() + 1).astype("datetime64[D]")
    return np.asarray(calendar.astype("datetime64[M]").astype(np.int64)[day - day.min()])
