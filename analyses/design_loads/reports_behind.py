"""A study's own reports, for the steps of a load that no sums can serve."""

import zlib
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from analyses.climate_study import Study
from analyses.common.partitions import Partitions
from analyses.common.summaries import Area
from analyses.common.summaries.rows import numbers_in
from data_loaders.observations.table import LABELS, constant, join, mark_origin, normalise, recode
from seastate.arrays import Floats

# Headings, whole months and the sea's extremes take about 150 bytes for each.
MOST_REPORTS = 5_000_000
_NUMBERS = ("wave_height", "wave_period", "wave_direction", "course", "speed")
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def reports_behind(study: Study, source: Partitions) -> tuple[pd.DataFrame, float]:
    """The reports with a wave height in the study's zone, and the share of them that is taken.

    Of more than `MOST_REPORTS`, whole years of platforms are sampled. The sample and its order
    depend on names and times alone, so a table and its archive give the same rows.
    """
    zone, share = study.settings.zone, min(MOST_REPORTS / study.input.studied, 1.0)
    parts = source.map(
        partial(_chosen, zone=zone, share=share),
        doing="Gathering the reports",
        columns=(*_NUMBERS, *LABELS, *(("lat", "lon") if zone else ())),
        boxes=getattr(zone, "boxes", None),
    )
    return mark_origin(join(parts), source.attrs["origin"]), share


def _chosen(table: pd.DataFrame, zone: Area | None, share: float) -> dict[str, Any]:
    platform = pd.Categorical(table.get("platform", constant("station", len(table))))
    platform = recode(platform, [str(name) for name in platform.categories])
    columns = {name: numbers_in(table, name) for name in _NUMBERS if name in table}
    others = {name: table[name].array for name in ("time", *LABELS) if name in table}
    wanted = np.isfinite(numbers_in(table, "wave_height"))
    if zone is not None:
        wanted &= zone.contains(numbers_in(table, "lat"), numbers_in(table, "lon"))
    rows = pd.DataFrame({"platform": platform, **others, **columns}, copy=False)
    normalise(rows)
    if share < 1:
        wanted &= _lots(platform, rows["time"]) < share
    return {name: column.array[wanted] for name, column in rows.items()}


def _lots(platform: pd.Categorical, time: pd.Series) -> Floats:
    """A number from 0 to 1 for each year of a platform, and for each day of anonymous reports."""
    named = [zlib.crc32(name.encode(errors="replace")) / 2**32 for name in platform.categories]
    stamps = time.array.asi8.view("M8[us]")
    year, day = (stamps.astype(unit).view(np.int64) for unit in ("M8[Y]", "M8[D]"))
    step = np.where(platform.codes < 0, day, year)
    return np.asarray((np.array([*named, 0])[platform.codes] + step * _GOLDEN_RATIO) % 1)
