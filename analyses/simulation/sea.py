"""One simulated North Pacific, and the voyages of a ship across it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import special

from seastate.arrays import Floats, Integers
from seastate.constants import DAY, HOUR, YEAR
from seastate.geodesy import METRES_PER_DEGREE, departure

STEP = 6 * HOUR
SIGMA0 = 0.45
_MEDIAN_HEIGHT = 2.1
_SEASON = 0.25
_PER_DEGREE_NORTH = 0.025
_WEATHER, _SKEW = 0.385, 0.03
WIND_SHAPE, WIND_SCALE = 2.2, 9.5
_FEARED_HEIGHT = 4.0
_STEP_CORRELATION = 0.8
# The weather's nodes, east and north, and the degrees between them. It repeats beyond them.
_NODES, _SPACING = (10, 6), (11.0, 8.0)
_JAPAN = (34.7, 141.0)
_AMERICA = ((48.3, 234.0), (37.6, 236.5), (33.3, 239.5))

Track = dict[str, Floats]


def persistent_noise(rng: np.random.Generator, shape: tuple[int, ...]) -> Floats:
    """Standard normal noise that fades by `_STEP_CORRELATION` each step along the first axis."""
    from scipy.linalg import solve_banded  # scipy.signal takes a second to import

    white = rng.standard_normal(shape)
    white[1:] *= np.sqrt(1 - _STEP_CORRELATION**2)
    bands = np.outer([0, 1, -_STEP_CORRELATION], np.ones(len(white)))
    return np.reshape(solve_banded((1, 1), bands, white.reshape(len(white), -1)), shape).copy()


@dataclass(frozen=True)
class Ocean:
    """What all ships share. ``sigmas`` are of the ship, year and ship-year effects on ln H."""

    seconds: Integers
    year: Integers
    year_effects: Floats
    storms: Floats
    sigmas: Floats

    @classmethod
    def of(cls, first_year: int, years: int, sigmas: Floats, rng: np.random.Generator) -> "Ocean":
        starts = (np.arange(years + 1) + first_year - 1970).astype("datetime64[Y]")
        limits = starts.astype("datetime64[s]").astype(np.int64)
        seconds = np.arange(limits[0], limits[-1], STEP)
        return cls(
            seconds=seconds,
            year=np.searchsorted(limits, seconds, side="right") - 1,
            storms=persistent_noise(rng, (len(seconds), *_NODES)),
            year_effects=rng.normal(0, sigmas[1], years),
            sigmas=sigmas,
        )

    def weather(self, steps: Integers, track: Track, later: Sequence[int]) -> list[Floats]:
        """Standard normal and smooth in space: one series for each number of steps ``later``."""
        sides = [_nodes_around(track[name], axis) for axis, name in enumerate(("lon", "lat"))]
        size = math.prod(_NODES)
        corners = [
            (steps * size + x * _NODES[1] + y, a * b) for x, a in sides[0] for y, b in sides[1]
        ]
        nodes, weights = map(np.array, zip(*corners, strict=True))
        values = (self.storms.take(nodes + shift * size, mode="wrap") for shift in later)
        return [np.einsum("cs,cs->s", each, weights) for each in values]

    def weather_map(self, steps: Integers, lat: Floats, lon: Floats) -> Floats:
        """The same by step, latitude and longitude."""
        east, north = (
            sum(
                np.eye(_NODES[axis])[node] * weight[:, None]
                for node, weight in _nodes_around(x, axis)
            )
            for axis, x in enumerate((lon, lat))
        )
        return np.asarray(north @ self.storms.take(steps, 0, mode="wrap").mT @ np.transpose(east))

    def diverted(self, steps: Integers, track: Track, degrees: float) -> Track:
        """The track of a master who goes north or south, whichever is calmer, before a storm."""
        from scipy.ndimage import gaussian_filter1d

        def seas(north: float) -> Floats:
            moved = track | {"lat": track["lat"] + north}
            return sea_heights(
                np.add(*self.climate(steps, moved)), *self.weather(steps, moved, [0])
            )

        away = np.sign(seas(-degrees) - seas(degrees)) * (seas(0) > _FEARED_HEIGHT)
        return track | {
            "lat": track["lat"] + degrees * np.clip(2 * gaussian_filter1d(away, 2), -1, 1)
        }

    def climate(self, steps: Integers, track: Track) -> tuple[Floats, Floats]:
        """The season's part of ln H, and that of the latitude and the year."""
        season = _SEASON * np.cos(2 * np.pi * (self.seconds[steps] - 15 * DAY) / YEAR)
        return season, _PER_DEGREE_NORTH * (track["lat"] - 39) + self.year_effects[self.year[steps]]

    def voyages(self, lane: float, rng: np.random.Generator) -> tuple[Integers, Track]:
        """The steps at sea, with position [degrees, east from 0], course and speed [m/s].

        The ship keeps so far north that its seas are higher by ``lane`` standard deviations of
        the ship effect, and moves a little each year.
        """
        count, every = len(self.seconds) // 40 + 3, np.arange(len(self.seconds))
        crossing, in_port = rng.integers(44, 56, count), rng.integers(10, 28, count)
        sailing = np.cumsum(crossing + in_port) - (crossing + in_port) - rng.integers(140)
        voyage = np.searchsorted(sailing, every, side="right") - 1
        done = (every - sailing[voyage]) / crossing[voyage]
        steps = np.flatnonzero(done <= 1)
        voyage, heading_east = voyage[steps], voyage[steps] % 2 == 0
        along = np.where(heading_east, done[steps], 1 - done[steps])
        port = np.array(_AMERICA)[rng.integers(len(_AMERICA), size=count)][voyage // 2]
        rise, run = (port - _JAPAN).T
        bulge = rng.uniform(-3.5, 9.5, count)[voyage]
        effect = rng.normal(lane * self.sigmas[0], self.sigmas[2], len(self.year_effects))
        # Near the ports the shift fades, to leave 6/7 of it on average.
        shift = effect[self.year[sailing[voyage].clip(0)]] / _PER_DEGREE_NORTH * 7 / 6
        off_middle = 2 * along - 1
        fading = np.square(off_middle**2) * off_middle
        lat = _JAPAN[0] + rise * along + bulge * np.sin(np.pi * along)
        lat = np.clip(lat + shift * (1 - fading * off_middle), -85, 85)
        north = rise + np.pi * bulge * np.cos(np.pi * along) - 12 * shift * fading
        east = departure(lat, run)
        # In whole metres, so that the last digits of the Earth's radius move no rounded speed.
        speed = np.hypot(north, east) * round(METRES_PER_DEGREE) / (crossing[voyage] * STEP)
        return steps, {
            "lat": lat,
            "lon": _JAPAN[1] + run * along,
            "course": (np.degrees(np.arctan2(east, north)) + 180 * ~heading_east).round() % 360,
            "speed": speed.round(1),
        }


def _nodes_around(degrees: Floats, axis: int) -> list[tuple[Integers, Floats]]:
    """The weather's two nodes east (0) or north (1), with weights whose squares add up to 1."""
    whole, part = np.divmod(degrees / _SPACING[axis], 1)
    node, angle = whole.astype(int), part * np.pi / 2
    return [(node % _NODES[axis], np.cos(angle)), ((node + 1) % _NODES[axis], np.sin(angle))]


def sea_heights(level: Floats, weather: Floats) -> Floats:
    """Significant heights [m], from both parts of `Ocean.climate` and from `Ocean.weather`."""
    # The highest seas fall short of a log-normal distribution's, as real ones do.
    skewed = weather - _SKEW * (weather**2 - 1)
    return np.asarray(_MEDIAN_HEIGHT * np.exp(level + _WEATHER * skewed))


def usual_periods(height: Floats) -> Floats:
    """The median zero-crossing period [s] of these heights [m]."""
    return np.asarray(5.4 * height**0.35)


def sea_periods(height: Floats, rng: np.random.Generator) -> Floats:
    """Zero-crossing periods [s] of these heights [m]."""
    return usual_periods(height) * rng.lognormal(0, 0.14, len(height))


def wind_speeds(season: Floats, level: Floats, weather: Floats, gusts: Floats) -> Floats:
    """In m/s, from both parts of `Ocean.climate` and from two series of `Ocean.weather`."""
    wind = WIND_SCALE * (-special.log_ndtr(-0.7 * weather - 0.714 * gusts)) ** (1 / WIND_SHAPE)
    return np.asarray(wind * ((1 + 0.7 * season) * np.maximum(1 + level, 0)))
