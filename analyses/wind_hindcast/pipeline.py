"""From a table of wind to a table of waves."""

import numpy as np
import pandas as pd

from analyses.common.notes import Notes, cautions_in, remarks_in
from analyses.common.reading_notes import reading_notes
from analyses.common.settings.hindcast import HindcastSettings
from analyses.result import Progress
from analyses.wind_hindcast.comparison import compare
from analyses.wind_hindcast.fetch_choice import Fetch, choose_fetch
from analyses.wind_hindcast.methods import by_growth_law, by_spectral_model, choose_method
from analyses.wind_hindcast.range_warnings import kept_as_cautions
from analyses.wind_hindcast.result import Hindcast
from analyses.wind_hindcast.storm import STORM_COLUMNS, notes_of
from analyses.wind_hindcast.wind_reports import WindReports, wind_reports
from data_loaders import InputError, account_of, load
from data_loaders.observations.table import (
    COLUMNS,
    ORIGINS,
    constant,
    mark_origin,
    normalise,
    origin_of,
    row_origins,
)

_CARRIED = (
    *("platform", "time", "lat", "lon", "wind_speed", "wind_direction"),
    *("course", "speed", "platform_type"),
)
# In an observation table a zero means a dead sensor, or an observer's "under 0.25 m".
_CALM_HEIGHT = 0.001
_DECIMALS = {"wave_height": 3, "wave_period": 3, "wave_direction": 1}


def hindcast_of(table: pd.DataFrame, chosen: HindcastSettings, progress: Progress) -> Hindcast:
    if "platform" not in table or not isinstance(table.dtypes.get("time"), pd.DatetimeTZDtype):
        table = load(table)
    method, depth = choose_method(chosen.method, chosen.depth), chosen.depth
    notes = notes_of(table)
    notes += reading_notes(account_of(table), table)
    fetch = choose_fetch(table, notes, chosen)
    reports = wind_reports(table, notes, chosen, needs_direction=fetch.rose is not None)
    progress("Growing the waves")
    with kept_as_cautions(notes):
        if method == "spectral":
            seas = by_spectral_model(reports, fetch, depth, progress)
            _remark_on_spectral_model(reports, notes)
        else:
            seas = by_growth_law(reports, fetch, method, depth)
    waves = _observation_table(reports, seas.waves, fetch)
    comparison = compare(reports.rows, waves, notes, chosen.seed)

    kept, left_out = ~(waves["spin_up"] & chosen.drop_spin_up), dict(reports.left_out)
    if not kept.any():
        raise InputError(
            "every report is in spin-up", "Leave out --drop-spin-up, or add --lead-in."
        )
    if not kept.all():
        left_out["in spin-up"] = int((~kept).sum())
    waves = waves[kept].reset_index(drop=True)
    origin, waves.attrs = origin_of(table), {}
    # Waves from made-up wind are made up too, and that is the label that must not be lost.
    simulated = np.asarray(row_origins(reports.rows) == "simulated")[kept]
    waves["origin"] = pd.Categorical(np.where(simulated, "simulated", "hindcast"), ORIGINS)
    mark_origin(waves, origin_of(waves))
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
        notes=remarks_in(notes),
        warnings=cautions_in(notes),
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


def _remark_on_spectral_model(reports: WindReports, notes: Notes) -> None:
    notes.add(
        "method.runs_high",
        "The spectral model gives high waves for strong winds and young seas: up to 1.5 times "
        "those of Wilson's growth law.",
    )
    if np.isnan(reports.direction).all():
        notes.add("wind.no_direction", "The wind has no direction, so it is taken never to turn.")
