"""The lifetime maximum in a few sentences."""

from analyses.climate_study.lifetime import Lifetime
from analyses.common.wording import listed, with_interval

CLASSICAL_COV = 0.07


def lifetime_sentences(life: Lifetime) -> list[str]:
    """The answer, where it comes from, and what was done about the observers."""
    rayleigh = (
        "The COV is that of Rayleigh-distributed wave heights, which linear loads follow; their "
        f"lifetime maximum averages {life.mean(life.fullest).value:.1f} m."
    )
    return [largest_wave_sentence(life), f"{rayleigh} {_causes(life)}", *observer_sentences(life)]


def largest_wave_sentence(life: Lifetime) -> str:
    return (
        f"The largest wave of {life.years:g} years at sea averages "
        f"{life.mean('forristall').value:.1f} m by Forristall's distribution, with a coefficient "
        f"of variation (COV) of {with_interval(life.cov(life.fullest), '.1%')}. "
        f"Design practice assumes {CLASSICAL_COV:.0%}."
    )


def correction(life: Lifetime) -> str:
    """The correction for observers, as the start of a sentence; empty if none was made."""
    if (found := life.terms.observers) is None:
        return ""
    measured = {
        "company": "from ships in company (collocated ships)",
        "hindcast": "against a hindcast",
    }
    how = f"estimated {measured[found.source]}" if found.source in measured else "as stated"
    return (
        f"The heights are corrected for observer error and bias, {how}: standard deviations of "
        f"{found.error.value:.0%} for one report and {found.bias.value:.0%} between ships"
    )


def observer_sentences(life: Lifetime) -> list[str]:
    if not (start := correction(life)):
        return []
    reported = life.as_reported
    return [
        f"{start}. Uncorrected, the COV would be {reported.cov:.1%} and the Rayleigh mean "
        f"{reported.mean:.1f} m."
    ]


def _causes(life: Lifetime) -> str:
    cov, terms = life.levels["cov"], life.terms.sigmas
    headline, mixed = cov[life.fullest], bool(life.record.sites)
    text = (
        "Short-term variability alone (the waves within a sea state) gives a COV of "
        f"{cov['waves_only']:.1%}, and sea-state variability takes that to "
        f"{cov['sea_states']:.1%}."
    )
    if mixed:
        means = life.sites["forristall_mean"]
        text += (
            f" The result is for a service life at any one of the {len(means)} sites, whose own "
            f"largest waves average {means.min():.1f} to {means.max():.1f} m."
        )
    elif life.sigma_mu:
        if headline - cov["sea_states"] < 0.005:
            text += f" Differences between {_main_source(life)} add little."
        else:
            text += f" Differences between {_main_source(life)} bring it to {headline:.1%}."
    groups = {"platform": "ships", "year": "years"}
    if missing := [
        groups[t] for t in groups if terms[t] is None and not (mixed and t == "platform")
    ]:
        text += f" These data cannot show how {listed(missing)} differ, which would add to it."
        if life.paper_cov > headline:
            text += f" With Kawabe and Mano's figures for ships it is {life.paper_cov:.1%}."
    return text


def _main_source(life: Lifetime) -> str:
    """Name the groups that hold a tenth or more of the random mean's variance."""
    assert life.sigma_mu is not None
    lasting = life.terms.lasting**2 / max(life.sigma_mu.value**2, 1e-12)
    return "ships" if lasting > 0.9 else "years" if lasting < 0.1 else "ships and years"
