"""One record in full: what its figures and tables show."""

import math
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from analyses.wave_records.sea_state import SeaState, lag_spectrum
from seastate import records
from seastate.arrays import Floats
from seastate.errors import NotEstimable

_GROUPS = {"Highest": "highest", "Highest tenth": "tenth", "Highest third": "third", "All": "mean"}
_TEST_NAMES = {
    "rayleigh": ("heights", "Rayleigh"),
    "bretschneider": ("periods", "Bretschneider"),
    "crest_period": ("crest periods", "Bretschneider"),
}


@dataclass(frozen=True, kw_only=True, eq=False)
class Detail:
    """The record that is shown in full. A part that it cannot show is an empty table.

    Attributes
    ----------
    record
        Its number in ``Records.records``.
    surface
        ``offset`` [s], ``elevation`` [m] after screening, and each faulty sample's ``fault``.
    groups
        The representative waves, beside the heights that the energy and Tucker's method give.
    spectrum
        ``density`` [m²/Hz] by ``method`` and ``frequency`` [Hz], with 95% limits for estimates.
    densities
        Histograms and distributions: ``density`` by ``quantity``, ``curve`` and standardised
        ``value``.
    tests
        The χ² tests.
    highest
        What Hmax [m] Rayleigh heights would give: ``mode``, ``mean``, ``low`` and ``high`` (90%).
    """

    record: int
    surface: pd.DataFrame = field(default_factory=pd.DataFrame)
    groups: pd.DataFrame = field(default_factory=pd.DataFrame)
    spectrum: pd.DataFrame = field(default_factory=pd.DataFrame)
    densities: pd.DataFrame = field(default_factory=pd.DataFrame)
    tests: pd.DataFrame = field(default_factory=pd.DataFrame)
    highest: dict[str, float] = field(default_factory=dict)


def detail_of_spectrum(number: int, frequency: Floats, density: Floats) -> Detail:
    """The detail of a measured spectrum."""
    return Detail(record=number, spectrum=_curve("Measured", frequency, density))


def detail_of_window(number: int, state: SeaState, wind_speed: float) -> Detail:
    """The detail of an elevation record, under a wind [m/s] that may be NaN."""
    elevation, waves = state.elevation, state.waves
    if elevation is None:
        return Detail(record=number)
    if waves is None:
        return Detail(record=number, surface=_surface(state, elevation))
    densities, tests = _distributions(state, elevation, waves)
    return Detail(
        record=number,
        surface=_surface(state, elevation),
        groups=_groups(state),
        spectrum=_spectra(state, elevation, waves, wind_speed),
        densities=densities,
        tests=tests,
        highest=_highest(len(waves), state.row["h13"]) if len(waves) >= 10 else {},
    )


def _surface(state: SeaState, elevation: Floats) -> pd.DataFrame:
    checked, core = state.window.screening, state.window.core
    masks = [checked.spike[core], checked.flat[core], checked.clipped[core], np.isnan(elevation)]
    codes = np.select(masks, range(4), -1)
    return pd.DataFrame(
        {
            "offset": state.row["offset"] + np.arange(elevation.size) * state.window.source.dt,
            "elevation": elevation,
            "fault": pd.Categorical.from_codes(codes, ["spike", "flat run", "clipped", "gap"]),
        }
    )


def _groups(state: SeaState) -> pd.DataFrame:
    energy = records.energy_heights(state.row["sigma"] ** 2)
    groups = [getattr(state.groups, name) for name in _GROUPS.values()]
    return pd.DataFrame(groups).assign(
        group=list(_GROUPS),
        from_energy=[math.nan, energy.tenth, energy.third, energy.mean],
        from_tucker=[math.nan, *state.tucker_heights],
    )


def _highest(count: int, h13: float) -> dict[str, float]:
    law = records.highest_wave(count)
    return {
        "mode": h13 * law.mode,
        "mean": h13 * law.mean,
        "low": h13 * law.exceeded_with(0.95),
        "high": h13 * law.exceeded_with(0.05),
    }


