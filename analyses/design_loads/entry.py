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
    """Compute a ship's long-term wave load, its lifetime maximum, and the fatigue damage.

    Parameters
    ----------
    climate : DataFrame, Archive, paths, Study, ScatterTable, HeightPeriodModel or str
        The wave climate: observations or their study, a scatter table, a joint distribution of
        height and period, or the name ``iacs-rec34-rev1`` or ``iacs-rec34-rev2``.
    ship : MainDimensions, tuple, TransferFunction, path or list
        The main dimensions (L, B, T [m] and Cb), a transfer function (RAO) or its file, or a list
        of (ship, fraction of time) for several loading conditions.
    settings : LoadSettings or path, optional
        The settings, or a TOML file of any of the keywords. Keywords override it.
    progress : callable, optional
        Called with the name of each step as it starts.
    observations : DataFrame, Archive or paths, optional
        The reports from which a `Study` given as the climate was made. They add the headings met,
        the resampling of whole months and the sea's return values. Beside any other climate they
        are refused, as a second one.

    Returns
    -------
    Loads
        The load at an exceedance probability of 10⁻⁸ per cycle and at each return period, the
        distribution of the lifetime maximum, the design sea state and the fatigue damage. Loads
        are single amplitudes in SI units, so a bending moment is in N·m.

    Raises
    ------
    InputError
        Unless exactly one climate and one ship are given.

    Notes
    -----
    The response is linear, and its peaks in a sea state follow the Rayleigh distribution. The
    long-term probability that a peak exceeds x is::

        Q(x) = Σ p exp(−x² / (2 m₀))

    The sum runs over sea states, headings and loading conditions; p is the fraction of time in
    each, and m₀ the variance of the response there. See docs/loads.md.

    Examples
    --------
    >>> result = loads("iacs-rec34-rev1", (280, 40, 13, 0.65), life=25, lives=1000)
    >>> f"{result.level_1e8:.1e} {result.unit}"
    '4.9e+09 N·m'
    >>> round(result.lifetime.estimate("cov").value, 2)
    0.11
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
