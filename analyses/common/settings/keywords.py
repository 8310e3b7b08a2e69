"""Keywords, for editors. docs/make_options.py writes this from the declarations."""

from typing import Any, TypedDict


class _0(TypedDict, total=False):
    zone: Any
    resamples: int | None
    return_periods: Any


class _1(TypedDict, total=False):
    seed: int | None


class _2(TypedDict, total=False):
    life: float | None


class _3(TypedDict, total=False):
    tail: str | None
    observer_error: float | None
    observer_bias: float | None
    observers: Any
    as_reported: bool | None
    min_years: int | None


class _4(TypedDict, total=False):
    min_reports: int | None
    min_reports_per_day: float | None
    min_zone_share: float | None
    strict_selection: bool | None
    voyage_gap_days: float | None
    selected_only: bool | None
    tail_quantile: float | None
    thin: bool | None
    height_resolution: float | None
    wind_resolution: float | None
    hme_exceedance: float | None
    speed_knots: Any
    headings: Any
    height_limit: float | None
    avoid: Any
    operation: Any
    sea: Any
    by_cycles: bool | None
    random_mean: Any
    strength: float | None
    still_water: float | None
    target_index: float | None
    lives: int | None


class _5(TypedDict, total=False):
    year_correlation: float | None
    shuffles: int | None


class _6(TypedDict, total=False):
    years: Any
    scratch: Any


class _7(TypedDict, total=False):
    scheduler: str | None


class _8(TypedDict, total=False):
    rao: Any
    condition_shares: Any
    spectrum: str | None
    spreading: str | None
    mode: str | None
    frequency_unit: str | None
    head_sea: float | None
    response_unit: str | None
    length: float | None
    ulen: float | None
    sn_curve: Any
    section_modulus: float | None
    stress_factor: float | None


class _9(TypedDict, total=False):
    at_sea: float | None


class _10(TypedDict, total=False):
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
    period_kind: str | None


class _11(TypedDict, total=False):
    format: str | None
    month: Any
    point: Any
    platform_types: Any
    ships_only: bool | None
    keep_flagged: bool | None
    flag_scheme: str | None
    quality: bool | None
    combine: str | None
    calibration: Any


class _12(TypedDict, total=False):
    scatter: Any
    heights_in: str | None
    height_unit: str | None


class _13(TypedDict, total=False):
    name: str | None


class _14(TypedDict, total=False):
    variable: str | None


class _15(TypedDict, total=False):
    start: Any
    depth: float | None


class _16(TypedDict, total=False):
    max_gap_hours: float | None
    ship: Any


class Study(_0, _1, _2, _3, _4, _5, _6, _7, _8, _9, _10, _11, total=False):
    pass


class Loads(_0, _1, _2, _3, _4, _5, _6, _7, _8, _9, _10, _11, _12, total=False):
    zone_parameters: Any


class Route(_1, _2, _3, _6, _7, _10, _11, _13, total=False):
    route: Any
    line: str | None
    legs: str | None
    keep_stops: bool | None
    versus_via: Any
    versus_route: Any
    versus_line: str | None
    versus_legs: str | None
    versus_months: Any
    versus_name: str | None
    speed_knots: float | None
    corridor_km: float | None
    stretch_km: float | None
    months: Any
    limit: float | None
    wind_limit: float | None
    positions: Any


class Homogeneity(_1, _5, _6, _7, _10, _11, _14, total=False):
    level: float | None
    workers: int | None
    tables_only: bool | None
    fail_on_change: bool | None
    fail_on_bad_file: bool | None
    reading: Any


class Extremes(_0, _1, _10, _11, _14, total=False):
    threshold: float | None
    separation_hours: float | None
    min_coverage: float | None
    state_hours: float | None
    only: Any


class Record(_2, _9, _10, _12, _15, total=False):
    rate: float | None
    wind_speed: float | None
    wind_step: float | None
    fetch: float | None
    spacing: float | None
    band: Any
    freak_ratio: float | None
    kappa: float | None
    kappa2: float | None
    stokes_shift: float | None
    window: float | None
    crossing: str | None
    detrend: bool | None
    screening: bool | None
    periods: str | None
    tails: str | None
    calibration: str | None
    lags: int | None
    segment: int | None
    spectral_threshold: float | None
    tail_band: Any
    detail: int | None
    wind: Any
    climate: Any


class Hindcast(_10, _11, _13, _15, _16, total=False):
    fetch_table: Any
    shoreline: Any
    site: Any
    method: str | None
    end: Any
    lead_in_hours: float | None
    drop_spin_up: bool | None
    seed: Any
    storm: Any
    model: str | None
    radius_km: float | None


class Inspect(_10, _11, total=False):
    pass


class Encounter(_7, _8, _10, _11, _16, total=False):
    grid_variables: Any
    step: Any
    min_speed: float | None
    high_sea: float | None
    climate: str | None
