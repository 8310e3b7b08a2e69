"""Where waves and wind come from: true, and as met on board."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import tally
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.replicates import Replicates
from analyses.route_climate.weighting import Weighting, report_weights
from seastate.arrays import Floats, Integers
from seastate.geometry.circular import (
    CircularMean,
    off_bow_shares,
    relative_direction,
    sector_shares,
)
from seastate.longterm.interval import Estimate

DIRECTED = {"wave_height": "wave_direction", "wind_speed": "wind_direction"}
BAND_EDGES = {"wave_height": (0, 1, 2, 3, 4, 6), "wind_speed": (0, 4, 8, 12, 16, 20)}
# Thirty degrees hold three reported tens each; 16 sectors would hold two or three by turns.
SECTORS = 12
HEADINGS = ("head", "bow", "beam", "quartering", "following")
_HEADING_EDGES = (0, 30, 60, 120, 150, 180)
_MEANS = ("cos", "sin", "relative_cos", "relative_sin", *HEADINGS)
# Row d, column c: the relative direction of what comes from d, on course c.
_RELATIVE = relative_direction(np.arange(360)[:, None], np.arange(360)).astype(np.int64)


@dataclass(frozen=True, eq=False)
class Directions:
    """Directions that the waves or the wind come from. Calms have none, and are left out.

    Attributes
    ----------
    mean, relative_mean : Estimate
        The circular mean [degrees], true and clockwise from the bow. Its limits are NaN if every
        direction fits, and may pass 0 or 360.
    resultant, relative_resultant : float
        The mean resultant length: 1 for one direction, 0 for none that prevails.
    rose : DataFrame
        The ``share`` of time per ``frame`` (``true`` or ``relative``), ``direction`` of a sector's
        middle, and band of height or speed ``from`` one value ``to`` the next.
    headings : DataFrame
        The ``share`` of time, with limits, per ``heading``: ``from`` and ``to`` degrees off the bow
        on either side.
    """

    count: int
    mean: Estimate
    resultant: float
    relative_mean: Estimate
    relative_resultant: float
    rose: pd.DataFrame
    headings: pd.DataFrame


def direction_sums(
    name: str, values: Floats, direction: Floats, keys: dict[str, Integers], plan: RoutePlan
) -> dict[str, pd.DataFrame]:
    """The two tables for a variable's `Directions`; none if it has no direction."""
    known = (values > 0) & (direction >= 0) & (direction <= 360)
    if not known.any():
        return {}
    keys = {key: part[known] for key, part in keys.items()}
    degree = np.rint(direction[known]).astype(np.int64) % 360
    band = np.searchsorted(BAND_EDGES[name], values[known], side="right") - 1
    radians, place = np.radians(np.arange(360)), keys["cell"] // 12
    on_board = [np.cos(radians), np.sin(radians), *off_bow_shares(_HEADING_EDGES[1:-1])]
    columns = [np.cos(radians)[degree], np.sin(radians)[degree]]
    columns += [(plan.courses @ each[_RELATIVE].T)[place, degree] for each in on_board]
    return {
        f"{name}_rose": tally({"cell": keys["cell"], "degree": degree, "band": band}),
        f"{name}_directions": tally(keys, **dict(zip(_MEANS, columns, strict=True))),
    }


def directions_of(name: str, tables: dict[str, pd.DataFrame], plan: RoutePlan) -> Directions | None:
    """A variable's directions over the route, or None if no report has one."""
    if (sums := tables.get(f"{name}_directions")) is None:
        return None
    means = Weighting(sums, plan).overall(sums[list(_MEANS)].to_numpy())
    headings = {"heading": HEADINGS, "from": _HEADING_EDGES[:-1], "to": _HEADING_EDGES[1:]}
    return Directions(
        int(sums["count"].sum()),
        *_mean_direction(means[:2]),
        *_mean_direction(means[2:4]),
        rose=_rose(tables[f"{name}_rose"], BAND_EDGES[name], plan),
        headings=pd.DataFrame(headings | means[4:].columns("share", share=True)),
    )


def _mean_direction(vector: Replicates) -> tuple[Estimate, float]:
    mean = CircularMean.of_vector(*vector.stack[0])
    angle = np.radians(mean.direction)
    across = vector.apply(lambda stack: stack @ [-np.sin(angle), np.cos(angle)])
    turn = mean.margin(float(across.margin()))
    return Estimate(mean.direction, mean.direction - turn, mean.direction + turn), mean.resultant


def _rose(sums: pd.DataFrame, edges: tuple[int, ...], plan: RoutePlan) -> pd.DataFrame:
    shares = report_weights(sums, plan) * sums["count"].to_numpy()
    by_place = np.zeros((len(edges), 360, len(plan.place_hours)))
    np.add.at(by_place, (sums["band"], sums["degree"], sums["cell"] // 12), shares)
    relative = [np.bincount(_RELATIVE.ravel(), (band @ plan.courses).ravel()) for band in by_place]
    by_sector = np.array([by_place.sum(-1), relative]) @ sector_shares(SECTORS)
    index = pd.MultiIndex.from_product(
        [["true", "relative"], edges, np.arange(SECTORS) * 360 // SECTORS],
        names=["frame", "from", "direction"],
    )
    rose = pd.DataFrame({"share": by_sector.ravel()}, index).reset_index()
    rose["to"] = rose["from"].map(dict(zip(edges, [*edges[1:], np.nan], strict=True)))
    return rose[["frame", "direction", "from", "to", "share"]]
