"""`analyses.study`: the study of a climate and, given a ship, its load there."""

from dataclasses import replace
from typing import Unpack

from analyses.climate_study.pipeline import study_of
from analyses.climate_study.result import Study
from analyses.common.notes import caution
from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.loads import LoadSettings
from analyses.common.settings.questions import OF_A_SHIP, STUDY
from analyses.common.settings.study import StudySettings
from analyses.common.sources import Source, partitions_of
from analyses.design_loads.pipeline import loads_in
from analyses.design_loads.ships import ShipSource, conditions_of
from analyses.result import Progress, no_progress
from data_loaders.options.gathering import SettingsFile, gather, takes


@recorded(*STUDY)
@takes(*STUDY)
def study(
    table: Source,
    settings: StudySettings | SettingsFile | None = None,
    *,
    ship: ShipSource | None = None,
    load_settings: LoadSettings | None = None,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Study],
) -> Study:
    """Measure how ships and years differ, and what that does to a lifetime extreme.

    Parameters
    ----------
    table
        An observation table, as `data_loaders.load` gives it, an archive, or files to read.
    settings
        `StudySettings`, or a TOML file of any of the keywords. Keywords win over it.
    ship, load_settings
        As for `analyses.loads`, whose result is then the study's ``loads``.
    progress
        Called with the name of each step.

    Raises
    ------
    InputError
        If there is no height or wind speed to study.

    Notes
    -----
    The method is Kawabe and Mano's, with the additions described in docs/methods.md.
    """
    given = gather(STUDY, {**options, "ship": ship}, settings)
    chosen = StudySettings.from_given(given)
    of_study = StudySettings.among(given)
    own = {name: value for name, value in given.items() if name not in of_study}
    asks_load = any(group.among(own) for group in OF_A_SHIP)
    if asks_load:
        conditions = conditions_of(given)
        of_load = LoadSettings.from_given(
            own, load_settings or LoadSettings(life=chosen.life, seed=chosen.seed)
        )
    with partitions_of(table, given, progress) as source:
        found = study_of(source, chosen, progress)
        if not asks_load:
            return found
        if found.lifetime is not None:
            return replace(found, loads=loads_in(found, conditions, of_load, source, progress))
    note = caution("loads.not_estimable", "The ship's load is not estimable without waves.")
    return replace(found, cautions=[*found.cautions, note], notes=[*found.notes, note])
