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
    """Estimate how wave climates differ between ships and years, and the lifetime maximum wave.

    Parameters
    ----------
    table : DataFrame, Archive or paths
        An observation table as `data_loaders.load` returns it, an archive, or files to read.
        Significant wave heights are in m, periods in s and wind speeds in m/s.
    settings : StudySettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.
    ship : optional
        A ship, as for `analyses.loads`. Its design load is then the result's ``loads``.
    load_settings : LoadSettings, optional
        The settings of that load.

    Returns
    -------
    Study
        The fitted distributions, homogeneity tests and variance components of wave height and
        wind speed; the scatter table and the equivalent maximum wave height H_me [m]; and the
        lifetime maximum wave height [m] with its coefficient of variation (COV).

    Raises
    ------
    InputError
        If there is no wave height or wind speed to study.

    Notes
    -----
    The method follows Kawabe and Mano [1]_. The mean of ln H that a ship meets in Y years is a
    random variable, their random mean. With independent years its variance is::

        σ_μ² = σ²_platform + (σ²_year + σ²_platform-year) / Y

    The COV of the lifetime maximum combines it with short-term variability (the waves within a
    sea state) and sea-state variability. See docs/methods.md and docs/lifetime.md.

    References
    ----------
    .. [1] Kawabe and Mano. On the Variety of Wave Conditions Encountered by Ships Sailing in the
       Same Sea Zone (Continued). Society of Naval Architects of Japan.

    Examples
    --------
    >>> from analyses import simulate_fleet
    >>> waves = simulate_fleet(ships=3, years=2).drop(columns="wind_speed")
    >>> result = study(waves, life=20, resamples=40)
    >>> round(result.lifetime.mean("forristall").value)  # the largest wave of 20 years [m]
    18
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
