"""What a file of observations does not say and the user can."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from os import PathLike
from typing import Any, Self

from data_loaders.options.declaration import Options, option
from data_loaders.options.gathering import gather
from data_loaders.options.kinds import (
    SWITCH,
    Kind,
    choice,
    floats,
    named,
    number,
    one_of,
    require,
    several,
    stripped,
    text,
)
from seastate.constants import TZ_PER_PERIOD

TIME_PARTS = ("date", "clock", "year", "month", "day", "day_of_year", "hour", "minute", "second")
PERIOD_KIND = choice(*TZ_PER_PERIOD)


def _table() -> Any:
    return import_module("data_loaders.observations.table")


def _columns(value: Any) -> dict[str, str]:
    pairs = named(value, (*_table().COLUMNS, *TIME_PARTS))
    return {name: str(heading).strip() for name, heading in pairs.items()}


def _units(value: Any) -> dict[str, str]:
    return {name: stripped(unit) for name, unit in named(value, _table().NUMERIC).items()}


def _missing(value: Any) -> tuple[str, ...]:
    if isinstance(value, Mapping):
        value = [f"{name}={code}" for name, codes in value.items() for code in several(codes)]
    codes = tuple(str(code).strip() for code in several(value))
    named([code for code in codes if "=" in code], _table().COLUMNS)
    return codes


def _calibration(value: Any) -> dict[str, tuple[float, ...]]:
    pairs = named(value, ("wave_height", "wave_period", "wind_speed"))
    return {name: (*floats(terms, 2, 3), 1.0)[:3] for name, terms in pairs.items()}


def _month(value: Any) -> tuple[int, int]:
    written = "-".join(map(str, several(value)))
    year, month = re.findall(r"^(\d{4})[-/](0?[1-9]|1[0-2])$", written)[0]
    return int(year), int(month)


def _point(value: Any) -> tuple[float, float]:
    lat, lon = floats(value, 2)
    return number(-90, 90).check(lat), number(-180, 360).check(lon) - 360 * (lon >= 180)


def _platform_types(value: Any) -> tuple[str, ...]:
    names = ",".join(map(str, several(value))).replace("-", "_").replace(",", " ").split()
    return tuple(one_of(name, _table().PLATFORM_TYPES) for name in names)


def _flag_scheme(value: Any) -> str:
    scheme = stripped(value).lower().replace(", ", ",")
    require(re.fullmatch(r"qartod|oceansites|cco|none|(good|bad)=[^,=]+(,[^,=]+)*", scheme))
    return scheme


def _encoding(value: Any) -> str:
    "a".encode(stripped(value))
    return stripped(value)


@dataclass(frozen=True, kw_only=True)
class TextOptions(Options):
    """Reading any table with times."""

    timezone: str | None = option(None, text("ZONE"))
    """The time zone of times that state none, such as UTC+10 or Europe/Oslo."""
    date_format: str | None = option(None, text("FORMAT"))
    """The way that dates are written: dmy, mdy, ymd, excel, unix, matlab, or a pattern such as
    '%d/%m/%Y %H:%M'."""
    platform: str | None = option(None, text("NAME"))
    """The station's name, for files that hold one station and do not name it."""
    anemometer_height: float | None = option(None, number(0.5, 300, "METRES"))
    """The height of the anemometer [m], from which wind speeds are converted to 10 m."""
    sheet: str | None = option(None, text("NAME"))
    """The name of the sheet to read from a workbook."""
    encoding: str | None = option(
        None, Kind(_encoding, "an encoding such as cp1252, cp1251 or shift_jis", "NAME", "str")
    )
    """The character encoding of text files, such as cp1251 or shift_jis. By default it is
    detected."""
    decimal: str | None = option(None, choice(".", ","))
    """The decimal mark, which is a point or a comma. By default it is detected."""


@dataclass(frozen=True, kw_only=True)
class ReadingOptions(TextOptions):
    """Reading observations."""

    columns: Mapping[str, str] = option(
        dict,
        Kind(_columns, "NAME=VALUE, such as wave_height=Wave_Ht", "NAME=HEADING", repeats=True),
        "--column",
        common=True,
    )
    """Name the column that holds a quantity, by its heading or by its number from 1, as in
    wave_height=Wave_Ht. The heading none leaves the quantity out."""
    units: Mapping[str, str] = option(
        dict,
        Kind(_units, "NAME=VALUE, such as wave_height=ft", "NAME=UNIT", repeats=True),
        "--unit",
        common=True,
    )
    """State the unit that a quantity has in the file, as in wave_height=ft."""
    missing: tuple[str, ...] = option(
        (), Kind(_missing, "a code such as -9 or wave_period=0", "CODE", repeats=True)
    )
    """Treat this code as a missing value, in all columns (-9) or in one (wave_period=0)."""
    format: str | None = option(None, text("NAME"))
    """Read the files in this format, such as table, instead of detecting it."""
    period_kind: str | None = option(None, PERIOD_KIND)
    """The kind of wave period that an unlabelled column holds, or the kind to take from several:
    visual, zero-crossing (tz), mean (tm01), energy (tm10) or peak (tp)."""
    month: tuple[int, int] | None = option(
        None, Kind(_month, "a year and month, such as 2020-01", "YYYY-MM")
    )
    """The year and month of FM 13 (SHIP) bulletins, which state neither."""
    point: tuple[float, float] | None = option(
        None, Kind(_point, "LAT,LON in degrees, such as 54,3", "LAT,LON")
    )
    """Read the cell of a gridded file at this latitude and longitude [degrees]."""
    platform_types: tuple[str, ...] = option(
        (), Kind(_platform_types, "", "TYPE", repeats=True), "--platform-type"
    )
    """Keep only the reports of this type of platform, such as ship, buoy or rig."""
    ships_only: bool = option(False, SWITCH)
    """Drop the reports of platforms that are known not to be ships."""
    keep_flagged: bool = option(False, SWITCH)
    """Keep the values that the source's own quality flags reject."""
    flag_scheme: str | None = option(
        None,
        Kind(_flag_scheme, "qartod, oceansites, cco, none, good=0,1 or bad=4", "SCHEME", "str"),
    )
    """The scheme of a table's quality flags: qartod, oceansites, cco (the Channel Coastal
    Observatory's), none, or the flags that pass or fail, as in good=0,1 or bad=3,4."""
    quality: bool = option(True, SWITCH)
    """Apply the quality-control checks, which are on by default."""
    combine: str = option("higher", choice("higher", "rss"))
    """Combine the heights of wind sea and swell by taking the higher, or their root sum of squares
    (rss)."""
    calibration: Mapping[str, tuple[float, float, float]] = option(
        dict,
        Kind(
            _calibration, "NAME=A,B or NAME=A,B,C: wave_height=0,1.06", "NAME=A,B[,C]", repeats=True
        ),
        "--calibrate",
    )
    """Replace each value x of a quantity [m, s or m/s] by A + B x^C, as in wave_height=0,1.06. C is
    1 unless given."""

    @property
    def of_tracks(self) -> bool:
        """Whether positions are all that a file needs."""
        return isinstance(self, TrackReading)

    @classmethod
    def of(cls, *, settings: str | PathLike[str] | None = None, **given: Any) -> Self:
        """Check options as typed or as Python values. They win over those of a TOML file."""
        return cls(**gather([cls], given, settings))


class TrackReading(ReadingOptions):
    """Reading tracks, with the options of observations."""
