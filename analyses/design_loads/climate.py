"""Any kind of climate as one list of sea states."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.common.lifetime.fleet import holds_hindcast
from analyses.common.lifetime.seas import Climates, LifeSeas
from analyses.common.notes import Note, Notes, cautions_in, remarks_in
from analyses.common.wording import counted
from data_loaders.errors import InputError
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.constants import HOUR, YEAR
from seastate.loads import Operation, ScatterTable
from seastate.loads.climates import PERIOD_SYMBOLS
from seastate.loads.replicates import HEIGHT_RATIO, state_factors
from seastate.longterm.sea_states import SeaStates

# The highest class of the published tables holds a few hours of service at most.
_MOST_HOURS_AT_TOP = 24
_HINDCAST = (
    "Hindcasts tend to underestimate the highest seas, above all those made from one wind record, "
    "which have no swell. This load will then be too low: check the seas against measured ones."
)


@dataclass(frozen=True, eq=False)
class Climate:
    """Sea states: significant ``height`` [m], ``period`` [s] of ``period_kind``, ``probability``.

    Attributes
    ----------
    sigma0 : float
        The standard deviation of ln H.
    resampled : array or None
        A row per bootstrap replicate of the observations: the factor on each state's probability.
    seas : LifeSeas or None
        What observations add: storms, and each ship's or site's own climate.
    """

    name: str
    description: str
    height: Floats
    period: Floats
    probability: Floats
    period_kind: str
    sigma0: float
    resampled: Floats | None
    cautions: tuple[Note, ...]
    notes: tuple[Note, ...]
    origin: str | None
    seas: LifeSeas | None = None

    @property
    def period_symbol(self) -> str:
        return PERIOD_SYMBOLS[self.period_kind]


def add_reading(notes: Notes, assumed: str, other: str, read: Sequence[str]) -> None:
    """Add a reader's notes: its assumptions as cautions of one code, the rest under the other."""
    notes.caution(assumed, *(note for note in read if isinstance(note, Assumption)))
    notes.add(other, *(note for note in read if not isinstance(note, Assumption)))


def climate_of_table(table: ScatterTable) -> Climate:
    height, period, probability = table.cells()
    notes = Notes()
    notes.caution("climate.assumed", *table.cautions)
    notes.caution("origin.hindcast", _HINDCAST * holds_hindcast(table.origin))
    add_reading(notes, "climate.assumed", "climate.reading", table.notes)
    notes.add(
        "climate.table",
        "A scatter table has no information on storms, years or ships, so the loads have no "
        "sampling interval, the storm and predictive levels are not estimable, and no sea above "
        "its highest class is ever met.",
    )
    return Climate(
        name=table.name,
        description=f"{table.name}: {counted(len(height), 'sea state')}, up to {height.max():g} m.",
        height=height,
        period=period,
        probability=probability,
        period_kind=table.period_kind,
        sigma0=table.log_height_std,
        resampled=None,
        cautions=tuple(cautions_in(notes)),
        notes=tuple(remarks_in(notes)),
        origin=table.origin or None,
    )


def climate_of_study(study: Study) -> Climate:
    life = study.lifetime
    if life is None or study.wave_height is None:
        raise InputError(
            "The observations hold no wave heights above zero, so they give no load",
            "For winds alone, compute the waves first with `seastate hindcast`.",
        )
    states = merged(life.climate)
    names = study.platforms["platform"]
    kind = "hindcast" if study.origin == "hindcast" else "reported"
    tail = "The seas are taken as reported, with no tail."
    if life.tail:
        law = LAW_TITLES[life.tail.law]
        tail = (
            f"Above {life.tail.threshold:.1f} m the heights follow a {law} distribution fitted to "
            "that tail."
        )
    notes = Notes()
    notes.caution("climate.study", *study.cautions)
    notes.caution("climate.no_periods", *_period_caution(study))
    notes.caution("origin.hindcast", _HINDCAST * holds_hindcast(study.origin))
    notes.add("selection.too_few", study.advice)
    return Climate(
        name=f"the seas of {names.iloc[0]}" if len(names) == 1 else f"the {kind} seas",
        description=f"{study.extent()} {tail}",
        height=states.height,
        period=states.tz,
        probability=states.probability,
        period_kind="tz",
        sigma0=study.wave_height.components.sigma0,
        resampled=factors(states, life.resamples) if life.resamples else None,
        cautions=tuple(cautions_in(notes)),
        notes=tuple(remarks_in(notes)),
        origin=study.origin,
        seas=life.seas,
    )


def merged(states: SeaStates) -> SeaStates:
    return states.merged(HEIGHT_RATIO, 1.03)


def factors(seas: Climate | SeaStates, others: Climates) -> Floats:
    """A row per other climate: the factor on each state's probability that gives it."""
    return state_factors(seas.height, seas.probability, others.height, others.probabilities)


def cut_off_warning(seas: Climate, operation: Operation, life: float) -> list[str]:
    """That a table ends at seas which a ship meets often, as one made from a short record does."""
    top = seas.height.max()
    met = seas.probability * operation.share_met(seas.height)
    hours = met[seas.height == top].sum() / met.sum() * operation.at_sea * life * YEAR / HOUR
    if hours <= _MOST_HOURS_AT_TOP:
        return []
    return [
        f"The table ends at Hs {top:g} m, in which the ship spends {hours:,.0f} hours of its "
        "service life. If higher seas occur, the load and its COV are too low. If observations "
        "are given as FILES, their tail is extrapolated."
    ]


def _period_caution(study: Study) -> list[str]:
    """Periods matter little to the largest wave, but they decide a ship's response."""
    assert study.wave_height is not None
    timed = study.scatter.pooled["count"].sum() if study.scatter else 0
    if (missing := 1 - timed / study.wave_height.count) < 0.5:
        return []
    basis = "the other reports" if timed else "a fully developed sea, Tz = 3.55 √H s"
    return [
        f"The load, unlike the largest wave, depends strongly on the periods, and {missing:.0%} of "
        f"the heights have none. Theirs are taken from {basis}."
    ]
