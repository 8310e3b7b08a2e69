"""`analyses.study`: the study of a climate and, given a ship, its load there."""

from dataclasses import replace
from typing import Any

from analyses.climate_study.pipeline import study_of
from analyses.climate_study.result import Study
from analyses.common.partitions import Observations, Partitions, Years
from analyses.common.settings.loads import LoadSettings
from analyses.common.settings.study import SELECTION_RULES, StudySettings
from analyses.design_loads.entry import ShipSource, conditions_of
from analyses.design_loads.pipeline import loads_in
from analyses.result import Progress, no_progress


def study(
    table: Observations,
    settings: StudySettings | None = None,
    *,
    ship: "ShipSource | None" = None,
    load_settings: "LoadSettings | None" = None,
    years: Years = None,
    scheduler: str | None = None,
    progress: Progress = no_progress,
    **options: Any,
) -> Study:
    """Measure how ships and years differ, and what that does to a lifetime extreme.

    Parameters
    ----------
    table : DataFrame or Archive
        An observation table, as `data_loaders.load` gives it, or an archive or its folder.
    settings : StudySettings, optional
    ship, load_settings : optional
        As for `analyses.loads`, whose result is then the study's ``loads``.
    years : optional
        Use only these: ``"1980-1999"``, or ``range(1980, 2000)``.
    scheduler : str, optional
        The address of a Dask scheduler, whose workers then summarise the reports.
    progress : callable
        Called with the name of each step.
    **options
        Any of `StudySettings`, such as ``life=25`` or ``min_years=3``.

    Raises
    ------
    InputError
        If there is no height or wind speed to study.

    Notes
    -----
    The method is Kawabe and Mano's, with the additions described in docs/methods.md.
    """
    if any(options.get(rule) is not None for rule in SELECTION_RULES):
        options = {"strict_selection": True, **options}
    chosen = replace(settings or StudySettings(), **options)
    source = Partitions(table, years=years, scheduler=scheduler, progress=progress)

    found = study_of(source, chosen, progress)
    if ship is None:
        return found
    if found.lifetime is None:
        note = "The ship's load is not estimable without waves."
        return replace(found, cautions=[*found.cautions, note], notes=[*found.notes, note])
    load = loads_in(found, conditions_of(ship), load_settings or LoadSettings(), source, progress)
    return replace(found, loads=load)
