"""Options that several questions take."""

from dataclasses import dataclass
from os import PathLike
from typing import Any

import data_loaders
from data_loaders.errors import InputError
from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import (
    SWITCH,
    Kind,
    as_given,
    choice,
    floats,
    number,
    require,
    text,
    whole,
)

TAILS = ("weibull", "lognormal", "none")
VARIABLE = choice("wave_height", "wind_speed")


def _return_periods(value: Any) -> tuple[float, ...]:
    periods = floats(value, *range(1, 51))
    require(all(0.1 <= years <= 10_000 for years in periods))
    return periods


RETURN_PERIODS = Kind(
    _return_periods, "up to 50 values from 0.1 to 10,000 years: 1,25,100", "YEARS"
)


def _years(value: Any) -> frozenset[int] | None:
    from analyses.common.partitions.years import parse_years

    return parse_years(value)


def _observers(value: Any) -> Any:
    from data_loaders.design.saved_results import SavedObservers, read_saved_observers

    if hasattr(value, "observers"):
        found = value.observers.get("wave_height")
        simulated = value.origin == "simulated"
        value = found and SavedObservers(found.common_bias, found.bias, found.error, simulated)
    elif not isinstance(value, SavedObservers):
        require(isinstance(value, str | PathLike))
        value = read_saved_observers(value)
    if value is None:
        cause = "that encounter compared no wave heights of the ships' own with the hindcast"
        raise InputError(cause, "Leave out --observers.")
    return value


def _zone(value: Any) -> Any:
    return value if hasattr(value, "contains") else data_loaders.load_zone(value)


@dataclass(frozen=True, kw_only=True)
class Scope(Options):
    """The years used, and large inputs."""

    years: Any = option(None, Kind(_years, "years", "FROM-TO"))
    """Use only the reports of these calendar years, such as 1980-1989,1995."""
    scheduler: str | None = option(None, text("ADDRESS"))
    """Run on the workers of the Dask scheduler at this address."""
    scratch: Any = option(None, as_given("DIR"))
    """The folder for a temporary archive of files that may not fit in memory. By default it is the
    output's folder, or in Python the working one."""


@dataclass(frozen=True, kw_only=True)
class Seeded(Options):
    """Random numbers."""

    seed: int = option(0, whole(0), common=True)
    """The seed of the random number generator, which makes a run repeatable. The default is 0."""


@dataclass(frozen=True, kw_only=True)
class InZone(Options):
    """The sea area."""

    zone: Any = option(None, Kind(_zone, "a zone", "ZONE"), common=True)
    """Use only the reports in this sea area: a name such as north-pacific, a box
    SOUTH,NORTH,WEST,EAST [degrees], or a GeoJSON file."""


@dataclass(frozen=True, kw_only=True)
class LifetimeSettings(Seeded):
    """The lifetime maximum, and the correction for observers."""

    life: float = option(20.0, number(0.01, 1000, "YEARS"), common=True)
    """The service life [years] over which the largest wave is estimated."""
    tail: str = option("weibull", choice(*TAILS))
    """The distribution that extrapolates the upper tail of the significant wave heights; none uses
    the observed heights alone."""
    observer_error: float | None = option(None, number(0, 0.8, "SD"))
    """The random error of one visual report of wave height H, as a standard deviation of ln H, such
    as 0.2. By default it is estimated from ships in company (collocated ships)."""
    observer_bias: float | None = option(None, number(0, 0.5, "SD"))
    """The persistent bias of each ship's observers, as a standard deviation of ln H between ships,
    such as 0.1. By default it is estimated from ships in company."""
    observers: Any = option(None, Kind(_observers, "an encounter.json", "FILE"))
    """Take the observer error and bias from this encounter.json (in Python, also from an
    encounter's result), where they were estimated against a hindcast."""
    as_reported: bool = option(False, SWITCH)
    """Do not correct visual wave heights for observer error and bias."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.as_reported and self.states_observers:
            raise InputError(
                "--as-reported turns off the correction that --observer-error, --observer-bias "
                "and --observers are for",
                "Give one or the other.",
            )

    @property
    def states_observers(self) -> bool:
        return (self.observer_error, self.observer_bias, self.observers) != (None, None, None)
