"""The hindcast that a set of tracks needs."""

import math
from dataclasses import dataclass

import pandas as pd

from analyses.common.notes import Note
from analyses.common.reading_notes import reading_notes
from analyses.common.wording import counted
from analyses.encountered_seas.avoidance import FARTHEST_DAYS
from analyses.encountered_seas.passages import Passages
from analyses.result import Result
from seastate.geometry.positions import Box, box_around, latitude_text, longitude_text

_MARGIN_DEGREES = 1
_VARIABLES = (
    "ERA5 (single levels): significant_height_of_combined_wind_waves_and_swell, "
    "mean_zero_crossing_wave_period or mean_wave_period, mean_wave_direction, and for the wind "
    "10m_u_component_of_wind and 10m_v_component_of_wind.",
    "Copernicus Marine: VHM0, VTM02 and VMDR.",
    "WAVEWATCH III: hs, t02, dir, and for the wind uwnd and vwnd.",
)


@dataclass(frozen=True, repr=False, eq=False)
class GridOrder(Result):
    """What `analyses.encounter` gives without a grid.

    Attributes
    ----------
    area : Box
        In whole degrees, with a margin. Its ``east`` is past 180 if the tracks cross that meridian.
    first, last : Timestamp
        The days to order, in UTC.
    """

    area: Box
    first: pd.Timestamp
    last: pd.Timestamp
    ships: int
    positions: int
    notes: list[Note]

    @classmethod
    def of(cls, passages: Passages) -> "GridOrder":
        table = passages.table
        south, north, west, east = box_around(table["lat"].to_numpy(), table["lon"].to_numpy())
        west, east = math.floor(west) - _MARGIN_DEGREES, math.ceil(east) + _MARGIN_DEGREES
        west, east = (-180, 180) if east - west >= 360 else (west, east)
        turn = 360 * (west < -180)
        area = Box(
            max(math.floor(south) - _MARGIN_DEGREES, -90),
            min(math.ceil(north) + _MARGIN_DEGREES, 90),
            *(west + turn, east + turn),
        )
        # The last hours of a day lie between its last field and the next day's first.
        first, last = table["time"].min().floor("D"), table["time"].max().ceil("D")
        notes = [*reading_notes(passages.account), Note("tracks.left_out", passages.losses())]
        notes.append(Note("tracks.shared_name", passages.doubts()))
        ships = int((passages.ships["steps"] > 0).sum())
        return cls(area, first, last, ships, len(table), list(filter(None, notes)))

    def extent(self) -> str:
        """The area and the dates."""
        south, north, west, east = self.area
        across = f"from {longitude_text(west)} east to {longitude_text(east)}"
        return (
            f"{latitude_text(south)} to {latitude_text(north)}, "
            f"{across if east - west < 360 else 'at all longitudes'}, "
            f"{self.first:%Y-%m-%d} to {self.last:%Y-%m-%d} (UTC)"
        )

    def summary(self) -> list[str]:
        south, north, west, east = self.area
        return [
            f"The tracks hold {counted(self.positions, 'position')} of "
            f"{counted(self.ships, 'ship')}. Order a hindcast of {self.extent()}.",
            f"As north, west, south, east, that area is {north}, {west}, {south}, {east}. To "
            f"measure storm avoidance on all of the tracks, add {FARTHEST_DAYS} days at each end.",
            *_VARIABLES,
            *self.notes,
        ]
