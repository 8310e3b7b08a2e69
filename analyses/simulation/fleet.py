"""A simulated fleet on North Pacific tracks, whose ship and year effects are known."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from analyses.simulation.sea import (
    SIGMA0,
    WIND_SCALE,
    WIND_SHAPE,
    Ocean,
    persistent_noise,
    sea_heights,
    sea_periods,
    wind_speeds,
)
from data_loaders.observations.table import mark_origin
from seastate.arrays import Floats
from seastate.constants import KNOT, YEAR
from seastate.errors import BadValue
from seastate.longterm.components import TERMS

ETA = (0.15, 0.12, 0.10)
_CALMS = 0.02


def simulate_fleet(
    ships: int = 35,
    years: int = 6,
    *,
    eta: Sequence[float] = ETA,
    laid_up: bool = False,
    first_year: int = 1976,
    first_ship: int = 0,
    seed: int = 0,
    observer_error: float = 0.0,
    observer_bias: float = 0.0,
    diversion: float = 0.0,
) -> pd.DataFrame:
    """Simulate six-hourly visual reports of ships that cross between Japan and North America.

    All ships sail one sea, which has seasons and storms and is rougher to the north. They differ
    by how far north they keep. Each crossing takes its own track and ends in a port call. Heights
    come in half metres, winds in whole knots.

    Parameters
    ----------
    ships, years : int
        The number of ships, and of calendar years.
    eta : three floats
        Standard deviations of the ship, year and ship-year effects on ln H, as fractions of 0.45,
        which is about the standard deviation of ln H. Zeros give a fleet in which nothing differs.
    laid_up : bool
        Keep each ship in port for its own four months of every year.
    first_year : int
        The first calendar year.
    first_ship : int
        The number of the first ship. With one seed, a large fleet can be made in parts.
    seed : int
        The seed of the random number generator.
    observer_error, observer_bias : float
        Standard deviations of the logarithm of one report, and between the ships' observers.
    diversion : float
        The degrees of latitude by which a ship leaves its track, at most, to keep out of seas
        above 4 m. Its ``course`` and ``speed`` stay those of the planned track.

    Returns
    -------
    DataFrame
        An observation table in m, s, m/s and degrees. Its ``origin`` is ``simulated``, and
        ``attrs["truth"]`` holds the three standard deviations for the reported ln H and wind speed
        [m/s].
        ``attrs["true_observers"]`` has their ``error`` and ``bias``, and the real ``exposure``.

    Examples
    --------
    >>> fleet = simulate_fleet(ships=2, years=1)
    >>> fleet["platform"].unique().tolist()
    ['SIM0001', 'SIM0002']
    """
    if not (ships >= 1 and years >= 1 and len(eta) == 3 and all(0 <= e <= 0.5 for e in eta)):
        raise BadValue(
            "need at least one ship and year, and three values of eta from 0 to 0.5; "
            f"got {ships} ships, {years} years and eta {tuple(eta)}"
        )
    observers = observer_error, observer_bias
    if not all(0 <= size <= 1 for size in observers):
        raise BadValue(f"the observers' error and bias must be from 0 to 1, got {observers}")
    ocean = ocean_of(first_year, years, eta, seed)
    sigmas = ocean.sigmas
    numbers = range(first_ship, first_ship + ships)
    logs = [
        _logbook(ocean, laid_up, observers, diversion, np.random.default_rng([seed, n + 1]))
        for n in numbers
    ]
    columns = {name: np.concatenate([log[name] for log in logs]) for name in logs[0]}
    names = [f"SIM{number + 1:04d}" for number in numbers]
    ship = np.repeat(np.arange(ships), [len(log["lat"]) for log in logs])
    time = (columns.pop("time") * 1_000_000).astype("datetime64[us]")
    table = pd.DataFrame(
        {
            "platform": pd.Categorical.from_codes(ship, names),
            "time": pd.DatetimeIndex(time, tz="UTC"),
            **columns,
        },
        copy=False,
    )
    table.insert(7, "period_kind", pd.Categorical.from_codes(np.zeros_like(ship), ["visual"]))
    mean_speed = (1 - _CALMS) * WIND_SCALE * math.gamma(1 + 1 / WIND_SHAPE)
    mark_origin(table, "simulated")
    reported = np.hypot(sigmas, [observer_bias, 0, 0])
    table.attrs["truth"] = {
        variable: dict(zip(TERMS, (factor * reported).tolist(), strict=True))
        for variable, factor in (("wave_height", 1), ("wind_speed", mean_speed))
    }
    sizes = {"error": observer_error, "bias": observer_bias, "exposure": float(sigmas[0])}
    table.attrs["true_observers"] = sizes
    return table


def ocean_of(first_year: int, years: int, eta: Sequence[float], seed: int) -> Ocean:
    """The sea that `simulate_fleet` sails with these arguments."""
    sigmas = SIGMA0 * np.array(eta, float)
    return Ocean.of(first_year, years, sigmas, np.random.default_rng([seed, 0]))


def _logbook(
    ocean: Ocean,
    laid_up: bool,
    observers: tuple[float, float],
    diversion: float,
    rng: np.random.Generator,
) -> dict[str, Floats]:
    steps, track = ocean.voyages(rng.standard_normal(), rng)
    track = ocean.diverted(steps, track, diversion) if diversion else track
    reported = rng.random(len(steps)) < 0.95
    if laid_up:
        reported &= (ocean.seconds[steps] / YEAR + rng.random()) % 1 > 1 / 3
    steps, track = steps[reported], {name: values[reported] for name, values in track.items()}
    count, (error, bias) = len(steps), observers

    weather, gusts = ocean.weather(steps, track, [0, 500])
    season, level = ocean.climate(steps, track)
    height = sea_heights(season + level, weather)
    wind = wind_speeds(season, level, weather, gusts)
    wind[rng.random(count) < _CALMS] = 0
    direction = 270 + 65 * persistent_noise(rng, ocean.seconds.shape)[steps]
    seen = rng.lognormal(rng.normal(0, bias, (2, 1)), error, (2, count))
    return {
        "time": ocean.seconds[steps].astype(float),
        "lat": track["lat"].round(1),
        "lon": ((track["lon"].round(1) + 180) % 360 - 180).round(1),
        "wave_height": (2 * height * seen[0]).round() / 2,
        "wave_period": sea_periods(height, rng).round(),
        "wave_direction": (direction + rng.normal(0, 25, count)).round(-1) % 360,
        "wind_speed": (wind * seen[1] / KNOT).round() * KNOT,
        "wind_direction": direction.round(-1) % 360,
        "course": track["course"],
        "speed": track["speed"],
    }
