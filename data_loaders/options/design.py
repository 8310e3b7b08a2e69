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
    """The table's period, if it names none."""
    heights_in: str | None = option(None, choice("rows", "columns"))
    """Where the table's heights are, if that is in doubt."""
    height_unit: str | None = option(None, choice("m", "cm", "ft"))
    """The unit of the table's heights, if it states none."""


@dataclass(frozen=True, kw_only=True)
class TransferOptions(Options):
    """Reading a transfer function."""

    mode: str | None = option(None, text("NAME"))
    """The motion to read: surge, sway, heave (as usual), roll, pitch or yaw."""
    frequency_unit: str | None = option(None, choice("rad/s", "hz", "period", "lambda/l"))
    """What the file's frequencies are."""
    head_sea: float | None = option(None, number(0, 180, "0|180"))
    """The file's heading for head sea [degrees]."""
    response_unit: str | None = option(None, text("UNIT"))
    """The response's unit per metre of wave, such as kN.m, MPa or deg."""
    length: float | None = option(None, _METRES)
    """The ship's length [m], for a file in lambda/l."""
    ulen: float | None = option(None, _METRES)
    """WAMIT's reference length [m]."""
