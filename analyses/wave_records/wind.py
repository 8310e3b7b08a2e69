"""Give each record its wind, and measure how the waves follow it."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.settings.record import RecordSettings
from analyses.wave_records.windows import Window
from data_loaders.errors import InputError
from seastate import records
from seastate.arrays import Floats
from seastate.constants import HOUR
from seastate.errors import NotEstimable

_FEWEST_RECORDS = 16
_USUAL_STEP = 20.0
_MOST_STEPS = 5_000_000
_MOST_LAGS = 72
_LONGEST_BRIDGE = 3
# A coherence this far past 1 is leakage from other frequencies.
_LEAKING = 1.05


@dataclass(frozen=True, kw_only=True, eq=False)
class WindResponse:
    """Wind [m/s] against wave height [m].

    Attributes
    ----------
    basis, step
        What the heights are, and the time between them [s].
    series
        ``offset`` [s], ``wind_speed``, ``height`` and the height ``fitted`` by the power law.
    variability
        The mean, rms and CV of each, about its linear trend.
    law
        The power law, if it is estimable.
    cross
        By frequency: both spectra, coherence, phase, lag and influence distance. May be empty.
    chance_coherence
        What unrelated series pass at one frequency in twenty.
    """

    basis: str
    step: float
    series: pd.DataFrame
    variability: pd.DataFrame
    law: records.PowerLaw | None
    cross: pd.DataFrame
    chance_coherence: float


def add_wind(
    table: pd.DataFrame, wind: pd.DataFrame | None, settings: RecordSettings, notes: Notes
) -> None:
    """Fill in ``wind_speed`` where the record has none of its own, and then ``wave_age``."""
    if wind is not None:
        observed = _observed(table, wind)
        if observed.isna().all():
            spans = [
                f"{time.min():%Y-%m-%d %H:%M} to {time.max():%Y-%m-%d %H:%M}"
                for time in (wind["time"], table["time"])
            ]
            raise InputError(
                f"the wind runs from {spans[0]} UTC and the records from {spans[1]}, so none has "
                "a wind within 90 minutes",
                "Check the dates and time zones of both.",
            )
        table["wind_speed"] = table["wind_speed"].fillna(observed)
        if lacking := int(table["wind_speed"].isna().sum()):
            text = f"{lacking:,} of {len(table):,} records have no wind within 90 minutes."
            notes.add("wind.missing", text)
    if settings.wind_speed is not None:
        table["wind_speed"] = table["wind_speed"].fillna(settings.wind_speed)
    period = table["crest_t13" if settings.periods == "crest" else "t13"]
    table["wave_age"] = records.wave_age(period, table["wind_speed"])
    if settings.fetch is not None and table["wind_speed"].isna().all():
        raise InputError("--fetch needs a wind", "Add --wind-speed M/S or --wind FILE.")


def _observed(table: pd.DataFrame, wind: pd.DataFrame) -> pd.Series:
    """The mean of the reports within each record, or else the nearest report."""
    if "wind_speed" not in wind or wind["wind_speed"].isna().all():
        raise InputError("the wind table holds no wind speed", "Give --wind a file that does.")
    if table["time"].isna().all():
        raise InputError(
            "the records have no date, so the wind cannot be matched to them",
            "Add --start with the time of the first sample, or give one --wind-speed.",
        )
    wind = wind[wind["wind_speed"].notna()].sort_values("time")
    if "platform" in wind and wind["platform"].nunique() > 1:
        raise InputError(
            f"the wind table holds {wind['platform'].nunique()} platforms",
            "Give the wind of one station.",
        )
    at, start = _seconds(wind["time"]).to_numpy(), _seconds(table["time"])
    speed = wind["wind_speed"].to_numpy()
    first, last = np.searchsorted(at, start), np.searchsorted(at, start + table["duration"])
    total = np.append(0, np.cumsum(speed))
    inside = (total[last] - total[first]) / np.where(last > first, last - first, np.nan)
    middle = start + table["duration"] / 2
    nearest = np.searchsorted((at[1:] + at[:-1]) / 2, middle)
    near = pd.Series(speed[nearest]).where((middle - at[nearest]).abs() <= 1.5 * HOUR)
    return pd.Series(inside).fillna(near)


def _seconds(time: pd.Series) -> pd.Series:
    return (pd.to_datetime(time, utc=True) - pd.Timestamp(0, tz="UTC")).dt.total_seconds()


def response_of(
    table: pd.DataFrame,
    windows: list[Window],
    waves: pd.DataFrame,
    settings: RecordSettings,
    notes: Notes,
) -> WindResponse | None:
    """From record to record if there are many; else in short steps through one that has wind."""
    windy = table[table["wind_speed"].notna() & ~table["doubtful"]]
    with_own = [w for w in windows if w.source.wind_speed is not None]
    if windy.empty or not (with_own or windy["wind_speed"].nunique() > 1):
        return None
    windy = windy[windy["platform"] == windy["platform"].mode()[0]]
    spread = {}
    with notes.attempt("wind.not_estimable", "The response to the wind is not estimable"):
        if with_own and (len(windy) < _FEWEST_RECORDS or settings.wind_step):
            basis, step, series = _within_record(windows, with_own, waves, settings)
        else:
            basis, step, series = _between_records(windy)
        spread = {
            name: records.variability(series[name], series["offset"]) for name in series.columns[1:]
        }
    if not spread:
        return None

    law, cross, chance = None, pd.DataFrame(), math.nan
    with notes.attempt("wind.no_law", "The power law of wind and height is not estimable"):
        law = records.power_law(series["wind_speed"], series["height"])
    with notes.attempt("wind.no_cross", "The cross spectrum of wind and height is not estimable"):
        t13 = float(windy["t13"].fillna(windy["tm10"]).mean())
        cross, chance = _cross(series, step, t13)
    return WindResponse(
        basis=basis,
        step=step,
        series=series.assign(fitted=law.height(series["wind_speed"]) if law else math.nan),
        variability=pd.DataFrame(
            [(name, v.mean, v.rms, v.cv) for name, v in spread.items()],
            columns=["quantity", "mean", "rms", "cv"],
        ),
        law=law,
        cross=cross,
        chance_coherence=chance,
    )


def _between_records(windy: pd.DataFrame) -> tuple[str, float, pd.DataFrame]:
    offset = _seconds(windy["time"]) if windy["time"].notna().all() else windy["offset"]
    if offset.isna().any() or offset.nunique() < max(3, len(offset) / 2):
        raise NotEstimable("under three records have a wind and a time of their own")
    series = pd.DataFrame(
        {"offset": offset - offset.min(), "wind_speed": windy["wind_speed"], "height": windy["hm0"]}
    ).sort_values("offset", ignore_index=True)
    step = float(np.median(np.diff(series["offset"].unique())))
    return f"Hm0 of each record of {windy['platform'].iloc[0]}", step, series


def _within_record(
    windows: list[Window],
    with_own: list[Window],
    waves: pd.DataFrame,
    settings: RecordSettings,
) -> tuple[str, float, pd.DataFrame]:
    longest = max(with_own, key=lambda window: len(window.source) * window.source.dt)
    source = longest.source
    numbers = [
        n for n, w in enumerate(windows, 1) if w.source is source and w.gauge == longest.gauge
    ]
    own = waves[waves["record"].isin(numbers)] if len(waves) else waves
    if own.empty or source.wind_speed is None:
        raise NotEstimable("the record with wind holds no whole wave")
    step = settings.wind_step or max(_USUAL_STEP, 10 * math.ceil(0.4 * own["period"].mean()))
    blocks = int(len(source) * source.dt / step + 1e-6)
    if blocks < 3:
        raise NotEstimable(f"the record holds under three steps of {step:g} s")
    height = records.block_means(own["offset"] - source.offset, own["height"], step, blocks)
    clock = (np.arange(len(source)) + 0.5) * source.dt
    series = {
        "offset": source.offset + (np.arange(blocks) + 0.5) * step,
        "wind_speed": records.block_means(clock, source.wind_speed, step, blocks),
        "height": records.three_point_average(height),
    }
    return f"mean height over {step:g} s, smoothed over three steps", step, pd.DataFrame(series)


def _cross(series: pd.DataFrame, step: float, t13: float) -> tuple[pd.DataFrame, float]:
    time = series["offset"] - series["offset"].min() + step / 2
    blocks = int(time.max() // step) + 1
    if blocks > min(2 * len(series), _MOST_STEPS):
        raise NotEstimable("the records fill under half of the time that they span")
    wind, height = (
        _bridged(records.block_means(time, series[name], step, blocks))
        for name in ("wind_speed", "height")
    )
    lags = _MOST_LAGS if blocks > 10 * _MOST_LAGS else None
    cross = records.cross_spectrum(wind, height, step, lags, prewhiten=True)
    names = ("frequency", "wind", "height", "co", "quadrature", "coherence", "phase", "phase_error")
    table = pd.DataFrame({name: getattr(cross, name) for name in (*names, "lag")}).iloc[1:-1]
    table["period"] = 1 / table["frequency"]
    table["lag_error"] = records.phase_lag(table["phase_error"], table["frequency"])
    table["influence_distance"] = records.influence_distance(table["lag"], t13)
    table["coherent"] = table["coherence"].between(cross.chance_coherence(), _LEAKING)
    return table.reset_index(drop=True), cross.chance_coherence()


def _bridged(values: Floats) -> Floats:
    """Short gaps interpolated. Left open, they scatter the lagged products into false coherence."""
    absent = np.isnan(values)
    if absent.all():
        return values
    starts, stops = records.runs(absent)
    known, bridged = np.flatnonzero(~absent), values.copy()
    short = np.flatnonzero(absent)[np.repeat(stops - starts <= _LONGEST_BRIDGE, stops - starts)]
    bridged[short] = np.interp(short, known, values[known])
    return bridged
