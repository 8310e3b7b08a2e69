"""One row of the batch's table in plain words."""

import calendar
import math
from typing import Any

from analyses.common.wording import counted, p_value, with_interval
from seastate.longterm import Estimate

NOUNS = {"wave_height": "wave height", "wind_speed": "wind speed"}
UNITS = {"wave_height": "m", "wind_speed": "m/s"}
_CLEAR = 0.8
_CALM = 0.05
_OTHER_VERDICTS = {
    "scatter": "the years differ by more than sampling error, but show no step or trend.",
    "years differ": "the years differ, but the record cannot be tested for a step or a trend.",
    "steady": "no difference between the years is shown.",
    "not estimable": "the years cannot be compared.",
}


def finding(row: Any) -> str:
    """What the verdict of a row of `Homogeneity.stations` means, starting in lower case."""
    if row.verdict not in ("step", "trend"):
        return _OTHER_VERDICTS[row.verdict]
    # A wind that starts from nothing has levels, but no ratio.
    from_calm = row.verdict == "step" and row.level_before < _CALM * row.level_after
    if not from_calm and math.isnan(getattr(row, f"{row.verdict}_percent")):
        when = f" {_when(row)}" if row.verdict == "step" else ""
        text = f"a {row.verdict}{when}, whose size is not estimable from {row.years} such years."
    elif row.verdict == "step":
        share = "" if math.isnan(row.step_percent_high) else f" of {_percent(row, 'step', '%')},"
        text = f"a step{share} {_levels(row)}, {_when(row)}."
    else:
        text = f"a trend of {_percent(row, 'trend', '% a decade')}."
    if 1 - _CLEAR < row.step_probability < _CLEAR:
        other = "trend" if row.verdict == "step" else f"step in {_month(row.step_date)}"
        text += f" A {other} fits nearly as well."
    return text


def evidence(row: Any) -> str:
    """The tests on which a row's verdict is based, and what could not be tested."""
    parts = [f"{counted(row.reports, 'report')} in {counted(row.years, 'year')}."]
    if not math.isnan(row.p_calibrated):
        parts.append(
            f"Years differ: {p_value(row.p_calibrated, 'permutation p')} "
            f"({p_value(row.p_adjusted, 'adjusted p')}), effect size {row.effect_size:.3f}."
        )
    if not math.isnan(row.p_change):
        parts.append(
            f"A step: {p_value(row.p_step, 'p')}. A trend: {p_value(row.p_trend, 'p')}. "
            f"Either: {p_value(row.p_change_adjusted, 'adjusted p')}."
        )
        if row.verdict not in ("step", "trend") and not math.isnan(row.trend_percent):
            parts.append(f"Fitted trend: {_percent(row, 'trend', '% a decade')}.")
            if row.trend_percent_low * row.trend_percent_high > 0:
                parts.append("That interval does not allow for the number of tests in the batch.")
    return " ".join([*parts, row.note]).strip()


def _percent(row: Any, kind: str, unit: str) -> str:
    estimate = Estimate(*(getattr(row, f"{kind}_percent{end}") for end in ("", "_low", "_high")))
    return with_interval(estimate, "+.1f", unit)


def _levels(row: Any) -> str:
    return f"from {row.level_before:.2f} to {row.level_after:.2f} {UNITS[row.variable]}"


def _when(row: Any) -> str:
    date, earliest, latest = map(_month, (row.step_date, row.step_earliest, row.step_latest))
    if earliest == latest:
        return f"in {date}"
    return f"between {earliest} and {latest}" + ("" if date == latest else f" (best date {date})")


def _month(date: str) -> str:
    year, month = date.split("-")
    return f"{calendar.month_name[int(month)]} {year}"
