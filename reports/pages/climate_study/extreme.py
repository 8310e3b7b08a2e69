"""The section on the lifetime extreme."""

from functools import partial

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.lifetime import Lifetime
from reports.figures import climate_study as figures
from reports.page import Page, limit_columns
from reports.pages import study_tables
from seastate.constants import HOUR

_SCALES = "scales the seas of the median ship by a random mean, from how the ships'"
_THIRD_LEVEL = {
    "": "scales all of a life's seas by the random mean of its years.",
    "means": f"{_SCALES} means differ.",
    "high seas": f"{_SCALES} high seas differ.",
    "exposure": f"{_SCALES} real exposure differs.",
    "sites": "spends the life at any one of the sites, each with its own distribution.",
}


def add_lifetime(page: Page, study: Study) -> None:
    if (life := study.lifetime) is None:
        return
    page.section("The lifetime extreme")
    third = _THIRD_LEVEL[life.terms.basis if life.terms.lasting or life.record.sites else ""]
    page.text(
        "The first level is the classical one: every life meets each sea for its expected time. "
        "The second draws the life's three-hour seas at random. The third is the answer: it keeps "
        f"storms together, and {third} "
        "A linear load varies in the same way. The predictive level adds the uncertainty of the "
        "estimate itself, and is the one for a reliability study."
    )
    basis = (
        f"come from resampling {life.resamples.basis}" if life.resamples else "are not estimable"
    )
    page.text(
        f"{_storm_sentence(life)} Intervals {basis}"
        f"{', and from other choices of tail and threshold' * bool(life.tail)}. With Kawabe and "
        f"Mano's random mean on the second level, the COV is {life.paper_cov:.1%}."
    )
    study_tables.add_levels(page, life, "at sea")
    page.figure(
        partial(figures.lifetime_distribution, study), "The lifetime extreme at each level."
    )
    _add_sites(page, life)
    page.subsection("What the answer rests on")
    page.text(_tail_sentence(life))
    page.figure(
        partial(figures.tails, study), "The observed seas, and how each law continues them."
    )
    cases = "without the two days either side of the highest report, and for other thresholds"
    study_tables.add_sensitivity(page, life, f"The answer for each tail, {cases}")
    study_tables.add_highest(page, study)


def _add_sites(page: Page, life: Lifetime) -> None:
    if life.sites.empty:
        return
    page.subsection("Each site's own answer")
    page.text(
        "Fixed sites are no sample of ships, and a site with a higher mean need not have a higher "
        "extreme. For a structure that stays at one of them, take that site's row. Short records "
        "also differ by the luck of their storms, which widens a mixture of them a little."
    )
    page.table(
        life.sites,
        f"The largest wave of {life.years:g} years at each site",
        {
            "platform": "Site",
            "years": ("Years of data", ".1f"),
            **limit_columns("mean", "Rayleigh mean (m)", ".1f"),
            "cov": ("COV", ".1%"),
            "q99": ("99% quantile (m)", ".1f"),
            "forristall_mean": ("Forristall mean (m)", ".1f"),
        },
    )


def _storm_sentence(life: Lifetime) -> str:
    if (storms := life.seas.storms) is None:
        return "How long storms last is not estimable, so sea states are taken as independent."
    return (
        f"The {storms.storms:,} storms that reach {storms.height:.1f} m are seen above it for "
        f"{storms.seconds / HOUR:.1f} hours on average, and the highest seas of a life are taken "
        f"to stay for {life.seas.duration(life.years) / HOUR:.1f} hours."
    )


def _tail_sentence(life: Lifetime) -> str:
    if (tail := life.tail) is None:
        return "No sea higher than the highest report is allowed for, which understates the COV."
    text = (
        f"A record seldom holds a life's worst sea. Above {tail.threshold:.2f} m the heights are "
        f"therefore extrapolated with a {LAW_TITLES[tail.law]} distribution, fitted to the highest "
        f"{tail.reports:,.0f} reports alone."
    )
    if tail.reported_threshold:
        text += (
            " It is the distribution that gives those reports once the observers' noise is added, "
            "so it lies below them."
        )
    return text
