"""The observation table: its columns, their types and their order."""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seastate.arrays import Integers
from seastate.constants import TZ_PER_PERIOD
from seastate.errors import BadValue

SYSTEMS = ("sea", "swell", "swell2")
PARTS = ("height", "period", "direction")
MEASURED = (
    *(f"wave_{part}" for part in PARTS),
    "wind_speed",
    "wind_direction",
    *(f"{system}_{part}" for system in SYSTEMS for part in PARTS),
)
NUMERIC = ("lat", "lon", *MEASURED, "course", "speed")
COLUMNS = (
    *("platform", "time", *NUMERIC[:5], "period_kind", *NUMERIC[5:]),
    *("platform_type", "wind_method"),
)

PERIOD_KINDS = tuple(TZ_PER_PERIOD)
SHIP_TYPES = ("ship", "weather_ship", "light_vessel")
PLATFORM_TYPES = (*SHIP_TYPES, "buoy", "drifter", "rig", "coastal", "land", "other")
WIND_METHODS = ("estimated", "measured")
_ROWS_FOR_THREADS = 1_000_000
ORIGINS = ("simulated", "hindcast")
# What a table is called, by the origins of its rows. None stands for observations.
_MIXTURES: dict[str | None, set[str | None]] = {
    None: {None},
    **{origin: {origin} for origin in ORIGINS},
    **{f"partly {origin}": {origin, None} for origin in ORIGINS},
    "partly simulated, partly hindcast": {*ORIGINS, None},
}
TIME = pd.DatetimeTZDtype("us", "UTC")

LABEL_NAMES = {
    "period_kind": PERIOD_KINDS,
    "platform_type": PLATFORM_TYPES,
    "wind_method": WIND_METHODS,
    "origin": ORIGINS,
}
LABELS = {name: pd.CategoricalDtype(pd.Index(n, dtype=str)) for name, n in LABEL_NAMES.items()}


def constant(text: str | None, length: int) -> pd.Categorical:
    """A text column that holds one value, or none, at a byte a row."""
    codes = np.full(length, -1 if text is None else 0, np.int8)
    return pd.Categorical.from_codes(
        codes, dtype=_named(() if text is None else (text,)), validate=False
    )


def utc_times(microseconds: Integers) -> Any:
    """The column ``time``, from microseconds since 1970."""
    return pd.array(microseconds, TIME, copy=False)


def labels(column: str, codes: ArrayLike) -> pd.Categorical:
    """One of the `LABELS`, from positions in its list of names; -1 is missing."""
    return pd.Categorical.from_codes(
        np.asarray(codes, np.int8), dtype=LABELS[column], validate=False
    )


def recode(column: ArrayLike, names: Sequence[str | None]) -> pd.Categorical:
    """Give each category of a column a new name; equal names merge and None is missing."""
    return named_codes(pd.Categorical(column).codes, names)


def named_codes(codes: Integers, names: Sequence[str | None]) -> pd.Categorical:
    """A column from positions in ``names``, as `recode` gives it; -1 is missing."""
    distinct = sorted({name for name in names if name is not None})
    positions: dict[str | None, int] = {name: place for place, name in enumerate(distinct)}
    size = np.min_scalar_type(-len(positions) - 1)
    lookup = np.array([*(positions.get(name, -1) for name in names), -1], size)
    return pd.Categorical.from_codes(
        lookup.take(codes), dtype=_named(tuple(distinct)), validate=False
    )


@lru_cache(8)
def _named(names: tuple[str, ...]) -> pd.CategoricalDtype:
    """Making one is slow, and a file's blocks, or many small files, often share theirs."""
    return pd.CategoricalDtype(pd.Index(names, dtype=str))


def _codes(name: str, column: pd.Series) -> Integers:
    given, known = pd.Categorical(column), LABELS[name].categories
    if given.categories is known:
        return np.asarray(given.codes)
    return label_codes(name, given.codes, given.categories.tolist())


