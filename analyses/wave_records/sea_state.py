"""The statistics of one window: its row of records.csv, and its waves."""

import math
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from analyses.common.notes import Notes
from analyses.common.settings.record import RecordSettings
from analyses.wave_records import verdicts
from analyses.wave_records.windows import Window
from seastate import records
from seastate.arrays import Booleans, Floats
from seastate.errors import NotEstimable

# The spectrum is taken to start rising where it first reaches this share of its peak.
_RISING = 0.01
# Heights that vary less than this are a wave maker's, and have less sampling error than a sea's.
_REGULAR = 0.2
_LAWS = {"rayleigh": "height", "bretschneider": "period", "crest_period": "crest_period"}


@dataclass(kw_only=True, eq=False)
class SeaState:
    """What one window shows. Parts that it cannot show stay None, with a reason in ``notes``."""

    window: Window
    settings: RecordSettings
    row: dict[str, Any]
    notes: Notes = field(default_factory=lambda: Notes(end=""))
    elevation: Floats | None = None
    waves: records.Waves | None = None
    groups: records.RepresentativeWaves | None = None
    tucker_heights: tuple[float, float, float] = (math.nan, math.nan, math.nan)
    law_tests: dict[str, records.ChiSquare] = field(default_factory=dict)
    spectrum: records.Spectrum | None = None
    method: str = "Welch"
    wave_columns: dict[str, Any] = field(default_factory=dict)

    @property
    def usable_time(self) -> float:
        """The window's length without its gaps [s]."""
        return float(self.row["samples"] - self.row["unusable"]) * self.window.source.dt

    def attempt(self, what: str) -> AbstractContextManager[None]:
        return self.notes.attempt("record.not_estimable", f"{what} not estimable")


def sea_state(window: Window, settings: RecordSettings) -> SeaState:
    """Analyse one window."""
    state = SeaState(window=window, settings=settings, row=_identity(window) | _faults(window))
    with state.attempt("sea state"):
        extended = window.elevation(settings)
        state.elevation = elevation = extended[window.core]
        _describe_surface(state, elevation)
        with state.attempt("waves"):
            _describe_waves(state, elevation, window.waves(extended, settings))
        with state.attempt("spectrum"):
            _describe_spectrum(state, elevation)
    doubts = verdicts.doubts(state.row)
    state.row["doubtful"] = bool(doubts)
    state.row["notes"] = [*doubts, *verdicts.flaws(state.row), *state.notes]
    return state


def _identity(window: Window) -> dict[str, Any]:
    source, span = window.source, window.span
    several = len(source.gauges) > 1
    wind = np.empty(0) if source.wind_speed is None else source.wind_speed[span]
    return {
        "platform": f"{source.platform} {window.gauge}" if several else source.platform,
        "time": window.time,
        "file": source.file,
        "gauge": window.gauge,
        "offset": source.offset + window.first * source.dt,
        "duration": (span.stop - span.start) * source.dt,
        "rate": 1 / source.dt,
        "wind_speed": math.nan if np.isnan(wind).all() else float(np.nanmean(wind)),
    }


def _faults(window: Window) -> dict[str, Any]:
    checked, core, source = window.screening, window.core, window.source
    absent = np.isnan(source.gauges[window.gauge][window.span])
    flagged = np.zeros_like(absent) if source.flagged is None else source.flagged[window.span]

    def events(mask: Booleans) -> int:
        return records.runs(mask)[0].size

    return {
        "samples": absent.size,
        "unusable": int(np.isnan(checked.readings[core]).sum()),
        "gaps": events(absent & ~flagged),
        "flagged": int(flagged.sum()),
        "spikes": events(checked.spike[core]),
        "flat_runs": events(checked.flat[core]),
        "clipped": events(checked.clipped[core]),
        "waves": 0,
    }


def _describe_surface(state: SeaState, elevation: Floats) -> None:
    moments = records.elevation_moments(elevation)
    state.row.update(
        mean_level=float(np.nanmean(state.window.screening.readings[state.window.core])),
        sigma=moments.sigma,
        hm0=4 * moments.sigma,
        skewness=moments.skewness,
        skewness_error=moments.skewness_error,
        kurtosis=moments.kurtosis,
        kurtosis_error=moments.kurtosis_error,
        highest_sample=float(np.nanmax(elevation)),
        burstiness=records.burstiness(elevation),
        trend_share=0.0 if state.settings.detrend else records.trend_share(elevation),
    )


def _describe_waves(state: SeaState, elevation: Floats, waves: records.Waves) -> None:
    row, settings = state.row, state.settings
    state.groups = groups = records.representative_waves(waves, steepness_from=settings.periods)
    state.waves = waves
    row.update(waves=len(waves), crest_max=float(waves.crest.max()))
    for height, period, group in (
        ("hmax", "tmax", groups.highest),
        ("h110", "t110", groups.tenth),
        ("h13", "t13", groups.third),
        ("hmean", "tz", groups.mean),
    ):
        row[height], row[period] = group.height, group.period
    row.update(
        tz_error=records.mean_error(waves.period),
        crest_t13=groups.third.crest_period,
        steepness=groups.third.steepness,
        hmax_ratio=groups.highest.height / groups.third.height,
    )
    maxima = records.local_maxima(elevation).size
    with state.attempt("bandwidth by counts"):
        crossings = state.usable_time / row["tz"]
        row["bandwidth_counts"] = records.bandwidth_from_counts(crossings, maxima)
        row["tc"] = state.usable_time / maxima
    with state.attempt("Tucker's method"):
        state.tucker_heights = records.tucker_of_waves(waves).heights(settings.calibration)
        row["tucker_h13"] = state.tucker_heights[1]
    with state.attempt("χ² tests"):
        state.law_tests = _law_tests(waves, settings)
    for name, test in state.law_tests.items():
        row[f"{name}_chi2"], row[f"{name}_dof"] = test.chi2, test.dof
        row[f"{name}_p"] = test.p_value
    state.wave_columns = found = _wave_columns(state, waves)
    row["freak_waves"] = int(found["high"].sum())
    row["freak_waves_all_three"] = int((found["high"] & found["isolated"] & found["crested"]).sum())


