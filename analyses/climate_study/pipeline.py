"""Run the study's steps in order."""

from collections.abc import Callable, Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from analyses.climate_study.counts import CodedCounts
from analyses.climate_study.evidence import Evidence, gather
from analyses.climate_study.lifetime import Lifetime, study_lifetime
from analyses.climate_study.observers import with_observers
from analyses.climate_study.population import compound_population
from analyses.climate_study.result import Input, Study
from analyses.climate_study.scatter import tabulate
from analyses.climate_study.selection import (
    loosening_advice,
    period_years,
    select_platforms,
    selection_to_use,
)
from analyses.climate_study.variable import TITLES, VariableStudy, study_variable
from analyses.common.lifetime.fleet import fleet_of, holds_hindcast
from analyses.common.lifetime.observers import VALIDATED_BIAS, VALIDATED_ERROR, Meetings
from analyses.common.notes import Note, Notes, cautions_in
from analyses.common.partitions import Partitions
from analyses.common.partitions.threads import map_in_threads
from analyses.common.reading_notes import reading_notes, why_no_values
from analyses.common.settings.study import StudySettings
from analyses.common.summaries import ANONYMOUS, VARIABLES, Summary, combine, summarise
from analyses.common.summaries.company import share_of_hours
from analyses.common.wording import counted, listed
from analyses.result import Progress, no_progress
from data_loaders.errors import InputError
from data_loaders.observations.account import Account

_VALUES = (*VARIABLES, "period_kind")
_COLUMNS = (*_VALUES, "wave_period", "lat", "lon", "platform_type")


def study_of(source: Partitions, chosen: StudySettings, progress: Progress) -> Study:
    def sums(only: Collection[str] | None = None) -> Summary:
        function = partial(
            summarise,
            zone=chosen.zone,
            thin=chosen.thin,
            voyage_gap_days=chosen.voyage_gap_days,
            only=only,
            company_share=share_of_hours(source.reports),
        )
        boxes = getattr(chosen.zone, "boxes", None)
        doing = "Summarising the reports"
        return combine(
            source.map(function, doing=doing, columns=_COLUMNS, boxes=boxes, outside=_VALUES)
        )

    summary = sums()
    if chosen.selected_only and summary.variables:
        platforms = select_platforms(summary, selection_to_use(summary, chosen)[0])
        if not platforms["selected"].any():
            advice = loosening_advice(summary, platforms, chosen)
            raise InputError("No platform is selected", advice or "Leave out --selected-only.")
        summary = sums(platforms["platform"][platforms["selected"]])
    return study_summary(
        summary,
        chosen,
        account=source.account,
        attrs=source.attrs,
        cautions=source.cautions,
        progress=progress,
    )


