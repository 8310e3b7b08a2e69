"""From a table of wind to a table of waves."""

from datetime import datetime

import numpy as np
import pandas as pd

from analyses.result import Progress, no_progress
from analyses.wind_hindcast.comparison import compare
from analyses.wind_hindcast.fetch_choice import Fetch, choose_fetch
from analyses.wind_hindcast.messages import Messages
from analyses.wind_hindcast.methods import by_growth_law, by_spectral_model, choose_method
from analyses.wind_hindcast.result import Hindcast
from analyses.wind_hindcast.storm import STORM_COLUMNS, messages_of
from analyses.wind_hindcast.wind_reports import WindReports, wind_reports
from data_loaders import InputError, Shoreline, account_of, load
from data_loaders.observations.table import COLUMNS, constant, normalise
from seastate.arrays import Seed
from seastate.constants import HOUR

_CARRIED = (
    *("platform", "time", "lat", "lon", "wind_speed", "wind_direction"),
    *("course", "speed", "platform_type"),
)
_LONGEST_HOURS = 240
# In an observation table a zero means a dead sensor, or an observer's "under 0.25 m".
_CALM_HEIGHT = 0.001
_DECIMALS = {"wave_height": 3, "wave_period": 3, "wave_direction": 1}


def hindcast(
    table: pd.DataFrame,
    fetch_km: float | None = None,
    *,
    fetch_table: pd.DataFrame | None = None,
    shoreline: Shoreline | None = None,
    site: tuple[float, float] | None = None,
    method: str | None = None,
    depth: float | None = None,
    start: str | datetime | None = None,
    end: str | datetime | None = None,
    max_gap_hours: float | None = None,
    lead_in_hours: float | None = None,
    drop_spin_up: bool = False,
    seed: Seed = 0,
    progress: Progress = no_progress,
) -> Hindcast:
    """Compute the waves that each platform's wind raises, and compare them with measured ones.

    Parameters
    ----------
    table
        An observation table with ``wind_speed`` at 10 m, from `load` or `storm_wind`.
    fetch_km
        One fetch for all directions, or infinity. With a shoreline, the longest ray.
    fetch_table
        ``fetch_km`` by ``direction``, as `read_fetch_table` gives it.
    shoreline, site
        For Saville's fetch: from `read_shoreline`, and the site's latitude and longitude (by
        default the table's), or its x and y [m] if the shoreline is in metres (by default 0, 0).
    method : {"wilson", "smb", "goda", "spm1984", "spm1977", "spectral"}
        By default ``wilson``, or ``spm1984`` if there is a depth.
    depth
        Of the water [m], the same all over the fetch.
    start, end
        Use only this period, in UTC. Text such as ``"1996"`` or ``"1996-12"`` means all of it.
    max_gap_hours
        A longer break restarts the growth. By default 1.5 times the platform's usual interval,
        within 3 to 36 h.
    lead_in_hours
        How long the first wind after a gap has blown. By default the usual interval, up to 6 h.
    drop_spin_up
        Leave out the reports whose waves still depend on a start from calm.
    seed
        Of the resampling behind the comparison's intervals.

    Raises
    ------
    InputError
        If the table has no usable wind, or the arguments do not go together.
    """
    if "platform" not in table or not isinstance(table.dtypes.get("time"), pd.DatetimeTZDtype):
        table = load(table)
    method = choose_method(method, depth)
    messages = messages_of(table)
    fetch = choose_fetch(
        table, messages, fetch_km=fetch_km, fetch_table=fetch_table, shoreline=shoreline, site=site
    )
    reports = wind_reports(
        table,
        messages,
        start=_moment("--from", start, is_end=False),
        end=_moment("--to", end, is_end=True),
        needs_direction=fetch.rose is not None,
        max_gap=_seconds("--max-gap", max_gap_hours),
        lead_in=_seconds("--lead-in", lead_in_hours),
    )
    progress("Growing the waves")
    with messages.collecting():
        if method == "spectral":
            seas = by_spectral_model(reports, fetch, depth, progress)
            _remark_on_spectral_model(reports, messages)
        else:
            seas = by_growth_law(reports, fetch, method, depth)
    waves = _observation_table(reports, seas.waves, fetch)
    comparison = compare(reports.rows, waves, messages, seed)

    kept, left_out = ~(waves["spin_up"] & drop_spin_up), dict(reports.left_out)
    if not kept.any():
        raise InputError(
            "every report is in spin-up", "Leave out --drop-spin-up, or add --lead-in."
        )
    if not kept.all():
        left_out["in spin-up"] = int((~kept).sum())
    waves = waves[kept].reset_index(drop=True)
    origin = table.attrs.get("origin")
    # Waves from made-up wind are made up too, and that is the label that must not be lost.
    waves.attrs = {"origin": "simulated" if origin == "simulated" else "hindcast"}
    is_storm = set(STORM_COLUMNS) <= set(table)
    return Hindcast(
        table=waves,
        method=method,
        depth=depth,
        fetch_description=fetch.description,
        fetch=fetch.by_direction(),
        gaps=reports.gaps,
        left_out=left_out,
        comparison=comparison,
        spectra=seas.spectra[kept].reset_index(drop=True) if len(seas.spectra) else seas.spectra,
        source_terms=seas.source_terms,
        storm=reports.rows[["time", "lat", "lon", *STORM_COLUMNS]] if is_storm else pd.DataFrame(),
        wind_origin=origin,
        notes=messages.notes,
        warnings=messages.warnings,
        account=account_of(table),
    )


