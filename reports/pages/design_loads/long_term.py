"""The sections on the long-term distribution and the design sea state."""

from functools import partial

import pandas as pd

from analyses.design_loads import Loads
from reports.figures import design_loads as figures
from reports.page import Columns, Page
from reports.pages.design_loads.columns import in_shown_unit, intervals, load_column


def add_long_term(page: Page, result: Loads) -> None:
    page.section("Long-term distribution")
    page.figure(
        partial(figures.exceedance, result),
        "Long-term distribution of the load: probability of exceedance per cycle.",
    )
    table = in_shown_unit(result, result.levels, "level", "low", "high")
    first = f"10⁻⁸, weighted by {'cycles' if result.settings.by_cycles else 'time'}"
    table["name"] = [first, *(f"{years:g}-year" for years in table["years"][1:])]
    columns: Columns = {
        "name": "Level",
        "probability": ("Exceedance probability per cycle", ".2e"),
        "level": load_column(result, "Load"),
    }
    if table["low"].notna().all():
        table["interval"] = intervals(table, "low", "high", result.number_format)
        columns["interval"] = "95% interval"
    if result.rule is not None:
        for name in ("hogging", "sagging"):
            table[name] = result.levels["level"] / getattr(result.rule, name)
            columns[name] = (f"Share of rule {name} moment", ".0%")
    page.table(table, "Design load levels", columns)

    by = result.level_1e8_by
    sentences = [
        f"The 10⁻⁸ level is {result.shown(by['time'])} with sea states weighted by their "
        f"duration, and {result.shown(by['cycles'])} with sea states weighted by their number of "
        "cycles. Return periods always use the latter."
    ]
    if result.weibull is not None:
        sentences.append(
            f"A Weibull distribution with shape {result.weibull.shape:.3f} and scale "
            f"{result.shown(result.weibull.scale)} fits the curve from 10⁻² to 10⁻⁸ to within "
            f"{result.weibull.worst_error:.1%}."
        )
    if result.rule is not None:
        sentences.append(
            f"The wave bending moments of IACS UR S11 are {result.shown(result.rule.hogging)} in "
            f"hogging and {result.shown(result.rule.sagging)} in sagging. They are for the North "
            "Atlantic and allow for non-linearity, so the comparison is not a check of compliance."
        )
    if result.study and result.study.lifetime and result.study.lifetime.resamples:
        basis = result.study.lifetime.resamples.basis
        sentences.append(
            f"The confidence intervals come from a bootstrap of {basis}, with the tail refitted "
            "in each replicate."
        )
    page.bullets(sentences)


def add_design_sea(page: Page, result: Loads) -> None:
    design = result.design
    low, high = design.height_range
    page.section("Design sea state")
    text = (
        f"Sea states of {result.design_sea_state} contribute most to the exceedances of the 10⁻⁸ "
        f"level ({design.share:.0%}). Significant heights of {low:.1f} to {high:.1f} m contribute "
        "90%."
    )
    if not pd.isna(design.wave_amplitude):
        text += (
            f" The equivalent regular design wave at {design.heading:g}° has an amplitude of "
            f"{design.wave_amplitude:.1f} m and a period of {design.wave_period:.1f} s."
        )
    page.text(text)
    with page.folded("Contributions by sea state and heading"):
        page.figure(
            partial(figures.design_sea_state, result),
            "Contribution of each sea state to the exceedances of the 10⁻⁸ level.",
        )
        page.figure(
            partial(figures.headings, result),
            "Contribution of each heading to the exceedances of the 10⁻⁸ level.",
        )
        if len(design.by_condition) > 1:
            page.table(
                design.by_condition,
                "Contribution of each loading condition to the exceedances of the 10⁻⁸ level",
                {
                    "condition": "Condition",
                    "time_share": ("Share of time", ".0%"),
                    "share": ("Share of exceedances", ".0%"),
                },
            )
