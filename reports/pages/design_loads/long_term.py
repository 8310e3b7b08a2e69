"""The sections on the long-term distribution and the design sea state."""

from functools import partial

import pandas as pd

from analyses.design_loads import Loads
from reports.figures import design_loads as figures
from reports.page import Columns, Page
from reports.pages.design_loads.columns import in_shown_unit, intervals, load_column


def add_long_term(page: Page, result: Loads) -> None:
    page.section("Long-term distribution")
    page.figure(partial(figures.exceedance, result), "The load that one cycle in so many exceeds.")
    table = in_shown_unit(result, result.levels, "level", "low", "high")
    first = f"10⁻⁸, seas by {'cycles' if result.settings.by_cycles else 'time'}"
    table["name"] = [first, *(f"{years:g}-year" for years in table["years"][1:])]
    columns: Columns = {
        "name": "Level",
        "probability": ("Probability per cycle", ".2e"),
        "level": load_column(result, "Load"),
    }
    if table["low"].notna().all():
        table["interval"] = intervals(table, "low", "high", result.number_format)
        columns["interval"] = "95% interval"
    if result.rule is not None:
        for name in ("hogging", "sagging"):
            table[name] = result.levels["level"] / getattr(result.rule, name)
            columns[name] = (f"Of rule {name}", ".0%")
    page.table(table, "Design levels", columns)

    by = result.level_1e8_by
    sentences = [
        f"The 10⁻⁸ level is {result.shown(by['time'])} when sea states count by their time, and "
        f"{result.shown(by['cycles'])} when they count by their cycles. Return periods always "
        "count cycles."
    ]
    if result.weibull is not None:
        sentences.append(
            f"A Weibull law of shape {result.weibull.shape:.3f} and scale "
            f"{result.shown(result.weibull.scale)} follows the curve from 10⁻² to 10⁻⁸ within "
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
        sentences.append(f"The intervals come from resampling {basis} and refitting the tail.")
    page.bullets(sentences)


def add_design_sea(page: Page, result: Loads) -> None:
    design = result.design
    low, high = design.height_range
    page.section("Design sea state")
    text = (
        f"Seas of {result.design_sea_state} cause the largest share of the exceedances of the 10⁻⁸ "
        f"level, {design.share:.0%}. Nine tenths come from heights of {low:.1f} to {high:.1f} m."
    )
    if not pd.isna(design.wave_amplitude):
        text += (
            f" The equivalent regular design wave at {design.heading:g}° has an amplitude of "
            f"{design.wave_amplitude:.1f} m and a period of {design.wave_period:.1f} s."
        )
    page.text(text)
    page.figure(
        partial(figures.design_sea_state, result), "The sea states that cause the design load."
    )
    page.figure(partial(figures.headings, result), "The headings that cause it.")
    if len(design.by_condition) > 1:
        page.table(
            design.by_condition,
            "The loading conditions that cause it",
            {
                "condition": "Condition",
                "time_share": ("Of the time", ".0%"),
                "share": ("Of the exceedances", ".0%"),
            },
        )
