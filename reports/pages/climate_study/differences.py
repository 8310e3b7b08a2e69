"""Sections on how platforms and years differ."""

from functools import partial

from analyses.climate_study import Study
from analyses.climate_study.variable import GROUP_TITLES, VariableStudy
from analyses.common.group_tests import GroupTest
from analyses.common.wording import listed, with_interval
from reports.figures import climate_study as figures
from reports.figures.climate_study.parts import quantity
from reports.page import P_VALUE, Page
from reports.pages import study_tables
from seastate.longterm.random_mean import PAPER_ETA

ANOMALY_CAPTION = (
    "The mean of each group minus that of all groups in the same months, with its 95% sampling "
    "range."
)


def add_homogeneity(page: Page, study: Study) -> None:
    page.section("Homogeneity of platforms and years")
    page.text(
        "These tests ask whether platforms and years share one population. The classical χ² test "
        "assumes independent reports, so it rejects even where nothing differs. The verdict is "
        "that of a permutation test at the 5% level, which exchanges whole months among the "
        "groups after removing the weather that each month carries over from the one before. Its "
        "p cannot fall below 1/(n + 1) for n permutations, which is 0.001 for 999."
    )
    for each in study.variables:
        if not each.homogeneity:
            page.note(
                f"{each.title}: homogeneity is not estimable, since there are no two years or "
                "selected platforms to compare."
            )
            continue
        table = each.homogeneity_table
        page.table(
            table.assign(by=table["by"].map(GROUP_TITLES)),
            f"{each.title}: tests of homogeneity",
            {
                "by": "Between",
                "verdict": "Verdict",
                "groups": "Groups",
                "chi2": ("χ²", ",.1f"),
                "dof": "Degrees of freedom",
                "critical": ("5% critical value", ",.1f"),
                "p_classical": ("p, classical χ² test", P_VALUE),
                "p_thinned": ("p, after daily thinning", P_VALUE),
                "p_calibrated": ("p, permutation test", P_VALUE),
                "effect_size": ("Effect size V", ".3f"),
            },
        )
        tests = {by: each.homogeneity[by] for by in ("platform", "year") if by in each.homogeneity}
        for by, test in tests.items():
            if test.reason:
                page.note(f"There is no verdict on {by}s: {test.reason}.")
        with page.folded(f"{each.title}: normalised means"):
            for by, test in tests.items():
                page.figure(
                    partial(figures.normalised_means, study, each.name, by),
                    f"{each.title}: normalised means by {by}. A {by} that lacks a season stands "
                    f"out here, but not in the permutation test. {_contributors(test)}",
                )


def _contributors(test: GroupTest) -> str:
    if test.verdict != "differ" or len(test.groups) < 4:
        return ""
    top = test.groups.nlargest(3, "chi2_share")
    parts = [f"{row.group} ({row.chi2_share:.0%})" for row in top.itertuples()]
    return f"The largest contributions to the permutation test's χ² come from {listed(parts)}."


def add_components(page: Page, study: Study) -> None:
    page.section("Variance components")
    page.text(
        "Each platform's yearly mean, with the seasonal cycle removed, is split into a platform "
        "term, a year term, their interaction (platform-year) and sampling error. The platform "
        "term persists for a service life; the other two average out. η is the standard "
        "deviation of a term divided by that of one report. Kawabe and Mano give η = "
        f"{PAPER_ETA['ship']} for the ship and {PAPER_ETA['climate']} for the climate over 20 "
        "years."
    )
    for each in study.variables:
        if each.components.sigma_mu is None:
            page.note(
                f"{each.title}: the components are not estimable, since each needs at least 3 "
                "platforms or 3 years."
            )
            continue
        _add_terms(page, study, each)
        with page.folded(f"{each.title}: yearly means and checks of the model"):
            if study.truth:
                page.figure(
                    partial(figures.components, study, each.name),
                    "The estimated components beside their true values.",
                )
            if each.components.means["year"].nunique() > 1:
                page.figure(
                    partial(figures.yearly_means, study, each.name),
                    f"{each.title}: the yearly means to which the components are fitted.",
                )
                page.figure(
                    partial(figures.scatter_by_length, study, each.name),
                    f"{each.title}: standard deviation of the mean against the length of "
                    "observation, with sampling error removed. Beyond the last observed point "
                    "the line is extrapolated.",
                )
            _add_spread(page, study, each)


def _add_terms(page: Page, study: Study, variable: VariableStudy) -> None:
    table = variable.components.table
    table["truth"] = table["term"].map(study.truth[variable.name] if study.truth else {})
    caption = f"{variable.title}: standard deviations of the components of {quantity(variable)}"
    study_tables.add_terms(
        page, table, caption, {"truth": ("True value", ".3f")} if study.truth else {}
    )
    if sigma_mu := variable.components.sigma_mu:
        page.text(
            f"Over {study.settings.life:g} years, a platform's mean has a standard deviation σ_μ "
            f"of {with_interval(sigma_mu, '.3f')}, or η = "
            f"{sigma_mu.value / variable.components.sigma0:.3f}."
        )


def _add_spread(page: Page, study: Study, variable: VariableStudy) -> None:
    by = next((by for by in ("platform", "year") if by in variable.spread_against_mean), None)
    if by is None:
        return
    found = variable.spread_against_mean[by]
    meaning = (
        "the correlation is not significant"
        if found.covers(0)
        else "the correlation is significant"
    )
    text = (
        f"Among the {by}s that cover every season, the correlation between standard deviation and "
        f"mean is {with_interval(found, '.2f')}: {meaning}."
    )
    if variable.name == "wave_height":
        assumed = " The random-mean model assumes that there is none."
        page.figure(partial(figures.spread_against_mean, study, variable.name, by), text + assumed)
    else:
        page.text(text)


def add_population(page: Page, study: Study) -> None:
    if (population := study.population) is None:
        return
    page.section("Compound log-normal population")
    life, by = population.life, population.by
    page.text(
        "Within one service life, ln H is normal with a standard deviation of "
        f"{life.sigma_h:.3f}. Its mean is itself normal, with mean {life.m0:.3f} and standard "
        f"deviation {life.sigma_mu:.3f}; for one observed {by}, that standard deviation is "
        f"{population.group.sigma_mu:.3f}. Of the {by}s' quantiles from 10% to 99%, "
        f"{population.share_inside:.0%} lie within the 95% control curves, and "
        f"{population.share_wholly_inside:.0%} of the {by}s lie within them at every quantile. If "
        "well under 95% of the quantiles do, the heights are not log-normal or the seasons are "
        "unevenly covered."
    )
    if study.wave_height and study.wave_height.components.sigma_mu is None:
        page.note("The records are too short to estimate the random mean, so it is omitted here.")
    with page.folded("Control curves"):
        page.figure(
            partial(figures.compound_population, study),
            f"Wave height by {by}, with the control curves of the compound population.",
        )
