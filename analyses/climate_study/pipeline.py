"""Run the study's steps in order."""

from collections.abc import Callable, Collection, Mapping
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
    settle_selection,
)
from analyses.climate_study.variable import TITLES, VariableStudy, study_variable
from analyses.common.lifetime.fleet import fleet_of
from analyses.common.lifetime.observers import VALIDATED_BIAS, VALIDATED_ERROR, Meetings
from analyses.common.partitions import Partitions
from analyses.common.partitions.threads import map_here
from analyses.common.settings.study import StudySettings
from analyses.common.summaries import ANONYMOUS, VARIABLES, Summary, combine, summarise
from analyses.common.summaries.company import share_of_hours
from analyses.common.wording import counted, listed
from analyses.result import Progress, no_progress
from data_loaders.errors import InputError
from data_loaders.observations.account import Account
from seastate.errors import NotEstimable

NOT_FOR_DESIGN = "Do not design on this:"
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
        platforms = select_platforms(summary, settle_selection(summary, chosen)[0])
        if not platforms["selected"].any():
            advice = loosening_advice(summary, platforms, chosen)
            raise InputError("No platform is selected", advice or "Leave out --selected-only.")
        summary = sums(platforms["platform"][platforms["selected"]])
    return study_summary(
        summary, chosen, account=source.account, attrs=source.attrs, progress=progress
    )


def study_summary(
    summary: Summary,
    settings: StudySettings,
    *,
    account: Account | None = None,
    attrs: Mapping[Any, Any] | None = None,
    progress: Progress = no_progress,
    adapt: Callable[[Evidence, list[str]], Evidence] | None = None,
) -> Study:
    """The study of sums made with the same settings; ``attrs`` are those of their table.

    ``adapt`` may change what the lifetime extreme rests on, and add notes, as a route does.
    """
    _require_values(summary, account)
    attrs = attrs or {}
    origin, true_life = attrs.get("origin"), attrs.get("true_lifetime")
    if true_life and (true_life["years"] != settings.life or settings.zone):
        true_life = None
    settings, fallback = settle_selection(summary, settings)
    period, platforms = period_years(summary), select_platforms(summary, settings)
    resolutions = {
        "wave_height": settings.height_resolution,
        "wind_speed": settings.wind_resolution,
    }
    counts = {
        name: CodedCounts.of(sums, name, resolutions[name], period)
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

    # The search for company frees the interpreter, so it runs beside the rest.
    with ThreadPoolExecutor(1) as pool:
        if observed:
            meetings = pool.submit(Meetings.of, summary)
        doing = f"Studying {listed([TITLES[name].lower() for name in counts])}"
        studies = map_here(variable_of, list(counts), doing, progress)
    variables = {each.name: each for each in studies}
    notes = [note for each in studies for note in each.notes]
    notes += [
        f"{title}: not estimable: the data hold none."
        for name, title in TITLES.items()
        if name not in variables
    ]

    scatter = population = lifetime = None
    cautions: list[str] = []
    if (heights := variables.get("wave_height")) and summary.waves:
        progress("Working out the lifetime extreme")
        coded = counts["wave_height"]
        try:
            scatter = tabulate(
                summary.waves,
                platforms,
                resolution=coded.values.resolution,
                exceedance=settings.hme_exceedance,
            )
            if scatter.hme["cov"].isna().any():
                notes.append("H_me: its COV is not estimable in a class with under 3 groups.")
        except NotEstimable as error:
            notes.append(f"Scatter table and H_me: not estimable: {error}.")
        try:
            population = compound_population(heights, settings.year_correlation)
        except NotEstimable as error:
            notes.append(f"Compound population: not estimable: {error}.")
        try:
            if fleet.left_out:
                sums = summary.variables["wave_height"]
                table = fleet.rows(sums.by_platform_year)
                coded = CodedCounts.of_table(table, sums, settings.height_resolution, period)
            selected = platforms["selected"].tolist()
            evidence = gather(
                summary, fleet, coded, heights, selected, settings, cautions=cautions, notes=notes
            )
            evidence = adapt(evidence, notes) if adapt else evidence
            lifetime = study_lifetime(evidence, settings, cautions)
            notes += _lifetime_notes(heights, lifetime, settings, cautions)
        except NotEstimable as error:
            notes.append(f"Lifetime: not estimable: {error}.")
    else:
        notes.append(
            "Lifetime, scatter table and H_me: not estimable without wave heights. "
            "`seastate hindcast` makes waves from wind."
        )
    advice = fallback or loosening_advice(summary, platforms, settings)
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
        advice=advice,
        cautions=cautions,
        notes=[*filter(None, [advice]), *cautions, *notes],
        origin=origin,
        truth=attrs.get("truth"),
        true_observers=attrs.get("true_observers"),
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
        " ".join([*(account.summary()[2:] if account else []), "See `seastate inspect`."]),
    )


def _lifetime_notes(
    heights: VariableStudy, life: Lifetime, settings: StudySettings, cautions: list[str]
) -> list[str]:
    """What a reader of the lifetime result should know; the gravest goes into ``cautions``."""
    notes = []
    if heights.calendar_months < 12:
        cautions.insert(
            0,
            f"{NOT_FOR_DESIGN} the heights cover only {heights.calendar_months} of the 12 "
            "calendar months, and the whole life is taken to be like them.",
        )
    years = heights.components.means["year"].nunique()
    if settings.life > years:
        notes.append(
            f"Lifetime: {settings.life:g} years is an extrapolation from heights of "
            f"{counted(years, 'year')}."
        )
    if life.sigma_mu is None:
        notes.append("Lifetime: the random mean is not estimable, since no variance term is.")
    if settings.thin:
        notes.append("Lifetime: daily thinning drops most storm peaks, and so weakens the tail.")
    if (observers := life.terms.observers) and not observers.is_validated:
        cautions.insert(
            0,
            f"The correction is validated for errors up to {VALIDATED_ERROR:.0%} and biases up to "
            f"{VALIDATED_BIAS:.0%}. These observers are beyond that, so take the answer as rough.",
        )
    if np.isnan(life.record.heights.resolution):
        cautions.insert(
            0,
            "The heights stand for classes of the Douglas sea scale. They show how ships differ, "
            "but are no design heights.",
        )
    if settings.states_observers and not observers:
        cautions.append(
            "--observer-error and --observer-bias are ignored: instruments, hindcasts and fixed "
            "stations are never corrected."
        )
    if life.terms.sigmas["platform"] and not observers and life.fleet.of_ships:
        holds = (
            "its observers' bias" if life.fleet.visual else "any bias of its instrument or model"
        )
        notes.append(f"Lifetime: a ship's term holds {holds} as well as its route.")
    return notes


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
