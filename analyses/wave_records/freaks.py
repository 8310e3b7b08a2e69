"""Freak waves: those found, those expected, and those that a ship should expect in service."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
import pandas as pd

from analyses.common.settings.record import RecordSettings
from seastate import records
from seastate.constants import TZ_PER_PERIOD
from seastate.loads import ScatterTable

_CONDITIONS = {"high": "I", "jump": "I, jump up", "isolated": "I, II", "all_three": "I, II, III"}
_SEA_LEVELS = (0.0, 4.0, 6.0, 8.0, 10.0, 12.0)


@dataclass(frozen=True, kw_only=True, eq=False)
class Freaks:
    """Freak waves. Tables that the input cannot fill are empty.

    Attributes
    ----------
    found
        The waves that meet condition I, highest ratio first.
    counts
        Observed against expected numbers in the records that are not doubtful.
    exceedance
        The share of those records' waves that reach a ``ratio`` to H1/3, and Rayleigh's.
    probabilities
        Per wave, by ``conditions``: the chain's frequency, and the paper's recipe.
    life
        Expected numbers in a service life, in the seas of at least ``hs_from`` [m].
    kappa, kappa2
        The correlation parameters used.
    """

    found: pd.DataFrame
    counts: pd.DataFrame
    exceedance: pd.DataFrame
    probabilities: pd.DataFrame
    life: pd.DataFrame
    kappa: float
    kappa2: float


def freaks_of(
    table: pd.DataFrame, waves: pd.DataFrame, climate: ScatterTable | None, settings: RecordSettings
) -> Freaks:
    """Gather the freak waves of the records, and of a service life in the ``climate``."""
    usual = records.wallops_correlations()
    kappa = usual[0] if settings.kappa is None else settings.kappa
    kappa2 = usual[1] if settings.kappa2 is None else settings.kappa2
    inputs: dict[str, Any] = {"threshold": settings.freak_ratio, "shift": settings.stokes_shift}
    chain = records.freak_probability(kappa, kappa2, **inputs)
    paper = records.freak_probability(kappa, kappa2, conditional=True, **inputs)
    probabilities = pd.DataFrame(
        [(label, getattr(chain, n), getattr(paper, n)) for n, label in _CONDITIONS.items()],
        columns=["conditions", "chain", "paper"],
    )
    found, counts = pd.DataFrame(), pd.DataFrame()
    if len(waves):
        found = waves[waves["high"]].merge(table[["record", "platform", "doubtful"]], on="record")
        found = found.sort_values("ratio", ascending=False, ignore_index=True)
        counts = _counts(table, found, chain, settings)
    return Freaks(
        found=found,
        counts=counts,
        exceedance=_exceedance(table, waves) if len(counts) else pd.DataFrame(),
        probabilities=probabilities,
        life=pd.DataFrame() if climate is None else _life(climate, chain, settings),
        kappa=kappa,
        kappa2=kappa2,
    )


def _counts(
    table: pd.DataFrame,
    found: pd.DataFrame,
    chain: records.FreakProbability,
    settings: RecordSettings,
) -> pd.DataFrame:
    sound = table[~table["doubtful"] & (table["waves"] > 0)]
    if sound.empty:
        return pd.DataFrame()
    found, total = found[~found["doubtful"]], int(sound["waves"].sum())
    isolated = found[found["isolated"]]
    rows = [
        ("I", "Rayleigh", len(found), total * chain.high),
        ("I, II", "Markov chain", len(isolated), total * chain.isolated),
        ("I, II, III", "Markov chain", isolated["crested"].sum(), total * chain.all_three),
    ]
    grouped = sound[sound["mase_shape"].notna()]
    if len(grouped):
        # One record's groupiness varies widely, and the rate is steep in it: average first.
        shape = float(np.average(grouped["mase_shape"], weights=grouped["waves"]))
        level = records.SIGNIFICANT_PER_MEAN * settings.freak_ratio
        rate = float(records.weibull_height_exceedance(level, shape))
        rows.insert(1, ("I", f"Mase, shape {shape:.2f}", len(found), total * rate))
    return pd.DataFrame(
        {"conditions": conditions, "theory": theory, "waves": total}
        | asdict(records.compare_count(int(observed), expected))
        for conditions, theory, observed, expected in rows
    )


def _exceedance(table: pd.DataFrame, waves: pd.DataFrame) -> pd.DataFrame:
    sound = waves["record"].isin(table["record"][~table["doubtful"]])
    ratio = np.sort(waves["ratio"][sound].to_numpy())[::-1]
    rank = np.unique(np.geomspace(1, ratio.size, 150).round().astype(int))
    rank = np.union1d(rank, np.linspace(1, ratio.size, 30).astype(int))
    return pd.DataFrame(
        {
            "ratio": ratio[rank - 1],
            "observed": rank / ratio.size,
            "rayleigh": records.height_exceedance(ratio[rank - 1] * records.SIGNIFICANT_PER_MEAN),
        }
    )


def _life(
    climate: ScatterTable, chain: records.FreakProbability, settings: RecordSettings
) -> pd.DataFrame:
    hs, period, weight = climate.cells()
    tz = period * TZ_PER_PERIOD[climate.period_kind]
    met = records.waves_in_life(tz, weight, settings.life, settings.at_sea)
    life = pd.DataFrame({"hs_from": _SEA_LEVELS})
    life["height_from"] = life["hs_from"] * settings.freak_ratio
    life["waves"] = [met[hs >= level].sum() for level in _SEA_LEVELS]
    for name in ("high", "isolated", "all_three"):
        life[name] = life["waves"] * getattr(chain, name)
    life["chance_all_three"] = -np.expm1(-life["all_three"])
    return life[life["waves"] > 0]
