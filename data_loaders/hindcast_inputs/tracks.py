"""The tracks of storms and ships."""

from typing import Unpack

import numpy as np
import pandas as pd

from data_loaders.errors import InputError
from data_loaders.files.source import Source
from data_loaders.hindcast_inputs.tables import Table, opened_table
from data_loaders.options import ReadingOptions, keywords
from data_loaders.options.gathering import takes
from data_loaders.text.folding import listed
from data_loaders.text.named_table import POSITION, NamedTable, TableKind
from data_loaders.text.units import HECTOPASCALS, KILOMETRES
from data_loaders.tracks.fixes import SHIPS, read_fixes
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.constants import STORM_RADIUS_KM

_STORM = TableKind(
    {
        **POSITION,
        "pressure": (
            *("pressure", "centralpressure", "minpressure", "pres", "pc", "mslp", "slp"),
            *("wmopres", "usapres", "tokyopres"),
        ),
        "radius": ("radius", "scaleradius", "r0", "rmw", "rmax", "usarmw"),
        "cross_radius": ("crossradius",),
        "axis_bearing": ("axisbearing",),
        "id": ("sid", "stormid", "id"),
        "name": ("storm", "stormname", "name", "typhoon"),
    },
    needs=[("lat", "lon", "pressure")],
    example="time,lat,lon,pressure_hpa,radius_km",
    timed=True,
)
_OPTIONS = ("columns", "timezone", "date_format", "missing", "sheet", "encoding", "decimal")


@takes(ReadingOptions, only=_OPTIONS)
def read_storm_track(
    path: Table, name: str | None = None, **options: Unpack[keywords.Reading]
) -> pd.DataFrame:
    """Read a storm's track from a CSV file, a workbook, Parquet or a DataFrame, as of IBTrACS.

    Parameters
    ----------
    path
        A table of time, latitude, longitude and central pressure (hPa unless its heading says
        otherwise). A radius has to state its unit. docs/hindcast.md lists the headings.
    name
        The name or identifier of the storm, if the file holds several.

    Returns
    -------
    DataFrame
        By time (UTC): ``time``, ``lat``, ``lon``, ``pressure_hpa`` and, where the file has them,
        ``radius_km``, ``cross_radius_km`` and ``axis_bearing``. Missing values are interpolated
        in time, and ``attrs["notes"]`` counts them.
    """
    settings = _settings(options)
    with opened_table(path, _OPTIONS) as source:
        table = NamedTable(source, _STORM, settings)
        _choose_storm(table, name)
        pressure = _known(table.in_unit("pressure", HECTOPASCALS, "hpa"))
        columns = {"pressure_hpa": table.within("pressure", pressure, 800, 1050, " hPa")}
        for part in ("radius", "cross_radius"):
            if part in table:
                radius = _known(table.in_unit(part, KILOMETRES))
                columns[f"{part}_km"] = table.within(part, radius, *STORM_RADIUS_KM, " km")
        if "axis_bearing" in table:
            bearing = table.angles("axis_bearing")
            # A track that was read before has its bearings unwrapped.
            low, high = (-np.inf, np.inf) if was_read(source) else (-180, 360)
            columns["axis_bearing"] = table.within("axis_bearing", bearing, low, high, "°")
        fixes = _filled(_fixes(table, columns), table.notes)
        used = [table.heading(part) for part in ("pressure", "radius") if part in table]
    extent = f"The storm's track has {len(fixes):,} fixes, with {listed(used)}."
    return _with_notes(fixes, source, "The storm's track", [extent], table.notes)


@takes(ReadingOptions, only=_OPTIONS)
def read_ship_track(path: Table, **options: Unpack[keywords.Reading]) -> pd.DataFrame:
    """Read one ship's ``time``, ``lat`` and ``lon``; the options are as for a storm."""
    settings = _settings(options)
    with opened_table(path, _OPTIONS) as source:
        table = NamedTable(source, SHIPS, settings)
        if "platform" in table and len(ships := list(table.labels("platform").categories)) > 1:
            raise InputError(f"the file holds several ships: {listed(ships)}", "Keep one.")
        fixes = _fixes(table, {})
    return _with_notes(fixes, source, "The ship's track", [], table.notes)


def was_read(track: object) -> bool:
    """Whether this came from one of the readers here, though it may have been changed since."""
    return isinstance(track, pd.DataFrame) and "notes" in track.attrs


