"""Heights that do not go with their period, or with their wind."""

import numpy as np

from data_loaders.observations.batch import Batch
from data_loaders.observations.quality.series import PlatformRuns, column, drop_heights, mask_of
from data_loaders.observations.table import SYSTEMS
from seastate.arrays import Floats, Integers
from seastate.constants import GRAVITY

# Height over period squared [m/s²] at a steepness of 1/7, where a single wave breaks.
_BREAKING = GRAVITY / (2 * np.pi) / 7
_STEEP = "too steep"
# How far a height may exceed what its wind can raise before it needs a witness [m].
_SWELL_ALLOWANCE = 8.0
_SWELL_ALLOWANCE_IF_STEEP = 4.0
_WITNESS_HOURS = 24.0


def developed_height(wind_speed: Floats) -> Floats:
    """Significant height [m] of a fully developed sea (Pierson and Moskowitz), wind at 10 m."""
    return 0.0246 * wind_speed**2


def drop_too_steep(batch: Batch) -> None:
    """Drop the period of a sea steeper than 1/7, and its height only if nothing bears it out.

    The period is the usual culprit, and observers give it too short most of all in high seas:
    to drop all those heights would bias the climate low.
    """
    for name in ("wave", *SYSTEMS):
        if f"{name}_height" not in batch.rows or f"{name}_period" not in batch.rows:
            continue
        heights, periods = column(batch, f"{name}_height"), column(batch, f"{name}_period")
        rows = np.flatnonzero(heights > _BREAKING * periods * periods)
        rounding = 0.5 * (periods[rows] == np.round(periods[rows]))
        rows = rows[heights[rows] > _BREAKING * (periods[rows] + rounding) ** 2]
        if not rows.size:
            continue
        if name == "wave":
            raised = np.nan_to_num(developed_height(column(batch, "wind_speed")[rows]))
            doubtful = rows[heights[rows] > _SWELL_ALLOWANCE_IF_STEEP + raised]
            drop_heights(batch, _without_witness(batch, doubtful), _STEEP)
        batch.drop_values(f"{name}_period", mask_of(batch, rows), _STEEP)


def drop_unsupported(batch: Batch) -> None:
    """Drop a huge sea in a light wind, unless another report bears it out."""
    if "wind_speed" in batch.rows:
        heights = column(batch, "wave_height")
        rows = np.flatnonzero(heights > _SWELL_ALLOWANCE)
        raised = developed_height(column(batch, "wind_speed")[rows])
        doubtful = rows[heights[rows] > _SWELL_ALLOWANCE + raised]
        drop_heights(batch, _without_witness(batch, doubtful), "far too high for the wind")


def _without_witness(batch: Batch, rows: Integers) -> Integers:
    """The rows for which neither the report before nor the one after has half the height."""
    if not rows.size:
        return rows
    series = PlatformRuns(batch, column(batch, "wave_height"))
    places = np.flatnonzero(series.pick(mask_of(batch, rows)))
    half = series.values[places] / 2
    witnessed = np.zeros(len(places), bool)
    for step in (-1, 1):
        others, hours = series.neighbour(places, step)
        witnessed |= (hours <= _WITNESS_HOURS) & (series.values[others] >= half)
    return series.rows(places[~witnessed])
