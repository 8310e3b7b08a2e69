"""Keywords, for editors. docs/make_options.py writes this from the declarations."""

from typing import Any, TypedDict


class _0(TypedDict, total=False):
    timezone: str | None
    date_format: str | None
    platform: str | None
    anemometer_height: float | None
    sheet: str | None
    encoding: str | None
    decimal: str | None
    columns: Any
    units: Any
    missing: Any


class Reading(_0, total=False):
    format: str | None
    period_kind: str | None
    month: Any
    point: Any
    platform_types: Any
    ships_only: bool | None
    keep_flagged: bool | None
    flag_scheme: str | None
    quality: bool | None
    combine: str | None
    calibration: Any
    settings: Any


class Download(TypedDict, total=False):
    server: str | None
    refresh: bool | None
    timeout: float | None
    retries: int | None
    pause: float | None


class RecordReading(_0, total=False):
    rate: float | None
    start: Any
