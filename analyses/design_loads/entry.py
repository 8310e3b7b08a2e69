"""`analyses.loads`: from what a caller gives to what the pipeline takes."""

from contextlib import ExitStack
from typing import Unpack

from analyses.climate_study import Study
from analyses.climate_study.pipeline import study_of
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.loads import LoadSettings
from analyses.common.settings.questions import LOADS
from analyses.common.settings.study import StudySettings
from analyses.common.sources import Source, partitions_of
from analyses.design_loads.climate_source import climate_and_reports, refuse_scatter, refuse_unused
from analyses.design_loads.pipeline import loads_in
from analyses.design_loads.result import Loads
from analyses.design_loads.ships import ShipSource, conditions_of
from analyses.result import Progress, no_progress
from data_loaders.errors import InputError
from data_loaders.options.gathering import SettingsFile, gather, takes
from seastate.extremes import HeightPeriodModel
from seastate.loads import ScatterTable


@recorded(*LOADS)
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
    seas, reports = climate_and_reports(given, observations)
    refuse_unused(given, studies=seas is None, reads=reports is not None)
    conditions, chosen = conditions_of(given), LoadSettings.from_given(given)
    of_study = StudySettings.from_given({**given, "life": chosen.life, "seed": chosen.seed})
    with ExitStack() as stack:
        source = None
        try:
            if reports is not None:
                source = stack.enter_context(partitions_of(reports, given, progress))
        except InputError:
            refuse_scatter(reports)
            raise
        if seas is None:
            assert source is not None
            seas = study_of(source, of_study, progress)
        spectrum_given = "spectrum" in given or "sea" in given
        return loads_in(seas, conditions, chosen, source, progress, spectrum_given=spectrum_given)