def _with_notes(
    fixes: pd.DataFrame,
    source: Source | pd.DataFrame,
    title: str,
    remarks: list[str],
    assumed: list[str],
) -> pd.DataFrame:
    notes = list(remarks)
    if isinstance(source, Source):
        title = source.filename
        notes = [f"{title}: {remark}" for remark in remarks]
    elif was_read(source):
        notes = source.attrs["notes"]
    fixes.attrs = {"notes": [*notes, *(Assumption(f"{title}: {note}") for note in assumed)]}
    return fixes


def _settings(options: keywords.Reading) -> ReadingOptions:
    settings, default = ReadingOptions.of(**options), ReadingOptions()
    for name, value in vars(settings).items():
        if name not in _OPTIONS and value != getattr(default, name):
            raise InputError(
                f"the reading option {name.replace('_', '-')} does not apply to a track",
                "Leave it out. A track's units go in its headings, as in radius_km.",
            )
    return settings


def _choose_storm(table: NamedTable, wanted: str | None) -> None:
    labels = pd.DataFrame(
        {part: table.labels(part).astype(str) for part in ("id", "name") if part in table}
    )
    # An identifier that differs on every row numbers the rows, not the storms.
    if "id" in labels and labels["id"].is_unique and len(labels) > 1:
        labels = labels.drop(columns="id")
    if wanted is not None:
        chosen = labels.apply(lambda texts: texts.str.upper() == wanted.upper()).any(axis=1)
        if not chosen.any():
            found = f"Choose from {_storms(labels)}." if labels.size else "Leave out --storm-name."
            raise InputError(f"the file has no storm named {wanted!r}", found)
        table.keep(chosen.to_numpy())
        labels = labels[chosen]
    if labels.size and (count := labels.iloc[:, 0].nunique()) > 1:
        raise InputError(
            f"the file holds {count:,} storms{f' named {wanted}' if wanted else ''}",
            f"Add --storm-name with one of {_storms(labels)}.",
        )


def _storms(labels: pd.DataFrame) -> str:
    storms = labels.drop_duplicates().to_numpy()
    return listed([storm[0] + "".join(f" ({name})" for name in storm[1:]) for storm in storms])


def _known(values: Floats) -> Floats:
    """Archives write an unknown pressure or radius as zero or as a negative code."""
    return np.where(values > 0, values, np.nan)


def _fixes(table: NamedTable, columns: dict[str, Floats]) -> pd.DataFrame:
    if table.time is None:
        raise table.header_error("no column holds a date")
    if (undated := np.flatnonzero(np.isnat(table.time))).size:
        raise table.error(undated[0], "the row has no valid date")
    table.notes += table.time_notes
    rows = read_fixes(table).drop(columns="platform").assign(**columns)
    fixes = rows.dropna(subset=["lat", "lon"]).drop_duplicates()
    if len(fixes) < len(rows):
        count = len(rows) - len(fixes)
        table.notes.append(f"Rows left out as repeats or for lack of a position: {count:,}.")
    if (again := fixes.index[fixes["time"].duplicated()]).size:
        cause = f"the time {fixes['time'][again[0]]:%Y-%m-%d %H:%M} already has another fix"
        raise table.error(again[0], cause)
    if len(fixes) < 2:
        raise InputError("the track has fewer than two fixes", "Give two or more.")
    return fixes.sort_values("time", ignore_index=True)


def _filled(fixes: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """The fixes from the first pressure to the last, with the missing values interpolated."""
    known = np.flatnonzero(fixes["pressure_hpa"].notna())
    if len(known) < 2:
        raise InputError("the track has fewer than two central pressures", "Give two or more.")
    if ends := len(fixes) - (known[-1] + 1 - known[0]):
        notes.append(f"Fixes left out at the ends for lack of a pressure: {ends:,}.")
    fixes = fixes.iloc[known[0] : known[-1] + 1].dropna(axis=1, how="all").set_index("time")
    if "axis_bearing" in fixes:
        bearings = fixes["axis_bearing"].dropna()
        fixes["axis_bearing"] = pd.Series(np.unwrap(bearings, period=180), bearings.index)
    for name, count in fixes.isna().sum().items():
        if count:
            notes.append(f"Values of {name} filled in from the fixes around them: {count:,}.")
    return fixes.interpolate("time", limit_direction="both").reset_index()
