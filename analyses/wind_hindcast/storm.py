"""The wind table of a typhoon, at a site or along a ship's track."""

import numpy as np
import pandas as pd

from analyses.common.notes import Note, Notes, Severity
from analyses.common.settings.hindcast import StormOptions
from analyses.wind_hindcast.range_warnings import kept_as_cautions
from data_loaders import InputError, read_ship_track, read_storm_track
from data_loaders.hindcast_inputs.shoreline import check_site
from data_loaders.observations.table import constant, mark_origin, normalise
from data_loaders.wording import Assumption
from seastate.arrays import Floats
from seastate.geodesy import great_circle
from seastate.hindcast import Track, wind_from_track

STORM_COLUMNS = ("storm_lat", "storm_lon", "pressure")
_NOTES = "storm_messages"
_STEP = "30min"
_LONGEST = pd.Timedelta(days=60)
_FAR_KM = 1000
_EPOCH = pd.Timestamp(0, tz="UTC")


def storm_wind(
    storm: pd.DataFrame,
    *,
    site: tuple[float, float] | None = None,
    ship: pd.DataFrame | None = None,
    model: str | None = None,
    radius_km: float | None = None,
    platform: str | None = None,
) -> pd.DataFrame:
    """Compute a typhoon's wind every half hour, as an observation table for `hindcast`.

    Parameters
    ----------
    storm : DataFrame
        The storm's track, as `data_loaders.read_storm_track` takes or returns it.
    site : (float, float), optional
        The latitude and longitude [degrees] of a fixed site. Give either this or ``ship``.
    ship : DataFrame, optional
        A ship's track, from `data_loaders.read_ship_track`.
    model : {"myers", "fujita", "elliptic"}, optional
        The pressure profile: by default ``elliptic`` if the track has ``cross_radius_km``, and
        otherwise ``myers``.
    radius_km : float, optional
        The storm's scale radius [km], in place of the track's own.
    platform : str, optional
        A name for the site or ship.

    Returns
    -------
    DataFrame
        ``wind_speed`` [m/s], ``wind_direction`` [degrees], ``pressure`` [Pa], and the storm's
        centre as ``storm_lat`` and ``storm_lon`` [degrees]. Its notes and range warnings travel
        with it into the result of `hindcast`.

    Notes
    -----
    The models and their limits are described in docs/hindcast.md.

    Examples
    --------
    >>> import pandas as pd
    >>> time = pd.to_datetime(["2020-09-01", "2020-09-02"], utc=True)
    >>> track = pd.DataFrame({"time": time, "lat": [28, 34], "lon": 135, "pressure_hpa": 950})
    >>> round(storm_wind(track, site=(31, 136), radius_km=80)["wind_speed"].max())
    32
    """
    if (site is None) == (ship is None):
        raise InputError("a storm needs one place", "Give --site LAT,LON or --ship-track FILE.")
    storm, ship = read_storm_track(storm), None if ship is None else read_ship_track(ship)
    stated = StormOptions(model=model, radius_km=radius_km)
    model, radius_km = _model(storm, stated.model), stated.radius_km
    first, last = storm["time"].min(), storm["time"].max()
    if last - first > _LONGEST:
        raise InputError(
            f"the storm's track lasts {(last - first).days:,} days, over the limit of "
            f"{_LONGEST.days}",
            "Give one storm; a column named storm tells several apart.",
        )
    time = pd.Series(pd.date_range(first, last, freq=_STEP))
    lat, lon = _positions(time, site, ship)
    if np.isnan(lat).all():
        raise InputError(
            f"the ship's track has no time within the storm's, {first:%Y-%m-%d %H:%M} to "
            f"{last:%Y-%m-%d %H:%M} UTC",
            "Check the dates and time zones of both.",
        )
    under_way = ~np.isnan(lat)
    time, lat, lon = time[under_way], lat[under_way], lon[under_way]

    notes, track = Notes(), _track(storm)
    for read in (storm, ship):
        for text in [] if read is None else read.attrs["notes"]:
            (notes.caution if isinstance(text, Assumption) else notes.add)("storm.track", text)
    with kept_as_cautions(notes):
        wind = wind_from_track(
            track,
            _seconds(time),
            lat,
            lon,
            central_pressure=100 * storm["pressure_hpa"].to_numpy(),
            radius=1000 * _radius_km(storm, radius_km),
            model=model,
            cross_radius=1000 * storm["cross_radius_km"] if model == "elliptic" else None,
            axis_bearing=storm.get("axis_bearing", 90.0),
        )
    notes.add(
        "storm.model",
        f"The wind is that of the {model.title()} typhoon model over open sea, with no other "
        "weather. It is taken to blow alike over the whole fetch, which is rough near the eye.",
    )
    storm_lat, storm_lon = track.position(_seconds(time))
    nearest = great_circle(storm_lat, storm_lon, lat, lon)[1].min() / 1000
    if nearest > _FAR_KM:
        notes.caution(
            "storm.far",
            f"The storm's centre comes no nearer than {nearest:,.0f} km, and beyond about "
            f"{_FAR_KM:,} km other weather sets the wind. Check the positions: latitude comes "
            "first, and south and west are negative.",
        )
    else:
        notes.add("storm.nearest", f"The storm's centre comes within {nearest:,.0f} km.")
    table = pd.DataFrame(
        {
            "platform": constant(platform or ("site" if ship is None else "ship"), len(time)),
            "time": time.array,
            "lat": lat.round(5),
            "lon": lon.round(5),
            "wind_speed": wind.speed.round(3),
            "wind_direction": np.where(wind.speed > 0, wind.direction.round(1), np.nan),
            **dict(zip(STORM_COLUMNS, (storm_lat, storm_lon, wind.pressure), strict=True)),
        }
    )
    normalise(table)
    table.attrs = {_NOTES: [(note.code, str(note), note.severity.value) for note in notes]}
    return mark_origin(table, "hindcast")


def notes_of(table: pd.DataFrame) -> Notes:
    """A copy of the notes that `storm_wind` left with a table; none for any other table."""
    return Notes(
        Note(code, text, Severity(kind)) for code, text, kind in table.attrs.get(_NOTES, [])
    )


def _model(storm: pd.DataFrame, model: str | None) -> str:
    model = model or ("elliptic" if "cross_radius_km" in storm else "myers")
    if model == "elliptic" and not {"cross_radius_km", "axis_bearing"} <= set(storm):
        raise InputError(
            "an elliptic storm needs its shape",
            "Give the track the columns cross_radius_km and axis_bearing.",
        )
    return model


def _radius_km(storm: pd.DataFrame, radius_km: float | None) -> Floats:
    if radius_km is None:
        if "radius_km" not in storm:
            raise InputError(
                "the storm's track gives no radius",
                "Add a column radius_km, or --storm-radius KM: about that of the strongest wind.",
            )
        return np.asarray(storm["radius_km"], dtype=float)
    return np.asarray(radius_km, dtype=float)


def _positions(
    time: pd.Series, site: tuple[float, float] | None, ship: pd.DataFrame | None
) -> tuple[Floats, Floats]:
    if site is None:
        return _track(ship).position(_seconds(time))
    lat, lon = site
    check_site(lat, lon)
    return np.full(len(time), float(lat)), np.full(len(time), float(lon))


def _track(fixes: pd.DataFrame) -> Track:
    lat, lon = fixes["lat"].to_numpy(float), fixes["lon"].to_numpy(float)
    return Track(time=_seconds(fixes["time"]), lat=lat, lon=lon)


def _seconds(time: pd.Series) -> Floats:
    return np.asarray((time - _EPOCH).dt.total_seconds())