def label_codes(name: str, codes: Integers, texts: Sequence[str | None]) -> Integers:
    """From positions in ``texts`` to those in one of the `LABELS`; any other text is missing."""
    known = LABEL_NAMES[name]
    lookup = [known.index(each) if each in known else -1 for each in texts]
    return np.asarray(np.array([*lookup, -1], np.int8).take(codes))


def origins_in(origin: str | None) -> set[str | None]:
    """The origins of the rows that a table of this origin can hold; None is an observation."""
    return _MIXTURES.get(origin or None, {origin})


def joint_origin(origins: Iterable[str | None]) -> str | None:
    """The origin of tables taken together.

    Examples
    --------
    >>> joint_origin(["hindcast", None])
    'partly hindcast'
    """
    held = {each for origin in origins for each in origins_in(origin)}
    return next((name for name, kinds in _MIXTURES.items() if held <= kinds), None)


def origin_of(table: pd.DataFrame) -> str | None:
    """What a table holds: None for observations, else ``simulated`` or ``hindcast``.

    A mixture is ``partly simulated``, ``partly hindcast`` or ``partly simulated, partly hindcast``.
    The column ``origin`` decides, since it survives ``concat``, ``merge`` and filtering. To set
    ``attrs["origin"]`` relabels a table that is not mixed.

    Examples
    --------
    >>> seen = pd.DataFrame({"wave_height": [1.5]})
    >>> origin_of(pd.concat([seen, mark_origin(seen.copy(), "hindcast")]))
    'partly hindcast'
    """
    stated, columns = table.attrs.get("origin") or None, _origin_codes(table)
    if not columns or not len(table):
        return stated
    names = enumerate((None, *ORIGINS), -1)
    found = joint_origin(name for code, name in names if any((c == code).any() for c in columns))
    return stated if stated in ORIGINS and found in (None, *ORIGINS) else found


def mark_origin(table: pd.DataFrame, origin: str | None) -> pd.DataFrame:
    """Label a table in place, in its rows and in ``attrs``, and return it.

    ``simulated`` and ``hindcast`` label every row, and None makes them all observations. The name
    of a mixture leaves the rows as they are.
    """
    if origin not in _MIXTURES:
        raise BadValue(f"origin must be {' or '.join(ORIGINS)}, or None; got {origin!r}")
    table.attrs.pop("origin", None)
    if origin in ORIGINS:
        table["origin"] = labels("origin", np.full(len(table), ORIGINS.index(origin), np.int8))
    if origin:
        table.attrs["origin"] = origin
    elif "origin" in table:
        del table["origin"]
    return table


def row_origins(table: pd.DataFrame) -> pd.Categorical:
    """The origin of each row, missing for an observation."""
    origin, columns = origin_of(table), _origin_codes(table)
    if origin in (None, *ORIGINS) or not columns:
        # A mixture that has lost its column passes for no observation anywhere.
        code = next((n for n, name in enumerate(ORIGINS) if name in origins_in(origin)), -1)
        return labels("origin", np.full(len(table), code, np.int8))
    # Unsigned, so that of the two sides of a merge, the one that is no observation counts.
    return labels("origin", np.min(np.array(columns).view(np.uint8), axis=0).view(np.int8))


def _origin_codes(table: pd.DataFrame) -> list[Integers]:
    """Of the column ``origin``, and of its copies, which ``merge`` gives a suffix."""
    names = enumerate(table.columns.tolist())
    named = [table.iloc[:, place] for place, name in names if str(name).startswith("origin")]
    return [_codes("origin", c) for c in named if c.name == "origin" or c.dtype == LABELS["origin"]]