def study_summary(
    summary: Summary,
    settings: StudySettings,
    *,
    account: Account | None = None,
    attrs: Mapping[Any, Any] | None = None,
    cautions: Sequence[Note] = (),
    progress: Progress = no_progress,
    adapt: Callable[[Evidence, Notes], Evidence] | None = None,
) -> Study:
    """The study of sums made with the same settings; ``attrs`` are those of their table.

    ``cautions`` are those of reading it, if they are not the account's.
    ``adapt`` may change what the lifetime maximum is based on, and add notes, as a route does.
    """
    _require_values(summary, account)
    origin = (attrs or {}).get("origin")
    # What is true of a simulated fleet is not true of a mixture that holds it.
    truths = attrs if attrs and origin == "simulated" else {}
    true_life = truths.get("true_lifetime")
    if true_life and (true_life["years"] != settings.life or settings.zone):
        true_life = None
    settings, fallback = selection_to_use(summary, settings)
    period, platforms = period_years(summary), select_platforms(summary, settings)
    resolutions = {
        "wave_height": settings.height_resolution,
        "wind_speed": settings.wind_resolution,
    }
    counts = {
        name: CodedCounts.of(sums.by_platform_year, sums.by_month, name, resolutions[name], period)
        for name, sums in summary.variables.items()
    }
    fleet = fleet_of(summary, origin, stated_visual=settings.states_observers)
    observed = fleet.of_ships and fleet.visual

    def variable_of(name: str) -> VariableStudy:
        sums = summary.variables[name]
        found = study_variable(name, sums, counts[name], platforms, period, settings)
        if not observed:
            return found
        return with_observers(found, meetings.result(), fleet, counts[name], settings)

    # The search for ships in company frees the interpreter, so it runs beside the rest.
    with ThreadPoolExecutor(1) as pool:
        if observed:
            meetings = pool.submit(Meetings.of, summary)
        doing = f"Studying {listed([TITLES[name].lower() for name in counts])}"
        studies = map_in_threads(variable_of, list(counts), doing, progress)
    variables = {each.name: each for each in studies}
    notes = Notes(cautions or reading_notes(account))
    notes += [note for each in studies for note in each.notes]
    for name in (name for name in TITLES if name not in variables):
        notes.add(f"{name}.absent", f"{TITLES[name]}: not estimable: the data hold none.")
    if settings.observers and settings.observers.simulated and origin != "simulated":
        text = "The observer error and bias are those of a simulated fleet, not of these ships."
        notes.caution("observers.simulated", text)
    if holds_hindcast(origin) and origin != "hindcast":
        notes.caution(
            "origin.mixed",
            "Hindcast waves are pooled with other reports, so nothing is corrected for observers, "
            "and the platforms differ by their source too. Study each origin on its own.",
        )

    scatter = population = lifetime = None
    if (heights := variables.get("wave_height")) and summary.waves:
        progress("Estimating the lifetime maximum")
        coded = counts["wave_height"]
        with notes.attempt("scatter.not_estimable", "Scatter table and H_me: not estimable"):
            scatter = tabulate(summary.waves, platforms, coded.values.resolution, settings)
        if scatter and scatter.hme["cov"].isna().any():
            text = "H_me: its COV is not estimable in a class with under 3 groups."
            notes.add("scatter.few_groups", text)
        with notes.attempt("population.not_estimable", "Compound population: not estimable"):
            population = compound_population(heights, settings.year_correlation)
        with notes.attempt("lifetime.not_estimable", "Lifetime: not estimable"):
            if fleet.left_out:
                table = fleet.rows(summary.variables["wave_height"].by_platform_year)
                coded = CodedCounts.of_heights(table, settings.height_resolution, period)
            selected = platforms["selected"].tolist()
            evidence = gather(summary, fleet, coded, heights, selected, settings, notes)
            lifetime = study_lifetime(
                adapt(evidence, notes) if adapt else evidence, settings, notes
            )
            _note_limits(heights, lifetime, settings, notes)
    else:
        notes.add(
            "lifetime.no_heights",
            "Lifetime, scatter table and H_me: not estimable without wave heights. "
            "`seastate hindcast` makes waves from wind.",
        )
    advice = Notes()
    advice.add("selection.too_few", fallback or loosening_advice(summary, platforms, settings))
    return Study(
        settings=settings,
        input=_input(summary, platforms, period),
        account=account,
        platforms=platforms,
        wave_height=heights,
        wind_speed=variables.get("wind_speed"),
        scatter=scatter,
        population=population,
        lifetime=lifetime,
        highest=_highest(summary),
        advice=next(iter(advice), ""),
        cautions=cautions_in(notes),
        notes=[*advice, *notes.ordered()],
        origin=origin,
        truth=truths.get("truth"),
        true_observers=truths.get("true_observers"),
        true_lifetime=true_life,
    )


def _require_values(summary: Summary, account: Account | None) -> None:
    if summary.variables:
        return
    outside, unplaced = summary.counts["outside_zone"], summary.counts["no_position"]
    if outside or unplaced:
        raise InputError(
            f"No report lies in the zone: {outside:,} are outside it and {unplaced:,} have no "
            "position",
            "Check --zone, or leave it out.",
        )
    raise InputError(
        f"None of the {counted(summary.counts['reports'], 'report')} has a wave height or a wind "
        "speed",
        why_no_values(account),
    )