def _observation_table(reports: WindReports, waves: pd.DataFrame, fetch: Fetch) -> pd.DataFrame:
    table = reports.rows[[name for name in _CARRIED if name in reports.rows]].assign(
        period_kind=constant("tp", len(waves)), restart=reports.spells.restart
    )
    table = table.join(waves.round(_DECIMALS))
    table.loc[table["wave_height"] == 0, ["wave_period", "wave_direction"]] = np.nan
    table["wave_height"] = table["wave_height"].clip(lower=_CALM_HEIGHT)
    table["period_kind"] = table["period_kind"].where(table["wave_period"].notna())
    table["platform"] = table["platform"].astype("category").cat.remove_unused_categories()
    if fetch.rose is not None:
        table["fetch_km"] = (fetch.at(reports.spells.direction) / 1000).round(3)
    if table["wave_direction"].isna().all():
        del table["wave_direction"]
    normalise(table)
    own = [name for name in COLUMNS if name in table]
    return table[own + [name for name in table if name not in own]]


def _remark_on_spectral_model(reports: WindReports, messages: Messages) -> None:
    messages.notes.append(
        "The spectral model runs high for strong winds and young seas: up to half as high again "
        "as Wilson's law."
    )
    if np.isnan(reports.direction).all():
        messages.notes.append("The wind has no direction, so it is taken never to turn.")


def _seconds(option: str, hours: float | None) -> float | None:
    if hours is not None and not 0 < hours <= _LONGEST_HOURS:
        remedy = f"Give hours, above 0 and up to {_LONGEST_HOURS}."
        raise InputError(f"{option} cannot be {hours:g}", remedy)
    return None if hours is None else hours * HOUR


def _moment(option: str, when: str | datetime | None, *, is_end: bool) -> pd.Timestamp | None:
    if when is None:
        return None
    text = when.isoformat() if isinstance(when, datetime) else str(when).strip()
    moment = pd.to_datetime(text, format="ISO8601", utc=True, errors="coerce")
    if pd.isna(moment):
        remedy = "Give a year, month, day or time, such as 1996, 1996-12-24 or 1996-12-24T06:00."
        raise InputError(f"{option} cannot be {text!r}", remedy)
    if is_end and len(text) <= len("1996-12-24"):
        return pd.Period(text).end_time.tz_localize("UTC")
    return moment
