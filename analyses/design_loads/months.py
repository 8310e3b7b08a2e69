"""The observed reports as whole months of sea states."""

import numpy as np
import pandas as pd

from analyses.common.summaries.rows import Rows, run_starts
from analyses.design_loads.model import LoadModel
from seastate.arrays import Integers
from seastate.errors import NotEstimable
from seastate.loads.long_term import Conditions
from seastate.loads.months import Months
from seastate.longterm.lifetime import SEA_STATE_DURATION
from seastate.longterm.sea_states import SeaStates, fit_period_law

_FEWEST_YEARS = 2


def whole_months(rows: Rows, model: LoadModel, conditions: Conditions) -> Months:
    """Service lives of observed months; reports that the ship would avoid are thinned at random."""
    operation, seed = model.settings.operation, model.settings.seed
    height = rows.columns["wave_height"]
    met = np.random.default_rng(seed).random(len(rows)) < operation.share_met(height)
    rows = rows.where(met & (rows.platform >= 0))
    if len(rows) == 0 or not rows.columns["wave_height"].any():
        raise NotEstimable("no named platform reports waves")
    block, month = _blocks(rows)
    blocks_of_month = np.bincount(np.unique(rows.month + 12_000 * rows.platform) % 12, minlength=12)
    if np.median(blocks_of_month) < _FEWEST_YEARS:
        raise NotEstimable("most calendar months were observed once or never")

    height = rows.columns["wave_height"]
    tz = rows.columns.get("tz", np.full(len(rows), np.nan))
    if not (tz > 0).all():
        law = fit_period_law(height, tz, np.ones(len(rows)), above=float(height.mean()))
        tz = np.where(tz > 0, tz, law.median(height))
    steps = np.round(np.log(np.maximum(height, 0.1)) / 0.01) * 1e4 + np.round(np.log(tz) / 0.04)
    state = pd.factorize(steps)[0]
    counts = np.bincount(state)
    height, tz = (np.bincount(state, values) / counts for values in (height, tz))
    cells = model.respond(conditions, SeaStates(height, tz, counts / counts.sum()))
    return Months(cells, state, block, month, model.life * operation.at_sea)


def _blocks(rows: Rows) -> tuple[Integers, Integers]:
    """Each report's block, and each block's calendar month.

    Hourly reports make three interleaved blocks a month, each with one report in three hours.
    """
    starts = run_starts(rows.platform, rows.seconds // int(SEA_STATE_DURATION))
    rank = np.arange(len(rows)) - np.repeat(starts, np.diff(starts, append=len(rows)))
    months = run_starts(rows.platform, rows.month)
    run = np.repeat(np.arange(len(months)), np.diff(months, append=len(rows)))
    _, first, block = np.unique(run * (rank.max() + 1) + rank, True, True)
    return block, rows.month[first] % 12
