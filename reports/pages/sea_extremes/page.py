"""The report of the sea's extremes."""

from collections.abc import Callable
from functools import partial

from analyses.common.wording import p_value
from analyses.sea_extremes import SeaExtremes
from analyses.sea_extremes.result import LAW_TITLES
from reports.figures import sea_extremes as figures
from reports.page import Page, limit_columns
from reports.pages.account import add_account
from reports.pages.sea_extremes import fits_table


def report_page(result: SeaExtremes) -> Page:
    page = Page(f"Extremes of {result.title}", subtitle=result.extent(), banner=result.banner)
    page.lead(result.answer())
    add_extremes(page, result, heading=page.section)
    page.section("Data")
    add_account(page, result.account)
    return page


def add_extremes(page: Page, result: SeaExtremes, *, heading: Callable[[str], None]) -> None:
    """Add the parts, each under ``heading``: the page's ``section`` or ``subsection``."""
    heading("Return values")
    _return_values(page, result)
    if result.storms is not None and "pareto" in result.fits:
        heading("Storm peaks")
        _storms(page, result)
    if len(result.annual):
        heading("Annual maxima")
        _years(page, result)
    if result.contours is not None:
        heading("Environmental contours")
        _contours(page, result)


def _return_values(page: Page, result: SeaExtremes) -> None:
    levels = result.levels
    if len(levels):
        limits = [f"{low:.1f} to {high:.1f}" for low, high in levels[["low", "high"]].to_numpy()]
        cells = [
            f"{level:.1f} ({text.replace('to inf', 'and up')})"
            for level, text in zip(levels["level"], limits, strict=True)
        ]
        wide = levels.assign(cell=cells).pivot(index="years", columns="law", values="cell")
        headings = {
            law: f"{'Annual maxima' if fit.rate is None else 'Storm peaks'}: {LAW_TITLES[law]}"
            for law, fit in result.fits.items()
            if law in wide
        }
        page.table(
            wide.reset_index(),
            f"Return values of {result.title} ({result.unit}), with 95% confidence intervals",
            {"years": ("Return period (years)", "g"), **headings},
        )
        page.text(
            "The confidence intervals are from the profile likelihood. The exponential and "
            "Gumbel distributions fix the shape of the tail, so their intervals are narrower, "
            "and are valid only if that shape is right."
        )
    for note in result.notes:
        if note not in result.cautions:
            page.note(note)
    if result.fits:
        fits = fits_table(result).assign(used=lambda table: table["runaway"].isna())
        # These two fix the shape, so it has no interval.
        fits.loc[fits["law"].isin(["exponential", "gumbel"]), ["shape_low", "shape_high"]] = None
        with page.folded("Fitted parameters"):
            page.table(
                fits.replace({"law": LAW_TITLES}),
                "Parameters of the fitted distributions",
                {
                    "law": "Distribution",
                    "count": ("Sample size", ",d"),
                    "location": (f"Location ({result.unit})", ".2f"),
                    "scale": (f"Scale ({result.unit})", ".2f"),
                    **limit_columns("shape", "Shape ξ", ".2f"),
                    "used": "Usable",
                },
            )


def _storms(page: Page, result: SeaExtremes) -> None:
    storms = result.storms
    assert storms is not None
    page.text(
        f"{len(storms.peaks):,} storms exceeded the threshold of {storms.threshold:.2f} "
        f"{result.unit} in {result.observed_years:.1f} observed years, excluding gaps. A storm "
        f"ends after {result.settings.separation_hours:g} hours below the threshold. A "
        "goodness-of-fit test of the generalised Pareto distribution on the peaks gives "
        f"{p_value(result.fit_p, 'p')}; a value below 0.05 would reject it."
    )
    page.figure(
        partial(figures.storm_return_values, result),
        "Storm peaks (peaks over threshold) and the distributions fitted to them.",
    )
    with page.folded("Choice of threshold, and the highest storms"):
        if len(storms.thresholds) > 2:
            page.figure(
                partial(figures.threshold_choice, result),
                "Sensitivity to the threshold (dotted), with 95% confidence intervals. Above a "
                "suitable threshold the mean excess is linear, and the shape and the return "
                "value are stable.",
            )
        page.table(
            storms.peaks.nlargest(10, "value"),
            "The highest storms",
            {
                "platform": "Platform",
                "time": "Time (UTC)",
                "value": (f"Peak ({result.unit})", ".2f"),
            },
        )


def _years(page: Page, result: SeaExtremes) -> None:
    page.figure(
        partial(figures.annual_maxima, result),
        "Annual maxima. A partly observed year may have missed its worst storm.",
    )
    with page.folded("Fit to the annual maxima, and their values"):
        if "gumbel" in result.fits:
            page.figure(
                partial(figures.annual_return_values, result),
                "Annual maxima of the complete years, and the distributions fitted to them.",
            )
        page.table(
            result.annual,
            "The highest value of each calendar year",
            {
                "platform": "Platform",
                "year": ("Year", "d"),
                "value": (f"Highest ({result.unit})", ".2f"),
                "time": "Time (UTC)",
                "coverage": ("Coverage", ".0%"),
                "partial": "Partial",
            },
        )


def _contours(page: Page, result: SeaExtremes) -> None:
    assert result.contours is not None
    model = result.contours.model
    (a0, a1, a2), (b0, b1, b2) = model.mean, model.std
    page.text(
        f"The height h is Weibull with scale {model.scale:.3f} m, shape {model.shape:.3f} and "
        f"location {model.location:.3f} m. Given h, ln Tz is normal with mean {a0:.3f} + {a1:.3f} "
        f"h^{a2:.3f} and standard deviation {b0:.4f} + {b1:.4f} exp({b2:.3f} h). The contours are "
        f"by the inverse first-order reliability method (IFORM), for sea states of "
        f"{result.settings.state_hours:g} hours taken as independent."
    )
    page.figure(
        partial(figures.contours, result), "Environmental contours, over the reported sea states."
    )
    page.table(
        result.contours.tops,
        "The highest point of each contour, and the number of reports above it",
        {
            "years": ("Return period (years)", "g"),
            **limit_columns("height", "Hs (m)", ".1f", bare=True),
            "tz": ("Tz (s)", ".1f"),
            "observed_above": ("Reports above", ",d"),
            "expected_above": ("Expected above", ",.1f"),
        },
    )
    with page.folded("Fit of the period model"):
        page.figure(
            partial(figures.period_law, result),
            "Conditional distribution of period given height. Beyond the dots it is extrapolated.",
        )
