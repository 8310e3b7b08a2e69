"""Each variable's observers: measured from ships in company, or as the user states them."""

import math
from dataclasses import replace

from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.variable import VariableStudy
from analyses.common.lifetime.fleet import Fleet
from analyses.common.lifetime.observers import (
    Meetings,
    measure_observers,
    observers_by_hindcast,
    stated_observers,
)
from analyses.common.notes import Notes
from analyses.common.settings.study import StudySettings
from seastate.longterm.interval import Estimate


def with_observers(
    found: VariableStudy,
    meetings: Meetings,
    fleet: Fleet,
    counts: CodedCounts,
    settings: StudySettings,
) -> VariableStudy:
    """The study of a variable that visual ships report, with its observers or why it has none."""
    observers, notes, summary = None, Notes(found.notes), meetings.summary
    opening = f"{found.title}: observer error and bias are not estimable"
    with notes.attempt(f"observers.{found.name}_not_estimable", opening):
        blocks = fleet.rows(summary.variables[found.name].blocks)
        names = summary.platforms["name"]
        observers = measure_observers(meetings.pairs(found.name), blocks, counts.values, names)
    if settings.states_observers and found.name == "wave_height":
        ships = found.components.terms["platform"]
        if settings.observers:
            observers = observers_by_hindcast(settings.observers, observers, ships)
            notes.caution("observers.common_bias", *_common_bias(settings.observers.common_bias))
        given = settings.observer_error, settings.observer_bias
        if given != (None, None):
            observers = stated_observers(*given, observers, ships)
    return replace(found, observers=observers, notes=list(notes))


def _common_bias(bias: Estimate) -> list[str]:
    """It is not corrected, since it may as well be the hindcast's."""
    if bias.covers(0):
        return []
    ratio = math.exp(bias.value)
    return [
        f"The fleet's heights are {ratio:.2f} times the hindcast's, and this common bias is not "
        "corrected. If you trust the hindcast more, divide the lifetime heights and loads by "
        f"{ratio:.2f}; but hindcasts tend to underestimate storms."
    ]
