"""The section that shows one record in full."""

from functools import partial

import pandas as pd

from analyses.wave_records import Records
from reports.figures import wave_records as figures
from reports.page import P_VALUE, Page

# Column, label and unit. A remark is filled in from the record's row.
_SPECTRAL = (
    ("hm0", "Hm0 = 4√m0 (m)", ""),
    ("tp", "Peak period (s)", ""),
    ("second_peak", "Second peak (s)", "a separate wave system"),
    ("tm10", "Energy period (s)", "m₋₁/m0"),
    ("tm01", "Mean period (s)", "m0/m1"),
    ("tm02", "Zero-crossing period (s)", "√(m0/m2)"),
    (
        "phillips_beta",
        "Equilibrium level β",
        "{tail_from:.3g} to {tail_to:.3g} Hz; Phillips: 0.0117",
    ),
    ("bandwidth_full", "Bandwidth ε, full band", "{band_full_from:.3g} to {band_full_to:.3g} Hz"),
    (
        "bandwidth_threshold",
        "Bandwidth ε, thresholded",
        "{band_threshold_from:.3g} to {band_threshold_to:.3g} Hz",
    ),
    ("bandwidth_counts", "Bandwidth ε, by counts", "a maximum every {tc:.3g} s"),
)
_SHAPE = (
    ("sigma", "Standard deviation (m)", ""),
    ("skewness", "Skewness", "0 if Gaussian"),
    ("kurtosis", "Kurtosis", "3 if Gaussian"),
    ("wave_age", "Wave age C/U", "in a wind of {wind_speed:.3g} m/s"),
    ("kappa", "κ of successive heights", "from the whole spectrum"),
    ("kappa2", "κ2 of crest and trough", ""),
    ("groupiness", "Groupiness factor", "0.72 for Rayleigh heights"),
    ("mase_shape", "Mase's Weibull shape", "2 for Rayleigh heights"),
)


def add_detail(page: Page, result: Records) -> None:
    if (detail := result.detail) is None:
        return
    row = result.shown
    if len(result.records) == 1:
        page.section("The record")
    else:
        page.section(f"Record {detail.record} in full")
        when = "" if pd.isna(row["time"]) else f" at {row['time']:%Y-%m-%d %H:%M} UTC"
        chosen = (
            ""
            if result.settings.detail or row["doubtful"]
            else " It is the highest sea state among the records that are not doubtful."
        )
        page.text(f"{row['platform']}{when}, from {row['file']}.{chosen}")
    if row["notes"]:
        page.note(f"{row['notes'][0].upper()}{row['notes'][1:]}.")
    if len(detail.surface):
        page.figure(
            partial(figures.surface, result),
            "Surface elevation about the still-water level, after quality control.",
        )
    if len(detail.groups):
        _add_waves(page, result, detail.groups, detail.highest)
    if len(detail.spectrum) and row["hm0"] > 0:
        page.subsection("Spectrum")
        if detail.surface.empty:
            page.figure(partial(figures.spectrum, result), "The measured spectrum.")
        else:
            page.figure(
                partial(figures.spectra, result),
                "Wave spectrum, with the 95% confidence limits of the first estimate. On the "
                "right, the equilibrium range is shaded.",
            )
        _add_parameters(page, row, _SPECTRAL, "Spectral parameters")
    with page.folded("Distributions and goodness of fit"):
        if len(detail.densities):
            page.figure(
                partial(figures.distributions, result),
                "Histograms, with the distributions of linear wave theory.",
            )
            _add_parameters(
                page, row, _SHAPE, "Statistics of the surface elevation and wave groups"
            )
        if len(detail.tests):
            page.table(
                detail.tests,
                "χ² tests of goodness of fit",
                {
                    "quantity": "Quantity",
                    "law": "Distribution",
                    "chi2": ("χ²", ".1f"),
                    "dof": "Degrees of freedom",
                    "p": ("p", P_VALUE),
                },
            )
            page.text(
                "A p below 0.05 rejects the distribution. Samples of the elevation are too "
                "strongly autocorrelated to give a p-value; there the smaller χ² indicates the "
                "better fit."
            )


def _add_waves(page: Page, result: Records, groups: pd.DataFrame, law: dict[str, float]) -> None:
    page.subsection(f"Zero-{result.settings.crossing}-crossing waves")
    page.table(
        groups,
        "Representative waves",
        {
            "group": "Waves",
            "count": ("Count", ",d"),
            "height": ("Height (m)", "#.3g"),
            "period": ("Period (s)", "#.3g"),
            "crest_period": ("Crest period (s)", "#.3g"),
            "steepness": ("H/L", ".3f"),
            "from_energy": ("Height from E (m)", "#.3g"),
            "from_tucker": ("Height by Tucker (m)", "#.3g"),
        },
    )
    page.text(
        "The last two columns are the heights that narrow-band theory predicts from the energy E "
        "= 2m0, and from the two highest crests and two deepest troughs (Tucker's method)."
    )
    if law:
        page.text(
            "For the same number of Rayleigh-distributed heights, the most probable maximum is "
            f"{law['mode']:.3g} m, with a 90% range of {law['low']:.3g} to {law['high']:.3g} m."
        )
    with page.folded("The highest wave"):
        page.figure(
            partial(figures.highest_wave, result), "Surface elevation around the highest wave."
        )


def _add_parameters(
    page: Page, row: pd.Series, wanted: tuple[tuple[str, str, str], ...], caption: str
) -> None:
    rows = [
        (label, float(row[name]), float(row.get(f"{name}_error", "nan")), remark.format_map(row))
        for name, label, remark in wanted
        if pd.notna(row.get(name))
    ]
    page.table(
        pd.DataFrame(rows, columns=["what", "value", "error", "remark"]),
        caption,
        {
            "what": "",
            "value": ("Value", "#.3g"),
            "error": ("Standard error", ".2g"),
            "remark": "Remark",
        },
    )
