"""Fixed sites are no sample of ships: each has its own estimate, and a service life is at one."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from analyses.common.lifetime.levels import lives_of, wave_heights
from analyses.common.lifetime.seas import Climates, LifeSeas, extrapolated
from analyses.common.summaries.variable import days_observed
from seastate.arrays import Floats
from seastate.constants import DAY, YEAR
from seastate.longterm.coded import CodedValues
from seastate.longterm.lifetime import SEA_STATE_DURATION, lifetime_moments
from seastate.longterm.tail import has_tail, refit_tails

MOST_SITES = 40
_FEWEST_DAYS = 150
_MOST_MONTHS_MISSING = 2
_SHORT_YEARS = 2
_RESAMPLES = 40


def long_sites(blocks: pd.DataFrame) -> pd.DataFrame:
    """By platform, the ``days`` and ``reports`` of those that cover the seasons of the data."""
    named = blocks.assign(days=days_observed(blocks), month=blocks["month"] % 12)
    sites = named[named["platform"] >= 0].groupby("platform")
    table = sites[["days", "reports", "value_sum"]].sum()
    seasons = sites["month"].nunique() >= named["month"].nunique() - _MOST_MONTHS_MISSING
    return table[seasons & (table["days"] >= _FEWEST_DAYS) & (table["value_sum"] > 0)]


def spread_over(sites: pd.DataFrame) -> pd.DataFrame:
    """At most `MOST_SITES` of the `long_sites`, evenly from the calmest to the roughest."""
    ranked = np.argsort((sites["value_sum"] / sites["reports"]).to_numpy(), kind="stable")
    places = np.linspace(0, len(sites) - 1, min(len(sites), MOST_SITES)).round().astype(int)
    return sites.iloc[np.sort(ranked[places])]


def site_answers(
    heights: Sequence[CodedValues],
    days: Floats,
    seas: LifeSeas,
    *,
    quantile: float,
    years: float,
    sigma_mu: float,
    rng: np.random.Generator,
) -> pd.DataFrame:
    """A row per site: its own largest wave [m].

    The limits of the mean come from resampling as many heights as the record has room for storms.
    """
    response, rows = wave_heights(seas.climate), []
    measured = wave_heights(seas.climate, forristall=True)
    storm = max(seas.storms.seconds if seas.storms else 0, SEA_STATE_DURATION)
    for values, observed in zip(heights, days * DAY, strict=True):
        tail, climate = extrapolated(values, seas.tail.law if seas.tail else "none", quantile)
        alone = replace(seas, members=[(climate, 1.0)])
        own = lives_of(response, alone, years)[0].scaled(sigma_mu)
        chances = round(min(observed / storm, values.total))
        drawn = rng.multinomial(chances, values.counts / values.total, _RESAMPLES).astype(float)
        drawn[drawn @ values.values == 0] = values.counts
        others = refit_tails(values, tail, drawn) if tail else (values.values, drawn)
        means = lifetime_moments(*response.in_climates(Climates(*others)), years=years)[0][1]
        forristall = lives_of(measured, alone, years)[0].mean
        error = np.ptp(np.quantile(np.log(means), [0.16, 0.84])) / 2 if has_tail(values) else np.nan
        rows.append((own.mean, error, own.cov, float(own.ppf(0.99)), forristall))
    mean, error, cov, q99, forristall_mean = np.array(rows).T
    return pd.DataFrame(
        {
            "years": days * DAY / YEAR,
            "mean": mean,
            "mean_low": mean * np.exp(-1.96 * error),
            "mean_high": mean * np.exp(1.96 * error),
            "cov": cov,
            "q99": q99,
            "forristall_mean": forristall_mean,
        }
    )


def short_record_caution(answers: pd.DataFrame) -> list[str]:
    """A caution if the heaviest tail in the named `site_answers` is that of a short record."""
    first, second = (row for _, row in answers.nlargest(2, "q99").iterrows())
    if first["years"] >= _SHORT_YEARS or first["q99"] < 1.1 * second["q99"]:
        return []
    return [
        f"The highest waves of the mixture are those of {first['name']}, whose tail is based on "
        f"only {first['years']:.1f} years of data. Compare each site's own estimate."
    ]
