"""The simulated fleet's tracks, and its sea as a grid."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from analyses.common.lifetime.observers import USUAL_BIAS, USUAL_ERROR
from analyses.simulation.fleet import ETA, ocean_of, simulate_fleet
from analyses.simulation.sea import Ocean, sea_heights, usual_periods, wind_speeds
from data_loaders.grids.layers import Grid, Piece
from seastate.arrays import Floats, Integers

_LAT, _LON = np.arange(10.0, 71), np.arange(139.0, 243)
_ROLES = ("wave_height", "wave_period", "wave_direction", "wind_speed")


def demo_tracks(
    ships: int = 12, years: int = 3, *, seed: int = 0, diversion: float = 2.0
) -> tuple[pd.DataFrame, Grid]:
    """Simulated ships' six-hourly reports, and the sea that they sailed, on a grid of 1°.

    The observers err by 0.2 and have biases of 0.1, and the ships leave their tracks by up to
    ``diversion`` degrees of latitude to keep out of storms. See `analyses.simulate_fleet`.

    Parameters
    ----------
    ships, years : int
        The size of the fleet, and how long it sails.
    seed : int
        Of the random numbers.
    diversion : float
        The furthest that a ship leaves its track [degrees of latitude].

    Returns
    -------
    tracks : DataFrame
        An observation table, marked as simulated.
    grid : Grid
        The sea, as `analyses.encounter` takes it.
    """
    tracks = simulate_fleet(
        ships,
        years,
        seed=seed,
        observer_error=USUAL_ERROR,
        observer_bias=USUAL_BIAS,
        diversion=diversion,
    )
    return tracks, simulated_grid(ocean_of(1976, years, ETA, seed))


def simulated_grid(ocean: Ocean, roles: Sequence[str] = _ROLES) -> Grid:
    """Its values are worked out when they are read."""
    pieces = [
        Piece(
            role,
            role,
            ocean.seconds,
            _LAT,
            _LON,
            _Sea(ocean, role),
            "tz" if "period" in role else None,
        )
        for role in roles
    ]
    return Grid.of(pieces, origin="simulated")


@dataclass(frozen=True, eq=False)
class _Sea:
    ocean: Ocean
    role: str
    where: tuple[Integers, Floats, Floats] | None = None

    def block(self, steps: Integers, rows: slice, columns: slice) -> "_Sea":
        return replace(self, where=(steps, _LAT[rows], _LON[columns]))

    def read(self) -> Floats:
        assert self.where is not None
        steps, lat, lon = self.where
        if self.role == "wave_direction":
            return (270 + 65 * self.ocean.weather_map(steps + 250, lat, lon)) % 360
        weather = self.ocean.weather_map(steps, lat, lon)
        season, level = self.ocean.climate(steps[:, None, None], {"lat": lat[:, None]})
        if self.role == "wind_speed":
            return wind_speeds(
                season, level, weather, self.ocean.weather_map(steps + 500, lat, lon)
            )
        height = sea_heights(season + level, weather)
        return height if self.role == "wave_height" else usual_periods(height)
