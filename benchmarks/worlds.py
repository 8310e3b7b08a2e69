"""Simulated fleets in a space-time sea, and whole lives in the same sea: the truth for the study.

Nothing here imports the package, so an error in the estimator cannot cancel against it.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
import pandas as pd
from scipy import signal, special, stats

STEPS_A_YEAR = 2922  # of three hours
_KM_PER_DEGREE = 111.2
_MIDDLE, _WEST, _SPAN = 40.0, 150.0, 80.0
_LANES, _WANDER = 3.0, 1.5  # degrees of latitude: between ships, and between a ship's voyages
_CROSSING, _IN_PORT = 96, 32  # steps
_SEASON, _YEARS = 0.18, 0.03
_DOUGLAS_EDGES = np.array([0, 0.1, 0.5, 1.25, 2.5, 4, 6, 9, 14, 14])
_NORMAL = np.linspace(-7, 7, 1401)
_HEIGHTS = {
    "weibull": 0.4 + stats.weibull_min(1.6, scale=2.5).isf(special.ndtr(-_NORMAL)),
    "bounded": 0.3 + 12 * stats.beta(2, 7.5).isf(special.ndtr(-_NORMAL)),
    "lognormal": 2.3 * np.exp(0.39 * _NORMAL),
}


@dataclass(frozen=True, kw_only=True)
class Sea:
    """``exposure`` is the standard deviation of ln H between lanes, which are rougher northward.

    ``fading`` makes that difference die away in high seas. ``patchy`` is the share of the weather's
    variance in patches of about 100 km.
    """

    tail: str = "weibull"
    exposure: float = 0.07
    fading: bool = False
    patchy: float = 0.0


@dataclass(frozen=True, kw_only=True)
class Fleet:
    """The ships and their observers; the sizes are standard deviations of ln H.

    ``drift`` is the share of the bias's variance that is drawn anew each year. ``additive`` is an
    error in metres. ``skill`` is the standard deviation of the logarithm of a ship's own error.
    ``heaping`` is the share of reports over 2 m in whole metres, and ``kept`` that of the reports
    that are made at all. ``coding`` is ``half metres``,
    ``douglas`` or ``instrument``.
    """

    ships: int = 39
    years: int = 6
    error: float = 0.0
    bias: float = 0.0
    drift: float = 0.0
    additive: float = 0.0
    skill: float = 0.0
    heaping: float = 0.5
    kept: float = 1.0
    coding: str = "half metres"


class _Weather:
    """A standard normal field: nodes that fade with time, drift east, and are smoothed in space."""

    def __init__(self, rng, steps, shape, spacing_km, memory):
        white = rng.standard_normal((*shape, steps + 100), np.float32)
        self.nodes = signal.lfilter([np.sqrt(1 - memory**2)], [1, -memory], white)[..., 100:]
        self.spacing = spacing_km

    def at(self, step, lat, lon):
        x = ((lon - _WEST) * 85 - 100 * step) / self.spacing
        y = (lat - _MIDDLE) * _KM_PER_DEGREE / self.spacing
        total, squares = 0.0, 0.0
        columns, rows = (
            [(node.astype(int) % size, np.exp(-((node - u) ** 2) / 0.72)) for node in _around(u)]
            for u, size in zip((x, y), self.nodes.shape, strict=False)
        )
        for column, across in columns:
            for row, up in rows:
                total = total + across * up * self.nodes[column, row, step]
                squares = squares + (across * up) ** 2
        return total / np.sqrt(squares)


def _around(position):
    return [np.floor(position) + offset for offset in (-1, 0, 1, 2)]


class _Ocean:
    def __init__(self, rng, sea, years):
        steps, self.sea = years * STEPS_A_YEAR, sea
        self.storms = _Weather(rng, steps, (14, 6), 650, 0.95)
        self.patches = _Weather(rng, steps, (9, 9), 90, 0.6) if sea.patchy else None
        self.years = rng.normal(0, _YEARS, years)

    def heights(self, step, lat, lon):
        sea, weather = self.sea, self.storms.at(step, lat, lon)
        if self.patches:
            patches = self.patches.at(step, lat, lon)
            weather = np.sqrt(1 - sea.patchy) * weather + np.sqrt(sea.patchy) * patches
        north = sea.exposure / _LANES * (lat - _MIDDLE)
        if sea.fading:
            north = north * np.clip(1 - weather / 4, 0, None)
        season = _SEASON * np.cos(2 * np.pi * step / STEPS_A_YEAR)
        level = north + season + self.years[step // STEPS_A_YEAR]
        return np.interp(weather, _NORMAL, _HEIGHTS[sea.tail]) * np.exp(level)


def _track(rng, lane, steps, in_port):
    """The steps at sea, with latitude and longitude."""
    step = np.arange(steps)
    length = _CROSSING + rng.integers(-8, 9)
    voyage, done = np.divmod(step + rng.integers(1000), length + in_port)
    along = np.where(voyage % 2, done / length, 1 - done / length)
    lat = _MIDDLE + lane + rng.normal(0, _WANDER, voyage.max() + 1)[voyage]
    at_sea = done < length
    return step[at_sea], lat[at_sea], _WEST + _SPAN * along[at_sea]


def _period(height):
    return 5.2 * height**0.35


@cache
def true_maxima(sea: Sea, years: int = 20, lives: int = 2000) -> np.ndarray:
    """The largest Rayleigh wave [m] of whole lives at sea, storm by storm: five draws a life."""
    rng, largest = np.random.default_rng(1), []
    # Evenly spread lanes take the luck of their draw out of the truth.
    lanes = rng.permutation(_LANES * special.ndtri((np.arange(lives) + 0.5) / lives))
    for some in np.array_split(lanes, lives // 4):
        ocean = _Ocean(rng, sea, years)
        for lane in some:
            heights = ocean.heights(*_track(rng, lane, years * STEPS_A_YEAR, 0))
            heights = np.partition(heights, -400)[-400:]
            waves = 10_800 / _period(heights) / rng.exponential(size=(5, len(heights)))
            largest.append((heights * np.sqrt(np.log(waves) / 2)).max(1))
    return np.concatenate(largest)


def reports(sea: Sea, fleet: Fleet, seed: int) -> pd.DataFrame:
    """An observation table of six-hourly reports; ``attrs["biases"]`` has the lasting biases."""
    rng = np.random.default_rng([seed, 2])
    ocean, logs = _Ocean(rng, sea, fleet.years), []
    lasting = rng.normal(0, fleet.bias * np.sqrt(1 - fleet.drift), fleet.ships)
    for ship in range(fleet.ships):
        track = _track(rng, rng.normal(0, _LANES), fleet.years * STEPS_A_YEAR, _IN_PORT)
        made = (track[0] % 2 == 0) & (rng.random(len(track[0])) < fleet.kept)
        step, lat, lon = (part[made] for part in track)
        true = ocean.heights(step, lat, lon)
        drift = rng.normal(0, fleet.bias * np.sqrt(fleet.drift), fleet.years)
        error = fleet.error * rng.lognormal(-(fleet.skill**2), fleet.skill)
        bias = lasting[ship] + drift[step // STEPS_A_YEAR]
        seen = true * rng.lognormal(bias, error) + rng.normal(0, fleet.additive, len(step))
        log = {
            "platform": f"ship {ship:02d}",
            "time": pd.Timestamp("2001", tz="UTC") + pd.to_timedelta(3 * step, "h"),
            "lat": lat.round(1),
            "lon": (lon.round(1) + 180) % 360 - 180,
            "wave_height": _coded(rng, seen.clip(0), fleet),
            "wave_period": (_period(true) * rng.lognormal(0, 0.1, len(step))).round(),
        }
        logs.append(pd.DataFrame(log))
    table = pd.concat(logs, ignore_index=True).astype({"platform": "category"})
    table.attrs = {"origin": "simulated", "biases": lasting.tolist()}
    return table


def _coded(rng, seen, fleet):
    if fleet.coding == "instrument":
        return seen.round(2)
    if fleet.coding == "douglas":
        middles = (_DOUGLAS_EDGES[1:] + _DOUGLAS_EDGES[:-1]) / 2
        return middles[np.searchsorted(_DOUGLAS_EDGES[1:-1], seen)]
    whole = (seen > 2) & (rng.random(len(seen)) < fleet.heaping)
    return np.where(whole, seen.round(), (2 * seen).round() / 2)


_USUAL = Fleet(error=0.2, bias=0.1)
_MEASURED = Fleet(coding="instrument")
WORLDS = {
    "no observers": (Sea(exposure=0.12), Fleet(heaping=0)),
    "usual observers": (Sea(), _USUAL),
    "no exposure": (Sea(exposure=0), _USUAL),
    "bounded tail": (Sea(tail="bounded"), _USUAL),
    "log-normal tail": (Sea(tail="lognormal"), _USUAL),
    "poor observers": (Sea(), Fleet(error=0.35, bias=0.2)),
    "error 0.25, bias 0.15": (Sea(), Fleet(error=0.25, bias=0.15)),
    "drifting bias": (Sea(), Fleet(error=0.2, bias=0.15, drift=0.6)),
    "additive error": (Sea(), Fleet(additive=0.7, bias=0.1)),
    "unequal skill": (Sea(), replace(_USUAL, skill=0.35)),
    "few pairs": (Sea(), replace(_USUAL, ships=15, kept=0.4)),
    "patchy sea": (Sea(patchy=0.1), _USUAL),
    "Douglas classes": (Sea(), replace(_USUAL, coding="douglas")),
    "whole metres only": (Sea(), Fleet(heaping=1)),
    "instruments": (Sea(exposure=0.12), _MEASURED),
    "instruments, fading exposure": (Sea(exposure=0.12, fading=True), _MEASURED),
    "instruments, log-normal tail": (Sea(tail="lognormal"), _MEASURED),
}
