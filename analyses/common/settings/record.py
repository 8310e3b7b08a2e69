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
    """Wind and wave climate to go with the records."""

    wind: Any = option(None, as_given("FILE", list))
    """Take the wind from this file of one station's observations, matched to the records by
    time."""
    scatter: Any = option(None, as_given("FILE"))
    """Estimate the number of freak waves in a service life from the scatter table in this file."""
    climate: Any = option(None, Kind(_climate, "a name, or a scatter table", "NAME"))
    """Estimate the number of freak waves in a service life from a standard wave climate:
    iacs-rec34-rev1 or iacs-rec34-rev2."""


@dataclass(frozen=True, kw_only=True)
class WindSettings(Options):
    """Wind and waves."""

    wind_speed: float | None = option(None, number(0.1, 100, "M/S"))
    """Assume this steady wind speed [m/s] at 10 m for records that have no wind."""
    wind_step: float | None = option(None, number(1, 1e5, "SECONDS"))
    """The time [s] over which wind speed and wave height are averaged within a record. By default
    it is 20 s, or about four wave periods if that is longer."""
    fetch: float | None = option(None, number(1e-3, 2e4, "KM"))
    """The fetch [km] for Darbyshire's model spectra."""


@dataclass(frozen=True, kw_only=True)
class DirectionSettings(Options):
    """Wave directions from two gauges."""

    spacing: float | None = option(None, number(1e-3, 1e4, "METRES"))
    """Estimate wave directions from the first two gauges, which are this far apart [m]."""
    depth: float = option(math.inf, number(1e-3, math.inf, "METRES"))
    """The water depth [m] at the gauges, or inf for deep water."""
    band: tuple[float, float] | None = option(None, _BAND)
    """Filter the records to this band of frequencies [Hz] before directions are estimated."""


@dataclass(frozen=True, kw_only=True)
class FreakSettings(Options):
    """Freak waves."""

    freak_ratio: float = option(2.0, number(1, 5))
    """Count a wave as a freak wave if its height is at least this multiple of H1/3."""
    kappa: float | None = option(None, number(0, 0.99))
    """The correlation parameter of successive wave heights. By default it is that of a fully
    developed sea."""
    kappa2: float | None = option(None, number(0, 0.99))
    """The correlation parameter of a wave's crest and trough. By default it is that of a fully
    developed sea."""
    stokes_shift: float = option(STOKES_SHIFT, number(0, 0.15, "SHARE"))
    """The second-order rise of the crest, as a fraction of the wave height; 0 gives linear
    waves."""
    life: float = option(20.0, number(1e-3, 1e4, "YEARS"))
    """The service life [years] over which freak waves are counted."""
    at_sea: float = option(1.0, number(1e-3, 1, "SHARE"))
    """The fraction of the service life that is spent at sea."""


@dataclass(frozen=True, kw_only=True)
class RecordSettings(FreakSettings, DirectionSettings, WindSettings):
    """The analysis of instrument records."""

    window: float | None = option(None, number(0, 1e6, "MINUTES"), common=True)
    """Cut the records into windows of this length [minutes]; 0 keeps them whole. By default a
    record of over an hour is cut into half hours."""
    crossing: Literal["up", "down"] = option("up", choice("up", "down"))
    """Whether zero up-crossings or zero down-crossings separate the waves."""
    detrend: bool = option(False, SWITCH)
    """Remove a linear trend, such as a tide or a drift, instead of only the mean level."""
    screening: bool = option(True, SWITCH)
    """Screen the records for spikes, flat runs and clipping, which is on by default."""
    periods: Literal["crossing", "crest"] = option("crossing", choice("crossing", "crest"))
    """Whether steepness and wave age are based on zero-crossing or crest-to-crest periods."""
    tails: Literal["pool", "drop"] = option("pool", choice("pool", "drop"))
    """Whether the chi-square tests pool or drop the sparse classes at the ends."""
    calibration: Literal["theory", "nagoya"] = option("theory", choice("theory", "nagoya"))
    """The source of the wave height ratios in Tucker's method: narrow-band theory, or the
    measurements at Nagoya."""
    lags: int | None = option(None, whole(2, 1e6))
    """The number of lags in the Blackman-Tukey spectrum. By default it is a twentieth of the number
    of samples."""
    segment: int | None = option(None, whole(8, 1e8))
    """The number of samples in each segment of Welch's spectrum. By default there are 19
    segments."""
    spectral_threshold: float = option(1e-4, number(0, 1e4, "M2/HZ"))
    """The spectral density [m²/Hz] that bounds the band of the thresholded bandwidth parameter."""
    tail_band: tuple[float, float] | None = option(None, _BAND)
    """The frequencies [Hz] that bound the spectrum's equilibrium range. By default they are 2 and 4
    times the mean frequency."""
    detail: int | None = option(None, whole(1))
    """The number, in records.csv, of the record to show in full. By default it is the one with the
    highest Hm0 of those that are not doubtful."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.band and self.spacing is None:
            raise InputError("--band only applies to directions", "Add --spacing METRES.")