def _curve(method: str, frequency: Floats, density: Floats) -> pd.DataFrame:
    return pd.DataFrame({"method": method, "frequency": frequency, "density": density})


def _spectra(state: SeaState, elevation: Floats, waves: records.Waves, wind: float) -> pd.DataFrame:
    if state.spectrum is None:
        return pd.DataFrame()
    settings = state.settings
    estimates = {state.method: state.spectrum}
    with suppress(NotEstimable):
        estimates["Blackman-Tukey"] = lag_spectrum(elevation, state.window.source.dt, settings)
    curves = []
    for method, spectrum in estimates.items():
        low, high = spectrum.limits()
        curve = _curve(method, spectrum.frequency, spectrum.density)
        curves.append(curve.assign(low=low, high=high, dof=spectrum.dof))
    f, row = state.spectrum.frequency, state.row
    # A regular wave has no correlation to measure.
    varied = waves.height.std() > 0 and waves.period.std() > 0
    r = float(np.clip(np.corrcoef(waves.height, waves.period**2)[0, 1], 0, 1)) if varied else 0.0
    model = records.bretschneider_1959(f, row["hmean"], row["tz"], r)
    curves.append(_curve(f"Bretschneider 1959 (r = {r:.2f})", f, model))
    if settings.fetch is not None and wind > 0:
        for name in ("coast", "ocean"):
            sea = records.darbyshire(wind, settings.fetch * 1000, ocean=name == "ocean")
            curves.append(_curve(f"Darbyshire, {name}", f, sea.density(f)))
    return pd.concat(curves, ignore_index=True)


def _distributions(
    state: SeaState, elevation: Floats, waves: records.Waves
) -> tuple[pd.DataFrame, pd.DataFrame]:
    row, tails = state.row, state.settings.tails
    z = elevation[~np.isnan(elevation)] / row["sigma"]
    maxima = records.local_maxima(elevation) / row["sigma"]
    shape, width = (row["skewness"], row["kurtosis"]), row.get("bandwidth_counts", 0.0)
    standard, relative = np.linspace(-5, 5, 201), np.linspace(0, 4, 201)
    laws = [
        ("elevation", "Gaussian", standard, records.elevation_density(standard, 1.0)),
        ("elevation", "Gram-Charlier", standard, records.elevation_density(standard, 1.0, *shape)),
        ("maxima", f"ε = {width:.2f}", standard, records.maxima_density(standard, width)),
        ("height", "Rayleigh", relative, records.height_density(relative)),
        ("period", "Bretschneider", relative, records.period_density(relative)),
    ]
    widths = {}
    for quantity, values, step in (
        ("elevation", z, 0.25),
        ("maxima", maxima, 0.25),
        ("height", waves.height / row["hmean"], 0.2),
        ("period", waves.period / row["tz"], 0.1),
    ):
        classes, counts = np.unique(np.floor(values / step), return_counts=True)
        widths[quantity] = step
        laws.append((quantity, "observed", (classes + 0.5) * step, counts / values.size / step))
    densities = pd.concat(
        pd.DataFrame({"quantity": quantity, "curve": curve, "value": x, "density": density})
        for quantity, curve, x, density in laws
    )
    densities["width"] = densities["quantity"].map(widths)

    tests = {_TEST_NAMES[name]: test for name, test in state.law_tests.items()}
    with suppress(NotEstimable):
        tests["elevations", "Gaussian"] = records.elevation_test(z, tails=tails)
        tests["elevations", "Gram-Charlier"] = records.elevation_test(z, *shape, tails=tails)
        tests["maxima", "Cartwright, Longuet-Higgins"] = records.maxima_test(
            maxima, width, tails=tails
        )
    rows = [
        (quantity, law, t.chi2, t.dof, math.nan if quantity == "elevations" else t.p_value)
        for (quantity, law), t in tests.items()
    ]
    return densities, pd.DataFrame(rows, columns=["quantity", "law", "chi2", "dof", "p"])
