"""What a scatter table or a transfer function's file does not say and the user can."""

import sys
from dataclasses import dataclass, replace

from data_loaders.options.declaration import Options, option
from data_loaders.options.kinds import choice, number, text
from data_loaders.options.reading import PERIOD_KIND

_METRES = replace(number(0, sys.float_info.max, "METRES", above=True), wanted="a number above 0")


@dataclass(frozen=True, kw_only=True)
class ScatterOptions(Options):
    """Reading a scatter table."""

    period_kind: str | None = option(None, PERIOD_KIND)
    """The kind of wave period in a scatter table that names none: visual, zero-crossing (tz), mean
    (tm01), energy (tm10) or peak (tp)."""
    heights_in: str | None = option(None, choice("rows", "columns"))
    """Whether the scatter table's wave heights label its rows or its columns, where that cannot be
    detected."""
    height_unit: str | None = option(None, choice("m", "cm", "ft"))
    """The unit of the wave heights in a scatter table that states none."""


@dataclass(frozen=True, kw_only=True)
class TransferOptions(Options):
    """Reading a transfer function."""

    mode: str | None = option(None, text("NAME"))
    """The motion to read from a file of several: surge, sway, heave, roll, pitch or yaw. The
    default is heave."""
    frequency_unit: str | None = option(None, choice("rad/s", "hz", "period", "lambda/l"))
    """What the file's frequency axis holds: angular frequency [rad/s], frequency [Hz], wave period
    [s], or wavelength over ship length."""
    head_sea: float | None = option(None, number(0, 180, "0|180"))
    """The heading [degrees] that means head seas in the file, which is 0 or 180."""
    response_unit: str | None = option(None, text("UNIT"))
    """The unit of the response per metre of wave amplitude, such as kN.m, MPa or deg."""
    length: float | None = option(None, _METRES)
    """The ship's length [m], which converts a file's lambda/L to frequency."""
    ulen: float | None = option(None, _METRES)
    """The reference length ULEN [m] by which a WAMIT file was made dimensionless."""
