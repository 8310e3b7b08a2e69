"""The section on the lifetime extreme."""

from functools import partial

from analyses.climate_study import Study
from analyses.climate_study.distributions import LAW_TITLES
from analyses.climate_study.lifetime import Lifetime
from reports.figures import climate_study as figures
from reports.page import Page, limit_columns
from reports.pages import study_tables
from seastate.constants import HOUR

_SCALES = (
    "scales the seas of the median ship by a random mean, estimated from the differences between "
    "the ships'"
)
_THIRD_LEVEL = {
    "": "scales all the seas of a service life by the random mean of its years.",
    "means": f"{_SCALES} means.",
    "high seas": f"{_SCALES} high seas.",
    "exposure": f"{_SCALES} real exposure.",
    "sites": "places the service life at any one of the sites, each with its own distribution.",
}


def add_lifetime(page: Page, study: Study) -> None:
    if (life := study.lifetime) is None:
        return
    page.section("Lifetime maximum")
    third = _THIRD_LEVEL[life.terms.basis if life.terms.lasting or life.record.sites else ""]
    page.text(
        "The lifetime maximum is the largest wave of a service life. The first, classical level "
        "has short-term variability alone (the waves within a sea state): every sea state is met "
        "for its expected time. The second adds sea-state variability, by drawing the three-hour "
        "sea states at random. The third is the answer. It allows for the persistence of storms, "
        f"and {third} The random mean is Kawabe and Mano's mean of ln H, which varies between "
        "ships and years. A linear load varies in the same way. The predictive level adds the "
        "statistical uncertainty of the estimate, and is the one to use in a reliability study."
    )
    basis = (
        f"come from a bootstrap of {life.resamples.basis}"
        if life.resamples
        else "are not estimable"
    )
    page.text(
        f"{_storm_sentence(life)} Confidence intervals "
        f"{basis}{', and from other choices of tail and threshold' * bool(life.tail)}. With "
        "Kawabe and Mano's published random mean applied to the second level, the COV is "
        f"{life.paper_cov:.1%}."
    )
    study_tables.add_levels(page, life, "at sea")
    page.figure(
        partial(figures.lifetime_distribution, study),
        "Distribution of the lifetime maximum at each level.",
    )
    _add_sites(page, life)
    page.subsection("Extrapolation of the tail")
    page.text(_tail_sentence(life))
    with page.folded("Fitted tails, sensitivity and the highest reports"):
        page.figure(
            partial(figures.tails, study),
            "The observed wave heights, and the tail that each distribution extrapolates.",
        )
        cases = "without the two days either side of the highest report, and with other thresholds"
        study_tables.add_sensitivity(
            page, life, f"The lifetime maximum for each tail distribution, {cases}"
        )
        study_tables.add_highest(page, study)


def _add_sites(page: Page, life: Lifetime) -> None:
    if life.sites.empty:
        return
    page.subsection("Lifetime maximum at each site")
    page.text(
        "Fixed sites are not a sample of ships, and a site with a higher mean need not have a "
        "higher maximum. For a structure that stays at one site, use that site's row. Short "
        "records also differ through sampling error in their storms, which slightly widens the "
        "distribution for all sites together."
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
        return (
            "The duration of storms is not estimable, so sea states are assumed to be independent."
        )
    return (
        f"The {storms.storms:,} storms that reach {storms.height:.1f} m are observed above that "
        f"height for {storms.seconds / HOUR:.1f} hours on average, and the highest seas of a "
        f"service life are assumed to last {life.seas.duration(life.years) / HOUR:.1f} hours."
    )


def _tail_sentence(life: Lifetime) -> str:
    if (tail := life.tail) is None:
        return "The tail is not extrapolated beyond the highest report, which understates the COV."
    text = (
        "A record seldom contains the worst sea state of a service life. Above "
        f"{tail.threshold:.2f} m the tail is therefore extrapolated with a {LAW_TITLES[tail.law]} "
        f"distribution, fitted to the highest {tail.reports:,.0f} reports."
    )
    if tail.reported_threshold:
        text += " It reproduces those reports once observer error is added, and so lies below them."
    return text
