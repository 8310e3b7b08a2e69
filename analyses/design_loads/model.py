"""One climate and one way of running a ship, into which any ship can be put."""

from dataclasses import dataclass, replace

from analyses.common.lifetime.levels import Maxima, Peaks, Response, maxima_of
from analyses.common.lifetime.seas import Climates, LifeSeas
from analyses.common.settings.loads import LoadSettings
from analyses.design_loads.climate import Climate, factors
from analyses.design_loads.levels import DESIGN_PROBABILITY
from seastate.loads import LongTerm, Ship, long_term
from seastate.loads.long_term import Conditions
from seastate.loads.replicates import Replicates
from seastate.longterm.interval import Estimate
from seastate.longterm.sea_states import SeaStates


@dataclass(frozen=True)
class LoadModel:
    """``life`` years in a climate whose mean varies between service lives by ``sigma_mu``."""

    climate: Climate
    settings: LoadSettings
    life: float
    sigma_mu: Estimate

    def at_speed(self, speed: float) -> "LoadModel":
        """The same, at this speed [m/s] unless the profile has one."""
        operation = self.settings.operation
        if operation.speed is None:
            operation = replace(operation, speed=speed)
        return replace(self, settings=replace(self.settings, operation=operation))

    def respond(self, ship: Ship | Conditions, states: SeaStates | None = None) -> LongTerm:
        """The ship in the climate, or in other sea states."""
        seas, sea = states or self.climate, self.settings.sea
        if states is None:
            tp = self.climate.period * sea.peak_over(self.climate.period_kind)
        else:
            tp = states.tz * sea.peak_over("tz")
        operation = self.settings.operation
        return long_term(ship, seas.height, tp, seas.probability, operation=operation, sea=sea)

    def resampled(self, cells: LongTerm) -> Replicates | None:
        """The response in each bootstrap replicate of the climate, if it has any."""
        return None if self.climate.resampled is None else Replicates(cells, self.climate.resampled)

    def design_level(self, cells: LongTerm) -> float:
        return float(cells.level(DESIGN_PROBABILITY, by_cycles=self.settings.by_cycles))

    def response(self, cells: LongTerm, states: SeaStates | None = None) -> Response:
        """The peaks of what `respond` gave for these states."""
        seas, peaks = states or self.climate, cells.classes()

        def in_climates(others: Climates) -> Peaks:
            return *peaks[:2], cells.reweighted(factors(seas, others))

        return Response(peaks, in_climates)

    def lifetime(self, response: Response, seas: LifeSeas | None = None) -> Maxima:
        """In the climate's seas, or in others."""
        at_sea = self.settings.operation.at_sea
        return maxima_of(response, seas or self.climate.seas, self.life, self.sigma_mu, at_sea)
