"""Where the variance of the largest load comes from, and its check by simulation."""

import math

import numpy as np
import pandas as pd

from analyses.common.lifetime.levels import Maxima, Response
from analyses.common.lifetime.seas import LifeSeas
from analyses.design_loads.random_mean import RandomMean
from seastate.longterm.lifetime import SEA_STATE_DURATION, simulate_lives


def variance_sources(maxima: Maxima, random_mean: RandomMean) -> pd.DataFrame:
    """Each source's own ``cov``, and its ``share`` of ln(1 + COV²), in which factors add."""
    laws = maxima.maximum.waves_only, maxima.given_platform or maxima.maximum.sea_states
    waves, both = (math.log1p(law.cov**2) for law in laws)
    platform = random_mean.platform**2
    years = maxima.sigma_mu.value**2 - np.nan_to_num(platform)
    if maxima.between_sites:
        platform = np.nan_to_num(platform) + maxima.between_sites**2
    parts = pd.Series(
        {
            "waves": min(waves, both),
            "sea_states": max(both - waves, 0),
            "years": math.nan if math.isnan(random_mean.yearly) else max(years, 0),
            "ships": platform,
        }
    )
    table = pd.DataFrame({"share": parts / parts.sum(), "cov": np.sqrt(np.expm1(parts))})
    return table.rename_axis("source").reset_index()


def simulated_check(
    response: Response, seas: LifeSeas | None, maxima: Maxima, lives: int, seed: int
) -> pd.DataFrame:
    """The mean and COV as ``computed`` and as ``simulated``, with the simulation's ``error``."""
    law, years, rng = maxima.law, maxima.maximum.years, np.random.default_rng(seed)
    climates = response.in_lives(seas)
    duration = seas.duration(years) if seas else SEA_STATE_DURATION
    counts = rng.multinomial(lives, np.full(len(climates), 1 / len(climates)))
    drawn = [
        simulate_lives(
            *peaks, lives=count, years=years, sigma_mu=law.sigma_mu, duration=duration, seed=rng
        )
        for peaks, count in zip(climates, counts, strict=True)
    ]
    largest = rng.permutation(np.concatenate(drawn))
    batches = [(part.mean(), part.std() / part.mean()) for part in np.array_split(largest, 50)]
    return pd.DataFrame(
        {
            "quantity": ["mean", "cov"],
            "computed": [law.mean, law.cov],
            "simulated": [largest.mean(), largest.std() / largest.mean()],
            "error": np.std(batches, axis=0, ddof=1) / math.sqrt(len(batches)),
            "lives": lives,
        }
    )
