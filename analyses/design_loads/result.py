"""A ship's design load, and its answer in words."""

import math
from dataclasses import astuple, dataclass

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.answer import correction
from analyses.common.lifetime.levels import Maxima
from analyses.common.notes import Note
from analyses.common.settings.loads import LoadSettings
from analyses.common.wording import with_any_interval
from analyses.design_loads.climate import Climate
from analyses.design_loads.fatigue import FatigueLife
from analyses.design_loads.handover import HandOver
from analyses.design_loads.levels import DesignSea
from analyses.design_loads.random_mean import RandomMean
from analyses.design_loads.reliability import Reliability
from analyses.design_loads.rev2_sea import REV2_SEA
from analyses.result import Result
from analyses.sea_extremes import SeaExtremes
from data_loaders.spelling import for_caller
from seastate.constants import YEAR
from seastate.loads import LongTerm, MainDimensions, RuleValues, Ship, StormEffect, WeibullFit
from seastate.loads.transfer import MOMENT_UNIT
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import Maximum

_SHOWN_UNITS = {
    MOMENT_UNIT: ("MN·m", 1e-6),
    "N": ("kN", 1e-3),
    "Pa": ("MPa", 1e-6),
    "rad": ("degrees", 180 / math.pi),
}
_SEAS = ("following", "stern-quartering", "beam", "bow", "head")


def shown_unit(unit: str) -> tuple[str, float]:
    """How a response in this SI unit is shown, and the factor to that."""
    return _SHOWN_UNITS.get(unit, (unit, 1.0))