def missing_months(heights: VariableStudy, months: int) -> list[str]:
    """The gravest caution, if the heights do not cover all the ``months`` of service."""
    return [
        f"Do not design on this: the heights cover only {heights.calendar_months} of the {months} "
        "calendar months, and the whole service life is assumed to be like them."
    ] * (heights.calendar_months < months)


def _note_limits(
    heights: VariableStudy, life: Lifetime, settings: StudySettings, notes: Notes
) -> None:
    """What a reader of the lifetime result should know."""
    for text in missing_months(heights, 12):
        notes.caution_first("lifetime.missing_months", text)
    years = heights.components.means["year"].nunique()
    if settings.life > years:
        notes.add(
            "lifetime.extrapolated",
            f"Lifetime: {settings.life:g} years is an extrapolation from heights of "
            f"{counted(years, 'year')}.",
        )
    if life.sigma_mu is None:
        text = "Lifetime: the random mean is not estimable, since no variance component is."
        notes.add("lifetime.no_random_mean", text)
    if settings.thin:
        text = "Lifetime: daily thinning drops most storm peaks, and so weakens the tail."
        notes.add("lifetime.thinned", text)
    if (observers := life.terms.observers) and not observers.is_validated:
        notes.caution_first(
            "observers.beyond_validation",
            f"The correction is validated for errors up to {VALIDATED_ERROR:.0%} and biases up to "
            f"{VALIDATED_BIAS:.0%}. These observers exceed that range, so the result is only "
            "approximate.",
        )
    if np.isnan(life.record.heights.resolution):
        notes.caution_first(
            "lifetime.douglas_scale",
            "The heights stand for classes of the Douglas sea scale. They show how ships differ, "
            "but must not be used as design heights.",
        )
    if settings.states_observers and not observers:
        notes.caution(
            "observers.ignored",
            "--observer-error and --observer-bias are ignored: instruments, hindcasts and fixed "
            "stations are never corrected.",
        )
    if life.terms.sigmas["platform"] and not observers and life.fleet.of_ships:
        holds = (
            "its observers' bias" if life.fleet.visual else "any bias of its instrument or model"
        )
        notes.add(
            "lifetime.biased", f"Lifetime: a ship's effect includes {holds} as well as its route."
        )


def _input(summary: Summary, platforms: pd.DataFrame, period: list[int]) -> Input:
    years = summary.platform_years
    within = years[years["year"].isin(period)]
    return Input(
        reports=summary.counts["reports"],
        platforms=len(platforms),
        selected=int(platforms["selected"].sum()),
        anonymous=int(years["reports"][years["platform"] == ANONYMOUS].sum()),
        no_value=summary.counts["no_value"],
        outside_zone=summary.counts["outside_zone"],
        no_position=summary.counts["no_position"],
        first=pd.Timestamp(int(within["first"].min()), unit="s", tz="UTC"),
        last=pd.Timestamp(int(within["last"].max()), unit="s", tz="UTC"),
        years=period,
        studied=int(years["reports"].sum()),
        platforms_studied=int((summary.platforms["in_zone"] > 0).sum()),
        stray=int(years["reports"].sum() - within["reports"].sum()),
    )


def _highest(summary: Summary) -> pd.DataFrame:
    columns = ["platform", "time", "wave_height", "tz", "wind_speed", "lat", "lon"]
    if summary.waves is None:
        return pd.DataFrame(columns=columns)
    top = summary.waves.highest.head(10)
    names = np.array([*summary.platforms["name"], None], object)
    time = pd.to_datetime(top["seconds"], unit="s", utc=True)
    return top.assign(platform=names[top["platform"]], time=time)[columns]
