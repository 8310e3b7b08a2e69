"""`analyses.encounter`: from what a caller gives to what the pipeline takes."""

from os import PathLike
from pathlib import Path
from typing import Any, Unpack

import pandas as pd

from analyses.common.run import recorded
from analyses.common.settings import keywords
from analyses.common.settings.encounter import EncounterSettings, GridChoice
from analyses.common.settings.loads import FatigueSettings, ShipChoice
from analyses.common.settings.questions import ENCOUNTER
from analyses.common.settings.shared import Scope
from analyses.common.sources import Source, check_scheduler, paths_in
from analyses.design_loads.ships import conditions_of
from analyses.encountered_seas.loads import Hull
from analyses.encountered_seas.order import GridOrder
from analyses.encountered_seas.passages import passages_of
from analyses.encountered_seas.pipeline import encounter_of
from analyses.encountered_seas.result import Encounter
from analyses.result import Progress, no_progress
from data_loaders import InputError, account_of, load_tracks, open_grid
from data_loaders.observations.account import attach_account
from data_loaders.options import ReadingOptions
from data_loaders.options.design import TransferOptions
from data_loaders.options.gathering import SettingsFile, gather, refuse, takes


@recorded(*ENCOUNTER)
@takes(*ENCOUNTER)
def encounter(
    tracks: Source,
    grid: Any = None,
    settings: EncounterSettings | SettingsFile | None = None,
    *,
    progress: Progress = no_progress,
    **options: Unpack[keywords.Encounter],
) -> Encounter | GridOrder:
    """Find the seas that ships met, how they avoided storms, and how well they reported.

    Parameters
    ----------
    tracks
        Files or a table with times and positions, of one ship or many: AIS, noon reports, GPX or
        ship reports.
    grid
        A wave hindcast, as `data_loaders.open_grid` takes it: files, or xarray Datasets. Without
        one the result is a `GridOrder`, which says what to order.
    settings
        `EncounterSettings`, or a TOML file of any of the keywords. Keywords win over it.

    Returns
    -------
    Encounter or GridOrder
        The seas met, with heights in m, periods in s, speeds in m/s and directions in degrees
        true; or, without a grid, the area [degrees] and dates to order.

    Examples
    --------
    >>> from analyses.encountered_seas import demo_tracks
    >>> tracks, sea = demo_tracks(ships=2, years=1)
    >>> list(encounter(tracks, sea, step="6h").table)[:6]
    ['platform', 'time', 'lat', 'lon', 'wave_height', 'wave_period']
    """
    given = gather(ENCOUNTER, {**options, "grid": grid}, settings)
    chosen, source = EncounterSettings.from_given(given), GridChoice.from_given(given)
    hull = None
    if given.keys() & {"ship", "rao"}:
        hull = Hull.of(conditions_of(given), given, chosen.climate)
    else:
        refuse(given, [ShipChoice, TransferOptions, FatigueSettings], "a --ship or --rao")
        if "climate" in given:
            raise InputError("--climate needs a --ship or --rao", "Add one, or leave it out.")
    check_scheduler(Scope(scheduler=chosen.scheduler))
    sea = None
    if source.grid is not None:
        progress("Opening the grid")
        sea = open_grid(source.grid, source.grid_variables)
    progress("Reading the tracks")
    passages = passages_of(_fixes(tracks, ReadingOptions.among(given)), chosen, progress)
    if sea is None:
        return GridOrder.of(passages)
    return encounter_of(passages, sea, hull, chosen, progress)


def _is_grid(path: str | PathLike[str]) -> bool:
    """The reader of tracks would take each of its cells for a ship at anchor."""
    if ".nc" not in Path(path).suffixes:
        return False
    try:
        open_grid(path)
    except InputError:
        return False
    return True


def _fixes(tracks: Source, reading: dict[str, Any]) -> pd.DataFrame:
    if not isinstance(tracks, pd.DataFrame):
        paths = paths_in(tracks)
        for path in filter(_is_grid, paths):
            remedy = "Give the tracks first, and then --grid with all of the grid's files."
            raise InputError("this is a grid, not a track", remedy, str(path))
        return load_tracks(paths, **reading)
    table = load_tracks(tracks, **reading)
    # What was assumed of the files behind a table says more than the reading of the table.
    if not reading and (account := account_of(tracks)):
        attach_account(table, account)
    table.attrs |= {name: value for name, value in tracks.attrs.items() if name.startswith("true")}
    return table
