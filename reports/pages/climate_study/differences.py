"""Sections on how platforms and years differ."""

from functools import partial

import pandas as pd

from analyses.climate_study import Study
from analyses.climate_study.variable import GROUP_TITLES, VariableStudy
from analyses.common.group_tests import GroupTest
from analyses.common.wording import listed, with_interval
from reports.figures import climate_study as figures
from reports.figures.climate_study.parts import quantity
from reports.page import Page
from reports.pages import study_tables
from seastate.longterm.random_mean import PAPER_ETA

ANOMALY_CAPTION = (
    "Each mean less that of all groups in the same months, with the 95% range of sampling."
)


def add_homogeneity(page: Page, study: Study) -> None:
    page.section("Do platforms and years share one population?")
    page.text(
        "The classical χ² takes reports as independent, and so rejects even where nothing differs. "
        "The calibrated test shuffles whole months among the groups, each less the weather that it "
        "carries over from the month before, and gives the verdict at the 5% level. With 999 "
        "shuffles its smallest possible p is 0.001."
    )
    for each in study.variables:
        page.subsection(each.title)
        if not each.homogeneity:
            page.note("Not estimable: there are no two years or selected platforms to compare.")
            continue
        table = each.homogeneity_table
        page.table(
            table.assign(
                by=table["by"].map(GROUP_TITLES),
                **{name: table[name].map(_p) for name in ("p_classical", "p_thinned")},
            ),
            f"{each.title}: tests of homogeneity",
            {
                "by": "Between",
                "groups": "Groups",
                "chi2": ("χ²", ",.1f"),
                "dof": "dof",
                "critical": ("5% point", ",.1f"),
                "p_classical": "Classical p",
                "p_thinned": "After daily thinning",
                "p_calibrated": ("Calibrated p", ".3f"),
                "effect_size": ("Effect size V", ".3f"),
                "verdict": "Verdict",
            },
        )
        for by in ("platform", "year"):
            if test := each.homogeneity.get(by):
                if test.reason:
                    page.note(f"There is no verdict on {by}s: {test.reason}.")
                page.figure(
                    partial(figures.normalised_means, study, each.name, by),
                    f"{each.title}: normalised means by {by}. A {by} that misses a season stands "
                    f"out here, but not in the calibrated test. {_contributors(test)}",
                )


def _p(value: float) -> str:
    return "–" if pd.isna(value) else "<0.001" if value < 0.001 else f"{value:.3f}"


def _contributors(test: GroupTest) -> str:
    if test.verdict != "differ" or len(test.groups) < 4:
        return ""
    top = test.groups.nlargest(3, "chi2_share")
    parts = [f"{row.group} ({row.chi2_share:.0%})" for row in top.itertuples()]
    return f"The largest shares of the calibrated χ² are those of {listed(parts)}."


def add_components(page: Page, study: Study) -> None:
    page.section("Where the scatter comes from")
    page.text(
        "Each platform's yearly mean, seasons removed, is split into a platform term, a year term, "
        "a term of that platform in that year, and sampling error. The platform term stays for "
        "life; the other two average out. η is a term over the standard deviation of one report. "
        f"Kawabe and Mano read η = {PAPER_ETA['ship']} for the ship and {PAPER_ETA['climate']} "
        "for the climate over 20 years."
    )
    for each in study.variables:
        page.subsection(each.title)
        if each.components.sigma_mu is None:
            page.note("Not estimable: a term needs at least 3 platforms or 3 years.")
            continue
        _add_terms(page, study, each)
        if each.components.means["year"].nunique() > 1:
            page.figure(
                partial(figures.yearly_means, study, each.name),
                f"{each.title}: the yearly means that the terms are fitted to.",
            )
            page.figure(
                partial(figures.scatter_by_length, study, each.name),
                f"{each.title}: scatter of means against the length of observation, sampling "
                "removed. Beyond the last observed point the line is an extrapolation.",
            )
        _add_spread(page, study, each)


def _add_terms(page: Page, study: Study, variable: VariableStudy) -> None:
    table = variable.components.table
    table["truth"] = table["term"].map(study.truth[variable.name] if study.truth else {})
    caption = f"Standard deviations of the terms, in {quantity(variable)}"
    study_tables.add_terms(page, table, caption, {"truth": ("Truth", ".3f")} if study.truth else {})
    if sigma_mu := variable.components.sigma_mu:
        page.text(
            f"Over {study.settings.life:g} years these leave a platform's mean with a standard "
            f"deviation σ_μ of {with_interval(sigma_mu, '.3f')}, which is "
            f"η = {sigma_mu.value / variable.components.sigma0:.3f}."
        )
    if study.truth:
        page.figure(
            partial(figures.components, study, variable.name), "The estimates beside the truth."
        )


def _add_spread(page: Page, study: Study, variable: VariableStudy) -> None:
    by = next((by for by in ("platform", "year") if by in variable.spread_against_mean), None)
    if by is None:
        return
    found = variable.spread_against_mean[by]
    meaning = "no relation is shown" if found.covers(0) else "the two are related"
    text = (
        f"Among the {by}s that miss no season, standard deviations correlate with means at "
        f"{with_interval(found, '.2f')}: {meaning}."
    )
    if variable.name == "wave_height":
        assumed = " The random mean takes them to be unrelated."
        page.figure(partial(figures.spread_against_mean, study, variable.name, by), text + assumed)
    else:
        page.text(text)


def add_population(page: Page, study: Study) -> None:
    if (population := study.population) is None:
        return
    page.section("The compound log-normal population")
    life, by = population.life, population.by
    page.text(
        f"In one life ln H is normal with a standard deviation of {life.sigma_h:.3f}, about a mean "
        f"that is itself normal: {life.m0:.3f} ± {life.sigma_mu:.3f}. For one observed {by} the "
        f"mean varies by {population.group.sigma_mu:.3f}. Of the {by}s' quantiles from 10% to 99%, "
        f"{population.share_inside:.0%} lie inside the 95% control curves, and "
        f"{population.share_wholly_inside:.0%} of the {by}s lie inside at every one. A share well "
        "under 95% means that the heights are not log-normal, or that seasons are unevenly covered."
    )
    if study.wave_height and study.wave_height.components.sigma_mu is None:
        page.note("The records are too short to show a random mean, so it is left out here.")
    page.figure(
        partial(figures.compound_population, study),
        f"Wave height by {by}, with the control curves of the compound population.",
    )
