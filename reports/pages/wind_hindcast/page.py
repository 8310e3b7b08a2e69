"""The report of a hindcast."""

from functools import partial

import pandas as pd

from analyses.wind_hindcast import Hindcast
from reports.figures import wind_hindcast as figures
from reports.page import Page
from reports.pages.account import add_account

_VARIABLES = {"wave_height": "Height (m)", "wave_period": "Period (s)"}
_SCORES = {
    "bias": ("Bias", "+.2f"),
    "rmse": ("RMS error", ".2f"),
    "scatter_index": ("Scatter index", ".0%"),
    "correlation": ("Correlation", ".2f"),
}


def report_page(result: Hindcast) -> Page:
    wind = "wind" if result.wind_origin in (None, "hindcast") else f"{result.wind_origin} wind"
    first, last = result.table["time"].min(), result.table["time"].max()
    page = Page(
        "Waves from wind",
        subtitle=f"{first:%Y-%m-%d} to {last:%Y-%m-%d}",
        banner=f"Hindcast: these waves are computed from {wind}, not measured.",
    )
    page.lead(result.answer())
    for warning in result.warnings:
        page.note(warning)
    _add_waves(page, result)
    if len(result.storm):
        page.section("The storm")
        page.figure(
            partial(figures.storm_map, result), "The markers show the positions at the highest sea."
        )
    if len(result.comparison.skill):
        _add_comparison(page, result)
    if len(result.spectra):
        _add_spectra(page, result)
    if len(result.fetch):
        page.section("Fetch")
        caption = "The fetch of each wind, drawn towards where it comes from."
        page.figure(partial(figures.fetch_by_direction, result), caption)
    _add_assumptions(page, result)
    if result.account is not None:
        page.section("What was read")
        add_account(page, result.account)
    return page


def _add_waves(page: Page, result: Hindcast) -> None:
    page.section("Waves and wind")
    platform = result.highest["platform"]
    where = "" if pd.isna(platform) else f" at {platform}"
    page.figure(
        partial(figures.wave_history, result), f"Up to 30 days round the highest sea{where}."
    )
    page.figure(partial(figures.wind_history, result), "The wind in the same days.")
    over = "the reports compared" if len(result.comparison.pairs) else "all reports"
    page.figure(
        partial(figures.height_exceedance, result), f"How often a height is exceeded, over {over}."
    )


def _add_comparison(page: Page, result: Hindcast) -> None:
    comparison = result.comparison
    page.section("Against the measured waves")
    if result.wind_origin:
        page.note(f"The input is itself {result.wind_origin}: here “measured” means its waves.")
    page.text(
        "Bias is hindcast less measured. The scatter index is the standard deviation of that "
        "difference over the measured mean. Brackets hold 95% intervals. Periods are compared as "
        "the kind that was measured."
    )
    named = comparison.skill.replace({"variable": _VARIABLES})
    _add_scores(page, named, "Agreement, report by report", {"variable": "Quantity"})
    page.figure(
        partial(figures.height_scatter, result), "Each report, and the quantiles of the next table."
    )
    page.table(
        comparison.quantiles.assign(bias=_with_interval(comparison.quantiles, "bias", "+.2f")),
        "Quantiles of the significant height",
        {
            "probability": ("Not exceeded", ".1%"),
            "measured": ("Measured (m)", ".2f"),
            "hindcast": ("Hindcast (m)", ".2f"),
            "bias": "Difference (m)",
        },
    )
    if len(comparison.by_wind):
        page.figure(
            partial(figures.bias_by_wind, result),
            "Bias by wind speed. A shortfall in light winds is swell, which the local wind cannot "
            "explain; a bias in strong winds points to the fetch or the anemometer's height.",
        )
        _add_scores(page, comparison.by_wind, "Height (m) by wind speed", {"wind": "Wind (m/s)"})
    if len(comparison.by_platform):
        _add_scores(
            page, comparison.by_platform, "Height (m) by platform", {"platform": "Platform"}
        )


def _add_scores(page: Page, scores: pd.DataFrame, caption: str, key: dict[str, str]) -> None:
    cells = {name: _with_interval(scores, name, spec) for name, (_, spec) in _SCORES.items()}
    page.table(
        scores.assign(**cells),
        caption,
        {
            **key,
            "pairs": ("Pairs", ",d"),
            "measured_mean": ("Measured mean", ".2f"),
            **{name: heading for name, (heading, _) in _SCORES.items()},
        },
    )


def _with_interval(table: pd.DataFrame, name: str, spec: str) -> list[str]:
    def cell(value: float, low: float, high: float) -> str:
        interval = "" if pd.isna(low) else f" ({low:{spec}}\u00a0to\u00a0{high:{spec}})"
        return "–" if pd.isna(value) else f"{value:{spec}}{interval}"

    return list(map(cell, table[name], table[f"{name}_low"], table[f"{name}_high"]))


def _add_spectra(page: Page, result: Hindcast) -> None:
    page.section("The spectrum")
    page.figure(
        partial(figures.spectrum_growth, result), "The spectrum on its way to the highest sea."
    )
    page.figure(
        partial(figures.source_balance, result),
        "The source terms at the highest sea. Their sum grows the spectrum, or is carried "
        "downwind. Above the model's cut-off the tail is prescribed, and the sum does not act.",
    )


def _add_assumptions(page: Page, result: Hindcast) -> None:
    page.section("Assumptions and gaps")
    page.bullets(
        [
            "The wind is taken to be at 10 m, and the same all over the fetch."
            + " For an anemometer at another height, add --anemometer-height." * result.storm.empty,
            "After a gap the sea starts from calm. In hindcast.csv, restart marks the first "
            "report, and spin_up those before waves from the upwind shore arrive. "
            "--drop-spin-up leaves those out.",
            *result.notes,
        ]
    )
    if len(result.gaps):
        page.table(
            result.gaps.nlargest(15, "hours"),
            "The longest gaps in the wind; tables/gaps.csv has all",
            {"platform": "Platform", "start": "From", "end": "To", "hours": ("Hours", ",.1f")},
        )
