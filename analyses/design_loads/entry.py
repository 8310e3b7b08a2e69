"""`analyses.loads`: from what a caller gives to what the pipeline takes."""

from dataclasses import replace
from os import PathLike
from typing import Any, TypeAlias

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.pipeline import study_of
from analyses.common.partitions import Partitions
from analyses.common.settings.loads import LoadSettings
from analyses.common.settings.study import StudySettings
from analyses.design_loads.pipeline import loads_in
from analyses.design_loads.result import Loads
from analyses.result import Progress, no_progress
from data_loaders.design.transfer import read_transfer_function
from seastate.extremes import HeightPeriodModel
from seastate.loads import (
    MainDimensions,
    ScatterTable,
    Ship,
    standard_climate,
    zone_climate,
)
from seastate.loads.long_term import Conditions, loading_conditions

ClimateSource: TypeAlias = pd.DataFrame | Study | ScatterTable | HeightPeriodModel | str
ShipSource = Ship | Conditions | tuple[float, float, float, float] | str | PathLike[str]


def loads(
    climate: ClimateSource,
    ship: ShipSource,
    settings: LoadSettings | None = None,
    *,
    observations: pd.DataFrame | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> Loads:
    """Work out a ship's long-term load, the distribution of its largest, and fatigue.

    Parameters
    ----------
    climate
        An observation table or its `Study`, a `ScatterTable`, a zone's `HeightPeriodModel`, or the
        name ``iacs-rec34-rev1`` or ``iacs-rec34-rev2``.
    ship
        `MainDimensions` or (L, B, T, Cb) in metres, a `TransferFunction` or its file, or a list
        of (ship, share of time) for several loading conditions.
    observations : DataFrame, optional
        The table behind a `Study`. It adds the headings met, lives of whole months and the sea's
        own extremes, which a table given as the climate has anyway.
    **options
        Any of `LoadSettings`, such as ``life=25`` or ``operation=Operation(at_sea=0.85)``.
    """
    chosen = replace(settings or LoadSettings(), **options)
    conditions = conditions_of(ship)
    source = None if observations is None else Partitions(observations)
    if isinstance(climate, pd.DataFrame):
        source = Partitions(climate)
        climate = study_of(
            source, StudySettings(life=chosen.life or 20.0, seed=chosen.seed), progress
        )
    seas = climate if isinstance(climate, Study) else _table(climate)
    return loads_in(seas, conditions, chosen, source, progress)


def conditions_of(ship: Any) -> list[tuple[Ship, float]]:
    def one(given: Any) -> Any:
        if isinstance(given, str | PathLike):
            return read_transfer_function(given)
        if isinstance(given, tuple | list) and len(given) == 4:
            return MainDimensions(*given)
        if not hasattr(given, "amplitude_at"):
            raise TypeError(
                "the ship must be (L, B, T, Cb), MainDimensions, a TransferFunction or its file, "
                f"or a list of (ship, share); got {given!r}"
            )
        return given

    pairs = isinstance(ship, tuple | list) and all(
        isinstance(pair, tuple | list) and len(pair) == 2 for pair in ship
    )
    return loading_conditions([(one(s), share) for s, share in ship] if pairs else one(ship))


def _table(source: Any) -> ScatterTable:
    if isinstance(source, str):
        source = standard_climate(source)
    elif isinstance(source, HeightPeriodModel):
        source = zone_climate(source)
    if not isinstance(source, ScatterTable):
        raise TypeError(
            f"the climate cannot be a {type(source).__name__}: "
            "read files with data_loaders.load or data_loaders.read_scatter first"
        )
    return source
