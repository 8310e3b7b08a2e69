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
        "Wave hindcast from wind",
        subtitle=f"{first:%Y-%m-%d} to {last:%Y-%m-%d}",
        banner=f"Hindcast: these waves are computed from {wind}, not measured.",
    )
    page.lead(result.answer(), result.warnings)
    _add_waves(page, result)
    if len(result.storm):
        page.section("The storm")
        page.figure(
            partial(figures.storm_map, result),
            "The storm's track. The markers show the positions at the time of the highest sea "
            "state.",
        )
    if len(result.comparison.skill):
        _add_comparison(page, result)
    if len(result.spectra):
        _add_spectra(page, result)
    if len(result.fetch):
        page.section("Fetch")
        caption = "Fetch by the direction from which the wind blows."
        page.figure(partial(figures.fetch_by_direction, result), caption)
    _add_assumptions(page, result)
    if result.account is not None:
        page.section("Data")
        add_account(page, result.account)
    return page


def _add_waves(page: Page, result: Hindcast) -> None:
    page.section("Waves and wind")
    platform = result.highest["platform"]
    where = "" if pd.isna(platform) else f" at {platform}"
    page.figure(
        partial(figures.wave_history, result),
        f"Significant wave height for up to 30 days around the highest sea state{where}.",
    )
    with page.folded("Wind history and exceedance probabilities"):
        page.figure(partial(figures.wind_history, result), "Wind over the same days.")
        over = "the reports compared" if len(result.comparison.pairs) else "all reports"
        page.figure(
            partial(figures.height_exceedance, result),
            f"Probability of exceedance of the significant wave height, over {over}.",
        )


def _add_comparison(page: Page, result: Hindcast) -> None:
    comparison = result.comparison
    page.section("Validation against measured waves")
    if result.wind_origin:
        page.note(f"The input is itself {result.wind_origin}: here “measured” means its waves.")
    page.text(
        "Bias is the mean of hindcast minus measured. The scatter index is the standard "
        "deviation of that difference divided by the measured mean. Brackets give 95% confidence "
        "intervals. Periods are compared in the definition that was measured."
    )
    named = comparison.skill.replace({"variable": _VARIABLES})
    _add_scores(
        page,
        named,
        "Agreement between hindcast and measurement, report by report",
        {"variable": "Quantity"},
    )
    with page.folded("Quantiles, and agreement by wind speed and platform"):
        page.figure(
            partial(figures.height_scatter, result),
            "Hindcast against measured significant wave height, for each report and for the "
            "quantiles of the next table.",
        )
        page.table(
            comparison.quantiles.assign(bias=_with_interval(comparison.quantiles, "bias", "+.2f")),
            "Quantiles of the significant height",
            {
                "probability": ("Probability of non-exceedance", ".1%"),
                "measured": ("Measured (m)", ".2f"),
                "hindcast": ("Hindcast (m)", ".2f"),
                "bias": "Difference (m)",
            },
        )
        if len(comparison.by_wind):
            page.figure(
                partial(figures.bias_by_wind, result),
                "Bias by wind speed. A shortfall in light winds is swell, which the local wind "
                "cannot explain; a bias in strong winds points to the fetch or the anemometer's "
                "height.",
            )
            _add_scores(
                page,
                comparison.by_wind,
                "Agreement in significant wave height (m), by wind speed",
                {"wind": "Wind (m/s)"},
            )
        if len(comparison.by_platform):
            _add_scores(
                page,
                comparison.by_platform,
                "Agreement in significant wave height (m), by platform",
                {"platform": "Platform"},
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
    page.section("Wave spectrum")
    page.figure(
        partial(figures.spectrum_growth, result),
        "Growth of the spectrum up to the highest sea state.",
    )
    with page.folded("Source terms"):
        page.figure(
            partial(figures.source_balance, result),
            "Source terms at the highest sea state. Their sum either increases the spectrum or "
            "is advected downwind. Above the model's cut-off frequency the tail is prescribed, "
            "and the sum has no effect.",
        )


def _add_assumptions(page: Page, result: Hindcast) -> None:
    page.section("Assumptions and gaps")
    page.bullets(
        [
            "The wind is assumed to be at 10 m, and to be uniform over the fetch."
            + " For an anemometer at another height, add --anemometer-height." * result.storm.empty,
            "After a gap the sea starts from calm. In hindcast.csv, the column restart marks the "
            "first report after a gap, and spin_up marks the reports before waves from the "
            "upwind shore arrive. --drop-spin-up omits those.",
            *result.notes,
        ]
    )
    if len(result.gaps):
        page.table(
            result.gaps.nlargest(15, "hours"),
            "The longest gaps in the wind; tables/gaps.csv has all",
            {"platform": "Platform", "start": "From", "end": "To", "hours": ("Hours", ",.1f")},
        )
