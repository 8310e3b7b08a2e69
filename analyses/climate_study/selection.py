"""Which years make the period, and which platforms take part in the comparisons."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from analyses.common.settings.study import StudySettings
from analyses.common.summaries import Summary
from analyses.common.wording import counted
from seastate.constants import DAY

_SLIVER_DAYS = 2
_STRAY_SHARE, _MOST_STRAYS = 0.01, 100
_FALLBACK_REPORTS, _FALLBACK_YEARS, _FALLBACK_PLATFORMS = 100, 3, 5
_ONE_STATION = " They never overlap in time: if the files are one station, add --platform NAME."


def period_years(summary: Summary) -> list[int]:
    """The years with reports, less those that hold only stray ones.

    Yearly files often open with the last report of the year before, and logs hold mistyped dates.
    """
    sums = {"first": "min", "last": "max", "reports": "sum"}
    years = summary.platform_years.groupby("year").agg(sums)
    stray = years["last"] - years["first"] < _SLIVER_DAYS * DAY
    stray.iloc[1:-1] = False
    # The year of a typical report, which many stray years cannot drag down.
    typical = np.average(years["reports"], weights=years["reports"])
    stray |= years["reports"] < min(_STRAY_SHARE * typical, _MOST_STRAYS)
    return [int(year) for year in years.index[~stray | stray.all()]]


def selection_to_use(summary: Summary, settings: StudySettings) -> tuple[StudySettings, str]:
    """The settings to select by, and a sentence if they are looser than the paper's."""
    platforms = select_platforms(summary, settings)
    if settings.sets_selection or not _too_few(platforms):
        return settings, ""
    kept = int(platforms["selected"].sum())
    looser = replace(
        settings, min_reports=_FALLBACK_REPORTS, min_reports_per_day=0, min_zone_share=0
    )
    for years in range(min(_FALLBACK_YEARS, len(period_years(summary))), 0, -1):
        looser = replace(looser, min_years=years)
        chosen = select_platforms(summary, looser)["selected"]
        if chosen.sum() >= min(_FALLBACK_PLATFORMS, (platforms["years"] > 0).sum()):
            break
    if chosen.sum() <= max(kept, 1):
        return settings, ""
    present = int((summary.platforms["in_zone"] > 0).sum())
    where = " in the zone" if settings.zone else ""
    return looser, (
        f"Kawabe and Mano's selection keeps {kept} of {counted(present, 'platform')}, so "
        f"the {chosen.sum():,} with at least {_FALLBACK_REPORTS} reports{where}"
        f"{f', over {years} years or more,' * (years > 1)} are compared."
    ) + _ONE_STATION * _follow_each_other(summary)


def select_platforms(summary: Summary, settings: StudySettings) -> pd.DataFrame:
    """Every named platform, whether it is ``selected``, and the rules that dropped it."""
    period, activity = period_years(summary), summary.platforms
    active = summary.platform_years[summary.platform_years["year"].isin(period)]
    table = pd.DataFrame(
        {
            "platform": activity["name"],
            "reports": activity["reports"],
            "years": active["platform"].value_counts().reindex(activity.index, fill_value=0),
            "voyages": activity["voyages"],
            "reports_per_day": (activity["reports"] / activity["voyage_days"]).round(2),
            "zone_share": activity["in_zone"] / activity["reports"].clip(lower=1),
        }
    ).fillna({"reports_per_day": 0.0})
    years = settings.min_years or len(period)
    rate, share = settings.min_reports_per_day, settings.min_zone_share
    rules = {
        f"reports in fewer than {counted(years, 'year')}": table["years"] < years,
        f"under {settings.min_reports:,} reports": activity["in_zone"] < settings.min_reports,
        f"under {rate:g} a day at sea": table["reports_per_day"] < rate,
        f"under {share:.0%} in the zone": (table["zone_share"] < share) & (table["reports"] > 0),
    }
    reason = pd.Series("", table.index, dtype=str)
    for text, broken in rules.items():
        reason = reason.mask(broken, reason + "; " + text)
    reason = reason.str.removeprefix("; ").mask(table["reports"] == 0, "no height or wind speed")
    return table.assign(selected=reason == "", reason=reason)


def loosening_advice(summary: Summary, platforms: pd.DataFrame, settings: StudySettings) -> str:
    """Options that would select enough platforms to compare, if the rules left too few."""
    candidates = platforms[platforms["years"] > 0]
    selected, wanted = int(platforms["selected"].sum()), min(3, len(candidates))
    if not _too_few(platforms):
        return ""
    current = {
        "min_years": settings.min_years or len(period_years(summary)),
        "min_reports_per_day": settings.min_reports_per_day,
        "min_zone_share": settings.min_zone_share,
    }
    looser: dict[str, Any] = {}
    for name, value in current.items():
        column = candidates[name.removeprefix("min_")]
        if (column >= value).sum() < max(wanted, len(candidates) / 2):
            passable = min(column.nlargest(wanted).min(), column.median())
            if name == "min_years":
                looser[name] = int(min(column.nlargest(wanted).min(), 3))
            else:
                looser[name] = float(np.floor(passable * 10) / 10)
        candidates = candidates[column >= looser.get(name, value)]
    then = int(select_platforms(summary, replace(settings, **looser))["selected"].sum())
    if then <= selected:
        return ""
    options = " ".join(f"--{name.replace('_', '-')} {value:g}" for name, value in looser.items())
    return (
        f"The selection rules keep {selected} of {counted(len(platforms), 'platform')}. "
        f"To compare more, loosen them: {options} would keep {then}."
    ) + _ONE_STATION * _follow_each_other(summary)


def _too_few(platforms: pd.DataFrame) -> bool:
    candidates = (platforms["years"] > 0).sum()
    enough = max(min(3, candidates), candidates / 5)
    return bool(candidates >= 2 and platforms["selected"].sum() < enough)


def _follow_each_other(summary: Summary) -> bool:
    spans = summary.platform_years.groupby("platform").agg({"first": "min", "last": "max"})
    first, last = spans.sort_values("first").to_numpy().T
    return bool(np.all(first[1:] > last[:-1]))
