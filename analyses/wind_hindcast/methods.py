"""Run one method over the wind, and put its answer in the same columns as the others'."""

from dataclasses import dataclass, field, fields

import numpy as np
import pandas as pd

from analyses.result import Progress
from analyses.wind_hindcast.fetch_choice import Fetch
from analyses.wind_hindcast.wind_reports import WindReports
from data_loaders import InputError
from seastate.arrays import Floats
from seastate.constants import DAY, YEAR
from seastate.geodesy import shorter_turn
from seastate.hindcast import (
    PEAK_PER_SIGNIFICANT_PERIOD,
    SpectralModel,
    solve_site,
    step_through,
    step_through_shallow,
)
from seastate.hindcast.spectral.grid import over_angles
from seastate.hindcast.validity import warn_outside
from seastate.waves import wave_length

_EDITIONS = {"spm1984": 1984, "spm1977": 1977}
_SPECTRAL_YEARS_WITH_FETCH, _SPECTRAL_YEARS_WITHOUT = 3, 25
_PROGRESS_EVERY = 240  # spells
_RAISING_WIND = 5.0  # m/s; lighter winds turn freely and raise little


@dataclass(frozen=True, kw_only=True)
class Seas:
    """``waves`` has a row for each report; the other two come from the spectral model alone."""

    waves: pd.DataFrame
    spectra: pd.DataFrame = field(default_factory=pd.DataFrame)
    source_terms: pd.DataFrame = field(default_factory=pd.DataFrame)


def choose_method(method: str | None, depth: float | None) -> str:
    """The method asked for; else Wilson's, or the shallow-water growth law if there is a depth."""
    if method is None:
        return "wilson" if depth is None else "spm1984"
    if method in _EDITIONS and depth is None:
        raise InputError(f"the method {method} needs the water's depth", "Add --depth METRES.")
    return method


def by_growth_law(reports: WindReports, fetch: Fetch, method: str, depth: float | None) -> Seas:
    """Step a deep-water or shallow-water growth law through the wind."""
    hours, at_report = reports.spells.hourly()
    metres = fetch.at(hours.direction)
    if depth is not None and method in _EDITIONS:
        sea = step_through_shallow(hours, metres, depth, edition=_EDITIONS[method])
    else:
        sea = step_through(hours, metres, law=method)
        if depth is not None:
            _warn_of_depth(sea.period[at_report], depth)
    _warn_of_turning(reports)
    raised_by = sea.raised_by[at_report]
    is_known = ~np.isnan(reports.direction[np.searchsorted(at_report, raised_by)])
    waves = {
        "wave_height": sea.height[at_report],
        "wave_period": PEAK_PER_SIGNIFICANT_PERIOD * sea.period[at_report],
        "wave_direction": np.where(is_known, hours.direction[raised_by], np.nan),
        "spin_up": sea.spin_up[at_report],
        "decaying": raised_by < at_report,
    }
    return Seas(waves=pd.DataFrame(waves))


def by_spectral_model(
    reports: WindReports, fetch: Fetch, depth: float | None, progress: Progress
) -> Seas:
    """Run the energy balance through the wind."""
    _check_spectral_length(reports.spells.duration.sum(), fetch)
    hours, at_report = reports.spells.hourly()
    metres = fetch.at(hours.direction)

    def show(done: int) -> None:
        if done % _PROGRESS_EVERY == 0:
            days = hours.duration[:done].sum() / DAY, hours.duration.sum() / DAY
            progress("Growing the spectrum: day {:,.0f} of {:,.0f}".format(*days))

    site = solve_site(hours, metres, SpectralModel(depth or np.inf), on_spell=show)
    height = site.hm0[at_report]
    if depth is not None:
        warn_outside(
            height / depth,
            0,
            0.5,
            holds_for="With no surf breaking, the model holds for Hm0/depth up to 0.5",
            consequence="Those waves are too high.",
        )
    waves = {
        "wave_height": height,
        "wave_period": 1 / site.peak_frequency[at_report],
        "wave_direction": np.where(np.isnan(reports.direction), np.nan, site.direction[at_report]),
        "spin_up": step_through(hours, metres).spin_up[at_report],
    }
    frequency = pd.Index(site.frequency, name="frequency")
    terms = {part.name: over_angles(getattr(site.terms, part.name)) for part in fields(site.terms)}
    return Seas(
        waves=pd.DataFrame(waves),
        spectra=pd.DataFrame(site.spectrum[at_report], columns=frequency),
        source_terms=pd.DataFrame(terms, frequency).reset_index(),
    )


def _check_spectral_length(seconds: float, fetch: Fetch) -> None:
    is_point = fetch.rose is None and np.isinf(fetch.metres)
    years = _SPECTRAL_YEARS_WITHOUT if is_point else _SPECTRAL_YEARS_WITH_FETCH
    if seconds > years * YEAR + DAY:
        raise InputError(
            f"{seconds / YEAR:,.1f} years of wind are over the spectral model's limit of "
            f"{_SPECTRAL_YEARS_WITH_FETCH} years with a fetch, and {_SPECTRAL_YEARS_WITHOUT} with "
            "--fetch inf",
            "Choose a period with --from and --to, or use --method wilson.",
        )


def _warn_of_depth(period: Floats, depth: float) -> None:
    warn_outside(
        depth / wave_length(2 * np.pi / period.clip(1e-3), depth),
        0.5,
        np.inf,
        holds_for="This growth law is for deep water, where depth over wave length is 0.5 or more",
        consequence="The methods spm1984, spm1977 and spectral allow for the depth.",
    )


def _warn_of_turning(reports: WindReports) -> None:
    speed, direction = reports.spells.speed, reports.direction
    raising = (np.minimum(speed[:-1], speed[1:]) >= _RAISING_WIND) & ~reports.spells.restart[1:]
    warn_outside(
        np.abs(shorter_turn(np.diff(direction)))[raising],
        0,
        45,
        holds_for="The growth laws hold while the wind turns by 0° to 45° between reports",
        consequence="The waves are taken to turn with it, which overstates them for some hours; "
        "the spectral method follows a turning wind.",
    )