def normalise(rows: pd.DataFrame) -> None:
    """Give the table's columns their types, in place. Times without a zone are UTC."""
    if rows["time"].dtype != TIME:
        time = pd.DatetimeIndex(rows["time"], copy=False)
        micro = (time if time.unit == "us" else time.as_unit("us")).asi8
        rows["time"] = pd.Series(utc_times(micro), rows.index, copy=False)
    for name, dtype in zip(rows.columns.tolist(), rows.dtypes.tolist(), strict=True):
        if name in NUMERIC and dtype != np.float64:
            rows[name] = rows[name].to_numpy(np.float64, na_value=np.nan)
        elif name in LABELS and getattr(dtype, "categories", None) is not LABELS[name].categories:
            rows[name] = labels(name, _codes(name, rows[name]))
    if "lon" in rows:
        lon = rows["lon"].to_numpy()
        # Anything past 360 is no longitude, and is left for the quality rules to count.
        wraps = (lon >= 180) & (lon <= 360)
        if wraps.any():
            rows["lon"] = np.where(wraps, np.round(lon - 360, 10), lon)


def join(parts: Sequence[pd.DataFrame | dict[str, Any]]) -> pd.DataFrame:
    """Stack normalised tables, sorted by platform and time; anonymous reports come last.

    Reports with the same platform and time keep the order in which they were read. A part
    given as a dict of arrays is emptied, so that memory is freed column by column.
    """
    arrays = [p if isinstance(p, dict) else {n: c.array for n, c in p.items()} for p in parts]
    lengths = [len(part["time"]) for part in arrays]
    names = list(dict.fromkeys(["platform", *(name for part in arrays for name in part)]))

    def stacked(name: str) -> Any:
        return _stacked(name, [part.pop(name, None) for part in arrays], lengths)

    # Filling fresh memory is most of the cost, and two threads share it.
    with ThreadPoolExecutor(2) as pool:
        each = pool.map if sum(lengths) > _ROWS_FOR_THREADS else map
        columns = dict(zip(names, each(stacked, names), strict=True))
    order = _order(columns["platform"].codes, columns["time"].asi8)
    if order is not None:
        for name in columns:
            columns[name] = columns[name].take(order)
    return pd.DataFrame(columns, copy=False)


def _stacked(name: str, pieces: list[Any], lengths: list[int]) -> Any:
    """One column of several tables; None stands for a table that lacks it."""
    sized = list(zip(pieces, lengths, strict=True))
    if name == "platform":
        return pd.api.types.union_categoricals(pieces, sort_categories=True)
    if name in LABELS:
        codes = [np.full(n, -1, np.int8) if piece is None else piece.codes for piece, n in sized]
        return labels(name, np.concatenate(codes))
    if name == "time":
        return utc_times(np.concatenate([piece.asi8 for piece in pieces]))
    return np.concatenate([np.full(n, np.nan) if piece is None else piece for piece, n in sized])


def _order(codes: Integers, time: Integers) -> Integers | None:
    """The sorting order, or None if there is nothing to move."""
    codes = codes.view(f"u{codes.itemsize}")  # which sends the missing code, -1, to the end

    def is_sorted(codes: Integers, time: Integers) -> bool:
        same = codes[1:] == codes[:-1]
        return bool(np.all((codes[1:] > codes[:-1]) | (same & (time[1:] >= time[:-1]))))

    if is_sorted(codes, time):
        return None
    order = np.argsort(codes, kind="stable")
    if is_sorted(codes[order], time[order]):
        return order
    order = np.argsort(time, kind="stable")
    return order[np.argsort(codes[order], kind="stable")]


def tidy(rows: pd.DataFrame) -> pd.DataFrame:
    """The table's own columns in their order, without platforms that have no row."""
    names = [name for name in (*COLUMNS, "origin") if name in rows]
    table = pd.DataFrame({name: rows[name].array for name in names}, copy=False)
    platform = table["platform"].array
    used = np.zeros(len(platform.categories) + 1, bool)
    used[platform.codes] = True
    if not used[:-1].all():
        table["platform"] = platform.set_categories(platform.categories[used[:-1]])
    return table
