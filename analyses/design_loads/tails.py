"""How the load moves with the tail of the observed heights, and with their observers."""

import math
from contextlib import suppress
from dataclasses import replace

import pandas as pd

from analyses.climate_study import Study
from analyses.common.lifetime.seas import LifeSeas
from analyses.common.settings.shared import TAILS
from analyses.design_loads.climate import merged
from analyses.design_loads.model import LoadModel
from seastate.errors import NotEstimable
from seastate.loads.long_term import Conditions, LongTerm
from seastate.longterm.interval import Estimate
from seastate.longterm.lifetime import Maximum


def tail_sensitivity(
    study: Study, model: LoadModel, conditions: Conditions, found: tuple[LongTerm, Maximum]
) -> pd.DataFrame:
    """A row per ``tail``: the 10⁻⁸ ``level``, and the lifetime maximum's ``mean`` and ``cov``.

    ``found`` is the response and its lifetime maximum under the study's own tail.
    """
    assert study.lifetime is not None
    life, rows = study.lifetime, []
    used = life.tail.law if life.tail else "none"
    for law in TAILS:
        with suppress(NotEstimable):
            cells, largest = found
            if law != used:
                seas = life.record.continued(law, study.settings.tail_quantile)
                cells, largest = _load_in(seas, model, conditions)
            rows.append((law, law == used, model.design_level(cells), largest.mean, largest.cov))
    return pd.DataFrame(rows, columns=["tail", "used", "level", "mean", "cov"])


def as_reported(study: Study | None, model: LoadModel, conditions: Conditions) -> Maximum | None:
    """The lifetime maximum with no correction for observers; None if none was made."""
    if study is None or (life := study.lifetime) is None or life.terms.observers is None:
        return None
    record = replace(life.record, terms=life.reported_terms)
    if model.settings.random_mean is None:
        sigma_mu = record.terms.sigma_mu(model.life, study.settings.year_correlation)
        model = replace(model, sigma_mu=sigma_mu or Estimate(math.nan))
    seas = record.continued(life.tail.law if life.tail else "none", study.settings.tail_quantile)
    return _load_in(seas, model, conditions)[1]


def _load_in(seas: LifeSeas, model: LoadModel, conditions: Conditions) -> tuple[LongTerm, Maximum]:
    states = merged(seas.climate)
    cells = model.respond(conditions, states)
    return cells, model.lifetime(model.response(cells, states), seas).law
