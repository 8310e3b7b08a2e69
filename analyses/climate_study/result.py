"""The result of a study, and its answer in words."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from analyses.climate_study.answer import CLASSICAL_COV as CLASSICAL_COV
from analyses.climate_study.answer import lifetime_sentences
from analyses.climate_study.lifetime import Lifetime
from analyses.climate_study.population import Population
from analyses.climate_study.scatter import Scatter
from analyses.climate_study.variable import GROUP_TITLES, VariableStudy
from analyses.common.notes import Note
from analyses.common.settings.study import StudySettings
from analyses.common.wording import counted, listed, p_value
from analyses.result import Result
from data_loaders.observations.account import Account

_VERDICTS = {"differ": "differ", "no difference shown": "show no difference"}


@dataclass(frozen=True)
class Input:
    """What the table held.

    Attributes
    ----------
    reports : int
        All its rows. Those with ``no_value`` have neither height nor wind speed; those
        ``outside_zone``, or with ``no_position`` when there is a zone, are not studied.
    platforms, selected : int
        Named platforms, and those that the rules keep for the comparisons.
    anonymous : int
        Studied reports that name no platform.
    first, last : Timestamp
        Of the ``years`` of the period.
    studied, platforms_studied : int
        The reports with a value, in the zone if there is one, and the platforms that made them.
    stray : int
        Those of them dated in a year that holds too few to be part of the period.
    """

    reports: int
    platforms: int
    selected: int
    anonymous: int
    no_value: int
    outside_zone: int
    no_position: int
    first: pd.Timestamp
    last: pd.Timestamp
    years: list[int]
    studied: int = 0
    platforms_studied: int = 0
    stray: int = 0


@dataclass(frozen=True, repr=False, eq=False)
class Study(Result):
    """The result of `analyses.study`. A part that is not estimable is None, and ``notes`` say why.

    Attributes
    ----------
    settings : StudySettings
        The settings used, with the selection rules as they were finally applied.
    input : Input
        The numbers of reports and platforms, and the period that they cover.
    account : Account or None
        The reading log: what was recognised, assumed and dropped as the files were read.
    platforms : DataFrame
        Every platform, whether it is ``selected``, and the ``reason`` if not.
    wave_height, wind_speed : VariableStudy or None
        Each variable's autocorrelation, distributions, homogeneity tests and variance components.
    scatter : Scatter or None
        The scatter table, and the equivalent maximum wave height H_me [m] by period class.
    population : Population or None
        The log-normal distribution of wave height with Kawabe and Mano's random mean: a mean of
        ln H that varies between ships and years.
    lifetime : Lifetime or None
        The distribution of the largest wave height [m] in a service life.
    highest : DataFrame
        The ten reports with the highest waves.
    advice : str
        If the selection rules left too few platforms: how they were loosened, or could be.
    cautions, notes : list of Note
        The notes that bear directly on the result, and all notes.
    origin : str or None
        Whether the data are simulated or hindcast; see `data_loaders.origin_of`.
    loads : Loads or None
        The design load of the ship, if one was given.
    truth, true_observers, true_lifetime : dict or None
        A simulated fleet's true variance components, observers and lifetime maximum, from
        `simulate_fleet` and `demo_fleet`. The last is kept only for the same service life and sea.
    """

    settings: StudySettings
    input: Input
    account: Account | None
    platforms: pd.DataFrame
    wave_height: VariableStudy | None
    wind_speed: VariableStudy | None
    scatter: Scatter | None
    population: Population | None
    lifetime: Lifetime | None
    highest: pd.DataFrame
    advice: str
    cautions: list[Note]
    notes: list[Note]
    origin: str | None
    truth: dict[str, dict[str, float]] | None
    loads: Any = None  # not typed, since the loads are built on the study
    true_observers: dict[str, float] | None = None
    true_lifetime: dict[str, float] | None = None

    @property
    def variables(self) -> list[VariableStudy]:
        """Wave height and wind speed, where present."""
        return [each for each in (self.wave_height, self.wind_speed) if each is not None]

    def answer(self) -> list[str]:
        """How uncertain the lifetime maximum is, and why."""
        verdicts = filter(None, map(_verdicts, self.variables))
        return [*_lifetime_sentences(self), *self.cautions, *verdicts]

    def extent(self) -> str:
        """The size of the data in one sentence."""
        data, zoned = self.input, self.settings.zone is not None
        reports = counted(data.studied if zoned else data.reports, "report")
        platforms = data.platforms_studied if zoned else data.platforms
        chosen = f" ({data.selected:,} selected)" if data.selected < platforms else ""
        return (
            f"{reports}{' in the zone' * zoned} from {counted(platforms, 'platform')}{chosen}"
            f", {data.first:%Y-%m-%d} to {data.last:%Y-%m-%d}."
        )

    def summary(self) -> list[str]:
        load = [*self.loads.answer(), *self.loads.cautions] if self.loads else []
        sentences = self.banner, self.extent(), *self.answer(), *load, self.advice
        return list(dict.fromkeys(filter(None, sentences)))

    def headline(self) -> pd.DataFrame | None:
        if self.lifetime is None:
            return self.variables[0].components.table
        return self.lifetime.levels[["mean", "std", "cov", "cov_low", "cov_high"]].reset_index()


def _lifetime_sentences(study: Study) -> list[str]:
    if study.lifetime is not None:
        return [*lifetime_sentences(study.lifetime), *_truth_sentence(study)]
    means = [f"{each.title} averages {each.mean_in_words()}." for each in study.variables]
    return [why_no_lifetime(study), *means]


def why_no_lifetime(study: Study) -> str:
    why = "the seas are flat" if study.wave_height else "the data hold no wave heights"
    return f"The lifetime maximum is not estimable: {why}."


def _truth_sentence(study: Study) -> list[str]:
    if not (truth := study.true_lifetime):
        return []
    return [
        f"The true values, from {truth['lives']} simulated service lives, are a COV of about "
        f"{truth['cov']:.1%} and a Rayleigh mean of {truth['mean']:.1f} m."
    ]


def _verdicts(variable: VariableStudy) -> str:
    parts = [
        f"{GROUP_TITLES[by]} {_VERDICTS[test.verdict]} ({p_value(test.calibrated.p, 'p')})"
        for by in ("platform", "year")
        if (test := variable.homogeneity.get(by)) and test.calibrated
    ]
    return f"In {variable.title.lower()}, {listed(parts)}." if parts else ""
