"""Lay out the page of a homogeneity batch."""

from functools import partial

import pandas as pd

from analyses.batch_homogeneity import Homogeneity
from analyses.batch_homogeneity.sentences import NOUNS
from analyses.common.wording import counted
from reports.figures import batch_homogeneity as figures
from reports.page import P_VALUE, Page
from reports.pages.account import add_account
from reports.pages.batch_homogeneity.details import add_details
from reports.pages.batch_homogeneity.heat_map import add_heat_maps

_ENOUGH_FOR_FIGURE = 8
_MEANINGS = {
    "step": "The mean changed at one time, by more than year-to-year variability explains. "
    "Look for a change of instrument, site, route or method near that date.",
    "trend": "The mean drifts by more than year-to-year variability explains.",
    "scatter": "Years differ by more than sampling error explains, as they do in most seas, "
    "but there is no significant step or trend.",
    "steady": "There is no significant difference between years. A short record may hide one.",
    "years differ": "Years differ, but they are too few to distinguish a change from year-to-year "
    "variability.",
    "not estimable": "There are too few years, or too few months in common, to compare.",
}


def report_page(result: Homogeneity) -> Page:
    """The whole report."""
    rows = result.stations
    span = f"{rows['first_year'].min()}–{rows['last_year'].max()}"
    subtitle = f"{counted(rows['platform'].nunique(), 'platform')}, {span}"
    page = Page("Year-by-year homogeneity", subtitle=subtitle, banner=result.banner)
    page.lead(result.summary())
    if len(result.failures):
        page.section("Files that could not be read")
        page.text("The results exclude these files. A platform's other files are still used.")
        columns = {"file": "File", "line": "Line", "cause": "Cause", "remedy": "Remedy"}
        page.table(result.failures, "Files not read", columns)
    page.section("Every platform and year")
    add_heat_maps(page, result)
    _add_tests(page, result)
    page.section("Each platform in detail")
    add_details(page, result)
    page.section("Data")
    if result.notes:
        page.bullets(result.notes)
    add_account(page, result.account)
    page.text(
        "A series is one variable at one platform. Its reports are the rows that have a value of "
        "that variable."
    )
    return page


def _add_tests(page: Page, result: Homogeneity) -> None:
    rows, settings = result.stations, result.settings
    page.section("Tests and verdicts")
    page.text(
        "The classical χ² test assumes independent reports, so it rejects almost any real "
        "record. The permutation test instead exchanges whole months among the years, after "
        "removing what each month carries over from the one before. The test for a change asks "
        "whether a step or a trend stands out from the year-to-year variability, comparing each "
        "calendar month only with itself. The p-values of both are adjusted over the batch by "
        "the Benjamini–Hochberg procedure, for a false discovery rate of "
        f"{100 * settings.level:g}%."
    )
    counts = rows["verdict"].value_counts()
    meanings = [(name, counts[name], text) for name, text in _MEANINGS.items() if name in counts]
    page.table(
        pd.DataFrame(meanings, columns=["Verdict", "Series", "Meaning"]),
        "The verdicts and their meanings",
    )
    clearest_first = rows.sort_values(["p_change", "p_calibrated"], kind="stable")
    with page.folded("Test statistics and p-values"):
        page.table(
            clearest_first.assign(variable=rows["variable"].map(NOUNS)),
            "Test results, with the most significant change first; homogeneity.csv has every "
            "series",
            {
                "platform": "Platform",
                "variable": "Variable",
                "verdict": "Verdict",
                "chi2": ("χ²", ",.0f"),
                "dof": ("Degrees of freedom", "d"),
                "p_classical": ("p, classical χ² test", P_VALUE),
                "p_calibrated": ("p, permutation test", P_VALUE),
                "p_adjusted": ("Adjusted p, permutation test", P_VALUE),
                "effect_size": ("Effect size", ".3f"),
                "p_change_adjusted": ("Adjusted p, step or trend", P_VALUE),
            },
            most_rows=100,
        )
        if rows["p_calibrated"].count() >= _ENOUGH_FOR_FIGURE:
            page.figure(
                partial(figures.p_values, result),
                "Cumulative distribution of the p-values, before adjustment. If no series differed "
                "between years, a valid test would follow the dashed line.",
            )
    page.note(
        "Each platform is tested alone, so a change may be a real change of climate, as is "
        "likely if neighbouring platforms change together. Only one step or trend is fitted. A "
        "run of rough or calm years can be mistaken for one unless --year-correlation allows for "
        f"it (here {settings.year_correlation:g})."
    )
