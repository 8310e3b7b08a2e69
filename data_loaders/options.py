"""What a file does not say and the user can."""

import dataclasses
import difflib
import math
import re
import tomllib
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from os import PathLike
from pathlib import Path
from typing import Any

from data_loaders.errors import InputError
from data_loaders.observations.table import COLUMNS, NUMERIC, PERIOD_KINDS, PLATFORM_TYPES

TIME_PARTS = ("date", "clock", "year", "month", "day", "day_of_year", "hour", "minute", "second")
_ALIASES = {
    "column": "columns",
    "unit": "units",
    "platform_type": "platform_types",
    "calibrate": "calibration",
}


@dataclass(frozen=True, kw_only=True)
class ReadingOptions:
    """The keyword arguments of `load`, checked. docs/reading.md describes each.

    Attributes
    ----------
    columns : mapping
        Our name to the file's heading: ``{"wave_height": "Wave_Ht"}``.
    units : mapping
        Our name to the file's unit: ``{"wave_height": "ft"}``.
    timezone : str
        Of times that state none: ``"Europe/Oslo"``, ``"UTC+10"``.
    date_format : str
        A `strptime` pattern, or ``"dmy"``, ``"mdy"``, ``"ymd"``, ``"excel"``, ``"unix"``.
    missing : tuple of str
        Missing codes, for all columns (``"-9"``) or for one (``"wave_period=0"``).
    format : str
        A format's name, in place of recognition by content.
    platform : str
        The name for files that hold one unnamed station.
    keep_flagged : bool
        Keep what the source marks as doubtful or wrong.
    quality : bool
        Apply our own quality rules.
    combine : {"higher", "rss"}
        How sea and swell make one wave height.
    platform_types : tuple of str
        Keep only these types of platform.
    ships_only : bool
        Drop platforms known not to be ships.
    anemometer_height : float
        Height [m] from which the wind is reduced to 10 m.
    calibration : mapping
        Column to ``(a, b, c)``: a value x becomes ``a + b * x**c``. c may be left out, for 1.
    month : (int, int)
        Year and month of reports that give neither; ``"2020-01"`` will do.
    point : (float, float)
        Latitude and longitude [degrees] of the grid cell to read.
    period_kind : str
        What an unlabelled period is.
    sheet, encoding, decimal : str
        A workbook's sheet, a text file's encoding, and its decimal mark.
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    timezone: str | None = None
    date_format: str | None = None
    missing: tuple[str, ...] = ()
    format: str | None = None
    platform: str | None = None
    keep_flagged: bool = False
    quality: bool = True
    combine: str = "higher"
    platform_types: tuple[str, ...] = ()
    ships_only: bool = False
    anemometer_height: float | None = None
    calibration: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    month: tuple[int, int] | None = None
    point: tuple[float, float] | None = None
    period_kind: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None

    @classmethod
    def of(cls, *, settings: str | PathLike[str] | None = None, **given: Any) -> "ReadingOptions":
        """Check options as typed or as Python values. They win over those of a TOML file."""
        stored = {}
        if settings is not None:
            try:
                stored = _checked(read_settings(Path(settings)))
            except InputError as error:
                raise InputError(error.cause, error.remedy, settings) from None
        for name, value in _checked(given).items():
            stored[name] = {**stored.get(name, {}), **value} if isinstance(value, dict) else value
        return cls(**stored)


def read_settings(path: Path) -> dict[str, Any]:
    content = path.read_bytes()
    try:
        is_utf16 = content[:2] in (b"\xff\xfe", b"\xfe\xff")
        settings = tomllib.loads(content.decode("utf-16" if is_utf16 else "utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeError) as error:
        raise InputError(
            f"the settings are not valid TOML: {error}",
            'Write one option a line, in UTF-8, such as: timezone = "UTC+10"',
        ) from None
    return settings


def _checked(given: Mapping[str, Any]) -> dict[str, Any]:
    names = [option.name for option in dataclasses.fields(ReadingOptions)]
    checked = {}
    for key, value in given.items():
        name = key.replace("-", "_")
        if name == "no_quality":
            name, value = "quality", not _switch(name, value)
        name = _one_of("reading option", _ALIASES.get(name, name), names)
        if value is not None:
            checked[name] = _CHECKS.get(name, _text)(name, value)
    return checked


def _one_of(what: str, value: Any, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    near = difflib.get_close_matches(str(value), choices, 1)
    hint = f"Did you mean {near[0]}? " if near else ""
    raise InputError(f"{value!r} is no {what}", f"{hint}Choose from: {', '.join(choices)}.")


def _wrong(name: str, value: Any, wanted: str) -> InputError:
    flag = {ours: typed for typed, ours in _ALIASES.items()}.get(name, name).replace("_", "-")
    return InputError(f"--{flag} cannot be {value!r}", f"Give {wanted}.")


def _text(name: str, value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
        raise _wrong(name, value, "some text")
    return str(value).strip()


def _switch(name: str, value: Any) -> bool:
    if value not in (True, False):
        raise _wrong(name, value, "true or false")
    return bool(value)


def _several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _pairs(name: str, value: Any, keys: Collection[str], example: str) -> dict[str, Any]:
    if not isinstance(value, Mapping):
        items = [str(item).partition("=") for item in _several(value)]
        for key, sign, _ in items:
            if not sign:
                raise _wrong(name, key, f"NAME=VALUE, such as {example}")
        value = {key.strip(): item for key, _, item in items}
    return {_one_of("column that this option takes", k, keys): item for k, item in value.items()}


def _columns(name: str, value: Any) -> dict[str, str]:
    pairs = _pairs(name, value, (*COLUMNS, *TIME_PARTS), "wave_height=Wave_Ht")
    return {key: str(heading).strip() for key, heading in pairs.items()}


def _units(name: str, value: Any) -> dict[str, str]:
    pairs = _pairs(name, value, NUMERIC, "wave_height=ft")
    return {key: _text(name, unit) for key, unit in pairs.items()}


def _missing(name: str, value: Any) -> tuple[str, ...]:
    if isinstance(value, Mapping):
        value = [f"{key}={code}" for key, codes in value.items() for code in _several(codes)]
    codes = tuple(str(code).strip() for code in _several(value))
    _pairs(name, [code for code in codes if "=" in code], COLUMNS, "wave_period=0")
    return codes


def _numbers(name: str, value: Any, lengths: Collection[int], wanted: str) -> tuple[float, ...]:
    try:
        numbers = tuple(map(float, value.split(",") if isinstance(value, str) else _several(value)))
    except (TypeError, ValueError):
        numbers = ()
    if len(numbers) not in lengths or not all(map(math.isfinite, numbers)):
        raise _wrong(name, value, wanted)
    return numbers


def _calibration(name: str, value: Any) -> dict[str, tuple[float, ...]]:
    pairs = _pairs(name, value, ("wave_height", "wave_period", "wind_speed"), "wave_height=0,1.06")
    wanted = "A,B or A,B,C, to turn x into A + B x^C"
    return {key: (*_numbers(name, item, (2, 3), wanted), 1.0)[:3] for key, item in pairs.items()}


def _height(name: str, value: Any) -> float:
    wanted = "a height above the sea in metres, from 0.5 to 300"
    (height,) = _numbers(name, value, (1,), wanted)
    if not 0.5 <= height <= 300:
        raise _wrong(name, value, wanted)
    return height


def _month(name: str, value: Any) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{4})[-/](0?[1-9]|1[0-2])", "-".join(map(str, _several(value))))
    if not match:
        raise _wrong(name, value, "a year and month, such as 2020-01")
    return int(match[1]), int(match[2])


def _point(name: str, value: Any) -> tuple[float, float]:
    wanted = "LAT,LON in degrees, such as 54,3"
    lat, lon = _numbers(name, value, (2,), wanted)
    if not (-90 <= lat <= 90 and -180 <= lon <= 360):
        raise _wrong(name, value, wanted)
    return lat, lon - 360 if lon >= 180 else lon


def _platform_types(name: str, value: Any) -> tuple[str, ...]:
    names = [part.strip() for item in _several(value) for part in str(item).split(",")]
    return tuple(_one_of("type of platform", n.replace("-", "_"), PLATFORM_TYPES) for n in names)


def _encoding(name: str, value: Any) -> str:
    try:
        "a".encode(_text(name, value))
    except (LookupError, UnicodeError):
        raise _wrong(name, value, "an encoding such as cp1252, cp1251 or shift_jis") from None
    return _text(name, value)


_CHECKS: dict[str, Any] = {
    "columns": _columns,
    "units": _units,
    "missing": _missing,
    "keep_flagged": _switch,
    "quality": _switch,
    "ships_only": _switch,
    "combine": lambda _, value: _one_of("way to combine sea and swell", value, ("higher", "rss")),
    "platform_types": _platform_types,
    "anemometer_height": _height,
    "calibration": _calibration,
    "month": _month,
    "point": _point,
    "period_kind": lambda _, value: _one_of("kind of period", str(value).lower(), PERIOD_KINDS),
    "encoding": _encoding,
    "decimal": lambda _, value: _one_of("decimal mark", value, (".", ",")),
}
