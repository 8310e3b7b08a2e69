"""The choices that a user can make about a record analysis."""

import math
from dataclasses import dataclass
from typing import Literal

from data_loaders.errors import InputError
from seastate.records import STOKES_SHIFT

_CHOICES = {
    "crossing": ("up", "down"),
    "periods": ("crossing", "crest"),
    "tails": ("pool", "drop"),
    "calibration": ("theory", "nagoya"),
}
# Lowest and highest value, and what the option holds.
_RANGES = {
    "window": (0, 1e6, "minutes"),
    "lags": (2, 1e6, "samples"),
    "segment": (8, 1e8, "samples"),
    "spectral_threshold": (0, 1e4, "m²/Hz"),
    "detail": (1, 1e9, "a row of records.csv"),
    "wind_speed": (0.1, 100, "m/s"),
    "wind_step": (1, 1e5, "seconds"),
    "fetch": (1e-3, 2e4, "km"),
    "spacing": (1e-3, 1e4, "metres"),
    "depth": (1e-3, math.inf, "metres"),
    "freak_ratio": (1, 5, "times H1/3"),
    "kappa": (0, 0.99, "a correlation"),
    "kappa2": (0, 0.99, "a correlation"),
    "stokes_shift": (0, 0.15, "a share of the height"),
    "life": (1e-3, 1e4, "years"),
    "at_sea": (1e-3, 1, "a share of the life"),
}


@dataclass(frozen=True, kw_only=True)
class RecordSettings:
    """The keyword arguments of `record`. docs/records.md describes each.

    Attributes
    ----------
    window
        Length of a window [min]; 0 keeps records whole. By default a record of over an hour is
        cut into half hours.
    crossing, detrend, screening
        Up- or down-crossing waves; remove a line instead of the mean; look for faults.
    periods
        Whether steepness and wave age use crossing periods or crest periods.
    tails, calibration
        The tail rule of the χ² tests, and the height ratios of Tucker's method.
    lags, segment
        Blackman-Tukey lags, and the length of Welch's segments, in samples.
    spectral_threshold
        Density [m²/Hz] that bounds the thresholded bandwidth; 1 cm²·s by default.
    tail_band
        Frequencies [Hz] of the equilibrium range; by default 2 to 4 times the mean frequency.
    detail
        The record that is shown in full; by default the highest sound one.
    wind_speed, wind_step, fetch
        A steady wind at 10 m [m/s]; the step of wind and height means in a record [s]; and the
        fetch [km] for Darbyshire's spectra.
    spacing, depth, band
        Distance between the first two gauges and water depth [m], and the frequencies [Hz] to
        keep for directions.
    freak_ratio, kappa, kappa2, stokes_shift
        The height over H1/3 that makes a freak, and the inputs of `freak_probability`.
    life, at_sea
        A ship's life [years], and the share of it spent at sea.
    """

    window: float | None = None
    crossing: Literal["up", "down"] = "up"
    detrend: bool = False
    screening: bool = True
    periods: Literal["crossing", "crest"] = "crossing"
    tails: Literal["pool", "drop"] = "pool"
    calibration: Literal["theory", "nagoya"] = "theory"
    lags: int | None = None
    segment: int | None = None
    spectral_threshold: float = 1e-4
    tail_band: tuple[float, float] | None = None
    detail: int | None = None
    wind_speed: float | None = None
    wind_step: float | None = None
    fetch: float | None = None
    spacing: float | None = None
    depth: float = math.inf
    band: tuple[float, float] | None = None
    freak_ratio: float = 2.0
    kappa: float | None = None
    kappa2: float | None = None
    stokes_shift: float = STOKES_SHIFT
    life: float = 20.0
    at_sea: float = 1.0

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if getattr(self, name) not in choices:
                raise self._wrong(name, f"Give {' or '.join(choices)}.")
        for name, (low, high, unit) in _RANGES.items():
            if (value := getattr(self, name)) is not None and not low <= value <= high:
                limit = f"from {low:g} to {high:g}" if high < 1e5 else f"{low:g} or more"
                raise self._wrong(name, f"Give {unit}, {limit}.")
        for name in ("band", "tail_band"):
            band = getattr(self, name)
            if band is not None and not (len(band) == 2 and 0 <= band[0] < band[1] < math.inf):
                raise self._wrong(name, "Give LOW,HIGH in Hz, such as 0.08,0.12.")
        if self.band and self.spacing is None:
            raise InputError("--band only applies to directions", "Add --spacing METRES.")

    def _wrong(self, name: str, remedy: str) -> InputError:
        return InputError(f"--{name.replace('_', '-')} cannot be {getattr(self, name)!r}", remedy)
