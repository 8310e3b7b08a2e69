"""The report of the sea's extremes."""

from collections.abc import Callable
from functools import partial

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
    page.section("The data")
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
        origin = {"pareto": "Storms", "exponential": "Storms", "gumbel": "Years", "gev": "Years"}
        page.table(
            wide.reset_index(),
            f"Return values of {result.title} ({result.unit}), with 95% intervals",
            {"years": ("Period (years)", "g")}
            | {law: f"{origin[law]}: {title}" for law, title in LAW_TITLES.items() if law in wide},
        )
        page.text(
            "The intervals are from the profile likelihood. The exponential and Gumbel laws fix "
            "the tail's shape, so theirs are narrower, and hold only if that shape is right."
        )
    for note in result.notes:
        if note not in result.cautions:
            page.note(note)
    if result.fits:
        fits = fits_table(result).assign(used=lambda table: table["runaway"].isna())
        # These two fix the shape, so it has no interval.
        fits.loc[fits["law"].isin(["exponential", "gumbel"]), ["shape_low", "shape_high"]] = None
        page.table(
            fits.replace({"law": LAW_TITLES}),
            "The fitted laws",
            {
                "law": "Law",
                "count": ("Values", ",d"),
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
        f"{len(storms.peaks):,} storms passed {storms.threshold:.2f} {result.unit} in "
        f"{result.observed_years:.1f} observed years, gaps not counted. A storm ends after "
        f"{result.settings.separation_hours:g} hours below that level. A test of the Pareto law "
        f"on their peaks gives p = {result.fit_p:.2f}; a value under 0.05 would speak against it."
    )
    page.figure(
        partial(figures.storm_return_values, result), "Storm peaks and the laws fitted to them."
    )
    if len(storms.thresholds) > 2:
        page.figure(
            partial(figures.threshold_choice, result),
            "The choice of threshold (dotted), with 95% intervals. Above a good threshold the mean "
            "excess runs straight, and the shape and the level hold steady.",
        )
    page.table(
        storms.peaks.nlargest(10, "value"),
        "The highest storms",
        {"platform": "Platform", "time": "Time (UTC)", "value": (f"Peak ({result.unit})", ".2f")},
    )


def _years(page: Page, result: SeaExtremes) -> None:
    page.figure(
        partial(figures.annual_maxima, result), "A partial year may have missed its worst storm."
    )
    if "gumbel" in result.fits:
        page.figure(
            partial(figures.annual_return_values, result), "The whole years and their laws."
        )
    page.table(
        result.annual,
        "The highest value of each calendar year",
        {
            "platform": "Platform",
            "year": ("Year", "d"),
            "value": (f"Highest ({result.unit})", ".2f"),
            "time": "Time (UTC)",
            "coverage": ("Observed", ".0%"),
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
        partial(figures.contours, result), "Sea states of equal rarity, over the reported seas."
    )
    page.table(
        result.contours.tops,
        "The top of each contour, and the reports above it",
        {
            "years": ("Period (years)", "g"),
            **limit_columns("height", "Hs (m)", ".1f", bare=True),
            "tz": ("Tz (s)", ".1f"),
            "observed_above": ("Reports above", ",d"),
            "expected_above": ("Expected", ",.1f"),
        },
    )
    page.figure(
        partial(figures.period_law, result), "Period against height. Past the dots it is extended."
    )
