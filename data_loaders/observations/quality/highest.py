"""The highest values dropped: a rule can be wrong, and these are where that would matter most."""

from collections.abc import Sequence

import numpy as np

from data_loaders.observations.batch import Batch, DroppedValue
from data_loaders.observations.quality.series import column
from seastate.arrays import Floats

UNITS = {"wave_height": "m", "wind_speed": "m/s"}
_SHOWN = 3


def keep_highest_dropped(batch: Batch, name: str, as_read: Floats) -> None:
    """Record each file's highest values of a column that are now missing."""
    rows = np.flatnonzero(np.isnan(column(batch, name)) & (as_read > 0) & batch.kept)
    rows = rows[np.lexsort((-as_read[rows], batch.files[rows]))]
    files = batch.files[rows]
    rows = rows[np.arange(len(rows)) - np.searchsorted(files, files) < _SHOWN]
    reports = batch.rows[["platform", "time"]].take(rows).astype({"platform": object})
    batch.highest += [
        DroppedValue(int(file), name, float(value), platform, f"{time:%Y-%m-%d %H:%M}")
        for file, value, (platform, time) in zip(
            batch.files[rows],
            as_read[rows],
            reports.fillna({"platform": "anonymous"}).to_numpy(),
            strict=True,
        )
    ]


def highest_notes(dropped: Sequence[DroppedValue]) -> list[str]:
    """A sentence for each column, the same however the reports were partitioned."""
    ordered = sorted(dropped, key=lambda each: (-each.value, each.platform, each.time))
    notes = []
    for name, unit in UNITS.items():
        listed = [
            f"{each.value:.4g} {unit} ({each.platform}, {each.time})"
            for each in ordered
            if each.column == name
        ]
        if listed:
            words, values = name.replace("_", " "), "; ".join(listed[:_SHOWN])
            notes.append(f"The highest {words}s that quality rules dropped: {values}.")
    return notes
