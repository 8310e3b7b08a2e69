"""The table's Parquet files: one per partition and year, with a row group per part of the sea."""

import json
from collections.abc import Collection, Sequence
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from data_loaders.archive.manifest import whole_file
from data_loaders.observations.saving import to_arrow
from seastate.arrays import Floats, Integers
from seastate.geometry.positions import Box

# A report's place in the order of platform and time, which the row groups break up.
ROW = "_row"
TEXT = pa.dictionary(pa.int32(), pa.string())
_TILE = (30, 60)  # degrees of latitude and longitude
_FEWEST_ROWS = 4096
_NOWHERE = 255


def write_part(table: pd.DataFrame, path: Path) -> None:
    """Write a table that is sorted by platform and time."""
    arrow = to_arrow(table)
    # The same types in every part, also in one without a name or with very few.
    fields = [f.with_type(TEXT) if pa.types.is_dictionary(f.type) else f for f in arrow.schema]
    arrow = arrow.cast(pa.schema(fields, arrow.schema.metadata))
    places = table.reindex(columns=["lat", "lon"]).to_numpy(float)
    tiles = _tiles(*places.T)
    order = np.argsort(tiles, kind="stable")
    arrow = arrow.take(order).append_column(ROW, pa.array(order.astype(np.int32)))
    groups = _row_groups(np.bincount(tiles, minlength=_NOWHERE + 1))
    boxes = [_box(*places[order[start:stop]].T) for start, stop in groups]
    schema = arrow.schema.with_metadata({**arrow.schema.metadata, b"boxes": json.dumps(boxes)})
    with (
        whole_file(path) as stream,
        pq.ParquetWriter(
            stream,
            schema,
            compression="zstd",
            use_dictionary=[name for name in arrow.column_names if name != ROW],
            column_encoding={ROW: "DELTA_BINARY_PACKED"},
            write_page_checksum=True,
        ) as writer,
    ):
        for start, stop in groups:
            writer.write_table(arrow.slice(start, stop - start))


def read_part(
    path: Path, columns: Sequence[str], boxes: Sequence[Box] | None, outside: Collection[str]
) -> pa.Table:
    """The columns and `ROW`, of the row groups that touch a box; see `Archive.read`."""
    with pq.ParquetFile(path, page_checksum_verification=True) as file:
        if boxes is None:
            return file.read([*columns, ROW], use_threads=False)
        extents = json.loads(file.schema_arrow.metadata[b"boxes"])
        near = [n for n, extent in enumerate(extents) if extent and _touches(Box(*extent), boxes)]
        tables = [file.read_row_groups(near, [*columns, ROW], use_threads=False)]
        wanted = [name for name in columns if name in outside]
        for number, extent in enumerate(extents):
            if outside and number not in near:
                table = file.read_row_group(number, [*wanted, ROW], use_threads=False)
                for name, corner in zip(("lat", "lon"), (extent or [])[::2], strict=False):
                    if name not in wanted:
                        table = table.append_column(name, pa.repeat(corner, len(table)))
                tables.append(table)
    return pa.concat_tables(tables, promote_options="default")


def _tiles(lat: Floats, lon: Floats) -> Integers:
    # Without the quality rules a position can be anything.
    row = np.floor(np.clip(lat + 90, 0, 179) / _TILE[0])
    column = np.floor(np.clip(lon + 180, 0, 359) / _TILE[1])
    tile = column * (180 // _TILE[0]) + row
    return np.asarray(np.where(np.isnan(tile), _NOWHERE, tile).astype(np.uint8))


def _row_groups(counts: Integers) -> list[tuple[int, int]]:
    """Runs of tiles, each large enough to be worth a row group; reports without a place last."""
    edges, placed = [0], int(counts[:_NOWHERE].sum())
    for end in np.cumsum(counts[:_NOWHERE]).tolist():
        if end - edges[-1] >= _FEWEST_ROWS:
            edges.append(end)
    edges = sorted({*edges, placed, int(counts.sum())})
    return list(pairwise(edges))


def _box(lat: Floats, lon: Floats) -> list[float] | None:
    if np.isnan(lat[0] + lon[0]):
        return None
    west, east = (lon.min(), lon.max()) if -180 <= lon.min() <= lon.max() < 180 else (-180, 180)
    return [float(limit) for limit in (lat.min(), lat.max(), west, east)]


def _touches(extent: Box, boxes: Sequence[Box]) -> bool:
    return any(
        box.south <= extent.north
        and extent.south <= box.north
        and box.west <= extent.east
        and extent.west <= box.east
        for box in boxes
    )
