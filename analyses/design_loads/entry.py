"""`analyses.loads`: from what a caller gives to what the pipeline takes."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.pipeline import study_of
from analyses.common.settings import keywords
from analyses.common.settings.loads import ClimateChoice, LoadSettings
from analyses.common.settings.questions import LOADS
from analyses.common.settings.shared import Scope
from analyses.common.settings.study import StudySettings
from analyses.common.sources import Source, partitions_of, paths_in, scatter_of
from analyses.design_loads.pipeline import loads_in
from analyses.design_loads.result import Loads
from analyses.design_loads.ships import ShipSource, conditions_of
from analyses.result import Progress, no_progress
from data_loaders.design.scatter import read_scatter
from data_loaders.errors import InputError
from data_loaders.options import ReadingOptions
from data_loaders.options.design import ScatterOptions
from data_loaders.options.gathering import SettingsFile, gather, refuse, takes
from seastate.errors import BadValue
from seastate.extremes import HeightPeriodModel
from seastate.loads import ScatterTable, standard_climate, zone_climate


@takes(*LOADS)
def loads(
    climate: Source | Study | ScatterTable | HeightPeriodModel | None = None,
    ship: ShipSource | None = None,
    settings: LoadSettings | SettingsFile | None = None,
    *,
    observations: Source | None = None,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Loads],
) -> Loads:
    """Work out a ship's long-term load, the distribution of its largest, and fatigue.

    Parameters
    ----------
    climate
        Observations (a table, an archive or files) or their `Study`, a `ScatterTable`, a zone's
        `HeightPeriodModel`, or the name ``iacs-rec34-rev1`` or ``iacs-rec34-rev2``.
    ship
        `MainDimensions` or (L, B, T, Cb) in metres, a `TransferFunction` or its file, or a list
        of (ship, share of time) for several loading conditions.
    settings
        `LoadSettings`, or a TOML file of any of the keywords. Keywords win over it.
    observations
        The reports behind a `Study`. They add the headings met, lives of whole months and the
        sea's own extremes, which observations given as the climate have anyway.
    """
    given = gather(LOADS, {**options, "climate": climate, "ship": ship}, settings)
    climate = given.get("climate")
    is_named = isinstance(climate, str) and not isinstance(observations, pd.DataFrame)
    are_files = observations is not None and (climate is None or is_named)
    if len(ClimateChoice.among(given)) + are_files != 1:
        raise InputError(
            "One wave climate is needed, and no more",
            "Give observation files, --scatter FILE, --climate NAME or --zone-parameters.",
        )
    climate = observations if are_files else climate
    seas = None if are_files else _ready_made(climate, given)
    reports = climate if seas is None else observations if isinstance(seas, Study) else None
    shared = ("life", "seed", *["period_kind"] * (reports is not None or "scatter" in given))
    if "scatter" not in given:
        refuse(given, [ScatterOptions], "a --scatter table", but=["period_kind"])
    unused = [StudySettings] * (seas is not None) + [Scope, ReadingOptions] * (reports is None)
    refuse(given, unused, "observations that are to be studied", but=[*shared, "scratch"])
    conditions, chosen = conditions_of(given), LoadSettings.from_given(given)
    of_study = StudySettings.from_given({**given, "life": chosen.life, "seed": chosen.seed})
    with ExitStack() as stack:
        source = None
        try:
            if reports is not None:
                source = stack.enter_context(partitions_of(reports, given, progress))
        except InputError:
            _refuse_scatter(reports)
            raise
        if seas is None:
            assert source is not None
            seas = study_of(source, of_study, progress)
        return loads_in(seas, conditions, chosen, source, progress)


def _ready_made(climate: Any, given: Mapping[str, Any]) -> Study | ScatterTable | None:
    """The climate, unless it is observations that have yet to be studied."""
    if "scatter" in given:
        return scatter_of(given)
    if "zone_parameters" in given:
        return _zone(given["zone_parameters"])
    if isinstance(climate, HeightPeriodModel):
        return zone_climate(climate)
    if isinstance(climate, str):
        try:
            return standard_climate(climate)
        except BadValue:
            if not (set(climate) & set("./\\*") or Path(climate).exists()):
                raise
    return climate if isinstance(climate, Study | ScatterTable) else None


def _zone(values: Sequence[float]) -> ScatterTable:
    if len(values) == 6:
        # The zones of DNV-RP-C205 share a location of 0, an a0 of 0.70 and a b0 of 0.07.
        values = [*values[:2], 0.0, 0.70, *values[2:4], 0.07, *values[4:]]
    scale, shape, location, a0, a1, a2, b0, b1, b2 = values
    model = HeightPeriodModel(
        scale=scale, shape=shape, location=location, mean=(a0, a1, a2), std=(b0, b1, b2)
    )
    return zone_climate(model, f"a zone of Weibull scale {scale:g} m and shape {shape:g}")


def _refuse_scatter(source: Any) -> None:
    """Say so if the one small file that could not be read is a scatter table."""
    try:
        path, *others = paths_in(source)
        if others or Path(path).stat().st_size >= 2**16:
            return
        read_scatter(path)
    except (BadValue, OSError):
        return
    raise InputError("this is a scatter table, not observations", "Give it as --scatter.", path)
