"""How the lifetime maximum changes with the tail, its threshold and the highest storm."""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np
import pandas as pd

from analyses.common.lifetime.levels import lives_of, wave_heights
from analyses.common.lifetime.seas import LifeSeas, SeaRecord, higher_quantile
from analyses.common.settings.shared import TAILS
from analyses.common.settings.study import StudySettings
from seastate.constants import YEAR
from seastate.errors import NotEstimable
from seastate.longterm.coded import CodedValues
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import SEA_STATE_DURATION, lifetime_maximum, mixture

ALL_REPORTS, WITHOUT_STORM = "all reports", "without the highest storm"


def once_in(years: float) -> float:
    """The share of so many years that one sea state takes."""
    return SEA_STATE_DURATION / (years * YEAR)


def sensitivity(
    record: SeaRecord,
    laws: Mapping[str, LifeSeas],
    others: Mapping[str, SeaRecord],
    settings: StudySettings,
    sigma_mu: Estimate | None,
) -> pd.DataFrame:
    """`Lifetime.sensitivity`, from the seas under each tail and ``others`` of the reports."""
    cases = [(ALL_REPORTS, laws[law]) for law in TAILS if law in laws]
    law, quantile = settings.tail if settings.tail in laws else "none", settings.tail_quantile
    for name, other in others.items():
        with suppress(NotEstimable):
            cases.append((name, other.continued(law, quantile)))
    if tail := laws[law].tail:
        quantiles = {"lower": max(2 * quantile - 1, 0.5), "higher": higher_quantile(quantile)}
        for name, moved in quantiles.items():
            seas = record.continued(law, moved)
            if seas.tail and seas.tail.threshold != tail.threshold:
                cases.append((f"a {name} threshold", seas))
    return pd.DataFrame([_row(*case, settings.life, sigma_mu) for case in cases])


def _row(case: str, seas: LifeSeas, years: float, sigma_mu: Estimate | None) -> dict[str, object]:
    response, tail, once = wave_heights(seas.climate), seas.tail, once_in(years)
    pooled = lifetime_maximum(*response.pooled, years=years)
    fullest = mixture(lives_of(response, seas, years))
    return {
        "reports": case,
        "tail": tail.law if tail else "none",
        "sea_height": float(tail.isf(once)) if tail else seas.climate.height_exceeded(once),
        "mean": fullest.mean,
        "cov_waves_only": pooled.waves_only.cov,
        "cov_sea_states": pooled.sea_states.cov,
        "cov_random_mean": fullest.scaled(sigma_mu.value).cov if sigma_mu else np.nan,
        "threshold": tail.threshold if tail else np.nan,
    }


def exceedance(heights: CodedValues, laws: Mapping[str, LifeSeas], years: float) -> pd.DataFrame:
    """`Lifetime.exceedance`."""
    above = np.cumsum(heights.counts[::-1])[::-1] / heights.total
    parts = [pd.DataFrame({"height": heights.lower, "observed": above})]
    for law in TAILS:
        if law in laws and (tail := laws[law].tail):
            grid = np.linspace(tail.threshold, tail.isf(once_in(10 * years)), 40)
            parts.append(pd.DataFrame({"height": grid, law: tail.sf(grid)}))
    return pd.concat(parts, ignore_index=True).sort_values("height", ignore_index=True)
