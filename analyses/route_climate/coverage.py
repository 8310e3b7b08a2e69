"""What the reports leave uncovered, and what a reader should know about it."""

import shlex

import pandas as pd

from analyses.common.months import months_text
from analyses.common.notes import Notes
from analyses.common.wording import counted, listed
from analyses.route_climate.plan import RoutePlan
from analyses.route_climate.sums import RouteSums
from analyses.route_climate.variable import RouteVariable
from data_loaders.errors import InputError
from seastate.resampling import FEWEST_TO_LEAVE_OUT

_MOST_NAMES = 5
_UNEVEN = 0.2
# Their highest 5% are the 20 reports that a tail needs.
_FEWEST_FOR_EXTREMES = 400


def gaps(variables: list[RouteVariable], plan: RoutePlan) -> pd.DataFrame:
    """Per variable, each run of stretches that has no report in the same months."""
    edges, rows = plan.corridor.edges / 1000, []
    for each in variables:
        empty = each.along[each.along["reports"] == 0]
        months = empty.groupby("stretch")["month"].agg(months_text)
        follows = (months == months.shift()) & (months.index.diff() == 1)
        for _, run in months.groupby((~follows).cumsum()):
            first, last = run.index[[0, -1]]
            rows.append((each.name, first, last, edges[first - 1], edges[last], run.iloc[0]))
    columns = ["variable", "first_stretch", "last_stretch", "from_km", "to_km", "months"]
    return pd.DataFrame(rows, columns=columns)


def coverage_notes(variable: RouteVariable) -> Notes:
    """Cautions and lesser notes on one variable's gaps."""
    notes = Notes(start=f"{variable.title}: ", end=".")
    stretches, months = variable.by_stretch, variable.by_month
    if empty := int((stretches["reports"] == 0).sum()):
        notes.caution(
            "coverage.stretches",
            f"no report in {empty} of the {len(stretches)} stretches; the figures are those of the "
            f"rest, {variable.covered:.0%} of the voyage's time",
        )
    if len(absent := months["month"][months["reports"] == 0]):
        text = f"no report in {months_text(absent)}; the figures are of the other months"
        notes.caution("coverage.months", text)
    possible = (len(stretches) - empty) * (len(months) - len(absent))
    if holes := possible - int(stretches["months"].sum()):
        (notes.caution if holes > possible / 4 else notes.add)(
            "coverage.holes",
            f"{holes:,} of {possible:,} stretch-months have no report; such a stretch keeps its "
            "time, but is represented by its other months",
        )
    if variable.effective_count < _UNEVEN * variable.count:
        (notes.caution if variable.effective_count < _FEWEST_FOR_EXTREMES else notes.add)(
            "coverage.uneven",
            f"the {variable.count:,} reports are so unevenly spread that their effective sample "
            f"size is {variable.effective_count:,.0f}, which weakens the extremes most; a wider "
            "--corridor or a longer --stretch evens them out",
        )
    if pd.isna(variable.mean.low):
        needed = f"reports of {FEWEST_TO_LEAVE_OUT} years that differ"
        notes.add("coverage.no_intervals", f"intervals are not estimable: they need {needed}")
    if variable.directions is None:
        text = "the rose and headings are not estimable: no report has a direction"
        notes.add("coverage.no_directions", text)
    return notes


def unplaced_note(sums: RouteSums) -> str:
    """How to place the platforms that have no position, if there are any."""
    if not sums.counts["no_position"]:
        return ""
    lacking = f"Left out for having no position: {counted(sums.counts['no_position'], 'report')}."
    if not (names := sums.platforms["platform"][~sums.platforms["placed"]].tolist()):
        return lacking
    option = f"--position {shlex.quote(f'{names[0]}=LAT,LON')}"
    more = " and so on" if len(names) > 1 else ""
    return f"{lacking} To place {_some(names)}, add {option}{more}."


def require_reports(sums: RouteSums, plan: RoutePlan) -> None:
    """Refuse a position for a platform that is not there, and a corridor without reports."""
    names, counts = sums.platforms["platform"].tolist(), sums.counts
    if unknown := sorted(set(plan.settings.positions) - set(names)):
        raise InputError(
            f"A position is given for {unknown[0]!r}, but no platform has that name",
            f"The platforms are {_some(names) or 'all anonymous'}.",
        )
    if counts["used"]:
        return
    if counts["other_months"]:
        raise InputError(
            f"No report in the corridor is of {months_text(plan.months)}", "Widen --months."
        )
    if counts["no_value"] == counts["reports"]:
        raise InputError("No report has a wave height or a wind speed", "See `seastate inspect`.")
    advice = [unplaced_note(sums)]
    if counts["outside_corridor"]:
        advice.append(
            f"Further off: {counted(counts['outside_corridor'], 'report')}. Widen "
            "--corridor, or check the waypoints (latitude first; south and west are negative)."
        )
    raise InputError(
        f"No report lies within {plan.settings.corridor_km / 2:g} km of {plan.route.name}",
        " ".join(filter(None, advice)),
    )


def _some(names: list[str]) -> str:
    more = len(names) - _MOST_NAMES
    return listed([*names[:_MOST_NAMES], f"{more:,} more"] if more > 0 else names)
