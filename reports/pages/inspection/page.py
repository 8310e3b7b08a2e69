"""The report of an inspection."""

from functools import partial

from analyses.inspection import VARIABLES, Inspection
from reports.figures.inspection import coverage
from reports.page import Columns, Page
from reports.pages.account import add_account

_STATISTICS = {"least": "Minimum", "mean": "Mean", "greatest": "Maximum"}


def report_page(result: Inspection) -> Page:
    page = Page("Inspection of the data", banner=result.banner)
    page.lead(result.summary(), result.warnings)

    page.section("Coverage")
    for name in result.variables:
        page.figure(
            partial(coverage, result, name),
            f"Share of each year's days with at least one {name.replace('_', ' ')}, the "
            "best-covered platform first. White is none.",
        )
    headings: Columns = {
        "platform": "Platform",
        "reports": ("Reports", ",d"),
        "first": ("First", "%Y-%m-%d"),
        "last": ("Last", "%Y-%m-%d"),
        "step_hours": ("Time step (h)", ".3g"),
    }
    for name in result.variables:
        headings[f"{name}_count"] = (f"{name.partition('_')[0].capitalize()}s", ",d")
        headings[f"{name}_mean"] = (f"Mean ({VARIABLES[name]})", ".2f")
    page.table(result.platforms, "Platforms", headings)
    page.table(
        result.columns,
        "Columns, as they will be used",
        {
            "column": "Column",
            "unit": "Unit",
            "count": ("Values", ",d"),
            **{name: (title, ".2f") for name, title in _STATISTICS.items()},
        },
    )

    page.section("Values to check")
    page.text(
        "One wrong height can govern a design load. A real storm also shows in the reports "
        "before and after it, in the period and in the wind."
    )
    for name in result.variables:
        _add_highest(page, result, name)
    if len(result.stuck):
        page.table(
            result.stuck.assign(variable=result.stuck["variable"].str.replace("_", " ")),
            "Values that stay constant for two days or more; they were kept",
            {
                **{name: name.capitalize() for name in ("variable", "platform", "first", "last")},
                "value": ("Value (m or m/s)", ".2f"),
                "reports": ("Reports", ",d"),
            },
        )

    page.section("Data")
    add_account(page, result.account)
    return page


def _add_highest(page: Page, result: Inspection, name: str) -> None:
    unit = VARIABLES[name]
    headings: Columns = {
        "platform": "Platform",
        "time": "Time (UTC)",
        **{key: (f"{key.capitalize()} ({unit})", ".2f") for key in ("value", "before", "after")},
    }
    if name == "wave_height":
        headings |= {"wave_period": ("Period (s)", ".1f"), "wind_speed": ("Wind (m/s)", ".1f")}
    else:
        headings["wave_height"] = ("Wave height (m)", ".2f")
    highest = result.highest[result.highest["variable"] == name]
    page.table(highest, f"The highest {name.replace('_', ' ')}s that were kept", headings)
