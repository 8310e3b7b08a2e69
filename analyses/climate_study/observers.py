"""Each variable's observers: measured from ships in company, or as the user states them."""

from dataclasses import replace

from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.variable import VariableStudy
from analyses.common.lifetime.fleet import Fleet
from analyses.common.lifetime.observers import Meetings, measure_observers, stated_observers
from analyses.common.notes import Notes
from analyses.common.settings.study import StudySettings


def with_observers(
    found: VariableStudy,
    meetings: Meetings,
    fleet: Fleet,
    counts: CodedCounts,
    settings: StudySettings,
) -> VariableStudy:
    """The study of a variable that visual ships report, with its observers or why it has none."""
    observers, notes, summary = None, Notes(found.notes), meetings.summary
    opening = f"{found.title}: the observers cannot be measured"
    with notes.attempt(f"observers.{found.name}_not_estimable", opening):
        blocks = fleet.rows(summary.variables[found.name].blocks)
        names = summary.platforms["name"]
        observers = measure_observers(meetings.pairs(found.name), blocks, counts.values, names)
    if settings.states_observers and found.name == "wave_height":
        ships = found.components.terms["platform"]
        given = settings.observer_error, settings.observer_bias
        observers = stated_observers(*given, observers, ships)
    return replace(found, observers=observers, notes=list(notes))
