"""The seas met along tracks, and their answer in words."""

from dataclasses import dataclass

import pandas as pd

from analyses.common.notes import Note
from analyses.common.settings.encounter import EncounterSettings
from analyses.common.wording import counted
from analyses.encountered_seas.avoidance import Avoidance
from analyses.encountered_seas.loads import ShipLoads
from analyses.encountered_seas.observers import OwnReports
from analyses.result import Result
from data_loaders import Account
from seastate.geometry.positions import latitude_text, longitude_text

_HEADLINE = ["platform", "hours_at_sea", "mean_wave_height", "highest_wave_height", "mean_speed"]


@dataclass(frozen=True, repr=False, eq=False)
class Encounter(Result):
    """What `analyses.encounter` finds. A part is None if it is not estimable; ``notes`` say why.

    Attributes
    ----------
    table : DataFrame
        An observation table with a row for every step under way, marked as hindcast. The ships'
        own values are in ``reported_wave_height`` and so on.
    counts : dict
        The ``fixes`` read and those left out, the ``positions``, and those without a wave height
        for lying ``outside_period``, ``outside_area`` or on ``land_or_ice``.
    grid : DataFrame
        The variables, extent and steps of each of the grid's layers.
    ships : DataFrame
        By ``platform``: its hours at sea, in port and in gaps, its distance, speed [m/s] and seas.
    worst : DataFrame
        Each ship's three highest seas, more than two days apart.
    by_height, fleet_by_height : DataFrame
        By class of height, for each ship and for all: the ``hours``, the mean ``speed`` [m/s], and
        the shares of ``head``, ``beam`` and ``following`` seas.
    observers : dict of str to OwnReports
        Of ``wave_height`` and ``wind_speed``, where the ships report them.
    """

    settings: EncounterSettings
    table: pd.DataFrame
    counts: dict[str, int]
    grid: pd.DataFrame
    ships: pd.DataFrame
    worst: pd.DataFrame
    by_height: pd.DataFrame
    fleet_by_height: pd.DataFrame
    avoidance: Avoidance | None
    observers: dict[str, OwnReports]
    loads: ShipLoads | None
    cautions: list[Note]
    notes: list[Note]
    account: Account | None
    origin: str
    true_observers: dict[str, float] | None = None

    @property
    def mean_wave_height(self) -> float:
        """Over the time at sea of all ships [m]."""
        classes = self.fleet_by_height
        return float(classes["wave_height"] @ classes["hours"] / classes["hours"].sum())

    def extent(self) -> str:
        ships = self.ships[self.ships["hours_at_sea"] > 0]
        days = ships["hours_at_sea"].sum() / 24
        return (
            f"{counted(len(self.table), 'position')} of {counted(len(ships), 'ship')}, "
            f"{ships['first'].min():%Y-%m-%d} to {ships['last'].max():%Y-%m-%d}; "
            f"{days:,.{1 if days < 100 else 0}f} days at sea."
        )

    def answer(self) -> list[str]:
        top = self.worst.loc[self.worst["wave_height"].idxmax()]
        return [
            f"The significant wave height met averages {self.mean_wave_height:.2f} m. The highest "
            f"is {top['wave_height']:.1f} m, met by {top['platform']} on {top['time']:%Y-%m-%d} "
            f"at {latitude_text(round(top['lat'], 1))} {longitude_text(round(top['lon'], 1))}.",
            *(self.avoidance.sentences() if self.avoidance else []),
            *(each.sentence() for each in self.observers.values()),
            *(self.loads.sentences() if self.loads else []),
            *self.cautions,
        ]

    def summary(self) -> list[str]:
        losses = (note for note in self.notes if note.code == "tracks.left_out")
        return [self.banner, self.extent(), *losses, *self.answer()]

    def headline(self) -> pd.DataFrame:
        return self.ships.nlargest(10, "highest_wave_height")[_HEADLINE]
