"""The order of a route's report, and its opening and closing sections."""

from functools import partial

import numpy as np
import pandas as pd

from analyses.common.wording import counted
from analyses.route_climate import RouteClimate, RouteComparison
from reports.figures import route_climate as figures
from reports.page import Page
from reports.pages.account import add_account
from reports.pages.route_climate import sections

_MAP = "The corridor is shaded. Coastlines are from NOAA's GLOBE data."
_METHOD = (
    "Each stretch of the route is weighted by the time spent in it, and each month by its number "
    "of days, whatever the number of reports. Intervals are 95% confidence intervals, from a "
    "jackknife over years and over groups of ships. They do not cover stretches or months "
    "without reports."
)
_UNUSED = {
    "outside_corridor": "outside the corridor",
    "other_months": "of other months",
    "no_position": "without a position",
    "no_value": "with neither height nor wind speed",
}


def report_page(result: RouteClimate | RouteComparison) -> Page:
    """The whole page: the answer, then what leads to it."""
    banner, answer = result.banner, result.answer()
    if isinstance(result, RouteClimate):
        page = Page(f"Route climate: {result.name}", subtitle=result.extent(), banner=banner)
        page.lead(answer)
        page.figure(partial(figures.route_map, result), f"The route. {_MAP}")
        _add_figures_table(page, result)
        sections.add_route(page, result, page.section)
        climates = {"": result}
    else:
        climates = result.climates
        subtitle = " versus ".join(climates)
        same = result.first.name == result.second.name
        title = f"Route climate: {result.first.name}" if same else "Route climates compared"
        page = Page(title, subtitle=subtitle, banner=banner)
        # A caution on one route alone has that route's label after it.
        starts = tuple(c.removesuffix(".") for each in climates.values() for c in each.cautions)
        page.lead(answer, [each for each in answer if each.startswith(starts)])
        page.figure(partial(figures.route_map, result), f"The routes. {_MAP}")
        _add_comparison(page, result)
        for label, climate in climates.items():
            page.section(f"In detail: {label}")
            page.text(climate.extent())
            with page.folded(
                "Coverage, monthly values, directions, scatter table and lifetime maximum"
            ):
                sections.add_route(page, climate, page.subsection, compared=True)
    page.section("Data and limitations")
    page.text(_METHOD)
    for label, climate in climates.items():
        if label:
            page.subsection(label)
        counts = climate.counts
        unused = [f"{counts[key]:,} {why}" for key, why in _UNUSED.items() if counts[key]]
        page.text(
            f"{counts['used']:,} of {counted(counts['reports'], 'report')} are used"
            + (f". The rest: {'; '.join(unused)}." if unused else ".")
        )
        page.bullets(note for note in climate.notes if note not in climate.cautions)
    accounts = {id(each.study.account): each.study.account for each in climates.values()}
    for account in filter(None, accounts.values()):
        page.subsection("Input files")
        add_account(page, account)
    return page


def _add_figures_table(page: Page, climate: RouteClimate) -> None:
    table = climate.headline()
    shown = {"Quantity": table["quantity"], "Estimate (95% interval)": _texts(table, "value", "")}
    page.table(pd.DataFrame(shown), "Main results")


def _add_comparison(page: Page, pair: RouteComparison) -> None:
    page.section("Comparison")
    page.text(
        "The confidence interval of a difference omits the same year, or the same ships, from "
        "both routes. Their common variation then cancels, so a difference can be significant "
        "even where the two intervals overlap."
    )
    table = pair.headline()
    columns = {name: _texts(table, name, f"{name}_") for name in ("first", "second", "difference")}
    page.table(
        pd.DataFrame({"title": table["title"], **columns, "verdict": table["verdict"]}),
        "Estimates, with 95% confidence intervals",
        {
            "title": "Quantity",
            "first": pair.labels[0],
            "second": pair.labels[1],
            "difference": "First minus second",
            "verdict": "The first is",
        },
    )
    page.figure(
        partial(figures.differences, pair),
        "The differences, relative to the second route's values.",
    )
    for one in pair.first.variables:
        if other := getattr(pair.second, one.name):
            with page.folded(f"{one.title} along the route and by month"):
                for draw, where in (
                    (figures.profile, "along the route"),
                    (figures.by_month, "by month"),
                ):
                    page.figure(
                        partial(draw, pair, one.name),
                        f"{one.title} {where}, with 95% confidence intervals.",
                    )
                if one.name == "wave_height":
                    page.figure(partial(figures.worst_sea, pair), sections.WORST_SEA_CAPTION)
                    if one.directions and other.directions:
                        page.figure(
                            partial(figures.headings, pair),
                            "Share of time at each heading relative to the waves.",
                        )


def _texts(table: pd.DataFrame, column: str, prefix: str) -> list[str]:
    texts = []
    for value, low, high, unit in table[
        [column, f"{prefix}low", f"{prefix}high", "unit"]
    ].to_numpy():
        spec = "+z" * (column == "difference") + (".1f" if unit == "%" else ".2f")
        unit = (
            f"\u00a0{unit}" if unit != "%" else "\u00a0points" if column == "difference" else unit
        )
        limits = "no interval" if np.isnan(low) else f"{low:{spec}}\u00a0to\u00a0{high:{spec}}"
        texts.append(f"{value:{spec}}{unit} ({limits})")
    return texts
