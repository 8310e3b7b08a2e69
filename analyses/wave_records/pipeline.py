"""From instrument records to `Records`."""

import numpy as np
import pandas as pd

from analyses.common.notes import Notes
from analyses.common.reading_notes import reading_notes
from analyses.common.settings.record import RecordSettings
from analyses.result import Progress
from analyses.wave_records.detail import Detail, detail_of_spectrum, detail_of_window
from analyses.wave_records.directions import directions_of
from analyses.wave_records.freaks import freaks_of
from analyses.wave_records.plausibility import doubts_on_reading
from analyses.wave_records.result import Records
from analyses.wave_records.sea_state import sea_state
from analyses.wave_records.table import numbered, spectra_rows, trimmed
from analyses.wave_records.wind import add_wind, response_of
from analyses.wave_records.windows import Window, windows_of
from data_loaders.errors import InputError
from data_loaders.observations.account import account_of
from data_loaders.observations.table import joint_origin, mark_origin
from data_loaders.records import MeasuredSpectra, RecordSet
from data_loaders.wording import Assumption
from seastate.loads import ScatterTable

_MOST_WINDOWS = 200_000


def records_of(
    given: RecordSet,
    wind: pd.DataFrame | None,
    climate: ScatterTable | None,
    settings: RecordSettings,
    progress: Progress,
) -> Records:
    notes, assumptions = Notes(), Notes()
    notes.add("records.reading", *given.notes)
    assumptions.caution("records.assumed", *given.assumptions)
    if climate:
        notes.add("climate.reading", *climate.notes)
        assumed = (note for note in climate.notes if isinstance(note, Assumption))
        assumptions.caution("climate.assumed", *climate.cautions, *assumed)

    progress("Checking the records")
    windows = _windows(given, settings)
    progress("Finding waves and spectra")
    rows, waves = _sea_states(windows, settings)
    table = numbered([rows, *map(spectra_rows, given.spectra)])
    record_notes = dict(zip(table["record"], table["notes"], strict=True))
    table["notes"] = pd.array(["; ".join(each) for each in record_notes.values()], dtype=str)
    if len(table) and not (table["hm0"] > 0).any():
        raise InputError(
            f"no sea state can be found ({table['notes'].iloc[0]})",
            "Check that the right column is read: --column elevation=HEADING.",
            table["file"].iloc[0],
        )
    assumptions += doubts_on_reading(given, table)
    if wind is not None:
        doubts = reading_notes(account_of(wind), wind)
        assumptions.caution("wind.reading", *(f"The wind table: {each.written}" for each in doubts))
    add_wind(table, wind, settings, notes)
    detail = _detail(table, windows, given.spectra, settings) if len(table) else None
    origins = [each.source.origin for each in windows] + [None] * (len(table) - len(windows))
    origin = joint_origin(origins)
    if origin:
        notes.add("origin.records", f"The records are {origin}.")
    if climate and climate.origin:
        notes.add("origin.climate", f"The scatter table holds {climate.origin} data.")
    if table["time"].isna().any():
        text = "A record with no date cannot feed a study: add --start with its first time."
        notes.add("records.undated", text)
    return Records(
        freaks=freaks_of(table, waves, climate, settings),
        directions=directions_of(windows, detail.record if detail else 0, settings, notes),
        wind=response_of(table, windows, waves, settings, notes),
        records=mark_origin(trimmed(table).assign(origin=origins), origin),
        waves=waves,
        detail=detail,
        files=given.files,
        faults=given.faults,
        climate=climate.name if climate else "",
        settings=settings,
        origin=origin,
        assumptions=list(assumptions),
        notes=list(notes),
        record_notes=record_notes,
    )


def _windows(given: RecordSet, settings: RecordSettings) -> list[Window]:
    if settings.window:
        minutes = sum(len(each) * each.dt / 60 for each in given.elevations)
        if minutes / settings.window > _MOST_WINDOWS:
            raise InputError(
                f"--window {settings.window:g} makes over the limit of {_MOST_WINDOWS:,} windows",
                "Give a longer window, in minutes, or fewer files.",
            )
    return [window for each in given.elevations for window in windows_of(each, settings)]


def _sea_states(
    windows: list[Window], settings: RecordSettings
) -> tuple[pd.DataFrame, pd.DataFrame]:
    rows, found = [], []
    for number, window in enumerate(windows, start=1):
        state = sea_state(window, settings)
        rows.append(state.row)
        if state.waves is not None:
            found.append({"record": np.full(len(state.waves), number), **state.wave_columns})
    names = found[0] if found else ()
    waves = pd.DataFrame({name: np.concatenate([each[name] for each in found]) for name in names})
    return pd.DataFrame(rows), waves


def _detail(
    table: pd.DataFrame,
    windows: list[Window],
    spectra: list[MeasuredSpectra],
    settings: RecordSettings,
) -> Detail:
    ranked = table.sort_values(["doubtful", "hm0"], ascending=[True, False])
    ranked = ranked[ranked["hm0"] > 0]
    number = settings.detail or int(ranked["record"].iloc[0])
    if number > len(table):
        raise InputError(f"--detail cannot be {number}", f"Give a record from 1 to {len(table)}.")
    if number <= len(windows):
        state = sea_state(windows[number - 1], settings)
        return detail_of_window(number, state, table["wind_speed"].iloc[number - 1])
    starts = len(windows) + np.cumsum([0, *(len(each.time) for each in spectra)])
    which = int(np.searchsorted(starts, number)) - 1
    density = spectra[which].density[number - 1 - starts[which]]
    return detail_of_spectrum(number, spectra[which].frequency, density)
