"""The energy balance at a point and along a fetch, under steady or changing wind."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from seastate.arrays import Floats
from seastate.checks import bounded
from seastate.constants import HOUR
from seastate.errors import BadValue
from seastate.hindcast.spectral.grid import (
    ANGLES,
    FREQUENCIES,
    Spectra,
    angle_of,
    mean_direction,
    over_angles,
)
from seastate.hindcast.spectral.sources import SourceTerms, SpectralModel
from seastate.hindcast.validity import checked, warn_outside
from seastate.hindcast.wind_history import WindSpells

_COURANT = 0.9
_STEADY = 1e-4  # relative change of height in an hour
_MOST_HOURS = 500
# The site's grid: the cells behind it keep the open end away, where nothing enters.
_CELLS_TO_SITE, _CELLS_BEHIND_SITE = 20, 4
_SITE_STEPS = (60.0, 300.0)
SHORTEST_SPECTRAL_FETCH = 500.0


@dataclass(frozen=True, slots=True, kw_only=True)
class SpectralRun(Spectra):
    """Spectra at the end of each spell ``[time]``, in each cell ``[cell]``, or both.

    Attributes
    ----------
    density : ndarray
        The last state, ``[frequency, angle]`` or ``[frequency, cell, angle]`` [m²/(Hz·rad)].
    duration : float
        The length of the run [s].
    """

    density: Floats
    duration: float


@dataclass(frozen=True, slots=True, kw_only=True)
class SiteSpectra(Spectra):
    """Spectra at a site after each spell, and the source ``terms`` after the spell ``highest``."""

    highest: int
    terms: SourceTerms


def solve_point(
    wind: WindSpells, model: SpectralModel | None = None, *, time_step: float = 60.0
) -> SpectralRun:
    """Grow a spectrum from calm on an endless sea, under a uniform wind.

    Parameters
    ----------
    wind
        The history of the wind [m/s], as `WindSpells`.
    model
        The source terms and water depth; deep water by default.
    time_step
        The longest time step [s].

    Examples
    --------
    >>> solve_point(WindSpells.of(10.0, 3 * 3600)).hm0.round(2)
    array([1.])
    """
    run = _solve(wind, model or SpectralModel(), math.inf, 1, time_step)
    return SpectralRun(
        spectrum=run.spectrum[:, 0],
        direction=run.direction[:, 0],
        density=run.density[:, 0],
        duration=run.duration,
    )


def solve_fetch(
    wind: WindSpells,
    cell_size: float,
    model: SpectralModel | None = None,
    *,
    cells: int = 50,
    time_step: float = 60.0,
) -> SpectralRun:
    """Grow spectra ``[time, cell]`` from calm along a line that lies with the wind.

    Cell n, counted from 1, stands for the fetch ``n * cell_size`` [m]. Nothing enters at
    either end.

    Parameters
    ----------
    wind
        The history of the wind [m/s], as `WindSpells`.
    cell_size
        The length of a cell [m].
    model
        The source terms and water depth; deep water by default.
    cells
        The number of cells along the wind.
    time_step
        The longest time step [s].
    """
    _check_cells(cell_size, cells)
    return _solve(wind, model or SpectralModel(), cell_size, cells, time_step)


def solve_steady_fetch(
    wind_speed: float,
    cell_size: float,
    model: SpectralModel | None = None,
    *,
    cells: int = 50,
    time_step: float = 60.0,
) -> SpectralRun:
    """As `solve_fetch` under a steady wind [m/s], until no height changes by 0.01% in an hour.

    Parameters
    ----------
    wind_speed
        Mean wind speed at 10 m [m/s].
    cell_size
        The length of a cell [m].
    model
        The source terms and water depth; deep water by default.
    cells
        The number of cells along the wind.
    time_step
        The longest time step [s].
    """
    _check_cells(cell_size, cells)
    _warn_of_wind(wind_speed)
    hour = WindSpells.of(wind_speed, HOUR)
    model = model or SpectralModel()
    density, before = _calm(cells), np.zeros(cells)
    for hours in range(1, _MOST_HOURS + 1):
        density = _blow(density, hour, 0, model, cell_size, time_step)
        run = SpectralRun(
            spectrum=over_angles(density),
            direction=mean_direction(density),
            density=density,
            duration=hours * HOUR,
        )
        if np.all(np.abs(run.hm0 - before) <= _STEADY * run.hm0):
            return run
        before = run.hm0
    raise BadValue(f"the sea is not steady after {_MOST_HOURS} h; use solve_fetch instead")


def solve_site(
    wind: WindSpells,
    fetch: ArrayLike = np.inf,
    model: SpectralModel | None = None,
    *,
    on_spell: Callable[[int], None] | None = None,
) -> SiteSpectra:
    """The history of the spectrum at a site, with a grid and time step to suit its fetch.

    Parameters
    ----------
    wind
        The history of the wind [m/s], as `WindSpells`.
    fetch
        One fetch [m], or one for each spell; the line of cells stretches to it. An endless fetch
        uses the point solver.
    model
        The source terms and water depth; deep water by default.
    on_spell
        A function that is told how many spells are done.
    """
    metres = np.broadcast_to(checked("fetch", fetch, "m", infinite=True), len(wind))
    model = model or SpectralModel()
    _warn_of_wind(wind.speed)
    warn_outside(
        metres / 1000,
        SHORTEST_SPECTRAL_FETCH / 1000,
        np.inf,
        holds_for=f"The spectral grid needs a fetch of {SHORTEST_SPECTRAL_FETCH / 1000} km or more",
        consequence="That fetch is used in their place, so those waves are too high.",
    )
    cell_size = np.maximum(metres, SHORTEST_SPECTRAL_FETCH) / _CELLS_TO_SITE
    time_step = np.clip(_COURANT * cell_size / model.group_speed.max(), *_SITE_STEPS)
    is_point = bool(np.all(np.isinf(metres)))
    cells, site = (1, 0) if is_point else (_CELLS_TO_SITE + _CELLS_BEHIND_SITE, _CELLS_TO_SITE - 1)

    spectrum, direction = np.empty((len(wind), len(FREQUENCIES))), np.empty(len(wind))
    density = _calm(cells)
    top_height, top_spell, top_density = -1.0, 0, density[:, site]
    for spell in range(len(wind)):
        density = _calm(cells) if wind.restart[spell] else density
        density = _blow(density, wind, spell, model, cell_size[spell], time_step[spell])
        here = density[:, site]
        now = Spectra(spectrum=over_angles(here), direction=mean_direction(here))
        spectrum[spell], direction[spell] = now.spectrum, now.direction
        if (height := float(now.hm0)) > top_height:
            top_height, top_spell, top_density = height, spell, here
        if on_spell:
            on_spell(spell + 1)
    terms = model.terms(top_density, wind.speed[top_spell], wind.direction[top_spell])
    return SiteSpectra(spectrum=spectrum, direction=direction, highest=top_spell, terms=terms)


def _solve(
    wind: WindSpells, model: SpectralModel, cell_size: float, cells: int, time_step: float
) -> SpectralRun:
    _warn_of_wind(wind.speed)
    density, spectra, directions = _calm(cells), [], []
    for spell in range(len(wind)):
        density = _calm(cells) if wind.restart[spell] else density
        density = _blow(density, wind, spell, model, cell_size, time_step)
        spectra.append(over_angles(density))
        directions.append(mean_direction(density))
    return SpectralRun(
        spectrum=np.array(spectra),
        direction=np.array(directions),
        density=density,
        duration=float(wind.duration.sum()),
    )


def _blow(
    density: Floats,
    wind: WindSpells,
    spell: int,
    model: SpectralModel,
    cell_size: float,
    longest_step: float,
) -> Floats:
    """The density at the end of one spell."""
    bounded("time_step", longest_step, "s", above=0)
    steps = max(math.ceil(wind.duration[spell] / longest_step - 1e-9), 1)
    time_step = wind.duration[spell] / steps
    forcing = model.forcing(wind.speed[spell], wind.direction[spell])

    downwind = model.group_speed * np.cos(ANGLES - angle_of(wind.direction[spell]))
    courant = downwind * time_step / cell_size
    substeps = math.ceil(np.abs(courant).max() / _COURANT)
    onward, back = (np.maximum(sign * courant, 0) / max(substeps, 1) for sign in (1, -1))
    staying = 1 - onward - back
    for _ in range(steps):
        for _ in range(substeps):
            moved = staying * density
            moved[:, 1:] += onward * density[:, :-1]
            moved[:, :-1] += back * density[:, 1:]
            density = moved
        density = model.step(density, forcing, time_step)
    return density


def _calm(cells: int) -> Floats:
    return np.zeros((len(FREQUENCIES), cells, len(ANGLES)))


def _check_cells(cell_size: float, cells: int) -> None:
    if not (cell_size > 0 and cells >= 1):
        raise BadValue(f"need cell_size above 0 m and cells from 1, got {cell_size} and {cells}")


def _warn_of_wind(speed: ArrayLike) -> None:
    warn_outside(
        speed,
        5,
        25,
        holds_for="The spectral model's grid suits winds of 5 to 25 m/s",
        consequence="Lighter winds raise waves too short for it, and stronger ones too long.",
    )
