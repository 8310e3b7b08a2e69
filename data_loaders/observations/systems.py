"""One wave height from wind sea and swell."""

import shlex

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.table import PARTS, PERIOD_KINDS, SYSTEMS, labels
from data_loaders.wording import Assumption

_NOTES = {
    "higher": "The wave height is the higher of wind sea and swell, with that system's period "
    "and direction.",
    "rss": "The wave height is the root sum of squares of wind sea and swell, with the period "
    "and direction of the highest system.",
}


def combine_systems(batch: Batch, method: str) -> None:
    """Fill ``wave_*`` where the source gives systems but no total. A tie goes to the wind sea."""
    rows = batch.rows
    systems = [system for system in SYSTEMS if f"{system}_height" in rows]
    if not systems:
        return
    if batch.combined:
        _doubt_total(batch)
        if method != "higher":
            batch.notes.append("The file has a total wave height, so --combine was not applied.")
        return

    def values(name: str) -> np.ndarray[tuple[int, ...], np.dtype[np.float64]]:
        return rows[name].to_numpy() if name in rows else np.full(len(rows), np.nan)

    heights = np.stack([values(f"{system}_height") for system in systems])
    highest = np.argmax(np.nan_to_num(heights, nan=-np.inf), axis=0)
    fill = np.isnan(values("wave_height")) & ~np.isnan(heights).all(axis=0)
    has_no_total = "wave_height" not in rows
    for part in PARTS:
        names = [f"{system}_{part}" for system in systems]
        if not any(name in rows for name in [*names, f"wave_{part}"]):
            continue
        chosen = np.choose(highest, [values(name) for name in names])
        if part == "height" and method == "rss":
            chosen = np.sqrt(np.nansum(heights**2, axis=0))
        if has_no_total:
            chosen = np.where(np.isnan(chosen), values(f"wave_{part}"), chosen)
        rows[f"wave_{part}"] = np.where(fill, chosen, values(f"wave_{part}"))
    if "wave_period" in rows and "period_kind" not in rows and not batch.period_kind:
        rows["period_kind"] = labels(
            "period_kind", np.full(len(rows), PERIOD_KINDS.index("visual"))
        )
    if fill.any() and systems[0] == "sea" and len(systems) > 1:
        batch.notes.append(_NOTES[method])
    elif fill.any():
        read, absent = ("wind sea", "swell") if "sea" in systems else ("swell", "wind sea")
        note = f"The wave height is that of the {read} alone, since no {absent} was read."
        batch.notes.append(Assumption(note))


def _doubt_total(batch: Batch) -> None:
    """Logs often call the wind sea "waves", and a total is never below its swell."""
    rows, heading = batch.rows, batch.headings.get("wave_height")
    if not heading or "swell_height" not in rows or "sea_height" in rows:
        return
    excess = (rows["swell_height"] - 1.2 * rows["wave_height"]).dropna()
    if len(excess) and (excess > 0).mean() > 0.05:
        note = (
            f"{heading} was taken as the total height, but the swell is often higher. If it is "
            f"the wind sea, add --column {shlex.quote(f'sea_height={heading}')}."
        )
        batch.notes.append(Assumption(note))