@dataclass(frozen=True, repr=False, eq=False)
class Loads(Result):
    """The result of `analyses.loads`. Loads are single amplitudes in the SI ``unit``.

    A part that is not estimable is None, and ``notes`` say why.

    Attributes
    ----------
    settings : LoadSettings
        The settings used, with the service life and the operating profile filled in.
    climate : Climate
        The sea states: significant wave height [m], period [s] and probability.
    conditions : list of (Ship, float)
        Each loading condition with its fraction of time.
    random_mean : RandomMean
        How much the mean of ln H varies between ships and years, and the source of that figure.
    cells : LongTerm
        The response in every sea state, heading and loading condition.
    levels : DataFrame
        The ``level`` at 10⁻⁸ per cycle, then at each return period in ``years``, with 95% limits.
    level_1e8_by : dict
        The 10⁻⁸ level with sea states weighted by ``time`` and by ``cycles``.
    level_1e8_rev2_sea : float or None
        In ``iacs-rec34-rev2`` with no spectrum given: that level under JONSWAP spectra of γ 1.5
        with cos³ spreading.
    curve : DataFrame
        The probability per cycle that each ``level`` is exceeded.
    weibull : WeibullFit or None
        The Weibull distribution fitted to that curve.
    rule : RuleValues or None
        The wave bending moments [N·m] of IACS UR S11, for a ship given by its main dimensions.
    design : DesignSea
        The sea state and heading that contribute most to exceedances of the 10⁻⁸ level.
    lifetime, annual : Maxima
        The distributions of the largest load in the service life, and in one year.
    variance : DataFrame
        Each source's share of the variance of the lifetime maximum.
    paper_cov : float
        The lifetime COV with Kawabe and Mano's random mean in place of the one used.
    simulation : DataFrame
        The Monte Carlo check of the lifetime maximum.
    storm_effect : StormEffect or None
        Service lives made of whole observed months, against those of independent sea states.
    tail_sensitivity : DataFrame or None
        For observations: the load under each distribution that can extrapolate the tail.
    hull, by_length : MainDimensions, DataFrame
        A hull, and the closed-form moment and its COV for ships of 100 to 400 m in its proportions.
    fatigue : FatigueLife
        The Palmgren-Miner damage over the service life.
    handover : HandOver
        The maxima as random variables for a structural reliability analysis.
    reliability : Reliability or None
        The worked hull-girder example.
    study, extremes : Study, SeaExtremes or None
        For observations: their study, and the sea's return values.
    cautions, notes : list of Note
        The notes that bear directly on the result, and all notes.
    as_reported : Maximum
        The lifetime maximum with no correction for observer error and bias.
    """

    settings: LoadSettings
    climate: Climate
    conditions: list[tuple[Ship, float]]
    random_mean: RandomMean
    cells: LongTerm
    levels: pd.DataFrame
    level_1e8_by: dict[str, float]
    curve: pd.DataFrame
    weibull: WeibullFit | None
    rule: RuleValues | None
    design: DesignSea
    lifetime: Maxima
    annual: Maxima
    variance: pd.DataFrame
    paper_cov: float
    simulation: pd.DataFrame
    storm_effect: StormEffect | None
    tail_sensitivity: pd.DataFrame | None
    hull: MainDimensions
    by_length: pd.DataFrame
    fatigue: FatigueLife
    handover: HandOver
    reliability: Reliability | None
    study: Study | None
    extremes: SeaExtremes | None
    cautions: list[Note]
    notes: list[Note]
    as_reported: Maximum | None = None
    level_1e8_rev2_sea: float | None = None

    @property
    def ship(self) -> Ship:
        """The first loading condition."""
        return self.conditions[0][0]

    @property
    def unit(self) -> str:
        return self.ship.unit

    @property
    def level_1e8(self) -> float:
        """The load exceeded with a probability of 10⁻⁸ per cycle."""
        return float(self.levels["level"].iloc[0])

    @property
    def cycles(self) -> float:
        """The number of load cycles in the service life."""
        return self.cells.mean_rate * self.lifetime.maximum.years * YEAR

    @property
    def shown_unit(self) -> tuple[str, float]:
        """The unit of sentences and figures, and the factor to it from SI."""
        return shown_unit(self.unit)

    @property
    def origin(self) -> str | None:
        return self.climate.origin

    @property
    def samples(self) -> pd.DataFrame:
        """10,000 draws of each of the ``handover``'s maxima, by the seed of the settings."""
        seeds = enumerate(self.handover.maxima, self.settings.seed)
        return pd.DataFrame({name: self.handover.samples(which=name, seed=n) for n, name in seeds})

    @property
    def banner(self) -> str:
        """That the climate, or the study that gives the random mean, is not observed."""
        if self.climate.origin or not self.random_mean.origin:
            return super().banner
        return f"The random mean comes from {self.random_mean.origin} data."

    @property
    def design_sea_state(self) -> str:
        """Its height and period in words."""
        height, period = round(self.design.height, 2), round(self.design.period, 2)
        return f"Hs {height:g} m, {self.climate.period_symbol} {period:g} s"

    @property
    def no_example(self) -> str:
        """Why ``reliability`` is None; empty if it is not."""
        return next((note for note in self.notes if note.topic == "example"), "")

    def shown(self, load: float | Estimate) -> str:
        """A load in words, with its interval if it has one."""
        unit, factor = self.shown_unit
        estimate = load if isinstance(load, Estimate) else Estimate(load)
        scaled = Estimate(*(factor * value for value in astuple(estimate)))
        return with_any_interval(scaled, self.number_format, f" {unit}")

    @property
    def number_format(self) -> str:
        """Four figures of the 10⁻⁸ level, for loads in the shown unit."""
        digits = math.floor(math.log10(self.level_1e8 * self.shown_unit[1]))
        return f",.{max(3 - digits, 0)}f"

    def answer(self) -> list[str]:
        level, largest = self.main_figures()
        causes = self._cause_sentence(), *self._observer_sentences()
        return [level, *self._rev2_sentences(), largest, *causes, *self._design_sentences()]

    def main_figures(self) -> list[str]:
        """The 10⁻⁸ level, and the lifetime maximum load."""
        mean = self.shown(self.lifetime.law.mean)
        cov = with_any_interval(self.lifetime.estimate("cov"), ".1%")
        return [
            self._level_sentence(),
            f"The largest load in {self.lifetime.years:g} years averages {mean}, with a "
            f"coefficient of variation (COV) of {cov}.",
        ]

    def summary(self) -> list[str]:
        install = (note for note in self.notes if note.code == "example.not_installed")
        return [*filter(None, [self.banner]), *self.answer(), *self.cautions, *install]

    def headline(self) -> pd.DataFrame:
        unit, factor = self.shown_unit
        table = self.lifetime.levels[["mean", "std", "cov"]] * [factor, factor, 1]
        return table.rename(columns=lambda c: c if c == "cov" else f"{c} [{unit}]").reset_index()

    def _level_sentence(self) -> str:
        level = Estimate(*self.levels.loc[0, ["level", "low", "high"]])
        text = (
            f"In {self.climate.name}, the {self.ship.name} exceeded once in 10⁸ cycles is "
            f"{self.shown(level)}"
        )
        if self.rule is None:
            return f"{text}."
        return (
            f"{text}: {level.value / self.rule.hogging:.0%} of the rule hogging moment and "
            f"{level.value / self.rule.sagging:.0%} of the rule sagging moment."
        )

    def _rev2_sentences(self) -> list[str]:
        if (level := self.level_1e8_rev2_sea) is None:
            return []
        return [
            for_caller(
                f"That is under {self.settings.sea.describe()}. Under {REV2_SEA.describe()}, which "
                f"Rev.2 is reported to prescribe, it is {self.shown(level)} "
                f"({level / self.level_1e8 - 1:+.1%}). For all results in that sea, set --spectrum "
                f"to {REV2_SEA.spectrum} and --spreading to {REV2_SEA.spreading}."
            )
        ]

    def _cause_sentence(self) -> str:
        cov, levels = self.lifetime.estimate("cov"), self.lifetime.levels["cov"]
        mean = self.random_mean
        source = (
            "The classical calculation, with short-term variability alone (the waves within a sea "
            f"state), gives a COV of {levels['waves_only']:.1%}. With sea-state variability it is "
            f"{levels['sea_states']:.1%}"
        )
        if mean.known:
            source += (
                ", and with the random mean (the mean of ln H, which varies between ships and "
                f"years) {cov.value:.1%}. That random mean comes from {mean.description}"
            )
        source += ". "
        terms = {"ships": mean.platform, "years": mean.yearly}
        if self.lifetime.between_sites:
            source += "The service life is spent at any one of the sites. "
            del terms["ships"]
        if missing := [name for name, sigma in terms.items() if math.isnan(sigma)]:
            source += (
                f"The data cannot show how {' or '.join(missing)} differ, which would add to it."
            )
            if self.paper_cov > cov.value:
                source += f" With Kawabe and Mano's figures for ships it is {self.paper_cov:.1%}."
        return source.strip()

    def _observer_sentences(self) -> list[str]:
        life, reported = self.study and self.study.lifetime, self.as_reported
        if not (life and reported and (start := correction(life))):
            return []
        return [
            f"{start}. Uncorrected, the largest load would average {self.shown(reported.mean)}, "
            f"with a COV of {reported.cov:.1%}."
        ]

    def _design_sentences(self) -> list[str]:
        design = self.design
        known = all(getattr(ship, "bow_known", True) for ship, _ in self.conditions)
        name = f" ({heading_name(design.heading)})" * known
        sentences = [
            f"The design sea state is {self.design_sea_state}, at a heading of "
            f"{design.heading:g}°{name}."
        ]
        if isinstance(self.ship, MainDimensions):
            sentences.append("From main dimensions, the moment is an estimate for concept design.")
        if self.reliability is not None:
            cases = self.reliability.cases.set_index("case")
            classical, ours = cases.loc["classical"], cases.loc["ours"]
            kind = "predictive " if self.lifetime.maximum.predictive else "full "
            sentences.append(
                "In a worked hull-girder example the reliability index over the service life is "
                f"{classical['index']:.2f} under the classical COV of "
                f"{classical['cov']:.1%}, and {ours['index']:.2f} under the {kind}COV of "
                f"{ours['cov']:.1%}; per year they are {classical['annual_index']:.2f} and "
                f"{ours['annual_index']:.2f}. An index of {self.reliability.target_index:g} over "
                f"the service life needs {ours['increase']:.1%} more strength under the {kind}COV."
            )
        return sentences


def heading_name(heading: float) -> str:
    """``head sea`` for 180°, and so on."""
    off_stern = 180 - abs(heading % 360 - 180)
    return f"{_SEAS[sum(off_stern > edge for edge in (15, 75, 105, 165))]} sea"