def _law_tests(waves: records.Waves, settings: RecordSettings) -> dict[str, records.ChiSquare]:
    """Heights against Rayleigh's distribution, and both periods against Bretschneider's."""
    return {
        name: records.law_test(
            records.relative_counts(getattr(waves, quantity)),
            "height" if quantity == "height" else "period",
            tails=settings.tails,
        )
        for name, quantity in _LAWS.items()
    }


def _wave_columns(state: SeaState, waves: records.Waves) -> dict[str, Any]:
    window, h13 = state.window, state.row["h13"]
    # With under three waves there is no H1/3, and no wave can be called high.
    reference = waves.height.max() * 2 if math.isnan(h13) else h13
    met = records.freak_conditions(waves, reference, threshold=state.settings.freak_ratio)
    sample_time = np.arange(window.screening.readings.size) * window.source.dt

    def touched_by(mask: Booleans) -> Booleans:
        ends = np.searchsorted(sample_time[mask], [waves.start, waves.start + waves.period])
        return np.asarray(ends[1] > ends[0])

    return {
        "offset": window.clock + waves.crest_time,
        "height": waves.height,
        "period": waves.period,
        "crest": waves.crest,
        "trough": waves.trough,
        "crest_period": waves.crest_period,
        "ratio": waves.height / h13,
        "high": met.high,
        "isolated": met.isolated,
        "crested": met.crested,
        "mended": touched_by(window.screening.spike),
        "clipped": touched_by(window.screening.clipped),
    }


def _describe_spectrum(state: SeaState, elevation: Floats) -> None:
    row, settings, dt = state.row, state.settings, state.window.source.dt
    try:
        spectrum: records.Spectrum | None = records.welch(elevation, dt, settings.segment)
    except NotEstimable:
        spectrum = None
    if spectrum is None or spectrum.duration < state.usable_time / 2:
        # Welch's segments cannot span gaps, and lagged products can.
        state.method = "Blackman-Tukey"
        spectrum = lag_spectrum(elevation, dt, settings)
    frequency, density = spectrum.frequency, np.maximum(spectrum.density, 0)
    if not density[1:].any():
        raise NotEstimable("no segment holds a wave")
    state.spectrum = spectrum
    sea = records.sea_states(frequency, density, state.usable_time, dof=spectrum.dof)
    for name in ("m0", "m1", "m2", "m4", "tp", "tm10", "tm01", "tm02"):
        row[name] = float(getattr(sea, name))
    scatter = float(sea.hm0_cov)
    if state.waves is not None and (height := state.waves.height).std() < _REGULAR * height.mean():
        scatter = records.mean_error(height) / height.mean()
    row.update(
        spectrum_dof=spectrum.dof,
        hm0_error=row["hm0"] * scatter,
        h13_error=row.get("h13", math.nan) * scatter,
        tm02_error=row["tm02"] * float(sea.tm02_cov),
        kappa=records.envelope_correlation(frequency, density),
        kappa2=records.envelope_correlation(frequency, density, 0.5),
    )
    row.update(zip(("tp", "second_peak"), records.peak_periods(spectrum), strict=False))
    rising = float(frequency[1 + np.argmax(density[1:] >= _RISING * density[1:].max())])
    for name, threshold in (("full", 0.0), ("threshold", settings.spectral_threshold)):
        with state.attempt(f"{name} bandwidth"):
            found = records.bandwidth_from_spectrum(
                frequency, density, low=rising if name == "full" else 0.0, threshold=threshold
            )
            keys = (f"bandwidth_{name}", f"band_{name}_from", f"band_{name}_to")
            row.update(zip(keys, found, strict=True))
    with state.attempt("equilibrium range"):
        low, high = settings.tail_band or (2 / row["tm01"], 4 / row["tm01"])
        high = min(high, 0.9 * frequency[-1])
        row["phillips_beta"] = records.equilibrium_level(frequency, density, low, high)
        row.update(tail_from=low, tail_to=high)
    with state.attempt("Mase's shape"):
        row["groupiness"] = records.groupiness(elevation, dt, row["tp"])
        row["mase_shape"] = records.mase_shape(row["groupiness"])


def lag_spectrum(elevation: Floats, dt: float, settings: RecordSettings) -> records.Spectrum:
    """The Blackman-Tukey spectrum with the user's lags, if the window is long enough for them."""
    if settings.lags is not None and settings.lags >= elevation.size:
        raise NotEstimable(f"{settings.lags} lags do not fit in {elevation.size} samples")
    return records.blackman_tukey(elevation, dt, settings.lags)
