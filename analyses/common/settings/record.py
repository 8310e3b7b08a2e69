"""The choices that a user can make about a record analysis."""

import math
from dataclasses import dataclass
from typing import Any, Literal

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
    whole,
)
from seastate.constants import STOKES_SHIFT


def _band(value: Any) -> tuple[float, ...]:
    low, high = floats(value, 2)
    require(0 <= low < high)
    return low, high


def _climate(value: Any) -> Any:
    require(isinstance(value, str) or hasattr(value, "cells"))
    return value


_BAND = Kind(_band, "LOW,HIGH in Hz, such as 0.08,0.12", "LOW,HIGH")


@dataclass(frozen=True, kw_only=True)
class RecordInputs(Options):
    """What goes with the records."""

    wind: Any = option(None, as_given("FILE", list))
    """One station's wind observations, matched by time."""
    scatter: Any = option(None, as_given("FILE"))
    """Count the freak waves of a ship's life in this scatter table."""
    climate: Any = option(None, Kind(_climate, "a name, or a scatter table", "NAME"))
    """Count them in iacs-rec34-rev1 or iacs-rec34-rev2."""


@dataclass(frozen=True, kw_only=True)
class RecordSettings(Options):
    """The analysis of instrument records."""

    window: float | None = option(None, number(0, 1e6, "MINUTES"))
    """The length of a window [min]; 0 keeps records whole. By default a record of over an hour is
    cut into half hours."""
    crossing: Literal["up", "down"] = option("up", choice("up", "down"))
    """The zero crossings that bound a wave."""
    detrend: bool = option(False, SWITCH)
    """Remove a tide or drift as a line, not just the mean."""
    screening: bool = option(True, SWITCH)
    """Look for spikes and flat runs, as is usual."""
    periods: Literal["crossing", "crest"] = option("crossing", choice("crossing", "crest"))
    """The periods behind steepness and wave age."""
    tails: Literal["pool", "drop"] = option("pool", choice("pool", "drop"))
    """What the chi-square tests do with thin classes."""
    calibration: Literal["theory", "nagoya"] = option("theory", choice("theory", "nagoya"))
    """The height ratios of Tucker's method."""
    lags: int | None = option(None, whole(2, 1e6))
    """The lags of the Blackman-Tukey spectrum."""
    segment: int | None = option(None, whole(8, 1e8))
    """The samples in one of Welch's segments."""
    spectral_threshold: float = option(1e-4, number(0, 1e4, "M2/HZ"))
    """The density [m²/Hz] that bounds the thresholded bandwidth."""
    tail_band: tuple[float, float] | None = option(None, _BAND)
    """The equilibrium range [Hz], if not 2 to 4 times the mean frequency."""
    detail: int | None = option(None, whole(1))
    """The row of records.csv to show in full, if not the highest sound one."""
    wind_speed: float | None = option(None, number(0.1, 100, "M/S"))
    """A steady wind at 10 m [m/s]."""
    wind_step: float | None = option(None, number(1, 1e5, "SECONDS"))
    """The step [s] of the means of a record's wind and height."""
    fetch: float | None = option(None, number(1e-3, 2e4, "KM"))
    """The fetch [km], for Darbyshire's spectra."""
    spacing: float | None = option(None, number(1e-3, 1e4, "METRES"))
    """The distance [m] between two gauges, for directions."""
    depth: float = option(math.inf, number(1e-3, math.inf, "METRES"))
    """The water's depth [m], for directions."""
    band: tuple[float, float] | None = option(None, _BAND)
    """The frequencies [Hz] for directions."""
    freak_ratio: float = option(2.0, number(1, 5))
    """The height over H1/3 that makes a freak wave."""
    kappa: float | None = option(None, number(0, 0.99))
    """The correlation of successive heights."""
    kappa2: float | None = option(None, number(0, 0.99))
    """The correlation of crest and trough."""
    stokes_shift: float = option(STOKES_SHIFT, number(0, 0.15, "SHARE"))
    """The crest's rise over the height; 0 if linear."""
    life: float = option(20.0, number(1e-3, 1e4, "YEARS"))
    """The length of a ship's life [years]."""
    at_sea: float = option(1.0, number(1e-3, 1, "SHARE"))
    """The share of that life spent at sea."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.band and self.spacing is None:
            raise InputError("--band only applies to directions", "Add --spacing METRES.")
