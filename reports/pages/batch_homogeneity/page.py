"""Lay out the page of a homogeneity batch."""

from functools import partial

import pandas as pd

from analyses.batch_homogeneity import Homogeneity
from analyses.batch_homogeneity.sentences import NOUNS
from analyses.common.wording import counted
from reports.figures import batch_homogeneity as figures
from reports.page import Page
from reports.pages.account import add_account
from reports.pages.batch_homogeneity.details import add_details
from reports.pages.batch_homogeneity.heat_map import add_heat_maps

_ENOUGH_FOR_FIGURE = 8
_MEANINGS = {
    "step": "The level changed at one time, by more than the scatter of years explains. Look for "
    "a new instrument, site, route or method near that date.",
    "trend": "The level drifts, by more than the scatter of years explains.",
    "scatter": "Years differ by more than their weather explains, as they do in most seas, but "
    "no lasting change is shown.",
    "steady": "No difference between years is shown. A short record may hide one.",
    "years differ": "Years differ, but they are too few to tell a change from scatter.",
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
        page.text("The results leave these out. A platform's other files still count.")
        columns = {"file": "File", "line": "Line", "cause": "Cause", "remedy": "Remedy"}
        page.table(result.failures, "Files not read", columns)
    page.section("Every platform and year")
    add_heat_maps(page, result)
    _add_tests(page, result)
    page.section("Each platform in detail")
    add_details(page, result)
    page.section("The data")
    if result.notes:
        page.bullets(result.notes)
    add_account(page, result.account)
    page.text("A series' reports are the rows that have a value of its variable.")
    return page


def _add_tests(page: Page, result: Homogeneity) -> None:
    rows, settings = result.stations, result.settings
    page.section("The tests")
    page.text(
        "The classical χ² takes every report as independent, so it rejects almost any real record. "
        "The calibrated test shuffles whole months among the years instead, each less what it "
        "carries over from the month before. The test for a change "
        "asks whether a step or a trend stands out from the scatter between years, comparing each "
        "calendar month only with itself. Both are adjusted over the batch by Benjamini and "
        f"Hochberg's rule, for a false discovery rate of {100 * settings.level:g}%. "
        f"Seed {settings.seed}."
    )
    counts = rows["verdict"].value_counts()
    meanings = [(name, counts[name], text) for name, text in _MEANINGS.items() if name in counts]
    page.table(pd.DataFrame(meanings, columns=["Verdict", "Series", "Meaning"]), "The verdicts")
    clearest_first = rows.sort_values(["p_change", "p_calibrated"], kind="stable")
    page.table(
        clearest_first.assign(variable=rows["variable"].map(NOUNS)),
        "Each series, the clearest change first; all are in homogeneity.csv",
        {
            "platform": "Platform",
            "variable": "Variable",
            "verdict": "Verdict",
            "chi2": ("χ²", ",.0f"),
            "dof": ("Degrees of freedom", "d"),
            "p_classical": ("Classical p", ".2g"),
            "p_calibrated": ("Calibrated p", ".2g"),
            "p_adjusted": ("Adjusted p", ".2g"),
            "effect_size": ("Effect size", ".3f"),
            "p_change_adjusted": ("Adjusted p of a change", ".2g"),
        },
        most_rows=100,
    )
    if rows["p_calibrated"].count() >= _ENOUGH_FOR_FIGURE:
        page.figure(
            partial(figures.p_values, result),
            "The share of series at or below each p, before adjustment. If nothing differed "
            "anywhere, a sound test would follow the dashed line.",
        )
    page.note(
        "Each platform is judged alone, so a change may be the climate's own: neighbours that "
        "change together suggest so. Only one step or trend is fitted, and runs of rough or calm "
        "years can pass for one unless --year-correlation allows for them "
        f"(here {settings.year_correlation:g})."
    )
